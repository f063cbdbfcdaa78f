#include <fmt/core.h>

#include <set>

#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/boundaries/boundaries.h"

namespace lsdbscope::rules {
namespace {

/// For each BN-ADDRESS, the IS-IS nodes that ever advertise a prefix around it.
using AddressCovers = std::map<Address, std::set<NodeIndex>>;

AddressCovers find_address_covers(const History& history) {
    AddressCovers covers;
    for (const Instance& instance : history.instances) {
        for (std::size_t i = 0; instance.captured() && i < instance.advert().capabilities.size(); ++i) {
            for (const BoundaryClaim& claim : instance.advert().capabilities[i].boundaries) {
                for (const Address& address : claim.addresses) {
                    covers.try_emplace(address);
                }
            }
        }
    }
    for (const EntryChange& change : history.entry_changes) {
        const Entry& entry = history.entries[change.entry()];
        if (change.after() == nullptr || entry.node == no_id<NodeIndex> ||
            entry.key.protocol != Protocol::isis) {
            continue;
        }
        for (const Reach& reach : change.after()->advert().prefixes) {
            for (auto cover = covers.lower_bound(reach.prefix.address());
                 cover != covers.end() && reach.prefix.contains(cover->first); ++cover) {
                cover->second.insert(entry.node);
            }
        }
    }
    return covers;
}

bool is_address_advertised(const Survey& survey, const AddressCovers& covers, const Address& address) {
    const std::set<NodeIndex>& nodes = covers.at(address);
    return std::any_of(nodes.begin(), nodes.end(), [&](NodeIndex node) {
        const NodeState* state = survey.state(node);
        return state != nullptr &&
               std::any_of(state->parts.begin(), state->parts.end(), [&](const Instance* part) {
                   const std::vector<Reach>& prefixes = part->advert().prefixes;
                   return std::any_of(prefixes.begin(), prefixes.end(),
                                      [&](const Reach& reach) { return reach.prefix.contains(address); });
               });
    });
}

/// The prefix would be in the node's own LSPs, or in a summary from a router of one of its areas.
bool could_see_prefix(const Survey& survey, const BoundaryNode& node) {
    if (node.copies.front().leaked || !survey.known_at_all_levels(*node.router)) {
        return false;
    }
    const std::vector<NodeIndex>& nodes = survey.history().router(*node.router)->nodes;
    return std::all_of(nodes.begin(), nodes.end(), [&](NodeIndex own) {
        return survey.fully_known(survey.history().nodes[own].database);
    });
}

void check_bnd_address_unreachable(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    const BoundaryFinder finder(history);
    if (finder.advertisers().empty()) {
        return;
    }
    const AddressCovers covers = find_address_covers(history);
    Survey survey(history, history.start);
    std::vector<std::string> unjudged;
    watch_network(context, report, touched::prefixes | touched::capabilities, [&](Time time) {
        survey.move_to(time);
        unjudged.clear();
        Faults faults;
        for (const BoundaryNode& node : finder.advertised(survey)) {
            const BoundaryCopy& copy = node.copies.front();
            std::vector<std::string> strays;
            for (const Address& address : copy.addresses) {
                if (!is_address_advertised(survey, covers, address)) {
                    strays.push_back(to_string(address));
                }
            }
            if (!strays.empty() && !could_see_prefix(survey, node)) {
                append(unjudged, strays);
            } else if (!strays.empty()) {
                faults.push_back(
                    {.key = label(history, node),
                     .message = fmt::format(
                         "no advertised prefix holds {}, by which boundary node {} is to be reached",
                         join(strays, " or "), label(history, node)),
                     .routers = {*node.router},
                     .evidence = {{copy.frame, fmt::format("{} gives the BN-ADDRESS {}",
                                                           history.name(*node.router), listing(strays))}},
                     .database = history.nodes[copy.advertiser].database});
            }
        }
        return faults;
    });
    if (!unjudged.empty()) {
        report.gap(fmt::format(
            "No captured prefix holds the boundary node address {}, but the LSPs where it would be were not "
            "all captured. Capture in the node's own areas while an adjacency comes up.",
            listing(unjudged, 3)));
    }
}

}  // namespace

extern const Rule bnd_address_unreachable{
    .id = "bnd-address-unreachable",
    .severity = Severity::warning,
    .group = rule_group::boundaries,
    .summary = "a boundary node's address is in no advertised prefix",
    .meaning =
        "No IS-IS prefix at any level holds the address in a BND sub-TLV, so there is no route to the "
        "address that the node asks to be reached by.",
    .cause = "The address is mistyped, or its loopback is not in IS-IS.",
    .remedy =
        "Advertise the interface in IS-IS, or give the node an address that is, best one that all its "
        "domains can reach.",
    .clause = "draft-dhody-pce-bn-discovery-isis-04 §9.1, §10",
    .run = check_bnd_address_unreachable,
};

}  // namespace lsdbscope::rules
