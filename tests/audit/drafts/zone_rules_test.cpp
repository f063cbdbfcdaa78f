#include <gmock/gmock.h>

#include <random>

#include "samples/scenario/random.h"
#include "tests/support/zone_networks.h"

namespace lsdbscope {
namespace {

using namespace std::chrono_literals;
using scenario::Scenario;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;
using Model = scenario::ZoneModel;

constexpr std::array all_models{Model::node, Model::node_later, Model::mesh, Model::ospf_draft,
                                Model::ospf_rfc8099};
constexpr std::array mesh_models{Model::mesh, Model::ospf_draft};

Scenario migrated(Model model) {
    Scenario net = zone_network(model);
    net.migrate(test_zone).wait(20s);
    return net;
}

/// Edits the claims in a router's own LSP, or in its area-scope TTZ LSAs.
void edit_claims(Scenario& net, Model model, const std::string& router,
                 const std::function<void(ZoneClaim&)>& edit) {
    const auto edit_all = [edit](Advert& advert) {
        std::for_each(advert.zones.begin(), advert.zones.end(), edit);
    };
    if (model == Model::ospf_draft) {
        net.edit_lsa(router, [edit_all](ospf::LsaSpec& lsa) { edit_all(lsa.advert); });
    } else {
        net.edit_advert(router, edit_all);
    }
}

TEST(ZoneRules, AnOrderlyLifeIsSilentFromAnyLinkAndAnyStart) {
    for (const Model model : all_models) {
        Scenario net = migrated(model);
        net.set_metric("i1-i2", 3)
            .wait(15s)
            .refresh("west")
            .refresh("e1")
            .refresh("i1")
            .wait(15s)
            .roll_back(test_zone)
            .wait(30s);
        EXPECT_THAT(zone_findings(net, {.merged = true}), IsEmpty()) << "model " << index_of(model);
        for (const Duration from : {0s, 22s, 40s, 60s, 82s}) {
            EXPECT_THAT(zone_findings(net, {.from = from}), IsEmpty())
                << "model " << index_of(model) << " from " << to_seconds(from);
            for (const char* link : {"west-e1", "i1-i2", "e1-i1", "east-south"}) {
                EXPECT_THAT(zone_findings(net, {.links = {link}, .from = from}), IsEmpty())
                    << "model " << index_of(model) << " on " << link << " from " << to_seconds(from);
            }
        }
    }
}

TEST(ZoneRules, RandomConformingNetworksRaiseNoFindingOfAnyRule) {
    for (const scenario::RandomKind kind :
         {scenario::RandomKind::isis_zone, scenario::RandomKind::ospf_zone}) {
        for (std::uint32_t seed = 1; seed <= 8; ++seed) {
            Scenario net = scenario::random_network(kind, seed);
            std::mt19937 random(seed);
            for (int trial = 0; trial < 5; ++trial) {
                scenario::Output part{.from = trial == 0 ? Duration()
                                                         : net.now() / 100 * static_cast<int>(random() % 90)};
                for (const std::string& link : net.link_names()) {
                    if (trial == 0 || random() % 3 == 0) {
                        part.links.push_back(link);
                    }
                }
                EXPECT_THAT(zone_findings(net, part, "*"), IsEmpty())
                    << "kind " << index_of(kind) << ", seed " << seed << ", from " << to_seconds(part.from)
                    << " on " << join(part.links);
            }
        }
    }
}

TEST(ZoneRules, APlantedLeakIsFoundInRandomNetworks) {
    std::size_t planted = 0;
    for (const scenario::RandomKind kind :
         {scenario::RandomKind::isis_zone, scenario::RandomKind::ospf_zone}) {
        for (std::uint32_t seed = 1; seed <= 8; ++seed) {
            Scenario net = scenario::random_network(kind, seed);
            const Network network(load_history(net.capture().paths()));
            const Zone& zone = network.zones().all().front();
            const auto internal = std::find_if(zone.members.begin(), zone.members.end(),
                                               [](const auto& member) { return !member.second.back().edge; });
            if (internal == zone.members.end() || zone.migration_at(network.history().end) == nullptr) {
                continue;
            }
            for (const std::string& link : net.link_names()) {
                net.leak(link);
            }
            const std::string name = network.history().name(network.history().nodes[internal->first].id);
            net.refresh(name).wait(5s);
            EXPECT_THAT(zone_findings(net), Contains(StartsWith("ttz-leak: " + name))) << "seed " << seed;
            ++planted;
        }
    }
    EXPECT_GE(planted, 6);
}

TEST(TtzLeak, NamesTheOriginatorAndTheEdge) {
    for (const Model model : all_models) {
        Scenario net = migrated(model);
        net.leak("e3-north").set_metric("i1-i2", 11).wait(20s);
        const auto leaks = zone_findings(net, {}, "ttz-leak");
        EXPECT_THAT(leaks, ElementsAre(testing::AllOf(StartsWith("ttz-leak: i"), testing::HasSubstr("e3"))))
            << index_of(model);
        EXPECT_EQ(zone_findings(net, {.merged = true}, "ttz-leak"), leaks);
    }
}

TEST(TtzLeak, ShowsInAcknowledgementsAloneAndHealsWithTheNextInstance) {
    for (const Model model : mesh_models) {
        Scenario net = migrated(model);
        net.hide([](const scenario::Sent& sent) {
            return sent.link == "e3-north" && sent.kind == scenario::Sent::Kind::update;
        });
        net.leak("e3-north").refresh("i1").wait(20s);
        EXPECT_THAT(zone_findings(net), ElementsAre("ttz-leak: i1 e3"));
        net.leak("e3-north", false).refresh("i1").wait(20s);
        EXPECT_THAT(zone_findings(net), ElementsAre("ttz-leak: i1 e3 (healed)"));
    }
}

TEST(TtzLeak, DoesNotBlameAnEdgeThatGetsItFromOutside) {
    Scenario net = migrated(Model::node);
    net.drop([](const scenario::Sent& sent) { return sent.link == "i1-e2"; });
    net.leak("west-e1").refresh("i1").wait(5s);
    EXPECT_THAT(zone_findings(net, {.links = {"e2-east"}}, "ttz-leak"), ElementsAre("ttz-leak: i1"));
}

TEST(TtzStaleCopy, ACopyFromBeforeTheMigrationIsNoLeak) {
    Scenario net = zone_network(Model::mesh);
    isis::LspSpec old = net.lsp("i1");
    old.lifetime -= 45;
    net.migrate(test_zone).wait(20s);
    EXPECT_THAT(zone_findings(net, {}, "ttz-stale-copy"), IsEmpty());
    net.send("east", "east-south", old).wait(5s);
    EXPECT_THAT(zone_findings(net, {}, "ttz-stale-copy"), ElementsAre("ttz-stale-copy: i1"));
    EXPECT_THAT(zone_findings(net), IsEmpty());
}

TEST(TtzLinkExposed, FiresOnlyPastTheSettleTime) {
    for (const Model model : mesh_models) {
        for (const Duration exposed : {5s, 30s}) {
            Scenario net = migrated(model);
            net.edit_advert("e1", [&](Advert& advert) {
                advert.links.push_back({.neighbor = net.node("i1"), .metric = 10});
            });
            net.wait(exposed).clear_edits("e1").wait(20s);
            EXPECT_EQ(zone_findings(net), exposed == 5s
                                              ? std::vector<std::string>()
                                              : std::vector<std::string>{"ttz-link-exposed: e1 i1 (healed)"});
        }
    }
}

TEST(TtzMeshMismatch, FindsAWrongMetricAndAMissingLink) {
    for (const Model model : mesh_models) {
        Scenario net = migrated(model);
        net.edit_advert("e1", [&](Advert& advert) {
            for (Link& link : advert.links) {
                link.metric += link.neighbor == net.node("e2") ? 1U : 0U;
            }
        });
        net.edit_advert("e3", [&](Advert& advert) {
            std::erase_if(advert.links, [&](const Link& link) { return link.neighbor == net.node("e2"); });
        });
        EXPECT_THAT(zone_findings(net.wait(20s)),
                    testing::UnorderedElementsAre("ttz-mesh-mismatch: e1 e2", "ttz-mesh-mismatch: e3 e2"));
    }
}

TEST(TtzMeshMismatch, ACappedZoneMetricProvesNothing) {
    Scenario net = migrated(Model::mesh);
    EXPECT_THAT(zone_findings(net.set_metric("e1-i1", 500).wait(20s)), IsEmpty());
}

TEST(TtzVirtualNodeMismatch, FindsANeighborLeftOutEvenFromOutside) {
    Scenario net = migrated(Model::node);
    net.edit_lsp("e3", [&](isis::LspSpec& lsp) {
        if (lsp.node.router() == Scenario::virtual_node(test_zone)) {
            std::erase_if(lsp.advert.links,
                          [&](const Link& link) { return link.neighbor == net.node("east"); });
        }
    });
    EXPECT_THAT(zone_findings(net.wait(20s)), ElementsAre("ttz-virtual-node-mismatch: east virtual"));
    EXPECT_THAT(zone_findings(net, {.links = {"east-south"}}),
                ElementsAre("ttz-virtual-node-mismatch: east virtual"));
}

TEST(TtzVirtualNodeMismatch, FindsAnLspThatIsPurgedOrNeverComes) {
    for (const bool from_the_start : {true, false}) {
        Scenario net = from_the_start ? zone_network(Model::node) : migrated(Model::node);
        net.edit_lsp("e3", [](isis::LspSpec& lsp) {
            lsp.lifetime = lsp.node.router() == Scenario::virtual_node(test_zone) ? 0 : lsp.lifetime;
        });
        if (from_the_start) {
            net.migrate(test_zone);
        }
        EXPECT_THAT(zone_findings(net.wait(30s)),
                    ElementsAre(StartsWith("ttz-virtual-node-mismatch: virtual")));
    }
}

TEST(TtzRoleMismatch, FindsAnInternalRouterWithAnOutsideNeighbor) {
    for (const Model model : {Model::node, Model::ospf_draft}) {
        Scenario net = zone_network(model);
        edit_claims(net, model, "e2", [](ZoneClaim& claim) { claim.edge = false; });
        EXPECT_THAT(zone_findings(net.command(test_zone, ZoneOperation::advertise).wait(20s)),
                    ElementsAre("ttz-role-mismatch: e2 east"));
    }
}

TEST(TtzRoleMismatch, AnEdgeWhoseOutsideLinkIsDownIsInOrder) {
    for (const Model model : all_models) {
        Scenario net = migrated(model);
        EXPECT_THAT(zone_findings(net.link_down("e2-east").wait(40s)), IsEmpty()) << index_of(model);
    }
}

TEST(TtzRoleMismatch, FindsAFalseEdgeAnotherModelAndAnInternalAbr) {
    Scenario isis = migrated(Model::node);
    edit_claims(isis, Model::node, "i1", [](ZoneClaim& claim) { claim.edge = true; });
    edit_claims(isis, Model::node, "i2", [](ZoneClaim& claim) { claim.single_node = false; });
    EXPECT_THAT(zone_findings(isis.wait(20s)),
                testing::UnorderedElementsAre("ttz-role-mismatch: i1", "ttz-role-mismatch: i2"));
    Scenario ospf = migrated(Model::ospf_draft);
    ospf.edit_advert("i2", [](Advert& advert) { advert.router_flags = 1; });
    EXPECT_THAT(zone_findings(ospf.wait(20s)), ElementsAre("ttz-role-mismatch: i2"));
}

TEST(TtzIdMismatch, FindsTwoIdsOnOneLinkUnlessBothAreEstablishedEdges) {
    for (const bool edges : {false, true}) {
        Scenario net = zone_network(Model::mesh);
        const auto claim = [&](const char* router, const char* link, ZoneId id) {
            net.edit_hello(router, link, [=](Hello& hello) {
                hello.zones = {{.id = id, .edge = edges, .migrated = edges}};
            });
        };
        claim("east", "east-south", 1);
        claim("south", "east-south", 2);
        EXPECT_EQ(zone_findings(net.wait(40s)).size(), edges ? 0 : 1);
    }
}

TEST(TtzMigrationOrder, FindsASkippedStepOnlyWhereTheCaptureProvesIt) {
    for (const Model model : {Model::mesh, Model::ospf_draft}) {
        Scenario hasty = zone_network(model);
        hasty.command(test_zone, ZoneOperation::migrate).wait(30s);
        EXPECT_THAT(zone_findings(hasty), ElementsAre(StartsWith("ttz-migration-order")));
        Scenario abrupt = migrated(model);
        abrupt.command(test_zone, ZoneOperation::roll_back).wait(30s);
        EXPECT_THAT(zone_findings(abrupt), Contains(StartsWith("ttz-migration-order")));
        Scenario orderly = migrated(model);
        EXPECT_THAT(zone_findings(orderly, {.from = 24s}), IsEmpty());
    }
}

TEST(TtzMigrationOrder, FindsABrokenHandshake) {
    Scenario net = zone_network(Model::node);
    net.edit_hello("west", "west-e1", [](Hello& hello) { hello.adjacent_node.reset(); });
    EXPECT_THAT(zone_findings(net.migrate(test_zone).wait(30s)), ElementsAre("ttz-migration-order: e1 west"));
}

TEST(TtzMigrationIncomplete, NamesTheStragglerButOnlyFromInside) {
    for (const Model model : {Model::node, Model::ospf_draft}) {
        Scenario net = zone_network(model);
        edit_claims(net, model, "i1", [](ZoneClaim& claim) { claim.migrated = false; });
        EXPECT_THAT(zone_findings(net.migrate(test_zone).wait(30s)),
                    ElementsAre("ttz-migration-incomplete: i1"));
        EXPECT_THAT(zone_findings(net, {.links = {"west-e1"}}), IsEmpty());
    }
}

TEST(TtzPartitioned, FindsTwoLivePartsButNotADeadMember) {
    for (const Model model : all_models) {
        Scenario cut = migrated(model);
        EXPECT_THAT(zone_findings(cut.link_down("e1-i1").wait(30s), {}, "ttz-partitioned"),
                    ElementsAre(StartsWith("ttz-partitioned")))
            << index_of(model);
        Scenario crashed = migrated(model);
        EXPECT_THAT(zone_findings(crashed.crash("i2").wait(90s)), IsEmpty()) << index_of(model);
    }
}

TEST(TtzTransitBlocked, FindsAnLspThatNeverComesOutAgain) {
    for (const Model model : all_models) {
        Scenario net = migrated(model);
        const auto from_west = [&](const scenario::Sent& sent) {
            return sent.link == "e3-north" && sent.kind == scenario::Sent::Kind::update;
        };
        net.hide(from_west).refresh("west").wait(40s);
        EXPECT_THAT(zone_findings(net), IsEmpty()) << "its acknowledgement shows that it passed";
        net.drop(from_west).refresh("west").wait(40s);
        EXPECT_THAT(zone_findings(net), ElementsAre("ttz-transit-blocked: e3 north west")) << index_of(model);
    }
}

}  // namespace
}  // namespace lsdbscope
