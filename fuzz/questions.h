#pragma once

#include "analyzer/audit/audit.h"

namespace lsdbscope::fuzz {

/// Asks one of the questions that the commands do, and writes its answer in every format. `choice` picks it,
/// and the time.
void ask(const Network& network, const Audit& audit, std::size_t choice);

}  // namespace lsdbscope::fuzz
