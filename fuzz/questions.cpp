#include "fuzz/questions.h"

#include "analyzer/drawing/transplant.h"
#include "analyzer/report/adjacencies.h"
#include "analyzer/report/boundaries.h"
#include "analyzer/report/comparison.h"
#include "analyzer/report/hierarchy.h"
#include "analyzer/report/html/page.h"
#include "analyzer/report/lsdb.h"
#include "analyzer/report/path.h"
#include "analyzer/report/routes.h"
#include "analyzer/report/slices.h"
#include "analyzer/report/summary.h"
#include "analyzer/report/timeline.h"
#include "analyzer/report/topology/topology.h"
#include "analyzer/report/zones.h"

namespace lsdbscope::fuzz {
namespace {

struct Question {
    const Network& network;
    const History& history;
    const Audit& audit;
    Time time;
};

template <typename Report>
void write_all(const Report& answer) {
    report::Output output;
    report::TextWriter text(output, {.width = 80});
    write_text(text, answer);
    report::JsonWriter json(output);
    json.object([&] { write_json(json, answer); });
    write_csv(output, to_table(answer));
}

void ask_for_databases(const Question& of) {
    report::LsdbReport answer{.history = of.history, .time = of.time, .instances = true, .detail = true};
    for (const Database& database : of.history.databases) {
        for (const EntryId id : database.entries) {
            if (of.history.entries[id].version_at(of.time) != nullptr) {
                answer.entries.push_back(&of.history.entries[id]);
            }
        }
    }
    write_all(answer);
    write_all(report::SummaryReport{of.history, of.time, take_census(of.history, of.time), {}});
}

void ask_for_adjacencies(const Question& of) {
    const Adjacencies& all = of.network.adjacencies();
    report::AdjacenciesReport answer{
        .history = of.history, .adjacencies = all, .time = of.time, .with_history = true};
    for (const Segment& segment : all.segments) {
        for (const AdjacencyId id : segment.adjacencies) {
            if (all.pairs[id].phase_at(of.time) != nullptr) {
                answer.pairs.push_back(&all.pairs[id]);
            }
        }
    }
    write_all(answer);
}

void ask_for_routes(const Question& of) {
    const std::vector<Router>& routers = of.history.routers;
    for (const auto slice : {std::optional<Aii>(), std::optional<Aii>(100)}) {
        const Routing routing(of.network, {.at = of.time, .slice = slice});
        for (std::size_t i = 0; i < routers.size(); i += 1 + routers.size() / 3) {
            write_all(report::RoutesReport{routing, routers[i].id, routing.routes(routers[i].id), {}});
            const Path path = trace_path(routing, routers[i].id, {routers.back().id});
            write_all(report::PathReport{.routing = routing,
                                         .path = path,
                                         .back = trace_path(routing, routers.back().id, {routers[i].id}),
                                         .backups = find_backups(routing, path, 1)});
        }
    }
}

void ask_for_timeline(const Question& of) {
    const Timeline timeline = build_timeline(of.network);
    report::TimelineReport answer{.network = of.network,
                                  .timeline = timeline,
                                  .incidents = report::select_incidents(timeline, {.minor = true}),
                                  .verbose = true};
    measure_incidents(answer);
    write_all(answer);
}

void ask_for_extensions(const Question& of) {
    report::ZonesReport zones{.zones = of.network.zones(), .time = of.time};
    for (const ZoneSummary& zone : zones_at(zones.zones, of.time)) {
        zones.items.push_back(
            {zone, zone_story(zones.zones, zone),
             zone.zone != nullptr ? find_detours(of.network, *zone.zone, of.time, 3) : Detours()});
    }
    write_all(zones);
    write_all(report::HierarchyReport{of.history, of.time, hierarchy_at(of.history, of.time), true});
    write_all(report::SlicesReport{of.history, of.time, slices_at(of.history, of.time), true});
    write_all(report::BoundariesReport{.history = of.history,
                                       .time = of.time,
                                       .boundaries = boundaries_at(of.history, of.time),
                                       .verbose = true});
}

void ask_for_differences(const Question& of) {
    const Snapshot before{&of.network, of.history.start + (of.time - of.history.start) / 2,
                          of.audit.findings};
    const Snapshot after{&of.network, of.time, of.audit.findings};
    write_all(report::ComparisonReport{
        .before = before, .after = after, .comparison = compare_snapshots(before, after)});

    const Atlas atlas(of.network);
    Drawing outside = draw(atlas, of.time, ZoneView::outside);
    mark_findings(outside, of.audit.findings);
    report::Output output;
    report::write_dot(output, {outside, of.audit.findings});
    report::write_graphml(output, {outside, of.audit.findings});
    compare_drawings(transplant(draw(atlas, before.time), atlas).drawing, outside);
}

void ask_for_report(const Question& of) {
    report::AuditReport answer{.history = of.history, .time = of.time, .audit = of.audit, .verbose = true};
    for (const Finding& finding : of.audit.findings) {
        answer.findings.push_back(&finding);
    }
    write_all(answer);
    report::html_report(of.network, of.audit, of.time, {.use_graphviz = false});
}

}  // namespace

void ask(const Network& network, const Audit& audit, std::size_t choice) {
    constexpr std::array questions{ask_for_databases,  ask_for_adjacencies, ask_for_routes, ask_for_timeline,
                                   ask_for_extensions, ask_for_differences, ask_for_report};
    const History& history = network.history();
    const Time time = choice % 2 == 0 ? history.end : history.start + (history.end - history.start) / 2;
    questions.at(choice % questions.size())({network, history, audit, time});
}

}  // namespace lsdbscope::fuzz
