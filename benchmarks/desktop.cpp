// How long the real window takes for one step of panning or scrubbing. See docs/desktop.md.

#include <fmt/core.h>

#include <QApplication>
#include <ctime>

#include "gui/map/canvas.h"
#include "gui/window/main_window.h"

namespace lsdbscope::gui {
namespace {

constexpr int steps = 30;

/// Until the background has answered, and the window is painted.
void finish_step() {
    while (Job::any_running()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QApplication::processEvents();
    QApplication::processEvents();
}

double milliseconds_on(clockid_t clock) {
    timespec now{};
    clock_gettime(clock, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

/// Until the picture shows the session's time. The panels may still be at work.
void finish_picture(const Session& session, const Canvas& canvas) {
    while (!canvas.scene().moment || canvas.scene().moment->drawing.time != session.state().time) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QApplication::processEvents();
    QApplication::processEvents();
}

/// The time that the user waits, so the machine should be idle.
void measure(const std::string& name, const std::function<void(int step)>& act,
             const std::function<void()>& finish = finish_step) {
    finish_step();
    std::vector<double> times;
    for (int step = 0; step < steps; ++step) {
        const double start = milliseconds_on(CLOCK_MONOTONIC);
        act(step);
        finish();
        times.push_back(milliseconds_on(CLOCK_MONOTONIC) - start);
    }
    std::sort(times.begin(), times.end());
    fmt::print("{:<34} median {:6.1f} ms, worst {:6.1f} ms\n", name, times[times.size() / 2], times.back());
}

/// Also reports the longest that the window's thread was busy at a stretch.
void measure_opening(Session& session, const std::string& capture) {
    double longest = 0;
    session.open({capture});
    while (Job::any_running()) {
        const double start = milliseconds_on(CLOCK_THREAD_CPUTIME_ID);
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        longest = std::max(longest, milliseconds_on(CLOCK_THREAD_CPUTIME_ID) - start);
    }
    fmt::print("{:<34} {:.1f} ms\n", "longest pause while opening", longest);
}

void measure_steps(Session& session, Canvas& canvas) {
    const History& history = session.history();
    const auto scrub = [&](int step) {
        session.set_time(history.start + (history.end - history.start) / steps * (step + 1));
    };
    const auto pan = [&](int step) { canvas.pan_by({step % 10 < 5 ? 12.0 : -12.0, 0}); };
    for (const int zoom : {1, 4, 16, 64}) {
        canvas.fit();
        // Around a router: the middle of the picture may be empty.
        const QPointF router = canvas.lens().to_screen(canvas.scene().nodes.front().at);
        canvas.zoom_by(zoom, router);
        canvas.pan_by(zoom == 1 ? QPointF() : QRectF(canvas.rect()).center() - router);
        measure(fmt::format("pan, zoomed in {} times", zoom), pan);
        measure(fmt::format("scrub, zoomed in {} times", zoom), scrub);
    }
    canvas.fit();
    for (const Page page : {Page::hierarchy, Page::slices, Page::boundaries}) {
        session.show_page(page);
        measure(fmt::format("scrub, {}", page_names.at(index_of(page))), scrub);
    }
    session.show_page(Page::topology);
    session.change([&](State& state) { state.from = history.routers.front().id; });
    for (const Page page : {Page::database, Page::routes, Page::adjacencies}) {
        session.show_page(page);
        measure(fmt::format("scrub, topology and {}", page_names.at(index_of(page))), scrub);
    }
    // As when the slider is dragged: the next step does not wait for the panels.
    const auto picture = [&] { finish_picture(session, canvas); };
    session.show_page(Page::slices);
    measure("scrub, picture of the slices", scrub, picture);
    session.show_page(Page::zones);
    measure("scrub, picture of the zones", scrub, picture);
    session.show_page(Page::topology);
    session.show_page(Page::timeline);
    measure("scrub, picture beside timeline", scrub, picture);
    session.change([&](State& state) { state.baseline = history.start + (history.end - history.start) / 2; });
    measure("scrub, picture of a comparison", scrub, picture);
    session.change([&](State& state) {
        state.baseline.reset();
        state.to = Destination{history.routers[history.routers.size() / 2].id};
    });
    session.show_page(Page::path);
    measure("scrub, picture beside path", scrub, picture);
}

int run(const std::string& capture) {
    Session session(Store({}), {});
    set_appearance(Appearance::light);
    MainWindow window(session, {}, {});
    QObject::connect(&session, &Session::failed,
                     [](const QString& message) { fmt::print(stderr, "{}\n", message.toStdString()); });
    window.resize(1440, 920);
    window.show();
    finish_step();
    measure_opening(session, capture);
    if (!session.document() || window.canvas().scene().nodes.empty()) {
        return 2;
    }
    fmt::print("{} nodes, {} links\n", window.canvas().scene().nodes.size(),
               window.canvas().scene().links.size());
    measure_steps(session, window.canvas());
    return 0;
}

}  // namespace
}  // namespace lsdbscope::gui

int main(int argc, char** argv) {
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    if (argc != 2) {
        std::fputs("Usage: desktop-benchmark CAPTURE\n", stderr);
        return 2;
    }
    return lsdbscope::gui::run(argv[1]);
}
