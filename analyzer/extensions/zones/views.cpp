#include "analyzer/extensions/zones/views.h"

#include <set>

#include "analyzer/base/containers.h"

namespace lsdbscope {
namespace {

/// Whether the member's public links may differ from its real ones, which its own list then replaces.
bool has_mesh(const Zone& zone, const Membership& member) {
    return member.edge && member.lists_links && !member.single_node && !zone.migrations.empty() &&
           (member.migrated || zone.encoding == ZoneEncoding::ospf);
}

bool is_attached_to(const NodeState& edge, const Prefix& prefix) {
    return std::any_of(edge.parts.begin(), edge.parts.end(), [&](const Instance* part) {
        const auto& addresses = part->advert().addresses;
        return std::any_of(addresses.begin(), addresses.end(),
                           [&](const Address& address) { return prefix.contains(address); });
    });
}

std::vector<Offer> offers_at(const History& history, NodeIndex node, Time time) {
    std::vector<Offer> offers;
    View(history, time).add_offers(node, offers);
    return offers;
}

void restore_mesh_edge(const Zones& zones, const Zone& zone, NodeIndex edge, const Membership& member,
                       View& view) {
    View::Edit& edit = view.edit(edge);
    edit.arcs = real_arcs(zones, zone, edge, view.time());
    if (zone.encoding == ZoneEncoding::ospf && !member.stubs.empty()) {
        edit.offers.clear();
        for (const Reach* stub : member.stubs) {
            edit.offers.push_back({stub->prefix, edge, stub->metric, stub, member.source});
        }
        return;
    }
    const std::vector<Prefix> exported = exports_of(zones, zone, edge, view.time());
    std::erase_if(edit.offers, [&](const Offer& offer) {
        return std::binary_search(exported.begin(), exported.end(), offer.prefix);
    });
}

/// Of a neighbor's links to the virtual node, the ones that end at this edge link. Addresses tell; failing
/// that, equal metrics are the best guess.
std::vector<Arc> arcs_ending_at(const Arc& edge_link, std::span<const Arc> to_virtual) {
    std::vector<Arc> possible;
    std::copy_if(to_virtual.begin(), to_virtual.end(), std::back_inserter(possible),
                 [&](const Arc& arc) { return may_be_one_link(*arc.link, *edge_link.link); });
    if (std::any_of(possible.begin(), possible.end(),
                    [&](const Arc& arc) { return arc.metric == edge_link.metric; })) {
        std::erase_if(possible, [&](const Arc& arc) {
            return arc.metric != edge_link.metric && arc.link->topology == edge_link.link->topology;
        });
    }
    return possible;
}

/// A neighbor's link to the virtual node really ends at the edge that still lists that neighbor.
void dissolve_virtual_node(const Zone& zone, NodeIndex virtual_node, View& view) {
    std::map<NodeIndex, std::vector<Arc>> redirected;
    for (const auto& [edge, states] : zone.members) {
        for (const Arc& edge_link : view.arcs(edge)) {
            for (Arc arc : arcs_ending_at(edge_link, arcs_to(view.arcs(edge_link.to), virtual_node))) {
                arc.to = edge;
                redirected[edge_link.to].push_back(arc);
            }
        }
    }
    for (const auto& [neighbor, arcs] : redirected) {
        View::Edit& edit = view.edit(neighbor);
        append(edit.arcs, arcs);
        sort_arcs(edit.arcs);
    }
    view.replace(virtual_node, nullptr);
}

/// The newest state of a hidden node that got out, unless it has aged out there since.
const NodeState* last_state_outside(const History& history, NodeIndex node, const Migration& migration,
                                    const std::set<const Content*>& leaked, Time time) {
    const auto& states = history.nodes[node].states;
    const auto got_out = std::find_if(states.rbegin(), states.rend(), [&](const NodeState& state) {
        return state.from <= time && state.usable() &&
               (state.from < migration.frame.time || leaked.contains(state.primary->content.get()));
    });
    if (got_out == states.rend()) {
        return nullptr;
    }
    if (got_out->from >= migration.frame.time) {
        return &*got_out;
    }
    const Version* last_flooded =
        history.entry_of(*got_out->primary).version_at(migration.frame.time - Duration(1));
    return last_flooded->live() && last_flooded->expires > time ? &*got_out : nullptr;
}

}  // namespace

std::vector<Arc> real_arcs(const Zones& zones, const Zone& zone, NodeIndex member, Time time) {
    const History& history = zones.history();
    const NodeState* state = history.nodes[member].usable_at(time);
    const Membership* membership = zone.member_at(member, time);
    if (state == nullptr || membership == nullptr || !has_mesh(zone, *membership)) {
        return state == nullptr ? std::vector<Arc>() : state->arcs;
    }
    std::vector<Arc> arcs;
    for (const Link* link : membership->links) {
        if (const auto neighbor = history.find_node(zone.database, link->neighbor)) {
            arcs.push_back({*neighbor, link->metric, link, membership->source});
        }
    }
    sort_arcs(arcs);
    // Zone ISN entries hold the zone links only; a TTZ Router TLV holds all.
    if (zone.encoding != ZoneEncoding::ospf) {
        const std::vector<Arc> zone_links = arcs;
        std::copy_if(state->arcs.begin(), state->arcs.end(), std::back_inserter(arcs), [&](const Arc& arc) {
            return zone.member_at(arc.to, time) == nullptr && arcs_to(zone_links, arc.to).empty();
        });
        sort_arcs(arcs);
    }
    return arcs;
}

std::vector<Prefix> exports_of(const Zones& zones, const Zone& zone, NodeIndex edge, Time time) {
    const History& history = zones.history();
    const NodeState* state = history.nodes[edge].usable_at(time);
    std::map<Prefix, std::uint32_t> candidates;
    for (const Offer& offer : offers_at(history, edge, time)) {
        if (!is_attached_to(*state, offer.prefix)) {
            candidates.emplace(offer.prefix, offer.metric);
        }
    }
    // What the edge offered before the zone was hidden is its own.
    for (const Offer& offer :
         zone.migrations.empty()
             ? std::vector<Offer>()
             : offers_at(history, edge, zone.migrations.front().frame.time - Duration(1))) {
        candidates.erase(offer.prefix);
    }
    const std::vector<Arc> links = real_arcs(zones, zone, edge, time);
    std::vector<Prefix> exported;
    for (const auto& [node, states] : zone.members) {
        const Membership* owner = node == edge ? nullptr : zone.member_at(node, time);
        for (const Offer& offer : owner == nullptr ? std::vector<Offer>() : offers_at(history, node, time)) {
            const auto ours = candidates.find(offer.prefix);
            const bool shared_subnet = !offer.prefix.is_host() && !arcs_to(links, node).empty();
            if (ours != candidates.end() && !shared_subnet && (!owner->edge || offer.metric < ours->second)) {
                exported.push_back(offer.prefix);
            }
        }
    }
    sort_unique(exported);
    return exported;
}

void show_inside(const Zones& zones, const Zone& zone, View& view) {
    for (const auto& [node, states] : zone.members) {
        const Membership* member = zone.member_at(node, view.time());
        if (member != nullptr && has_mesh(zone, *member) && view.state(node) != nullptr) {
            restore_mesh_edge(zones, zone, node, *member, view);
        }
    }
    if (const auto node = virtual_node_of(view.history(), zone)) {
        dissolve_virtual_node(zone, *node, view);
    }
}

void show_outside(const Zones& zones, const Zone& zone, View& view) {
    const Time time = view.time();
    const Migration* migration = zone.migration_at(time);
    if (migration == nullptr) {
        return;
    }
    std::set<const Content*> leaked;
    for (const Leak& leak : zone.leaks) {
        if (leak.escapes.front().sighting.frame.time <= time) {
            leaked.insert(leak.instance->content.get());
        }
    }
    const bool edges_hidden = zone.model_at(time) == ZoneModel::node;
    std::set<NodeIndex> hidden;
    for (const auto& [node, states] : zone.members) {
        const Membership* member = zone.member_at(node, time);
        if (member != nullptr && (!member->edge || edges_hidden)) {
            hidden.insert(node);
        }
        for (const Arc& arc : member == nullptr ? std::vector<Arc>() : real_arcs(zones, zone, node, time)) {
            if (arc.link->neighbor.is_lan() && zones.is_internal(zone, arc.to, time)) {
                hidden.insert(arc.to);
            }
        }
    }
    for (const NodeIndex node : hidden) {
        view.replace(node, last_state_outside(view.history(), node, *migration, leaked, time));
    }
}

}  // namespace lsdbscope
