#pragma once

#include "base/message.hpp"

namespace parsemark::ambiguity_task {

inline constexpr Phrase<1> question{
    "Show that the grammar is ambiguous: give two different parse trees, or two different leftmost derivations, of {}. "
    "Write a tree in square brackets or indented, and a derivation with ⇒ or => between its forms."};
inline constexpr Phrase<1> the_input{"The input is: {}"};
inline constexpr Phrase<0> any_sentence{"Any sentence with two different parse trees is right."};
inline constexpr Phrase<1> none_found{
    "No tree or derivation was found. Write two trees in brackets, as in [{0} …], or two derivations that start from "
    "{0}."};

inline constexpr Phrase<1> in_parse{"In the {} parse:"};
inline constexpr Phrase<0> only_one{"Only one parse is given."};
inline constexpr Phrase<0> same_tree{"Both parses have the same tree."};
inline constexpr Phrase<0> same_tree_reason{
    "A leftmost and a rightmost derivation of one tree, or one tree written twice, show no ambiguity."};
inline constexpr Phrase<0> two_trees_hint{"A grammar is ambiguous where one sentence has two different parse trees."};
inline constexpr Phrase<1> has_one_tree{"{} has only one parse tree."};
inline constexpr Phrase<0> sentence_is_unfit{"The sentence that you chose is not ambiguous."};
inline constexpr Phrase<0> no_sentence{"No parse ends in a sentence of the grammar."};
inline constexpr Phrase<0> sentence_hint{"Look for a sentence whose parts can be grouped, or derived, in two ways."};
inline constexpr Phrase<0> surplus{"Decide whether this flawed parse counts: two better ones beside it were marked."};
inline constexpr Phrase<0> unmarked_steps{"Decide what the parses earn: none ends in a sentence to mark it against."};
inline constexpr Phrase<1> too_long{"Decide what the parses earn: their sentence has more than {} tokens."};

}  // namespace parsemark::ambiguity_task
