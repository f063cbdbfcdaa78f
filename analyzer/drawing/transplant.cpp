#include "analyzer/drawing/transplant.h"

#include "analyzer/base/containers.h"

namespace lsdbscope {
namespace {

DrawnLink link_on(const Atlas& atlas, DrawnLink link, SpotId one, SpotId other) {
    link.ends[0].spot = one;
    link.ends[1].spot = other;
    link.ends[0].source = link.ends[1].source = nullptr;
    link.database = atlas.spots()[one].home;
    link.mark = {};
    if (other < one) {
        std::swap(link.ends[0], link.ends[1]);
    }
    return link;
}

}  // namespace

Transplant transplant(const Drawing& foreign, const Atlas& atlas) {
    Drawing moved{.atlas = &atlas, .time = foreign.time};
    std::map<NodeId, std::vector<NodeId>> strangers;
    std::vector<bool> taken(atlas.spots().size());
    for (const DrawnNode& node : foreign.nodes) {
        const SpotId spot = atlas.find(node.id);
        if (spot == no_id<SpotId>) {
            strangers.try_emplace(node.id);
        } else if (!taken[index_of(spot)]) {
            taken[index_of(spot)] = true;
            DrawnNode& placed = moved.nodes.emplace_back(node);
            placed.spot = spot;
            placed.node = atlas.spots()[spot].nodes.front();
            placed.mark = {};
        }
    }
    for (const DrawnLink& link : foreign.links) {
        const std::array ids{foreign.find(link.ends[0].spot)->id, foreign.find(link.ends[1].spot)->id};
        const std::array spots{atlas.find(ids[0]), atlas.find(ids[1])};
        for (const unsigned side : {0U, 1U}) {
            if (spots.at(side) == no_id<SpotId>) {
                add_once(strangers[ids.at(side)], ids.at(1 - side));
            }
        }
        if (!contains(spots, no_id<SpotId>) && spots[0] != spots[1]) {
            moved.links.push_back(link_on(atlas, link, spots[0], spots[1]));
        }
    }
    std::sort(moved.nodes.begin(), moved.nodes.end(),
              [](const DrawnNode& left, const DrawnNode& right) { return left.spot < right.spot; });
    std::stable_sort(
        moved.links.begin(), moved.links.end(),
        [](const DrawnLink& left, const DrawnLink& right) { return left.spots() < right.spots(); });
    Transplant result{std::move(moved), {}};
    for (auto& [id, neighbors] : strangers) {
        result.strangers.push_back({id, std::move(neighbors)});
    }
    return result;
}

}  // namespace lsdbscope
