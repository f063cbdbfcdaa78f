#include "gui/panels/panel.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QSplitter>
#include <QToolButton>

#include "analyzer/base/containers.h"
#include "analyzer/base/error.h"
#include "analyzer/base/text.h"
#include "analyzer/report/path.h"
#include "gui/panels/frames.h"
#include "gui/panels/route_fields.h"
#include "gui/widgets/table.h"

namespace lsdbscope::gui {
namespace {

/// "metric 30, 2 equal-cost paths"
std::string outcome_text(const Path& path) {
    if (!path.metric) {
        return path.has(PathHop::Fate::unknown) ? "unknown" : "nothing arrives";
    }
    const std::string worst =
        path.worst_metric == path.metric ? "" : " to " + std::to_string(*path.worst_metric);
    const std::string count = path.count.text();
    return "metric " + std::to_string(*path.metric) + worst + ", " + count +
           (count == "1" ? " path" : " paths");
}

/// Link by link, so that it can stop in between.
std::vector<Backup> backups_of(const Paths& paths, const Job::Stopped& stopped) {
    constexpr std::size_t most = 32;
    const Routing routing(paths.document->network, paths.options);
    Path one_link{.from = paths.there.from, .to = paths.there.to};
    std::vector<Backup> backups;
    for (const PathLink& link :
         std::span(paths.there.links).first(std::min(most, paths.there.links.size()))) {
        if (stopped()) {
            throw Cancelled();
        }
        one_link.links = {link};
        append(backups, find_backups(routing, one_link));
    }
    return backups;
}

/// One direction: a heading, and a row for each link and for each router where packets are lost.
class PathSide : public QWidget {
public:
    PathSide(Session& session, const char* table_name, const char* heading_name)
        : table_(new TableView(
              table_name, {"From", "To", {"Metric", report::Align::right}, "Label", "Through", "If it fails"},
              4)) {
        heading_->setObjectName(heading_name);
        heading_->setContentsMargins(6, 6, 6, 2);
        set_surface(this, "page");
        QVBoxLayout* column = stack_in(this);
        column->addWidget(heading_);
        column->addWidget(table_, 1);
        table_->on_menu = [this, &session](QMenu& menu, std::size_t row) {
            if (row >= links_.size()) {
                return;
            }
            const PathLink& link = links_[row];
            menu.addAction("Fail This &Link", [&session, failed = WhatIf::FailedLink{
                                                             link.from, link.to, {.lan = link.lan}}] {
                session.suppose([&](WhatIf& what_if) { what_if.failed_links.push_back(failed); });
            });
            if (link.source != nullptr) {
                add_frame_actions(menu, session, {link.source->first.frame});
            }
        };
    }

    void show_nothing(const QString& reason) {
        links_.clear();
        heading_->hide();
        table_->set_rows(Rows());
        table_->set_placeholder(reason);
    }

    /// Without `backups` there is no column for them.
    void show_path(const History& history, const Path& path, const std::vector<Backup>* backups,
                   const std::string& title, const std::string& remark) {
        links_ = path.links;
        report::Table table;
        for (const PathLink& link : links_) {
            table.rows.push_back(
                {history.name(link.from), history.name(link.to), std::to_string(link.metric),
                 link.label ? to_string(*link.label) : "",
                 history.databases[link.database].name + (link.lan ? ", " + history.name(*link.lan) : ""),
                 backups != nullptr ? report::backup_text(history, report::backup_for(*backups, link)) : ""});
        }
        for (const PathHop& hop : path.hops) {
            if (hop.fate != PathHop::Fate::forwarded && hop.fate != PathHop::Fate::delivered) {
                const Style style = hop.fate == PathHop::Fate::unknown ? Style::warning : Style::error;
                table.rows.push_back({{history.name(hop.router), style},
                                      {to_string(hop.fate), style},
                                      "",
                                      "",
                                      {hop.reason, style},
                                      ""});
            }
        }
        heading_->setText(qt(title + ": " + outcome_text(path) + remark));
        heading_->show();
        table_->setColumnHidden(3, std::none_of(links_.begin(), links_.end(),
                                                [](const PathLink& link) { return link.label.has_value(); }));
        table_->setColumnHidden(5, backups == nullptr);
        table_->set_rows(std::move(table));
        table_->set_placeholder("The packet does not leave the router.");
    }

private:
    QLabel* heading_ = paragraph();
    TableView* table_;
    std::vector<PathLink> links_;
};

class PathPanel : public Panel {
public:
    explicit PathPanel(Session& session)
        : Panel(session, news::paths | news::endpoints),
          there_(new PathSide(session, "path_table", "path_heading")),
          back_(new PathSide(session, "back_table", "back_heading")),
          weighing_([&session](const QString& message) { Q_EMIT session.failed(message); }) {
        connect(swap_, &QAction::triggered, this, [&session] {
            session.change(
                [](State& next) { next.from = std::exchange(next.to, Destination{next.from})->router; });
        });
        connect(clear_, &QAction::triggered, this,
                [&session] { session.change([](State& next) { next.to.reset(); }); });

        QVBoxLayout* column = stack_in(this);
        QHBoxLayout* bar = add_bar(column);
        bar->addWidget(plain_label("From"));
        setFocusProxy(make_from_field(session, "path_from"));
        bar->addWidget(focusProxy());
        bar->addWidget(tool_button(swap_));
        bar->addWidget(plain_label("to"));
        QLineEdit* to = make_to_field(session, "path_to");
        bar->addWidget(to);
        setTabOrder(focusProxy(), to);
        bar->addWidget(make_slice_choice(session, "path_slice", "No slice"));
        bar->addWidget(make_instance_choice(session, "path_instance"));
        bar->addWidget(tool_button(clear_, true));
        bar->addStretch();
        column->addWidget(side_by_side({{there_, 57}, {back_, 43}}), 1);
        caveats_->setObjectName("path_caveats");
        add_bar(column, "footer")->addWidget(caveats_);
    }

private:
    void forget() override {
        weighing_.cancel();
        there_->show_nothing({});
        back_->show_nothing({});
    }

    void refresh(unsigned /*what*/) override {
        swap_->setEnabled(state().from && state().to && state().to->router);
        clear_->setEnabled(state().to.has_value());
        const auto& paths = session().paths();
        weighing_.cancel();
        back_->setVisible(paths && paths->back);
        caveats_->parentWidget()->setVisible(paths && !paths->caveats.empty());
        caveats_->setText(paths ? qt(join(paths->caveats, "\n")) : QString());
        if (!paths) {
            const QString& error = session().path_error();
            there_->show_nothing(
                !error.isEmpty() ? error
                : state().from && state().to
                    ? "Tracing…"
                    : "Click one router in the picture and Shift-click another, or type their names.");
            return;
        }
        show_there(*paths, {});
        weighing_.restart([this, paths](const Job::Stopped& stopped) {
            await_rest(*paths->document, stopped);
            return [this, paths, backups = backups_of(*paths, stopped)] { show_there(*paths, backups); };
        });
        if (paths->back) {
            const bool both = paths->there.metric && paths->back->metric;
            back_->show_path(history(), *paths->back, nullptr, "Back",
                             !both                                      ? ""
                             : is_symmetric(paths->there, *paths->back) ? ", the same way"
                                                                        : ", another way");
        }
    }

    void show_there(const Paths& paths, const std::vector<Backup>& backups) {
        there_->show_path(
            history(), paths.there, &backups, "There",
            paths.unchanged ? " (without the what-if: " + outcome_text(*paths.unchanged) + ")" : "");
    }

    QAction* swap_ = new QAction(icon(Glyph::swap), "Swap the ends", this);
    QAction* clear_ = new QAction(icon(Glyph::close), "Clear", this);
    QLabel* caveats_ = paragraph({}, "faint");
    PathSide* there_;
    PathSide* back_;
    Job weighing_;
};

}  // namespace

Panel* make_path_panel(Session& session) {
    return new PathPanel(session);
}

}  // namespace lsdbscope::gui
