#include "gui/panels/panel.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QToolButton>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/report/findings.h"
#include "analyzer/report/shapes.h"
#include "gui/panels/frames.h"
#include "gui/widgets/table.h"

namespace lsdbscope::gui {
namespace {

/// The findings of the whole capture, and the frames of the chosen one.
class FindingsPanel : public Panel {
public:
    explicit FindingsPanel(Session& session) : Panel(session, news::time | news::finding) {
        auto* list = new QWidget;
        QVBoxLayout* list_column = stack_in(list);
        add_filters(add_bar(list_column));
        list_column->addWidget(table_);
        setFocusProxy(table_);
        table_->on_choose = [this](std::size_t row) { this->session().show_finding(findings()[row]); };
        table_->on_activate = table_->on_choose;
        table_->on_menu = [this](QMenu& menu, std::size_t row) {
            add_frame_actions(menu, this->session(), report::frames_of(findings()[row]));
        };

        auto* side = new QWidget;
        QVBoxLayout* side_column = stack_in(side);
        add_frame_buttons(add_bar(side_column));
        side_column->addWidget(evidence_);
        evidence_->set_placeholder("Select a finding to see the frames that show it.");
        evidence_->on_activate = [this](std::size_t row) {
            show_bytes(this->session(), state().finding->evidence[row].frame, state().finding->routers);
        };
        evidence_->on_menu = [this](QMenu& menu, std::size_t row) {
            add_frame_actions(menu, this->session(), {state().finding->evidence[row].frame});
        };

        stack_in(this)->addWidget(side_by_side({{list, 57}, {side, 43}}));
    }

private:
    enum Column : std::uint8_t { severity, rule, message, start, standing };

    const std::vector<Finding>& findings() const { return document().audit.findings; }

    void add_filters(QHBoxLayout* bar) {
        QLineEdit* filter = filter_field("findings_filter", "Filter findings");
        table_->filter_by(filter);
        least_->setObjectName("findings_severity");
        least_->setAccessibleName("Severity");
        least_->addItems({"All severities", "Warnings and errors", "Errors only"});
        only_active_->setObjectName("findings_active");
        connect(least_, &QComboBox::currentIndexChanged, this, [this] { table_->refilter(); });
        connect(only_active_, &QCheckBox::toggled, this, [this] { table_->refilter(); });
        bar->addWidget(filter);
        bar->addWidget(least_);
        bar->addWidget(only_active_);
        bar->addStretch();
        bar->addWidget(tally_);
    }

    void add_frame_buttons(QHBoxLayout* bar) {
        QLabel* title = brief_label();
        title->setText("Evidence");
        bar->addWidget(title);
        bar->addStretch();
        const auto add = [&](const char* name, const char* text, auto act) {
            auto* action = new QAction(text, this);
            action->setObjectName(name);
            connect(action, &QAction::triggered, this, [this, act] { act(chosen_frames()); });
            bar->addWidget(tool_button(action, true));
            frame_actions_.push_back(action);
        };
        add("show_bytes", "Show Bytes",
            [this](const auto& frames) { show_bytes(session(), frames.front(), state().finding->routers); });
        add("copy_filter", "Copy Filter",
            [this](const auto& frames) { copy_display_filter(session(), frames); });
        add("wireshark", "Open in Wireshark",
            [this](const auto& frames) { open_in_wireshark(session(), frames); });
    }

    std::vector<FrameRef> chosen_frames() const {
        std::vector<FrameRef> frames;
        for (const std::size_t row : evidence_->selected_rows()) {
            add_once(frames, state().finding->evidence[row].frame);
        }
        return frames.empty() ? report::frames_of(*state().finding) : frames;
    }

    Cell cell(const Finding& finding, int column) const {
        const bool active = finding.active_at(state().time);
        const Style style = active ? Style::plain : Style::faint;
        switch (column) {
        case severity:
            return {to_string(finding.severity), report::style_of(finding.severity),
                    -static_cast<double>(finding.severity), finding.severity};
        case rule: return {finding.rule, style};
        case message: return {finding.message, style};
        case start:
            return {clock_time(finding.start()), style, to_seconds(finding.start() - history().start)};
        default: return {active ? "active" : state().time < finding.start() ? "not yet" : "over", style};
        }
    }

    void forget() override {
        table_->set_rows(Rows());
        evidence_->set_rows(Rows());
    }

    void refresh(unsigned what) override {
        if ((what & news::document) != 0) {
            list_findings();
        }
        if ((what & news::time) != 0) {
            only_active_->isChecked() ? table_->refilter() : table_->cells_changed();
        }
        if ((what & news::finding) != 0) {
            list_evidence(state().finding);
        }
    }

    void list_findings() {
        table_->set_rows({findings().size(),
                          [this](std::size_t row, int column) { return cell(findings()[row], column); },
                          [this](std::size_t row) {
                              return static_cast<int>(findings()[row].severity) >= least_->currentIndex() &&
                                     (!only_active_->isChecked() || findings()[row].active_at(state().time));
                          }});
        table_->set_placeholder(qt("No findings: " + counted(document().audit.rules_run, "rule") +
                                   " looked at the whole capture."));
        std::vector<const Finding*> all;
        for (const Finding& finding : findings()) {
            all.push_back(&finding);
        }
        tally_->setText(qt(report::tally_text(all)));
    }

    void list_evidence(const Finding* finding) {
        for (QAction* action : frame_actions_) {
            action->setEnabled(finding != nullptr);
        }
        if (finding == nullptr) {
            table_->choose_row(std::nullopt);
            evidence_->set_rows(Rows());
            return;
        }
        table_->choose_row(static_cast<std::size_t>(finding - findings().data()));
        evidence_->set_rows(
            {finding->evidence.size(), [this, finding](std::size_t row, int column) {
                 const auto& [frame, note] = finding->evidence[row];
                 const std::array cells{report::frame_number(history(), frame), clock_time(frame.time), note};
                 return Cell{cells.at(static_cast<std::size_t>(column))};
             }});
    }

    TableView* table_ =
        new TableView("findings_table", {"Severity", "Rule", "Finding", "Since", "Now"}, message);
    TableView* evidence_ =
        new TableView("evidence_table", {{"Frame", report::Align::right}, "Time", "Shows"}, 2);
    QComboBox* least_ = new QComboBox;
    QCheckBox* only_active_ = new QCheckBox("Active now");
    QLabel* tally_ = brief_label();
    std::vector<QAction*> frame_actions_;
};

}  // namespace

Panel* make_findings_panel(Session& session) {
    return new FindingsPanel(session);
}

}  // namespace lsdbscope::gui
