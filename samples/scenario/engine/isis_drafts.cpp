#include "analyzer/base/containers.h"
#include "analyzer/wire/isis/numbers.h"
#include "analyzer/wire/isis/views.h"
#include "samples/scenario/engine/isis_prefixes.h"
#include "samples/scenario/engine/topology.h"

namespace lsdbscope::scenario {
namespace {

std::vector<Sid> adjacency_sids(const Port& port) {
    constexpr std::uint8_t local_label = isis::adjacency_sid_flag::v | isis::adjacency_sid_flag::l;
    auto label = static_cast<std::uint32_t>(24000 + 100 * port.number);
    std::vector<Sid> sids{{label, true, local_label}};
    for (const Aii aii : port.config().aiis) {
        sids.push_back({++label, true, local_label, 0, aii});
    }
    return sids;
}

/// Level 1 needs another area in reach (ISO 10589 §7.2.9.2); higher levels, an adjacency at the next.
bool is_attached(const Simulation& sim, const Router& router, Level level) {
    const Domain upper = number_of(level) + 1;
    if (level == Level::l8 || !router.config().levels.contains(static_cast<Level>(upper))) {
        return false;
    }
    const Costs reached = costs_from(router, upper);
    return std::any_of(reached.begin(), reached.end(), [&](const auto& entry) {
        const Router& other = sim.routers[entry.first - 1];
        const bool goes_higher = number_of(other.config().levels.highest()) > upper;
        return level == Level::l1 ? other.config().area != router.config().area || goes_higher
                                  : &other != &router;
    });
}

/// Makes narrow copies of wide entries, or narrow entries of them. IPv6 has no narrow form.
void apply_metric_style(MetricStyle style, Advert& advert) {
    if (style == MetricStyle::wide) {
        return;
    }
    const Advert wide = advert;
    if (style == MetricStyle::narrow) {
        advert.links.clear();
        std::erase_if(advert.prefixes,
                      [](const Reach& reach) { return reach.prefix.family() == Family::ipv4; });
    }
    for (const Link& link : wide.links) {
        if (link.topology == standard_topology) {
            advert.links.push_back(
                {.neighbor = link.neighbor, .metric = link.metric, .kind = LinkKind::narrow});
        }
    }
    for (Reach reach : wide.prefixes) {
        if (reach.prefix.family() == Family::ipv4) {
            reach.kind = ReachKind::narrow;
            advert.prefixes.push_back(reach);
        }
    }
}

void add_ipv6_topology(const Router& router, Level level, Advert& advert) {
    advert.topologies = {{standard_topology}, {ipv6_topology, advert.overload, advert.attached}};
    for (const Port* port : router.ports) {
        const auto& ends = port->circuit.ports;
        if (zone_hides(*port) ||
            (!port->circuit.config().lan && !ends[1 - port->slot].router.config().multi_topology)) {
            continue;
        }
        for (const Link& link : isis_links(*port, level)) {
            advert.links.push_back({link.neighbor, link.metric, ipv6_topology});
        }
    }
    for (Reach& reach : advert.prefixes) {
        reach.topology = reach.prefix.family() == Family::ipv6 ? ipv6_topology : standard_topology;
    }
}

void add_capability(const Router& router, Advert& advert) {
    const RouterConfig& config = router.config();
    if (!config.srgb && !config.boundary && !config.leader_priority) {
        return;
    }
    Capability& capability = advert.capabilities.emplace_back(Capability{router.loopback().to_ipv4()});
    capability.leader_priority = config.leader_priority;
    if (config.srgb) {
        capability.srgb = {*config.srgb};
    }
    if (config.boundary) {
        capability.boundaries.emplace_back(*config.boundary).addresses = {router.loopback()};
    }
}

/// Locator fc00:0:n::/48 with an End SID, and an End.X SID on each point-to-point link (RFC 9352 §7, §8.1).
Extras srv6_extras(const Router& router, TlvFormat format) {
    const auto sid = [number = router.config().number](std::uint64_t function) {
        return Writer().u32(0xFC000000).u16(number).u16(function).number(0, 8).take();
    };
    constexpr std::uint16_t end_sid = 5;
    const Octets end = Writer().tlv(end_sid, Writer().u8(0).u16(1).bytes(sid(0)).u8(0).take(), format).take();
    Writer locator;
    locator.u16(standard_topology)
        .u32(1)
        .u8(0)
        .u8(0)
        .u8(48)
        .u32(0xFC000000)
        .u16(router.config().number)
        .u8(end.size())
        .bytes(end);
    return {.tlvs = Writer().tlv(isis::tlv_type::srv6_locator, locator.take(), format).take(),
            .link_sub_tlvs = [sid, format](const Link& link) {
                const Octets end_x = Writer()
                                         .u24(0)
                                         .u16(5)
                                         .bytes(sid(0xE000U | (link.neighbor.router().value() & 0xFFFU)))
                                         .u8(0)
                                         .take();
                return link.neighbor.is_lan()
                           ? Octets()
                           : Writer().tlv(isis::neighbor_sub_tlv::srv6_end_x, end_x, format).take();
            }};
}

isis::LspSpec blank_lsp(const Router& router, NodeId node, Level level) {
    isis::LspSpec lsp{.node = node, .level = level, .scope = scope_for(router, level, node.is_lan())};
    if (level <= Level::l2) {
        lsp.advert.is_type = router.config().levels.highest() == Level::l1 ? 1 : 3;
    }
    return lsp;
}

Draft router_lsp(const Simulation& sim, const Router& router, Level level, const IsisPrefixes& prefixes) {
    const RouterConfig& config = router.config();
    isis::LspSpec lsp = blank_lsp(router, NodeId(router.id()), level);
    Advert& advert = lsp.advert;
    advert.hostname = config.hostname.value_or(config.name);
    advert.addresses = {router.loopback()};
    advert.areas = {config.area};
    advert.protocols = protocols_of(router);
    advert.hierarchy = hierarchy_of(router);
    advert.overload = config.overload;
    advert.attached = is_attached(sim, router, level);
    advert.prefixes = prefixes.of(router, level);
    for (const Port* port : router.ports) {
        if (!zone_hides(*port)) {
            append(advert.links, isis_links(*port, level));
        }
    }
    if (config.multi_topology) {
        add_ipv6_topology(router, level, advert);
    }
    apply_metric_style(config.style, advert);
    add_capability(router, advert);
    if (config.srv6) {
        lsp.extras = srv6_extras(router, isis::Scope{lsp.scope}.format());
    }
    return {std::move(lsp), number_of(level), {&router}};
}

Draft pseudonode_lsp(const Port& port, Level level) {
    isis::LspSpec lsp = blank_lsp(port.router, lan_node_of(port), level);
    for (const Port& member : port.circuit.ports) {
        if (&member == &port || adjacent(port, member, number_of(level))) {
            lsp.advert.links.push_back(
                {NodeId(&member == &port ? port.speaks_as() : port.peers[member.slot].id)});
        }
    }
    apply_metric_style(port.router.config().style, lsp.advert);
    return {std::move(lsp), number_of(level), {&port.router, &port.circuit}};
}

}  // namespace

std::vector<Link> isis_links(const Port& port, Level level) {
    Link link{.metric = port.metric(), .local_address = port.address(), .aiis = port.config().aiis};
    if (port.circuit.config().lan) {
        const Port* leader = lan_leader(port, number_of(level));
        if (leader == nullptr) {
            return {};
        }
        link.neighbor = lan_node_of(*leader);
        return {link};
    }
    const Port& other = port.circuit.ports[1 - port.slot];
    if (!adjacent(port, other, number_of(level))) {
        return {};
    }
    link.neighbor = NodeId(port.peers[other.slot].id);
    link.remote_address = other.address();
    if (port.router.config().automatic_sids) {
        link.sids = adjacency_sids(port);
    }
    return {link};
}

std::optional<AreaHierarchy> hierarchy_of(const Router& router) {
    const RouterConfig& config = router.config();
    const bool legacy = std::all_of(config.lsais.begin(), config.lsais.end(),
                                    [](const auto& lsais) { return lsais.empty(); });
    return legacy ? std::nullopt
                  : std::optional(AreaHierarchy{config.levels, {config.lsais.begin(), config.lsais.end()}});
}

std::vector<std::uint8_t> protocols_of(const Router& router) {
    return router.config().ipv6 ? Octets{isis::nlpid_ipv4, isis::nlpid_ipv6} : Octets{isis::nlpid_ipv4};
}

std::uint8_t scope_for(const Router& router, Level level, bool pseudonode) {
    constexpr unsigned with_pseudonodes = 18;
    const unsigned first = pseudonode ? with_pseudonodes : router.config().first_scope;
    return static_cast<std::uint8_t>(level < Level::l3 ? 0 : first + number_of(level) - 3);
}

std::vector<std::vector<Draft>> isis_drafts(const Simulation& sim) {
    const IsisPrefixes prefixes(sim);
    std::vector<std::vector<Draft>> all;
    for (const Router& router : sim.routers) {
        std::vector<Draft>& drafts = all.emplace_back();
        for (const Level level : levels_in(router.config().levels)) {
            drafts.push_back(router_lsp(sim, router, level, prefixes));
            for (const Port* port : router.ports) {
                if (lan_leader(*port, number_of(level)) == port) {
                    drafts.push_back(pseudonode_lsp(*port, level));
                }
            }
        }
    }
    return all;
}

}  // namespace lsdbscope::scenario
