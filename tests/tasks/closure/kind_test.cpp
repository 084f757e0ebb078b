#include "base/text.hpp"
#include "marking/disclosure.hpp"
#include "notation/spelling.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

using Texts = std::vector<std::string>;

Assignment closure_task(std::string_view items, std::string_view grammar = expressions) {
  return assignment(grammar, fill("{{id: set, kind: closure, items: {}}}", items));
}

Assignment goto_task(std::string_view items, std::string_view symbol, std::string_view grammar = expressions) {
  return assignment(grammar, fill("{{id: set, kind: goto, items: {}, symbol: '{}'}}", items, symbol));
}

TEST_CASE("closure and goto: solutions and blank forms round-trip") {
  Random random(21);
  for (int round = 0; round < 16; ++round) {
    const std::string text = random_grammar(random);
    const Grammar grammar = bnf(text);
    const auto rule = id_at<RuleId>(random.below(grammar.rules().size()));
    const Item item{rule, static_cast<std::uint32_t>(random.below(grammar.rule(rule).body.size() + 1))};
    const std::string items = "\"" + spell(grammar, item) + (round % 2 == 0 ? ", $\"" : "\"");
    check_round_trips(closure_task(items, text));
    check_round_trips(goto_task(items, grammar.name(next_symbol(grammar, item).value_or(grammar.start())), text));
  }
  const std::string_view awkward = "S -> [ S , A ] | A\nA -> '|' A | '.' | / | ε\n";
  check_round_trips(closure_task("['S -> [ · S , A ], ]/$']", awkward));
  check_round_trips(goto_task("['S -> [ S · , A ], ]']", ",", awkward));
}

TEST_CASE("closure: the textbook's set is right in any layout") {
  const std::string answer =
      GENERATE(as<std::string>(), "T -> T * . F\nF -> . ( E )\nF -> . id", "CLOSURE({T→T*·F}) = {T→T*·F, F→·(E) | ·id}",
               "I = {[T->T*.F]}\n\nThe dot stands before F, so we add the rules of F:\n[F->.(E)] "
               "[F->.id]\n\nResult:\n[T->T*.F] [F->.(E)] [F->.id]",
               "Start with:\nT → T * • F\nAdd:\nF → • ( E )\nF → • id\n");
  const Report report = mark_text(closure_task("'T -> T * . F'"), answer);
  INFO(answer << shown(report));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("closure: copying the question earns nothing, and padding does not pay") {
  const Assignment task = closure_task("'E -> E + . T'");
  CHECK(check_text(task, "E -> E + . T").score == 0);
  const TaskResult half = check_text(task, "E -> E + . T\nT -> . T * F\nT -> . F");
  CHECK(half.score == 5);
  CHECK(cause_summary(half) == Texts{"incomplete_closure"});
  CHECK(check_text(task, "E -> E + . T, T -> . T * F | . F, F -> . ( E ) | . id, E -> . T, E -> . E + T").score < 9);
}

TEST_CASE("closure: LR(1) lookaheads, with a hint that gives nothing away") {
  const Assignment task = closure_task("['E -> E + . T, )']");
  const std::string start = "E -> E + . T, )\nT -> . T * F, )/*\n";
  CHECK(check_text(task, start + "T -> . F, )\nT -> . F, *\nF -> . ( E ), {*, )}\nF -> . id, * )").score == 10);
  Report report = mark_text(task, start + "T -> . F, )\nF -> . ( E ), )\nF -> . id, )");
  CHECK(report.score == 7.5);
  CHECK(cause_summary(report.tasks[0]) == Texts{"lookahead_set"});
  CHECK_THAT(shown(report), Has("F, */)"));
  withhold(report, Disclosure::hint);
  CHECK_THAT(shown(report), !Has("· F, */)") && !Has("lack"));
}

TEST_CASE("goto: starts from the closure, which the answer may show first") {
  const Assignment task = goto_task("'E -> E + . T'", "T");
  CHECK_THAT(solution_text(task), Has("E → E + T ·\nT → T · * F\n"));
  CHECK(check_text(task, "I = {E->E+.T, T->.T*F, T->.F, F->.(E), F->.id}\nGOTO(I, T) = {E->E+T., T->T.*F}").score ==
        10);
  const TaskResult unclosed = check_text(task, "GOTO(I, T) = {E->E+T.}");
  CHECK(unclosed.score == 5);
  CHECK(cause_summary(unclosed) == Texts{"item_set"});
  CHECK(check_text(task, "∅").score == 0);
  CHECK(check_text(goto_task("'E -> E + . T'", "+"), "GOTO(I, +) = { }").score == 10);
}

TEST_CASE("closure and goto: sets in one text stay apart") {
  const Assignment tasks = assignment(expressions,
                                      "{id: aa, kind: closure, items: 'T -> T * . F'},"
                                      "{id: bb, kind: goto, items: 'T -> T * . F', symbol: F},"
                                      "{id: cc, kind: goto, items: 'T -> T * . F', symbol: '+'}");
  const std::string closure = "CLOSURE({T→T*·F}) = {T→T*·F, F→·(E), F→·id}\n";
  const Report report = mark_text(tasks, closure + "GOTO(I, F) = {T→T*F·}\nGOTO(I, +) = ∅\n");
  INFO(shown(report));
  CHECK(report.score == 30);
  CHECK_FALSE(report.needs_review);
  CHECK(check_text(closure_task("'T -> T * . F'"), closure + "Or rather:\n{T→T*·F, F→·id}\n").score == 5);
}

TEST_CASE("closure and goto: a faulty task is refused") {
  CHECK_THROWS_WITH(closure_task("'E -> E . * T'"), Has("is no item of the grammar"));
  CHECK_THROWS_WITH(closure_task("'E -> T'"), Has("is no item of the grammar"));
  CHECK_THROWS_WITH(closure_task("'E -> . T, q'"), Has("is no item of the grammar"));
  CHECK_THROWS_WITH(closure_task("['E -> . T, +', 'T -> . F']"), Has("has no lookahead"));
  CHECK_THROWS_WITH(closure_task("'{ }'"), Has("no item"));
  CHECK_THROWS_WITH(goto_task("'E -> . T'", "idd"), Has("Did you mean 'id'?"));
}

}  // namespace
}  // namespace parsemark::testing
