#include "analyzer/lsdb/loading/recorder.h"

#include <algorithm>

namespace lsdbscope::loading {
namespace {

using namespace std::chrono_literals;

/// Copies of one origination expire together, give or take the second that each hop deducts.
constexpr Duration same_origination = 60s;

constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
    const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
    return product ^ product >> 32U;
}

std::uint32_t hash_of(const EntryKey& key, std::uint64_t version = 0) {
    const std::uint64_t kind = std::uint64_t{key.tag.instance} << 32U |
                               std::uint64_t{key.tag.topology} << 16U | std::uint64_t{key.type} << 8U |
                               number_of(key.level);
    const std::uint64_t place = std::uint64_t{key.area} << 32U | index_of(key.tap);
    return static_cast<std::uint32_t>(mix(mix(mix(0, key.id), kind), mix(mix(0, place), version)));
}

/// What tells an entry's instances apart. An IS-IS purge loses its body and its checksum on the way.
template <typename HeadingOrInstance>
std::uint64_t version_of(Protocol protocol, const HeadingOrInstance& header) {
    const std::uint64_t checksum = header.withdrawn && protocol == Protocol::isis ? 0 : header.checksum;
    return std::uint64_t{header.sequence} << 32U | checksum << 1U | (header.withdrawn ? 1U : 0U);
}

/// A virtual link's packets are routed, so their MAC address is not their sender's.
std::uint64_t station_of(const Packet& packet, std::uint64_t detail) {
    return detail >> 32U == 0 ? packet.station : 0;
}

std::uint32_t hash_of_sender(const Packet& packet, std::uint64_t detail) {
    return static_cast<std::uint32_t>(
        mix(mix(mix(station_of(packet, detail), packet.sender.value), index_of(packet.tap)), detail));
}

}  // namespace

PortId Recorder::find_port(const Packet& packet, std::uint64_t detail) const {
    return port_ids_.find(hash_of_sender(packet, detail), [&](PortId id) {
        const Port& known = history_.ports[id];
        return known.tap == packet.tap && known.address == packet.sender &&
               known.protocol == packet.protocol && port_details_[id] == detail &&
               port_stations_[id] == station_of(packet, detail);
    });
}

std::uint64_t Recorder::detail_of_backbone_unicast(const Packet& packet, bool maskless_hello) const {
    // An unnumbered interface sends hellos without a mask too, but to the group.
    if (const PortId plain = find_port(packet, 0);
        plain != no_id<PortId> && history_.ports[plain].multicasts) {
        return 0;
    }
    const std::uint64_t virtual_link = std::uint64_t{packet.destination} << 32U;
    return maskless_hello || find_port(packet, virtual_link) != no_id<PortId> ? virtual_link : 0;
}

PortId Recorder::port_of(const Packet& packet, std::optional<RouterId> source, std::uint32_t ospf_area,
                         bool maskless_hello) {
    // Where frames have no sender, only their contents tell the two ends apart.
    const bool by_source = source && packet.sender.kind == SenderAddress::Kind::unknown;
    std::uint64_t detail = by_source ? source->key() + 1 : ospf_area;
    if (packet.protocol == Protocol::ospf && detail == 0 && packet.destination >> 28U != 0xE) {
        detail = detail_of_backbone_unicast(packet, maskless_hello);
    }
    PortId id = find_port(packet, detail);
    const Time time = packet.frame.time;
    if (id == no_id<PortId>) {
        limits_.links.enforce(history_.ports.size() + 1);
        id = history_.ports.add({packet.tap, packet.sender, packet.protocol, ospf_area, {}, time, time});
        port_details_.add(detail);
        port_stations_.add(station_of(packet, detail));
        port_ids_.add(hash_of_sender(packet, detail), id);
    }
    Port& sender = port(id);
    sender.first = std::min(sender.first, time);
    sender.last = std::max(sender.last, time);
    if (source && (sender.identities.empty() || sender.identities.back().router != *source)) {
        count_records(1);
        sender.identities.push_back({time, *source});
    }
    return id;
}

EntryId Recorder::find_entry(const EntryKey& key) const {
    return entry_ids_.find(hash_of(key), [&](EntryId id) { return history_.entries[id].key == key; });
}

InstanceId Recorder::find_instance(const Heading& heading) const {
    const std::uint64_t version = version_of(heading.key.protocol, heading);
    const auto matches = [&](InstanceId id) {
        const Instance& instance = history_.instances[id];
        return version_of(heading.key.protocol, instance) == version &&
               history_.entry_of(instance).key == heading.key;
    };
    // Routers flood, list and acknowledge in much the same order, so the next one stored is the likeliest.
    for (const std::size_t guess : {index_of(last_found_) + 1, index_of(last_found_)}) {
        if (guess < history_.instances.size() && matches(static_cast<InstanceId>(guess))) {
            return last_found_ = static_cast<InstanceId>(guess);
        }
    }
    return last_found_ = instance_ids_.find(hash_of(heading.key, version), matches);
}

InstanceId Recorder::intern(const Heading& heading, const Sighting& sighting) {
    if (const InstanceId known = find_instance(heading); known != no_id<InstanceId>) {
        return known;
    }
    limits_.instances.enforce(history_.instances.size() + 1);
    EntryId entry = find_entry(heading.key);
    if (entry == no_id<EntryId>) {
        entry = history_.entries.add({heading.key});
        entry_ids_.add(hash_of(heading.key), entry);
        last_captured_.add(no_id<InstanceId>);
    }
    const InstanceId id = history_.instances.add({.entry = entry,
                                                  .sequence = heading.sequence,
                                                  .checksum = heading.checksum,
                                                  .withdrawn = heading.withdrawn,
                                                  .first = sighting,
                                                  .lifetime = heading.lifetime});
    instance_ids_.add(hash_of(heading.key, version_of(heading.key.protocol, heading)), id);
    last_arrival_.add(0);
    history_.entries[entry].instances.push_back(id);
    return id;
}

const Instance* Recorder::find_captured(const Heading& heading) const {
    const InstanceId id = find_instance(heading);
    return id != no_id<InstanceId> && history_.instances[id].captured() ? &history_.instances[id] : nullptr;
}

const Instance* Recorder::last_captured(const EntryKey& key) const {
    const EntryId entry = find_entry(key);
    const InstanceId last = entry == no_id<EntryId> ? no_id<InstanceId> : last_captured_[entry];
    return last == no_id<InstanceId> ? nullptr : &history_.instances[last];
}

void Recorder::add_first_copy(const Heading& heading, const Sighting& sighting, Bytes bytes,
                              std::shared_ptr<const Content> content) {
    if (content.use_count() == 1) {
        count_records(content->advert.links.size() + content->advert.prefixes.size());
    }
    const InstanceId id = intern(heading, sighting);
    Instance& instance = history_.instances[id];
    instance.bytes.assign(bytes.span().begin(), bytes.span().end());
    instance.content = std::move(content);
    instance.checksum = heading.checksum;
    if (!heading.withdrawn) {
        last_captured_[instance.entry] = id;
    }
    add_copy(instance, heading, sighting);
}

void Recorder::add_copy(const Instance& known, const Heading& heading, const Sighting& sighting) {
    const InstanceId id = history_.instances.id_of(known);
    Instance& instance = history_.instances[id];
    const bool first_copy = instance.copies++ == 0;
    instance.sightings.add(sighting);
    if (first_copy || sighting.frame < instance.first.frame) {
        instance.first = sighting;
        instance.lifetime = heading.lifetime;
    }
    const Arrival arrival{id, sighting.frame, sighting.frame.time + heading.remaining};
    if (first_copy ||
        std::chrono::abs(arrival.expires - arrivals_[last_arrival_[id]].expires) > same_origination) {
        count_records(1);
        last_arrival_[id] = arrivals_.size();
        arrivals_.push_back(arrival);
    } else if (Arrival& last = arrivals_[last_arrival_[id]]; arrival.frame < last.frame) {
        last = arrival;
    }
}

void Recorder::add_mention(const Heading& heading, const Sighting& sighting) {
    Instance& instance = history_.instances[intern(heading, sighting)];
    instance.sightings.add(sighting);
    if (!instance.captured() && sighting.frame < instance.first.frame) {
        instance.first = sighting;
        instance.lifetime = heading.lifetime;
    }
}

void Recorder::add_hello(PortId port_id, const FrameRef& frame, Hello hello, std::vector<Problem> problems,
                         bool complete) {
    std::vector<HelloRun>& runs = port(port_id).hellos;
    const auto [open, added] =
        open_runs_.try_emplace({port_id, hello.pdu_type, hello.instance, hello.source});
    if (!added) {
        HelloRun& run = runs[open->second];
        // A newer run of another source in between means that the sender changed its ID and back.
        const bool unbroken = frame.time <= run.expires() && frame.time >= run.first.time &&
                              runs.back().hello.source == hello.source;
        if (unbroken && run.hello == hello && run.problems == problems && run.complete == complete) {
            run.last = std::max(run.last, frame);
            ++run.count;
            return;
        }
    }
    // A run takes about as much memory as ten links.
    count_records(10 + (hello.heard_macs.size() + hello.heard_routers.size()) / 8);
    open->second = runs.size();
    runs.push_back({std::move(hello), std::move(problems), frame, frame, 1, complete});
}

void Recorder::add_faults(PortId port_id, const FrameRef& frame, const std::vector<Problem>& problems,
                          const std::optional<EntryKey>& entry) {
    for (const Problem& problem : problems) {
        const auto [index, added] =
            fault_indexes_.try_emplace({port_id, problem.defect}, history_.faults.size());
        if (added) {
            history_.faults.push_back({problem, port_id, entry, frame, frame});
        }
        PacketFault& fault = history_.faults[index->second];
        if (frame < fault.first) {
            fault = {problem, port_id, entry, frame, fault.last, fault.count};
        }
        fault.last = std::max(fault.last, frame);
        ++fault.count;
    }
}

void Recorder::add_truncation(const FrameRef& frame) {
    Truncation& truncated = history_.truncated;
    truncated.first = truncated.count++ == 0 ? frame : std::min(truncated.first, frame);
}

void Recorder::count_pdu(const char* name) {
    for (auto& [known, count] : pdu_counts_) {
        if (known == name) {
            ++count;
            return;
        }
    }
    pdu_counts_.emplace_back(name, 1);
}

std::vector<Arrival> Recorder::finish() {
    for (const auto& [name, count] : pdu_counts_) {
        history_.pdu_counts[name] += count;
    }
    const auto sort_by = [](auto& items, auto key) {
        const auto earlier = [&](const auto& left, const auto& right) { return key(left) < key(right); };
        if (!std::is_sorted(items.begin(), items.end(), earlier)) {
            std::stable_sort(items.begin(), items.end(), earlier);
        }
    };
    for (Port& sender : history_.ports) {
        sort_by(sender.identities, [](const Port::Identity& identity) { return identity.from; });
        sort_by(sender.hellos, [](const HelloRun& run) { return run.first; });
        sort_by(sender.exchanges, [](const Exchange& exchange) { return exchange.frame; });
        sort_by(sender.csnps, [](const CsnpRange& range) { return range.frame; });
    }
    for (Entry& entry : history_.entries) {
        sort_by(entry.instances, [this](InstanceId id) { return history_.instances[id].first.frame; });
    }
    return std::move(arrivals_);
}

std::shared_ptr<const Content> share_content(const Instance* previous, Advert advert,
                                             std::vector<Problem> problems) {
    if (previous != nullptr && previous->advert() == advert && previous->content->problems == problems) {
        return previous->content;
    }
    advert.links.shrink_to_fit();
    advert.prefixes.shrink_to_fit();
    return std::make_shared<const Content>(Content{std::move(advert), std::move(problems)});
}

}  // namespace lsdbscope::loading
