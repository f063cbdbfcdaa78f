#include "analyzer/capture/wiretap.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <wiretap/wtap.h>
#include <wsutil/wslog.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <mutex>
#include <optional>
#include <tuple>
#include <utility>

#include "analyzer/base/error.h"
#include "analyzer/base/text.h"

namespace lsdbscope {
namespace {

/// The year 2106, where pcap's clock ends. It leaves room in `Time` to add any lifetime.
constexpr std::int64_t latest_second = UINT32_MAX;
constexpr int nanoseconds_per_second = 1'000'000'000;

struct Encapsulation {
    int number;
    LinkType link_type;
};

/// The first entry for a link type is the one that is written.
constexpr auto encapsulations = std::to_array<Encapsulation>({
    {WTAP_ENCAP_ETHERNET, LinkType::ethernet},
    {WTAP_ENCAP_SLL2, LinkType::linux_sll2},
    {WTAP_ENCAP_SLL, LinkType::linux_sll},
    {WTAP_ENCAP_CHDLC, LinkType::cisco_hdlc},
    {WTAP_ENCAP_CHDLC_WITH_PHDR, LinkType::cisco_hdlc},
    {WTAP_ENCAP_PPP, LinkType::ppp},
    {WTAP_ENCAP_PPP_WITH_PHDR, LinkType::ppp},
    {WTAP_ENCAP_FRELAY, LinkType::frame_relay},
    {WTAP_ENCAP_FRELAY_WITH_PHDR, LinkType::frame_relay},
    {WTAP_ENCAP_JUNIPER_ETHER, LinkType::juniper_ethernet},
    {WTAP_ENCAP_RAW_IP, LinkType::raw_ip},
    {WTAP_ENCAP_RAW_IP4, LinkType::raw_ip},
    {WTAP_ENCAP_RAW_IP6, LinkType::raw_ip},
    {WTAP_ENCAP_NULL, LinkType::loopback},
    {WTAP_ENCAP_LOOP, LinkType::loopback},
});

LinkType link_type_of(int encapsulation) {
    const auto* found = std::ranges::find(encapsulations, encapsulation, &Encapsulation::number);
    return found == encapsulations.end() ? LinkType::unsupported : found->link_type;
}

/// Starts libwiretap on first use. Held while opening a file, since its format detectors share state.
std::unique_lock<std::mutex> lock_wiretap() {
    static std::mutex mutex;
    static bool started = false;
    std::unique_lock lock(mutex);
    if (!started) {
        ws_log_init("lsdbscope", nullptr);
        ws_log_set_level(LOG_LEVEL_CRITICAL);
        wtap_init(FALSE);
        started = true;
    }
    return lock;
}

/// The two out-parameters through which libwiretap reports a failure.
struct WiretapStatus {
    int code = 0;
    char* detail = nullptr;

    WiretapStatus() = default;
    WiretapStatus(const WiretapStatus&) = delete;
    WiretapStatus& operator=(const WiretapStatus&) = delete;
    ~WiretapStatus() { g_free(detail); }

    std::string text() const { return printable(detail != nullptr ? detail : wtap_strerror(code)); }
};

FrameDirection direction_of(const wtap_rec& record) {
    const auto sent_if = [](bool sent) { return sent ? FrameDirection::sent : FrameDirection::received; };
    const wtap_packet_header& header = record.rec_header.packet_header;
    if (header.pkt_encap == WTAP_ENCAP_PPP_WITH_PHDR || header.pkt_encap == WTAP_ENCAP_CHDLC_WITH_PHDR) {
        return sent_if(header.pseudo_header.p2p.sent != 0);
    }
    if (header.pkt_encap == WTAP_ENCAP_FRELAY_WITH_PHDR) {
        return sent_if((header.pseudo_header.dte_dce.flags & FROM_DCE) == 0);
    }
    guint32 flags = 0;
    if (record.block == nullptr ||
        wtap_block_get_uint32_option_value(record.block, OPT_PKT_FLAGS, &flags) != WTAP_OPTTYPE_SUCCESS ||
        PACK_FLAGS_DIRECTION(flags) == PACK_FLAGS_DIRECTION_UNKNOWN) {
        return FrameDirection::unknown;
    }
    return sent_if(PACK_FLAGS_DIRECTION(flags) == PACK_FLAGS_DIRECTION_OUTBOUND);
}

}  // namespace

std::string capture_name(const std::string& path) {
    return path == "-" ? "standard input" : printable(path);
}

struct FrameReader::State {
    std::string name;
    std::int64_t size = 0;  ///< 0 for a pipe
    std::unique_ptr<wtap, decltype(&wtap_close)> file{nullptr, wtap_close};
    wtap_rec record{};
    Buffer buffer{};
    WiretapStatus status;
    RawFrame frame;

    std::vector<std::string> interface_names;  ///< of all sections, in file order
    unsigned section = 0;
    std::optional<std::size_t> section_start = 0;  ///< where this section's names begin
    std::uint64_t clamped_times = 0;
    std::map<int, std::uint64_t> unsupported;

    State() {
        wtap_rec_init(&record);
        ws_buffer_init(&buffer, 2048);
    }
    ~State() {
        wtap_rec_cleanup(&record);
        ws_buffer_free(&buffer);
    }

    [[noreturn]] void refuse(std::string_view why) const { throw Error(fmt::format("{} {}", name, why)); }

    bool is_pcap_or_pcapng() const {
        const int type = wtap_file_type_subtype(file.get());
        return type == wtap_pcapng_file_type_subtype() || type == wtap_pcap_file_type_subtype() ||
               type == wtap_pcap_nsec_file_type_subtype();
    }

    void check_path(const std::string& path) {
        struct stat about {};
        if (path == "-" || stat(path.c_str(), &about) != 0) {
            return;
        }
        if (S_ISDIR(about.st_mode)) {
            refuse("is a directory; name the capture files in it");
        }
        if (S_ISREG(about.st_mode) && about.st_size == 0) {
            refuse("is empty");
        }
        size = S_ISREG(about.st_mode) ? about.st_size : 0;
    }

    void open(const std::string& path) {
        file.reset(wtap_open_offline(path.c_str(), WTAP_TYPE_AUTO, &status.code, &status.detail, FALSE));
        if (!file && status.code == WTAP_ERR_SHORT_READ) {
            refuse("is cut short before its first frame");
        }
        if (!file && status.code != WTAP_ERR_FILE_UNKNOWN_FORMAT) {
            refuse("cannot be read: " + status.text());
        }
        // libwiretap also opens pictures, JSON and logs, and takes no bytes at all for a log.
        const auto holds_packets = [](int encapsulation) {
            return encapsulation == WTAP_ENCAP_PER_PACKET ||
                   link_type_of(encapsulation) != LinkType::unsupported;
        };
        if (!file || !(is_pcap_or_pcapng() || holds_packets(wtap_file_encap(file.get())))) {
            refuse_as_no_capture();
        }
        note_new_interfaces();
    }

    [[noreturn]] void refuse_as_no_capture() const {
        if (file && wtap_read_so_far(file.get()) == 0) {
            refuse("is empty");
        }
        if (file && wtap_get_compression_type(file.get()) != WTAP_UNCOMPRESSED) {
            refuse("is compressed, and either cut short before its first frame or not a packet capture");
        }
        refuse("is not a packet capture (pcap or pcapng, plain or compressed)");
    }

    void note_new_interfaces() {
        while (wtap_block_t description = wtap_get_next_interface_description(file.get())) {
            char* text = nullptr;
            const bool named =
                wtap_block_get_string_option_value(description, OPT_IDB_NAME, &text) == WTAP_OPTTYPE_SUCCESS;
            interface_names.emplace_back(named ? text : "");
        }
    }

    void set_interface() {
        if (has(WTAP_HAS_SECTION_NUMBER) && record.section_number != section) {
            // libwiretap does not say which section an interface is in. If whole sections went by without a
            // frame, their interfaces cannot be told from this one's, and no name is better than a wrong one.
            section_start =
                record.section_number == section + 1 ? std::optional(interface_names.size()) : std::nullopt;
            section = record.section_number;
        }
        note_new_interfaces();
        const std::uint32_t id =
            has(WTAP_HAS_INTERFACE_ID) ? record.rec_header.packet_header.interface_id : 0;
        const std::size_t position = section_start ? *section_start + id : SIZE_MAX;
        frame.interface = std::uint64_t{section} << 32U | id;
        frame.interface_name =
            position < interface_names.size() ? interface_names[position] : std::string_view();
    }

    /// A record without a timestamp keeps that of the one before it.
    void set_time() {
        if (!has(WTAP_HAS_TS)) {
            return;
        }
        const auto seconds = std::clamp<std::int64_t>(record.ts.secs, 0, latest_second);
        const int nanoseconds = std::clamp(record.ts.nsecs, 0, nanoseconds_per_second - 1);
        if (seconds != record.ts.secs || nanoseconds != record.ts.nsecs) {
            ++clamped_times;
        }
        frame.ref.time = Time(std::chrono::seconds(seconds) + Duration(nanoseconds));
    }

    void set_contents() {
        const wtap_packet_header& header = record.rec_header.packet_header;
        frame.link_type = link_type_of(header.pkt_encap);
        frame.bytes = {ws_buffer_start_ptr(&buffer), header.caplen};
        frame.wire_length = header.len;
        frame.direction = direction_of(record);
        if (frame.link_type == LinkType::unsupported) {
            ++unsupported[header.pkt_encap];
        }
    }

    bool has(std::uint32_t flag) const { return (record.presence_flags & flag) != 0; }
};

// libwiretap keeps spare buffers in an unguarded global list, so they come and go under the lock.
FrameReader::FrameReader(const std::string& path, FileId file) {
    const auto lock = lock_wiretap();
    auto state = std::make_unique<State>();
    state->name = capture_name(path);
    state->frame.ref.file = file;
    state->check_path(path);
    state->open(path);
    state_ = std::move(state);
}

FrameReader::~FrameReader() {
    const auto lock = lock_wiretap();
    state_.reset();
}

const RawFrame* FrameReader::next() {
    State& state = *state_;
    gint64 offset = 0;
    do {
        wtap_rec_reset(&state.record);
        if (wtap_read(state.file.get(), &state.record, &state.buffer, &state.status.code,
                      &state.status.detail, &offset) == FALSE) {
            if (state.frame.ref.number == 0 && !state.is_pcap_or_pcapng()) {
                state.refuse_as_no_capture();
            }
            return nullptr;
        }
        // Wireshark numbers every record, a packet or not.
        ++state.frame.ref.number;
    } while (state.record.rec_type != REC_TYPE_PACKET);
    state.set_time();
    state.set_interface();
    state.set_contents();
    return &state.frame;
}

std::string FrameReader::format() const {
    const int type = wtap_file_type_subtype(state_->file.get());
    std::string name =
        type == wtap_pcap_nsec_file_type_subtype() ? "pcap" : wtap_file_type_subtype_name(type);
    switch (wtap_get_compression_type(state_->file.get())) {
    case WTAP_GZIP_COMPRESSED: return name + ", gzip";
    case WTAP_ZSTD_COMPRESSED: return name + ", zstd";
    case WTAP_LZ4_COMPRESSED: return name + ", lz4";
    default: return name;
    }
}

double FrameReader::fraction_read() const {
    if (state_->size == 0) {
        return -1;
    }
    const auto done = static_cast<double>(wtap_read_so_far(state_->file.get()));
    return std::min(1.0, done / static_cast<double>(state_->size));
}

std::vector<std::string> FrameReader::warnings() const {
    const State& state = *state_;
    std::vector<std::string> sentences;
    if (state.status.code != 0) {
        const std::string damage = state.status.code == WTAP_ERR_SHORT_READ
                                       ? "cut short"
                                       : fmt::format("damaged ({})", state.status.text());
        const std::uint32_t last = state.frame.ref.number;
        sentences.push_back(last == 0 ? fmt::format("{} is {} before its first frame", state.name, damage)
                                      : fmt::format("{} is {} after frame {}; it was analysed up to there",
                                                    state.name, damage, last));
    }
    if (state.clamped_times != 0) {
        sentences.push_back(fmt::format("{} has {}; the nearest possible time was used", state.name,
                                        counted(state.clamped_times, "impossible timestamp")));
    }
    return sentences;
}

std::map<std::string, std::uint64_t> FrameReader::unsupported_link_types() const {
    std::map<std::string, std::uint64_t> counts;
    for (const auto& [encapsulation, count] : state_->unsupported) {
        counts[wtap_encap_description(encapsulation)] += count;
    }
    return counts;
}

struct PcapngWriter::State {
    using Block = std::unique_ptr<wtap_block, decltype(&wtap_block_unref)>;

    std::string name;
    wtap_dumper* file = nullptr;
    WiretapStatus status;
    std::map<std::tuple<FileId, std::uint64_t, int>, std::uint32_t> interfaces;

    void check(bool succeeded) const {
        if (!succeeded) {
            throw Error(fmt::format("{} cannot be written: {}", name, status.text()));
        }
    }

    std::uint32_t interface_for(const RawFrame& frame, int encapsulation) {
        const auto [entry, is_new] = interfaces.try_emplace({frame.ref.file, frame.interface, encapsulation},
                                                            static_cast<std::uint32_t>(interfaces.size()));
        if (is_new) {
            const Block block(wtap_block_create(WTAP_BLOCK_IF_ID_AND_INFO), wtap_block_unref);
            auto* fields =
                static_cast<wtapng_if_descr_mandatory_t*>(wtap_block_get_mandatory_data(block.get()));
            fields->wtap_encap = encapsulation;
            fields->time_units_per_second = nanoseconds_per_second;
            fields->tsprecision = WTAP_TSPREC_NSEC;
            fields->snap_len = WTAP_MAX_PACKET_SIZE_STANDARD;
            wtap_block_add_uint8_option(block.get(), OPT_IDB_TSRESOL, 9);
            if (!frame.interface_name.empty()) {
                wtap_block_add_string_option(block.get(), OPT_IDB_NAME, frame.interface_name.data(),
                                             frame.interface_name.size());
            }
            check(wtap_dump_add_idb(file, block.get(), &status.code, &status.detail) != FALSE);
        }
        return entry->second;
    }

    bool close() {
        return wtap_dump_close(std::exchange(file, nullptr), nullptr, &status.code, &status.detail) != FALSE;
    }
};

PcapngWriter::PcapngWriter(const std::string& path, const std::string& name)
    : state_(std::make_unique<State>()) {
    const auto lock = lock_wiretap();
    // Interfaces are added as frames need them. Given none here, libwiretap would invent one and fail.
    const State::Block placeholder(wtap_block_create(WTAP_BLOCK_IF_ID_AND_INFO), wtap_block_unref);
    const std::unique_ptr<GArray, decltype(&g_array_unref)> blocks(
        g_array_new(FALSE, FALSE, sizeof(wtap_block_t)), g_array_unref);
    wtap_block_t block = placeholder.get();
    g_array_append_vals(blocks.get(), &block, 1);
    wtapng_iface_descriptions_t interfaces{blocks.get()};
    const wtap_dump_params parameters{.encap = WTAP_ENCAP_PER_PACKET,
                                      .tsprec = WTAP_TSPREC_NSEC,
                                      .idb_inf = &interfaces,
                                      .dont_copy_idbs = TRUE};
    state_->name = printable(name.empty() ? path : name);
    // Given a path, libwiretap deletes it when it fails to start the file, whatever the path names.
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        state_->status.code = errno;
    } else {
        state_->file = wtap_dump_fdopen(descriptor, wtap_pcapng_file_type_subtype(), WTAP_UNCOMPRESSED,
                                        &parameters, &state_->status.code, &state_->status.detail);
    }
    state_->check(state_->file != nullptr);
}

PcapngWriter::~PcapngWriter() {
    if (state_->file != nullptr) {
        state_->close();
    }
}

void PcapngWriter::write(const RawFrame& frame, const std::vector<std::string>& comments) {
    const auto* encapsulation = std::ranges::find(encapsulations, frame.link_type, &Encapsulation::link_type);
    if (encapsulation == encapsulations.end()) {
        throw Error(fmt::format("frame {} has an unsupported link type", frame.ref.number));
    }
    const State::Block options(wtap_block_create(WTAP_BLOCK_PACKET), wtap_block_unref);
    for (const std::string& comment : comments) {
        wtap_block_add_string_option(options.get(), OPT_COMMENT, comment.data(), comment.size());
    }
    if (frame.direction != FrameDirection::unknown) {
        const bool sent = frame.direction == FrameDirection::sent;
        wtap_block_add_uint32_option(options.get(), OPT_PKT_FLAGS,
                                     sent ? PACK_FLAGS_DIRECTION_OUTBOUND : PACK_FLAGS_DIRECTION_INBOUND);
    }
    const std::int64_t nanoseconds = frame.ref.time.time_since_epoch().count();
    wtap_rec record{
        .rec_type = REC_TYPE_PACKET,
        .presence_flags = WTAP_HAS_TS | WTAP_HAS_CAP_LEN | WTAP_HAS_INTERFACE_ID,
        .ts = {nanoseconds / nanoseconds_per_second, static_cast<int>(nanoseconds % nanoseconds_per_second)},
        .tsprec = WTAP_TSPREC_NSEC,
        .block = options.get()};
    wtap_packet_header& header = record.rec_header.packet_header;
    header.caplen = static_cast<std::uint32_t>(frame.bytes.size());
    header.len = std::max(frame.wire_length, header.caplen);
    header.pkt_encap = encapsulation->number;
    header.interface_id = state_->interface_for(frame, encapsulation->number);
    WiretapStatus& status = state_->status;
    state_->check(wtap_dump(state_->file, &record, frame.bytes.data(), &status.code, &status.detail) !=
                  FALSE);
}

void PcapngWriter::close() {
    state_->check(state_->close());
}

}  // namespace lsdbscope
