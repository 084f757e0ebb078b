#include "grammar/sanity.hpp"

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"

namespace parsemark::testing {
namespace {

std::string warnings_of(std::string_view text) {
  const GrammarSource source = read_bnf(text, {"g", 1});
  const Grammar grammar(source);
  return join(grammar_warnings(source, grammar, first_follow(grammar)), "\n",
              [](const Diagnostic& d) { return describe(d); });
}

}  // namespace

TEST_CASE("an empty language is told") {
  CHECK_THAT(empty_language(bnf("S -> S a | S b"))->cause, Has("the language is empty"));
  CHECK(empty_language(bnf("S -> E\nE -> E")));
  CHECK_FALSE(empty_language(bnf("S -> S a | ε")));
}

TEST_CASE("useless, cyclic and repeated rules are warned of") {
  CHECK_THAT(warnings_of("S -> E\nE -> E"), Has("g:2: E is unproductive") && Has("g:2: E is cyclic"));
  CHECK_THAT(warnings_of("S -> A S A | b\nA -> ε"), Has("S is cyclic"));
  CHECK_THAT(warnings_of("S -> a A\nA -> b\nD -> S f"), Has("g:3: D is unreachable") && Has("f is in FOLLOW(S)"));
  CHECK_THAT(warnings_of("S -> a | a"), Has("rule 2 repeats"));
}

TEST_CASE("symbols that were run together are warned of, and words are not") {
  CHECK_THAT(warnings_of("S -> aSb | ε"), Has("If it is 3 symbols, write a S b"));
  CHECK_THAT(warnings_of("S -> SS | a"), Has("write S S"));
  CHECK_THAT(warnings_of("S -> a|b"), Has("write a | b"));
  CHECK_THAT(warnings_of("S -> a S | epsilon"), Has("write ε"));
  CHECK(warnings_of("S -> NUM D | while S | 'aSb' | ||\nD -> ID").empty());
  CHECK(warnings_of(expressions).empty());
}

TEST_CASE("a start rule that is both written and added is warned of") {
  CHECK_THAT(warnings_of("S' -> S\nS -> a"), Has("g:1: the grammar already has S' -> S") && Has("start_rule: given"));
  CHECK(warnings_of("S -> E\nE -> a").empty());
  CHECK(warnings_of("S' -> S\nS -> ( S' ) | a").empty());
  const GrammarSource source = read_bnf("S' -> S\nS -> a", {"g", 1});
  const Grammar given(source, {.start_rule_given = true});
  CHECK(grammar_warnings(source, given, first_follow(given)).empty());
}

TEST_CASE("a terminal that looks like a misspelt nonterminal is warned of") {
  for (const std::string slip : {"exrp", "exp", "exprr", "expt"}) {
    CHECK_THAT(warnings_of("stmt -> expr ;\n| print " + slip + "\nexpr -> id"),
               Has("g:2: " + slip + " has no rules") && Has("Did you mean expr?"));
  }
  CHECK(warnings_of("expr -> 'exp' expr | id").empty());
  CHECK(warnings_of("digits -> digit digits | digit").empty());
  CHECK(warnings_of("Type -> type | Type *").empty());
}

}  // namespace parsemark::testing
