#include "analyzer/base/text.h"
#include "analyzer/extensions/slices/slices.h"
#include "analyzer/extensions/zones/summary.h"
#include "analyzer/report/shapes.h"
#include "gui/panels/outlines.h"

namespace lsdbscope::gui {
namespace {

void say_none(Item& root, const char* title, const char* text) {
    root.add_heading(title).add({.label = text, .style = Style::faint});
}

/// "a, b and 9,998 more", without naming them all first.
std::string some_names(const History& history, std::span<const RouterId> routers, std::size_t most = 6) {
    if (routers.size() <= most) {
        return listing(report::names(history, routers), most);
    }
    return join(report::names(history, routers.first(most))) + " and " + grouped(routers.size() - most) +
           " more";
}

void outline_zone(Item& root, const Network& network, const ZoneSummary& zone, Time time,
                  const DetourSearch& search) {
    const History& history = network.history();
    std::vector<ZoneEvent> story = zone_story(network.zones(), zone);
    std::erase_if(story, [time](const ZoneEvent& event) { return event.frame.time > time; });
    const Detours detours = search && zone.zone != nullptr ? search(*zone.zone) : Detours();
    Item& section = root.add_heading("Zone " + std::to_string(zone.id));
    section.add_field("State", to_string(zone.phase));
    section.add_field("Seen as",
                      zone.model == ZoneModel::node ? "one virtual node" : "a full mesh of its edges");
    section.add_field("Encoding", to_string(zone.encoding));
    section.add_field("Virtual node", zone.virtual_node ? history.label(*zone.virtual_node) : "");
    section.add_field(
        "Leader", zone.leader ? history.name(*zone.leader) + (zone.leader_assumed ? " (assumed)" : "") : "");
    section.add_field("Neighbors", listing(report::names(history, zone.neighbors), 12));
    for (const std::string& note : zone.notes) {
        section.add({.label = note + ".", .style = Style::faint});
    }
    add_list(section, "Members", zone.members, [&](const ZoneMember& member) {
        const bool lags = !member.migrated && zone.phase == ZonePhase::migrated;
        Item item =
            router_item(history, member.router,
                        std::string(member.edge ? "edge" : "internal") + (lags ? ", not migrated" : ""),
                        lags ? Style::warning : Style::plain);
        item.frame = member.frame;
        return item;
    });
    add_list(
        section, "Exported prefixes", zone.exported,
        [](const Prefix& prefix) { return Item{to_string(prefix)}; }, false);

    add_list(
        section, "Detours that hiding it causes", detours.found,
        [&](const Detour& detour) {
            return Item{history.name(detour.from) + " to " + history.name(detour.to),
                        "metric " + std::to_string(detour.metric) + " in place of " +
                            std::to_string(detour.shortest)};
        },
        false);
    add_list(
        section, "Story so far", story,
        [](const ZoneEvent& event) {
            return Item{.label = clock_time(event.frame.time), .value = event.text, .frame = event.frame};
        },
        false);
}

void outline_cross_branch(Item& root, const History& history, const CrossBranch& cross) {
    Item& section = root.add_heading("Cross-branch at level " + std::to_string(number_of(cross.level)));
    for (const Branch& branch : cross.branches) {
        section.add({.label = "Area " + join(report::texts(branch.lsais), "/"),
                     .value = listing(report::names(history, branch.routers)),
                     .frame = branch.frame});
    }
    section.add_field("Joined by",
                      listing(report::texts(cross.links,
                                            [&](const JoiningLink& link) {
                                                return history.name(history.nodes[link.from].id) + " – " +
                                                       history.name(history.nodes[link.to].id);
                                            })),
                      Style::error);
    section.add_field("Name no area", listing(report::names(history, cross.silent)));
}

std::string members_text(const History& history, const HierarchyArea& area) {
    if (!area.database) {
        return "named by " + listing(report::names(history, area.named_by));
    }
    const bool mixed = !area.legacy.empty() && !area.lsais.empty();
    return some_names(history, area.routers) + (mixed ? "; legacy: " + some_names(history, area.legacy) : "");
}

void outline_slice(Item& root, const History& history, const Slices& all, const Slice& slice) {
    const auto name = [&](NodeIndex node) {
        return node == no_id<NodeIndex> ? "another AS" : history.name(history.nodes[node].id);
    };
    std::vector<Item> halves;
    for (const SliceMember& member : slice.links) {
        const SliceLink& link = all.links[member.link];
        const bool first = member.membership == SliceMembership::first_only;
        if (first || member.membership == SliceMembership::second_only) {
            const SliceLinkEnd& has = first ? link.first : link.second;
            const SliceLinkEnd& lacks = first ? link.second : link.first;
            halves.push_back({.label = name(has.node) + " lists it, " + name(lacks.node) + " does not",
                              .style = Style::error,
                              .frame = lacks.frame});
        }
    }
    Item& section = root.add_heading("Slice " + std::to_string(slice.aii));
    section.add_field("Routers", some_names(history, slice.routers, 10));
    section.add_field("Links", grouped(slice.links.size() - halves.size()));
    add_list(section, "At one end only", halves, [](const Item& item) { return item; });
    if (slice.islands.size() > 1) {
        add_list(section, "Islands", slice.islands, [&](const std::vector<RouterId>& island) {
            return Item{.label = some_names(history, island), .style = Style::warning};
        });
    }
    add_list(
        section, "Prefix-SIDs", slice.prefix_sids,
        [&](const SlicePrefixSid& sid) {
            return Item{.label = name(sid.node),
                        .value = to_string(sid.prefix) + ", " + report::sid_text(sid.sid),
                        .frame = sid.frame};
        },
        false);
    add_list(
        section, "Adj-SIDs", slice.adjacency_sids,
        [&](const SliceAdjacencySid& sid) {
            return Item{.label = name(sid.node),
                        .value = "to " + name(sid.neighbor) + ", " + report::sid_text(sid.sid),
                        .frame = sid.frame};
        },
        false);
}

void outline_sequences(Item& root, const Moment& moment) {
    const History& history = moment.document->history();
    const auto name = [&](std::size_t index) {
        const BoundaryNode& node = moment.boundaries.nodes[index];
        return node.router ? history.name(*node.router) : dotted_quad(node.router_id);
    };
    const auto& [from, to] = *moment.between;
    Item& section = root.add_heading("From " + to_string(from) + " to " + to_string(to));
    for (const DomainSequence& sequence : moment.sequences.sequences) {
        const auto crossed = std::span(sequence.domains).subspan(1, sequence.domains.size() - 2);
        Item& way = section.add({crossed.empty() ? "Directly" : "Through " + join(report::texts(crossed))});
        for (std::size_t i = 0; i < sequence.crossings.size(); ++i) {
            way.add({to_string(sequence.domains[i + 1]),
                     "entered at " + join(report::texts(sequence.crossings[i], name), " or ")});
        }
    }
    if (moment.sequences.sequences.empty()) {
        section.add({.label = "No usable boundary nodes lead there at this time.", .style = Style::error});
    } else if (moment.sequences.more) {
        section.add({.label = "There are more; these are the shortest.", .style = Style::faint});
    }
}

}  // namespace

void outline_zones(Item& root, const Network& network, Time time, const DetourSearch& search) {
    const std::vector<ZoneSummary> zones = zones_at(network.zones(), time);
    for (const ZoneSummary& zone : zones) {
        outline_zone(root, network, zone, time, search);
    }
    if (zones.empty()) {
        say_none(root, "Zones", "No router is in a topology-transparent zone at this time.");
    }
}

void outline_hierarchy(Item& root, const Moment& moment) {
    const History& history = moment.document->history();
    if (!moment.hierarchy.uses_draft) {
        say_none(root, "Hierarchy",
                 "No router sends an Area Hierarchy TLV at this time, so there are no levels above 2.");
    }
    for (const CrossBranch& cross : moment.hierarchy.cross_branches) {
        outline_cross_branch(root, history, cross);
    }
    for (unsigned level = number_of(Level::l8); level > 0; --level) {
        Item section{.label = "Level " + std::to_string(level), .style = Style::strong};
        for (const HierarchyArea& area : moment.hierarchy.areas) {
            if (number_of(area.level) == level) {
                section.add({area.name, members_text(history, area)});
            }
        }
        if (!section.children.empty()) {
            root.add(std::move(section));
        }
    }
}

void outline_slices(Item& root, const History& history, Time time, std::optional<Aii> only) {
    const Slices all = slices_at(history, time);
    for (const Slice& slice : all.slices) {
        if (only.value_or(slice.aii) == slice.aii) {
            outline_slice(root, history, all, slice);
        }
    }
    if (all.slices.empty()) {
        say_none(root, "Slices", "No link is in a slice at this time.");
    }
}

void outline_boundaries(Item& root, const Moment& moment) {
    const History& history = moment.document->history();
    if (moment.between) {
        outline_sequences(root, moment);
    }
    for (const BoundaryNode& node : moment.boundaries.nodes) {
        Item& section = root.add_heading(label(history, node));
        section.frame = node.copies.front().frame;
        section.add_field("Joins", join(report::texts(node.domains)));
        section.add_field("Address", join(report::texts(node.addresses), "\n"));
        section.add_field("Scope", scope_text(history, node));
        section.add_field("Status", node.status == BoundaryStatus::usable ? "usable" : describe(node.status),
                          node.usable() ? Style::good : Style::error);
    }
    if (moment.boundaries.nodes.empty()) {
        say_none(root, "Boundary nodes", "No LSP has a Boundary Node Discovery sub-TLV at this time.");
    }
}

}  // namespace lsdbscope::gui
