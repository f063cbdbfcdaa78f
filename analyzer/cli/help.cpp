#include "analyzer/cli/help.h"

#include <fmt/core.h>

#include "analyzer/base/text.h"

namespace lsdbscope::cli {
namespace {

void write_terms(report::TextWriter& text, std::string_view title, const std::vector<Term>& terms) {
    report::Table table{{"", ""}};
    for (const Term& term : terms) {
        table.add({{term.name, report::Style::strong}, term.meaning});
    }
    text.heading(title);
    const auto indent = text.indent();
    text.table(table);
}

}  // namespace

std::string version_line() {
    return "lsdbscope " LSDBSCOPE_VERSION;
}

std::string usage_of(const Command& command) {
    std::string usage = fmt::format("lsdbscope {} {}", command.name,
                                    command.reads_captures() ? "CAPTURE..." : "[" + command.operand + "]");
    for (const Option& option : command.options) {
        if (option.count == Option::Count::required) {
            usage += " " + synopsis_of(option);
        }
    }
    return usage + " [OPTION]...";
}

std::string synopsis_of(const Option& option) {
    return (option.alias.empty() ? "" : option.alias + ", ") + option.name +
           (option.value.empty() ? "" : " " + option.value);
}

std::string explanation_of(const Option& option) {
    return option.help + (option.choices.empty() ? "" : " One of: " + join(option.choices) + ".") +
           (option.count == Option::Count::repeatable ? " Repeatable." : "");
}

std::string_view introduction() {
    return "Rebuilds the IS-IS and OSPFv2 link-state databases from packet captures, computes routes as the "
           "routers do, and audits the network over the whole capture.";
}

const std::vector<Term>& operand_terms() {
    static const std::vector<Term> terms{
        {"CAPTURE",
         "A pcap or pcapng file, compressed or not, or - for standard input. Several are one network seen "
         "from several places."},
        {"ROUTER", "A system ID, a router ID, a hostname or one of the router's addresses."},
        {"TIME",
         "Seconds from the first frame (42.5), a time of day (03:12:45), an ISO 8601 time "
         "(2026-03-01T03:12:00Z) or frame:N. Times are "
         "shown in UTC."},
        {"CODE", "A type number, a reading (auto, draft or standard), or both: 200,draft."},
    };
    return terms;
}

const std::vector<Term>& exit_terms() {
    static const std::vector<Term> terms{
        {"0", "Done."},
        {"1", "Done, and audit --fail-on was met."},
        {"2", "Bad usage, unreadable input, or output that could not be written."},
    };
    return terms;
}

void write_overview(report::TextWriter& text) {
    text.line({{"Usage: ", report::Style::strong}, "lsdbscope COMMAND CAPTURE... [OPTION]..."});
    text.gap();
    text.paragraph(introduction());
    std::vector<Term> commands;
    for (const Command& command : all_commands()) {
        commands.push_back({command.name, command.summary});
    }
    write_terms(text, "Commands", commands);
    write_terms(text, "Arguments", operand_terms());
    write_terms(text, "Examples",
                {{"lsdbscope audit core.pcapng", "What is wrong?"},
                 {"lsdbscope routes core.pcapng --from paris --at 90", "What did paris know then?"},
                 {"lsdbscope path core.pcapng --from paris --to oslo", "Which way does traffic go?"}});
    write_terms(text, "Exit status", exit_terms());
    text.gap();
    text.paragraph(
        "'lsdbscope COMMAND --help' lists a command's options, and 'lsdbscope --version' gives the version.");
}

void write_help(report::TextWriter& text, const Command& command, bool with_rare_options) {
    text.hanging({{"Usage: ", report::Style::strong}}, usage_of(command));
    text.gap();
    text.paragraph(command.description);
    for (const OptionGroup& group : option_groups(command)) {
        if (group.options.empty() || (group.rare && !with_rare_options)) {
            continue;
        }
        report::Table table{{"", ""}};
        for (const Option& option : group.options) {
            table.add({{synopsis_of(option), report::Style::strong}, explanation_of(option)});
        }
        text.heading(group.title);
        const auto indent = text.indent();
        text.table(table);
    }
    if (with_rare_options && command.reads_captures()) {
        write_terms(text, "Arguments", operand_terms());
    }
    text.heading("Examples");
    const auto indent = text.indent();
    for (const Example& example : command.examples) {
        text.line({fmt::format("lsdbscope {} {}", command.name, example.arguments)});
        text.hanging({"    "}, {example.purpose, report::Style::faint});
    }
}

}  // namespace lsdbscope::cli
