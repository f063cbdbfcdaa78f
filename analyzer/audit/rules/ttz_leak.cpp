#include <fmt/core.h>

#include <algorithm>

#include "analyzer/audit/rules/ttz_shared.h"

namespace lsdbscope::rules {
namespace {

std::string leaked_thing(const History& history, const Leak& leak) {
    const EntryKey& key = history.entry_of(*leak.instance).key;
    const std::string originator = history.label(key.originator());
    const bool isis = key.protocol == Protocol::isis;
    switch (leak.kind) {
    case Leak::Kind::ttz_lsa: return "a TTZ LSA of " + originator;
    case Leak::Kind::edge_links: return fmt::format("the LSP of edge {}, with its zone links,", originator);
    case Leak::Kind::internal_lan:
        return fmt::format("the {} of internal {}", isis ? "LSP" : "network LSA", history.name(key.node()));
    case Leak::Kind::internal_router: break;
    }
    return fmt::format("the {} of internal router {}", isis ? "LSP" : ospf::lsa_type_name(key.type) + " LSA",
                       originator);
}

/// The edge that sent or listed the instance, or to which an outsider acknowledges it. An edge that only
/// receives it from outside is not the one that let it out.
std::optional<RouterId> leaking_edge(const Zones& zones, const Zone& zone, const Escape& escape) {
    const Sighting& sighting = escape.sighting;
    for (const PortId port : zones.history().circuit_of(sighting.port).ports) {
        const auto router = zones.real_sender(zone, port, sighting.frame.time);
        const bool passed_it_on = (port == sighting.port) != (sighting.kind == Sighting::Kind::acknowledged);
        if (passed_it_on && router && router != zone.virtual_node &&
            zones.side_of(zone, *router, sighting.frame.time) == ZoneSide::inside) {
            return router;
        }
    }
    return std::nullopt;
}

void add_escape(const Zones& zones, const Zone& zone, const Leak& leak, const Escape& escape, Fault& fault) {
    const History& history = zones.history();
    const Sighting& sighting = escape.sighting;
    const Circuit& circuit = history.circuit_of(sighting.port);
    const auto sender = zones.real_sender(zone, sighting.port, sighting.frame.time);
    const char* verb = sighting.kind == Sighting::Kind::acknowledged
                           ? "acknowledges"
                           : (sighting.kind == Sighting::Kind::listed ? "lists" : "sends");
    fault.evidence.push_back({sighting.frame, fmt::format("{} {} {}, sequence {:#x}, on {}",
                                                          sender ? history.name(*sender) : "a router", verb,
                                                          to_string(history.entry_of(*leak.instance).key),
                                                          leak.instance->sequence, circuit.name)});
    for (const PortId port : circuit.ports) {
        const auto receiver = zones.real_sender(zone, port, sighting.frame.time);
        if (sender && receiver && receiver != sender) {
            const bool carried = sighting.kind == Sighting::Kind::copy;
            fault.links.emplace_back(NodeId(carried ? *sender : *receiver),
                                     NodeId(carried ? *receiver : *sender));
        }
    }
}

Fault leak_fault(const Zones& zones, const Zone& zone, const Leak& leak) {
    const History& history = zones.history();
    const EntryKey& key = history.entry_of(*leak.instance).key;
    const Escape& first = leak.escapes.front();
    const auto edge = leaking_edge(zones, zone, first);
    const std::string& link = history.circuit_of(first.sighting.port).name;
    // One leaking edge lets out all that comes its way: that is one cause.
    Fault fault = zone_fault(zone, edge ? to_string(*edge) : "outside", "4.3.1", "9.1");
    fault.routers = {key.originator()};
    if (edge) {
        fault.routers.push_back(*edge);
        fault.message =
            fmt::format("{} left zone {}: edge {} let it out to {} on {}", leaked_thing(history, leak),
                        zone.id, history.label(*edge), history.label(first.outsider), link);
        fault.advice = fmt::format(
            "On {}, check that the zone is active and that the interface towards {} is not configured as a "
            "zone link.",
            history.name(*edge), history.name(first.outsider));
    } else {
        fault.message = fmt::format("{} left zone {}: it reached {} on {}", leaked_thing(history, leak),
                                    zone.id, history.label(first.outsider), link);
        fault.advice =
            "No frame shows which edge let it out. Capture on the edges' outside links to find it.";
    }
    for (const Escape& escape : leak.escapes) {
        add_escape(zones, zone, leak, escape, fault);
    }
    return fault;
}

/// Until a newer instance takes its place, or the zone opens anyway.
Span leak_span(const History& history, const Zone& zone, const Leak& leak) {
    const Time start = leak.escapes.front().sighting.frame.time;
    const Migration* migration = leak.kind == Leak::Kind::ttz_lsa ? nullptr : zone.migration_at(start);
    Span span{start, migration == nullptr ? end_of_time : migration->until};
    const Entry& entry = history.entry_of(*leak.instance);
    for (const Version& version : entry.versions) {
        if (is_newer(entry.key.protocol, *version.instance, *leak.instance) ||
            (version.instance == leak.instance && !version.live())) {
            span.end = std::min(span.end, std::max(version.from, start));
        }
    }
    return span;
}

void check_ttz_leak(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    for (const Zone& zone : context.zones().all()) {
        for (const Leak& leak : zone.leaks) {
            if (!leak.stale) {
                report.event(leak_fault(context.zones(), zone, leak), leak_span(history, zone, leak));
            }
        }
        const auto leads_outside = [&](const Circuit& circuit) {
            return context.zones()
                .outsider_on(zone, history.circuits.id_of(circuit), history.end)
                .has_value();
        };
        if (!zone.migrations.empty() &&
            std::none_of(history.circuits.begin(), history.circuits.end(), leads_outside)) {
            report.gap(fmt::format(
                "No captured link is known to have a router outside zone {} on it, so a leak would not show. "
                "Capture on an edge's outside link, with its hellos.",
                zone.id));
        }
    }
}

}  // namespace

extern const Rule ttz_leak{
    .id = "ttz-leak",
    .severity = Severity::error,
    .group = rule_group::zones,
    .summary = "zone-internal state outside the zone",
    .meaning =
        "Something that must stay inside a zone was sent, acknowledged or listed on a link with an outside "
        "router: the LSP or LSA of an internal router or LAN that was originated after the migration, an "
        "edge's LSP with its zone links in the single-node model, or an OSPF TTZ LSA at any time. All that "
        "leaks through one edge is one finding.",
    .cause = "An edge does not filter what it floods, or treats an outside link as a zone link.",
    .remedy =
        "Check the zone configuration of the edge's outside interface. The leaked copy stays outside until "
        "it ages out.",
    .clause = "draft-ietf-lsr-isis-ttz-00 §4.3.1, draft-ietf-ospf-ttz-03 §9.1",
    .run = check_ttz_leak,
};

}  // namespace lsdbscope::rules
