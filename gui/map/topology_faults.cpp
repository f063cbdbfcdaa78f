#include <numbers>
#include <set>

#include "analyzer/report/findings.h"
#include "gui/map/topology_builder.h"

namespace lsdbscope::gui {

void TopologyBuilder::show_marks() {
    std::set<std::uint32_t> marked;
    for (std::size_t index = 0; index < scene_.nodes.size(); ++index) {
        const Mark& mark = drawing_.nodes[index].mark;
        if (mark.severity > Severity::info) {
            scene_.nodes[index].badge = mark.severity;
            scene_.explain(mark.severity == Severity::error ? "Error" : "Warning",
                           SceneNode{.color = theme().router, .badge = mark.severity});
            marked.insert(mark.findings.begin(), mark.findings.end());
        }
    }
    for (std::size_t index = 0; index < scene_.links.size(); ++index) {
        const Mark& mark = drawing_.links[index].mark;
        if (mark.severity > Severity::info) {
            scene_.links[index].color = scene_.links[index].glow =
                theme().color(report::style_of(*mark.severity));
        }
    }
    for (const std::uint32_t index : marked) {
        if (const Finding& finding = document_.audit.findings[index]; is_leak(finding)) {
            show_links_of(finding);
        }
    }
}

bool TopologyBuilder::is_leak(const Finding& finding) {
    return finding.rule == "ttz-leak";
}

void TopologyBuilder::show_links_of(const Finding& finding) {
    const QColor color = theme().color(report::style_of(finding.severity));
    for (const auto& [from, to] : finding.links) {
        each_link_or_attachment(
            stand_in(from), stand_in(to), [&](SceneLink& link, unsigned side, int /*stage*/) {
                link.color = link.glow = color;
                link.width = 2.2;
                if (is_leak(finding)) {
                    link.arrows.at(side) = true;
                    scene_.explain(
                        "Way of the leak",
                        SceneLink{.color = color, .glow = color, .width = 2.2, .arrows = {true, false}});
                }
            });
    }
}

void TopologyBuilder::show_finding(const Finding& finding) {
    // An event is over as soon as it begins, and is still to be seen at that instant.
    const bool stands = finding.active_at(drawing_.time) || finding.start() == drawing_.time;
    const QColor color = stands ? theme().color(report::style_of(finding.severity)) : theme().faint;
    add_latecomers();
    for (const RouterId router : finding.routers) {
        if (SceneNode* node = node_at(stand_in(NodeId(router)))) {
            node->halo = color;
            node->faded = node->faded && !node->ghost;
        }
    }
    if (stands) {
        show_links_of(finding);
    }
    if (stands && !sums_up(finding)) {
        add_missing_links(finding, color);
    }
}

void TopologyBuilder::add_latecomers() {
    const auto is_known = [&](NodeIndex node) {
        return document_.history().nodes[node].state_at(drawing_.time) != nullptr;
    };
    const SceneNode look{.color = theme().router, .ghost = true, .faded = true};
    for (const Spot& spot : atlas_.spots()) {
        const SpotId id = atlas_.spots().id_of(spot);
        if (node_of_[id] == not_drawn && !spot.id.is_lan() && !spot.virtual_node &&
            std::none_of(spot.nodes.begin(), spot.nodes.end(), is_known)) {
            node_of_[id] = static_cast<std::uint32_t>(scene_.nodes.size());
            SceneNode& node = scene_.nodes.emplace_back(look);
            node.at = place_of(spot);
            node.id = spot.id;
            scene_.explain("Not heard yet", look);
        }
    }
}

void TopologyBuilder::add_missing_links(const Finding& finding, const QColor& color) {
    const SceneLink look{.color = color, .width = 2, .pen = Qt::DashLine};
    for (auto [from, to] : finding.links) {
        bool drawn = false;
        each_link_or_attachment(stand_in(from), stand_in(to),
                                [&](SceneLink&, unsigned, int) { drawn = true; });
        if (node_at(from) == nullptr) {
            std::swap(from, to);
        }
        const bool stranger = document_.atlas.find(to) == no_id<SpotId>;
        if (drawn || node_at(from) == nullptr || (node_at(to) == nullptr && !stranger)) {
            continue;
        }
        const std::uint32_t near = node_of_[atlas_.find(from)];
        const std::uint32_t far =
            stranger ? add_stranger(to, scene_.nodes[near].at, color) : node_of_[atlas_.find(to)];
        scene_.links.emplace_back(look).ends = {near, far};
        scene_.explain("Link that is not advertised", look);
    }
}

std::uint32_t TopologyBuilder::add_stranger(NodeId id, QPointF neighbor, const QColor& color) {
    std::vector<Point> others;
    for (const SceneNode& node : scene_.nodes) {
        if (node.id == id) {
            return static_cast<std::uint32_t>(others.size());
        }
        others.push_back({node.at.x(), node.at.y()});
    }
    const auto room_at = [&](Point candidate) {
        double room = std::numeric_limits<double>::max();
        for (const Point& other : others) {
            room = std::min(room, (other - candidate).length());
        }
        return room;
    };
    std::vector<std::pair<double, Point>> ring;
    for (int hour = 0; hour < 12; ++hour) {
        const double angle = hour * std::numbers::pi / 6 + 0.2 * static_cast<double>(others.size() % 3);
        const Point candidate = Point{neighbor.x(), neighbor.y()} +
                                Point{std::cos(angle), std::sin(angle)} * (0.8 * usual_link_length);
        ring.emplace_back(room_at(candidate), candidate);
    }
    const Point place = std::max_element(ring.begin(), ring.end(), [](const auto& left, const auto& right) {
                            return left.first < right.first;
                        })->second;
    scene_.nodes.push_back(
        {.at = {place.x, place.y}, .color = theme().router, .halo = color, .ghost = true, .id = id});
    scene_.bounds |= QRectF(place.x, place.y, 1, 1);
    return static_cast<std::uint32_t>(others.size());
}

}  // namespace lsdbscope::gui
