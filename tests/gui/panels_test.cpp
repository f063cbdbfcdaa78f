#include <QAbstractItemView>
#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QDir>
#include <QHeaderView>
#include <QInputDialog>
#include <QLineEdit>
#include <QTabBar>
#include <QTest>

#include "analyzer/report/shapes.h"
#include "gui/panels/frames.h"
#include "gui/widgets/hex_view.h"
#include "gui/widgets/outline.h"
#include "gui/widgets/table.h"
#include "samples/scenario/scenario.h"
#include "tests/gui/desktop.h"
#include "tests/support/hand_made.h"

namespace lsdbscope::gui {
namespace {

using namespace std::chrono_literals;
using testing::StartsWith;

class Panels : public Desktop {
protected:
    /// a reaches d over b and over c at 20 each; b has the prefix.
    void open_square() {
        scenario::Scenario net(Protocol::isis);
        net.chain({"a", "b", "d", "c", "a"});
        net.router("b").prefix("192.0.2.0/24");
        net.at(20s).refresh("a").at(30s).link("a-c").metric("c", 11);
        open(net.at(50s).capture().paths());
    }
};

TEST_F(Panels, AFindingLeadsToItsTimeItsRoutersAndItsBytes) {
    open_sample("isis-ttz-leak");
    trigger("go_start");
    EXPECT_THAT(rows("findings_table"), Contains(testing::EndsWith("not yet")));
    click_row("findings_table", "ttz-leak");

    const Finding& leak = session().document()->audit.findings.front();
    EXPECT_EQ(text("time_field"), clock_time(leak.start()));
    EXPECT_EQ(node("R61").halo, theme().error);
    EXPECT_FALSE(node("R23").halo.isValid());
    const SceneLink& crossed = *link("R15", "R61");
    const bool edge_first = &canvas().scene().nodes[crossed.ends[0]] == &node("R61");
    EXPECT_THAT(crossed.arrows, ElementsAre(edge_first, !edge_first));
    EXPECT_THAT(rows("details_outline"), Contains("What to check"));

    const std::string frame = std::to_string(leak.evidence.front().frame.number);
    click_row("evidence_table", frame);
    trigger("copy_filter");
    EXPECT_EQ(QApplication::clipboard()->text().toStdString(), "frame.number == " + frame);
    trigger("show_bytes");
    EXPECT_THAT(text("entry_title"), StartsWith("LSP 0000.0000.0071.00-00"));
    EXPECT_THAT(find<HexView>("bytes").marked_text().toStdString(), StartsWith("83 1b 01"));
}

TEST_F(Panels, AnAdjacencyThatNeverFormsIsDrawnWithItsRouter) {
    open_sample("isis-outage");
    EXPECT_THAT(labels(), Not(Contains("0000.0000.0013")));
    click_row("findings_table", "adjacency-area-mismatch");
    EXPECT_TRUE(node("0000.0000.0013").ghost);
    EXPECT_EQ(link("milan", "0000.0000.0013")->color, theme().error);
}

TEST_F(Panels, FindingsAreFilteredSortedAndCopied) {
    open_sample("boundaries-faulty");
    const Texts all = rows("findings_table");
    ASSERT_GE(all.size(), 3U);
    type("findings_filter", "bnd-unreachable");
    EXPECT_THAT(rows("findings_table"), ElementsAre(HasSubstr("bnd-unreachable")));
    type("findings_filter", "");

    auto& table = find<TableView>("findings_table");
    click_row("findings_table", all.front());
    for (int click = 0; click < 2; ++click) {
        QTest::mouseClick(table.horizontalHeader()->viewport(), Qt::LeftButton, {}, {30, 10});
    }
    EXPECT_THAT(rows("findings_table").back(), StartsWith("error"));
    QTest::keyClick(&table, Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->text().trimmed().replace('\t', " | ").toStdString(), all.front());

    find<QCheckBox>("findings_active").click();
    select_item("findings_severity", "Errors only");
    EXPECT_THAT(rows("findings_table"), testing::Each(testing::MatchesRegex("error.*active")));
}

TEST(Wireshark, AFileNameIsNeverTakenForAnOption) {
    const std::vector<FrameRef> frames{{.number = 12}, {.number = 40}};
    const QStringList arguments = wireshark_arguments("-X lua_script:a b;c", std::span(frames).first(1));
    EXPECT_EQ(arguments, QStringList({"-r", QDir::currentPath() + "/-X lua_script:a b;c", "-g", "12"}));
    EXPECT_THAT(wireshark_arguments("a.pcap", frames).last().toStdString(), HasSubstr("40"));
}

TEST_F(Panels, AnEntryIsDecodedBesideItsBytesAndFollowsTime) {
    open_square();
    show(Page::database);
    click_row("entries_table", "| c |");
    find<OutlineView>("entry_tree").choose_byte(20);
    EXPECT_EQ(find<HexView>("bytes").marked_text().toStdString(), "00 00 00 02");

    find<QTabBar>("entry_tabs").setCurrentIndex(1);
    EXPECT_THAT(rows("instances_table"), ElementsAre(HasSubstr("first seen"), HasSubstr("change")));
    EXPECT_THAT(rows("entry_changes"), Contains(testing::ContainsRegex("10.* → .*11")));
    type("time_field", "10");
    EXPECT_THAT(text("entry_title"), HasSubstr("0x00000001"));

    click_row("entries_table", "| a |");
    click_row("instances_table", "refresh");
    EXPECT_THAT(text("time_field"), testing::ContainsRegex(":20\\."));
    EXPECT_THAT(rows("entry_changes"), IsEmpty());
}

TEST_F(Panels, TwoClicksShowAllEqualCostPathsAndTheWayBack) {
    open_square();
    click(place_of("a"));
    click(place_of("d"), Qt::ShiftModifier);
    EXPECT_EQ(text("path_heading"), "There: metric 20, 2 paths");
    EXPECT_EQ(rows("path_table").size(), 4U);
    EXPECT_THAT(rows("path_table"), Contains(testing::ContainsRegex("^a . b .*on to c")));
    EXPECT_EQ(text("back_heading"), "Back: metric 20, 1 path, another way");
    EXPECT_EQ(link("a", "c")->color, theme().accent);

    type("time_field", "10");
    EXPECT_EQ(text("back_heading"), "Back: metric 20, 2 paths, the same way");
}

TEST_F(Panels, APathKeepsToItsSlice) {
    open_sample("slices-clean");
    show(Page::path);
    type("path_from", "pe1");
    type("path_to", "pe2");
    EXPECT_THAT(text("path_heading"), HasSubstr("metric 30"));
    select_item("path_slice", "Slice 100");
    EXPECT_THAT(text("path_heading"), HasSubstr("metric 50"));
    EXPECT_THAT(rows("path_table"),
                ElementsAre(StartsWith("pe1 | p1"), StartsWith("p1 | p2"), StartsWith("p2 | pe2")));
}

TEST_F(Panels, FailingALinkShowsWhatMovesAndCanBeUndone) {
    open_square();
    show(Page::routes);
    click(place_of("a"));
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 10 |")));

    choose_from_menu(place_of("a", "b"), "Fail Link");
    EXPECT_EQ(text("what_if"), "What if the link between a and b fails?");
    EXPECT_TRUE(link("a", "b")->crossed);
    EXPECT_THAT(rows("route_changes_table"), Contains("192.0.2.0/24 | 10 via b | 30 via c"));

    trigger("undo");
    EXPECT_EQ(text("what_if"), "");
    EXPECT_FALSE(link("a", "b")->crossed);
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 10 |")));
    trigger("redo");
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 30 |")));
}

TEST_F(Panels, OnlyTheLinkThatWasClickedFails) {
    scenario::Scenario net(Protocol::isis);
    net.link("a", "b").metric(5);
    net.parallel_link("a", "b").metric(7);
    net.lan("lan", {"a", "b", "c"}).priority("c", 100);
    net.router("b").prefix("192.0.2.0/24");
    open(net.at(5s).capture().paths());
    const auto crossed = [&] {
        return std::count_if(canvas().scene().links.begin(), canvas().scene().links.end(),
                             [](const SceneLink& each) { return each.crossed; });
    };
    choose_from_menu(place_of("a", "LAN c.01"), "Fail Link");
    EXPECT_EQ(text("what_if"), "What if the link from a to LAN c.01 fails?");
    EXPECT_TRUE(link("a", "LAN c.01")->crossed);
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 5 |")));

    const SceneLink& cheap = *link("a", "b");
    ASSERT_EQ(cheap.metrics[0], 5U);
    choose_from_menu(curve_of(cheap, place_of("a"), place_of("b")).at(0.5).toPoint(), "Fail Link");
    EXPECT_EQ(crossed(), 2);
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 7 |")));
}

TEST_F(Panels, APathIsTracedFromTheKeyboardAlone) {
    open_square();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window()));
    QTest::keyClick(&window(), Qt::Key_0, Qt::ControlModifier);
    for (const auto& [name, key] :
         {std::pair("0000.0000.0001", Qt::Key_Tab), std::pair("10.0.0.2", Qt::Key_Return)}) {
        auto* field = qobject_cast<QLineEdit*>(QApplication::focusWidget());
        ASSERT_NE(field, nullptr);
        QTest::keyClicks(field, name);
        QTest::keyClick(field, key);
        settle();
    }
    EXPECT_EQ(text("path_heading"), "There: metric 10, 1 path");
}

TEST_F(Panels, SeveralFramesOfAFindingCanBeChosen) {
    open_sample("isis-ttz-leak");
    click_row("findings_table", "ttz-leak");
    const auto& evidence = session().state().finding->evidence;
    ASSERT_GT(evidence.size(), 2U);
    click_row("evidence_table", std::to_string(evidence[0].frame.number));
    QTest::keyClick(&find("evidence_table"), Qt::Key_Down, Qt::ShiftModifier);
    trigger("copy_filter");
    EXPECT_EQ(QApplication::clipboard()->text().toStdString(),
              report::display_filter(std::vector{evidence[0].frame, evidence[1].frame}, {}));
}

TEST_F(Panels, FitASmallWindowAndStayInItWhenReset) {
    window().resize(900, 640);
    open_sample("boundaries-faulty");
    for (std::size_t page = 0; page < page_names.size(); ++page) {
        show(static_cast<Page>(page));
    }
    trigger("reset_panels");
    EXPECT_EQ(window().size(), QSize(900, 640));
}

TEST_F(Panels, APathSaysWhatAWhatIfDoesNotRecompute) {
    open_sample("ospf-outage");
    click(place_of("london"));
    click(place_of("milan"), Qt::ShiftModifier);
    EXPECT_EQ(text("path_caveats"), "");
    choose_from_menu(place_of("paris", "lyon"), "Fail Link");
    EXPECT_THAT(text("path_caveats"), HasSubstr("ummar"));
}

TEST_F(Panels, AMetricCanBeTriedInOneDirection) {
    open_square();
    choose_from_menu(place_of("a", "b"), "Change Metric from a to b");
    find<QInputDialog>("metric_dialog").setIntValue(25);
    find<QInputDialog>("metric_dialog").accept();
    settle();
    EXPECT_THAT(labels(), Contains("10→25"));
    EXPECT_THAT(rows("route_changes_table"), Contains("192.0.2.0/24 | 10 via b | 25 via b"));
}

TEST_F(Panels, AWhatIfAboutALinkThatIsGoneSaysSo) {
    open_sample("isis-outage");
    choose_from_menu(place_of("zurich", "frankfurt"), "Fail Link");
    ASSERT_THAT(rows("routes_table"), Not(IsEmpty()));
    type("time_field", "90");
    const Texts supposed = rows("routes_table");
    EXPECT_THAT(text("routes_summary"), HasSubstr("have no link between them"));
    trigger("undo");
    EXPECT_EQ(rows("routes_table"), supposed);
}

TEST_F(Panels, TheMenuOfAnotherRouterLeavesTheChosenTableAlone) {
    open_square();
    show(Page::routes);
    click(place_of("a"));
    choose_from_menu(place_of("b"), "Fail Router");
    EXPECT_EQ(text("routes_from"), "a");
    EXPECT_THAT(rows("route_changes_table"), Contains("192.0.2.0/24 | 10 via b | no route"));

    show(Page::findings);
    click(place_of("c"));
    choose_from_menu(place_of("d"), "Show Routes");
    EXPECT_EQ(text("routes_from"), "d");
}

TEST_F(Panels, AdjacenciesFollowTimeAndSayWhyTheyAreNotUp) {
    open_sample("ospf-outage");
    show(Page::adjacencies);
    EXPECT_THAT(rows("adjacencies_table"), Contains(testing::ContainsRegex("^paris-lyon .* Full")));
    find<QCheckBox>("adjacencies_troubled").click();
    EXPECT_THAT(rows("adjacencies_table"),
                ElementsAre(testing::ContainsRegex("^milan-genoa .* ExStart .*9000")));
    type("time_field", "30");
    EXPECT_THAT(rows("adjacencies_table"), IsEmpty());
}

TEST_F(Panels, EachInstanceHasItsOwnRoutes) {
    using namespace hand_made;
    scenario::Recording wire;
    for (const std::uint16_t instance : {0, 5}) {
        for (isis::LspSpec spec :
             {lsp(1, {to(is(2), 10U + instance)}), lsp(2, {to(is(1))}, {reach("192.0.2.0/24")})}) {
            spec.instance.instance = instance;
            wire.send(spec);
        }
    }
    open(wire.capture().paths());
    show(Page::routes);
    type("routes_from", "0000.0000.0001");
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 10 |")));
    select_item("routes_instance", "Instance 5");
    EXPECT_THAT(rows("routes_table"), Contains(StartsWith("192.0.2.0/24 | 15 |")));

    open_square();
    EXPECT_FALSE(find("routes_instance").isVisible());
}

TEST_F(Panels, ALargeNetworkHasBackupsToo) {
    scenario::Scenario net(Protocol::isis);
    net.chain({"a", "b", "d", "c", "a"});
    for (int leaf = 0; leaf < 500; ++leaf) {
        net.link("hub" + std::to_string(leaf % 10), "leaf" + std::to_string(leaf));
    }
    for (int hub = 0; hub < 10; ++hub) {
        net.link("d", "hub" + std::to_string(hub));
    }
    net.at(5s).write(temporary("net.pcapng"), {.links = {"a-b"}});
    open({temporary("net.pcapng")});
    show(Page::path);
    type("path_from", "a");
    type("path_to", "b");
    EXPECT_THAT(rows("path_table"), ElementsAre(HasSubstr("metric 30, on to c")));
}

TEST_F(Panels, TwoCapturesAreCompared) {
    scenario::Scenario before(Protocol::isis);
    before.chain({"a", "b", "c", "a"}).link("c", "gone");
    before.router("b").prefix("192.0.2.0/24");
    before.at(5s).write(temporary("before.pcapng"));
    scenario::Scenario after(Protocol::isis);
    after.chain({"a", "b", "c"});
    after.link("a-b").metric("a", 15);
    after.router("b").prefix("192.0.2.0/24");
    after.at(5s).write(temporary("after.pcapng"));

    open({temporary("after.pcapng")});
    trigger("compare_with");
    type("fileNameEdit", qt(temporary("before.pcapng")));
    EXPECT_EQ(text("against"), "Compared with the end of before.pcapng.");
    EXPECT_THAT(labels(), IsSupersetOf({"gone", "10→15"}));
    EXPECT_EQ(link("c", "gone")->color, theme().error);
    EXPECT_EQ(link("a", "c")->color, theme().error);
    EXPECT_EQ(link("b", "c")->color, theme().link);
    EXPECT_THAT(rows("incident_outline"), IsSupersetOf({"metric a to b | 10 → 15", "router gone | removed"}));

    click(place_of("a", "c"));
    EXPECT_THAT(rows("details_outline"), Contains("Metric | 10"));
    show(Page::routes);
    click(place_of("a"));
    EXPECT_THAT(rows("route_changes_table"), Contains("192.0.2.0/24 | 10 via b | 15 via b"));

    trigger("stop_comparing");
    EXPECT_EQ(text("against"), "");
    EXPECT_THAT(labels(), Not(Contains("gone")));
}

TEST_F(Panels, OneComparisonEndsTheOtherAndABadFileNeither) {
    open_sample("isis-outage");
    trigger("compare");
    session().compare_with({temporary("missing.pcap")});
    settle();
    EXPECT_THAT(text("notice"), HasSubstr("missing.pcap"));
    EXPECT_TRUE(session().state().baseline);

    session().compare_with({sample("ospf-outage")});
    settle();
    EXPECT_FALSE(session().state().baseline);
    EXPECT_THAT(legend(), IsSupersetOf({"Only in this capture", "Only in the other"}));
    trigger("compare");
    EXPECT_EQ(text("against"), "");
}

TEST_F(Panels, TheTimelineAndTheSliderFollowEachOther) {
    open_sample("isis-outage");
    show(Page::timeline);
    click_row("events_table", "link-metric");
    EXPECT_THAT(text("time_field"), StartsWith("03:12:20"));
    EXPECT_THAT(rows("incident_outline"), Contains(testing::ContainsRegex("^Incident.*100")));

    type("time_field", "70");
    EXPECT_THAT(rows("incident_outline"), Contains(testing::ContainsRegex("^Incident.*frankfurt")));
    trigger("compare");
    type("time_field", "90");
    EXPECT_THAT(rows("incident_outline"), Contains("metric paris to zurich | 20 → 100"));
}

}  // namespace
}  // namespace lsdbscope::gui
