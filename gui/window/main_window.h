#pragma once

#include <QMainWindow>
#include <map>

#include "gui/session/session.h"

class QLabel;
class QProgressBar;
class QStackedWidget;

namespace lsdbscope::gui {

class Canvas;
class StartPage;

class MainWindow : public QMainWindow {
public:
    /// `samples_folder` and `settings_path` may be empty. The session must outlive the window.
    MainWindow(Session& session, const QString& samples_folder, std::string settings_path);

    Canvas& canvas() const { return *canvas_; }
    /// In a strip across the top, until it is closed or another capture opens.
    void show_error(const QString& message);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // main_window.cpp
    QWidget* make_notice();
    void add_docks();
    void add_status();
    void arrange_docks();
    void follow_session();
    void show_document();
    void show_progress(const QString& stage, double fraction);
    static std::vector<std::string> file_names(const QStringList& paths);
    void open(const QStringList& paths);
    void add_captures(const QStringList& paths);
    void search(const std::string& text);
    void save_habits();

    // menus.cpp
    QAction* add_command(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                         std::function<void()> act, bool needs_document = true);
    void add_file_menu(QToolBar* tools);
    void add_export_menu(QMenu* file);
    void add_edit_menu(QToolBar* tools);
    void add_view_menu(QToolBar* tools);
    void add_appearance_menu(QMenu* view);
    void add_help_menu();
    void add_search(QToolBar* tools);
    void browse(const QString& title, std::function<void(const QStringList&)> take);
    void write_report(const QString& path);
    void ask_where(const QString& filter, const QString& suffix, std::function<void(const QString&)> write);

    Session* session_;
    std::string settings_path_;
    Habits habits_;
    Job reporting_;

    QStackedWidget* pages_ = nullptr;
    StartPage* start_page_ = nullptr;
    Canvas* canvas_ = nullptr;
    QLabel* notice_ = nullptr;
    QLabel* status_ = nullptr;
    QLabel* stage_ = nullptr;
    QProgressBar* progress_ = nullptr;
    std::map<Page, QDockWidget*> docks_;
    bool docks_shown_ = false;
    std::vector<QAction*> document_actions_;
};

}  // namespace lsdbscope::gui
