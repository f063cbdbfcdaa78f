#include <numeric>

#include "analyzer/wire/checksum.h"
#include "analyzer/wire/encode/octets.h"
#include "analyzer/wire/isis/numbers.h"
#include "fuzz/questions.h"
#include "fuzz/targets.h"

namespace lsdbscope::fuzz {
namespace {

/// No mutation would get past the checksums, so they are put right.
void mend_checksums(Octets& bytes) {
    ProblemSink unheard;
    if (const auto pdu = isis::parse_pdu(Bytes(bytes), unheard); pdu && pdu->kind == isis::PduKind::lsp) {
        const auto covered = pdu->bytes.sub(isis::lsp_id_offset).span();
        overwrite_u16(bytes, isis::lsp_checksum_offset,
                      fletcher_checksum(covered, isis::lsp_checksum_offset - isis::lsp_id_offset));
    } else if (const auto packet = ospf::parse_packet(Bytes(bytes), unheard)) {
        if (packet->type == ospf::PacketType::update) {
            ospf::each_lsa(*packet, unheard, [&](const ospf::Lsa& lsa) {
                overwrite_u16(bytes, lsa.bytes.extent().offset + 16,
                              fletcher_checksum(lsa.bytes.sub(2).span(), 14));
            });
        }
        overwrite_u16(bytes, 12, 0);
        overwrite_u16(
            bytes, 12,
            0xFFFFU ^ internet_sum(packet->body.span(), internet_sum(packet->bytes.sub(0, 16).span())));
    }
}

CaptureInfo feed_records(Input input, const PacketConsumer& consume) {
    constexpr unsigned tap_count = 8;
    CaptureInfo info;
    for (unsigned tap = 0; tap < tap_count; ++tap) {
        info.taps.add({{}, std::to_string(tap)});
    }
    FrameRef frame;
    for (const Record& record : records_of(input)) {
        frame = {frame.time + std::chrono::milliseconds(10 * record.delay * record.delay + 1),
                 {},
                 frame.number + 1};
        Octets bytes(record.bytes.begin(), record.bytes.end());
        mend_checksums(bytes);
        const bool is_isis = !bytes.empty() && bytes.front() == isis::discriminator;
        consume({.frame = frame,
                 .tap = static_cast<TapId>(record.place % tap_count),
                 .sender = {is_isis ? SenderAddress::Kind::mac : SenderAddress::Kind::ipv4,
                            0x0A010000U + record.sender},
                 .protocol = is_isis ? Protocol::isis : Protocol::ospf,
                 .bytes = bytes,
                 .truncated = record.place >= 0xF0,
                 .destination = 0xE0000005});
    }
    info.files.add({.path = "input", .frames = frame.number, .last = frame.time});
    return info;
}

}  // namespace

void audit(Input input) {
    const Network network(
        build_history([&](const PacketConsumer& consume) { return feed_records(input, consume); }));
    // One question for each input keeps the runs short, and any mutation draws another.
    ask(network, run_audit(network), std::accumulate(input.begin(), input.end(), std::size_t{0}));
}

}  // namespace lsdbscope::fuzz
