// libFuzzer's own mutations would shift every later record's length field, and leave nothing of the network.

#include <algorithm>
#include <random>

#include "analyzer/wire/encode/octets.h"
#include "fuzz/targets.h"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace lsdbscope::fuzz {
namespace {

/// `scratch` holds the bytes of a record that was edited.
void mutate_records(std::vector<Record>& records, Octets& scratch, std::minstd_rand& random) {
    const auto any = [&] { return records.begin() + static_cast<std::ptrdiff_t>(random() % records.size()); };
    const auto chosen = any();
    const auto octet = static_cast<std::uint8_t>(random());
    switch (random() % 12) {
    case 0: records.erase(chosen); break;
    case 1: records.erase(records.begin(), chosen); break;
    case 2: records.insert(any(), Record(*chosen)); break;
    case 3: std::iter_swap(chosen, any()); break;
    case 4: chosen->delay = octet; break;
    case 5: chosen->place = octet; break;
    case 6: chosen->sender = any()->sender; break;
    default:
        constexpr std::size_t room = 64;
        scratch.assign(chosen->bytes.begin(), chosen->bytes.end());
        scratch.resize(scratch.size() + room);
        const std::size_t size = LLVMFuzzerMutate(scratch.data(), chosen->bytes.size(), scratch.size());
        chosen->bytes = std::span(scratch).first(std::min<std::size_t>(size, UINT16_MAX));
    }
}

}  // namespace
}  // namespace lsdbscope::fuzz

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    using namespace lsdbscope::fuzz;
    std::vector<Record> records = records_of({data, size});
    if (records.empty()) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    std::minstd_rand random(seed);
    lsdbscope::Octets scratch;
    mutate_records(records, scratch, random);
    const std::vector<std::uint8_t> mutated = input_of(records);
    const std::size_t length = std::min(mutated.size(), max_size);
    std::copy_n(mutated.begin(), length, data);
    return length;
}
