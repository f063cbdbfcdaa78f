#include <fmt/core.h>

#include "analyzer/audit/phrases.h"
#include "analyzer/audit/watch.h"
#include "analyzer/base/containers.h"
#include "analyzer/extensions/slices/slice_links.h"
#include "analyzer/extensions/survey/coverage.h"

namespace lsdbscope::rules {
namespace {

void add_own_sids(const NodeState& state, std::vector<Aii>& aiis) {
    for (const Instance* part : state.parts) {
        for (const Reach& reach : part->advert().prefixes) {
            for (const Sid& sid : reach.sids) {
                if (sid.aii && !reach.readvertised && !reach.down) {
                    aiis.push_back(*sid.aii);
                }
            }
        }
    }
}

/// Most networks give each router of a slice its SID, and need no census.
bool any_node_lacks_a_sid(const History& history, unsigned interest) {
    std::vector<Aii> with_sid;
    return std::any_of(history.node_changes.begin(), history.node_changes.end(),
                       [&](const NodeChange& change) {
                           if ((change.what & interest) == 0) {
                               return false;
                           }
                           with_sid.clear();
                           add_own_sids(*change.after, with_sid);
                           const std::vector<Aii> listed = aiis_listed(*change.after);
                           return std::any_of(listed.begin(), listed.end(),
                                              [&](Aii aii) { return !contains(with_sid, aii); });
                       });
}

/// Which routers of each slice have a Prefix-SID of their own for it, kept up as the routers change.
class SidCensus {
public:
    explicit SidCensus(const History& history)
        : history_(history), coverage_(history), entries_(history.routers.size()) {}

    Faults faults_at(Time time) {
        for (; next_ < history_.node_changes.size() && history_.node_changes[next_].time() <= time; ++next_) {
            const NodeChange& change = history_.node_changes[next_];
            const NodeId id = history_.nodes[change.node].id;
            if ((change.what & interest) != 0 && !id.is_lan()) {
                recount(*history_.router(id.router()), time);
            }
        }
        Faults faults;
        for (const auto& [aii, slice] : slices_) {
            if (slice.with_sid > 0 && !slice.without.empty()) {
                faults.push_back(fault_of(aii, slice));
            }
        }
        return faults;
    }

    static constexpr unsigned interest = touched::link_attributes | touched::prefixes;

private:
    struct Tally {
        std::size_t with_sid = 0;
        std::map<RouterId, FrameRef> without;
    };
    struct RouterEntry {
        std::vector<Aii> with_sid;
        std::vector<Aii> without;
    };

    void recount(const Router& router, Time time) {
        RouterEntry& entry = entries_[static_cast<std::size_t>(&router - history_.routers.data())];
        for (const Aii aii : entry.with_sid) {
            --slices_[aii].with_sid;
        }
        for (const Aii aii : entry.without) {
            slices_[aii].without.erase(router.id);
        }
        entry = {};
        FrameRef frame;
        for (const NodeIndex node : router.nodes) {
            if (const NodeState* state = history_.nodes[node].usable_at(time)) {
                append(entry.without, aiis_listed(*state));
                add_own_sids(*state, entry.with_sid);
                frame = std::max(frame, state->primary->first.frame);
            }
        }
        sort_unique(entry.with_sid);
        std::erase_if(entry.without, [&](Aii aii) {
            return std::binary_search(entry.with_sid.begin(), entry.with_sid.end(), aii);
        });
        if (!entry.without.empty() && !coverage_.known_at_all_levels(router.id, time)) {
            entry.without.clear();
        }
        for (const Aii aii : entry.with_sid) {
            ++slices_[aii].with_sid;
        }
        for (const Aii aii : entry.without) {
            slices_[aii].without[router.id] = frame;
        }
    }

    Fault fault_of(Aii aii, const Tally& slice) const {
        Fault fault{.key = std::to_string(aii)};
        for (const auto& [router, frame] : slice.without) {
            fault.routers.push_back(router);
            if (fault.evidence.size() < 3) {
                fault.evidence.push_back({frame, fmt::format("the LSP of {} has no Prefix-SID for AII {}",
                                                             history_.name(router), aii)});
            }
        }
        fault.message =
            fmt::format("{} {} links in AII {} but no Prefix-SID for it, as {} other {}",
                        router_listing(history_, fault.routers), fault.routers.size() == 1 ? "has" : "have",
                        aii, slice.with_sid, slice.with_sid == 1 ? "router does" : "routers do");
        return fault;
    }

    const History& history_;
    Coverage coverage_;
    std::vector<RouterEntry> entries_;
    std::map<Aii, Tally> slices_;
    std::size_t next_ = 0;
};

void check_aii_sid_missing(const AuditContext& context, Reporter& report) {
    if (has_slice_content(context.history()) &&
        any_node_lacks_a_sid(context.history(), SidCensus::interest)) {
        SidCensus census(context.history());
        watch_network(context, report, SidCensus::interest,
                      [&](Time time) { return census.faults_at(time); });
    }
}

}  // namespace

extern const Rule aii_sid_missing{
    .id = "aii-sid-missing",
    .severity = Severity::info,
    .group = rule_group::slices,
    .summary = "a slice's router has no Prefix-SID for it",
    .meaning =
        "A router has links in a slice but no Prefix-SID of its own for that AII, while other routers have "
        "one. It can carry the slice's traffic, but nothing can be sent to it within the slice.",
    .cause = "The SID was forgotten, or the router is meant for transit only.",
    .remedy =
        "If the router should be a destination or a waypoint in the slice, give its loopback a Prefix-SID "
        "for the AII.",
    .clause = "draft-zch-lsr-isis-network-slicing-01 §4",
    .run = check_aii_sid_missing,
};

}  // namespace lsdbscope::rules
