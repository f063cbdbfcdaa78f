#include <gmock/gmock.h>

#include "analyzer/timeline/impact.h"
#include "tests/support/hand_made.h"
#include "tests/support/zone_networks.h"

namespace lsdbscope {
namespace {

using namespace std::chrono_literals;
using scenario::Scenario;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

struct Told {
    explicit Told(const scenario::TempCapture& capture)
        : network(load_history(capture.paths())), timeline(build_timeline(network)) {}
    explicit Told(Scenario& net, const scenario::Output& output = {}) : Told(net.capture(output)) {}

    /// Without the network's start.
    std::vector<std::string> messages(const EventFilter& filter = {}) const {
        std::vector<std::string> lines;
        for (const Event& event : timeline.events) {
            if (filter.passes(event) && event.kind != EventKind::network_started) {
                lines.push_back(event.message);
            }
        }
        return lines;
    }
    std::vector<std::string> titles() const {
        std::vector<std::string> lines;
        lines.reserve(timeline.incidents.size());
        for (const Incident& incident : timeline.incidents) {
            lines.push_back(incident.title);
        }
        return lines;
    }
    const Incident& last() const { return timeline.incidents.back(); }

    Network network;
    Timeline timeline;
};

TEST(Timeline, APseudonodeThatListsAnotherMakesNoLink) {
    using namespace hand_made;
    const NodeId lan(NodeId::isis(0x101));
    const NodeId other_lan(NodeId::isis(0x102));
    isis::LspSpec pseudonode{.node = lan, .advert = {.links = {to(is(1), 0)}}};
    scenario::Recording wire;
    wire.send(lsp(1, {{lan, 10}})).send(pseudonode);
    pseudonode.advert.links.push_back({other_lan, 0});
    const Told told(wire.at(20s).send(numbered(pseudonode, 2)).at(40s).send(lsp(1, {{lan, 10}})).capture());
    const History& history = told.network.history();
    EXPECT_EQ(history.nodes[*history.find_node({}, lan)].states.back().arcs.size(), 1U);
    EXPECT_THAT(told.messages(), IsEmpty());
}

/// a - b - c - d - a, and e behind d; 25 s after its start.
Scenario ring(Protocol protocol) {
    Scenario net(protocol);
    net.chain({"a", "b", "c", "d", "a"}).chain({"d", "e"}).at(25s);
    return net;
}

class TimelineOf : public testing::TestWithParam<Protocol> {
protected:
    static bool isis() { return GetParam() == Protocol::isis; }
};
INSTANTIATE_TEST_SUITE_P(Both, TimelineOf, testing::Values(Protocol::isis, Protocol::ospf));

TEST_P(TimelineOf, AStartUpIsOneEventAndRefreshesAreNone) {
    Scenario net = ring(GetParam());
    const Told told(net.refresh("a").at(60s));
    EXPECT_THAT(told.titles(), ElementsAre("the network starts up"));
    EXPECT_THAT(told.messages(), IsEmpty());
    EXPECT_EQ(told.timeline.events.front().routers.size(), 5U);
}

TEST_P(TimelineOf, FirstSightInALateCaptureIsNoChange) {
    Scenario net(GetParam());
    net.chain({"a", "b", "c"}).router("a").external("203.0.113.0/24");
    net.at(40s).refresh("a").at(50s).refresh("b");
    EXPECT_THAT(Told(net.at(70s), {.from = 15s}).titles(), IsEmpty());
}

TEST_P(TimelineOf, BothEndsOfAFailureAreOneEvent) {
    Scenario net = ring(GetParam());
    const Told told(net.link_down("a-b").at(85s).link_up("a-b").at(100s), {.copies = 2});
    EXPECT_THAT(told.messages({.kinds = event_kinds_matching("link")}),
                ElementsAre("link a - b goes down", "link a - b comes up"));
    EXPECT_THAT(told.titles(),
                ElementsAre("the network starts up", "link a - b goes down", "link a - b comes up"));
    EXPECT_THAT(told.timeline.incidents[1].origin, testing::UnorderedElementsAre(net.id("a"), net.id("b")));
    EXPECT_LT(told.timeline.incidents[1].start - net.time(25s), 1s);
    EXPECT_THAT(told.messages({.prefix = scenario::prefix("10.1.1.1/32"), .since = net.time(20s)}),
                Contains("link a - b goes down"));
}

TEST_P(TimelineOf, OneOfTwoParallelLinks) {
    Scenario net(GetParam());
    net.link("a", "b");
    net.parallel_link("a", "b");
    EXPECT_THAT(Told(net.at(25s).link_down("a-b#2").at(30s)).messages(),
                ElementsAre("link a - b goes down (one of 2 parallel links)"));
}

TEST_P(TimelineOf, Metrics) {
    Scenario net = ring(GetParam());
    net.link("a-b").metric("b", 40);
    net.at(35s).set_metric("c-d", 5);
    EXPECT_THAT(Told(net.at(40s)).messages(),
                ElementsAre("b changes its metric towards a from 10 to 40",
                            "the metric of link c - d changes from 10 to 5 at both ends"));
}

TEST_P(TimelineOf, PrefixesAndExternals) {
    Scenario net = ring(GetParam());
    net.router("a").prefix("192.0.2.0/24", 5);
    net.at(35s).router("a").withdraw("192.0.2.0/24").prefix("192.0.2.0/24", 7);
    net.at(45s).router("a").withdraw("192.0.2.0/24");
    net.at(55s).router("c").external("203.0.113.0/24");
    const Told told(net.at(60s));
    EXPECT_THAT(told.messages({.routers = {net.id("a")}}),
                ElementsAre("a advertises 192.0.2.0/24", "a changes the metric of 192.0.2.0/24 from 5 to 7",
                            "a withdraws 192.0.2.0/24"));
    EXPECT_THAT(told.messages({.since = net.time(50s)}),
                Contains(AllOf(StartsWith("c advertises"), HasSubstr("203.0.113.0/24"))));
}

TEST_P(TimelineOf, OverloadOrMaximumMetric) {
    Scenario net = ring(GetParam());
    net.router("b").overload();
    net.at(40s).router("b").overload(false);
    EXPECT_THAT(Told(net.at(45s)).messages(),
                ElementsAre(isis() ? "b sets the overload bit" : "b sets the maximum metric on all its links",
                            isis() ? "b clears the overload bit" : "b returns from the maximum metric"));
}

TEST_P(TimelineOf, ACrashAndARestartAreOneIncidentEach) {
    Scenario net = ring(GetParam());
    const Told told(net.refresh("b").at(35s).crash("b").at(120s).restart("b").at(160s));
    ASSERT_THAT(told.titles(),
                ElementsAre("the network starts up", "b falls silent", "b restarts after 90 s of silence"));
    EXPECT_THAT(told.timeline.incidents[1].origin, ElementsAre(net.id("b")));
    EXPECT_THAT(told.messages(), testing::IsSupersetOf({"b is unreachable", "b is reachable again"}));
}

TEST_P(TimelineOf, ACrashFarFromTheCaptureIsInferred) {
    Scenario net = ring(GetParam());
    const Told told(net.crash("b").at(90s), {.links = {"d-e"}});
    EXPECT_THAT(told.titles(), ElementsAre("the network starts up", "b is unreachable"));
    EXPECT_THAT(told.last().origin, ElementsAre(net.id("b")));
}

TEST_P(TimelineOf, ANewRouter) {
    Scenario net = ring(GetParam());
    net.link("e", "f");
    const Told told(net.at(50s));
    EXPECT_THAT(told.messages(), ElementsAre("f starts and joins the network", "link e - f comes up"));
    EXPECT_EQ(told.timeline.incidents.size(), 2U);
}

TEST_P(TimelineOf, TheDesignatedRouterFails) {
    Scenario net(GetParam());
    net.lan("lan", {"a", "b", "c"});
    const Told told(net.at(25s).crash("c").at(100s));
    EXPECT_THAT(told.titles(), ElementsAre("the network starts up", "c falls silent"));
    EXPECT_THAT(told.messages({.kinds = {EventKind::designated_changed}}),
                ElementsAre(HasSubstr("(lan) changes from c to b")));
}

TEST_P(TimelineOf, FloodingAndRoutes) {
    Scenario net = ring(GetParam());
    const Told told(net.link_down("d-e").at(30s));
    const Flood flood = flood_of(told.network.history(), told.timeline, told.last());
    ASSERT_EQ(flood.arrivals.size(), 4U);
    EXPECT_EQ(flood.arrivals.front().delay, 0s);
    EXPECT_GT(flood.arrivals.back().delay, 0s);
    const RouteImpact impact = route_impact(told.network, told.timeline, told.last(), {net.id("a")});
    EXPECT_EQ(impact.routers.at(0).lost, route_changes(told.network, told.last(), net.id("a")).size());
    EXPECT_EQ(impact.routers.at(0).lost, 2U);  // e's loopback and the link's subnet
    EXPECT_THAT(told.messages(), Contains("e is unreachable"));
}

TEST(Timeline, AnOldInstanceAfterANewerOneIsOneChange) {
    using namespace hand_made;
    const auto lsa = [](std::uint32_t number, std::uint32_t metric) {
        return numbered(router_lsa(1, {to(ospf_router(2), metric)}), ospf::initial_sequence + number);
    };
    scenario::Recording wire;
    wire.send(lsa(0, 10)).at(20s).send(lsa(2, 40)).at(30s).send(lsa(1, 20)).at(60s).send(lsa(2, 40));
    EXPECT_THAT(Told(wire.capture()).messages(),
                ElementsAre("10.0.0.1 changes its metric towards 10.0.0.2 from 10 to 40"));
}

TEST(Timeline, ALinkThatMovesToAnotherFragmentIsNoChange) {
    using namespace hand_made;
    const auto fragment = [](std::uint8_t number, std::uint32_t sequence, std::vector<Link> links) {
        isis::LspSpec spec = numbered(lsp(1, std::move(links), {reach("10.0.0.1/32")}), sequence);
        spec.number = number;
        return spec;
    };
    scenario::Recording wire;
    wire.send(fragment(0, 5, {to(is(2))})).at(10s).send(fragment(1, 5, {to(is(3))}));
    wire.at(20s).send(fragment(0, 6, {})).send(fragment(1, 6, {to(is(2)), to(is(3))}));
    EXPECT_THAT(Told(wire.capture()).messages(), IsEmpty());
}

TEST(Timeline, PurgeAndExpiry) {
    using namespace hand_made;
    isis::LspSpec purge = lsp(1, {});
    purge.lifetime = 0;
    purge.advert.purger = is(9);
    scenario::Recording wire;
    wire.send(lsp(1, {to(is(2))})).send(lsp(2, {to(is(1))})).at(20s).send(purge).at(2000s).send(lsp(3, {}));
    const Told told(wire.capture());
    EXPECT_THAT(told.messages(), ElementsAre(testing::EndsWith("is purged by 0000.0000.0009"),
                                             HasSubstr("0002.00-00 expires")));
    EXPECT_THAT(told.timeline.incidents.at(0).origin, ElementsAre(is(9)));
}

TEST(Timeline, APriority) {
    Scenario net(Protocol::isis);
    net.lan("lan", {"a", "b", "c"});
    net.at(25s).link("lan").priority("a", 10);
    EXPECT_THAT(Told(net.at(60s)).messages(), ElementsAre("a changes its DIS priority on lan from 64 to 10"));
}

/// As FRR does it: the old DIS answers the purge of its pseudonode, and a router leaves before it rejoins.
TEST(Timeline, AHandOverOfTheDisIsOneEvent) {
    using namespace hand_made;
    const auto pseudonode = [](unsigned dis, std::uint32_t sequence, bool purged = false) {
        isis::LspSpec spec = numbered(lsp(dis, {to(is(1), 0), to(is(2), 0)}), sequence);
        spec.node = NodeId(is(dis), 1);
        spec.lifetime = purged ? 0 : spec.lifetime;
        return spec;
    };
    const auto member = [](unsigned router, std::uint32_t sequence, unsigned dis) {
        return numbered(lsp(router, {{NodeId(is(dis), 1), 10}}), sequence);
    };
    scenario::Recording wire;
    wire.send(pseudonode(1, 20)).send(member(1, 20, 1)).send(member(2, 20, 1));
    wire.at(30s)
        .send(pseudonode(1, 20, true))
        .send(pseudonode(2, 1))
        .send(pseudonode(1, 21))
        .send(pseudonode(1, 21, true));
    wire.send(member(2, 21, 2))
        .send(numbered(lsp(1, {}, {reach("10.0.0.0/8")}), 21))
        .at(32s)
        .send(member(1, 22, 2));
    const Told told(wire.capture());
    EXPECT_THAT(told.messages({.kinds = {EventKind::designated_changed}}),
                ElementsAre(testing::EndsWith("from 0000.0000.0001 to 0000.0000.0002")));
    EXPECT_THAT(told.messages({.kinds = {EventKind::link_down, EventKind::link_up, EventKind::purged}}),
                IsEmpty());
    EXPECT_EQ(told.timeline.incidents.size(), 1U);
}

TEST(Timeline, SequenceNumbersThatBeginAgainAreARestart) {
    using namespace hand_made;
    scenario::Recording wire;
    wire.send(numbered(lsp(1, {to(is(2))}), 90)).at(60s).send(lsp(1, {})).send(numbered(lsp(1, {}), 91));
    wire.at(63s).send(numbered(lsp(1, {to(is(2))}), 92));
    EXPECT_THAT(Told(wire.capture()).titles(), ElementsAre("0000.0000.0001 restarts"));
}

TEST_P(TimelineOf, AFailureWhoseLspsAreFirstSeenAfterwards) {
    Scenario net = ring(GetParam());
    const Told told(net.at(45s).link_down("a-b").at(100s), {.from = 15s});
    EXPECT_THAT(told.messages(), ElementsAre(HasSubstr("goes down: neither end has sent a hello")));
    EXPECT_THAT(told.last().origin, ElementsAre(net.id("a"), net.id("b")));
}

TEST(Timeline, ColorsAndHostnames) {
    Scenario net = ring(Protocol::isis);
    net.link("a-b").aiis_at("a", {100, 200});
    net.at(35s).router("e").hostname("edge");
    EXPECT_THAT(Told(net.at(40s)).messages(),
                ElementsAre("a changes its AIIs towards b from none to 100, 200",
                            "0000.0000.0005 changes its hostname from e to edge"));
}

TEST(Timeline, OtherAreasFollowInTheSameIncident) {
    Scenario net(Protocol::ospf);
    net.chain({"a", "b"}).chain({"b", "c", "d"}, 1);
    const Told told(net.at(25s).link_down("c-d").at(35s));
    EXPECT_THAT(told.titles(), ElementsAre("the network starts up", "link c - d goes down"));
    EXPECT_THAT(told.messages(), Contains(AllOf(StartsWith("b withdraws the summaries 10.0.0.4/32"),
                                                HasSubstr("area 0.0.0.0"))));
}

TEST(Timeline, TheAttachedBit) {
    Scenario net(Protocol::isis);
    net.router("a").level(1);
    net.router("b").levels(1, 2);
    net.router("c").area("49.0002");
    const Told told(net.chain({"a", "b", "c"}).chain({"b", "d"}).at(25s).link_down("b-c").at(35s));
    EXPECT_THAT(told.messages(), Contains(StartsWith("b clears the attached bit")));
    EXPECT_EQ(told.last().title, "link b - c goes down");
}

TEST(Timeline, AMigrationIsToldAsItsSteps) {
    for (const auto model :
         {scenario::ZoneModel::node, scenario::ZoneModel::mesh, scenario::ZoneModel::ospf_draft}) {
        Scenario net = zone_network(model);
        const Told told(net.migrate(test_zone).at(90s).roll_back(test_zone).at(160s));
        EXPECT_THAT(told.messages(), testing::Each(StartsWith("zone 600: ")));
        EXPECT_THAT(told.messages(), Contains(HasSubstr("has migrated")));
    }
}

TEST(Timeline, UnrelatedChangesAtOneTimeAreTwoIncidents) {
    Scenario net = ring(Protocol::isis);
    const Told told(net.set_metric("a-b", 20).set_metric("d-e", 30).at(30s));
    EXPECT_EQ(told.timeline.incidents.size(), 3U);
}

TEST(Timeline, KindsByNameOrFamily) {
    EXPECT_THAT(event_kinds_matching("Link-Down"), ElementsAre(EventKind::link_down));
    EXPECT_EQ(event_kinds_matching("prefix").size(), 3U);
    EXPECT_THROW(event_kinds_matching("lin"), Error);
    EXPECT_EQ(to_string(EventKind::zone_step), "zone-step");
}

TEST_P(TimelineOf, ALinkThatFlapsFromTheStartDoesNotDrawTheStartOut) {
    Scenario net(GetParam());
    net.chain({"a", "b", "c", "d", "a"});
    for (Duration time = 2s; time < 40s; time += 4s) {
        net.at(time).link_down("a-b").wait(2s).link_up("a-b");
    }
    EXPECT_THAT(Told(net.at(60s)).messages(), Contains(StartsWith("link a - b comes up")).Times(10));
}

}  // namespace
}  // namespace lsdbscope
