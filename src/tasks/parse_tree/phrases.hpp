#pragma once

#include "base/message.hpp"

namespace parsemark::parse_tree_task {

inline constexpr Phrase<0> how_to_write{
    "Give a parse tree of the input. Write each nonterminal in square brackets with its children after it, or one node "
    "a line "
    "with its children indented under it, or a table with the columns index, info, parent and sibling."};
inline constexpr Phrase<1> the_input{"The input is: {}"};
inline constexpr Phrase<0> one_of_several{"The input has other parse trees too, and any of them is right."};
inline constexpr Phrase<1> none_found{
    "No tree was found. Write it in brackets, as in [{} …], or with one node a line and its children indented under "
    "it."};

inline constexpr Phrase<2> node_is_wrong{"The children of node {}, {}, are not the right side of one of its rules."};
inline constexpr Phrase<1> no_such_rule{"The grammar has no rule {}."};
inline constexpr Phrase<1> terminal_with_children{"{} is a terminal, so it is a leaf."};
inline constexpr Phrase<0> rule_hint{"A node and its children, from left to right, must be the two sides of one rule."};

inline constexpr Phrase<0> left_unexpanded{"The tree is not finished: nonterminals are left as leaves."};
inline constexpr Phrase<1> is_a_leaf{"{} is a nonterminal that has no ε-rule, so it needs children."};
inline constexpr Phrase<1> cannot_vanish{"{} is left empty, and then the leaves cannot spell the input."};
inline constexpr Phrase<0> leaf_hint{"The leaves are terminals or ε, and from left to right they spell the input."};

inline constexpr Phrase<1> node_is_dead_end{"Node {} takes a rule that cannot lead to the input."};
inline constexpr Phrase<1> dead_end{"{} is a rule, but with it here the leaves cannot spell the input."};
inline constexpr Phrase<0> dead_end_hint{"Work out which part of the input this node must derive."};

inline constexpr Phrase<1> node_is_mislabelled{"Node {} has the wrong label."};
inline constexpr Phrase<1> label_fits{"Only {} fits both the node's parent and its children."};
inline constexpr Phrase<0> label_hint{"The label must fit the rule above the node and the rule below it."};

inline constexpr Phrase<2> child_is_misplaced{"A child hangs from the wrong one of nodes {} and {}."};
inline constexpr Phrase<1> other_half{"This is the other side of the mistake at node {}."};
inline constexpr Phrase<0> misplaced_hint{"Check where each subtree ends."};

inline constexpr Phrase<0> root_is_wrong{"The root is not the start symbol."};
inline constexpr Phrase<0> root_hint{"A parse tree has the start symbol at its root."};

inline constexpr Phrase<1> node_not_understood{"Node {} is no symbol of the grammar."};
inline constexpr Phrase<0> symbol_hint{"Each node is one terminal, one nonterminal or ε."};

inline constexpr Phrase<0> siblings_disagree{"The sibling column does not link the children in order."};
inline constexpr Phrase<0> sibling_hint{
    "The sibling is the neighbour with the same parent, on the same side throughout the table, or none at the end."};
inline constexpr Phrase<1> row_is_stray{"Node {} is not joined to the root."};
inline constexpr Phrase<0> parent_hint{"Every node but the root has the index of another row as its parent."};

inline constexpr Phrase<0> unclosed{"Decide where the brackets that are left open close: they were closed at the end."};
inline constexpr Phrase<0> left_over{"Decide whether this belongs to the tree, which was taken to end before it."};
inline constexpr Phrase<0> drawing{"Check which node each label hangs from: the drawing does not make it clear."};
inline constexpr Phrase<0> child_order{"The graph does not order this node's children: decide which order is meant."};
inline constexpr Phrase<0> shared_node{
    "Decide which of its two parents this node belongs to: its children were counted under the first."};

}  // namespace parsemark::parse_tree_task
