#include "language/transformations.hpp"

#include <map>
#include <set>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"

namespace parsemark::testing {
namespace {

std::string rewritten(std::string_view text, const std::vector<Property>& properties) {
  const auto steps = rewrite(read_bnf(text, {"g", 1}), properties);
  if (!steps) return "out of reach";
  return steps->empty() ? "unchanged" : write_bnf(steps->back().result);
}

/// The words of at most four one-letter terminals, as the least solution of the rules read as equations.
std::set<std::string> words_by_equations(const GrammarSource& source) {
  using Words = std::set<std::string>;
  std::map<std::string, Words> words;
  for (const auto& rule : source.rules) words[rule.head];
  const auto followed_by = [&](const Words& fronts, const std::string& name) {
    const Words terminal{name};
    Words result;
    for (const std::string& front : fronts) {
      for (const std::string& back : words.contains(name) ? words[name] : terminal) {
        if (front.size() + back.size() <= 4) result.insert(front + back);
      }
    }
    return result;
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const auto& rule : source.rules) {
      Words made{""};
      for (const auto& name : rule.body) made = followed_by(made, name.text);
      for (const std::string& word : made) grew |= words[rule.head].insert(word).second;
    }
  }
  return words[source.rules.front().head];
}

}  // namespace

TEST_CASE("left recursion is removed as in the Dragon book") {
  const std::vector wanted{Property::no_left_recursion};
  CHECK(rewritten(expressions, wanted) ==
        "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n");
  const auto indirect = "S -> A a | b\nA -> A c | S d | ε";
  CHECK(rewritten(indirect, wanted) == "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n");
  const auto steps = rewrite(read_bnf(indirect, {"g", 1}), wanted).value();
  REQUIRE(steps.size() == 2);
  CHECK(steps[0].step == Rewriting::Step::substitute);
  CHECK(steps[0].nonterminal == "A");
  CHECK(write_bnf(steps[0].result) == "S -> A a | b\nA -> A c | A a d | b d | ε\n");
  CHECK(rewritten("S -> a S | b", wanted) == "unchanged");
}

TEST_CASE("left recursion behind a nullable symbol is laid bare first") {
  CHECK(rewritten("S -> A S a | b\nA -> c | ε", {Property::no_left_recursion}) ==
        "S -> A S a S' | b S'\nS' -> a S' | ε\nA -> c\n");
}

TEST_CASE("new nonterminals clash with no name, and a framing start rule stays") {
  CHECK(rewritten("E -> E a | E'\nE' -> b", {Property::no_left_recursion}) ==
        "E -> E' E''\nE' -> b\nE'' -> a E'' | ε\n");
  CHECK(rewritten("S' -> S $\nS -> S a | b", {Property::ll1}) == "S' -> S $\nS -> b S''\nS'' -> a S'' | ε\n");
}

TEST_CASE("common prefixes are factored out, for LL(1) also from behind nonterminals") {
  const auto dangling = "S -> i E t S | i E t S e S | a\nE -> b";
  CHECK(rewritten(dangling, {Property::left_factored}) == "S -> i E t S S' | a\nS' -> e S | ε\nE -> b\n");
  CHECK(rewritten(dangling, {Property::ll1}) == "out of reach");
  CHECK(rewritten("S -> A | a c\nA -> a b", {Property::ll1}) == "S -> a S'\nS' -> b | c\n");
}

TEST_CASE("ε-rules, unit rules and useless symbols are removed") {
  CHECK(rewritten("S -> a S b | ε", {Property::no_epsilon_rules}) == "S' -> S | ε\nS -> a S b | a b\n");
  CHECK(rewritten(expressions, {Property::no_unit_rules}) ==
        "E -> E + T | T * F | ( E ) | id\nT -> T * F | ( E ) | id\nF -> ( E ) | id\n");
  CHECK(rewritten("S -> A B | a\nA -> b\nB -> B c", {Property::no_useless_symbols}) == "S -> a\n");
  CHECK(rewritten("S -> a A | b\nA -> ε", {Property::no_epsilon_rules}) == "S -> a | b\n");
}

TEST_CASE("grammars are brought into Chomsky's and Greibach's forms") {
  CHECK(rewritten("S -> a S b | a b", {Property::cnf}) == "S -> C_a D1 | C_a C_b\nC_a -> a\nC_b -> b\nD1 -> S C_b\n");
  CHECK(rewritten("S -> S a | b", {Property::gnf}) == "S -> b | b S'\nS' -> a | a S'\n");
}

TEST_CASE("an empty language and a grammar that would grow too large are out of reach") {
  CHECK(rewritten("S -> S a", {Property::no_left_recursion}) == "out of reach");
  CHECK(rewritten("S -> S", {Property::cnf}) == "out of reach");
  std::string text = "S ->";
  for (int i = 0; i < 30; ++i) text += " A" + std::to_string(i);
  for (int i = 0; i < 30; ++i) text += "\nA" + std::to_string(i) + " -> a | ε";
  CHECK(rewritten(text, {Property::no_epsilon_rules}) == "out of reach");
}

TEST_CASE("each step keeps the words of a random grammar, and the last has the properties") {
  using enum Property;
  const std::vector<std::vector<Property>> goals{{no_left_recursion},
                                                 {left_factored},
                                                 {no_left_recursion, left_factored},
                                                 {ll1},
                                                 {cnf},
                                                 {gnf},
                                                 {no_epsilon_rules},
                                                 {no_unit_rules},
                                                 {no_left_recursion, no_epsilon_rules},
                                                 {no_useless_symbols}};
  Random random(13);
  for (int round = 0; round < 40; ++round) {
    const std::string text = random_grammar(random) + (round % 4 == 0 ? "\nS -> U A\nU -> U a\nV -> S\n" : "");
    const GrammarSource source = read_bnf(text, {"g", 1});
    const auto words = words_by_equations(source);
    for (const auto& goal : goals) {
      INFO(text << "\nto " << property_keys[static_cast<std::size_t>(goal.back())]);
      const auto steps = rewrite(source, goal);
      if (!steps && (goal.front() == ll1 || goal.front() == gnf)) continue;
      REQUIRE(steps);
      for (const Rewriting& step : *steps) CHECK(words_by_equations(step.result) == words);
      const Grammar result = bnf(write_bnf(steps->empty() ? source : steps->back().result));
      for (const Property property : goal) CHECK_FALSE(breach_of(property, result));
    }
  }
}

}  // namespace parsemark::testing
