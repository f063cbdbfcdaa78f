#include "analyzer/drawing/drawing.h"

#include <gmock/gmock.h>

#include "analyzer/drawing/layout.h"
#include "tests/scratch_folder.h"
#include "tests/support/zone_networks.h"

namespace lsdbscope {
namespace {

using namespace std::chrono_literals;
using scenario::Scenario;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

struct Drawn {
    explicit Drawn(Scenario& scenario, const scenario::Output& output = {})
        : net(scenario), network(load_history(scenario.capture(output).paths())), atlas(network) {}

    SpotId spot(const std::string& router) const { return atlas.find(net.node(router)); }
    Drawing at(Duration time, ZoneView view = ZoneView::inside) const {
        return draw(atlas, net.time(time), view);
    }
    DrawnNode node(const std::string& router, Duration time) const { return *at(time).find(spot(router)); }

    /// "a 10 - 40 b", with "one-way", "mesh" or the difference after it.
    std::vector<std::string> links(const Drawing& drawing) const {
        std::vector<std::string> lines;
        for (const DrawnLink& link : drawing.links) {
            const auto name = [&](const LinkEnd& end) {
                return network.history().name(drawing.find(end.spot)->id);
            };
            const auto metric = [](const LinkEnd& end) {
                return end.listed() ? std::to_string(end.metric) : "x";
            };
            lines.push_back(fmt::format(
                "{} {} - {} {}{}{}{}", name(link.ends[0]), metric(link.ends[0]), metric(link.ends[1]),
                name(link.ends[1]), link.one_way ? " one-way" : "", link.mesh ? " mesh" : "",
                link.difference == Difference::none ? "" : " " + to_string(link.difference)));
        }
        return lines;
    }

    Scenario& net;
    Network network;
    Atlas atlas;
};

class DrawingOf : public testing::TestWithParam<Protocol> {};
INSTANTIATE_TEST_SUITE_P(Both, DrawingOf, testing::Values(Protocol::isis, Protocol::ospf));

TEST_P(DrawingOf, ParallelLinksKeepTheirOwnEnds) {
    Scenario net(GetParam());
    net.link("a", "b").metric("a", 10).metric("b", 20);
    net.parallel_link("a", "b").metric("a", 20).metric("b", 30);
    const Drawn drawn(net.at(5s));
    EXPECT_THAT(drawn.links(drawn.at(5s)), UnorderedElementsAre("a 10 - 20 b", "a 20 - 30 b"));
    EXPECT_EQ(drawn.at(5s).links[1].parallel, 1U);
    EXPECT_EQ(drawn.at(5s).links[1].parallels, 2U);
}

TEST_P(DrawingOf, ACrashedRouterIsUnreachableAndItsLinksOneWay) {
    Scenario net(GetParam());
    net.chain({"a", "b", "c"}).at(20s).crash("c");
    const Drawn drawn(net.at(90s));
    EXPECT_EQ(drawn.node("c", 10s).presence, Presence::live);
    EXPECT_EQ(drawn.node("c", 90s).presence, Presence::cut_off);
    EXPECT_THAT(drawn.links(drawn.at(90s)), ElementsAre("a 10 - 10 b", "b x - 10 c one-way"));
}

TEST_P(DrawingOf, ALanKeepsItsSpotWhenAnotherRouterIsElected) {
    Scenario net(GetParam());
    net.lan("lan", {"a", "b", "c"});
    const NodeId first = net.at(20s).lan_node("lan");
    const NodeId second = net.crash("c").at(90s).lan_node("lan");
    const Drawn drawn(net);
    ASSERT_NE(first, second);
    EXPECT_EQ(drawn.atlas.find(first), drawn.atlas.find(second));
    EXPECT_EQ(drawn.at(90s).find(drawn.atlas.find(first))->id, second);
    EXPECT_EQ(drawn.atlas.spots().size(), 4U);
}

TEST_P(DrawingOf, ARouterThatWasOnlyListedIsHearsay) {
    Scenario net(GetParam());
    net.chain({"a", "b", "c"}).at(20s).refresh("b");
    const Drawn drawn(net.at(25s), {.from = 10s});
    EXPECT_EQ(drawn.node("b", 25s).presence, Presence::live);
    EXPECT_EQ(drawn.node("c", 25s).presence, Presence::hearsay);
    EXPECT_FALSE(drawn.at(25s).links.at(0).one_way);
}

TEST_P(DrawingOf, TwoTimesAreCompared) {
    Scenario net(GetParam());
    net.chain({"a", "b", "c", "a"}).at(20s).link_down("a-b").set_metric("b-c", 40);
    net.link("c", "d");
    net.router("d").overload();
    const Drawn drawn(net.at(60s));
    const Drawing both = compare_drawings(drawn.at(10s), drawn.at(60s));
    EXPECT_THAT(drawn.links(both), ElementsAre("a 10 - 10 b removed", "a 10 - 10 c", "b 40 - 40 c changed",
                                               testing::EndsWith("d added")));
    EXPECT_EQ(both.links[2].ends_before[0].metric, 10U);
    EXPECT_EQ(both.find(drawn.spot("d"))->difference, Difference::added);
    EXPECT_TRUE(both.find(drawn.spot("d"))->overloaded);
}

TEST(Drawing, ARouterAndALinkAreOneAcrossLevelsAndTopologies) {
    Scenario net(Protocol::isis);
    net.defaults().levels(1, 2).ipv6().multi_topology();
    net.link("a", "b").aiis_at("a", {100});
    const Drawn drawn(net.at(5s));
    const Drawing drawing = drawn.at(5s);
    ASSERT_THAT(drawn.links(drawing), ElementsAre("a 10 - 10 b"));
    EXPECT_EQ(to_string(drawing.links[0].levels), "1-2");
    EXPECT_THAT(drawing.links[0].ends[0].aiis(), ElementsAre(100U));
    EXPECT_TRUE(drawing.links[0].ends[1].aiis().empty());
    EXPECT_TRUE(drawing.nodes[0].border);
    EXPECT_FALSE(draw(Atlas(drawn.network, DatabaseId{}), end_of_time).nodes.at(0).border);
}

TEST(Drawing, NetworksThatNeverMetAreBothLive) {
    Scenario net(Protocol::ospf);
    net.chain({"a", "b", "c"}).chain({"x", "y"});
    EXPECT_EQ(Drawn(net.at(5s)).node("x", 5s).presence, Presence::live);
}

TEST(Drawing, ABorderRouterLiesInEachOfItsAreas) {
    Scenario net(Protocol::ospf);
    net.chain({"core", "abr"}).chain({"abr", "x"}, 1).chain({"abr", "y"}, 2);
    const Drawn drawn(net.at(5s));
    const Drawing drawing = drawn.at(5s);
    ASSERT_EQ(drawing.regions.size(), 2U);
    EXPECT_THAT(drawing.regions[0].spots, ElementsAre(drawn.spot("abr"), drawn.spot("x")));
    EXPECT_THAT(drawing.regions[1].spots, ElementsAre(drawn.spot("abr"), drawn.spot("y")));
}

TEST(Drawing, AMeshZoneFromBothSides) {
    Scenario net = zone_network(scenario::ZoneModel::ospf_draft);
    const Drawn drawn(net.migrate(test_zone).at(60s));
    const Drawing inside = drawn.at(60s);
    const Drawing outside = drawn.at(60s, ZoneView::outside);
    EXPECT_EQ(drawn.links(inside), drawn.links(drawn.at(10s)));
    EXPECT_EQ(inside.find(drawn.spot("i1"))->kind, NodeKind::zone_internal);
    EXPECT_EQ(inside.regions.back().spots.size(), 5U);
    EXPECT_EQ(outside.find(drawn.spot("i1")), nullptr);
    EXPECT_THAT(drawn.links(outside), Contains("e1 20 - 20 e2 mesh"));
}

TEST(Drawing, ANodeZoneFromBothSides) {
    Scenario net = zone_network(scenario::ZoneModel::node);
    const Drawn drawn(net.migrate(test_zone).at(60s));
    const SpotId virtual_node = drawn.atlas.find(NodeId(Scenario::virtual_node(test_zone)));
    const Drawing outside = drawn.at(60s, ZoneView::outside);
    EXPECT_EQ(drawn.links(drawn.at(60s)), drawn.links(drawn.at(10s)));
    EXPECT_EQ(drawn.at(60s).find(virtual_node), nullptr);
    EXPECT_EQ(outside.nodes.size(), 5U);
    EXPECT_EQ(outside.find(virtual_node)->kind, NodeKind::virtual_node);
}

TEST(Drawing, FindingsAreMarkedWhileTheyStand) {
    Scenario net(Protocol::isis);
    const Drawn drawn(net.chain({"a", "b", "c"}).at(30s));
    const std::vector<Finding> findings{{.severity = Severity::warning,
                                         .routers = {net.id("c")},
                                         .links = {{net.node("c"), net.node("b")}},
                                         .spans = {{net.time(10s), net.time(20s)}}}};
    Drawing during = drawn.at(15s);
    Drawing after = drawn.at(25s);
    mark_findings(during, findings);
    mark_findings(after, findings);
    EXPECT_EQ(during.nodes[2].mark.severity, Severity::warning);
    EXPECT_THAT(during.links[1].mark.findings, ElementsAre(0U));
    EXPECT_FALSE(during.links[0].mark.severity);
    EXPECT_FALSE(after.nodes[2].mark.severity);
}

TEST(Drawing, AnExcerptKeepsTheNearest) {
    Scenario net(Protocol::isis);
    const Drawn drawn(net.chain({"a", "b", "c", "d", "e"}).at(5s));
    EXPECT_THAT(drawn.links(excerpt(drawn.at(5s), std::vector{drawn.spot("d")}, 3)),
                ElementsAre("c 10 - 10 d", "d 10 - 10 e"));
}

/// A 5 x 5 grid, and two routers apart from it.
Scenario grid_and_island() {
    Scenario net(Protocol::ospf);
    for (int row = 0; row < 5; ++row) {
        for (int column = 0; column < 4; ++column) {
            net.link(fmt::format("r{}{}", row, column), fmt::format("r{}{}", row, column + 1));
            net.link(fmt::format("r{}{}", column, row), fmt::format("r{}{}", column + 1, row));
        }
    }
    net.chain({"x", "y"}).at(2s);
    return net;
}

void expect_readable(const Atlas& atlas, const Layout& layout) {
    for (const auto& [from, to] : atlas.ties()) {
        EXPECT_LT((layout.positions[from] - layout.positions[to]).length(), 1.6 * usual_link_length);
    }
    for (const Point& one : layout.positions) {
        EXPECT_GE(std::min(one.x, one.y), 0);
        for (const Point& other : layout.positions) {
            EXPECT_TRUE(&one == &other || (one - other).length() > usual_link_length / 2);
        }
    }
}

TEST(Layout, BothEnginesAreReadableAndRepeatable) {
    Scenario net = grid_and_island();
    const Drawn drawn(net);
    for (const bool graphviz : {false, true}) {
        const Layout layout = lay_out(drawn.atlas, {.use_graphviz = graphviz});
        const Layout again = lay_out(drawn.atlas, {.use_graphviz = graphviz});
        EXPECT_EQ(layout.engine, graphviz ? "neato" : "built-in") << layout.note;
        EXPECT_TRUE(std::equal(layout.positions.begin(), layout.positions.end(), again.positions.begin()));
        expect_readable(drawn.atlas, layout);
    }
}

LayoutOptions with_stand_in(const ScratchFolder& folder, const std::string& script) {
    std::filesystem::permissions(folder.write("neato", "#!/bin/sh\n" + script + "\n"),
                                 std::filesystem::perms::owner_all);
    return {.graphviz_folder = folder.path()};
}

TEST(Layout, FallsBackWhenGraphvizFails) {
    Scenario net = grid_and_island();
    const Drawn drawn(net);
    const ScratchFolder folder;
    EXPECT_THAT(lay_out(drawn.atlas, {.graphviz_folder = folder.path()}).note, HasSubstr("not installed"));
    for (const auto& [script, note] :
         {std::pair("exit 1", "error"), {"echo", "lacks nodes"}, {"echo; echo node 0 nan 1", "no sense"}}) {
        const Layout layout = lay_out(drawn.atlas, with_stand_in(folder, script));
        EXPECT_THAT(layout.note, HasSubstr(note));
        expect_readable(drawn.atlas, layout);
    }
    LayoutOptions stuck = with_stand_in(folder, "exec sleep 600");
    stuck.patience = 0s;
    EXPECT_THAT(lay_out(drawn.atlas, stuck).note, HasSubstr("took longer"));
    stuck.cancelled = [] { return true; };
    EXPECT_THROW(lay_out(drawn.atlas, stuck), Cancelled);
}

TEST(Layout, GraphvizSeesNoNames) {
    Scenario net(Protocol::isis);
    net.link("secret", "b");
    const Drawn drawn(net.at(2s));
    const ScratchFolder folder;
    lay_out(drawn.atlas, with_stand_in(folder, R"({ echo "$@"; cat; } > "$0.input")"));
    EXPECT_THAT(contents_of(folder.path("neato.input")),
                testing::AllOf(HasSubstr("0--1"), testing::Not(HasSubstr("secret"))));
}

TEST(Geometry, AnOutlineKeepsItsMargin) {
    const Box box = box_around(outline_around(std::vector<Point>{{0, 0}, {100, 0}, {50, 0}}, 10));
    EXPECT_NEAR(box.width(), 120, 1e-6);
    EXPECT_NEAR(box.height(), 20, 1e-6);
}

}  // namespace
}  // namespace lsdbscope
