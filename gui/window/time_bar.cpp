#include "gui/window/time_bar.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>
#include <QToolTip>

#include "analyzer/base/error.h"
#include "analyzer/report/findings.h"
#include "analyzer/report/shapes.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

using namespace std::chrono_literals;

constexpr double marker_height = 11;
constexpr double bar_pitch = 4;

/// The shortest round step that is at least `least`.
Duration axis_step(Duration least) {
    constexpr std::array<Duration, 20> steps{1ms,  10ms, 100ms, 500ms, 1s,    2s,    5s, 10s, 15s, 30s,
                                             1min, 2min, 5min,  10min, 15min, 30min, 1h, 3h,  6h,  12h};
    const auto* found = std::lower_bound(steps.begin(), steps.end(), least);
    return found != steps.end() ? *found : (least / 24h + 1) * 24h;
}

}  // namespace

TimeTrack::TimeTrack(Session& session) : Panel(session, news::time | news::finding) {
    setObjectName("time_track");
    setAccessibleName("Time");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 38 + fontMetrics().height());
}

QRectF TimeTrack::plot() const {
    return QRectF(rect()).adjusted(8, marker_height + 1, -8, -fontMetrics().height() + 1);
}

double TimeTrack::x_of(Time time) const {
    const double whole = to_seconds(history().end - history().start);
    return plot().left() +
           plot().width() *
               (whole > 0 ? to_seconds(std::min(time, history().end) - history().start) / whole : 1);
}

Time TimeTrack::time_at(double x) const {
    const double share = (x - plot().left()) / plot().width();
    return share >= 1 ? history().end
                      : history().start + std::chrono::duration_cast<Duration>(
                                              (history().end - history().start) * std::max(share, 0.0));
}

const Finding* TimeTrack::finding_at(QPointF point) const {
    if (point.y() > marker_height) {
        return nullptr;
    }
    const auto& findings = document().audit.findings;
    const auto found = std::find_if(findings.begin(), findings.end(), [&](const Finding& finding) {
        return std::abs(x_of(finding.start()) - point.x()) <= 5;
    });
    return found == findings.end() ? nullptr : &*found;
}

void TimeTrack::paint_density(QPainter& painter) const {
    const QRectF area = plot();
    const auto& changes = document().changes;
    std::vector<double> counts;
    auto next = changes.begin();
    const int bars = static_cast<int>(std::ceil(area.width() / bar_pitch));
    for (int bar = 1; bar <= bars; ++bar) {
        const auto last = std::upper_bound(next, changes.end(), time_at(area.left() + bar * bar_pitch));
        // On a linear scale, the first flood would flatten everything else.
        counts.push_back(std::log1p(static_cast<double>(last - next)));
        next = last;
    }
    const double tallest = std::max(*std::max_element(counts.begin(), counts.end()), 1.0);
    const double now = x_of(state().time);
    double x = area.left();
    for (const double count : counts) {
        const double height = count == 0 ? 0 : 3 + (area.height() - 4) * count / tallest;
        painter.fillRect(QRectF(x, area.bottom() - height, bar_pitch - 1, height),
                         x <= now ? theme().router : theme().link);
        x += bar_pitch;
    }
}

void TimeTrack::paint_axis(QPainter& painter) const {
    const QRectF area = plot();
    painter.fillRect(QRectF(area.left(), area.bottom(), area.width(), 1), theme().link);
    const Duration step = axis_step(time_at(area.left() + 100) - history().start);
    painter.setFont(scaled_font(font(), 0.82));
    painter.setPen(theme().faint);
    const Time first = history().start + (step - history().start.time_since_epoch() % step) % step;
    for (Time tick = first; tick <= history().end; tick += step) {
        const QString text =
            step >= 24h ? qt(iso_time(tick)).left(10) : qt(clock_time(tick)).left(step < 1s ? 12 : 8);
        const double x = std::round(x_of(tick));
        const double wide = painter.fontMetrics().horizontalAdvance(text);
        painter.fillRect(QRectF(x, area.bottom(), 1, 4), theme().link);
        painter.drawText(QPointF(std::max(0.0, std::min(x - wide / 2, width() - wide)), height() - 1), text);
    }
}

void TimeTrack::paint_findings(QPainter& painter) const {
    std::vector<bool> taken(static_cast<std::size_t>(width() / 3 + 1));
    std::vector<const Finding*> shown;
    for (const Finding& finding : document().audit.findings) {
        const auto slot = static_cast<std::size_t>(std::max(0.0, x_of(finding.start()) / 3));
        if (!taken[slot]) {
            taken[slot] = true;
            shown.push_back(&finding);
        }
    }
    // The gravest come first in the list, and must lie on top.
    std::reverse(shown.begin(), shown.end());
    for (const Finding* finding : shown) {
        const double x = x_of(finding->start());
        painter.setPen(QPen(theme().window, 1));
        painter.setBrush(theme().color(report::style_of(finding->severity)));
        painter.drawPolygon(QPolygonF({{x - 5.5, 1}, {x + 5.5, 1}, {x, marker_height}}));
    }
}

void TimeTrack::paint_handle(QPainter& painter, Time time, const QColor& color) const {
    const double x = x_of(time);
    painter.setPen(QPen(color, 2));
    painter.drawLine(QPointF(x, plot().top()), QPointF(x, plot().bottom()));
    painter.setPen(QPen(hasFocus() ? theme().text : theme().window, 1.2));
    painter.setBrush(color);
    painter.drawEllipse(QPointF(x, plot().bottom() - 2), 5.5, 5.5);
}

void TimeTrack::paintEvent(QPaintEvent* /*event*/) {
    if (!session().document()) {
        return;
    }
    QPainter painter(this);
    const QRectF area = plot();
    const auto shade = [&](Time from, Time to, const QColor& color) {
        painter.fillRect(
            QRectF(QPointF(x_of(from), area.top()), QPointF(x_of(to), area.bottom())).normalized(),
            translucent(color, 40));
    };
    painter.fillRect(area, theme().base);
    if (state().baseline) {
        shade(*state().baseline, state().time, theme().warning);
    } else if (const Finding* finding = state().finding) {
        for (const Span& span : finding->spans) {
            shade(span.start, span.end, theme().color(report::style_of(finding->severity)));
        }
    }
    paint_density(painter);
    paint_axis(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    paint_findings(painter);
    if (state().baseline) {
        paint_handle(painter, *state().baseline, theme().warning);
    }
    paint_handle(painter, state().time, theme().accent);
}

bool TimeTrack::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && session().document()) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const Finding* finding = finding_at(help->pos());
        const std::string text =
            finding != nullptr ? finding->message : report::time_text(history(), time_at(help->x()));
        QToolTip::showText(help->globalPos(), plain_tooltip(qt(text)), this);
        return true;
    }
    return Panel::event(event);
}

void TimeTrack::mousePressEvent(QMouseEvent* event) {
    const Finding* finding = finding_at(event->position());
    dragging_ = finding == nullptr && event->button() == Qt::LeftButton;
    if (finding != nullptr) {
        session().show_finding(*finding);
        session().show_page(Page::findings);
    }
    mouseMoveEvent(event);
}

void TimeTrack::mouseMoveEvent(QMouseEvent* event) {
    if (!dragging_ || !session().document()) {
        return;
    }
    const Time time = time_at(event->position().x());
    if (event->modifiers().testFlag(Qt::ShiftModifier)) {
        session().change([&](State& next) { next.baseline = time; });
    } else {
        session().set_time(time);
    }
}

void TimeTrack::wheelEvent(QWheelEvent* event) {
    session().set_time(time_at(x_of(state().time) - event->angleDelta().y() / 30.0));
}

void TimeTrack::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Left: session().set_time(document().change_before(state().time)); break;
    case Qt::Key_Right: session().set_time(document().change_after(state().time)); break;
    case Qt::Key_Home: session().set_time(history().start); break;
    case Qt::Key_End: session().set_time(history().end); break;
    default: Panel::keyPressEvent(event);
    }
}

TimeBar::TimeBar(Session& session)
    : Panel(session, news::time),
      field_(text_field("time_field", "Time", 13)),
      compare_(new QAction(icon(Glyph::compare), "Compare", this)) {
    QHBoxLayout* bar = add_bar(stack_in(this), "footer");
    bar->setSpacing(2);
    const auto add_step = [&](const char* name, Glyph glyph, const char* text, QKeyCombination keys,
                              auto target) {
        auto* action = new QAction(icon(glyph), text, this);
        action->setObjectName(name);
        action->setShortcut(keys);
        connect(action, &QAction::triggered, this,
                [&session, target] { session.change([&](State& next) { next.time = target(next.time); }); });
        addAction(action);
        bar->addWidget(tool_button(action));
    };
    add_step("go_start", Glyph::first, "&Start of the Capture", Qt::ALT | Qt::Key_Home,
             [this](Time) { return history().start; });
    add_step("go_previous", Glyph::previous, "&Previous Change", Qt::ALT | Qt::Key_Left,
             [this](Time now) { return document().change_before(now); });
    add_step("go_next", Glyph::next, "&Next Change", Qt::ALT | Qt::Key_Right,
             [this](Time now) { return document().change_after(now); });
    add_step("go_end", Glyph::last, "&End of the Capture", Qt::ALT | Qt::Key_End,
             [this](Time) { return history().end; });

    field_->setAlignment(Qt::AlignCenter);
    field_->setMinimumWidth(field_->maximumWidth());
    connect(field_, &QLineEdit::returnPressed, this, [this] { go_to_typed_time(); });
    compare_->setObjectName("compare");
    compare_->setCheckable(true);
    compare_->setShortcut(Qt::CTRL | Qt::Key_D);
    compare_->setToolTip(
        "Keep this time, then move the slider to see what differs. Shift-drag moves the kept time.");
    connect(compare_, &QAction::triggered, this, [&session](bool on) {
        session.change([&](State& next) { next.baseline = on ? std::optional(next.time) : std::nullopt; });
    });
    addAction(compare_);

    bar->addSpacing(4);
    bar->addWidget(field_);
    bar->addSpacing(4);
    bar->addWidget(new TimeTrack(session), 1);
    bar->addWidget(tool_button(compare_, true));
}

void TimeBar::refresh(unsigned /*what*/) {
    field_->setText(qt(clock_time(state().time)));
    field_->setToolTip(plain_tooltip(
        qt(iso_time(state().time) + ", " + report::offset_text(history(), state().time) +
           "\nType a time of day in UTC, an ISO 8601 time, seconds from the start, or frame:N")));
    compare_->setChecked(state().baseline.has_value());
}

void TimeBar::go_to_typed_time() {
    try {
        session().set_time(
            resolve(history(), TimeSpec::parse(field_->text().trimmed().toStdString()), state().time));
    } catch (const Error& error) {
        Q_EMIT session().failed(error.what());
    }
    refresh(news::time);
}

}  // namespace lsdbscope::gui
