#include <array>

#include "analyzer/base/containers.h"
#include "analyzer/routing/topologies.h"
#include "analyzer/wire/isis/numbers.h"

namespace lsdbscope {
namespace {

/// RFC 5305 §3, §4: a prefix with a higher metric is not for SPF, and no path costs more.
constexpr Cost max_path_metric = 0xFE000000;

/// Lower is better. RFC 5302 §3.2 with the corrections of RFC 7775, carried on to eight levels: internal
/// metrics before external ones; within each, routes that did not come down, lowest level first, and then
/// those that did, highest level first. A router's own prefixes come before all.
unsigned preference_of(const Route& route) {
    const unsigned level = number_of(route.level);
    if (route.next_hops.empty()) {
        return level;
    }
    const bool from_above = route.type == RouteType::leaked_down || route.type == RouteType::attached_default;
    const unsigned kind = route.type == RouteType::attached_default ? 3 : (route.external_metric ? 2 : 1);
    return kind * 32 + (from_above ? 31 - level : level);
}

/// The order of `preference_of` within one level, for an offer that is not yet a route. An external metric
/// outweighs the distance to its advertiser (RFC 1195 §3.10.2).
struct OfferRank {
    bool learnt = true;
    bool external = false;
    bool down = false;
    std::uint32_t external_metric = 0;
    Cost metric = infinite_cost;

    auto operator<=>(const OfferRank&) const = default;
};

/// Of several, the one for plain SPF. An ordinary SID of a flexible algorithm belongs to other paths (RFC
/// 8667 §2.1).
const Sid* sid_in_slice(const Reach& reach, Aii slice) {
    constexpr std::uint8_t strict_spf = 1;
    const Sid* best = nullptr;
    for (const Sid& sid : reach.sids) {
        if (sid.aii.value_or(0) == slice && (sid.aii || sid.algorithm <= strict_spf) &&
            (best == nullptr || sid.algorithm < best->algorithm)) {
            best = &sid;
        }
    }
    return best;
}

/// One router at one level.
class LevelRouter {
public:
    LevelRouter(const Topologies& topologies, NodeIndex root, const Selection& selection)
        : topologies_(topologies),
          root_(root),
          state_(*topologies.view().state(root)),
          database_(topologies.history().nodes[root].database),
          level_(topologies.history().databases[database_].level),
          selection_(selection),
          ipv6_topology_(topology_for(state_, Family::ipv6)) {}

    /// Appends the level's routes in prefix order. `lower` holds those of the levels below, also in order.
    void add_routes(std::span<const Route> lower, std::vector<Route>& routes) {
        const OfferIndex& index = topologies_.node_offers(database_);
        routes.reserve(selection_ ? 0 : index.prefix_count() + 2);
        index.each_prefix(selection_, [&](std::span<const Offer> offers) {
            // Each offer's details lie with its LSP, all over the heap.
            constexpr std::ptrdiff_t lookahead = 16;
            if (index.all().data() + index.all().size() - offers.data() > lookahead) {
                __builtin_prefetch(offers.data()[lookahead].reach);
            }
            add_best_of(offers, lower, routes);
        });
        for (const Family family : {Family::ipv4, Family::ipv6}) {
            add_default(family, routes);
        }
    }

private:
    TopologyId topology(Family family) const {
        return family == Family::ipv6 ? ipv6_topology_ : standard_topology;
    }

    const Spf& spf(TopologyId topology_id) {
        std::optional<Spf>& slot = spfs_.at(topology_id == standard_topology ? 0 : 1);
        if (!slot) {
            slot.emplace(topologies_.graph(database_, topology_id), root_,
                         selection_ ? Spf::Need::few_nodes : Spf::Need::all_nodes);
        }
        return *slot;
    }

    void add_best_of(std::span<const Offer> offers, std::span<const Route> lower,
                     std::vector<Route>& routes) {
        std::optional<OfferRank> best;
        for (const Offer& offer : offers) {
            const OfferRank rank = rank_of(offer, lower);
            if (rank.metric == infinite_cost || (best && rank > *best)) {
                continue;
            }
            NextHops hops = rank.learnt ? spf(offer.reach->topology).way_to(offer.node).hops : NextHops();
            if (rank == best) {
                routes.back().next_hops.add(hops);
                continue;
            }
            Route& route = best ? routes.back() : routes.emplace_back();
            best = rank;
            route.prefix = offer.prefix;
            route.type = rank.down ? RouteType::leaked_down
                                   : (offer.reach->external ? RouteType::external : RouteType::internal);
            route.level = level_;
            route.database = database_;
            route.metric = rank.metric;
            route.external_metric = rank.external ? std::optional(offer.metric) : std::nullopt;
            route.next_hops = std::move(hops);
            route.source = offer.source;
            route.sid = topologies_.slice() ? sid_in_slice(*offer.reach, *topologies_.slice()) : nullptr;
        }
    }

    /// Its metric is `infinite_cost` if the offer gives no route.
    OfferRank rank_of(const Offer& offer, std::span<const Route> lower) {
        const Reach& reach = *offer.reach;
        const auto slice = topologies_.slice();
        if (reach.topology != topology(offer.prefix.family()) || offer.metric > max_path_metric ||
            (slice && sid_in_slice(reach, *slice) == nullptr)) {
            return {};
        }
        // RFC 5302 §3.3: an internal prefix with an external metric is ignored.
        if (reach.external_metric && !reach.external) {
            return {};
        }
        const bool down = reach.down && topologies_.has_level_above(level_);
        if (offer.node == root_) {
            return down || passes_on(offer.prefix, lower)
                       ? OfferRank()
                       : OfferRank{.learnt = false, .metric = offer.metric};
        }
        const Spf& paths = spf(reach.topology);
        const Cost cost = paths.cost_to(offer.node);
        // RFC 1195 §4.3: a pseudonode has no prefixes.
        if (cost == infinite_cost || paths.graph().id(paths.graph().vertex(offer.node)).is_lan()) {
            return {};
        }
        return {true, reach.external_metric, down, reach.external_metric ? offer.metric : 0,
                std::min(cost + offer.metric, max_path_metric)};
    }

    /// A prefix that the router learns at a lower level, and only re-advertises here, is not its own.
    static bool passes_on(const Prefix& prefix, std::span<const Route> lower) {
        auto route = std::partition_point(lower.begin(), lower.end(),
                                          [&](const Route& other) { return other.prefix < prefix; });
        bool learnt = false;
        for (; route != lower.end() && route->prefix == prefix; ++route) {
            if (route->next_hops.empty()) {
                return false;
            }
            learnt = learnt || route->type == RouteType::internal || route->type == RouteType::external;
        }
        return learnt;
    }

    static bool speaks(const NodeState& router, Family family) {
        const auto& protocols = router.advert().protocols;
        return family == Family::ipv4 ? protocols.empty() || contains(protocols, isis::nlpid_ipv4)
                                      : contains(protocols, isis::nlpid_ipv6);
    }

    /// Towards the nearest attached routers, unless this one is attached or a default is advertised.
    void add_default(Family family, std::vector<Route>& routes) {
        const TopologyId topology_id = topology(family);
        if (topologies_.slice() || (selection_ && selection_->family != family) ||
            state_.attached(topology_id) || !speaks(state_, family)) {
            return;
        }
        Route route{.prefix = Prefix::default_route(family),
                    .type = RouteType::attached_default,
                    .level = level_,
                    .database = database_,
                    .metric = infinite_cost};
        for (const NodeIndex exit : topologies_.exits(database_, topology_id)) {
            const Way way = spf(topology_id).way_to(exit);
            if (way.cost < route.metric) {
                route.metric = way.cost;
                route.next_hops = way.hops;
                route.source = topologies_.view().state(exit)->primary;
            } else if (way.cost == route.metric) {
                route.next_hops.add(way.hops);
            }
        }
        const auto place = std::partition_point(
            routes.begin(), routes.end(), [&](const Route& other) { return other.prefix < route.prefix; });
        if (route.source != nullptr && (place == routes.end() || place->prefix != route.prefix)) {
            routes.insert(place, std::move(route));
        }
    }

    const Topologies& topologies_;
    NodeIndex root_;
    const NodeState& state_;
    DatabaseId database_;
    Level level_;
    const Selection& selection_;
    TopologyId ipv6_topology_;
    std::array<std::optional<Spf>, 2> spfs_;
};

void mark_best(std::vector<Route>& routes) {
    for (auto first = routes.begin(); first != routes.end();) {
        const auto last = std::find_if(first, routes.end(),
                                       [&](const Route& route) { return route.prefix != first->prefix; });
        const auto best = std::min_element(first, last, [](const Route& left, const Route& right) {
            return preference_of(left) < preference_of(right);
        });
        for (; first != last; ++first) {
            first->best = first == best;
        }
    }
}

}  // namespace

std::vector<Route> isis_routes(const Topologies& topologies, std::span<const NodeIndex> nodes,
                               const Selection& selection) {
    std::vector<Route> routes;
    for (const NodeIndex node : nodes) {
        std::vector<Route> level;
        LevelRouter(topologies, node, selection).add_routes(routes, level);
        if (routes.empty()) {
            routes = std::move(level);
            continue;
        }
        const auto middle = routes.insert(routes.end(), std::make_move_iterator(level.begin()),
                                          std::make_move_iterator(level.end()));
        std::inplace_merge(routes.begin(), middle, routes.end(),
                           [](const Route& left, const Route& right) { return left.prefix < right.prefix; });
    }
    if (nodes.size() > 1) {
        mark_best(routes);
    }
    return routes;
}

}  // namespace lsdbscope
