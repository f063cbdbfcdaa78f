#include "analyzer/extensions/hierarchy/hierarchy.h"

#include <gmock/gmock.h>

#include "analyzer/lsdb/load.h"
#include "tests/support/draft_networks.h"

namespace lsdbscope::draft_networks {
namespace {

using namespace std::chrono_literals;
using Outcome = HierarchyCheck::Outcome;
using testing::Contains;
using testing::ElementsAre;

/// Each area as "name [routers] in parent", from the top. The routers of an uncaptured one are in ().
std::vector<std::string> tree_lines(const History& history, const Hierarchy& tree) {
    std::vector<std::string> lines;
    std::vector<AreaIndex> queue = tree.roots;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const HierarchyArea& area = tree.areas[queue[next]];
        lines.push_back(area.name +
                        (area.database ? " [" + names(history, area.routers) + "]"
                                       : " (" + names(history, area.named_by) + ")") +
                        (area.parent ? " in " + tree.areas[*area.parent].name : ""));
        queue.insert(queue.end(), area.children.begin(), area.children.end());
    }
    return lines;
}

std::vector<std::string> tree_lines(Scenario& net, const scenario::Output& output = {}) {
    const History history = load_history(net.at(30s).capture(output).paths());
    return tree_lines(history, hierarchy_at(history, history.end));
}

TEST(AreaTree, HasCapturedAndNamedAreas) {
    Scenario net = two_areas_and_a_hub();
    EXPECT_THAT(tree_lines(net), ElementsAre("level 4, area 40 (a1 b1 hub)",
                                             "level 3, area 30 [a1 b1 hub] in level 4, area 40",
                                             "level 2, area 21 [a1 a2] in level 3, area 30",
                                             "level 2, area 22 [b1 b2] in level 3, area 30"));
    EXPECT_THAT(tree_lines(net, {.links = {"a1-hub"}}),
                Contains("level 2, area 22 (b1) in level 3, area 30"));
}

TEST(AreaTree, SynonymsAreOneArea) {
    Scenario net = two_areas_and_a_hub();
    net.router("a1").synonyms(4, {0, 40});
    net.router("a2").synonyms(4, {0});
    const auto lines = tree_lines(net);
    EXPECT_EQ(lines.size(), 4U);
    EXPECT_EQ(lines.front(), "level 4, area 0/40 (a1 b1 hub)");
}

TEST(AreaTree, OneLsaiUnderTwoParentsIsTwoAreas) {
    Scenario net(Protocol::isis);
    net.defaults().lsais({1, 1, 41});
    net.link("a1", "a2");
    net.defaults().lsais({1, 1, 42});
    net.link("b1", "b2");
    const auto lines = tree_lines(net);
    EXPECT_THAT(lines, Contains("level 3, area 1 (a1 a2) in level 4, area 41"));
    EXPECT_THAT(lines, Contains("level 3, area 1 (b1 b2) in level 4, area 42"));
}

TEST(AreaTree, AgreesWithTheDatabaseOnTheNameOfAnEvenlySplitArea) {
    Scenario net(Protocol::isis);
    net.router("a").lsais({21, 30});
    net.router("b").lsais({23, 30});
    net.chain({"a", "legacy", "b"});
    const History history = load_history(net.at(30s).capture().paths());
    EXPECT_EQ(history.databases[DatabaseId{}].name, "IS-IS level 2 area 21");
    EXPECT_THAT(tree_lines(history, hierarchy_at(history, history.end)),
                Contains(testing::StartsWith("level 2, area 21 [")));
}

TEST(AreaTree, OfAnOrdinaryNetworkHasTwoLevels) {
    const History history = load_history(bordered_areas().at(5s).capture().paths());
    const Hierarchy tree = hierarchy_at(history, history.end);
    EXPECT_FALSE(tree.uses_draft);
    EXPECT_THAT(tree_lines(history, tree),
                ElementsAre("level 2 [bn1 bn2 bn3 core]", "level 1, area 49.0001 [bn1 bn2 in1] in level 2",
                            "level 1, area 49.0002 [bn3 in2] in level 2"));
}

TEST(AreaTree, MarksACrossBranchAndExplainsEachLink) {
    Scenario net = two_areas_and_a_hub();
    net.link("a2", "legacy");
    net.router("stray").lsais({21, 31, 40});
    net.link("legacy", "stray").level(2);
    const History history = load_history(net.at(30s).capture().paths());
    const Hierarchy tree = hierarchy_at(history, history.end);

    const auto area = std::find_if(tree.areas.begin(), tree.areas.end(),
                                   [](const HierarchyArea& one) { return !one.cross_branches.empty(); });
    ASSERT_NE(area, tree.areas.end());
    EXPECT_EQ(names(history, area->legacy), "legacy");
    EXPECT_EQ(tree.areas[area->parent.value()].name, "level 3, area 30");
    EXPECT_EQ(tree.areas[area->other_parents.at(0)].name, "level 3, area 31");
    EXPECT_EQ(tree.cross_branches.at(0).links.size(), 2U);

    std::vector<std::string> explained;
    explained.reserve(tree.links.size());
    for (const LinkCheck& link : tree.links) {
        explained.push_back(explain(history, link));
    }
    EXPECT_THAT(explained, testing::IsSupersetOf(
                               {"The LSAIs match at levels 2 to 4.", "The LSAIs match at levels 3 to 4.",
                                "No check applies: a2 and legacy do not both give LSAIs."}));
}

Hello hello_naming(std::uint8_t type, unsigned lowest, unsigned highest,
                   const std::vector<Lsai>& from_level_2) {
    Hello hello{.pdu_type = type, .circuit_type = scenario::level_range(lowest, highest)};
    for (std::size_t i = 0; i < from_level_2.size(); ++i) {
        (hello.hierarchy ? *hello.hierarchy : hello.hierarchy.emplace()).by_level.at(i + 2) = {
            from_level_2[i]};
    }
    return hello;
}

TEST(AdjacencyCheck, StartsAtTheReceiversLowestLevelOnTheCircuit) {
    const Hello upper = hello_naming(39, 3, 3, {21, 30});
    const Hello both = hello_naming(39, 2, 3, {22, 30});
    EXPECT_EQ(check_hierarchy(upper, both).outcome, Outcome::passed);
    EXPECT_EQ(explain(check_hierarchy(both, upper), "r1", "r2"),
              "at level 2, r1 expects LSAI 22 and r2 gives 21");
}

TEST(AdjacencyCheck, CoversLevelsThatOnlyTheReceiverNames) {
    const Hello full = hello_naming(39, 3, 3, {21, 30, 40});
    const Hello short_one = hello_naming(39, 3, 3, {21, 30});
    EXPECT_TRUE(check_hierarchy(full, short_one).blocks());
    EXPECT_FALSE(check_hierarchy(short_one, full).failed());
}

TEST(AdjacencyCheck, NeedsTheTlvOnlyInTheNewHellos) {
    EXPECT_EQ(check_hierarchy(hello_naming(17, 2, 2, {21}), hello_naming(17, 2, 2, {})).outcome,
              Outcome::not_applied);
    EXPECT_EQ(check_hierarchy(hello_naming(39, 3, 3, {21, 30}), hello_naming(39, 3, 3, {})).outcome,
              Outcome::tlv_missing);
}

TEST(AdjacencyCheck, DoesNotBindOnALevel1Lan) {
    Hello own = hello_naming(15, 1, 1, {21});
    Hello other = hello_naming(15, 1, 1, {22});
    own.level = other.level = Level::l1;
    const HierarchyCheck check = check_hierarchy(own, other);
    EXPECT_TRUE(check.failed());
    EXPECT_FALSE(check.blocks());
}

}  // namespace
}  // namespace lsdbscope::draft_networks
