#pragma once

#include "analyzer/query/network.h"
#include "analyzer/routing/labels.h"
#include "analyzer/routing/topologies.h"
#include "analyzer/routing/what_if.h"

namespace lsdbscope {

struct RoutingOptions {
    Time at = end_of_time;  ///< anything past the capture's end is its end
    std::optional<Aii> slice;
    WhatIf what_if;
    /// The RFC 8202 or RFC 6549 instance; by default, a router's lowest.
    std::optional<std::uint16_t> instance;
    /// Route as if no zone hid anything, to compare with.
    bool see_through_zones = false;
    /// A what-if about a link that is not there at this time is a caveat, not an error.
    bool allow_missing_links = false;
};

/// How one route differs between two tables; a side without the route is null.
struct RouteChange {
    std::optional<Route> before;
    std::optional<Route> after;
};

/// Answers routing questions about one time, as each router would. It keeps the graphs that it builds, so
/// later questions are cheaper; use one object from one thread.
class Routing {
public:
    /// Throws Error for a what-if about a link that is not there.
    Routing(const Network& network, RoutingOptions options = {});

    const Network& network() const { return *network_; }
    const RoutingOptions& options() const { return options_; }

    /// The router's table, by prefix and then level; or only the routes that cover one address.
    /// Empty if the router is out of SPF: see `why_no_table`.
    std::vector<Route> routes(RouterId router, const Selection& selection = std::nullopt) const;
    /// A sentence; or empty if the router has a table.
    std::string why_no_table(RouterId router) const;
    /// For a route in a slice: what the router does with the label towards one of its next hops.
    std::optional<OutLabel> label(RouterId router, const Route& route, RouterId next_hop) const;
    /// What a what-if would make routers originate anew, and was not recomputed. Sentences.
    std::vector<std::string> caveats() const;
    /// With `allow_missing_links`: a sentence for each.
    const std::vector<std::string>& missing_links() const { return missing_links_; }

    /// The databases as this router holds them, with the what-if applied.
    const Topologies& topologies(RouterId router) const;
    /// With every zone seen from inside: the links as they really are.
    const Topologies& real_topologies() const;
    /// The router's nodes that can take part in SPF, one for each level or area.
    std::vector<NodeIndex> nodes_of(RouterId router) const;

private:
    const Topologies& seen_from(const std::vector<const Zone*>& inside) const;

    const Network* network_;
    RoutingOptions options_;
    std::vector<std::string> missing_links_;
    mutable std::map<std::vector<const Zone*>, Topologies> topologies_;
};

/// The installed routes that differ in metric, type or next hops, by prefix.
std::vector<RouteChange> compare_routes(const std::vector<Route>& before, const std::vector<Route>& after);

}  // namespace lsdbscope
