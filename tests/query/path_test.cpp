#include "analyzer/query/path.h"

#include <gmock/gmock.h>

#include "samples/scenario/scenario.h"
#include "tests/support/hand_made.h"
#include "tests/support/routes.h"

namespace lsdbscope::hand_made {
namespace {

using namespace std::chrono_literals;
using scenario::Scenario;
using testing::ElementsAre;
using Fate = PathHop::Fate;

std::vector<std::string> links_of(const Network& network, const Path& path) {
    std::vector<std::string> links;
    links.reserve(path.links.size());
    for (const PathLink& link : path.links) {
        links.push_back(network.history().name(link.from) + ">" + network.history().name(link.to) +
                        (link.label ? " " + to_string(*link.label) : ""));
    }
    return links;
}

std::vector<std::string> table_of(const Routing& routing, RouterId router) {
    std::vector<std::string> rows;
    for (const Route& route : routing.routes(router)) {
        rows.push_back(to_string(route.prefix) + " " + route_text(routing, router, to_string(route.prefix)));
    }
    return rows;
}

TEST(Path, CountsTheEqualPathsOfAGridWithoutListingThem) {
    constexpr unsigned side = 42;
    scenario::Recording wire;
    for (unsigned at = 0; at < side * side; ++at) {
        std::vector<Link> links;
        for (const auto& [exists, other] : {std::pair(at % side > 0, at - 1),
                                            {at % side < side - 1, at + 1},
                                            {at >= side, at - side},
                                            {at + side < side * side, at + side}}) {
            if (exists) {
                links.push_back(to(is(other + 1)));
            }
        }
        wire.send(lsp(at + 1, links, {{.prefix = Prefix::host(Address::ipv4(at)), .metric = 10}}));
    }
    const Network network(load_history(wire.capture().paths()));
    const Path path = trace_path(Routing(network), is(1), {is(side * side)});
    EXPECT_EQ(path.metric, 820);
    EXPECT_EQ(path.count.text(), "424784580848791721628840");  // 82 choose 41
    EXPECT_EQ(path.links.size(), 2 * side * (side - 1));
}

TEST(Path, GoesUpTheHierarchyAndDownAgain) {
    Scenario net(Protocol::isis);
    net.defaults().leak_up();
    net.router("a1").level(1).area("49.0001").lsais({21, 30});
    net.router("a2").levels(1, 2).area("49.0001").lsais({21, 30});
    net.router("a3").levels(2, 3).area("49.0002").lsais({21, 30});
    net.router("b3").levels(2, 3).area("49.0003").lsais({22, 30});
    net.router("b2").levels(1, 2).area("49.0004").lsais({22, 30});
    net.router("b1").level(1).area("49.0004").lsais({22, 30});
    net.chain({"a1", "a2", "a3", "b3", "b2", "b1"});
    const Network network(load_history(net.at(10s).capture().paths()));
    const Path path = trace_path(Routing(network), net.id("a1"), {net.id("b1")});
    EXPECT_THAT(links_of(network, path), ElementsAre("a1>a2", "a2>a3", "a3>b3", "b3>b2", "b2>b1"));
    EXPECT_EQ(path.metric, 50);
    EXPECT_EQ(path.hops.at(1).route->type, RouteType::attached_default);
}

TEST(Path, NamesABlackHoleButNotWhatWasNotCaptured) {
    Scenario net(Protocol::isis);
    net.router("leaf").level(1);
    net.router("exit").levels(1, 2);
    net.router("core").area("49.0002");
    net.chain({"leaf", "exit", "core"}).at(5s);
    const Destination nowhere{.address = scenario::address("203.0.113.1")};
    const Network whole(load_history(net.capture().paths()));
    const Path dropped = trace_path(Routing(whole), net.id("leaf"), nowhere);
    EXPECT_EQ(dropped.hops.back().router, net.id("exit"));
    EXPECT_EQ(dropped.hops.back().fate, Fate::dropped);
    EXPECT_FALSE(dropped.metric);
    const Network part(load_history(net.capture({.links = {"leaf-exit"}}).paths()));
    EXPECT_EQ(trace_path(Routing(part), net.id("leaf"), nowhere).hops.back().fate, Fate::unknown);
}

TEST(Path, NamesALoop) {
    // Router 2 leaks a host route down that it does not have, and itself follows a shorter prefix back
    // through 1.
    Reach leaked = reach("10.9.9.9/32");
    leaked.down = true;
    scenario::Recording wire;
    wire.send(lsp(1, {to(is(2)), to(is(3))}, {}, Level::l1)).send(lsp(2, {to(is(1))}, {leaked}, Level::l1));
    wire.send(lsp(3, {to(is(1))}, {reach("10.9.0.0/16")}, Level::l1));
    const Network network(load_history(wire.capture().paths()));
    const Path path = trace_path(Routing(network), is(1), {.address = scenario::address("10.9.9.9")});
    std::vector<Fate> fates;
    fates.reserve(path.hops.size());
    for (const PathHop& hop : path.hops) {
        fates.push_back(hop.fate);
    }
    EXPECT_THAT(fates, ElementsAre(Fate::looped, Fate::looped));
    EXPECT_EQ(path.count.text(), "0");
}

TEST(Path, KeepsToItsSliceWithTheLabelsOfEachSrgb) {
    Scenario net(Protocol::isis);
    net.defaults().segment_routing();
    net.link("r1", "r2").aiis({100});
    net.link("r2", "r3").aiis({100});
    net.link("r1", "r3").aiis_at("r1", {100});
    net.router("r2").srgb(50000, 8000);
    net.router("r3").sid(33, 100);
    const Network network(load_history(net.at(5s).capture().paths()));
    EXPECT_THAT(links_of(network, trace_path(Routing(network, {.slice = 100}), net.id("r1"), {net.id("r3")})),
                ElementsAre("r1>r2 50033", "r2>r3 pop"));
    EXPECT_THAT(links_of(network, trace_path(Routing(network), net.id("r1"), {net.id("r3")})),
                ElementsAre("r1>r3"));
}

TEST(Path, HasAWayBackAndABackupForEachLink) {
    Scenario net(Protocol::ospf);
    net.chain({"r1", "r2", "r3", "r4"}).link("r1", "r3").metric(25).metric("r3", 5);
    const Network network(load_history(net.at(5s).capture().paths()));
    const Routing routing(network);
    const Path there = trace_path(routing, net.id("r1"), {net.id("r4")});
    EXPECT_FALSE(is_symmetric(there, trace_path(routing, net.id("r4"), {net.id("r1")})));
    const std::vector<Backup> backups = find_backups(routing, there);
    ASSERT_EQ(backups.size(), 3);
    EXPECT_EQ(backups.front().metric, 35);
    EXPECT_THAT(backups.front().next_hops, ElementsAre(net.id("r3")));
    EXPECT_FALSE(backups.back().metric);
}

TEST(WhatIf, ForetellsTheRoutesAfterTheRealEvents) {
    for (const Protocol protocol : {Protocol::isis, Protocol::ospf}) {
        Scenario net(protocol);
        net.chain({"r1", "r2", "r3", "r4", "r5", "r1"}).lan("lan", {"r2", "r4", "r6"});
        net.at(20s).link_down("r1-r2").link("r4-r5").metric("r5", 3);
        const Network network(load_history(net.at(40s).capture().paths()));
        const WhatIf events{.failed_links = {{net.id("r1"), net.id("r2")}},
                            .metrics = {{net.id("r5"), net.id("r4"), 3}}};
        const Routing foretold(network, {.at = net.time(10s), .what_if = events});
        for (const std::string& router : net.router_names()) {
            EXPECT_EQ(table_of(foretold, net.id(router)), table_of(Routing(network), net.id(router)))
                << router;
        }
        const Routing unchanged(network, {.at = net.time(10s)});
        EXPECT_FALSE(compare_routes(unchanged.routes(net.id("r1")), foretold.routes(net.id("r1"))).empty());
        EXPECT_EQ(route_text(Routing(network, {.what_if = {.failed_routers = {net.id("r5")}}}), net.id("r1"),
                             "10.0.0.2/32"),
                  "none");
        EXPECT_THROW(Routing(network, {.what_if = {.failed_links = {{net.id("r1"), net.id("r3")}}}}), Error);
    }
}

TEST(WhatIf, CanBeAboutOneOfSeveralLinksBetweenTwoRouters) {
    for (const Protocol protocol : {Protocol::isis, Protocol::ospf}) {
        Scenario net(protocol);
        net.link("a", "b").metric(5);
        net.parallel_link("a", "b").metric(7);
        net.lan("lan", {"a", "b", "c"});
        net.at(20s).link_down("a-b");
        const Network network(load_history(net.at(40s).capture().paths()));
        const Time before = net.time(10s);
        const auto listed = [&](const char* router, const auto& is_wanted) {
            const History& history = network.history();
            const auto& arcs =
                history.nodes[history.router(net.id(router))->nodes.front()].usable_at(before)->arcs;
            return *std::find_if(arcs.begin(), arcs.end(), is_wanted)->link;
        };
        const auto is_cheap = [](const Arc& arc) { return arc.metric == 5; };
        const WhatIf::Via cheap{.near = listed("a", is_cheap), .far = listed("b", is_cheap)};
        const WhatIf failure{.failed_links = {{net.id("a"), net.id("b"), cheap}}};
        for (const std::string& router : net.router_names()) {
            EXPECT_EQ(table_of(Routing(network, {.at = before, .what_if = failure}), net.id(router)),
                      table_of(Routing(network), net.id(router)));
        }
        const auto cost = [&](const WhatIf& what_if, const char* to) {
            return trace_path(Routing(network, {.at = before, .what_if = what_if}), net.id("a"), {net.id(to)})
                .metric;
        };
        EXPECT_EQ(cost({.metrics = {{net.id("a"), net.id("b"), 50, cheap}}}, "b"), 7);
        const WhatIf::Via lan{
            listed("a", [](const Arc& arc) { return arc.link->neighbor.is_lan(); }).neighbor};
        EXPECT_EQ(cost({.failed_links = {{net.id("a"), net.id("b"), lan}}}, "b"), 5);
        EXPECT_EQ(cost({.failed_links = {{net.id("a"), net.id("b"), lan}}}, "c"), 15);

        EXPECT_THROW(Routing(network, {.what_if = failure}), Error);
        EXPECT_THAT(Routing(network, {.what_if = failure, .allow_missing_links = true}).caveats(),
                    ElementsAre(testing::HasSubstr("no such link")));
    }
}

TEST(WhatIf, ASubnetsMetricChangesAtEveryLevel) {
    scenario::Recording wire;
    wire.send(lsp(1, {to(is(2))}, {reach("192.0.2.0/30", 10)}))
        .send(lsp(2, {to(is(1))}, {reach("192.0.2.0/30", 10)}));
    wire.send(lsp(1, {to(is(3))}, {reach("192.0.2.0/30", 10)}, Level::l1))
        .send(lsp(3, {to(is(1))}, {}, Level::l1));
    const Network network(load_history(wire.capture().paths()));
    const Routing foretold(network, {.what_if = {.metrics = {{is(1), is(2), 55}}}});
    EXPECT_EQ(route_text(foretold, is(3), "192.0.2.0/30"), "65 via 1");
}

}  // namespace
}  // namespace lsdbscope::hand_made
