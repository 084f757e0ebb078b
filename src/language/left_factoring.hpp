// Left factoring (Aho, Lam, Sethi and Ullman, algorithm 4.21).
#pragma once

#include "language/rewriter.hpp"

namespace parsemark::forms {

void left_factor(Rewriter& rewriter);

/// Where an LL(1) conflict comes from a prefix that nonterminals hide, puts their bodies in and factors again. That
/// need not end, so it stops after a few rounds. The grammar has no left recursion.
void factor_hidden_prefixes(Rewriter& rewriter);

}  // namespace parsemark::forms
