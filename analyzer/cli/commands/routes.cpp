#include "analyzer/report/routes.h"

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/routing_options.h"

namespace lsdbscope::cli {
namespace {

int run_routes(Session& session) {
    const auto wanted = prefix_option(session.arguments(), "--prefix");
    RoutingOptions options = read_routing_options(session);
    const Routing routing(session.network(), std::move(options));
    const RouterId router = session.router(*session.arguments().value("--from"));
    const auto table_in = [&](const Routing& network) {
        std::vector<Route> routes = network.routes(router);
        std::erase_if(routes,
                      [&](const Route& route) { return wanted && !prefix_matches(*wanted, route.prefix); });
        return routes;
    };
    report::RoutesReport answer{routing, router, table_in(routing)};
    if (!routing.options().what_if.empty()) {
        answer.changes = compare_routes(table_in(unchanged(routing)), answer.routes);
    }
    session.warn_of_gaps(databases_of(routing, router));
    session.show(answer);
    return exit_done;
}

}  // namespace

Command routes_command() {
    return {
        .name = "routes",
        .summary = "One router's routing table, as it is or as it would be",
        .description =
            "Computes the routes that one router takes from the databases, with all equal-cost next hops. "
            "Outside a zone the router sees the virtual node or the mesh, inside it the real topology. With "
            "a what-if, the routes that differ from the unchanged network follow the table.",
        .options = with_routing_options(
            {{"--from", "ROUTER", "Whose table.", Option::Count::required},
             {"--prefix", "PREFIX", "Only the routes within this prefix, or that cover this address."}}),
        .examples = {{"core.pcapng --from paris --at 2026-03-01T03:12:00Z",
                      "The table of paris at that time."},
                     {"core.pcapng --from paris --slice 100", "Its routes and labels in slice 100."},
                     {"core.pcapng --from paris --fail-link paris,lyon",
                      "Which routes move if that link fails?"}},
        .run = run_routes,
    };
}

}  // namespace lsdbscope::cli
