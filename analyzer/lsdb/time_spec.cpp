#include <fmt/core.h>

#include "analyzer/base/text.h"
#include "analyzer/lsdb/lookup.h"

namespace lsdbscope {
namespace {

/// "12" or "12.5", exactly: a frame's time can be typed as Wireshark shows it.
std::optional<Duration> parse_seconds(std::string_view text) {
    const std::size_t point = text.find_first_of(".,");
    const auto whole = parse_unsigned(text.substr(0, point));
    std::string digits(point == std::string_view::npos ? "" : text.substr(point + 1));
    digits.resize(9, '0');
    const auto fraction = parse_unsigned(digits);
    if (!whole || !fraction || *whole > std::numeric_limits<std::uint32_t>::max()) {
        return std::nullopt;
    }
    return std::chrono::seconds(*whole) + Duration(*fraction);
}

/// "", "z", "+02", "+0200" or "-02:00"
std::optional<Duration> parse_utc_offset(std::string_view text) {
    if (text.empty() || text == "z") {
        return Duration(0);
    }
    std::string digits(text.substr(1));
    std::erase(digits, ':');
    const auto value = parse_unsigned(digits.size() == 2 ? digits + "00" : digits);
    if (!value || (digits.size() != 2 && digits.size() != 4) || text.front() == 'z') {
        return std::nullopt;
    }
    const Duration offset = std::chrono::hours(*value / 100) + std::chrono::minutes(*value % 100);
    return text.front() == '-' ? -offset : offset;
}

/// "2026-03-01t03:12", with optional seconds and offset; a space may stand for the "t".
std::optional<Duration> parse_iso_time(std::string_view text) {
    using namespace std::chrono;
    if (text.size() < 16 || text[4] != '-' || text[7] != '-' || (text[10] != 't' && text[10] != ' ') ||
        text[13] != ':') {
        return std::nullopt;
    }
    const auto number = [text](std::size_t at, std::size_t count) {
        return static_cast<unsigned>(parse_unsigned(text.substr(at, count)).value_or(99));
    };
    const year_month_day date(year(static_cast<int>(number(0, 4))), month(number(5, 2)), day(number(8, 2)));
    const std::size_t zone = std::min(text.find_first_of("z+-", 16), text.size());
    const auto offset = parse_utc_offset(text.substr(zone));
    const auto second = zone == 16 ? Duration(0) : parse_seconds(text.substr(17, zone - 17));
    const bool in_range = date.ok() && date.year() >= year(1970) && date.year() < year(2200) &&
                          number(11, 2) < 24 && number(14, 2) < 60;
    if (!in_range || !offset || !second || *second > seconds(60) || (zone != 16 && text[16] != ':')) {
        return std::nullopt;
    }
    return sys_days(date).time_since_epoch() + hours(number(11, 2)) + minutes(number(14, 2)) + *second -
           *offset;
}

/// "3:12", "03:12:30" or "03:12:30.051". Times are shown cut to the millisecond, so that one is taken to its
/// end.
std::optional<Duration> parse_time_of_day(const std::string& text) {
    const auto time = parse_iso_time("1970-01-02t" + std::string(text.find(':') == 1 ? "0" : "") + text);
    const bool as_shown = text.size() > 4 && text[text.size() - 4] == '.';
    return time ? std::optional(*time - std::chrono::days(1) + Duration(as_shown ? 999'999 : 0))
                : std::nullopt;
}

Time on_day_near(const History& history, Duration since_midnight, Time near) {
    const Time same_day = std::chrono::floor<std::chrono::days>(near) + since_midnight;
    for (const int days : {0, 1, -1}) {
        if (const Time time = same_day + std::chrono::days(days);
            time >= history.start && time <= history.end) {
            return time;
        }
    }
    return same_day;
}

Time time_of_frame(const History& history, std::uint32_t number) {
    const auto wanted = [number](const FrameRef& frame) {
        return frame.file == FileId{} && frame.number == number;
    };
    for (const Instance& instance : history.instances) {
        for (const Sighting& sighting : instance.sightings) {
            if (wanted(sighting.frame)) {
                return sighting.frame.time;
            }
        }
    }
    if (history.capture.marked_time) {
        return *history.capture.marked_time;
    }
    const std::uint64_t frames = history.capture.files.empty() ? 0 : history.capture.files[FileId{}].frames;
    throw Error(
        number > frames
            ? fmt::format("there is no frame {}: the capture has {}", number, counted(frames, "frame"))
            : fmt::format("frame {} carries no LSP or LSA; give its time instead", number));
}

}  // namespace

TimeSpec TimeSpec::parse(std::string_view text) {
    const std::string lower = lower_case(text);
    if (lower == "end") {
        return {};
    }
    if (lower.starts_with("frame:")) {
        const auto number = parse_unsigned(std::string_view(lower).substr(6));
        if (number && *number > 0 && *number <= std::numeric_limits<std::uint32_t>::max()) {
            return {.kind = Kind::frame, .frame = static_cast<std::uint32_t>(*number)};
        }
    } else if (const auto offset =
                   parse_seconds(lower.ends_with('s') ? lower.substr(0, lower.size() - 1) : lower)) {
        return {Kind::offset, *offset};
    } else if (const auto absolute = parse_iso_time(lower)) {
        return {Kind::absolute, *absolute};
    } else if (const auto since_midnight = parse_time_of_day(lower)) {
        return {Kind::time_of_day, *since_midnight};
    }
    throw Error(
        fmt::format("'{}' is not a time; give seconds from the first frame (42.5), a time of day in UTC "
                    "(03:12:45), an ISO 8601 time (2026-03-01T03:12:00Z) or frame:N",
                    printable(text)));
}

Time resolve(const History& history, const TimeSpec& spec, std::optional<Time> near) {
    switch (spec.kind) {
    case TimeSpec::Kind::offset: return history.start + std::min(spec.offset, history.end - history.start);
    case TimeSpec::Kind::frame: return time_of_frame(history, spec.frame);
    case TimeSpec::Kind::end: return history.end;
    case TimeSpec::Kind::absolute:
    case TimeSpec::Kind::time_of_day: break;
    }
    const Time time = spec.kind == TimeSpec::Kind::absolute
                          ? Time(spec.offset)
                          : on_day_near(history, spec.offset, near.value_or(history.start));
    if (time < history.start) {
        throw Error(fmt::format("{} is before the capture, which runs from {} to {}", iso_time(time),
                                iso_time(history.start), iso_time(history.end)));
    }
    return std::min(time, history.end);
}

}  // namespace lsdbscope
