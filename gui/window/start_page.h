#pragma once

#include <QList>
#include <QStringList>
#include <QWidget>
#include <functional>

class QVBoxLayout;

namespace lsdbscope::gui {

/// The folder with the samples: where installing puts it, or in the source tree above a build folder.
/// Empty if there is none.
QString find_samples(const QString& program_folder);

/// What the window shows while no capture is open.
class StartPage : public QWidget {
public:
    using Open = std::function<void(const QStringList& paths)>;

    StartPage(const QString& samples_folder, QAction* browse, Open open);

    void show_recent(const QList<QStringList>& recent);

private:
    void add_samples(QVBoxLayout* column, const QString& folder);

    Open open_;
    QWidget* recent_;
};

}  // namespace lsdbscope::gui
