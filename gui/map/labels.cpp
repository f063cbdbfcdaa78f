#include <unordered_map>
#include <utility>

#include "gui/map/label_room.h"
#include "gui/map/painter.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

/// With more nodes than this in view, only those that stand out are named.
constexpr std::size_t most_named_nodes = 320;
constexpr std::size_t most_named_highlights = 60;
constexpr std::size_t most_sorted_links = 150;
constexpr double longest_name = 190;

/// The sides of a node on which its name may go, the best first.
constexpr std::array<QPointF, 8> name_sides{
    {{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0.7, 0.7}, {-0.7, 0.7}, {0.7, -0.7}, {-0.7, -0.7}}};

/// Writes the most important text first; what finds no room is left out until the user zooms in.
class LabelWriter {
public:
    LabelWriter(QPainter& painter, const Sight& sight, const QRectF& reserved)
        : painter_(painter),
          sight_(sight),
          scene_(sight.scene),
          font_(painter.font()),
          bold_(scaled_font(font_, 1, true)),
          small_(scaled_font(font_, 0.84)),
          room_(sight.lens.size),
          all_named_(sight.nodes.size() <= most_named_nodes &&
                     (scene_.diagram || sight.lens.node_radius() >= 3)) {
        room_.occupy(reserved);
        for (const std::uint32_t node : sight.nodes) {
            if (all_named_ || scene_.nodes[node].stands_out()) {
                room_.occupy(surroundings(node));
            }
        }
        if (all_named_) {
            note_links();
        }
    }

    void name_nodes(bool standing_out) {
        std::size_t named = 0;
        for (const std::uint32_t index : sight_.nodes) {
            const SceneNode& node = scene_.nodes[index];
            if (node.stands_out() != standing_out ||
                (!all_named_ && (!standing_out || ++named > most_named_highlights))) {
                continue;
            }
            node.shape == Shape::card ? write_card(index) : name_node(index);
        }
    }

    void name_region(const SceneRegion& region, const QPolygonF& outline) {
        if (outline.isEmpty()) {
            return;
        }
        const QFont font = scaled_font(font_, 0.9, region.strong);
        const QSizeF size = QFontMetricsF(font).size(0, region.title) + QSizeF(10, 2);
        // On the outline, as high up as there is room.
        QPolygonF corners = outline;
        for (qsizetype index = 1; index < outline.size(); ++index) {
            corners << (outline[index - 1] + outline[index]) / 2;
        }
        std::sort(corners.begin(), corners.end(),
                  [](QPointF left, QPointF right) { return left.y() < right.y(); });
        if (all_named_ && !sight_.crowded) {
            std::stable_partition(corners.begin(), corners.end(),
                                  [&](QPointF corner) { return !covers_link(centered(corner, size)); });
        }
        for (const QPointF corner : corners) {
            if (const QRectF box = centered(corner, size); room_.claim(box)) {
                painter_.setPen(QPen(translucent(region.color, 130), 1));
                painter_.setBrush(theme().base);
                painter_.drawRoundedRect(box, box.height() / 2, box.height() / 2);
                write(box, region.title, font, region.color);
                return;
            }
        }
    }

    /// One number in the middle if both directions agree; else each beside the router that it leaves.
    void write_metrics(bool changed_ones) {
        const auto is_changed = [&](std::uint32_t index) {
            return scene_.links[index].former_metrics[0] || scene_.links[index].former_metrics[1];
        };
        const bool room_for_all = all_named_ && !sight_.crowded;
        if (!room_for_all && (!changed_ones || std::cmp_greater(std::count_if(sight_.links.begin(),
                                                                              sight_.links.end(), is_changed),
                                                                most_named_highlights))) {
            return;
        }
        for (const std::uint32_t index : sight_.links) {
            const SceneLink& link = scene_.links[index];
            if (is_changed(index) != changed_ones || link.faded) {
                continue;
            }
            const Curve curve = sight_.curve(link);
            if (curve.length() < 46) {
                continue;
            }
            if (link.metrics[0] == link.metrics[1] && link.former_metrics[0] == link.former_metrics[1]) {
                write_metric(link, 0, curve, {0.5, 0.4, 0.6, 0.3, 0.7});
            } else if (const auto lan = lan_end(link)) {
                write_metric(link, 1 - *lan, curve, {0.5, 0.4, 0.6});
            } else {
                write_metric(link, 0, curve, {0.27, 0.34, 0.41});
                write_metric(link, 1, curve, {0.73, 0.66, 0.59});
            }
        }
    }

    std::vector<PlacedLabel> take_labels() { return std::move(labels_); }

private:
    static QRectF centered(QPointF center, QSizeF size) {
        return {center - QPointF(size.width(), size.height()) / 2, size};
    }

    bool covers_link(const QRectF& box, const SceneLink* except = nullptr) const {
        return std::any_of(sight_.links.begin(), sight_.links.end(), [&](std::uint32_t index) {
            if (except != nullptr && except->ends == scene_.links[index].ends) {
                return false;
            }
            const auto& ends = scene_.links[index].ends;
            const QLineF line(sight_.centers[ends[0]], sight_.centers[ends[1]]);
            return line.intersects({box.topLeft(), box.bottomRight()}) == QLineF::BoundedIntersection ||
                   line.intersects({box.bottomLeft(), box.topRight()}) == QLineF::BoundedIntersection;
        });
    }

    std::optional<unsigned> lan_end(const SceneLink& link) const {
        for (const unsigned side : {0U, 1U}) {
            if (scene_.nodes[link.ends.at(side)].shape == Shape::bar) {
                return side;
            }
        }
        return std::nullopt;
    }

    QRectF surroundings(std::uint32_t node) const {
        const double reach = scene_.nodes[node].stands_out() ? 7 : 1;
        return sight_.box(node).adjusted(-reach, -reach, reach, reach);
    }

    /// A name should lie where the node's links do not, and no label on an arrow.
    void note_links() {
        for (const std::uint32_t index : sight_.links) {
            const SceneLink& link = scene_.links[index];
            const Curve curve = sight_.curve(link);
            leaving_[link.ends[0]].push_back(curve.direction_at(0));
            leaving_[link.ends[1]].push_back(-curve.direction_at(1));
            if (link.arrows[0] || link.arrows[1] || link.crossed) {
                room_.occupy(centered(curve.at(link.crossed     ? 0.5
                                               : link.arrows[0] ? arrow_share
                                                                : 1 - arrow_share),
                                      {10, 10}));
            }
        }
    }

    /// Each with how much of the node's own links it would cover, the least first.
    std::vector<std::pair<int, QRectF>> places_around(std::uint32_t node, QSizeF size) {
        const auto sign = [](double value) { return value == 0 ? 0.0 : std::copysign(1.0, value); };
        const QRectF around = surroundings(node);
        const std::vector<QPointF>& links = leaving_[node];
        std::vector<std::pair<int, QRectF>> places;
        for (const QPointF toward : name_sides) {
            const QRectF box =
                centered(around.center() + QPointF(sign(toward.x()) * (around.width() + size.width() + 3) / 2,
                                                   toward.y() * (around.height() + size.height() + 3) / 2),
                         size);
            int covered = 0;
            for (const QPointF direction : std::span(links).first(std::min<std::size_t>(links.size(), 16))) {
                for (int reach = 10; reach < 90; reach += 5) {
                    covered += box.contains(around.center() + direction * reach) ? 1 : 0;
                }
            }
            places.emplace_back(covered, box);
        }
        std::stable_sort(places.begin(), places.end(),
                         [](const auto& left, const auto& right) { return left.first < right.first; });
        return places;
    }

    void name_node(std::uint32_t index) {
        const SceneNode& node = scene_.nodes[index];
        const bool is_lan = node.shape == Shape::bar;
        const QFont& font = node.halo.isValid()                       ? bold_
                            : is_lan || sight_.lens.node_radius() < 6 ? small_
                                                                      : font_;
        const QFontMetricsF metrics(font);
        const QString text = metrics.elidedText(scene_.title_of(node), Qt::ElideMiddle, longest_name);
        const QSizeF second =
            node.subtitle.isEmpty() ? QSizeF(0, 0) : QFontMetricsF(small_).size(0, node.subtitle);
        const QSizeF size(std::max(metrics.horizontalAdvance(text), second.width()) + 4,
                          metrics.height() + second.height());

        for (const auto& [crossings, box] : places_around(index, size)) {
            if (room_.claim(box)) {
                if (!all_named_ || sight_.crowded || crossings > 0) {
                    back(box, 215);
                }
                write(box.adjusted(0, 0, 0, -second.height()), text, font,
                      is_lan || node.faded ? theme().faint : theme().text);
                write(box.adjusted(0, metrics.height(), 0, 0), node.subtitle, small_, theme().error);
                return;
            }
        }
    }

    void write_card(std::uint32_t index) {
        const SceneNode& node = scene_.nodes[index];
        const double zoom = sight_.lens.zoom();
        if (zoom < 0.4) {
            return;
        }
        const QRectF box = sight_.box(index).adjusted(4 * zoom, 5 * zoom, -4 * zoom, -5 * zoom);
        const auto line = [&](const QRectF& place, const QString& text, const QFont& font,
                              const QColor& color) {
            const double excess = QFontMetricsF(font).horizontalAdvance(text) / place.width();
            const QFont fitted =
                excess > 1 ? scaled_font(font, std::max(0.7, 0.92 / excess), font.bold()) : font;
            write(place, QFontMetricsF(fitted).elidedText(text, Qt::ElideMiddle, place.width()), fitted,
                  color);
        };
        const double split = node.subtitle.isEmpty() ? 0 : box.height() / 2;
        line(box.adjusted(0, 0, 0, -split), node.title, scaled_font(font_, zoom, true), theme().text);
        line(box.adjusted(0, split, 0, 0), node.subtitle, scaled_font(font_, 0.9 * zoom), theme().faint);
    }

    void write_metric(const SceneLink& link, unsigned side, const Curve& curve, std::vector<double> shares) {
        if (!link.metrics.at(side)) {
            return;
        }
        const auto& former = link.former_metrics.at(side);
        const QString text =
            (former ? QString::number(*former) + "→" : QString()) + QString::number(*link.metrics.at(side));
        const QFont font = former ? scaled_font(font_, 0.9, true) : small_;
        const QSizeF size = QFontMetricsF(font).size(0, text) + QSizeF(6, 0);
        // On a crossing, nobody can tell which link it belongs to.
        if (sight_.links.size() <= most_sorted_links) {
            std::stable_partition(shares.begin(), shares.end(), [&](double share) {
                return !covers_link(centered(curve.at(share), size), &link);
            });
        }
        for (const double share : shares) {
            if (const QRectF box = centered(curve.at(share), size); room_.claim(box)) {
                back(box, 240);
                write(box, text, font,
                      former                                            ? theme().warning
                      : link.stands_out() && link.color != theme().link ? link.color
                                                                        : theme().faint);
                return;
            }
        }
    }

    void back(const QRectF& box, int alpha) {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(translucent(theme().base, alpha));
        painter_.drawRoundedRect(box, 4, 4);
    }

    void write(const QRectF& box, const QString& text, const QFont& font, const QColor& color) {
        if (!text.isEmpty()) {
            painter_.setFont(font);
            painter_.setPen(color);
            painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
            labels_.push_back({text, box});
        }
    }

    QPainter& painter_;
    const Sight& sight_;
    const Scene& scene_;
    QFont font_;
    QFont bold_;
    QFont small_;
    LabelRoom room_;
    bool all_named_;
    std::unordered_map<std::uint32_t, std::vector<QPointF>>
        leaving_;  ///< the directions of each node's links
    std::vector<PlacedLabel> labels_;
};

}  // namespace

std::vector<PlacedLabel> paint_labels(QPainter& painter, const Sight& sight,
                                      const std::vector<QPolygonF>& region_outlines, const QRectF& reserved,
                                      bool metrics) {
    LabelWriter writer(painter, sight, reserved);
    writer.name_nodes(true);
    writer.write_metrics(true);
    writer.name_nodes(false);
    for (std::size_t index = 0; index < region_outlines.size(); ++index) {
        writer.name_region(sight.scene.regions[index], region_outlines[index]);
    }
    if (metrics) {
        writer.write_metrics(false);
    }
    return writer.take_labels();
}

}  // namespace lsdbscope::gui
