#include <gmock/gmock.h>

#include "analyzer/extensions/zones/summary.h"
#include "analyzer/query/path.h"
#include "tests/support/routes.h"
#include "tests/support/zone_networks.h"

namespace lsdbscope {
namespace {

using namespace std::chrono_literals;
using scenario::Scenario;
using testing::ElementsAre;
using Model = scenario::ZoneModel;

constexpr std::array every_model{Model::node, Model::node_later, Model::mesh, Model::ospf_draft,
                                 Model::ospf_rfc8099};

TEST(ZoneModel, KnowsMembersRolesAndNeighborsInEveryEncoding) {
    for (const Model model : every_model) {
        SCOPED_TRACE(index_of(model));
        Scenario net = zone_network(model);
        const Network network(load_history(net.migrate(test_zone).wait(20s).capture().paths()));
        const auto zones = zones_at(network.zones(), network.history().end);
        ASSERT_EQ(zones.size(), 1);
        std::vector<std::string> members;
        for (const ZoneMember& member : zones.front().members) {
            members.push_back(network.history().name(member.router) + (member.edge ? " edge" : ""));
        }
        const bool single = model == Model::node || model == Model::node_later;
        EXPECT_THAT(members, testing::UnorderedElementsAre("e1 edge", "e2 edge", "e3 edge", "i1", "i2"));
        EXPECT_THAT(zones.front().neighbors,
                    testing::UnorderedElementsAre(net.id("west"), net.id("east"), net.id("north")));
        EXPECT_EQ(zones.front().phase, ZonePhase::migrated);
        EXPECT_EQ(zones.front().model, single ? ZoneModel::node : ZoneModel::mesh);
        EXPECT_EQ(zones.front().virtual_node, single ? std::optional(RouterId::isis(0x2088)) : std::nullopt);
        EXPECT_THAT(zones.front().exported, testing::Contains(net.loopback("i2")));
    }
}

TEST(ZoneModel, InsideRoutesDoNotChangeWithTheMigration) {
    for (const Model model : every_model) {
        Scenario net = zone_network(model);
        const Network network(load_history(net.migrate(test_zone).wait(20s).capture().paths()));
        for (const char* member : {"e1", "e3", "i2"}) {
            const auto before = Routing(network, {.at = net.time(15s)}).routes(net.id(member));
            for (const RouteChange& change :
                 compare_routes(before, Routing(network).routes(net.id(member)))) {
                // A mesh edge stops advertising the subnets of its zone links.
                const Prefix& prefix = (change.before ? change.before : change.after)->prefix;
                EXPECT_TRUE(model == Model::mesh && !prefix.is_host())
                    << "model " << index_of(model) << ": " << member << " to " << to_string(prefix);
            }
        }
    }
}

TEST(ZoneModel, OutsideTheVirtualNodeHidesACostAndSoMakesADetour) {
    Scenario net = zone_network(Model::node);
    const Network network(load_history(net.migrate(test_zone).wait(20s).capture().paths()));
    const Routing routing(network);
    const std::string east = to_string(net.loopback("east"));
    EXPECT_EQ(route_text(Routing(network, {.at = net.time(15s)}), net.id("west"), east), "24 via south");
    EXPECT_THAT(route_text(routing, net.id("west"), east), testing::StartsWith("20 via "));
    const Path path = trace_path(routing, net.id("west"), {net.id("east")});
    EXPECT_EQ(path.links.front().to, net.id("e1"));
    EXPECT_EQ(path.metric, 40);
    const Detours detours = find_detours(network, network.zones().all().front(), network.history().end);
    ASSERT_FALSE(detours.found.empty());
    EXPECT_EQ(detours.found.front().metric - detours.found.front().shortest, 16);
}

TEST(ZoneModel, AWhatIfOnAnEdgesLinkReachesTheOutsideView) {
    Scenario net = zone_network(Model::node);
    const Network network(load_history(net.migrate(test_zone).wait(20s).capture().paths()));
    const Routing routing(network, {.what_if = {.failed_links = {{net.id("e1"), net.id("west")}}}});
    EXPECT_EQ(route_text(routing, net.id("west"), to_string(net.loopback("east"))), "24 via south");
    EXPECT_THAT(routing.caveats(), testing::Contains(testing::HasSubstr("zone 600")));
}

TEST(ZoneModel, TheLeaderHasTheHighestPriorityOrElseTheHighestId) {
    Scenario net = zone_network(Model::node);
    net.migrate(test_zone).router("e1").leader_priority(200);
    const Network network(load_history(net.wait(20s).capture().paths()));
    const ZoneSummary before = zones_at(network.zones(), net.time(29s)).front();
    EXPECT_EQ(before.leader, net.id("e3"));
    EXPECT_TRUE(before.leader_assumed);
    EXPECT_EQ(zones_at(network.zones(), network.history().end).front().leader, net.id("e1"));
}

TEST(ZoneModel, TellsTheTransferAndItsRollbackStepByStep) {
    Scenario net = zone_network(Model::node);
    const Network network(
        load_history(net.migrate(test_zone).wait(20s).roll_back(test_zone).wait(20s).capture().paths()));
    std::vector<unsigned> steps;
    for (const TransferStep& step : network.zones().all().front().transfers) {
        if (step.neighbor == net.id("west")) {
            steps.push_back(step.step + (step.rollback ? 10 : 0));
        }
    }
    EXPECT_THAT(steps, ElementsAre(1, 2, 3, 4, 5, 11, 12, 13, 14, 15));
    const auto story = zone_story(network.zones(), zones_at(network.zones(), net.time(40s)).front());
    EXPECT_THAT(story, testing::Contains(testing::Field(&ZoneEvent::text, "i2 has migrated (Z = 1)")));
}

TEST(ZoneModel, FindsTheVirtualNodeInACaptureThatStartsLate) {
    Scenario net = zone_network(Model::node);
    net.migrate(test_zone).at(60s);
    for (const std::string& router : net.router_names()) {
        net.refresh(router);
    }
    const Network network(load_history(net.wait(20s).capture({.from = 50s}).paths()));
    EXPECT_EQ(network.zones().all().front().virtual_node, Scenario::virtual_node(test_zone));
}

TEST(ZoneModel, InfersTheOspfDialectUnlessItIsSet) {
    for (const Model model : {Model::ospf_draft, Model::ospf_rfc8099}) {
        Scenario net = zone_network(model);
        const scenario::TempCapture capture = net.migrate(test_zone).capture();
        const Network inferred(load_history(capture.paths()));
        EXPECT_EQ(inferred.zones().ospf_dialect().dialect,
                  model == Model::ospf_draft ? OspfDialect::draft : OspfDialect::rfc8099);
        EXPECT_EQ(inferred.zones().all().front().commands.front().operation, ZoneOperation::advertise);
        const Network forced(
            load_history(capture.paths(), {.code_points = {.ospf_dialect = OspfDialect::rfc8099}}));
        EXPECT_EQ(forced.zones().all().front().commands.front().operation,
                  model == Model::ospf_draft ? ZoneOperation::roll_back : ZoneOperation::advertise);
    }
}

TEST(ZoneModel, TwoZonesOfOneAreaEachSeeTheOtherFromOutside) {
    Scenario net(Protocol::isis);
    net.chain({"a1", "a2", "a3", "mid", "b1", "b2", "b3", "end", "a1"});
    net.link("end-a1").metric(500);
    net.zone(1000, Model::node, {"a1", "a2", "a3"}).zone(2000, Model::node, {"b1", "b2", "b3"});
    net.at(20s).migrate(1000).migrate(2000).wait(20s);
    const Network network(load_history(net.capture().paths()));
    EXPECT_EQ(zones_at(network.zones(), network.history().end).size(), 2);
    EXPECT_EQ(route_text(Routing(network), net.id("a2"), to_string(net.loopback("end"))), "40 via a3");
    EXPECT_THAT(zone_findings(net), testing::IsEmpty());
}

}  // namespace
}  // namespace lsdbscope
