#include "analyzer/extensions/zones/zones.h"

#include <algorithm>

#include "analyzer/extensions/zones/discovery.h"
#include "analyzer/extensions/zones/leaks.h"

namespace lsdbscope {
namespace {

using zone_discovery::memberships_of;

/// RFC 2328 Appendix B: by then every live LSA has been flooded again.
constexpr std::chrono::seconds ls_refresh_time{1800};

bool starts_in_capture(const History& history, const Instance& instance) {
    const Entry& entry = history.entry_of(instance);
    const Instance& first = history.instances[entry.instances.front()];
    return first.sequence == ospf::initial_sequence &&
           std::chrono::seconds(first.lifetime) <=
               first.first.frame.time - history.start + std::chrono::seconds(10);
}

/// Whether some captured link has two or more members on it, and nobody else.
bool has_inside_link(const History& history, const Zone& zone) {
    for (const Circuit& circuit : history.circuits) {
        std::size_t members = 0;
        std::size_t others = 0;
        for (const PortId port : circuit.ports) {
            if (const auto router = history.ports[port].router_at(end_of_time)) {
                ++(memberships_of(history, zone, *router) != nullptr ? members : others);
            }
        }
        if (members > 1 && others == 0) {
            return true;
        }
    }
    return false;
}

}  // namespace

Zones::Zones(const History& history, ZoneSettings settings)
    : history_(&history),
      settings_(std::move(settings)),
      link_claims_(zone_discovery::find_link_claims(history)),
      dialect_(zone_discovery::infer_dialect(history)) {
    zones_ = zone_discovery::find_members(history, dialect_.dialect);
    for (std::size_t i = 0; i < link_claims_.size(); ++i) {
        claims_by_router_.emplace(link_claims_[i].router, i);
    }
    for (Zone& zone : zones_) {
        zone.seen_inside = has_inside_link(history, zone);
        if (zone.encoding != ZoneEncoding::ospf) {
            zone_discovery::find_transfers(history, zone);
            zone_discovery::find_virtual_node(history, settings_, zone);
        }
        zone_discovery::find_migrations(history, zone);
        for (const auto& [node, states] : zone.members) {
            zones_by_member_.emplace(node, implied_.size());
        }
        find_implied_sides(zone);
    }
    for (Zone& zone : zones_) {
        zone.leaks = find_leaks(*this, zone);
    }
}

void Zones::find_implied_sides(const Zone& zone) {
    const Database& database = history_->databases[zone.database];
    Implied& implied = implied_.emplace_back();
    std::vector<NodeIndex> frontier;
    for (const auto& [node, states] : zone.members) {
        for (const Membership& member : states) {
            const Time until = &member == &states.back() ? end_of_time : (&member + 1)->from;
            implied.start_captured =
                implied.start_captured || (member.claimed && starts_in_capture(*history_, *member.source));
            for (const Link* link : member.links) {
                const auto neighbor = history_->find_node(zone.database, link->neighbor);
                if (neighbor && link->zone_internal) {
                    implied.inside_until[*neighbor] = std::max(implied.inside_until[*neighbor], until);
                } else if (neighbor) {
                    frontier.push_back(*neighbor);
                }
            }
        }
    }
    implied.outside.resize(frontier.empty() ? 0 : database.node_count);
    while (!frontier.empty()) {
        const NodeIndex node = frontier.back();
        frontier.pop_back();
        const NodeState* state = history_->nodes[node].usable_at(end_of_time);
        if (implied.outside[database.local(node)] || zone.members.contains(node) ||
            implied.inside_until.contains(node)) {
            continue;
        }
        implied.outside[database.local(node)] = true;
        for (std::size_t i = 0; state != nullptr && i < state->arcs.size(); ++i) {
            if (state->arcs[i].link->kind != LinkKind::virtual_link) {
                frontier.push_back(state->arcs[i].to);
            }
        }
    }
}

/// An IS-IS router claims a zone in the LSP that was seen. An OSPF router does so in an LSA of its own, which
/// a capture that began late may not have seen yet.
bool Zones::silence_means_outside(const Zone& zone, NodeIndex node, Time time) const {
    if (zone.encoding != ZoneEncoding::ospf) {
        return true;
    }
    const Implied& implied = implied_[static_cast<std::size_t>(&zone - zones_.data())];
    return implied.start_captured || history_->end - history_->start > ls_refresh_time ||
           (!implied.outside.empty() && implied.outside[history_->databases[zone.database].local(node)]) ||
           starts_in_capture(*history_, *history_->nodes[node].usable_at(time)->primary);
}

ZoneSide Zones::side_of(const Zone& zone, RouterId router, Time time) const {
    if (router == zone.virtual_node) {
        return ZoneSide::inside;
    }
    const Time soon = time + settings_.settle;
    for (auto [claim, last] = claims_by_router_.equal_range(router); claim != last; ++claim) {
        const LinkClaim& said = link_claims_[claim->second];
        if (said.zone == zone.id && said.frame.time <= soon && said.until > time - settings_.settle) {
            return ZoneSide::inside;
        }
    }
    const auto node = history_->find_node(zone.database, NodeId(router));
    if (!node) {
        return ZoneSide::unknown;
    }
    if (zone.member_at(*node, time) != nullptr || zone.member_at(*node, soon) != nullptr ||
        zone.member_at(*node, time - settings_.settle) != nullptr) {
        return ZoneSide::inside;
    }
    const auto& inside_until = implied_[static_cast<std::size_t>(&zone - zones_.data())].inside_until;
    const auto listed = inside_until.find(*node);
    const bool listed_inside = listed != inside_until.end() && listed->second > time;
    // Its LSP may come a little after the frame in question, as when a database is first exchanged.
    const Time seen = history_->nodes[*node].usable_at(time) != nullptr ? time : soon;
    if (listed_inside || history_->nodes[*node].usable_at(seen) == nullptr ||
        !silence_means_outside(zone, *node, seen)) {
        return ZoneSide::unknown;
    }
    // A first claim that comes as a refresh was made before, unseen.
    const auto later = zone.members.find(*node);
    const bool claim_unseen = later != zone.members.end() && later->second.front().from > time &&
                              zone.encoding == ZoneEncoding::ospf &&
                              !starts_in_capture(*history_, *later->second.front().source);
    return claim_unseen ? ZoneSide::unknown : ZoneSide::outside;
}

std::optional<RouterId> Zones::outsider_on(const Zone& zone, CircuitId circuit, Time time) const {
    for (const PortId id : history_->circuits[circuit].ports) {
        const auto router = real_sender(zone, id, time);
        if (router && !is_virtual_node(*router) && side_of(zone, *router, time) == ZoneSide::outside) {
            return router;
        }
    }
    return std::nullopt;
}

bool Zones::is_internal(const Zone& zone, NodeIndex node, Time time) const {
    if (!history_->nodes[node].id.is_lan()) {
        const Membership* member = zone.member_at(node, time);
        return member != nullptr && !member->edge;
    }
    const NodeState* lan = history_->nodes[node].usable_at(time);
    if (lan == nullptr) {
        return false;
    }
    // Edges alone on a LAN may as well meet outside the zone: then only their own lists can tell.
    bool proven = false;
    for (const Arc& arc : lan->arcs) {
        const Membership* member = zone.member_at(arc.to, time);
        if (member == nullptr && side_of(zone, arc.link->neighbor.router(), time) == ZoneSide::outside) {
            return false;
        }
        const auto marks_lan = [&](const Link* link) {
            return link->zone_internal && link->neighbor == history_->nodes[node].id;
        };
        proven =
            proven || (member != nullptr &&
                       (!member->edge || std::any_of(member->links.begin(), member->links.end(), marks_lan)));
    }
    return proven;
}

std::optional<RouterId> Zones::real_sender(const Zone& zone, PortId port, Time time) const {
    const auto router = history_->ports[port].router_at(time);
    if (router && router == zone.virtual_node) {
        for (const Port::Identity& identity : history_->ports[port].identities) {
            if (identity.router != router) {
                return identity.router;
            }
        }
    }
    return router;
}

bool Zones::is_virtual_node(RouterId router) const {
    return std::any_of(zones_.begin(), zones_.end(),
                       [router](const Zone& zone) { return zone.virtual_node == router; });
}

const Zone* Zones::zone_of(NodeIndex node, Time time) const {
    for (auto [member, last] = zones_by_member_.equal_range(node); member != last; ++member) {
        if (zones_[member->second].member_at(node, time) != nullptr) {
            return &zones_[member->second];
        }
    }
    const Node& known = history_->nodes[node];
    if (!known.id.is_lan()) {
        const auto found = std::find_if(zones_.begin(), zones_.end(), [&](const Zone& zone) {
            return zone.database == known.database && zone.virtual_node == known.id.router();
        });
        return found == zones_.end() ? nullptr : &*found;
    }
    const NodeState* lan = zones_.empty() ? nullptr : known.usable_at(time);
    for (std::size_t i = 0; lan != nullptr && i < lan->arcs.size(); ++i) {
        for (auto [member, last] = zones_by_member_.equal_range(lan->arcs[i].to); member != last; ++member) {
            if (is_internal(zones_[member->second], node, time)) {
                return &zones_[member->second];
            }
        }
    }
    return nullptr;
}

bool Zones::is_out_of_sight(NodeIndex node, Time time) const {
    const Zone* zone = zone_of(node, time);
    if (zone == nullptr || zone->seen_inside || zone->virtual_node == history_->nodes[node].id.router()) {
        return false;
    }
    return zone->migration_at(time) != nullptr &&
           (is_internal(*zone, node, time) || zone->model_at(time) == ZoneModel::node);
}

bool Zones::explains_one_way(NodeIndex from, NodeIndex to, Time time) const {
    const auto in_migrating_zone = [&](NodeIndex node) {
        const Zone* zone = zone_of(node, time);
        return zone != nullptr && (!zone->migrations.empty() || zone->virtual_node) ? zone : nullptr;
    };
    const Zone* ours = in_migrating_zone(from);
    const Zone* theirs = in_migrating_zone(to);
    if (ours == nullptr && theirs == nullptr) {
        return false;
    }
    // Two internal routers hide nothing from each other, and a mesh edge hides nothing from its outside
    // neighbor.
    if (ours == theirs) {
        return !ours->seen_inside || !is_internal(*ours, from, time) || !is_internal(*ours, to, time);
    }
    const auto as_node = [&](const Zone* zone) {
        return zone != nullptr && zone->model_at(time) == ZoneModel::node;
    };
    const auto unseen_member = [&](const Zone* zone, NodeIndex node) {
        return zone != nullptr &&
               side_of(*zone, history_->nodes[node].id.router(), time) != ZoneSide::outside;
    };
    return as_node(ours) || as_node(theirs) || unseen_member(ours, to) || unseen_member(theirs, from);
}

}  // namespace lsdbscope
