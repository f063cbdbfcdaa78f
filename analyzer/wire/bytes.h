#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace lsdbscope {

/// Where something lies, counted from the first octet of the buffer that parsing began with.
struct Extent {
    std::uint32_t offset = 0;
    std::uint32_t length = 0;

    std::uint32_t end() const { return offset + length; }
    bool operator==(const Extent&) const = default;
};

/// A value and the octets it was read from.
template <typename T>
struct Field {
    T value{};
    Extent at;
};

/// A non-owning, big-endian view that remembers its offset. Parsers check lengths before they read;
/// a read past the end is a bug in the parser, and throws std::out_of_range rather than touch memory.
class Bytes {
public:
    Bytes() = default;
    explicit Bytes(std::span<const std::uint8_t> octets)
        : data_(octets.data()), size_(static_cast<std::uint32_t>(octets.size())) {}

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    Extent extent() const { return {offset_, size_}; }
    std::span<const std::uint8_t> span() const { return {data_, size_}; }
    std::string_view text() const { return {reinterpret_cast<const char*>(data_), size_}; }

    /// Up to `count` octets from `at`; fewer, or none, where the view ends first.
    Bytes sub(std::size_t at, std::size_t count = SIZE_MAX) const {
        const auto skipped = static_cast<std::uint32_t>(at < size_ ? at : size_);
        Bytes part;
        part.data_ = data_ + skipped;
        part.size_ = count < size_ - skipped ? static_cast<std::uint32_t>(count) : size_ - skipped;
        part.offset_ = offset_ + skipped;
        return part;
    }

    template <typename T, std::size_t Width = sizeof(T)>
    T read(std::size_t at) const {
        if (at + Width > size_) {
            read_past_end();
        }
        return static_cast<T>(big_endian(data_ + at, std::make_index_sequence<Width>()));
    }

    template <typename T, std::size_t Width = sizeof(T)>
    Field<T> field(std::size_t at) const {
        return {read<T, Width>(at), sub(at, Width).extent()};
    }

    std::uint8_t u8(std::size_t at) const { return read<std::uint8_t>(at); }
    std::uint16_t u16(std::size_t at) const { return read<std::uint16_t>(at); }
    std::uint32_t u24(std::size_t at) const { return read<std::uint32_t, 3>(at); }
    std::uint32_t u32(std::size_t at) const { return read<std::uint32_t>(at); }
    std::uint64_t u48(std::size_t at) const { return read<std::uint64_t, 6>(at); }
    std::uint64_t u56(std::size_t at) const { return read<std::uint64_t, 7>(at); }
    std::uint64_t u64(std::size_t at) const { return read<std::uint64_t>(at); }

private:
    [[noreturn]] static void read_past_end();

    /// Compilers make one load of this, and do not of a loop.
    template <std::size_t... Index>
    static std::uint64_t big_endian(const std::uint8_t* first, std::index_sequence<Index...> /*places*/) {
        return ((std::uint64_t{first[Index]} << 8 * (sizeof...(Index) - 1 - Index)) | ...);
    }

    const std::uint8_t* data_ = nullptr;
    std::uint32_t size_ = 0;
    std::uint32_t offset_ = 0;
};

constexpr bool has_bit(std::uint32_t flags, std::uint32_t bit) {
    return (flags & bit) != 0;
}

}  // namespace lsdbscope
