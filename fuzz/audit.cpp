#include "analyzer/audit/audit.h"

#include "analyzer/drawing/transplant.h"
#include "analyzer/extensions/boundaries/boundaries.h"
#include "analyzer/extensions/hierarchy/hierarchy.h"
#include "analyzer/extensions/slices/slices.h"
#include "analyzer/extensions/zones/summary.h"
#include "analyzer/query/path.h"
#include "analyzer/report/detail/detail.h"
#include "analyzer/timeline/comparison.h"
#include "analyzer/timeline/timeline.h"
#include "analyzer/wire/checksum.h"
#include "analyzer/wire/encode/octets.h"
#include "analyzer/wire/isis/numbers.h"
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

void ask_for_routes(const Network& network, const RoutingOptions& options) {
    const Routing routing(network, options);
    const std::vector<Router>& routers = network.history().routers;
    for (std::size_t i = 0; i < routers.size(); i += 1 + routers.size() / 3) {
        routing.routes(routers[i].id);
        find_backups(routing, trace_path(routing, routers[i].id, {routers.back().id}), 1);
    }
}

}  // namespace

void audit(Input input) {
    const Network network(
        build_history([&](const PacketConsumer& consume) { return feed_records(input, consume); }));
    const History& history = network.history();
    const Audit result = run_audit(network);
    const Time middle = history.start + (history.end - history.start) / 2;
    build_timeline(network);
    for (const EntryChange& change : history.entry_changes) {
        report::describe(history, *change.version->instance);
    }
    ask_for_routes(network, {});
    ask_for_routes(network, {.at = middle, .slice = 100});
    compare_snapshots({&network, middle, result.findings}, {&network, history.end, result.findings});
    const Atlas atlas(network);
    Drawing outside = draw(atlas, history.end, ZoneView::outside);
    mark_findings(outside, result.findings);
    compare_drawings(transplant(draw(atlas, middle), atlas).drawing, outside);
    hierarchy_at(history, history.end);
    slices_at(history, history.end);
    boundaries_at(history, history.end);
    for (const ZoneSummary& zone : zones_at(network.zones(), history.end)) {
        zone_story(network.zones(), zone);
    }
}

}  // namespace lsdbscope::fuzz
