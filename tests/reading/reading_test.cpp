#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

const std::string lr0_answer = ",a,$,S\n0,s2,,1\n1,,acc,\n2,r1,r1,\n";
const std::string slr_answer = ",a,$,S\n0,s2,,1\n1,,acc,\n2,,r1,\n";

Report mark_homework(const std::vector<AnswerFile>& files, const std::string& task = "") {
  const std::string text = exercise_text(
      "S -> a", "{id: zero, kind: lr_table, method: lr0}, {id: simple, kind: lr_table, method: slr, points: 5}");
  return mark(Assignment::parse("x.yaml", text, {.task = task}), files);
}

std::string notes_of(const Report& report) {
  return join(report.notes, "\n", [](const Note& note) { return describe(note); });
}

}  // namespace

TEST_CASE("a file answers the task that it is named after") {
  const Report report =
      mark_homework({{"hw/Simple (1).csv", slr_answer}, {"hw/hw3_zero.txt", lr0_answer}, {"hw/README", "Thanks!"}});
  CHECK(report.score == 15);
  CHECK_FALSE(report.needs_review);
  CHECK_THAT(notes_of(report), Has("hw/README answers no task"));
}

TEST_CASE("headings cut one document into tasks") {
  const auto [first, second] =
      GENERATE(table<std::string, std::string>({{"## zero", "## simple"},
                                                {"Task zero: LR(0)", "Task simple:"},
                                                {"zero:", "SIMPLE"},
                                                {"### 1. The zero table", "### 2. The simple one"}}));
  const Report report = mark_homework(
      {{"homework.txt", "A. Student\n\n" + second + "\n" + slr_answer + "\n" + first + "\n" + lr0_answer}});
  INFO(shown(report));
  CHECK(report.score == 15);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("a task with no answer is missing, and no reason for review by itself") {
  const Report report = mark_homework({{"zero.csv", lr0_answer}});
  CHECK(report.tasks[1].status == Status::missing);
  CHECK(report.score == 10);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("an answer under a wrong name is found by its content") {
  const Report right = mark_homework({{"zero.csv", lr0_answer}, {"second.csv", slr_answer}});
  CHECK(right.score == 15);
  CHECK_FALSE(right.needs_review);
  // One of its four entries is surplus, and nothing else could be the answer.
  const Report wrong = mark_homework({{"zero.csv", lr0_answer}, {"second.csv", lr0_answer}});
  CHECK(summary(wrong.tasks[1]) == std::vector<std::string>{"2 a extra"});
  CHECK_FALSE(wrong.needs_review);

  const std::string heading = GENERATE("## Task simpel", "## The other one");
  const Report misspelt = mark_homework({{"all.md", "## zero\n" + lr0_answer + "\n" + heading + "\n" + slr_answer}});
  INFO(shown(misspelt));
  CHECK(misspelt.score == 15);
  CHECK_FALSE(misspelt.needs_review);
}

TEST_CASE("what nobody claims goes to review on the task that lacks its answer") {
  const Report section = mark_homework({{"all.md", "## zero\n" + lr0_answer + "\n## Task simpel\n0 -> [s2 | 1]\n"}});
  CHECK_FALSE(section.tasks[0].needs_review());
  CHECK(section.tasks[1].needs_review());
  CHECK(section.tasks[1].notes.back().place.line == 8);
  const Report photo =
      mark_homework({{"zero.csv", lr0_answer}, {"IMG_1.png", std::string("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16)}});
  CHECK_FALSE(photo.tasks[0].needs_review());
  CHECK(photo.tasks[1].needs_review());
  CHECK(photo.unreadable);
}

TEST_CASE("a title or a file's name that holds an id claims nothing") {
  const Report titled =
      mark_homework({{"simple_and_more.md", "# The zero hour\n\n" + lr0_answer + "\nAnd then:\n\n" + slr_answer}});
  CHECK(titled.score == 15);
  CHECK_FALSE(titled.needs_review);

  const Assignment numbered =
      assignment("S -> a", "{id: 1, kind: lr_table, method: lr0}, {id: 2, kind: lr_table, method: slr}");
  CHECK(mark_text(numbered, "# Homework 2\n\n" + lr0_answer).tasks[0].score == 10);
  const Report again =
      mark(numbered, std::vector<AnswerFile>{{"task1-2.csv", slr_answer}, {"task2-1.csv", lr0_answer}});
  CHECK(summary(again.tasks[0]) == std::vector<std::string>{"2 a missing"});
  CHECK(summary(again.tasks[1]) == std::vector<std::string>{"2 a extra"});
}

TEST_CASE("of several attempts the last counts, and a person looks if that matters") {
  const auto attempts = [](const std::string& first, const std::string& second) {
    return mark_homework({{"a.md", "## simple\n" + first + "\nOnce more:\n\n" + second}}).tasks[1];
  };
  CHECK(attempts(slr_answer, slr_answer).score == 5);
  CHECK_FALSE(attempts(slr_answer, slr_answer).needs_review());
  const TaskResult mended = attempts(lr0_answer, slr_answer);
  CHECK(mended.score == 5);
  CHECK(mended.needs_review());
  CHECK(mended.notes.at(0).place.line == 2);
  const TaskResult spoilt = attempts(slr_answer, lr0_answer);
  CHECK(spoilt.score < 5);
  CHECK(spoilt.needs_review());
}

TEST_CASE("the nearest list of rules says what their numbers mean") {
  const Assignment exercise =
      assignment("S -> a | b", "{id: 1, kind: lr_table, method: slr}, {id: 2, kind: lr_table, method: lalr}");
  const auto table = [](const std::string& by_a, const std::string& by_b) {
    return fill("\n,a,b,$,S\n0,s2,s3,,1\n1,,,acc,\n2,,,r{},\n3,,,r{},\n\n", by_a, by_b);
  };
  const Report report = mark_text(exercise, "## 1\n(1) S -> b\n(2) S -> a\n" + table("2", "1") + "## 2\n" +
                                                table("7", "8") + "(7) S -> a\n(8) S -> b\n");
  INFO(shown(report));
  CHECK(report.score == 20);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("headings without numbers part the answers, but never the halves of one") {
  const Assignment verdicts = assignment(
      "S -> a",
      "{id: 3, kind: classify, classes: [ll1]}, {id: 4, kind: classify, classes: [ll1], grammar: S -> S a | a}");
  const Report both =
      mark_text(verdicts, "## The short one\n\nIt is LL(1).\n\n## With recursion\n\nIt is not LL(1).\n");
  CHECK(both.score == 20);
  CHECK_FALSE(both.needs_review);

  const Assignment sets =
      assignment("S -> a B\nB -> b", "{id: 1, kind: first_follow}, {id: 2, kind: derivation, input: a b}");
  const Report halves = mark_text(sets,
                                  "## Conjunto FIRST\n\nFIRST(S) = {a}\nFIRST(B) = {b}\n\n## Conjunto "
                                  "FOLLOW\n\nFOLLOW(S) = {$}\nFOLLOW(B) = {$}\n\nS => aB => ab\n");
  INFO(shown(halves));
  CHECK(halves.score == 20);
  CHECK_FALSE(halves.needs_review);
}

TEST_CASE("a line that was passed over within an answer is flagged where something is absent") {
  const Assignment sets =
      assignment("S -> A B C D E F\nA -> a\nB -> b\nC -> c\nD -> d\nE -> e\nF -> f", "{kind: first_follow}");
  const auto answer = [](const std::string& line) {
    return "FIRST(S) = {a}\nFIRST(A) = {a}\n" + line +
           "FIRST(C) = {c}\nFIRST(D) = {d}\nFIRST(E) = {e}\nFIRST(F) = {f}\n" +
           "FOLLOW(S) = {$}\nFOLLOW(A) = {b}\nFOLLOW(B) = {c}\nFOLLOW(C) = {d}\nFOLLOW(D) = {e}\nFOLLOW(E) = "
           "{f}\nFOLLOW(F) = {$}\n";
  };
  CHECK_FALSE(mark_text(sets, answer("")).needs_review);
  CHECK(mark_text(sets, answer("{b} = )B(\n")).needs_review);
}

TEST_CASE("an id may be any short text") {
  const Assignment exercise = assignment(
      "S -> a", R"y({id: "2 (a)", kind: lr_table, method: lr0}, {id: "§ x/y", kind: lr_table, method: slr})y");
  check_round_trips(exercise);
  CHECK_THROWS_WITH(assignment("S -> a", R"({id: "a\tb", kind: ll1_table})"), Has("is not one short line"));
}

TEST_CASE("rule numbers that are all off are flagged beside a picture, which may list the rules") {
  const Assignment exercise = assignment("S -> a | b", "{kind: lr_table, method: slr}");
  const std::string table = ",a,b,$,S\n0,s2,s3,,1\n1,,,acc,\n2,,,r2,\n3,,,r3,\n";
  CHECK_FALSE(mark_text(exercise, table).needs_review);
  CHECK(mark_text(exercise, "![rules](rules.png)\n\n" + table).needs_review);
}

TEST_CASE("a numbered list in the talk does not own the sections after it") {
  const Assignment exercise =
      assignment("S -> a", "{id: 1, kind: lr_table, method: slr}, {id: 2, kind: lr_table, method: lr0}");
  const Report report =
      mark_text(exercise, "## Method\n1. Take the closure.\n2. Follow each symbol.\n\n## With lookahead\n" +
                              slr_answer + "\n## Without\n" + lr0_answer);
  CHECK(report.score == 20);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("answers that follow a copied list of all the parts are shared out among them") {
  const Assignment exercise =
      assignment("S -> a", "{id: 1a, kind: lr_table, method: lr0}, {id: 1b, kind: lr_table, method: slr}");
  const Report report =
      mark_text(exercise, "## 1\n\n(a) Build the first of the tables.\n(b) Build the second one too.\n\n" + lr0_answer +
                              "\nAnd:\n\n" + slr_answer);
  INFO(shown(report));
  CHECK(report.score == 20);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("a row that has come loose from its table is flagged") {
  const Report report = mark_homework(
      {{"a.md", "| | a | $ | S |\n|-|-|-|-|\n| 0 | s2 | | 1 |\n| 1 | | acc | |\n\n2      s2/acc\n"}}, "simple");
  CHECK(report.score < 5);
  CHECK(report.needs_review);
}

TEST_CASE("with no headings, an answer does not take in the next one of another kind or grammar") {
  const Assignment exercise =
      assignment("S -> A B\nA -> x\nB -> y",
                 "{id: a, kind: lr_items, method: lr0, transitions: false}, {id: b, kind: lr_table, method: slr}, "
                 "{id: c, kind: first_follow, grammar: \"A -> B p\\nB -> q\"}, {id: d, kind: ll1_table, grammar: \"A "
                 "-> B p\\nB -> q\"}");
  const Report report = mark_text(exercise,
                                  "# LR(1) and other parsers\n\nS -> A B\nA -> x\nB -> y\n\nA -> B p\nB -> q\n\n"
                                  "||x|y|$|S|A|B|\n|-|-|-|-|-|-|-|\n|0|s3|||1|2||\n|1|||acc||||\n|2||s5||||4|\n|3||r2||"
                                  "|||\n|4|||r1||||\n|5|||r3||||\n\n"
                                  "FIRST(A) = {q}\nFIRST(B) = {q}\nFOLLOW(A) = {$}\nFOLLOW(B) = {p}\n\n"
                                  "|M|p|q|$|\n|-|-|-|-|\n|A||A -> B p||\n|B||B -> q||\n");
  INFO(shown(report));
  CHECK(report.tasks[0].status == Status::missing);
  CHECK(report.score == 30);
  CHECK(report.tasks[2].spans.back().last_line == 22);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("many answers with no headings are taken in order") {
  constexpr int count = 40;
  std::vector<std::string> tasks;
  std::string text;
  for (int i = 0; i < count; ++i) {
    tasks.push_back(fill("{{id: t{0}, kind: lr_table, method: slr, grammar: S -> x{0}}}", i));
    if (i != 7) text += fill("||x{}|$|S|\n|-|-|-|-|\n|0|s2||1|\n|1||acc||\n|2||r1||\n\n", i);
  }
  const Report report = mark_text(assignment("S -> a", join(tasks, ", ")), text);
  CHECK(report.score == 10 * (count - 1));
  CHECK(report.tasks[7].status == Status::missing);
  CHECK_FALSE(report.needs_review);
}

TEST_CASE("a picture calls for review only where part of the answer is absent") {
  const std::string picture =
      "![automaton](dfa.png)\n\n| | a | $ | S |\n|-|-|-|-|\n| 0 | s2 | | 1 |\n| 1 | | acc | |\n";
  CHECK_FALSE(mark_homework({{"a.md", picture + "| 2 | r1 | r1 | |\n"}}, "simple").needs_review);
  CHECK(mark_homework({{"a.md", picture}}, "simple").needs_review);
}

TEST_CASE("text in another script is not taken for a blank form") {
  const Report report = mark_homework({{"a.txt", "我把表格写在纸上了。\n"}}, "simple");
  CHECK(report.tasks[0].status == Status::unreadable);
  CHECK(report.needs_review);
}

TEST_CASE("with one task selected, any file answers it") {
  const Report report = mark_homework({{"mine.csv", slr_answer}}, "simple");
  CHECK(report.tasks.size() == 1);
  CHECK(report.score == 5);
  CHECK(report.max_score == 5);
}

}  // namespace parsemark::testing
