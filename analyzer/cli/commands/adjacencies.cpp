#include "analyzer/report/adjacencies.h"

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"

namespace lsdbscope::cli {
namespace {

int run_adjacencies(Session& session) {
    const Arguments& arguments = session.arguments();
    const std::vector<RouterId> routers = session.routers("--router");
    const std::string link = lower_case(arguments.value("--link").value_or(""));
    const bool down_only = arguments.has("--down");
    const Adjacencies& all = session.network().adjacencies();
    report::AdjacenciesReport answer{.history = session.history(),
                                     .adjacencies = all,
                                     .time = session.time(),
                                     .with_history = arguments.has("--history"),
                                     .filtered = down_only || !link.empty() || !routers.empty()};
    for (const Segment& segment : all.segments) {
        if (lower_case(segment.name).find(link) == std::string::npos) {
            continue;
        }
        for (const AdjacencyId id : segment.adjacencies) {
            const AdjacencyPhase* phase = all.pairs[id].phase_at(answer.time);
            if (phase != nullptr && !(down_only && phase->healthy()) &&
                (routers.empty() || intersects(routers, phase->routers))) {
                answer.pairs.push_back(&all.pairs[id]);
            }
        }
    }
    session.show(answer);
    return exit_done;
}

}  // namespace

Command adjacencies_command() {
    return {
        .name = "adjacencies",
        .summary = "Who is on each link, in what state, and why it is not up",
        .description =
            "Rebuilds the adjacencies on the captured links from hellos and database exchange. Where one is "
            "not up, it gives the reason that the packets show, with both routers' values. It needs no LSP.",
        .options = {{"--down", "", "Only those that are not as they should be."},
                    {"--router", "ROUTER", "Only those of this router.", Option::Count::repeatable},
                    {"--link", "TEXT", "Only on links whose name has this in it."},
                    {"--history", "", "List every state so far, not only the last."}},
        .examples = {{"core.pcapng --down", "What is not up, and why?"},
                     {"core.pcapng --router paris --history", "How its adjacencies came and went."}},
        .run = run_adjacencies,
    };
}

}  // namespace lsdbscope::cli
