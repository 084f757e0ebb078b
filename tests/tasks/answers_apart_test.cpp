// Where one table, or one answer of sets, ends and the next begins.
#include <map>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "tasks/lr_table/tables.hpp"

namespace parsemark::testing {
namespace {

using Found = std::vector<std::string>;

/// Each candidate of the first task as "lines 1-4 right": its lines, and "right", "wrong", "working", "blank" or
/// "foreign".
Found answers_in(const Assignment& exercise, const std::string& text) {
  const AssignedTask& task = exercise.tasks().front();
  Document document = read_document("answer.md", text);
  number_lines(document.blocks, 0);
  std::map<int, int> line_at;
  for (const Block& block : document.blocks) {
    for (const Line& line : block.lines) line_at[line.position] = line.number;
  }
  const auto numbering = [&](const Place&) { return RuleNumbering(task.subject->grammar()); };
  Found found;
  for (const Candidate& candidate : task.task->read({document.blocks, numbering})) {
    std::string what = candidate.standing == Candidate::Standing::working ? "working" : "blank";
    if (candidate.standing == Candidate::Standing::answer) {
      Work work;
      const TaskResult result = task.task->mark(candidate, {exercise.rubric(), work});
      what = result.findings.empty() ? "right" : "wrong";
      if (!result.doubts.empty() || !candidate.guesses.empty()) what += "?";
    }
    const std::vector<int>& used = candidate.used.positions();
    found.push_back(
        fill("{}-{} {}", line_at[used.front()], line_at[used.back()], candidate.fit < 0.5 ? "foreign" : what));
  }
  return found;
}

constexpr std::string_view chain_table = "q,a,b,$,S\n0,s2,s3,,1\n1,,,acc,\n2,s2,s3,,4\n3,,,r2,\n4,,,r1,\n";

// FIRST(S) = { a }  FIRST(T) = { b, ε }  FOLLOW(S) = FOLLOW(T) = { $ }
constexpr std::string_view tailed = "S -> a T\nT -> b T | ε\n";
constexpr std::string_view tailed_sets = "FIRST(S) = {a}\nFIRST(T) = {b, ε}\nFOLLOW(S) = {$}\nFOLLOW(T) = {$}\n";
constexpr std::string_view tailed_table = ",a,b,$\nS,S -> a T,,\nT,,T -> b T,T -> ε\n";

}  // namespace

TEST_CASE("an LR table ends before whatever follows it") {
  const Assignment exercise = table_assignment("S -> a S | b", Method::slr);
  const std::string after = GENERATE("\n1,S -> a S\n2,S -> b\n", "\nThanks, Ada (I worked with Bob)\n",
                                     "\nA parse:\n0,a b $,s2,,\n0 2,b $,s3,,\n",
                                     "\nswitch (q) {\n  case 0: f(1, 2);\n}\n", "\n## Question 2\n5,s1,s2,,\n");
  INFO(after);
  CHECK(answers_in(exercise, std::string(chain_table) + after) == Found{"1-6 right"});
}

TEST_CASE("LR tables stay apart, and the parts of one together") {
  const Assignment exercise = table_assignment("S -> a S | b", Method::slr);
  const std::string table(chain_table);
  CHECK(answers_in(exercise, table + "\n" + table) == Found{"1-6 right", "8-13 right"});
  CHECK(answers_in(exercise, table + "\n" + edited(table, {{"r1", "r2"}})) == Found{"1-6 right", "8-13 wrong"});
  CHECK(answers_in(exercise, "q,a,b,S\n0,2,3,1\n2,2,3,4\n\n" + table) == Found{"1-3 working", "5-10 right"});
  CHECK(answers_in(exercise, edited(table, {{"3,,,r2", "\nPage 2\n\nq,a,b,$,S\n3,,,r2"}})) == Found{"1-10 right"});
  CHECK(answers_in(exercise, table + "\n" + replace_all(table, ",", "\t")) == Found{"1-6 right", "8-13 right"});
  std::string beside;
  for (const std::string_view row : split(trim(table), '\n'))
    beside += fill("{},,{}\n", row, replace_all(row, "r1", "r2"));
  CHECK(answers_in(exercise, beside) == Found{"1-6 right", "1-6 wrong"});
  CHECK(answers_in(exercise, "I0:\nS → · a A\nGOTO(I0, a) = I2\nGOTO(I0, S) = I1\n").empty());
  CHECK(answers_in(exercise, "q,a,b,$,S\n0,,,,\n1,,,,\n") == Found{"1-3 blank"});
}

TEST_CASE("LL(1) tables stay apart") {
  const Assignment exercise = assignment(tailed, "{id: t, kind: ll1_table}");
  const std::string table(tailed_table);
  CHECK(answers_in(exercise, table + "\n" + table) == Found{"1-3 right", "5-7 right"});
  CHECK(answers_in(exercise, table + "\n,a,b,$\nS,S -> T a,S -> T a,\nT,T -> a a,T -> b,\n") ==
        Found{"1-3 right", "5-7 foreign"});
  CHECK(answers_in(exercise, edited(table, {{"T -> ε", ""}}) + "\n" + table) == Found{"1-3 working", "5-7 right"});
  CHECK(answers_in(exercise, table + "\nM[T, b] = T -> b T\n") == Found{"1-3 right", "5-5 working"});
}

TEST_CASE("sets for two grammars stay apart, with nothing between them") {
  const Assignment exercise = assignment(tailed, "{id: s, kind: first_follow}");
  const std::string sets(tailed_sets);
  CHECK(answers_in(exercise, "FIRST and FOLLOW of\nS -> a T | b\nT -> b T | a\n").empty());
  CHECK(answers_in(exercise, "FIRST(a) = {a}\n" + sets + "FIRST(a) = {a}\n" + sets) ==
        Found{"1-5 right", "6-10 right"});
  CHECK(answers_in(exercise, sets + sets) == Found{"1-4 right", "5-8 right"});
  CHECK(answers_in(exercise, sets + edited(sets, {{"{a}", "{a, b}"}})) == Found{"1-4 right", "5-8 wrong"});
  CHECK(answers_in(exercise,
                   "FIRST(S) = {x}\nFIRST(U) = {y}\nFOLLOW(S) = {z}\nFOLLOW(U) = {z}\n\n"
                   "FIRST(T) = {b, ε}\nFIRST(S) = {a}\nFOLLOW(T) = {$}\nFOLLOW(S) = {$}\n") ==
        Found{"1-3 foreign", "6-9 right"});
}

TEST_CASE("rounds, working and quotations are no second answer of sets") {
  const Assignment exercise = assignment(tailed, "{id: s, kind: first_follow}");
  const std::string sets(tailed_sets);
  CHECK(answers_in(exercise, "FIRST(S) = {}\nFIRST(T) = {ε}\nAgain:\n" + sets) == Found{"1-2 working", "4-7 right"});
  CHECK(answers_in(exercise, sets + "\nThe next grammar fails, as FIRST(S) = {a, ε} and FOLLOW(S) = {a}.\n") ==
        Found{"1-4 right", "6-6 working"});
  CHECK(answers_in(exercise, edited(sets, {{"FOLLOW(T)", "Note: FOLLOW(T)"}})) == Found{"1-4 right"});
  CHECK(answers_in(exercise, edited(sets, {{"{a}", "{b}"}}) + "\nI meant FIRST(S) = {a}.\n") ==
        Found{"1-4 wrong?", "6-6 working"});
  CHECK(answers_in(exercise, sets + "\nOr rather:\nFOLLOW(S) = {a}\nFOLLOW(T) = {a}\n") ==
        Found{"1-4 right?", "7-8 working"});
}

}  // namespace parsemark::testing
