#include <algorithm>

#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

constexpr std::string_view classes_task = "{id: classes, kind: classify}";

/// The answers in the order LL(1), LR(0), SLR, LALR, LR(1): y, n or -, and then ? if they go to review.
std::string as_understood(std::string_view answer) {
  static const Assignment task = assignment(expressions, classes_task);
  const Report report = mark_text(task, answer);
  std::string text;
  for (const auto& row : report.tasks[0].reading.rows) text += row[1].empty() ? '-' : row[1][0];
  return text + (report.needs_review ? "?" : "");
}

std::string true_classes(std::string_view grammar, std::string_view more = "") {
  std::string text;
  for (const auto& row : assignment(grammar, classes_task, more).tasks()[0].task->solution().rows) text += row[1][0];
  return text;
}

}  // namespace

TEST_CASE("classify: the textbook's grammars") {
  CHECK(true_classes("S -> ( S ) | a\n") == "yyyyy");
  CHECK(true_classes(expressions) == "nnyyy");
  CHECK(true_classes("S -> L = R | R\nL -> * R | id\nR -> L\n") == "nnnyy");
  CHECK(true_classes("S -> A a A b | B b B a\nA -> ε\nB -> ε\n") == "ynnyy");
  CHECK(true_classes("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c\n") == "nnnny");
  CHECK(true_classes("E -> E + E | id\n", "precedence: [{left: ['+']}]\nconventions: {conflicts: resolve}") == "nnnnn");
}

TEST_CASE("classify: the solution, the blank form and a planted error") {
  Random random(11);
  for (int i = 0; i < 15; ++i) {
    const Assignment task = assignment(random_grammar(random), classes_task);
    check_round_trips(task);
    Sheet sheet = task.tasks()[0].task->solution();
    std::vector<std::string>& row = sheet.rows[random.below(5)];
    row[1] = row[1] == "yes" ? "no" : "yes";
    const TaskResult result =
        check_text(task, join(sheet.rows, "\n", [](const auto& cells) { return join(cells, ": "); }));
    REQUIRE(summary(result) == std::vector{row[0] + " - wrong"});
    const bool all_alike = std::ranges::all_of(sheet.rows, [&](const auto& cells) { return cells[1] == row[1]; });
    REQUIRE(result.score == (all_alike ? 0 : 6));
  }
  check_round_trips(assignment(expressions, "{id: classes, kind: classify, classes: slr}"));
  CHECK_THROWS_WITH(assignment(expressions, "{id: classes, kind: classify, classes: [ll2]}"), Has("ll1"));
}

TEST_CASE("classify: lines and tables") {
  for (const std::string_view answer : {
           "LL(1): no\nLR(0): no\nSLR(1): yes\nLALR(1): yes\nLR(1): yes",
           "ll1 N\nlr0 N\nslr Y\nlalr Y\nclr Y",
           "LL(1) - no, LR(0) - no, SLR - yes, LALR = true, canonical LR(1): YES!",
           "a) Is it LL(1)? No, it is left-recursive.\nb) LR(0)? No: state 2 has a conflict.\nc) SLR(1)? Yes.",
           "## Is the grammar LL(1)?\nNo, because of E.\n## LR(0)\nAnswer: no\n## SLR(1)\nYes. There are no conflicts.",
           "| LL(1) | LR(0) | SLR | LALR | LR(1) |\n|-|-|-|-|-|\n| ✗ | ✗ | ✓ | ✓ | ✓ |",
           "Grammar,LR(1),LALR,SLR,LR(0),LL(1)\nG,1,1,1,0,0",
           "class;answer;why\nLL(1);nein;E\nLR(0);nein;Zustand 2\nSLR;ja;",
           "[ ] LL(1)\n[ ] LR(0)\n[x] SLR(1)\n[x] LALR(1)\n[x] LR(1)",
           "LL（1）：否\nLR（0）：不是\nSLR（1）：是",
       }) {
    INFO(answer);
    CHECK(as_understood(answer) == "nnyyy");
  }
  CHECK(as_understood("LL(1): no\nLR(0):\nSLR:\nLALR: yes") == "n--yy");
  CHECK(check_text(assignment(expressions, "{id: classes, kind: classify, classes: ll1}"), "No, it is left-recursive.")
            .score == 10);
}

TEST_CASE("classify: sentences, and what they imply") {
  const std::vector<std::pair<std::string_view, std::string_view>> cases{
      {"It is SLR(1) but not LR(0).", "-nyyy"},
      {"The grammar is neither LL(1) nor LR(0), but it is SLR.", "nnyyy"},
      {"It isn't LL(1) or LR(0). It is SLR(1), LALR(1) and LR(1).", "nnyyy"},
      {"Not LL(1), LR(0) or SLR, but LALR.", "nnnyy"},
      {"The grammar is not\nSLR(1).", "-nn--"},
      {"There is no conflict in the SLR table, so the grammar is SLR(1).", "--yyy"},
      {"The LR(0) automaton has a conflict and is therefore not an LR(0) grammar.", "-n---"},
      {"Every SLR grammar is LALR. This one is not LALR.", "-nnn-"},
      {"A grammar is LL(1) if no cell has two rules. Ours is LL(1).", "y---y"},
      {"It is not only LALR(1) but also SLR(1).", "--yyy"},
      {"The grammar is ambiguous.", "nnnnn"},
      {"It is not ambiguous. It is LL(2) and LR(0).", "-yyyy"},
      {"It is in none of these classes.", "nnnnn"},
      {"Es SLR(1), no es LR(0) ni LL(1).", "nnyyy"},
      {"Die Grammatik ist SLR(1), aber nicht LR(0).", "-nyyy"},
      {"Elle n'est pas LR(0) mais elle est SLR(1).", "-nyyy"},
      {"该文法不是LR(0)文法，但是是SLR(1)文法。", "-nyyy"},
  };
  for (const auto& [answer, expected] : cases) {
    INFO(answer);
    CHECK(as_understood(answer) == expected);
  }
}

TEST_CASE("classify: what is in doubt goes to review") {
  for (const std::string_view answer :
       {"It is probably SLR.", "It is not LL(1) and SLR(1).", "It is SLR or LALR.", "SLR: no conflicts", "SLR: yes/no",
        "SLR: yes\nSLR: no", "LL(1): no. It is LL(1).", "LL(1): no\nLR(0) fails in state 2",
        "It is LR(0) but not LR(1).", "no\nno\nyes\nyes\nyes", "LALR(1)", "I do not know."}) {
    INFO(answer);
    CHECK(as_understood(answer).ends_with('?'));
  }
}

TEST_CASE("classify: guessing does not pay") {
  const Assignment task = assignment(expressions, classes_task);
  CHECK(check_text(task, "LR(1): no").score == 0);
  CHECK(check_text(task, "LL(1): yes\nLR(0): yes").score == 0);
  CHECK(check_text(task, "It is LR(0).").score == 0);
  CHECK(check_text(task, "SLR(1)").score == 0);
  CHECK(check_text(task, "SLR: yes").score == 6);
  CHECK(check_text(task, "SLR: yes\nLL(1): yes\nLR(0): no").score == 6);
  const Assignment one = assignment(expressions, "{id: classes, kind: classify, classes: slr}");
  for (const std::string_view hedge :
       {"SLR: yes/no", "SLR: no\nSLR: yes", "Yes or no.", "It may be SLR.", "It is SLR or not.",
        "It is not SLR. It is SLR.", "It is probably SLR.", "It is SLR or LALR."}) {
    INFO(hedge);
    const Report report = mark_text(one, hedge);
    CHECK(report.score == 0);
    CHECK(report.needs_review);
  }
}

TEST_CASE("classify: feedback shows the deciding conflict, unless it is withheld") {
  const TaskResult result = check_text(assignment(expressions, classes_task), "It is LL(1) and LR(0).");
  REQUIRE(result.findings.size() == 2);
  CHECK_THAT(words(result.findings[0].reason), Has("M[E, (] holds 2 rules") && Has("E → E + T is left-recursive"));
  CHECK_THAT(words(result.findings[1].reason), Has("shift/reduce conflict on *") && Has("[E → T ·]"));
  CHECK(
      check_text(assignment(expressions, classes_task, "rubric: practice"), "It is LL(1) and LR(0).").findings.empty());
}

}  // namespace parsemark::testing
