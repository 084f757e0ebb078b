// The textbook's ways to rewrite a grammar into a required form, keeping its language.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "grammar/source.hpp"
#include "language/properties.hpp"

namespace parsemark {

struct Rewriting {
  enum class Step {
    substitute,  ///< An earlier nonterminal's bodies are put in, so that indirect left recursion becomes direct.
    remove_left_recursion,
    left_factor,
    remove_epsilon_rules,
    remove_unit_rules,
    remove_useless_symbols,
    new_start,
    name_terminals,
    split_bodies,
    lead_with_terminals,
  };

  Step step;
  std::string nonterminal;  ///< The one that it rewrites; empty where it concerns all.
  GrammarSource result;
};

/// Each step that changes something, in order: the last has the solution, and there are none where the grammar has the
/// properties already. Empty where these transformations do not reach them all within the limits on size.
std::optional<std::vector<Rewriting>> rewrite(const GrammarSource& source, std::span<const Property> properties);

}  // namespace parsemark
