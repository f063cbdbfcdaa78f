#pragma once

#include <tuple>

#include "analyzer/lsdb/loading/id_table.h"
#include "analyzer/lsdb/loading/steps.h"
#include "analyzer/wire/isis/views.h"

namespace lsdbscope::loading {

/// What an LSP or LSA header tells.
struct Heading {
    EntryKey key;
    std::uint32_t sequence = 0;
    std::uint16_t checksum = 0;
    bool withdrawn = false;
    std::uint16_t lifetime = 0;  ///< as on the wire
    std::chrono::seconds remaining{};
};

/// Collects a parser's problems.
class ProblemList : public isis::Visitor {
public:
    std::vector<Problem> problems;

    void on_problem(const Problem& problem) override {
        // One PDU can repeat a fault thousands of times; the first few tell all there is to tell.
        if (problems.size() < 32) {
            problems.push_back(problem);
        }
    }
};

/// Stores what the packets show, in any order, each distinct thing once. It knows neither protocol's bytes.
class Recorder {
public:
    Recorder(History& history, const Limits& limits) : history_(history), limits_(limits) {}

    const CodePoints& code_points() const { return history_.code_points; }

    /// `source` is who the PDU says it is from, if it does. Several virtual links may leave from one address,
    /// so each gets a port of its own, from its first hello on.
    PortId port_of(const Packet& packet, std::optional<RouterId> source, std::uint32_t ospf_area = 0,
                   bool maskless_hello = false);
    Port& port(PortId id) { return history_.ports[id]; }

    /// The instance of that heading, if a copy of it is stored already.
    const Instance* find_captured(const Heading& heading) const;
    /// The entry's most recently stored copy, to share content with.
    const Instance* last_captured(const EntryKey& key) const;
    void add_first_copy(const Heading& heading, const Sighting& sighting, Bytes bytes,
                        std::shared_ptr<const Content> content);
    void add_copy(const Instance& known, const Heading& heading, const Sighting& sighting);
    void add_mention(const Heading& heading, const Sighting& sighting);

    void add_hello(PortId port, const FrameRef& frame, Hello hello, std::vector<Problem> problems,
                   bool complete);
    void add_faults(PortId port, const FrameRef& frame, const std::vector<Problem>& problems,
                    const std::optional<EntryKey>& entry = std::nullopt);
    void add_truncation(const FrameRef& frame);
    /// `name` must be a literal: it is told from others by its address.
    void count_pdu(const char* name);
    /// Accounts for stored items that no other limit bounds.
    void count_records(std::size_t added) { limits_.records.enforce(records_ += added); }

    std::vector<Arrival> finish();

private:
    PortId find_port(const Packet& packet, std::uint64_t detail) const;
    std::uint64_t detail_of_backbone_unicast(const Packet& packet, bool maskless_hello) const;
    EntryId find_entry(const EntryKey& key) const;
    InstanceId find_instance(const Heading& heading) const;
    InstanceId intern(const Heading& heading, const Sighting& sighting);

    History& history_;
    const Limits& limits_;
    std::size_t records_ = 0;
    IdTable<PortId> port_ids_;
    /// What tells a port from others with its address: its OSPF area, the far end of its virtual link, or who
    /// an anonymous sender says it is.
    IdVector<PortId, std::uint64_t> port_details_;
    IdVector<PortId, std::uint64_t> port_stations_;
    IdTable<EntryId> entry_ids_;
    IdTable<InstanceId> instance_ids_;
    mutable InstanceId last_found_{};
    IdVector<EntryId, InstanceId> last_captured_;
    std::vector<Arrival> arrivals_;
    IdVector<InstanceId, std::size_t> last_arrival_;
    /// A port's open run for each PDU type, instance and source.
    std::map<std::tuple<PortId, std::uint8_t, std::uint16_t, RouterId>, std::size_t> open_runs_;
    std::map<std::pair<PortId, Defect>, std::size_t> fault_indexes_;
    std::vector<std::pair<const char*, std::uint64_t>> pdu_counts_;
};

void record_isis(const Packet& packet, Recorder& recorder);
void record_ospf(const Packet& packet, Recorder& recorder);

/// The content for a new instance: that of `previous` if it says the same, so that a refresh is no change.
std::shared_ptr<const Content> share_content(const Instance* previous, Advert advert,
                                             std::vector<Problem> problems);

}  // namespace lsdbscope::loading
