#pragma once

#include "gui/map/canvas.h"
#include "gui/session/document.h"

/// Each writes its file whole or throws Error, and none overwrites an open capture.
namespace lsdbscope::gui {

/// At twice the size on the screen.
void export_png(const Document& document, const Canvas& canvas, const QString& path);
void export_svg(const Document& document, const Canvas& canvas, const QString& path);
enum class GraphFormat : std::uint8_t { dot, graphml };
/// The topology that `state` shows, with its findings, whichever picture is in front.
void export_graph(const Document& document, const State& state, GraphFormat format, const QString& path);
/// The audit up to `time`. It may take seconds, and is safe on any thread.
void export_html(const Document& document, Time time, const QString& path,
                 const std::function<bool()>& cancelled);
/// The frames of one finding, or else of all, each with a comment.
void export_evidence(const Document& document, const Finding* finding, const QString& path);

/// Any image as a PNG file.
void write_png(const QImage& image, const std::string& path, const std::vector<std::string>& inputs);

}  // namespace lsdbscope::gui
