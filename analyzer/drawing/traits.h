#pragma once

#include "analyzer/query/stub_router.h"

/// What marks a node out in a drawing. Each needs a usable state.
namespace lsdbscope::drawing {

inline bool looks_overloaded(const NodeState& state) {
    return state.overloaded(standard_topology) || is_stub_router(state);
}

inline bool claims_boundary(const NodeState& state) {
    return std::any_of(state.parts.begin(), state.parts.end(), [&](const Instance* part) {
        const std::vector<Capability>& capabilities = part->advert().capabilities;
        // A router that leaks another's capability has its own first, under its own Router ID.
        return std::any_of(capabilities.begin(), capabilities.end(), [&](const Capability& capability) {
            return !capability.boundaries.empty() && !capability.leaked_down &&
                   state.advert().te_router_id.value_or(Address::ipv4(capabilities.front().router_id)) ==
                       Address::ipv4(capability.router_id);
        });
    });
}

}  // namespace lsdbscope::drawing
