#include <fmt/core.h>

#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/slices/partitions.h"

namespace lsdbscope::rules {
namespace {

/// The LSP of the island that most recently dropped a link of the slice.
std::optional<Evidence> latest_loss(const Survey& survey, Aii aii, const std::vector<NodeIndex>& island) {
    const History& history = survey.history();
    const auto in_slice = [aii](const Arc& arc) { return contains(arc.link->aiis, aii); };
    std::optional<Evidence> latest;
    for (const NodeIndex index : island) {
        const Node& node = history.nodes[index];
        for (const NodeState* state = survey.state(index); state != node.states.data(); --state) {
            const std::vector<Arc>& before = (state - 1)->arcs;
            const auto lost = std::find_if(before.begin(), before.end(), [&](const Arc& arc) {
                const auto now = state->arcs_to(arc.to);
                return in_slice(arc) && std::none_of(now.begin(), now.end(), in_slice);
            });
            if (lost != before.end()) {
                if (!latest || latest->frame < state->frame) {
                    latest = {state->frame,
                              fmt::format("{} no longer has AII {} towards {}", history.name(node.id), aii,
                                          history.name(history.nodes[lost->to].id))};
                }
                break;
            }
        }
    }
    return latest;
}

/// The links that would mend the slice: those from the smallest island to another.
void mark_links_out(Survey& survey, const SlicePartition& partition, Fault& fault) {
    const History& history = survey.history();
    for (const NodeIndex node : partition.islands.back()) {
        for (const NeighborGraph::Edge& edge : survey.graph(partition.database).edges(node)) {
            if (edge.mutual &&
                std::any_of(partition.islands.begin(), partition.islands.end() - 1, [&](const auto& island) {
                    return std::binary_search(island.begin(), island.end(), edge.to);
                })) {
                fault.links.emplace_back(history.nodes[node].id, history.nodes[edge.to].id);
            }
        }
    }
}

Fault slice_partition_fault(Survey& survey, const SlicePartition& partition) {
    constexpr std::size_t most_told = 3;
    const History& history = survey.history();
    Fault fault{.key = std::to_string(partition.aii), .database = partition.database};
    std::vector<std::string> told;
    for (auto island = partition.islands.rbegin(); island != partition.islands.rend(); ++island) {
        std::vector<RouterId> routers;
        for (const NodeIndex node : *island) {
            routers.push_back(history.nodes[node].id.router());
        }
        const bool mainland = std::next(island) == partition.islands.rend();
        if (!mainland) {
            append(fault.routers, routers);
        }
        if (mainland || told.size() < most_told) {
            told.push_back(router_listing(history, routers));
        }
        if (auto loss = fault.evidence.size() < most_told ? latest_loss(survey, partition.aii, *island)
                                                          : std::nullopt) {
            fault.evidence.push_back(std::move(*loss));
        }
    }
    const NodeIndex islander = partition.islands.back().front();
    fault.evidence.push_back(
        evidence_of(*survey.state(islander)->primary,
                    fmt::format("{} has links in AII {} only within its island",
                                history.name(history.nodes[islander].id), partition.aii)));
    fault.message = fmt::format(
        "the links of AII {} form {} islands at {}, although the network is connected: {}{}", partition.aii,
        partition.islands.size(), level_or_area(history.databases[partition.database]), join(told, "; "),
        told.size() < partition.islands.size() ? "; and others" : "");
    mark_links_out(survey, partition, fault);
    return fault;
}

/// Until then the capture only hears of more routers and fragments.
Time end_of_discovery(const History& history) {
    const auto edit =
        std::find_if(history.node_changes.begin(), history.node_changes.end(), [](const NodeChange& change) {
            return (change.what & touched::link_attributes) != 0 && onset_of(change) == Onset::change;
        });
    return edit == history.node_changes.end() ? history.end : edit->time() - Duration(1);
}

void check_aii_slice_partitioned(const AuditContext& context, Reporter& report) {
    PartitionFinder finder(context.history());
    if (!finder.has_slices()) {
        return;
    }
    // Hearing of more routers cannot undo a proven partition, so one look at the end of that will often do.
    const Time discovered = end_of_discovery(context.history());
    auto looking = std::make_unique<Survey>(context.history(), discovered);
    const bool whole = finder.at(*looking).empty();
    if (!whole) {
        looking = std::make_unique<Survey>(context.history(), context.history().start);
    }
    Survey& survey = *looking;
    watch_network(context, report, touched::link_attributes, [&](Time time) {
        Faults faults;
        if (whole && time <= discovered) {
            return faults;
        }
        survey.move_to(time);
        for (const SlicePartition& partition : finder.at(survey)) {
            Fault fault = slice_partition_fault(survey, partition);
            if (faults.empty() || faults.back().key != fault.key) {
                faults.push_back(std::move(fault));
            } else {
                append(faults.back().routers, fault.routers);
                append(faults.back().evidence, fault.evidence);
            }
        }
        return faults;
    });
}

}  // namespace

extern const Rule aii_slice_partitioned{
    .id = "aii-slice-partitioned",
    .severity = Severity::error,
    .group = rule_group::slices,
    .summary = "a slice is in several islands",
    .meaning =
        "Within one level and area, the links of a slice form several islands although the routers are "
        "connected, and the slice's links at other levels do not join them. A split that one half-colored "
        "link explains is left to aii-asymmetric.",
    .cause =
        "The only link of the slice between two parts went down or lost its AII, or the slice was never "
        "built through.",
    .remedy =
        "Bring that link back, or add the AII to both ends of links between the islands; two such ways "
        "survive a failure.",
    .clause = "draft-zch-lsr-isis-network-slicing-01 §3",
    .run = check_aii_slice_partitioned,
};

}  // namespace lsdbscope::rules
