// Ways to prove that the two start symbols have one language. False means only that no proof was found. Each throws
// OutOfSteps.
#pragma once

#include <set>
#include <utility>

#include "language/joint_grammar.hpp"

namespace parsemark::equivalence {

/// Pairs of nonterminals, one from each grammar and in both orders, that seem to have one language.
using Guesses = std::set<std::pair<std::size_t, std::size_t>>;

/// The rules are the same but for the names, and for nonterminals that repeat others.
bool proved_by_renaming(const JointGrammar& grammar, Steps& steps);
/// By finite automata over the terminals and the guessed nonterminals. A wrong guess does no harm.
bool proved_by_automata(const JointGrammar& grammar, const Guesses& guesses, Steps& steps);
/// By running the two predictive parsers side by side.
bool proved_by_prediction(const JointGrammar& grammar, Steps& steps);

}  // namespace parsemark::equivalence
