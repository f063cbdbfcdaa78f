#pragma once

#include "analyzer/drawing/transplant.h"
#include "analyzer/extensions/boundaries/domain_paths.h"
#include "analyzer/extensions/hierarchy/hierarchy.h"

#include "gui/session/document.h"
#include "gui/session/state.h"

/// What the library is asked, in the background, whenever the state changes.
namespace lsdbscope::gui {

/// All that the current picture shows of one time. After `drawing`, only what that picture needs is filled.
struct Moment {
    /// `reusable` saves making the atlas of one database again.
    Moment(std::shared_ptr<const Document> source, const State& state, std::shared_ptr<const Atlas> reusable);

    std::shared_ptr<const Document> document;
    Page picture;
    std::optional<DatabaseId> database;
    std::shared_ptr<const Atlas> atlas;
    Drawing drawing;

    /// The captures that `drawing` is compared with, and the nodes that only they have.
    std::shared_ptr<const Document> against;
    std::vector<Transplant::Stranger> strangers;

    Hierarchy hierarchy;
    Boundaries boundaries;
    std::optional<std::array<Domain, 2>> between;  ///< once both are chosen
    DomainSequences sequences;                     ///< from the one to the other

private:
    void draw_and_mark(const State& state);
};

/// The ways between the two chosen ends.
struct Paths {
    Paths(std::shared_ptr<const Document> source, const State& state);

    std::shared_ptr<const Document> document;
    RoutingOptions options;
    Path there;
    std::optional<Path> back;
    std::vector<std::string> caveats;
    std::optional<Path> unchanged;  ///< without the what-if
};

/// What the present time is compared with: the baseline, or the end of other captures.
std::optional<Snapshot> earlier_side(const Document& document, const State& state);

/// For work of many SPF runs. In a large network it waits until the user has stopped moving, so as not to
/// take a core from the picture. Throws Cancelled.
void await_rest(const Document& document, const std::function<bool()>& stopped);

}  // namespace lsdbscope::gui
