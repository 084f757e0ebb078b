// Chomsky's and Greibach's normal forms (Hopcroft and Ullman, sections 4.5 and 4.6), of a grammar with no ε-rules,
// unit rules or useless symbols.
#pragma once

#include "language/rewriter.hpp"

namespace parsemark::forms {

void to_chomsky_form(Rewriter& rewriter);
/// The grammar has no left recursion either.
void to_greibach_form(Rewriter& rewriter);

}  // namespace parsemark::forms
