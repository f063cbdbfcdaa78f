#include "gui/panels/panel.h"

#include <QBoxLayout>

#include "gui/panels/frames.h"
#include "gui/panels/outlines.h"

namespace lsdbscope::gui {
namespace {

/// A selection and a diagram are told from the picture's own answer. The rest is worked out beside it, so
/// that neither waits for the other.
bool needs_moment(const State& state) {
    return state.pick || is_diagram(state.picture);
}

Item details_of(const Document& document, const State& state, const Moment* moment,
                const DetourSearch& search = {}) {
    Item root{page_names.at(index_of(state.picture))};
    if (const auto& pick = state.pick) {
        root.label = to_string(pick->node) + (pick->far_end ? to_string(*pick->far_end) : "");
        outline_pick(root, *moment, *pick);
        return root;
    }
    if (state.finding != nullptr) {
        root.label += state.finding->message;
        outline_finding(root, document.history(), *state.finding, state.time);
    }
    switch (state.picture) {
    case Page::zones: outline_zones(root, document.network, state.time, search); break;
    case Page::hierarchy: outline_hierarchy(root, *moment); break;
    case Page::slices: outline_slices(root, document.history(), state.time, state.slice); break;
    case Page::boundaries: outline_boundaries(root, *moment); break;
    default: outline_capture(root, document, state.time, state.database);
    }
    return root;
}

/// Says in words what is selected, or else what the picture shows.
class DetailsPanel : public Panel {
public:
    explicit DetailsPanel(Session& session)
        : Panel(session,
                news::time | news::picture | news::moment | news::pick | news::finding | news::slice),
          job_([&session](const QString& message) { Q_EMIT session.failed(message); }),
          detouring_([&session](const QString& message) { Q_EMIT session.failed(message); }) {
        set_surface(this, "page");
        QVBoxLayout* column = stack_in(this);
        column->setContentsMargins(4, 6, 0, 0);
        column->addWidget(outline_);
        connect_outline(*outline_, session);
        setMinimumWidth(fontMetrics().averageCharWidth() * 36);
    }

    QSize sizeHint() const override { return {fontMetrics().averageCharWidth() * 52, 300}; }

private:
    void forget() override {
        job_.cancel();
        detouring_.cancel();
        outline_->set_items({});
    }

    void refresh(unsigned what) override {
        const unsigned idle = needs_moment(state()) ? news::time : news::moment;
        if (what == idle) {
            return;
        }
        detouring_.cancel();
        if ((what & ~(news::time | news::moment)) != 0) {
            job_.cancel();
        }
        const auto& moment = session().moment();
        if (needs_moment(state()) && (!moment || moment->picture != state().picture)) {
            return;  // the right one is on its way
        }
        job_.follow_with(
            [this, source = session().document(), question = state(), moment](const Job::Stopped&) {
                return [this, time = question.time, root = details_of(*source, question, moment.get())] {
                    outline_->set_items(root);
                    if (state().picture == Page::zones && !state().pick && state().time == time) {
                        add_detours();
                    }
                };
            });
    }

    void add_detours() {
        if (document().network.zones().all().empty()) {
            return;
        }
        detouring_.restart([this, source = session().document(),
                            question = state()](const Job::Stopped& stopped) {
            await_rest(*source, stopped);
            const auto search = [&](const Zone& zone) {
                return stopped() ? Detours() : find_detours(source->network, zone, question.time);
            };
            return
                [this, root = details_of(*source, question, nullptr, search)] { outline_->set_items(root); };
        });
    }

    OutlineView* outline_ = new OutlineView("details_outline", 0.38);
    Job job_;
    Job detouring_;
};

}  // namespace

Panel* make_details_panel(Session& session) {
    return new DetailsPanel(session);
}

}  // namespace lsdbscope::gui
