#include "gui/map/painter.h"

#include "gui/map/hairlines.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

/// Smooth shapes cost some twenty times as much as plain lines and dots.
constexpr std::size_t most_smooth_nodes = 600;
constexpr std::size_t most_smooth_links = 700;
/// In a crowd, this many of the things that stand out are still drawn in full.
constexpr std::size_t most_highlights = 150;

Sight look_at(const Scene& scene, const Lens& lens) {
    Sight sight{scene, lens};
    const double reach = scene.diagram ? card_size.width() * lens.zoom() : 30;
    const QRectF view = QRectF(QPointF(), lens.size).adjusted(-reach, -reach, reach, reach);
    sight.centers.reserve(scene.nodes.size());
    for (std::uint32_t index = 0; index < scene.nodes.size(); ++index) {
        if (view.contains(sight.centers.emplace_back(lens.to_screen(scene.nodes[index].at)))) {
            sight.nodes.push_back(index);
        }
    }
    for (std::uint32_t index = 0; index < scene.links.size(); ++index) {
        const QPointF from = sight.centers[scene.links[index].ends[0]];
        const QPointF to = sight.centers[scene.links[index].ends[1]];
        if (std::max(from.x(), to.x()) >= view.left() && std::min(from.x(), to.x()) <= view.right() &&
            std::max(from.y(), to.y()) >= view.top() && std::min(from.y(), to.y()) <= view.bottom()) {
            sight.links.push_back(index);
        }
    }
    sight.crowded = sight.links.size() > most_smooth_links;
    return sight;
}

std::vector<QPolygonF> paint_regions(QPainter& painter, const Sight& sight) {
    std::vector<QPolygonF> outlines;
    for (const SceneRegion& region : sight.scene.regions) {
        std::vector<Point> points;
        points.reserve(region.nodes.size());
        for (const std::uint32_t node : region.nodes) {
            points.push_back({sight.centers[node].x(), sight.centers[node].y()});
        }
        QPolygonF& outline = outlines.emplace_back();
        if (points.empty()) {
            continue;
        }
        const double margin = sight.lens.node_radius() * (region.strong ? 2.9 : 3.3) + 2;
        for (const Point& corner : outline_around(points, margin)) {
            outline << QPointF(corner.x, corner.y);
        }
        painter.setBrush(translucent(region.color, region.strong ? 28 : 16));
        painter.setPen(QPen(translucent(region.color, region.strong ? 130 : 60), 1));
        painter.drawPolygon(outline);
    }
    return outlines;
}

/// Hairlines, in one batch for each colour.
void paint_links_plainly(QPainter& painter, const Sight& sight) {
    // The ordinary ones lie beneath the rest.
    std::vector<Hairlines> batches{{theme().link}};
    for (const std::uint32_t index : sight.links) {
        const SceneLink& link = sight.scene.links[index];
        // A hairline has room for one slice, so the links take turns.
        const QColor& color = link.stripes.empty() || link.stands_out()
                                  ? link.color
                                  : link.stripes[index % link.stripes.size()].color;
        const auto batch = std::find_if(batches.begin(), batches.end(),
                                        [&](const Hairlines& each) { return each.color == color; });
        (batch != batches.end() ? *batch : batches.emplace_back(Hairlines{color}))
            .lines.emplace_back(sight.centers[link.ends[0]], sight.centers[link.ends[1]]);
    }
    batches.front().color = blend(theme().link, theme().base, sight.links.size() > 8000 ? 0.4F : 0.65F);
    paint_hairlines(painter, sight.lens.size, batches);
}

void paint_links(QPainter& painter, const Sight& sight) {
    if (sight.crowded) {
        paint_links_plainly(painter, sight);
    }
    std::vector<const SceneLink*> highlights;
    for (const std::uint32_t index : sight.links) {
        const SceneLink& link = sight.scene.links[index];
        if (link.stands_out()) {
            highlights.push_back(&link);
        } else if (!sight.crowded) {
            paint_link(painter, link, sight.curve(link));
        }
    }
    // Drawing only the first of many in full would show a hot spot where there is none.
    if (sight.crowded && highlights.size() > most_highlights) {
        std::erase_if(highlights,
                      [](const SceneLink* link) { return link->glow != theme().accent && !link->crossed; });
        highlights.resize(std::min(highlights.size(), most_highlights));
    }
    for (const SceneLink* link : highlights) {
        if (link->glow.isValid()) {
            paint_glow(painter, *link, sight.curve(*link));
        }
        paint_link(painter, *link, sight.curve(*link));
    }
}

void paint_nodes(QPainter& painter, const Sight& sight) {
    const bool as_dots =
        !sight.scene.diagram && (sight.nodes.size() > most_smooth_nodes || sight.lens.node_radius() < 2.5);
    const double dot = std::min(2 * sight.lens.node_radius(), sight.nodes.size() > 3000 ? 2.0 : 4.0);
    std::vector<std::uint32_t> highlights;
    painter.setRenderHint(QPainter::Antialiasing, !as_dots);
    for (const std::uint32_t index : sight.nodes) {
        const SceneNode& node = sight.scene.nodes[index];
        if (node.halo.isValid() || (node.stands_out() && highlights.size() < most_highlights)) {
            if (!as_dots || highlights.size() < 2 * most_highlights) {
                highlights.push_back(index);
                continue;
            }
        }
        if (as_dots) {
            const QColor& color = node.halo.isValid() ? node.halo : node.badge ? theme().error : node.color;
            painter.fillRect(QRectF(sight.centers[index] - QPointF(dot, dot) / 2, QSizeF(dot, dot)), color);
        } else {
            paint_node(painter, node, sight.box(index));
        }
    }
    painter.setRenderHint(QPainter::Antialiasing, true);
    for (const std::uint32_t index : highlights) {
        const SceneNode& node = sight.scene.nodes[index];
        paint_node(
            painter, node,
            box_of(node, sight.centers[index], std::max(sight.lens.node_radius(), 4.0), sight.lens.zoom()));
    }
}

}  // namespace

double paint_legend(QPainter* painter, const Scene& scene, QSizeF size, const QFont& font) {
    constexpr double margin = 12;
    const QFont small = scaled_font(font, 0.9);
    const QFontMetricsF metrics(small);
    const double row = metrics.height() + 8;
    const double height = painter != nullptr ? paint_legend(nullptr, scene, size, font) : 0;
    if (painter != nullptr) {
        painter->fillRect(QRectF(0, size.height() - height, size.width(), height), theme().base);
        painter->setFont(small);
    }
    QPointF next(margin, size.height() - height + 3);
    int rows = scene.legend.empty() ? 0 : 1;
    for (const LegendEntry& entry : scene.legend) {
        const double sample = entry.link || entry.node->halo.isValid() ? 28 : 20;
        const double width = sample + 5 + metrics.horizontalAdvance(entry.text);
        if (next.x() > margin && next.x() + width > size.width() - margin) {
            next = {margin, next.y() + row};
            ++rows;
        }
        if (painter != nullptr) {
            const QPointF center = next + QPointF(sample / 2, row / 2);
            if (entry.node) {
                paint_node(*painter, *entry.node,
                           box_of(*entry.node, center, entry.node->shape == Shape::hexagon ? 4.6 : 6, 0.13));
            } else {
                const Curve curve{center - QPointF(sample / 2, 0), center, center + QPointF(sample / 2, 0)};
                paint_link(*painter, *entry.link, curve);
            }
            painter->setPen(theme().faint);
            painter->drawText(QRectF(next.x() + sample + 5, next.y(), width, row), Qt::AlignVCenter,
                              entry.text);
        }
        next.rx() += width + 16;
    }
    return rows == 0 ? 0 : rows * row + 6;
}

std::vector<PlacedLabel> paint_scene(QPainter& painter, const Scene& scene, const Lens& lens,
                                     const PaintOptions& options) {
    const QRectF whole(QPointF(), lens.size);
    const QFont font = painter.font();
    painter.fillRect(whole, theme().base);
    painter.setRenderHint(QPainter::Antialiasing);
    if (scene.nodes.empty()) {
        painter.setPen(theme().faint);
        painter.drawText(whole.adjusted(40, 0, -40, 0), Qt::AlignCenter | Qt::TextWordWrap, scene.notice);
        return {{scene.notice, whole}};
    }
    const Sight sight = look_at(scene, lens);
    const std::vector<QPolygonF> outlines = paint_regions(painter, sight);
    paint_links(painter, sight);
    paint_nodes(painter, sight);

    const double legend = options.legend ? paint_legend(nullptr, scene, lens.size, font) : 0;
    auto labels = paint_labels(painter, sight, outlines, whole.adjusted(0, whole.height() - legend, 0, 0),
                               options.metrics);
    if (options.legend) {
        paint_legend(&painter, scene, lens.size, font);
    }
    return labels;
}

}  // namespace lsdbscope::gui
