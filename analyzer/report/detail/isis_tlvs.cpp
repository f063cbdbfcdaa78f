#include "analyzer/report/detail/isis_tlvs.h"

#include <fmt/core.h>

#include "analyzer/base/text.h"
#include "analyzer/wire/isis/numbers.h"

namespace lsdbscope::report::describing {
namespace {

using Words = std::optional<std::string>;

constexpr std::uint16_t old_authentication = 133;  // RFC 1195 §5.3

std::string system_id_at(Bytes bytes) {
    return to_string(RouterId::isis(bytes.u48(0)));
}

Words as_area_addresses(Bytes value) {
    std::vector<std::string> areas;
    for (; !value.empty() && value.u8(0) < value.size(); value = value.sub(1U + value.u8(0))) {
        const auto octets = value.sub(1, value.u8(0)).span();
        areas.push_back(to_string(AreaAddress{{octets.begin(), octets.end()}}));
    }
    return value.empty() ? Words(join(areas)) : std::nullopt;
}

/// Always has words, so that the octets are never shown in their place.
Words as_authentication(Bytes value) {
    switch (value.empty() ? 0 : value.u8(0)) {
    case 1: return "cleartext password (hidden)";
    case 3: return value.size() < 3 ? "(hidden)" : fmt::format("key {}, digest (hidden)", value.u16(1));
    case 54: return "HMAC-MD5 digest (hidden)";
    default: return "(hidden)";
    }
}

Words as_padding(Bytes value) {
    return counted(value.size(), "octet");
}

Words as_protocols(Bytes value) {
    return each_record(value, 1, [](Bytes nlpid) -> std::string {
        switch (nlpid.u8(0)) {
        case isis::nlpid_ipv4: return "IPv4";
        case isis::nlpid_ipv6: return "IPv6";
        default: return fmt::format("0x{:02x}", nlpid.u8(0));
        }
    });
}

Words as_instance(Bytes value) {
    const auto topologies = each_record(value.sub(2), 2, [](Bytes id) { return std::to_string(id.u16(0)); });
    if (value.size() < 2 || !topologies) {
        return std::nullopt;
    }
    return std::to_string(value.u16(0)) + (topologies->empty() ? "" : ", topologies " + *topologies);
}

Words as_purge_originators(Bytes value) {
    return each_record(value.sub(1), 6, system_id_at, ", received from ");
}

Words as_topologies(Bytes value) {
    return each_record(value, 2, [](Bytes entry) {
        const unsigned id = entry.u16(0) & 0x0FFFU;
        return fmt::format("{}{}{}{}", id, id == ipv6_topology ? " (IPv6)" : "",
                           has_bit(entry.u8(0), 0x80) ? " overloaded" : "",
                           has_bit(entry.u8(0), 0x40) ? " attached" : "");
    });
}

// RFC 9352 §7.1
Words as_srv6_locators(Bytes value) {
    std::vector<std::string> locators;
    for (Bytes rest = value.sub(2); !rest.empty();) {
        const std::size_t head = rest.size() < 8 ? rest.size() : 7 + (rest.u8(6) + 7U) / 8;
        if (head >= rest.size() || rest.u8(6) > 128) {
            return std::nullopt;
        }
        const Prefix locator(Address::from(Family::ipv6, rest.sub(7, head - 7).span()), rest.u8(6));
        locators.push_back(
            fmt::format("{} metric {} algorithm {}", to_string(locator), rest.u32(0), rest.u8(5)));
        rest = rest.sub(head + 1 + rest.u8(head));
    }
    return join(locators);
}

// RFC 9352 §8.1
Words as_end_x_sid(Bytes value) {
    return value.size() < 21 ? std::nullopt
                             : Words(fmt::format("{}, behavior {}, algorithm {}",
                                                 *as_ipv6_list(value.sub(5, 16)), value.u16(3), value.u8(1)));
}

Words as_lan_end_x_sid(Bytes value) {
    const Words sid = as_end_x_sid(value.sub(6));
    return sid ? Words(*sid + ", neighbor " + system_id_at(value)) : sid;
}

// RFC 8667 §2
Words as_prefix_sid(Bytes value) {
    const Words sid = sid_text(value.sub(2));
    return sid ? Words(fmt::format("{}, algorithm {}, flags {}", *sid, value.u8(1),
                                   flag_names(value.u8(0), prefix_sid_flags)))
               : sid;
}

std::string adjacency_sid_text(const std::string& sid, Bytes value) {
    return fmt::format("{}, weight {}, flags {}", sid, value.u8(1),
                       flag_names(value.u8(0), adjacency_sid_flags));
}

Words as_adjacency_sid(Bytes value) {
    const Words sid = sid_text(value.sub(2));
    return sid ? Words(adjacency_sid_text(*sid, value)) : sid;
}

Words as_lan_adjacency_sid(Bytes value) {
    const Words sid = sid_text(value.sub(8));
    return sid ? Words(adjacency_sid_text(*sid + " to " + system_id_at(value.sub(2)), value)) : sid;
}

// RFC 8667 §3.1: flags, and then ranges that each have a SID/Label sub-TLV.
Words as_label_ranges(Bytes value) {
    return each_record(value.sub(1), 8, [](Bytes range) {
        return fmt::format("{} from {}", counted(range.u24(0), "label"), range.u24(5) & 0xFFFFFU);
    });
}

Words as_prefix_attributes(Bytes value) {
    return value.size() == 1 ? Words(flag_names(value.u8(0), "X R N E A - - -")) : std::nullopt;
}

Words as_area_leader(Bytes value) {
    return each_record(value, 2, [](Bytes both) {
        return fmt::format("priority {}, algorithm {}", both.u8(0), both.u8(1));
    });
}

Words as_sid_depths(Bytes value) {
    return each_record(value, 2,
                       [](Bytes both) { return fmt::format("{} (type {})", both.u8(1), both.u8(0)); });
}

constexpr auto pdu_tlvs = std::to_array<KnownTlv>({
    {1, "Area Addresses", as_area_addresses},
    {2, "IS Neighbors", as_container},
    {3, "ES Neighbors"},
    {7, "Instance Identifier", as_instance},
    {8, "Padding", as_padding},
    {isis::tlv_type::authentication, "Authentication", as_authentication},
    {13, "Purge Originator", as_purge_originators},
    {14, "LSP Buffer Size", as_number},
    {22, "Extended IS Reachability", as_container},
    {23, "IS Neighbor Attribute", as_container},
    {24, "IS Alias ID"},
    {25, "L2 Bundle Member Attributes"},
    {27, "SRv6 Locator", as_srv6_locators},
    {128, "IP Internal Reachability", as_container},
    {129, "Protocols Supported", as_protocols},
    {130, "IP External Reachability", as_container},
    {132, "IP Interface Addresses", as_ipv4_list},
    {old_authentication, "Authentication", as_authentication},
    {134, "TE Router ID", as_ipv4_list},
    {135, "Extended IP Reachability", as_container},
    {137, "Hostname", as_text},
    {138, "Shared Risk Link Group"},
    {140, "IPv6 TE Router ID", as_ipv6_list},
    {141, "Inter-AS Reachability", as_container},
    {144, "MT Capability"},
    {149, "SID/Label Binding"},
    {222, "MT IS Reachability", as_container},
    {223, "MT IS Neighbor Attribute", as_container},
    {229, "Multi-Topology", as_topologies},
    {232, "IPv6 Interface Addresses", as_ipv6_list},
    {235, "MT IP Reachability", as_container},
    {236, "IPv6 Reachability", as_container},
    {237, "MT IPv6 Reachability", as_container},
    {242, "Router Capability", as_container},
    {243, "Flooding Scopes", as_octet_list},
});

constexpr auto neighbor_tlvs = std::to_array<KnownTlv>({
    {3, "Administrative Group", as_bits},
    {4, "Link Identifiers", as_link_ids},
    {6, "IPv4 Interface Address", as_ipv4_list},
    {8, "IPv4 Neighbor Address", as_ipv4_list},
    {9, "Maximum Bandwidth", as_bandwidths},
    {10, "Reservable Bandwidth", as_bandwidths},
    {11, "Unreserved Bandwidth", as_bandwidths},
    {12, "IPv6 Interface Address", as_ipv6_list},
    {13, "IPv6 Neighbor Address", as_ipv6_list},
    {14, "Extended Administrative Group", as_bits},
    {15, "Link Maximum SID Depth", as_sid_depths},
    {16, "Application-Specific Link Attributes"},
    {18, "TE Metric", as_number},
    {24, "Remote AS Number", as_number},
    {25, "IPv4 Remote ASBR", as_ipv4_list},
    {26, "IPv6 Remote ASBR", as_ipv6_list},
    {31, "Adj-SID", as_adjacency_sid},
    {32, "LAN Adj-SID", as_lan_adjacency_sid},
    {33, "Link Delay", as_delay},
    {34, "Minimum and Maximum Delay", as_delay},
    {35, "Delay Variation", as_delay},
    {37, "Residual Bandwidth", as_bandwidths},
    {38, "Available Bandwidth", as_bandwidths},
    {39, "Utilized Bandwidth", as_bandwidths},
    {43, "SRv6 End.X SID", as_end_x_sid},
    {44, "SRv6 LAN End.X SID", as_lan_end_x_sid},
});

constexpr auto prefix_tlvs = std::to_array<KnownTlv>({
    {1, "Administrative Tag", as_number_list},
    {2, "64-bit Administrative Tag"},
    {3, "Prefix-SID", as_prefix_sid},
    {4, "Prefix Attribute Flags", as_prefix_attributes},
    {11, "IPv4 Source Router ID", as_ipv4_list},
    {12, "IPv6 Source Router ID", as_ipv6_list},
});

constexpr auto capability_tlvs = std::to_array<KnownTlv>({
    {1, "TE Node Capability"},
    {2, "Segment Routing Global Block", as_label_ranges},
    {5, "PCE Discovery"},
    {6, "TRILL Nickname"},
    {11, "IPv4 TE Router ID", as_ipv4_list},
    {12, "IPv6 TE Router ID", as_ipv6_list},
    {19, "Segment Routing Algorithms", as_octet_list},
    {21, "Node Administrative Tags", as_number_list},
    {22, "Segment Routing Local Block", as_label_ranges},
    {23, "Node Maximum SID Depth", as_sid_depths},
    {24, "Mapping Server Preference", as_number},
    {25, "SRv6 Capabilities"},
    {26, "Flexible Algorithm Definition"},
    {27, "Area Leader", as_area_leader},
});

}  // namespace

std::span<const KnownTlv> standard_tlvs(isis::Parent parent) {
    switch (parent) {
    case isis::Parent::pdu: return pdu_tlvs;
    case isis::Parent::neighbor: return neighbor_tlvs;
    case isis::Parent::prefix: return prefix_tlvs;
    case isis::Parent::capability: return capability_tlvs;
    default: return {};
    }
}

bool is_authentication(std::uint16_t type) {
    return type == isis::tlv_type::authentication || type == old_authentication;
}

}  // namespace lsdbscope::report::describing
