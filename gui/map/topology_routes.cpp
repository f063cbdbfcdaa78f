#include "gui/map/topology_builder.h"

namespace lsdbscope::gui {

template <typename Act>
void TopologyBuilder::each_path_link(const Path& path, Act act) {
    for (const PathLink& step : path.links) {
        const NodeId from = stand_in(NodeId(step.from));
        const NodeId to = stand_in(NodeId(step.to));
        // Of parallel links, the dearer ones carry nothing.
        const auto if_used = [&](SceneLink& link, unsigned side) {
            if (link.parallels == 1 || link.metrics.at(side).value_or(step.metric) == step.metric) {
                act(link, side);
            }
        };
        each_link(from, step.lan.value_or(to), if_used);
        if (step.lan) {
            each_link(*step.lan, to, act);
        }
    }
}

void TopologyBuilder::show_paths(const Paths& paths) {
    const auto lay = [&](const Path& path, const char* name, const SceneLink& look) {
        each_path_link(path, [&](SceneLink& link, unsigned side) {
            if (!link.arrows[0] && !link.arrows[1]) {
                link.color = look.color;
                link.glow = look.glow;
                link.width = look.width;
                link.pen = look.pen;
                link.faded = false;
                link.arrows.at(side) = look.arrows[0];
                scene_.explain(name, look);
            }
        });
    };
    const QColor back = theme().series[5];
    lay(paths.there, "Path",
        {.color = theme().accent, .glow = theme().accent, .width = 2.6, .arrows = {true, false}});
    if (paths.back) {
        lay(*paths.back, "Way back, where it differs",
            {.color = back, .width = 2.2, .arrows = {true, false}});
    }
    if (paths.unchanged) {
        lay(*paths.unchanged, "Path without the what-if",
            {.color = theme().accent, .width = 2, .pen = Qt::DotLine});
    }
    for (const PathHop& hop : paths.there.hops) {
        SceneNode* node = node_at(NodeId(hop.router));
        if (node != nullptr && (hop.fate == PathHop::Fate::dropped || hop.fate == PathHop::Fate::looped)) {
            node->halo = theme().error;
            node->subtitle = qt(to_string(hop.fate));
        } else if (node != nullptr &&
                   (hop.router == paths.there.from || hop.fate == PathHop::Fate::delivered)) {
            node->halo = theme().accent;
        }
    }
}

template <typename Act>
void TopologyBuilder::each_supposed_link(RouterId from, RouterId to, const WhatIf::Via& via, Act act) {
    bool found = false;
    each_link_or_attachment(
        NodeId(from), via.lan.value_or(NodeId(to)), [&](SceneLink& link, unsigned side, int stage) {
            const LinkEnd& end =
                drawing_.links[static_cast<std::size_t>(&link - scene_.links.data())].ends.at(side);
            if (stage == 0 && (!via.near || (!found && !link.crossed && end.listed() &&
                                             is_same_parallel(*end.link, *via.near)))) {
                found = true;
                act(link, side);
            }
        });
}

void TopologyBuilder::show_what_if(const WhatIf& what_if) {
    for (const RouterId router : what_if.failed_routers) {
        if (SceneNode* node = node_at(NodeId(router))) {
            node->crossed = node->ghost = true;
            scene_.explain("Failed router",
                           SceneNode{.color = theme().router, .ghost = true, .crossed = true});
        }
    }
    const SceneLink failed{.color = theme().error, .pen = Qt::DashLine, .crossed = true};
    for (const auto& [one, other, via] : what_if.failed_links) {
        each_supposed_link(one, other, via, [&](SceneLink& link, unsigned /*side*/) {
            link.color = failed.color;
            link.pen = failed.pen;
            link.crossed = true;
            link.metrics = {};
            scene_.explain("Failed link", failed);
        });
    }
    for (const WhatIf::Metric& change : what_if.metrics) {
        each_supposed_link(change.from, change.to, change.via, [&](SceneLink& link, unsigned side) {
            if (link.metrics.at(side) && link.metrics.at(side) != change.metric) {
                link.former_metrics.at(side) = std::exchange(link.metrics.at(side), change.metric);
            }
        });
    }
}

void TopologyBuilder::show_pick(const Pick& pick) {
    if (pick.far_end) {
        each_link(pick.node, *pick.far_end, [&](SceneLink& link, unsigned /*side*/) {
            link.glow = link.parallel == pick.parallel ? theme().accent : link.glow;
        });
    } else if (SceneNode* node = node_at(pick.node)) {
        node->halo = theme().accent;
    }
}

}  // namespace lsdbscope::gui
