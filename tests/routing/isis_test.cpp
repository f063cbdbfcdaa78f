#include <gmock/gmock.h>

#include "samples/scenario/scenario.h"
#include "tests/support/hand_made.h"
#include "tests/support/routes.h"

namespace lsdbscope::hand_made {
namespace {

using namespace std::chrono_literals;

class IsisRoutes : public testing::Test {
protected:
    std::string route(unsigned from, std::string_view prefix, const RoutingOptions& options = {}) const {
        const Network network(load_history(wire.capture().paths()));
        return route_text(Routing(network, options), is(from), prefix);
    }

    scenario::Recording wire;
};

TEST_F(IsisRoutes, EqualCostsFromTwoAdvertisersGiveThreeNextHops) {
    wire.send(lsp(4, {to(is(2)), to(is(3))}, {reach("10.9.0.0/24")}))
        .send(lsp(5, {to(is(1))}, {reach("10.9.0.0/24", 10)}));
    wire.send(lsp(2, {to(is(1)), to(is(4))}))
        .send(lsp(3, {to(is(1)), to(is(4))}))
        .send(lsp(1, {to(is(2)), to(is(3)), to(is(5))}));
    EXPECT_EQ(route(1, "10.9.0.0/24"), "20 via 2 3 5");
}

TEST_F(IsisRoutes, ALinkMustBeListedAtBothEnds) {
    wire.send(lsp(1, {to(is(2))})).send(lsp(2, {}, {reach("10.0.0.2/32")}));
    EXPECT_EQ(route(1, "10.0.0.2/32"), "none");
}

TEST_F(IsisRoutes, FragmentsCountOnlyWithNumberZero) {
    isis::LspSpec second = lsp(2, {to(is(1))}, {reach("10.0.0.2/32")});
    second.number = 1;
    wire.send(lsp(1, {to(is(2))})).send(second);
    EXPECT_EQ(route(1, "10.0.0.2/32"), "none");
    const Network partial(load_history(wire.capture().paths()));
    EXPECT_THAT(Routing(partial).why_no_table(is(2)), testing::HasSubstr("LSP number 0 was not captured"));
    wire.at(5s).send(lsp(2, {}));
    EXPECT_EQ(route(1, "10.0.0.2/32"), "10 via 2");
    EXPECT_EQ(route(1, "10.0.0.2/32", {.at = wire.time(4s)}), "none");
}

TEST_F(IsisRoutes, MaximumMetricsAreLeftOutOfSpf) {
    wire.send(lsp(1, {to(is(2), 0xFFFFFF), to(is(3))})).send(lsp(2, {to(is(1))}, {reach("10.0.0.2/32")}));
    wire.send(lsp(3, {to(is(1))}, {reach("10.1.0.0/24", 0xFE000001), reach("10.2.0.0/24", 0xFE000000)}));
    EXPECT_EQ(route(1, "10.0.0.2/32"), "none");
    EXPECT_EQ(route(1, "10.1.0.0/24"), "none");
    EXPECT_EQ(route(1, "10.2.0.0/24"), "4261412864 via 3");
}

TEST_F(IsisRoutes, APseudonodeThatNobodyListsCarriesNothing) {
    wire.send(lsp(1, {})).send(lsp(2, {}, {reach("10.0.0.2/32")}));
    wire.send(isis::LspSpec{NodeId(is(2), 1), {.links = {to(is(1), 0), to(is(2), 0)}}});
    EXPECT_EQ(route(1, "10.0.0.2/32"), "none");
    wire.send(numbered(lsp(1, {{NodeId(is(2), 1), 7}}), 2))
        .send(numbered(lsp(2, {{NodeId(is(2), 1), 9}}, {reach("10.0.0.2/32")}), 2));
    EXPECT_EQ(route(1, "10.0.0.2/32"), "7 via 2");
}

TEST_F(IsisRoutes, AnOverloadedRouterIsReachedButNotCrossed) {
    isis::LspSpec middle = lsp(2, {to(is(1)), to(is(3))}, {reach("10.0.0.2/32")});
    middle.advert.overload = true;
    wire.send(lsp(1, {to(is(2))})).send(middle).send(lsp(3, {to(is(2))}, {reach("10.0.0.3/32")}));
    EXPECT_EQ(route(1, "10.0.0.2/32"), "10 via 2");
    EXPECT_EQ(route(1, "10.0.0.3/32"), "none");
    EXPECT_EQ(route(2, "10.0.0.3/32"), "10 via 3");
}

TEST_F(IsisRoutes, LevelTwoBeatsACheaperRouteThatCameDown) {
    Reach down = reach("10.9.0.0/24");
    down.down = true;
    wire.send(lsp(1, {to(is(2))}, {}, Level::l1))
        .send(lsp(2, {to(is(1))}, {down, reach("10.8.0.0/24", 900)}, Level::l1));
    wire.send(lsp(1, {to(is(3))}))
        .send(lsp(3, {to(is(1))}, {reach("10.9.0.0/24", 500), reach("10.8.0.0/24")}));
    EXPECT_EQ(route(1, "10.9.0.0/24"), "510 via 3");
    EXPECT_EQ(route(1, "10.8.0.0/24"), "910 via 2");
}

TEST_F(IsisRoutes, TheDownBitMeansNothingAtTheTopLevel) {
    Reach down = reach("10.9.0.0/24");
    down.down = true;
    wire.send(lsp(1, {to(is(2)), to(is(3))}))
        .send(lsp(2, {to(is(1))}, {down}))
        .send(lsp(3, {to(is(1))}, {reach("10.9.0.0/24", 5)}));
    EXPECT_EQ(route(1, "10.9.0.0/24"), "10 via 2");
}

TEST_F(IsisRoutes, AnExternalMetricOutweighsTheDistanceButLosesToAnInternalOne) {
    const auto external = [](std::string_view text, std::uint32_t metric, bool external_metric) {
        return Reach{.prefix = prefix(text),
                     .metric = metric,
                     .kind = ReachKind::narrow,
                     .external = true,
                     .external_metric = external_metric};
    };
    wire.send(lsp(1, {to(is(2), 1), to(is(3), 50)}));
    wire.send(lsp(2, {to(is(1))}, {external("10.8.0.0/24", 2, true), external("10.9.0.0/24", 1, true)}));
    wire.send(lsp(3, {to(is(1))}, {external("10.8.0.0/24", 1, true), external("10.9.0.0/24", 60, false)}));
    EXPECT_EQ(route(1, "10.8.0.0/24"), "51 via 3");
    EXPECT_EQ(route(1, "10.9.0.0/24"), "110 via 3");
}

TEST_F(IsisRoutes, ZeroMetricCyclesEnd) {
    wire.send(lsp(1, {to(is(2), 0), to(is(3), 0)})).send(lsp(2, {to(is(1), 0), to(is(3), 0)}));
    wire.send(lsp(3, {to(is(1), 0), to(is(2), 0)}, {reach("10.0.0.3/32")}));
    EXPECT_EQ(route(1, "10.0.0.3/32"), "0 via 2 3");
}

TEST_F(IsisRoutes, AnInternalPrefixWithAnExternalMetricIsIgnored) {
    Reach internal = reach("10.8.0.0/24", 1);
    internal.kind = ReachKind::narrow;
    internal.external_metric = true;
    Reach external = internal;
    external.prefix = *Prefix::parse("10.9.0.0/24");
    external.external = true;
    wire.send(lsp(1, {to(is(2))})).send(lsp(2, {to(is(1))}, {internal, external}));
    EXPECT_EQ(route(1, "10.8.0.0/24"), "none");
    EXPECT_THAT(route(1, "10.9.0.0/24"), testing::EndsWith("via 2"));
}

TEST_F(IsisRoutes, TheSidOfAFlexibleAlgorithmIsNotThatOfTheShortestPath) {
    Reach both = reach("10.0.0.2/32");
    both.sids = {{.value = 902, .algorithm = 128}, {.value = 2}};
    Reach flexible = reach("10.0.0.3/32");
    flexible.sids = {{.value = 903, .algorithm = 128}};
    wire.send(lsp(1, {to(is(2))})).send(lsp(2, {to(is(1))}, {both, flexible}));
    const Network network(load_history(wire.capture().paths()));
    const std::vector<Route> routes = Routing(network, {.slice = 0}).routes(is(1));
    ASSERT_EQ(routes.size(), 1U);
    EXPECT_EQ(routes[0].sid->value, 2U);
}

TEST(IsisLevels, TheDefaultLeadsToTheNearestExitAndLeakedPrefixesAreNotOwn) {
    scenario::Scenario net(Protocol::isis);
    net.router("leaf").level(1);
    net.router("near").levels(1, 2).leak_up();
    net.router("far").levels(1, 2).leak_up();
    net.router("core").area("49.0002");
    net.link("leaf", "near").metric(5);
    net.chain({"leaf", "far", "core", "near"});
    const Network network(load_history(net.at(5s).capture().paths()));
    const Routing routing(network);
    EXPECT_EQ(route_text(routing, net.id("leaf"), "0.0.0.0/0"), "5 via near");
    EXPECT_EQ(route_text(routing, net.id("near"), "0.0.0.0/0"), "none");
    EXPECT_EQ(route_text(routing, net.id("near"), "10.0.0.1/32"), "5 via leaf");
    EXPECT_EQ(route_text(routing, net.id("core"), "10.0.0.1/32"), "15 via near");
}

TEST(IsisTopologies, Ipv6TakesItsOwnLinks) {
    scenario::Scenario net(Protocol::isis);
    net.defaults().multi_topology();
    net.chain({"r1", "r2", "r3", "r1"});
    net.edit_advert("r1", [&](Advert& advert) {
        std::erase_if(advert.links, [&](const Link& link) {
            return link.topology == ipv6_topology && link.neighbor == net.node("r3");
        });
    });
    const Network network(load_history(net.at(5s).capture().paths()));
    EXPECT_EQ(route_text(Routing(network), net.id("r1"), "10.0.0.3/32"), "10 via r3");
    EXPECT_EQ(route_text(Routing(network), net.id("r1"), "2001:db8::3/128"), "20 via r2");
}

TEST(IsisSlices, AnAttributeTlvColoursTheLinkThatItDescribes) {
    const auto coloured = [](unsigned neighbor) {
        return Link{.neighbor = NodeId(is(neighbor)), .kind = LinkKind::attribute, .aiis = {100}};
    };
    Reach loopback = reach("10.0.0.2/32");
    loopback.sids = {{.value = 2, .aii = 100}};
    scenario::Recording wire;
    wire.send(lsp(1, {to(is(2), 7), coloured(2)})).send(lsp(2, {to(is(1)), coloured(1)}, {loopback}));
    const Network network(load_history(wire.capture().paths()));
    EXPECT_EQ(route_text(Routing(network, {.slice = 100}), is(1), "10.0.0.2/32"), "7 via 2");
    EXPECT_EQ(route_text(Routing(network, {.slice = 200}), is(1), "10.0.0.2/32"), "none");
}

}  // namespace
}  // namespace lsdbscope::hand_made
