#include <fmt/core.h>

#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/boundaries/boundaries.h"

namespace lsdbscope::rules {
namespace {

void add_dropped_links(Survey& survey, NodeIndex advertiser, Fault& fault) {
    const History& history = survey.history();
    const NodeId id = history.nodes[advertiser].id;
    for (const NeighborGraph::Edge& edge : survey.graph_of(advertiser).edges(advertiser)) {
        const Node& neighbor = history.nodes[edge.to];
        const NodeState* state = edge.mutual ? nullptr : neighbor.state_at(survey.time());
        if (state == nullptr) {
            continue;
        }
        while (state != neighbor.states.data() && !(state - 1)->lists(advertiser)) {
            --state;
        }
        fault.evidence.push_back(
            {state->frame, fmt::format("{} does not list {} at {}", history.name(neighbor.id),
                                       history.name(id), level_or_area(history.database_of(advertiser)))});
        fault.links.emplace_back(id, neighbor.id);
    }
}

std::optional<Fault> cut_off_fault(Survey& survey, const BoundaryNode& node) {
    const History& history = survey.history();
    const bool leaked = node.copies.front().leaked;
    Fault fault{.key = label(history, node),
                .database = history.nodes[node.copies.front().advertiser].database};
    std::vector<std::string> levels;
    std::vector<Evidence> copies;
    for (const BoundaryCopy& copy : node.copies) {
        // A router that lists no neighbor yet is starting up.
        if (copy.leaked != leaked || copy.reachability != Reachability::unreachable ||
            survey.state(copy.advertiser)->arcs.empty()) {
            continue;
        }
        const RouterId router = history.nodes[copy.advertiser].id.router();
        add_once(levels, level_or_area(history.database_of(copy.advertiser)));
        add_once(fault.routers, router);
        add_dropped_links(survey, copy.advertiser, fault);
        copies.push_back({copy.frame, fmt::format("the {} LSP of {} has the BND sub-TLV",
                                                  level_or_area(history.database_of(copy.advertiser)),
                                                  history.name(router))});
    }
    if (levels.empty()) {
        return std::nullopt;
    }
    append(fault.evidence, copies);
    fault.message =
        leaked
            ? fmt::format("boundary node {} is advertised only by {}, which cannot be reached at {}",
                          label(history, node), router_listing(history, fault.routers), join(levels, " or "))
            : fmt::format("boundary node {} is still advertised, but cannot be reached at {}",
                          label(history, node), join(levels, " or "));
    return fault;
}

void check_bnd_unreachable(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    const BoundaryFinder finder(history);
    if (finder.advertisers().empty()) {
        return;
    }
    Survey survey(history, history.start);
    std::vector<std::string> unjudged;
    watch_network(context, report, touched::neighbors | touched::capabilities, [&](Time time) {
        survey.move_to(time);
        unjudged.clear();
        Faults faults;
        for (const BoundaryNode& node : finder.at(survey).nodes) {
            if (node.status == BoundaryStatus::presumed_usable) {
                unjudged.push_back(label(history, node));
            } else if (auto fault = node.status == BoundaryStatus::unreachable ? cut_off_fault(survey, node)
                                                                               : std::nullopt) {
                faults.push_back(std::move(*fault));
            }
        }
        return faults;
    });
    if (!unjudged.empty()) {
        report.gap(fmt::format(
            "The LSPs on the way to {} were not all captured. Capture while an adjacency comes up.",
            listing(unjudged, 3)));
    }
}

}  // namespace

extern const Rule bnd_unreachable{
    .id = "bnd-unreachable",
    .severity = Severity::warning,
    .group = rule_group::boundaries,
    .summary = "an advertised boundary node cannot be reached",
    .meaning =
        "A complete BND sub-TLV is still in the databases, but at no level is its advertiser connected to "
        "the largest part of that database. A path computation element must not use the node.",
    .cause = "The router failed or lost its links, and its LSPs stay until they expire.",
    .remedy =
        "Look at the router and at the links that its neighbors no longer list. `lsdbscope boundaries` shows "
        "which nodes still join its domains.",
    .clause = "draft-dhody-pce-bn-discovery-isis-04 §10",
    .run = check_bnd_unreachable,
};

}  // namespace lsdbscope::rules
