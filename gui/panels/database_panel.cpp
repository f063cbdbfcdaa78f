#include "gui/panels/panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

#include "analyzer/base/text.h"
#include "analyzer/report/detail/detail.h"
#include "analyzer/report/lsdb.h"
#include "analyzer/report/shapes.h"
#include "gui/panels/frames.h"
#include "gui/widgets/hex_view.h"
#include "gui/widgets/outline.h"
#include "gui/widgets/table.h"

namespace lsdbscope::gui {
namespace {

bool is_remarkable(const report::Detail& detail) {
    return detail.kind == report::Detail::Kind::draft || detail.kind == report::Detail::Kind::problem ||
           std::any_of(detail.children.begin(), detail.children.end(), is_remarkable);
}

/// Only the drafts' TLVs and the problems start unfolded.
Item item_of(const report::Detail& detail) {
    constexpr std::array styles{Style::plain, Style::note, Style::warning, Style::error};
    Item item{.label = detail.label,
              .value = detail.value,
              .style = styles.at(index_of(detail.kind)),
              .bytes = detail.at,
              .open = is_remarkable(detail)};
    for (const report::Detail& child : detail.children) {
        item.add(item_of(child));
    }
    return item;
}

/// The entries of one database; and of the chosen one, its decoded bytes and its instances over time.
class DatabasePanel : public Panel {
public:
    explicit DatabasePanel(Session& session) : Panel(session, news::time | news::instance) {
        stack_in(this)->addWidget(side_by_side({{make_list(), 40}, {make_entry_side(), 60}}));
    }

private:
    enum Column : std::uint8_t { id, router, sequence, content };

    QWidget* make_list() {
        auto* list = new QWidget;
        QVBoxLayout* column = stack_in(list);
        QHBoxLayout* bar = add_bar(column);
        QLineEdit* filter = filter_field("entries_filter", "Filter entries");
        databases_->setObjectName("database_choice");
        databases_->setAccessibleName("Database");
        databases_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        databases_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        databases_->setMaximumWidth(fontMetrics().averageCharWidth() * 36);
        bar->addWidget(databases_);
        bar->addWidget(filter);
        bar->addStretch();
        column->addWidget(entries_);
        setFocusProxy(entries_);
        entries_->filter_by(filter);
        entries_->set_placeholder("The capture holds no LSP or LSA.");
        entries_->on_choose = [this](std::size_t row) { choose_entry(entry_in(row)); };
        entries_->on_activate = [this](std::size_t row) { session().show_node(entry_in(row).key.node()); };
        connect(databases_, &QComboBox::activated, this, [this](int index) {
            list_entries(static_cast<DatabaseId>(index));
            choose_first_entry();
        });
        return list;
    }

    QWidget* make_entry_side() {
        auto* side = new QWidget;
        QVBoxLayout* column = stack_in(side);
        QHBoxLayout* bar = add_bar(column);
        bar->setContentsMargins(0, 4, 8, 1);
        auto* tabs = new QTabBar;
        tabs->setObjectName("entry_tabs");
        tabs->setUsesScrollButtons(false);
        tabs->addTab("Decoded");
        tabs->addTab("Instances");
        title_->setObjectName("entry_title");
        bar->addWidget(tabs);
        bar->addStretch();
        bar->addWidget(title_);

        auto* pages = new QStackedWidget;
        pages->addWidget(side_by_side({{tree_, 66}, {bytes_, 34}}));
        pages->addWidget(side_by_side({{instances_, 48}, {changes_, 52}}));
        column->addWidget(pages);
        connect(tabs, &QTabBar::currentChanged, pages, &QStackedWidget::setCurrentIndex);

        tree_->set_placeholder("Nothing of this entry had been captured by this time.");
        tree_->on_choose = [this](const Item& item) { bytes_->mark(item.bytes); };
        tree_->on_menu = [this](QMenu& menu, const Item&) {
            add_frame_actions(menu, session(), {shown_->first.frame});
        };
        bytes_->on_click = [this](std::uint32_t offset) { tree_->choose_byte(offset); };
        instances_->on_choose = [this](std::size_t row) {
            const Instance& instance = instance_in(row);
            session().change([&](State& next) {
                next.instance = &instance;
                next.time = instance.first.frame.time;
            });
        };
        instances_->on_menu = [this](QMenu& menu, std::size_t row) {
            add_frame_actions(menu, session(), {instance_in(row).first.frame});
        };
        return side;
    }

    const Entry& entry_in(std::size_t row) const { return history().entries[database_->entries[row]]; }
    const Instance& instance_in(std::size_t row) const { return history().instances[entry_->instances[row]]; }

    void forget() override {
        database_ = nullptr;
        entry_ = nullptr;
        entries_->set_rows(Rows());
        instances_->set_rows(Rows());
        databases_->clear();
        decode(nullptr);
    }

    void refresh(unsigned what) override {
        if ((what & news::document) != 0 && !history().databases.empty()) {
            for (const Database& database : history().databases) {
                databases_->addItem(qt(database.name));
            }
            list_entries(state().database.value_or(DatabaseId()));
            choose_first_entry();
        }
        entries_->cells_changed();
        // An instance that was asked for stays until time moves; from then on the entry follows the slider.
        if (const Instance* wanted = state().instance) {
            reveal(*wanted);
            session().change([](State& next) { next.instance = nullptr; });
        } else if ((what & news::time) != 0 && entry_ != nullptr) {
            decode_current();
        }
    }

    Cell entry_cell(const Entry& entry, int column) const {
        const Version* version = entry.version_at(state().time);
        const Style style = version != nullptr && version->live() ? Style::plain : Style::faint;
        switch (column) {
        case id:
            return {entry.key.protocol == Protocol::isis
                        ? report::entry_id(entry.key)
                        : report::entry_type(entry.key) + " " + report::entry_id(entry.key),
                    style};
        case router: return {history().name(entry.key.originator()), style};
        case sequence: return {version != nullptr ? report::hex(version->instance->sequence, 8) : "", style};
        default:
            if (version == nullptr) {
                return {entry.versions.empty() ? "named, but not captured" : "not seen yet", style};
            }
            return {report::entry_gist(history(), entry.key, *version).text(), style};
        }
    }

    void list_entries(DatabaseId database) {
        databases_->setCurrentIndex(static_cast<int>(database));
        database_ = &history().databases[database];
        entries_->set_rows({database_->entries.size(), [this](std::size_t row, int column) {
                                return entry_cell(entry_in(row), column);
                            }});
    }

    void choose_first_entry() {
        if (!database_->entries.empty()) {
            entries_->choose_row(0);
            choose_entry(entry_in(0));
        }
    }

    void choose_entry(const Entry& entry) {
        list_instances(entry);
        decode_current();
    }

    void reveal(const Instance& instance) {
        const Entry& entry = history().entry_of(instance);
        if (database_ != &history().databases[entry.database]) {
            list_entries(entry.database);
        }
        const auto& listed = database_->entries;
        entries_->choose_row(static_cast<std::size_t>(
            std::find(listed.begin(), listed.end(), instance.entry) - listed.begin()));
        if (entry_ != &entry) {
            list_instances(entry);
        }
        decode(&instance);
    }

    /// The captured instance that was seen before this one; or null.
    const Instance* predecessor(std::size_t row) const {
        while (row > 0) {
            if (instance_in(--row).captured()) {
                return &instance_in(row);
            }
        }
        return nullptr;
    }

    Cell verdict(std::size_t row) const {
        const Instance& instance = instance_in(row);
        const Instance* before = predecessor(row);
        if (!instance.captured()) {
            return {"not captured", Style::faint};
        }
        if (instance.withdrawn) {
            return {entry_->key.protocol == Protocol::isis ? "purge" : "flush", Style::warning};
        }
        if (before == nullptr) {
            return {"first seen"};
        }
        if (!before->withdrawn && !is_newer(entry_->key.protocol, instance, *before)) {
            return {"older", Style::warning};
        }
        return instance.advert() == before->advert() ? Cell{"refresh", Style::faint} : Cell{"change"};
    }

    void list_instances(const Entry& entry) {
        entry_ = &entry;
        instances_->set_rows({entry.instances.size(), [this](std::size_t row, int column) -> Cell {
                                  const Instance& instance = instance_in(row);
                                  switch (column) {
                                  case 0: return {clock_time(instance.first.frame.time), Style::plain, row};
                                  case 1: return {report::frame_number(history(), instance.first.frame)};
                                  case 2: return {report::hex(instance.sequence, 8)};
                                  case 3: return {std::to_string(instance.copies)};
                                  default: return verdict(row);
                                  }
                              }});
    }

    void decode_current() {
        const Version* version = entry_->version_at(state().time);
        decode(version != nullptr ? version->instance : nullptr);
    }

    void decode(const Instance* instance) {
        if (std::exchange(shown_, instance) == instance) {
            return;
        }
        if (instance == nullptr) {
            title_->clear();
            tree_->set_items({});
            changes_->set_items({});
            bytes_->set_bytes({});
            instances_->choose_row(std::nullopt);
            return;
        }
        const report::Detail detail = report::describe(history(), *instance);
        title_->setText(qt(to_string(entry_->key) + ", sequence " + report::hex(instance->sequence, 8) +
                           ", frame " + report::frame_number(history(), instance->first.frame)));
        tree_->set_items(item_of(detail));
        bytes_->set_bytes(report::bytes_without_secrets(history(), *instance));

        const auto& all = entry_->instances;
        const auto row = static_cast<std::size_t>(
            std::find(all.begin(), all.end(), history().instances.id_of(*instance)) - all.begin());
        instances_->choose_row(row);
        list_changes(instance->captured() ? predecessor(row) : nullptr, detail);
    }

    void list_changes(const Instance* before, const report::Detail& after) {
        Item root;
        if (before != nullptr) {
            for (const auto& change : report::changes_between(report::describe(history(), *before), after)) {
                if (change.before && change.after) {
                    root.add({change.what, *change.before + " → " + *change.after, Style::warning});
                } else if (change.after) {
                    root.add({"+ " + change.what, *change.after, Style::good});
                } else {
                    root.add({"− " + change.what, change.before.value_or(""), Style::error});
                }
            }
        }
        changes_->set_placeholder(before != nullptr ? "It says the same as the instance before it."
                                                    : "There is no earlier instance to compare with.");
        changes_->set_items(std::move(root));
    }

    QComboBox* databases_ = new QComboBox;
    QLabel* title_ = brief_label();
    TableView* entries_ = new TableView("entries_table", {"ID", "Router", "Sequence", "Content"}, content);
    TableView* instances_ = new TableView(
        "instances_table",
        {"First seen", {"Frame", report::Align::right}, "Sequence", {"Copies", report::Align::right}, "Kind"},
        4);
    OutlineView* tree_ = new OutlineView("entry_tree", 0.5);
    OutlineView* changes_ = new OutlineView("entry_changes", 0.62);
    HexView* bytes_ = new HexView;

    const Database* database_ = nullptr;
    const Entry* entry_ = nullptr;
    const Instance* shown_ = nullptr;
};

}  // namespace

Panel* make_database_panel(Session& session) {
    return new DatabasePanel(session);
}

}  // namespace lsdbscope::gui
