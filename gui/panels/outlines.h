#pragma once

#include "analyzer/base/text.h"
#include "gui/session/answers.h"
#include "gui/widgets/outline.h"

/// What the details panel says of each subject. Each function adds its sections to `root`.
namespace lsdbscope::gui {

void outline_capture(Item& root, const Document& document, Time time, std::optional<DatabaseId> only);
void outline_finding(Item& root, const History& history, const Finding& finding, Time time);
void outline_pick(Item& root, const Moment& moment, const Pick& pick);

/// Detours take many SPF runs, so the caller decides whether and how to find them. Null leaves them out.
using DetourSearch = std::function<Detours(const Zone&)>;

void outline_zones(Item& root, const Network& network, Time time, const DetourSearch& search);
void outline_hierarchy(Item& root, const Moment& moment);
void outline_slices(Item& root, const History& history, Time time, std::optional<Aii> only);
void outline_boundaries(Item& root, const Moment& moment);

/// Adds "title (count)" with a line for each of the first items. Nothing for an empty list.
template <typename Range, typename ItemOf>
void add_list(Item& parent, const std::string& title, const Range& items, ItemOf item_of, bool open = true) {
    constexpr std::size_t most = 100;
    if (items.empty()) {
        return;
    }
    Item list{.label = title + " (" + grouped(items.size()) + ")", .open = open && items.size() <= 24};
    for (const auto& item : items) {
        if (list.children.size() == most) {
            list.add({.label = "and " + grouped(items.size() - most) + " more", .style = Style::faint});
            break;
        }
        list.add(item_of(item));
    }
    parent.add(std::move(list));
}

inline Item router_item(const History& history, RouterId router, std::string value = {},
                        Style style = Style::plain) {
    return {.label = history.name(router), .value = std::move(value), .style = style, .node = NodeId(router)};
}

}  // namespace lsdbscope::gui
