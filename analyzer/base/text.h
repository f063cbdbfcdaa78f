#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lsdbscope {

/// Untrusted bytes as valid UTF-8 that is safe to show: control codes, direction overrides and
/// invalid sequences become "\xNN". Markup is not touched; each output format escapes its own.
std::string printable(std::string_view bytes);

std::string lower_case(std::string_view text);
/// Decimal digits and nothing else.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);

/// "1,234,567"
std::string grouped(std::uint64_t number);
std::string join(const std::vector<std::string>& items, std::string_view separator = ", ");
/// "a", "a and b", "a, b and c", or past `most` items "a, b and 7 more".
std::string listing(const std::vector<std::string>& items, std::size_t most = 6);
/// "1 router", "2 routers". `plural` is for nouns that do not just add an s.
std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

/// Up to three of `candidates` that `text` may be a slip for, the closest first.
std::vector<std::string> near_matches(std::string_view text, const std::vector<std::string>& candidates);

}  // namespace lsdbscope
