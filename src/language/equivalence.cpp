// Compares the short words, tries the proofs, compares longer words while the steps last, and samples beyond them.
#include "language/equivalence.hpp"

#include <algorithm>

#include "language/proofs.hpp"
#include "language/sampling.hpp"
#include "language/word_sets.hpp"

namespace parsemark {
namespace equivalence {
namespace {

constexpr std::size_t short_length = 10;
constexpr std::size_t longest_compared = 40;
constexpr std::size_t lengths_after_refutation = 3;
constexpr std::size_t samples_per_length = 8;
constexpr std::size_t steps_for_words = 300'000;
constexpr std::size_t steps_for_proof = 500'000;
constexpr std::size_t steps_for_samples = 10'000'000;

/// False also where the steps run out.
template <class Search>
bool succeeds(std::size_t most_steps, const Search& search) {
  try {
    Steps steps(most_steps);
    return search(steps);
  } catch (const OutOfSteps&) {
    return false;
  }
}

class Comparison {
 public:
  explicit Comparison(JointGrammar grammar) : grammar_(std::move(grammar)) {}

  LanguageComparison run() {
    if (prove(Proof::renaming, [&](Steps& steps) { return proved_by_renaming(grammar_, steps); })) return result_;
    compare_empty_word();
    succeeds(steps_for_words * 2, [&](Steps& steps) {
      binary_ = binary_form(grammar_, steps);
      return true;
    });
    if (binary_.size() == 0) return result_;
    succeeds(steps_for_words, [&](Steps& steps) { return compare_words(steps); });
    if (!decided()) succeeds(steps_for_samples, [&](Steps& steps) { return sample(steps); });
    return result_;
  }

 private:
  using Outcome = LanguageComparison::Outcome;
  using Proof = LanguageComparison::Proof;

  bool decided() const { return result_.outcome != Outcome::sampled; }

  template <class Search>
  bool prove(Proof proof, const Search& search) {
    if (!succeeds(steps_for_proof, search)) return false;
    result_.outcome = Outcome::proved;
    result_.proof = proof;
    return true;
  }

  /// The word is in the language of this side only.
  void refute(std::size_t side, const Form& word) {
    std::optional<Word>& witness = side == 0 ? result_.missing : result_.extra;
    if (witness) return;
    if (!decided()) last_length_ = std::max(short_length, word.size() + lengths_after_refutation);
    result_.outcome = Outcome::refuted;
    Word& names = witness.emplace();
    for (const std::size_t terminal : word) names.push_back(grammar_.alphabet[terminal]);
  }

  void add_share(double share) { result_.nearness += (share - result_.nearness) / static_cast<double>(++shares_); }

  void compare_empty_word() {
    const bool first = grammar_.nullable[grammar_.starts[0]];
    const bool second = grammar_.nullable[grammar_.starts[1]];
    if (first || second) add_share(first == second ? 1 : 0);
    if (first != second) refute(first ? 0 : 1, {});
  }

  void compare_next_length(WordSets& sets) {
    sets.lengthen();
    const std::size_t length = sets.longest();
    const std::array own{sets.words(grammar_.starts[0], length), sets.words(grammar_.starts[1], length)};
    const WordSets::Set either = sets.unite(own[0], own[1]);
    result_.exhaustive_length = length;
    if (either == WordSets::no_words) return;
    add_share(std::clamp((sets.count(own[0]) + sets.count(own[1])) / sets.count(either) - 1, 0.0, 1.0));
    for (const std::size_t side : {0U, 1U}) {
      if (either != own[1 - side]) refute(side, sets.first_beyond(either, own[1 - side]));
    }
  }

  bool compare_words(Steps& steps) {
    WordSets sets(binary_, steps);
    try {
      while (sets.longest() < short_length) compare_next_length(sets);
    } catch (const OutOfSteps&) {
      return decided() || find_proof(sets);
    }
    if (!decided() && find_proof(sets)) return true;
    while (sets.longest() < last_length_) compare_next_length(sets);
    return decided();
  }

  static Guesses guess(const JointGrammar& grammar, const WordSets& sets, Steps& steps) {
    std::map<Form, Form> alike;
    Guesses guesses;
    for (std::size_t symbol = 0; symbol < grammar.size(); ++symbol) {
      if (grammar.bodies[symbol].empty()) continue;
      Form key{grammar.nullable[symbol] ? 1U : 0U};
      for (std::size_t length = 1; length <= sets.longest(); ++length) key.push_back(sets.words(symbol, length));
      for (const std::size_t other : alike[key]) {
        steps.take();
        if (grammar.side[other] != grammar.side[symbol]) guesses.insert({{symbol, other}, {other, symbol}});
      }
      alike[key].push_back(symbol);
    }
    return guesses;
  }

  /// The empty word has been compared, so a proof for the binary form will do.
  bool find_proof(const WordSets& sets) {
    const auto by_induction = [&](const JointGrammar& form) {
      return prove(Proof::transformation,
                   [&](Steps& steps) { return proved_by_automata(form, guess(form, sets, steps), steps); });
    };
    return prove(Proof::regular, [&](Steps& steps) { return proved_by_automata(grammar_, {}, steps); }) ||
           by_induction(grammar_) ||
           prove(Proof::ll1, [&](Steps& steps) { return proved_by_prediction(grammar_, steps); }) ||
           prove(Proof::transformation, [&](Steps& steps) { return proved_by_renaming(binary_, steps); }) ||
           by_induction(binary_);
  }

  /// By rising length, so that a word that tells the languages apart is the shortest of those drawn.
  bool sample(Steps& steps) {
    Sampler sampler(binary_, steps);
    for (std::size_t length = result_.exhaustive_length + 1; length <= Sampler::longest; ++length) {
      for (std::size_t turn = 0; turn < samples_per_length; ++turn) {
        const std::size_t side = turn % 2;
        if (!sampler.has_words(binary_.starts[side], length)) continue;
        const Form word = sampler.draw(binary_.starts[side], length);
        const bool shared = sampler.derives(binary_.starts[1 - side], word);
        ++result_.samples;
        if (shared) continue;
        refute(side, word);
        add_share(0);
        return true;
      }
    }
    return false;
  }

  JointGrammar grammar_;
  JointGrammar binary_;
  LanguageComparison result_;
  std::size_t last_length_ = longest_compared;
  std::size_t shares_ = 0;
};

}  // namespace
}  // namespace equivalence

LanguageComparison compare_languages(const Grammar& first, const Grammar& second) {
  return equivalence::Comparison(equivalence::join(first, second)).run();
}

}  // namespace parsemark
