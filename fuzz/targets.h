#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

/// What the fuzzers call. Each takes any bytes, and must neither crash nor throw.
namespace lsdbscope::fuzz {

using Input = std::span<const std::uint8_t>;

/// One octet that chooses the code points' reading, then an IS-IS PDU or an OSPF packet.
void wire(Input input);
/// Records of link-layer frames.
void links(Input input);
/// Records of routing packets, through the history and every rule, and then the answer of one command.
void audit(Input input);

/// An input is a run of these, each behind a 16-bit length.
struct Record {
    std::uint8_t place = 0;   ///< `links`: the link type. `audit`: the tap.
    std::uint8_t sender = 0;  ///< `links`: odd for a cut frame
    std::uint8_t delay = 0;   ///< since the last record, squared, in units of 10 ms
    Input bytes;
};

std::vector<Record> records_of(Input input);
std::vector<std::uint8_t> input_of(std::span<const Record> records);

struct Seed {
    std::string target;
    std::vector<std::uint8_t> bytes;
};

/// Inputs for all three targets, made from one capture.
std::vector<Seed> seeds_from(const std::string& capture);

}  // namespace lsdbscope::fuzz
