#pragma once

#include "gui/session/session.h"

class QComboBox;
class QLineEdit;

/// Controls that several panels have. Each shows one part of the state, and changes it.
namespace lsdbscope::gui {

QLineEdit* make_from_field(Session& session, const char* name);
QLineEdit* make_viewpoint_field(Session& session, const char* name);
QLineEdit* make_to_field(Session& session, const char* name);
/// `none` is what no slice is called. It is disabled for a network without slices.
QComboBox* make_slice_choice(Session& session, const char* name, const char* none);
/// It is hidden unless the network runs several instances of a protocol.
QComboBox* make_instance_choice(Session& session, const char* name);

/// Offers the names and IDs of the document's routers while the user types. `accept` may throw Error.
void ask_for_router(QLineEdit* field, Session& session, std::function<void(const std::string&)> accept);

}  // namespace lsdbscope::gui
