#include "analyzer/timeline/comparison.h"

#include <fmt/core.h>

#include <set>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/timeline/values.h"

namespace lsdbscope {
namespace {

using Subject = Delta::Subject;
using LinkKey = std::pair<NodeId, NodeId>;

/// A snapshot as drawn, with its nodes under the IDs that both sides go by.
struct Side {
    explicit Side(const Snapshot& snapshot)
        : history(snapshot.network->history()),
          atlas(*snapshot.network),
          drawing(draw(atlas, snapshot.time)),
          has_gaps(drawing.nodes.empty() ||
                   std::any_of(drawing.nodes.begin(), drawing.nodes.end(),
                               [](const DrawnNode& each) { return each.presence == Presence::hearsay; })) {}
    Side(const Side&) = delete;
    Side& operator=(const Side&) = delete;

    const DrawnNode* node(NodeId id) const { return drawing.find(atlas.find(id)); }
    NodeId id(SpotId spot) const { return drawing.find(spot)->id; }
    /// Its own word is there, so what it does not say is not so.
    bool speaks(NodeId id) const { return node(id) != nullptr && node(id)->presence != Presence::hearsay; }

    const History& history;
    Atlas atlas;
    Drawing drawing;
    bool has_gaps;                   ///< what is not drawn may exist all the same
    std::set<DatabaseId> unmatched;  ///< the other side was captured where these are not flooded
};

/// Whether the side has a database of that kind with any of the same routers.
bool has_counterpart(const Side& side, const History& history, const Database& database) {
    const auto kind = [](const Database& each) {
        return std::tuple(each.protocol, each.flooding, each.level, each.tag, each.ospf_area);
    };
    for (std::size_t local = 0; local < database.node_count; ++local) {
        const Router* router = side.history.router(history.nodes[database.node(local)].id.router());
        if (router != nullptr && std::any_of(router->nodes.begin(), router->nodes.end(), [&](NodeIndex node) {
                return kind(side.history.database_of(node)) == kind(database) &&
                       !side.history.nodes[node].states.empty();
            })) {
            return true;
        }
    }
    return database.node_count == 0 &&
           std::any_of(side.history.databases.begin(), side.history.databases.end(),
                       [&](const Database& other) { return kind(other) == kind(database); });
}

void leave_out_unmatched(Side& side, const Side& other) {
    for (const Database& database : side.history.databases) {
        if (&side.history != &other.history && !has_counterpart(other, side.history, database)) {
            side.unmatched.insert(side.history.databases.id_of(database));
        }
    }
    const auto is_matched = [&](NodeIndex node) {
        return !side.unmatched.contains(side.history.nodes[node].database);
    };
    for (DrawnNode& node : side.drawing.nodes) {
        const std::vector<NodeIndex>& all = side.atlas.spots()[node.spot].nodes;
        if (const auto kept = std::find_if(all.begin(), all.end(), is_matched);
            !is_matched(node.node) && kept != all.end()) {
            node.node = *kept;
        }
    }
    std::erase_if(side.drawing.nodes, [&](const DrawnNode& node) { return !is_matched(node.node); });
    std::erase_if(side.drawing.links,
                  [&](const DrawnLink& link) { return side.unmatched.contains(link.database); });
}

std::map<NodeId, std::vector<NodeId>> lan_members(const Side& side) {
    std::map<NodeId, std::vector<NodeId>> members;
    for (const DrawnLink& link : side.drawing.links) {
        const NodeId first = side.id(link.ends[0].spot);
        const NodeId second = side.id(link.ends[1].spot);
        if (first.is_lan() != second.is_lan()) {
            members[first.is_lan() ? first : second].push_back(first.is_lan() ? second : first);
        }
    }
    return members;
}

/// The new names of LANs that have elected another DIS or DR: those with most of the same routers.
std::map<NodeId, NodeId> renamed_lans(const Side& before, const Side& after) {
    const auto old_lans = lan_members(before);
    const auto new_lans = lan_members(after);
    std::multimap<NodeId, NodeId> new_lans_of;
    for (const auto& [lan, members] : new_lans) {
        for (const NodeId member : old_lans.contains(lan) ? std::span<const NodeId>() : members) {
            new_lans_of.emplace(member, lan);
        }
    }
    std::map<NodeId, NodeId> renamed;
    std::set<NodeId> taken;
    for (const auto& [lan, members] : old_lans) {
        std::map<NodeId, std::size_t> shared;
        for (const NodeId member : new_lans.contains(lan) ? std::span<const NodeId>() : members) {
            for (auto [each, last] = new_lans_of.equal_range(member); each != last; ++each) {
                shared[each->second] += taken.contains(each->second) ? 0U : 1U;
            }
        }
        const auto best =
            std::max_element(shared.begin(), shared.end(),
                             [](const auto& left, const auto& right) { return left.second < right.second; });
        if (best != shared.end() && best->second >= 2) {
            renamed.emplace(lan, best->first);
            taken.insert(best->first);
        }
    }
    return renamed;
}

std::string state_text(const DrawnNode& node) {
    std::string text = node.presence == Presence::dead ? "purged or expired" : to_string(node.presence);
    text += node.overloaded ? ", overloaded" : "";
    return node.kind == NodeKind::router || node.kind == NodeKind::lan ? text
                                                                       : text + ", " + to_string(node.kind);
}

/// Each prefix that a router advertises, with its metric in each database that has it.
using Offered = std::map<std::pair<RouterId, Prefix>, std::vector<std::uint32_t>>;

Offered prefixes_of(const Side& side) {
    Offered offered;
    for (const Entry& entry : side.history.entries) {
        const Instance* instance = entry.live_at(side.drawing.time);
        if (instance == nullptr || side.unmatched.contains(entry.database) ||
            (entry.key.protocol == Protocol::ospf &&
             (entry.key.type == ospf::lsa_type::asbr_summary || entry.key.type == ospf::lsa_type::network))) {
            continue;
        }
        for (const Reach& reach : instance->advert().prefixes) {
            if (reach.kind != ReachKind::attribute) {
                add_once(offered[{entry.key.originator(), reach.prefix}], reach.metric);
            }
        }
    }
    return offered;
}

class Comparer {
public:
    Comparer(const Snapshot& before, const Snapshot& after) : before_(before), after_(after) {
        leave_out_unmatched(before_, after_);
        leave_out_unmatched(after_, before_);
        renamed_ = renamed_lans(before_, after_);
    }

    Comparison compare() {
        compare_links();
        compare_routers();
        compare_prefixes();
        std::vector<std::string> unmatched;
        for (const Side* side : {&before_, &after_}) {
            for (const DatabaseId id : side->unmatched) {
                if (side->history.databases[id].flooding != Flooding::link) {
                    unmatched.push_back(side->history.databases[id].name);
                }
            }
        }
        if (!unmatched.empty()) {
            result_.caveats.push_back(fmt::format("{} captured on one side only, and not compared: {}",
                                                  counted(unmatched.size(), "database was", "databases were"),
                                                  listing(unmatched)));
        }
        return std::move(result_);
    }

    /// Whether the other side could have had such a finding. `side` is 0 for before.
    bool can_compare(const Finding& finding, std::size_t side) const {
        return !finding.database || !(side == 0 ? before_ : after_).unmatched.contains(*finding.database);
    }

private:
    /// A link with its ends in the order of its key.
    struct Ends {
        std::array<LinkEnd, 2> ends;
        bool one_way = false;
    };

    std::string name(NodeId id) const {
        return (after_.node(id) != nullptr ? after_ : before_).history.name(id);
    }

    void add(Subject subject, std::string what, std::string before, std::string after,
             const std::vector<NodeId>& nodes) {
        if (before == after) {
            return;
        }
        const Difference if_kept = before.empty() ? Difference::added : Difference::changed;
        Delta& delta =
            result_.deltas.emplace_back(Delta{subject, after.empty() ? Difference::removed : if_kept,
                                              std::move(what), std::move(before), std::move(after)});
        for (const NodeId node : nodes) {
            if (!node.is_lan()) {
                delta.routers.push_back(node.router());
            }
        }
    }

    std::map<LinkKey, std::vector<Ends>> links_of(const Side& side) const {
        std::map<LinkKey, std::vector<Ends>> links;
        for (const DrawnLink& link : side.drawing.links) {
            std::array ids{side.id(link.ends[0].spot), side.id(link.ends[1].spot)};
            for (NodeId& id : ids) {
                id = &side == &before_ && renamed_.contains(id) ? renamed_.at(id) : id;
            }
            const bool swap = std::pair(ids[1].is_lan(), ids[1]) < std::pair(ids[0].is_lan(), ids[0]);
            links[swap ? LinkKey(ids[1], ids[0]) : LinkKey(ids[0], ids[1])].push_back(
                {swap ? std::array{link.ends[1], link.ends[0]} : link.ends, link.one_way});
        }
        return links;
    }

    std::string link_text(const LinkKey& key, const Ends& link) const {
        if (link.one_way) {
            return "listed only by " + name(link.ends[0].listed() ? key.first : key.second);
        }
        return "up";
    }

    void compare_links() {
        auto old_links = links_of(before_);
        auto new_links = links_of(after_);
        for (const auto& [key, links] : old_links) {
            new_links[key];
        }
        for (auto& [key, links] : new_links) {
            const auto known = [&](NodeId end) { return before_.speaks(end) && after_.speaks(end); };
            const bool whole = !before_.has_gaps && !after_.has_gaps;
            if (whole || known(key.first) || known(key.second)) {
                compare_parallels(key, old_links[key], links);
            }
        }
    }

    void compare_parallels(const LinkKey& key, std::vector<Ends>& before, std::vector<Ends>& after) {
        const auto alike = [](const Ends& left, const Ends& right) {
            return left.one_way == right.one_way && left.ends[0].metric == right.ends[0].metric &&
                   left.ends[1].metric == right.ends[1].metric &&
                   numbers_text(left.ends[0].aiis()) == numbers_text(right.ends[0].aiis()) &&
                   numbers_text(left.ends[1].aiis()) == numbers_text(right.ends[1].aiis());
        };
        std::erase_if(before, [&](const Ends& old) {
            const auto same =
                std::find_if(after.begin(), after.end(), [&](const Ends& link) { return alike(old, link); });
            const bool found = same != after.end();
            if (found) {
                after.erase(same);
            }
            return found;
        });
        const std::vector<NodeId> nodes{key.first, key.second};
        for (std::size_t i = 0; i < std::max(before.size(), after.size()); ++i) {
            add(Subject::link, fmt::format("{} - {}", name(key.first), name(key.second)),
                i < before.size() ? link_text(key, before[i]) : "",
                i < after.size() ? link_text(key, after[i]) : "", nodes);
            if (i < before.size() && i < after.size()) {
                compare_end(key.first, key.second, before[i].ends[0], after[i].ends[0]);
                compare_end(key.second, key.first, before[i].ends[1], after[i].ends[1]);
            } else {
                rewired_.insert(nodes.begin(), nodes.end());
            }
        }
    }

    void compare_end(NodeId from, NodeId to, const LinkEnd& before, const LinkEnd& after) {
        if (before.listed() && after.listed()) {
            const std::string what = fmt::format("{} to {}", name(from), name(to));
            add(Subject::metric, what, std::to_string(before.metric), std::to_string(after.metric),
                {from, to});
            add(Subject::colors, what, numbers_text(before.aiis()), numbers_text(after.aiis()), {from, to});
        }
    }

    /// Whether the router's absence from a side is a fact, rather than a gap in its capture.
    bool is_known(const Side& side, NodeId id) const {
        return side.node(id) != nullptr ? side.speaks(id) : !side.has_gaps || rewired_.contains(id);
    }

    void compare_routers() {
        std::set<NodeId> routers;
        for (const Side* side : {&before_, &after_}) {
            for (const DrawnNode& node : side->drawing.nodes) {
                if (!node.id.is_lan()) {
                    routers.insert(node.id);
                }
            }
        }
        std::vector<std::string> uncompared;
        for (const NodeId id : routers) {
            if (is_known(before_, id) && is_known(after_, id)) {
                compare_router(id, before_.node(id), after_.node(id));
            } else if (before_.speaks(id) || after_.speaks(id)) {
                uncompared.push_back(name(id));
            }
        }
        for (const auto& [old, now] : renamed_) {
            add(Subject::router, "a LAN's DIS or DR", before_.history.name(old), after_.history.name(now),
                {});
        }
        if (!uncompared.empty()) {
            result_.caveats.push_back(fmt::format("{} captured on one side only, and not compared: {}",
                                                  counted(uncompared.size(), "router was", "routers were"),
                                                  listing(uncompared)));
        }
    }

    void compare_router(NodeId id, const DrawnNode* before, const DrawnNode* after) {
        add(Subject::router, name(id), before != nullptr ? state_text(*before) : "",
            after != nullptr ? state_text(*after) : "", {id});
        const NodeState* old =
            before != nullptr ? before_.history.nodes[before->node].usable_at(before_.drawing.time) : nullptr;
        const NodeState* now =
            after != nullptr ? after_.history.nodes[after->node].usable_at(after_.drawing.time) : nullptr;
        if (old == nullptr || now == nullptr || old == now) {
            return;
        }
        const std::vector<Setting> old_settings = settings_of(*old, id.router().protocol());
        const std::vector<Setting> settings = settings_of(*now, id.router().protocol());
        for (std::size_t i = 0; i < settings.size(); ++i) {
            add(Subject::router, fmt::format("{} of {}", settings[i].name, name(id)), old_settings[i].value,
                settings[i].value, {id});
        }
    }

    void compare_prefixes() {
        Offered before = prefixes_of(before_);
        Offered after = prefixes_of(after_);
        for (const auto& [key, metrics] : before) {
            after[key];
        }
        const auto text_of = [](std::vector<std::uint32_t> metrics) {
            sort_unique(metrics);
            return metrics.empty() ? "" : "metric " + numbers_text(metrics);
        };
        for (const auto& [key, metrics] : after) {
            const NodeId router(key.first);
            const std::vector<std::uint32_t>& old = before[key];
            if (old != metrics && text_of(old) != text_of(metrics) && is_known(before_, router) &&
                is_known(after_, router)) {
                add(Subject::prefix, fmt::format("{} from {}", to_string(key.second), name(router)),
                    text_of(old), text_of(metrics), {router});
                result_.deltas.back().prefix = key.second;
            }
        }
    }

    Side before_;
    Side after_;
    std::map<NodeId, NodeId> renamed_;
    std::set<NodeId> rewired_;  ///< at an end of a link that came or went
    Comparison result_;
};

/// Findings are the same if they have the rule and the routers in common.
void compare_findings(const Snapshot& before, const Snapshot& after, const Comparer& comparer,
                      std::vector<Delta>& deltas) {
    std::map<std::pair<std::string, std::vector<RouterId>>, std::array<std::vector<const Finding*>, 2>>
        groups;
    for (const std::size_t index : {0U, 1U}) {
        const Snapshot& side = index == 0 ? before : after;
        for (const Finding& finding : side.findings) {
            std::vector<RouterId> routers = finding.routers;
            sort_unique(routers);
            if (finding.active_at(std::min(side.time, side.network->history().end)) &&
                comparer.can_compare(finding, index)) {
                groups[{finding.rule, routers}].at(index).push_back(&finding);
            }
        }
    }
    for (const auto& [key, sides] : groups) {
        const bool added = sides[1].size() > sides[0].size();
        const std::size_t common = sides.at(added ? 0 : 1).size();
        for (const Finding* finding : std::span(sides.at(added ? 1 : 0)).subspan(common)) {
            const std::string text = fmt::format("{}: {}", to_string(finding->severity), finding->message);
            deltas.push_back({Subject::finding, added ? Difference::added : Difference::removed,
                              finding->rule, added ? "" : text, added ? text : "", finding->routers,
                              std::nullopt});
        }
    }
}

}  // namespace

Comparison compare_snapshots(const Snapshot& before, const Snapshot& after) {
    Comparer comparer(before, after);
    Comparison comparison = comparer.compare();
    compare_findings(before, after, comparer, comparison.deltas);
    std::stable_sort(comparison.deltas.begin(), comparison.deltas.end(),
                     [](const Delta& left, const Delta& right) { return left.subject < right.subject; });
    return comparison;
}

std::string to_string(Delta::Subject subject) {
    constexpr std::array names{"router", "link", "metric", "colors", "prefix", "finding"};
    return names.at(index_of(subject));
}

}  // namespace lsdbscope
