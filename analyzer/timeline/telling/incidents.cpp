#include <fmt/core.h>

#include <numeric>

#include "analyzer/base/containers.h"
#include "analyzer/timeline/telling/telling.h"

namespace lsdbscope::telling {
namespace {

using namespace std::chrono_literals;

/// Changes at one router that are this close have one cause.
constexpr Duration knock_on = 4s;
/// Another level or area follows after a route calculation and a generation timer.
constexpr Duration passing_on = 8s;
/// What is passed on can reach a captured link this much sooner than its cause.
constexpr Duration overtaking = 500ms;
/// Neighbors notice that a router is gone, or back, within a holding time.
constexpr Duration noticing = 45s;

bool is_consequence(const Note& note) {
    return note.derived || note.kind == EventKind::router_unreachable ||
           note.kind == EventKind::router_reachable;
}

/// The ends of a link whose own LSP or LSA has not told of the change.
std::vector<NodeId> mute_ends(const Notebook& book, const Note& note) {
    std::vector<NodeId> ends{note.link->first, note.link->second};
    std::erase_if(ends, [&](NodeId end) {
        return end.is_lan() ||
               std::any_of(note.witnesses.begin(), note.witnesses.end(), [&](NodeIndex witness) {
                   return witness != hello_witness && book.history().nodes[witness].id == end;
               });
    });
    return ends;
}

std::vector<NodeId> dropped_routers(const Notebook& book, const Note& note) {
    return note.kind == EventKind::link_down && note.instance != nullptr ? mute_ends(book, note)
                                                                         : std::vector<NodeId>();
}

class Grouper {
public:
    explicit Grouper(Notebook& book) : book_(book) {}

    std::vector<Incident> group() {
        for (const std::size_t index : causes_first()) {
            Note& note = book_.notes[index];
            note.incident = incident_for(note).value_or(incidents_.size());
            if (note.incident == incidents_.size()) {
                incidents_.push_back({.start = note.time, .end = note.time, .cause = index});
            }
            Incident& incident = incidents_[note.incident];
            incident.events.push_back(index);
            incident.start = std::min(incident.start, note.time);
            // What the far end says of a link that is already down changes no route.
            incident.end = std::max(incident.end, note.kind == EventKind::link_down
                                                      ? std::min(note.until, note.time + knock_on)
                                                      : note.until);
            leave_claims(note);
        }
        for (Incident& incident : incidents_) {
            std::sort(incident.events.begin(), incident.events.end());
        }
        std::sort(incidents_.begin(), incidents_.end(), [](const Incident& left, const Incident& right) {
            return left.events.front() < right.events.front();
        });
        return std::move(incidents_);
    }

private:
    /// An incident expects more events of some tone at a node, for a while.
    struct Claim {
        std::size_t incident = 0;
        Time until{};
        Tone tone = Tone::neutral;
    };

    std::vector<std::size_t> causes_first() const {
        const auto turn_of = [&](std::size_t index) {
            return book_.notes[index].time + (book_.notes[index].derived ? overtaking : Duration::zero());
        };
        std::vector<std::size_t> order(book_.notes.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t left, std::size_t right) { return turn_of(left) < turn_of(right); });
        return order;
    }

    std::vector<NodeId> nodes_of(const Note& note) const {
        std::vector<NodeId> nodes(note.routers.begin(), note.routers.end());
        if (note.link) {
            nodes.push_back(note.link->first);
            nodes.push_back(book_.line_of(note.link->second));
        }
        return nodes;
    }

    std::optional<std::size_t> incident_for(const Note& note) const {
        if (note.in_network_start) {
            return network_start_;
        }
        const auto holds = [&](const Claim& claim) { return note.time <= claim.until; };
        if (const auto claim = by_zone_.find(note.zone); claim != by_zone_.end() && holds(claim->second)) {
            return claim->second.incident;
        }
        const std::vector<NodeId> nodes = nodes_of(note);
        const Tone tone = note.kind == EventKind::designated_changed ? Tone::loss : tone_of(note.kind);
        for (const auto* claims : {&awaited_, &recent_}) {
            for (const NodeId node :
                 claims == &awaited_ && !note.link && !note.derived ? std::span<const NodeId>() : nodes) {
                const auto claim = claims->find(node);
                if (claim != claims->end() && holds(claim->second) &&
                    (claim->second.tone == Tone::neutral || claim->second.tone == tone)) {
                    return claim->second.incident;
                }
            }
        }
        return note.derived ? cause_elsewhere(note) : std::nullopt;
    }

    /// The latest incident in any database of the router that passes something on.
    std::optional<std::size_t> cause_elsewhere(const Note& note) const {
        const Claim* latest = nullptr;
        const Router* router = book_.history().router(note.routers.front());
        for (const NodeIndex node : router != nullptr ? router->nodes : std::span<const NodeIndex>()) {
            const auto claim = by_database_.find(book_.history().nodes[node].database);
            if (claim != by_database_.end() && note.time <= claim->second.until &&
                (latest == nullptr || claim->second.until > latest->until)) {
                latest = &claim->second;
            }
        }
        return latest != nullptr ? std::optional(latest->incident) : std::nullopt;
    }

    void leave_claims(const Note& note) {
        if (note.in_network_start) {
            network_start_ = note.incident;
            return;
        }
        const Time last = note.kind == EventKind::link_up ? note.until : note.time;
        for (const NodeId node : note.derived ? std::vector<NodeId>() : nodes_of(note)) {
            recent_[node] = {note.incident, last + knock_on};
        }
        for (const DatabaseId database : note.databases) {
            by_database_[database] = {note.incident, last + passing_on};
        }
        if (note.zone != nullptr) {
            by_zone_[note.zone] = {note.incident, note.until + knock_on};
        }
        if (note.kind >= EventKind::router_started && note.kind <= EventKind::router_back) {
            const Time from = note.kind == EventKind::router_silent ? note.until - noticing / 2 : note.time;
            awaited_[NodeId(note.routers.front())] = {note.incident, from + noticing, tone_of(note.kind)};
        }
        for (const NodeId end : dropped_routers(book_, note)) {
            awaited_[end] = {note.incident, note.time + noticing / 2, Tone::loss};
        }
    }

    Notebook& book_;
    std::vector<Incident> incidents_;
    std::optional<std::size_t> network_start_;
    std::unordered_map<NodeId, Claim> recent_;
    std::unordered_map<NodeId, Claim> awaited_;
    std::unordered_map<DatabaseId, Claim> by_database_;
    std::unordered_map<const Zone*, Claim> by_zone_;
};

/// The lower, the likelier that the event caused the others.
int rank_as_cause(const Note& note) {
    if (note.minor) {
        return 5;
    }
    if (note.kind <= EventKind::router_back || note.kind == EventKind::zone_step) {
        return note.decisive ? -1 : 0;
    }
    if (is_consequence(note)) {
        return 4;
    }
    if (note.kind == EventKind::designated_changed) {
        return 2;
    }
    return note.kind >= EventKind::prefix_added && note.kind <= EventKind::summary_metric ? 3 : 1;
}

/// A router that its neighbors drop while it says nothing itself has probably failed.
bool blame_mute_router(const Notebook& book, Incident& incident) {
    std::map<NodeId, std::size_t> dropped;
    for (const std::size_t index : incident.events) {
        const Note& note = book.notes[index];
        for (const NodeId end : dropped_routers(book, note)) {
            ++dropped[end];
        }
    }
    const auto most =
        std::max_element(dropped.begin(), dropped.end(),
                         [](const auto& left, const auto& right) { return left.second < right.second; });
    if (most == dropped.end() || most->second < 2) {
        return false;
    }
    incident.origin = {most->first.router()};
    incident.origin_text = fmt::format("{}, which {} neighbors drop while it says nothing",
                                       book.name(most->first), most->second);
    for (const std::size_t index : incident.events) {
        const Note& note = book.notes[index];
        if (note.kind == EventKind::router_unreachable && !note.minor &&
            contains(note.routers, most->first.router())) {
            incident.cause = index;
        }
    }
    return true;
}

std::string origin_text_of(const Notebook& book, const Note& cause) {
    const std::string who = cause.routers.empty() ? "" : book.history().name(cause.routers.front());
    switch (cause.kind) {
    case EventKind::router_silent: return who + ", which has failed or lost all its links";
    case EventKind::link_down:
    case EventKind::link_up: {
        const std::vector<NodeId> mute = mute_ends(book, cause);
        const std::string link = cause.link->second.is_lan()
                                     ? fmt::format("{}'s link to {}", who, book.name(cause.link->second))
                                     : "link " + link_name(book, *cause.link);
        const bool suspect = cause.kind == EventKind::link_down && mute.size() == 1;
        return suspect ? fmt::format("{}, or {} itself", link, book.name(mute.front())) : link;
    }
    case EventKind::link_metric:
    case EventKind::link_colors:
        return mute_ends(book, cause).empty() && !cause.link->second.is_lan()
                   ? "link " + link_name(book, *cause.link)
                   : who;
    case EventKind::purged:
        return cause.after.empty() ? "unknown: nothing names who removed it" : cause.after;
    case EventKind::zone_step: return fmt::format("a command to zone {}", cause.zone->id);
    default: return cause.derived ? "beyond " + who + ", in a level or area that shows no change" : who;
    }
}

void find_origin(const Notebook& book, Incident& incident) {
    incident.cause = *std::min_element(
        incident.events.begin(), incident.events.end(), [&](std::size_t left, std::size_t right) {
            return rank_as_cause(book.notes[left]) < rank_as_cause(book.notes[right]);
        });
    const Note& cause = book.notes[incident.cause];
    if (cause.kind == EventKind::network_started ||
        (cause.kind == EventKind::link_down && blame_mute_router(book, incident))) {
        return;
    }
    incident.origin = cause.routers;
    if (cause.kind == EventKind::link_metric || cause.kind == EventKind::link_colors) {
        incident.origin.resize(cause.routers.size() -
                               std::min(mute_ends(book, cause).size(), cause.routers.size() - 1));
    } else if (cause.kind == EventKind::purged) {
        incident.origin.assign(cause.after.empty() ? 0 : 1, cause.routers.back());
    }
    incident.origin_text = origin_text_of(book, cause);
}

}  // namespace

std::vector<Incident> group_notes(Notebook& book) {
    std::vector<Incident> incidents = Grouper(book).group();
    Incident* longest = nullptr;
    for (Incident& incident : incidents) {
        find_origin(book, incident);
        // A change moves the metrics of many summaries, which says nothing new.
        const bool explained = !book.notes[incident.cause].derived;
        for (const std::size_t index : incident.events) {
            Note& note = book.notes[index];
            note.incident = static_cast<std::size_t>(&incident - incidents.data());
            note.minor = note.minor || (explained && note.derived && tone_of(note.kind) == Tone::neutral);
        }
        if (longest != nullptr && longest->end >= incident.start) {
            longest->overlaps = incident.overlaps = true;
        }
        longest = longest == nullptr || incident.end > longest->end ? &incident : longest;
    }
    return incidents;
}

}  // namespace lsdbscope::telling
