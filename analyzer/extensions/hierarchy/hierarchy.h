#pragma once

#include "analyzer/extensions/hierarchy/cross_branch.h"
#include "analyzer/extensions/hierarchy/link_checks.h"

/// The tree of IS-IS areas of draft-ietf-lsr-isis-extended-hierarchy-01.
namespace lsdbscope {

enum class AreaIndex : std::uint32_t {};

struct HierarchyArea {
    Level level = Level::none;
    std::string name;         ///< "level 3, area 30"; "level 4, area 0/40"; "level 1, area 49.0001"
    std::vector<Lsai> lsais;  ///< several are synonyms; none at level 1 or among legacy routers
    std::vector<AreaAddress> addresses;  ///< level 1
    /// None for an area that routers name, but whose LSPs were not captured.
    std::optional<DatabaseId> database;
    std::vector<RouterId> routers;         ///< those with a live LSP number 0 in the database
    std::vector<RouterId> legacy;          ///< those of `routers` that give no LSAIs
    std::vector<RouterId> named_by;        ///< without a database: the routers that name the area
    std::optional<AreaIndex> parent;       ///< the one that most of its routers name
    std::vector<AreaIndex> other_parents;  ///< named by its other routers, against §9
    std::vector<AreaIndex> children;
    std::vector<std::size_t> cross_branches;  ///< those of Hierarchy::cross_branches that it takes part in
};

struct Hierarchy {
    /// False on an ordinary network, whose tree has levels 1 and 2 only and no LSAIs.
    bool uses_draft = false;
    IdVector<AreaIndex, HierarchyArea> areas;
    std::vector<AreaIndex> roots;  ///< highest level first
    std::vector<CrossBranch> cross_branches;
    std::vector<LinkCheck> links;  ///< by circuit
};

Hierarchy hierarchy_at(const History& history, Time time);
/// For many times of one history: `rivals` is its `databases_with_rival_areas`.
Hierarchy hierarchy_at(const History& history, Time time, const std::vector<DatabaseId>& rivals);

}  // namespace lsdbscope
