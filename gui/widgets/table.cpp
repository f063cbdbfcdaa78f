#include "gui/widgets/table.h"

#include <QAbstractTableModel>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <algorithm>
#include <cstring>
#include <memory>

#include "analyzer/base/text.h"

namespace lsdbscope::gui {

class TableModel : public QAbstractTableModel {
public:
    TableModel(std::vector<report::Column> columns, QObject* parent)
        : QAbstractTableModel(parent), columns_(std::move(columns)) {}

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(shown_.size());
    }
    int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(columns_.size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section < 0 || section >= columnCount()) {
            return {};
        }
        if (role == Qt::TextAlignmentRole) {
            return alignment(section);
        }
        return role == Qt::DisplayRole ? qt(columns_[static_cast<std::size_t>(section)].title) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid()) {
            return {};
        }
        const auto cell = [&] { return rows_.cell(source_row(index.row()), index.column()); };
        switch (role) {
        case Qt::DisplayRole: return qt(cell().text);
        case Qt::ToolTipRole: return plain_tooltip(qt(cell().text));
        case Qt::ForegroundRole: return theme().color(cell().style);
        case Qt::TextAlignmentRole: return alignment(index.column());
        case Qt::DecorationRole: return cell().severity ? icon(*cell().severity) : QVariant();
        default: return {};
        }
    }

    void sort(int column, Qt::SortOrder order) override {
        sort_column_ = column;
        sort_order_ = order;
        arrange();
    }

    void set_rows(Rows rows) {
        beginResetModel();
        rows_ = std::move(rows);
        choose_shown();
        endResetModel();
    }

    void set_filter(const QString& text) {
        filter_ = lower_case(text.trimmed().toStdString());
        arrange();
    }

    void arrange() {
        beginResetModel();
        choose_shown();
        endResetModel();
    }

    std::size_t source_row(int row) const { return shown_[static_cast<std::size_t>(row)]; }

    QModelIndex index_of_source(std::size_t row) const {
        const auto found = std::find(shown_.begin(), shown_.end(), row);
        return found == shown_.end() ? QModelIndex() : index(static_cast<int>(found - shown_.begin()), 0);
    }

    bool hides_all() const { return shown_.empty() && rows_.count > 0; }

private:
    QVariant alignment(int column) const {
        const bool right = columns_[static_cast<std::size_t>(column)].align == report::Align::right;
        return (Qt::AlignVCenter | (right ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }

    bool matches(std::size_t row) const {
        for (int column = 0; column < columnCount(); ++column) {
            if (lower_case(rows_.cell(row, column).text).find(filter_) != std::string::npos) {
                return true;
            }
        }
        return false;
    }

    void choose_shown() {
        shown_.clear();
        for (std::size_t row = 0; row < rows_.count; ++row) {
            if ((!rows_.keep || rows_.keep(row)) && (filter_.empty() || matches(row))) {
                shown_.push_back(row);
            }
        }
        if (sort_column_ < 0) {
            return;
        }
        std::vector<Cell> keys(rows_.count);
        for (const std::size_t row : shown_) {
            keys[row] = rows_.cell(row, sort_column_);
        }
        std::stable_sort(shown_.begin(), shown_.end(), [&](std::size_t left, std::size_t right) {
            const Cell& low = keys[sort_order_ == Qt::AscendingOrder ? left : right];
            const Cell& high = keys[sort_order_ == Qt::AscendingOrder ? right : left];
            // strverscmp puts r2 before r10, and 9 before 10.
            return low.order || high.order ? low.order < high.order
                                           : strverscmp(low.text.c_str(), high.text.c_str()) < 0;
        });
    }

    std::vector<report::Column> columns_;
    Rows rows_;
    std::vector<std::size_t> shown_;
    std::string filter_;
    int sort_column_ = -1;
    Qt::SortOrder sort_order_ = Qt::AscendingOrder;
};

TableView::TableView(const char* name, const std::vector<report::Column>& columns, int wide_column)
    : model_(new TableModel(columns, this)), wide_column_(wide_column) {
    setObjectName(name);
    setModel(model_);
    setSelectionBehavior(SelectRows);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);

    QHeaderView* header = horizontalHeader();
    header->setHighlightSections(false);
    header->setResizeContentsPrecision(60);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setSortIndicatorShown(true);
    header->setSortIndicatorClearable(true);
    // A click on a heading sorts; it does not select the column.
    disconnect(header, &QHeaderView::sectionPressed, this, nullptr);
    connect(header, &QHeaderView::sortIndicatorChanged, this, [this](int column, Qt::SortOrder order) {
        keeping_choice([&] { model_->sort(column, order); });
    });
    connect(this, &QAbstractItemView::activated, this, [this](const QModelIndex& index) {
        if (on_activate) {
            on_activate(model_->source_row(index.row()));
        }
    });
    add_copy_action(this, [this] { return selected_text(); });
}

void TableView::set_rows(Rows rows) {
    const QScopedValueRollback quiet(choosing_, true);
    const int scrolled = verticalScrollBar()->value();
    model_->set_rows(std::move(rows));
    fit_columns();
    updateGeometries();
    verticalScrollBar()->setValue(scrolled);
}

void TableView::set_rows(report::Table table) {
    const auto held = std::make_shared<const report::Table>(std::move(table));
    set_rows(Rows{held->rows.size(), [held](std::size_t row, int column) {
                      const auto& span = held->rows[row].at(static_cast<std::size_t>(column));
                      return Cell{span.text(), span.style()};
                  }});
}

void TableView::cells_changed() {
    viewport()->update();
}

void TableView::refilter() {
    keeping_choice([this] { model_->arrange(); });
}

void TableView::filter_by(QLineEdit* field) {
    connect(field, &QLineEdit::textChanged, this,
            [this](const QString& text) { keeping_choice([&] { model_->set_filter(text); }); });
}

void TableView::set_placeholder(const QString& text) {
    placeholder_ = text;
    viewport()->update();
}

std::optional<std::size_t> TableView::chosen_row() const {
    const QItemSelection selection = selectionModel()->selection();
    if (selection.size() != 1 || selection.front().height() != 1) {
        return std::nullopt;
    }
    return model_->source_row(selection.front().top());
}

std::vector<std::size_t> TableView::selected_rows() const {
    std::vector<std::size_t> rows;
    for (const QModelIndex& index : selectionModel()->selectedRows()) {
        rows.push_back(model_->source_row(index.row()));
    }
    std::sort(rows.begin(), rows.end());
    return rows;
}

void TableView::choose_row(std::optional<std::size_t> row) {
    if (row == chosen_row()) {
        return;
    }
    const QScopedValueRollback quiet(choosing_, true);
    const QModelIndex index = row ? model_->index_of_source(*row) : QModelIndex();
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void TableView::keeping_choice(const std::function<void()>& rearrange) {
    const auto chosen = chosen_row();
    const QScopedValueRollback quiet(choosing_, true);
    rearrange();
    choose_row(chosen);
}

void TableView::fit_columns() {
    const int widest = fontMetrics().averageCharWidth() * 44;
    for (int column = 0; column < model_->columnCount(); ++column) {
        const int heading = fontMetrics().horizontalAdvance(
            model_->headerData(column, Qt::Horizontal, Qt::DisplayRole).toString());
        setColumnWidth(column, std::min(widest, std::max(sizeHintForColumn(column), heading + 18) + 8));
    }
    stretch_wide_column();
}

void TableView::stretch_wide_column() {
    const int others = horizontalHeader()->length() - columnWidth(wide_column_);
    setColumnWidth(wide_column_,
                   std::max(viewport()->width() - others, fontMetrics().averageCharWidth() * 14));
}

QString TableView::selected_text() const {
    QModelIndexList rows = selectionModel()->selectedRows();
    std::sort(rows.begin(), rows.end());
    QString text;
    for (const QModelIndex& row : rows) {
        for (int column = 0; column < model_->columnCount(); ++column) {
            text += row.siblingAtColumn(column).data().toString();
            text += column + 1 < model_->columnCount() ? '\t' : '\n';
        }
    }
    return text;
}

void TableView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    paint_placeholder(*this, model_->hides_all() ? "Nothing matches the filter." : placeholder_);
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    stretch_wide_column();
    if (selectionModel()->hasSelection()) {
        scrollTo(currentIndex().siblingAtColumn(0));
    }
}

void TableView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const auto row = chosen_row(); row && on_menu) {
        on_menu(*menu, *row);
        menu->addSeparator();
    }
    menu->addActions(actions());
    menu->addAction("Select &All", this, &QTableView::selectAll);
    menu->popup(event->globalPos());
}

void TableView::keyPressEvent(QKeyEvent* event) {
    // The base class would copy one cell only.
    if (event == QKeySequence::Copy) {
        actions().constFirst()->trigger();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void TableView::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (const auto row = chosen_row(); row && on_choose && !choosing_) {
        on_choose(*row);
    }
}

}  // namespace lsdbscope::gui
