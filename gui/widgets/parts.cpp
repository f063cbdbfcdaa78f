#include "gui/widgets/parts.h"

#include <QAbstractItemView>
#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QFileInfo>
#include <QFontDatabase>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QSplitter>
#include <QStyle>
#include <QToolButton>

#include "analyzer/base/text.h"

namespace lsdbscope::gui {
namespace {

/// Stacks its parts when its panel is docked at the side of the window.
class TurningSplitter : public QSplitter {
    /// Having been stacked for a moment must not keep the panel tall.
    QSize minimumSizeHint() const override {
        int tallest = 0;
        for (int index = 0; index < count(); ++index) {
            tallest = std::max(tallest, widget(index)->minimumSizeHint().height());
        }
        return {QSplitter::minimumSizeHint().width(), tallest};
    }

    void resizeEvent(QResizeEvent* event) override {
        const bool narrow =
            width() < count() * fontMetrics().averageCharWidth() * 52 && width() < 2 * height();
        setOrientation(narrow || 4 * width() < 5 * height() ? Qt::Vertical : Qt::Horizontal);
        QSplitter::resizeEvent(event);
    }
};

class BriefLabel : public QLabel {
    QSize minimumSizeHint() const override { return {1, QLabel::minimumSizeHint().height()}; }

    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(theme().faint);
        painter.drawText(contentsRect(), Qt::AlignVCenter,
                         fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
    }
};

/// As wide as it may be, unless the panel is narrow.
class YieldingField : public QLineEdit {
    QSize sizeHint() const override { return {maximumWidth(), QLineEdit::sizeHint().height()}; }
};

}  // namespace

QLabel* plain_label(const QString& text, const char* tone) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setProperty("tone", tone);
    return label;
}

QLabel* brief_label() {
    auto* label = new BriefLabel;
    label->setTextFormat(Qt::PlainText);
    return label;
}

QLabel* paragraph(const QString& text, const char* tone) {
    QLabel* label = plain_label(text, tone);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setMinimumWidth(1);
    return label;
}

QString plain_tooltip(const QString& text) {
    const char* wrapping = text.size() > 80 && !text.contains('\n') ? "pre-wrap" : "pre";
    return text.isEmpty() ? text
                          : QString("<p style='white-space:%1'>%2</p>").arg(wrapping, text.toHtmlEscaped());
}

QString plain_caption(QString text) {
    return text.replace('&', "&&");
}

QString file_caption(const QString& path) {
    return path == "-" ? "standard input" : qt(printable(QFileInfo(path).fileName().toStdString()));
}

QString captures_caption(const QStringList& paths) {
    QStringList names;
    for (const QString& path : paths.mid(0, 3)) {
        names.append(file_caption(path));
    }
    return names.join(" + ") + (paths.size() > 3 ? QString(" + %1 more").arg(paths.size() - 3) : "");
}

QString captures_caption(const std::vector<std::string>& paths) {
    QStringList texts;
    std::transform(paths.begin(), paths.end(), std::back_inserter(texts),
                   [](const std::string& path) { return qt(printable(path)); });
    return captures_caption(texts);
}

QFont scaled_font(QFont font, double factor, bool bold) {
    font.setPointSizeF(QFontInfo(font).pointSizeF() * factor);
    font.setBold(bold);
    return font;
}

QFont fixed_font() {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setPointSizeF(QFontInfo(QApplication::font()).pointSizeF());
    return font;
}

void set_surface(QWidget* widget, const char* surface) {
    widget->setAttribute(Qt::WA_StyledBackground);
    const bool restyled = widget->property("surface").isValid();
    widget->setProperty("surface", surface);
    if (restyled) {
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

QVBoxLayout* stack_in(QWidget* parent) {
    auto* column = new QVBoxLayout(parent);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    return column;
}

QHBoxLayout* add_bar(QVBoxLayout* column, const char* surface) {
    auto* bar = new QWidget;
    set_surface(bar, surface);
    column->addWidget(bar);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(8, 4, 8, 5);
    row->setSpacing(6);
    // Bars side by side are equally high, whatever is in them.
    row->addStrut(bar->fontMetrics().height() + 11);
    return row;
}

QSplitter* side_by_side(std::initializer_list<std::pair<QWidget*, int>> widgets_and_shares) {
    auto* splitter = new TurningSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->setHandleWidth(1);
    QList<int> sizes;
    for (const auto& [widget, share] : widgets_and_shares) {
        splitter->addWidget(widget);
        sizes.append(share * 100);
    }
    splitter->setSizes(sizes);
    return splitter;
}

QLineEdit* text_field(const char* name, const QString& placeholder, int characters) {
    auto* field = new YieldingField;
    field->setObjectName(name);
    field->setProperty("boxed", true);
    field->setPlaceholderText(placeholder);
    field->setAccessibleName(placeholder);
    const int digit = field->fontMetrics().horizontalAdvance('0');
    field->setMaximumWidth(digit * characters + 16);
    field->setMinimumWidth(digit * std::min(characters, 10) + 16);
    field->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return field;
}

QLineEdit* filter_field(const char* name, const QString& placeholder) {
    QLineEdit* field = text_field(name, placeholder, 26);
    field->addAction(icon(Glyph::search, Style::faint), QLineEdit::LeadingPosition);
    field->setClearButtonEnabled(true);
    return field;
}

QToolButton* tool_button(QAction* action, bool with_text) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setFocusPolicy(Qt::TabFocus);
    button->setToolButtonStyle(with_text ? Qt::ToolButtonTextBesideIcon : Qt::ToolButtonIconOnly);
    return button;
}

QAction* add_copy_action(QWidget* widget, std::function<QString()> text) {
    auto* action = new QAction("&Copy", widget);
    action->setObjectName("copy");
    action->setShortcut(QKeySequence::Copy);
    action->setShortcutContext(Qt::WidgetShortcut);
    QObject::connect(action, &QAction::triggered, widget,
                     [text = std::move(text)] { QApplication::clipboard()->setText(text()); });
    widget->addAction(action);
    return action;
}

void paint_placeholder(QAbstractItemView& view, const QString& text) {
    if (view.model()->rowCount() == 0) {
        QPainter painter(view.viewport());
        painter.setPen(theme().faint);
        painter.drawText(view.viewport()->rect().adjusted(24, 8, -24, -8), Qt::AlignCenter | Qt::TextWordWrap,
                         text);
    }
}

}  // namespace lsdbscope::gui
