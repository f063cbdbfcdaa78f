#include "analyzer/audit/general/camps.h"

namespace lsdbscope::rules {
namespace {

std::optional<std::size_t> ipv6_mode_of(const NodeState& router) {
    bool single = false;
    bool multi = false;
    for (const Instance* part : router.parts) {
        for (const Reach& reach : part->advert().prefixes) {
            if (reach.prefix.family() == Family::ipv6) {
                single = single || reach.topology == standard_topology;
                multi = multi || reach.topology == ipv6_topology;
            }
        }
    }
    return single == multi ? std::nullopt : std::optional<std::size_t>(multi ? 1 : 0);
}

void check_topology_mismatch(const AuditContext& context, Reporter& report) {
    report_camps(context, report, {ipv6_mode_of, {"single-topology IPv6", "multi-topology IPv6"}});
}

}  // namespace

extern const Rule topology_mismatch{
    .id = "topology-mismatch",
    .severity = Severity::warning,
    .group = rule_group::general,
    .summary = "single against multi-topology IPv6",
    .meaning =
        "In one IS-IS area or level, some routers advertise their IPv6 prefixes only in the standard "
        "topology and others only in topology 2. Adjacencies come up, but neither kind has IPv6 routes to "
        "the other. Routers without IPv6, or with both forms, are in order.",
    .cause = "Vendors differ in their default, or a migration to multi-topology skipped the transition mode.",
    .remedy =
        "Use the same IPv6 mode on all routers of the level; use the transition mode while they change.",
    .clause = "RFC 5120 §6, §7.4; RFC 5308 §2",
    .run = check_topology_mismatch,
};

}  // namespace lsdbscope::rules
