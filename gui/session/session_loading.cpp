#include <poll.h>
#include <unistd.h>

#include "analyzer/base/containers.h"
#include "analyzer/base/error.h"
#include "gui/session/session.h"

namespace lsdbscope::gui {
namespace {

/// libwiretap would wait for a silent pipe's first bytes with its lock held, and nothing else could be
/// opened.
void await_standard_input(const Job::Stopped& stopped) {
    constexpr int milliseconds = 50;
    for (pollfd input{STDIN_FILENO, POLLIN, 0}; poll(&input, 1, milliseconds) == 0;) {
        if (stopped()) {
            throw Cancelled();
        }
    }
}

/// The same view of a capture that was read again. What points into the old document is dropped.
State carried_over(State state, const Document& old, const Document& fresh) {
    const History& history = fresh.history();
    state.time =
        state.time == old.history().end ? history.end : std::clamp(state.time, history.start, history.end);
    if (state.baseline) {
        state.baseline = std::clamp(*state.baseline, history.start, history.end);
    }
    state.finding = nullptr;
    state.instance = nullptr;
    if (const auto database = std::exchange(state.database, std::nullopt)) {
        for (const Database& candidate : history.databases) {
            if (candidate.name == old.history().databases[*database].name) {
                state.database = history.databases.id_of(candidate);
            }
        }
    }
    if (state.slice && !contains(fresh.aiis, *state.slice)) {
        state.slice.reset();
    }
    return state;
}

}  // namespace

void Session::set_settings(Settings settings) {
    settings_ = std::move(settings);
    change([](State& state) { state.against.reset(); });
    reload();
}

void Session::open(std::vector<std::string> paths, const TimeSpec& at) {
    load(std::move(paths), at, false);
}

void Session::reload() {
    if (document_ && contains(document_->paths, "-")) {
        Q_EMIT failed("Standard input cannot be read again.");
    } else if (document_) {
        load(document_->paths, {}, true);
    }
}

void Session::close() {
    cancel_loading();
    adopt(nullptr, {}, {});
}

bool Session::is_loading() const {
    return std::any_of(loads_.begin(), loads_.end(), [](const Job& load) { return load.running(); });
}

void Session::cancel_loading() {
    for (Job& load : loads_) {
        load.cancel();
    }
    Q_EMIT progressed({}, 0);
}

void Session::compare_with(std::vector<std::string> paths) {
    read(std::move(paths), {}, [this](const std::shared_ptr<const Document>& other) {
        return [this, other] { change([&](State& state) { state.against = other; }); };
    });
}

void Session::load(std::vector<std::string> paths, const TimeSpec& at, bool again) {
    read(std::move(paths), at,
         [this, at, again, store = store_](const std::shared_ptr<const Document>& fresh) {
             return [this, fresh, again, time = resolve(fresh->history(), at),
                     known = store.places(fresh->paths)] {
                 if (again && document_) {
                     adopt(fresh, carried_over(state_, *document_, *fresh),
                           name_places(document_->atlas, places_));
                 } else {
                     adopt(fresh, {.time = time}, known);
                 }
                 Q_EMIT opened();
             };
         });
}

void Session::read(std::vector<std::string> paths, const TimeSpec& at, Arrival arrive) {
    cancel_loading();
    Q_EMIT progressed("Reading", -1);
    const auto idle =
        std::find_if(loads_.begin(), loads_.end(), [](const Job& load) { return !load.running(); });
    Job& load = idle != loads_.end() ? *idle : loads_.emplace_back([this](const QString& message) {
        Q_EMIT progressed({}, 0);
        Q_EMIT failed(message);
    });
    load.restart([this, files = std::move(paths), at, settings = settings_,
                  then = std::move(arrive)](const Job::Stopped& stopped) -> Job::Delivery {
        const auto progress = [&](const char* stage, double fraction) {
            if (stopped()) {
                throw Cancelled();
            }
            const auto tell = [this, stopped, stage, fraction] {
                if (!stopped()) {
                    Q_EMIT progressed(stage, fraction);
                }
            };
            QMetaObject::invokeMethod(this, tell, Qt::QueuedConnection);
        };
        if (contains(files, "-")) {
            await_standard_input(stopped);
        }
        return
            [this, deliver = then(std::make_shared<const Document>(files, settings, at, progress, stopped))] {
                Q_EMIT progressed({}, 0);
                deliver();
            };
    });
}

}  // namespace lsdbscope::gui
