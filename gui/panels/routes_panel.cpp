#include "gui/panels/panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>

#include "analyzer/base/text.h"
#include "analyzer/report/routes.h"
#include "analyzer/report/shapes.h"
#include "gui/panels/frames.h"
#include "gui/panels/route_fields.h"
#include "gui/widgets/table.h"

namespace lsdbscope::gui {
namespace {

/// One router's table; and how it differs from that without the what-if, or from that which it is compared
/// with.
struct RouteTable {
    RouteTable(std::shared_ptr<const Document> source, const State& state)
        : document(std::move(source)),
          routing(document->network, state.routing_options()),
          table{routing, *state.from, routing.routes(*state.from)},
          compared(!state.what_if.empty() || state.compares()) {
        if (compared) {
            const Snapshot earlier = earlier_side(*document, state).value_or(document->snapshot(state.time));
            const Routing before(
                *earlier.network,
                {.at = earlier.time, .slice = state.slice, .instance = state.routing_instance});
            table.changes = compare_routes(before.routes(table.router), table.routes);
            changes = report::route_changes_table(document->history(), table.changes);
        }
    }

    Cell cell(std::size_t row, int column) const {
        const Route& route = table.routes[row];
        const Style style = route.best ? Style::plain : Style::faint;
        const History& history = document->history();
        switch (column) {
        case 0: return {to_string(route.prefix), style, row};
        case 1: return {report::route_metric(route), style};
        case 2: return {report::route_kind(route) + (route.best ? "" : ", not installed"), style};
        case 3:
            return {
                route.source != nullptr ? history.name(history.entry_of(*route.source).key.originator()) : "",
                style};
        default: return {report::next_hops_text(table, route), style};
        }
    }

    std::shared_ptr<const Document> document;
    Routing routing;
    report::RoutesReport table;
    bool compared;
    report::Table changes;
};

class RoutesPanel : public Panel {
public:
    explicit RoutesPanel(Session& session)
        : Panel(session, news::time | news::slice | news::endpoints | news::what_if | news::pick),
          job_([this](const QString& message) { show_nothing(message); }) {
        QVBoxLayout* column = stack_in(this);
        QHBoxLayout* bar = add_bar(column);
        QLineEdit* filter = filter_field("routes_filter", "Filter routes");
        bar->addWidget(plain_label("Table of"));
        setFocusProxy(make_from_field(session, "routes_from"));
        bar->addWidget(focusProxy());
        bar->addWidget(make_slice_choice(session, "routes_slice", "No slice"));
        bar->addWidget(make_instance_choice(session, "routes_instance"));
        bar->addWidget(filter);
        summary_->setObjectName("routes_summary");
        bar->addStretch();
        bar->addWidget(summary_);
        column->addWidget(side_by_side({{routes_, 58}, {changes_, 42}}), 1);

        routes_->filter_by(filter);
        changes_->filter_by(filter);
        changes_->set_placeholder("No route of this router changes.");
        routes_->on_activate = [this](std::size_t row) { trace(answer_->table.routes[row]); };
        routes_->on_menu = [this](QMenu& menu, std::size_t row) {
            if (const Instance* source = answer_->table.routes[row].source) {
                add_frame_actions(menu, this->session(), {source->first.frame});
            }
        };
    }

private:
    void forget() override {
        job_.cancel();
        show_nothing({});
    }

    void refresh(unsigned what) override {
        // While no path is traced, the table is that of the router that was last clicked.
        const auto& pick = state().pick;
        const bool chosen_otherwise = (what & news::endpoints) != 0 && state().from;
        const bool follows = (what & news::pick) != 0 && !chosen_otherwise && pick && !pick->far_end &&
                             !pick->node.is_lan() && !state().to;
        if (follows && state().from != pick->node.router()) {
            session().change([&](State& next) { next.from = pick->node.router(); });
            return;
        }
        if (what == news::pick) {
            return;
        }
        if (what != news::time) {
            job_.cancel();
        }
        if (!state().from) {
            show_nothing("Click a router in the picture, or type its name, to see its routing table.");
            return;
        }
        job_.follow_with([this, source = session().document(), question = state()](const Job::Stopped&) {
            return
                [this, answer = std::make_shared<const RouteTable>(source, question)] { show_table(answer); };
        });
    }

    void show_nothing(const QString& reason) {
        routes_->set_rows(Rows());
        routes_->set_placeholder(reason);
        changes_->hide();
        summary_->clear();
        answer_.reset();
    }

    void show_table(const std::shared_ptr<const RouteTable>& answer) {
        answer_ = answer;
        const report::RoutesReport& table = answer->table;
        routes_->set_rows({table.routes.size(),
                           [answer](std::size_t row, int column) { return answer->cell(row, column); }});
        const std::string reason = answer->routing.why_no_table(table.router);
        routes_->set_placeholder(reason.empty() ? "This router has no such routes."
                                                : qt("There is no table: " + reason + "."));
        changes_->set_rows(answer->changes);
        changes_->setVisible(answer->compared);

        const auto caveats = answer->routing.caveats();
        summary_->setText(
            qt(counted(table.routes.size(), "route") +
               (answer->compared ? ", " + std::to_string(table.changes.size()) + " changed" : "") +
               (caveats.empty() ? "" : "; " + join(caveats, "; "))));
        summary_->setToolTip(plain_tooltip(qt(join(caveats, "\n"))));
    }

    void trace(const Route& route) {
        const Destination to{.address = route.prefix.address()};
        session().change([&](State& next) { next.to = to; });
        session().show_page(Page::path);
    }

    TableView* routes_ =
        new TableView("routes_table",
                      {"Prefix", {"Metric", report::Align::right}, "Type", "Advertised by", "Next hops"}, 4);
    TableView* changes_ = new TableView("route_changes_table", {"Changed prefix", "Before", "After"}, 2);
    QLabel* summary_ = brief_label();
    std::shared_ptr<const RouteTable> answer_;
    Job job_;
};

}  // namespace

Panel* make_routes_panel(Session& session) {
    return new RoutesPanel(session);
}

}  // namespace lsdbscope::gui
