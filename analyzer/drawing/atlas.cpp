#include "analyzer/drawing/atlas.h"

#include "analyzer/base/containers.h"
#include "analyzer/base/disjoint_sets.h"
#include "analyzer/drawing/traits.h"
#include "analyzer/query/lans.h"

namespace lsdbscope {
namespace {

/// Nodes with their IDs, sorted, so that those of one ID are together.
std::vector<std::pair<NodeId, NodeIndex>> nodes_by_id(const History& history,
                                                      const std::vector<DatabaseId>& databases) {
    std::vector<std::pair<NodeId, NodeIndex>> nodes;
    for (const DatabaseId id : databases) {
        for (std::size_t local = 0; local < history.databases[id].node_count; ++local) {
            const NodeIndex node = history.databases[id].node(local);
            nodes.emplace_back(history.nodes[node].id, node);
        }
    }
    std::sort(nodes.begin(), nodes.end());
    return nodes;
}

DatabaseId home_of(const History& history, const std::vector<NodeIndex>& nodes) {
    const auto rank = [&](NodeIndex node) {
        const Database& database = history.database_of(node);
        return std::tuple(history.nodes[node].states.empty(), database.level, database.ospf_area == 0);
    };
    const auto lowest = std::min_element(nodes.begin(), nodes.end(), [&](NodeIndex left, NodeIndex right) {
        return rank(left) < rank(right);
    });
    return history.nodes[*lowest].database;
}

bool is_special(const NodeState& state) {
    return drawing::looks_overloaded(state) || drawing::claims_boundary(state) ||
           std::any_of(state.arcs.begin(), state.arcs.end(),
                       [](const Arc& arc) { return arc.link->kind == LinkKind::virtual_link; });
}

}  // namespace

Atlas::Atlas(const Network& network, std::optional<DatabaseId> database)
    : network_(&network),
      spot_of_(network.history().nodes.size(), no_id<SpotId>),
      island_of_(network.history().nodes.size()),
      special_(network.history().nodes.size()) {
    for (const Database& each : history().databases) {
        const DatabaseId id = history().databases.id_of(each);
        if (each.node_count > 0 && database.value_or(id) == id) {
            databases_.push_back(id);
        }
    }
    add_spots();
    for (const Zone& zone : network.zones().all()) {
        if (contains(databases_, zone.database)) {
            add_zone(zone);
        }
    }
    add_ties();
    for (const NodeChange& change : history().node_changes) {
        if (spot_of_[change.node] != no_id<SpotId> && change.after->usable() && is_special(*change.after)) {
            special_[index_of(change.node)] = true;
        }
    }
}

void Atlas::add_spots() {
    const auto nodes = nodes_by_id(history(), databases_);
    const IdVector<NodeIndex, NodeIndex> lines = trace_lans(history());
    DisjointSets same(history().nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        same.join(index_of(nodes[i].second), index_of(lines[nodes[i].second]));
        if (i > 0 && nodes[i].first == nodes[i - 1].first) {
            same.join(index_of(nodes[i].second), index_of(nodes[i - 1].second));
        }
    }
    std::vector<SpotId> spot_of_set(history().nodes.size(), no_id<SpotId>);
    for (const auto& [id, node] : nodes) {
        SpotId& spot = spot_of_set[same.find(index_of(node))];
        if (spot == no_id<SpotId> && lines[node] == node) {
            spot = spots_.add({.id = id});
        }
    }
    for (const auto& [id, node] : nodes) {
        const SpotId spot = spot_of_set[same.find(index_of(node))];
        spot_of_[node] = spot;
        spots_[spot].nodes.push_back(node);
        by_id_.emplace_back(id, spot);
    }
    for (Spot& spot : spots_) {
        spot.home = home_of(history(), spot.nodes);
    }
}

void Atlas::add_zone(const Zone& zone) {
    for (const auto& [node, states] : zone.members) {
        spots_[spot_of_[node]].zone = &zone;
        for (const Membership& member : states) {
            for (const Link* link : member.links) {
                const SpotId neighbor = find(link->neighbor);
                if (neighbor != no_id<SpotId> && neighbor != spot_of_[node]) {
                    ties_.emplace_back(std::minmax(spot_of_[node], neighbor));
                }
            }
        }
    }
    if (const SpotId spot = zone.virtual_node ? find(NodeId(*zone.virtual_node)) : no_id<SpotId>;
        spot != no_id<SpotId>) {
        spots_[spot].zone = &zone;
        spots_[spot].virtual_node = true;
    }
    for (const Leak& leak : zone.leaks) {
        if (!leak.stale && leak.kind != Leak::Kind::ttz_lsa) {
            leaked_since_.emplace(history().entry_of(*leak.instance).node,
                                  leak.escapes.front().sighting.frame.time);
        }
    }
}

void Atlas::add_ties() {
    DisjointSets islands(history().nodes.size());
    for (const NodeChange& change : history().node_changes) {
        const SpotId from = spot_of_[change.node];
        if (from == no_id<SpotId> || (change.what & touched::neighbors) == 0) {
            continue;
        }
        const Zone* zone = spots_[from].zone;
        const Membership* member = zone != nullptr ? zone->member_at(change.node, change.time()) : nullptr;
        for (const Arc& arc : change.after->arcs) {
            const SpotId to = spot_of_[arc.to];
            islands.join(index_of(change.node), index_of(arc.to));
            // An edge's real zone links came from its own list of them.
            const bool maybe_mesh =
                member != nullptr && member->edge && member->lists_links && spots_[to].zone == zone;
            if (to != from && !maybe_mesh) {
                ties_.emplace_back(std::minmax(from, to));
            }
        }
    }
    // Two routers whose adjacency never came up still belong side by side.
    const Adjacencies& adjacencies = network_->adjacencies();
    for (const Adjacency& pair : adjacencies.pairs) {
        const AdjacencyPhase& last = pair.phases.back();
        const auto ends = std::minmax({find(NodeId(last.routers[0])), find(NodeId(last.routers[1]))});
        if (adjacencies.segments[pair.segment].speakers.size() == 2 && !last.established() &&
            ends.first != ends.second && ends.second != no_id<SpotId>) {
            ties_.push_back(ends);
        }
    }
    sort_unique(ties_);
    for (const Node& node : history().nodes) {
        const NodeIndex index = history().nodes.id_of(node);
        island_of_[index] = islands.find(index_of(index));
    }
}

SpotId Atlas::find(NodeId id) const {
    const auto found = std::lower_bound(by_id_.begin(), by_id_.end(), std::pair(id, SpotId{}));
    return found != by_id_.end() && found->first == id ? found->second : no_id<SpotId>;
}

bool Atlas::has_leaked(NodeIndex node, Time time) const {
    const auto found = leaked_since_.find(node);
    return found != leaked_since_.end() && found->second <= time;
}

}  // namespace lsdbscope
