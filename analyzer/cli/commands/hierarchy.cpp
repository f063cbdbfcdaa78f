#include "analyzer/report/hierarchy.h"

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"

namespace lsdbscope::cli {
namespace {

int run_hierarchy(Session& session) {
    const History& history = session.history();
    session.show(report::HierarchyReport{history, session.time(), hierarchy_at(history, session.time()),
                                         session.arguments().has("--verbose")});
    return exit_done;
}

}  // namespace

Command hierarchy_command() {
    return {
        .name = "hierarchy",
        .summary = "The tree of IS-IS areas, from level 1 to 8",
        .description =
            "Draws the tree of IS-IS areas with their LSAIs and routers, marks where two branches are "
            "joined, and explains the links whose hellos fail the hierarchy's adjacency check.",
        .options = {{.name = "--verbose",
                     .help = "Name every router, and explain the check on every link.",
                     .alias = "-v"}},
        .examples = {{"core.pcapng", "The tree at the end of the capture."}},
        .run = run_hierarchy,
    };
}

}  // namespace lsdbscope::cli
