#include "gui/session/document.h"

#include <set>

#include "analyzer/base/containers.h"
#include "analyzer/extensions/hierarchy/cross_branch.h"
#include "analyzer/lsdb/load.h"

namespace lsdbscope::gui {
namespace {

History read_history(const std::vector<std::string>& paths, const Settings& settings, const TimeSpec& at,
                     const Progress& progress) {
    LoadOptions options = settings.load_options();
    options.read.progress = [&](double fraction) { progress("Reading", fraction); };
    if (at.kind == TimeSpec::Kind::frame) {
        options.read.marked_frame = at.frame;
    }
    History history = load_history(paths, options);
    progress("Auditing", -1);
    return history;
}

Audit audit_of(const Network& network, const Settings& settings, const std::function<bool()>& cancelled) {
    AuditOptions options = settings.audit_options();
    options.cancelled = cancelled;
    return run_audit(network, options);
}

/// Of the databases, and of what only hellos tell.
std::vector<Time> times_of_change(const History& history, const Timeline& timeline) {
    std::vector<Time> times;
    times.reserve(timeline.events.size() + history.entry_changes.size());
    for (const Event& event : timeline.events) {
        times.push_back(event.time);
    }
    for (const EntryChange& change : history.entry_changes) {
        times.push_back(change.time());
    }
    sort_unique(times);
    return times;
}

std::vector<Aii> aiis_on_links(const History& history) {
    std::set<Aii> found;
    for (const EntryChange& change : history.entry_changes) {
        for (const Link& link : change.version->instance->advert().links) {
            found.insert(link.aiis.begin(), link.aiis.end());
        }
    }
    return {found.begin(), found.end()};
}

}  // namespace

Document::Document(std::vector<std::string> files, const Settings& settings, const TimeSpec& at,
                   const Progress& progress, const std::function<bool()>& cancelled)
    : paths(std::move(files)),
      network(read_history(paths, settings, at, progress), settings.zone_settings()),
      audit(audit_of(network, settings, cancelled)),
      timeline(build_timeline(network)),
      atlas(network),
      rivals(databases_with_rival_areas(history())),
      changes(times_of_change(history(), timeline)),
      aiis(aiis_on_links(history())) {}

Time Document::change_before(Time time) const {
    const auto found = std::lower_bound(changes.begin(), changes.end(), time);
    return found == changes.begin() ? history().start : *std::prev(found);
}

Time Document::change_after(Time time) const {
    const auto found = std::upper_bound(changes.begin(), changes.end(), time);
    return found == changes.end() ? history().end : *found;
}

const Instance* Document::instance_in(const FrameRef& frame, std::span<const RouterId> routers) const {
    const Instance* best = nullptr;
    int best_rank = 0;
    for (const Instance& instance : history().instances) {
        if (!instance.captured() || instance.first.frame.time > frame.time) {
            continue;
        }
        for (const Sighting& sighting : instance.sightings) {
            if (sighting.frame != frame) {
                continue;
            }
            const int rank = (sighting.kind == Sighting::Kind::copy ? 2 : 0) +
                             (contains(routers, history().entry_of(instance).key.originator()) ? 1 : 0);
            if (rank > best_rank) {
                best = &instance;
                best_rank = rank;
            }
        }
    }
    return best;
}

}  // namespace lsdbscope::gui
