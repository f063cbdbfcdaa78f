#include <deque>

#include "analyzer/base/containers.h"
#include "analyzer/drawing/drawing.h"

namespace lsdbscope {
namespace {

/// The links at the front of `rest` that join these spots. They and all before them are taken off it.
template <typename Link>
std::span<Link> take_links(std::span<Link>& rest, std::pair<SpotId, SpotId> spots) {
    const auto first =
        std::find_if(rest.begin(), rest.end(), [&](const DrawnLink& link) { return link.spots() >= spots; });
    const auto last =
        std::find_if(first, rest.end(), [&](const DrawnLink& link) { return link.spots() != spots; });
    rest = {last, rest.end()};
    return {first, last};
}

void add_mark(Mark& mark, const Finding& finding, std::uint32_t index) {
    mark.severity = std::max(mark.severity.value_or(Severity::info), finding.severity);
    if (mark.findings.empty() || mark.findings.back() != index) {
        mark.findings.push_back(index);
    }
}

bool says_the_same(const LinkEnd& left, const LinkEnd& right) {
    return left.listed() == right.listed() && left.metric == right.metric &&
           std::equal(left.aiis().begin(), left.aiis().end(), right.aiis().begin(), right.aiis().end());
}

bool says_the_same(const DrawnLink& left, const DrawnLink& right) {
    return says_the_same(left.ends[0], right.ends[0]) && says_the_same(left.ends[1], right.ends[1]);
}

bool has_same_address(const DrawnLink& left, const DrawnLink& right) {
    const auto same_at = [&](std::size_t end) {
        const Link* ours = left.ends.at(end).link;
        const Link* theirs = right.ends.at(end).link;
        return ours != nullptr && theirs != nullptr && ours->local_address &&
               ours->local_address == theirs->local_address;
    };
    return same_at(0) || same_at(1);
}

/// Pairs off the parallel links of two times, the surest matches first. Returns those that are gone.
std::vector<DrawnLink> compare_parallels(std::span<const DrawnLink> before, std::span<DrawnLink> after) {
    // Most links are still described by the very same entries.
    const auto same_entry = [](const LinkEnd& old, const LinkEnd& now) {
        return old.link == now.link && old.metric == now.metric;
    };
    if (before.size() == 1 && after.size() == 1 &&
        std::equal(before[0].ends.begin(), before[0].ends.end(), after[0].ends.begin(), same_entry)) {
        after[0].difference = Difference::none;
        return {};
    }
    std::vector<DrawnLink> left(before.begin(), before.end());
    const auto match = [&](auto belong_together) {
        for (DrawnLink& link : after) {
            const auto old = std::find_if(left.begin(), left.end(),
                                          [&](const DrawnLink& each) { return belong_together(each, link); });
            if (link.difference == Difference::added && old != left.end()) {
                link.difference = says_the_same(*old, link) ? Difference::none : Difference::changed;
                link.ends_before = old->ends;
                left.erase(old);
            }
        }
    };
    match(has_same_address);
    match([](const DrawnLink& old, const DrawnLink& link) { return says_the_same(old, link); });
    match([](const DrawnLink& /*old*/, const DrawnLink& /*link*/) { return true; });
    return left;
}

void compare_links(const std::vector<DrawnLink>& before, std::vector<DrawnLink>& links) {
    for (DrawnLink& link : links) {
        link.difference = Difference::added;
    }
    std::vector<DrawnLink> removed;
    std::span present(links);
    for (std::span past(before); !past.empty();) {
        const auto spots = past.front().spots();
        append(removed, compare_parallels(take_links(past, spots), take_links(present, spots)));
    }
    const auto kept = static_cast<std::ptrdiff_t>(links.size());
    for (DrawnLink& link : removed) {
        link.difference = Difference::removed;
        links.push_back(std::move(link));
    }
    std::inplace_merge(
        links.begin(), links.begin() + kept, links.end(),
        [](const DrawnLink& left, const DrawnLink& right) { return left.spots() < right.spots(); });
    for (std::span rest(links); !rest.empty();) {
        const auto parallel = take_links(rest, rest.front().spots());
        for (DrawnLink& link : parallel) {
            link.parallel = static_cast<std::uint32_t>(&link - parallel.data());
            link.parallels = static_cast<std::uint32_t>(parallel.size());
        }
    }
}

/// Breadth first from the seeds; when that runs out, from the next node not yet taken.
std::vector<bool> nearest_to(const Drawing& drawing, std::span<const SpotId> seeds, std::size_t most) {
    IdVector<SpotId, std::vector<SpotId>> neighbors(drawing.atlas->spots().size());
    for (const DrawnLink& link : drawing.links) {
        neighbors[link.ends[0].spot].push_back(link.ends[1].spot);
        neighbors[link.ends[1].spot].push_back(link.ends[0].spot);
    }
    std::vector<bool> taken(neighbors.size());
    std::deque<SpotId> waiting(seeds.begin(), seeds.end());
    auto spare = drawing.nodes.begin();
    for (std::size_t count = 0; count < std::min(most, drawing.nodes.size()); waiting.pop_front()) {
        if (waiting.empty()) {
            waiting.push_back((spare++)->spot);
        }
        const SpotId spot = waiting.front();
        if (drawing.find(spot) != nullptr && !taken[index_of(spot)]) {
            taken[index_of(spot)] = true;
            ++count;
            waiting.insert(waiting.end(), neighbors[spot].begin(), neighbors[spot].end());
        }
    }
    return taken;
}

}  // namespace

void mark_findings(Drawing& drawing, std::span<const Finding> findings, MarkWhich which) {
    const Atlas& atlas = *drawing.atlas;
    for (const Finding& finding : findings) {
        const bool elsewhere = finding.database && atlas.databases().size() == 1 &&
                               atlas.history().databases[*finding.database].node_count > 0 &&
                               atlas.databases().front() != *finding.database;
        if (elsewhere || (which == MarkWhich::active && !finding.active_at(drawing.time))) {
            continue;
        }
        const auto index = static_cast<std::uint32_t>(&finding - findings.data());
        for (const RouterId router : finding.routers) {
            if (const DrawnNode* node = drawing.find(atlas.find(NodeId(router)))) {
                add_mark(drawing.nodes[static_cast<std::size_t>(node - drawing.nodes.data())].mark, finding,
                         index);
            }
        }
        for (const auto& [from, to] : finding.links) {
            for (const DrawnLink& link : drawing.links_between(atlas.find(from), atlas.find(to))) {
                add_mark(drawing.links[static_cast<std::size_t>(&link - drawing.links.data())].mark, finding,
                         index);
            }
        }
    }
}

Drawing compare_drawings(const Drawing& before, Drawing after) {
    const auto looks = [](const DrawnNode& node) {
        return std::tie(node.id, node.kind, node.presence, node.overloaded, node.boundary);
    };
    std::vector<DrawnNode> nodes;
    for (const DrawnNode& old : before.nodes) {
        if (after.find(old.spot) == nullptr) {
            nodes.emplace_back(old).difference = Difference::removed;
        }
    }
    const auto removed = static_cast<std::ptrdiff_t>(nodes.size());
    for (DrawnNode& node : after.nodes) {
        if (const DrawnNode* old = before.find(node.spot); old == nullptr || looks(*old) != looks(node)) {
            node.difference = old == nullptr ? Difference::added : Difference::changed;
        }
        nodes.push_back(std::move(node));
    }
    std::inplace_merge(nodes.begin(), nodes.begin() + removed, nodes.end(),
                       [](const DrawnNode& left, const DrawnNode& right) { return left.spot < right.spot; });
    after.nodes = std::move(nodes);
    compare_links(before.links, after.links);
    return after;
}

Drawing excerpt(const Drawing& drawing, std::span<const SpotId> seeds, std::size_t most) {
    const std::vector<bool> taken = nearest_to(drawing, seeds, most);
    const auto is_taken = [&](SpotId spot) { return taken[index_of(spot)]; };
    Drawing part{.atlas = drawing.atlas, .time = drawing.time};
    std::copy_if(drawing.nodes.begin(), drawing.nodes.end(), std::back_inserter(part.nodes),
                 [&](const DrawnNode& node) { return is_taken(node.spot); });
    std::copy_if(
        drawing.links.begin(), drawing.links.end(), std::back_inserter(part.links),
        [&](const DrawnLink& link) { return is_taken(link.ends[0].spot) && is_taken(link.ends[1].spot); });
    for (Region region : drawing.regions) {
        std::erase_if(region.spots, [&](SpotId spot) { return !is_taken(spot); });
        if (!region.spots.empty()) {
            part.regions.push_back(std::move(region));
        }
    }
    return part;
}

}  // namespace lsdbscope
