#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "analyzer/capture/frame.h"

// All that the project asks of libwiretap, whose interface changes between releases.

namespace lsdbscope {

/// The file's name for a message.
std::string capture_name(const std::string& path);

/// Streams the frames of one file. Different readers may be used from different threads.
class FrameReader {
public:
    /// "-" is standard input. Throws Error if the file cannot be opened or is no capture.
    FrameReader(const std::string& path, FileId file);
    ~FrameReader();
    FrameReader(const FrameReader&) = delete;
    FrameReader& operator=(const FrameReader&) = delete;

    /// The next frame, valid until the next call, or null where the file ends or is damaged.
    const RawFrame* next();

    /// "pcapng", "pcap, gzip"
    std::string format() const;
    /// Negative if the size is unknown.
    double fraction_read() const;
    /// Printable sentences about damage, complete once `next` has returned null.
    std::vector<std::string> warnings() const;
    /// How many frames came as `LinkType::unsupported`, by the link type's name.
    std::map<std::string, std::uint64_t> unsupported_link_types() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Writes frames of any mix of supported link types to one pcapng file. Every failure throws Error.
class PcapngWriter {
public:
    /// Messages call the file `name`, if there is one.
    explicit PcapngWriter(const std::string& path, const std::string& name = {});
    ~PcapngWriter();
    PcapngWriter(const PcapngWriter&) = delete;
    PcapngWriter& operator=(const PcapngWriter&) = delete;

    void write(const RawFrame& frame, const std::vector<std::string>& comments);
    /// Must be called: a full disk may only show here.
    void close();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lsdbscope
