#include "gui/map/canvas.h"

#include <QApplication>
#include <QMouseEvent>
#include <QToolTip>
#include <set>

#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

constexpr double closest_zoom = 6;
constexpr double pick_distance = 6;

double distance_to_segment(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double share =
        QPointF::dotProduct(point - from, along) / std::max(QPointF::dotProduct(along, along), 1e-9);
    return QLineF(point, from + along * std::clamp(share, 0.0, 1.0)).length();
}

}  // namespace

Canvas::Canvas() {
    setObjectName("canvas");
    setAccessibleName("Picture of the network");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(240, 140);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void Canvas::set_scene(Scene scene) {
    scene_ = std::move(scene);
    fitted_ ? fit() : update();
}

void Canvas::set_options(const PaintOptions& options) {
    options_ = options;
    fitted_ ? fit() : update();
}

Lens Canvas::lens_for(const QRectF& bounds, double most_stretch) const {
    // Room for one line of legend is kept whatever it holds, so that the view stays put as it changes.
    const double legend = options_.legend ? fontMetrics().height() + 12 : 0;
    const QMarginsF margins = (scene_.diagram ? QMarginsF(20, 20, 20, 20) : QMarginsF(76, 48, 76, 42)) *
                                  std::min(1.0, height() / 320.0) +
                              QMarginsF(0, 0, 0, legend);
    const QRectF room = QRectF(rect()).marginsRemoved(margins);
    const double largest = scene_.diagram ? 1.1 : 1.5;
    const double across = std::clamp(room.width() / std::max(bounds.width(), 1.0), 1e-6, largest);
    const double down = std::clamp(room.height() / std::max(bounds.height(), 1.0), 1e-6, largest);
    Lens lens{size(),
              {std::min(across, down * most_stretch), std::min(down, across * std::sqrt(most_stretch))}};
    lens.shift = room.center() - lens.to_screen(bounds.center());
    return lens;
}

void Canvas::fit() {
    lens_ = lens_for(scene_.bounds, scene_.diagram ? 1 : 1.9);
    fitted_ = true;
    update();
}

void Canvas::zoom_by(double factor, std::optional<QPointF> around) {
    const double farthest = lens_for(scene_.bounds, 1).zoom() / 3;
    const double wanted = std::clamp(lens_.zoom() * factor, farthest, closest_zoom);
    const QPointF pivot = around.value_or(QRectF(rect()).center());
    const QPointF fixed = lens_.to_scene(pivot);
    lens_.scale *= wanted / lens_.zoom();
    pan_by(pivot - lens_.to_screen(fixed));
}

void Canvas::pan_by(QPointF pixels) {
    lens_.shift += pixels;
    fitted_ = false;
    update();
}

void Canvas::bring_into_view(const std::vector<NodeId>& nodes) {
    const std::set<NodeId> wanted(nodes.begin(), nodes.end());
    const QRectF view = QRectF(rect()).adjusted(24, 24, -24, -40);
    QPolygonF points;
    bool in_view = scene_.diagram || lens_.node_radius() >= 5;
    for (const SceneNode& node : scene_.nodes) {
        if (node.id && wanted.contains(*node.id)) {
            points << node.at;
            in_view = in_view && view.contains(lens_.to_screen(node.at));
        }
    }
    if (points.isEmpty() || in_view) {
        return;
    }
    const double margin = 1.6 * usual_link_length;
    lens_ = lens_for(points.boundingRect().adjusted(-margin, -margin, margin, margin), 1);
    pan_by({});
}

Canvas::Hit Canvas::hit(QPointF pixel) const {
    Hit found;
    double nearest = std::numeric_limits<double>::max();
    for (const SceneNode& node : scene_.nodes) {
        const QPointF center = lens_.to_screen(node.at);
        const double distance = QLineF(center, pixel).length();
        if (distance < nearest &&
            box_of(node, center, lens_.node_radius(), lens_.zoom()).adjusted(-3, -3, 3, 3).contains(pixel)) {
            nearest = distance;
            found.node = &node;
        }
    }
    if (found.node != nullptr || scene_.diagram) {
        return found;
    }
    nearest = pick_distance;
    for (const SceneLink& link : scene_.links) {
        const Curve curve = curve_of(link, lens_.to_screen(scene_.nodes[link.ends[0]].at),
                                     lens_.to_screen(scene_.nodes[link.ends[1]].at));
        const int pieces = link.parallels > 1 ? 6 : 1;
        for (int piece = 0; piece < pieces; ++piece) {
            const double distance =
                distance_to_segment(pixel, curve.at(1.0 * piece / pieces), curve.at((piece + 1.0) / pieces));
            if (distance < nearest) {
                nearest = distance;
                found.link = &link;
            }
        }
    }
    return found;
}

void Canvas::paint_on(QPainter& painter) const {
    painter.setFont(font());
    paint_scene(painter, scene_, lens_, options_);
}

bool Canvas::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && tooltip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        QToolTip::showText(help->globalPos(), plain_tooltip(tooltip(hit(help->pos()))), this);
        return true;
    }
    return QWidget::event(event);
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    labels_ = paint_scene(painter, scene_, lens_, options_);
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    const QSizeF growth = QSizeF(size()) - std::exchange(lens_.size, size());
    fitted_ ? fit() : pan_by(QPointF(growth.width(), growth.height()) / 2);
}

void Canvas::wheelEvent(QWheelEvent* event) {
    zoom_by(std::pow(1.2, event->angleDelta().y() / 120.0), event->position());
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton) {
        return;
    }
    const SceneNode* node = event->button() == Qt::LeftButton ? hit(event->position()).node : nullptr;
    drag_ = Drag{event->position(), node != nullptr ? node->spot : no_id<SpotId>};
}

SceneNode* Canvas::dragged_node() {
    const auto found = std::find_if(scene_.nodes.begin(), scene_.nodes.end(),
                                    [&](const SceneNode& node) { return node.spot == drag_->spot; });
    return drag_->spot == no_id<SpotId> || found == scene_.nodes.end() ? nullptr : &*found;
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_ || (!drag_->moved &&
                   (event->position() - drag_->last).manhattanLength() < QApplication::startDragDistance())) {
        return;
    }
    drag_->moved = true;
    setCursor(Qt::ClosedHandCursor);
    const QPointF step = event->position() - std::exchange(drag_->last, event->position());
    if (SceneNode* node = dragged_node()) {
        node->at = lens_.to_scene(lens_.to_screen(node->at) + step);
        pan_by({});
    } else {
        pan_by(step);
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!drag_) {
        return;
    }
    unsetCursor();
    const SceneNode* node = dragged_node();
    const bool moved = std::exchange(drag_, std::nullopt)->moved;
    if (moved && node != nullptr && on_moved) {
        on_moved(*node);
    } else if (!moved && event->button() == Qt::LeftButton && on_click) {
        on_click(hit(event->position()), event->modifiers());
    }
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    if (on_menu) {
        on_menu(hit(event->pos()), event->globalPos());
    }
}

void Canvas::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 60;
    switch (event->key()) {
    case Qt::Key_Left: pan_by({step, 0}); break;
    case Qt::Key_Right: pan_by({-step, 0}); break;
    case Qt::Key_Up: pan_by({0, step}); break;
    case Qt::Key_Down: pan_by({0, -step}); break;
    default: QWidget::keyPressEvent(event);
    }
}

}  // namespace lsdbscope::gui
