// Trees drawn from the top down, in rows of labels with rows of / | \ between them. Lines are seldom drawn exactly, so
// each row is shared out among the nodes above it in the way that fits their rules, and then their positions, best.
#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>

#include "base/text.hpp"
#include "notation/trees/drawn_row.hpp"

namespace parsemark::tree_layout {
namespace {

/// In characters. Sharing out a row takes cubic time in its labels.
constexpr std::size_t widest_drawing = 400;
constexpr std::size_t most_in_a_row = 60;

class DrawingReader {
 public:
  explicit DrawingReader(const FormReader& reader) : reader_(reader), grammar_(reader.grammar()) {}

  void read(const AnswerLine& line) {
    if (line.text.size() > 3 * widest_drawing || line.heading) return parents_.clear();
    if (trim(line.text).empty()) {
      if (std::exchange(after_blank_, true)) parents_.clear();
      return;
    }
    DrawnRow row = drawn_row(reader_, line, after_strokes_);
    const bool set_apart = std::exchange(after_blank_, false);
    if (row.labels.empty()) {
      // A rule across the page.
      const bool is_done = std::ranges::all_of(parents_, [&](const Parent& parent) { return is_terminal(parent); });
      if ((set_apart || is_done) && row.passing.empty()) parents_.clear();
      after_strokes_ = true;
      return;
    }
    const bool attached = std::exchange(after_strokes_, row.has_strokes);
    const auto understood = static_cast<std::size_t>(std::ranges::count_if(
        row.labels, [](const DrawnLabel& label) { return label.node.symbol || label.node.epsilon; }));
    const bool of_symbols = understood > 0 && 3 * understood >= row.labels.size();
    if (row.labels.size() > most_in_a_row) return parents_.clear();
    if (!parents_.empty() && attached && (of_symbols || is_under_parents(row))) return attach(row);
    if (!parents_.empty() && (attached || (!set_apart && understood == row.labels.size())))
      forest_[parents_[0].tree].doubt = {WrittenTree::Doubt::Kind::left_over, line.place};
    parents_.clear();
    plant(row);
  }

  Forest finish() {
    for (WrittenTree& tree : forest_) {
      for (WrittenTree::Node& node : tree.nodes)
        std::erase_if(node.children, [&](std::size_t child) { return tree.nodes[child].text.empty(); });
    }
    return std::move(forest_);
  }

 private:
  /// Or the end of a branch that runs on past its siblings, whose node has no text until a label comes.
  struct Parent {
    std::size_t tree;
    std::size_t node;
    int column;
  };

  bool is_parent(const WrittenTree::Node& node) const { return node.symbol && !grammar_.is_terminal(*node.symbol); }
  const WrittenTree::Node& node_of(const Parent& parent) const { return forest_[parent.tree].nodes[parent.node]; }
  bool is_terminal(const Parent& parent) const { return node_of(parent).symbol && !is_parent(node_of(parent)); }

  /// Each label stands right under a node, as lexemes do under their terminals.
  bool is_under_parents(const DrawnRow& row) const {
    return std::ranges::all_of(row.labels, [&](const DrawnLabel& label) {
      return std::ranges::any_of(parents_,
                                 [&](const Parent& parent) { return std::abs(label.column - parent.column) <= 3; });
    });
  }

  /// Roots may have captions beside them.
  void plant(DrawnRow& row) {
    const auto is_leaf = [&](const DrawnLabel& label) {
      return label.node.symbol && !is_parent(label.node) && !is_digit(label.node.text[0]);
    };
    if (!row.passing.empty() || std::ranges::any_of(row.labels, is_leaf)) return;
    for (DrawnLabel& label : row.labels) {
      if (!is_parent(label.node)) continue;
      forest_.emplace_back();
      parents_.push_back({forest_.size() - 1, add_node(forest_.back(), 0, std::move(label.node)), label.column});
    }
  }

  /// The column of the stroke that carries it past this row.
  static std::optional<int> passage(const Parent& parent, const DrawnRow& row) {
    constexpr int reach = 6;
    const auto distance = [&](int column) { return std::abs(column - parent.column); };
    const auto nearest = std::ranges::min_element(row.passing, {}, distance);
    return nearest != row.passing.end() && distance(*nearest) <= reach ? std::optional(*nearest) : std::nullopt;
  }

  /// `no_rule` is what it costs to give a node children that none of its rules has.
  int misfit(const Parent& parent, std::span<const DrawnLabel> children, const DrawnRow& row, int no_rule) const {
    constexpr int childless = 12;
    const int offset =
        children.empty() ? 0 : std::abs((children.front().column + children.back().column) / 2 - parent.column);
    if (node_of(parent).text.empty() && children.size() > 1) return 200 * childless;
    if (children.empty() && passage(parent, row)) return 0;
    if (!node_of(parent).symbol) return children.empty() ? childless / 2 : offset;
    const Symbol head = *node_of(parent).symbol;
    if (grammar_.is_terminal(head)) {
      const bool lexeme = children.size() == 1 && (!children[0].node.symbol || children[0].node.symbol == head);
      if (!lexeme) return children.empty() ? 0 : 200 * childless;
      return childless + offset;
    }
    Symbols body;
    for (const DrawnLabel& child : children) {
      if (!child.node.epsilon && child.node.symbol != grammar_.end())
        body.push_back(child.node.symbol.value_or(grammar_.end()));
    }
    const int rule = rule_deriving(grammar_, head, body) ? 0 : no_rule;
    return rule + (children.empty() ? childless : offset);
  }

  /// For each parent, the first label that is its child; and last the number of labels.
  std::vector<std::size_t> share_out(const DrawnRow& row, int no_rule) const {
    struct Best {
      int misfit = std::numeric_limits<int>::max() / 2;
      std::size_t first = 0;
    };
    const std::size_t count = row.labels.size();
    std::vector<std::vector<Best>> best(parents_.size() + 1, std::vector<Best>(count + 1));
    best[0][0].misfit = 0;
    for (std::size_t p = 0; p < parents_.size(); ++p) {
      for (std::size_t end = 0; end <= count; ++end) {
        for (std::size_t first = end - std::min<std::size_t>(end, 12); first <= end; ++first) {
          const int total = best[p][first].misfit +
                            misfit(parents_[p], std::span(row.labels).subspan(first, end - first), row, no_rule);
          if (total < best[p + 1][end].misfit) best[p + 1][end] = {total, first};
        }
      }
    }
    std::vector<std::size_t> firsts(parents_.size() + 1, count);
    for (std::size_t p = parents_.size(); p > 0; --p) firsts[p - 1] = best[p][firsts[p]].first;
    return firsts;
  }

  /// Whether the positions alone say whose children the labels are.
  bool is_plain(const DrawnRow& row, const std::vector<std::size_t>& firsts) const {
    constexpr int slack = 10;
    for (std::size_t p = 0; p < parents_.size(); ++p) {
      if (firsts[p] == firsts[p + 1]) continue;
      if (parents_[p].column < row.labels[firsts[p]].column - slack ||
          parents_[p].column > row.labels[firsts[p + 1] - 1].column + slack)
        return parents_.size() == 1;
    }
    return row.passing.empty() && firsts == share_out(row, 0);
  }

  /// By parent. A stroke that carries no parent past the row is a long branch of the nearest that has children in it.
  std::vector<std::vector<DrawnLabel>> families_of(const DrawnRow& row, const std::vector<std::size_t>& firsts) const {
    std::vector<std::vector<DrawnLabel>> families;
    std::vector<int> branches = row.passing;
    std::vector<std::size_t> branching;
    for (std::size_t p = 0; p < parents_.size(); ++p) {
      families.emplace_back(row.labels.begin() + firsts[p], row.labels.begin() + firsts[p + 1]);
      if (const auto column = passage(parents_[p], row); column && families[p].empty()) std::erase(branches, *column);
      if (!families[p].empty() && is_parent(node_of(parents_[p]))) branching.push_back(p);
    }
    if (branching.empty()) return families;
    for (const int column : branches) {
      auto& family = families[std::ranges::min(branching, {},
                                               [&](std::size_t p) { return std::abs(parents_[p].column - column); })];
      family.insert(std::ranges::upper_bound(family, column, {}, &DrawnLabel::column),
                    DrawnLabel{{.place = row.labels[0].node.place}, column});
    }
    return families;
  }

  void attach(DrawnRow& row) {
    constexpr int no_rule = 24;
    const std::vector<std::size_t> firsts = share_out(row, no_rule);
    if (!is_plain(row, firsts)) {
      for (const Parent& parent : parents_)
        forest_[parent.tree].doubt = {WrittenTree::Doubt::Kind::drawing, row.labels[0].node.place};
    }
    std::vector<std::vector<DrawnLabel>> families = families_of(row, firsts);
    std::vector<Parent> next;
    for (std::size_t p = 0; p < parents_.size(); ++p) {
      const Parent& parent = parents_[p];
      WrittenTree& tree = forest_[parent.tree];
      if (const auto column = passage(parent, row); column && families[p].empty())
        next.push_back({parent.tree, parent.node, *column});
      for (DrawnLabel& label : families[p]) {
        const bool is_leaf = label.node.epsilon || is_terminal(parent);
        std::size_t node = parent.node;
        if (node_of(parent).text.empty()) {
          tree.extent.add(label.node.place);
          tree.nodes[node] = std::move(label.node);
        } else {
          node = add_node(tree, parent.node, std::move(label.node));
        }
        if (!is_leaf) next.push_back({parent.tree, node, label.column});
      }
    }
    next.resize(std::min(next.size(), 2 * most_in_a_row));
    parents_ = std::move(next);
  }

  const FormReader& reader_;
  const Grammar& grammar_;
  Forest forest_;
  std::vector<Parent> parents_;  ///< The nodes that may have children in the next row, left to right.
  bool after_strokes_ = false;
  bool after_blank_ = false;
};

}  // namespace

Forest read_drawn(const FormReader& reader, const AnswerLines& lines) {
  const auto has_stroke = [](const AnswerLine& line) { return is_stroke(without_spaces(line.text)); };
  if (std::ranges::none_of(lines, has_stroke)) return {};
  DrawingReader drawing(reader);
  for (const AnswerLine& line : lines) drawing.read(line);
  return drawing.finish();
}

}  // namespace parsemark::tree_layout
