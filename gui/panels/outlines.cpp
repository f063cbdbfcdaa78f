#include "gui/panels/outlines.h"

#include "analyzer/audit/rule.h"
#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/lsdb/census.h"
#include "analyzer/report/caveats.h"
#include "analyzer/report/findings.h"
#include "analyzer/report/shapes.h"

namespace lsdbscope::gui {
namespace {

/// With a capital, unless it begins with a hostname.
std::string as_sentence(const History& history, const Finding& finding) {
    const bool named = std::any_of(finding.routers.begin(), finding.routers.end(), [&](RouterId router) {
        return finding.message.starts_with(history.name(router));
    });
    return named ? finding.message + "." : report::sentence(finding.message);
}

void add_marked_findings(Item& section, const Moment& moment, const Mark& mark) {
    add_list(section, "Findings", mark.findings, [&](std::uint32_t index) {
        const Finding& finding = moment.document->audit.findings[index];
        return Item{.label = as_sentence(moment.document->history(), finding),
                    .style = report::style_of(finding.severity),
                    .frame = finding.evidence.front().frame};
    });
}

std::string metric_text(const LinkEnd& end) {
    return end.listed() ? std::to_string(end.metric) : "not listed";
}

void add_neighbors(Item& section, const Moment& moment, const DrawnNode& node) {
    std::vector<Item> neighbors;
    for (const DrawnLink& link : moment.drawing.links) {
        if (link.ends[0].spot != node.spot && link.ends[1].spot != node.spot) {
            continue;
        }
        const unsigned near = link.ends[0].spot == node.spot ? 0 : 1;
        const NodeId far = moment.drawing.find(link.ends.at(1 - near).spot)->id;
        const std::string out = metric_text(link.ends.at(near));
        const std::string back = metric_text(link.ends.at(1 - near));
        const std::string metrics = node.id.is_lan()              ? back
                                    : far.is_lan() || out == back ? out
                                                                  : join({out, back}, ", back ");
        neighbors.push_back({.label = moment.document->history().name(far),
                             .value = metrics + (link.mesh ? " (mesh)" : ""),
                             .style = link.one_way ? Style::warning : Style::plain,
                             .node = far});
    }
    add_list(section, "Links and metrics", neighbors, [](const Item& item) { return item; });
}

void outline_node(Item& root, const Moment& moment, const DrawnNode& node) {
    constexpr std::array kinds{"router", "LAN", "zone edge", "zone-internal router",
                               "virtual node of a zone"};
    constexpr std::array presences{"", "listed by others; nothing of its own was captured",
                                   "cut off from the rest", "purged or expired, but still listed"};
    const History& history = moment.document->history();
    std::vector<std::string> databases;
    std::vector<Address> addresses;
    std::vector<AreaAddress> areas;
    std::vector<Item> prefixes;
    std::vector<const Instance*> parts;
    for (const NodeIndex index : moment.atlas->spots()[node.spot].nodes) {
        if (const NodeState* state = history.nodes[index].usable_at(moment.drawing.time)) {
            databases.push_back(history.database_of(index).name);
            append(parts, state->parts);
        }
    }
    for (const Instance* part : parts) {
        append(addresses, part->advert().addresses);
        append(areas, part->advert().areas);
        for (const Reach& reach : part->advert().prefixes) {
            prefixes.push_back(
                {.label = to_string(reach.prefix) + "   metric " + std::to_string(reach.metric),
                 .frame = part->first.frame});
        }
    }
    sort_unique(addresses);
    sort_unique(areas);

    Item& section = root.add_heading(history.name(node.id));
    section.add_field("ID", to_string(node.id));
    section.add_field("Role", kinds.at(index_of(node.kind)) +
                                  std::string(node.boundary ? ", boundary node" : "") +
                                  (node.overloaded ? ", overloaded" : ""));
    section.add_field("State", presences.at(index_of(node.presence)), Style::warning);
    section.add_field("In", join(databases, "\n"));
    section.add_field("Areas", listing(report::texts(areas)));
    section.add_field("Addresses", listing(report::texts(addresses)));
    add_marked_findings(section, moment, node.mark);
    add_neighbors(section, moment, node);
    add_list(
        section, "Prefixes", prefixes, [](const Item& item) { return item; }, false);
    add_list(
        section, "Made of", parts,
        [&](const Instance* part) {
            return Item{.label = to_string(history.entry_of(*part).key), .frame = part->first.frame};
        },
        false);
}

void outline_link(Item& root, const Moment& moment, const DrawnLink& link) {
    const History& history = moment.document->history();
    const std::array ids{moment.drawing.find(link.ends[0].spot)->id,
                         moment.drawing.find(link.ends[1].spot)->id};
    Item& section = root.add_heading(history.name(ids[0]) + " – " + history.name(ids[1]));
    section.add_field("In", history.databases[link.database].name);
    section.add_field("Kind", link.mesh           ? "stands for a path through a zone"
                              : link.virtual_link ? "virtual link"
                                                  : "");
    add_marked_findings(section, moment, link.mark);
    for (const unsigned side : {0U, 1U}) {
        const LinkEnd& end = link.ends.at(side);
        Item& said = section.add({.label = "From " + history.name(ids.at(side)), .node = ids.at(side)});
        said.add_field("Metric", metric_text(end), end.listed() ? Style::plain : Style::warning);
        if (end.listed()) {
            said.add_field("Address", end.link->local_address ? to_string(*end.link->local_address) : "");
            said.add_field("Slices", join(report::texts(end.link->aiis)));
        }
        if (end.source != nullptr) {
            said.add({.label = "Frame",
                      .value = report::frame_number(history, end.source->first.frame),
                      .frame = end.source->first.frame});
        }
    }
}

}  // namespace

void outline_capture(Item& root, const Document& document, Time time, std::optional<DatabaseId> only) {
    const History& history = document.history();
    Item& capture = root.add_heading("Capture");
    for (const CaptureFile& file : history.capture.files) {
        capture.add_field("File", file_caption(qt(file.path)).toStdString());
        capture.add_field("Frames", grouped(file.frames) + ", " + file.format);
    }
    capture.add_field("Starts", iso_time(history.start).substr(0, 10) + " " +
                                    clock_time(history.start).substr(0, 8) + " UTC");
    capture.add_field("Lasts", duration_text(history.end - history.start));
    capture.add_field("Heard on", counted(history.circuits.size(), "link"));
    for (const std::string& caveat : report::capture_caveats(history)) {
        capture.add({.label = report::sentence(caveat), .style = Style::warning});
    }
    add_list(
        capture, "Packet kinds", history.pdu_counts,
        [](const auto& kind) {
            return Item{kind.first, grouped(kind.second)};
        },
        false);
    add_list(
        capture, "What the audit could not judge", document.audit.gaps,
        [](const AuditGap& gap) {
            return Item{gap.rule, gap.text};
        },
        false);
    add_list(capture, "Findings past the limit", document.audit.omitted, [](const auto& rule) {
        return Item{rule.first, grouped(rule.second), Style::warning};
    });

    const auto censuses = take_census(history, time);
    for (const DatabaseId id : only ? std::vector{*only} : document.atlas.databases()) {
        const Census& census = censuses[id];
        Item& section = root.add_heading(history.databases[id].name);
        section.add_field("Holds", counted(census.routers, "router") +
                                       (census.lans > 0 ? ", " + counted(census.lans, "LAN") : ""));
        section.add_field("Entries",
                          grouped(census.live_entries) + " live" +
                              (census.gone_entries > 0 ? ", " + grouped(census.gone_entries) + " gone" : ""));
        section.add_field("Changes", grouped(census.changes));
        for (const std::string& caveat : report::gap_caveats(history, census.completeness.gaps)) {
            section.add({.label = report::sentence(caveat), .style = Style::warning});
        }
    }
}

void outline_finding(Item& root, const History& history, const Finding& finding, Time time) {
    Item& section = root.add_heading(finding.rule);
    section.add({.label = as_sentence(history, finding), .style = report::style_of(finding.severity)});
    section.add({.label = time < finding.start()
                              ? "It begins at " + report::time_text(history, finding.start()) + "."
                              : report::sentence(report::when_text(history, finding, time)),
                 .style = Style::faint});
    if (!finding.advice.empty()) {
        root.add_heading("What to check").add({finding.advice});
    }
    if (!finding.clause.empty()) {
        root.add_heading("Clause").add({finding.clause});
    }
    const Rule& rule = find_rule(finding.rule);
    root.add({.label = "About this rule",
              .style = Style::strong,
              .open = false,
              .children = {{std::string(rule.meaning)}, {"Usual cause: " + std::string(rule.cause)}}});
    Item routers{.label = "Routers", .style = Style::strong};
    for (const RouterId router :
         std::span(finding.routers).first(std::min<std::size_t>(finding.routers.size(), 100))) {
        routers.add({.label = history.label(router), .node = NodeId(router)});
    }
    if (!routers.children.empty()) {
        root.add(std::move(routers));
    }
}

void outline_pick(Item& root, const Moment& moment, const Pick& pick) {
    const SpotId spot = moment.atlas->find(pick.node);
    if (pick.far_end) {
        for (const DrawnLink& link : moment.drawing.links_between(spot, moment.atlas->find(*pick.far_end))) {
            outline_link(root, moment, link);
        }
    } else if (const DrawnNode* node = moment.drawing.find(spot)) {
        outline_node(root, moment, *node);
    }
    if (root.children.empty()) {
        const bool foreign = std::any_of(moment.strangers.begin(), moment.strangers.end(),
                                         [&](const Transplant::Stranger& stranger) {
                                             return stranger.id == pick.node || stranger.id == pick.far_end;
                                         });
        const History& history = (foreign ? moment.against : moment.document)->history();
        root.add_heading(history.name(pick.node) + (pick.far_end ? " – " + history.name(*pick.far_end) : ""))
            .add({.label =
                      foreign ? "Only the other capture has it." : "It is not in this picture at this time.",
                  .style = Style::faint});
    }
}

}  // namespace lsdbscope::gui
