#pragma once

#include <map>

#include "analyzer/lsdb/history.h"

/// What the analyzer knows of one topology-transparent zone, IS-IS or OSPF, over the whole capture.
namespace lsdbscope {

enum class ZoneModel : std::uint8_t { node, mesh };

/// What one router says of its place in one zone, from some time on.
struct Membership {
    Time from{};
    FrameRef frame;
    bool claimed = false;  ///< false once the router no longer names the zone
    bool edge = false;
    bool migrated = false;  ///< its own Z flag
    bool single_node = false;
    ZoneOperation operation = ZoneOperation::none;  ///< in OSPF, only for the router that gave the command
    /// Zone ISN entries from all fragments; or all links of the TTZ Router TLV, and its stubs.
    std::vector<const Link*> links;
    std::vector<const Reach*> stubs;
    bool lists_links = false;
    const Instance* source = nullptr;
};

/// A router's word on one link: a Zone TLV in its hellos, or an OSPF discovery LSA.
struct LinkClaim {
    RouterId router;
    CircuitId circuit{};
    ZoneId zone = 0;
    bool edge = false;
    bool migrated = false;
    FrameRef frame;
    Time until{};
};

/// An operation that a router newly shows.
struct ZoneCommand {
    FrameRef frame;
    RouterId router;
    ZoneOperation operation = ZoneOperation::none;
    const Instance* instance = nullptr;
    /// What it showed before, where the capture proves it: a first instance, or consecutive sequence numbers.
    std::optional<ZoneOperation> proven_previous;
};

/// The zone is hidden from its first Z flag until a rollback starts.
struct Migration {
    FrameRef frame;
    Time until = end_of_time;

    bool covers(Time time) const { return time >= frame.time && time < until; }
};

/// One hello of the adjacency transfer (draft §4.1.4) or its rollback (§5.2).
struct TransferStep {
    FrameRef frame;
    CircuitId circuit{};
    RouterId edge;
    RouterId neighbor;
    bool rollback = false;
    /// 1 the edge asks, 2 the neighbor agrees, 3 the edge changes its ID, 4 the neighbor follows, 5 the edge
    /// goes on.
    unsigned step = 0;
    RouterId named;  ///< the ID that the adjacency moves to, as this hello gives it
};

enum class VirtualNodeSource : std::uint8_t { setting, hello, derived, zone_id, topology };

/// A frame that shows zone-internal state on a link with an outside router.
struct Escape {
    Sighting sighting;
    RouterId outsider;
};

/// One LSP or LSA instance that belongs inside a zone, and was seen outside.
struct Leak {
    enum class Kind : std::uint8_t {
        internal_router,
        internal_lan,
        edge_links,  ///< node model: an edge's LSP with its zone links
        ttz_lsa,
    };

    const Instance* instance = nullptr;
    Kind kind = Kind::internal_router;
    /// Flooded before the migration, so no fault: the copy merely lingers outside.
    bool stale = false;
    std::vector<Escape> escapes;  ///< in time order; for each link, the first
};

struct Zone {
    ZoneId id = 0;
    DatabaseId database{};
    ZoneEncoding encoding = ZoneEncoding::isis_draft_00;
    std::map<NodeIndex, std::vector<Membership>> members;  ///< whoever was one at any time
    std::vector<ZoneCommand> commands;                     ///< in time order
    std::vector<Migration> migrations;
    std::vector<TransferStep> transfers;  ///< in time order
    std::vector<Leak> leaks;              ///< in the order of their first escape
    std::optional<RouterId> virtual_node;
    VirtualNodeSource virtual_node_source = VirtualNodeSource::setting;
    /// A link between two members was captured. Otherwise what members said after migrating is unknown.
    bool seen_inside = false;

    /// Null unless the node claims membership then.
    const Membership* member_at(NodeIndex node, Time time) const;
    /// Null unless the zone is hidden then.
    const Migration* migration_at(Time time) const;
    /// What most members say, counting those that have migrated if there are any. OSPF knows only the mesh.
    ZoneModel model_at(Time time) const;
    /// Whether the member works as part of the hidden zone. The later IS-IS drafts have no flag for it.
    bool has_migrated(const Membership& member, Time time) const;
};

/// Null if the zone has no virtual node, or no LSP lists or comes from it.
std::optional<NodeIndex> virtual_node_of(const History& history, const Zone& zone);

/// Whether the capture proves what came before the instance: it is the first of its entry, or its predecessor
/// was seen.
bool follows_directly(const History& history, const Instance& instance);

/// "node" or "mesh"
std::string to_string(ZoneModel model);
/// "IS-IS draft -00 (Zone TLV)", "OSPF"
std::string to_string(ZoneEncoding encoding);
/// "from the Adjacent Node ID TLV"
std::string to_string(VirtualNodeSource source);

}  // namespace lsdbscope
