#include <algorithm>

#include "analyzer/extensions/zones/summary.h"
#include "analyzer/query/path.h"

namespace lsdbscope {

std::vector<Backup> find_backups(const Routing& routing, const Path& path, std::size_t most) {
    std::vector<Backup> backups;
    for (const PathLink& failed : std::span(path.links).first(std::min(most, path.links.size()))) {
        // Without the edges' LSPs, a link to a virtual node has no real end to fail.
        if (routing.network().zones().is_virtual_node(failed.from) ||
            routing.network().zones().is_virtual_node(failed.to)) {
            continue;
        }
        RoutingOptions options = routing.options();
        options.what_if.failed_links.push_back({failed.from, failed.to, {.lan = failed.lan}});
        const Routing without(routing.network(), std::move(options));
        Backup& backup = backups.emplace_back(Backup{failed, trace_path(without, path.from, path.to).metric});
        const Path onward = trace_path(without, failed.from, path.to);
        for (const PathLink& link : onward.links) {
            if (link.from == failed.from && onward.metric) {
                backup.next_hops.push_back(link.to);
            }
        }
    }
    return backups;
}

Detours find_detours(const Network& network, const Zone& zone, Time time, std::size_t most) {
    Detours detours;
    if (zone.migration_at(time) == nullptr) {
        return detours;
    }
    const ZoneSummary summary = summarize_zone(network.zones(), zone, time);
    const auto sources = std::span(summary.neighbors).first(std::min(most, summary.neighbors.size()));
    std::vector<RouterId> targets(sources.begin(), sources.end());
    for (const ZoneMember& member :
         std::span(summary.members).first(std::min(most, summary.members.size()))) {
        targets.push_back(member.router);
    }
    const Routing abstracted(network, {.at = time});
    const Routing real(network, {.at = time, .see_through_zones = true});
    for (const RouterId from : sources) {
        for (const RouterId to : targets) {
            const auto taken = from == to ? std::nullopt : trace_path(abstracted, from, {to}).worst_metric;
            const auto shortest = taken ? trace_path(real, from, {to}).metric : std::nullopt;
            detours.pairs_tried += shortest ? 1U : 0U;
            if (shortest && *taken > *shortest) {
                detours.found.push_back({from, to, *taken, *shortest});
            }
        }
    }
    std::stable_sort(detours.found.begin(), detours.found.end(), [](const Detour& left, const Detour& right) {
        return left.metric - left.shortest > right.metric - right.shortest;
    });
    return detours;
}

}  // namespace lsdbscope
