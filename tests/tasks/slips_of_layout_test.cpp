// Slips of typing and layout that must be read rightly, or else go to a person.
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

constexpr std::string_view bracketed_sums = "E -> T R\nR -> + T R | ε\nT -> ( E ) | id\n";

enum class Outcome { right, wrong, review };

void check_outcome(const Assignment& task, std::string_view answer, Outcome expected) {
  const Report report = mark_text(task, answer);
  INFO(answer << "\n" << shown(report));
  const bool right = report.tasks[0].status == Status::correct;
  CHECK((report.needs_review ? Outcome::review : right ? Outcome::right : Outcome::wrong) == expected);
}

}  // namespace

TEST_CASE("slips: a tree's known positions decide, however it is written") {
  const Assignment task = assignment("S -> a b", "{id: t, kind: parse_tree, input: a b}");
  const std::string mirrored =
      "\\begin{tikzpicture}\n\\node (s) at (0,0) {S};\n\\node (a) at (1,-1) {a};\n\\node (b) at (-1,-1) {b};\n"
      "\\draw (s) -- (a) (s) -- (b);\n\\end{tikzpicture}\n";
  check_outcome(task, mirrored, Outcome::wrong);
  check_outcome(task, "digraph { a; b; S -> b; S -> a }", Outcome::right);
  check_outcome(task, "digraph { ordering=out; a; b; S -> b; S -> a }", Outcome::wrong);
  check_outcome(task, "digraph { graph [ordering=\"out\"]; a; b; S -> b; S -> a }", Outcome::wrong);
  check_outcome(task, "digraph { ordering=out; b; a; S -> a; S -> b }", Outcome::right);
}

TEST_CASE("slips: sets that go on, odd signs and doubled brackets") {
  const Assignment task = assignment(bracketed_sums, "{id: t, kind: first_follow}");
  const auto with = [](std::string_view from, std::string_view to) {
    return replace_all(
        "FIRST(E) = {(, id}\nFIRST(R) = {+, ε}\nFIRST(T) = {(, id}\n"
        "FOLLOW(E) = {), $}\nFOLLOW(R) = {$, )}\nFOLLOW(T) = {+, ), $}\n",
        from, to);
  };
  check_outcome(task, with("{$, )}", "{)}"), Outcome::wrong);
  check_outcome(task, with("{$, )}", "{)}\n{$}"), Outcome::review);
  check_outcome(task, with("{$, )}", "{)}\n\n∪ {$}"), Outcome::review);
  check_outcome(task, with("{$, )}", "{)}\n∪ {$}"), Outcome::right);
  check_outcome(task, with("{$, )}", "{)} \\/ {$}"), Outcome::right);
  check_outcome(task, with("FOLLOW(R)", "FOLLOW((R)"), Outcome::right);
  check_outcome(task, with("FOLLOW(R)", "FOLLOW(R))"), Outcome::right);
  check_outcome(task, with("ε", "ℰ"), Outcome::right);
  check_outcome(task, with("{+, ε}", "{+}, nullable"), Outcome::review);
  check_outcome(task, with("{+, ε}", "{+}, not nullable"), Outcome::wrong);
}

TEST_CASE("slips: a wrapped rule and a spare cell in an LL(1) table") {
  const Assignment task = assignment(bracketed_sums, "{id: t, kind: ll1_table}");
  const std::string top =
      "| | id | + | ( | ) | $ |\n|-|-|-|-|-|-|\n| E | E -> T R | | E -> T R | | |\n"
      "| R | | R -> + T R | | R -> ε | R -> ε |\n";
  check_outcome(task, top + "| T | T -> id | | T -> ( E | | |\n| | | | ) | | |\n", Outcome::right);
  check_outcome(task, top + "| T | T -> id | | T -> ( | | |\n| | | | E ) | | |\n", Outcome::right);
  check_outcome(task, top + "| T | | T -> id | | T -> ( E ) | | |\n", Outcome::review);
  check_outcome(task, top + "| T | T -> id | | | T -> ( E ) | | |\n", Outcome::review);
  check_outcome(task, top + "| T | T -> id | | | T -> ( E ) | |\n", Outcome::wrong);
}

TEST_CASE("slips: garbled arrows and wrapped remarks in a derivation") {
  const Assignment task = assignment(bracketed_sums, "{id: t, kind: derivation, input: id + id}");
  const auto with = [](const std::string& step) {
    return "E\n=> T R\n=> id R\n" + step + "=> id + id R\n=> id + id\n";
  };
  check_outcome(task, with(""), Outcome::wrong);
  check_outcome(task, with("=) id + T R\n"), Outcome::right);
  check_outcome(task, with("ð id+TR\n"), Outcome::review);
  check_outcome(task, with("-< id + T R  (rule 2)\n"), Outcome::review);
  check_outcome(task,
                "1. E -> T R     [E\n-> T R]\n2.   -> id R     [T ->\nid]\n3.   -> id + T R     [R\n-> + T R]\n"
                "4.   -> id + id R     [T -> id]\n5.   -> id + id     [R -> ε]\n",
                Outcome::right);
}

TEST_CASE("slips: an item that runs into one that cannot be read") {
  const Assignment task = assignment("S -> a S | b", "{id: t, kind: lr_items, method: lr0}");
  check_outcome(task,
                "I0: S' → · S S → · a S S → cdot b\nI1: S' → S ·\nI2: S → a · S S → · a S S → · b\nI3: S → b ·\n"
                "I4: S → a S ·\ngoto(I0, S) = I1\ngoto(I0, a) = I2\ngoto(I0, b) = I3\ngoto(I2, S) = I4\n"
                "goto(I2, a) = I2\ngoto(I2, b) = I3\n",
                Outcome::review);
}

}  // namespace parsemark::testing
