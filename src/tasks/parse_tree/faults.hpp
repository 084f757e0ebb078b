// Which nodes of a student's tree are to blame.
#pragma once

#include "notation/trees/tree_text.hpp"
#include "tasks/parses/goal.hpp"

namespace parsemark::parse_tree_task {

enum class Fault {
  none,
  no_rule,     ///< It and its children are no rule.
  unexpanded,  ///< A nonterminal as a leaf.
  dead_end,    ///< Its rule cannot lead to the input.
  label,       ///< Another symbol would mend both its rule and its parent's.
  misplaced,   ///< A child of its own belongs to its parent, or the other way round.
  unreadable,
};

struct NodeFault {
  Fault kind = Fault::none;
  std::optional<Symbol> symbol;  ///< As it was meant.
  std::optional<RuleId> rule;
  std::size_t parent = 0;
  std::size_t end = 0;  ///< Its subtree runs up to this node.
  /// For a wrong node with none above it: the leftmost derivation that should stand in its place.
  std::optional<RuleSequence> due;
};

struct TreeFaults {
  std::vector<NodeFault> nodes;
  bool wrong_root = false;
};

TreeFaults find_faults(const ParseGoal& goal, const WrittenTree& tree);

}  // namespace parsemark::parse_tree_task
