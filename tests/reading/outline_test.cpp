#include "reading/outline.hpp"

#include "base/text.hpp"
#include "support/catch.hpp"

namespace parsemark::testing {
namespace {

std::string dotted(const reading::Path& path) {
  return join(path, ".", [](int number) { return std::to_string(number); });
}

/// The path of each numbered heading, with spaces between them.
std::string paths_in(const std::string& text) {
  const reading::Script script(std::vector<AnswerFile>{{"a", text}});
  const std::vector<reading::Heading> outline = reading::outline_of(script, script.all(), {});
  std::vector<std::string> paths(outline.size());
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (outline[i].numbers.empty()) continue;
    paths[i] = (outline[i].parent ? paths[*outline[i].parent] + "." : "") + dotted(outline[i].numbers);
  }
  std::erase(paths, "");
  return join(paths, " ");
}

}  // namespace

TEST_CASE("outline: numbers carry a path in any language") {
  const auto [text, paths] = GENERATE(table<std::string, std::string>({
      {"## Problem 2\n(a) x\n\n(b) y\n## Problem 3\n(a) z", "2 2.1 2.2 3 3.1"},
      {"### Questão 04\n### Questão 05:", "4 5"},
      {"第二题\n\n（1）\n\n（2）\n\n第十一题", "2 2.1 2.2 11"},
      {"一、求集合\n\n二、构造分析表", "1 2"},
      {"**Задача 3.**\n\nа) текст\n\nб) текст", "3 3.1 3.2"},
      {"## سوال ۲\n\nالف) متن\n\nب) متن", "2 2.1 2.2"},
      {"## 문제 1\n\n가. 답\n\n나. 답\n\n## 2번", "1 1.1 1.2 2"},
      {"## 4.6.2\n## 4.6.3 The trace", "4.6.2 4.6.3"},
      {"## Exercise 1\n#### 1.1\n#### 1.2\n## Exercise 2\n#### 2.1", "1 1.1 1.2 2 2.1"},
      {"## 3.16 (a)\n## 3.16 (b)\n\nPart (c) The end", "3.16 3.16.1 3.16.2 3.16.3"},
      {"## Exercise 1\n## Q1\n## Q2\n## Exercise 2\n\nOne\n\nTwo\n\nThree\n## Q1", "1 1.1 1.2 2 2.1"},
      {"1.a)\n\n1.b)\n\n2.a)\n\nb-)", "1 1.1 1.2 2 2.1 2.2"},
      {"(1a)\n\n(1b)\n\n2 a)\n\nb:", "1 1.1 1.2 2 2.1 2.2"},
      {"## Problem 1, part 1\n## Problem 1, part 2\n## Problem 2 - part 1", "1 1.1 1.2 2 2.1"},
      {"## 3\n    1.\n(1) First\n\nText.\n\n(2) Second", "3 3.1 3.1.1 3.1.2"},
      {"## Q1a\n## Q1b\n## Q2a", "1 1.1 1.2 2 2.1"},
      {"2(a) one\n\n(b) two\n\n3. (a) three", "2 2.1 2.2 3 3.1"},
      {"1. One\n\n(a) x\n\ni. p\n\nii. q\n\n(b) y\n\n2. Two", "1 1.1 1.1.1 1.1.2 1.2 2"},
      {"1. One\n    1. x\n    2. y\n2. Two", "1 1.1 1.2 2"},
      {"1. Items\n\n(a) first\n\nStep 1:\n\n(b) second\n\n2. Table", "1 1.1 1.1.1 1.2 2"},
      {"## Problem 1\n## Solution\n(a) x\n## Problem 2", "1 1.1 2"},
      {"## 1 Problem 4\n### 1.1 b) Sets\n### 1.2 c) Table", "4 4.2 4.3"},
      {"## Question one\n### Part one\n### Part two\n## Question two\n### Part one", "1 1.1 1.2 2 2.1"},
  }));
  CAPTURE(text);
  CHECK(paths_in(text) == paths);
}

TEST_CASE("outline: the numbers in an answer or a sentence are no headings") {
  const std::string text = GENERATE(
      "(1) S -> a S\n(2) S -> b", "0,s2,,1\n1,,acc,", "0  s2  1\n1  acc", "# LL(1) parsing", "It took me 2 hours.",
      "Compilers 2026", "First1(aB) = {a}", "另一方面:", "Table 2: The sets", "**Fig. 1**", "## State 3",
      "From (a) we know this.", "利用 (a) 的结果", "S: a S | b", "(L) is a list", "```\n1. a\n```");
  CAPTURE(text);
  CHECK(paths_in(text).empty());
}

TEST_CASE("a task's id has a path") {
  const auto [id, path] = GENERATE(table<std::string, std::string>({{"2(a)", "2.1"},
                                                                    {"q2b", "2.2"},
                                                                    {"4.6.2-table", "4.6.2"},
                                                                    {"3.iii", "3.3"},
                                                                    {"A4.1b", "4.1.2"},
                                                                    {"第3题", "3"},
                                                                    {"sets", ""},
                                                                    {"ll1_table", ""}}));
  CHECK(dotted(reading::path_in_name(id)) == path);
}

}  // namespace parsemark::testing
