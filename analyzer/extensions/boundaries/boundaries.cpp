#include "analyzer/extensions/boundaries/boundaries.h"

#include <fmt/core.h>

#include <array>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"

namespace lsdbscope {
namespace {

/// Calls `visit` with each Router Capability TLV that holds a BND sub-TLV, and its LSP.
template <typename Visit>
void each_boundary_capability(const NodeState& state, Visit visit) {
    for (const Instance* part : state.parts) {
        for (const Capability& capability : part->advert().capabilities) {
            if (!capability.boundaries.empty()) {
                visit(capability, *part);
            }
        }
    }
}

/// Whether the LSP names a Router ID of its own that is not this one.
bool has_other_router_id(const NodeState& state, std::uint32_t router_id) {
    return std::any_of(state.parts.begin(), state.parts.end(), [&](const Instance* part) {
        const Advert& advert = part->advert();
        return (advert.te_router_id && advert.te_router_id->to_ipv4() != router_id) ||
               std::any_of(advert.capabilities.begin(), advert.capabilities.end(),
                           [&](const Capability& other) {
                               return !other.domain_wide && other.router_id != router_id;
                           });
    });
}

/// Answers for one point of view, with one search for each database.
class Viewpoint {
public:
    Viewpoint(Survey& survey, std::optional<RouterId> from) : survey_(survey), from_(from) {}

    Reachability reachability(NodeIndex node) {
        const NeighborGraph& graph = survey_.graph_of(node);
        if (!from_) {
            return graph.reachability(node);
        }
        const DatabaseId database = survey_.history().nodes[node].database;
        const auto source = survey_.history().find_node(database, NodeId(*from_));
        if (!source) {
            return Reachability::elsewhere;
        }
        std::vector<Reachability>& reached = reached_[database];
        if (reached.empty()) {
            reached = graph.reachability_from(*source);
        }
        return reached[graph.database().local(node)];
    }

private:
    Survey& survey_;
    std::optional<RouterId> from_;
    std::map<DatabaseId, std::vector<Reachability>> reached_;
};

BoundaryStatus status_of(const BoundaryCopy& copy) {
    if (copy.reachability == Reachability::elsewhere) {
        return BoundaryStatus::out_of_scope;
    }
    if (!copy.complete()) {
        return copy.addresses.empty() ? BoundaryStatus::no_address : BoundaryStatus::few_domains;
    }
    if (copy.reachability == Reachability::unreachable) {
        return BoundaryStatus::unreachable;
    }
    return copy.reachability == Reachability::reachable ? BoundaryStatus::usable
                                                        : BoundaryStatus::presumed_usable;
}

/// One level is enough (§10). Leaked copies count only where none of the node's own is in view: that its
/// leaker is reachable says nothing of a node that is seen to be cut off.
void decide_status(BoundaryNode& node) {
    const auto rank = [](const BoundaryCopy& copy) {
        return std::tuple(copy.reachability == Reachability::elsewhere, copy.leaked, status_of(copy));
    };
    const BoundaryCopy& best =
        *std::min_element(node.copies.begin(), node.copies.end(),
                          [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    node.addresses = best.addresses;
    node.domains = best.domains;
    node.domain_wide = best.domain_wide;
    node.status = status_of(best);
}

}  // namespace

BoundaryFinder::BoundaryFinder(const History& history) {
    for (const Instance& instance : history.instances) {
        const Entry& entry = history.entry_of(instance);
        if (!instance.captured() || entry.key.protocol != Protocol::isis || entry.node == no_id<NodeIndex>) {
            continue;
        }
        for (const Capability& capability : instance.advert().capabilities) {
            if (!capability.boundaries.empty() && !history.nodes[entry.node].id.is_lan()) {
                advertisers_.push_back(entry.node);
                owners_.try_emplace(capability.router_id);
            }
        }
    }
    sort_unique(advertisers_);
    if (advertisers_.empty()) {
        return;
    }
    for (const Instance& instance : history.instances) {
        const EntryKey& key = history.entry_of(instance).key;
        if (instance.captured() && key.protocol == Protocol::isis && !key.node().is_lan()) {
            claim_addresses(key.originator(), instance.advert());
        }
    }
    for (const NodeIndex advertiser : advertisers_) {
        claim_by_copies(history, advertiser);
    }
}

void BoundaryFinder::claim(std::uint32_t router_id, const Owner& candidate) {
    const auto found = owners_.find(router_id);
    if (found == owners_.end()) {
        return;
    }
    std::optional<Owner>& owner = found->second;
    if (!owner || std::tie(candidate.title, owner->cost, owner->router) >
                      std::tie(owner->title, candidate.cost, candidate.router)) {
        owner = candidate;
    }
}

void BoundaryFinder::claim_addresses(RouterId router, const Advert& advert) {
    if (advert.te_router_id) {
        claim(advert.te_router_id->to_ipv4(), {router, Title::te_router_id});
    }
    for (const Address& address : advert.addresses) {
        if (address.family == Family::ipv4) {
            claim(address.to_ipv4(), {router, Title::interface});
        }
    }
    for (const Reach& reach : advert.prefixes) {
        // Leaked prefixes are not always marked, but they have come some way.
        if (reach.prefix.family() == Family::ipv4 && reach.prefix.is_host() && !reach.down &&
            !reach.readvertised && !reach.external && reach.metric == 0) {
            claim(reach.prefix.address().to_ipv4(), {router, Title::host_prefix});
        }
    }
}

void BoundaryFinder::claim_by_copies(const History& history, NodeIndex advertiser) {
    const RouterId router = history.nodes[advertiser].id.router();
    const unsigned level = number_of(history.database_of(advertiser).level);
    for (const NodeState& state : history.nodes[advertiser].states) {
        each_boundary_capability(state, [&](const Capability& capability, const Instance& /*part*/) {
            // RFC 7981 §2: a TLV without S is never leaked, and one with D always was.
            if (capability.leaked_down) {
                return;
            }
            if (!capability.domain_wide) {
                claim(capability.router_id, {router, Title::local_copy, level});
            } else if (level == 1 || !has_other_router_id(state, capability.router_id)) {
                claim(capability.router_id, {router, Title::lowest_copy, level});
            }
        });
    }
}

std::optional<RouterId> BoundaryFinder::owner_of(std::uint32_t router_id) const {
    const auto found = owners_.find(router_id);
    return router_id != 0 && found != owners_.end() && found->second ? std::optional(found->second->router)
                                                                     : std::nullopt;
}

std::vector<BoundaryNode> BoundaryFinder::advertised(const Survey& survey) const {
    // A router without IPv4 has Router ID 0 (RFC 7981 §3), so its address has to tell it from others.
    std::map<std::pair<std::uint32_t, Address>, BoundaryNode> by_identity;
    for (const NodeIndex advertiser : advertisers_) {
        const NodeState* state = survey.state(advertiser);
        if (state == nullptr) {
            continue;
        }
        const RouterId router = survey.history().nodes[advertiser].id.router();
        each_boundary_capability(*state, [&](const Capability& capability, const Instance& part) {
            const std::uint32_t id = capability.router_id;
            for (const BoundaryClaim& content : capability.boundaries) {
                std::vector<Address> addresses = content.addresses;
                std::sort(addresses.begin(), addresses.end());
                BoundaryNode& node =
                    by_identity[{id, id != 0 || addresses.empty() ? Address() : addresses.front()}];
                node.router_id = id;
                if (!node.router) {
                    node.router = id == 0 && !capability.leaked_down ? router : owner_of(id);
                }
                node.copies.push_back({advertiser, node.router != router, capability.domain_wide,
                                       capability.leaked_down, std::move(addresses), domains_of(content),
                                       Reachability::unknown, part.first.frame});
            }
        });
    }
    std::vector<BoundaryNode> nodes;
    nodes.reserve(by_identity.size());
    for (auto& [identity, node] : by_identity) {
        std::stable_partition(node.copies.begin(), node.copies.end(),
                              [](const BoundaryCopy& copy) { return !copy.leaked; });
        nodes.push_back(std::move(node));
    }
    return nodes;
}

Boundaries BoundaryFinder::at(Survey& survey, std::optional<RouterId> from) const {
    Viewpoint viewpoint(survey, from);
    Boundaries result{advertised(survey)};
    for (BoundaryNode& node : result.nodes) {
        for (BoundaryCopy& copy : node.copies) {
            copy.reachability = viewpoint.reachability(copy.advertiser);
        }
        decide_status(node);
        append(result.domains, node.domains);
    }
    sort_unique(result.domains);
    return result;
}

Boundaries boundaries_at(const History& history, Time time, std::optional<RouterId> from) {
    Survey survey(history, time);
    return BoundaryFinder(history).at(survey, from);
}

std::string to_string(BoundaryStatus status) {
    constexpr std::array names{"usable",      "presumed-usable", "no-address",
                               "few-domains", "unreachable",     "out-of-scope"};
    return names.at(static_cast<std::size_t>(status));
}

std::string describe(BoundaryStatus status) {
    constexpr std::array texts{"its sub-TLV is complete and its advertiser is reachable",
                               "its sub-TLV is complete; the LSPs on the way to it were not all captured",
                               "its sub-TLV has no address",
                               "its sub-TLV names fewer than two domains",
                               "its advertiser is not reachable",
                               "its sub-TLV is not flooded to this router"};
    return texts.at(static_cast<std::size_t>(status));
}

std::string scope_text(const History& history, const BoundaryNode& node) {
    if (node.domain_wide) {
        return "routing domain";
    }
    std::vector<std::string> levels;
    for (const BoundaryCopy& copy : node.copies) {
        if (copy.leaked == node.copies.front().leaked) {
            levels.push_back(std::to_string(number_of(history.database_of(copy.advertiser).level)));
        }
    }
    sort_unique(levels);
    return fmt::format("{} {}", levels.size() == 1 ? "level" : "levels", listing(levels, 8));
}

std::string label(const History& history, const BoundaryNode& node) {
    return node.router ? history.label(*node.router) : "Router ID " + dotted_quad(node.router_id);
}

}  // namespace lsdbscope
