// Things about a grammar that its author most likely did not mean.
#pragma once

#include <optional>
#include <vector>

#include "base/error.hpp"
#include "grammar/first_follow.hpp"

namespace parsemark {

/// Set where the grammar has no sentence at all.
std::optional<Diagnostic> empty_language(const Grammar& grammar);

/// Unproductive, unreachable and cyclic nonterminals, repeated rules, symbols run together (aSb), misspelt
/// nonterminals, a start rule that is both written and added, and what the reader of the source warned of.
std::vector<Diagnostic> grammar_warnings(const GrammarSource& source, const Grammar& grammar, const FirstFollow& sets);

}  // namespace parsemark
