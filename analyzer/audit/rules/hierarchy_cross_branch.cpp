#include <fmt/core.h>

#include "analyzer/adjacency/hierarchy_check.h"
#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/hierarchy/cross_branch.h"

namespace lsdbscope::rules {
namespace {

std::string joins_text(const History& history, const CrossBranch& cross) {
    std::vector<std::string> links;
    for (const JoiningLink& link : cross.links) {
        add_once(links, fmt::format("{} - {}", history.name(history.nodes[link.from].id),
                                    history.name(history.nodes[link.to].id)));
        if (links.size() > 4) {
            links.back() = "others";
            break;
        }
    }
    std::string text =
        fmt::format("they are joined by the {} {}", links.size() == 1 ? "link" : "links", listing(links));
    if (!cross.silent.empty()) {
        text += fmt::format(", where {} {} none", router_listing(history, cross.silent),
                            cross.silent.size() == 1 ? "names" : "name");
    }
    return text;
}

Fault cross_branch_fault(const History& history, const CrossBranch& cross) {
    const unsigned level = number_of(cross.level);
    Fault fault{.database = cross.databases.front()};
    std::vector<std::string> claims;
    std::vector<Lsai> areas;
    // The smallest branch is the likeliest to be wrong.
    for (std::size_t rank = cross.branches.size(); rank > 0; --rank) {
        const Branch& branch = cross.branches[rank - 1];
        claims.push_back(
            fmt::format("{} ({})", lsai_text(branch.lsais), router_listing(history, branch.routers)));
        areas.push_back(branch.lsais.back());
        append(fault.routers, branch.routers);
        fault.evidence.push_back(
            {branch.frame, fmt::format("{} names level-{} area {}", history.name(branch.witness), level,
                                       lsai_text(branch.lsais))});
    }
    append(fault.routers, cross.silent);
    for (const JoiningLink& link : cross.links) {
        fault.links.emplace_back(history.nodes[link.from].id, history.nodes[link.to].id);
    }
    std::sort(areas.begin(), areas.end());
    fault.key = fmt::format("{} {}", level, lsai_text(areas));
    fault.message = fmt::format("routers that are connected at {} name different level-{} areas, {}; {}",
                                level_or_area(history.databases[cross.databases.front()]), level,
                                listing(claims, 4), joins_text(history, cross));
    return fault;
}

void check_hierarchy_cross_branch(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    const std::vector<DatabaseId> suspects = databases_with_rival_areas(history);
    if (suspects.empty()) {
        return;
    }
    Survey survey(history, history.start);
    Faults faults;
    watch_network(context, report, touched::hierarchy | touched::neighbors, [&](Time time) {
        survey.move_to(time);
        faults.clear();
        std::map<std::string, unsigned> uses;
        for (const CrossBranch& cross : find_cross_branches(survey, suspects)) {
            // The same two areas may be joined in several places.
            std::string& key = faults.emplace_back(cross_branch_fault(history, cross)).key;
            key += fmt::format(" {}", uses[key]++);
        }
        return faults;
    });
    for (const DatabaseId id : suspects) {
        if (faults.empty() && !survey.fully_known(id)) {
            report.gap(fmt::format(
                "Routers in {} name different areas, but the LSPs that would connect them, or list the LSAIs "
                "as synonyms, were not all captured. Capture while an adjacency comes up.",
                history.databases[id].name));
        }
    }
}

}  // namespace

extern const Rule hierarchy_cross_branch{
    .id = "hierarchy-cross-branch",
    .severity = Severity::error,
    .group = rule_group::hierarchy,
    .summary = "one area hangs on two branches of the tree",
    .meaning =
        "Routers that are connected in one area name different areas at that level or a higher one. LSAIs "
        "that some router lists together are the same area. Routes can then loop between the branches.",
    .cause =
        "Hellos keep such routers apart only where they are direct neighbors. A legacy router, one that "
        "omits a level, or a level 1 or 2 LAN between them lets the areas merge.",
    .remedy =
        "Correct the LSAIs of the smaller branch, or take the joining links out of this level. Give each "
        "router between them LSAIs for all levels, so that its hellos are checked.",
    .clause = "draft-ietf-lsr-isis-extended-hierarchy-01 §4.2.2.3, §9, Appendix A",
    .run = check_hierarchy_cross_branch,
};

}  // namespace lsdbscope::rules
