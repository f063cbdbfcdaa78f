#pragma once

#include <memory>

#include "analyzer/audit/audit.h"
#include "analyzer/drawing/atlas.h"
#include "analyzer/lsdb/lookup.h"
#include "analyzer/settings/settings.h"
#include "analyzer/timeline/comparison.h"
#include "analyzer/timeline/timeline.h"

namespace lsdbscope::gui {

/// How far loading is: what is being done, and the fraction done or a negative number. May throw Cancelled.
using Progress = std::function<void(const char* stage, double fraction)>;

/// The open captures, and all that is worked out from them once. It never changes, so threads may share it.
struct Document {
    /// Throws Error for input that cannot be read.
    Document(std::vector<std::string> files, const Settings& settings, const TimeSpec& at,
             const Progress& progress, const std::function<bool()>& cancelled);

    const History& history() const { return network.history(); }
    Snapshot snapshot(Time time) const { return {&network, time, audit.findings}; }

    /// The last change before `time`, and the first after it; or else the ends of the capture.
    Time change_before(Time time) const;
    Time change_after(Time time) const;

    /// An LSP or LSA that the frame carries, or else names; by preference one of `routers`. May be null.
    const Instance* instance_in(const FrameRef& frame, std::span<const RouterId> routers = {}) const;

    std::vector<std::string> paths;
    Network network;
    Audit audit;
    Timeline timeline;
    Atlas atlas;
    std::vector<DatabaseId> rivals;  ///< where a cross-branch may be
    std::vector<Time> changes;       ///< sorted, each once
    std::vector<Aii> aiis;           ///< all that links ever had, sorted
};

}  // namespace lsdbscope::gui
