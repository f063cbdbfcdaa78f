#include <QAbstractButton>
#include <QApplication>
#include <QDir>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QTextDocument>
#include <QUrl>

#include "gui/widgets/parts.h"
#include "gui/window/start_page.h"
#include "samples/scenario/scenario.h"
#include "tests/gui/desktop.h"

namespace lsdbscope::gui {
namespace {

using namespace std::chrono_literals;
using Opening = Desktop;

TEST_F(Opening, TheStartPageOffersTheSamples) {
    ASSERT_TRUE(find("start_page").isVisible());
    find<QAbstractButton>("isis-ttz-leak.pcapng").click();
    settle();
    EXPECT_FALSE(find("start_page").isVisible());
    EXPECT_THAT(labels(), IsSupersetOf({"R15", "R61", "R73", "zone 600"}));
    EXPECT_THAT(window().windowTitle().toStdString(), HasSubstr("isis-ttz-leak.pcapng"));

    trigger("close");
    EXPECT_TRUE(find("start_page").isVisible());
    EXPECT_FALSE(find("findings").isVisible());
}

TEST_F(Opening, SamplesAreFoundInstalledAndAboveABuildFolder) {
    const QDir root(QDir(qt(temporary(""))).canonicalPath());
    for (const char* folder :
         {"usr/bin", "usr/share/lsdbscope/samples", "source/build/bin", "source/samples"}) {
        root.mkpath(folder);
    }
    EXPECT_TRUE(find_samples(root.filePath("usr/bin")).isEmpty());
    write_file(temporary("usr/share/lsdbscope/samples/catalogue.tsv"), "");
    write_file(temporary("source/samples/catalogue.tsv"), "");
    EXPECT_EQ(find_samples(root.filePath("usr/bin")), root.filePath("usr/share/lsdbscope/samples"));
    EXPECT_EQ(find_samples(root.filePath("source/build/bin")), root.filePath("source/samples"));
}

TEST_F(Opening, ABadFileLeavesTheOpenOneAsItWas) {
    open_sample("slices-clean");
    write_file(temporary("notes.txt"), "This is no capture, however long one looks at it.");
    open({temporary("notes.txt")});
    EXPECT_THAT(text("notice"), HasSubstr("notes.txt"));
    EXPECT_THAT(labels(), Contains("pe1"));
    EXPECT_FALSE(find("progress").isVisible());
}

TEST_F(Opening, CancellingLeavesTheOpenOneAsItWas) {
    open_sample("slices-clean");
    session().open({sample("isis-outage")});
    EXPECT_TRUE(find("progress").isVisible());
    trigger("cancel");
    EXPECT_THAT(labels(), Contains("pe1"));
    EXPECT_FALSE(find("progress").isVisible());
    EXPECT_EQ(text("notice"), "");
}

TEST_F(Opening, TheLatestRequestWins) {
    session().open({sample("isis-outage")});
    session().open({temporary("missing.pcap")});
    open_sample("slices-clean");
    EXPECT_THAT(labels(), Contains("pe1"));
    EXPECT_EQ(text("notice"), "");
}

TEST_F(Opening, DroppedFilesOpenAsOneNetwork) {
    scenario::Scenario net(Protocol::isis);
    net.chain({"a", "b", "c"}).at(5s);
    net.write(temporary("west.pcapng"), {.links = {"a-b"}});
    net.write(temporary("east.pcapng"), {.links = {"b-c"}});
    QMimeData files;
    files.setUrls({QUrl::fromLocalFile(qt(temporary("west.pcapng"))),
                   QUrl::fromLocalFile(qt(temporary("east.pcapng")))});
    QDragEnterEvent enter({50, 50}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent drop({50, 50}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(&window(), &enter);
    QApplication::sendEvent(&window(), &drop);
    settle();
    EXPECT_THAT(window().windowTitle().toStdString(), HasSubstr("west.pcapng + east.pcapng"));
    EXPECT_THAT(labels(), IsSupersetOf({"a", "b", "c"}));
}

TEST_F(Opening, ReloadPicksUpGrowthAndKeepsThePositions) {
    scenario::Scenario net(Protocol::ospf);
    net.chain({"a", "b", "c", "a"}).at(10s).write(temporary("live.pcapng"));
    open({temporary("live.pcapng")});
    canvas().zoom_by(0.6);
    canvas().pan_by({20, 10});
    const QPoint before = place_of("b");
    EXPECT_THAT(labels(), Not(Contains("d")));

    net.link("c", "d");
    net.at(30s).write(temporary("live.pcapng"));
    trigger("reload");
    EXPECT_THAT(labels(), Contains("d"));
    EXPECT_EQ(place_of("b"), before);
}

TEST_F(Opening, ACaptureWithoutLspsSaysSoOnEveryPage) {
    scenario::Scenario net(Protocol::isis);
    net.hide([](const scenario::Sent& sent) { return sent.kind != scenario::Sent::Kind::hello; });
    net.link("a", "b");
    open(net.at(5s).capture().paths());
    EXPECT_THAT(text("notice"), HasSubstr("LSP"));
    for (std::size_t page = 0; page < page_names.size(); ++page) {
        show(static_cast<Page>(page));
        EXPECT_THAT(labels(), ElementsAre(testing::ContainsRegex("[Nn]o "))) << page_names.at(page);
    }
}

TEST_F(Opening, MarkupInNamesStaysText) {
    const std::string hostname = "<b>x</b>&y";
    scenario::Scenario net(Protocol::isis);
    net.router("a").hostname(hostname);
    net.chain({"a", "b", "c"}).at(5s).write(temporary("<i>name.pcapng"));
    open({temporary("<i>name.pcapng")});
    EXPECT_THAT(labels(), Contains(hostname));
    choose_from_menu(place_of(hostname), "Fail Router");
    EXPECT_EQ(text("what_if"), "What if " + hostname + " fails?");
    for (const QLabel* label : window().findChildren<QLabel*>()) {
        EXPECT_TRUE(label->textFormat() == Qt::PlainText || label->text().isEmpty())
            << label->text().toStdString();
    }

    QTextDocument tooltip;
    tooltip.setHtml(plain_tooltip(qt(hostname)));
    EXPECT_EQ(tooltip.toPlainText().toStdString(), hostname);
}

}  // namespace
}  // namespace lsdbscope::gui
