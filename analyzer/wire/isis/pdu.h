#pragma once

#include <optional>
#include <string>

#include "analyzer/base/ids.h"
#include "analyzer/wire/problem.h"
#include "analyzer/wire/tlv.h"

namespace lsdbscope::isis {

/// A flooding scope of RFC 7356 §12 or the hierarchy draft's §5.
struct Scope {
    enum class Reach : std::uint8_t { circuit, level, domain };

    std::uint8_t number = 0;
    Reach reach = Reach::level;
    Level level = Level::none;  ///< none for the domain

    static std::optional<Scope> of(std::uint8_t number);

    /// A 16-bit LSP number and no pseudonode octet.
    bool extended_id() const { return number < 18 || number > 23; }
    TlvFormat format() const { return number < 64 ? TlvFormat::standard : TlvFormat::extended; }
    /// One of the hierarchy draft's, whose FS-LSPs have an ATT flag in place of the IS Type.
    bool from_hierarchy() const { return level >= Level::l3; }
};

/// "level 3", "level 3 circuit" or "domain"
std::string to_string(const Scope& scope);

/// The eight octets of an LSP ID, and how to read the last two.
struct LspId {
    std::uint64_t octets = 0;
    bool extended = false;

    RouterId router() const { return RouterId::isis(octets >> 16U); }
    NodeId node() const { return extended ? NodeId(router()) : NodeId::isis(octets >> 8U); }
    std::uint16_t number() const { return static_cast<std::uint16_t>(octets & (extended ? 0xFFFFU : 0xFFU)); }
};

/// "0000.0000.0061.00-00", or extended "0000.0000.0061-0000"
std::string to_string(const LspId& id);

enum class PduKind : std::uint8_t { lan_hello, p2p_hello, lsp, csnp, psnp };

/// A PDU whose fixed header is sound.
struct Pdu {
    PduKind kind = PduKind::lsp;
    std::uint8_t type = 0;
    Level level = Level::none;   ///< none for point-to-point hellos and the domain scope
    std::optional<Scope> scope;  ///< FS-LSP, FS-CSNP and FS-PSNP
    bool scope_flag = false;     ///< P in an FS-LSP, U in an FS-PSNP
    Bytes bytes;                 ///< from the discriminator to the PDU length, or to where the frame ends
    Bytes body;                  ///< the TLVs
    bool complete = true;        ///< false if the frame ends before the PDU length

    bool is_hello() const { return kind == PduKind::lan_hello || kind == PduKind::p2p_hello; }
    bool extended_ids() const { return scope && scope->extended_id(); }
    /// Hello types 33-39 and the level 3-8 scopes.
    bool from_hierarchy() const;
    TlvChain tlvs() const { return {body, scope ? scope->format() : TlvFormat::standard}; }
};

/// Reports why, if there is no result. A PDU that is not `complete` is returned and reported.
std::optional<Pdu> parse_pdu(Bytes bytes, ProblemSink& problems);

struct HelloHeader {
    Field<std::uint8_t> circuit_type;
    Field<RouterId> source;
    Field<std::uint16_t> holding_time;
    std::uint8_t priority = 0;       ///< LAN
    NodeId lan_id;                   ///< LAN
    std::uint8_t local_circuit = 0;  ///< point-to-point
};

namespace lsp_flag {
inline constexpr std::uint8_t attached_any_metric = 0x78, attached = 0x08, overload = 0x04, is_type = 0x03;
}  // namespace lsp_flag

/// What an LSP's header and an SNP's entry both tell.
struct LspSummary {
    std::uint16_t lifetime = 0;
    LspId id;
    std::uint32_t sequence = 0;
    std::uint16_t checksum = 0;

    static constexpr std::size_t size = 16;
    static LspSummary read(Bytes entry, bool extended_id) {
        return {entry.u16(0), {entry.u64(2), extended_id}, entry.u32(10), entry.u16(14)};
    }
    bool is_purge() const { return lifetime == 0; }
};

struct LspHeader : LspSummary {
    Field<std::uint8_t> flags;
    bool attached = false;
    bool overload = false;
};

struct SnpHeader {
    RouterId source;
    LspId start;  ///< CSNP
    LspId end;    ///< CSNP
};

inline constexpr std::size_t lsp_id_offset = 12;  ///< where the checksum starts to count
inline constexpr std::size_t lsp_checksum_offset = 24;

HelloHeader hello_header(const Pdu& hello);
LspHeader lsp_header(const Pdu& lsp);
SnpHeader snp_header(const Pdu& snp);

/// Verifies a complete LSP, and reports if it fails. Zero fails (RFC 3719 §7); a purge's is not checked.
bool verify_checksum(const Pdu& lsp, ProblemSink& problems);

/// The RFC 8202 instance of a PDU: 0 for the standard one. An LSP or SNP belongs to one topology of it.
struct InstanceTag {
    std::uint16_t instance = 0;
    std::uint16_t topology = 0;

    auto operator<=>(const InstanceTag&) const = default;
};

InstanceTag instance_of(const Pdu& pdu);

}  // namespace lsdbscope::isis
