// The forms that a grammar may be required to have, and the rules that break each.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsemark {

enum class Property {
  no_left_recursion,
  left_factored,
  ll1,
  lr0,
  slr,
  lalr,
  lr1,
  unambiguous,
  cnf,
  gnf,
  no_epsilon_rules,
  no_unit_rules,
  no_useless_symbols,
};

inline constexpr auto property_keys = std::to_array<std::string_view>(
    {"no_left_recursion", "left_factored", "ll1", "lr0", "slr", "lalr", "lr1", "unambiguous", "cnf", "gnf",
     "no_epsilon_rules", "no_unit_rules", "no_useless_symbols"});

/// Why a grammar lacks a property.
struct Breach {
  /// A left-recursive cycle in order, the bodies with a common prefix, the rules in a conflict, or those of a wrong
  /// form.
  std::vector<RuleId> rules;
  /// The common prefix, the terminal of the conflict, a sentence with two trees, or the useless symbols.
  Symbols symbols;
  bool undecided = false;  ///< The grammar is too large to tell within the limit on steps.
};

/// Empty where the grammar has the property. For `unambiguous`, also where no sentence with two trees was found.
std::optional<Breach> breach_of(Property property, const Grammar& grammar);

}  // namespace parsemark
