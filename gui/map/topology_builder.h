#pragma once

#include "gui/map/scene.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {

/// The scene's nodes and links begin with the drawing's, in the same order.
class TopologyBuilder {
public:
    TopologyBuilder(const std::shared_ptr<const Moment>& moment, const Places& places, const State& state)
        : document_(*moment->document),
          drawing_(moment->drawing),
          atlas_(*moment->atlas),
          places_(places),
          state_(state),
          node_of_(atlas_.spots().size(), not_drawn) {
        scene_.moment = moment;
    }

    Scene build(const Paths* paths);

private:
    static constexpr std::uint32_t not_drawn = UINT32_MAX;

    /// Calls `act(link, side)` for each link between the two; `side` is the end that `from` is at.
    template <typename Act>
    void each_link(NodeId from, NodeId to, Act act) {
        const SpotId start = atlas_.find(from);
        const SpotId end = atlas_.find(to);
        for (const DrawnLink& link : drawing_.links_between(start, end)) {
            act(scene_.links[static_cast<std::size_t>(&link - drawing_.links.data())], start < end ? 0U : 1U);
        }
    }

    /// The same for two routers that may meet only on LANs: then for each one's attachment. `stage` is 0 for
    /// the link that `from` is on.
    template <typename Act>
    void each_link_or_attachment(NodeId from, NodeId to, Act act) {
        bool direct = false;
        each_link(from, to, [&](SceneLink& link, unsigned side) {
            direct = true;
            act(link, side, 0);
        });
        const SceneNode* start = direct ? nullptr : node_at(from);
        if (start == nullptr) {
            return;
        }
        for (const NodeIndex node : atlas_.spots()[atlas_.find(from)].nodes) {
            const NodeState* state = document_.history().nodes[node].state_at(drawing_.time);
            for (const Arc& arc : state != nullptr ? std::span(state->arcs) : std::span<const Arc>()) {
                const NodeId lan = arc.link->neighbor;
                if (lan.is_lan()) {
                    each_link(lan, to, [&](SceneLink& last, unsigned last_side) {
                        each_link(from, lan, [&](SceneLink& first, unsigned side) { act(first, side, 0); });
                        act(last, last_side, 1);
                    });
                }
            }
        }
    }

    // topology_scene.cpp
    SpotId lasting_spot(const Spot& spot) const;
    QPointF place_of(const Spot& spot) const;
    SceneNode* node_at(NodeId id);
    /// The node itself, or the virtual node that hides it.
    NodeId stand_in(NodeId id);
    void find_bounds();
    QColor zone_color(const Zone* zone) const;
    void add_node(const DrawnNode& drawn);
    void add_link(const DrawnLink& drawn);
    void add_regions();
    void color_slices();

    // topology_differences.cpp
    void show_differences();
    /// The nodes that only the other captures of a comparison have.
    void show_strangers();

    // topology_faults.cpp
    /// Notes are not marked: they would bury the faults.
    void show_marks();
    static bool is_leak(const Finding& finding);
    void show_links_of(const Finding& finding);
    void show_finding(const Finding& finding);
    /// A fault in hellos may begin before any LSP was heard, and must not be shown in an empty picture.
    void add_latecomers();
    /// An adjacency that does not come up is in no LSP, and one of its routers may be in none either.
    void add_missing_links(const Finding& finding, const QColor& color);
    /// For a node that has no spot: beside its neighbor, where there is most room.
    std::uint32_t add_stranger(NodeId id, QPointF neighbor, const QColor& color);

    // topology_routes.cpp
    template <typename Act>
    void each_path_link(const Path& path, Act act);
    void show_paths(const Paths& paths);
    template <typename Act>
    void each_supposed_link(RouterId from, RouterId to, const WhatIf::Via& via, Act act);
    void show_what_if(const WhatIf& what_if);
    void show_pick(const Pick& pick);

    const Document& document_;
    const Drawing& drawing_;
    const Atlas& atlas_;
    const Places& places_;
    const State& state_;
    IdVector<SpotId, std::uint32_t> node_of_;
    Scene scene_;
};

}  // namespace lsdbscope::gui
