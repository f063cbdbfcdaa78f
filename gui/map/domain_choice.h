#pragma once

#include "gui/session/session.h"

class QComboBox;

namespace lsdbscope::gui {

/// Chooses `State::domains[end]` among the domains that boundary nodes name at the present time.
QComboBox* make_domain_choice(Session& session, std::size_t end);

}  // namespace lsdbscope::gui
