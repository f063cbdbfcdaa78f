#include <fmt/core.h>

#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/extensions/slices/slice_links.h"
#include "analyzer/extensions/survey/coverage.h"

namespace lsdbscope::rules {
namespace {

/// A LAN is its own pair.
Reporter::Subject pair_subject(NodeIndex one, NodeIndex other) {
    return Reporter::Subject{index_of(std::min(one, other))} << 32U | index_of(std::max(one, other));
}

/// For each router, the routers with which it ever has entries that differ in their AIIs. Nearly every pair
/// has the same ones throughout, and never needs its links paired.
std::multimap<NodeIndex, NodeIndex> pairs_with_several_colors(const History& history) {
    std::map<std::vector<Aii>, std::uint32_t> palette;
    std::vector<std::pair<std::uint64_t, std::uint32_t>> entries;
    for (const NodeChange& change : history.node_changes) {
        if ((change.what & touched::link_attributes) == 0 || history.nodes[change.node].id.is_lan()) {
            continue;
        }
        for (const Arc& arc : change.after->arcs) {
            if (!arc.link->neighbor.is_lan()) {
                const auto colors =
                    palette.try_emplace(arc.link->aiis, static_cast<std::uint32_t>(palette.size()));
                entries.emplace_back(pair_subject(change.node, arc.to), colors.first->second);
            }
        }
    }
    sort_unique(entries);
    std::multimap<NodeIndex, NodeIndex> pairs;
    for (std::size_t i = 1; i < entries.size(); ++i) {
        const std::uint64_t pair = entries[i].first;
        if (pair == entries[i - 1].first && (i == 1 || pair != entries[i - 2].first)) {
            const auto one = static_cast<NodeIndex>(pair >> 32U);
            const auto other = static_cast<NodeIndex>(pair & 0xFFFFFFFFU);
            pairs.insert({{one, other}, {other, one}});
        }
    }
    return pairs;
}

/// The AIIs that only `lister` has. An end with a fragment out of the capture may have them there.
std::vector<Aii> one_sided_aiis(const Coverage& coverage, const SliceLinkEnd& lister,
                                const SliceLinkEnd& other, Time time) {
    std::vector<Aii> aiis;
    if (other.listed && coverage.known(other.node, time)) {
        std::set_difference(lister.aiis.begin(), lister.aiis.end(), other.aiis.begin(), other.aiis.end(),
                            std::back_inserter(aiis));
    }
    return aiis;
}

Fault half_colored_fault(const History& history, const SliceLink& link, const SliceLinkEnd& lacking,
                         const std::vector<Aii>& lost) {
    const SliceLinkEnd& lister = &lacking == &link.first ? link.second : link.first;
    const NodeId lacking_id = history.nodes[lacking.node].id;
    const NodeId lister_id = history.nodes[lister.node].id;
    std::string which = lacking.address ? fmt::format(" ({})", to_string(*lacking.address)) : "";
    which += link.topology == standard_topology ? "" : fmt::format(" in topology {}", link.topology);
    Fault fault{
        .key = fmt::format("{} {}", to_string(std::min(lacking_id, lister_id)),
                           to_string(std::max(lacking_id, lister_id))),
        .message = fmt::format("{} lists {} on its link{} to {}, which lists {}, so the link is out of {}",
                               history.label(lacking_id), aii_listing(lacking.aiis), which,
                               history.label(lister_id), aii_listing(lister.aiis), aii_listing(lost)),
        .routers = {lacking_id.router(), lister_id.router()},
        .links = {{lacking_id, lister_id}},
        .database = history.nodes[lacking.node].database};
    fault.evidence = {{lacking.frame, fmt::format("{} lists {} towards {}", history.name(lacking_id),
                                                  aii_listing(lacking.aiis), history.name(lister_id))},
                      {lister.frame, fmt::format("{} lists {} towards {}", history.name(lister_id),
                                                 aii_listing(lister.aiis), history.name(lacking_id))}};
    return fault;
}

Faults judge_link_colors(const AuditContext& context, const Coverage& coverage, NodeIndex one,
                         NodeIndex other, Time time) {
    const History& history = context.history();
    if (context.current_state(one, time) == nullptr || context.current_state(other, time) == nullptr) {
        return {};
    }
    for (const SliceLink& link : links_between(history, std::min(one, other), std::max(one, other), time)) {
        std::vector<Aii> lost = one_sided_aiis(coverage, link.first, link.second, time);
        const SliceLinkEnd& lacking = lost.empty() ? link.first : link.second;
        append(lost, one_sided_aiis(coverage, link.second, link.first, time));
        if (!lost.empty()) {
            sort_unique(lost);
            return {half_colored_fault(history, link, lacking, lost)};
        }
    }
    return {};
}

Fault lone_lister_fault(const History& history, NodeIndex lan, const std::vector<RouterId>& members,
                        NodeIndex lister, const std::vector<Aii>& aiis, Time time) {
    const NodeId id = history.nodes[lister].id;
    const NodeId lan_id = history.nodes[lan].id;
    std::vector<RouterId> others = members;
    std::erase(others, id.router());
    // Not keyed by the pseudonode, which changes with the level and the DIS.
    Fault fault{.key = fmt::format("{} lan {}", to_string(id), to_string(others.front())),
                .message = fmt::format("only {} lists {} on {}; {} {} not", history.label(id),
                                       aii_listing(aiis), history.name(lan_id),
                                       router_listing(history, others), others.size() == 1 ? "does" : "do"),
                .routers = {id.router()},
                .evidence = {evidence_of(*history.nodes[lister].usable_at(time)->arcs_to(lan).front().source,
                                         fmt::format("{} lists {} towards the LAN", history.name(id),
                                                     aii_listing(aiis))),
                             evidence_of(*history.nodes[lan].usable_at(time)->primary,
                                         "the pseudonode lists the LAN's routers")},
                .links = {{id, lan_id}},
                .database = history.nodes[lan].database};
    append(fault.routers, others);
    return fault;
}

Faults judge_lan_colors(const AuditContext& context, const Coverage& coverage, NodeIndex lan, Time time) {
    const History& history = context.history();
    const NodeState* pseudonode = context.current_state(lan, time);
    // A database exchange brings the routers in order, so the last one is the likeliest to be lacking.
    if (pseudonode == nullptr || pseudonode->arcs.empty() || !coverage.known(lan, time) ||
        !coverage.known(pseudonode->arcs.back().to, time)) {
        return {};
    }
    std::vector<RouterId> members;
    std::map<Aii, NodeIndex> sole_lister;  // no_id once there are two
    for (const Arc& attachment : pseudonode->arcs) {
        const NodeState* state =
            coverage.known(attachment.to, time) ? context.current_state(attachment.to, time) : nullptr;
        if (state == nullptr || !state->lists(lan)) {
            return {};
        }
        members.push_back(history.nodes[attachment.to].id.router());
        for (const Arc& arc : state->arcs_to(lan)) {
            for (const Aii aii : arc.link->aiis) {
                NodeIndex& lister = sole_lister.try_emplace(aii, attachment.to).first->second;
                lister = lister == attachment.to ? lister : no_id<NodeIndex>;
            }
        }
    }
    sort_unique(members);
    std::map<NodeIndex, std::vector<Aii>> alone;
    for (const auto& [aii, lister] : sole_lister) {
        if (lister != no_id<NodeIndex> && members.size() > 1) {
            alone[lister].push_back(aii);
        }
    }
    Faults faults;
    for (const auto& [lister, aiis] : alone) {
        faults.push_back(lone_lister_fault(history, lan, members, lister, aiis, time));
    }
    return faults;
}

/// The LAN itself, or those that the router was or is on.
std::vector<NodeIndex> lans_touched(const History& history, const NodeChange& change) {
    if (history.nodes[change.node].id.is_lan()) {
        return {change.node};
    }
    std::vector<NodeIndex> lans;
    for (const NodeState* state : {change.before, change.after}) {
        for (std::size_t i = 0; state != nullptr && i < state->arcs.size(); ++i) {
            if (state->arcs[i].link->neighbor.is_lan()) {
                lans.push_back(state->arcs[i].to);
            }
        }
    }
    sort_unique(lans);
    return lans;
}

void check_aii_asymmetric(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    if (!has_slice_content(history)) {
        return;
    }
    const std::multimap<NodeIndex, NodeIndex> suspects = pairs_with_several_colors(history);
    if (suspects.empty() && std::none_of(history.nodes.begin(), history.nodes.end(),
                                         [](const Node& node) { return node.id.is_lan(); })) {
        return;
    }
    const Coverage coverage(history);
    for (const NodeChange& change : history.node_changes) {
        if ((change.what & touched::link_attributes) == 0) {
            continue;
        }
        const Time time = change.time();
        for (auto [pair, end] = suspects.equal_range(change.node); pair != end; ++pair) {
            report.observe(pair_subject(pair->first, pair->second), time, onset_of(change),
                           judge_link_colors(context, coverage, pair->first, pair->second, time));
        }
        for (const NodeIndex lan : lans_touched(history, change)) {
            report.observe(pair_subject(lan, lan), time, onset_of(change),
                           judge_lan_colors(context, coverage, lan, time));
        }
    }
}

}  // namespace

extern const Rule aii_asymmetric{
    .id = "aii-asymmetric",
    .severity = Severity::error,
    .group = rule_group::slices,
    .summary = "the ends of a link list different AIIs",
    .meaning =
        "One end of a link lists an AII that the other does not, or only one router on a LAN lists it. A "
        "link is in a slice only if both ends say so, so the slice cannot use this one. Parallel links are "
        "told apart by address or link ID.",
    .cause = "A slice was added to or taken from the interface at one end only.",
    .remedy = "Configure the same AIIs on the interfaces at both ends.",
    .clause = "draft-zch-lsr-isis-network-slicing-01 §3",
    .run = check_aii_asymmetric,
};

}  // namespace lsdbscope::rules
