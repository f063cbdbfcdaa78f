#include <fmt/core.h>

#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/boundaries/boundaries.h"

namespace lsdbscope::rules {
namespace {

std::string copy_place(const History& history, const BoundaryCopy& copy) {
    return fmt::format("{} at {}", history.name(history.nodes[copy.advertiser].id),
                       level_or_area(history.database_of(copy.advertiser)));
}

std::string copy_contents(const BoundaryCopy& copy) {
    std::vector<std::string> items;
    items.reserve(copy.addresses.size() + copy.domains.size());
    for (const Address& address : copy.addresses) {
        items.push_back(to_string(address));
    }
    for (const Domain& domain : copy.domains) {
        items.push_back(to_string(domain));
    }
    return listing(items, 8);
}

/// RFC 7981 §2. Empty if the flags fit the place.
std::string_view flag_contradiction(const Survey& survey, const BoundaryNode& node,
                                    const BoundaryCopy& copy) {
    const History& history = survey.history();
    const Level level = history.database_of(copy.advertiser).level;
    if (!copy.domain_wide && (copy.down || copy.leaked)) {
        return "is leaked although its S flag is clear";
    }
    if (copy.down && !copy.leaked) {
        // A router that runs both levels may leak its own TLV down like any other.
        const bool from_above =
            std::any_of(node.copies.begin(), node.copies.end(), [&](const BoundaryCopy& other) {
                return !other.leaked && history.database_of(other.advertiser).level > level;
            });
        return from_above || !survey.known_at_all_levels(*node.router)
                   ? ""
                   : "has the D flag although it comes from no higher level";
    }
    if (copy.down && level != Level::l1) {
        const std::optional<AreaHierarchy>& hierarchy = survey.state(copy.advertiser)->advert().hierarchy;
        const RouterId leaker = history.nodes[copy.advertiser].id.router();
        // Without the Area Hierarchy TLV, only the capture's other databases can show a level above 2.
        const bool on_top =
            hierarchy ? hierarchy->supported.highest() <= level
                      : !survey.state(copy.advertiser)->advert().attached &&
                            history.database_of(history.router(leaker)->nodes.back()).level <= level;
        return on_top ? "has the D flag, so it was leaked down and then up again" : "";
    }
    return copy.leaked && !copy.down && level == Level::l1 ? "is leaked down without the D flag" : "";
}

void judge_boundary_copies(Survey& survey, const BoundaryNode& node, Faults& faults) {
    const History& history = survey.history();
    // What a dead router leaves behind is nobody's claim.
    const auto stale = [&](const BoundaryCopy& copy) {
        return survey.graph_of(copy.advertiser).reachability(copy.advertiser) == Reachability::unreachable;
    };
    const auto router_of = [&](const BoundaryCopy& copy) {
        return history.nodes[copy.advertiser].id.router();
    };
    const BoundaryCopy* reference = nullptr;
    for (const BoundaryCopy& copy : node.copies) {
        if (const std::string_view wrong = flag_contradiction(survey, node, copy);
            !wrong.empty() && !stale(copy)) {
            // A router that leaks wrongly does so with every node's TLV.
            Fault& fault = faults.emplace_back(
                Fault{.key = "flags " + to_string(router_of(copy)),
                      .message = fmt::format("the BND sub-TLV of {}, as advertised by {}, {}",
                                             label(history, node), copy_place(history, copy), wrong),
                      .routers = {router_of(copy), node.router.value_or(router_of(copy))},
                      .database = history.nodes[copy.advertiser].database,
                      .clause = "RFC 7981 §2, draft-dhody-pce-bn-discovery-isis-04 §10"});
            fault.evidence = {
                {copy.frame, fmt::format("{} has S {} and D {}", copy_place(history, copy),
                                         copy.domain_wide ? "set" : "clear", copy.down ? "set" : "clear")}};
        }
        // An incomplete copy is `bnd-incomplete`.
        if (!copy.complete() || (reference != nullptr && copy.addresses == reference->addresses &&
                                 copy.domains == reference->domains)) {
            continue;
        }
        if (reference == nullptr || stale(*reference)) {
            reference = &copy;
        } else if (!stale(copy)) {
            faults.push_back(
                {.key = "copies " + label(history, node),
                 .message =
                     fmt::format("the copies of the BND sub-TLV of {} disagree: {} gives {}, but {} gives {}",
                                 label(history, node), copy_place(history, *reference),
                                 copy_contents(*reference), copy_place(history, copy), copy_contents(copy)),
                 .routers = {router_of(copy), router_of(*reference), node.router.value_or(router_of(copy))},
                 .evidence = {{copy.frame, "the copy of " + copy_place(history, copy)},
                              {reference->frame, "the copy of " + copy_place(history, *reference)}},
                 .database = history.nodes[copy.advertiser].database});
        }
    }
}

void check_bnd_conflict(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    const BoundaryFinder finder(history);
    if (finder.advertisers().empty()) {
        return;
    }
    Survey survey(history, history.start);
    watch_network(context, report, touched::capabilities | touched::neighbors, [&](Time time) {
        survey.move_to(time);
        Faults faults;
        for (BoundaryNode& node : finder.advertised(survey)) {
            std::erase_if(node.copies, [&](const BoundaryCopy& copy) {
                return context.current_state(copy.advertiser, time) == nullptr;
            });
            judge_boundary_copies(survey, node, faults);
        }
        return faults;
    });
}

}  // namespace

extern const Rule bnd_conflict{
    .id = "bnd-conflict",
    .severity = Severity::warning,
    .group = rule_group::boundaries,
    .summary = "copies of a BND sub-TLV disagree, or are leaked wrongly",
    .meaning =
        "Two copies of one node's BND sub-TLV give different addresses or domains. Or the flags of a copy "
        "contradict where it is: leaked with S clear, leaked down without D, or with D at a level that it "
        "cannot have come down to.",
    .cause =
        "A router that leaks between levels did not follow a change or mishandles the flags, the node is "
        "configured differently at two levels, or two routers have one Router ID.",
    .remedy =
        "Compare the copies with `lsdbscope boundaries`, and check the leaking policy and Router ID of the "
        "router named first.",
    .clause = "draft-dhody-pce-bn-discovery-isis-04 §10",
    .run = check_bnd_conflict,
};

}  // namespace lsdbscope::rules
