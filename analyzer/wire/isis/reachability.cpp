#include "analyzer/wire/isis/numbers.h"
#include "analyzer/wire/isis/walker.h"

namespace lsdbscope::isis::detail {
namespace {

constexpr std::uint8_t narrow_metric_mask = 0x3F;

/// A TLV's entries, and the topology in front of them where it has one (RFC 5120 §7).
struct TopologyEntries {
    std::uint16_t topology = 0;
    Bytes entries;
};

TopologyEntries split_topology(const Tlv& tlv) {
    const bool multi = tlv.type == tlv_type::mt_is_reach || tlv.type == tlv_type::mt_is_attribute ||
                       tlv.type == tlv_type::mt_ip_reach || tlv.type == tlv_type::mt_ipv6_reach;
    if (!multi || tlv.value.size() < 2) {
        return {0, tlv.value};
    }
    const auto topology = static_cast<std::uint16_t>(tlv.value.u16(0) & 0x0FFFU);
    // RFC 5120 §7.2 to §7.4: the standard topology has its own TLVs, and these are ignored for it.
    return {topology, topology == 0 ? Bytes() : tlv.value.sub(2)};
}

/// Reads the entry that `rest` starts with (RFC 5305 §4, RFC 5308 §2), or reports why it cannot.
std::optional<PrefixView> read_wide_prefix(const Walk& walk, const Tlv& tlv, Bytes rest) {
    const bool ipv6 = tlv.type == tlv_type::ipv6_reach || tlv.type == tlv_type::mt_ipv6_reach;
    const std::size_t fixed = ipv6 ? 6 : 5;
    if (rest.size() < fixed) {
        walk.bad_length(tlv);
        return std::nullopt;
    }
    const std::uint8_t control = rest.u8(4);
    const unsigned bits = ipv6 ? rest.u8(5) : control & 0x3FU;
    if (bits > (ipv6 ? 128 : 32)) {
        walk.visitor.report(Defect::prefix_length, rest.sub(0, fixed).extent(), tlv.type, bits);
        return std::nullopt;
    }
    const std::size_t octets = (bits + 7) / 8;
    const bool has_sub_tlvs = has_bit(control, ipv6 ? 0x20 : 0x40);
    const std::size_t head = fixed + octets + (has_sub_tlvs ? 1 : 0);
    const std::size_t tail = has_sub_tlvs && head <= rest.size() ? rest.u8(head - 1) : 0;
    if (head + tail > rest.size()) {
        walk.bad_length(tlv);
        return std::nullopt;
    }
    const Address address = Address::from(ipv6 ? Family::ipv6 : Family::ipv4, rest.sub(fixed, octets).span());
    return PrefixView{.parent = tlv,
                      .at = rest.sub(0, head + tail).extent(),
                      .prefix = Prefix(address, bits),
                      .metric = rest.u32(0),
                      .down = has_bit(control, 0x80),
                      .external = ipv6 && has_bit(control, 0x40),
                      .sub_tlvs = rest.sub(head, tail)};
}

}  // namespace

void walk_narrow_neighbors(const Walk& walk, const Tlv& tlv) {
    constexpr std::size_t entry_size = 11;
    Bytes rest = tlv.value.sub(1);  // after the virtual flag
    for (; rest.size() >= entry_size; rest = rest.sub(entry_size)) {
        walk.visitor.on_neighbor({.parent = tlv,
                                  .at = rest.sub(0, entry_size).extent(),
                                  .neighbor = NodeId::isis(rest.u56(4)),
                                  .metric = std::uint32_t{rest.u8(0)} & narrow_metric_mask});
    }
    if (!rest.empty()) {
        walk.bad_length(tlv);
    }
}

void walk_wide_neighbors(const Walk& walk, const Tlv& tlv) {
    // RFC 5316 §3.1: router ID, metric and flags in place of neighbor ID and metric.
    const bool inter_as = tlv.type == tlv_type::inter_as_reach;
    const std::size_t fixed = inter_as ? 9 : 11;
    auto [topology, rest] = split_topology(tlv);
    while (rest.size() >= fixed && fixed + rest.u8(fixed - 1) <= rest.size()) {
        const Bytes entry = rest.sub(0, fixed + rest.u8(fixed - 1));
        const NeighborView view{.parent = tlv,
                                .at = entry.extent(),
                                .topology = topology,
                                .neighbor = inter_as ? NodeId() : NodeId::isis(entry.u56(0)),
                                .metric = entry.u24(inter_as ? 4 : 7),
                                .sub_tlvs = entry.sub(fixed)};
        walk.visitor.on_neighbor(view);
        walk_neighbor_sub_tlvs(walk, view);
        rest = rest.sub(entry.size());
    }
    if (!rest.empty()) {
        walk.bad_length(tlv);
    }
}

void walk_narrow_prefixes(const Walk& walk, const Tlv& tlv) {
    constexpr std::size_t entry_size = 12;
    Bytes rest = tlv.value;
    for (; rest.size() >= entry_size; rest = rest.sub(entry_size)) {
        const std::uint8_t metric = rest.u8(0);  // RFC 5302 §2: up/down, I/E, six bits of metric
        walk.visitor.on_prefix({.parent = tlv,
                                .at = rest.sub(0, entry_size).extent(),
                                .prefix = Prefix::masked(rest.u32(4), rest.u32(8)),
                                .metric = std::uint32_t{metric} & narrow_metric_mask,
                                .down = has_bit(metric, 0x80),
                                .external = tlv.type == tlv_type::ip_external_reach,
                                .external_metric = has_bit(metric, 0x40)});
    }
    if (!rest.empty()) {
        walk.bad_length(tlv);
    }
}

void walk_wide_prefixes(const Walk& walk, const Tlv& tlv) {
    auto [topology, rest] = split_topology(tlv);
    while (!rest.empty()) {
        auto view = read_wide_prefix(walk, tlv, rest);
        if (!view) {
            return;
        }
        view->topology = topology;
        walk.visitor.on_prefix(*view);
        walk_prefix_sub_tlvs(walk, *view);
        rest = rest.sub(view->at.length);
    }
}

}  // namespace lsdbscope::isis::detail
