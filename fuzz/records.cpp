#include <cmath>
#include <map>
#include <set>

#include "analyzer/capture/capture.h"
#include "analyzer/capture/wiretap.h"
#include "analyzer/wire/bytes.h"
#include "analyzer/wire/encode/octets.h"
#include "fuzz/targets.h"

namespace lsdbscope::fuzz {
namespace {

constexpr std::size_t record_header_size = 5;

void put_record(Writer& out, const Record& record) {
    out.u16(record.bytes.size()).u8(record.place).u8(record.sender).u8(record.delay).bytes(record.bytes);
}

void add_frame_seeds(const std::string& capture, std::vector<Seed>& seeds) {
    std::set<std::size_t> lengths;
    FrameReader reader(capture, FileId{});
    while (const RawFrame* frame = reader.next()) {
        if (lengths.size() < 8 && lengths.insert(frame->bytes.size()).second) {
            Writer seed;
            put_record(seed, {.place = static_cast<std::uint8_t>(frame->link_type), .bytes = frame->bytes});
            seeds.push_back({"links", seed.take()});
        }
    }
}

}  // namespace

std::vector<Record> records_of(Input input) {
    std::vector<Record> records;
    for (Bytes rest(input); rest.size() >= record_header_size;
         rest = rest.sub(record_header_size + rest.u16(0))) {
        records.push_back(
            {rest.u8(2), rest.u8(3), rest.u8(4), rest.sub(record_header_size, rest.u16(0)).span()});
    }
    return records;
}

std::vector<std::uint8_t> input_of(std::span<const Record> records) {
    Writer out;
    for (const Record& record : records) {
        put_record(out, record);
    }
    return out.take();
}

std::vector<Seed> seeds_from(const std::string& capture) {
    std::vector<Seed> seeds;
    add_frame_seeds(capture, seeds);
    // Short inputs are fuzzed faster, so each packet is kept once, and only those of a few links.
    std::set<Octets> seen;
    std::set<std::size_t> lengths;
    std::map<SenderAddress, std::size_t> senders;
    std::optional<Time> last;
    Writer network;
    read_captures({capture}, {}, [&](const Packet& packet) {
        if (lengths.insert(packet.bytes.size()).second) {
            seeds.push_back({"wire", Writer().u8(0).bytes(packet.bytes).take()});
        }
        if (index_of(packet.tap) % 4 == 0 && seen.emplace(packet.bytes.begin(), packet.bytes.end()).second) {
            const double delay = std::min(
                255.0, std::sqrt(100 * to_seconds(packet.frame.time - last.value_or(packet.frame.time))));
            const std::size_t sender = senders.emplace(packet.sender, senders.size()).first->second;
            put_record(network,
                       {static_cast<std::uint8_t>(index_of(packet.tap) / 4),
                        static_cast<std::uint8_t>(sender), static_cast<std::uint8_t>(delay), packet.bytes});
            last = packet.frame.time;
        }
    });
    seeds.push_back({"audit", network.take()});
    return seeds;
}

}  // namespace lsdbscope::fuzz
