#include <fmt/core.h>

#include <algorithm>

#include "analyzer/audit/rules/ttz_shared.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/zones/views.h"

namespace lsdbscope::rules {
namespace {

using ZoneDistances = std::map<NodeIndex, ZoneInterior::Distance>;

/// The cheapest public link to the other edge that is not a real link outside the zone.
const Arc* mesh_link(const ZoneInterior::Place& edge, NodeIndex other) {
    const auto external = arcs_to(edge.other_links, other);
    const Arc* cheapest = nullptr;
    for (const Arc& arc : edge.state->arcs_to(other)) {
        const bool real = std::any_of(external.begin(), external.end(), [&](const Arc& outside) {
            return outside.link->local_address == arc.link->local_address && outside.metric == arc.metric;
        });
        if (!real && arc.link->topology == standard_topology &&
            (cheapest == nullptr || arc.metric < cheapest->metric)) {
            cheapest = &arc;
        }
    }
    return cheapest;
}

/// What is wrong with one mesh link, to follow "edge X has"; empty if nothing is.
std::string mesh_complaint(const ZoneInterior& interior, const ZoneDistances& distances, NodeIndex edge,
                           NodeIndex other, const std::string& name) {
    const Arc* link = mesh_link(interior.places().at(edge), other);
    const auto found = distances.find(other);
    if (link == nullptr) {
        const bool due = interior.complete() ? found != distances.end()
                                             : mesh_link(interior.places().at(other), edge) != nullptr;
        return due ? "no mesh link to " + name : "";
    }
    if (!interior.complete() || found == distances.end()) {
        return "";
    }
    const auto [cost, at_least] = found->second;
    const Cost expected = link->link->kind == LinkKind::narrow ? std::min<Cost>(cost, 63) : cost;
    if (link->metric == expected || (at_least && link->metric > expected)) {
        return "";
    }
    return fmt::format("metric {} to {} where the shortest path inside costs {}{}", link->metric, name,
                       at_least ? "at least " : "", cost);
}

Faults mesh_faults(const AuditContext& context, const Zone& zone, Time time) {
    const History& history = context.history();
    const ZoneInterior interior = current_interior(context, zone, time);
    std::vector<NodeIndex> edges;
    for (const auto& [node, place] : interior.places()) {
        const Membership* member = zone.member_at(node, time);
        if (member != nullptr && member->edge && member->migrated) {
            edges.push_back(node);
        }
    }
    Faults faults;
    for (const NodeIndex edge : edges) {
        const ZoneDistances distances = interior.complete() ? interior.distances_from(edge) : ZoneDistances();
        const NodeId id = history.nodes[edge].id;
        std::vector<std::string> complaints;
        std::vector<NodeId> others;
        for (const NodeIndex other : edges) {
            const NodeId other_id = history.nodes[other].id;
            if (std::string complaint =
                    other == edge ? ""
                                  : mesh_complaint(interior, distances, edge, other, history.label(other_id));
                !complaint.empty()) {
                complaints.push_back(std::move(complaint));
                others.push_back(other_id);
            }
        }
        if (complaints.empty()) {
            continue;
        }
        Fault& fault = faults.emplace_back(zone_fault(zone, to_string(id), "4.2.1.1", "7"));
        fault.message = fmt::format("in the mesh of zone {}, edge {} has {}", zone.id,
                                    involve(history, {edge}, fault), listing(complaints, 3));
        fault.evidence = {
            evidence_of(*interior.places().at(edge).state->primary, "the mesh links of " + history.name(id))};
        for (const NodeId other : others) {
            fault.routers.push_back(other.router());
            fault.links.emplace_back(id, other);
        }
    }
    return faults;
}

void check_ttz_mesh_mismatch(const AuditContext& context, Reporter& report) {
    const auto is_meshed = [](const Zone& zone, Time time) {
        return zone.migration_at(time) != nullptr && zone.model_at(time) == ZoneModel::mesh;
    };
    watch_zones(context, report, [&](const Zone& zone, Time time) {
        return is_meshed(zone, time) ? mesh_faults(context, zone, time) : Faults();
    });
    const Time end = context.history().end;
    for (const Zone& zone : context.zones().all()) {
        if (is_meshed(zone, end) && !current_interior(context, zone, end).complete()) {
            report.gap(
                fmt::format("The mesh metrics of zone {} were not checked, because the capture does not show "
                            "all of its inside. Capture on a link inside the zone while its routers refresh.",
                            zone.id));
        }
    }
}

}  // namespace

extern const Rule ttz_mesh_mismatch{
    .id = "ttz-mesh-mismatch",
    .severity = Severity::error,
    .group = rule_group::zones,
    .summary = "a mesh link is missing or has the wrong metric",
    .meaning =
        "In a zone that has migrated to a mesh, an edge has no link to another edge, or one whose metric is "
        "not that of the shortest path inside the zone. A Zone ISN metric of 63 may be capped, and proves "
        "nothing. Metrics are judged only if the capture shows the whole inside.",
    .cause =
        "The edge did not recompute its mesh after a change inside the zone, or sees the zone's topology "
        "differently.",
    .remedy =
        "Compare the edge's view of the zone with that of the others, and make it originate again. Meanwhile "
        "outside routers choose their way into the zone by a wrong cost.",
    .clause = "draft-ietf-lsr-isis-ttz-00 §4.2.1.1, draft-ietf-ospf-ttz-03 §7",
    .run = check_ttz_mesh_mismatch,
};

}  // namespace lsdbscope::rules
