#include "analyzer/wire/problem.h"

#include <fmt/core.h>

#include <array>

namespace lsdbscope {
namespace {

constexpr auto defects = std::to_array<DefectInfo>({
    {Defect::header_short, "header_short", DefectClass::malformed, "Header is cut short",
     "the header has {0} of its {1} octets", "ISO 10589 §9, RFC 2328 §A.3"},
    {Defect::header_length, "header_length", DefectClass::malformed, "Wrong header length",
     "the header length is {0}, not {1}", "ISO 10589 §9"},
    {Defect::id_length, "id_length", DefectClass::malformed, "Unsupported ID length",
     "the system ID length is {0}, not 6", "RFC 3719 §3.1"},
    {Defect::pdu_length, "pdu_length", DefectClass::malformed, "Wrong PDU length",
     "the PDU length is {0}, but {1} octets are there", "ISO 10589 §9, RFC 2328 §A.3"},
    {Defect::pdu_type_unknown, "pdu_type_unknown", DefectClass::note, "Unknown PDU type",
     "PDU type {0} is unknown", "ISO 10589 §9"},
    {Defect::pdu_type_reserved, "pdu_type_reserved", DefectClass::note, "High bits in the PDU type",
     "PDU type {0} is unknown, and is read as {1} by its low five bits",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §2.2"},
    {Defect::checksum, "checksum", DefectClass::checksum, "Bad checksum",
     "the checksum is {0:#06x}, not {1:#06x}", "ISO 10589 §7.3.11, RFC 2328 §12.1.7"},
    {Defect::packet_checksum, "packet_checksum", DefectClass::checksum, "Bad packet checksum",
     "the packet checksum {0:#06x} is wrong", "RFC 2328 §D.4"},
    {Defect::tlv_overrun, "tlv_overrun", DefectClass::malformed, "TLV runs past the end",
     "a TLV runs past the last {0} octets of the PDU", "RFC 8918 §4"},
    {Defect::sub_tlv_overrun, "sub_tlv_overrun", DefectClass::malformed, "Sub-TLV runs past its parent",
     "a sub-TLV runs past the end of TLV {0}", "RFC 8918 §4"},
    {Defect::tlv_length, "tlv_length", DefectClass::malformed, "Wrong TLV length",
     "the contents of TLV {0} do not fit its length of {1}", "RFC 8918 §4"},
    {Defect::sub_tlv_length, "sub_tlv_length", DefectClass::malformed, "Wrong sub-TLV length",
     "the contents of sub-TLV {0} do not fit its length of {1}", "RFC 8918 §4"},
    {Defect::prefix_length, "prefix_length", DefectClass::malformed, "Prefix too long",
     "TLV {0} holds a prefix of {1} bits", "RFC 5305 §4, RFC 5308 §2"},
    {Defect::lsa_length, "lsa_length", DefectClass::malformed, "LSA runs past the packet",
     "an LSA of length {0} does not fit the {1} octets left", "RFC 2328 §A.3.5"},
    {Defect::lsa_body, "lsa_body", DefectClass::malformed, "Wrong LSA length",
     "the contents of a type {0} LSA do not fit its length of {1}", "RFC 2328 §A.4"},
    {Defect::reserved_bits, "reserved_bits", DefectClass::nonconforming, "Reserved bits are set",
     "the reserved bits {0:#x} are set", "the field's definition: reserved bits are sent as zero"},
    {Defect::scope_unknown, "scope_unknown", DefectClass::note, "Unknown flooding scope",
     "flooding scope {0} is not defined, so the PDU is ignored", "RFC 7356 §3.1"},
    {Defect::scope_unsupported_tlv, "scope_unsupported_tlv", DefectClass::nonconforming,
     "TLV beside the U flag", "an FS-PSNP with the U flag holds TLV {0}, which is not authentication",
     "RFC 7356 §3.3"},
    {Defect::scope_tlv_misplaced, "scope_tlv_misplaced", DefectClass::nonconforming,
     "Scope Flooding Support TLV outside a hello", "TLV 243 is outside a hello", "RFC 7356 §11"},
    {Defect::scope_router_id_missing, "scope_router_id_missing", DefectClass::nonconforming,
     "No router ID in a domain-scope FS-LSP", "domain-scope FS-LSP number 0 has neither TLV 134 nor TLV 140",
     "RFC 7356 §10"},
    {Defect::scope_tlv_restricted, "scope_tlv_restricted", DefectClass::nonconforming,
     "TLV belongs in the ordinary LSP number 0",
     "TLV {0} belongs in the ordinary LSP number 0, not in scope {1}", "RFC 7356 §9"},
    {Defect::adjacent_flags, "adjacent_flags", DefectClass::nonconforming, "Not exactly one of T and N",
     "the Adjacent Node ID TLV has flags {0:#06x}; exactly one of T and N belongs there",
     "draft-ietf-lsr-isis-ttz-00 §4.1.6.1"},
    {Defect::adjacent_misplaced, "adjacent_misplaced", DefectClass::nonconforming,
     "Adjacent Node ID TLV outside a hello", "the Adjacent Node ID TLV is outside a hello",
     "draft-ietf-lsr-isis-ttz-00 §4.1.4"},
    {Defect::zone_misplaced, "zone_misplaced", DefectClass::nonconforming,
     "Zone TLV or sub-TLV in the wrong PDU", "zone TLV or sub-TLV {0} does not belong in this kind of PDU",
     "draft-ietf-lsr-isis-ttz-00 §4.1.6.2"},
    {Defect::zone_operation, "zone_operation", DefectClass::nonconforming, "Unknown zone operation",
     "zone operation {0} is not defined, and is ignored", "draft-ietf-lsr-isis-ttz-00 §4.1.6.2"},
    {Defect::zone_short_entries, "zone_short_entries", DefectClass::note,
     "Zone neighbors without a pseudonode octet", "the zone neighbors have six-octet IDs",
     "draft-ietf-lsr-isis-ttz-00 §4.1.6.2"},
    {Defect::zone_flags_differ, "zone_flags_differ", DefectClass::nonconforming, "Zone TLVs disagree",
     "two TLVs of one zone have the flags {0:#06x} and {1:#06x}", "draft-ietf-lsr-isis-ttz-00 §4.1.6.2"},
    {Defect::circuit_type_gap, "circuit_type_gap", DefectClass::specific, "Circuit Type is zero or has a gap",
     "Circuit Type {0:#010b} is zero or has a gap", "draft-ietf-lsr-isis-extended-hierarchy-01 §2.1"},
    {Defect::circuit_type_level, "circuit_type_level", DefectClass::nonconforming,
     "Circuit Type lacks the hello's level",
     "a level-{0} hello has Circuit Type {1:#010b}, without that level",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §3.1"},
    {Defect::supported_levels_gap, "supported_levels_gap", DefectClass::specific,
     "Supp-Levels is zero or has a gap",
     "Supp-Levels {0:#010b} is zero or has a gap, so the LSAIs are ignored",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_missing, "hierarchy_missing", DefectClass::specific, "No Area Hierarchy TLV",
     "the Area Hierarchy TLV is missing", "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_repeated, "hierarchy_repeated", DefectClass::specific,
     "Area Hierarchy TLV is repeated", "the Area Hierarchy TLV is repeated; only the first counts",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_misplaced, "hierarchy_misplaced", DefectClass::specific,
     "Area Hierarchy TLV in a non-zero LSP number",
     "the Area Hierarchy TLV is in LSP number {0}, where it is ignored",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_in_pseudonode, "hierarchy_in_pseudonode", DefectClass::note,
     "Area Hierarchy TLV is ignored here",
     "the Area Hierarchy TLV means nothing in a pseudonode LSP or an SNP",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_level_range, "hierarchy_level_range", DefectClass::nonconforming, "Level outside 2-8",
     "the Area Hierarchy TLV names level {0}", "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_level_empty, "hierarchy_level_empty", DefectClass::nonconforming,
     "Level without an LSAI", "the Area Hierarchy TLV has no LSAI in its set for level {0}",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_level_repeated, "hierarchy_level_repeated", DefectClass::nonconforming,
     "Level is repeated", "the Area Hierarchy TLV lists level {0} twice",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::hierarchy_level_gap, "hierarchy_level_gap", DefectClass::nonconforming, "Gap in the levels",
     "the Area Hierarchy TLV goes up to level {1} but skips level {0}",
     "draft-ietf-lsr-isis-extended-hierarchy-01 §4.1"},
    {Defect::boundary_no_address, "boundary_no_address", DefectClass::specific, "No BN-ADDRESS",
     "the BND sub-TLV has no address", "draft-dhody-pce-bn-discovery-isis-04 §9.1"},
    {Defect::boundary_few_domains, "boundary_few_domains", DefectClass::specific, "Fewer than two BN-DOMAINs",
     "the BND sub-TLV names {0} of the two or more domains it needs",
     "draft-dhody-pce-bn-discovery-isis-04 §9.2"},
    {Defect::boundary_address_repeated, "boundary_address_repeated", DefectClass::nonconforming,
     "BN-ADDRESS is repeated", "a second BN-ADDRESS of type {0} is ignored",
     "draft-dhody-pce-bn-discovery-isis-04 §9.1"},
    {Defect::boundary_domain_repeated, "boundary_domain_repeated", DefectClass::note, "BN-DOMAIN is repeated",
     "one BN-DOMAIN is named twice", "draft-dhody-pce-bn-discovery-isis-04 §9.2"},
    {Defect::boundary_kind, "boundary_kind", DefectClass::nonconforming, "Type and length disagree",
     "a BND address or domain of type {0} cannot have length {1}", "draft-dhody-pce-bn-discovery-isis-04 §9"},
    {Defect::aii_count, "aii_count", DefectClass::nonconforming, "AII count and length disagree",
     "the AII list announces {0} AIIs and holds {1}", "draft-zch-lsr-isis-network-slicing-01 §3"},
    {Defect::aii_list_repeated, "aii_list_repeated", DefectClass::nonconforming, "AII list is repeated",
     "one neighbor has several AII lists, which are merged", "draft-zch-lsr-isis-network-slicing-01 §3"},
    {Defect::aii_sid_flags, "aii_sid_flags", DefectClass::nonconforming, "V and L flags do not match the SID",
     "the SID flags {0:#04x} do not match a SID of {1} octets, so it is ignored", "RFC 8667 §2.1.1.1"},
    {Defect::aii_sid_algorithm, "aii_sid_algorithm", DefectClass::nonconforming,
     "Algorithm is neither 0 nor 1", "the Prefix-SID for an AII has algorithm {0}",
     "draft-zch-lsr-isis-network-slicing-06"},
    {Defect::aii_sid_outside_link, "aii_sid_outside_link", DefectClass::specific,
     "Adj-SID for an AII that the link lacks", "an Adj-SID is for AII {0}, which its link does not list",
     "draft-zch-lsr-isis-network-slicing-01 §5"},
    {Defect::ttz_id_missing, "ttz_id_missing", DefectClass::nonconforming, "No TTZ ID TLV",
     "the TTZ LSA has no TTZ ID TLV", "draft-ietf-ospf-ttz-03 §6.1"},
    {Defect::ttz_id_zero, "ttz_id_zero", DefectClass::nonconforming, "TTZ ID is zero", "the TTZ ID is 0",
     "draft-ietf-ospf-ttz-03 §5.1"},
    {Defect::ttz_router_link_scope, "ttz_router_link_scope", DefectClass::nonconforming,
     "TTZ Router TLV in a link-scope LSA", "a link-scope TTZ LSA holds a TTZ Router TLV",
     "draft-ietf-ospf-ttz-03 §6.5"},
    {Defect::ttz_link_count, "ttz_link_count", DefectClass::nonconforming, "Link count and length disagree",
     "the TTZ Router TLV announces {0} links and holds {1}", "draft-ietf-ospf-ttz-03 §6.3"},
    {Defect::ttz_options, "ttz_options", DefectClass::nonconforming, "Not exactly one of T, M, N and R",
     "the TTZ options {0:#010x} are not exactly one of T, M, N and R", "draft-ietf-ospf-ttz-03 §6.4"},
});

constexpr bool defects_in_enum_order() {
    for (std::size_t i = 0; i < defects.size(); ++i) {
        if (defects.at(i).defect != static_cast<Defect>(i)) {
            return false;
        }
    }
    return true;
}
static_assert(defects_in_enum_order());

}  // namespace

std::span<const DefectInfo> defect_table() {
    return defects;
}

const DefectInfo& info_of(Defect defect) {
    return defects.at(static_cast<std::size_t>(defect));
}

std::string to_string(const Problem& problem) {
    return fmt::format(fmt::runtime(info_of(problem.defect).detail), problem.value, problem.other);
}

}  // namespace lsdbscope
