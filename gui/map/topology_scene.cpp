#include <QPolygonF>

#include "analyzer/base/containers.h"
#include "gui/map/topology_builder.h"

namespace lsdbscope::gui {

Scene TopologyBuilder::build(const Paths* paths) {
    find_bounds();
    scene_.nodes.reserve(drawing_.nodes.size());
    scene_.links.reserve(drawing_.links.size());
    for (const DrawnNode& node : drawing_.nodes) {
        add_node(node);
    }
    for (const DrawnLink& link : drawing_.links) {
        add_link(link);
    }
    add_regions();
    if (state_.picture == Page::slices) {
        color_slices();
    }
    if (state_.compares()) {
        show_differences();
        show_strangers();
    } else {
        show_marks();
    }
    if (state_.finding != nullptr) {
        show_finding(*state_.finding);
    }
    if (paths != nullptr) {
        show_paths(*paths);
    }
    show_what_if(state_.what_if);
    if (state_.pick) {
        show_pick(*state_.pick);
    }
    scene_.notice = document_.history().nodes.empty()
                        ? "The capture holds no LSP or LSA, so there is no topology to draw."
                        : "Nothing had been advertised yet at this time.";
    return std::move(scene_);
}

SpotId TopologyBuilder::lasting_spot(const Spot& spot) const {
    return document_.atlas.spot_of(spot.nodes.front());
}

QPointF TopologyBuilder::place_of(const Spot& spot) const {
    const Point place = places_[lasting_spot(spot)];
    return {place.x, place.y};
}

SceneNode* TopologyBuilder::node_at(NodeId id) {
    const SpotId spot = atlas_.find(id);
    return spot == no_id<SpotId> || node_of_[spot] == not_drawn ? nullptr : &scene_.nodes[node_of_[spot]];
}

NodeId TopologyBuilder::stand_in(NodeId id) {
    const SpotId spot = atlas_.find(id);
    const Zone* zone = spot != no_id<SpotId> && node_at(id) == nullptr ? atlas_.spots()[spot].zone : nullptr;
    return zone != nullptr && zone->virtual_node ? NodeId(*zone->virtual_node) : id;
}

void TopologyBuilder::find_bounds() {
    QPolygonF points;
    for (const Spot& spot : atlas_.spots()) {
        points << place_of(spot);
    }
    scene_.bounds = points.boundingRect();
}

QColor TopologyBuilder::zone_color(const Zone* zone) const {
    const auto rank = zone == nullptr ? 0 : zone - document_.network.zones().all().data();
    return theme().series.at(static_cast<std::size_t>(rank) % theme().series.size());
}

void TopologyBuilder::add_node(const DrawnNode& drawn) {
    constexpr std::array shapes{Shape::disc, Shape::bar, Shape::square, Shape::ring, Shape::hexagon};
    constexpr std::array names{"Router", "LAN", "Zone edge", "Zone-internal", "Virtual node"};
    const Spot& spot = atlas_.spots()[drawn.spot];
    SceneNode node{.at = place_of(spot), .shape = shapes.at(index_of(drawn.kind)), .color = theme().router};
    if (drawn.kind == NodeKind::lan) {
        node.color = theme().lan;
    } else if (drawn.kind != NodeKind::router) {
        node.color = zone_color(spot.zone);
    }
    const bool is_boundary = drawn.boundary && drawn.kind == NodeKind::router;
    node.shape = is_boundary ? Shape::diamond : node.shape;
    scene_.explain(is_boundary ? "Boundary node" : names.at(index_of(drawn.kind)), node);

    if (drawn.overloaded) {
        node.barred = true;
        scene_.explain("Overloaded", SceneNode{.color = theme().router, .barred = true});
    }
    if (drawn.presence == Presence::cut_off) {
        node.faded = true;
        scene_.explain("Cut off", SceneNode{.color = theme().router, .faded = true});
    } else if (drawn.presence != Presence::live) {
        node.ghost = true;
        node.crossed = drawn.presence == Presence::dead;
        scene_.explain(node.crossed ? "Purged or expired" : "Not captured",
                       SceneNode{.color = theme().router, .ghost = true, .crossed = node.crossed});
    }
    node.id = drawn.id;
    node.spot = lasting_spot(spot);
    node_of_[drawn.spot] = static_cast<std::uint32_t>(scene_.nodes.size());
    scene_.nodes.push_back(std::move(node));
}

void TopologyBuilder::add_link(const DrawnLink& drawn) {
    SceneLink link{.color = theme().link};
    if (drawn.mesh) {
        link.color = zone_color(atlas_.spots()[drawn.ends[0].spot].zone);
        link.pen = Qt::DashLine;
        scene_.explain("Mesh link", link);
    } else if (drawn.virtual_link) {
        link.pen = Qt::DashDotLine;
        scene_.explain("Virtual link", link);
    } else if (drawn.one_way) {
        link.color = theme().warning;
        link.pen = Qt::DotLine;
        scene_.explain("Listed by one end only", link);
    }
    link.parallel = drawn.parallel;
    link.parallels = drawn.parallels;
    for (const unsigned side : {0U, 1U}) {
        const LinkEnd& end = drawn.ends.at(side);
        link.ends.at(side) = node_of_[end.spot];
        if (end.listed() && scene_.nodes[node_of_[end.spot]].shape != Shape::bar) {
            link.metrics.at(side) = end.metric;
        }
    }
    scene_.links.push_back(std::move(link));
}

void TopologyBuilder::add_regions() {
    for (const Region& region : drawing_.regions) {
        const bool is_zone = region.zone != nullptr;
        if (!is_zone && state_.picture != Page::topology) {
            continue;
        }
        SceneRegion shown{qt(region.name), is_zone ? zone_color(region.zone) : theme().faint, is_zone};
        for (const SpotId spot : region.spots) {
            if (node_of_[spot] != not_drawn) {
                shown.nodes.push_back(node_of_[spot]);
            }
        }
        scene_.regions.push_back(std::move(shown));
    }
}

void TopologyBuilder::color_slices() {
    const std::vector<Aii> aiis = state_.slice ? std::vector{*state_.slice} : document_.aiis;
    std::vector<QColor> colors;
    for (const Aii aii : aiis) {
        colors.push_back(slice_color(document_, aii));
        if (colors.size() <= theme().series.size()) {
            scene_.legend.push_back(
                {QString("Slice %1").arg(aii), {}, SceneLink{.stripes = {{colors.back(), {true, true}}}}});
        }
    }
    for (std::size_t index = 0; index < scene_.links.size(); ++index) {
        SceneLink& link = scene_.links[index];
        const auto& ends = drawing_.links[index].ends;
        // A LAN lists no AIIs; the router's word holds for the whole attachment.
        const auto speaker = [&](unsigned side) {
            return scene_.nodes[link.ends.at(side)].shape == Shape::bar ? 1 - side : side;
        };
        const std::array lists{ends.at(speaker(0)).aiis(), ends.at(speaker(1)).aiis()};
        link.stripes.reserve(std::max(lists[0].size(), lists[1].size()));
        for (std::size_t rank = 0; rank < aiis.size(); ++rank) {
            const std::array halves{contains(lists[0], aiis[rank]), contains(lists[1], aiis[rank])};
            if (halves[0] || halves[1]) {
                link.stripes.push_back({colors[rank], halves});
            }
            if (halves[0] != halves[1]) {
                scene_.explain("In the slice at one end only",
                               SceneLink{.stripes = {{colors[rank], {true, false}}}});
            }
        }
        link.faded = link.stripes.empty() && !aiis.empty();
    }
}

Scene topology_scene(const std::shared_ptr<const Moment>& moment, const Places& places, const State& state,
                     const Paths* paths) {
    return TopologyBuilder(moment, places, state).build(paths);
}

}  // namespace lsdbscope::gui
