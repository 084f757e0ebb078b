// Lines joined into chains of sentential forms. Where a piece of text can be read in several ways, the one that is a
// step away from the form before it wins.
#pragma once

#include "notation/derivations/derivation_text.hpp"

namespace parsemark {

/// `skipped` is by line.
std::vector<WrittenDerivation> read_chains(const FormReader& reader, const AnswerLines& lines,
                                           const std::vector<bool>& skipped);

}  // namespace parsemark
