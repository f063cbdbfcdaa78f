#include "analyzer/routing/what_if.h"

#include <fmt/core.h>

#include <utility>

#include "analyzer/base/containers.h"

namespace lsdbscope {
namespace {

/// One router's links to a neighbor in one database.
struct Attachment {
    NodeIndex node{};
    NodeIndex neighbor{};
    NodeIndex far_end{};  ///< the neighbor, or the LAN between them
    std::vector<Arc> arcs;
};

std::span<const NodeIndex> nodes_of(const View& view, RouterId id) {
    const Router* router = view.history().router(id);
    return router == nullptr ? std::span<const NodeIndex>() : router->nodes;
}

/// The real links to `far_end`; or `only` that one, which has the same place in the list of each topology.
std::vector<Arc> chosen_arcs(const View& view, NodeIndex node, NodeIndex far_end,
                             const std::optional<Link>& only) {
    std::vector<Arc> arcs;
    std::vector<std::size_t> places;
    std::map<TopologyId, std::size_t> listed;
    std::optional<std::size_t> wanted;
    for (const Arc& arc : arcs_to(view.arcs(node), far_end)) {
        if (arc.link->kind != LinkKind::virtual_link) {
            arcs.push_back(arc);
            places.push_back(listed[arc.link->topology]++);
            wanted = !wanted && only && is_same_parallel(*arc.link, *only) ? places.back() : wanted;
        }
    }
    std::vector<Arc> chosen;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        if (!only || places[i] == wanted) {
            chosen.push_back(arcs[i]);
        }
    }
    return chosen;
}

/// The direct links from one router to another; or, if they have none, the LANs they share.
std::vector<Attachment> attachments(const View& view, RouterId from, RouterId to, const WhatIf::Via& via) {
    std::vector<Attachment> direct;
    std::vector<Attachment> by_lan;
    for (const NodeIndex node : from != to ? nodes_of(view, from) : std::span<const NodeIndex>()) {
        const auto neighbor = view.history().find_node(view.history().nodes[node].database, NodeId(to));
        NodeIndex previous = no_id<NodeIndex>;
        for (const Arc& arc : neighbor ? view.arcs(node) : std::span<const Arc>()) {
            const NodeId far = view.history().nodes[arc.to].id;
            const bool leads_there = far.is_lan()
                                         ? !via.near && !arcs_to(view.arcs(*neighbor), arc.to).empty()
                                         : arc.to == *neighbor;
            if (std::exchange(previous, arc.to) == arc.to || !leads_there || via.lan.value_or(far) != far) {
                continue;
            }
            if (std::vector<Arc> arcs = chosen_arcs(view, node, arc.to, via.near); !arcs.empty()) {
                (far.is_lan() ? by_lan : direct).push_back({node, *neighbor, arc.to, std::move(arcs)});
            }
        }
    }
    return direct.empty() ? by_lan : direct;
}

/// The prefixes that belong to the link. Its address tells, where it is advertised; otherwise they are
/// the subnets that both routers offer, at this link's metric where that tells several apart.
std::vector<Prefix> subnets_of(const View& view, const Attachment& link) {
    std::vector<Offer> own;
    std::vector<Offer> theirs;
    view.add_offers(link.node, own);
    view.add_offers(link.neighbor, theirs);
    std::vector<Prefix> addressed;
    std::vector<Prefix> shared;
    std::vector<Prefix> same_metric;
    for (const Offer& offer : own) {
        const bool theirs_too = std::any_of(theirs.begin(), theirs.end(),
                                            [&](const Offer& other) { return other.prefix == offer.prefix; });
        if (offer.prefix.is_host() || offer.reach->down || offer.reach->external || !theirs_too) {
            continue;
        }
        // A subnet that a third neighbor offers too is a LAN's, or was leaked from another level.
        const auto third_party = [&](const Arc& arc) {
            std::vector<Offer> others;
            view.add_offers(arc.to, others);
            return arc.to != link.neighbor &&
                   std::any_of(others.begin(), others.end(),
                               [&](const Offer& other) { return other.prefix == offer.prefix; });
        };
        for (const Arc& arc : link.arcs) {
            if (arc.link->local_address && offer.prefix.contains(*arc.link->local_address)) {
                addressed.push_back(offer.prefix);
            } else if (arc.link->local_address && arc.link->local_address->family == offer.prefix.family()) {
                continue;
            } else if (std::none_of(view.arcs(link.node).begin(), view.arcs(link.node).end(), third_party) ||
                       link.far_end != link.neighbor) {
                (arc.metric == offer.metric ? same_metric : shared).push_back(offer.prefix);
            }
        }
    }
    std::vector<Prefix> guessed = same_metric.empty() && addressed.empty() ? shared : same_metric;
    // Of parallel links that nothing tells apart, one takes only one subnet of each family with it.
    if (link.arcs.size() < chosen_arcs(view, link.node, link.far_end, std::nullopt).size()) {
        sort_unique(guessed);
        const auto same_family = [](const Prefix& left, const Prefix& right) {
            return left.family() == right.family();
        };
        guessed.erase(std::unique(guessed.begin(), guessed.end(), same_family), guessed.end());
    }
    append(addressed, guessed);
    return addressed;
}

bool is_part_of(const Attachment& link, const Arc& arc) {
    return std::any_of(link.arcs.begin(), link.arcs.end(),
                       [&](const Arc& own) { return own.link == arc.link && own.to == arc.to; });
}

void fail_link(const WhatIf::FailedLink& failed, View& view) {
    const WhatIf::Via& via = failed.via;
    std::vector<std::pair<Attachment, std::vector<Prefix>>> ends;
    for (const Attachment& link : attachments(view, failed.one, failed.other, via)) {
        ends.emplace_back(link, subnets_of(view, link));
        if (link.far_end == link.neighbor && (via.far || !via.near)) {
            const Attachment back{link.neighbor, link.node, link.node,
                                  chosen_arcs(view, link.neighbor, link.node, via.far)};
            ends.emplace_back(back, subnets_of(view, back));
        }
    }
    for (const auto& end : ends) {
        const Attachment& link = end.first;
        std::erase_if(view.edit(link.node).arcs, [&](const Arc& arc) { return is_part_of(link, arc); });
        // A router advertises a subnet at each of its levels, whichever of them runs on the link.
        for (const NodeIndex node : nodes_of(view, view.history().nodes[link.node].id.router())) {
            std::erase_if(view.edit(node).offers,
                          [&](const Offer& offer) { return contains(end.second, offer.prefix); });
        }
    }
}

void set_metric(const WhatIf::Metric& change, View& view) {
    for (const Attachment& link : attachments(view, change.from, change.to, change.via)) {
        const std::vector<Prefix> subnets = subnets_of(view, link);
        for (Arc& arc : view.edit(link.node).arcs) {
            arc.metric = is_part_of(link, arc) ? change.metric : arc.metric;
        }
        for (const NodeIndex node : nodes_of(view, change.from)) {
            for (Offer& offer : view.edit(node).offers) {
                offer.metric = contains(subnets, offer.prefix) ? change.metric : offer.metric;
            }
        }
    }
}

}  // namespace

bool is_same_parallel(const Link& left, const Link& right) {
    return left.local_address == right.local_address && left.local_id == right.local_id &&
           (left.local_address || left.local_id != 0 ||
            (left.metric == right.metric && left.aiis == right.aiis));
}

std::vector<std::string> check_what_if(const WhatIf& what_if, const View& view) {
    std::vector<std::string> missing;
    const auto require_link = [&](RouterId one, RouterId other, const WhatIf::Via& via) {
        const bool any = via == WhatIf::Via();
        if (attachments(view, one, other, via).empty() &&
            (!any || attachments(view, other, one, via).empty())) {
            missing.push_back(fmt::format("{} and {} have no {}link between them at {}",
                                          view.history().label(one), view.history().label(other),
                                          any ? "" : "such ", iso_time(view.time())));
        }
    };
    for (const WhatIf::FailedLink& link : what_if.failed_links) {
        require_link(link.one, link.other, link.via);
    }
    for (const WhatIf::Metric& change : what_if.metrics) {
        require_link(change.from, change.to, change.via);
        const bool ospf = change.from.protocol() == Protocol::ospf;
        const std::uint32_t highest = ospf ? 0xFFFF : 0xFFFFFF;
        if (change.metric > highest || (ospf && change.metric == 0)) {
            throw Error(fmt::format("an {} metric lies between {} and {}, so {} cannot be one",
                                    to_string(change.from.protocol()), ospf ? 1 : 0, highest, change.metric));
        }
    }
    return missing;
}

void apply_what_if(const WhatIf& what_if, View& view) {
    for (const WhatIf::Metric& change : what_if.metrics) {
        set_metric(change, view);
    }
    for (const WhatIf::FailedLink& link : what_if.failed_links) {
        fail_link(link, view);
    }
    for (const RouterId router : what_if.failed_routers) {
        for (const NodeIndex node : nodes_of(view, router)) {
            view.replace(node, nullptr);
        }
    }
}

}  // namespace lsdbscope
