#include "analyzer/report/slices.h"

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/routing_options.h"

namespace lsdbscope::cli {
namespace {

int run_slices(Session& session) {
    const auto wanted = session.arguments().number("--slice", 0, UINT32_MAX);
    const History& history = session.history();
    report::SlicesReport answer{history, session.time(), slices_at(history, session.time()),
                                wanted || session.arguments().has("--verbose")};
    if (wanted) {
        if (answer.slices.find(static_cast<Aii>(*wanted)) == nullptr) {
            throw Error(unknown_slice(answer.slices, static_cast<Aii>(*wanted)));
        }
        std::erase_if(answer.slices.slices, [&](const Slice& slice) { return slice.aii != *wanted; });
    }
    session.show(answer);
    return exit_done;
}

}  // namespace

Command slices_command() {
    return {
        .name = "slices",
        .summary = "Network slices, with their routers, links, islands and SIDs",
        .description =
            "Shows each IS-IS slice by its AII: its routers, its islands if it is in several parts, and the "
            "links that only one end puts into it. 'routes --slice' and 'path --slice' route within one.",
        .options = {{"--slice", "AII", "Only this slice, with every link and SID."},
                    {.name = "--verbose", .help = "Every link and SID of every slice.", .alias = "-v"}},
        .examples = {{"core.pcapng", "All slices in brief."},
                     {"core.pcapng --slice 100", "One slice in full."}},
        .run = run_slices,
    };
}

}  // namespace lsdbscope::cli
