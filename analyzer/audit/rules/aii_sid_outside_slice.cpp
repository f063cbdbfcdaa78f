#include <fmt/core.h>

#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/extensions/slices/slice_links.h"
#include "analyzer/extensions/survey/survey.h"

namespace lsdbscope::rules {
namespace {

bool is_sid_outside(const Sid& sid, const std::vector<Aii>& aiis) {
    return sid.aii.value_or(0) != 0 && !std::binary_search(aiis.begin(), aiis.end(), *sid.aii);
}

bool has_stray_adjacency_sid(const Link& link) {
    return std::any_of(link.sids.begin(), link.sids.end(),
                       [&](const Sid& sid) { return is_sid_outside(sid, link.aiis); });
}

struct StrayPrefixSid {
    Aii aii = 0;
    Prefix prefix;
    const Instance* source = nullptr;
};

/// The node's own Prefix-SIDs for AIIs other than these.
std::vector<StrayPrefixSid> prefix_sids_outside(const NodeState& state, const std::vector<Aii>& aiis) {
    std::vector<StrayPrefixSid> strays;
    for (const Instance* part : state.parts) {
        for (const Reach& reach : part->advert().prefixes) {
            for (const Sid& sid : reach.sids) {
                if (!reach.readvertised && !reach.down && is_sid_outside(sid, aiis)) {
                    strays.push_back({*sid.aii, reach.prefix, part});
                }
            }
        }
    }
    return strays;
}

/// The nodes whose own LSPs, taken alone, ever have such a SID. Only they need a closer look.
std::vector<NodeIndex> nodes_with_stray_sids(const History& history) {
    std::vector<NodeIndex> nodes;
    for (const NodeChange& change : history.node_changes) {
        if ((change.what & (touched::link_attributes | touched::prefixes)) == 0) {
            continue;
        }
        const bool on_link =
            std::any_of(change.after->parts.begin(), change.after->parts.end(), [](const Instance* part) {
                return std::any_of(part->advert().links.begin(), part->advert().links.end(),
                                   has_stray_adjacency_sid);
            });
        if (on_link || !prefix_sids_outside(*change.after, aiis_listed(*change.after)).empty()) {
            nodes.push_back(change.node);
        }
    }
    sort_unique(nodes);
    return nodes;
}

/// A link that only the far end has colored counts here: that is `aii-asymmetric`.
void judge_adjacency_sids(const Survey& survey, NodeIndex node, const NodeState& state, Faults& faults) {
    const History& history = survey.history();
    std::vector<SliceLink> links = inter_as_links(state, node);
    NodeIndex previous = no_id<NodeIndex>;
    for (const Arc& arc : state.arcs) {
        if (has_stray_adjacency_sid(*arc.link) && arc.to != previous) {
            append(links, links_between(history, node, previous = arc.to, survey.time()));
        }
    }
    const NodeId id = history.nodes[node].id;
    Fault fault{.key = "adjacency " + to_string(id),
                .routers = {id.router()},
                .database = history.nodes[node].database,
                .clause = "draft-zch-lsr-isis-network-slicing-01 §5"};
    for (const SliceLink& link : links) {
        std::vector<Aii> aiis;
        for (const Sid& sid : link.first.sids) {
            if (is_sid_outside(sid, link.aiis())) {
                add_once(aiis, *sid.aii);
            }
        }
        if (aiis.empty()) {
            continue;
        }
        const bool inter_as = link.kind == SliceLink::Kind::inter_as;
        const std::string text =
            fmt::format("has an Adj-SID for {} on its link to {}, which lists {}", aii_listing(aiis),
                        inter_as ? "another AS" : history.name(history.nodes[link.second.node].id),
                        aii_listing(link.first.aiis));
        fault.message = fault.message.empty() ? fmt::format("{} {}", history.label(id), text) : fault.message;
        fault.evidence.push_back({link.first.frame, fmt::format("{} {}", history.name(id), text)});
        if (!inter_as) {
            fault.links.emplace_back(id, history.nodes[link.second.node].id);
        }
    }
    if (!fault.evidence.empty()) {
        faults.push_back(std::move(fault));
    }
}

/// At every level, and by either end of the link.
std::vector<Aii> aiis_around(const Survey& survey, RouterId router) {
    std::vector<Aii> aiis;
    for (const NodeIndex node : survey.history().router(router)->nodes) {
        const NodeState* state = survey.state(node);
        if (state == nullptr) {
            continue;
        }
        append(aiis, aiis_listed(*state));
        for (const Arc& arc : state->arcs) {
            const NodeState* neighbor = survey.state(arc.to);
            for (const Arc& back : neighbor == nullptr ? std::span<const Arc>() : neighbor->arcs_to(node)) {
                append(aiis, back.link->aiis);
            }
        }
    }
    sort_unique(aiis);
    return aiis;
}

void judge_prefix_sids(const Survey& survey, NodeIndex node, const NodeState& state, Faults& faults,
                       std::vector<RouterId>& unjudged) {
    const History& history = survey.history();
    const RouterId router = history.nodes[node].id.router();
    const std::vector<StrayPrefixSid> strays = prefix_sids_outside(state, aiis_around(survey, router));
    // A router without any link is starting up, or cut off.
    if (strays.empty() || state.arcs.empty()) {
        return;
    }
    if (!survey.known_at_all_levels(router)) {
        unjudged.push_back(router);
        return;
    }
    std::vector<Aii> aiis;
    aiis.reserve(strays.size());
    for (const StrayPrefixSid& stray : strays) {
        aiis.push_back(stray.aii);
    }
    sort_unique(aiis);
    const StrayPrefixSid& first = strays.front();
    faults.push_back({.key = "prefix " + to_string(router),
                      .message = fmt::format("{} has a Prefix-SID for {}, in which it has no link",
                                             history.label(router), aii_listing(aiis)),
                      .routers = {router},
                      .evidence = {evidence_of(
                          *first.source, fmt::format("{} gives {} a SID for AII {}", history.name(router),
                                                     to_string(first.prefix), first.aii))},
                      .database = history.nodes[node].database,
                      .clause = "draft-zch-lsr-isis-network-slicing-01 §4"});
}

void check_aii_sid_outside_slice(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    const std::vector<NodeIndex> suspects =
        has_slice_content(history) ? nodes_with_stray_sids(history) : std::vector<NodeIndex>();
    if (suspects.empty()) {
        return;
    }
    Survey survey(history, history.start);
    std::vector<RouterId> unjudged;
    watch_network(context, report, touched::link_attributes | touched::prefixes, [&](Time time) {
        survey.move_to(time);
        unjudged.clear();
        Faults faults;
        for (const NodeIndex node : suspects) {
            const NodeState* state = context.current_state(node, time);
            if (state != nullptr && !history.nodes[node].id.is_lan() && survey.known(node)) {
                judge_adjacency_sids(survey, node, *state, faults);
                // A zone hides the links behind the prefixes that it exports.
                if (context.zones().zone_of(node, time) == nullptr) {
                    judge_prefix_sids(survey, node, *state, faults, unjudged);
                }
            }
        }
        return faults;
    });
    sort_unique(unjudged);
    if (!unjudged.empty()) {
        report.gap(
            fmt::format("The Prefix-SIDs of {} are for slices in which they have no captured link, but they "
                        "run another level too. Capture a link of that level.",
                        router_listing(history, unjudged)));
    }
}

}  // namespace

extern const Rule aii_sid_outside_slice{
    .id = "aii-sid-outside-slice",
    .severity = Severity::warning,
    .group = rule_group::slices,
    .summary = "a SID for a slice that its link or router is not in",
    .meaning =
        "A link has an Adj-SID for an AII that neither of its ends lists, or a router has a Prefix-SID for "
        "an AII in which it has no link at any level. Re-advertised SIDs are left aside.",
    .cause =
        "The SID stayed in the configuration when the link left the slice, or the router's last link in the "
        "slice is down.",
    .remedy =
        "Add the AII to the link, or remove the SID. Traffic to that Prefix-SID has no way within the slice; "
        "traffic with that Adj-SID leaves it.",
    .clause = "draft-zch-lsr-isis-network-slicing-01 §4, §5",
    .run = check_aii_sid_outside_slice,
};

}  // namespace lsdbscope::rules
