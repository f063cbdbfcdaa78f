#include <QDialog>
#include <QDir>
#include <QDockWidget>
#include <QImage>
#include <QProcess>
#include <QSpinBox>
#include <QXmlStreamReader>

#include "analyzer/base/error.h"
#include "analyzer/settings/settings_file.h"
#include "gui/widgets/parts.h"
#include "gui/window/exports.h"
#include "samples/scenario/scenario.h"
#include "tests/gui/desktop.h"

namespace lsdbscope::gui {
namespace {

using namespace std::chrono_literals;
using Remembering = Desktop;
using Exporting = Desktop;

TEST_F(Remembering, PanelsThemeRecentFilesAndPositionsOutlastTheProgram) {
    open_sample("slices-clean");
    drag(place_of("p1"), place_of("p1") + QPoint(30, 20));
    const QPointF moved = node("p1").at;
    find<QDockWidget>("details").close();
    trigger("dark");
    EXPECT_EQ(canvas().grab().toImage().pixelColor(1, 1), theme().base);
    EXPECT_EQ(node("p1").color, theme().router);

    set_appearance(Appearance::light);
    restart();
    EXPECT_TRUE(theme().dark);
    EXPECT_EQ(session().store().habits().recent, QList<QStringList>{{qt(sample("slices-clean"))}});
    open_sample("slices-clean");
    EXPECT_FALSE(find("details").isVisible());
    EXPECT_TRUE(find("findings").isVisible());
    EXPECT_LT(QLineF(node("p1").at, moved).length(), 0.1);

    trigger("lay_out");
    EXPECT_GT(QLineF(node("p1").at, moved).length(), 10);
}

TEST_F(Remembering, FilesOfVersion1Open) {
    scenario::Scenario net(Protocol::isis);
    net.chain({"a", "b", "c"}).at(5s).write(temporary("net.pcapng"));
    const QString places = session().store().places_file({temporary("net.pcapng")});
    QDir().mkpath(QFileInfo(places).path());
    write_file(places.toStdString(),
               "lsdbscope positions "
               "1\n0000.0000.0001\t10.0\t20.0\n0000.0000.0002\t300.5\t-40.0\n0000.0000.0003\tinf\t0\n");
    window().close();
    write_file(temporary("desktop.ini"),
               "[General]\nformat_version=1\nappearance=dark\nmetrics=false\n\n[recent]\n1=/a.pcap, "
               "/b.pcap\n2=/c.pcap\n");
    EXPECT_EQ(session().store().habits().recent, (QList<QStringList>{{"/a.pcap", "/b.pcap"}, {"/c.pcap"}}));

    restart();
    open({temporary("net.pcapng")});
    EXPECT_TRUE(theme().dark);
    EXPECT_THAT(labels(), ElementsAre("a", "b", "c"));
    EXPECT_EQ(node("a").at, QPointF(10, 20));
    EXPECT_EQ(node("b").at, QPointF(300.5, -40));
    EXPECT_LT(QLineF(node("b").at, node("c").at).length(), usual_link_length);
}

TEST_F(Remembering, FilesOfALaterVersionAreLeftAlone) {
    const std::string habits = "[General]\nappearance=dark\nformat_version=2\n";
    const std::string places = "lsdbscope positions 2\nsomething else\n";
    const QString places_file = session().store().places_file({sample("slices-clean")});
    QDir().mkpath(QFileInfo(places_file).path());
    write_file(places_file.toStdString(), places);
    write_file(temporary("desktop.ini"), habits);

    restart();
    open_sample("slices-clean");
    drag(place_of("p1"), place_of("p1") + QPoint(30, 20));
    restart();
    EXPECT_FALSE(theme().dark);
    EXPECT_EQ(read_file(temporary("desktop.ini")), habits);
    EXPECT_EQ(read_file(places_file.toStdString()), places);
}

TEST_F(Remembering, CodePointsAreSavedForTheCommandLineAndApplied) {
    scenario::Scenario net(Protocol::isis, {.code_points = {.aii_list = {200}}});
    net.link("a", "b").aiis({7});
    net.at(5s).write(temporary("net.pcapng"));
    open({temporary("net.pcapng")});
    show(Page::slices);
    EXPECT_THAT(legend(), Not(Contains("Slice 7")));

    trigger("settings");
    find<QSpinBox>("aii_list").setValue(200);
    find<QDialog>("settings_dialog").accept();
    settle();
    EXPECT_THAT(legend(), Contains("Slice 7"));
    EXPECT_EQ(load_settings(temporary("settings.toml")).code_points.aii_list.number, 200);
}

TEST_F(Exporting, PicturesAndTheReportHoldWhatIsShown) {
    scenario::Scenario net(Protocol::isis);
    net.router("a").hostname("<a>&");
    net.chain({"a", "b"}).at(5s).write(temporary("net.pcapng"));
    open({temporary("net.pcapng")});
    const Document& document = *session().document();

    export_png(document, canvas(), qt(temporary("net.png")));
    EXPECT_EQ(QImage(qt(temporary("net.png"))).pixelColor(place_of("b") * 2), theme().router);

    export_svg(document, canvas(), qt(temporary("net.svg")));
    QXmlStreamReader svg(QByteArray::fromStdString(read_file(temporary("net.svg"))));
    Texts words;
    while (!svg.atEnd()) {
        if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text") {
            words.push_back(svg.readElementText().toStdString());
        }
    }
    EXPECT_FALSE(svg.hasError());
    EXPECT_THAT(words, IsSupersetOf({"<a>&", "b", "10"}));

    trigger("export_html");
    type("fileNameEdit", qt(temporary("report")));
    EXPECT_THAT(read_file(temporary("report.html")), HasSubstr("&lt;a&gt;&amp;"));

    const std::string capture = read_file(temporary("net.pcapng"));
    EXPECT_THROW(export_png(document, canvas(), qt(temporary("net.pcapng"))), Error);
    EXPECT_EQ(read_file(temporary("net.pcapng")), capture);
}

TEST_F(Exporting, TheGraphIsThatOfThePresentTimeAndSide) {
    open_sample("isis-ttz-clean");
    trigger("export_dot");
    type("fileNameEdit", qt(temporary("inside")));
    EXPECT_THAT(read_file(temporary("inside.dot")), HasSubstr("R71"));

    trigger("outside");
    trigger("export_graphml");
    type("fileNameEdit", qt(temporary("outside")));
    EXPECT_THAT(read_file(temporary("outside.graphml")),
                testing::AllOf(HasSubstr("<graphml"), HasSubstr("virtual-node"), Not(HasSubstr("R71"))));
}

TEST_F(Exporting, TheFramesOfAFindingOpenAgain) {
    open_sample("isis-ttz-leak");
    const Finding& leak = session().document()->audit.findings.front();
    const std::size_t frames = leak.evidence.size();
    export_evidence(*session().document(), &leak, qt(temporary("leak.pcapng")));
    open({temporary("leak.pcapng")});
    EXPECT_THAT(rows("details_outline"), Contains("Frames | " + std::to_string(frames) + ", pcapng"));
}

class Program : public Desktop {
protected:
    /// The exit status, and what was written to standard error.
    static std::pair<int, std::string> run(const QStringList& arguments) {
        QProcess program;
        program.start(PROGRAM, arguments);
        program.waitForFinished(-1);
        return {program.exitStatus() == QProcess::NormalExit ? program.exitCode() : -1,
                program.readAllStandardError().toStdString()};
    }
};

TEST_F(Program, SavesAScreenshotAndExits) {
    const QString picture = qt(temporary("shot.png"));
    EXPECT_EQ(run({qt(sample("isis-ttz-leak")), "--at", "frame:100", "--view", "zones", "--theme", "dark",
                   "--size", "1200x800", "--screenshot", picture})
                  .first,
              0);
    EXPECT_EQ(QImage(picture).size(), QSize(1200, 800));
    EXPECT_LT(QImage(picture).pixelColor(600, 4).lightness(), 80);
}

TEST_F(Program, OpensAFileWhoseNameIsNotUtf8) {
    const std::string capture = temporary("k\xF6ln.pcapng");
    write_file(capture, read_file(sample("slices-clean")));
    // QProcess cannot pass such a name, but a shell's pattern finds it.
    EXPECT_EQ(QProcess::execute("sh", {"-c", R"("$0" "$1"k*ln.pcapng --screenshot "$1"shot.png)", PROGRAM,
                                       qt(temporary(""))}),
              0);
    EXPECT_FALSE(QImage(qt(temporary("shot.png"))).isNull());
    std::remove(capture.c_str());
}

TEST_F(Program, RefusesBadFlagsAndBadInput) {
    const QString picture = qt(temporary("shot.png"));
    const auto refusal = [](const char* cause) { return testing::Pair(2, HasSubstr(cause)); };
    EXPECT_THAT(run({"--view", "map"}), refusal("topology, zones"));
    EXPECT_THAT(run({"--frobnicate"}), refusal("frobnicate"));
    EXPECT_THAT(run({"--at", "teatime"}), refusal("teatime"));
    EXPECT_THAT(run({"--between", "49.0001"}), refusal("comma"));
    EXPECT_THAT(run({"--against", "old.pcap"}), refusal("needs a capture"));
    EXPECT_THAT(run({qt(temporary("missing.pcap")), "--screenshot", picture}), refusal("missing.pcap"));
    EXPECT_THAT(run({qt(sample("slices-clean")), "--from", "nobody", "--screenshot", picture}),
                refusal("nobody"));
    EXPECT_FALSE(QFile::exists(picture));
}

}  // namespace
}  // namespace lsdbscope::gui
