#include <fmt/core.h>
#include <gmock/gmock.h>

#include "analyzer/lsdb/load.h"
#include "analyzer/lsdb/lookup.h"
#include "samples/scenario/random.h"
#include "tests/support/hand_made.h"

namespace lsdbscope::hand_made {
namespace {

using namespace std::chrono_literals;
using scenario::Recording;
using scenario::Scenario;
using testing::HasSubstr;
using testing::ThrowsMessage;

History load(const Recording& wire, const scenario::Output& output = {}) {
    return load_history(wire.capture(output).paths());
}

/// The sequence number of the only entry, or 0 if it is not live.
std::uint32_t held(const History& history, Time time = end_of_time) {
    const Instance* instance = history.entries[EntryId{}].live_at(time);
    return instance == nullptr ? 0 : instance->sequence;
}

isis::LspSpec purge_of(isis::LspSpec spec) {
    spec.lifetime = 0;
    spec.advert = {};
    return spec;
}

std::vector<std::string> contents_of(const History& history) {
    std::vector<std::string> lines;
    for (const Database& database : history.databases) {
        for (const EntryId id :
             database.flooding == Flooding::link ? std::vector<EntryId>() : database.entries) {
            for (const Version& version : history.entries[id].versions) {
                lines.push_back(fmt::format("{}: {} {:x} {} {}", database.name,
                                            to_string(history.entries[id].key), version.instance->sequence,
                                            iso_time(version.from), version.live()));
            }
        }
    }
    return lines;
}

TEST(Versions, AnOldInstanceThatArrivesLateChangesNothing) {
    Recording wire;
    wire.send(numbered(router_lsa(1, {to(ospf_router(2))}), 0x80000005));
    wire.at(30s).send(numbered(router_lsa(1, {}), 0x80000004));
    const History history = load(wire);
    EXPECT_EQ(held(history), 0x80000005);
    EXPECT_EQ(history.entry_changes.size(), 1);
    EXPECT_EQ(history.instances.size(), 2);
}

TEST(Versions, OspfSequenceNumbersAreSigned) {
    Recording wire;
    wire.send(numbered(router_lsa(1, {}), 0xFFFFFFFF)).send(numbered(router_lsa(1, {}), 1));
    EXPECT_EQ(held(load(wire)), 1);
}

TEST(Versions, ARefreshIsAVersionButNoChange) {
    Recording wire;
    wire.send(lsp(1, {to(is(2))})).at(900s).send(numbered(lsp(1, {to(is(2))}), 2));
    const History history = load(wire);
    EXPECT_EQ(held(history, wire.time(10s)), 1);
    EXPECT_EQ(held(history), 2);
    EXPECT_EQ(history.node_changes.size(), 1);
}

TEST(Versions, APurgeWinsAtTheSameSequenceNumberAndRenamesNobody) {
    isis::LspSpec victim = numbered(lsp(1, {}), 7);
    victim.advert.hostname = "victim";
    isis::LspSpec purge = purge_of(victim);
    purge.advert = {.hostname = "purger", .purger = is(2)};
    Recording wire;
    wire.send(victim).send(purge).send(victim);
    const History history = load(wire);
    EXPECT_EQ(held(history), 0);
    EXPECT_EQ(history.entries[EntryId{}].versions.back().instance->advert().purger, is(2));
    EXPECT_EQ(history.name(is(1)), "victim");
}

TEST(Versions, AnLspExpiresWhenItsLifetimeRunsOut) {
    isis::LspSpec brief = lsp(1, {});
    brief.lifetime = 100;
    Recording wire;
    wire.send(brief).at(200s).send(lsp(2, {}));
    const History history = load(wire);
    EXPECT_EQ(held(history, wire.time(99s)), 1);
    EXPECT_EQ(history.entries[EntryId{}].version_at(wire.time(100s))->status, EntryStatus::expired);
}

TEST(Versions, ALowSequenceNumberCountsOnceThePurgeIsForgotten) {
    Recording wire;
    wire.send(lsp(1, {})).at(100s).send(numbered(lsp(1, {}), 0xFFFFFFFF));
    wire.at(200s).send(purge_of(numbered(lsp(1, {}), 0xFFFFFFFF)));
    wire.at(210s).send(numbered(lsp(1, {}), 5)).at(1600s).send(lsp(1, {}));
    const History history = load(wire);
    EXPECT_EQ(held(history, wire.time(220s)), 0);
    EXPECT_EQ(held(history), 1);
}

TEST(Versions, OspfWrapsRightAfterTheFlush) {
    ospf::LsaSpec flush = numbered(router_lsa(1, {}), ospf::max_sequence);
    flush.age = ospf::max_age;
    Recording wire;
    wire.send(numbered(router_lsa(1, {}), ospf::max_sequence)).send(flush).send(router_lsa(1, {}));
    EXPECT_EQ(held(load(wire)), ospf::initial_sequence);
}

TEST(Versions, ARestartThatNobodyContestsStands) {
    const Octets restarted = isis::encode_lsp(lsp(1, {}));
    const auto summary = isis::LspSummary::read(Bytes(restarted).sub(10), false);
    Recording wire;
    wire.send(numbered(lsp(1, {to(is(2))}), 40)).at(100s).send(Protocol::isis, restarted);
    EXPECT_EQ(held(load(wire)), 40);
    wire.at(120s).send(Protocol::isis, isis::encode_csnp({.source = is(2), .entries = {summary}}));
    EXPECT_EQ(held(load(wire)), 1);
}

TEST(Recording, ABadChecksumCostsOnlyThatCopy) {
    Octets corrupt = isis::encode_lsp(numbered(lsp(1, {to(is(2))}), 2));
    corrupt.back() ^= 0x10U;
    Recording wire;
    wire.send(lsp(1, {})).send(Protocol::isis, corrupt);
    EXPECT_EQ(held(load(wire)), 1);
    wire.send(numbered(lsp(1, {to(is(2))}), 2)).send(Protocol::isis, corrupt);
    const History history = load(wire);
    EXPECT_EQ(held(history), 2);
    ASSERT_EQ(history.faults.size(), 1);
    EXPECT_EQ(history.faults.front().problem.defect, Defect::checksum);
    EXPECT_EQ(history.faults.front().count, 2);
}

TEST(Recording, AnUnknownLsaTypeIsSkippedByItsLength) {
    Octets unknown = ospf::encode_lsa(router_lsa(9, {}, {reach("10.9.0.0/24")}));
    unknown.at(3) = 42;
    ospf::seal_lsa(unknown);
    const std::vector<Octets> lsas{ospf::encode_lsa(router_lsa(1, {})), unknown,
                                   ospf::encode_lsa(router_lsa(2, {}))};
    Recording wire;
    const History history = load(wire.send(Protocol::ospf, ospf::encode_update({ospf_router(1)}, lsas)));
    EXPECT_EQ(history.entries.size(), 2);
    EXPECT_TRUE(history.faults.empty());
}

TEST(Recording, ASnapLengthIsNoRoutersFault) {
    Recording wire;
    const History history = load(wire.send(lsp(1, {to(is(2)), to(is(3)), to(is(4))})), {.snap_length = 60});
    EXPECT_EQ(history.truncated.count, 1);
    EXPECT_TRUE(history.faults.empty());
    EXPECT_EQ(held(history), 0);
}

TEST(Recording, AFurtherCopyCostsAFewOctets) {
    Recording wire;
    for (int copy = 0; copy < 1000; ++copy) {
        wire.on(std::to_string(copy % 20)).send(lsp(1, {}));
    }
    const History history = load(wire);
    const Instance& instance = history.instances[InstanceId{}];
    EXPECT_LT(instance.sightings.packed_size(), 6 * 1000);
    std::uint32_t number = 0;
    for (const Sighting& sighting : instance.sightings) {
        EXPECT_EQ(sighting.frame.time, wire.time(1ms * number));
        EXPECT_EQ(sighting.frame.number, ++number);
    }
    EXPECT_EQ(number, 1000);
}

TEST(Recording, KeepsEveryFrameOfACaptureLongEnoughForASecondThread) {
    Recording wire;
    for (std::uint32_t sequence = 1; sequence <= 20'000; ++sequence) {
        wire.send(numbered(lsp(1, {}), sequence));
    }
    const scenario::TempCapture capture = wire.capture();
    EXPECT_EQ(load_history(capture.paths()).entries[EntryId{}].versions.size(), 20'000);
    LoadOptions options;
    options.read.limits.instances.value = 100;
    EXPECT_THROW(load_history(capture.paths(), options), LimitError);
}

TEST(Recording, ALimitNamesItsFlag) {
    Recording wire;
    for (std::uint32_t sequence = 1; sequence <= 20; ++sequence) {
        wire.send(numbered(lsp(1, {}), sequence));
    }
    LoadOptions options;
    options.read.limits.instances.value = 10;
    EXPECT_THAT([&] { load_history(wire.capture().paths(), options); },
                ThrowsMessage<LimitError>(HasSubstr("--max-instances")));
}

TEST(Databases, EachLevelAreaAndInstanceHasItsOwn) {
    isis::LspSpec other_instance = lsp(1, {to(is(2))});
    other_instance.instance = {7, 0};
    Recording wire;
    wire.on("a")
        .send(lsp(1, {to(is(2))}))
        .send(lsp(2, {to(is(1))}))
        .send(lsp(1, {}, {}, Level::l1))
        .send(other_instance);
    wire.on("b").send(lsp(3, {})).send(lsp(4, {}));
    std::vector<std::string> found;
    for (const History history = load(wire); const Database& database : history.databases) {
        found.push_back(fmt::format("{}: {}", database.name, database.entries.size()));
    }
    EXPECT_THAT(found, testing::ElementsAre("IS-IS level 1: 1", "IS-IS level 2 (1 of 2): 2",
                                            "IS-IS level 2 (2 of 2): 2", "IS-IS instance 7 level 2: 1"));
}

TEST(Databases, ScopesOfOneLevelMakeOneNodeAndCircuitScopesStayOnTheirLink) {
    isis::LspSpec extension = lsp(1, {}, {reach("10.0.0.1/32")}, Level::l3);
    extension.scope = 76;
    isis::LspSpec circuit = extension;
    circuit.scope = 6;
    Recording wire;
    wire.on("a").send(lsp(1, {}, {}, Level::l3)).send(extension).send(circuit).on("b").send(circuit);
    const History history = load(wire);
    ASSERT_EQ(history.nodes.size(), 1);
    EXPECT_EQ(history.nodes[NodeIndex{}].states.back().parts.size(), 2);
    EXPECT_EQ(history.databases.size(), 3);
}

TEST(Databases, DoNotDependOnOrderCopiesOrFiles) {
    for (const scenario::RandomKind kind : scenario::random_kinds) {
        for (std::uint32_t seed = 1; seed <= 2; ++seed) {
            Scenario net = scenario::random_network(kind, seed, 8);
            const auto expected = contents_of(load_history(net.capture().paths()));
            ASSERT_FALSE(expected.empty());
            for (const scenario::Output& output : {scenario::Output{.shuffle = seed},
                                                   {.copies = 2},
                                                   {.shuffle = seed, .files = 3},
                                                   {.merged = true}}) {
                EXPECT_EQ(contents_of(load_history(net.capture(output).paths())), expected)
                    << "kind " << index_of(kind) << ", seed " << seed;
            }
        }
    }
}

TEST(Circuits, AMergedFileIsSortedIntoItsLinks) {
    for (const Protocol protocol : {Protocol::isis, Protocol::ospf}) {
        Scenario net(protocol);
        net.chain({"r1", "r2", "r3", "r1"}).lan("lan", {"r3", "r4", "r5"});
        const History history = load_history(net.at(30s).capture({.merged = true}).paths());
        std::vector<std::size_t> sizes;
        for (const Circuit& circuit : history.circuits) {
            sizes.push_back(circuit.ports.size());
        }
        EXPECT_THAT(sizes, testing::UnorderedElementsAre(2, 2, 2, 3));
    }
}

TEST(Circuits, UnnumberedOspfLinksOfOneRouterAreToldApartByMac) {
    constexpr std::size_t last_octet_of_source_mac = 11;
    Recording wire;
    for (const auto& [router, neighbor] : {std::pair(1U, 2U), {2U, 1U}, {1U, 3U}, {3U, 1U}}) {
        wire.from(static_cast<std::uint8_t>(router))
            .send(Hello{
                .source = ospf_router(router), .holding_time = 40, .heard_routers = {ospf_router(neighbor)}});
        wire.frames().back().octets.at(last_octet_of_source_mac) =
            static_cast<std::uint8_t>(16 * router + neighbor);
    }
    const History history = load(wire);
    EXPECT_EQ(history.ports.size(), 4);
    EXPECT_EQ(history.circuits.size(), 2);
}

TEST(Lookup, FindsARouterByAnyOfItsNames) {
    Scenario net(Protocol::isis);
    net.chain({"paris", "lyon", "nice"});
    net.router("nice").hostname("lyon");
    const History history = load_history(net.start().capture().paths());
    for (const std::string& text : {std::string("PARIS"), to_string(net.id("paris")),
                                    to_string(net.address("paris", "paris-lyon")), std::string("10.0.0.1")}) {
        EXPECT_EQ(find_router(history, text), net.id("paris")) << text;
    }
    EXPECT_THAT([&] { find_router(history, "pariss"); },
                ThrowsMessage<Error>(HasSubstr("near matches: paris")));
    EXPECT_THAT([&] { find_router(history, "10.0.0.77"); }, ThrowsMessage<Error>(HasSubstr("not found")));
    EXPECT_THAT([&] { find_router(history, "lyon"); },
                ThrowsMessage<Error>(HasSubstr("lyon (0000.0000.0002) and lyon (0000.0000.0003)")));
}

TEST(Lookup, ReadsEveryFormOfTime) {
    Recording wire;
    const History history = load(wire.send(lsp(1, {})).at(20s).send(lsp(2, {})).at(90s).send(lsp(3, {})));
    const auto at = [&](const char* text) { return resolve(history, TimeSpec::parse(text)) - history.start; };
    EXPECT_EQ(at("12.5"), 12500ms);
    EXPECT_EQ(at("frame:2"), 20s);
    EXPECT_EQ(at("2026-03-01T03:00:30.25Z"), 30250ms);
    EXPECT_EQ(at("2026-03-01 04:01+01:00"), 60s);
    EXPECT_EQ(at("9999"), 90s);
    EXPECT_EQ(at("3:01"), 60s);
    EXPECT_EQ(at("04:00:30+01:00"), 30s);
    EXPECT_EQ(at("03:00:20.051"), 20052ms - 1ns);
    for (const char* bad : {"", "-1", "1e3", "frame:0", "frame:4", "2026-02-30T00:00", "2026-03-01T02:00:00Z",
                            "2026-03-01T03:00:", "02:59", "25:00", "3:1"}) {
        EXPECT_THROW(at(bad), Error) << bad;
    }
}

TEST(Lookup, ATimeOfDayIsOnTheDayThatTheCaptureHasIt) {
    Recording wire;
    const History history = load(wire.send(lsp(1, {})).at(26h).send(lsp(2, {})));
    EXPECT_EQ(resolve(history, TimeSpec::parse("01:00")) - history.start, 22h);
    EXPECT_EQ(resolve(history, TimeSpec::parse("04:00")) - history.start, 1h);
    EXPECT_EQ(resolve(history, TimeSpec::parse("04:00"), history.end) - history.start, 25h);
    EXPECT_EQ(resolve(history, TimeSpec::parse("23:00"), history.end) - history.start, 20h);
}

}  // namespace
}  // namespace lsdbscope::hand_made
