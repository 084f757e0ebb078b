// Answers that are composed into one document get the marks that they get apart.
#include <array>

#include "base/text.hpp"
#include "marking/handout.hpp"
#include "report/markdown.hpp"
#include "support/catch.hpp"
#include "support/grammars.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

struct Style {
  std::string_view problem;  ///< With N for its number.
  std::string_view part;     ///< With A for its letter, or K for its number.
};

constexpr std::array<Style, 7> styles{{{"# Opgave N", "## A)"},
                                       {"**Esercizio N**", "(A)"},
                                       {"N) A grammar", "A."},
                                       {"## 問題N", "### (K)"},
                                       {"Zadanie N.", "N.K."},
                                       {"", "### N(A)"},
                                       {"", ""}}};
constexpr std::array<std::string_view, 4> kinds{"kind: first_follow", "kind: ll1_table", "kind: lr_items, method: lr0",
                                                "kind: lr_table, method: slr"};
constexpr std::array<std::string_view, 4> talk{"", "", "Worked out on page 2 of my notes.", "Note: checked twice."};

std::string numbered(std::string_view pattern, int problem, int part) {
  std::string text = replace_all(pattern, "N", std::to_string(problem));
  if (text.size() < 12) text = replace_all(text, "A", std::string(1, static_cast<char>('a' + part - 1)));
  return replace_all(text, "K", std::to_string(part)) + "\n\n";
}

/// The solution in Markdown, or with its last row left out.
std::string answer_to(const AssignedTask& task, bool whole) {
  Sheet sheet = task.task->solution();
  sheet.remarks.clear();
  if (!whole && sheet.rows.size() > 3) sheet.rows.pop_back();
  const std::string printed = markdown_handout({.sections = {{.sheet = std::move(sheet)}}});
  return printed.substr(printed.find_first_of("|`")) + "\n";
}

/// Two grammars, each with symbols of its own beside those that they share.
std::string random_tasks(Random& random) {
  std::vector<std::string> tasks;
  for (int problem = 1; problem <= 2; ++problem) {
    const std::string grammar = replace_all(random_grammar(random), "\n", "\\n");
    int part = 0;
    for (const std::string_view kind : kinds) {
      if (random.below(4) == 0) continue;
      tasks.push_back(fill("{{id: {}{}, {}, grammar: \"Z -> S x{}\\n{}\"}}", problem, static_cast<char>('a' + part++),
                           kind, problem, grammar));
    }
  }
  return join(tasks, ", ");
}

}  // namespace

TEST_CASE("answers in one document get the marks that they get apart") {
  const std::size_t seed = GENERATE(range<std::size_t>(0, 3 * styles.size()));
  Random random(seed);
  const Style& style = styles[seed % styles.size()];
  const Assignment exercise = assignment("S -> a", random_tasks(random));
  std::string document = "# Sheet 2: sets and tables\n\n";
  std::vector<AnswerFile> apart;
  for (const AssignedTask& task : exercise.tasks()) {
    const int problem = task.spec->id[0] - '0';
    const int part = task.spec->id[1] - 'a' + 1;
    if (part == 1) document += numbered(style.problem, problem, part);
    if (part == 1 && random.below(2) == 0) document += "```\n" + join(grammar_lines(*task.subject), "\n") + "\n```\n\n";
    document += numbered(style.part, problem, part);
    if (random.below(6) == 0) continue;
    apart.push_back({task.spec->id + ".md", answer_to(task, random.below(2) == 0)});
    document += std::string(talk[random.below(talk.size())]) + "\n\n" + apart.back().bytes;
  }
  const Report together = mark(exercise, std::vector<AnswerFile>{{"homework.md", document}}, true);
  const Report alone = mark(exercise, apart);
  INFO(seed << "\n" << document << shown(together));
  for (std::size_t task = 0; task < alone.tasks.size(); ++task) {
    CHECK(together.tasks[task].score == alone.tasks[task].score);
    CHECK(summary(together.tasks[task]) == summary(alone.tasks[task]));
  }
  CHECK_FALSE(together.needs_review);
}

}  // namespace parsemark::testing
