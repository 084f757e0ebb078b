// Trees as figures.
#pragma once

#include <string>

#include "grading/sheet.hpp"
#include "notation/trees/tree_text.hpp"

namespace parsemark {

/// A solution's tree, with ε under each node that has an ε-rule. Its diagram is null where it is too large to draw.
Figure tree_figure(const Grammar& grammar, const ParseTree& tree, std::string caption);
/// Adds the tree of a leftmost derivation to a solution, as lines and as a figure.
void add_tree(const Grammar& grammar, const RuleSequence& rules, std::string caption, Sheet& sheet);
/// A student's own tree, with no node marked yet.
Figure own_tree_figure(const WrittenTree& tree);

}  // namespace parsemark
