#include "gui/map/map_menu.h"

#include <QInputDialog>
#include <QMenu>

#include "analyzer/base/containers.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

constexpr int largest_wide_metric = 0xFFFFFF;
constexpr int largest_ospf_metric = 0xFFFF;

/// Without a path to show it on, the effect is shown in the table of a router that it concerns.
void show_effect(Session& session, RouterId witness) {
    session.change([&](State& state) {
        if (!state.from || contains(state.what_if.failed_routers, *state.from)) {
            state.from = witness;
        }
    });
    session.show_page(session.state().to ? Page::path : Page::routes);
}

/// A router next to `node`, across a LAN if need be, other than `except`.
std::optional<RouterId> neighbor_of(const Moment& moment, NodeId node, RouterId except) {
    const SpotId spot = moment.atlas->find(node);
    for (const DrawnLink& link : moment.drawing.links) {
        if (link.ends[0].spot != spot && link.ends[1].spot != spot) {
            continue;
        }
        const NodeId far = moment.drawing.find(link.ends.at(link.ends[0].spot == spot ? 1 : 0).spot)->id;
        if (!far.is_lan() && far.router() != except) {
            return far.router();
        }
        if (const auto beyond = far.is_lan() ? neighbor_of(moment, far, except) : std::nullopt) {
            return beyond;
        }
    }
    return std::nullopt;
}

/// Null for a link that is drawn but not advertised.
const DrawnLink* drawn_link(const Moment& moment, const Pick& pick) {
    const auto links =
        moment.drawing.links_between(moment.atlas->find(pick.node), moment.atlas->find(*pick.far_end));
    const DrawnLink* link = pick.parallel < links.size() ? &links[pick.parallel] : nullptr;
    return link != nullptr && link->difference != Difference::removed ? link : nullptr;
}

/// The link as the router at `side` has it; none if that is a LAN or does not list it.
std::optional<WhatIf::FailedLink> seen_from(const Moment& moment, const DrawnLink& link, unsigned side) {
    const LinkEnd& near = link.ends.at(side);
    const LinkEnd& far = link.ends.at(1 - side);
    const NodeId from = moment.drawing.find(near.spot)->id;
    const NodeId to = moment.drawing.find(far.spot)->id;
    if (from.is_lan() || !near.listed()) {
        return std::nullopt;
    }
    if (to.is_lan()) {
        const auto other = neighbor_of(moment, to, from.router());
        return other ? std::optional(WhatIf::FailedLink{from.router(), *other, {.lan = near.link->neighbor}})
                     : std::nullopt;
    }
    WhatIf::FailedLink named{from.router(), to.router()};
    if (link.parallels > 1) {
        named.via.near = *near.link;
        named.via.far = far.listed() ? std::optional(*far.link) : std::nullopt;
    }
    return named;
}

void ask_for_metric(QWidget* parent, Session& session, const std::string& way, const WhatIf::Metric& change) {
    auto* dialog = new QInputDialog(parent);
    dialog->setObjectName("metric_dialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("What If");
    dialog->setLabelText(plain_tooltip(qt("Metric " + way)));
    dialog->setIntRange(0,
                        change.from.protocol() == Protocol::isis ? largest_wide_metric : largest_ospf_metric);
    dialog->setIntValue(static_cast<int>(change.metric));
    QObject::connect(&session, &Session::opened, dialog, &QDialog::reject);
    QObject::connect(dialog, &QInputDialog::intValueSelected, &session, [&session, change](int metric) {
        session.suppose([&](WhatIf& what_if) {
            std::erase_if(what_if.metrics, [&](const WhatIf::Metric& old) {
                return old.from == change.from && old.to == change.to && old.via == change.via;
            });
            what_if.metrics.emplace_back(change).metric = static_cast<std::uint32_t>(metric);
        });
        show_effect(session, change.from);
    });
    dialog->open();
}

void add_link_actions(QMenu& menu, Session& session, const DrawnLink& drawn) {
    const Moment& moment = *session.moment();
    const std::array ways{seen_from(moment, drawn, 0), seen_from(moment, drawn, 1)};
    if (!ways[0] && !ways[1]) {
        return;
    }
    if (intersects(session.state().what_if.failed_links, ways)) {
        menu.addAction("Restore Link", [&session, ways] {
            session.suppose([&](WhatIf& what_if) {
                std::erase_if(what_if.failed_links,
                              [&](const WhatIf::FailedLink& link) { return contains(ways, link); });
            });
        });
        return;
    }
    menu.addAction("Fail Link", [&session, link = ways[0] ? *ways[0] : *ways[1]] {
        session.suppose([&](WhatIf& what_if) { what_if.failed_links.push_back(link); });
        show_effect(session, link.one);
    });
    for (const unsigned side : {0U, 1U}) {
        if (const auto& link = ways.at(side)) {
            const History& history = session.history();
            const std::string way = "from " + history.name(link->one) + " to " +
                                    history.name(link->via.lan.value_or(NodeId(link->other)));
            const WhatIf::Metric now{link->one, link->other, drawn.ends.at(side).metric, link->via};
            menu.addAction(plain_caption(qt("Change Metric " + way + "…")),
                           [&session, parent = menu.parentWidget(), way, now] {
                               ask_for_metric(parent, session, way, now);
                           });
        }
    }
}

void add_router_actions(QMenu& menu, Session& session, RouterId router) {
    const auto add = [&](const char* text, Page page, const std::function<void(State&)>& edit) {
        menu.addAction(text, [&session, page, edit] {
            session.change(edit);
            session.show_page(page);
        });
    };
    add("Show Routes", Page::routes, [router](State& state) { state.from = router; });
    add("Path from Here", Page::path, [router](State& state) { state.from = router; });
    add("Path to Here", Page::path, [router](State& state) { state.to = Destination{router}; });
    menu.addSeparator();
    if (contains(session.state().what_if.failed_routers, router)) {
        menu.addAction("Restore Router", [&session, router] {
            session.suppose([&](WhatIf& what_if) { std::erase(what_if.failed_routers, router); });
        });
        return;
    }
    const RouterId witness = neighbor_of(*session.moment(), NodeId(router), router).value_or(router);
    menu.addAction("Fail Router", [&session, router, witness] {
        session.suppose([&](WhatIf& what_if) { what_if.failed_routers.push_back(router); });
        show_effect(session, witness);
    });
}

}  // namespace

void add_pick_actions(QMenu& menu, Session& session, const Pick& pick) {
    QObject::connect(&session, &Session::opened, &menu, &QMenu::close);
    const Moment& moment = *session.moment();
    if (pick.far_end) {
        if (const DrawnLink* link = drawn_link(moment, pick)) {
            add_link_actions(menu, session, *link);
        }
        return;
    }
    const DrawnNode* drawn = moment.drawing.find(moment.atlas->find(pick.node));
    const NodeState* state =
        drawn != nullptr ? session.history().nodes[drawn->node].usable_at(moment.drawing.time) : nullptr;
    if (state != nullptr) {
        menu.addAction("Show in the Database",
                       [&session, instance = state->primary] { session.show_instance(*instance); });
    }
    if (!pick.node.is_lan() && session.history().router(pick.node.router()) != nullptr) {
        add_router_actions(menu, session, pick.node.router());
    }
}

}  // namespace lsdbscope::gui
