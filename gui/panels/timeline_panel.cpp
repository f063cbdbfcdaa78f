#include "gui/panels/panel.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>

#include "analyzer/base/text.h"
#include "analyzer/report/shapes.h"
#include "analyzer/timeline/comparison.h"
#include "analyzer/timeline/impact.h"
#include "gui/panels/frames.h"
#include "gui/panels/outlines.h"
#include "gui/widgets/table.h"

namespace lsdbscope::gui {
namespace {

Item incident_outline(const Document& document, const Incident& incident) {
    const History& history = document.history();
    const Event& cause = document.timeline.events[incident.cause];
    Item root{cause.message};
    Item& section = root.add_heading("Incident: " + cause.message);
    section.add_field("Began at", incident.origin_text);
    section.add_field("Took", duration_text(incident.end - incident.start) + ", " +
                                  counted(incident.events.size(), "event"));

    const RouteImpact impact = route_impact(document.network, document.timeline, incident);
    std::vector<RouterImpact> hit = impact.routers;
    std::erase_if(hit, [](const RouterImpact& router) { return router.total() == 0; });
    add_list(section, impact.sampled ? "Routes of a sample of routers" : "Routers whose routes changed", hit,
             [&](const RouterImpact& router) {
                 std::vector<std::string> counts;
                 for (const auto& [count, word] : {std::pair(router.lost, " lost"),
                                                   {router.changed, " changed"},
                                                   {router.gained, " gained"}}) {
                     if (count > 0) {
                         counts.push_back(grouped(count) + word);
                     }
                 }
                 return router_item(history, router.router, join(counts));
             });
    add_list(
        section, "Flooding, link by link", flood_of(history, document.timeline, incident).arrivals,
        [&](const FloodArrival& arrival) {
            return Item{.label = history.circuits[arrival.circuit].name,
                        .value = "after " + duration_text(arrival.delay),
                        .frame = arrival.frame};
        },
        false);
    return root;
}

Item delta_item(const Delta& delta) {
    Item item{.label = to_string(delta.subject) + " " + delta.what,
              .node = delta.routers.empty() ? std::nullopt : std::optional(NodeId(delta.routers.front()))};
    const bool added = delta.change == Difference::added;
    if (delta.change == Difference::changed) {
        item.value = delta.before + " → " + delta.after;
    } else if (delta.subject == Delta::Subject::finding) {
        item.value = added ? "new " + delta.after : "over; was " + delta.before;
        item.style = added ? Style::error : Style::good;
    } else {
        item.value = to_string(delta.change);
        item.style = added ? Style::good : Style::error;
    }
    return item;
}

Item comparison_outline(const Document& document, const State& state) {
    const Snapshot earlier = *earlier_side(document, state);
    const Comparison comparison = compare_snapshots(earlier, document.snapshot(state.time));
    const std::string from =
        state.against ? captures_caption(state.against->paths).toStdString() : clock_time(earlier.time);
    Item root{"comparison"};
    Item& section = root.add_heading("From " + from + " to " + clock_time(state.time));
    add_list(section, "Differences", comparison.deltas, delta_item);
    if (section.children.empty()) {
        section.add({.label = "Nothing differs.", .style = Style::faint});
    } else {
        section.children.front().open = true;
    }
    for (const std::string& caveat : comparison.caveats) {
        section.add({.label = report::sentence(caveat), .style = Style::faint});
    }
    return root;
}

/// The events; and beside them the latest incident, or what differs in a comparison.
class TimelinePanel : public Panel {
public:
    explicit TimelinePanel(Session& session)
        : Panel(session, news::time),
          job_([&session](const QString& message) { Q_EMIT session.failed(message); }) {
        auto* list = new QWidget;
        QVBoxLayout* column = stack_in(list);
        QHBoxLayout* bar = add_bar(column);
        QLineEdit* filter = filter_field("events_filter", "Filter events");
        bar->addWidget(filter);
        bar->addWidget(minor_);
        bar->addStretch();
        bar->addWidget(tally_);
        column->addWidget(events_);
        setFocusProxy(events_);
        stack_in(this)->addWidget(side_by_side({{list, 62}, {story_, 38}}));

        connect(minor_, &QCheckBox::toggled, this, [this] { events_->refilter(); });
        events_->filter_by(filter);
        events_->set_placeholder("Nothing changed while the capture ran.");
        events_->on_choose = [this](std::size_t row) { go_to(events()[row]); };
        events_->on_activate = [this](std::size_t row) {
            show_bytes(this->session(), events()[row].frames.front(), events()[row].routers);
        };
        events_->on_menu = [this](QMenu& menu, std::size_t row) {
            add_frame_actions(menu, this->session(), events()[row].frames);
        };
        story_->set_placeholder("Select an event to see what its incident did.");
        connect_outline(*story_, session);
    }

private:
    const std::vector<Event>& events() const { return document().timeline.events; }
    bool is_listed(const Event& event) const { return !event.minor || minor_->isChecked(); }

    /// To the time when all its routers had told of it, so that the picture shows it whole.
    void go_to(const Event& event) {
        session().set_time(event.until);
        if (!event.routers.empty()) {
            session().show_node(NodeId(event.routers.front()));
        }
    }

    Cell cell(std::size_t row, int column) const {
        constexpr std::array tones{Style::plain, Style::error, Style::good};
        const Event& event = events()[row];
        const bool past = event.time <= state().time;
        const Style style = past ? Style::plain : Style::faint;
        switch (column) {
        case 0: return {clock_time(event.time), style, row};
        case 1: return {std::to_string(event.incident + 1), Style::faint};
        case 2: return {to_string(event.kind), past ? tones.at(index_of(tone_of(event.kind))) : style};
        case 3: return {event.message, style};
        default: return {report::frame_number(history(), event.frames.front()), style};
        }
    }

    void forget() override {
        job_.cancel();
        told_ = nullptr;
        events_->set_rows(Rows());
        story_->set_items({});
    }

    void refresh(unsigned what) override {
        if ((what & news::document) != 0) {
            events_->set_rows({events().size(),
                               [this](std::size_t row, int column) { return cell(row, column); },
                               [this](std::size_t row) { return is_listed(events()[row]); }});
            tally_->setText(qt(counted(document().timeline.incidents.size(), "incident")));
        }
        events_->cells_changed();
        const auto row = current_row();
        events_->choose_row(row);
        tell_story(row ? &document().timeline.incidents[events()[*row].incident] : nullptr);
    }

    /// The event that the user chose, while the time is still its own; or else the latest.
    std::optional<std::size_t> current_row() const {
        if (const auto chosen = events_->chosen_row(); chosen && events()[*chosen].until == state().time) {
            return chosen;
        }
        auto next = std::partition_point(events().begin(), events().end(),
                                         [&](const Event& event) { return event.time <= state().time; });
        while (next != events().begin()) {
            if (is_listed(*--next)) {
                return next - events().begin();
            }
        }
        return std::nullopt;
    }

    void tell_story(const Incident* incident) {
        if (!state().compares() && incident != nullptr && incident == told_) {
            return;
        }
        told_ = state().compares() ? nullptr : incident;
        job_.restart(
            [this, source = session().document(), incident, question = state()](const Job::Stopped& stopped) {
                await_rest(*source, stopped);
                const Item root = question.compares()   ? comparison_outline(*source, question)
                                  : incident != nullptr ? incident_outline(*source, *incident)
                                                        : Item();
                return [this, root] { story_->set_items(root); };
            });
    }

    TableView* events_ = new TableView(
        "events_table",
        {"Time", {"Incident", report::Align::right}, "Kind", "Event", {"Frame", report::Align::right}}, 3);
    OutlineView* story_ = new OutlineView("incident_outline", 0.5);
    QCheckBox* minor_ = new QCheckBox("Minor steps too");
    QLabel* tally_ = brief_label();
    const Incident* told_ = nullptr;
    Job job_;
};

}  // namespace

Panel* make_timeline_panel(Session& session) {
    return new TimelinePanel(session);
}

}  // namespace lsdbscope::gui
