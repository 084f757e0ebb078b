#include "marking/disclosure.hpp"
#include "tasks/trace/tracing.hpp"

namespace parsemark::testing {
namespace {

const Assignment& predicted_sum() {
  static const Assignment made = assignment(predictive_sums, "{id: t, kind: ll1_trace, input: id + id}");
  return made;
}

constexpr std::string_view predictive_run =
    "E $\tid + id $\tE -> T R\nT R $\tid + id $\tT -> id\nid R $\tid + id $\tmatch id\nR $\t+ id $\tR -> + T R\n"
    "+ T R $\t+ id $\tmatch +\nT R $\tid $\tT -> id\nid R $\tid $\tmatch id\nR $\t$\tR -> ε\n$\t$\taccept\n";

TEST_CASE("ll1_trace: the solution is the run worked out by hand") {
  Rows rows = solution_rows(predicted_sum());
  for (Lines& row : rows) row.erase(row.begin());
  CHECK(drawn(rows) == replace_all(predictive_run, "->", "→"));
}

TEST_CASE("ll1_trace: layouts") {
  check_trace(
      predicted_sum(),
      GENERATE(
          as<std::string_view>(), predictive_run,
          // Top on the right, rule numbers, and the end marker matched.
          "#E\tid+id#\t1\n#RT\tid+id#\t5\n#Rid\tid+id#\tpop\n#R\t+id#\t2\n#RT+\t+id#\tpop\n#RT\tid#\t5\n#Rid\tid#"
          "\tpop\n#R\t#\t3\n"
          "#\t#\tmatch #\n\t\taccept\n",
          // The input matched so far, and the move just made.
          "\tE$\tid+id$\t\n\tTR$\tid+id$\toutput E→TR\n\tidR$\tid+id$\toutput T→id\nid\tR$\t+id$\tmatch "
          "id\nid\t+TR$\t+id$\toutput R→+TR\n"
          "id+\tTR$\tid$\tmatch +\nid+\tidR$\tid$\toutput T→id\nid+id\tR$\t$\tmatch id\nid+id\t$\t$\toutput R→ε\n",
          // No row for a match.
          "E\tid+id\tE→TR\nTR\tid+id\tT→id\nR\t+id\tR→+TR\nTR\tid\tT→id\nR\tε\tR→λ\nε\tε\taccept\n",
          // A match on the row of the expansion after it.
          "E$\tid+id$\tE→TR\nTR$\tid+id$\tT→id\nidR$\tid+id$\tR→+TR\n+TR$\t+id$\tT→id\nidR$\tid$\tR→ε\n$\t$\tdone\n",
          // Setting the stack up, pushing ε, and words around the rules.
          "$\tid+id$\tpush E\n$E\tid+id$\tM[E,id] = E → TR: pop E\n$RT\tid+id$\tT → id (pop T)\n$Rid\tid+id$\tcasa "
          "id\n$R\t+id$\tR → +TR\n"
          "$RT+\t+id$\tcasa +\n$RT\tid$\tT → id\n$Rid\tid$\tcasa id\n$R\t$\tR → ε: pop R\n$ε\t$\tpop ε\n$\t$\taceita\n",
          "(id+id$, E$, ε) ⊢ (id+id$, TR$, 1) ⊢ (id+id$, idR$, 15) ⊢ (+id$, R$, 15) ⊢ (+id$, +TR$, 152)\n"
          "⊢ (id$, TR$, 152) ⊢ (id$, idR$, 1525) ⊢ ($, R$, 1525) ⊢ ($, $, 15253)\n"));
}

TEST_CASE("ll1_trace: matches that follow one another may share a row") {
  const Assignment task = assignment("S -> a b S | c", "{id: t, kind: ll1_trace, input: a b c}");
  check_trace(task, "S\tabc\tS→abS\nabS\tabc\tmatch a b\nS\tc\tS→c\nc\tc\tmatch c\nε\tε\taccept\n");
  check_trace(task, "S\tabc\tS→abS\nabS\tabc\tmatch a\nS\tc\tS→c\nc\tc\tmatch c\nε\tε\taccept\n", {"3 - missing"});
}

TEST_CASE("ll1_trace: an action may give only what is pushed") {
  const Lines actions = GENERATE(Lines{"T R", "id", "terminal", "+ T R", "terminal", "id", "terminal", "ε", "accept"},
                                 Lines{"M[E,id] = TR", "M[T,id] = id", "pop id", "M[R,+] = +TR", "pop +",
                                       "M[T,id] = id", "pop id", "M[R,$] = λ", "accept"},
                                 Lines{"pop E, push R T", "pop T, push id", "match", "pop R, push R, T, +", "match",
                                       "pop T, push id", "match", "pop R", "accept"});
  Rows rows = solution_rows(predicted_sum());
  for (std::size_t row = 0; row < rows.size(); ++row) rows[row].back() = actions[row];
  check_trace(predicted_sum(), drawn(rows));
  rows[3].back() = actions[0];
  check_trace(predicted_sum(), drawn(rows), {"4 action wrong"});
}

TEST_CASE("ll1_trace: a row may stand for all the moves that its action names") {
  const auto merged = [](std::string_view action) {
    return replace_all(predictive_run, "E -> T R\nT R $\tid + id $\tT -> id", action);
  };
  check_trace(predicted_sum(), merged("E -> T R, T -> id"));
  check_trace(predicted_sum(), merged("E -> T R"), {"2 - missing"});
}

TEST_CASE("ll1_trace: rows that are left out here and there are no shorthand") {
  const auto without = [](std::initializer_list<std::string_view> rows) {
    std::string run(predictive_run);
    for (const std::string_view row : rows) run = replace_all(run, fill("\n{}\n", row), "\n");
    return run;
  };
  // Each expansion after a match, so that its rule is never named.
  const TaskResult result = check_trace(predicted_sum(), without({"R $\t+ id $\tR -> + T R", "T R $\tid $\tT -> id"}),
                                        {"4 - missing", "5 - missing"});
  CHECK(result.score == Approx(10.0 * 7 / 9).margin(0.01));
  CHECK(result.findings[0].expected == "R $ | + id $");
  // Two matches of three.
  check_trace(predicted_sum(), without({"id R $\tid + id $\tmatch id", "id R $\tid $\tmatch id"}),
              {"3 - missing", "6 - missing"});
}

TEST_CASE("ll1_trace: conflicts that the exercise resolves leave no choice") {
  const std::string_view grammar = "S -> i S E | x\nE -> e S | ε";
  const std::string_view task = "{id: t, kind: ll1_trace, input: i i x e x}";
  const std::string start =
      "S$\tiixex$\tS→iSE\niSE$\tiixex$\tmatch\nSE$\tixex$\tS→iSE\niSEE$\tixex$\tmatch\nSEE$\txex$\tS→x\nxEE$\txex$"
      "\tmatch\n";
  const std::string inner =
      start + "EE$\tex$\tE→eS\neSE$\tex$\tmatch\nSE$\tx$\tS→x\nxE$\tx$\tmatch\nE$\t$\tE→ε\n$\t$\taccept\n";
  const std::string outer =
      start + "EE$\tex$\tE→ε\nE$\tex$\tE→eS\neS$\tex$\tmatch\nS$\tx$\tS→x\nx$\tx$\tmatch\n$\t$\taccept\n";
  check_trace(assignment(grammar, task), inner);
  check_trace(assignment(grammar, task), outer);
  const Assignment resolved = assignment(grammar, task, "conventions: {conflicts: resolve}");
  check_trace(resolved, inner);
  check_trace(resolved, outer, {"7 action wrong"});
}

TEST_CASE("ll1_trace: a trace that follows the student's own table is not charged again") {
  const Assignment homework =
      assignment(predictive_sums, "{id: table, kind: ll1_table}, {id: trace, kind: ll1_trace, input: id + id}");
  const auto answer = [](std::string_view row_of_r, std::string_view trace) {
    return fill("## table\n\n,id,+,(,),$\nE,E→TR,,E→TR,,\n{}\nT,T→id,,T→(E),,\n\n## trace\n\n{}", row_of_r, trace);
  };
  const std::string_view faulty_row = "R,,R→ε,,R→ε,R→ε";
  const std::string_view stuck =
      "E$\tid+id$\tE→TR\nTR$\tid+id$\tT→id\nidR$\tid+id$\tmatch\nR$\t+id$\tR→ε\n$\t+id$\terror\n";
  const Report follows = mark_text(homework, answer(faulty_row, stuck));
  INFO(shown(follows));
  CHECK(summary(follows.tasks[0]) == Lines{"R + wrong"});
  CHECK(summary(follows.tasks[1]) == Lines{"4 action follow_through", "5 stack follow_through"});
  CHECK(cause_summary(follows.tasks[1]) == Lines{"earlier_table"});
  CHECK(follows.tasks[1].score == follows.tasks[1].max_score);
  CHECK(check_trace(homework, answer(faulty_row, predictive_run)).findings.empty());
  CHECK(mistakes(mark_text(homework, answer("R,,R→+TR,,R→ε,R→ε", stuck)).tasks[1]).front() == "4 action wrong");
}

TEST_CASE("ll1_trace: mistakes") {
  const auto changed = [](std::string_view from, std::string_view to) { return replace_all(predictive_run, from, to); };
  const Assignment& task = predicted_sum();
  check_trace(task, changed("R -> + T R", "R -> + T"), {"4 action wrong"});
  // A rule that the grammar lacks excuses the row under it only if that is what it would push.
  check_trace(task, changed("R -> + T R\n+ T R $", "R -> + T\n+ T $"), {"4 action wrong"});
  check_trace(task, changed("R -> + T R\n+ T R $", "R -> + T\nT R $"), {"4 action wrong", "5 stack wrong"});
  check_trace(task, changed("R -> ε", "R -> None"));
  check_trace(task, changed("match +", "match id"), {"5 action wrong"});
  check_trace(task, changed("R -> + T R", ""), {"4 action missing"});
  check_trace(task, changed("+ T R $\t+ id $\tmatch +\n", ""), {"5 - missing"});
  check_trace(task, changed("$\t$\taccept\n", ""));
  const TaskResult backwards = check_trace(task, changed("+ T R $\t", "R T + $\t"), {"5 stack wrong"});
  CHECK(backwards.findings[0].expected == "+ T R $");
  CHECK(cause_summary(backwards) == Lines{"slip"});

  Report report = mark_text(task, changed("R -> + T R", "R -> ε"));
  withhold(report, Disclosure::hint);
  CHECK_THAT(shown(report), !Has("→ + T R"));
}

TEST_CASE("ll1_trace: conflicts, left recursion and rejected inputs") {
  const Assignment common_prefix = assignment("S -> a b | a c", "{id: t, kind: ll1_trace, input: a c}");
  CHECK(solution_rows(common_prefix).front().back() == "S → a c");
  CHECK(solution_rows(assignment(sums, "{id: t, kind: ll1_trace, input: id + id}")).back().back() == "accept");
  const Assignment rejected = assignment(predictive_sums, "{id: t, kind: ll1_trace, input: id id}");
  const std::string start = "E$\tid id$\tE→TR\nTR$\tid id$\tT→id\nid R$\tid id$\tmatch\n";
  check_trace(rejected, start + "R$\tid$\terror\n");
  check_trace(rejected, start + "R$\tid$\tR→ε\n$\tid$\terror\n", {"4 action wrong"});
}

const Assignment& descent(std::string_view input = "a c") {
  static const Assignment accepted = assignment("S -> a B\nB -> b | c", "{id: t, kind: backtrack_trace, input: a c}");
  static const Assignment rejected = assignment("S -> a B\nB -> b | c", "{id: t, kind: backtrack_trace, input: a a}");
  return input == "a c" ? accepted : rejected;
}

constexpr std::string_view descent_run =
    "(q, 1, ε, S)\n⊢ (q, 1, S1, aB) expand\n⊢ (q, 2, S1 a, B) advance\n⊢ (q, 2, S1 a B1, b) expand\n"
    "⊢ (b, 2, S1 a B1, b) momentary insuccess\n⊢ (q, 2, S1 a B2, c) another try\n⊢ (q, 3, S1 a B2 c, ε) advance\n"
    "⊢ (f, 3, S1 a B2 c, ε) success\n";

TEST_CASE("backtrack_trace: layouts") {
  check_trace(
      descent(),
      GENERATE(as<std::string_view>(), descent_run,
               "(q,1,ε,S) |-exp (q,1,S_1,aB) |-adv (q,2,S_1a,B) |-exp (q,2,S_1aB_1,b) |-mi (b,2,S_1aB_1,b)\n"
               "|-at (q,2,S_1aB_2,c) |-adv (q,3,S_1aB_2c,ε) |-succ (f,3,S_1aB_2c,ε)\n",
               // From 0, with the grammar's rule numbers, and the next move.
               "s\ti\tα\tβ\tmove\nq\t0\t\tS\texpand\nq\t0\tS1\ta B\tadvance\nq\t1\tS1 a\tB\texpand\nq\t1\tS1 a "
               "B2\tb\tmomentary insuccess\n"
               "b\t1\tS1 a B2\tb\tanother try\nq\t1\tS1 a B3\tc\tadvance\nq\t2\tS1 a B3 c\t\tsuccess\n",
               "1. (q, 1, [], [S])\n2. (q, 1, [S#1], [a, B])\n3. (q, 2, [S#1, a], [B])\n4. (q, 2, [S#1, a, B#1], "
               "[b])\n5. (b, 2, [S#1, a, B#1], [b])\n"
               "6. (q, 2, [S#1, a, B#2], [c])\n7. (q, 3, [S#1, a, B#2, c], [])\n8. (f, 3, [S#1, a, B#2, c], [])\n"));
}

TEST_CASE("backtrack_trace: mistakes") {
  const auto changed = [](std::string_view from, std::string_view to) { return replace_all(descent_run, from, to); };
  const TaskResult dropped =
      check_trace(descent(), changed("(b, 2, S1 a B1, b)", "(b, 2, S1 a B1, ε)"), {"5 input stack wrong"});
  CHECK(dropped.findings[0].expected == "b");
  check_trace(descent(), changed("(q, 2, S1 a, B)", "(q, 1, S1 a, B)"), {"3 position wrong"});
  check_trace(descent(), changed("(q, 2, S1 a B2", "(b, 2, S1 a B2"), {"6 state wrong"});
  check_trace(descent(), changed("(q, 2, S1 a B2", "(q, 2, S1 a B7"), {"6 working stack wrong"});
  check_trace(descent(), changed("another try", "back"), {"6 action wrong"});
  check_trace(descent(), changed("⊢ (f, 3, S1 a B2 c, ε) success\n", ""), {"8 - missing"});

  Report report = mark_text(descent(), changed("(q, 2, S1 a B2, c) another try", "(q, 2, S1 a B1, b)"));
  withhold(report, Disclosure::hint);
  CHECK_THAT(shown(report), !Has("B → c") && !Has("another try"));
}

TEST_CASE("backtrack_trace: the error state") {
  const std::string run =
      "(q,1,ε,S)\n(q,1,S1,aB)\n(q,2,S1a,B)\n(q,2,S1aB1,b)\n(b,2,S1aB1,b)\n(q,2,S1aB2,c)\n(b,2,S1aB2,c)\n(b,2,S1a,B)\n("
      "b,1,S1,aB)\n";
  CHECK(solution_rows(descent("a a")).back() == Lines{"10", "e", "1", "S1", "a B", "error"});
  check_trace(descent("a a"), run + "(e,1,S1,aB)\n");
  check_trace(descent("a a"), run + "(e,1,ε,S)\n");
  check_trace(descent("a a"), run + "(b,1,ε,S)\n(e,1,ε,S)\n");
  check_trace(descent("a a"), run, {"10 - missing"});
}

TEST_CASE("backtrack_trace: the string of productions") {
  const std::string run(descent_run);
  CHECK(solution_rows(descent()).back().back() == "productions: 1 3");
  check_trace(descent(), run + "String of productions: 1, 3\n");
  check_trace(descent(), run + "productions = S1 B2\n");
  check_trace(descent(), run + "productions: 1 2\n", {"9 productions wrong"});
  const Assignment asked =
      assignment("S -> a B\nB -> b | c", "{id: t, kind: backtrack_trace, input: a c, productions: true}");
  check_trace(asked, run, {"9 productions missing"});
  check_round_trips(asked);
}

TEST_CASE("backtrack_trace: left recursion and long runs are refused") {
  const std::string_view task = "{id: t, kind: backtrack_trace, input: a}";
  CHECK_THROWS_WITH(assignment("S -> S a | a", task), Has("exercise.yaml:2") && Has("S → S a"));
  CHECK_THROWS_WITH(assignment("S -> A a | a\nA -> b | S c", task), Has("S → A a and A → S c"));
  CHECK_THROWS_WITH(assignment("S -> a | N S b\nN -> ε | c", task), Has("S → N S b") && Has("derive ε"));
  CHECK_THROWS_WITH(
      assignment("S -> a S b | a S c | ε", "{id: t, kind: backtrack_trace, input: a a a c c c, max_steps: 40}"),
      Has("more than 40 steps"));
}

}  // namespace
}  // namespace parsemark::testing
