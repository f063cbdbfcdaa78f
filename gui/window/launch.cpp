#include "gui/window/launch.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>
#include <QLoggingCategory>
#include <QTimer>
#include <cstdio>

#include "analyzer/base/error.h"
#include "analyzer/base/text.h"
#include "analyzer/report/shapes.h"
#include "analyzer/settings/settings_file.h"
#include "gui/widgets/parts.h"
#include "gui/window/exports.h"
#include "gui/window/main_window.h"
#include "gui/window/start_page.h"

namespace lsdbscope::gui {
namespace {

constexpr int exit_bad_input = 2;

constexpr const char* usage = R"(Usage: lsdbscope-gui [CAPTURE...] [OPTION...]

Shows the IS-IS or OSPF network in packet captures, its history and its faults.
Several captures are one network seen from several places; - is standard input.

  --at TIME             Seconds from the start, HH:MM:SS, an ISO 8601 time or frame:N.
  --compare TIME        Show what differs between this time and --at.
  --against CAPTURE     Show what differs from the end of this capture. May be repeated.
  --view VIEW           topology, zones, hierarchy, slices, boundaries, findings,
                        timeline, database, routes, path or adjacencies.
                        May be given twice, for a picture and a panel.
  --outside             Show zones as other routers see them.
  --from ROUTER         Whose routes, and where the path starts.
  --to ROUTER|ADDRESS   Where the path ends.
  --slice AII           The slice to show and to route in.
  --between A,B         Show the ways from one domain to another.
  --fail-link A,B       What if the link between two routers fails? May be repeated.
  --settings FILE       In place of the user's own settings file.
  --theme light|dark    For this run only.
  --size WIDTHxHEIGHT   Of the window, in pixels.
  --screenshot FILE     Save the window as PNG once the view is drawn, and exit.
  --help, --version
)";

/// The flags, checked as far as they can be before a capture is read.
class Flags {
public:
    /// Throws Error.
    explicit Flags(std::span<char*> words) {
        // Qt would damage a file name that is not UTF-8, so it is handed each octet as one character.
        QStringList arguments;
        for (const char* word : words) {
            arguments.append(QString::fromLatin1(word));
        }
        for (const char* name : {"at", "compare", "against", "between", "view", "from", "to", "slice",
                                 "fail-link", "settings", "theme", "size", "screenshot"}) {
            parser_.addOption({name, {}, "value"});
        }
        parser_.addOptions({QCommandLineOption("outside"), QCommandLineOption("version"),
                            QCommandLineOption(QStringList{"h", "help"})});
        if (!parser_.parse(arguments)) {
            throw Error(octets(parser_.errorText()) + " See lsdbscope-gui --help.");
        }
        at = TimeSpec::parse(has("at") ? value("at") : "end");
        baseline = has("compare") ? std::optional(TimeSpec::parse(value("compare"))) : std::nullopt;
        for (const QString& name : parser_.values("view")) {
            const auto* found = std::find(page_names.begin(), page_names.end(), name);
            if (found == page_names.end()) {
                throw Error("there is no view \"" + octets(name) + "\"; choose from " +
                            join({page_names.begin(), page_names.end() - 1}));
            }
            pages.push_back(static_cast<Page>(found - page_names.begin()));
        }
        if (has("theme") && value("theme") != "light" && value("theme") != "dark") {
            throw Error("--theme is light or dark");
        }
        if (has("size")) {
            const QString text = parser_.value("size");
            size = {text.section('x', 0, 0).toInt(), text.section('x', 1).toInt()};
            if (size.isEmpty() || std::max(size.width(), size.height()) > 10'000) {
                throw Error("--size is a width and a height of up to 10000 pixels, such as 1440x900");
            }
        }
        if (has("between")) {
            const auto ends = pairs("between", "domains").back();
            domains = {Domain::parse(ends[0]), Domain::parse(ends[1])};
            if (!domains[0] || !domains[1]) {
                throw Error("--between takes area addresses or AS numbers, such as 49.0001,AS64500");
            }
        }
        captures = report::texts(parser_.positionalArguments(), octets);
        if (has("against") && (has("compare") || captures.empty())) {
            throw Error("--against needs a capture to compare, and does not go with --compare");
        }
    }

    bool has(const char* name) const { return parser_.isSet(name); }
    std::string value(const char* name) const { return octets(parser_.value(name)); }
    std::vector<std::string> values(const char* name) const {
        return report::texts(parser_.values(name), octets);
    }
    /// Each value, split at its comma. Throws Error.
    std::vector<std::array<std::string, 2>> pairs(const char* name, const char* what) const {
        std::vector<std::array<std::string, 2>> all;
        for (const QString& pair : parser_.values(name)) {
            if (pair.count(',') != 1) {
                throw Error(std::string("--") + name + " takes two " + what + " with a comma between them");
            }
            all.push_back({octets(pair.section(',', 0, 0)), octets(pair.section(',', 1))});
        }
        return all;
    }

    std::vector<std::string> captures;
    TimeSpec at;
    std::optional<TimeSpec> baseline;
    std::vector<Page> pages;
    std::array<std::optional<Domain>, 2> domains;
    QSize size;

private:
    static std::string octets(const QString& text) { return text.toLatin1().toStdString(); }

    QCommandLineParser parser_;
};

/// The flags that name things in the capture. Throws Error.
State requested_state(const Flags& flags, const Session& session) {
    const History& history = session.history();
    State state = session.state();
    state.zone_view = flags.has("outside") ? ZoneView::outside : ZoneView::inside;
    state.domains = flags.domains;
    state.picture = flags.has("between") ? Page::boundaries : state.picture;
    if (flags.baseline) {
        state.baseline = resolve(history, *flags.baseline);
    }
    if (flags.has("from")) {
        state.from = find_router(history, flags.value("from"));
    }
    if (flags.has("to")) {
        state.to = find_destination(history, flags.value("to"));
    }
    if (flags.has("slice")) {
        const auto& aiis = session.document()->aiis;
        const auto found = std::find(aiis.begin(), aiis.end(), parse_unsigned(flags.value("slice")));
        if (found == aiis.end()) {
            throw Error("no link of this capture is in slice " + flags.value("slice"));
        }
        state.slice = *found;
    }
    return state;
}

void apply_flags(const Flags& flags, Session& session) {
    const History& history = session.history();
    session.change([wanted = requested_state(flags, session)](State& state) { state = wanted; });
    for (const auto& [one, other] : flags.pairs("fail-link", "routers")) {
        const WhatIf::FailedLink link{find_router(history, one), find_router(history, other)};
        session.suppose([&](WhatIf& what_if) { what_if.failed_links.push_back(link); });
    }
    const auto& findings = session.document()->audit.findings;
    for (const Page page : flags.pages) {
        session.show_page(page);
        // A panel that was asked for should have something to show.
        if (page == Page::findings && !findings.empty() && !flags.baseline) {
            const Time time = session.state().time;
            session.show_finding(findings.front());
            if (flags.has("at")) {
                session.set_time(time);
            }
        } else if (page == Page::routes && !session.state().from && !history.routers.empty()) {
            session.change([&](State& state) { state.from = history.routers.front().id; });
        }
    }
    if (flags.has("against")) {
        session.compare_with(flags.values("against"));
    }
}

int complain(std::string_view message) {
    std::fprintf(stderr, "lsdbscope-gui: %s\n", printable(message).c_str());
    return exit_bad_input;
}

/// Waits until nothing has been left to do for a few turns of the event loop, so that layouts have settled.
void screenshot_when_drawn(MainWindow& window, const Flags& flags) {
    auto* timer = new QTimer(&window);
    QObject::connect(timer, &QTimer::timeout, &window, [&window, &flags, quiet = 0]() mutable {
        quiet = Job::any_running() ? 0 : quiet + 1;
        if (quiet == 5) {
            try {
                write_png(window.grab().toImage(), flags.value("screenshot"), flags.captures);
                QApplication::exit(0);
            } catch (const Error& error) {
                QApplication::exit(complain(error.what()));
            }
        }
    });
    timer->start(20);
}

/// Qt would abort without a display. A screenshot needs none.
void choose_platform(bool screenshot) {
    for (const char* name : {"QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"}) {
        if (!qEnvironmentVariableIsEmpty(name)) {
            return;
        }
    }
    if (!screenshot) {
        throw Error(
            "there is no display to open a window on; use lsdbscope on the command line, or --screenshot");
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // That platform warns of every window feature that it lacks.
    QLoggingCategory::setFilterRules("default.warning=false");
}

/// Started from a menu, a program that merely exits tells nobody why; so a fault in the user's own settings
/// is shown in the window, which runs with the defaults.
Settings starting_settings(const Flags& flags, QString& fault) {
    if (flags.has("settings")) {
        return load_settings(flags.value("settings"));
    }
    try {
        return load_default_settings();
    } catch (const Error& error) {
        if (flags.has("screenshot")) {
            throw;
        }
        fault = QString("The default settings are used, because of ") + error.what();
        return {};
    }
}

int show_window(const Flags& flags) {
    const bool screenshot = flags.has("screenshot");
    const std::string settings_path =
        flags.has("settings") ? flags.value("settings") : default_settings_path();
    // A screenshot looks the same for everybody, and leaves no trace.
    const std::string own_path = screenshot ? "" : default_settings_path();
    QString fault;
    Session session(Store(own_path.empty() ? QString() : QFileInfo(qt(own_path)).path()),
                    starting_settings(flags, fault));
    set_appearance(!flags.has("theme")              ? session.store().habits().appearance
                   : flags.value("theme") == "dark" ? Appearance::dark
                                                    : Appearance::light);
    MainWindow window(session, find_samples(QApplication::applicationDirPath()), settings_path);
    if (flags.size.isValid() || screenshot) {
        window.resize(flags.size.isValid() ? flags.size : QSize(1440, 920));
    }
    window.show();
    if (!fault.isEmpty()) {
        window.show_error(fault);
        QObject::connect(
            &session, &Session::opened, &window, [&] { window.show_error(fault); }, Qt::SingleShotConnection);
    }

    if (screenshot) {
        QObject::connect(&session, &Session::failed, &window,
                         [](const QString& message) { QApplication::exit(complain(message.toStdString())); });
        screenshot_when_drawn(window, flags);
    }
    if (!flags.captures.empty()) {
        QObject::connect(
            &session, &Session::opened, &window,
            [&] {
                try {
                    if (session.document()->paths == flags.captures) {
                        apply_flags(flags, session);
                    }
                } catch (const Error& error) {
                    Q_EMIT session.failed(error.what());
                }
            },
            Qt::SingleShotConnection);
        session.open(flags.captures, flags.at);
    }
    const int status = QApplication::exec();
    // Reading a silent pipe cannot be interrupted, and all that is to be kept has been saved.
    if (session.is_loading()) {
        std::_Exit(status);
    }
    return status;
}

}  // namespace

int launch(int argc, char** argv) {
    try {
        const Flags flags({argv, argv + argc});
        if (flags.has("help") || flags.has("version")) {
            std::fputs(flags.has("help") ? usage : "lsdbscope-gui " LSDBSCOPE_VERSION "\n", stdout);
            return 0;
        }
        choose_platform(flags.has("screenshot"));
        // Qt is not shown the flags: it would take a capture called "-style" for one of its own.
        int only_the_name = 1;
        const QApplication application(only_the_name, argv);
        QApplication::setApplicationName("lsdbscope");
        QApplication::setDesktopFileName("lsdbscope");
        return show_window(flags);
    } catch (const Error& error) {
        return complain(error.what());
    }
}

}  // namespace lsdbscope::gui
