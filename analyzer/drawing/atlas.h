#pragma once

#include "analyzer/query/network.h"

namespace lsdbscope {

/// A router or LAN in a drawing. It is the same at all times, so positions stay put.
enum class SpotId : std::uint32_t {};

/// A router across its levels or areas; or a LAN across those, and across changes of its DIS or DR.
struct Spot {
    NodeId id;  ///< for a LAN, the first that it had
    std::vector<NodeIndex> nodes;
    const Zone* zone = nullptr;  ///< that it was ever a member or the virtual node of
    bool virtual_node = false;
    /// The area that it is drawn with: its lowest level, or its OSPF area other than the backbone.
    DatabaseId home{};
};

/// Everything that ever existed in one database, or in all. Make it once, and draw any number of times from
/// it. It never changes, so threads may share it.
class Atlas {
public:
    explicit Atlas(const Network& network, std::optional<DatabaseId> database = std::nullopt);

    const Network& network() const { return *network_; }
    const History& history() const { return network_->history(); }
    const std::vector<DatabaseId>& databases() const { return databases_; }

    /// Ordered by `Spot::id`.
    const IdVector<SpotId, Spot>& spots() const { return spots_; }
    /// The pairs that a link or a failed adjacency ever joined, the lower first, sorted. Mesh links do not
    /// count.
    const std::vector<std::pair<SpotId, SpotId>>& ties() const { return ties_; }

    /// `no_id` for a node of another database.
    SpotId spot_of(NodeIndex node) const { return spot_of_[node]; }
    /// `no_id` if there is none.
    SpotId find(NodeId id) const;

    /// Equal for the nodes of one database that links joined at some time or other.
    std::size_t island_of(NodeIndex node) const { return island_of_[node]; }
    /// Whether something that the node's zone should hide had got out by then.
    bool has_leaked(NodeIndex node, Time time) const;
    /// At no time overloaded, a boundary node or the end of a virtual link. Looking that up anew in every LSP
    /// would take half the time of a drawing.
    bool is_ordinary(NodeIndex node) const { return !special_[index_of(node)]; }

private:
    void add_spots();
    void add_ties();
    void add_zone(const Zone& zone);

    const Network* network_;
    std::vector<DatabaseId> databases_;
    IdVector<SpotId, Spot> spots_;
    std::vector<std::pair<SpotId, SpotId>> ties_;
    IdVector<NodeIndex, SpotId> spot_of_;
    IdVector<NodeIndex, std::size_t> island_of_;
    std::vector<std::pair<NodeId, SpotId>> by_id_;
    std::map<NodeIndex, Time> leaked_since_;
    std::vector<bool> special_;  ///< by node
};

}  // namespace lsdbscope
