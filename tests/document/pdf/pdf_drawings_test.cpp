#include "document/pdf/canvas.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

/// S over a and b, between two lines of text.
Canvas small_tree() {
  Canvas page;
  page.text(60, 170, "Before it.")
      .text(198, 200, "S")
      .text(228, 240, "b")
      .text(168, 240, "a")
      .text(60, 280, "After it.");
  return page.stroke({{202, 204}, {228, 230}}).stroke({{199, 204}, {173, 230}});
}

/// Two states and an arrow.
Canvas two_states() {
  Canvas page;
  page.box(60, 190, 110, 220).text(64, 202, "I0").text(64, 214, "S → .a");
  return page.box(160, 190, 210, 220).text(164, 202, "I1").text(164, 214, "S → a.").arrow(110, 160, 205);
}

}  // namespace

TEST_CASE("pdf: a tree of lines and labels, with its children from the left") {
  CHECK(small_tree().reading() == "Before it.\n==\nn1[a] n0[S] n2[b] n0-->n1 n0-->n2\n==\nAfter it.");
  const PageBox box = small_tree().document().blocks.at(1).lines.at(0).box;
  CHECK((box.page == 1 && box.left == 168 && box.right == 233));
}

TEST_CASE("pdf: a tree that leaves a doubt is a picture, with no loose labels") {
  const std::string picture = "Before it.\n==\n▣\n==\nAfter it.";
  CHECK(small_tree().text(198, 240, "c").reading() == picture);
  CHECK(small_tree().stroke({{200, 204}, {203, 222}}).reading() == picture);
  CHECK(small_tree().stroke({{176, 237}, {226, 233}}).reading() == picture);
}

TEST_CASE("pdf: an automaton of boxes and arrows") {
  CHECK(two_states().text(132, 201, "a").reading() == "n0[I0⏎S → .a] n1[I1⏎S → a.] n0-a->n1");
  CHECK(two_states().text(60, 300, "No label.").reading() == "▣\n==\nNo label.");
  CHECK(two_states().text(132, 201, "a").text(132, 214, "b").text(60, 300, "Two labels.").reading() ==
        "▣\n==\nTwo labels.");
}

TEST_CASE("pdf: a number in an outline of its own names the state beside it") {
  Canvas page;
  page.box(60, 190, 120, 220).text(65, 208, "S → .a").box(150, 190, 210, 220).text(155, 208, "S → a.");
  page.arrow(120, 150, 205).text(132, 201, "a");
  page.box(84, 173, 96, 187).text(87, 183, "1").box(174, 173, 186, 187).text(177, 183, "2");
  page.stroke({{90, 220}, {90, 240}, {180, 240}, {180, 224}}).path("fill_path", {{180, 220}, {178, 225}, {182, 225}});
  page.box(240, 150, 300, 220).text(245, 208, "S → b.").arrow(210, 240, 205).text(222, 201, "b").text(132, 238, "c");
  CHECK_THAT(page.reading(), Has("n0[1⏎S → .a] n1[2⏎S → a.] n2[S → b.]"));
}

TEST_CASE("pdf: images and handwriting stand in their place") {
  Canvas page;
  page.text(60, 100, "(a)").text(60, 300, "(b)").text(60, 400, "(c)").image(60, 110, 200, 150);
  page.stroke({{70, 320}, {76, 340}, {82, 322}, {88, 341}}).stroke({{92, 320}, {99, 340}});
  CHECK(page.reading() == "(a)\n==\n▣\n==\n(b)\n==\n▣\n==\n(c)");
  const Diagnostic unread = unread_in(page.document()).at(0);
  CHECK(unread.cause == "a picture on page 1 was not read");
  CHECK(unread.place.page == 1);
}

TEST_CASE("pdf: frames, shading, rules and a corner's diagonal are no pictures") {
  Canvas page;
  page.path("fill_path", {{50, 180}, {550, 180}, {550, 300}, {50, 300}})
      .box(50, 180, 550, 300)
      .stroke({{50, 320}, {550, 320}});
  page.lattice(60, 200, 2, 2).stroke({{60, 200}, {100, 216}}).row(62, 212, "|a").row(62, 228, "0|s1");
  CHECK(page.reading() == "¦a\n0¦s1");
}

TEST_CASE("pdf: an arrow that is drawn within a line is a character") {
  CHECK(Canvas().text(60, 200, "S").arrow(68, 84, 197).text(87, 200, "a").reading() == "S → a");
}
