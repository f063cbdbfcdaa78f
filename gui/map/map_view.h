#pragma once

#include "gui/map/canvas.h"
#include "gui/panels/panel.h"

class QComboBox;
class QHBoxLayout;
class QLabel;
class QTabBar;

namespace lsdbscope::gui {

/// The middle of the window: the choice of picture, its controls, and the canvas.
class MapView : public Panel {
public:
    explicit MapView(Session& session);

    Canvas& canvas() const { return *canvas_; }

protected:
    void changeEvent(QEvent* event) override;

private:
    void add_controls(QHBoxLayout* bar);
    void add_boundary_controls(QHBoxLayout* bar);
    void add_what_if_notice(QHBoxLayout* bar);
    void add_comparison_notice(QHBoxLayout* bar);
    void connect_canvas();

    void forget() override;
    void refresh(unsigned what) override;
    void show_controls();
    Scene make_scene() const;

    std::optional<Pick> pick_of(Canvas::Hit hit) const;
    QString describe(Canvas::Hit hit) const;

    Canvas* canvas_;
    QTabBar* pictures_;
    QComboBox* databases_;
    QComboBox* slices_;
    QWidget* zone_sides_;
    std::array<QAction*, 2> zone_views_{};
    QWidget* boundary_controls_ = nullptr;
    QLabel* what_if_;
    QLabel* against_;
    /// The captures, database and kind of picture last drawn. While they stay the same, so does the view.
    using Subject = std::tuple<std::vector<std::string>, std::string, Page>;
    std::optional<Subject> subject_;
    std::vector<NodeId> wanted_;  ///< to bring into view once they are drawn
};

}  // namespace lsdbscope::gui
