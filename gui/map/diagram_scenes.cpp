#include <numbers>

#include "analyzer/base/containers.h"
#include "analyzer/base/text.h"
#include "analyzer/report/shapes.h"
#include "gui/map/scene.h"
#include "gui/widgets/parts.h"

namespace lsdbscope::gui {
namespace {

constexpr double tree_column = card_size.width() + 22;
constexpr double tree_row = card_size.height() + 36;

/// Leaves take the next free column, and a parent stands over the middle of its children.
void place_subtree(const Hierarchy& hierarchy, AreaIndex index, Scene& scene, double& next_column) {
    const HierarchyArea& area = hierarchy.areas[index];
    double x = next_column;
    if (area.children.empty()) {
        next_column += tree_column;
    } else {
        for (const AreaIndex child : area.children) {
            place_subtree(hierarchy, child, scene, next_column);
        }
        x = (scene.nodes[index_of(area.children.front())].at.x() +
             scene.nodes[index_of(area.children.back())].at.x()) /
            2;
    }
    scene.nodes[index_of(index)].at = {x, -tree_row * number_of(area.level)};
}

SceneNode area_card(const History& history, const HierarchyArea& area) {
    SceneNode card{.shape = Shape::card, .color = theme().router, .ghost = !area.database};
    card.title = qt(area.name);
    if (!area.database) {
        card.subtitle = "named, not captured";
    } else if (area.routers.size() == 1) {
        card.subtitle = qt(history.name(area.routers.front()));
    } else {
        card.subtitle = qt(counted(area.routers.size(), "router") +
                           (area.legacy.empty() || area.lsais.empty()
                                ? ""
                                : ", " + std::to_string(area.legacy.size()) + " legacy"));
    }
    if (!area.cross_branches.empty()) {
        card.color = theme().error;
        card.badge = Severity::error;
    }
    return card;
}

/// Ties together the areas that the branches name; they stand in one row.
void join_branches(const Hierarchy& hierarchy, const CrossBranch& cross, SceneLink link, Scene& scene) {
    std::optional<std::uint32_t> previous;
    for (const HierarchyArea& area : hierarchy.areas) {
        const bool named =
            std::any_of(cross.branches.begin(), cross.branches.end(),
                        [&](const Branch& branch) { return intersects(branch.lsais, area.lsais); });
        if (area.level != cross.level || !named) {
            continue;
        }
        const auto card = static_cast<std::uint32_t>(hierarchy.areas.id_of(area));
        scene.nodes[card].color = theme().error;
        if (previous) {
            scene.explain("Joined across branches", link);
            link.ends = {*previous, card};
            link.sag =
                0.45 * tree_row /
                std::max(std::abs(scene.nodes[card].at.x() - scene.nodes[*previous].at.x()), tree_column);
            scene.links.push_back(link);
        }
        previous = card;
    }
}

/// The domain that most nodes name goes in the middle if it is a hub, and the others around it.
void place_domains(const Boundaries& boundaries, Scene& scene) {
    const std::size_t count = boundaries.domains.size();
    std::vector<std::size_t> uses(count);
    for (const SceneLink& link : scene.links) {
        ++uses[link.ends[1]];
    }
    const auto hub = static_cast<std::size_t>(std::max_element(uses.begin(), uses.end()) - uses.begin());
    const bool has_hub = count >= 3 && std::count(uses.begin(), uses.end(), uses[hub]) == 1;
    const auto around = static_cast<double>(has_hub ? count - 1 : count);
    const double radius = std::max(has_hub ? 230.0 : 150.0, around * 32);
    // With an odd number, one stands at the top and the picture is symmetric.
    double angle = static_cast<int>(around) % 2 == 0 ? std::numbers::pi : -std::numbers::pi / 2;
    for (std::size_t index = 0; index < count; ++index) {
        if (!has_hub || index != hub) {
            scene.nodes[index].at = QPointF(1.75 * std::cos(angle), 0.85 * std::sin(angle)) * radius;
            angle += 2 * std::numbers::pi / around;
        }
    }
}

/// Each node stands between its domains; those with the same domains stand side by side.
void place_boundary_nodes(std::size_t domain_count, Scene& scene) {
    std::vector<std::vector<std::uint32_t>> domains(scene.nodes.size());
    for (const SceneLink& link : scene.links) {
        domains[link.ends[0]].push_back(link.ends[1]);
    }
    std::map<std::vector<std::uint32_t>, std::vector<std::size_t>> groups;
    for (std::size_t index = domain_count; index < scene.nodes.size(); ++index) {
        groups[domains[index]].push_back(index);
    }
    for (const auto& [joined, members] : groups) {
        QPointF middle;
        for (const std::uint32_t domain : joined) {
            middle += scene.nodes[domain].at / static_cast<double>(joined.size());
        }
        QPointF across(1.7, 0);
        if (joined.size() < 2) {
            middle += QPointF(0, joined.empty() ? 260 : middle.y() < 0 ? -95 : 95);
        } else {
            const QPointF along = scene.nodes[joined.back()].at - scene.nodes[joined.front()].at;
            across = QPointF(-along.y(), along.x()) / std::hypot(along.x(), along.y());
        }
        const bool hidden =
            std::any_of(scene.nodes.begin(), scene.nodes.begin() + static_cast<std::ptrdiff_t>(domain_count),
                        [&](const SceneNode& card) { return (card.at - middle).manhattanLength() < 70; });
        middle += QPointF(0, hidden ? 110 : 0);
        double offset = -static_cast<double>(members.size() - 1) / 2;
        for (const std::size_t member : members) {
            scene.nodes[member].at = middle + across * (78 * offset);
            offset += 1;
        }
    }
}

/// Marks the shortest sequences of domains; the longer ones are only listed.
void show_sequences(const Moment& moment, Scene& scene) {
    const std::vector<Domain>& domains = moment.boundaries.domains;
    const SceneLink look{
        .color = theme().accent, .glow = theme().accent, .width = 2.6, .arrows = {true, false}};
    // A link leads from a boundary node to the card of one of its domains.
    const auto mark = [&](std::size_t node, const Domain& domain, bool entering) {
        for (SceneLink& link : scene.links) {
            if (link.ends[0] == domains.size() + node && domains[link.ends[1]] == domain) {
                const auto ends = link.ends;
                link = look;
                link.ends = ends;
                link.arrows = {false, !entering};  // a card would cover the other arrow
            }
        }
    };
    for (const DomainSequence& sequence : moment.sequences.sequences) {
        if (sequence.domains.size() > moment.sequences.sequences.front().domains.size()) {
            break;
        }
        for (std::size_t i = 0; i < sequence.crossings.size(); ++i) {
            for (const std::size_t node : sequence.crossings[i]) {
                mark(node, sequence.domains[i], false);
                mark(node, sequence.domains[i + 1], true);
            }
        }
        scene.explain("Way through the fewest domains", look);
    }
}

}  // namespace

Scene hierarchy_scene(const std::shared_ptr<const Moment>& moment) {
    const Hierarchy& hierarchy = moment->hierarchy;
    Scene scene{.moment = moment, .diagram = true, .notice = "There is no IS-IS area at this time."};
    for (const HierarchyArea& area : hierarchy.areas) {
        scene.nodes.push_back(area_card(moment->document->history(), area));
        scene.explain(area.database ? "Area" : "Area that was not captured",
                      SceneNode{.shape = Shape::card, .color = theme().router, .ghost = !area.database});
    }
    const SceneLink rival{.color = theme().error, .pen = Qt::DashLine};
    for (const HierarchyArea& area : hierarchy.areas) {
        const auto child = static_cast<std::uint32_t>(hierarchy.areas.id_of(area));
        const auto join = [&](AreaIndex parent, SceneLink link) {
            link.ends = {child, static_cast<std::uint32_t>(parent)};
            scene.links.push_back(std::move(link));
        };
        if (area.parent) {
            join(*area.parent, {.color = theme().link, .elbow = true});
        }
        for (const AreaIndex parent : area.other_parents) {
            join(parent, rival);
            scene.explain("Parent that other routers of the area name", rival);
        }
    }
    double next_column = 0;
    for (const AreaIndex root : hierarchy.roots) {
        place_subtree(hierarchy, root, scene, next_column);
    }
    for (const CrossBranch& cross : hierarchy.cross_branches) {
        join_branches(hierarchy, cross, {.color = theme().error, .glow = theme().error, .width = 2.2}, scene);
    }
    scene.fit_bounds();
    return scene;
}

Scene boundary_scene(const std::shared_ptr<const Moment>& moment, const State& state) {
    const Boundaries& boundaries = moment->boundaries;
    Scene scene{.moment = moment,
                .diagram = true,
                .notice = "No router announces itself as a boundary node at this time."};
    for (const Domain& domain : boundaries.domains) {
        const SceneNode card{.shape = Shape::card, .color = theme().series.at(domain.as_number ? 1 : 0)};
        scene.explain(domain.as_number ? "Autonomous system" : "Area", card);
        scene.nodes.emplace_back(card).title = qt(to_string(domain));
    }
    for (const BoundaryNode& boundary : boundaries.nodes) {
        SceneNode node{.shape = Shape::diamond,
                       .color = boundary.usable() ? theme().router : theme().error,
                       .ghost = !boundary.usable()};
        scene.explain(boundary.usable() ? "Boundary node" : "Not usable", node);
        node.subtitle = boundary.usable() ? "" : qt(to_string(boundary.status)).replace('-', ' ');
        if (boundary.router) {
            node.id = NodeId(*boundary.router);
            node.halo = state.pick == Pick{*node.id} ? theme().accent : QColor();
            const DrawnNode* drawn = moment->drawing.find(moment->atlas->find(*node.id));
            node.badge = drawn != nullptr && drawn->mark.severity > Severity::info ? drawn->mark.severity
                                                                                   : std::nullopt;
        } else {
            node.title = qt(dotted_quad(boundary.router_id));
        }
        for (const Domain& domain : boundary.domains) {
            const auto card = std::find(boundaries.domains.begin(), boundaries.domains.end(), domain);
            if (card != boundaries.domains.end()) {
                scene.links.push_back(
                    {.ends = {static_cast<std::uint32_t>(scene.nodes.size()),
                              static_cast<std::uint32_t>(card - boundaries.domains.begin())},
                     .color = boundary.usable() ? theme().link : theme().error,
                     .pen = boundary.usable() ? Qt::SolidLine : Qt::DashLine});
            }
        }
        scene.nodes.push_back(std::move(node));
    }
    show_sequences(*moment, scene);
    place_domains(boundaries, scene);
    place_boundary_nodes(boundaries.domains.size(), scene);
    scene.fit_bounds();
    return scene;
}

}  // namespace lsdbscope::gui
