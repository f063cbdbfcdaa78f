#include "analyzer/report/shapes.h"

#include <fmt/core.h>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"

namespace lsdbscope::report {
namespace {

/// " of east.pcap" where there are several files. The folder is given only if the name alone is ambiguous.
std::string file_suffix(const History& history, FileId file) {
    const auto& files = history.capture.files;
    if (files.size() < 2) {
        return {};
    }
    const auto base_name = [](const CaptureFile& of) { return of.path.substr(of.path.rfind('/') + 1); };
    const std::string name = base_name(files[file]);
    const bool ambiguous = std::count_if(files.begin(), files.end(), [&](const CaptureFile& other) {
                               return base_name(other) == name;
                           }) > 1;
    return " of " + (name == "-" ? "standard input" : printable(ambiguous ? files[file].path : name));
}

std::vector<std::uint32_t> numbers_in(std::span<const FrameRef> frames, FileId file) {
    std::vector<std::uint32_t> numbers;
    for (const FrameRef& frame : frames) {
        if (frame.file == file) {
            numbers.push_back(frame.number);
        }
    }
    return numbers;
}

}  // namespace

std::string hex(std::uint64_t number, int digits) {
    return fmt::format("0x{:0{}x}", number, digits);
}

std::string sentence(std::string_view text) {
    std::string whole(text);
    if (!whole.empty() && whole.front() >= 'a' && whole.front() <= 'z') {
        whole.front() = static_cast<char>(whole.front() - 'a' + 'A');
    }
    return whole.empty() || whole.ends_with('.') ? whole : whole + '.';
}

std::string number_or_blank(std::optional<std::uint64_t> number) {
    return number ? std::to_string(*number) : "";
}

std::string sid_text(const Sid& sid) {
    return fmt::format("{} {}", sid.is_label ? "label" : "index", sid.value);
}

std::string hostname(const History& history, RouterId router) {
    const Router* known = history.router(router);
    return known == nullptr ? std::string() : known->name;
}

std::vector<std::string> names(const History& history, std::span<const RouterId> routers) {
    return texts(routers, [&](RouterId router) { return history.name(router); });
}

std::vector<std::string> labels(const History& history, std::span<const RouterId> routers) {
    return texts(routers, [&](RouterId router) { return history.label(router); });
}

std::string offset_text(const History& history, Time time) {
    // Rounded up, so that the number given to --at takes in what happened then.
    return fmt::format("{:+.3f} s",
                       to_seconds(std::chrono::ceil<std::chrono::milliseconds>(time - history.start)));
}

std::string time_text(const History& history, Time time) {
    return fmt::format("{} ({})", clock_time(time), offset_text(history, time));
}

std::string moment_text(const History& history, Time time) {
    return time >= history.end ? "at the end of the capture" : "at " + time_text(history, time);
}

std::string frame_number(const History& history, const FrameRef& frame) {
    return std::to_string(frame.number) + file_suffix(history, frame.file);
}

std::string frames_text(const History& history, std::span<const FrameRef> frames, std::size_t most) {
    std::vector<FileId> files;
    for (const FrameRef& frame : frames) {
        add_once(files, frame.file);
    }
    const auto in_file = [&](FileId file) {
        const std::vector<std::uint32_t> numbers = numbers_in(frames, file);
        return fmt::format("frame{} {}{}", numbers.size() > 1 ? "s" : "", listing(texts(numbers), most),
                           file_suffix(history, file));
    };
    return join(texts(files, in_file), "; ");
}

std::string display_filter(std::span<const FrameRef> frames, FileId file) {
    std::vector<std::uint32_t> numbers = numbers_in(frames, file);
    sort_unique(numbers);
    if (numbers.size() < 2) {
        return numbers.empty() ? "" : fmt::format("frame.number == {}", numbers.front());
    }
    std::vector<std::string> runs;
    for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) {
            ++last;
        }
        runs.push_back(first == last ? std::to_string(numbers[first])
                                     : fmt::format("{}..{}", numbers[first], numbers[last]));
    }
    return fmt::format("frame.number in {{{}}}", join(runs));
}

void write_frame_fields(JsonWriter& json, const History& history, const FrameRef& frame) {
    json.field("file", history.capture.files[frame.file].path);
    json.field("number", frame.number);
    json.field("time", frame.time);
}

void write_frame(JsonWriter& json, std::string_view key, const History& history, const FrameRef& frame) {
    json.key(key).row([&] { write_frame_fields(json, history, frame); });
}

void write_frames(JsonWriter& json, const History& history, std::span<const FrameRef> frames) {
    json.rows("frames", frames, [&](const FrameRef& frame) { write_frame_fields(json, history, frame); });
}

void write_sid_fields(JsonWriter& json, const Sid& sid) {
    json.field(sid.is_label ? "label" : "index", sid.value);
    json.field("algorithm", sid.algorithm);
    json.field("flags", sid.flags);
}

std::string_view protocol_key(Protocol protocol) {
    return protocol == Protocol::isis ? "isis" : "ospfv2";
}

void write_database_fields(JsonWriter& json, const Database& database) {
    json.field("database", database.name);
    json.field("protocol", protocol_key(database.protocol));
    json.field("level",
               database.level == Level::none ? std::nullopt : std::optional(number_of(database.level)));
    json.field_or_null("area", database.area);
    json.field("instance", database.tag.instance);
}

void write_names(JsonWriter& json, const History& history) {
    json.key("names").object([&] {
        for (const Router& router : history.routers) {
            if (!router.name.empty()) {
                json.field(to_string(router.id), router.name);
            }
        }
    });
}

}  // namespace lsdbscope::report
