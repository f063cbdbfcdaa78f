#include "analyzer/report/zones.h"

#include <fmt/core.h>

#include "analyzer/base/text.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"

namespace lsdbscope::cli {
namespace {

int run_zones(Session& session) {
    const auto wanted = session.arguments().number("--zone", 0, UINT64_MAX);
    const Network& network = session.network();
    const Time time = session.time();
    report::ZonesReport answer{
        .zones = network.zones(), .time = time, .verbose = session.arguments().has("--verbose")};
    const std::vector<ZoneSummary> zones = zones_at(network.zones(), time);
    for (const ZoneSummary& zone : zones) {
        if (wanted.value_or(zone.id) != zone.id) {
            continue;
        }
        std::vector<ZoneEvent> story = zone_story(network.zones(), zone);
        std::erase_if(story, [time](const ZoneEvent& event) { return event.frame.time > time; });
        const bool traced =
            zone.zone != nullptr && session.format() != "csv" && !session.arguments().has("--brief");
        answer.items.push_back(
            {zone, std::move(story), traced ? find_detours(network, *zone.zone, time) : Detours()});
    }
    if (answer.items.empty() && !zones.empty()) {
        throw Error(fmt::format(
            "there is no zone {}; the capture has {}", *wanted,
            listing(report::texts(zones, [](const ZoneSummary& zone) { return std::to_string(zone.id); }))));
    }
    session.show(answer);
    return exit_done;
}

}  // namespace

Command zones_command() {
    return {
        .name = "zones",
        .summary = "Topology-transparent zones, and the story of their migration",
        .description =
            "Shows each IS-IS or OSPF zone with its edges, internal routers, model and encoding, tells its "
            "migration frame by frame, and lists the paths that hiding the zone makes dearer than the real "
            "shortest one.",
        .options = {{"--zone", "ID", "Only this zone."},
                    {"--brief", "", "Do not look for detours."},
                    {.name = "--verbose", .help = "Do not cut long lists.", .alias = "-v"}},
        .examples = {{"core.pcapng", "All zones at the end of the capture."},
                     {"core.pcapng --zone 600 --at frame:900", "One zone, in the middle of its migration."}},
        .run = run_zones,
    };
}

}  // namespace lsdbscope::cli
