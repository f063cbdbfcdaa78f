#include "analyzer/drawing/drawing.h"

#include "analyzer/base/disjoint_sets.h"
#include "analyzer/drawing/scene.h"
#include "analyzer/drawing/traits.h"

namespace lsdbscope {
namespace {

using drawing::Scene;

/// Which nodes the larger part of their island has a way to. A link to an unknown node may well work.
class Mainland {
public:
    explicit Mainland(const Scene& scene)
        : scene_(scene), parts_(scene.history().nodes.size()), largest_(scene.history().nodes.size(), none) {
        each_node([&](NodeIndex node) { join_neighbors(node); });
        std::vector<std::size_t> sizes(scene.history().nodes.size());
        each_node([&](NodeIndex node) {
            const std::size_t part = parts_.find(index_of(node));
            std::size_t& largest = largest_[scene.atlas().island_of(node)];
            sizes[part] += scene.state(node) != nullptr ? 1U : 0U;
            if (largest == none || sizes[part] > sizes[largest]) {
                largest = part;
            }
        });
    }

    bool holds(NodeIndex node) {
        return parts_.find(index_of(node)) == largest_[scene_.atlas().island_of(node)];
    }

private:
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

    template <typename Visit>
    void each_node(Visit visit) const {
        for (const Spot& spot : scene_.atlas().spots()) {
            std::for_each(spot.nodes.begin(), spot.nodes.end(), visit);
        }
    }

    void join_neighbors(NodeIndex node) {
        if (scene_.unknown(node)) {
            parts_.join(
                index_of(node),
                first_unknown_.try_emplace(scene_.atlas().island_of(node), index_of(node)).first->second);
        }
        for (const Arc& arc : scene_.arcs(node)) {
            if (scene_.unknown(arc.to) || (node < arc.to && !arcs_to(scene_.arcs(arc.to), node).empty())) {
                parts_.join(index_of(node), index_of(arc.to));
            }
        }
    }

    const Scene& scene_;
    DisjointSets parts_;
    std::vector<std::size_t> largest_;                            ///< by island
    std::unordered_map<std::size_t, std::size_t> first_unknown_;  ///< by island: all that is unknown may meet
};

NodeKind kind_of(const Scene& scene, const Spot& spot) {
    if (spot.id.is_lan() || spot.virtual_node) {
        return spot.virtual_node ? NodeKind::virtual_node : NodeKind::lan;
    }
    for (const NodeIndex node : spot.zone != nullptr ? spot.nodes : std::span<const NodeIndex>()) {
        if (const Membership* member = spot.zone->member_at(node, scene.time())) {
            return member->edge ? NodeKind::zone_edge : NodeKind::zone_internal;
        }
    }
    return NodeKind::router;
}

/// What a node says for itself counts for more than what others say of it.
bool outranks(Presence presence, Presence other) {
    constexpr std::array rank{3, 1, 2, 0};
    return rank.at(static_cast<std::size_t>(presence)) > rank.at(static_cast<std::size_t>(other));
}

DrawnNode draw_node(const Scene& scene, Mainland& mainland, const Spot& spot) {
    DrawnNode drawn{.spot = scene.atlas().spots().id_of(spot), .kind = kind_of(scene, spot)};
    unsigned usable = 0;
    drawn.node = spot.nodes.front();
    drawn.presence = Presence::dead;
    for (const NodeIndex node : spot.nodes) {
        const NodeState* state = scene.state(node);
        const bool leaked = scene.atlas().has_leaked(node, scene.time());
        Presence presence = scene.unknown(node) ? Presence::hearsay : Presence::dead;
        if (state != nullptr) {
            presence = leaked || mainland.holds(node) ? Presence::live : Presence::cut_off;
            ++usable;
        }
        if (state != nullptr && !scene.atlas().is_ordinary(node)) {
            drawn.overloaded = drawn.overloaded || drawing::looks_overloaded(*state);
            drawn.boundary = drawn.boundary || drawing::claims_boundary(*state);
        }
        drawn.leaked = drawn.leaked || leaked;
        if (outranks(presence, drawn.presence)) {
            drawn.presence = presence;
            drawn.node = node;
        }
    }
    drawn.id = scene.history().nodes[drawn.node].id;
    drawn.overloaded = drawn.overloaded && !spot.id.is_lan();
    drawn.border = usable > 1 && !spot.id.is_lan();
    return drawn;
}

/// A LAN that only its own old pseudonode still speaks of is gone.
bool is_drawn(const Scene& scene, const Spot& spot, bool listed) {
    return listed ||
           (!spot.id.is_lan() && std::any_of(spot.nodes.begin(), spot.nodes.end(),
                                             [&](NodeIndex node) { return scene.state(node) != nullptr; }));
}

bool is_backbone(const Atlas& atlas, const Database& database, Level top_level) {
    return atlas.databases().size() == 1 ||
           (database.protocol == Protocol::ospf ? database.ospf_area == 0 : database.level == top_level);
}

std::vector<Region> regions_of(const Scene& scene, const std::vector<DrawnNode>& nodes) {
    const Atlas& atlas = scene.atlas();
    Level top_level = Level::l2;
    for (const DatabaseId id : atlas.databases()) {
        top_level = std::max(top_level, scene.history().databases[id].level);
    }
    std::map<DatabaseId, std::vector<SpotId>> areas;
    std::map<const Zone*, std::vector<SpotId>> zones;
    for (const DrawnNode& node : nodes) {
        const Spot& spot = atlas.spots()[node.spot];
        // A router lies in its lowest level's area, or in each of its OSPF areas.
        for (const NodeIndex index : spot.nodes) {
            const DatabaseId id = scene.history().nodes[index].database;
            const Database& database = scene.history().databases[id];
            const bool inside =
                id == spot.home || (database.protocol == Protocol::ospf && scene.state(index) != nullptr);
            if (inside && !is_backbone(atlas, database, top_level) &&
                (areas[id].empty() || areas[id].back() != node.spot)) {
                areas[id].push_back(node.spot);
            }
        }
        const Zone* zone =
            node.kind == NodeKind::lan ? scene.zones().zone_of(node.node, scene.time()) : spot.zone;
        if (zone != nullptr && node.kind != NodeKind::router) {
            zones[zone].push_back(node.spot);
        }
    }
    std::vector<Region> regions;
    regions.reserve(areas.size() + zones.size());
    for (auto& [id, spots] : areas) {
        regions.push_back({nullptr, id, scene.history().databases[id].name, std::move(spots)});
    }
    for (auto& [zone, spots] : zones) {
        regions.push_back({zone, zone->database, "zone " + std::to_string(zone->id), std::move(spots)});
    }
    return regions;
}

}  // namespace

const DrawnNode* Drawing::find(SpotId spot) const {
    const auto found = std::partition_point(nodes.begin(), nodes.end(),
                                            [spot](const DrawnNode& node) { return node.spot < spot; });
    return found != nodes.end() && found->spot == spot ? &*found : nullptr;
}

std::span<const DrawnLink> Drawing::links_between(SpotId one, SpotId other) const {
    const std::pair<SpotId, SpotId> spots = std::minmax(one, other);
    const auto first = std::partition_point(links.begin(), links.end(),
                                            [&](const DrawnLink& link) { return link.spots() < spots; });
    return {first,
            std::find_if(first, links.end(), [&](const DrawnLink& link) { return link.spots() != spots; })};
}

Drawing draw(const Atlas& atlas, Time time, ZoneView zone_view) {
    const Scene scene(atlas, std::min(time, atlas.history().end), zone_view);
    Drawing drawn{.atlas = &atlas, .time = scene.time(), .links = drawing::draw_links(scene)};
    // A LAN counts once a router lists it; a router, once anybody does.
    std::vector<bool> listed(atlas.spots().size());
    for (const DrawnLink& link : drawn.links) {
        listed[index_of(link.ends[1].spot)] = listed[index_of(link.ends[1].spot)] || link.ends[0].listed();
        listed[index_of(link.ends[0].spot)] = listed[index_of(link.ends[0].spot)] || link.ends[1].listed();
    }
    Mainland mainland(scene);
    drawn.nodes.reserve(atlas.spots().size());
    for (const Spot& spot : atlas.spots()) {
        const std::size_t index = index_of(atlas.spots().id_of(spot));
        listed[index] = is_drawn(scene, spot, listed[index]);
        if (listed[index]) {
            drawn.nodes.push_back(draw_node(scene, mainland, spot));
        }
    }
    std::erase_if(drawn.links, [&](const DrawnLink& link) {
        return !listed[index_of(link.ends[0].spot)] || !listed[index_of(link.ends[1].spot)];
    });
    drawn.regions = regions_of(scene, drawn.nodes);
    return drawn;
}

std::string to_string(NodeKind kind) {
    constexpr std::array names{"router", "lan", "zone-edge", "zone-internal", "virtual-node"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string to_string(Presence presence) {
    constexpr std::array names{"live", "hearsay", "unreachable", "dead"};
    return names.at(static_cast<std::size_t>(presence));
}

std::string to_string(Difference difference) {
    constexpr std::array names{"none", "added", "removed", "changed"};
    return names.at(static_cast<std::size_t>(difference));
}

}  // namespace lsdbscope
