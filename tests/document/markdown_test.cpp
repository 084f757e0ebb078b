#include "document/reading.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

TEST_CASE("markdown: plain text is one block with all its lines") {
  const char* text = GENERATE("E\n    T\n\n\t+\n    *\n", "stack  input\n# E\n# E T\n", "# E i #\n# T i #\n",
                              "   0   1\n+  s3\n*      s4\n-  r1  r1\n", "I0\n+ -> I6\n* -> I7\n",
                              "state 2\n$ accept\n+ shift 6\n* shift 7\n",
                              "a b $,E,match\n+ b $,T,match\nb $,F,match\n", "; a ; b\n; c ; d\n", ">>> GOTO for X0\n");
  CHECK(reading_of(text) + "\n" == text);
}

TEST_CASE("markdown: colour codes and stray zeros are dropped") {
  CHECK(reading_of(std::string("0,\x1B[1;32ms3\x1B[0m,acc") + '\0' + ",r1") == "0,s3,acc,r1");
}

TEST_CASE("markdown: pipe tables") {
  CHECK(reading_of("Text\n| | `|` | a\\|b |\n|:-:|--|-|\n| **0** | s1<br>r2 |\nMore") ==
        "Text\n==\n¦|¦a|b\n0¦s1⏎r2\n==\nMore");
  CHECK(reading_of("  | a | b\n--|---|--\n0 | s1 |\n1 | | r2") == "¦a¦b\n0¦s1¦\n1¦¦r2");
  CHECK(reading_of("|A|rule|\n|-|-|\n|S|$S\\to a|b$|\n\n|T|x|\n\n|B|c|\n|-|-|") == "A¦rule\nS¦S→ a|b\nT¦x\n==\nB¦c");
  CHECK(reading_of("> |a|b|\n> |-|-|\n> |$0|id$|") == "a¦b\n$0¦id$");
  const Block table = read_document("answer", "\n|a|b|\n|-|-|\n|0|x<br>y|").blocks.at(0);
  CHECK(table.table.rows.at(1).at(1).line == 4);
  CHECK(table.lines.at(1).text == "0\tx y");
}

TEST_CASE("markdown: headings, lists and quotations") {
  CHECK(reading_of("# Title\ntext\n## first,,,\n###2 ###") == "§Title\ntext\n§first\n§2");
  CHECK(reading_of("- E\n  - T\n  - +\n1. S -> a\n2. S -> b") == "  E\n    T\n    +\n1. S -> a\n2. S -> b");
  CHECK(reading_of("I0:\n* S -> .a\nI1:\n+ S -> a.") == "I0:\n  S -> .a\nI1:\n  S -> a.");
  CHECK(reading_of("> - $FIRST(A) = \\{a\\}$\n>\n> b") == "    FIRST(A) = {a}\n\n  b");
  CHECK(reading_of("I0: A -> .a<br>A -> .b") == "I0: A -> .a\nA -> .b");
}

TEST_CASE("markdown: code is literal") {
  CHECK(reading_of("```text\n**a** $b$\n```\n*c*\n\n    **d**\n") == "**a** $b$\n==\nc\n\n    **d**");
  CHECK(reading_of("- ```\n  *a*\n  ```\n*b*") == "  *a*\n==\nb");
  CHECK(reading_of("~~~\n// a\n~~~") == "   a");
}

TEST_CASE("markdown: comment marks go where the lines show that they are comments") {
  const std::string mark = GENERATE("//", "#", "%", "--", ";");
  const std::string blank(mark.size(), ' ');
  CHECK(reading_of(mark + " I0: S -> .a, #\n" + mark + "\n" + mark + " I1") ==
        blank + " I0: S -> .a, #\n\n" + blank + " I1");
  CHECK(reading_of("/**\n * a, +/*\n * * b\n */\nc") == "   a, +/*\n   * b\n\nc");
}

TEST_CASE("markdown: LaTeX, HTML and graphs within it go to their readers") {
  CHECK(reading_of("## a\n$$\n\\begin{array}{c|c} & a\\\\ \\hline 0 & s_1\\end{array}\n$$\nb") ==
        "§a\n==\n¦a\n0¦s1\n==\nb");
  CHECK(reading_of("$$\nI_0: \\\\\nS \\to\n \\cdot a\n$$") == "I0:\nS → · a");
  CHECK(reading_of("$$\\begin{aligned}E &\\Rightarrow T\\\\\n&\\Rightarrow F\\end{aligned}$$") == "E ⇒ T\n⇒ F");
  CHECK(reading_of("$$\nA = \\{$, a\\}\nB = \\{a,\n b\\}\n$$") == "A = {$, a}\nB = {a, b}");
  CHECK(reading_of(R"($$\begin{array}{cc} \\$0 & a \\\\ b & \\{ \end{array}$$)") == "$0¦a\nb¦{");
  CHECK(reading_of("$$ E   a$$\n$$ T   a$$") == "$$ E   a$$\n$$ T   a$$");
  CHECK(reading_of("```math\na_1\\\\b\n```\n$\\newcommand{\\e}{\\varepsilon}A\\to\\e$") == "a1\nb\n==\nA→ε");
  CHECK(reading_of("a *b*\n<div align=\"center\">\n\n<table><tr><td>$s_1$<td>b</table>\n\n</div>\nc") ==
        "a b\n==\ns1¦b\n==\nc");
  CHECK(reading_of("```latex\n\\begin{array}{cc}\n% a&b\\\\\n% c&d\\\\\ne&f\\end{array}\n```") == "e¦f");
  CHECK(reading_of("<p> ::= <a> <table>\n<table> ::= x") == "<p> ::= <a> <table>\n<table> ::= x");
  CHECK(reading_of("Mine:\ndigraph { a -> b }\nend\n<!-- not\nthis -->") == "Mine:\n==\na[] b[] a-->b\n==\nend");
}

TEST_CASE("markdown: pictures are reported") {
  const Document document = read_document("answer.md", "See\n\n![my automaton](lr0.png) here\n<img src=\"b.png\">");
  REQUIRE(unread_in(document).size() == 2);
  CHECK_THAT(describe(unread_in(document)[0]), Has("answer.md:3: the picture 'lr0.png' was not read"));
  CHECK(unread_in(document)[1].place.line == 4);
  CHECK(unread_in(read_document("answer", "|a|b|\n|-|-|\n|0|<img src='c.png'>|")).size() == 1);
}

TEST_CASE("markdown: an image whose address spells a formula is that formula") {
  const char* line = GENERATE(R"md(![tex](https://latex.codecogs.com/svg.latex?F&space;\to&space;(E+T)) here)md",
                              R"md(<img src="https://i.upmath.me/svg/F%20%5Cto%20(E%2BT)" alt="F -> (E+T)" /> here)md",
                              R"(<p><img src="//www.zhihu.com/equation?tex=F+%5Cto+%28E%2BT%29"> here</p>)");
  const Document document = read_document("answer.md", line);
  CHECK(unread_in(document).empty());
  CHECK(document.blocks.at(0).lines.at(0).text == "F → (E+T) here");
}

TEST_CASE("notebook: Markdown cells and printed output") {
  const std::string notebook = R"({
 "cells": [
  {
   "cell_type": "markdown",
   "source": [
    "## first\n",
    "$A \\to b$"
   ]
  },
  {"cell_type": "code", "outputs": [{"text": ["a,b\n", "0,s1"]}, {"data": {"image/png": ""}}], "source": "show"}
 ],
 "nbformat": 4
})";
  CHECK(reading_of(notebook) == "§first\nA → b\n==\na,b\n0,s1\n==\n▣");
  CHECK(read_document("answer", notebook).blocks.at(0).lines.at(1).number == 7);
  CHECK(unread_in(read_document("answer", notebook)).size() == 1);
}
