#include "parsing/earley.hpp"
#include "tasks/derivation/parses.hpp"

namespace parsemark::testing {
namespace {

constexpr std::string_view operators = "E -> E + E | E * E | n";
constexpr std::string_view sum_on_top = "E => E + E => n + E => n + E * E => n + n * E => n + n * n";
constexpr std::string_view product_on_top = "E => E * E => E + E * E => n + E * E => n + n * E => n + n * n";

}  // namespace

TEST_CASE("ambiguity: solutions and blanks round-trip on random ambiguous grammars") {
  Random random(6);
  int tried = 0;
  for (int round = 0; round < 120; ++round) {
    const std::string plain = random_grammar(random);
    const std::string text = round % 2 == 0 ? plain : with_awkward_terminals(plain, random);
    const Grammar grammar = bnf(text);
    const Symbols sentence = random_sentence(grammar, random, 5);
    if (!EarleyChart(grammar, sentence, EarleyChart::Scope::from_start).second_derivation()) continue;
    ++tried;
    check_round_trips(parse_task(text, "kind: ambiguity", spell(grammar, sentence)));
    check_round_trips(assignment(text, "{kind: ambiguity}"));
  }
  CHECK(tried > 15);
}

TEST_CASE("ambiguity: any two different parses of one sentence") {
  const Assignment task = assignment(operators, "{kind: ambiguity}", "tokens: {n: '[0-9]+'}");
  check_fully_right(task, fill("Take n + n * n.\nFirst: {}\nSecond: {}\nThey differ, as E => E + E comes first in one.",
                               sum_on_top, product_on_top));
  check_fully_right(task, fill("{}\nE(E(E(n) + E(n)) * E(n))", sum_on_top));
  for (const std::string_view answer : {
           "E(E(1) + E(E(2) + E(3))) and E(E(E(1) + E(2)) + E(3))",
           "1 3 2 3 3\n\n2 1 3 3 3",
           "1 3 2 3 3\n2 1 3 3 3",
           "|One|Two|\n|-|-|\n|E|E|\n|E+E|E*E|\n|n+E|E+E*E|\n|n+E*E|n+E*E|\n|n+n*E|n+n*E|\n|n+n*n|n+n*n|",
           "E\n E\n  n\n +\n E\n  E\n   n\n  *\n  E\n   n\nE\n E\n  E\n   n\n  +\n  E\n   n\n *\n E\n  n",
           "  E               E\n/ | \\           / | \\\nE +  E         E  *  E\n|  / | \\     / | \\   |\nn  E * E   "
           "  E + E   n\n   |   |     |   |\n   n   n     n   n",
       }) {
    check_fully_right(task, answer);
  }
}

TEST_CASE("ambiguity: the parses that stand together are one answer") {
  const Assignment task = assignment(operators, "{id: 1, kind: ambiguity}");
  const std::string sum_tree = "E(E(n) + E(E(n) * E(n)))";
  const std::string product_tree = "E(E(E(n) + E(n)) * E(n))";
  const std::string skips = "E => E * E => n + E * E => n + n * E => n + n * n";
  check_fully_right(task, fill("{}\n\n{}\n\n{}\n\n{}", sum_on_top, sum_tree, product_on_top, product_tree));
  check_fully_right(task, fill("{} and {}", sum_on_top, product_on_top));
  check_fully_right(task, fill("## Tree 1\n\n{}\n\n## Tree 2\n\n{}", sum_tree, product_tree));
  check_fully_right(
      task, fill("{}\n{}\n\nE => E + E => n + E => n + n\nE => E + E => E + n => n + n", sum_tree, product_tree));
  check_mistakes(task, fill("{}\n\n{}", sum_tree, skips), {"second parse, step 2 - wrong"});
  // Hedging.
  CHECK(mark_text(task, fill("{}\n{}\n{}", sum_on_top, skips, product_on_top)).needs_review);
  const Report again = mark_text(task, fill("{0}\n{1}\nOr rather:\n{0}\n{0}", sum_tree, product_tree));
  CHECK(again.score == 5);
  CHECK(again.needs_review);
}

TEST_CASE("ambiguity: mistakes") {
  const Assignment task = assignment(operators, "{kind: ambiguity}");
  CHECK(check_mistakes(task, sum_on_top, {"second parse - missing"}).score == 5);
  const std::string rightmost = "E => E + E => E + E * E => E + E * n => E + n * n => n + n * n";
  CHECK(check_mistakes(task, fill("{}\n{}", sum_on_top, rightmost), {"second parse - wrong"}).score == 5);
  CHECK(
      check_mistakes(task, "E => E + E => n + E => n + n\nE => E + E => E + n => n + n", {"sentence - wrong"}).score ==
      0);
  const std::string skips = "E => E * E => E + E * E => n + n * E => n + n * n";
  CHECK(check_mistakes(task, fill("{}\n{}", sum_on_top, skips), {"second parse, step 3 - wrong"}).score == 9);
  // Another sentence is the given one with a mistake.
  const Assignment given = parse_task(operators, "kind: ambiguity", "n + n + n");
  CHECK(check_text(given, fill("{}\n{}", sum_on_top, product_on_top)).score < 9);
}

TEST_CASE("ambiguity: the reduces of a table are no parses") {
  const Assignment task = assignment(operators, "{kind: ambiguity}");
  CHECK(check_text(task, "r3").status == Status::unreadable);
  check_fully_right(task, fill("{}\n{}\nThe table:\n7 r3 r3 r3 r3\nand\n8 r3 r3 r3 r3", sum_on_top, product_on_top));
}

TEST_CASE("ambiguity: hints name no sentence") {
  const Assignment task = assignment("E -> E + E | n", "{kind: ambiguity}", "rubric: practice");
  CHECK_FALSE(contains(shown(mark_text(task, "E(n)\nE(n)")), "n + n"));
}

TEST_CASE("ambiguity: a task with no answer is refused") {
  const auto refusal = [](std::string_view grammar, std::string_view task) -> std::string {
    try {
      assignment(grammar, task);
    } catch (const InputError& error) {
      return error.what();
    }
    return "";
  };
  CHECK(contains(refusal(expressions, "{kind: ambiguity}"), "is not ambiguous"));
  CHECK(contains(refusal("S -> a S a | a", "{kind: ambiguity}"), "give it as the task's 'input'"));
  CHECK(contains(refusal(operators, "{kind: ambiguity, input: n + n}"), "only one parse tree"));
}

}  // namespace parsemark::testing
