#pragma once

#include "analyzer/extensions/zones/zones.h"

namespace lsdbscope {

/// When the instance was originated, by its age; a fresh one, when it was first seen.
Time origination_of(const History& history, const Instance& instance);

/// For `Zone::leaks`, once all else is known of the zones.
std::vector<Leak> find_leaks(const Zones& zones, const Zone& zone);

}  // namespace lsdbscope
