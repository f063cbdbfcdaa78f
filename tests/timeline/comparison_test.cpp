#include "analyzer/timeline/comparison.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "analyzer/audit/audit.h"
#include "samples/scenario/scenario.h"

namespace lsdbscope {
namespace {

using namespace std::chrono_literals;
using scenario::Scenario;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> delta_lines(const Snapshot& before, const Snapshot& after, Delta::Subject subject) {
    std::vector<std::string> lines;
    for (const Delta& delta : compare_snapshots(before, after).deltas) {
        if (delta.subject == subject) {
            lines.push_back(fmt::format("{} {}: {} > {}", to_string(delta.change), delta.what, delta.before,
                                        delta.after));
        }
    }
    return lines;
}

TEST(Comparison, TwoTimes) {
    Scenario net(Protocol::isis);
    net.chain({"a", "b", "c", "a"}).link("a-c").aiis({100});
    net.at(20s).link_down("a-b").link("b-c").metric("c", 40);
    net.link("a-c").aiis_at("a", {200});
    net.link("c", "d");
    net.router("b").overload().prefix("192.0.2.0/24", 5);
    const Network network(load_history(net.at(70s).capture().paths()));
    const Audit audit = run_audit(network, {.only = {"aii-asymmetric"}});
    const Snapshot before{&network, net.time(10s), audit.findings};
    const Snapshot after{&network, end_of_time, audit.findings};
    using enum Delta::Subject;
    EXPECT_THAT(delta_lines(before, after, router),
                ElementsAre("changed b: live > live, overloaded", "added d:  > live"));
    EXPECT_THAT(delta_lines(before, after, link), ElementsAre("removed a - b: up > ", "added c - d:  > up"));
    EXPECT_THAT(delta_lines(before, after, metric), ElementsAre("changed c to b: 10 > 40"));
    EXPECT_THAT(delta_lines(before, after, colors), ElementsAre("changed a to c: 100 > 200"));
    EXPECT_THAT(delta_lines(before, after, prefix), Contains("added 192.0.2.0/24 from b:  > metric 5"));
    EXPECT_THAT(delta_lines(before, after, finding), Contains(HasSubstr("added aii-asymmetric")));
    EXPECT_THAT(compare_snapshots(after, after).deltas, IsEmpty());
}

TEST(Comparison, ALanWithAnotherDisHasTheSameLinks) {
    const auto network_with = [](const std::string& elected) {
        Scenario net(Protocol::isis);
        net.lan("lan", {"a", "b", "c"}).priority(elected, 100);
        return load_history(net.at(5s).capture().paths());
    };
    const Network old(network_with("a"));
    const Network now(network_with("b"));
    const Comparison comparison = compare_snapshots({&old, end_of_time}, {&now, end_of_time});
    ASSERT_EQ(comparison.deltas.size(), 1U);
    EXPECT_THAT(comparison.deltas[0].after, HasSubstr("LAN b."));
}

TEST(Comparison, AnAreaThatOneCaptureNeverHeardIsNoDifference) {
    Scenario net(Protocol::isis);
    net.router("leaf").level(1);
    net.router("border").levels(1, 2);
    net.router("core").area("49.0002");
    net.chain({"leaf", "border", "core"}).at(5s);
    const Network whole(load_history(net.capture().paths()));
    const Network backbone(load_history(net.capture({.links = {"border-core"}}).paths()));
    for (const auto& [before, after] : {std::pair(&whole, &backbone), std::pair(&backbone, &whole)}) {
        const Comparison comparison = compare_snapshots({before, end_of_time}, {after, end_of_time});
        EXPECT_THAT(comparison.deltas, IsEmpty());
        EXPECT_THAT(comparison.caveats, ElementsAre(HasSubstr("not compared: IS-IS level 1 area 49.0001")));
    }
}

TEST(Comparison, WhatWasOnlyCapturedLaterIsNoDifference) {
    Scenario net(Protocol::ospf);
    net.chain({"a", "b", "c", "d"}).at(20s).refresh("a").at(30s).refresh("b").refresh("c").refresh("d");
    const Network network(load_history(net.at(40s).capture({.from = 10s}).paths()));
    const Comparison comparison = compare_snapshots({&network, net.time(25s)}, {&network, end_of_time});
    EXPECT_THAT(comparison.deltas, IsEmpty());
    EXPECT_THAT(comparison.caveats, ElementsAre(HasSubstr("3 routers were captured on one side only")));
}

}  // namespace
}  // namespace lsdbscope
