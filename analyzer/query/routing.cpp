#include "analyzer/query/routing.h"

#include <fmt/core.h>

#include "analyzer/base/containers.h"
#include "analyzer/extensions/zones/views.h"

namespace lsdbscope {
namespace {

/// Outside a single-node zone, a link to an edge is a link to the virtual node.
void translate_for_outside(const Zones& zones, const Zone& zone, Time time, WhatIf& what_if) {
    if (!zone.virtual_node || zone.migration_at(time) == nullptr) {
        return;
    }
    const auto as_seen = [&](RouterId router) {
        return zones.side_of(zone, router, time) == ZoneSide::inside ? *zone.virtual_node : router;
    };
    // A neighbor that has links to several edges keeps the others.
    const auto edges_beside = [&](RouterId router) {
        const auto node = zones.history().find_node(zone.database, NodeId(router));
        return std::count_if(zone.members.begin(), zone.members.end(), [&](const auto& member) {
            const NodeState* state = zones.history().nodes[member.first].usable_at(time);
            return node && state != nullptr && state->lists(*node);
        });
    };
    const auto add_failure = [&](RouterId edge, RouterId neighbor, const std::optional<Link>& neighbors_end) {
        if (as_seen(edge) != edge && as_seen(neighbor) == neighbor && edges_beside(neighbor) == 1) {
            what_if.failed_links.push_back({neighbor, *zone.virtual_node, {.near = neighbors_end}});
        }
    };
    for (const WhatIf::FailedLink& link : std::vector(what_if.failed_links)) {
        add_failure(link.one, link.other, link.via.far);
        add_failure(link.other, link.one, link.via.near);
    }
    for (const RouterId router : what_if.failed_routers) {
        const auto node = zones.history().find_node(zone.database, NodeId(router));
        for (const Arc& arc : node ? real_arcs(zones, zone, *node, time) : std::vector<Arc>()) {
            add_failure(router, arc.link->neighbor.router(), std::nullopt);
        }
    }
    for (const WhatIf::Metric& change : std::vector(what_if.metrics)) {
        what_if.metrics.push_back({as_seen(change.from), as_seen(change.to), change.metric, change.via});
    }
}

bool is_same_route(const Route& left, const Route& right) {
    return std::tie(left.metric, left.external_metric, left.type, left.level, left.next_hops) ==
           std::tie(right.metric, right.external_metric, right.type, right.level, right.next_hops);
}

bool passes_prefixes_between_levels(const History& history, Time time) {
    return std::any_of(history.nodes.begin(), history.nodes.end(), [&](const Node& node) {
        const NodeState* state = node.usable_at(time);
        return state != nullptr && node.id.router().protocol() == Protocol::isis && state->advert().attached;
    });
}

bool has_ospf_areas(const History& history) {
    return std::any_of(history.entries.begin(), history.entries.end(), [](const Entry& entry) {
        return entry.key.protocol == Protocol::ospf && entry.key.type == ospf::lsa_type::summary;
    });
}

}  // namespace

Routing::Routing(const Network& network, RoutingOptions options)
    : network_(&network), options_(std::move(options)) {
    options_.at = std::min(options_.at, network.history().end);
    if (!options_.what_if.empty()) {
        View real(network.history(), options_.at);
        for (const Zone& zone : network.zones().all()) {
            show_inside(network.zones(), zone, real);
        }
        missing_links_ = check_what_if(options_.what_if, real);
    }
    if (!missing_links_.empty() && !options_.allow_missing_links) {
        throw Error(missing_links_.front());
    }
}

const Topologies& Routing::seen_from(const std::vector<const Zone*>& inside) const {
    if (const auto known = topologies_.find(inside); known != topologies_.end()) {
        return known->second;
    }
    const Zones& zones = network_->zones();
    View view(network_->history(), options_.at);
    WhatIf what_if = options_.what_if;
    for (const Zone& zone : zones.all()) {
        if (!contains(inside, &zone)) {
            show_outside(zones, zone, view);
            translate_for_outside(zones, zone, options_.at, what_if);
        }
    }
    for (const Zone* zone : inside) {
        show_inside(zones, *zone, view);
    }
    apply_what_if(what_if, view);
    return topologies_.try_emplace(inside, std::move(view), options_.slice).first->second;
}

const Topologies& Routing::real_topologies() const {
    std::vector<const Zone*> all;
    for (const Zone& zone : network_->zones().all()) {
        all.push_back(&zone);
    }
    return seen_from(all);
}

const Topologies& Routing::topologies(RouterId router) const {
    if (options_.see_through_zones) {
        return real_topologies();
    }
    std::vector<const Zone*> inside;
    for (const Zone& zone : network_->zones().all()) {
        const auto node = network_->history().find_node(zone.database, NodeId(router));
        if (node && zone.member_at(*node, options_.at) != nullptr) {
            inside.push_back(&zone);
        }
    }
    return seen_from(inside);
}

std::vector<NodeIndex> Routing::nodes_of(RouterId router) const {
    const History& history = network_->history();
    const Router* known = history.router(router);
    const View& view = topologies(router).view();
    std::vector<NodeIndex> nodes;
    for (std::size_t i = 0; known != nullptr && i < known->nodes.size(); ++i) {
        const NodeIndex node = known->nodes[i];
        const isis::InstanceTag tag = history.database_of(node).tag;
        const bool wanted = nodes.empty() ? options_.instance.value_or(tag.instance) == tag.instance
                                          : history.database_of(nodes.front()).tag == tag;
        if (wanted && view.state(node) != nullptr) {
            nodes.push_back(node);
        }
    }
    return nodes;
}

std::vector<Route> Routing::routes(RouterId router, const Selection& selection) const {
    const std::vector<NodeIndex> nodes = nodes_of(router);
    if (nodes.empty()) {
        return {};
    }
    if (router.protocol() == Protocol::isis) {
        return isis_routes(topologies(router), nodes, selection);
    }
    return options_.slice ? std::vector<Route>() : ospf_routes(topologies(router), nodes, selection);
}

std::string Routing::why_no_table(RouterId router) const {
    const History& history = network_->history();
    const std::string who = history.label(router);
    const bool isis = router.protocol() == Protocol::isis;
    if (options_.slice && !isis) {
        return who + " runs OSPF, which has no slices";
    }
    if (!nodes_of(router).empty()) {
        return {};
    }
    if (contains(options_.what_if.failed_routers, router)) {
        return who + " is one of the failed routers";
    }
    const char* primary = isis ? "LSP number 0" : "router LSA";
    const Router* known = history.router(router);
    for (std::size_t i = 0; known != nullptr && i < known->nodes.size(); ++i) {
        const Node& node = history.nodes[known->nodes[i]];
        const auto usable = std::find_if(node.states.begin(), node.states.end(),
                                         [](const NodeState& state) { return state.usable(); });
        if (options_.instance && *options_.instance != history.databases[node.database].tag.instance) {
            continue;
        }
        if (usable != node.states.end()) {
            return usable->from > options_.at
                       ? fmt::format("the {} of {} is first seen later, at {}", primary, who,
                                     iso_time(usable->from))
                       : fmt::format("the {} of {} has been withdrawn or has expired", primary, who);
        }
        if (!node.states.empty()) {
            return fmt::format("{} is out of SPF: its {} was not captured, and the rest counts only with it",
                               who, primary);
        }
    }
    const std::string where = options_.instance ? fmt::format(" in instance {}", *options_.instance) : "";
    return fmt::format("no {} of {} was captured{}", isis ? "LSP" : "router LSA", who, where);
}

std::optional<OutLabel> Routing::label(RouterId router, const Route& route, RouterId next_hop) const {
    const History& history = network_->history();
    const auto node = history.find_node(route.database, NodeId(next_hop));
    const NodeState* neighbor = node ? topologies(router).view().state(*node) : nullptr;
    if (route.sid == nullptr || neighbor == nullptr) {
        return std::nullopt;
    }
    // With several advertisers, the neighbor's own SID says whether to pop.
    for (const Offer& offer : topologies(router).node_offers(route.database).of(route.prefix)) {
        for (const Sid& sid : offer.reach->sids) {
            if (offer.node == *node && sid.aii == route.sid->aii && sid.algorithm == route.sid->algorithm &&
                !offer.reach->readvertised) {
                return out_label(sid, route.prefix.family(), *neighbor, true);
            }
        }
    }
    return out_label(*route.sid, route.prefix.family(), *neighbor, false);
}

std::vector<std::string> Routing::caveats() const {
    std::vector<std::string> caveats = missing_links_;
    if (options_.what_if.empty()) {
        return caveats;
    }
    const History& history = network_->history();
    if (has_ospf_areas(history)) {
        caveats.emplace_back(
            "summary LSAs, virtual link costs and NSSA translations are as captured: area border routers "
            "would originate new ones");
    }
    if (passes_prefixes_between_levels(history, options_.at)) {
        caveats.emplace_back(
            "attached bits and prefixes leaked between levels are as captured: the routers between levels "
            "might change them");
    }
    for (const Zone& zone : network_->zones().all()) {
        if (zone.migration_at(options_.at) != nullptr) {
            caveats.push_back(fmt::format(
                "the {} of zone {} are as captured: routers outside would learn of changes inside from new "
                "ones",
                zone.model_at(options_.at) == ZoneModel::mesh ? "mesh metrics and exported prefixes"
                                                              : "exported prefixes",
                zone.id));
        }
    }
    return caveats;
}

std::vector<RouteChange> compare_routes(const std::vector<Route>& before, const std::vector<Route>& after) {
    std::vector<RouteChange> changes;
    const auto installed = [](const Route& route) { return route.best; };
    auto old_route = std::find_if(before.begin(), before.end(), installed);
    auto new_route = std::find_if(after.begin(), after.end(), installed);
    while (old_route != before.end() || new_route != after.end()) {
        const bool has_old =
            old_route != before.end() && (new_route == after.end() || old_route->prefix <= new_route->prefix);
        const bool has_new =
            new_route != after.end() && (old_route == before.end() || new_route->prefix <= old_route->prefix);
        if (!has_old || !has_new || !is_same_route(*old_route, *new_route)) {
            changes.push_back({has_old ? std::optional(*old_route) : std::nullopt,
                               has_new ? std::optional(*new_route) : std::nullopt});
        }
        old_route = has_old ? std::find_if(old_route + 1, before.end(), installed) : old_route;
        new_route = has_new ? std::find_if(new_route + 1, after.end(), installed) : new_route;
    }
    return changes;
}

}  // namespace lsdbscope
