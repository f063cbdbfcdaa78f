#include "gui/map/hairlines.h"

#include <QPaintEngine>
#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

namespace lsdbscope::gui {
namespace {

/// The part of the line between 0 and `far` in both directions, if any (Liang and Barsky).
std::optional<QLineF> clipped(const QLineF& line, QPointF far) {
    double enter = 0;
    double leave = 1;
    const auto narrow = [&](double start, double step, double limit) {
        if (step == 0) {
            return start >= 0 && start <= limit;
        }
        const auto [low, high] = std::minmax({-start / step, (limit - start) / step});
        enter = std::max(enter, low);
        leave = std::min(leave, high);
        return enter <= leave;
    };
    if (!narrow(line.x1(), line.dx(), far.x()) || !narrow(line.y1(), line.dy(), far.y())) {
        return std::nullopt;
    }
    return QLineF(line.pointAt(enter), line.pointAt(leave));
}

void plot(QImage& image, const QLineF& line, QRgb color) {
    // In 16.16 fixed point, from pixel centre to pixel centre, so that rounding cannot leave the image.
    constexpr std::int64_t unit = 1 << 16;
    const auto centre = [](double at, int size) {
        return std::clamp<std::int64_t>(std::lround(at), 0, size - 1) * unit + unit / 2;
    };
    std::int64_t x = centre(line.x1(), image.width());
    std::int64_t y = centre(line.y1(), image.height());
    const std::int64_t across = centre(line.x2(), image.width()) - x;
    const std::int64_t down = centre(line.y2(), image.height()) - y;
    const std::int64_t steps = std::max<std::int64_t>({std::abs(across) / unit, std::abs(down) / unit, 1});
    auto* pixels = reinterpret_cast<QRgb*>(image.bits());
    const std::int64_t width = image.width();
    for (std::int64_t step = 0; step <= steps; ++step, x += across / steps, y += down / steps) {
        pixels[(y >> 16) * width + (x >> 16)] = color;
    }
}

}  // namespace

// QPainter takes several times as long for tens of thousands of lines, so on the screen the pixels are set
// here.
void paint_hairlines(QPainter& painter, QSizeF size, const std::vector<Hairlines>& batches) {
    if (painter.paintEngine()->type() != QPaintEngine::Raster) {
        for (const auto& [color, lines] : batches) {
            painter.setPen(QPen(color, 0));
            painter.drawLines(lines.data(), static_cast<int>(lines.size()));
        }
        return;
    }
    const double ratio = painter.device()->devicePixelRatio();
    QImage image((size * ratio).toSize(), QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::transparent);
    for (const auto& [color, lines] : image.isNull() ? std::span<const Hairlines>() : batches) {
        const QRgb pixel = color.rgb();
        for (const QLineF& line : lines) {
            if (const auto part =
                    clipped({line.p1() * ratio, line.p2() * ratio}, image.rect().bottomRight())) {
                plot(image, *part, pixel);
            }
        }
    }
    painter.drawImage(QPointF(), image);
}

}  // namespace lsdbscope::gui
