#pragma once

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/audit/audit.h"
#include "analyzer/base/text.h"
#include "samples/scenario/scenario.h"

namespace lsdbscope {

inline constexpr ZoneId test_zone = 600;

/// Three edges around two internal routers, with an outside router behind each edge; `north` has no other way
/// out.
///
///     west - e1 - i1 - e2 - east - south - west
///                 |   (i1 and e3 are linked too)
///                i2 - e3 - north
inline scenario::Scenario zone_network(scenario::ZoneModel model) {
    using scenario::ZoneModel;
    scenario::Scenario net(
        model == ZoneModel::ospf_draft || model == ZoneModel::ospf_rfc8099 ? Protocol::ospf : Protocol::isis);
    net.chain({"west", "e1", "i1", "e2", "east", "south", "west"})
        .chain({"i1", "i2", "e3", "north"})
        .chain({"i1", "e3"});
    net.link("east-south").metric(12);
    net.link("south-west").metric(12);
    net.zone(test_zone, model, {"e1", "e2", "e3", "i1", "i2"}).at(std::chrono::seconds(20));
    return net;
}

/// Each finding above info as "rule: routers", with " (healed)" if it no longer stands.
inline std::vector<std::string> zone_findings(scenario::Scenario& net, const scenario::Output& output = {},
                                              const std::string& rules = "ttz-*") {
    const Network network(load_history(net.capture(output).paths()));
    std::vector<std::string> lines;
    for (const Finding& finding : run_audit(network, {.only = {rules}}).findings) {
        std::vector<std::string> names;
        for (const RouterId router : finding.routers) {
            const auto all = net.router_names();
            const auto named = std::find_if(all.begin(), all.end(),
                                            [&](const std::string& name) { return net.id(name) == router; });
            names.push_back(named == all.end() ? "virtual" : *named);
        }
        if (finding.severity != Severity::info || finding.rule == rules) {
            lines.push_back(fmt::format("{}: {}{}", finding.rule, join(names, " "),
                                        finding.active_at(network.history().end) ? "" : " (healed)"));
        }
    }
    return lines;
}

}  // namespace lsdbscope
