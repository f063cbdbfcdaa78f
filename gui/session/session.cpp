#include "gui/session/session.h"

#include "analyzer/base/containers.h"
#include "analyzer/base/error.h"

namespace lsdbscope::gui {
namespace {

/// From here on a layout takes long enough to be worth keeping, even if the user has moved nothing.
constexpr std::size_t many_spots = 1000;

unsigned differences(const State& old, const State& now) {
    const auto bit = [](bool differs, unsigned which) { return differs ? which : 0U; };
    return bit(old.time != now.time || old.baseline != now.baseline || old.against != now.against,
               news::time) |
           bit(old.picture != now.picture || old.database != now.database || old.zone_view != now.zone_view ||
                   old.domains != now.domains || old.viewpoint != now.viewpoint,
               news::picture) |
           bit(old.slice != now.slice, news::slice) | bit(old.pick != now.pick, news::pick) |
           bit(old.finding != now.finding, news::finding) |
           bit(old.instance != now.instance, news::instance) |
           bit(old.from != now.from || old.to != now.to || old.routing_instance != now.routing_instance,
               news::endpoints) |
           bit(old.what_if != now.what_if, news::what_if);
}

/// Its start. One that sums up many links shows only the first of them then, so it takes a later time.
Time time_to_show(const History& history, const Finding& finding) {
    Time time = finding.start();
    if (!sums_up(finding)) {
        return time;
    }
    for (const Evidence& evidence : finding.evidence) {
        time = finding.active_at(evidence.frame.time) ? std::max(time, evidence.frame.time) : time;
    }
    return finding.active_at(history.end) ? history.end : time;
}

}  // namespace

Session::Session(Store store, Settings settings)
    : store_(std::move(store)),
      settings_(std::move(settings)),
      arranging_([this](const QString& message) { Q_EMIT failed(message); }),
      drawing_([this](const QString& message) { Q_EMIT failed(message); }),
      tracing_([this](const QString& message) {
          paths_.reset();
          path_error_ = message;
          Q_EMIT changed(news::paths);
      }) {}

void Session::adopt(std::shared_ptr<const Document> document, State state, NamedPlaces known) {
    for (Job* job : {&arranging_, &drawing_, &tracing_}) {
        job->cancel();
    }
    // The old document lives until every widget has let go of it.
    const auto old = std::exchange(document_, std::move(document));
    state_ = std::move(state);
    moment_.reset();
    paths_.reset();
    places_ = {};
    undo_.assign(state_.what_if.empty() ? 0 : 1, WhatIf());
    redo_.clear();
    if (document_) {
        arrange(std::move(known));
    }
    announce(news::everything);
}

void Session::change(const std::function<void(State&)>& edit) {
    if (!document_) {
        return;
    }
    const State old = state_;
    edit(state_);
    // One comparison ends the other.
    if (state_.baseline && state_.against) {
        old.against == state_.against ? state_.against.reset() : state_.baseline.reset();
    }
    state_.time = std::clamp(state_.time, history().start, history().end);
    if (const unsigned what = differences(old, state_); what != 0) {
        announce(what);
    }
}

void Session::announce(unsigned what) {
    const bool only_time = what == news::time;
    if (document_ && (what & (news::time | news::picture)) != 0) {
        find_moment(!only_time);
    }
    if ((what & (news::time | news::slice | news::endpoints | news::what_if)) != 0) {
        find_paths(!only_time);
    }
    Q_EMIT changed(what);
}

void Session::find_moment(bool restart) {
    if (restart) {
        drawing_.cancel();
    }
    const auto atlas = moment_ && moment_->database == state_.database ? moment_->atlas : nullptr;
    drawing_.follow_with([this, document = document_, state = state_, atlas](const Job::Stopped&) {
        return [this, moment = std::make_shared<const Moment>(document, state, atlas)] {
            moment_ = moment;
            Q_EMIT changed(news::moment);
        };
    });
}

void Session::find_paths(bool restart) {
    if (restart) {
        tracing_.cancel();
        path_error_.clear();
    }
    if (!state_.from || !state_.to) {
        paths_.reset();
        return;
    }
    tracing_.follow_with([this, document = document_, state = state_](const Job::Stopped&) {
        return [this, paths = std::make_shared<const Paths>(document, state)] {
            paths_ = paths;
            path_error_.clear();
            Q_EMIT changed(news::paths);
        };
    });
}

void Session::set_time(Time time) {
    change([&](State& state) { state.time = time; });
}

void Session::show_finding(const Finding& finding) {
    change([&](State& state) {
        state.finding = &finding;
        state.time = time_to_show(history(), finding);
        state.baseline.reset();
        state.pick.reset();
        if (state.database != finding.database) {
            state.database.reset();
        }
    });
    std::vector<NodeId> nodes(finding.routers.begin(), finding.routers.end());
    Q_EMIT nodes_wanted(nodes);
}

void Session::show_node(NodeId node) {
    change([&](State& state) {
        state.pick = Pick{node};
        if (moment_ && moment_->atlas->find(node) == no_id<SpotId>) {
            state.database.reset();
        }
    });
    Q_EMIT nodes_wanted({node});
}

void Session::show_instance(const Instance& instance) {
    change([&](State& state) { state.instance = &instance; });
    show_page(Page::database);
}

void Session::show_page(Page page) {
    if (page < Page::findings) {
        change([&](State& state) { state.picture = page; });
    } else {
        Q_EMIT page_wanted(page);
    }
}

void Session::suppose(const std::function<void(WhatIf&)>& edit) {
    RoutingOptions options = state_.routing_options();
    edit(options.what_if);
    if (options.what_if == state_.what_if) {
        return;
    }
    try {
        // What was supposed at another time may be about a link that is gone now.
        const Routing before(document_->network, state_.routing_options());
        const Routing checked(document_->network, options);
        for (const std::string& missing : checked.missing_links()) {
            if (!contains(before.missing_links(), missing)) {
                throw Error(missing);
            }
        }
    } catch (const Error& error) {
        Q_EMIT failed(error.what());
        return;
    }
    undo_.push_back(state_.what_if);
    redo_.clear();
    change([&](State& state) { state.what_if = options.what_if; });
}

void Session::undo() {
    swap_what_if(undo_, redo_);
}

void Session::redo() {
    swap_what_if(redo_, undo_);
}

void Session::swap_what_if(std::vector<WhatIf>& from, std::vector<WhatIf>& to) {
    if (from.empty()) {
        return;
    }
    const WhatIf restored = std::move(from.back());
    from.pop_back();
    to.push_back(state_.what_if);
    change([&](State& state) { state.what_if = restored; });
}

void Session::arrange(NamedPlaces known) {
    arranging_.restart([this, document = document_, kept = std::move(known)](const Job::Stopped& stopped) {
        return [this, fresh = kept.empty(), places = find_places(document->atlas, kept, stopped)] {
            places_ = places;
            if (fresh && places_.size() >= many_spots) {
                save_places();
            }
            Q_EMIT changed(news::places);
        };
    });
}

void Session::move_spot(SpotId spot, Point place) {
    if (index_of(spot) < places_.size()) {
        places_[spot] = place;
        save_places();
    }
}

void Session::lay_out_again() {
    places_ = {};
    save_places();
    arrange({});
    Q_EMIT changed(news::places);
}

void Session::save_places() {
    try {
        store_.save_places(document_->paths, name_places(document_->atlas, places_));
    } catch (const Error& error) {
        Q_EMIT told(QString("The positions will not be remembered: ") + error.what());
    }
}

}  // namespace lsdbscope::gui
