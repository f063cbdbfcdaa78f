#include "tests/audit/drafts/draft_audit.h"

namespace lsdbscope::draft_networks {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A legacy router in area 21, with `stray` behind it.
Scenario stray_behind_legacy_router(const std::vector<Lsai>& lsais) {
    Scenario net = two_areas_and_a_hub();
    net.link("a2", "legacy");
    net.router("stray").lsais(lsais);
    net.link("legacy", "stray").level(2);
    return net;
}

TEST(HierarchyRules, SoundTreeIsSilent) {
    Scenario net = stray_behind_legacy_router({21, 30, 40});
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), IsEmpty());
    EXPECT_THAT(audit.gaps(), IsEmpty());
}

TEST(HierarchyCrossBranch, NamesBranchesAndLinksOnceForAllHigherLevels) {
    Scenario net = stray_behind_legacy_router({21, 31, 41});
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), ElementsAre("hierarchy-cross-branch: stray a1 a2 legacy"));
    EXPECT_EQ(
        audit.message(),
        "routers that are connected at level 2 name different level-3 areas, 31 (stray) and 30 (a1 and a2); "
        "they are joined by the links a2 - legacy and legacy - stray, where legacy names none");
}

TEST(HierarchyCrossBranch, AtTheAreasOwnLevel) {
    Scenario net = stray_behind_legacy_router({29, 30, 40});
    EXPECT_THAT(DraftAudit(net).message(), HasSubstr("different level-2 areas, 29 (stray)"));
}

TEST(HierarchyCrossBranch, SynonymsListedInAnotherAreaAreOneArea) {
    Scenario net = stray_behind_legacy_router({21, 30, 0});
    net.router("b2").synonyms(4, {0, 40});
    EXPECT_THAT(DraftAudit(net).findings(), IsEmpty());
}

TEST(HierarchyCrossBranch, ASharedDummyElsewhereMakesNoSynonyms) {
    Scenario net = stray_behind_legacy_router({21, 30, 44});
    net.router("b2").synonyms(4, {0, 40});
    net.router("x1").lsais({25, 35}).synonyms(4, {0, 44});
    net.router("x2").lsais({25, 35, 44});
    net.link("x1", "x2");
    EXPECT_THAT(DraftAudit(net).findings(), ElementsAre("hierarchy-cross-branch: stray a1 a2 legacy"));
}

TEST(HierarchyCrossBranch, EndsWhenTheJoiningLinkGoesThoughTheLspStays) {
    Scenario net = stray_behind_legacy_router({21, 31, 40});
    net.at(40s).link_down("legacy-stray");
    EXPECT_THAT(DraftAudit(net).findings(), ElementsAre("hierarchy-cross-branch: stray a1 a2 legacy (over)"));
}

TEST(HierarchyCrossBranch, AQuickRenumberingIsConvergence) {
    Scenario net = stray_behind_legacy_router({21, 30, 40});
    net.at(20s).router("stray").lsais({21, 31, 40});
    net.at(25s).router("stray").lsais({21, 30, 40});
    EXPECT_THAT(DraftAudit(net).findings(), IsEmpty());
}

TEST(HierarchyCrossBranch, AnUncapturedRouterBetweenMayListSynonyms) {
    Scenario net = stray_behind_legacy_router({21, 31, 40});
    hide_lsps_of(net, "legacy");
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), IsEmpty());
    EXPECT_THAT(audit.gaps(), ElementsAre("hierarchy-cross-branch"));
}

TEST(HierarchyCrossBranch, SeenAtTwoLevelsIsOneFinding) {
    Scenario net(Protocol::isis);
    net.defaults().levels(1, 2);
    net.router("left").lsais({21, 30});
    net.chain({"left", "legacy", "right"});
    net.router("right").lsais({21, 31});
    EXPECT_THAT(DraftAudit(net).findings(), ElementsAre("hierarchy-cross-branch: right left legacy"));
}

TEST(HierarchyAdjacencyMismatch, BlockedOnAllLinksOfOneRouterIsOneFinding) {
    Scenario net = two_areas_and_a_hub();
    net.router("hub").lsais({22, 30, 44});
    net.link("a1-hub").no_adjacency();
    net.link("hub-b1").no_adjacency();
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), ElementsAre("hierarchy-adjacency-mismatch: 0000.0000.0005 a1 b1"));
    EXPECT_THAT(audit.message(), AllOf(HasSubstr("at level 4, a1 (0000.0000.0001) expects LSAI 40"),
                                       HasSubstr("gives 44; no adjacency formed")));
}

TEST(HierarchyAdjacencyMismatch, SaysThatTheAdjacencyFormedRegardless) {
    Scenario net = two_areas_and_a_hub();
    net.edit_hello("a2", "", [](Hello& hello) { hello.hierarchy->by_level[3] = {31}; });
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), ElementsAre("hierarchy-adjacency-mismatch: a2 a1"));
    EXPECT_THAT(audit.message(), HasSubstr("the adjacency formed regardless"));
    EXPECT_THAT(audit.first().clause, HasSubstr("§4.2.2.1"));
}

TEST(HierarchyAdjacencyMismatch, OnALevel2LanIsOnlyReported) {
    Scenario net(Protocol::isis);
    net.defaults().lsais({21, 30});
    net.lan("lan", {"odd", "r2", "r3"});
    net.edit_hello("odd", "", [](Hello& hello) { hello.hierarchy->by_level[2] = {22}; });
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), ElementsAre("hierarchy-adjacency-mismatch: odd r2 r3"));
    EXPECT_THAT(audit.message(), HasSubstr("as it must be on a level 1 or 2 LAN"));
}

TEST(HierarchyNoncontiguous, CircuitTypeWithAGapOrZeroOnEveryLink) {
    for (const std::uint8_t mask : {std::uint8_t{0b10100}, std::uint8_t{0}}) {
        Scenario net = two_areas_and_a_hub();
        net.edit_hello("hub", "", [mask](Hello& hello) { hello.circuit_type = {mask}; });
        EXPECT_THAT(DraftAudit(net).findings(), ElementsAre("hierarchy-noncontiguous: hub"));
    }
}

TEST(HierarchyNoncontiguous, AnIgnoredTlvIsNoEvidenceForOtherRules) {
    Scenario net = two_areas_and_a_hub();
    const AreaHierarchy broken{{0b10100}, {{}, {}, {99}, {99}, {}, {}, {}, {}, {}}};
    net.edit_hello("hub", "", [&](Hello& hello) { hello.hierarchy = broken; });
    net.edit_advert("hub", [&](Advert& advert) { advert.hierarchy = broken; });
    EXPECT_THAT(DraftAudit(net).findings(), ElementsAre("hierarchy-noncontiguous: hub"));
}

TEST(HierarchyNoncontiguous, EndsWithTheNextSoundHello) {
    Scenario net = two_areas_and_a_hub();
    net.at(20s).edit_hello("hub", "a1-hub", [](Hello& hello) { hello.circuit_type = {0b10100}; });
    net.at(35s).clear_edits("hub");
    EXPECT_THAT(DraftAudit(net.at(50s).capture()).findings(),
                ElementsAre("hierarchy-noncontiguous: hub (over)"));
}

TEST(HierarchyTlvMissing, InALevel3LspButNotInALevel2One) {
    Scenario net = two_areas_and_a_hub();
    net.edit_advert("hub", [](Advert& advert) { advert.hierarchy.reset(); });
    net.edit_advert("a2", [](Advert& advert) { advert.hierarchy.reset(); });
    EXPECT_THAT(DraftAudit(net).findings(), ElementsAre("hierarchy-tlv-missing: hub"));
}

TEST(HierarchyTlvMissing, InALevel3HelloFailsTheAdjacencyCheckToo) {
    Scenario net = two_areas_and_a_hub();
    net.edit_hello("hub", "", [](Hello& hello) { hello.hierarchy.reset(); });
    EXPECT_THAT(DraftAudit(net).findings(),
                ElementsAre("hierarchy-adjacency-mismatch: hub a1 b1", "hierarchy-tlv-missing: hub"));
}

TEST(HierarchyTlvMissing, OnlyForALevelInUse) {
    Scenario unused = stray_behind_legacy_router({21, 30});
    EXPECT_THAT(DraftAudit(unused).findings(), IsEmpty());

    Scenario used = stray_behind_legacy_router({21});
    const DraftAudit audit(used);
    EXPECT_THAT(audit.findings(), ElementsAre("hierarchy-tlv-missing: stray"));
    EXPECT_THAT(audit.message(), HasSubstr("no LSAI for level 3"));
}

TEST(HierarchyTlvMissing, LevelsOfAnUnconnectedNetworkDoNotCount) {
    Scenario net = two_areas_and_a_hub();
    net.defaults().lsais({7});
    net.link("x1", "x2");
    EXPECT_THAT(DraftAudit(net).findings(), IsEmpty());
}

TEST(HierarchyTlvMisplaced, ASecondTlvIsIgnored) {
    Scenario net = two_areas_and_a_hub();
    net.edit_lsp("hub", [](isis::LspSpec& lsp) { lsp.extras.tlvs = {100, 5, 0b100, 3, 1, 0, 99}; });
    const DraftAudit audit(net);
    EXPECT_THAT(audit.findings(), ElementsAre("hierarchy-tlv-misplaced: hub"));
    EXPECT_THAT(audit.message(), HasSubstr("repeated"));
}

TEST(HierarchyTlvMisplaced, ALaterFragmentMayHoldAnythingButTheTlv) {
    for (const bool with_tlv : {false, true}) {
        Scenario net = two_areas_and_a_hub();
        isis::LspSpec fragment{
            .node = net.node("hub"), .advert = {.hostname = "hub"}, .level = Level::l3, .number = 1};
        if (with_tlv) {
            fragment.advert.hierarchy = AreaHierarchy{{0b100}, {{}, {}, {99}, {99}, {}, {}, {}, {}, {}}};
        }
        net.at(5s).send("hub", "a1-hub", fragment);
        EXPECT_EQ(DraftAudit(net).findings(), with_tlv ? Lines{"hierarchy-tlv-misplaced: hub"} : Lines{});
    }
}

}  // namespace
}  // namespace lsdbscope::draft_networks
