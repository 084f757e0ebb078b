// A rule as a student writes it: E → E + T, E->E+T, E ::= E + T.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "notation/lexicon.hpp"

namespace parsemark {

/// The two sides of an arrow, trimmed.
struct ArrowSides {
  std::string_view left;
  std::string_view right;
  bool weak;  ///< The arrow is : or = or :=, which are arrows only right after a head.
};

/// The length of the arrow that starts the text, or 0.
std::size_t strong_arrow_length(std::string_view text);
/// Likewise for : and = and :=.
std::size_t weak_arrow_length(std::string_view text);

/// Each of the first few places at which the text could have its arrow, leftmost first.
std::vector<ArrowSides> arrow_sides(std::string_view text);

struct WrittenRule {
  std::optional<RuleId> rule;   ///< Empty where the text looks like a rule, but the grammar has none such.
  std::optional<Symbol> head;   ///< Empty where the left side is no symbol.
  std::optional<Symbols> body;  ///< Empty where the right side cannot be cut into symbols.
};

/// Empty where the text has no arrow. A reading that is a rule of the grammar wins over any other. Brackets around the
/// rule and a full stop after it are let pass, and the added start rule may have any new name for its head.
std::optional<WrittenRule> read_rule(const Lexicon& lexicon, std::string_view text);

/// As read_rule, where words in any language may stand around it: "reduce by A → b", "按A→b归约".
std::optional<WrittenRule> find_rule(const Lexicon& lexicon, std::string_view text);

/// Whether the text can only mean ε after an arrow or beside other members, though elsewhere it may mark a blank.
bool may_mean_epsilon(const Lexicon& lexicon, std::string_view text);

/// The rule of `head` whose right side the text spells.
std::optional<RuleId> rule_with_body(const Lexicon& lexicon, Symbol head, std::string_view text);

}  // namespace parsemark
