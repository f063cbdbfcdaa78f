#include "analyzer/audit/sid_conflicts.h"

namespace lsdbscope::rules {
namespace {

void check_sr_sid_conflict(const AuditContext& context, Reporter& report) {
    watch_sid_conflicts(context, report, SidKind::ordinary);
}

}  // namespace

extern const Rule sr_sid_conflict{
    .id = "sr-sid-conflict",
    .severity = Severity::error,
    .group = rule_group::general,
    .summary = "Prefix-SIDs collide, or do not fit an SRGB",
    .meaning =
        "Two prefixes have the same segment routing Prefix-SID, one prefix has two in one topology and "
        "algorithm, or an index lies outside a router's SRGB. Anycast prefixes with one SID are in order, "
        "and so is an index that is used again in an area that no router shares.",
    .cause = "A configuration was copied with its index, or a router has a smaller SRGB than the others.",
    .remedy =
        "Give each prefix one index of its own, below the size of the smallest SRGB. Until then, one of the "
        "prefixes has no label, or its traffic goes to the other.",
    .clause = "RFC 8660 §2.4, §2.5",
    .run = check_sr_sid_conflict,
};

}  // namespace lsdbscope::rules
