#pragma once

#include "analyzer/routing/view.h"

namespace lsdbscope {

/// Changes to try on the network. They hold at every level and in every area.
struct WhatIf {
    /// Narrows a change to one of the links between two routers. Empty, it takes all.
    struct Via {
        std::optional<NodeId> lan;
        /// One of several parallel links, as the first router lists it, and as the second does.
        std::optional<Link> near;
        std::optional<Link> far;
        bool operator==(const Via&) const = default;
    };
    struct FailedLink {
        RouterId one;
        RouterId other;
        Via via;
        bool operator==(const FailedLink&) const = default;
    };
    struct Metric {
        RouterId from;
        RouterId to;
        std::uint32_t metric = 0;
        Via via;
        bool operator==(const Metric&) const = default;
    };

    /// All links between the two go down, and their subnets with them. Where they meet only on a LAN,
    /// `one` leaves it.
    std::vector<FailedLink> failed_links;
    /// The router goes silent; its neighbors' interfaces stay up.
    std::vector<RouterId> failed_routers;
    /// One direction; on a LAN, the interface of `from`. The metric of the link's subnet follows.
    std::vector<Metric> metrics;

    bool empty() const { return failed_links.empty() && failed_routers.empty() && metrics.empty(); }
    bool operator==(const WhatIf&) const = default;
};

/// By address or link ID; where the entries have neither, by metric and AIIs.
bool is_same_parallel(const Link& left, const Link& right);

/// Throws Error for a metric that the protocol cannot carry. Returns a sentence for each change to a link
/// that `view` does not have.
std::vector<std::string> check_what_if(const WhatIf& what_if, const View& view);

/// Edits `view`. Changes to links that it does not have are passed over.
void apply_what_if(const WhatIf& what_if, View& view);

}  // namespace lsdbscope
