#include "analyzer/routing/graph.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>

#include "analyzer/base/containers.h"

namespace lsdbscope {
namespace {

/// RFC 5305 §3: a link with this metric is advertised, but not for SPF.
constexpr std::uint32_t unusable_link_metric = 0xFFFFFF;

struct LinkFilter {
    TopologyId topology;
    std::optional<Aii> slice;

    /// One pseudonode LSP serves every topology (RFC 5120 §6) and every slice.
    bool admits(NodeId owner, const Link& link) const {
        return owner.is_lan() || (link.topology == topology && (!coloured() || contains(link.aiis, *slice)));
    }
    bool coloured() const { return slice.value_or(0) != 0; }
};

/// The two-way check of ISO 10589 §7.2.8.2 and RFC 2328 §16.1. In a slice it must be this very link that
/// comes back.
bool comes_back(const Arc& arc, std::span<const Arc> returning, NodeId far_end, const LinkFilter& filter) {
    return std::any_of(returning.begin(), returning.end(), [&](const Arc& back) {
        return filter.admits(far_end, *back.link) &&
               (!filter.coloured() || may_be_one_link(*arc.link, *back.link));
    });
}

struct StepRecorder : boost::default_dijkstra_visitor {
    Graph::Search* search = nullptr;

    template <typename BoostEdge, typename BoostGraph>
    void edge_relaxed(const BoostEdge& edge, const BoostGraph& graph) const {
        search->steps.push_back({boost::source(edge, graph), boost::target(edge, graph), graph[edge].metric});
    }

    template <typename BoostEdge, typename BoostGraph>
    void edge_not_relaxed(const BoostEdge& edge, const BoostGraph& graph) const {
        if (search->costs[boost::source(edge, graph)] + graph[edge].metric ==
            search->costs[boost::target(edge, graph)]) {
            edge_relaxed(edge, graph);
        }
    }
};

}  // namespace

/// The edges in one direction, as Boost.Graph wants them.
struct Graph::Searchable {
    struct Weight {
        std::uint32_t metric = 0;
    };
    using Csr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Weight,
                                                   boost::no_property, Vertex, std::uint32_t>;

    Searchable(const Graph& graph, bool reversed) {
        std::vector<std::pair<Vertex, Vertex>> ends;
        std::vector<Weight> weights;
        ends.reserve(graph.edges_.size());
        weights.reserve(graph.edges_.size());
        for (Vertex from = 0; from < graph.size(); ++from) {
            for (const Edge& edge : graph.edges(from)) {
                ends.emplace_back(reversed ? edge.to : from, reversed ? from : edge.to);
                weights.push_back({edge.metric});
            }
        }
        csr = Csr(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), weights.begin(),
                  static_cast<Vertex>(graph.size()));
    }

    Search search(const Graph& graph, Vertex start) const {
        Search found{std::vector<Cost>(graph.size(), infinite_cost), {}};
        found.steps.reserve(2 * graph.size());
        found.costs[start] = 0;
        const auto weight = [&](const Csr::edge_descriptor& edge) {
            const Vertex from = boost::source(edge, csr);
            return graph.is_transit(from) || from == start ? Cost{csr[edge].metric} : infinite_cost;
        };
        const auto index = boost::get(boost::vertex_index, csr);
        StepRecorder recorder;
        recorder.search = &found;
        boost::dijkstra_shortest_paths_no_color_map_no_init(
            csr, start, boost::dummy_property_map(),
            boost::make_iterator_property_map(found.costs.begin(), index),
            boost::make_function_property_map<Csr::edge_descriptor>(weight), index, std::less<>(),
            boost::closed_plus<Cost>(infinite_cost), infinite_cost, Cost{0}, recorder);
        return found;
    }

    Csr csr;
};

Graph::Graph(const View& view, DatabaseId database, TopologyId topology, std::optional<Aii> slice)
    : database_(&view.history().databases[database]) {
    const LinkFilter filter{topology, slice};
    std::vector<std::span<const Arc>> arcs(database_->node_count);
    for (std::size_t local = 0; local < arcs.size(); ++local) {
        const NodeIndex node = database_->node(local);
        const NodeState* state = view.state(node);
        const NodeId node_id = view.history().nodes[node].id;
        ids_.push_back(node_id);
        // The overload bit of a pseudonode LSP means nothing (RFC 3787 §4).
        transit_.push_back(state != nullptr && (node_id.is_lan() || !state->overloaded(topology)) ? 1 : 0);
        arcs[local] = view.arcs(node);
    }
    for (Vertex from = 0; from < size(); ++from) {
        first_edge_.push_back(edges_.size());
        for (const Arc& arc : arcs[from]) {
            const Vertex to = vertex(arc.to);
            if (arc.metric != unusable_link_metric && filter.admits(id(from), *arc.link) &&
                comes_back(arc, arcs_to(arcs[to], database_->node(from)), id(to), filter)) {
                edges_.push_back({to, arc.metric, &arc});
            }
        }
    }
    first_edge_.push_back(edges_.size());
}

Graph::~Graph() = default;

Graph::Search Graph::search_from(Vertex source) const {
    if (!forward_) {
        forward_ = std::make_unique<Searchable>(*this, false);
    }
    return forward_->search(*this, source);
}

const std::vector<Cost>& Graph::costs_to(Vertex target) const {
    if (!backward_) {
        backward_ = std::make_unique<Searchable>(*this, true);
    }
    const auto [costs, added] = costs_to_.try_emplace(target);
    if (added) {
        costs->second = backward_->search(*this, target).costs;
    }
    return costs->second;
}

}  // namespace lsdbscope
