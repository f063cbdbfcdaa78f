#include "analyzer/report/lsdb.h"

#include <fmt/core.h>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/common_options.h"
#include "analyzer/cli/session.h"

namespace lsdbscope::cli {
namespace {

/// Which entries the flags ask for. What is unset lets everything pass.
struct EntryFilter {
    std::optional<std::string> protocol;
    std::optional<std::uint64_t> level;
    std::optional<std::string> area;
    std::vector<RouterId> routers;
    std::vector<std::uint8_t> types;
    std::optional<std::string> id;
    std::optional<Prefix> prefix;

    bool any() const {
        return protocol || level || area || !routers.empty() || !types.empty() || id || prefix;
    }

    bool passes(const Database& database) const {
        const auto area_number = parse_unsigned(area.value_or(""));
        const bool by_number = database.protocol == Protocol::ospf && !database.area.empty() &&
                               area_number == database.ospf_area;
        return (!protocol || report::protocol_key(database.protocol).starts_with(*protocol)) &&
               (!level || number_of(database.level) == level) &&
               (!area || lower_case(*area) == database.area || by_number);
    }

    bool passes(const EntryKey& key, const Advert& advert) const {
        const auto overlaps = [this](const Reach& reach) { return prefix_matches(*prefix, reach.prefix); };
        return (routers.empty() || contains(routers, key.originator())) &&
               (types.empty() || (key.protocol == Protocol::ospf && contains(types, key.type))) &&
               (!id || report::entry_id(key) == lower_case(*id)) &&
               (!prefix || std::any_of(advert.prefixes.begin(), advert.prefixes.end(), overlaps));
    }
};

std::uint8_t parse_lsa_type(const std::string& text) {
    static const std::map<std::string, std::uint8_t> by_name{
        {"router", ospf::lsa_type::router},           {"network", ospf::lsa_type::network},
        {"summary", ospf::lsa_type::summary},         {"asbr-summary", ospf::lsa_type::asbr_summary},
        {"external", ospf::lsa_type::external},       {"nssa", ospf::lsa_type::nssa},
        {"link-opaque", ospf::lsa_type::link_opaque}, {"area-opaque", ospf::lsa_type::area_opaque},
        {"as-opaque", ospf::lsa_type::as_opaque}};
    if (const auto found = by_name.find(lower_case(text)); found != by_name.end()) {
        return found->second;
    }
    if (const auto number = parse_unsigned(text); number && *number <= 0xFF) {
        return static_cast<std::uint8_t>(*number);
    }
    throw Error(fmt::format("--type: '{}' is not an LS type; give its number, or one of {}", text,
                            join(report::texts(by_name, [](const auto& type) { return type.first; }))));
}

EntryFilter read_entry_filter(Session& session) {
    const Arguments& arguments = session.arguments();
    EntryFilter filter{.protocol = arguments.value("--protocol"),
                       .level = arguments.number("--level", 1, 8),
                       .area = arguments.value("--area"),
                       .id = arguments.value("--id"),
                       .prefix = prefix_option(arguments, "--prefix")};
    for (const std::string& type : arguments.items("--type")) {
        filter.types.push_back(parse_lsa_type(type));
    }
    filter.routers = session.routers("--router");
    return filter;
}

int run_lsdb(Session& session) {
    const Arguments& arguments = session.arguments();
    const EntryFilter filter = read_entry_filter(session);
    const History& history = session.history();
    report::LsdbReport answer{.history = history,
                              .time = session.time(),
                              .instances = arguments.has("--instances"),
                              .detail = arguments.has("--detail"),
                              .filtered = filter.any()};
    const bool all = arguments.has("--all") || answer.instances;
    for (const Database& database : history.databases) {
        if (!filter.passes(database)) {
            continue;
        }
        for (const EntryId id : database.entries) {
            const Entry& entry = history.entries[id];
            const Version* version = entry.version_at(answer.time);
            if (version != nullptr && (all || version->live()) &&
                filter.passes(entry.key, version->instance->advert())) {
                answer.entries.push_back(&entry);
            }
        }
    }
    session.show(answer);
    return exit_done;
}

}  // namespace

Command lsdb_command() {
    using Count = Option::Count;
    return {
        .name = "lsdb",
        .summary = "The link-state databases, decoded and over time",
        .description =
            "Lists the LSPs and LSAs that a router on the captured links would hold, one database for each "
            "IS-IS level and area and for each OSPF area. Passwords are never shown.",
        .options =
            {{"--all", "", "Include purged, flushed and expired entries."},
             {"--detail", "", "Decode each entry."},
             {"--instances", "",
              "List every instance of each entry so far; with --detail, what changed in each."},
             {"--router", "ROUTER", "Only what this router originated.", Count::repeatable},
             {"--protocol", "PROTOCOL", "Only this protocol.", Count::optional, {"isis", "ospf", "ospfv2"}},
             {"--level", "N", "Only this IS-IS level, 1 to 8."},
             {"--area", "AREA", "Only this area: 49.0001, 0.0.0.1 or 1."},
             {"--type", "TYPE", "Only this OSPF LS type: a number, or a name such as router or external.",
              Count::repeatable},
             {"--id", "ID", "Only this LSP ID or Link State ID."},
             {"--prefix", "PREFIX",
              "Only entries with a prefix within this one, or that covers this address."}},
        .examples = {{"core.pcapng --level 2", "The level-2 database at the end of the capture."},
                     {"core.pcapng --router paris --detail --at frame:1200",
                      "What paris advertised as of frame 1200."},
                     {"core.pcapng --router paris --instances --detail",
                      "What changed in each of its LSPs."}},
        .run = run_lsdb,
    };
}

}  // namespace lsdbscope::cli
