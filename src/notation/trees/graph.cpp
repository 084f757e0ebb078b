// Trees as a DOT, Mermaid or TikZ graph. Children stand as they are drawn. Where that is not known, their order is
// tried as the edges and as the nodes are written, and as the grammar would have it.
#include <algorithm>
#include <unordered_map>

#include "base/text.hpp"
#include "notation/trees/layouts.hpp"

namespace parsemark::tree_layout {
namespace {

using Successors = std::vector<std::vector<std::size_t>>;

WrittenTree::Node graph_node(const FormReader& reader, const Block& block, const Graph::Node& node) {
  Place place = block.place();
  place.line = node.line;
  if (!node.label.empty()) return labelled_node(reader, join(node.label, " "), place);
  // Names must differ, so nodes with one symbol are numbered: E1, id_2.
  WrittenTree::Node named = labelled_node(reader, node.name, place);
  const std::string_view stem = std::string_view(node.name).substr(0, node.name.find_last_not_of("0123456789_") + 1);
  return named.symbol || stem.empty() ? named : labelled_node(reader, stem, place);
}

Forest forest_of(const std::vector<WrittenTree::Node>& nodes, const Successors& children) {
  std::vector<bool> has_parent(nodes.size());
  for (const auto& family : children) {
    for (const std::size_t child : family) has_parent[child] = true;
  }
  Forest forest;
  std::vector<bool> expanded(nodes.size());
  for (std::size_t root = 0; root < nodes.size(); ++root) {
    if (has_parent[root]) continue;
    WrittenTree& tree = forest.emplace_back();
    for (std::vector<std::pair<std::size_t, std::size_t>> stack{{root, 0}}; !stack.empty();) {
      const auto [node, parent] = stack.back();
      stack.pop_back();
      const std::size_t added = add_node(tree, parent, nodes[node]);
      // One node may stand for every leaf of its kind.
      if (expanded[node] && !children[node].empty())
        tree.doubt = {WrittenTree::Doubt::Kind::shared_node, nodes[node].place};
      if (expanded[node]) continue;
      expanded[node] = true;
      for (std::size_t i = children[node].size(); i-- > 0;) stack.emplace_back(children[node][i], added);
    }
  }
  return forest;
}

/// Empty unless all brothers are known to stand apart.
std::optional<Successors> left_to_right(const Graph& graph, Successors children) {
  const auto x_of = [&](std::size_t node) { return graph.nodes[node].x; };
  for (auto& family : children) {
    std::ranges::sort(family, {}, x_of);
    if (family.size() > 1 && (!x_of(family[0]) || std::ranges::adjacent_find(family, {}, x_of) != family.end()))
      return std::nullopt;
  }
  return children;
}

}  // namespace

std::vector<Forest> read_graph(const FormReader& reader, const Block& block, const Symbols* sentence) {
  std::vector<WrittenTree::Node> nodes;
  std::unordered_map<std::string_view, std::size_t> position;
  for (const Graph::Node& node : block.graph.nodes) {
    position.try_emplace(node.name, nodes.size());
    nodes.push_back(graph_node(reader, block, node));
  }
  Successors down(nodes.size());
  Successors up(nodes.size());
  for (const Graph::Edge& edge : block.graph.edges) {
    if (!position.contains(edge.from) || !position.contains(edge.to)) continue;
    down[position[edge.from]].push_back(position[edge.to]);
    up[position[edge.to]].push_back(position[edge.from]);
  }
  // Edges that point to the parent leave no node with two.
  const bool upwards = std::ranges::all_of(down, [](const auto& targets) { return targets.size() < 2; });
  std::vector<Forest> forests;
  const auto add_readings = [&](Successors children) {
    if (const auto drawn = left_to_right(block.graph, children)) return forests.push_back(forest_of(nodes, *drawn));
    Forest by_edges = forests.emplace_back(forest_of(nodes, children));
    for (auto& family : children) std::ranges::sort(family);
    forests.push_back(forest_of(nodes, children));
    for (WrittenTree& tree : by_edges) order_children(reader.grammar(), sentence, tree);
    forests.push_back(std::move(by_edges));
  };
  add_readings(std::move(down));
  if (upwards) add_readings(std::move(up));
  return forests;
}

}  // namespace parsemark::tree_layout
