#include "language/properties.hpp"

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"

namespace parsemark::testing {
namespace {

/// "holds", or the numbers of the rules and the symbols: "1 2: a".
std::string breach_text(Property property, std::string_view text, Augmentation augmentation = {}) {
  const Grammar grammar = bnf(text, std::move(augmentation));
  const auto breach = breach_of(property, grammar);
  if (!breach) return "holds";
  if (breach->undecided) return "undecided";
  return join(breach->rules, " ", [&](RuleId id) { return std::to_string(grammar.number(id)); }) + ":" +
         join(breach->symbols, "", [&](Symbol symbol) { return " " + grammar.name(symbol); });
}

}  // namespace

TEST_CASE("left recursion and common prefixes are named by their rules") {
  CHECK(breach_text(Property::no_left_recursion, "S -> A a | b\nA -> S d | c") == "1 3:");
  CHECK(breach_text(Property::no_left_recursion, "S -> A S a | b\nA -> ε") == "1:");
  CHECK(breach_text(Property::no_left_recursion, "S -> a S | ε") == "holds");
  CHECK(breach_text(Property::left_factored, "S -> i E t S | a | i E t S e S\nE -> b") == "1 3: i E t S");
  CHECK(breach_text(Property::left_factored, "S -> A | a\nA -> a") == "holds");
}

TEST_CASE("a grammar outside a class has the rules and the terminal of a conflict") {
  CHECK(breach_text(Property::ll1, "S -> i E t S R | a\nR -> e S | ε\nE -> b") == "3 4: e");
  CHECK(breach_text(Property::lr0, expressions) == "2 3: *");
  CHECK(breach_text(Property::slr, expressions) == "holds");
  const auto assignments = "S -> L = R | R\nL -> * R | id\nR -> L";
  CHECK(breach_text(Property::slr, assignments) == "1 5: =");
  CHECK(breach_text(Property::lalr, assignments) == "holds");
  const auto merged = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
  CHECK(breach_text(Property::lalr, merged) == "5 6: d");
  CHECK(breach_text(Property::lr1, merged) == "holds");
}

TEST_CASE("an ambiguous grammar has a sentence with two trees") {
  CHECK(breach_text(Property::unambiguous, "E -> E + E | a") == ": a + a + a");
  CHECK(breach_text(Property::unambiguous, expressions) == "holds");
  CHECK(breach_text(Property::unambiguous, "S -> A a a | B a b\nA -> c\nB -> c") == "holds");
}

TEST_CASE("only a start symbol in no body may have an ε-rule in a normal form") {
  for (const Property form : {Property::cnf, Property::gnf, Property::no_epsilon_rules}) {
    CHECK(breach_text(form, "S -> a | ε") == "holds");
    CHECK(breach_text(form, "Z -> S $\nS -> a | ε", {.start_rule_given = true}) == "holds");
  }
  CHECK(breach_text(Property::cnf, "S -> S S | a | ε | a S | S | S S S") == "3 4 5 6:");
  CHECK(breach_text(Property::gnf, "S -> a S S | a | ε | a b | S a") == "3 4 5:");
  CHECK(breach_text(Property::no_epsilon_rules, "S -> a A | ε\nA -> ε") == "3:");
  CHECK(breach_text(Property::no_unit_rules, expressions) == "2 4:");
}

TEST_CASE("a symbol that only an unproductive rule reaches is useless") {
  CHECK(breach_text(Property::no_useless_symbols, "S -> A B | a\nA -> b\nB -> B c") == "1 3 4: A B");
  CHECK(breach_text(Property::no_useless_symbols, "S -> a S") == "1: S");
  CHECK(breach_text(Property::no_useless_symbols, expressions) == "holds");
}

TEST_CASE("the class of a very large grammar is undecided") {
  std::string text = "S -> a";
  for (int i = 0; i < 2'000; ++i) text += " | S b" + std::to_string(i);
  for (const Property property : {Property::ll1, Property::lr1, Property::unambiguous}) {
    CHECK(breach_text(property, text) == "undecided");
  }
}

}  // namespace parsemark::testing
