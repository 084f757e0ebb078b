// Marking one written derivation, in whichever direction and notation it is.
#pragma once

#include "notation/derivations/derivation_text.hpp"
#include "tasks/parses/marked_parse.hpp"

namespace parsemark::derivation_task {

MarkedParse mark_derivation(const ParseGoal& goal, const Lexicon& lexicon, const WrittenDerivation& written,
                            DerivationOrder order, const Rubric& rubric);

/// Whether the reading is one of those that any text has: the grammar copied out, or a column of aligned text that
/// looks like a poor derivation.
bool is_accidental(const WrittenDerivation& written, const MarkedParse& parse);

/// The end at which most steps work, legal or not.
std::optional<DerivationOrder> order_shown(const Grammar& grammar, const std::vector<WrittenForm>& forms);

/// The form that it leads to, or that reductions start from. A list of rules has one if each applies in its turn.
std::optional<Symbols> end_of(const Grammar& grammar, const WrittenDerivation& written);

}  // namespace parsemark::derivation_task
