#include <QTest>

#include "gui/map/hairlines.h"
#include "gui/widgets/theme.h"
#include "gui/window/time_bar.h"
#include "samples/scenario/scenario.h"
#include "tests/gui/desktop.h"

namespace lsdbscope::gui {
namespace {

using namespace std::chrono_literals;
using Picture = Desktop;

TEST_F(Picture, KindsOfNodesDifferInShapeAndAreInTheLegend) {
    open_sample("isis-ttz-clean");
    EXPECT_EQ(node("R15").shape, Shape::disc);
    EXPECT_EQ(node("R61").shape, Shape::square);
    EXPECT_EQ(node("R71").shape, Shape::ring);
    EXPECT_THAT(legend(), ElementsAre("Router", "Zone edge", "Zone-internal"));

    trigger("outside");
    EXPECT_THAT(legend(), ElementsAre("Router", "Virtual node"));
    EXPECT_THAT(labels(), Not(Contains("R71")));
}

TEST_F(Picture, FromOutsideALeakLeavesTheVirtualNodeAndNothingHidesIt) {
    open_sample("isis-ttz-leak");
    trigger("outside");
    const std::string virtual_node = to_string(scenario::Scenario::virtual_node(600));
    EXPECT_EQ(link(virtual_node, "R15")->color, theme().error);
    EXPECT_GE(QLineF(node(virtual_node).at, node("R71").at).length(), usual_link_length / 3);
}

TEST_F(Picture, ALinkKeepsClearOfTheRouterThatItPasses) {
    open_sample("isis-ttz-leak");
    const QLineF passing(node("R61").at, node("R63").at);
    const QLineF normal = passing.normalVector().unitVector();
    EXPECT_GT(std::abs(QPointF::dotProduct(node("R71").at - passing.p1(), normal.p2() - normal.p1())),
              usual_link_length / 4);
}

TEST_F(Picture, UnequalMetricsAreWrittenBesideTheirRouters) {
    scenario::Scenario net(Protocol::isis);
    net.link("a", "b").metric("a", 7).metric("b", 42);
    open(net.at(5s).capture().paths());
    ASSERT_THAT(labels(), ElementsAre("a", "b", "7", "42"));
    const QPointF seven = canvas().labels()[2].box.center();
    EXPECT_LT(QLineF(seven, place_of("a")).length(), QLineF(seven, place_of("b")).length());

    trigger("metrics");
    EXPECT_THAT(labels(), ElementsAre("a", "b"));
}

TEST_F(Picture, LabelsNeverPileUp) {
    scenario::Scenario net(Protocol::isis);
    for (int router = 1; router < 60; ++router) {
        net.link("a-long-name-" + std::to_string(router), "a-long-name-" + std::to_string(router / 3));
    }
    open(net.at(2s).capture().paths());
    for (int step = 0; step < 3; ++step) {
        ASSERT_GT(labels().size(), 5U);
        const auto& placed = canvas().labels();
        for (auto one = placed.begin(); one != placed.end(); ++one) {
            for (auto other = one + 1; other != placed.end(); ++other) {
                EXPECT_FALSE(one->box.adjusted(1, 1, -1, -1).intersects(other->box.adjusted(1, 1, -1, -1)))
                    << one->text.toStdString() << " and " << other->text.toStdString();
            }
        }
        trigger("zoom_in");
    }
}

TEST_F(Picture, TheSliderMovesTimeAndNotTheRouters) {
    open_sample("isis-outage");
    ASSERT_NE(link("frankfurt", "zurich"), nullptr);
    const QPoint zurich = place_of("zurich");

    auto& track = find<TimeTrack>("time_track");
    QTest::mouseClick(&track, Qt::LeftButton, {},
                      QPointF(track.x_of(session().history().start + 75s), 25).toPoint());
    settle();
    EXPECT_THAT(text("time_field"), testing::StartsWith("03:12:1"));
    EXPECT_EQ(link("frankfurt", "zurich"), nullptr);
    EXPECT_EQ(place_of("zurich"), zurich);

    EXPECT_THAT(labels(), Not(Contains("100")));
    trigger("go_next");
    EXPECT_THAT(text("time_field"), testing::StartsWith("03:12:20"));
    type("time_field", "03:12:25");
    EXPECT_THAT(labels(), Contains("100"));
}

TEST_F(Picture, TwoTimesShowTheirDifference) {
    open_sample("isis-outage");
    type("time_field", "60");
    trigger("compare");
    type("time_field", "90");
    EXPECT_EQ(link("frankfurt", "zurich")->color, theme().error);
    EXPECT_EQ(link("london", "paris")->color, theme().link);
    EXPECT_THAT(labels(), Contains("20→100"));
    EXPECT_THAT(legend(), IsSupersetOf({"Removed", "Changed"}));

    trigger("compare");
    EXPECT_EQ(link("frankfurt", "zurich"), nullptr);
}

TEST_F(Picture, OneAreaCanBeShownAlone) {
    open_sample("isis-outage");
    select_item("picture_database", "IS-IS level 1 area 49.0001");
    EXPECT_THAT(labels(), IsSupersetOf({"oslo", "hamburg"}));
    EXPECT_THAT(labels(), Not(Contains("milan")));

    type("search", "milan");
    EXPECT_THAT(labels(), Contains("milan"));
}

TEST_F(Picture, SearchFindsNamesIdsAndPrefixes) {
    open_sample("ospf-outage");
    type("search", "192.0.2.77");
    EXPECT_TRUE(node("stockholm").halo.isValid());
    type("search", "FRANK");
    EXPECT_TRUE(node("frankfurt").halo.isValid());
    EXPECT_FALSE(node("stockholm").halo.isValid());
    type("search", QString::fromStdString(to_string(*node("lyon").id)));
    EXPECT_THAT(rows("details_outline"), IsSupersetOf({"lyon", "paris | 10", "turin | 10"}));
    type("search", "pariss");
    EXPECT_THAT(text("notice"), HasSubstr("paris"));
}

TEST_F(Picture, DraggingTheBackgroundPansAndFitReturns) {
    open_sample("slices-clean");
    const QPoint before = place_of("p1");
    drag({5, 5}, {45, 35});
    EXPECT_EQ(place_of("p1"), before + QPoint(40, 30));
    trigger("fit");
    EXPECT_EQ(place_of("p1"), before);
}

TEST_F(Picture, ALinkInASliceAtOneEndIsHalfColoured) {
    open_sample("slices-asymmetric");
    show(Page::slices);
    EXPECT_EQ(link("pe1", "p1")->stripes.size(), 2U);
    select_item("picture_slice", "Slice 100");
    const SceneLink& halved = *link("p1", "p2");
    const bool p1_first = &canvas().scene().nodes[halved.ends[0]] == &node("p1");
    ASSERT_EQ(halved.stripes.size(), 1U);
    EXPECT_THAT(halved.stripes[0].halves, ElementsAre(p1_first, !p1_first));
    EXPECT_THAT(link("p3", "p4")->stripes, IsEmpty());
    EXPECT_THAT(rows("details_outline"), Contains("p1 lists it, p2 does not"));
}

TEST_F(Picture, ACrossBranchIsJoinedInRed) {
    const auto red_links = [&] {
        const auto& links = canvas().scene().links;
        return std::count_if(links.begin(), links.end(),
                             [](const SceneLink& each) { return each.color == theme().error; });
    };
    open_sample("hierarchy-clean");
    show(Page::hierarchy);
    EXPECT_THAT(labels(), Contains(testing::StartsWith("level 4")));
    EXPECT_EQ(red_links(), 0);

    open_sample("hierarchy-cross-branch");
    show(Page::hierarchy);
    ASSERT_NE(link("level 2, area 21", "level 2, area 23"), nullptr);
    EXPECT_EQ(link("level 2, area 21", "level 2, area 23")->color, theme().error);
    EXPECT_THAT(rows("details_outline"), Contains(testing::StartsWith("Cross-branch")));
}

TEST(Hairlines, AreClippedToThePictureAndEndWhereTheyShould) {
    QImage image(40, 20, QImage::Format_RGB32);
    image.setDevicePixelRatio(2);
    image.fill(Qt::white);
    QPainter painter(&image);
    paint_hairlines(painter, {20, 10},
                    {{Qt::red, {{-1e9, 2, 1e9, 2}, {30, -5, 90, 40}, {5, 50, 5, 60}}},
                     {Qt::blue, {{4, 0, 9, 5}, {15, 8, 15, 8}}}});
    painter.end();
    int red = 0;
    int blue = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            red += image.pixelColor(x, y) == Qt::red && y == 4 ? 1 : 0;
            blue += image.pixelColor(x, y) == Qt::blue ? 1 : 0;
        }
    }
    EXPECT_EQ(red, 39);
    EXPECT_EQ(blue, 12);
    EXPECT_EQ(image.pixelColor(12, 4), Qt::blue);
    EXPECT_EQ(image.pixelColor(18, 10), Qt::blue);
}

TEST_F(Picture, BoundaryNodesStandBetweenTheirDomains) {
    scenario::Scenario net(Protocol::isis);
    net.link("core", "gate");
    net.router("gate").boundary({"49.0001"}, {64500});
    open(net.at(5s).capture().paths());
    show(Page::boundaries);
    EXPECT_THAT(labels(), testing::UnorderedElementsAre("area 49.0001", "AS 64500", "gate"));
    EXPECT_NE(link("gate", "AS 64500"), nullptr);
    EXPECT_LE((place_of("gate") - (place_of("area 49.0001") + place_of("AS 64500")) / 2).manhattanLength(),
              2);
}

TEST_F(Picture, TheWaysBetweenTwoDomainsAreListedAndMarked) {
    open_sample("boundaries-clean");
    show(Page::boundaries);
    select_item("domain_from", "area 49.0001");
    select_item("domain_to", "AS 64501");
    EXPECT_THAT(
        rows("details_outline"),
        IsSupersetOf({"From area 49.0001 to AS 64501", "Through area 49.0000",
                      "area 49.0000 | entered at west-abr1 or west-abr2", "AS 64501 | entered at asbr"}));
    EXPECT_THAT(link("west-abr2", "area 49.0001")->arrows, ElementsAre(false, true));
    EXPECT_EQ(link("asbr", "AS 64501")->color, theme().accent);
    EXPECT_FALSE(link("east-abr1", "area 49.0000")->stands_out());

    show(Page::routes);
    click(place_of("asbr"));
    EXPECT_EQ(text("boundaries_from"), "");
    trigger("deselect");
    type("boundaries_from", "west-pe");
    EXPECT_THAT(rows("details_outline"), Contains(HasSubstr("No usable boundary nodes lead there")));
}

}  // namespace
}  // namespace lsdbscope::gui
