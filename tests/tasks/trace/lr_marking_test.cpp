#include "marking/disclosure.hpp"
#include "tasks/trace/tracing.hpp"

namespace parsemark::testing {
namespace {

/// Fourteen steps: the Dragon book's figure 4.38.
const Assignment& figure_4_38() {
  static const Assignment made = assignment(expressions, "{id: t, kind: lr_trace, method: slr, input: id * id + id}");
  return made;
}

enum LrColumn { step_column, states_column, symbols_column, input_column, action_column };

Rows without_column(Rows rows, LrColumn column) {
  for (Lines& row : rows) row.erase(row.begin() + column);
  return rows;
}

TEST_CASE("lr_trace: the solution is the textbook's") {
  const Rows rows = solution_rows(figure_4_38());
  Lines stacks;
  for (const Lines& row : rows) stacks.push_back(row[states_column]);
  CHECK(stacks == Lines{"0", "0 5", "0 3", "0 2", "0 2 7", "0 2 7 5", "0 2 7 10", "0 2", "0 1", "0 1 6", "0 1 6 5",
                        "0 1 6 3", "0 1 6 9", "0 1"});
  CHECK(rows[6] == Lines{"7", "0 2 7 10", "$ T * F", "+ id $", "r3: T → T * F"});
}

TEST_CASE("lr_trace: a skipped, doubled or mistyped row costs one step") {
  const auto dropped = GENERATE(step_column, states_column, symbols_column, action_column);
  const Rows right = without_column(solution_rows(figure_4_38()), dropped);
  for (std::size_t row = 1; row + 1 < right.size(); ++row) {
    const auto at = static_cast<std::ptrdiff_t>(row);
    Rows rows = right;
    rows.erase(rows.begin() + at);
    const TaskResult skipped = check_trace(figure_4_38(), drawn(rows), {fill("{} - missing", row + 1)});
    CHECK(skipped.score == Approx(10.0 * 13 / 14).margin(0.01));
    rows = right;
    rows.insert(rows.begin() + at, rows[row]);
    const TaskResult doubled = check_trace(figure_4_38(), drawn(rows), {fill("{} stack extra", row + 2)});
    CHECK(doubled.score == Approx(10.0 * 14 / 15).margin(0.01));
    rows = right;
    std::string& input = rows[row][dropped == action_column ? 3 : 2];
    input = ") " + input;
    CHECK(check_trace(figure_4_38(), drawn(rows), {fill("{} input wrong", row + 1)}).score == skipped.score);
  }
}

TEST_CASE("lr_trace: a mistake that is carried on costs once") {
  const Assignment task = assignment(sums, "{id: t, kind: lr_trace, method: slr, input: id + id + id}");
  // The first reduction by E → E + T leaves E + on the stack.
  const TaskResult result =
      check_trace(task,
                  "\tid+id+id\ts\nid\t+id+id\tr4\nT\t+id+id\tr2\nE\t+id+id\ts\nE+\tid+id\ts\nE+id\t+id\tr4\n"
                  "E+T\t+id\tr1\nE+E\t+id\ts\nE+E+\tid\ts\nE+E+id\t\tr4\nE+E+T\t\tr1\nE+E\t\taccept\n",
                  {"8 stack wrong"});
  CHECK(result.findings.size() == 5);
  CHECK(cause_summary(result) == Lines{"wrong_step"});
  CHECK(result.score == Approx(10.0 * 11 / 12).margin(0.01));
  CHECK(result.findings[0].expected == "E");
}

TEST_CASE("lr_trace: a wrong action that is carried out is one mistake") {
  const Assignment task = assignment(sums, "{id: t, kind: lr_trace, method: slr, input: id + id}");
  const TaskResult result = check_trace(task,
                                        "$\tid+id$\tshift\n$id\t+id$\tT→id\n$T\t+id$\tE→T\n$E\t+id$\tshift\n$E+\tid$"
                                        "\tshift\n$E+id\t$\tT→id\n$E+T\t$\tE→T\n$E+E\t$\terror\n",
                                        {"7 action wrong"});
  CHECK(summary(result) == Lines{"7 action wrong", "8 stack follow_through"});
  CHECK(result.causes.size() == 1);
}

TEST_CASE("lr_trace: a column that lags one move is one mistake") {
  const Rows right = solution_rows(figure_4_38());
  const auto lagging = GENERATE(std::vector{states_column, symbols_column}, std::vector{action_column});
  Rows rows = right;
  for (std::size_t row = 5; row < 11; ++row) {
    for (const LrColumn column : lagging) rows[row][column] = right[row - 1][column];
  }
  const TaskResult result = check_text(figure_4_38(), drawn(rows));
  CHECK(result.findings.front().row == "6");
  CHECK(result.causes.size() == 1);
  CHECK(result.score == Approx(10.0 * 13 / 14).margin(0.01));
}

TEST_CASE("lr_trace: an input that is only copied down is one mistake") {
  Rows rows = solution_rows(figure_4_38());
  for (std::size_t row = 4; row < 12; ++row) rows[row][input_column] = rows[3][input_column];
  CHECK(check_trace(figure_4_38(), drawn(rows), {"5 input wrong"}).causes.size() == 1);
}

TEST_CASE("lr_trace: going on past an error is one mistake") {
  const Assignment task = assignment(sums, "{id: t, kind: lr_trace, method: slr, input: id + + id}");
  const TaskResult result = check_trace(task,
                                        "$\tid++id$\ts\n$id\t++id$\tT→id\n$T\t++id$\tE→T\n$E\t++id$\ts\n$E+\t+id$\ts\n"
                                        "$E++\tid$\ts\n$E++id\t$\tT→id\n$E++T\t$\tE→T\n$E++E\t$\taccept\n",
                                        {"5 action wrong"});
  CHECK(result.causes.size() == 1);
  CHECK(result.score == 8);
}

TEST_CASE("lr_trace: moves that the stack allows follow from the slip that left it no others") {
  const Assignment task = assignment(sums, "{id: t, kind: lr_trace, method: slr, input: ( id + id )}");
  // The + is lost, so that id comes after E.
  const TaskResult result =
      check_trace(task,
                  "$\t(id+id)$\ts\n$(\tid+id)$\ts\n$(id\t+id)$\tT→id\n$(T\t+id)$\tE→T\n$(E\t+id)$\ts\n"
                  "$(E\tid)$\ts\n$(Eid\t)$\tT→id\n$(ET\t)$\tE→T\n$(EE\t)$\ts\n$(EE)\t$\terror\n",
                  {"6 stack wrong"});
  CHECK(result.causes.size() == 1);
}

TEST_CASE("lr_trace: state names are free but must be consistent") {
  Rows rows = without_column(solution_rows(figure_4_38()), action_column);
  for (Lines& row : rows) row[states_column] = replace_all(row[states_column], "5", "42");
  check_trace(figure_4_38(), drawn(rows));
  rows[1][states_column] = "0 5";
  CHECK(check_trace(figure_4_38(), drawn(rows), {"2 stack wrong"}).findings[0].expected == "0 42");
  CHECK(
      check_trace(figure_4_38(), drawn(without_column(rows, symbols_column)), {"2 stack wrong"}).findings[0].expected ==
      "0 42");

  // Two states with one name: the first use is charged, and copies of it are not.
  rows = without_column(solution_rows(figure_4_38()), action_column);
  for (Lines& row : rows) row[states_column] = replace_all(row[states_column], "6", "2");
  check_trace(figure_4_38(), drawn(rows), {"10 stack wrong"});
}

TEST_CASE("lr_trace: the states that a wrong state leads to follow from it") {
  // Under LR(1), a and b lead to states 3 and 4 in the first C, and to 6 and 7 in the second.
  const Assignment task =
      assignment("S -> C C\nC -> a C | b", "{id: t, kind: lr_trace, method: lr1, input: a a b a b}");
  const auto run = [](std::string_view a, std::string_view b, std::string_view c) {
    return fill(
        "0\taabab$\n0a3\tabab$\n0a3a3\tbab$\n0a3a3b4\tab$\n0a3a3C8\tab$\n0a3C8\tab$\n0C2\tab$\n"
        "0C2a{0}\tb$\n0C2a{0}b{1}\t$\n0C2a{0}C{2}\t$\n0C2C5\t$\n0S1\t$\n",
        a, b, c);
  };
  check_trace(task, run("6", "7", "9"));
  CHECK(check_trace(task, run("3", "4", "8"), {"8 stack wrong"}).causes.size() == 1);
}

TEST_CASE("lr_trace: one rule that is miswritten alike each time is one mistake") {
  const std::string text = replace_all(drawn(solution_rows(figure_4_38())), "r6: F → id", "reduce T → id");
  CHECK(check_trace(figure_4_38(), text, {"2 action wrong"}).causes.size() == 1);
}

TEST_CASE("lr_trace: rule numbers that are all off by one are one mistake") {
  Rows rows = solution_rows(figure_4_38());
  for (Lines& row : rows) {
    std::string& action = row[action_column];
    if (action[0] == 'r') action = fill("r{}", action[1] - '0' + 1);
  }
  const TaskResult result = check_text(figure_4_38(), drawn(rows));
  CHECK(cause_summary(result) == Lines{"rule_numbering"});
  CHECK(result.score == Approx(10.0 * 13 / 14).margin(0.01));
  check_trace(figure_4_38(),
              "2. E -> E + T\n3. E -> T\n4. T -> T * F\n5. T -> F\n6. F -> ( E )\n7. F -> id\n\n" + drawn(rows));
}

TEST_CASE("lr_trace: stopping early, jumping and padding do not pay") {
  const Rows right = solution_rows(figure_4_38());
  const auto score = [&](const Rows& rows) {
    return check_text(figure_4_38(), "n\tstates\tsymbols\tinput\taction\n" + drawn(rows)).score;
  };
  CHECK(score({right[0]}) == 0);
  CHECK(score(Rows(14, right[0])) == 0);
  const Rows half(right.begin(), right.begin() + 7);
  CHECK(check_trace(figure_4_38(), drawn(half), {"8 - missing"}).score == 5);
  CHECK(score({right[0], right[1], right[13]}) < 2.5);
  Rows jump = half;
  jump.push_back({"8", "0 4", "$ (", ") $", "s9"});
  jump.push_back(right[13]);
  CHECK(score(jump) < 6);
  Rows again = half;
  for (int times = 0; times < 20; ++times) again.insert(again.end(), half.begin(), half.end());
  CHECK(score(again) <= 5);
}

TEST_CASE("lr_trace: a rejected input ends at the step that fails") {
  const Assignment task = assignment(sums, "{id: t, kind: lr_trace, method: slr, input: id + )}");
  const std::string start = "$\tid+)$\tshift\n$id\t+)$\treduce\n$T\t+)$\treduce\n$E\t+)$\tshift\n";
  CHECK(solution_rows(task).back().back() == "error");
  check_trace(task, start + "$E+\t)$\terror: no action\n");
  check_trace(task, start + "$E+\t)$\tnot accepted\n");
  check_trace(task, start + "$E+\t)$\t\n");
  check_trace(task, start, {"5 - missing"});
  check_trace(task, start + "$E+\t)$\taccept\n", {"5 action wrong"});
  check_trace(task, start + "$E+\t)$\tshift\n$E+)\t$\terror\n", {"5 action wrong"});
}

TEST_CASE("lr_trace: in a conflict, any action that the exercise allows is right") {
  const std::string start = "\tn-n-n\nn\t-n-n\nE\t-n-n\nE-\tn-n\nE-n\t-n\nE-E\t-n\n";
  const std::string left = start + "E\t-n\nE-\tn\nE-n\t$\nE-E\t$\nE\t$\n";
  const std::string right = start + "E-E-\tn\nE-E-n\t$\nE-E-E\t$\nE-E\t$\nE\t$\n";
  const std::string_view tasks = "{id: t, kind: lr_trace, method: slr, input: n - n - n}";
  const Assignment listed = assignment("E -> E - E | n", tasks);
  check_trace(listed, left);
  check_trace(listed, right);
  const Assignment resolved =
      assignment("E -> E - E | n", tasks, "precedence: [left: ['-']]\nconventions: {conflicts: resolve}");
  check_trace(resolved, left);
  CHECK(mistakes(check_text(resolved, right)).front() == "7 stack wrong");

  // Under LR(0), reducing the first a is allowed but leads nowhere.
  const Assignment lr0 = assignment("S -> a | a S", "{id: t, kind: lr_trace, method: lr0, input: a a}");
  CHECK(solution_rows(lr0).back().back() == "accept");
  const TaskResult stuck = check_text(lr0, "$\taa$\tshift\n$a\ta$\treduce S -> a\n$S\ta$\terror\n");
  CHECK(mistakes(stuck).front() == "3 action wrong");
  CHECK(stuck.score < 5);
}

TEST_CASE("lr_trace: a trace that follows the student's own table is not charged again") {
  const Assignment homework =
      assignment("S -> a S | b",
                 "{id: table, kind: lr_table, method: slr}, {id: trace, kind: lr_trace, method: slr, input: a a b}");
  const auto answer = [](std::string_view row_of_b, std::string_view trace) {
    return fill("## table\n\nstate,a,b,$,S\n0,s7,s8,,1\n1,,,acc,\n7,s7,s8,,9\n{}\n9,,,r1,\n\n## trace\n\n{}", row_of_b,
                trace);
  };
  const std::string start = "0,a a b $,s7\n0 7,a b $,s7\n0 7 7,b $,s8\n";
  const std::string right = start + "0 7 7 8,$,r2\n0 7 7 9,$,r1\n0 7 9,$,r1\n0 1,$,acc\n";
  CHECK(check_trace(homework, answer("8,r2,,,", right)).findings.empty());
  const TaskResult follows = check_trace(homework, answer("8,r2,,,", start + "0 7 7 8,$,error\n"));
  CHECK(summary(follows) == Lines{"4 action follow_through"});
  CHECK(cause_summary(follows) == Lines{"earlier_table"});
  CHECK(mark_text(homework, answer("8,,,r2,", start + "0 7 7 8,$,error\n")).tasks[1].score < 5);
  // Their table has no state 4, though any name would do for a state that is used once.
  check_trace(homework, answer("8,,,r2,", replace_all(right, "0 1,", "0 4,")), {"7 stack wrong"});
}

TEST_CASE("lr_trace: hints do not give the row away") {
  Rows rows = solution_rows(figure_4_38());
  rows[6][action_column] = "r1";
  rows.erase(rows.begin() + 12);
  Report report = mark_text(figure_4_38(), drawn(rows));
  CHECK_THAT(shown(report), Has("T → T * F") && Has("0 1 6 9"));
  withhold(report, Disclosure::hint);
  CHECK_THAT(shown(report), !Has("T → T * F") && !Has("0 1 6 9") && !Has("r3") && !Has("E + T"));
}

TEST_CASE("lr_trace: a faulty task is refused") {
  CHECK_THROWS_WITH(assignment(sums, "{id: t, kind: lr_trace, method: slr, input: id / id}"), Has("'/'"));
  CHECK_THROWS_WITH(assignment("S -> A S b | c\nA -> ε", "{id: t, kind: lr_trace, method: lr0, input: b}"),
                    Has("does not finish"));
}

}  // namespace
}  // namespace parsemark::testing
