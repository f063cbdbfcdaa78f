#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"
#include "analyzer/report/rules.h"

namespace lsdbscope::cli {
namespace {

int run_explain(Session& session) {
    const std::vector<std::string>& named = session.arguments().operands;
    const report::RulesReport answer{rules_matching(named.empty() ? "*" : named.front()), !named.empty()};
    if (session.format() == "markdown") {
        session.deliver([&](report::Output& output) { write_markdown(output, answer); });
    } else {
        session.show(answer);
    }
    return exit_done;
}

}  // namespace

Command explain_command() {
    return {
        .name = "explain",
        .summary = "The audit's rules: meaning, cause and remedy",
        .description =
            "Lists the audit's rules, or explains one: when it fires, how that usually comes about, and what "
            "to do. RULE may end in * to name several.",
        .examples = {{"ttz-leak", "One rule."}, {"'adjacency-*'", "All rules about adjacencies."}},
        .run = run_explain,
        .formats = {"text", "json", "csv", "markdown"},
        .operand = "RULE",
    };
}

}  // namespace lsdbscope::cli
