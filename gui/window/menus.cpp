#include <QActionGroup>
#include <QDockWidget>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>

#include "analyzer/base/error.h"
#include "gui/panels/route_fields.h"
#include "gui/widgets/parts.h"
#include "gui/window/exports.h"
#include "gui/window/main_window.h"
#include "gui/window/settings_dialog.h"
#include "gui/window/start_page.h"

namespace lsdbscope::gui {
namespace {

constexpr const char* mouse_help = R"(In the picture
    Click: select a router or a link
    Shift-click a second router: trace the paths between the two
    Right-click: routes, paths, and what if it fails
    Drag a router: move it, for good
    Drag the background, or the arrow keys: pan
    Wheel: zoom

On the time slider
    Click or drag: go to a time
    Shift-click: compare with that time
    Click a triangle: select its finding
    Left and Right: step from change to change

In tables
    Click a heading: sort
    Double-click a frame: show its bytes
    Right-click a frame: open it in Wireshark)";

void tell(QWidget* parent, const QString& title, const QString& text) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, text, QMessageBox::Close, parent);
    box->setTextFormat(Qt::PlainText);
    box->setIconPixmap(application_icon().pixmap(48, 48));
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

void put_on_toolbar(QToolBar* tools, QAction* action, Glyph glyph, const QString& short_text) {
    action->setIcon(icon(glyph));
    action->setToolTip(action->toolTip() + " (" + action->shortcut().toString(QKeySequence::NativeText) +
                       ")");
    action->setIconText(short_text);
    action->setPriority(short_text.isEmpty() ? QAction::LowPriority : QAction::NormalPriority);
    tools->addAction(action);
}

}  // namespace

QAction* MainWindow::add_command(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                                 std::function<void()> act, bool needs_document) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setShortcut(keys);
    connect(action, &QAction::triggered, this, std::move(act));
    menu->addAction(action);
    if (needs_document) {
        document_actions_.push_back(action);
    }
    return action;
}

void MainWindow::add_file_menu(QToolBar* tools) {
    QMenu* file = menuBar()->addMenu("&File");
    put_on_toolbar(
        tools,
        add_command(
            file, "open", "&Open Captures…", QKeySequence::Open,
            [this] { browse("Open Captures", [this](const QStringList& paths) { open(paths); }); }, false),
        Glyph::open, "Open");
    QMenu* recent = file->addMenu("Open &Recent");
    recent->setObjectName("recent");
    connect(file, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        recent->setEnabled(!habits_.recent.isEmpty());
        for (const QStringList& paths : std::as_const(habits_.recent)) {
            recent->addAction(plain_caption(captures_caption(paths)), [this, paths] { open(paths); });
        }
    });
    add_command(file, "add", "&Add Captures…", Qt::CTRL | Qt::SHIFT | Qt::Key_O, [this] {
        browse("Add Captures of the Same Network", [this](const QStringList& paths) { add_captures(paths); });
    });
    add_command(file, "compare_with", "Co&mpare with Captures…", Qt::CTRL | Qt::SHIFT | Qt::Key_D, [this] {
        browse("Compare with Earlier Captures", [this](const QStringList& paths) {
            session_->compare_with(file_names(paths));
            session_->show_page(Page::timeline);
        });
    });
    QAction* reload = add_command(file, "reload", "Re&load", {}, [this] { session_->reload(); });
    reload->setShortcuts({QKeySequence(Qt::CTRL | Qt::Key_R), QKeySequence(Qt::Key_F5)});
    put_on_toolbar(tools, reload, Glyph::reload, "Reload");
    add_command(file, "close", "&Close", Qt::CTRL | Qt::Key_W, [this] { session_->close(); });
    file->addSeparator();
    add_export_menu(file);
    file->addSeparator();
    add_command(
        file, "quit", "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); }, false);
}

void MainWindow::add_export_menu(QMenu* file) {
    QMenu* menu = file->addMenu("&Export");
    add_command(menu, "export_png", "Picture as &PNG…", Qt::CTRL | Qt::Key_E, [this] {
        ask_where("PNG image", "png",
                  [this](const QString& path) { export_png(*session_->document(), *canvas_, path); });
    });
    add_command(menu, "export_svg", "Picture as &SVG…", {}, [this] {
        ask_where("SVG image", "svg",
                  [this](const QString& path) { export_svg(*session_->document(), *canvas_, path); });
    });
    const auto add_graph = [&](const char* name, const char* text, const char* kind, const char* suffix,
                               GraphFormat format) {
        add_command(menu, name, text, {}, [this, kind, suffix, format] {
            ask_where(kind, suffix, [this, format](const QString& path) {
                export_graph(*session_->document(), session_->state(), format, path);
            });
        });
    };
    add_graph("export_dot", "Topology as &DOT…", "Graphviz graph", "dot", GraphFormat::dot);
    add_graph("export_graphml", "Topology as &GraphML…", "GraphML graph", "graphml", GraphFormat::graphml);
    add_command(menu, "export_html", "&Report as HTML…", {}, [this] {
        ask_where("Web page", "html", [this](const QString& path) { write_report(path); });
    });
    add_command(menu, "export_frames", "&Frames of the Findings…", {}, [this] {
        ask_where("Capture", "pcapng", [this](const QString& path) {
            export_evidence(*session_->document(), session_->state().finding, path);
        });
    });
}

void MainWindow::add_edit_menu(QToolBar* tools) {
    QMenu* edit = menuBar()->addMenu("&Edit");
    QAction* undo = add_command(
        edit, "undo", "&Undo What-If", QKeySequence::Undo, [this] { session_->undo(); }, false);
    QAction* redo = add_command(
        edit, "redo", "&Redo What-If", QKeySequence::Redo, [this] { session_->redo(); }, false);
    const auto enable = [this, undo, redo] {
        undo->setEnabled(session_->can_undo());
        redo->setEnabled(session_->can_redo());
    };
    enable();
    connect(session_, &Session::changed, this, enable);
    tools->addSeparator();
    put_on_toolbar(tools, undo, Glyph::undo, {});
    put_on_toolbar(tools, redo, Glyph::redo, {});
    edit->addSeparator();
    add_command(edit, "find", "&Find Router", QKeySequence::Find, [this] {
        auto* field = findChild<QLineEdit*>("search");
        field->setFocus();
        field->selectAll();
    });
    add_command(edit, "deselect", "Select &Nothing", Qt::CTRL | Qt::SHIFT | Qt::Key_A, [this] {
        session_->change([](State& state) {
            state.pick.reset();
            state.finding = nullptr;
            state.to.reset();
        });
    });
    edit->addSeparator();
    add_command(
        edit, "settings", "&Code Points…", Qt::CTRL | Qt::Key_Comma,
        [this] { open_settings_dialog(this, *session_, settings_path_); }, false);
}

void MainWindow::add_view_menu(QToolBar* tools) {
    QMenu* view = menuBar()->addMenu("&View");
    const auto add_page = [&](Page page, const QString& title) {
        const auto digit = static_cast<Qt::Key>(Qt::Key_0 + (index_of(page) + 1) % 10);
        add_command(view, "", title, page <= Page::path ? QKeySequence(Qt::CTRL | digit) : QKeySequence(),
                    [this, page] {
                        session_->show_page(page);
                        QWidget* shown = page < Page::findings ? canvas_ : docks_.at(page)->widget();
                        shown->activateWindow();
                        shown->setFocus();
                    });
    };
    constexpr std::array titles{"&Topology", "&Zones",    "&Hierarchy", "&Slices", "&Boundaries", "&Findings",
                                "T&imeline", "&Database", "&Routes",    "&Path",   "Ad&jacencies"};
    for (std::size_t page = 0; page < titles.size(); ++page) {
        if (page == index_of(Page::findings)) {
            view->addSeparator();
        }
        add_page(static_cast<Page>(page), titles.at(page));
    }
    view->addSeparator();
    tools->addSeparator();
    QAction* zoom_in =
        add_command(view, "zoom_in", "Zoom In", QKeySequence::ZoomIn, [this] { canvas_->zoom_by(1.4); });
    zoom_in->setShortcuts({QKeySequence(QKeySequence::ZoomIn), QKeySequence(Qt::CTRL | Qt::Key_Equal)});
    QAction* zoom_out = add_command(view, "zoom_out", "Zoom Out", QKeySequence::ZoomOut,
                                    [this] { canvas_->zoom_by(1 / 1.4); });
    QAction* fit =
        add_command(view, "fit", "Fit to Window", Qt::CTRL | Qt::Key_Period, [this] { canvas_->fit(); });
    put_on_toolbar(tools, zoom_out, Glyph::zoom_out, {});
    put_on_toolbar(tools, zoom_in, Glyph::zoom_in, {});
    put_on_toolbar(tools, fit, Glyph::fit, "Fit");
    canvas_->addActions(
        {fit, add_command(view, "lay_out", "Lay Out &Again", {}, [this] { session_->lay_out_again(); })});

    const auto add_option = [&](const char* name, const char* text, bool Habits::*option) {
        QAction* action = add_command(view, name, text, {}, [this, option] {
            habits_.*option = !(habits_.*option);
            canvas_->set_options({habits_.metrics, habits_.legend});
        });
        action->setCheckable(true);
        action->setChecked(habits_.*option);
        canvas_->addAction(action);
    };
    add_option("metrics", "&Metrics", &Habits::metrics);
    add_option("legend", "&Legend", &Habits::legend);
    canvas_->set_options({habits_.metrics, habits_.legend});

    view->addSeparator();
    QMenu* panels = view->addMenu("Pa&nels");
    document_actions_.push_back(panels->menuAction());
    for (const auto& [page, dock] : docks_) {
        panels->addAction(dock->toggleViewAction());
        document_actions_.push_back(dock->toggleViewAction());
    }
    panels->addSeparator();
    add_command(panels, "reset_panels", "&Reset", {}, [this] { arrange_docks(); });
    add_appearance_menu(view);
}

void MainWindow::add_appearance_menu(QMenu* view) {
    QMenu* menu = view->addMenu("Appearan&ce");
    auto* group = new QActionGroup(this);
    const auto add = [&](const char* name, const char* text, Appearance appearance) {
        QAction* action = add_command(
            menu, name, text, {}, [this, appearance] { set_appearance(habits_.appearance = appearance); },
            false);
        action->setCheckable(true);
        action->setChecked(habits_.appearance == appearance);
        group->addAction(action);
    };
    add("system", "As the &Desktop", Appearance::system);
    add("light", "&Light", Appearance::light);
    add("dark", "Dar&k", Appearance::dark);
}

void MainWindow::add_help_menu() {
    QMenu* help = menuBar()->addMenu("&Help");
    add_command(
        help, "help", "&Mouse and Keys", QKeySequence::HelpContents,
        [this] { tell(this, "Mouse and Keys", mouse_help); }, false);
    add_command(
        help, "about", "&About lsdbscope", {},
        [this] {
            tell(this, "About lsdbscope",
                 "lsdbscope " LSDBSCOPE_VERSION
                 "\n\nAn offline analyzer of IS-IS and OSPF link-state databases.\n"
                 "Free software, under the GNU GPL, version 2 or later.");
        },
        false);
}

void MainWindow::add_search(QToolBar* tools) {
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    tools->addWidget(gap);
    QLineEdit* field = filter_field("search", "Find a name, ID, address or prefix");
    field->setMaximumWidth(field->maximumWidth() * 3 / 2);
    ask_for_router(field, *session_, [this](const std::string& text) { search(text); });
    document_actions_.push_back(tools->addWidget(field));
}

void MainWindow::browse(const QString& title, std::function<void(const QStringList&)> take) {
    auto* dialog = new QFileDialog(
        this, title, habits_.recent.isEmpty() ? QString() : QFileInfo(habits_.recent.front().front()).path(),
        "Captures (*.pcap *.pcapng *.cap *.gz *.zst *.lz4);;All files (*)");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    connect(dialog, &QFileDialog::filesSelected, this, std::move(take));
    dialog->open();
}

void MainWindow::write_report(const QString& path) {
    // The report has a layout of its own, which takes seconds for a large network.
    reporting_.follow_with([this, document = session_->document(), time = session_->state().time,
                            path](const Job::Stopped& stopped) {
        export_html(*document, time, path, stopped);
        return [this, path] { Q_EMIT session_->told("Wrote " + file_caption(path)); };
    });
}

void MainWindow::ask_where(const QString& filter, const QString& suffix,
                           std::function<void(const QString&)> write) {
    auto* dialog = new QFileDialog(this, "Export", {}, QString("%1 (*.%2)").arg(filter, suffix));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    connect(dialog, &QFileDialog::fileSelected, this, [this, act = std::move(write)](const QString& path) {
        try {
            act(path);
            Q_EMIT session_->told((reporting_.running() ? "Writing " : "Wrote ") + file_caption(path));
        } catch (const Error& error) {
            show_error(error.what());
        }
    });
    dialog->open();
}

}  // namespace lsdbscope::gui
