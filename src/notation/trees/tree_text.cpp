#include "notation/trees/tree_text.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "notation/trees/layouts.hpp"

namespace parsemark {
namespace tree_layout {

WrittenTree::Node labelled_node(const FormReader& reader, std::string_view text, const Place& place) {
  WrittenTree::Node node{.text = std::string(trim(text)), .symbol = reader.label(text), .place = place};
  // S(ε) is a node with its ε-rule.
  if (const std::size_t open = text.find('(');
      !node.symbol && open != std::string_view::npos && text.ends_with(')') &&
      reader.is_nonterminal(text.substr(0, open)) &&
      reader.lexicon().is_epsilon(text.substr(open + 1, text.size() - open - 2)))
    node.symbol = reader.label(text.substr(0, open));
  if (text.size() > 2 && text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  node.epsilon = !node.symbol && reader.lexicon().is_epsilon(text);
  return node;
}

std::string_view without_comment(const FormReader& reader, std::string_view line) {
  for (const std::string_view mark : {" # ", " // ", " <- ", " <-- ", " ← "}) {
    const std::size_t at = line.find(mark);
    if (at != std::string_view::npos && !reader.grammar().find(trim(mark)) &&
        line.substr(0, at).find_first_not_of(" \t/|\\") != std::string_view::npos)
      line = line.substr(0, at);
  }
  return line;
}

std::vector<WrittenTree::Node> nodes_spelt_by(const FormReader& reader, std::string_view text, const Place& place) {
  std::vector<WrittenTree::Node> nodes;
  for (const Symbol symbol : reader.form(text).value_or(Symbols()))
    nodes.push_back({.text = reader.grammar().name(symbol), .symbol = symbol, .place = place});
  return nodes;
}

std::size_t add_node(WrittenTree& tree, std::size_t parent, WrittenTree::Node node) {
  if (!tree.nodes.empty()) tree.nodes[parent].children.push_back(tree.nodes.size());
  tree.extent.add(node.place);
  tree.nodes.push_back(std::move(node));
  return tree.nodes.size() - 1;
}

}  // namespace tree_layout

namespace {

/// The children that are part of the parse tree.
std::vector<std::size_t> proper_children(const Grammar& grammar, const WrittenTree& tree, std::size_t parent) {
  const WrittenTree::Node& node = tree.nodes[parent];
  std::vector<std::size_t> children = node.children;
  std::erase_if(children, [&](std::size_t child) { return tree.nodes[child].symbol == grammar.end(); });
  if (children.size() != 1 || !node.symbol || !grammar.is_terminal(*node.symbol)) return children;
  const WrittenTree::Node& child = tree.nodes[children[0]];
  const bool lexeme = child.children.empty() && (!child.symbol || child.symbol == node.symbol);
  return lexeme ? std::vector<std::size_t>() : children;
}

void put_in_preorder(const Grammar& grammar, WrittenTree& tree) {
  std::size_t root = 0;
  if (grammar.start_rule_added() && tree.nodes[0].symbol == grammar.rule(start_rule).head) {
    if (const auto children = proper_children(grammar, tree, 0); children.size() == 1) root = children[0];
  }
  WrittenTree ordered;
  for (std::vector<std::pair<std::size_t, std::size_t>> stack{{root, 0}}; !stack.empty();) {
    const auto [index, parent] = stack.back();
    stack.pop_back();
    const std::vector<std::size_t> children = proper_children(grammar, tree, index);
    WrittenTree::Node node = std::move(tree.nodes[index]);
    node.children.clear();
    if (node.name.empty()) node.name = std::to_string(ordered.nodes.size() + 1);
    const std::size_t added = tree_layout::add_node(ordered, parent, std::move(node));
    for (std::size_t i = children.size(); i-- > 0;) stack.emplace_back(children[i], added);
  }
  tree.nodes = std::move(ordered.nodes);
}

/// Prose has brackets and indented words too.
bool is_meant_as_a_tree(const Grammar& grammar, const WrittenTree& tree) {
  const auto understood =
      std::ranges::count_if(tree.nodes, [](const auto& node) { return node.symbol || node.epsilon; });
  const auto branches = std::ranges::count_if(tree.nodes, [](const auto& node) { return !node.children.empty(); });
  return 2 * static_cast<std::size_t>(understood) > tree.nodes.size() &&
         branches >= (tree.nodes[0].symbol == grammar.start() ? 1 : 2);
}

std::string bracketed_label(const Grammar& grammar, Symbol symbol, bool starts_line) {
  std::string text = spell(grammar, symbol);
  // At the start of a line, punctuation could be taken for a bullet or a comment.
  const bool risky = text.find_first_of("[]") != std::string::npos || (starts_line && !is_alphanumeric(text[0]));
  if (!risky || !grammar.is_terminal(symbol) || text != grammar.name(symbol)) return text;
  return contains(text, "'") ? '"' + text + '"' : "'" + text + "'";
}

}  // namespace

std::vector<WrittenTree> read_trees(const FormReader& reader, std::span<const Block> blocks, const Symbols* sentence) {
  using namespace tree_layout;
  const AnswerLines lines = lines_as_written(blocks);
  std::vector<Forest> forests = read_bracketed(reader, lines);
  const auto add = [&](std::vector<Forest> more) { std::ranges::move(more, std::back_inserter(forests)); };
  forests.push_back(read_indented(reader, lines));
  forests.push_back(read_drawn(reader, lines));
  add(read_node_tables(reader, lines));
  for (const Block& block : blocks) {
    if (block.kind == Block::Kind::graph) add(read_graph(reader, block, sentence));
  }
  for (const AnswerLines& cells : lines_by_cells(blocks)) {
    forests.push_back(read_indented(reader, cells));
    add(read_node_tables(reader, cells));
  }

  std::vector<WrittenTree> trees;
  for (std::size_t reading = 0; reading < forests.size(); ++reading) {
    for (WrittenTree& tree : forests[reading]) {
      put_in_preorder(reader.grammar(), tree);
      tree.extent.reading = reading;
      tree.extent.fill();
      if (is_meant_as_a_tree(reader.grammar(), tree)) trees.push_back(std::move(tree));
    }
  }
  return trees;
}

std::vector<std::string> bracketed_lines(const Grammar& grammar, const ParseTree& tree) {
  constexpr std::size_t widest_subtree = 60;
  constexpr std::size_t deepest_indent = 40;
  std::vector<std::size_t> width(tree.nodes.size());
  for (std::size_t node = tree.nodes.size(); node-- > 0;) {
    width[node] = grammar.name(tree.nodes[node].symbol).size() + (tree.nodes[node].rule ? 3 : 1);
    for (const std::size_t child : tree.nodes[node].children) width[node] += width[child];
  }
  struct Visit {
    std::size_t node;
    std::size_t depth;
    bool starts_line;
    bool closes = false;
  };
  std::vector<std::string> lines;
  for (std::vector<Visit> stack{{0, 0, true}}; !stack.empty();) {
    const Visit visit = stack.back();
    const ParseTree::Node& node = tree.nodes[visit.node];
    stack.pop_back();
    if (visit.closes) {
      if (visit.node == 0 && derives_end_marker(grammar)) lines.back() += " " + spell(grammar, grammar.end());
      lines.back() += "]";
      continue;
    }
    if (visit.starts_line) lines.emplace_back(2 * std::min(visit.depth, deepest_indent), ' ');
    lines.back().append(visit.starts_line ? "" : " ").append(node.rule ? "[" : "");
    lines.back() += bracketed_label(grammar, node.symbol, visit.starts_line);
    if (!node.rule) continue;
    if (node.children.empty()) lines.back() += " ε";
    stack.push_back({.node = visit.node, .closes = true});
    for (std::size_t i = node.children.size(); i-- > 0;) {
      stack.push_back({node.children[i], visit.depth + 1, width[visit.node] > widest_subtree});
    }
  }
  return lines;
}

}  // namespace parsemark
