#pragma once

#include <QObject>
#include <list>

#include "gui/session/answers.h"
#include "gui/session/job.h"
#include "gui/session/store.h"

namespace lsdbscope::gui {

/// The open document, what the user is looking at, and the answers that follow from both.
/// Widgets change the state here and hear of it from here; they do not know each other.
class Session : public QObject {
    Q_OBJECT

public:
    Session(Store store, Settings settings);

    const Store& store() const { return store_; }
    const Settings& settings() const { return settings_; }
    /// Reads the open captures again with them.
    void set_settings(Settings settings);

    /// In the background. If it fails or is cancelled, the open document stays as it was.
    void open(std::vector<std::string> paths, const TimeSpec& at = {});
    /// Keeps the time, the positions and the choices. A time at the end moves to the new end.
    void reload();
    /// Reads other captures in the same way, and compares the open ones with their end.
    void compare_with(std::vector<std::string> paths);
    void close();
    void cancel_loading();
    bool is_loading() const;

    /// Each is null until there is one.
    const std::shared_ptr<const Document>& document() const { return document_; }
    const std::shared_ptr<const Moment>& moment() const { return moment_; }
    const std::shared_ptr<const Paths>& paths() const { return paths_; }
    /// Empty until the layout is done.
    const Places& places() const { return places_; }
    /// Why there are no paths, if the library refused.
    const QString& path_error() const { return path_error_; }
    /// Needs a document.
    const History& history() const { return document_->history(); }

    const State& state() const { return state_; }
    void change(const std::function<void(State&)>& edit);
    void set_time(Time time);
    /// Goes to its time, and brings its routers into view.
    void show_finding(const Finding& finding);
    void show_node(NodeId node);
    void show_instance(const Instance& instance);
    void show_page(Page page);

    /// Adds to the what-if, and shows what moves. Refused, with a message, if the network has no such link.
    void suppose(const std::function<void(WhatIf&)>& edit);
    bool can_undo() const { return !undo_.empty(); }
    bool can_redo() const { return !redo_.empty(); }
    void undo();
    void redo();

    void move_spot(SpotId spot, Point place);
    void lay_out_again();

Q_SIGNALS:
    /// `what` holds `news` bits.
    void changed(unsigned what);
    void opened();
    /// An empty `stage` ends the loading. A negative `fraction` is unknown.
    void progressed(const QString& stage, double fraction);
    void failed(const QString& message);
    void told(const QString& message);
    void page_wanted(lsdbscope::gui::Page page);
    void nodes_wanted(const std::vector<lsdbscope::NodeId>& nodes);

private:
    // session_loading.cpp
    /// Makes what is to be done on the window's thread, once a document is read.
    using Arrival = std::function<Job::Delivery(const std::shared_ptr<const Document>&)>;

    void read(std::vector<std::string> paths, const TimeSpec& at, Arrival arrive);
    void load(std::vector<std::string> paths, const TimeSpec& at, bool again);

    // session.cpp
    void adopt(std::shared_ptr<const Document> document, State state, NamedPlaces known);
    void announce(unsigned what);
    void find_moment(bool restart);
    void find_paths(bool restart);
    void arrange(NamedPlaces known);
    void save_places();
    void swap_what_if(std::vector<WhatIf>& from, std::vector<WhatIf>& to);

    Store store_;
    Settings settings_;
    State state_;
    std::vector<WhatIf> undo_;
    std::vector<WhatIf> redo_;

    std::shared_ptr<const Document> document_;
    std::shared_ptr<const Moment> moment_;
    std::shared_ptr<const Paths> paths_;
    QString path_error_;
    Places places_;

    /// One that was cancelled may be stuck in reading a pipe, so the next does not wait for it.
    std::list<Job> loads_;
    Job arranging_;
    Job drawing_;
    Job tracing_;
};

}  // namespace lsdbscope::gui
