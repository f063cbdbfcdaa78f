#include <fmt/core.h>

#include "analyzer/audit/general/id_fights.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"

namespace lsdbscope::rules {
namespace {

/// What tells an operator which box an instance came from.
std::string claimant(const History& history, const Advert& advert) {
    std::vector<std::string> neighbors;
    for (const Link& link : advert.links) {
        if (neighbors.size() < 4) {
            add_once(neighbors, history.name(link.neighbor));
        }
    }
    return fmt::format("{} next to {}", advert.hostname.empty() ? "one" : advert.hostname,
                       neighbors.empty() ? "nobody" : listing(neighbors));
}

Fault fight_fault(const History& history, RouterId id, const IdFight& fight) {
    const std::vector<const Instance*>& turns = fight.turns;
    Fault fault{
        .key = to_string(id),
        .message = fmt::format("two routers use the ID {}, and replaced each other's {} {} times: {}, and {}",
                               to_string(id), id.protocol() == Protocol::isis ? "LSP" : "router LSA",
                               turns.size() - 1, claimant(history, turns[turns.size() - 2]->advert()),
                               claimant(history, turns.back()->advert())),
        .routers = {id},
        .database = fight.database};
    for (const Instance* turn : std::span(turns).first(4)) {
        fault.evidence.push_back(evidence_of(*turn, fmt::format("sequence {:#x}, from {}", turn->sequence,
                                                                claimant(history, turn->advert()))));
    }
    return fault;
}

bool advertises_address(const NodeState& state, const Address& address) {
    return std::any_of(state.arcs.begin(), state.arcs.end(),
                       [&](const Arc& arc) { return arc.link->local_address == address; }) ||
           contains(state.advert().addresses, address);
}

/// One router with two interfaces on the link owns up to both in one LSP or LSA.
bool is_one_router(const History& history, const AdjacencyPhase& phase) {
    const Hello& one = phase.hellos[0]->hello;
    const Hello& other = phase.hellos[1]->hello;
    if (one.addresses.empty() || other.addresses.empty() || one.addresses == other.addresses) {
        return false;
    }
    for (const NodeIndex node : history.router(one.source)->nodes) {
        for (const NodeState& state : history.nodes[node].states) {
            if (state.usable() && advertises_address(state, one.addresses.front()) &&
                advertises_address(state, other.addresses.front())) {
                return true;
            }
        }
    }
    return false;
}

void check_duplicate_router_id(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    for (const auto& [id, fight] : find_id_fights(context)) {
        report.event(fight_fault(history, id, fight), fight.span);
    }
    const Adjacencies& adjacencies = context.network().adjacencies();
    for (const Adjacency& adjacency : adjacencies.pairs) {
        for (const AdjacencyPhase& phase : adjacency.phases) {
            const RouterId id = phase.routers[0];
            if (phase.obstacle != Obstacle::duplicate_id || context.zones().is_virtual_node(id) ||
                is_one_router(history, phase)) {
                continue;
            }
            const std::string& link = adjacencies.segments[adjacency.segment].name;
            Fault fault{.key = to_string(id),
                        .message = fmt::format("on {}, {}", link, reason_of(history, phase)),
                        .routers = {id}};
            for (const FrameRef& frame : phase.evidence()) {
                fault.evidence.push_back({frame, fmt::format("hello from one of the two on {}", link)});
            }
            report.condition(std::move(fault), {phase.from, adjacency.end_of(phase)}, Onset::first_sight);
        }
    }
}

}  // namespace

extern const Rule duplicate_router_id{
    .id = "duplicate-router-id",
    .severity = Severity::error,
    .group = rule_group::general,
    .summary = "two routers with one ID",
    .meaning =
        "Two routers on one link send hellos with the same system ID or router ID, or two routers keep "
        "replacing each other's LSP or router LSA. A router with two interfaces on one LAN, and the edges of "
        "a zone that speak as its virtual node, are not duplicates.",
    .cause =
        "A configuration was copied, or the router ID was taken from an address that several routers have.",
    .remedy =
        "Find the two routers by the addresses and neighbors that the finding gives, change the ID of one, "
        "and restart its routing process.",
    .clause = "ISO 10589 §7.1, §7.3.16.1; RFC 2328 §13.4",
    .run = check_duplicate_router_id,
};

}  // namespace lsdbscope::rules
