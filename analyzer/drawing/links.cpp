#include <algorithm>
#include <bit>

#include "analyzer/drawing/scene.h"

namespace lsdbscope::drawing {
namespace {

/// How well two entries fit as the ends of one link; 0 if they cannot be. The ends of a numbered link share
/// a subnet, and most links have one metric.
int fit_of(const Arc& forward, const Arc& back) {
    const bool one_virtual =
        (forward.link->kind == LinkKind::virtual_link) != (back.link->kind == LinkKind::virtual_link);
    if (one_virtual || !may_be_one_link(*forward.link, *back.link)) {
        return 0;
    }
    const std::optional<Address>& ours = forward.link->local_address;
    const std::optional<Address>& theirs = back.link->local_address;
    const int common_bits = ours && theirs ? std::countl_zero(ours->to_ipv4() ^ theirs->to_ipv4()) : 0;
    return 1 + 4 * common_bits + (forward.link->aiis == back.link->aiis ? 2 : 0) +
           (forward.metric == back.metric ? 1 : 0);
}

TopologyId lowest_topology(std::span<const Arc> arcs) {
    TopologyId lowest = std::numeric_limits<TopologyId>::max();
    for (const Arc& arc : arcs) {
        lowest = std::min(lowest, arc.link->topology);
    }
    return lowest;
}

class LinkDrawer {
public:
    explicit LinkDrawer(const Scene& scene) : scene_(scene), atlas_(scene.atlas()) {}

    std::vector<DrawnLink> draw() {
        collect_pairs();
        links_.reserve(pairs_.size());
        for (auto first = pairs_.begin(); first != pairs_.end();) {
            const auto last = std::find_if(first, pairs_.end(),
                                           [&](const Pair& pair) { return pair.spots != first->spots; });
            draw_between({first, last});
            first = last;
        }
        return std::move(links_);
    }

private:
    /// Two nodes of one database, at least one of which lists the other.
    struct Pair {
        std::pair<SpotId, SpotId> spots;
        std::array<NodeIndex, 2> nodes;
    };

    void collect_pairs() {
        for (const Spot& spot : atlas_.spots()) {
            for (const NodeIndex node : spot.nodes) {
                collect_pairs_of(atlas_.spots().id_of(spot), node);
            }
        }
        std::stable_sort(pairs_.begin(), pairs_.end(),
                         [](const Pair& left, const Pair& right) { return left.spots < right.spots; });
    }

    void collect_pairs_of(SpotId from, NodeIndex node) {
        NodeIndex previous = no_id<NodeIndex>;
        for (const Arc& arc : scene_.arcs(node)) {
            const SpotId to = atlas_.spot_of(arc.to);
            if (std::exchange(previous, arc.to) == arc.to || to == from || scene_.hidden(arc.to)) {
                continue;
            }
            if (from < to) {
                pairs_.push_back({{from, to}, {node, arc.to}});
            } else if (arcs_to(scene_.arcs(arc.to), node).empty()) {
                pairs_.push_back({{to, from}, {arc.to, node}});
            }
        }
    }

    /// The n-th link of each level is taken for the same link.
    void draw_between(std::span<const Pair> pairs) {
        const std::size_t start = links_.size();
        for (const Pair& pair : pairs) {
            next_ = start;
            draw_pair(pair);
        }
        for (std::size_t i = start; i < links_.size(); ++i) {
            links_[i].parallel = static_cast<std::uint32_t>(i - start);
            links_[i].parallels = static_cast<std::uint32_t>(links_.size() - start);
        }
    }

    void draw_pair(const Pair& pair) {
        const auto forward = arcs_to(scene_.arcs(pair.nodes[0]), pair.nodes[1]);
        const auto back = arcs_to(scene_.arcs(pair.nodes[1]), pair.nodes[0]);
        if (forward.size() == 1 && back.size() == 1) {
            add(pair, forward.data(), back.data());
            return;
        }
        std::vector<const Arc*> unmatched;
        const TopologyId back_topology = lowest_topology(back);
        for (const Arc& arc : back) {
            if (arc.link->topology == back_topology) {
                unmatched.push_back(&arc);
            }
        }
        const TopologyId topology = lowest_topology(forward);
        for (const Arc& arc : forward) {
            if (arc.link->topology == topology) {
                add(pair, &arc, take_far_end(arc, unmatched));
            }
        }
        for (const Arc* arc : unmatched) {
            add(pair, nullptr, arc);
        }
    }

    static const Arc* take_far_end(const Arc& arc, std::vector<const Arc*>& unmatched) {
        const auto best = std::max_element(
            unmatched.begin(), unmatched.end(),
            [&](const Arc* left, const Arc* right) { return fit_of(arc, *left) < fit_of(arc, *right); });
        if (best == unmatched.end() || fit_of(arc, **best) == 0) {
            return nullptr;
        }
        const Arc* far_end = *best;
        unmatched.erase(best);
        return far_end;
    }

    static LinkEnd end_of(SpotId spot, const Arc* arc) {
        return arc == nullptr ? LinkEnd{spot} : LinkEnd{spot, arc->metric, arc->link, arc->source};
    }

    bool is_mesh(const Pair& pair) const {
        const Zone* zone = atlas_.spots()[pair.spots.first].zone;
        if (zone == nullptr || scene_.zone_view() == ZoneView::inside ||
            zone->migration_at(scene_.time()) == nullptr ||
            zone->model_at(scene_.time()) != ZoneModel::mesh) {
            return false;
        }
        return std::all_of(pair.nodes.begin(), pair.nodes.end(), [&](NodeIndex node) {
            const Membership* member = zone->member_at(node, scene_.time());
            return member != nullptr && member->edge;
        });
    }

    void add(const Pair& pair, const Arc* forward, const Arc* back) {
        const Arc& listed = forward != nullptr ? *forward : *back;
        const NodeIndex lister = pair.nodes[forward != nullptr ? 0 : 1];
        const NodeIndex silent = pair.nodes[forward != nullptr ? 1 : 0];
        // Some routers list a neighbor once, however many links lead to it.
        const bool unanswered = (forward == nullptr || back == nullptr) && !scene_.unknown(silent) &&
                                arcs_to(scene_.arcs(silent), lister).empty();
        const Level level = scene_.history().database_of(silent).level;
        DrawnLink link{
            .ends = {end_of(pair.spots.first, forward), end_of(pair.spots.second, back)},
            .database = scene_.history().nodes[silent].database,
            .one_way = unanswered,
            .mesh = is_mesh(pair),
            .virtual_link = !atlas_.is_ordinary(lister) && listed.link->kind == LinkKind::virtual_link};
        link.levels.mask = level == Level::none ? 0 : static_cast<std::uint8_t>(1U << (number_of(level) - 1));
        while (next_ < links_.size() && !is_same_link(links_[next_], link)) {
            ++next_;
        }
        if (next_ == links_.size()) {
            links_.push_back(std::move(link));
        } else {
            merge(links_[next_], std::move(link));
        }
        ++next_;
    }

    /// An OSPF interface is in one area, so links of two areas are two links.
    static bool is_same_link(const DrawnLink& drawn, const DrawnLink& other) {
        return drawn.database == other.database || other.levels.mask != 0;
    }

    static void merge(DrawnLink& drawn, DrawnLink other) {
        const auto rank = [](const DrawnLink& link) {
            return std::tuple(link.ends[0].listed() && link.ends[1].listed(), link.levels.highest());
        };
        const auto mask = static_cast<std::uint8_t>(drawn.levels.mask | other.levels.mask);
        if (rank(other) > rank(drawn)) {
            drawn = std::move(other);
        }
        drawn.levels.mask = mask;
    }

    const Scene& scene_;
    const Atlas& atlas_;
    std::vector<Pair> pairs_;
    std::vector<DrawnLink> links_;
    std::size_t next_ = 0;  ///< the link that the present pair's next one may be the same as
};

}  // namespace

std::vector<DrawnLink> draw_links(const Scene& scene) {
    return LinkDrawer(scene).draw();
}

}  // namespace lsdbscope::drawing
