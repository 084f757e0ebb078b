#include "tasks/parse_tree/nodes.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "tasks/parse_tree/faults.hpp"
#include "tasks/parse_tree/phrases.hpp"
#include "tasks/parses/figure.hpp"

namespace parsemark::parse_tree_task {
namespace {

class NodeMarker {
 public:
  NodeMarker(const ParseGoal& goal, const WrittenTree& tree, const Rubric& rubric)
      : goal_(goal),
        grammar_(goal.grammar),
        tree_(tree),
        weight_(rubric.weights.node),
        faults_(find_faults(goal, tree)),
        cause_of_(tree.nodes.size()) {}

  MarkedParse mark() {
    result().row_noun = "node";
    result().reading = {.header = {"Node", "Symbol", "Children"}, .figures = {own_tree_figure(tree_)}};
    if (faults_.wrong_root) charge_root();
    if (!faults_.wrong_root && faults_.nodes[0].symbol != grammar_.start()) {
      parse_.rules.push_back(start_rule);
      ++right_;
    }
    for (std::size_t node = 0; node < tree_.nodes.size(); ++node) {
      if (node >= region_end_ && faults_.nodes[node].due) open_region(node, *faults_.nodes[node].due);
      mark_node(node);
      if (node + 1 == region_end_) close_region();
    }
    const std::size_t most = goal_.shortest.size() - std::min(goal_.shortest.size(), left_undone_);
    result().right = weight_ * static_cast<double>(std::min(right_, most));
    for (const WrittenTree::BadLink& link : tree_.bad_links) charge_link(link);
    return std::move(parse_);
  }

 private:
  TaskResult& result() { return parse_.result; }

  std::string children_text(std::size_t node) const {
    return join(tree_.nodes[node].children, " ", [&](std::size_t child) { return tree_.nodes[child].text; });
  }
  std::string rule_text(std::size_t node) const {
    const WrittenTree::Node& written = tree_.nodes[node];
    return written.children.empty() ? written.text : shorten(written.text + " → " + children_text(node), 200);
  }

  /// Under a wrong node, only the rules that were due there earn marks; it also answers for those that never come.
  void open_region(std::size_t node, const RuleSequence& due) {
    needed_ = NeededRules(due);
    region_end_ = faults_.nodes[node].end;
    region_finding_ = result().findings.size();
    region_skips_ = faults_.nodes[node].kind == Fault::no_rule;
  }
  void close_region() {
    std::size_t charged = result().findings.size() - region_finding_;
    // A node that skips a level is there; only the level is missing.
    if (charged > 0 && region_skips_) ++charged;
    left_undone_ += needed_.size();
    if (charged > 0 && needed_.size() > charged)
      result().findings[region_finding_].weight += weight_ * static_cast<double>(needed_.size() - charged);
  }

  void mark_node(std::size_t node) {
    const NodeFault& fault = faults_.nodes[node];
    const WrittenTree::Node& written = tree_.nodes[node];
    if (written.children.empty() && fault.kind == Fault::none && !fault.rule) return;
    result().reading.rows.push_back({written.name, written.text, shorten(children_text(node), 200)});
    if (fault.kind != Fault::none && !(node == 0 && faults_.wrong_root && fault.kind != Fault::unreadable))
      return charge(node, fault);
    if (!fault.rule) return;
    parse_.rules.push_back(*fault.rule);
    if (node >= region_end_ || needed_.take(*fault.rule)) ++right_;
  }

  Finding& add_finding(std::size_t node, Message reason, const Message& hint, std::size_t cause) {
    const WrittenTree::Node& written = tree_.nodes[node];
    cause_of_[node] = cause;
    result().reading.figures.front().node_marks[node] = Figure::Mark::wrong;
    Finding finding{.row = written.name,
                    .wrote = rule_text(node),
                    .reason = {std::move(reason)},
                    .hint = {hint},
                    .cause = cause,
                    .place = written.place,
                    .spot = Spot{std::max<std::size_t>(result().reading.rows.size(), 1) - 1},
                    .weight = weight_};
    if (const auto& due = faults_.nodes[node].due; due && !due->empty())
      finding.expected = spell(grammar_, due->front());
    return result().findings.emplace_back(std::move(finding));
  }

  Finding& add_mistake(std::size_t node, Message reason, const Message& hint, Message summary,
                       CauseCode code = CauseCode::wrong_step) {
    return add_finding(node, std::move(reason), hint, result().add_cause({code, {std::move(summary)}, {hint}}));
  }

  void charge_root() {
    open_region(0, goal_.shortest);
    Finding& finding = add_mistake(0, root_hint(), root_hint(), root_is_wrong());
    finding.wrote = tree_.nodes[0].text;
    finding.expected = spell(grammar_, goal_.shortest.front());
  }

  void charge_leaf(std::size_t node, Message reason) {
    if (!leaf_cause_) leaf_cause_ = result().add_cause({CauseCode::wrong_step, {left_unexpanded()}, {leaf_hint()}});
    add_finding(node, std::move(reason), leaf_hint(), *leaf_cause_).verdict = Verdict::missing;
  }

  void charge(std::size_t node, const NodeFault& fault) {
    const WrittenTree::Node& written = tree_.nodes[node];
    switch (fault.kind) {
      case Fault::none: break;
      case Fault::no_rule:
        add_mistake(
            node,
            grammar_.is_terminal(*fault.symbol) ? terminal_with_children(written.text) : no_such_rule(rule_text(node)),
            rule_hint(), node_is_wrong(written.name, written.text));
        break;
      case Fault::unexpanded: charge_leaf(node, is_a_leaf(written.text)); break;
      case Fault::dead_end:
        if (written.children.empty()) return charge_leaf(node, cannot_vanish(written.text));
        add_mistake(node, dead_end(spell(grammar_, *fault.rule)), dead_end_hint(), node_is_dead_end(written.name));
        break;
      case Fault::label: {
        const std::string label = spell(grammar_, *fault.symbol);
        Finding& finding =
            add_mistake(node, label_fits(label), label_hint(), node_is_mislabelled(written.name), CauseCode::slip);
        finding.wrote = written.text;
        finding.expected = label;
        break;
      }
      case Fault::misplaced: charge_misplaced(node, fault.parent); break;
      case Fault::unreadable: {
        Finding& finding =
            add_mistake(node, symbol_hint(), symbol_hint(), node_not_understood(written.name), CauseCode::slip);
        finding.wrote = written.text;
        finding.verdict = Verdict::unreadable;
        break;
      }
    }
  }

  void charge_misplaced(std::size_t node, std::size_t parent) {
    const std::size_t cause = cause_of_[parent];
    result().causes[cause] = {
        CauseCode::slip, {child_is_misplaced(tree_.nodes[parent].name, tree_.nodes[node].name)}, {misplaced_hint()}};
    add_finding(node, other_half(tree_.nodes[parent].name), misplaced_hint(), cause).verdict = Verdict::follow_through;
  }

  void charge_link(const WrittenTree::BadLink& link) {
    Finding finding{.row = link.row, .wrote = link.wrote, .place = link.place, .weight = weight_ / 2};
    if (link.column == WrittenTree::BadLink::Column::sibling) {
      if (!sibling_cause_)
        sibling_cause_ = result().add_cause({CauseCode::slip, {siblings_disagree()}, {sibling_hint()}});
      finding.column = "sibling";
      finding.expected = link.expected;
      finding.cause = sibling_cause_;
      finding.reason = finding.hint = {sibling_hint()};
    } else {
      finding.column = "parent";
      finding.cause = result().add_cause({CauseCode::slip, {row_is_stray(link.row)}, {parent_hint()}});
      finding.reason = finding.hint = {parent_hint()};
      // The node that lacks it as a child has been charged already.
      if (left_undone_ > 0) finding.weight = 0;
    }
    result().findings.push_back(std::move(finding));
  }

  const ParseGoal& goal_;
  const Grammar& grammar_;
  const WrittenTree& tree_;
  double weight_;
  TreeFaults faults_;
  std::vector<std::size_t> cause_of_;  ///< By node.
  MarkedParse parse_;
  std::size_t right_ = 0;
  std::size_t left_undone_ = 0;
  NeededRules needed_;
  std::size_t region_end_ = 0;
  std::size_t region_finding_ = 0;
  bool region_skips_ = false;
  std::optional<std::size_t> leaf_cause_;
  std::optional<std::size_t> sibling_cause_;
};

/// Sets what a tree shows whatever its goal.
void measure_tree(const Grammar& grammar, const WrittenTree& tree, MarkedParse& parse) {
  double understood = 0;
  double branches = 0;
  double sound = 0;
  for (const WrittenTree::Node& node : tree.nodes) {
    understood += node.symbol || node.epsilon ? 1 : 0;
    if (node.children.empty()) continue;
    ++branches;
    Symbols body;
    for (const std::size_t child : node.children) {
      if (!tree.nodes[child].epsilon) body.push_back(tree.nodes[child].symbol.value_or(grammar.end()));
    }
    sound += node.symbol && rule_deriving(grammar, *node.symbol, body) ? 1 : 0;
  }
  parse.extent = tree.extent;
  parse.end = leaves_of(grammar, tree);
  parse.understood = understood / static_cast<double>(tree.nodes.size());
  parse.sound = sound / branches;
  parse.size = static_cast<std::size_t>(understood) - 1;
}

}  // namespace

MarkedParse mark_tree(const ParseGoal& goal, const WrittenTree& tree, const Rubric& rubric) {
  MarkedParse parse = NodeMarker(goal, tree, rubric).mark();
  if (tree.doubt) {
    const std::array messages{unclosed(), left_over(), drawing(), shared_node(), child_order()};
    parse.result.doubts.push_back({messages[static_cast<std::size_t>(tree.doubt->kind)], tree.doubt->place});
  }
  parse.share = share_earned(parse.result, rubric);
  measure_tree(goal.grammar, tree, parse);
  return parse;
}

std::optional<Symbols> leaves_of(const Grammar& grammar, const WrittenTree& tree) {
  Symbols leaves;
  for (const WrittenTree::Node& node : tree.nodes) {
    if (!node.children.empty() || node.epsilon) continue;
    if (!node.symbol) return std::nullopt;
    if (!rule_deriving(grammar, *node.symbol, {})) leaves.push_back(*node.symbol);
  }
  return leaves;
}

}  // namespace parsemark::parse_tree_task
