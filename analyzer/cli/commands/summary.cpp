#include "analyzer/report/summary.h"

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"
#include "analyzer/extensions/boundaries/boundaries.h"
#include "analyzer/extensions/hierarchy/hierarchy.h"
#include "analyzer/extensions/slices/slices.h"
#include "analyzer/extensions/zones/summary.h"

namespace lsdbscope::cli {
namespace {

report::SummaryReport::Extensions extensions_in(const Network& network, Time time) {
    const History& history = network.history();
    report::SummaryReport::Extensions used{.hierarchy = hierarchy_at(history, time).uses_draft,
                                           .boundary_nodes = boundaries_at(history, time).nodes.size()};
    for (const ZoneSummary& zone : zones_at(network.zones(), time)) {
        used.zones.push_back(zone.id);
    }
    for (const Slice& slice : slices_at(history, time).slices) {
        used.slices.push_back(slice.aii);
    }
    return used;
}

int run_summary(Session& session) {
    session.keep_warnings_off_text();
    const History& history = session.history();
    session.show(report::SummaryReport{history, session.time(), take_census(history, session.time()),
                                       extensions_in(session.network(), session.time())});
    return exit_done;
}

}  // namespace

Command summary_command() {
    return {
        .name = "summary",
        .summary = "What the capture holds, and how complete it is",
        .description =
            "Counts the packets, links, routers and databases in the capture, and says what it lacks: frames "
            "that were skipped or cut, and LSPs or LSAs that routers refer to but that were not captured.",
        .examples = {{"core.pcapng", "Is this capture good enough to work with?"},
                     {"east.pcap west.pcap.gz", "Two views of one network, merged by time."}},
        .run = run_summary,
    };
}

}  // namespace lsdbscope::cli
