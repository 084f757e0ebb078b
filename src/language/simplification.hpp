// Removing ε-rules, unit rules and useless symbols (Hopcroft, Motwani and Ullman, section 7.1).
#pragma once

#include "language/rewriter.hpp"

namespace parsemark::forms {

/// Where the language has ε, the start symbol keeps an ε-rule, and is a new one if the old is in a body.
void remove_epsilon_rules(Rewriter& rewriter);
void remove_unit_rules(Rewriter& rewriter);
void remove_useless_symbols(Rewriter& rewriter);

}  // namespace parsemark::forms
