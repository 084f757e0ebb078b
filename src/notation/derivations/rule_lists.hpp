// A derivation given by its rules: "1 2 4 6", "S1 a S2 c", or the rules written out.
#pragma once

#include "notation/derivations/derivation_text.hpp"

namespace parsemark {

std::vector<WrittenDerivation> read_number_lists(const FormReader& reader, const NumberingAt& numbering_at,
                                                 const AnswerLines& lines);

struct RuleLists {
  std::vector<WrittenDerivation> lists;
  std::vector<bool> copies_grammar;  ///< By line.
};

RuleLists read_rule_lists(const FormReader& reader, const AnswerLines& lines);

}  // namespace parsemark
