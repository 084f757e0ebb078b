#include "base/text.hpp"
#include "marking/disclosure.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

using Texts = std::vector<std::string>;

/// The Dragon book's grammar 4.49, whose SLR table has one conflict.
constexpr std::string_view assignments = "S -> L = R | R\nL -> * R | id\nR -> L\n";
constexpr std::string_view sums = "E -> E + E | E * E | a\n";

Assignment conflicts_task(std::string_view grammar, std::string_view method, std::string_view more = "") {
  return assignment(grammar, fill("{{id: clashes, kind: conflicts, method: {}}}", method), more);
}

void expect_right(const Assignment& task, std::string_view answer) {
  const Report report = mark_text(task, answer);
  INFO(answer << "\n" << shown(report));
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("conflicts: solutions and blank forms round-trip") {
  Random random(31);
  for (int round = 0; round < 24; ++round)
    check_round_trips(conflicts_task(random_grammar(random), method_keys[round % 4]));
  for (const std::string_view awkward :
       {"S -> S , S | S '|' S | S '.' S | S / S | e\n", "S -> S '->' S | S \"'\" | S '\"' | S : S | S = S | 0 | S 1\n",
        "S -> S ( S ) | S [ S ] | S { S } | - S | ε\n", "S -> S and S | S or S | not S | if S then S | a\n"}) {
    check_round_trips(conflicts_task(awkward, "slr"));
  }
  check_round_trips(conflicts_task(sums, "lalr", "conventions: {conflicts: resolve}\nprecedence: [{left: ['+']}]"));
  check_round_trips(conflicts_task(sums, "lr0", "conventions: {shift_end: true, first_state: 1}"));
}

TEST_CASE("conflicts: one conflict, in many words") {
  expect_right(
      conflicts_task(assignments, "slr"),
      GENERATE(as<std::string>(), "I2: shift/reduce on = between S -> L . = R and R -> L .",
               "There is a shift-reduce conflict in state 7 on input '=':\n  S → L·=R\n  R → L·\nsince = is "
               "in FOLLOW(R) = {=, $}.",
               "| State | Symbol | Type | Items |\n|---|---|---|---|\n| 2 | = | S/R | S→L·=R<br>R→L· |\n",
               "Conflict 1\nState: q5\nSymbol: =\nType: SR\nItems: [S->L.=R], [R->L.]",
               "[S -> L . = R] vs [R -> L .], lookahead =, shift/reduce",
               "I0: S'->.S, S->.L=R, S->.R, L->.*R, L->.id, R->.L\ngoto(I0, L) = I2\non id go to I5\nI2: "
               "S->L.=R, R->L.\nI5: L->id.\n\nACTION[2, =] = s6/r5",
               "Estado 2: conflicto desplazamiento/reducción con =\nS→L·=R\nR→L·",
               "状态2遇到=时存在移进-归约冲突：S→L·=R，R→L·",
               "I2: S→L·=R, R→L·。\nFOLLOW(R) ∩ {=} = {=}, hence a shift/reduce conflict.", "ACTION[2, =] = s6/r5",
               "State 2\n 1 S: L • '=' R\n 5 R: L •\n '='  shift, and go to state 6\n '='  [reduce using rule 5 (R)]",
               "| | = | id | $ | L | R |\n|---|---|---|---|---|---|\n| 0 | | s5 | | 2 | 3 |\n| 2 | s6/r5 | | r5 | | |\n"
               "| 5 | r4 | | r4 | | |\n\nState 2 can shift or reduce.",
               "In I2 on =, we can shift (S -> L . = R) or reduce by R -> L.\nThere are no other conflicts."));
}

TEST_CASE("conflicts: several symbols under a state, and several states under a type") {
  const Assignment task = conflicts_task(sums, "lalr");
  expect_right(task, R"(State 5: E->E+E., E->E.+E, E->E.*E
  shift/reduce on + and *
State 6: E->E*E., E->E.+E, E->E.*E
  shift/reduce on +
  shift/reduce on *
)");
  expect_right(task, R"(There are 4 shift/reduce conflicts:
1. state A, on +: E->E+E. and E->E.+E
2. state A, on *: E->E+E. and E->E.*E
3. state B, on +: E->E*E. and E->E.+E
4. state B, on *: E->E*E. and E->E.*E
)");
  expect_right(conflicts_task("S -> A a | B b\nA -> c\nB -> c\n", "lr0"), "I4: reduce/reduce, A -> c. and B -> c.");
}

TEST_CASE("conflicts: none is an answer, and blank is not") {
  const Assignment task = conflicts_task(assignments, "lalr");
  const std::string none = GENERATE(as<std::string>(), "none", "No conflicts.", "The grammar is LALR(1).",
                                    "Conflicts: none", "There are no shift/reduce or reduce/reduce conflicts.",
                                    "Keine Konflikte", "没有冲突", "The table is conflict-free.", "No hay conflictos");
  expect_right(task, none);
  const TaskResult wrong = check_text(conflicts_task(assignments, "slr"), none);
  CHECK(wrong.status == Status::incorrect);
  CHECK(wrong.score == 0);
  CHECK(check_text(task, "\n").status == Status::missing);
  CHECK(check_text(task, "I do not know.").status == Status::unreadable);
}

TEST_CASE("conflicts: symbol, type and items are a third each, and guessing does not pay") {
  const Assignment task = conflicts_task(assignments, "slr");
  CHECK(check_text(task, "I2: shift/reduce on =").score == 6.67);
  CHECK(mark_text(task, "I2 has a shift/reduce conflict.").needs_review);
  CHECK(check_text(task, "I2: reduce/reduce on =: S->L.=R, R->L.").score == 6.67);
  CHECK(summary(check_text(task, "I2: shift/reduce on $: S->L.=R, R->L.")) == Texts{"I2 $ wrong"});
  CHECK(check_text(task, "I2: shift/reduce and reduce/reduce on all terminals").score < 1);
}

TEST_CASE("conflicts: one that is left out is found, and a hint does not give it away") {
  Random random(32);
  for (int round = 0; round < 30; ++round) {
    const Assignment task = conflicts_task(random_grammar(random), method_keys[round % 4]);
    Sheet sheet = task.tasks()[0].task->solution();
    if (sheet.rows.size() < 2) continue;
    sheet.rows.erase(sheet.rows.begin() + random.below(sheet.rows.size()));
    Report report = mark_text(task, join(sheet.rows, "\n", [](const Texts& row) { return row[0]; }));
    INFO(shown(report));
    CHECK(summary(report.tasks[0]) == Texts{"- - missing"});
    withhold(report, Disclosure::hint);
    CHECK_THAT(words(report.tasks[0].findings.at(0).reason) + words(report.tasks[0].causes.at(0).message), !Has("→"));
  }
}

TEST_CASE("conflicts: what is said of another method is no part of the answer") {
  const std::string text =
      "Under LR(0):\nI2: s/r on *: E->T., T->T.*F\nI9: s/r on *: E->E+T., T->T.*F\n\nThe SLR table has no conflicts.\n";
  expect_right(conflicts_task(expressions, "slr"), text);
  expect_right(conflicts_task(expressions, "lr0"), text);
}

TEST_CASE("conflicts: hedging does not earn full marks") {
  const Assignment task = conflicts_task("E -> E + E | E ! | a\n", "slr");
  const std::string plus = "I4: s/r on +: E->E+E., E->E.+E\n";
  const std::string both = plus + "I4: s/r on !: E->E+E., E->E.!\n";
  expect_right(task, both);
  CHECK(mark_text(task, both + "\nOn second thoughts:\n\n" + plus).score == 5);
  CHECK(mark_text(task, both + "\nThere are no conflicts.\n").needs_review);
}

TEST_CASE("conflicts: a state's name stands for its items in the student's collection") {
  const Assignment tasks =
      assignment(assignments, "{id: items, kind: lr_items, method: slr}, {id: clashes, kind: conflicts, method: slr}");
  const std::string items = solution_text(assignment(assignments, "{id: items, kind: lr_items, method: slr}"));
  const auto score = [&](const std::string& claim) {
    return mark_text(tasks, "## items\n" + items + "\n## clashes\n" + claim).tasks[1].score;
  };
  CHECK(score("I2 has a shift/reduce conflict on =.") == 10);
  CHECK(score("Name a shift/reduce conflict of the table that you have built.\n\nI2\n") == 6.67);
  CHECK(score("I2: shift/reduce on =\n\n(b) Suppose that we add a rule. Which new conflict is there?\n\n"
              "I7: reduce/reduce on $\n") == 10);
  CHECK(score("I3 has a shift/reduce conflict on =.") == 6.67);
}

TEST_CASE("conflicts: those of a weaker method are one cause") {
  const TaskResult result =
      check_text(conflicts_task(expressions, "slr"), "I2: s/r on *: E->T., T->T.*F\nI9: s/r on *: E->E+T., T->T.*F");
  CHECK(summary(result) == Texts{"I2 * extra", "I9 * extra"});
  CHECK(cause_summary(result) == Texts{"wrong_method"});
}

TEST_CASE("conflicts: follow through from the student's FOLLOW sets and item sets") {
  const Assignment with_sets = assignment(
      assignments, "{id: sets, kind: first_follow, sets: [follow]}, {id: clashes, kind: conflicts, method: slr}");
  const Report by_sets =
      mark_text(with_sets, "## sets\nFOLLOW(S) = {$}\nFOLLOW(L) = {=, $}\nFOLLOW(R) = {$}\n## clashes\nnone\n");
  CHECK(by_sets.tasks[1].score == 10);
  CHECK(cause_summary(by_sets.tasks[1]) == Texts{"follow_set"});

  const Assignment with_items = assignment(
      assignments, "{id: items, kind: lr_items, method: lalr}, {id: clashes, kind: conflicts, method: lalr}");
  const std::string solution = solution_text(with_items);
  const std::string items = replace_all(solution.substr(0, solution.rfind("none")), "R → L ·, $", "R → L ·, =/$");
  const Report by_items = mark_text(with_items, items + "I2: shift/reduce on =: S->L.=R, R->L.\n");
  INFO(shown(by_items));
  CHECK(by_items.tasks[0].score < 10);
  CHECK(summary(by_items.tasks[1]) == Texts{"I2 = follow_through"});
  CHECK(by_items.tasks[1].score == 10);
}

}  // namespace
}  // namespace parsemark::testing
