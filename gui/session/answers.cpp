#include "gui/session/answers.h"

#include <future>
#include <thread>

#include "analyzer/base/error.h"

namespace lsdbscope::gui {
namespace {

/// The end of other captures: all of it, or the database of the same name.
Transplant drawn_from(const Document& other, const Atlas& atlas, const State& state) {
    const History& history = other.history();
    if (!state.database) {
        return transplant(draw(other.atlas, history.end, state.zone_view), atlas);
    }
    for (const Database& database : history.databases) {
        if (database.name == atlas.history().databases[*state.database].name) {
            const Atlas part(other.network, history.databases.id_of(database));
            return transplant(draw(part, history.end, state.zone_view), atlas);
        }
    }
    return {};
}

}  // namespace

Moment::Moment(std::shared_ptr<const Document> source, const State& state,
               std::shared_ptr<const Atlas> reusable)
    : document(std::move(source)),
      picture(state.picture),
      database(state.database),
      atlas(std::move(reusable)),
      against(state.against) {
    if (!database) {
        atlas = {document, &document->atlas};
    } else if (!atlas) {
        atlas = std::make_shared<const Atlas>(document->network, database);
    }
    // In a large network the drawing takes as long as a diagram's own model, so each gets a core.
    auto drawn = std::async(is_diagram(picture) ? std::launch::async : std::launch::deferred,
                            [&] { draw_and_mark(state); });
    if (picture == Page::hierarchy) {
        hierarchy = hierarchy_at(document->history(), state.time, document->rivals);
    } else if (picture == Page::boundaries) {
        boundaries = boundaries_at(document->history(), state.time, state.viewpoint);
        if (const auto& [from, to] = state.domains; from && to && from != to) {
            between = {*from, *to};
            sequences = domain_sequences(boundaries, *from, *to);
        }
    }
    drawn.get();
}

void Moment::draw_and_mark(const State& state) {
    if (!state.compares()) {
        drawing = draw(*atlas, state.time, state.zone_view);
        mark_findings(drawing, document->audit.findings);
        return;
    }
    auto earlier = std::async(std::launch::async, [&] {
        return against ? drawn_from(*against, *atlas, state)
                       : Transplant{draw(*atlas, *state.baseline, state.zone_view)};
    });
    drawing = draw(*atlas, state.time, state.zone_view);
    Transplant other = earlier.get();
    drawing = compare_drawings(other.drawing, std::move(drawing));
    strangers = std::move(other.strangers);
}

Paths::Paths(std::shared_ptr<const Document> source, const State& state)
    : document(std::move(source)), options(state.routing_options()) {
    const Routing routing(document->network, options);
    there = trace_path(routing, *state.from, *state.to);
    caveats = routing.caveats();
    if (state.to->router) {
        back = trace_path(routing, *state.to->router, {.router = state.from});
    }
    if (!options.what_if.empty()) {
        RoutingOptions real = options;
        real.what_if = {};
        unchanged = trace_path(Routing(document->network, real), *state.from, *state.to);
    }
}

std::optional<Snapshot> earlier_side(const Document& document, const State& state) {
    if (state.against) {
        return state.against->snapshot(state.against->history().end);
    }
    return state.baseline ? std::optional(document.snapshot(*state.baseline)) : std::nullopt;
}

void await_rest(const Document& document, const std::function<bool()>& stopped) {
    using namespace std::chrono_literals;
    constexpr std::size_t many_routers = 500;
    const auto rest = document.history().routers.size() > many_routers ? 300ms : 0ms;
    for (auto waited = 0ms; waited < rest && !stopped(); waited += 10ms) {
        std::this_thread::sleep_for(10ms);
    }
    if (stopped()) {
        throw Cancelled();
    }
}

}  // namespace lsdbscope::gui
