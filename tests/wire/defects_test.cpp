#include <gmock/gmock.h>

#include "tests/wire/pdus.h"

namespace lsdbscope::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// A PDU that has this defect and no other.
struct DefectCase {
    Defect defect;
    Octets octets;
};

std::vector<DefectCase> framing_cases() {
    const Octets router_lsa = lsa("01 0a000001", "0000 0000");
    return {
        {Defect::header_short, from_hex("831b0100 14")},
        {Defect::header_short, from_hex("831b0100 14010000 001b 04b0")},
        {Defect::header_short, from_hex("0201 002c 0a000001")},
        {Defect::header_length, patched(lsp(""), 1, 26)},
        {Defect::id_length, patched(lsp(""), 3, 8)},
        {Defect::pdu_length, patched(lsp(""), 9, 200)},
        {Defect::pdu_length, patched(lsp(""), 9, 26)},
        {Defect::pdu_length, patched(update({}), 3, 200)},
        {Defect::pdu_type_unknown, patched(lsp(""), 4, 19)},
        {Defect::pdu_type_unknown, patched(update({}), 1, 6)},
        {Defect::pdu_type_reserved, patched(lsp(""), 4, 0x94)},
        {Defect::checksum, patched(lsp("8901 41"), 29, 0x42)},
        {Defect::checksum, update({patched(router_lsa, 20, 1)})},
        {Defect::packet_checksum, patched(update({router_lsa}), 7, 9)},
        {Defect::tlv_overrun, lsp("8905 4142")},
        {Defect::sub_tlv_overrun, lsp(capability_with("1b05 00"))},
        {Defect::tlv_length, lsp(tlv(22, "00000000000200 00000a 00 ffff"))},
        {Defect::tlv_length, lsp(tlv(132, "0a0000"))},
        {Defect::tlv_length, lsp(tlv(1, "05 490001"))},
        {Defect::sub_tlv_length, lsp(prefix_with(tlv(33, "00 00 00000064")))},
        {Defect::prefix_length, lsp(tlv(135, "00000000 21 0a00000100"))},
        {Defect::prefix_length, lsp(tlv(236, "00000000 00 81"))},
        {Defect::lsa_length, update({patched(router_lsa, 19, 200)})},
        {Defect::lsa_length, update({patched(router_lsa, 19, 0)})},
        {Defect::lsa_body, update({lsa("01 0a000001", "0000 0002 0a000001 ffffffff 03 00 0000")})},
        {Defect::lsa_body, update({lsa("05 c0000200", "ffffff00 80000014")})},
        {Defect::reserved_bits, lsp(tlv(27, "000000000258 0100"))},
    };
}

std::vector<DefectCase> scope_and_zone_cases() {
    return {
        {Defect::scope_unknown, fs_lsp(40, "")},
        {Defect::scope_unknown, fs_lsp(0, "")},
        {Defect::scope_unsupported_tlv,
         with_length("83110100 0c 0100 84 0000 00000000000100" + tlv(9, ""), 8)},
        {Defect::scope_tlv_misplaced, lsp(tlv(243, "04"))},
        {Defect::scope_router_id_missing, fs_lsp(5, "")},
        {Defect::scope_tlv_restricted, fs_lsp(4, tlv(1, "03 490001"))},
        {Defect::adjacent_flags, p2p_hello(tlv(26, "000000002088 0003"))},
        {Defect::adjacent_flags, p2p_hello(tlv(26, "000000002088 0000"))},
        {Defect::adjacent_misplaced, lsp(tlv(26, "000000002088 0001"))},
        {Defect::zone_misplaced, p2p_hello(tlv(28, "000000000258 0001"))},
        {Defect::zone_misplaced, p2p_hello(tlv(27, "000000000258 0021" + tlv(1, "0a808080 00000000000200")))},
        {Defect::zone_operation, lsp(tlv(27, "000000000258 0005"))},
        {Defect::zone_short_entries, lsp(tlv(27, "000000000258 0021" + tlv(1, "0a808080 000000000002")))},
        {Defect::zone_flags_differ, lsp(tlv(27, "000000000258 0021") + tlv(27, "000000000258 0001"))},
        {Defect::ttz_id_missing, update({lsa("0a 09000001", "0003 0004 40000000")})},
        {Defect::ttz_id_zero, update({lsa("0a 09000000", "0001 0008 00000000 00000000")})},
        {Defect::ttz_router_link_scope,
         update({lsa("09 09000000", "0001 0008 00000258 00000002 0002 0004 00000000")})},
        {Defect::ttz_link_count,
         update({lsa("0a 09000000", "0001 0008 00000258 00000002 0002 0004 00000001")})},
        {Defect::ttz_options, update({lsa("0a 09000001", "0001 0008 00000258 00000000 0003 0004 c0000000")})},
    };
}

std::vector<DefectCase> hierarchy_cases() {
    const std::string good = tlv(100, "06 0201 0014 0301 001e");
    return {
        {Defect::circuit_type_gap, p2p_hello(good, "27", "05")},
        {Defect::circuit_type_gap, p2p_hello("", "11", "00")},
        {Defect::circuit_type_level,
         with_length("831b0100 22 010000 06 000000000001 001e 0000 40 00000000000101" + good, 17)},
        {Defect::supported_levels_gap, lsp(tlv(100, "0a 0201 0014"))},
        {Defect::hierarchy_missing, p2p_hello("", "27", "04")},
        {Defect::hierarchy_missing, fs_lsp(18, "")},
        {Defect::hierarchy_repeated, lsp(good + good)},
        {Defect::hierarchy_misplaced, lsp(good, "0001")},
        {Defect::hierarchy_in_pseudonode, lsp(good, "0100")},
        {Defect::hierarchy_level_range, lsp(tlv(100, "02 0201 0014 0901 0001"))},
        {Defect::hierarchy_level_empty, lsp(tlv(100, "02 0201 0014 0300"))},
        {Defect::hierarchy_level_repeated, lsp(tlv(100, "02 0201 0014 0201 0015"))},
        {Defect::hierarchy_level_gap, lsp(tlv(100, "02 0201 0014 0401 0028"))},
    };
}

std::vector<DefectCase> boundary_and_slice_cases() {
    const std::string address = "0105 01 c0000201";
    const std::string area = "0204 01 490001";
    const std::string as = "0205 02 0000fde8";
    const auto boundary = [](const std::string& items) { return lsp(capability_with(tlv(6, items))); };
    return {
        {Defect::boundary_no_address, boundary(area + as)},
        {Defect::boundary_few_domains, boundary(address + area)},
        {Defect::boundary_address_repeated, boundary(address + address + area + as)},
        {Defect::boundary_domain_repeated, boundary(address + area + as + area)},
        {Defect::boundary_kind, boundary(address + area + as + "0105 02 c0000201")},
        {Defect::aii_count, lsp(neighbor_with(tlv(43, "00 02 00000064")))},
        {Defect::aii_list_repeated,
         lsp(neighbor_with(tlv(43, "00 01 00000064") + tlv(43, "00 01 000000c8")))},
        {Defect::aii_sid_flags, lsp(prefix_with(tlv(33, "08 00 00000064 00000001")))},
        {Defect::aii_sid_algorithm, lsp(prefix_with(tlv(33, "40 80 00000064 00000001")))},
        {Defect::aii_sid_outside_link, lsp(neighbor_with(tlv(44, "30 00 00000064 005dc0")))},
    };
}

std::vector<DefectCase> defect_cases() {
    std::vector<DefectCase> all;
    for (const auto part : {framing_cases, scope_and_zone_cases, hierarchy_cases, boundary_and_slice_cases}) {
        const std::vector<DefectCase> cases = part();
        all.insert(all.end(), cases.begin(), cases.end());
    }
    return all;
}

TEST(Defects, EachCaseGivesItsDefectAndNoOther) {
    for (const auto& [defect, octets] : defect_cases()) {
        EXPECT_THAT(Decoded(octets).defects, ElementsAre(info_of(defect).name))
            << testing::PrintToString(octets);
    }
}

TEST(Defects, EveryDefectHasACase) {
    const std::vector<DefectCase> cases = defect_cases();
    for (const DefectInfo& info : defect_table()) {
        EXPECT_THAT(cases, testing::Contains(testing::Field(&DefectCase::defect, info.defect))) << info.name;
        EXPECT_EQ(info_of(info.defect).name, info.name);
    }
}

TEST(Defects, EachLiesWithinItsPduAndHasAMessage) {
    for (const auto& [defect, octets] : defect_cases()) {
        for (const Problem& problem : Decoded(octets).problems) {
            EXPECT_LE(problem.at.end(), octets.size()) << info_of(defect).name;
            EXPECT_THAT(to_string(problem), testing::Not(testing::AnyOf(IsEmpty(), testing::HasSubstr("{"))));
        }
    }
}

TEST(Defects, TheMessageNamesTheValues) {
    const Problem problem = Decoded(lsp(tlv(22, "00000000000200 00000a 00 ffff"))).problems.at(0);
    EXPECT_EQ(to_string(problem), "the contents of TLV 22 do not fit its length of 13");
    EXPECT_EQ(problem.at, (Extent{27, 15}));
}

TEST(Pitfalls, AnEmptySubTlvBlockDoesNotHideTheNextPrefix) {
    const Decoded decoded(lsp(tlv(135, "0000000a 58 c00002 00  00000014 18 c63364")));
    EXPECT_THAT(decoded.defects, IsEmpty());
    EXPECT_EQ(decoded.advert().prefixes, (std::vector<Reach>{{*Prefix::parse("192.0.2.0/24"), 0, 10},
                                                             {*Prefix::parse("198.51.100.0/24"), 0, 20}}));
}

TEST(Pitfalls, AnOverrunInTlv242CostsOnlyItself) {
    const Decoded decoded(lsp(capability_with("0220 c0") + tlv(135, "0000000a 18 c00002")));
    EXPECT_THAT(decoded.defects, ElementsAre("sub_tlv_overrun"));
    EXPECT_EQ(decoded.advert().prefixes.at(0).prefix, Prefix::parse("192.0.2.0/24"));
}

TEST(Pitfalls, AMultiTopologyTlvForTopologyZeroIsIgnored) {
    const Decoded decoded(lsp(tlv(222, "0000 00000000000200 00000a 00") +
                              tlv(235, "0000 0000000a 18 c00002") + tlv(235, "0003 0000000a 18 c63364")));
    EXPECT_THAT(decoded.defects, IsEmpty());
    EXPECT_THAT(decoded.advert().links, IsEmpty());
    EXPECT_EQ(decoded.advert().prefixes, (std::vector<Reach>{{*Prefix::parse("198.51.100.0/24"), 3, 10}}));
}

TEST(Pitfalls, MetricsTooLargeForSpfAreStillDecoded) {
    const Decoded decoded(lsp(tlv(22, "00000000000200 ffffff 00") + tlv(135, "fe000001 18 c00002")));
    EXPECT_EQ(decoded.advert().links.at(0).metric, 0xFFFFFFU);
    EXPECT_EQ(decoded.advert().prefixes.at(0).metric, 0xFE000001U);
}

TEST(Pitfalls, APurgeNeedsNoChecksumAndNamesItsSender) {
    const Decoded decoded(with_length("831b0100 14010000 0000 0000 0000000000010000 00000005 0000 03" +
                                          tlv(13, "01 000000000009") + tlv(137, "7239"),
                                      8));
    EXPECT_THAT(decoded.defects, IsEmpty());
    EXPECT_EQ(decoded.advert().purger, RouterId::isis(9));
}

TEST(Pitfalls, HostBitsOfASummaryIdAreDropped) {
    const Decoded decoded(
        update({lsa("03 0b000000", "ff000000 00000001"), lsa("03 0b0000ff", "ffffff00 00000001")}));
    EXPECT_EQ(decoded.adverts.at(0).prefixes.at(0).prefix, Prefix::parse("11.0.0.0/8"));
    EXPECT_EQ(decoded.adverts.at(1).prefixes.at(0).prefix, Prefix::parse("11.0.0.0/24"));
}

TEST(Pitfalls, AnUnknownLsaTypeIsSkippedByItsLength) {
    const Octets router = lsa("01 0a000001", "0000 0001 0a000002 0a010101 01 00 000a");
    const Decoded decoded(update({router, lsa("2a 00000000", "0102030405060708"), router}));
    EXPECT_THAT(decoded.defects, IsEmpty());
    ASSERT_EQ(decoded.adverts.size(), 3U);
    EXPECT_EQ(decoded.adverts[2].links.at(0).neighbor, NodeId(RouterId::ospf(0x0A000002)));
}

TEST(Pitfalls, ControlCodesInAHostnameBecomeText) {
    EXPECT_EQ(Decoded(lsp(tlv(137, "1b5b324a"))).advert().hostname, "\\x1b[2J");
}

}  // namespace
}  // namespace lsdbscope::test
