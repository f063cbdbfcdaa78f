#include <algorithm>

#include "analyzer/base/containers.h"
#include "analyzer/lsdb/loading/steps.h"

namespace lsdbscope::loading {
namespace {

/// Whether the two lists differ in what `project` picks from each item.
template <typename T, typename Project>
bool differ_in(const std::vector<T>& before, const std::vector<T>& after, Project project) {
    return !std::equal(before.begin(), before.end(), after.begin(), after.end(),
                       [&](const T& left, const T& right) { return project(left) == project(right); });
}

unsigned what_changed(const Advert& before, const Advert& after) {
    const auto links = [&](auto project) { return differ_in(before.links, after.links, project); };
    const auto prefixes = [&](auto project) { return differ_in(before.prefixes, after.prefixes, project); };
    const auto differs = [&](auto project) { return project(before) != project(after); };
    unsigned what = 0;
    const auto mark = [&what](unsigned bits, bool changed) { what |= changed ? bits : 0; };

    mark(touched::neighbors | touched::link_metrics | touched::link_attributes,
         links([](const Link& link) { return std::tie(link.neighbor, link.topology, link.kind); }));
    mark(touched::link_metrics, links([](const Link& link) { return link.metric; }));
    mark(touched::link_attributes, links([](const Link& link) {
             return std::tie(link.aiis, link.sids, link.local_address, link.remote_address, link.local_id,
                             link.remote_id);
         }));
    mark(touched::prefixes | touched::prefix_metrics, prefixes([](const Reach& reach) {
             return std::tie(reach.prefix, reach.topology, reach.kind, reach.down, reach.external,
                             reach.external_metric, reach.readvertised, reach.sids);
         }));
    mark(touched::prefix_metrics, prefixes([](const Reach& reach) { return reach.metric; }));
    mark(touched::flags, differs([](const Advert& advert) {
             return std::tie(advert.overload, advert.attached, advert.is_type, advert.areas, advert.protocols,
                             advert.topologies, advert.options, advert.router_flags);
         }));
    mark(touched::zones, before.zones != after.zones);
    mark(touched::hierarchy,
         differs([](const Advert& advert) { return std::tie(advert.hierarchy, advert.hierarchy_ignored); }));
    mark(touched::capabilities, before.capabilities != after.capabilities);
    mark(touched::identity, differs([](const Advert& advert) {
             return std::tie(advert.hostname, advert.addresses, advert.te_router_id);
         }));
    return what;
}

/// Of several LSPs number 0 at one level, the one of scopes 18-23 speaks for the router, then 12-17, then
/// 76-81. Of several network LSAs for one LAN (its DR changed its ID), the latest does.
const Instance* choose_primary(const History& history, const std::vector<const Instance*>& parts) {
    const auto rank = [&](const Instance* part) {
        const EntryKey& key = history.entry_of(*part).key;
        const bool isis = key.protocol == Protocol::isis;
        return std::tuple(isis && !key.lsp_id().extended, -int{key.type}, part->first.frame);
    };
    const Instance* primary = nullptr;
    for (const Instance* part : parts) {
        if (history.entry_of(*part).key.is_primary() && (primary == nullptr || rank(part) > rank(primary))) {
            primary = part;
        }
    }
    return primary;
}

bool describes(const Link& attribute, const Link& link) {
    const bool addresses_differ =
        attribute.local_address && link.local_address && attribute.local_address != link.local_address;
    const bool ids_differ =
        attribute.local_id != 0 && link.local_id != 0 && attribute.local_id != link.local_id;
    return attribute.topology == link.topology && !addresses_differ && !ids_differ;
}

void lend_attributes(const Link& attribute, NodeIndex neighbor, NodeState& state) {
    for (const Arc& arc : state.arcs_to(neighbor)) {
        if (describes(attribute, *arc.link)) {
            auto merged = std::make_shared<Link>(*arc.link);
            append(merged->aiis, attribute.aiis);
            sort_unique(merged->aiis);
            append(merged->sids, attribute.sids);
            state.arcs[static_cast<std::size_t>(&arc - state.arcs.data())].link = merged.get();
            state.merged_links.push_back(std::move(merged));
        }
    }
}

/// A router in metric-style transition lists each link twice.
void drop_narrow_twins(NodeState& state) {
    const auto is_wide = [](const Arc& arc) {
        return arc.link->kind == LinkKind::wide && arc.link->topology == standard_topology;
    };
    std::vector<Arc> kept;
    for (const Arc& arc : state.arcs) {
        const auto parallel = state.arcs_to(arc.to);
        if (arc.link->kind != LinkKind::narrow || std::none_of(parallel.begin(), parallel.end(), is_wide)) {
            kept.push_back(arc);
        }
    }
    state.arcs = std::move(kept);
}

void build_arcs(const History& history, const Node& node, NodeState& state) {
    const bool ospf = node.id.router().protocol() == Protocol::ospf;
    std::vector<const Link*> attributes;
    bool narrow = false;
    for (const Instance* part : state.parts) {
        if (ospf && part != state.primary) {
            continue;
        }
        state.arcs.reserve(state.parts.size() == 1 ? part->advert().links.size() : 0);
        for (const Link& link : part->advert().links) {
            narrow = narrow || link.kind == LinkKind::narrow;
            if (link.kind == LinkKind::attribute) {
                attributes.push_back(&link);
            } else if (link.kind != LinkKind::inter_as && link.neighbor != node.id &&
                       !(node.id.is_lan() && link.neighbor.is_lan())) {
                // A LAN has only routers on it. A neighbor in another level 1 area is in another database.
                if (const auto neighbor = history.find_node(node.database, link.neighbor)) {
                    state.arcs.push_back({*neighbor, link.metric, &link, part});
                }
            }
        }
    }
    sort_arcs(state.arcs);
    if (narrow) {
        drop_narrow_twins(state);
    }
    for (const Link* attribute : attributes) {
        if (const auto neighbor = history.find_node(node.database, attribute->neighbor)) {
            lend_attributes(*attribute, *neighbor, state);
        }
    }
}

NodeState next_state(const History& history, const Node& node, const EntryChange& change) {
    NodeState state{.from = change.time(), .frame = change.version->frame};
    if (!node.states.empty()) {
        state.parts = node.states.back().parts;
    }
    std::erase_if(state.parts, [&](const Instance* part) { return part->entry == change.entry(); });
    if (change.after() != nullptr) {
        const EntryKey& key = history.entries[change.entry()].key;
        const auto later =
            std::partition_point(state.parts.begin(), state.parts.end(),
                                 [&](const Instance* part) { return history.entry_of(*part).key < key; });
        state.parts.insert(later, change.after());
    }
    state.primary = choose_primary(history, state.parts);
    build_arcs(history, node, state);
    return state;
}

}  // namespace

void build_node_states(History& history, const Limits& limits) {
    // The changes point at the states, which therefore must not move.
    IdVector<NodeIndex, std::size_t> counts(history.nodes.size());
    for (const EntryChange& change : history.entry_changes) {
        if (const NodeIndex node = history.entries[change.entry()].node; node != no_id<NodeIndex>) {
            ++counts[node];
        }
    }
    std::size_t records = 0;
    for (const EntryChange& change : history.entry_changes) {
        const NodeIndex index = history.entries[change.entry()].node;
        if (index == no_id<NodeIndex>) {
            continue;
        }
        Node& node = history.nodes[index];
        node.states.reserve(counts[index]);
        const NodeState* before = node.states.empty() ? nullptr : &node.states.back();
        const NodeState& after = node.states.emplace_back(next_state(history, node, change));
        limits.records.enforce(records += after.parts.size() + after.arcs.size());
        const bool edited = change.before != nullptr && change.after() != nullptr;
        const unsigned what =
            edited ? what_changed(change.before->advert(), change.after()->advert()) : touched::anything;
        history.node_changes.push_back({index, what, before, &after});
    }
}

}  // namespace lsdbscope::loading
