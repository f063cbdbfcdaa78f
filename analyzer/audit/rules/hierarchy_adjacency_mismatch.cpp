#include <fmt/core.h>

#include <set>

#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/hierarchy/link_checks.h"

namespace lsdbscope::rules {
namespace {

/// What fails on one link from some moment on.
struct FailedChecks {
    CircuitId circuit{};
    Time time{};
    Onset onset = Onset::first_sight;
    std::vector<LinkCheck> checks;
};

using Opponents = std::map<RouterId, std::set<RouterId>>;

/// A TLV that has to be ignored is `hierarchy-noncontiguous` or `pdu-malformed`, and evidence of nothing
/// else.
bool shows_mismatch(const HierarchyCheck& check) {
    return check.failed() && check.outcome != HierarchyCheck::Outcome::tlv_ignored;
}

std::vector<FailedChecks> replay_link_checks(const History& history) {
    std::vector<FailedChecks> moments;
    for (const Circuit& circuit : history.circuits) {
        const CircuitId id = history.circuits.id_of(circuit);
        bool seen = false;
        for (const Time time : link_check_moments(history, id)) {
            std::vector<LinkCheck> checks = check_link(history, id, time);
            const Onset onset = seen ? Onset::change : Onset::first_sight;
            seen = !checks.empty();
            std::erase_if(checks, [](const LinkCheck& link) {
                return !shows_mismatch(link.first.check) && !shows_mismatch(link.second.check);
            });
            std::stable_partition(checks.begin(), checks.end(),
                                  [](const LinkCheck& link) { return link.blocks(); });
            moments.push_back({id, time, onset, std::move(checks)});
        }
    }
    return moments;
}

/// One router with a wrong LSAI fails on all its links, so the side with more opponents is taken for the
/// cause.
const LinkCheck::Side& likely_culprit(const LinkCheck& link, const Opponents& opponents) {
    const auto suspicion = [&](const LinkCheck::Side& side, const LinkCheck::Side& other) {
        const bool omits = other.check.failed() && other.check.offered.empty();
        return std::tuple(omits, other.routers.size(), opponents.at(side.routers.front()).size(),
                          side.routers.front());
    };
    return suspicion(link.first, link.second) > suspicion(link.second, link.first) ? link.first : link.second;
}

Fault mismatch_fault(const History& history, const LinkCheck& link, const Opponents& opponents) {
    const LinkCheck::Side& culprit = likely_culprit(link, opponents);
    const LinkCheck::Side& other = &culprit == &link.first ? link.second : link.first;
    const LinkCheck::Side& refuser = shows_mismatch(other.check) ? other : culprit;
    const LinkCheck::Side& refused = &refuser == &other ? culprit : other;
    const std::string& circuit = history.circuits[link.circuit].name;
    const RouterId router = culprit.routers.front();
    Fault fault{.key = fmt::format("{} {}", to_string(router), number_of(refuser.check.last)),
                .message = fmt::format("the area hierarchies on {} do not match: {}; {}", circuit,
                                       explain(refuser.check, history.label(refuser.routers.front()),
                                               history.label(refused.routers.front())),
                                       consequence_of(link)),
                .routers = culprit.routers,
                .links = {{NodeId(router), NodeId(other.routers.front())}},
                .clause = fmt::format("draft-ietf-lsr-isis-extended-hierarchy-01 {}", refuser.check.section)};
    append(fault.routers, other.routers);
    for (const LinkCheck::Side* side : {&culprit, &other}) {
        const HierarchyCheck& check = refuser.check;
        const std::vector<Lsai>& lsais = side == &refuser ? check.expected : check.offered;
        const std::string given =
            check.outcome != HierarchyCheck::Outcome::no_match
                ? (side == &refuser ? "LSAIs" : "no Area Hierarchy TLV")
                : fmt::format("{} at level {}", lsais.empty() ? "no LSAI" : "LSAI " + lsai_text(lsais),
                              number_of(check.last));
        fault.evidence.push_back(
            {side->frame,
             fmt::format("{} gives {} on {}", history.name(side->routers.front()), given, circuit)});
    }
    return fault;
}

void check_hierarchy_adjacency_mismatch(const AuditContext& context, Reporter& report) {
    const std::vector<FailedChecks> moments = replay_link_checks(context.history());
    Opponents opponents;
    for (const FailedChecks& moment : moments) {
        for (const LinkCheck& link : moment.checks) {
            opponents[link.first.routers.front()].insert(link.second.routers.front());
            opponents[link.second.routers.front()].insert(link.first.routers.front());
        }
    }
    for (const FailedChecks& moment : moments) {
        Faults faults;
        for (const LinkCheck& link : moment.checks) {
            faults.push_back(mismatch_fault(context.history(), link, opponents));
        }
        report.observe(index_of(moment.circuit), moment.time, moment.onset, std::move(faults));
    }
}

}  // namespace

extern const Rule hierarchy_adjacency_mismatch{
    .id = "hierarchy-adjacency-mismatch",
    .severity = Severity::error,
    .group = rule_group::hierarchy,
    .summary = "neighbors name different areas in their hellos",
    .meaning =
        "A router finds no matching LSAI in its neighbor's hellos at some level for which it has one itself, "
        "or a level 3-8 hello has no LSAIs at all. No adjacency may form, except on a level 1 or 2 LAN; the "
        "finding says whether one did. A router that fails on several links is one finding.",
    .cause =
        "A link joins two branches of the tree at too low a level, or one router has a wrong or missing "
        "LSAI.",
    .remedy =
        "Compare the routers' LSAIs at the level named. If they are meant to differ, the link may run only "
        "levels above it. To renumber an area, list the old and new LSAI together until every router has "
        "both.",
    .clause = "draft-ietf-lsr-isis-extended-hierarchy-01 §4.2",
    .run = check_hierarchy_adjacency_mismatch,
};

}  // namespace lsdbscope::rules
