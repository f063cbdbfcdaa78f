#include "analyzer/base/files.h"
#include "analyzer/base/text.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/session.h"
#include "analyzer/settings/settings_file.h"

namespace lsdbscope::cli {
namespace {

int run_settings(Session& session) {
    const std::vector<std::string>& named = session.arguments().operands;
    const Settings settings = named.empty() ? load_default_settings() : load_settings(named.front());
    refuse_overwriting(session.arguments().value("--output").value_or(""),
                       {named.empty() ? default_settings_path() : named.front()});
    session.deliver([&](report::Output& output) {
        output << (named.empty() ? "# Read from " + printable(default_settings_path()) + ", if that exists.\n"
                                 : "")
               << settings_text(settings, true);
    });
    return exit_done;
}

}  // namespace

Command settings_command() {
    return {
        .name = "settings",
        .summary = "Check a settings file, and show the values in force",
        .description =
            "Reads FILE, or else your own settings file, and prints every setting with the defaults filled "
            "in. The output is itself a settings file.",
        .examples = {{"lab.toml", "Is this file right, and what does it come to?"},
                     {"-o lab.toml", "Start a file from your present settings."}},
        .run = run_settings,
        .formats = {"toml"},
        .operand = "FILE",
    };
}

}  // namespace lsdbscope::cli
