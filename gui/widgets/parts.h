#pragma once

#include <QStringList>
#include <functional>
#include <string_view>

#include "gui/widgets/icons.h"

class QAbstractItemView;
class QAction;
class QHBoxLayout;
class QLabel;
class QLineEdit;
class QSplitter;
class QToolButton;
class QVBoxLayout;
class QWidget;

/// Small pieces that every panel is made of. Qt takes text that looks like HTML for HTML; hostnames and file
/// names come from strangers, so labels, tooltips and menu entries are made here and nowhere else.
namespace lsdbscope::gui {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// Plain text, whatever it is given later. `tone` is "faint", "error" or null.
QLabel* plain_label(const QString& text = {}, const char* tone = nullptr);
/// Faint, and cut short with an ellipsis where there is no room.
QLabel* brief_label();
/// Plain text, wrapped and selectable.
QLabel* paragraph(const QString& text = {}, const char* tone = nullptr);
/// A tooltip has no plain mode, so the text is escaped.
QString plain_tooltip(const QString& text);
/// For menus and buttons, where "&" would mark a shortcut.
QString plain_caption(QString text);
/// A file's name without its folder, safe to show.
QString file_caption(const QString& path);
/// "east.pcap + west.pcap"
QString captures_caption(const QStringList& paths);
QString captures_caption(const std::vector<std::string>& paths);

QFont scaled_font(QFont font, double factor, bool bold = false);
QFont fixed_font();

/// Gives the widget one of the style sheet's backgrounds.
void set_surface(QWidget* widget, const char* surface);
/// A layout without margins or gaps.
QVBoxLayout* stack_in(QWidget* parent);
/// Adds a strip for controls to `column`.
QHBoxLayout* add_bar(QVBoxLayout* column, const char* surface = "bar");
QSplitter* side_by_side(std::initializer_list<std::pair<QWidget*, int>> widgets_and_shares);
QLineEdit* text_field(const char* name, const QString& placeholder, int characters);
QLineEdit* filter_field(const char* name, const QString& placeholder);
QToolButton* tool_button(QAction* action, bool with_text = false);

/// Ctrl+C and the action that is returned put the text on the clipboard.
QAction* add_copy_action(QWidget* widget, std::function<QString()> text);
/// What an empty view says in place of rows.
void paint_placeholder(QAbstractItemView& view, const QString& text);

}  // namespace lsdbscope::gui
