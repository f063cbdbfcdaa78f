#include "analyzer/report/path.h"

#include "analyzer/base/containers.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/routing_options.h"

namespace lsdbscope::cli {
namespace {

int run_path(Session& session) {
    const Arguments& arguments = session.arguments();
    RoutingOptions options = read_routing_options(session);
    const Routing routing(session.network(), std::move(options));
    const RouterId from = session.router(*arguments.value("--from"));
    const Destination to = find_destination(session.history(), *arguments.value("--to"));
    report::PathReport answer{
        .routing = routing, .path = trace_path(routing, from, to), .verbose = arguments.has("--verbose")};
    // A route points into its Routing.
    const Routing before = unchanged(routing);
    if (!routing.options().what_if.empty()) {
        answer.unchanged = trace_path(before, from, to);
    }
    if (!arguments.has("--brief") && answer.path.metric) {
        answer.backups = find_backups(routing, answer.path);
    }
    if (!arguments.has("--brief") && to.router && to.router != from) {
        answer.back = trace_path(routing, *to.router, {from});
    }
    std::vector<DatabaseId> databases;
    for (const PathHop& hop : answer.path.hops) {
        append(databases, databases_of(routing, hop.router));
    }
    session.warn_of_gaps(databases);
    session.show(answer);
    return exit_done;
}

}  // namespace

Command path_command() {
    return {
        .name = "path",
        .summary = "The way from a router to a router or address, hop by hop",
        .description =
            "Follows traffic hop by hop, each router deciding by its own table, across levels, areas and "
            "zones. It shows the links of all equal-cost paths, names loops and black holes, gives the way "
            "back where that differs, and tells for each of the first 32 links where traffic goes if it "
            "fails.",
        .options = with_routing_options(
            {{"--from", "ROUTER", "Where the traffic starts.", Option::Count::required},
             {"--to", "ROUTER|ADDRESS", "Where it is going.", Option::Count::required},
             {"--brief", "", "Leave out the way back and the backups."},
             {.name = "--verbose", .help = "List every link, however many there are.", .alias = "-v"}}),
        .examples = {{"core.pcapng --from paris --to oslo", "Both ways between two routers."},
                     {"core.pcapng --from paris --to 203.0.113.9 --at 95",
                      "Where did traffic for that address end, 95 s in?"},
                     {"core.pcapng --from paris --to oslo --set-metric paris,lyon,100",
                      "The path after a change, and before it."}},
        .run = run_path,
    };
}

}  // namespace lsdbscope::cli
