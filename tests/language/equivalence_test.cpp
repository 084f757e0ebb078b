#include "language/equivalence.hpp"

#include <algorithm>
#include <set>

#include "language/proofs.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"

namespace parsemark::testing {
namespace {

using LanguageOutcome = LanguageComparison::Outcome;

std::set<Word> joined_words(const std::set<Word>& fronts, const std::set<Word>& backs, std::size_t longest) {
  std::set<Word> words;
  for (const Word& front : fronts) {
    for (const Word& back : backs) {
      if (front.size() + back.size() > longest) continue;
      Word word = front;
      word.insert(word.end(), back.begin(), back.end());
      words.insert(word);
    }
  }
  return words;
}

/// By the definition: every rule is applied until no word is new.
std::set<Word> slow_language(const Grammar& grammar, std::size_t longest) {
  IdVector<Symbol, std::set<Word>> words(grammar.symbols().size());
  for (const Symbol terminal : grammar.terminals()) words[terminal].insert(Word{grammar.name(terminal)});
  for (bool grew = true; grew;) {
    grew = false;
    for (const RuleId id : grammar.written_rules()) {
      std::set<Word> made{Word{}};
      for (const Symbol symbol : grammar.rule(id).body) made = joined_words(made, words[symbol], longest);
      for (const Word& word : made) grew = words[grammar.rule(id).head].insert(word).second || grew;
    }
  }
  return words[grammar.start()];
}

/// Every proof is tried, with every pair of nonterminals as a guess.
bool some_proof_holds(const equivalence::JointGrammar& joint) {
  equivalence::Guesses guesses;
  for (std::size_t one = joint.alphabet.size(); one < joint.size(); ++one) {
    for (std::size_t other = joint.alphabet.size(); other < joint.size(); ++other) {
      if (joint.side[one] != joint.side[other]) guesses.emplace(one, other);
    }
  }
  equivalence::Steps steps(50'000);
  try {
    return proved_by_renaming(joint, steps) || proved_by_automata(joint, {}, steps) ||
           proved_by_automata(joint, guesses, steps) || proved_by_prediction(joint, steps);
  } catch (const equivalence::OutOfSteps&) {
    return false;
  }
}

TEST_CASE("languages that differ get a shortest word and no proof") {
  Random random(13);
  int refuted = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string text = random_grammar(random);
    const std::string more =
        text + "\nS -> " + random.pick<std::string>({"S S", "a S", "S b", "a S b", "ε", "a b"}) + "\n";
    const Grammar first = bnf(more);
    const Grammar second = bnf(round % 4 == 0 ? random_grammar(random) : text);
    INFO(more);
    const std::set<Word> ones = slow_language(first, 4);
    const std::set<Word> others = slow_language(second, 4);
    std::vector<Word> apart;
    std::ranges::set_symmetric_difference(ones, others, std::back_inserter(apart));
    if (apart.empty()) continue;
    ++refuted;
    CHECK_FALSE(some_proof_holds(equivalence::join(first, second)));
    const LanguageComparison result = compare_languages(first, second);
    REQUIRE(result.outcome == LanguageOutcome::refuted);
    CHECK(result.nearness < 1);
    for (const Word& word : apart) {
      const Word witness = (ones.contains(word) ? result.missing : result.extra).value_or(Word(9));
      REQUIRE(witness.size() <= word.size());
      REQUIRE(ones.contains(witness) == ones.contains(word));
      REQUIRE(others.contains(witness) == others.contains(word));
    }
  }
  CHECK(refuted > 20);
}

TEST_CASE("the textbook's rewritings are proved to keep the language") {
  const std::vector<std::pair<std::string_view, std::string_view>> pairs{
      {"S -> a S b | ε", "X -> ε | a X b"},
      {"S -> S a | b", "S -> b R\nR -> a R | ε"},
      {expressions, "E -> T X\nX -> + T X | ε\nT -> F Y\nY -> * F Y | ε\nF -> ( E ) | id"},
      {expressions, "E -> E + E | E * E | ( E ) | id"},
      {"S -> i S | i S e S | a", "S -> i S R | a\nR -> e S | ε"},
      {"S -> a S b | ε", "Z -> S | ε\nS -> a S b | a b"},
      {"S -> a S b | c", "S -> a T | c\nT -> a T b | c b"},
  };
  for (const auto& [first, second] : pairs) {
    INFO(second);
    CHECK(compare_languages(bnf(first), bnf(second)).outcome == LanguageOutcome::proved);
  }
}

TEST_CASE("a difference beyond the words compared is found by sampling") {
  const LanguageComparison result = compare_languages(bnf("S -> a | A A A A A\nA -> B B B\nB -> a a a"), bnf("S -> a"));
  CHECK(result.missing == Word(45, "a"));
  CHECK(result.samples > 0);
}

}  // namespace
}  // namespace parsemark::testing
