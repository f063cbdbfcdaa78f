#include "analyzer/cli/common_options.h"

#include <fmt/core.h>

#include <charconv>

#include "analyzer/base/text.h"

namespace lsdbscope::cli {
namespace {

std::string flag_of(const CodePointInfo& info) {
    std::string flag = fmt::format("--code-{}", info.name);
    std::replace(flag.begin(), flag.end(), '_', '-');
    return flag;
}

OptionGroup general_options(const Command& command) {
    OptionGroup group{"General options"};
    if (command.reads_captures()) {
        group.options = {
            {"--at", "TIME",
             "Answer as of this time: seconds from the first frame, a time of day, an ISO 8601 time, or "
             "frame:N. The "
             "default is the end."},
            {"--settings", "FILE", "Read this settings file in place of your own."},
            {"--no-settings", "", "Do not read your own settings file."},
        };
    }
    group.options.insert(
        group.options.end(),
        {{.name = "--format",
          .value = "FORMAT",
          .help = "How to write the answer.",
          .choices = command.formats},
         {.name = "--output",
          .value = "FILE",
          .help = "Write the answer to this file, whole or not at all.",
          .alias = "-o"},
         {.name = "--color",
          .value = "WHEN",
          .help = "Use color; auto means on a terminal, unless NO_COLOR is set.",
          .choices = {"auto", "always", "never"}},
         {.name = "--help", .help = "Show this help.", .alias = "-h"},
         {"--help-all", "", "Show the options for the drafts' code points and for limits too."}});
    return group;
}

OptionGroup draft_options() {
    OptionGroup group{"Draft options", {}, true};
    for (const CodePointInfo& info : code_point_table) {
        group.options.push_back(
            {flag_of(info), "CODE",
             fmt::format(
                 "{}: {}{}.", info.title, (CodePoints().*info.member).number,
                 info.iana_owner.empty() ? "" : fmt::format(", which IANA gave to {}", info.iana_owner))});
    }
    group.options.push_back({.name = "--ospf-dialect",
                             .value = "DIALECT",
                             .help = "How to read the OSPF TTZ Options TLV.",
                             .choices = {"auto", "draft", "rfc8099"}});
    group.options.push_back({"--virtual-node", "ZONE=ID",
                             "The system ID of a zone's virtual node, where the capture does not tell.",
                             Option::Count::repeatable});
    return group;
}

Duration parse_settle(const std::string& text) {
    const std::string_view digits(text.data(), text.size() - (text.ends_with('s') ? 1 : 0));
    double seconds = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), seconds);
    if (error != std::errc() || end != digits.end()) {
        throw Error(fmt::format("--settle: '{}' is not a number of seconds", text));
    }
    return settle_time(seconds);
}

OptionGroup limit_options() {
    OptionGroup group{"Limits", {}, true};
    for (const auto member : all_limits) {
        const Limit limit = Limits().*member;
        group.options.push_back(
            {std::string(limit.flag), "N", fmt::format("The most {}: {}.", limit.what, limit.value)});
    }
    return group;
}

}  // namespace

std::vector<OptionGroup> option_groups(const Command& command) {
    if (!command.reads_captures()) {
        return {{"Options", command.options}, general_options(command)};
    }
    return {{"Options", command.options}, general_options(command), draft_options(), limit_options()};
}

void apply_flags(const Arguments& arguments, Settings& settings) {
    for (const CodePointInfo& info : code_point_table) {
        if (const auto text = arguments.value(flag_of(info))) {
            try {
                set_code_point(settings.code_points, info, *text);
            } catch (const Error& error) {
                throw Error(fmt::format("{}: {}", flag_of(info), error.what()));
            }
        }
    }
    if (const auto dialect = arguments.value("--ospf-dialect")) {
        settings.code_points.ospf_dialect = parse_ospf_dialect(*dialect);
    }
    for (const std::string& text : arguments.values("--virtual-node")) {
        const std::size_t equals = std::min(text.find('='), text.size());
        const auto [zone, node] =
            parse_virtual_node(text.substr(0, equals), text.substr(std::min(equals + 1, text.size())));
        settings.virtual_nodes[zone] = node;
    }
    if (const auto text = arguments.value("--settle")) {
        settings.settle = parse_settle(*text);
        for (auto& rule : settings.rules) {
            rule.second.settle.reset();
        }
    }
    for (const auto member : all_limits) {
        Limit& limit = settings.limits.*member;
        limit.value = arguments.number(std::string(limit.flag), 1, largest_limit).value_or(limit.value);
    }
}

std::optional<Prefix> prefix_option(const Arguments& arguments, const std::string& name) {
    const auto text = arguments.value(name);
    const auto prefix = Prefix::parse(text.value_or(""));
    if (text && !prefix) {
        throw Error(fmt::format("{}: '{}' is neither a prefix nor an address", name, *text));
    }
    return prefix;
}

bool prefix_matches(const Prefix& wanted, const Prefix& prefix) {
    return wanted.is_host() ? prefix.contains(wanted) : wanted.contains(prefix);
}

}  // namespace lsdbscope::cli
