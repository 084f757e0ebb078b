// The derivations in an answer: chains of sentential forms, and lists of rules or their numbers.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "notation/derivations/answer_lines.hpp"
#include "notation/derivations/form_text.hpp"
#include "notation/rule_numbering.hpp"
#include "parsing/derivation.hpp"

namespace parsemark {

struct WrittenForm {
  std::optional<Symbols> symbols;  ///< Empty where the text is not made of the grammar's symbols.
  std::string text;
  std::string remark;
  Place place;
};

struct ListedRule {
  std::optional<RuleId> rule;  ///< Empty where the grammar has none such.
  std::optional<int> number;   ///< Where it is given by number.
  std::string text;
  Place place;
};

/// Has either forms or rules.
struct WrittenDerivation {
  std::vector<WrittenForm> forms;  ///< In the order written, which may be that of reductions.
  std::vector<ListedRule> rules;
  Extent extent;
  std::optional<RuleNumbering> numbering;  ///< As it holds there; set by read_derivations.
  std::optional<DerivationOrder> title;    ///< The order that the words before it announce.
  bool lists_grammar = false;              ///< Every rule once: most likely the grammar, copied out.
  bool nested = false;                     ///< Rules that are indented under one another, as in a tree.
  bool sums_up = false;                    ///< It says that it leaves out steps: ⇒*, or an ellipsis.
  bool from_column = false;                ///< Read down one column of what may be a table.
  bool starts_before_arrow = false;        ///< So its first form is meant as the start.
  bool led_by_arrow = false;               ///< The start symbol is left out: "⇒ E + T".
  std::optional<Place> passed_over;        ///< A line in or after it that looks like a step, but was not read as one.

  bool is_chain() const { return forms.size() > 2; }
};

inline std::size_t parts_of(const WrittenDerivation& written) {
  return written.forms.size() + written.rules.size();
}

using NumberingAt = std::function<RuleNumbering(const Place&)>;

/// Lists of rules written out, lists of numbers, and chains, from the lines as written and from every way to cut them
/// into cells. The same lines may be read as more than one of these.
std::vector<WrittenDerivation> read_derivations(const FormReader& reader, const NumberingAt& numbering_at,
                                                std::span<const Block> blocks);

/// One form a line, each with the number of its rule.
std::vector<std::string> derivation_lines(const Grammar& grammar, const RuleSequence& rules, DerivationOrder order);

}  // namespace parsemark
