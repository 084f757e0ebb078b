// Removing left recursion (Aho, Lam, Sethi and Ullman, algorithm 4.19).
#pragma once

#include "language/rewriter.hpp"

namespace parsemark::forms {

/// What A → A α | β becomes.
enum class Tail {
  with_epsilon,     ///< A → β A' and A' → α A' | ε
  without_epsilon,  ///< A → β | β A' and A' → α | α A'
};

/// The algorithm is sure to work only without ε-rules and cycles, so those are removed first where it fails.
void remove_left_recursion(Rewriter& rewriter, Tail tail);

}  // namespace parsemark::forms
