#include "base/file.hpp"
#include "document/reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

std::string as_typst(const std::string& text) {
  return "#set page(margin: 1cm)\n" + text;
}

}  // namespace

// The expected text is that of the PDF which Typst makes of the fixture.
TEST_CASE("typst: a whole document") {
  const std::string source = read_file(project_path("tests/document/fixtures/homework.typ").string(), 1 << 20);
  CHECK(outline_of(source) ==
        "#1) Sets\n*Rules. S' → S,   S → a S | ε\n(i) FIRST(S) = {a, ε}\n(ii) FOLLOW(S) = {$}\n  FOLLOW(S') = {$}\n"
        "  (i) S ⇒* a S ⇒ a\n  (ii) I0 --a--> I12 = {S → a · S}\n#2) Table\n##2.a) SLR(1)\n▦\nThe table\n##2.b) Tree\n"
        "`S\n`  a\n(B) ⇒");
  const Block table = read_document("a", source).blocks.at(1);
  CHECK(drawn(table) == "State¦ACTION¦^¦GOTO\n^¦a¦$¦S\nI0¦s12¦¦1\nI1¦¦acc¦\n2¦r1⏎s2¦r2¦");
  CHECK(table.table.rows.back().front().line == 29);
}

TEST_CASE("typst: it is told from Markdown and plain text") {
  CHECK(outline_of("= Sets\n$A -> epsilon$") == "#Sets\nA → ε");
  CHECK(outline_of("I0\n= closure of a\n#include <stdio.h>") == "I0\n= closure of a\n#include <stdio.h>");
  CHECK(outline_of("## Notes\n```typ\n#table(columns: 2)\n```") == "##Notes\n`#table(columns: 2)");
}

TEST_CASE("typst: lists") {
  CHECK(outline_of(as_typst("+ a\n  #set enum(numbering: \"a)\")\n  + b\n  +\n\n5. c\n+ d\n  - e\n\nf\n+ + g")) ==
        "1. a\n  a) b\n  b)\n5. c\n6. d\n  e\nf\n1.\n  1. g");
  CHECK(outline_of(as_typst("#set enum(numbering: \"1.a.\", full: true)\n+ a\n  + b")) == "1. a\n  1.a. b");
  CHECK(outline_of(as_typst("#enum(start: 3)[a][b]")) == "3. a\n4. b");
}

TEST_CASE("typst: terminals in cells") {
  CHECK(reading_of(as_typst("#grid(columns: 4, [+], [-], [\\*], $($, [)], \",\", `]`, [\\#])")) == "+¦-¦*¦(\n)¦,¦]¦#");
}

TEST_CASE("typst: tables side by side") {
  CHECK(reading_of(as_typst("#grid(columns: 2, table(columns: 2, [a], [b]), [#table(columns: 2)[c][d]])")) ==
        "a¦b\n==\nc¦d");
}

TEST_CASE("typst: a template's functions show their content") {
  CHECK(outline_of(as_typst("#problem(4)[a]\n#problem[\n#framed(fill: red)[b]\n#subproblem[c]\n]")) ==
        "#Problem 4\na\n#Problem 5\nb\n##(a)\nc");
}

TEST_CASE("typst: what is drawn or computed stands as a picture") {
  const std::string code = GENERATE("#figure(image(\"t.png\", width: 50%))", "#cetz.canvas({ line((0, 0), (1, 1)) })",
                                    "#align(center, machine((q0: (q1: \"a\"))))", "#for i in range(3) [#i]",
                                    "#table(columns: 2, ..csv(\"t.csv\").flatten())", "#include \"more.typ\"");
  CHECK(outline_of(as_typst("a\n" + code + "\nb")) == "a\n▣\nb");
}

TEST_CASE("typst: limits") {
  CHECK_THROWS_WITH(reading_of(as_typst("#" + std::string(100'000, '('))), Has("200 levels of nesting"));
  std::string doubling = "#let a = hide[" + std::string(200'000, ' ') + "]\n";
  for (int i = 0; i < 40; ++i) doubling += "#let a = a + a\n";
  CHECK_THROWS_WITH(reading_of(doubling + "#a"), Has("64 MB of Typst code"));
}
