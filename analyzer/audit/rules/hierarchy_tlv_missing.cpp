#include <fmt/core.h>

#include "analyzer/audit/sent_pdus.h"
#include "analyzer/base/disjoint_sets.h"

namespace lsdbscope::rules {
namespace {

/// Since when each level is known to be in use in each routing domain of the capture.
class LevelsInUse {
public:
    explicit LevelsInUse(const History& history) : history_(history), domains_(history.routers.size()) {
        join_domains();
        each_isis_pdu(history, [this](const SentPdu& pdu) {
            std::array<Time, 9>& since = since_.try_emplace(domain_of(pdu.sender()), never()).first->second;
            for (unsigned level = 2; level <= number_of(highest_level_shown(pdu)); ++level) {
                since.at(level) = std::min(since.at(level), pdu.frame().time);
            }
        });
    }

    /// A level below one in use counts as in use: §4.1 asks for levels 2 to N.
    Time since(RouterId router, unsigned level) { return since_.at(domain_of(router)).at(level); }

private:
    static std::array<Time, 9> never() {
        std::array<Time, 9> times;
        times.fill(end_of_time);
        return times;
    }

    /// A router's word that it supports a level counts where it has an LSAI for it.
    static Level highest_level_shown(const SentPdu& pdu) {
        Level highest = pdu.level();
        if (pdu.hierarchy() && !pdu.hierarchy()->lsais(pdu.hierarchy()->supported.highest()).empty()) {
            highest = std::max(highest, pdu.hierarchy()->supported.highest());
        }
        return highest;
    }

    std::size_t domain_of(RouterId router) {
        const Router* known = history_.router(router);
        return known == nullptr ? history_.routers.size()
                                : domains_.find(static_cast<std::size_t>(known - history_.routers.data()));
    }

    void join_routers(std::optional<RouterId>& first, RouterId other) {
        if (history_.router(other) != nullptr) {
            first = first.value_or(other);
            domains_.join(domain_of(*first), domain_of(other));
        }
    }

    void join_domains() {
        for (const Database& database : history_.databases) {
            std::optional<RouterId> first;
            for (std::size_t local = 0; local < database.node_count; ++local) {
                join_routers(first, history_.nodes[database.node(local)].id.router());
            }
        }
        for (const Circuit& circuit : history_.circuits) {
            std::optional<RouterId> first;
            for (const PortId port : circuit.ports) {
                for (const Port::Identity& identity : history_.ports[port].identities) {
                    join_routers(first, identity.router);
                }
            }
        }
    }

    const History& history_;
    DisjointSets domains_;
    std::map<std::size_t, std::array<Time, 9>> since_;
};

void report_skipped_level(const SentPdu& pdu, LevelsInUse& in_use, Reporter& report) {
    unsigned level = 2;
    while (level <= number_of(Level::l8) && !pdu.hierarchy()->lsais(static_cast<Level>(level)).empty()) {
        ++level;
    }
    const Time since = level > number_of(Level::l8) ? end_of_time : in_use.since(pdu.sender(), level);
    if (since == end_of_time) {
        return;
    }
    const Span span = pdu.span();
    Fault fault{
        .key = "skipped " + to_string(pdu.sender()),
        .message = fmt::format("in {}, the Area Hierarchy TLV has no LSAI for level {}, although the network "
                               "has that level",
                               pdu.name(), level),
        .routers = {pdu.sender()},
        .evidence = {{pdu.frame(), pdu.name()}}};
    // While a level is being introduced, the routers cannot all learn of it at once.
    if (span.end > since) {
        report.condition(std::move(fault), {std::max(span.start, since), span.end}, Onset::first_sight);
    }
}

void check_hierarchy_tlv_missing(const AuditContext& context, Reporter& report) {
    report_defects(context.history(), report, {Defect::hierarchy_missing});
    std::optional<LevelsInUse> in_use;
    each_isis_pdu(context.history(), [&](const SentPdu& pdu) {
        if (pdu.hierarchy()) {
            report_skipped_level(pdu, in_use ? *in_use : in_use.emplace(context.history()), report);
        }
    });
}

}  // namespace

extern const Rule hierarchy_tlv_missing{
    .id = "hierarchy-tlv-missing",
    .severity = Severity::error,
    .group = rule_group::hierarchy,
    .summary = "no Area Hierarchy TLV, or no LSAI for a level in use",
    .meaning =
        "A level 3-8 hello, or a router's level 3-8 LSP number 0, has no Area Hierarchy TLV; or a TLV has no "
        "LSAI for some level from 2 up to the highest that the network uses.",
    .cause =
        "The router has LSAIs only for the levels that it runs. Its neighbors then cannot tell from its "
        "hellos which branch of the tree it belongs to.",
    .remedy =
        "Give the router an LSAI for every level from 2 to the highest in the network, also for those that "
        "it does not run.",
    .clause = "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1, Appendix A",
    .run = check_hierarchy_tlv_missing,
};

}  // namespace lsdbscope::rules
