#include "gui/map/topology_builder.h"

namespace lsdbscope::gui {
namespace {

constexpr const char* only_in_other = "Only in the other";

}  // namespace

void TopologyBuilder::show_differences() {
    // What one of two captures lacks may only have been out of its sight.
    const auto names = scene_.moment->against
                           ? std::array{"", "Only in this capture", only_in_other, "Changed"}
                           : std::array{"", "Added", "Removed", "Changed"};
    const std::array colors{QColor(), theme().good, theme().error, theme().warning};
    for (std::size_t index = 0; index < scene_.nodes.size(); ++index) {
        const Difference difference = drawing_.nodes[index].difference;
        scene_.nodes[index].halo = colors.at(index_of(difference));
        scene_.nodes[index].ghost |= difference == Difference::removed;
        if (difference != Difference::none) {
            scene_.explain(names.at(index_of(difference)),
                           SceneNode{.color = theme().router, .halo = colors.at(index_of(difference))});
        }
    }
    for (std::size_t index = 0; index < scene_.links.size(); ++index) {
        const DrawnLink& drawn = drawing_.links[index];
        SceneLink& link = scene_.links[index];
        if (drawn.difference == Difference::none) {
            continue;
        }
        link.color = link.glow = colors.at(index_of(drawn.difference));
        link.pen = drawn.difference == Difference::removed ? Qt::DashLine : link.pen;
        scene_.explain(names.at(index_of(drawn.difference)),
                       SceneLink{.color = link.color, .glow = link.glow, .pen = link.pen});
        for (const unsigned side : {0U, 1U}) {
            const LinkEnd& before = drawn.ends_before.at(side);
            if (before.listed() && link.metrics.at(side) && before.metric != link.metrics.at(side)) {
                link.former_metrics.at(side) = before.metric;
            }
        }
    }
}

void TopologyBuilder::show_strangers() {
    // More would be another network, and each takes a search for room.
    constexpr std::size_t most = 100;
    const std::span all(scene_.moment->strangers);
    const SceneLink look{.color = theme().error, .glow = theme().error, .pen = Qt::DashLine};
    std::map<NodeId, std::uint32_t> placed;
    for (const Transplant::Stranger& stranger : all.first(std::min(most, all.size()))) {
        std::vector<std::uint32_t> neighbors;
        for (const NodeId id : stranger.neighbors) {
            if (const SceneNode* node = node_at(id)) {
                neighbors.push_back(static_cast<std::uint32_t>(node - scene_.nodes.data()));
            } else if (placed.contains(id)) {
                neighbors.push_back(placed.at(id));
            }
        }
        QPointF middle = neighbors.empty() ? scene_.bounds.topLeft() : QPointF();
        for (const std::uint32_t neighbor : neighbors) {
            middle += scene_.nodes[neighbor].at / static_cast<double>(neighbors.size());
        }
        const std::uint32_t index = placed[stranger.id] = add_stranger(stranger.id, middle, theme().error);
        scene_.nodes[index].title = qt(scene_.moment->against->history().name(stranger.id));
        scene_.nodes[index].shape = stranger.id.is_lan() ? Shape::bar : Shape::disc;
        for (const std::uint32_t neighbor : neighbors) {
            scene_.links.emplace_back(look).ends = {neighbor, index};
        }
        scene_.explain(only_in_other,
                       SceneNode{.color = theme().router, .halo = theme().error, .ghost = true});
    }
}

}  // namespace lsdbscope::gui
