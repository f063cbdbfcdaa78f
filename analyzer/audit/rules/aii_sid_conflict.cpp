#include "analyzer/audit/sid_conflicts.h"
#include "analyzer/extensions/slices/slice_links.h"

namespace lsdbscope::rules {
namespace {

void check_aii_sid_conflict(const AuditContext& context, Reporter& report) {
    if (has_slice_content(context.history())) {
        watch_sid_conflicts(context, report, SidKind::sliced);
    }
}

}  // namespace

extern const Rule aii_sid_conflict{
    .id = "aii-sid-conflict",
    .severity = Severity::error,
    .group = rule_group::slices,
    .summary = "Prefix-SIDs for AIIs collide, or do not fit an SRGB",
    .meaning =
        "Two prefixes have the same SID and at least one of them has it for an AII; one prefix has two SIDs "
        "in one AII and algorithm; or an index lies outside the SRGB of a router in that slice. All slices "
        "share a router's SRGB, so an index has to be unique across them.",
    .cause =
        "A configuration was copied, the index ranges of two slices overlap, or an SRGB was not enlarged for "
        "a new slice.",
    .remedy =
        "Give each prefix one index of its own in each AII, below the size of the smallest SRGB in the "
        "slice.",
    .clause = "draft-zch-lsr-isis-network-slicing-01 §4, RFC 8660 §2.4, §2.5",
    .run = check_aii_sid_conflict,
};

}  // namespace lsdbscope::rules
