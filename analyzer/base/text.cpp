#include "analyzer/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <numeric>

namespace lsdbscope {
namespace {

bool is_displayable(char32_t code) {
    const auto within = [code](char32_t low, char32_t high) { return code >= low && code <= high; };
    const bool control = code < 0x20 || within(0x7F, 0x9F);
    const bool reorders =
        code == 0x061C || within(0x200E, 0x200F) || within(0x2028, 0x202E) || within(0x2066, 0x2069);
    const bool no_character = within(0xD800, 0xDFFF) || within(0xFFFE, 0xFFFF) || code > 0x10FFFF;
    return !control && !reorders && !no_character;
}

/// The length of the displayable UTF-8 character that `bytes` starts with, or 0.
std::size_t displayable_length(std::string_view bytes) {
    const auto lead = static_cast<std::uint8_t>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0) {
        return is_displayable(lead) ? 1 : 0;
    }
    if (length == 1 || length > 4 || length > bytes.size()) {
        return 0;
    }
    char32_t code = lead & (0x7FU >> length);
    for (const char next : bytes.substr(1, length - 1)) {
        const auto octet = static_cast<std::uint8_t>(next);
        if ((octet & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (octet & 0x3FU);
    }
    constexpr std::array<char32_t, 5> shortest_form{0, 0, 0x80, 0x800, 0x10000};
    return code >= shortest_form.at(length) && is_displayable(code) ? length : 0;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string printable(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = displayable_length(bytes);
        if (length == 0) {
            text += fmt::format("\\x{:02x}", static_cast<std::uint8_t>(bytes.front()));
        }
        text += bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return value;
}

std::string join(const std::vector<std::string>& items, std::string_view separator) {
    std::string text;
    for (const std::string& item : items) {
        if (&item != items.data()) {
            text += separator;
        }
        text += item;
    }
    return text;
}

std::string grouped(std::uint64_t number) {
    return number < 1000 ? std::to_string(number)
                         : fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string listing(const std::vector<std::string>& items, std::size_t most) {
    if (items.size() < 2) {
        return join(items);
    }
    const bool cut = items.size() > most;
    const std::size_t leading = cut ? most : items.size() - 1;
    const std::string last = cut ? grouped(items.size() - most) + " more" : items.back();
    return fmt::format("{} and {}", join({items.data(), items.data() + leading}), last);
}

std::string counted(std::size_t count, std::string_view noun, std::string_view plural) {
    if (count == 1) {
        return fmt::format("1 {}", noun);
    }
    // Four digits are read at a glance, and are often a value from a configuration.
    const std::string number = count < 10'000 ? std::to_string(count) : grouped(count);
    return plural.empty() ? fmt::format("{} {}s", number, noun) : fmt::format("{} {}", number, plural);
}

std::vector<std::string> near_matches(std::string_view text, const std::vector<std::string>& candidates) {
    const std::string wanted = lower_case(text);
    const std::size_t tolerance = wanted.size() < 5 ? 1 : 2;
    std::vector<std::pair<std::size_t, std::string>> ranked;
    for (const std::string& candidate : candidates) {
        const std::string lower = lower_case(candidate);
        const std::size_t distance = edit_distance(wanted, lower);
        if (distance <= tolerance || (wanted.size() > 2 && lower.find(wanted) != std::string::npos)) {
            ranked.emplace_back(distance, candidate);
        }
    }
    std::sort(ranked.begin(), ranked.end());
    ranked.erase(std::unique(ranked.begin(), ranked.end()), ranked.end());
    std::vector<std::string> matches;
    for (std::size_t i = 0; i < std::min<std::size_t>(ranked.size(), 3); ++i) {
        matches.push_back(ranked[i].second);
    }
    return matches;
}

}  // namespace lsdbscope
