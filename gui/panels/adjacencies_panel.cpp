#include "gui/panels/panel.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLineEdit>
#include <QSplitter>

#include "analyzer/report/adjacencies.h"
#include "gui/panels/frames.h"
#include "gui/widgets/table.h"

namespace lsdbscope::gui {
namespace {

/// What the hellos say of each pair of neighbors; and of the chosen pair, how that went over time.
class AdjacenciesPanel : public Panel {
public:
    explicit AdjacenciesPanel(Session& session) : Panel(session, news::time) {
        QVBoxLayout* column = stack_in(this);
        QHBoxLayout* bar = add_bar(column);
        QLineEdit* filter = filter_field("adjacencies_filter", "Filter adjacencies");
        only_troubled_->setObjectName("adjacencies_troubled");
        bar->addWidget(filter);
        bar->addWidget(only_troubled_);
        bar->addStretch();
        column->addWidget(side_by_side({{pairs_, 64}, {phases_, 36}}), 1);

        connect(only_troubled_, &QCheckBox::toggled, this, [this] { pairs_->refilter(); });
        pairs_->filter_by(filter);
        setFocusProxy(pairs_);
        pairs_->set_placeholder("The capture holds no hellos.");
        pairs_->on_choose = [this](std::size_t row) { list_phases(pair_in(row)); };
        pairs_->on_activate = [this](std::size_t row) {
            this->session().show_node(NodeId(phase_in(row).routers[0]));
        };
        pairs_->on_menu = [this](QMenu& menu, std::size_t row) {
            add_frame_actions(menu, this->session(), phase_in(row).evidence());
        };
        phases_->set_placeholder("Select an adjacency to see its history.");
    }

private:
    const Adjacencies& adjacencies() const { return document().network.adjacencies(); }
    const Adjacency& pair_in(std::size_t row) const {
        return adjacencies().pairs[static_cast<AdjacencyId>(row)];
    }
    const AdjacencyPhase& phase_in(std::size_t row) const {
        const AdjacencyPhase* phase = pair_in(row).phase_at(state().time);
        return phase != nullptr ? *phase : pair_in(row).phases.front();
    }

    Cell state_cell(const Adjacency& pair, const AdjacencyPhase& phase) const {
        const report::Styled text = report::adjacency_state(adjacencies().segments[pair.segment], phase);
        return {text.text(), text.style()};
    }

    Cell pair_cell(std::size_t row, int column) const {
        const Adjacency& pair = pair_in(row);
        const Segment& segment = adjacencies().segments[pair.segment];
        const AdjacencyPhase& phase = phase_in(row);
        switch (column) {
        case 0: return {segment.name};
        case 1:
        case 2: {
            const auto router = report::router_of(phase, column == 1 ? 0 : 1);
            return {router ? history().name(*router) : ""};
        }
        case 3: return {report::adjacency_scope(segment, pair, phase)};
        case 4: return state_cell(pair, phase);
        case 5: return {clock_time(phase.from), Style::plain, to_seconds(phase.from - history().start)};
        default: return {reason_of(history(), phase)};
        }
    }

    void forget() override {
        pairs_->set_rows(Rows());
        phases_->set_rows(Rows());
    }

    void refresh(unsigned what) override {
        if ((what & news::document) == 0) {
            pairs_->refilter();
            return;
        }
        pairs_->set_rows({adjacencies().pairs.size(),
                          [this](std::size_t row, int column) { return pair_cell(row, column); },
                          [this](std::size_t row) {
                              const AdjacencyPhase* phase = pair_in(row).phase_at(state().time);
                              return phase != nullptr && !(only_troubled_->isChecked() && phase->healthy());
                          }});
    }

    void list_phases(const Adjacency& pair) {
        phases_->set_rows({pair.phases.size(), [this, &pair](std::size_t row, int column) {
                               const AdjacencyPhase& phase = pair.phases[row];
                               return column == 0   ? Cell{clock_time(phase.from), Style::plain, row}
                                      : column == 1 ? state_cell(pair, phase)
                                                    : Cell{reason_of(history(), phase)};
                           }});
        phases_->on_choose = [this, &pair](std::size_t row) { session().set_time(pair.phases[row].from); };
        phases_->on_menu = [this, &pair](QMenu& menu, std::size_t row) {
            add_frame_actions(menu, session(), pair.phases[row].evidence());
        };
    }

    TableView* pairs_ = new TableView("adjacencies_table",
                                      {"Link", "Router", "Neighbor", "For", "State", "Since", "Reason"}, 6);
    TableView* phases_ = new TableView("phases_table", {"From", "State", "Reason"}, 2);
    QCheckBox* only_troubled_ = new QCheckBox("Only those in trouble");
};

}  // namespace

Panel* make_adjacencies_panel(Session& session) {
    return new AdjacenciesPanel(session);
}

}  // namespace lsdbscope::gui
