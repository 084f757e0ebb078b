#include "notation/lexicon.hpp"

#include "notation/rule_text.hpp"
#include "notation/state_name.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"

namespace parsemark::testing {

TEST_CASE("a symbol of the grammar wins over ε, the end marker and another case") {
  const Grammar plain = bnf("S -> id S | ε");
  const Lexicon loose(plain);
  CHECK(loose.is_epsilon("e"));
  CHECK(loose.symbol("#") == plain.end());
  CHECK(loose.symbol("ID") == plain.find("id"));
  const Grammar crowded = bnf("S -> e '#' id ID");
  const Lexicon strict(crowded);
  CHECK_FALSE(strict.is_epsilon("e"));
  CHECK(strict.symbol("#") == crowded.find("#"));
  CHECK(strict.symbol("ID") == crowded.find("ID"));
  CHECK_FALSE(strict.symbol("Id"));
}

TEST_CASE("a token may be in any case, and a mark may go by a scanner's name for it") {
  const Grammar grammar = bnf("S -> ( id , S ) | times | SEMI ;");
  const Lexicon lexicon(grammar);
  const auto named = [&](std::string_view name) { return *grammar.find(name); };
  CHECK(lexicon.split("LPAREN Id COMMA S RPAREN END") ==
        Symbols{named("("), named("id"), named(","), named("S"), named(")"), grammar.end()});
  CHECK(lexicon.symbol("*") == named("times"));
  CHECK(lexicon.symbol("SEMI") == named("SEMI"));
  CHECK_FALSE(lexicon.symbol("comma"));
  CHECK_FALSE(lexicon.symbol("PLUS"));
}

TEST_CASE("unspaced text is cut by the grammar's symbols") {
  const Grammar grammar = bnf("E -> T E' | a b | ab c\nE' -> + T E'\nT -> id | i");
  const Lexicon lexicon(grammar);
  CHECK(lexicon.split("+TE'idi") == symbols(grammar, "+ T E' id i"));
  CHECK(lexicon.split("a b") == symbols(grammar, "a b"));
  CHECK(lexicon.split("ab") == symbols(grammar, "ab"));
  CHECK_FALSE(lexicon.split("a?"));
  CHECK(read_rule(lexicon, "E->ab").value().rule == RuleId{2});
  CHECK_FALSE(read_rule(lexicon, "E -> a b c").value().rule);
}

TEST_CASE("a rule is found among words in any language") {
  const Grammar grammar = bnf("S -> ( S ) S | B\nB -> b B | ε");
  const Lexicon lexicon(grammar);
  CHECK(find_rule(lexicon, "Reducir S -> (S)S").value().rule == RuleId{1});
  CHECK(find_rule(lexicon, "按B→bB归约").value().rule == RuleId{3});
  CHECK(find_rule(lexicon, "r4 (B ::= e)").value().rule == RuleId{4});
  CHECK(find_rule(lexicon, "reduce by B → b B, then goto").value().rule == RuleId{3});
  CHECK(read_rule(lexicon, "Z -> S $").value().rule == start_rule);
  CHECK_FALSE(find_rule(lexicon, "Reducir S -> (S)").value().rule);
  CHECK_FALSE(find_rule(lexicon, "shift"));
}

TEST_CASE("spellings of one state have one key") {
  for (const std::string_view name : {"4", "04", "I4", "q_4", "<X4>", "State 4:", "s(4)", "State I4"})
    CHECK(state_key(name) == "4");
  for (const std::string_view name : {"6&10", "I6,10", "6-10", "I6/I10"}) CHECK(state_key(name) == "6,10");
  CHECK(state_key("B") == "B");
  CHECK(state_key("4'") == "4'");
  CHECK(state_key("so there are 4 states").empty());
}

}  // namespace parsemark::testing
