#include "document/pdf/canvas.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

TEST_CASE("pdf: cells from rules, with their boxes") {
  Canvas page;
  page.lattice(60, 200, 4, 3).row(62, 212, "|a|b|$").row(62, 228, "0|s1||").row(62, 244, "1|||acc");
  const Block block = page.document().blocks.at(0);
  CHECK(drawn(block) == "¦a¦b¦$\n0¦s1¦¦\n1¦¦¦acc");
  CHECK(!block.table.inferred);
  CHECK((block.lines[2].box.page == 1 && block.lines[2].box.top > 232 && block.lines[2].box.bottom < 248));
  CHECK(block.place(block.table.rows[2][3]).page == 1);
}

TEST_CASE("pdf: a cell's text wraps, or has lines of its own") {
  Canvas page;
  page.lattice(60, 200, 3, 4, 28)
      .row(62, 212, "|a|b")
      .text(62, 240, "A")
      .text(102, 240, "A → xx-")
      .text(102, 252, "yy");
  page.text(62, 268, "B").text(102, 268, "B → a").text(102, 280, "B → b").row(62, 296, "C||C → b");
  CHECK(page.reading() == "¦a¦b\nA¦A → xx-yy¦\nB¦B → a⏎B → b¦\nC¦¦C → b");
}

TEST_CASE("pdf: cells from alignment, between text that is none") {
  Canvas page;
  page.text(60, 188, "The table that follows is mine.")
      .row(60, 200, "State|a|$|S")
      .row(60, 212, "0|s2||1")
      .row(60, 224, "1");
  page.row(60, 236, "2||r1").text(60, 248, "(b)");
  CHECK(page.reading() == "The table that follows is mine.\n==\nState¦a¦$¦S\n0¦s2¦¦1\n1¦¦¦\n2¦¦r1¦\n==\n(b)");
}

TEST_CASE("pdf: a stretched sentence under a table is no row of it") {
  Canvas page;
  page.row(60, 200, "State|a|$|S").row(60, 212, "0|s2||1").row(60, 224, "1||acc").row(60, 236, "2||r1");
  page.row(60, 250, "This|last|line|only|ends|with|talk", 29);
  const Document document = page.document();
  REQUIRE(document.blocks.size() == 2);
  CHECK(drawn(document.blocks[0]) == "State¦a¦$¦S\n0¦s2¦¦1\n1¦¦acc¦\n2¦¦r1¦");
}

TEST_CASE("pdf: tall cells with no rules are not columns of text") {
  Canvas page;
  page.row(60, 200, "M|a|b").text(60, 216, "A");
  for (const double x : {100, 140}) page.text(x, 216, "A → B C").text(x, 227, "D E F G").text(x, 238, "H");
  page.row(60, 254, "B").row(60, 270, "C||C → b");
  CHECK(page.reading() == "M¦a¦b\nA¦A → B C D E F G H¦A → B C D E F G H\nB¦¦\nC¦¦C → b");
}

TEST_CASE("pdf: a label that is centred beside a tall cell") {
  Canvas page;
  page.row(60, 200, "M|a|b").row(60, 215, "B|B → a").row(60, 230, "|A → B C|A → B C").row(60, 242, "A|D E F G|D E F G");
  page.row(60, 254, "|H|H").row(60, 269, "C||C → b").row(60, 284, "D||D → b");
  CHECK(page.reading() == "M¦a¦b\nB¦B → a¦\nA¦A → B C D E F G H¦A → B C D E F G H\nC¦¦C → b\nD¦¦D → b");
}

TEST_CASE("pdf: rules aligned at their arrows are text") {
  Canvas page;
  page.row(60, 200, "S|→|a S", 20).row(60, 212, "S|→|b", 20).row(60, 224, "T|→|c", 20);
  CHECK(page.document().blocks.at(0).kind == Block::Kind::text);
}

TEST_CASE("pdf: an entry midway between two headings is a guess") {
  const auto table_with_entry_at = [](double x) {
    Canvas page;
    page.row(60, 200, "State|a|b")
        .stroke({{55, 204}, {160, 204}})
        .row(60, 214, "0|s1|s2")
        .text(60, 226, "1")
        .text(x, 226, "r1");
    return page.row(60, 238, "2|r2|r2").document().blocks.at(0).table;
  };
  CHECK(table_with_entry_at(120).inferred);
  CHECK(!table_with_entry_at(127).inferred);
  CHECK_THAT(drawn(table_with_entry_at(127)), Has("1¦¦r1"));
}

TEST_CASE("pdf: formulas drawn as outlines keep their cells, and the table stays whole") {
  Canvas page;
  const auto outline = [&](float x, float y) {
    page.path("fill_path", {{x, y}, {x + 3, y - 7}, {x + 6, y}, {x + 3, y - 2}});
  };
  if (GENERATE(false, true)) page.lattice(60, 200, 3, 4);
  page.row(62, 212, "State|a|b").row(62, 228, "0|by|s1");
  outline(115, 228);
  outline(123, 228);
  page.row(62, 244, "1");
  outline(102, 244);
  outline(142, 244);
  page.row(62, 260, "2|r1|r1");
  const Document document = page.document();
  CHECK(drawn(document.blocks.at(0)) == "State¦a¦b\n0¦by \uFFFD¦s1\n1¦\uFFFD¦\uFFFD\n2¦r1¦r1");
  CHECK(document.blocks.at(1).kind == Block::Kind::picture);
}

TEST_CASE("pdf: stacked tables that nearly touch are two, unless they share their columns") {
  const auto with_second_at = [](float left) {
    Canvas page;
    page.lattice(60, 200, 2, 2).row(62, 212, "I0|I1").row(62, 228, "a|b");
    return page.lattice(left, 234, 2, 2).row(left + 2, 246, "I2|I3").row(left + 2, 262, "c|d").reading();
  };
  CHECK(with_second_at(75) == "I0¦I1\na¦b\n==\nI2¦I3\nc¦d");
  CHECK(with_second_at(60) == "I0¦I1\na¦b\nI2¦I3\nc¦d");
}

TEST_CASE("pdf: a table goes on over a page") {
  const auto started = [] {
    Canvas pages;
    pages.row(60, 716, "State|a|$|S").row(60, 728, "0|s2||1").row(60, 740, "1||acc").page();
    return pages;
  };
  const std::string whole = "State¦a¦$¦S\n0¦s2¦¦1\n1¦¦acc¦\n2¦¦r1¦";
  CHECK(started().row(60, 120, "2||r1").reading() == whole);
  CHECK(started().row(80, 120, "State|a|$|S").row(80, 132, "2||r1").reading() == whole);
  // The same header over a state 0 starts another table.
  CHECK(started().row(60, 120, "State|a|$|S").row(60, 132, "0|s3||1").document().blocks.size() == 2);
}

TEST_CASE("pdf: tables side by side, after the label that is centred on them") {
  Canvas page;
  page.text(60, 219, "(a)").lattice(90, 200, 2, 2).row(92, 212, "|a").row(92, 228, "0|s1");
  page.lattice(200, 200, 2, 2).row(202, 212, "|S").row(202, 228, "0|2");
  CHECK(page.reading() == "(a)\n==\n¦a\n0¦s1\n==\n¦S\n0¦2");
}

TEST_CASE("pdf: a frame that touches a table is no part of it") {
  Canvas page;
  page.box(54, 200, 400, 290).lattice(60, 200, 3, 3).row(62, 212, "|a|b").row(62, 228, "0|s1|").row(62, 244, "1||acc");
  page.text(60, 275, "So there is no conflict.");
  CHECK(page.reading() == "¦a¦b\n0¦s1¦\n1¦¦acc\n==\nSo there is no conflict.");
}

TEST_CASE("pdf: a cell of the last row wraps after its arrow") {
  Canvas page;
  page.row(60, 200, "M|a|b").row(60, 212, "A|A → a|A → b").row(60, 224, "B|B → A c|B →").row(60, 236, "||b c");
  CHECK(page.reading() == "M¦a¦b\nA¦A → a¦A → b\nB¦B → A c¦B → b c");
}

TEST_CASE("pdf: a symbol that is an image keeps its place in the cell") {
  Canvas page;
  page.lattice(60, 200, 2, 2).row(62, 212, "|FIRST").text(62, 228, "A").image(103, 221, 6, 7).text(109, 228, ", a");
  CHECK(drawn(page.document().blocks.at(0)) == "¦FIRST\nA¦\uFFFD, a");
}

TEST_CASE("pdf: a header with a shadow is read once") {
  Canvas page;
  page.lattice(60, 200, 3, 2).row(62, 212.75, "|$|S").row(62, 212, "|$|S").row(62, 228, "0|acc|1");
  CHECK(page.reading() == "¦$¦S\n0¦acc¦1");
}
