#include "analyzer/extensions/slices/slice_links.h"

#include <array>

#include "analyzer/base/containers.h"

namespace lsdbscope {
namespace {

/// One end's entries for one link, and what they say of the far end.
struct Listing {
    SliceLinkEnd end;
    std::optional<Address> far_address;
    std::uint32_t far_id = 0;

    bool anonymous() const { return !end.address && end.link_id == 0 && !far_address && far_id == 0; }
};

using Listings = std::vector<Listing>;

Listing listing_of(NodeIndex node, const Link& link, const Instance& source) {
    Listing listing{
        {node, true, link.metric, link.local_address, link.local_id, link.aiis, {}, source.first.frame},
        link.remote_address,
        link.remote_id};
    std::copy_if(link.sids.begin(), link.sids.end(), std::back_inserter(listing.end.sids),
                 [](const Sid& sid) { return sid.aii.has_value(); });
    return listing;
}

void absorb(SliceLinkEnd& into, const SliceLinkEnd& other) {
    append(into.aiis, other.aiis);
    sort_unique(into.aiis);
    for (const Sid& sid : other.sids) {
        add_once(into.sids, sid);
    }
    into.metric = std::min(into.metric, other.metric);
    into.frame = std::max(into.frame, other.frame);
}

/// Whether two identifiers are the same; nothing if either is absent, or they cannot be compared.
std::optional<bool> same_identity(const std::optional<Address>& left, const std::optional<Address>& right) {
    return left && right && left->family == right->family ? std::optional(*left == *right) : std::nullopt;
}

std::optional<bool> same_identity(std::uint32_t left, std::uint32_t right) {
    return left != 0 && right != 0 ? std::optional(left == right) : std::nullopt;
}

/// True if some identifier agrees and none differs, false if one differs.
std::optional<bool> verdict_of(std::initializer_list<std::optional<bool>> comparisons) {
    if (contains(comparisons, std::optional(false))) {
        return false;
    }
    return contains(comparisons, std::optional(true)) ? std::optional(true) : std::nullopt;
}

bool repeats(const Listing& a, const Listing& b) {
    return verdict_of({same_identity(a.end.address, b.end.address),
                       same_identity(a.far_address, b.far_address),
                       same_identity(a.end.link_id, b.end.link_id)})
        .value_or(false);
}

std::optional<bool> name_each_other(const Listing& a, const Listing& b) {
    return verdict_of({same_identity(a.far_address, b.end.address),
                       same_identity(b.far_address, a.end.address), same_identity(a.far_id, b.end.link_id),
                       same_identity(b.far_id, a.end.link_id)});
}

bool share_subnet(const Listing& a, const Listing& b, unsigned host_bits) {
    return a.end.address && b.end.address && !name_each_other(a, b) &&
           Prefix(*a.end.address, a.end.address->bits() - host_bits).contains(*b.end.address);
}

Listings listings_of(NodeIndex node, std::span<const Arc> arcs, TopologyId topology) {
    Listings listings;
    for (const Arc& arc : arcs) {
        if (arc.link->topology != topology) {
            continue;
        }
        Listing listing = listing_of(node, *arc.link, *arc.source);
        const auto earlier = std::find_if(listings.begin(), listings.end(),
                                          [&](const Listing& other) { return repeats(other, listing); });
        if (earlier == listings.end()) {
            listings.push_back(std::move(listing));
        } else {
            absorb(earlier->end, listing.end);
        }
    }
    return listings;
}

SliceLinkEnd merged(const Listings& listings) {
    SliceLinkEnd end = listings.front().end;
    for (std::size_t i = 1; i < listings.size(); ++i) {
        absorb(end, listings[i].end);
    }
    return end;
}

/// Pairs the entries of two routers for each other in one topology.
class LinkPairing {
public:
    LinkPairing(const SliceLink& blank, Listings ours, Listings theirs, std::vector<SliceLink>& links)
        : blank_(blank),
          ours_(std::move(ours)),
          theirs_(std::move(theirs)),
          links_(links),
          first_(links.size()) {}

    void run() {
        pair_where([](const Listing& a, const Listing& b) { return name_each_other(a, b) == true; });
        // Entries that give only their own address meet in the narrowest subnet.
        for (const unsigned host_bits : {1U, 2U, 8U}) {
            pair_where([=](const Listing& a, const Listing& b) { return share_subnet(a, b, host_bits); });
        }
        settle_unpaired(ours_, theirs_, &SliceLink::first);
        settle_unpaired(theirs_, ours_, &SliceLink::second);
        const auto colors = [](const Listings& listings) {
            std::vector<std::vector<Aii>> all;
            for (const Listing& listing : listings) {
                all.push_back(listing.end.aiis);
            }
            std::sort(all.begin(), all.end());
            return all;
        };
        if (colors(ours_) == colors(theirs_)) {
            pair_where([](const Listing& a, const Listing& b) { return a.end.aiis == b.end.aiis; });
        } else if (!ours_.empty() && !theirs_.empty()) {
            // Nothing tells parallel links from repeated entries, so only the totals can be compared.
            add(merged(ours_), merged(theirs_));
        }
    }

private:
    void add(SliceLinkEnd first, SliceLinkEnd second) {
        links_.push_back({blank_.kind, blank_.topology, std::move(first), std::move(second)});
    }

    template <typename Match>
    void pair_where(Match match) {
        for (auto ours = ours_.begin(); ours != ours_.end();) {
            const auto theirs = std::find_if(theirs_.begin(), theirs_.end(),
                                             [&](const Listing& other) { return match(*ours, other); });
            if (theirs == theirs_.end()) {
                ++ours;
                continue;
            }
            add(std::move(ours->end), std::move(theirs->end));
            theirs_.erase(theirs);
            ours = ours_.erase(ours);
        }
    }

    /// Takes out the entries that none of `others` can be the far end of.
    void settle_unpaired(Listings& own, const Listings& others, SliceLinkEnd SliceLink::*side) {
        std::erase_if(own, [&](const Listing& listing) {
            if (std::any_of(others.begin(), others.end(),
                            [&](const Listing& other) { return name_each_other(listing, other) != false; })) {
                return false;
            }
            const bool one_link =
                links_.size() == first_ + 1 && links_.back().first.listed && links_.back().second.listed;
            if (listing.anonymous() && one_link) {
                absorb(links_.back().*side, listing.end);
            } else {
                links_.emplace_back(blank_).*side = listing.end;
            }
            return true;
        });
    }

    SliceLink blank_;
    Listings ours_;
    Listings theirs_;
    std::vector<SliceLink>& links_;
    std::size_t first_;
};

bool any_sid_for_aii(const std::vector<Sid>& sids) {
    return std::any_of(sids.begin(), sids.end(), [](const Sid& sid) { return sid.aii.has_value(); });
}

bool is_colored(const Link& link) {
    return !link.aiis.empty() || any_sid_for_aii(link.sids);
}

/// The usual case, which needs no pairing: one entry at each end. Returns whether it applied.
bool add_sole_link(NodeIndex first, std::span<const Arc> forward, NodeIndex second, std::span<const Arc> back,
                   std::vector<SliceLink>& links) {
    if (forward.size() != 1 || back.size() != 1 || forward[0].link->topology != back[0].link->topology) {
        return false;
    }
    Listing ours = listing_of(first, *forward[0].link, *forward[0].source);
    Listing theirs = listing_of(second, *back[0].link, *back[0].source);
    if (name_each_other(ours, theirs) == false) {
        return false;
    }
    links.push_back({SliceLink::Kind::point_to_point, forward[0].link->topology, std::move(ours.end),
                     std::move(theirs.end)});
    return true;
}

void add_links_between(const History& history, NodeIndex first, NodeIndex second, Time time,
                       std::vector<SliceLink>& links) {
    const NodeState* ours = history.nodes[first].usable_at(time);
    const NodeState* theirs = history.nodes[second].usable_at(time);
    const auto forward = ours == nullptr ? std::span<const Arc>() : ours->arcs_to(second);
    const auto back = theirs == nullptr ? std::span<const Arc>() : theirs->arcs_to(first);
    const bool lan = history.nodes[second].id.is_lan();
    if (!lan && add_sole_link(first, forward, second, back, links)) {
        return;
    }
    std::vector<TopologyId> topologies;
    for (const auto arcs : {forward, back.first(lan ? 0 : back.size())}) {
        for (const Arc& arc : arcs) {
            add_once(topologies, arc.link->topology);
        }
    }
    for (const TopologyId topology : topologies) {
        SliceLink link{
            lan ? SliceLink::Kind::lan : SliceLink::Kind::point_to_point, topology, {first}, {second}};
        if (!lan) {
            LinkPairing(link, listings_of(first, forward, topology), listings_of(second, back, topology),
                        links)
                .run();
            continue;
        }
        // A router is on a LAN once, however many entries that takes. The pseudonode serves every topology.
        link.first = merged(listings_of(first, forward, topology));
        if (!back.empty()) {
            link.second = {.node = second, .listed = true, .frame = back.front().source->first.frame};
        }
        links.push_back(std::move(link));
    }
}

bool is_plain(const SliceLink& link) {
    return link.first.aiis.empty() && link.second.aiis.empty() && link.first.sids.empty() &&
           link.second.sids.empty();
}

}  // namespace

SliceMembership SliceLink::membership(Aii aii) const {
    const bool near = aii == 0 ? first.listed : std::binary_search(first.aiis.begin(), first.aiis.end(), aii);
    const bool far =
        aii == 0 ? second.listed : std::binary_search(second.aiis.begin(), second.aiis.end(), aii);
    if (kind == Kind::lan ? !near : !near && !far) {
        return SliceMembership::none;
    }
    if (!first.listed || !second.listed) {
        return SliceMembership::unconfirmed;
    }
    if (kind == Kind::lan || (near && far)) {
        return SliceMembership::full;
    }
    return near ? SliceMembership::first_only : SliceMembership::second_only;
}

std::vector<Aii> SliceLink::aiis() const {
    std::vector<Aii> all;
    all.reserve(first.aiis.size() + second.aiis.size());
    std::set_union(first.aiis.begin(), first.aiis.end(), second.aiis.begin(), second.aiis.end(),
                   std::back_inserter(all));
    return all;
}

std::string to_string(SliceMembership membership) {
    constexpr std::array names{"none", "full", "first-only", "second-only", "unconfirmed"};
    return names.at(static_cast<std::size_t>(membership));
}

std::vector<SliceLink> links_between(const History& history, NodeIndex first, NodeIndex second, Time time) {
    std::vector<SliceLink> links;
    add_links_between(history, first, second, time, links);
    return links;
}

bool has_slice_content(const History& history) {
    const auto speaks_of_slices = [](const Instance* part) {
        const Advert& advert = part->advert();
        return std::any_of(advert.links.begin(), advert.links.end(), is_colored) ||
               std::any_of(advert.prefixes.begin(), advert.prefixes.end(),
                           [](const Reach& reach) { return any_sid_for_aii(reach.sids); });
    };
    return std::any_of(history.entry_changes.begin(), history.entry_changes.end(),
                       [&](const EntryChange& change) {
                           return change.after() != nullptr &&
                                  history.entries[change.entry()].key.protocol == Protocol::isis &&
                                  speaks_of_slices(change.after());
                       });
}

std::vector<Aii> aiis_listed(const NodeState& state) {
    std::vector<Aii> aiis;
    for (const Instance* part : state.parts) {
        for (const Link& link : part->advert().links) {
            for (const Aii aii : link.aiis) {
                if (const auto place = std::lower_bound(aiis.begin(), aiis.end(), aii);
                    place == aiis.end() || *place != aii) {
                    aiis.insert(place, aii);
                }
            }
        }
    }
    return aiis;
}

std::vector<SliceLink> inter_as_links(const NodeState& state, NodeIndex node) {
    Listings listings;
    for (const Instance* part : state.parts) {
        for (const Link& link : part->advert().links) {
            if (link.kind != LinkKind::inter_as || !is_colored(link)) {
                continue;
            }
            const Listing listing = listing_of(node, link, *part);
            if (!listings.empty() && repeats(listings.back(), listing)) {
                absorb(listings.back().end, listing.end);
            } else {
                listings.push_back(listing);
            }
        }
    }
    std::vector<SliceLink> links;
    links.reserve(listings.size());
    for (Listing& listing : listings) {
        links.push_back({.kind = SliceLink::Kind::inter_as, .first = std::move(listing.end)});
    }
    return links;
}

std::vector<SliceLink> colored_links(const History& history, DatabaseId database, Time time) {
    const Database& scope = history.databases[database];
    std::vector<SliceLink> links;
    std::vector<std::pair<NodeIndex, NodeIndex>> pairs;
    for (std::size_t local = 0; local < scope.node_count; ++local) {
        const NodeIndex node = scope.node(local);
        const NodeState* state = history.nodes[node].usable_at(time);
        if (state == nullptr || history.nodes[node].id.is_lan()) {
            continue;
        }
        for (const Arc& arc : state->arcs) {
            if (is_colored(*arc.link)) {
                const bool leads = node < arc.to || history.nodes[arc.to].id.is_lan();
                pairs.emplace_back(leads ? node : arc.to, leads ? arc.to : node);
            }
        }
        append(links, inter_as_links(*state, node));
    }
    sort_unique(pairs);
    links.reserve(links.size() + pairs.size());
    for (const auto& [first, second] : pairs) {
        add_links_between(history, first, second, time, links);
    }
    std::erase_if(links, is_plain);
    return links;
}

}  // namespace lsdbscope
