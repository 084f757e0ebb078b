#include "tasks/parses/figure.hpp"

#include "base/unicode.hpp"

namespace parsemark {
namespace {

std::shared_ptr<const Diagram> if_drawable(Diagram diagram) {
  constexpr std::size_t most_nodes = 400;
  return diagram.nodes.size() > most_nodes ? nullptr : std::make_shared<const Diagram>(std::move(diagram));
}

}  // namespace

Figure tree_figure(const Grammar& grammar, const ParseTree& tree, std::string caption) {
  Diagram diagram{.kind = Diagram::Kind::tree};
  for (const ParseTree::Node& node : tree.nodes) diagram.nodes.push_back({grammar.name(node.symbol)});
  const auto add_leaf = [&](std::size_t parent, const std::string& label) {
    diagram.edges.push_back({parent, diagram.nodes.size()});
    diagram.nodes.push_back({label});
  };
  for (std::size_t node = 0; node < tree.nodes.size(); ++node) {
    for (const std::size_t child : tree.nodes[node].children) diagram.edges.push_back({node, child});
    if (tree.nodes[node].rule && tree.nodes[node].children.empty()) add_leaf(node, "ε");
  }
  if (derives_end_marker(grammar)) add_leaf(0, grammar.name(grammar.end()));
  return {.caption = std::move(caption), .diagram = if_drawable(std::move(diagram))};
}

void add_tree(const Grammar& grammar, const RuleSequence& rules, std::string caption, Sheet& sheet) {
  const ParseTree tree = tree_of(grammar, rules, DerivationOrder::leftmost);
  for (std::string& line : bracketed_lines(grammar, tree)) sheet.add_line(std::move(line));
  sheet.figures.push_back(tree_figure(grammar, tree, std::move(caption)));
}

Figure own_tree_figure(const WrittenTree& tree) {
  Diagram diagram{.kind = Diagram::Kind::tree};
  for (std::size_t node = 0; node < tree.nodes.size(); ++node) {
    diagram.nodes.push_back({shorten(tree.nodes[node].text, 30)});
    for (const std::size_t child : tree.nodes[node].children) diagram.edges.push_back({node, child});
  }
  return {.caption = "Your tree",
          .diagram = if_drawable(std::move(diagram)),
          .node_marks = std::vector<Figure::Mark>(tree.nodes.size()),
          .reveals = false};
}

}  // namespace parsemark
