#pragma once

#include "analyzer/audit/finding.h"
#include "analyzer/drawing/atlas.h"

/// The topology at one time, as any toolkit or file format would draw it.
namespace lsdbscope {

/// Inside shows the real routers and links of each zone; outside, the virtual node or the mesh.
enum class ZoneView : std::uint8_t { inside, outside };

enum class NodeKind : std::uint8_t { router, lan, zone_edge, zone_internal, virtual_node };

enum class Presence : std::uint8_t {
    live,
    hearsay,  ///< others list it, and nothing usable of its own has been captured
    cut_off,  ///< its LSP or LSA is still held, but the larger part of the network has no way to it
    dead,     ///< others still list it, and its own LSP or LSA was purged or has expired
};

/// Set by `compare_drawings` only.
enum class Difference : std::uint8_t { none, added, removed, changed };

/// The findings on a node or link. Set by `mark_findings` only.
struct Mark {
    std::optional<Severity> severity;     ///< the gravest
    std::vector<std::uint32_t> findings;  ///< indexes into the list that was given
};

struct DrawnNode {
    SpotId spot{};
    NodeId id;         ///< as it is called at this time; History::name gives its label
    NodeIndex node{};  ///< one of its nodes: a usable one if there is any
    NodeKind kind = NodeKind::router;
    Presence presence = Presence::live;
    bool overloaded = false;  ///< the overload bit, or OSPF's maximum metric on every link
    bool boundary = false;    ///< advertises itself as a boundary node
    bool border = false;      ///< runs several of the levels or areas drawn
    bool leaked = false;      ///< its zone should hide it, and did not
    Difference difference = Difference::none;
    Mark mark;
};

/// What one end says of a link.
struct LinkEnd {
    SpotId spot{};
    std::uint32_t metric = 0;    ///< from this end towards the other; a LAN's is 0
    const Link* link = nullptr;  ///< its AIIs, addresses and SIDs; null if this end does not list the link
    const Instance* source = nullptr;

    bool listed() const { return link != nullptr; }
    std::span<const Aii> aiis() const { return listed() ? std::span(link->aiis) : std::span<const Aii>(); }
};

/// One link, however many levels and topologies it runs. The ends are those of the highest level and the
/// lowest topology.
struct DrawnLink {
    std::array<LinkEnd, 2> ends;  ///< the lower spot first
    DatabaseId database{};
    LevelSet levels;
    bool one_way = false;        ///< the end that does not list it is known to say nothing of it
    bool mesh = false;           ///< stands for a path through a zone
    bool virtual_link = false;   ///< OSPF
    std::uint32_t parallel = 0;  ///< its place among the `parallels` links between these two
    std::uint32_t parallels = 1;
    Difference difference = Difference::none;
    std::array<LinkEnd, 2> ends_before;  ///< where `difference` is `changed`
    Mark mark;

    /// What links are ordered by.
    std::pair<SpotId, SpotId> spots() const { return {ends[0].spot, ends[1].spot}; }
};

/// Nodes that belong together.
struct Region {
    const Zone* zone = nullptr;  ///< null for an area
    DatabaseId database{};
    std::string name;  ///< "zone 600", or the database's
    std::vector<SpotId> spots;
};

struct Drawing {
    const Atlas* atlas = nullptr;
    Time time{};
    std::vector<DrawnNode> nodes;  ///< by spot
    std::vector<DrawnLink> links;  ///< by their ends
    /// The areas, if several are drawn (the top level and the OSPF backbone are no region); then the zones.
    std::vector<Region> regions;

    /// Null if the spot is not drawn at this time.
    const DrawnNode* find(SpotId spot) const;
    /// The two may be given in either order.
    std::span<const DrawnLink> links_between(SpotId one, SpotId other) const;
};

/// A time past the capture's end is its end.
Drawing draw(const Atlas& atlas, Time time, ZoneView zone_view = ZoneView::inside);

enum class MarkWhich : std::uint8_t { active, all };

/// Marks each finding's links, and its routers.
void mark_findings(Drawing& drawing, std::span<const Finding> findings, MarkWhich which = MarkWhich::active);

/// `after` with what `before` had besides, and each node's and link's `difference` set. Both are of one
/// atlas.
Drawing compare_drawings(const Drawing& before, Drawing after);

/// At most `most` nodes: the `seeds` first, then those nearest to them; with the links among them.
Drawing excerpt(const Drawing& drawing, std::span<const SpotId> seeds, std::size_t most);

/// "router", "lan", "zone-edge", "zone-internal" or "virtual-node"
std::string to_string(NodeKind kind);
/// "live", "hearsay", "unreachable" or "dead"
std::string to_string(Presence presence);
/// "none", "added", "removed" or "changed"
std::string to_string(Difference difference);

}  // namespace lsdbscope
