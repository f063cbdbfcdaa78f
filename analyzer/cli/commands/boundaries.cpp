#include "analyzer/report/boundaries.h"

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"

namespace lsdbscope::cli {
namespace {

int run_boundaries(Session& session) {
    const Arguments& arguments = session.arguments();
    const auto domains = arguments.tuples("--between", "DOMAIN,DOMAIN");
    const std::size_t most = arguments.number("--sequences", 1, 10000).value_or(16);
    const auto from =
        arguments.has("--from") ? std::optional(session.router(*arguments.value("--from"))) : std::nullopt;
    const History& history = session.history();
    report::BoundariesReport answer{.history = history,
                                    .time = session.time(),
                                    .seen_from = from,
                                    .boundaries = boundaries_at(history, session.time(), from),
                                    .verbose = arguments.has("--verbose")};
    if (!domains.empty()) {
        const Boundaries& known = answer.boundaries;
        const Domain source = find_domain(known, domains[0][0]);
        const Domain target = find_domain(known, domains[0][1]);
        answer.between = {source, target, nodes_between(known, source, target),
                          domain_sequences(known, source, target, most)};
    }
    session.show(answer);
    return exit_done;
}

}  // namespace

Command boundaries_command() {
    return {
        .name = "boundaries",
        .summary = "Boundary nodes, and the ways between domains",
        .description =
            "Lists the boundary nodes that IS-IS routers advertise, with their addresses and domains, "
            "whether a path computation element can use them, and where their copies were leaked.",
        .options = {{"--from", "ROUTER",
                     "Judge what is reachable from this router, not from the largest part of each database."},
                    {"--between", "DOMAIN,DOMAIN",
                     "Which nodes, and which sequences of domains, lead from one to the other? A domain is "
                     "an area address or an AS number."},
                    {"--sequences", "N", "The most sequences to list. The default is 16."},
                    {.name = "--verbose",
                     .help = "List every copy of each node's advertisement.",
                     .alias = "-v"}},
        .examples = {{"core.pcapng", "All boundary nodes."},
                     {"core.pcapng --between 49.0001,AS64500", "The ways from an area into another AS."}},
        .run = run_boundaries,
    };
}

}  // namespace lsdbscope::cli
