#pragma once

#include <QTableView>
#include <functional>
#include <optional>

#include "analyzer/report/output/table.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {

struct Cell {
    std::string text;
    Style style = Style::plain;
    std::optional<double> order;       ///< to sort by, in place of the text
    std::optional<Severity> severity;  ///< shown as an icon
};

/// The contents of a table. Cells are asked for as they come into view, so size costs nothing.
struct Rows {
    std::size_t count = 0;
    std::function<Cell(std::size_t row, int column)> cell;
    /// Null keeps all.
    std::function<bool(std::size_t row)> keep;
};

class TableModel;

/// A table that sorts, filters and copies. Rows are always named by their place in `Rows`.
class TableView : public QTableView {
public:
    /// `wide_column` takes the width that the others leave.
    TableView(const char* name, const std::vector<report::Column>& columns, int wide_column);

    void set_rows(Rows rows);
    void set_rows(report::Table table);
    /// The same rows say something else now.
    void cells_changed();
    /// `Rows::keep` answers differently now.
    void refilter();
    void filter_by(QLineEdit* field);
    void set_placeholder(const QString& text);

    /// Null unless just one is selected.
    std::optional<std::size_t> chosen_row() const;
    std::vector<std::size_t> selected_rows() const;
    /// Does not call `on_choose`.
    void choose_row(std::optional<std::size_t> row);

    std::function<void(std::size_t row)> on_choose;
    std::function<void(std::size_t row)> on_activate;
    std::function<void(QMenu& menu, std::size_t row)> on_menu;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    void keeping_choice(const std::function<void()>& rearrange);
    void fit_columns();
    void stretch_wide_column();
    QString selected_text() const;

    TableModel* model_;
    int wide_column_;
    QString placeholder_;
    bool choosing_ = false;
};

}  // namespace lsdbscope::gui
