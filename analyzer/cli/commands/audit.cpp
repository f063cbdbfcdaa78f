#include "analyzer/base/containers.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/rule_options.h"
#include "analyzer/report/html/page.h"

namespace lsdbscope::cli {
namespace {

int run_audit_command(Session& session) {
    const Arguments& arguments = session.arguments();
    const AuditOptions options = read_audit_options(session);
    const auto fail_on = parse_severity(arguments.value("--fail-on").value_or(""));
    const Severity least = *parse_severity(arguments.value("--min-severity").value_or("info"));
    const std::vector<RouterId> routers = session.routers("--router");
    const Time time = session.time();
    const Audit audit = run_audit(session.network(), options);

    report::AuditReport answer{
        .history = session.history(), .time = time, .audit = audit, .verbose = arguments.has("--verbose")};
    bool failed = false;
    for (const Finding& finding : audit.findings) {
        if (finding.start() > time && time < answer.history.end) {
            ++answer.later;
            continue;
        }
        const bool wanted = (routers.empty() || intersects(routers, finding.routers)) &&
                            (!arguments.has("--active") || finding.active_at(time));
        failed = failed || (wanted && fail_on && finding.severity >= *fail_on);
        if (wanted && finding.severity >= least) {
            answer.findings.push_back(&finding);
        } else {
            ++answer.filtered;
        }
    }
    if (session.format() == "html") {
        session.deliver([&](report::Output& output) { write_html(output, session.network(), answer); });
    } else {
        session.show(answer);
    }
    return failed ? exit_findings : exit_done;
}

}  // namespace

Command audit_command() {
    using Count = Option::Count;
    const std::vector<std::string> severities{"error", "warning", "info"};
    return {
        .name = "audit",
        .summary = "What is wrong, when, and in which frames",
        .description =
            "Runs every rule over the whole capture, so a fault that came and went is found too. Each "
            "finding gives the routers, the time, the frames, the clause and what to check. With --at, it "
            "lists the findings that had begun by then. 'lsdbscope explain' lists the rules.",
        .options = with_rule_options({
            {"--fail-on", "SEVERITY", "Exit with status 1 if a finding is at least this grave.",
             Count::optional, severities},
            {"--min-severity", "SEVERITY", "List only findings at least this grave.", Count::optional,
             severities},
            {"--active", "", "Only findings that still stand; --fail-on then counts only those."},
            {"--router", "ROUTER", "Only findings about this router; --fail-on then counts only those.",
             Count::repeatable},
            {.name = "--verbose",
             .help = "Show all evidence, Wireshark filters, and infos in full.",
             .alias = "-v"},
        }),
        .examples = {{"core.pcapng", "Everything that went wrong."},
                     {"core.pcapng --format html -o report.html", "One page to attach to a ticket."},
                     {"core.pcapng --active --fail-on error", "For a script: does an error still stand?"},
                     {"core.pcapng --only 'ttz-*' --format json", "The zone rules alone, as JSON."}},
        .run = run_audit_command,
        .formats = {"text", "json", "csv", "html"},
    };
}

}  // namespace lsdbscope::cli
