// Marking a tree node by node. A node is wrong where it and its children are no rule, or where its rule is the first,
// in preorder, that keeps the leaves from spelling the input. What hangs under a wrong node is still marked.
#pragma once

#include "notation/trees/tree_text.hpp"
#include "tasks/parses/marked_parse.hpp"

namespace parsemark::parse_tree_task {

MarkedParse mark_tree(const ParseGoal& goal, const WrittenTree& tree, const Rubric& rubric);

/// The symbols of the leaves, without the nonterminals that may be empty. Empty where a leaf is no symbol.
std::optional<Symbols> leaves_of(const Grammar& grammar, const WrittenTree& tree);

}  // namespace parsemark::parse_tree_task
