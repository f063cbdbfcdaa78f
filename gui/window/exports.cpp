#include "gui/window/exports.h"

#include <QBuffer>
#include <QSvgGenerator>

#include "analyzer/base/error.h"
#include "analyzer/base/files.h"
#include "analyzer/capture/evidence.h"
#include "analyzer/report/html/page.h"
#include "analyzer/report/topology/topology.h"

namespace lsdbscope::gui {
namespace {

void write_export(const std::string& path, std::string_view contents,
                  const std::vector<std::string>& inputs) {
    refuse_overwriting(path, inputs);
    write_whole_file(path, contents);
}

}  // namespace

void write_png(const QImage& image, const std::string& path, const std::vector<std::string>& inputs) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG")) {
        throw Error("the picture could not be encoded as PNG");
    }
    write_export(path, buffer.data().toStdString(), inputs);
}

void export_png(const Document& document, const Canvas& canvas, const QString& path) {
    QImage image(canvas.size() * 2, QImage::Format_RGB32);
    image.setDevicePixelRatio(2);
    // Labels are measured for the screen, so the text must come out at the screen's size.
    const int dots_per_meter = qRound(canvas.logicalDpiY() / 0.0254);
    image.setDotsPerMeterX(dots_per_meter);
    image.setDotsPerMeterY(dots_per_meter);
    QPainter painter(&image);
    canvas.paint_on(painter);
    painter.end();
    write_png(image, path.toStdString(), document.paths);
}

void export_svg(const Document& document, const Canvas& canvas, const QString& path) {
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setSize(canvas.size());
    generator.setViewBox(canvas.rect());
    generator.setResolution(canvas.logicalDpiY());
    generator.setTitle("Network topology");
    generator.setDescription("Drawn by lsdbscope");
    QPainter painter(&generator);
    canvas.paint_on(painter);
    painter.end();
    write_export(path.toStdString(), buffer.data().toStdString(), document.paths);
}

void export_graph(const Document& document, const State& state, GraphFormat format, const QString& path) {
    const Atlas atlas(document.network, state.database);
    Drawing drawing = draw(atlas, state.time, state.zone_view);
    mark_findings(drawing, document.audit.findings);
    report::Output output;
    (format == GraphFormat::dot ? report::write_dot : report::write_graphml)(
        output, {drawing, document.audit.findings});
    write_export(path.toStdString(), output.contents(), document.paths);
}

void export_html(const Document& document, Time time, const QString& path,
                 const std::function<bool()>& cancelled) {
    write_export(path.toStdString(),
                 report::html_report(document.network, document.audit, time, {.cancelled = cancelled}),
                 document.paths);
}

void export_evidence(const Document& document, const Finding* finding, const QString& path) {
    std::vector<CommentedFrame> frames;
    for (const Finding& each :
         finding != nullptr ? std::span(finding, 1) : std::span(document.audit.findings)) {
        for (const Evidence& evidence : each.evidence) {
            frames.push_back({evidence.frame, each.rule + ": " + evidence.note});
        }
    }
    if (frames.empty()) {
        throw Error("there are no findings, and so no frames to export");
    }
    export_frames(document.history().capture, frames, path.toStdString());
}

}  // namespace lsdbscope::gui
