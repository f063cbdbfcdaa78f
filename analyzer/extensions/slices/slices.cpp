#include "analyzer/extensions/slices/slices.h"

#include <utility>

#include "analyzer/base/containers.h"
#include "analyzer/base/disjoint_sets.h"

namespace lsdbscope {
namespace {

/// A slice, and what its routers and islands will be made from. The links are large, and walked only once.
struct SliceDraft : Slice {
    std::vector<NodeIndex> listers;                       ///< of the AII, each any number of times
    std::vector<std::pair<NodeIndex, NodeIndex>> joined;  ///< by full members: two routers, or one and a LAN
    bool has_lans = false;
};

using SlicesByAii = std::map<Aii, SliceDraft>;

void add_to_slices(const SliceLink& link, std::size_t position, SlicesByAii& slices) {
    for (const Aii aii : link.aiis()) {
        SliceDraft& slice = slices[aii];
        slice.links.push_back({position, link.membership(aii)});
        slice.has_lans = slice.has_lans || link.kind == SliceLink::Kind::lan;
        if (slice.links.back().membership == SliceMembership::full) {
            slice.joined.emplace_back(link.first.node, link.second.node);
        }
    }
    for (const SliceLinkEnd* end : {&link.first, &link.second}) {
        const NodeIndex neighbor = end == &link.first ? link.second.node : link.first.node;
        for (const Aii aii : end->aiis) {
            slices[aii].listers.push_back(end->node);
        }
        for (const Sid& sid : end->sids) {
            slices[*sid.aii].adjacency_sids.push_back({position, end->node, neighbor, sid, end->frame});
        }
    }
}

void add_prefix_sids(NodeIndex node, const NodeState& state, SlicesByAii& slices) {
    for (const Instance* part : state.parts) {
        for (const Reach& reach : part->advert().prefixes) {
            for (const Sid& sid : reach.sids) {
                if (sid.aii) {
                    slices[*sid.aii].prefix_sids.push_back({node, reach.prefix, reach.topology, sid,
                                                            reach.readvertised || reach.down,
                                                            part->first.frame});
                }
            }
        }
    }
}

/// A router that is alone in a slice on its LAN has nobody to reach there.
void demote_lone_lan_members(const History& history, Time time, const std::vector<SliceLink>& links,
                             Slice& slice) {
    std::map<NodeIndex, std::vector<NodeIndex>> listers;
    for (const SliceMember& member : slice.links) {
        if (const SliceLink& link = links[member.link];
            link.kind == SliceLink::Kind::lan && member.membership == SliceMembership::full) {
            std::vector<NodeIndex>& routers = listers[link.second.node];
            if (routers.size() < 2) {
                add_once(routers, link.first.node);
            }
        }
    }
    for (SliceMember& member : slice.links) {
        const auto lan = listers.find(links[member.link].second.node);
        if (lan == listers.end() || lan->second.size() > 1 || member.membership != SliceMembership::full) {
            continue;
        }
        const std::vector<Arc>& attached = history.nodes[lan->first].usable_at(time)->arcs;
        const bool all_captured = std::all_of(attached.begin(), attached.end(), [&](const Arc& arc) {
            return history.nodes[arc.to].usable_at(time) != nullptr;
        });
        member.membership = all_captured ? SliceMembership::first_only : SliceMembership::unconfirmed;
    }
}

/// Fills in `slice.routers`, and returns each of their nodes' place there.
std::vector<std::optional<std::uint32_t>> list_routers(const History& history, SliceDraft& slice) {
    std::vector<std::optional<std::uint32_t>> places(history.nodes.size());
    std::vector<std::pair<RouterId, NodeIndex>> members;
    for (const NodeIndex node : slice.listers) {
        if (!std::exchange(places[index_of(node)], 0)) {
            members.emplace_back(history.nodes[node].id.router(), node);
        }
    }
    std::sort(members.begin(), members.end());
    for (const auto& [router, node] : members) {
        if (slice.routers.empty() || slice.routers.back() != router) {
            slice.routers.push_back(router);
        }
        places[index_of(node)] = static_cast<std::uint32_t>(slice.routers.size() - 1);
    }
    return places;
}

void find_routers_and_islands(const History& history, SliceDraft& slice) {
    auto places = list_routers(history, slice);
    DisjointSets sets(slice.routers.size());
    for (const auto& [near, far] : slice.joined) {
        // A LAN takes the place of its first router.
        std::optional<std::uint32_t>& far_place = places[index_of(far)];
        far_place = far_place.value_or(*places[index_of(near)]);
        sets.join(*places[index_of(near)], *far_place);
    }
    slice.islands.resize(slice.routers.size());
    for (std::size_t i = 0; i < slice.routers.size(); ++i) {
        slice.islands[sets.find(i)].push_back(slice.routers[i]);
    }
    std::erase_if(slice.islands, [](const std::vector<RouterId>& island) { return island.empty(); });
    std::stable_sort(slice.islands.begin(), slice.islands.end(),
                     [](const auto& left, const auto& right) { return left.size() > right.size(); });
}

}  // namespace

const Slice* Slices::find(Aii aii) const {
    const auto found = std::partition_point(slices.begin(), slices.end(),
                                            [aii](const Slice& slice) { return slice.aii < aii; });
    return found != slices.end() && found->aii == aii ? &*found : nullptr;
}

Slices slices_at(const History& history, Time time) {
    Slices result;
    SlicesByAii slices;
    for (const Database& database : history.databases) {
        if (database.protocol != Protocol::isis) {
            continue;
        }
        std::vector<SliceLink> links = colored_links(history, history.databases.id_of(database), time);
        if (result.links.empty()) {
            result.links = std::move(links);
        } else {
            std::move(links.begin(), links.end(), std::back_inserter(result.links));
        }
    }
    for (std::size_t position = 0; position < result.links.size(); ++position) {
        add_to_slices(result.links[position], position, slices);
    }
    for (const Node& node : history.nodes) {
        if (const NodeState* state = node.usable_at(time)) {
            add_prefix_sids(history.nodes.id_of(node), *state, slices);
        }
    }
    for (auto& [aii, slice] : slices) {
        slice.aii = aii;
        if (slice.has_lans) {
            demote_lone_lan_members(history, time, result.links, slice);
        }
        find_routers_and_islands(history, slice);
        result.slices.push_back(std::move(slice));
    }
    return result;
}

}  // namespace lsdbscope
