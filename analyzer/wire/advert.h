#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/base/address.h"
#include "analyzer/base/ids.h"
#include "analyzer/wire/zone_operation.h"

namespace lsdbscope {

/// An Administrative Instance Identifier: the number of a slice. Every link is in AII 0.
using Aii = std::uint32_t;
/// An RFC 5120 topology.
using TopologyId = std::uint16_t;
inline constexpr TopologyId standard_topology = 0, ipv6_topology = 2;
using ZoneId = std::uint64_t;
/// A Level Specific Area Identifier.
using Lsai = std::uint16_t;

/// A segment routing Prefix-SID or Adj-SID, ordinary or for one AII.
struct Sid {
    std::uint32_t value = 0;
    bool is_label = false;   ///< otherwise an index into the SRGB
    std::uint8_t flags = 0;  ///< as on the wire
    std::uint8_t algorithm = 0;
    std::optional<Aii> aii;

    bool operator==(const Sid&) const = default;
};

enum class LinkKind : std::uint8_t {
    wide,          ///< TLVs 22 and 222; every OSPF link but the virtual ones
    narrow,        ///< TLV 2, and draft -00 zone neighbors
    attribute,     ///< TLVs 23 and 223: describes a link, but is not for SPF (RFC 5311)
    inter_as,      ///< TLV 141: has no `neighbor`
    virtual_link,  ///< OSPF
};

struct Link {
    NodeId neighbor;
    std::uint32_t metric = 0;
    TopologyId topology = standard_topology;
    LinkKind kind = LinkKind::wide;
    bool zone_internal = false;             ///< a Zone ISN entry, or the I bit of a TTZ Router TLV
    std::optional<Address> local_address;   ///< OSPF's Link Data, which is an ifIndex on an unnumbered link
    std::optional<Address> remote_address;  ///< IPv4 wins where a link has both
    std::uint32_t local_id = 0;             ///< RFC 5307; 0 is unknown
    std::uint32_t remote_id = 0;
    std::vector<Aii> aiis;  ///< sorted, without 0
    std::vector<Sid> sids;

    bool operator==(const Link&) const = default;
};

enum class ReachKind : std::uint8_t {
    wide,       ///< TLVs 135, 235, 236 and 237; every OSPF prefix that can be routed
    narrow,     ///< TLVs 128 and 130
    attribute,  ///< OSPF Extended Prefix: carries SIDs, is no route
};

/// An advertised prefix. An OSPF ASBR summary has the ASBR's ID as a host prefix.
struct Reach {
    Prefix prefix;
    TopologyId topology = standard_topology;
    std::uint32_t metric = 0;
    ReachKind kind = ReachKind::wide;
    bool down = false;  ///< leaked from a higher level
    bool external = false;
    bool external_metric = false;          ///< the IS-IS I/E bit; OSPF type 2
    bool readvertised = false;             ///< the R flag of RFC 7794 or of a Prefix-SID
    bool zone_internal = false;            ///< the I bit of a stub in a TTZ Router TLV
    std::uint32_t forwarding_address = 0;  ///< OSPF externals
    std::uint32_t tag = 0;
    std::vector<Sid> sids;

    bool operator==(const Reach&) const = default;
};

/// One entry of TLV 229.
struct TopologyMembership {
    TopologyId id = standard_topology;
    bool overload = false;
    bool attached = false;

    bool operator==(const TopologyMembership&) const = default;
};

enum class ZoneEncoding : std::uint8_t { isis_draft_00, isis_later, ospf };

/// The Zone TLVs of one zone in a PDU, or an OSPF TTZ LSA.
struct ZoneClaim {
    ZoneId id = 0;
    ZoneEncoding encoding = ZoneEncoding::isis_draft_00;
    bool edge = false;
    bool migrated = false;  ///< Z; the later IS-IS drafts have none
    bool single_node = false;
    ZoneOperation operation = ZoneOperation::none;  ///< IS-IS
    std::optional<std::uint32_t> options;  ///< OSPF: the raw word, whose meaning depends on the dialect
    bool has_router_tlv = false;           ///< OSPF
    std::vector<Link> links;               ///< Zone ISN entries, or all links of the TTZ Router TLV
    std::vector<Reach> stubs;              ///< OSPF
    std::vector<RouterId> end_systems;     ///< Zone ESN entries

    bool operator==(const ZoneClaim&) const = default;
};

/// An Area Hierarchy TLV that receivers do not ignore.
struct AreaHierarchy {
    LevelSet supported;
    /// Each sorted; 0 and 1 are unused. An array would make every Advert half as large again.
    std::vector<std::vector<Lsai>> by_level = std::vector<std::vector<Lsai>>(9);

    const std::vector<Lsai>& lsais(Level level) const { return by_level.at(number_of(level)); }
    bool operator==(const AreaHierarchy&) const = default;
};

/// A BND sub-TLV, without its invalid and repeated items.
struct BoundaryClaim {
    std::vector<Address> addresses;
    std::vector<AreaAddress> areas;
    std::vector<std::uint32_t> as_numbers;

    bool operator==(const BoundaryClaim&) const = default;
};

struct LabelRange {
    std::uint32_t first = 0;
    std::uint32_t size = 0;

    bool operator==(const LabelRange&) const = default;
};

/// TLV 242, or an OSPF Router Information LSA.
struct Capability {
    std::uint32_t router_id = 0;
    bool domain_wide = false;  ///< S
    bool leaked_down = false;  ///< D
    std::vector<LabelRange> srgb;
    std::optional<std::uint8_t> leader_priority;  ///< RFC 9667
    std::vector<BoundaryClaim> boundaries;

    bool operator==(const Capability&) const = default;
};

/// What one LSP or LSA says, in the same terms for both protocols. A refresh gives an equal Advert.
struct Advert {
    std::vector<Link> links;
    std::vector<Reach> prefixes;  ///< for an OSPF network LSA, the LAN's own
    std::string hostname;         ///< already printable
    std::vector<Address> addresses;
    std::optional<Address> te_router_id;
    std::vector<Capability> capabilities;
    std::vector<ZoneClaim> zones;

    // IS-IS
    bool overload = false;
    bool attached = false;
    std::uint8_t is_type = 0;
    std::vector<AreaAddress> areas;
    std::vector<std::uint8_t> protocols;  ///< NLPIDs
    std::vector<TopologyMembership> topologies;
    std::optional<AreaHierarchy> hierarchy;
    bool hierarchy_ignored = false;  ///< there is an Area Hierarchy TLV, but none that counts
    std::optional<RouterId> purger;  ///< TLV 13

    // OSPF
    std::uint8_t options = 0;
    std::uint8_t router_flags = 0;  ///< ospf::router_flag

    bool operator==(const Advert&) const = default;
};

}  // namespace lsdbscope
