#pragma once

#include "analyzer/drawing/drawing.h"

namespace lsdbscope {

/// A drawing of one network's captures, put on the atlas of other captures so that the two can be compared.
struct Transplant {
    /// A node that the atlas has no spot for.
    struct Stranger {
        NodeId id;
        std::vector<NodeId> neighbors;
    };

    /// Without regions, marks or sources. Its links still point into the history that it was drawn from.
    Drawing drawing;
    std::vector<Stranger> strangers;
};

Transplant transplant(const Drawing& foreign, const Atlas& atlas);

}  // namespace lsdbscope
