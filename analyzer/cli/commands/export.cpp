#include <fmt/core.h>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/capture/evidence.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/console.h"
#include "analyzer/cli/rule_options.h"
#include "analyzer/report/topology/topology.h"

namespace lsdbscope::cli {
namespace {

std::vector<std::string> export_formats() {
    return {"dot", "graphml", "json", "svg", "pcapng"};
}

/// Without --format, the output file's ending decides.
std::string export_format(const Session& session) {
    const std::string path = lower_case(session.arguments().value("--output").value_or(""));
    const std::string ending = path.substr(path.rfind('.') + 1);
    return !session.arguments().has("--format") && contains(export_formats(), ending) ? ending
                                                                                      : session.format();
}

std::optional<DatabaseId> database_to_draw(Session& session) {
    const auto wanted = session.arguments().value("--database");
    if (!wanted) {
        return std::nullopt;
    }
    std::vector<DatabaseId> matches;
    std::vector<std::string> all;
    for (const Database& database : session.history().databases) {
        const std::string name = lower_case(database.name);
        if (database.node_count == 0) {
            continue;
        }
        if (name == lower_case(*wanted)) {
            return session.history().databases.id_of(database);
        }
        all.push_back("'" + database.name + "'");
        if (name.find(lower_case(*wanted)) != std::string::npos) {
            matches.push_back(session.history().databases.id_of(database));
        }
    }
    if (matches.size() != 1) {
        throw Error(fmt::format("--database: '{}' names {} of {}", *wanted,
                                matches.empty() ? "none" : "several", listing(all, 12)));
    }
    return matches.front();
}

void export_evidence(Session& session, const AuditOptions& options) {
    const std::string output = session.arguments().value("--output").value_or("-");
    const auto number = session.arguments().number("--finding", 1, UINT32_MAX);
    if (output == "-") {
        throw Error("evidence goes to a file: give --output FILE.pcapng");
    }
    const std::vector<RouterId> routers = session.routers("--router");
    std::vector<Finding> findings = run_audit(session.network(), options).findings;
    std::erase_if(findings, [&](const Finding& finding) {
        return (finding.start() > session.time() && session.time() < session.history().end) ||
               (!routers.empty() && !intersects(routers, finding.routers));
    });
    if (number.value_or(1) > findings.size()) {
        throw Error(findings.empty() ? "there is no such finding, so there is no evidence to write"
                                     : fmt::format("--finding: there are only {}", findings.size()));
    }
    const std::span<const Finding> chosen = number ? std::span(findings).subspan(*number - 1, 1) : findings;
    std::vector<CommentedFrame> frames;
    for (const Finding& finding : chosen) {
        for (const Evidence& evidence : finding.evidence) {
            frames.push_back({evidence.frame, printable(fmt::format(
                                                  "{}[{}]: {}. This was frame {}{}{}",
                                                  to_string(finding.severity), finding.rule, finding.message,
                                                  report::frame_number(session.history(), evidence.frame),
                                                  evidence.note.empty() ? "" : ": ", evidence.note))});
        }
    }
    const std::size_t written = export_frames(session.history().capture, frames, output);
    tell_user({"note", report::Style::note},
              fmt::format("wrote {} of {} to {}", counted(written, "frame"),
                          counted(chosen.size(), "finding"), output),
              session.arguments().value("--color").value_or("auto"));
}

void export_topology(Session& session, const std::string& format, const AuditOptions& options) {
    const Arguments& arguments = session.arguments();
    const std::size_t most =
        arguments.number("--nearest", 1, UINT32_MAX).value_or(arguments.has("--router") ? 30 : SIZE_MAX);
    const Atlas atlas(session.network(), database_to_draw(session));
    Drawing drawing = draw(atlas, session.time(),
                           arguments.value("--zones") == "outside" ? ZoneView::outside : ZoneView::inside);
    const bool is_excerpt = most < drawing.nodes.size();
    if (is_excerpt) {
        std::vector<SpotId> seeds;
        for (const RouterId router : session.routers("--router")) {
            seeds.push_back(atlas.find(NodeId(router)));
        }
        drawing = excerpt(drawing, seeds, most);
    }
    const Audit audit = run_audit(session.network(), options);
    mark_findings(drawing, audit.findings);
    const report::TopologyReport answer{drawing, audit.findings};
    if (format == "json") {
        session.show_json([&](report::JsonWriter& json) { write_json(json, answer); });
    } else if (format == "svg") {
        const Layout layout = report::layout_for(drawing, is_excerpt);
        session.deliver([&](report::Output& output) { write_svg(output, answer, layout); });
    } else {
        session.deliver([&](report::Output& output) {
            (format == "dot" ? report::write_dot : report::write_graphml)(output, answer);
        });
    }
}

int run_export(Session& session) {
    const AuditOptions options = read_audit_options(session);
    const std::string format = export_format(session);
    if (format == "pcapng") {
        export_evidence(session, options);
    } else if (session.arguments().has("--finding")) {
        throw Error("--finding picks evidence, which needs --format pcapng");
    } else {
        export_topology(session, format, options);
    }
    return exit_done;
}

}  // namespace

Command export_command() {
    using Count = Option::Count;
    return {
        .name = "export",
        .summary = "The topology as a graph or picture, or evidence as a capture",
        .description =
            "Writes the topology as DOT, GraphML, JSON or SVG, with the findings that stand marked. As "
            "pcapng, it writes the frames that prove the findings, each with its finding as a comment. "
            "Without --format, the ending of the output file decides.",
        .options = with_rule_options({
            {"--database", "NAME", "Draw only this level or area; a part of its name will do."},
            {"--zones",
             "SIDE",
             "Show zones as their members see them, or as other routers do.",
             Count::optional,
             {"inside", "outside"}},
            {"--router", "ROUTER", "Only the nodes around this router; or only the evidence about it.",
             Count::repeatable},
            {"--nearest", "N", "How many nodes to draw around --router. The default is 30."},
            {"--finding", "N",
             "Only the evidence of the Nth finding that the audit lists with the same flags."},
        }),
        .examples = {{"core.pcapng -o core.svg", "A picture."},
                     {"core.pcapng --database 'level 2' --format graphml", "The backbone, for another tool."},
                     {"core.pcapng --only ttz-leak -o leak.pcapng", "The frames of a leak, for a vendor."}},
        .run = run_export,
        .formats = export_formats(),
    };
}

}  // namespace lsdbscope::cli
