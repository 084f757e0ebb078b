// Whether two context-free grammars have one language. That is undecidable, so the answer is a shortest word that tells
// them apart, or a proof, or else how far the search for such a word went. Terminals are matched by name.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsemark {

/// Terminals by name, without the end marker.
using Word = std::vector<std::string>;

struct LanguageComparison {
  enum class Outcome { refuted, proved, sampled };
  enum class Proof { renaming, transformation, regular, ll1 };

  Outcome outcome = Outcome::sampled;
  Proof proof = Proof::renaming;  ///< Where it is proved.
  /// Where it is refuted: a shortest word of the first language that the second lacks, and the reverse. The shorter is
  /// a shortest of all, unless it was sampled and is longer than exhaustive_length + 1; the other may not have been
  /// found.
  std::optional<Word> missing;
  std::optional<Word> extra;
  std::size_t exhaustive_length = 0;  ///< All words up to this length were compared.
  std::size_t samples = 0;            ///< And this many longer ones.
  /// From 0 to 1: of the short words in either language, the share that is in both, averaged over their lengths.
  double nearness = 1;
};

/// Bounded by steps. Either grammar may have useless symbols, cycles or an empty language.
LanguageComparison compare_languages(const Grammar& first, const Grammar& second);

}  // namespace parsemark
