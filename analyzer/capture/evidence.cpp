#include "analyzer/capture/evidence.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <map>

#include "analyzer/base/containers.h"
#include "analyzer/base/files.h"
#include "analyzer/capture/wiretap.h"

namespace lsdbscope {
namespace {

/// A pcapng option holds 65535 octets, and libwiretap drops a longer one without a word.
constexpr std::size_t longest_comment = 65000;

struct FrameCopy {
    RawFrame frame;  ///< its views are set when it is written
    std::vector<std::uint8_t> bytes;
    std::string interface_name;
    std::vector<std::string> comments;
};

/// By frame number.
using FrameCopies = std::map<std::uint32_t, FrameCopy>;

std::string fitted_comment(const std::string& comment) {
    if (comment.size() <= longest_comment) {
        return comment;
    }
    std::size_t length = longest_comment;
    while (length > 0 && (static_cast<unsigned char>(comment[length]) & 0xC0U) == 0x80U) {
        --length;  // not within a UTF-8 sequence
    }
    return comment.substr(0, length) + "...";
}

void fill_copies(const std::string& path, FileId file, FrameCopies& copies) {
    struct stat about {};
    if (path == "-" || (stat(path.c_str(), &about) == 0 && !S_ISREG(about.st_mode))) {
        throw Error(capture_name(path) +
                    " cannot be read a second time to export frames; save the capture to a file first");
    }
    FrameReader reader(path, file);
    for (auto& [number, copy] : copies) {
        const RawFrame* frame = reader.next();
        while (frame != nullptr && frame->ref.number < number) {
            frame = reader.next();
        }
        if (frame == nullptr || frame->ref != copy.frame.ref) {
            throw Error(fmt::format("{} has changed since it was read: frame {} is no longer there",
                                    capture_name(path), number));
        }
        copy.frame = *frame;
        copy.bytes.assign(frame->bytes.begin(), frame->bytes.end());
        copy.interface_name = frame->interface_name;
    }
}

}  // namespace

std::size_t export_frames(const CaptureInfo& capture, const std::vector<CommentedFrame>& frames,
                          const std::string& output) {
    for (const CaptureFile& file : capture.files) {
        refuse_overwriting(output, {file.path});
    }
    std::map<FileId, FrameCopies> files;
    for (const auto& [frame, comment] : frames) {
        FrameCopy& copy = files[frame.file][frame.number];
        copy.frame.ref = frame;
        if (!comment.empty()) {
            add_once(copy.comments, fitted_comment(comment));
        }
    }
    std::map<FrameRef, FrameCopy*> in_time_order;
    for (auto& [file, copies] : files) {
        fill_copies(capture.files[file].path, file, copies);
        for (auto& [number, copy] : copies) {
            in_time_order.emplace(copy.frame.ref, &copy);
        }
    }
    write_whole_file_with(output, [&](const std::string& where) {
        PcapngWriter writer(where, output);
        for (const auto& [ref, copy] : in_time_order) {
            copy->frame.bytes = copy->bytes;
            copy->frame.interface_name = copy->interface_name;
            writer.write(copy->frame, copy->comments);
        }
        writer.close();
    });
    return in_time_order.size();
}

}  // namespace lsdbscope
