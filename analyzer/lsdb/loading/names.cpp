#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/lsdb/loading/steps.h"

namespace lsdbscope::loading {
namespace {

const NodeState* last_usable_state(const Node& node) {
    const auto found = std::find_if(node.states.rbegin(), node.states.rend(),
                                    [](const NodeState& state) { return state.usable(); });
    return found == node.states.rend() ? nullptr : &*found;
}

/// The level-1 area address, or the LSAI, that most routers give; of rivals with equal votes, the lowest.
/// Among its synonyms, the highest: 0 is the dummy.
std::string isis_area_of(const History& history, const Database& database) {
    std::map<AreaAddress, std::size_t> addresses;
    std::map<Lsai, std::size_t> lsais;
    std::set<std::vector<Lsai>> synonyms;
    for (std::size_t local = 0; local < database.node_count; ++local) {
        const NodeState* state = last_usable_state(history.nodes[database.node(local)]);
        if (state != nullptr && database.level == Level::l1) {
            for (const AreaAddress& area : state->advert().areas) {
                ++addresses[area];
            }
        } else if (state != nullptr && state->advert().hierarchy) {
            for (const Lsai lsai : *synonyms.insert(state->advert().hierarchy->lsais(database.level)).first) {
                ++lsais[lsai];
            }
        }
    }
    const auto commonest = [](const auto& votes) {
        return std::max_element(votes.begin(), votes.end(),
                                [](const auto& a, const auto& b) { return a.second < b.second; })
            ->first;
    };
    if (lsais.empty()) {
        return addresses.empty() ? "" : to_string(commonest(addresses));
    }
    const Lsai winner = commonest(lsais);
    Lsai name = winner;
    for (const std::vector<Lsai>& list : synonyms) {
        for (const Lsai lsai : contains(list, winner) ? std::span(list) : std::span<const Lsai>()) {
            name = lsais[lsai] == lsais[winner] ? std::max(name, lsai) : name;
        }
    }
    return std::to_string(name);
}

std::string database_name(const History& history, const Database& database) {
    std::string name = to_string(database.protocol);
    if (database.tag.instance != 0) {
        name += fmt::format(" instance {}", database.tag.instance);
        name += database.tag.topology == 0 ? "" : fmt::format(" topology {}", database.tag.topology);
    }
    if (database.flooding == Flooding::domain) {
        return name + (database.protocol == Protocol::ospf ? " AS scope" : " domain scope");
    }
    if (database.protocol == Protocol::isis) {
        name += fmt::format(" level {}", number_of(database.level));
    }
    if (!database.area.empty()) {
        name += " area " + database.area;
    }
    return database.flooding == Flooding::link ? name + ", link " + history.capture.taps[database.tap].name
                                               : name;
}

}  // namespace

void name_databases(History& history) {
    std::map<std::string, std::vector<Database*>> by_name;
    for (Database& database : history.databases) {
        if (database.protocol == Protocol::isis) {
            database.area = isis_area_of(history, database);
        } else if (database.flooding != Flooding::domain) {
            database.area = dotted_quad(database.ospf_area);
        }
        database.name = database_name(history, database);
        by_name[database.name].push_back(&database);
    }
    for (const auto& [name, databases] : by_name) {
        for (std::size_t i = 0; databases.size() > 1 && i < databases.size(); ++i) {
            databases[i]->name += fmt::format(" ({} of {})", i + 1, databases.size());
        }
    }
}

void list_routers(History& history, const std::map<RouterId, std::string>& names) {
    std::vector<RouterId> ids;
    for (const Node& node : history.nodes) {
        if (!node.id.is_lan()) {
            ids.push_back(node.id.router());
        }
    }
    for (const Entry& entry : history.entries) {
        if (ids.empty() || ids.back() != entry.key.originator()) {
            ids.push_back(entry.key.originator());
        }
    }
    for (const Port& port : history.ports) {
        for (const Port::Identity& identity : port.identities) {
            ids.push_back(identity.router);
        }
    }
    sort_unique(ids);
    history.routers.reserve(ids.size());
    for (const RouterId id : ids) {
        history.routers.push_back({id});
    }
    const auto router = [&](RouterId id) -> Router& {
        return history.routers[static_cast<std::size_t>(history.router(id) - history.routers.data())];
    };
    for (const Node& node : history.nodes) {
        if (!node.id.is_lan()) {
            router(node.id.router()).nodes.push_back(history.nodes.id_of(node));
        }
    }
    // A purge carries the purger's hostname (RFC 6232), and is never an `after`.
    for (const EntryChange& change : history.entry_changes) {
        const EntryKey& key = history.entries[change.entry()].key;
        if (change.after() != nullptr && !change.after()->advert().hostname.empty() && !key.node().is_lan()) {
            router(key.originator()).name = change.after()->advert().hostname;
        }
    }
    std::unordered_map<std::string, Router*> first_bearers;
    for (Router& known : history.routers) {
        if (const auto given = names.find(known.id); given != names.end()) {
            known.name = printable(given->second);
        }
        const auto [bearer, unique] = first_bearers.try_emplace(lower_case(known.name), &known);
        if (!unique && !known.name.empty()) {
            known.name_shared = bearer->second->name_shared = true;
        }
    }
}

}  // namespace lsdbscope::loading
