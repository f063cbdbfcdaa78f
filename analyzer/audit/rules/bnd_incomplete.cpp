#include <fmt/core.h>

#include "analyzer/audit/watch.h"
#include "analyzer/extensions/boundaries/boundaries.h"

namespace lsdbscope::rules {
namespace {

/// Empty if nothing is.
std::string what_is_lacking(const BoundaryClaim& claim) {
    const std::vector<Domain> domains = domains_of(claim);
    std::string address = claim.addresses.empty() ? "has no address" : "";
    if (domains.size() >= 2) {
        return address;
    }
    return address + (address.empty() ? "" : " and ") +
           (domains.empty() ? "names no domain" : "names only one domain, " + to_string(domains.front()));
}

void report_incomplete_claims(const History& history, const BoundaryFinder& finder, const Instance& instance,
                              Reporter& report) {
    const EntryKey& key = history.entry_of(instance).key;
    for (const Capability& capability : instance.advert().capabilities) {
        for (const BoundaryClaim& claim : capability.boundaries) {
            const std::string lacking = what_is_lacking(claim);
            if (lacking.empty()) {
                continue;
            }
            // A leaker copies the TLV as it is, so the fault is the boundary node's.
            const BoundaryNode node{capability.router_id, capability.router_id == 0
                                                              ? key.originator()
                                                              : finder.owner_of(capability.router_id)};
            const std::string note = fmt::format("level-{} {}{}", number_of(key.level), to_string(key),
                                                 node.router == key.originator() ? "" : ", a leaked copy");
            report.event({.key = label(history, node),
                          .message = fmt::format("the BND sub-TLV of {} {}", label(history, node), lacking),
                          .routers = {node.router.value_or(key.originator())},
                          .evidence = {evidence_of(instance, note)},
                          .database = history.entry_of(instance).database},
                         span_of(history, instance));
        }
    }
}

void check_bnd_incomplete(const AuditContext& context, Reporter& report) {
    const History& history = context.history();
    const BoundaryFinder finder(history);
    for (const EntryChange& change :
         finder.advertisers().empty() ? std::span<const EntryChange>() : history.entry_changes) {
        if (change.after() != nullptr) {
            report_incomplete_claims(history, finder, *change.after(), report);
        }
    }
}

}  // namespace

extern const Rule bnd_incomplete{
    .id = "bnd-incomplete",
    .severity = Severity::error,
    .group = rule_group::boundaries,
    .summary = "a boundary node without an address or a second domain",
    .meaning =
        "A BND sub-TLV has no valid BN-ADDRESS, or fewer than two distinct BN-DOMAINs. A path computation "
        "element cannot use the node.",
    .cause =
        "The boundary node function is half configured, or was left on when the router lost its second "
        "domain.",
    .remedy = "Give the node an address and all its domains, or turn the function off.",
    .clause = "draft-dhody-pce-bn-discovery-isis-04 §9.1, §9.2",
    .run = check_bnd_incomplete,
};

}  // namespace lsdbscope::rules
