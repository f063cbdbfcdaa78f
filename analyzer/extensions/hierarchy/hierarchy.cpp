#include "analyzer/extensions/hierarchy/hierarchy.h"

#include <fmt/core.h>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/extensions/hierarchy/area_names.h"

namespace lsdbscope {
namespace {

Level level_above(Level level) {
    return static_cast<Level>(number_of(level) + 1);
}

std::string area_name(const HierarchyArea& area) {
    std::vector<std::string> addresses;
    addresses.reserve(area.addresses.size());
    for (const AreaAddress& address : area.addresses) {
        addresses.push_back(to_string(address));
    }
    const std::string id = area.level == Level::l1 ? join(addresses, "/") : lsai_text(area.lsais);
    return fmt::format("level {}{}{}", number_of(area.level), id.empty() ? "" : ", area ", id);
}

/// Builds the tree from the bottom: each level's areas find or make their parents at the next.
class AreaTreeBuilder {
public:
    AreaTreeBuilder(const History& history, Time time, Hierarchy& tree)
        : history_(history), time_(time), synonyms_(history, time), tree_(tree) {}

    void build() {
        for (const Database& database : history_.databases) {
            if (database.protocol == Protocol::isis && database.flooding == Flooding::area) {
                add_captured(database);
            }
        }
        const std::vector<AreaClaim> strays = stray_claims();
        tree_.uses_draft = !strays.empty() || std::any_of(claims_.begin(), claims_.end(),
                                                          [](const auto& claims) { return !claims.empty(); });
        for (Level level = Level::l1; level != Level::l8; level = level_above(level)) {
            link_upwards(level, strays);
        }
    }

private:
    /// Routers that name one area at some level, from within `child` or from no captured area at all.
    struct Naming {
        std::optional<AreaIndex> child;
        bool majority = false;
        std::vector<Lsai> lsais;
        std::vector<AreaClaim> claims;
    };

    AreaIndex add_area(HierarchyArea area) {
        claims_.add({});
        return tree_.areas.add(std::move(area));
    }

    void add_captured(const Database& database) {
        HierarchyArea area{.level = database.level, .database = history_.databases.id_of(database)};
        std::vector<AreaClaim> claims;
        for (std::size_t local = 0; local < database.node_count; ++local) {
            const Node& node = history_.nodes[database.node(local)];
            const NodeState* state = node.usable_at(time_);
            if (state == nullptr || node.id.is_lan()) {
                continue;
            }
            area.routers.push_back(node.id.router());
            if (database.level == Level::l1) {
                append(area.addresses, state->advert().areas);
            }
            if (const auto claim = area_claim_of(history_, database.node(local), time_)) {
                claims.push_back(*claim);
            } else {
                area.legacy.push_back(node.id.router());
            }
        }
        if (area.routers.empty()) {
            return;
        }
        sort_unique(area.addresses);
        const AreaIndex index = add_area(std::move(area));
        for (const RouterId router : tree_.areas[index].routers) {
            homes_.try_emplace({router, database.level}, index);
        }
        if (const auto groups = synonyms_.group(claims, database.level); !groups.empty()) {
            give_lsais(index, groups.front().lsais);
        }
        claims_[index] = std::move(claims);
    }

    void give_lsais(AreaIndex index, const std::vector<Lsai>& lsais) {
        HierarchyArea& area = tree_.areas[index];
        for (const Lsai lsai : lsais) {
            if (!contains(area.lsais, lsai)) {
                area.lsais.push_back(lsai);
                by_lsai_[{area.level, lsai}].push_back(index);
            }
        }
        std::sort(area.lsais.begin(), area.lsais.end());
    }

    static Level lowest_named_level(const AreaClaim& claim) {
        return std::max(claim.hierarchy->supported.lowest(), Level::l2);
    }

    /// Of routers whose lowest area was not captured, by their other LSPs or else their hellos.
    std::vector<AreaClaim> stray_claims() const {
        std::map<RouterId, AreaClaim> by_router;
        for (const std::vector<AreaClaim>& claims : claims_) {
            for (const AreaClaim& claim : claims) {
                by_router.try_emplace(claim.router, claim);
            }
        }
        for (const Port& port : history_.ports) {
            // The latest first: it supersedes the others.
            for (std::size_t count = port.hellos.size(); count > 0; --count) {
                const HelloRun& run = port.hellos[count - 1];
                if (run.hello.hierarchy && run.first.time <= time_ && time_ < run.expires()) {
                    by_router.try_emplace(run.hello.source,
                                          AreaClaim{run.hello.source, &*run.hello.hierarchy});
                }
            }
        }
        std::vector<AreaClaim> strays;
        for (const auto& [router, claim] : by_router) {
            if (!homes_.contains({router, lowest_named_level(claim)})) {
                strays.push_back(claim);
            }
        }
        return strays;
    }

    void add_namings(std::optional<AreaIndex> child, const std::vector<AreaClaim>& claims, Level level,
                     std::vector<Naming>& namings) const {
        bool first = true;
        for (const AreaGroup& group : synonyms_.group(claims, level)) {
            Naming& naming = namings.emplace_back(Naming{child, first, group.lsais});
            first = false;
            for (const std::size_t claim : group.claims) {
                naming.claims.push_back(claims[claim]);
            }
        }
    }

    void link_upwards(Level level, const std::vector<AreaClaim>& strays) {
        const Level above = level_above(level);
        std::vector<Naming> namings;
        for (const HierarchyArea& area : tree_.areas) {
            if (const AreaIndex index = tree_.areas.id_of(area); area.level == level) {
                add_namings(index, claims_[index], above, namings);
            }
        }
        for (const AreaClaim& stray : strays) {
            if (lowest_named_level(stray) == above) {
                add_namings(std::nullopt, {stray}, above, namings);
            }
        }
        // Those that list synonyms go first, so that the others find the area under either name.
        std::stable_sort(namings.begin(), namings.end(),
                         [](const Naming& a, const Naming& b) { return a.lsais.size() > b.lsais.size(); });
        for (const Naming& naming : namings) {
            const AreaIndex parent = area_named(naming, above);
            if (naming.child && naming.majority) {
                tree_.areas[*naming.child].parent = parent;
            } else if (naming.child) {
                tree_.areas[*naming.child].other_parents.push_back(parent);
            }
        }
        // Legacy routers name no parent, but some of them run the level above.
        for (HierarchyArea& area : tree_.areas) {
            for (std::size_t i = 0; area.level == level && !area.parent && i < area.routers.size(); ++i) {
                if (const auto home = homes_.find({area.routers[i], above}); home != homes_.end()) {
                    area.parent = home->second;
                }
            }
        }
    }

    /// One LSAI may be used again under another parent.
    bool same_ancestors(const AreaClaim& left, const AreaClaim& right, Level level) const {
        while (level != Level::l8) {
            level = level_above(level);
            const std::vector<Lsai>& ours = left.hierarchy->lsais(level);
            const std::vector<Lsai>& theirs = right.hierarchy->lsais(level);
            if (!ours.empty() && !theirs.empty() && !intersects(synonyms_.widened(level, ours), theirs)) {
                return false;
            }
        }
        return true;
    }

    std::optional<AreaIndex> find_area(const Naming& naming, Level level) const {
        const std::vector<Lsai> names = synonyms_.widened(level, naming.lsais);
        for (const AreaClaim& claim : naming.claims) {
            const auto home = homes_.find({claim.router, level});
            if (home != homes_.end() && intersects(tree_.areas[home->second].lsais, names)) {
                return home->second;
            }
        }
        std::vector<Lsai> own_first = naming.lsais;
        append(own_first, names);
        for (const Lsai lsai : own_first) {
            const auto named = by_lsai_.find({level, lsai});
            for (std::size_t i = 0; named != by_lsai_.end() && i < named->second.size(); ++i) {
                const AreaClaim& resident = claims_[named->second[i]].front();
                if (std::any_of(naming.claims.begin(), naming.claims.end(), [&](const AreaClaim& claim) {
                        return same_ancestors(claim, resident, level);
                    })) {
                    return named->second[i];
                }
            }
        }
        return std::nullopt;
    }

    AreaIndex area_named(const Naming& naming, Level level) {
        const auto found = find_area(naming, level);
        const AreaIndex index = found ? *found : add_area({.level = level});
        if (!tree_.areas[index].database) {
            give_lsais(index, naming.lsais);
            append(claims_[index], naming.claims);
            for (const AreaClaim& claim : naming.claims) {
                tree_.areas[index].named_by.push_back(claim.router);
            }
        }
        return index;
    }

    const History& history_;
    Time time_;
    Synonyms synonyms_;
    Hierarchy& tree_;
    IdVector<AreaIndex, std::vector<AreaClaim>> claims_;
    std::map<std::pair<RouterId, Level>, AreaIndex> homes_;
    std::map<std::pair<Level, Lsai>, std::vector<AreaIndex>> by_lsai_;
};

void finish_areas(Hierarchy& tree) {
    for (HierarchyArea& area : tree.areas) {
        area.name = area_name(area);
        sort_unique(area.named_by);
        tree.uses_draft = tree.uses_draft || area.level >= Level::l3;
        (area.parent ? tree.areas[*area.parent].children : tree.roots).push_back(tree.areas.id_of(area));
        for (std::size_t i = 0; area.database && i < tree.cross_branches.size(); ++i) {
            if (contains(tree.cross_branches[i].databases, *area.database)) {
                area.cross_branches.push_back(i);
            }
        }
    }
    const auto in_order = [&](AreaIndex left, AreaIndex right) {
        const HierarchyArea& a = tree.areas[left];
        const HierarchyArea& b = tree.areas[right];
        return std::tie(b.level, a.lsais, a.name, left) < std::tie(a.level, b.lsais, b.name, right);
    };
    for (HierarchyArea& area : tree.areas) {
        std::sort(area.children.begin(), area.children.end(), in_order);
    }
    std::sort(tree.roots.begin(), tree.roots.end(), in_order);
}

}  // namespace

Hierarchy hierarchy_at(const History& history, Time time) {
    return hierarchy_at(history, time, databases_with_rival_areas(history));
}

Hierarchy hierarchy_at(const History& history, Time time, const std::vector<DatabaseId>& rivals) {
    Hierarchy tree;
    AreaTreeBuilder(history, time, tree).build();
    if (!rivals.empty()) {
        Survey survey(history, time);
        tree.cross_branches = find_cross_branches(survey, rivals);
    }
    finish_areas(tree);
    for (const Circuit& circuit : history.circuits) {
        append(tree.links, check_link(history, history.circuits.id_of(circuit), time));
    }
    tree.uses_draft = tree.uses_draft || !tree.links.empty();
    return tree;
}

}  // namespace lsdbscope
