#include "gui/window/main_window.h"

#include <QBoxLayout>
#include <QDockWidget>
#include <QDropEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QProgressBar>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <QUrl>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/report/caveats.h"
#include "analyzer/report/shapes.h"
#include "gui/map/map_view.h"
#include "gui/session/search.h"
#include "gui/widgets/parts.h"
#include "gui/window/start_page.h"
#include "gui/window/time_bar.h"

namespace lsdbscope::gui {
namespace {

/// Of the arrangement of the docks, within the stored habits.
constexpr int panels_version = 1;

QStringList local_files(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            paths.append(url.toLocalFile());
        }
    }
    return paths;
}

/// Qt cannot hold a file name that is not UTF-8.
bool can_open_again(const std::string& path) {
    return path != "-" && qt(path).toStdString() == path;
}

}  // namespace

MainWindow::MainWindow(Session& session, const QString& samples_folder, std::string settings_path)
    : session_(&session),
      settings_path_(std::move(settings_path)),
      habits_(session.store().habits()),
      reporting_([this](const QString& message) { show_error(message); }) {
    setWindowIcon(application_icon());
    setAcceptDrops(true);

    auto* workspace = new QWidget;
    auto* map = new MapView(session);
    auto* time_bar = new TimeBar(session);
    canvas_ = &map->canvas();
    QVBoxLayout* work_column = stack_in(workspace);
    work_column->addWidget(map, 1);
    work_column->addWidget(time_bar);
    add_docks();
    add_status();

    QToolBar* tools = addToolBar("Toolbar");
    tools->setObjectName("toolbar");
    tools->setMovable(false);
    tools->setIconSize({16, 16});
    tools->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    add_file_menu(tools);
    add_edit_menu(tools);
    add_view_menu(tools);
    menuBar()->addMenu("&Go")->addActions(time_bar->actions());
    append(document_actions_, time_bar->actions());
    add_help_menu();
    add_search(tools);

    start_page_ = new StartPage(samples_folder, findChild<QAction*>("open"),
                                [this](const QStringList& paths) { open(paths); });
    pages_ = new QStackedWidget;
    pages_->addWidget(start_page_);
    pages_->addWidget(workspace);
    setCentralWidget(new QWidget);
    QVBoxLayout* column = stack_in(centralWidget());
    column->addWidget(make_notice());
    column->addWidget(pages_, 1);

    if (!restoreGeometry(habits_.geometry)) {
        resize(QSize(1440, 920).boundedTo(screen()->availableSize()));
    }
    follow_session();
    show_document();
}

QWidget* MainWindow::make_notice() {
    auto* holder = new QWidget;
    QHBoxLayout* bar = add_bar(stack_in(holder), "alarm");
    notice_ = paragraph();
    notice_->setObjectName("notice");
    auto* dismiss = new QAction(icon(Glyph::close), "Dismiss", holder);
    connect(dismiss, &QAction::triggered, bar->parentWidget(), &QWidget::hide);
    bar->addWidget(notice_, 1);
    bar->addWidget(tool_button(dismiss));
    bar->parentWidget()->hide();
    return holder;
}

void MainWindow::show_error(const QString& message) {
    notice_->setText(qt(printable(message.toStdString())));
    set_surface(notice_->parentWidget(), "alarm");
    notice_->parentWidget()->show();
}

void MainWindow::add_docks() {
    setDockOptions(AllowTabbedDocks | AllowNestedDocks | GroupedDragging);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    const auto add = [&](Page page, const char* title, Panel* panel) {
        auto* dock = docks_[page] = new QDockWidget(title, this);
        dock->setObjectName(page_names.at(index_of(page)));
        dock->setWidget(panel);
        // Behind a tab, a title bar would say the same twice; the tab is what is dragged.
        auto* no_title = new QWidget(dock);
        stack_in(no_title);
        const auto retitle = [this, dock, no_title] {
            const bool tabbed = !dock->isFloating() && !tabifiedDockWidgets(dock).isEmpty();
            if (tabbed != (dock->titleBarWidget() != nullptr)) {
                dock->setTitleBarWidget(tabbed ? no_title : nullptr);
                no_title->setVisible(tabbed);
            }
        };
        no_title->hide();
        connect(dock, &QDockWidget::visibilityChanged, dock, retitle, Qt::QueuedConnection);
        connect(dock, &QDockWidget::dockLocationChanged, dock, retitle, Qt::QueuedConnection);
        connect(dock, &QDockWidget::topLevelChanged, dock, retitle, Qt::QueuedConnection);
        // Qt hides a dock behind a tab by moving it out of the window, and its panel would work on.
        connect(dock, &QDockWidget::visibilityChanged, panel,
                [panel](bool visible) { panel->set_covered(!visible); });
        dock->hide();
    };
    add(Page::findings, "Findings", make_findings_panel(*session_));
    add(Page::timeline, "Timeline", make_timeline_panel(*session_));
    add(Page::database, "Database", make_database_panel(*session_));
    add(Page::routes, "Routes", make_routes_panel(*session_));
    add(Page::path, "Path", make_path_panel(*session_));
    add(Page::adjacencies, "Adjacencies", make_adjacencies_panel(*session_));
    add(Page::details, "Details", make_details_panel(*session_));
}

void MainWindow::arrange_docks() {
    QDockWidget* first = docks_.at(Page::findings);
    for (const auto& [page, dock] : docks_) {
        // Side by side for even a moment, they would widen the window.
        dock->setFloating(false);
        removeDockWidget(dock);
    }
    for (const auto& [page, dock] : docks_) {
        addDockWidget(page == Page::details ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea, dock);
        if (dock != first && page != Page::details) {
            tabifyDockWidget(first, dock);
        }
        dock->show();
    }
    first->raise();
    resizeDocks({first}, {height() * 27 / 100}, Qt::Vertical);
    resizeDocks({docks_.at(Page::details)}, {width() / 4}, Qt::Horizontal);
}

void MainWindow::add_status() {
    auto* loading = new QWidget;
    auto* row = new QHBoxLayout(loading);
    row->setContentsMargins(0, 0, 0, 0);
    stage_ = plain_label();
    progress_ = new QProgressBar;
    progress_->setObjectName("progress");
    progress_->setFixedSize(220, 10);
    progress_->setTextVisible(false);
    auto* cancel = new QAction(icon(Glyph::close), "Cancel", loading);
    cancel->setObjectName("cancel");
    cancel->setShortcut(QKeySequence::Cancel);
    connect(cancel, &QAction::triggered, session_, &Session::cancel_loading);
    row->addWidget(stage_);
    row->addWidget(progress_);
    row->addWidget(tool_button(cancel, true));

    status_ = brief_label();
    status_->setObjectName("status");
    status_->setContentsMargins(6, 0, 0, 0);

    statusBar()->addWidget(status_, 1);
    statusBar()->addPermanentWidget(loading);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setFixedHeight(loading->sizeHint().height() + 4);
    loading->hide();
}

void MainWindow::follow_session() {
    connect(session_, &Session::failed, this, [this](const QString& message) { show_error(message); });
    connect(session_, &Session::told, this,
            [this](const QString& message) { statusBar()->showMessage(message, 6000); });
    connect(session_, &Session::progressed, this,
            [this](const QString& stage, double fraction) { show_progress(stage, fraction); });
    connect(session_, &Session::page_wanted, this, [this](Page page) {
        docks_.at(page)->show();
        docks_.at(page)->raise();
    });
    connect(session_, &Session::changed, this, [this](unsigned what) {
        if ((what & news::document) != 0) {
            show_document();
        }
        if (what == news::time && notice_->parentWidget()->property("surface") == "alarm") {
            notice_->parentWidget()->hide();
        }
        if ((what & (news::time | news::what_if)) != 0 && session_->document()) {
            const State& state = session_->state();
            const History& history = session_->history();
            status_->setText(
                qt((state.baseline ? "What changed from " + report::time_text(history, *state.baseline) +
                                         " to " + report::time_text(history, state.time)
                                   : "The network " + report::moment_text(history, state.time))));
        }
    });
}

void MainWindow::show_document() {
    const auto& document = session_->document();
    for (QAction* action : document_actions_) {
        action->setEnabled(document != nullptr);
    }
    notice_->parentWidget()->hide();
    pages_->setCurrentIndex(document ? 1 : 0);
    if (!document) {
        save_habits();
        if (std::exchange(docks_shown_, false)) {
            arrange_docks();  // a floating group of them would stay, empty
        }
        for (const auto& [page, dock] : docks_) {
            dock->hide();
        }
        start_page_->show_recent(habits_.recent);
        status_->clear();
        setWindowTitle("lsdbscope");
        return;
    }
    if (!std::exchange(docks_shown_, true)) {
        arrange_docks();
        restoreState(habits_.panels, panels_version);
    }
    if (std::all_of(document->paths.begin(), document->paths.end(), can_open_again)) {
        QStringList paths;
        for (const std::string& path : document->paths) {
            paths.append(QFileInfo(qt(path)).absoluteFilePath());
        }
        habits_.add_recent(paths);
    }
    save_habits();
    setWindowTitle(captures_caption(document->paths) + " – lsdbscope");
    if (const auto caveats = report::capture_caveats(document->history()); !caveats.empty()) {
        show_error(qt(join(report::texts(std::span(caveats).first(std::min<std::size_t>(caveats.size(), 3)),
                                         report::sentence),
                           " ")));
        set_surface(notice_->parentWidget(), "notice");
    }
}

void MainWindow::show_progress(const QString& stage, double fraction) {
    constexpr int steps = 1000;
    stage_->parentWidget()->setVisible(!stage.isEmpty());
    stage_->setText(stage + "…");
    progress_->setRange(0, fraction < 0 ? 0 : steps);
    progress_->setValue(static_cast<int>(fraction * steps));
}

std::vector<std::string> MainWindow::file_names(const QStringList& paths) {
    return report::texts(paths, [](const QString& path) { return path.toStdString(); });
}

void MainWindow::open(const QStringList& paths) {
    session_->open(file_names(paths));
}

void MainWindow::add_captures(const QStringList& paths) {
    std::vector<std::string> files =
        session_->document() ? session_->document()->paths : std::vector<std::string>();
    for (const std::string& path : file_names(paths)) {
        const auto is_same = [&](const std::string& open) {
            return QFileInfo(qt(open)) == QFileInfo(qt(path));
        };
        if (std::none_of(files.begin(), files.end(), is_same)) {
            files.push_back(path);
        }
    }
    session_->open(std::move(files));
}

void MainWindow::search(const std::string& text) {
    if (text.empty()) {
        return;
    }
    const std::vector<NodeId> found = search_nodes(session_->history(), text, session_->state().time);
    // Searching again moves on to the next match.
    const auto& pick = session_->state().pick;
    const auto current = std::find(found.begin(), found.end(), pick ? pick->node : NodeId());
    const std::size_t next =
        current == found.end() ? 0 : (static_cast<std::size_t>(current - found.begin()) + 1) % found.size();
    notice_->parentWidget()->hide();
    if (session_->state().picture == Page::hierarchy) {
        session_->show_page(Page::topology);
    }
    session_->show_node(found[next]);
    if (found.size() > 1) {
        statusBar()->showMessage(
            QString("Match %1 of %2; press Enter for the next").arg(next + 1).arg(found.size()), 6000);
    }
}

void MainWindow::save_habits() {
    if (isVisible()) {
        habits_.geometry = saveGeometry();
    }
    if (docks_shown_) {
        habits_.panels = saveState(panels_version);
    }
    session_->store().save_habits(habits_);
}

void MainWindow::closeEvent(QCloseEvent* /*event*/) {
    save_habits();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!local_files(*event->mimeData()).isEmpty()) {
        // A move would tell the file manager to delete the capture.
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    open(local_files(*event->mimeData()));
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

}  // namespace lsdbscope::gui
