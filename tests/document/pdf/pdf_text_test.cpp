#include "document/pdf/canvas.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

TEST_CASE("pdf: TeX's glyphs are read with no map to Unicode") {
  Canvas page;
  page.text(60, 200, "A").glyph(65, 196, "0", "48", {7, "CMSY7"}).glyph(72, 200, "!", "33", {10, "CMSY10"});
  page.glyph(80, 200, "&#xf;", "15", {10, "CMMI10"}).glyph(88, 200, "&#xfffd;", "turnstileright", {10, "CMSY10"});
  CHECK(page.reading() == "A' → ε ⊣");
  CHECK(Canvas().text(60, 200, "Çàäà÷à ïåðâàÿ").reading() == "Задача первая");
  CHECK(Canvas().text(60, 200, "Questão é fácil").reading() == "Questão é fácil");
  CHECK(Canvas().text(60, 200, "n˜").text(65, 200, "ao").reading() == "não");
  CHECK(Canvas().text(60, 200, "A \u00AD> b").reading() == "A -> b");
}

TEST_CASE("pdf: Word's symbols and equations") {
  Canvas page;
  page.glyph(60, 200, "𝐹", "1845", {10, "ABCDEF+CambriaMath"}).glyph(68, 200, "\uF0E0", "7", {10, "Wingdings"});
  page.glyph(76, 200, "\uF065", "9", {10, "SymbolMT"});
  CHECK(page.reading() == "S → ε");
}

TEST_CASE("pdf: the room after a slanted letter is no space") {
  const Canvas::Type math{10, "CMMI10"};
  CHECK(Canvas().text(60, 200, "F", math).text(66.4, 200, "IRST", math).text(90, 200, "x", math).reading() ==
        "FIRST x");
  CHECK(Canvas().text(60, 200, "F OLLOW (S) = a").reading() == "FOLLOW (S) = a");
  CHECK(Canvas().text(60, 200, "S → F NAME (S)").reading() == "S → F NAME (S)");
}

TEST_CASE("pdf: scripts join their word, and labels their arrow") {
  CHECK(Canvas().text(60, 200, "I").text(65, 202, "12", {7}).text(76, 200, "= E").text(89, 196, "*", {7}).reading() ==
        "I12 = E*");
  CHECK(Canvas().text(60, 200, "p → q").text(68.5, 194, "a", {7}).reading() == "p --a--> q");
  CHECK(Canvas().text(60, 200, "S ⇒ a").text(67, 207, "lm", {7}).reading() == "S ⇒ a");
  // The prime of one line stands under the arrow of the last.
  CHECK(Canvas().text(60, 200, "A → b").text(63, 212, "S").text(68, 208, "′", {7}).reading() == "A → b\n S'");
}

TEST_CASE("pdf: rules within a line") {
  CHECK(Canvas().text(60, 200, "stmt").stroke({{80.6F, 199.8F}, {83.6F, 199.8F}}).text(83.6, 200, "list").reading() ==
        "stmt_list");
  CHECK(Canvas().text(60, 200, "kept").stroke({{60, 202}, {80, 202}}).reading() == "kept");
  CHECK(Canvas().text(60, 200, "kept gone").stroke({{83, 197}, {103, 197}}).reading() == "kept");
}

TEST_CASE("pdf: what a reader cannot see is not read") {
  const Canvas::Type white{10, "Times", R"(color="1 1 1")"};
  Canvas page;
  page.text(60, 200, "shown").text(60, 212, "white", white).text(60, 224, "clear", {10, "Times", R"(alpha="0")"});
  page.path("fill_path", {{50, 226}, {200, 226}, {200, 240}, {50, 240}}).text(60, 236, "inverse", white);
  page.path("clip_path", {{0, 0}, {600, 0}, {600, 300}, {0, 300}}).text(60, 400, "clipped").raw("<pop_clip/>");
  CHECK(page.reading() == "shown\n\ninverse");
  CHECK(Canvas().text(60, 200, "\uFFFD\uFFFD\uFFFD").reading() == "▣");
  // A font whose glyphs were numbered in the order of their use.
  Canvas numbered;
  for (int code = 1; code < 10; ++code) numbered.glyph(55 + 5 * code, 200, fill("&#x{};", code), "7", {});
  CHECK(numbered.text(110, 200, "FHG").reading() == "▣");
}

TEST_CASE("pdf: headings, bold type, code, paragraphs and boxes") {
  Canvas page;
  page.text(60, 150, "Sheet", {20}).text(60, 180, "Part", {14}).text(60, 200, "Claim.", {10, "Times-Bold"});
  page.text(60, 212, "a line of the same paragraph").text(60, 224, "and one more line of it");
  page.text(78, 250, "x=1", {10, "Courier"});
  const std::vector<Line> lines = page.document().blocks.at(0).lines;
  CHECK(join(lines, "|", [](const Line& line) { return line.text; }) ==
        "Sheet||Part||Claim.|a line of the same paragraph|and one more line of it||    x=1");
  CHECK(lines[0].heading == 1);
  CHECK(lines[2].heading == 2);
  CHECK((lines[4].strong && !lines[5].strong && lines[4].heading == 0));
  CHECK((lines[8].code && !lines[6].code));
  CHECK((lines[8].box.page == 1 && lines[8].box.left == 78 && lines[8].box.top < 245 && lines[8].box.bottom > 250));
  CHECK(std::ranges::adjacent_find(lines, std::greater_equal(), &Line::number) == lines.end());
}

TEST_CASE("pdf: a line that wrapped is one line") {
  const std::string filler(88, 'x');
  CHECK(Canvas().text(60, 200, filler + " some con-").text(60, 212, "flict").reading() == filler + " some conflict");
  CHECK(Canvas().text(60, 200, "I0 = {[A →").text(60, 212, "• b, $]}").reading() == "I0 = {[A → • b, $]}");
  CHECK(Canvas().text(60, 200, filler + " A → b").text(60, 212, "B → c").reading() == filler + " A → b\nB → c");
}

TEST_CASE("pdf: heads, page numbers, footnotes and logos are no part of the text") {
  Canvas pages;
  pages.image(60, 60, 50, 30).text(60, 40, "Course notes").text(60, 200, "first").text(85, 196, "1", {7});
  pages.text(60, 212, "more of the first page")
      .stroke({{60, 690}, {200, 690}})
      .text(60, 698, "1", {6})
      .text(63, 701, "aside", {8});
  pages.text(300, 760, "1").page().text(60, 40, "Course notes").text(60, 200, "second").text(280, 760, "Page 2 of 2");
  CHECK(pages.reading() == "first\nmore of the first page\n\nsecond");
}

TEST_CASE("pdf: a heading that opens each page is no running head") {
  Canvas pages;
  pages.text(60, 60, "Problem 1").text(60, 90, "one").page().text(60, 60, "Problem 2").text(60, 90, "two");
  CHECK_THAT(pages.reading(), Has("Problem 1") && Has("Problem 2"));
}

TEST_CASE("pdf: columns and boxes are read in turn") {
  Canvas columns;
  columns.text(60, 200, "I0:").text(60, 212, "S → .a").text(60, 224, "S → .b");
  columns.text(200, 200, "I1:").text(200, 212, "S → a.").text(60, 236, "and a long line under both of the columns");
  CHECK(columns.reading() == "I0:\nS → .a\nS → .b\nI1:\nS → a.\n\nand a long line under both of the columns");
  Canvas boxes;
  boxes.box(59, 188, 120, 218).box(199, 188, 260, 218).row(60, 200, "I0|I1", 140).row(60, 212, "S → .a|S → a.", 140);
  CHECK(boxes.reading() == "I0\nS → .a\n\nI1\nS → a.");
}

TEST_CASE("pdf: a page has a limit on its parts") {
  Canvas page;
  for (int i = 0; i < 101; ++i) page.text(0, 5 * i + 5, join(std::vector<std::string>(100, "a"), " "), {4});
  CHECK_THROWS_WITH(page.reading(), Has("10000 words and lines on a page"));
}

TEST_CASE("pdf: an enlarged dot does not draw lines together") {
  Canvas page;
  page.text(60, 200, "S →").text(76, 204.5, "·", {30}).text(91, 200, "a");
  page.text(60, 214, "S →").text(76, 218.5, "·", {30}).text(91, 214, "b");
  CHECK(page.reading() == "S → ·a\nS → ·b");
}

TEST_CASE("pdf: an index may stand off from its letter") {
  Canvas page;
  page.text(60, 200, "I").text(70, 201.5, "2", {7});
  CHECK(page.reading() == "I2");
}
