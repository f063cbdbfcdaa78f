#include "gui/map/map_view.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QTabBar>
#include <QToolButton>

#include "analyzer/base/text.h"
#include "analyzer/report/shapes.h"
#include "analyzer/report/what_if.h"
#include "gui/map/domain_choice.h"
#include "gui/map/map_menu.h"
#include "gui/panels/route_fields.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {

MapView::MapView(Session& session)
    : Panel(session, news::picture | news::slice | news::pick | news::finding | news::endpoints |
                         news::what_if | news::moment | news::places | news::paths),
      canvas_(new Canvas),
      pictures_(new QTabBar),
      databases_(new QComboBox),
      slices_(make_slice_choice(session, "picture_slice", "All slices")),
      zone_sides_(new QWidget),
      what_if_(paragraph()),
      against_(paragraph()) {
    QVBoxLayout* column = stack_in(this);
    add_controls(add_bar(column));
    add_boundary_controls(add_bar(column));
    add_what_if_notice(add_bar(column, "notice"));
    add_comparison_notice(add_bar(column, "notice"));
    column->addWidget(canvas_, 1);
    connect_canvas();
    connect(&session, &Session::nodes_wanted, this, [this](const std::vector<NodeId>& nodes) {
        wanted_ = nodes;
        refresh(0);
    });
}

void MapView::add_controls(QHBoxLayout* bar) {
    bar->setContentsMargins(0, 3, 8, 1);
    pictures_->setObjectName("pictures");
    pictures_->setExpanding(false);
    for (const char* title : {"Topology", "Zones", "Hierarchy", "Slices", "Boundaries"}) {
        pictures_->addTab(title);
    }
    connect(pictures_, &QTabBar::currentChanged, this,
            [this](int index) { session().show_page(static_cast<Page>(index)); });

    auto* sides = new QActionGroup(this);
    auto* row = new QHBoxLayout(zone_sides_);
    row->setContentsMargins(0, 0, 6, 0);
    row->setSpacing(2);
    row->addWidget(plain_label("Zones from", "faint"));
    row->addSpacing(4);
    for (const ZoneView view : {ZoneView::inside, ZoneView::outside}) {
        const bool inside = view == ZoneView::inside;
        QAction* action = zone_views_.at(index_of(view)) = sides->addAction(inside ? "Inside" : "Outside");
        action->setObjectName(inside ? "inside" : "outside");
        action->setToolTip(inside ? "The real routers and links, as the members see them"
                                  : "The virtual node or the mesh, as all other routers see it");
        action->setCheckable(true);
        connect(action, &QAction::triggered, this,
                [this, view] { session().change([&](State& next) { next.zone_view = view; }); });
        row->addWidget(tool_button(action, true));
    }

    databases_->setObjectName("picture_database");
    databases_->setAccessibleName("Level or area");
    databases_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    connect(databases_, &QComboBox::activated, this, [this](int index) {
        const auto id = static_cast<DatabaseId>(databases_->itemData(index).toUInt());
        session().change([&](State& next) { next.database = index == 0 ? std::nullopt : std::optional(id); });
    });

    bar->addWidget(pictures_);
    bar->addStretch();
    bar->addWidget(zone_sides_);
    bar->addWidget(slices_);
    bar->addWidget(databases_);
}

void MapView::add_boundary_controls(QHBoxLayout* bar) {
    bar->addWidget(plain_label("Ways from"));
    bar->addWidget(make_domain_choice(session(), 0));
    bar->addWidget(plain_label("to"));
    bar->addWidget(make_domain_choice(session(), 1));
    bar->addStretch();
    bar->addWidget(plain_label("As seen by"));
    bar->addWidget(make_viewpoint_field(session(), "boundaries_from"));
    boundary_controls_ = bar->parentWidget();
    boundary_controls_->hide();
}

void MapView::add_comparison_notice(QHBoxLayout* bar) {
    against_->setObjectName("against");
    bar->addWidget(against_, 1);
    auto* stop = new QAction(icon(Glyph::close), "Stop comparing", this);
    stop->setObjectName("stop_comparing");
    connect(stop, &QAction::triggered, this,
            [this] { session().change([](State& next) { next.against.reset(); }); });
    bar->addWidget(tool_button(stop, true));
    bar->parentWidget()->hide();
}

void MapView::add_what_if_notice(QHBoxLayout* bar) {
    what_if_->setObjectName("what_if");
    bar->addWidget(what_if_, 1);
    auto* undo = new QAction(icon(Glyph::undo), "Undo", this);
    auto* clear = new QAction(icon(Glyph::close), "Back to the real network", this);
    connect(undo, &QAction::triggered, &session(), &Session::undo);
    connect(clear, &QAction::triggered, this,
            [this] { session().suppose([](WhatIf& what_if) { what_if = {}; }); });
    bar->addWidget(tool_button(undo, true));
    bar->addWidget(tool_button(clear, true));
    bar->parentWidget()->hide();
}

void MapView::connect_canvas() {
    canvas_->tooltip = [this](Canvas::Hit hit) { return describe(hit); };
    canvas_->on_moved = [this](const SceneNode& node) {
        session().move_spot(node.spot, {node.at.x(), node.at.y()});
    };
    canvas_->on_click = [this](Canvas::Hit hit, Qt::KeyboardModifiers modifiers) {
        const auto pick = pick_of(hit);
        const auto is_router = [](const auto& chosen) {
            return chosen && !chosen->far_end && !chosen->node.is_lan();
        };
        if (modifiers.testFlag(Qt::ShiftModifier) && is_router(pick) &&
            (is_router(state().pick) || state().from)) {
            session().change([&](State& next) {
                next.from = is_router(next.pick) ? next.pick->node.router() : next.from;
                next.to = Destination{pick->node.router()};
            });
            session().show_page(Page::path);
            return;
        }
        session().change([&](State& next) {
            next.pick = pick;
            next.finding = pick ? next.finding : nullptr;
        });
    };
    canvas_->on_menu = [this](Canvas::Hit hit, QPoint where) {
        auto* menu = new QMenu(this);
        menu->setObjectName("picture_menu");
        menu->setAttribute(Qt::WA_DeleteOnClose);
        if (const auto pick = pick_of(hit)) {
            add_pick_actions(*menu, session(), *pick);
        }
        if (menu->isEmpty()) {
            menu->addActions(canvas_->actions());
        }
        menu->popup(where);
    };
}

void MapView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && session().document()) {
        canvas_->set_scene(make_scene());
    }
}

void MapView::forget() {
    wanted_.clear();
    canvas_->set_scene({});
    databases_->clear();
}

void MapView::refresh(unsigned what) {
    if ((what & (news::picture | news::what_if)) != 0) {
        show_controls();
    }
    if ((what & news::endpoints) != 0 && state().from && state().to && state().to->router) {
        wanted_ = {NodeId(*state().from), NodeId(*state().to->router)};
    }
    against_->parentWidget()->setVisible(state().against != nullptr);
    if (state().against) {
        against_->setText("Compared with the end of " + captures_caption(state().against->paths) + ".");
    }
    const auto& moment = session().moment();
    if (moment && (moment->picture != state().picture || moment->database != state().database)) {
        return;  // the right one is on its way
    }
    canvas_->set_scene(make_scene());
    if (what == news::places && session().places().empty()) {
        subject_.reset();
    } else if (canvas_->scene().moment) {
        const Subject subject{document().paths,
                              moment->database ? history().databases[*moment->database].name : "",
                              is_diagram(moment->picture) ? moment->picture : Page::topology};
        if (std::exchange(subject_, subject) != subject) {
            canvas_->fit();
        }
    }
    if (canvas_->scene().moment && moment->drawing.time == state().time) {
        canvas_->bring_into_view(std::exchange(wanted_, {}));
    }
}

void MapView::show_controls() {
    if (databases_->count() == 0) {
        databases_->addItem("All levels and areas");
        for (const DatabaseId id : document().atlas.databases()) {
            databases_->addItem(qt(history().databases[id].name), static_cast<uint>(id));
        }
    }
    const Page picture = state().picture;
    pictures_->setCurrentIndex(static_cast<int>(picture));
    databases_->setCurrentIndex(state().database ? databases_->findData(static_cast<uint>(*state().database))
                                                 : 0);
    databases_->setVisible(!is_diagram(picture) && databases_->count() > 2);
    slices_->setVisible(picture == Page::slices);
    boundary_controls_->setVisible(picture == Page::boundaries);
    zone_sides_->setVisible(!is_diagram(picture) && !document().network.zones().all().empty());
    zone_views_.at(index_of(state().zone_view))->setChecked(true);

    what_if_->parentWidget()->setVisible(!state().what_if.empty());
    what_if_->setText(qt("What if " + report::what_if_text(history(), state().what_if) + "?"));
}

Scene MapView::make_scene() const {
    const auto& moment = session().moment();
    if (!moment) {
        return {.notice = "Drawing…"};
    }
    if (moment->picture == Page::hierarchy) {
        return hierarchy_scene(moment);
    }
    if (moment->picture == Page::boundaries) {
        return boundary_scene(moment, state());
    }
    if (session().places().size() != document().atlas.spots().size()) {
        return {.notice = qt("Laying out " + grouped(document().atlas.spots().size()) + " nodes…")};
    }
    return topology_scene(moment, session().places(), state(), session().paths().get());
}

std::optional<Pick> MapView::pick_of(Canvas::Hit hit) const {
    if (hit.node != nullptr && hit.node->id) {
        return Pick{*hit.node->id};
    }
    if (hit.link != nullptr) {
        const auto& nodes = canvas_->scene().nodes;
        return Pick{*nodes[hit.link->ends[0]].id, nodes[hit.link->ends[1]].id, hit.link->parallel};
    }
    return std::nullopt;
}

QString MapView::describe(Canvas::Hit hit) const {
    const Scene& scene = canvas_->scene();
    std::vector<std::string> lines;
    const Mark* mark = nullptr;
    if (hit.node != nullptr && !hit.node->id) {
        return (hit.node->title + '\n' + hit.node->subtitle).trimmed();
    }
    if (hit.node != nullptr) {
        lines.push_back(history().label(*hit.node->id));
        const DrawnNode* drawn = scene.moment->drawing.find(scene.moment->atlas->find(*hit.node->id));
        mark = drawn != nullptr ? &drawn->mark : nullptr;
    } else if (hit.link != nullptr) {
        for (const unsigned side : {0U, 1U}) {
            if (const auto metric = hit.link->metrics.at(side)) {
                lines.push_back(history().name(*scene.nodes[hit.link->ends.at(side)].id) + " → " +
                                history().name(*scene.nodes[hit.link->ends.at(1 - side)].id) + ": metric " +
                                std::to_string(*metric));
            }
        }
        const auto index = static_cast<std::size_t>(hit.link - scene.links.data());
        mark =
            index < scene.moment->drawing.links.size() ? &scene.moment->drawing.links[index].mark : nullptr;
    }
    if (mark != nullptr && !mark->findings.empty()) {
        lines.push_back(listing(report::texts(
            mark->findings, [&](std::uint32_t index) { return document().audit.findings[index].rule; })));
    }
    return qt(join(lines, "\n"));
}

}  // namespace lsdbscope::gui
