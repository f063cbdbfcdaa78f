#include "analyzer/lsdb/sightings.h"

#include <algorithm>
#include <array>

#include "analyzer/base/index.h"

namespace lsdbscope {
namespace {

// A record is a head (port, kind and the two flags), a file if it changed, and steps in time and frame
// number.
constexpr std::uint64_t packed_new_file = 1;
constexpr std::uint64_t packed_microseconds = 2;
constexpr unsigned packed_kind_shift = 2;
constexpr unsigned packed_port_shift = 4;

std::uint8_t* put_varint(std::uint8_t* out, std::uint64_t value) {
    for (; value >= 0x80; value >>= 7U) {
        *out++ = static_cast<std::uint8_t>(value | 0x80U);
    }
    *out++ = static_cast<std::uint8_t>(value);
    return out;
}

std::uint64_t take_varint(const std::uint8_t*& in) {
    std::uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const std::uint8_t octet = *in++;
        value |= std::uint64_t{octet & 0x7FU} << shift;
        if (octet < 0x80) {
            return value;
        }
    }
}

std::uint64_t zigzag(std::int64_t value) {
    return static_cast<std::uint64_t>(value) << 1U ^ static_cast<std::uint64_t>(value >> 63U);
}

std::int64_t unzigzag(std::uint64_t value) {
    return static_cast<std::int64_t>(value >> 1U) ^ -static_cast<std::int64_t>(value & 1U);
}

}  // namespace

void SightingLog::add(const Sighting& sighting) {
    const FrameRef& frame = sighting.frame;
    const std::int64_t step = (frame.time - last_.time).count();
    const bool new_file = frame.file != last_.file;
    const bool microseconds = step % 1000 == 0;

    std::array<std::uint8_t, 32> record{};
    std::uint8_t* out = put_varint(record.data(), index_of(sighting.port) << packed_port_shift |
                                                      index_of(sighting.kind) << packed_kind_shift |
                                                      (microseconds ? packed_microseconds : 0) |
                                                      (new_file ? packed_new_file : 0));
    if (new_file) {
        out = put_varint(out, index_of(frame.file));
    }
    out = put_varint(out, zigzag(microseconds ? step / 1000 : step));
    out = put_varint(out, zigzag(std::int64_t{frame.number} - last_.number));
    // The allocator gives no less. A few octets are pushed faster than they are inserted.
    packed_.reserve(24);
    std::copy(record.data(), out, std::back_inserter(packed_));
    last_ = frame;
}

SightingLog::Iterator& SightingLog::Iterator::operator++() {
    done_ = next_ == end_;
    if (done_) {
        return *this;
    }
    const std::uint64_t head = take_varint(next_);
    current_.port = static_cast<PortId>(head >> packed_port_shift);
    current_.kind = static_cast<Sighting::Kind>(head >> packed_kind_shift & 3U);
    if ((head & packed_new_file) != 0) {
        current_.frame.file = static_cast<FileId>(take_varint(next_));
    }
    current_.frame.time +=
        Duration(unzigzag(take_varint(next_)) * ((head & packed_microseconds) != 0 ? 1000 : 1));
    current_.frame.number = static_cast<std::uint32_t>(current_.frame.number + unzigzag(take_varint(next_)));
    return *this;
}

}  // namespace lsdbscope
