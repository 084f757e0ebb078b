#include <set>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "support/textbook.hpp"
#include "tasks/lr_table/tables.hpp"

namespace parsemark::testing {
namespace {

using Lines = std::vector<std::string>;

/// Blanks, fills in or changes cells. Returns how many then differ.
std::size_t plant_errors(const Grammar& grammar, LrTable& table, std::size_t count, Random& random) {
  const LrTable right = table;
  std::set<std::pair<StateId, Symbol>> changed;
  for (; count > 0; --count) {
    const auto state = id_at<StateId>(random.below(table.rows.size()));
    const Symbol column = random.chance(70) ? random.pick(right.rows[state]).symbol
                                            : id_at<Symbol>(random.below(grammar.symbols().size() - 1));
    Actions actions{Action::move(grammar, column, id_at<StateId>(random.below(table.rows.size())))};
    if (grammar.is_terminal(column) && random.chance(40))
      actions = {Action::reduce(id_at<RuleId>(random.between(1, grammar.rules().size() - 1)))};
    if (random.chance(30)) actions.clear();
    if (actions == right.at(state, column)) continue;
    table.set(state, column, actions);
    changed.emplace(state, column);
  }
  return changed.size();
}

}  // namespace

TEST_CASE("solve numbers the expression grammar's states as the Dragon book does") {
  CHECK(solution_text(table_assignment(expressions, Method::slr), "csv") ==
        "state,+,*,(,),id,$,E,T,F\n0,,,s4,,s5,,1,2,3\n1,s6,,,,,acc,,,\n2,r2,s7,,r2,,r2,,,\n3,r4,r4,,r4,,r4,,,\n"
        "4,,,s4,,s5,,8,2,3\n5,r6,r6,,r6,,r6,,,\n6,,,s4,,s5,,,9,3\n7,,,s4,,s5,,,,10\n8,s6,,,s11,,,,,\n"
        "9,r1,s7,,r1,,r1,,,\n10,r3,r3,,r3,,r3,,,\n11,r5,r5,,r5,,r5,,,\n");
}

TEST_CASE("LR tables round-trip under every method, notation and convention") {
  Random random(9);
  for (std::size_t round = 0; round < 32; ++round) {
    const bool given = random.chance(30);
    const std::string grammar = (given ? "Z -> S #\n" : "") + random_grammar(random);
    const std::string conventions = fill(
        "conventions: {{notation: {}, conflicts: {}, first_rule: {}, first_state: {}, shift_end: {}, reduce_on_end: "
        "{}{}}}",
        std::array{"dragon", "appel", "words", "machine"}[round / 4 % 4],
        random.pick<std::string>({"list", "resolve", "any"}), random.below(3), random.below(2),
        random.pick<std::string>({"no", "yes"}), random.pick<std::string>({"no", "no", "yes"}),
        given ? ", start_rule: given, end_marker: '#'" : "");
    INFO(grammar << conventions);
    check_round_trips(table_assignment(grammar, all_methods[round % 4], conventions));
  }
}

TEST_CASE("LR tables round-trip with awkward terminals") {
  check_round_trips(table_assignment(
      R"(A -> "." A | "|" | "->" | , A ; | "'" | '"' | 0 | 1 | e | [ A ] | { } | - | = | % | \ | s1)", Method::slr));
}

TEST_CASE("k planted errors give at most k findings, and one score under any numbering") {
  Random random(10);
  for (std::size_t round = 0; round < 60; ++round) {
    const std::string text = random_grammar(random);
    const Method method = all_methods[round % 4];
    const Assignment exercise = table_assignment(text, method);
    const Grammar& grammar = exercise.tasks().front().subject->grammar();
    LrTable table = Textbook(grammar).table(method);
    const std::size_t planted = plant_errors(grammar, table, random.below(5), random);
    const Report one = mark_text(exercise, shuffled_csv(grammar, table, random));
    const Report other = mark_text(exercise, shuffled_csv(grammar, table, random));
    INFO(text << shown(one) << shown(other));
    REQUIRE(one.tasks[0].findings.size() <= planted);
    REQUIRE(one.tasks[0].findings.empty() == (planted == 0));
    REQUIRE(one.tasks[0].causes.empty() == (planted == 0));
    REQUIRE(one.score == other.score);
    REQUIRE_FALSE(one.needs_review);
  }
}

TEST_CASE("a wrong goto costs one cell, and is explained in the student's numbering") {
  const TaskResult result =
      check_text(table_assignment("S -> a S b | c", Method::slr),
                 "  ,a,b,c,$,S\nq7,s3,,s9,,5\nq5,,,,acc,\nq3,s3,,s9,,5\nq9,,r2,,r2,\nq1,,s2,,,\nq2,,r1,,r1,\n");
  REQUIRE(summary(result) == Lines{"q3 S wrong"});
  CHECK(result.findings[0].wrote == "5");
  CHECK(result.findings[0].expected == "1");
  CHECK(result.findings[0].place.line == 4);
  CHECK_THAT(words(result.findings[0].reason), Has("State 3 holds S → a · S b, so after S go to your state 1"));
  CHECK(result.score == 9.17);  // 11 of 12 cells
}

TEST_CASE("an ACTION part alone is matched without its gotos") {
  const Assignment exercise = assignment("S -> a S b | c", "{kind: lr_table, method: slr, parts: [action]}");
  CHECK(check_text(exercise, ",a,b,c,$\n0,s2,,s3,\n1,,,,acc\n2,s2,,s3,\n3,,r2,,r2\n4,,s5,,\n5,,r1,,r1\n").score == 10);
  CHECK(summary(check_text(exercise, ",a,b,c,$\n0,,,,\n1,,,,acc\n2,s2,,s3,\n3,,r2,,r2\n4,,s5,,\n5,,r1,,r1\n")) ==
        Lines{"0 a missing", "0 c missing"});
}

TEST_CASE("in LR(0) accept may fill an otherwise empty row") {
  const std::string_view table = ",a,$,S\n0,s2,,1\n1,acc,acc,\n2,r1,r1,\n";
  CHECK(check_text(table_assignment("S -> a", Method::lr0), table).score == 10);
  CHECK(summary(check_text(table_assignment("S -> a", Method::slr), table)) == Lines{"1 a extra", "2 a extra"});
}

TEST_CASE("each conflict policy asks for its own cell") {
  const auto score = [](std::string_view policy, std::string_view cell) {
    const Assignment exercise = table_assignment("E -> E + E | n", Method::slr,
                                                 fill("precedence: [left: +]\nconventions: {{conflicts: {}}}", policy));
    return check_text(exercise, fill(",n,+,$,E\n0,s2,,,1\n1,,s3,acc,\n2,,r2,r2,\n3,s2,,,4\n4,,{},r1,\n", cell)).score;
  };
  CHECK(score("list", "r1/s3") == 10);
  CHECK(score("list", "r1") == 9);
  CHECK(score("resolve", "r1") == 10);
  CHECK(score("resolve", "s3") == 9);
  CHECK(score("any", "s3") == 10);
  CHECK(score("any", "s3/r1") == 10);
  CHECK(score("any", "") == 9);
}

TEST_CASE("FOLLOW is accepted with and without unreachable rules") {
  const Assignment exercise = table_assignment("S -> a A\nA -> b\nD -> S f", Method::slr);
  const std::string_view table = ",a,b,f,$,S,A\n0,s2,,,,1,\n1,,,,acc,,\n2,,s4,,,,3\n3,,,r1,r1,,\n4,,,r2,r2,,\n";
  CHECK(check_text(exercise, table).score == 10);
  CHECK(check_text(exercise, edited(table, {{"r1,r1", ",r1"}, {"r2,r2", ",r2"}})).score == 10);
}

TEST_CASE("a rubric weighs cells by their kind") {
  const Assignment exercise = table_assignment(expressions, Method::slr);
  const std::string answer = edited(dragon_table, {{",,,10", ",,,"}});
  CHECK(check_text(exercise, answer).score == 9.78);  // 44 of 45 cells
  Work work;
  const Rubric rubric{.weights = {.go_to = 4}};
  const Document document = read_document("a.csv", answer);
  const AssignedTask& task = exercise.tasks().front();
  const auto numbering = [&](const Place&) { return RuleNumbering(task.subject->grammar()); };
  const TaskResult result = task.task->mark(task.task->read({document.blocks, numbering}).at(0), {rubric, work});
  CHECK(result.right == 36 + 8 * 4);
  CHECK(result.findings.at(0).weight == 4);
}

}  // namespace parsemark::testing
