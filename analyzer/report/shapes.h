#pragma once

#include <span>

#include "analyzer/base/text.h"
#include "analyzer/lsdb/history.h"
#include "analyzer/report/output/json_writer.h"
#include "analyzer/report/output/text_writer.h"

/// How every report words frames, routers, times and databases.
///
/// A report is a struct that refers to an answer, with three overloads: `write_text(TextWriter&, report)`,
/// `write_json(JsonWriter&, report)`, which adds members to an open object, and `to_table(report)` for CSV.
namespace lsdbscope::report {

/// "0x00000005"
std::string hex(std::uint64_t number, int digits);
/// The sentence with a capital and a full stop.
std::string sentence(std::string_view text);

inline const char* yes_no(bool truth) {
    return truth ? "yes" : "no";
}
std::string number_or_blank(std::optional<std::uint64_t> number);
/// "index 5" or "label 16005"
std::string sid_text(const Sid& sid);

/// `text_of(item)` for each item.
template <typename Range, typename TextOf>
std::vector<std::string> texts(const Range& items, TextOf text_of) {
    std::vector<std::string> all;
    all.reserve(static_cast<std::size_t>(items.size()));
    for (const auto& item : items) {
        all.emplace_back(text_of(item));
    }
    return all;
}

template <typename Range>
std::vector<std::string> texts(const Range& items) {
    using std::to_string;
    return texts(items, [](const auto& item) { return to_string(item); });
}

/// Empty for a router without a name.
std::string hostname(const History& history, RouterId router);
/// History::name and History::label of each.
std::vector<std::string> names(const History& history, std::span<const RouterId> routers);
std::vector<std::string> labels(const History& history, std::span<const RouterId> routers);

/// "+12.500 s", from the first frame.
std::string offset_text(const History& history, Time time);
/// "03:12:45.250 (+12.500 s)"
std::string time_text(const History& history, Time time);
/// "at the end of the capture" or "at 03:12:45.250 (+12.500 s)"
std::string moment_text(const History& history, Time time);

/// "12", or with several captures "12 of east.pcap".
std::string frame_number(const History& history, const FrameRef& frame);
/// "frames 12, 14 and 3 more", file by file.
std::string frames_text(const History& history, std::span<const FrameRef> frames, std::size_t most = 6);
/// A Wireshark display filter for those of `frames` that are in `file`; empty if none is.
std::string display_filter(std::span<const FrameRef> frames, FileId file);

/// The members "file", "number" and "time".
void write_frame_fields(JsonWriter& json, const History& history, const FrameRef& frame);
void write_frame(JsonWriter& json, std::string_view key, const History& history, const FrameRef& frame);
void write_frames(JsonWriter& json, const History& history, std::span<const FrameRef> frames);
/// The members "database", "protocol", "level", "area" and "instance".
void write_database_fields(JsonWriter& json, const Database& database);
/// The members "index" or "label", "algorithm" and "flags".
void write_sid_fields(JsonWriter& json, const Sid& sid);
/// "isis" or "ospfv2"
std::string_view protocol_key(Protocol protocol);

/// Raised when a key is removed or changes its meaning, not when one is added.
inline constexpr int json_format_version = 1;
/// The member "names": each named router's ID with its name.
void write_names(JsonWriter& json, const History& history);

}  // namespace lsdbscope::report
