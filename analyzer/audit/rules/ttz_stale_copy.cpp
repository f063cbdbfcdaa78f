#include <fmt/core.h>

#include "analyzer/audit/rules/ttz_shared.h"
#include "analyzer/base/text.h"

namespace lsdbscope::rules {
namespace {

void check_ttz_stale_copy(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    for (const Zone& zone : context.zones().all()) {
        Fault fault = zone_fault(zone, "", "4.3.1", "9.1");
        std::optional<Span> span;
        for (const Leak& leak : zone.leaks) {
            if (!leak.stale) {
                continue;
            }
            const Entry& entry = history.entry_of(*leak.instance);
            const Sighting& seen = leak.escapes.front().sighting;
            const Version* held = entry.version_at(leak.instance->first.frame.time);
            const Time until = std::min(zone.migration_at(seen.frame.time)->until,
                                        held == nullptr ? end_of_time : held->expires);
            span = Span{span ? span->start : seen.frame.time,
                        std::max(span ? span->end : seen.frame.time, until)};
            fault.routers.push_back(entry.key.originator());
            fault.evidence.push_back({seen.frame, fmt::format("{} is on {}", to_string(entry.key),
                                                              history.circuit_of(seen.port).name)});
        }
        if (span) {
            fault.message = fmt::format(
                "outside zone {}, routers still hold {} from before its migration", zone.id,
                counted(fault.evidence.size(), zone.encoding == ZoneEncoding::ospf ? "LSA" : "LSP"));
            report.event(std::move(fault), *span);
        }
    }
}

}  // namespace

extern const Rule ttz_stale_copy{
    .id = "ttz-stale-copy",
    .severity = Severity::info,
    .group = rule_group::zones,
    .summary = "copies from before a migration linger outside",
    .meaning =
        "After a migration, routers outside the zone still send or list LSPs or LSAs of hidden routers that "
        "were flooded before it.",
    .cause = "Neither draft withdraws them: they stay until they age out.",
    .remedy =
        "Nothing is broken, since no route uses them. Until they age out they do show the zone's old "
        "topology to the outside.",
    .clause = "draft-ietf-lsr-isis-ttz-00 §4.3.1, draft-ietf-ospf-ttz-03 §9.1",
    .run = check_ttz_stale_copy,
};

}  // namespace lsdbscope::rules
