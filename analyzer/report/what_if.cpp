#include "analyzer/report/what_if.h"

#include <fmt/core.h>

#include "analyzer/base/text.h"

namespace lsdbscope::report {

namespace {

/// Tells one of several parallel links from the others.
std::string which(const WhatIf::Via& via) {
    if (!via.near) {
        return {};
    }
    return via.near->local_address ? " at " + to_string(*via.near->local_address)
                                   : fmt::format(" that costs {}", via.near->metric);
}

}  // namespace

std::string circumstances(const Routing& routing) {
    const RoutingOptions& options = routing.options();
    return (options.slice ? fmt::format("in slice {}, ", *options.slice) : "") +
           moment_text(routing.network().history(), options.at);
}

std::string what_if_text(const Routing& routing) {
    return what_if_text(routing.network().history(), routing.options().what_if);
}

std::string what_if_text(const History& history, const WhatIf& what_if) {
    std::vector<std::string> changes =
        texts(what_if.failed_routers, [&](RouterId router) { return history.name(router) + " fails"; });
    for (const WhatIf::FailedLink& link : what_if.failed_links) {
        const std::string one = history.name(link.one);
        changes.push_back(link.via.lan
                              ? fmt::format("the link from {} to {} fails", one, history.name(*link.via.lan))
                              : fmt::format("the link between {} and {}{} fails", one,
                                            history.name(link.other), which(link.via)));
    }
    for (const WhatIf::Metric& change : what_if.metrics) {
        changes.push_back(fmt::format("the metric from {} to {}{} is {}", history.name(change.from),
                                      history.name(change.via.lan.value_or(NodeId(change.to))),
                                      which(change.via), change.metric));
    }
    return listing(changes, changes.size());
}

void write_circumstances(JsonWriter& json, const Routing& routing) {
    const WhatIf& what_if = routing.options().what_if;
    json.field("slice", routing.options().slice);
    if (what_if.empty()) {
        return;
    }
    json.key("what_if").object([&] {
        json.field("failed_routers", what_if.failed_routers);
        json.rows("failed_links", what_if.failed_links, [&](const WhatIf::FailedLink& link) {
            json.field("from", link.one);
            json.field("to", link.other);
        });
        json.rows("metrics", what_if.metrics, [&](const WhatIf::Metric& change) {
            json.field("from", change.from);
            json.field("to", change.to);
            json.field("metric", change.metric);
        });
        json.field("caveats", routing.caveats());
    });
}

}  // namespace lsdbscope::report
