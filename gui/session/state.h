#pragma once

#include "analyzer/audit/finding.h"
#include "analyzer/drawing/drawing.h"
#include "analyzer/extensions/boundaries/domain.h"
#include "analyzer/query/path.h"

namespace lsdbscope::gui {

struct Document;

/// The first five are the pictures in the middle of the window; the others are panels around it.
enum class Page : std::uint8_t {
    topology,
    zones,
    hierarchy,
    slices,
    boundaries,
    findings,
    timeline,
    database,
    routes,
    path,
    adjacencies,
    details,
};

/// For --view and the names of widgets; in the order of `Page`.
inline constexpr std::array page_names{"topology",   "zones",    "hierarchy",   "slices",
                                       "boundaries", "findings", "timeline",    "database",
                                       "routes",     "path",     "adjacencies", "details"};

/// The other pictures are all drawn on the topology.
inline bool is_diagram(Page picture) {
    return picture == Page::hierarchy || picture == Page::boundaries;
}

/// Whether the finding tells of many faults of one kind, each of its own time.
inline bool sums_up(const Finding& finding) {
    return finding.severity == Severity::info && finding.links.size() > 1;
}

/// A node, or the link between two.
struct Pick {
    NodeId node;
    std::optional<NodeId> far_end;
    std::uint32_t parallel = 0;  ///< which of the links between the two

    bool operator==(const Pick&) const = default;
};

/// What the user is looking at. The pointers lead into the open document.
struct State {
    Time time{};
    /// What `time` is compared with: another time, or else the end of other captures.
    std::optional<Time> baseline;
    std::shared_ptr<const Document> against;

    Page picture = Page::topology;
    std::optional<DatabaseId> database;  ///< none draws all
    ZoneView zone_view = ZoneView::inside;
    std::optional<Aii> slice;
    std::array<std::optional<Domain>, 2> domains;  ///< to find the ways between
    std::optional<RouterId> viewpoint;             ///< who looks for boundary nodes

    std::optional<Pick> pick;
    const Finding* finding = nullptr;
    const Instance* instance = nullptr;  ///< asked for, until the database panel has shown it

    std::optional<RouterId> from;
    std::optional<Destination> to;
    std::optional<std::uint16_t> routing_instance;  ///< RFC 8202 or RFC 6549; none takes a router's lowest
    WhatIf what_if;

    bool compares() const { return baseline || against; }
    RoutingOptions routing_options() const {
        return {.at = time,
                .slice = slice,
                .what_if = what_if,
                .instance = routing_instance,
                .allow_missing_links = true};
    }
};

/// What is new in a session, as bits.
namespace news {
inline constexpr unsigned document = 1U << 0U;  ///< all other bits are set too
inline constexpr unsigned time = 1U << 1U;      ///< or what it is compared with
inline constexpr unsigned picture = 1U << 2U;   ///< or its database, zone view, domains or viewpoint
inline constexpr unsigned slice = 1U << 3U;
inline constexpr unsigned pick = 1U << 4U;
inline constexpr unsigned finding = 1U << 5U;
inline constexpr unsigned instance = 1U << 6U;
inline constexpr unsigned endpoints = 1U << 7U;  ///< or the routing instance
inline constexpr unsigned what_if = 1U << 8U;
// Answers that come from the background.
inline constexpr unsigned moment = 1U << 9U;
inline constexpr unsigned places = 1U << 10U;
inline constexpr unsigned paths = 1U << 11U;
inline constexpr unsigned everything = ~0U;
}  // namespace news

}  // namespace lsdbscope::gui
