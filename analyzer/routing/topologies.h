#pragma once

#include <map>

#include "analyzer/routing/offers.h"
#include "analyzer/routing/spf.h"

namespace lsdbscope {

/// A view's graphs and prefix indexes, each built when first needed. Not for several threads at once.
class Topologies {
public:
    Topologies(View view, std::optional<Aii> slice);
    Topologies(const Topologies&) = delete;
    Topologies& operator=(const Topologies&) = delete;

    const View& view() const { return view_; }
    const History& history() const { return view_.history(); }
    std::optional<Aii> slice() const { return slice_; }

    const Graph& graph(DatabaseId database, TopologyId topology = standard_topology) const;
    const OfferIndex& node_offers(DatabaseId database) const;
    const OfferIndex& lsa_offers(DatabaseId database, std::uint8_t type) const;
    /// The routers that are a way out of an IS-IS area: attached (ISO 10589 §7.2.9.1), and not overloaded.
    const std::vector<NodeIndex>& exits(DatabaseId database, TopologyId topology) const;
    /// Whether a level above this one exists. Without one, ATT and the up/down bit mean nothing there.
    bool has_level_above(Level level) const { return level == Level::l1 || level < top_level_; }

private:
    View view_;
    std::optional<Aii> slice_;
    Level top_level_ = Level::l2;
    mutable std::map<std::pair<DatabaseId, TopologyId>, Graph> graphs_;
    mutable std::map<std::pair<DatabaseId, std::uint8_t>, OfferIndex> offers_;
    mutable std::map<std::pair<DatabaseId, TopologyId>, std::vector<NodeIndex>> exits_;
};

/// A router's table, ordered by prefix and then level. `nodes` are its nodes, one for each level or area.
std::vector<Route> isis_routes(const Topologies& topologies, std::span<const NodeIndex> nodes,
                               const Selection& selection);
std::vector<Route> ospf_routes(const Topologies& topologies, std::span<const NodeIndex> nodes,
                               const Selection& selection);

/// The topology that an IS-IS router takes this family's routes from.
TopologyId topology_for(const NodeState& router, Family family);

}  // namespace lsdbscope
