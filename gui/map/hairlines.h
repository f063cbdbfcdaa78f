#pragma once

#include <QPainter>
#include <vector>

namespace lsdbscope::gui {

struct Hairlines {
    QColor color;
    std::vector<QLineF> lines;
};

/// Lines one device pixel wide, each batch over the one before, within `size`.
void paint_hairlines(QPainter& painter, QSizeF size, const std::vector<Hairlines>& batches);

}  // namespace lsdbscope::gui
