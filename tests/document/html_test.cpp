#include "document/reading.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

TEST_CASE("html: spans, entities and breaks") {
  const Block block = read_document("answer", R"(<table>
<tr><th rowspan=2>State<th colspan="2">ACTION<th rowspan=2>S
<tr><th><EOF><th>&#36;
<tr><td>I<sub>0</sub><td>s1<br>
  r2<td>&nbsp;<del>r3</del><td><p>\(q_1\)</p>
</table>)")
                          .blocks.at(0);
  CHECK(drawn(block) == "State¦ACTION¦^¦S\n^¦<EOF>¦$¦^\nI0¦s1⏎r2¦¦q1");
  CHECK(block.table.rows[2][2].line == 5);
}

TEST_CASE("html: a formula is read once") {
  const std::string formula = GENERATE(
      R"(<span class="katex"><span class="katex-mathml"><math><semantics><mi>A</mi><annotation encoding="application/x-tex">A\to\$</annotation></semantics></math></span><span class="katex-html">A→$</span></span>)",
      R"(<span class="MathJax_Preview">x</span><span class="MathJax">A→$</span><script type="math/tex">A\to\$</script>)",
      R"(<mjx-container><mjx-math>A</mjx-math><mjx-assistive-mml><math><mi>A</mi><mo>→</mo><mi>$</mi></math></mjx-assistive-mml></mjx-container>)",
      R"(<math><mrow><mi>A</mi><mo>&rarr;</mo><mi>$</mi></mrow></math>)",
      R"(<img class="equation_image" src="x" data-equation-content="A\to\$">)",
      R"(A<span style="font-family:Symbol">&reg;</span>$)");
  CHECK(reading_of("<p>" + formula + "</p>") == "A→$");
  CHECK(unread_in(read_document("answer", "<p>" + formula + "</p>")).empty());
}

TEST_CASE("html: headings, lists and preformatted text") {
  CHECK(reading_of("<!DOCTYPE html><title>x</title><style>p{}</style><h2>first</h2><ol "
                   "start=0><li><p>E</p><ul><li>T</ul><li>F</ol>"
                   "<pre>a   *b*\n\n  c</pre><script>1<2</script><p style='display: none'>no") ==
        "§first\n0. E\n  T\n1. F\n==\na   *b*\n\n  c");
}

TEST_CASE("html: a typed answer may hold CSV or aligned text") {
  CHECK(drawn(first_grid("<p>state,a,$</p>\n<div>0,s1,<br>1,,acc</div>")) == "state¦a¦$\n0¦s1¦\n1¦¦acc");
  CHECK(drawn(first_grid("<p>&nbsp; &nbsp;a &nbsp; b</p><p>0 &nbsp; &nbsp; &nbsp;s1</p>")) == "¦a¦b\n0¦¦s1");
  CHECK(reading_of("<html><body><p>a,b\n0,s1</p></body></html>") == "a,b\n0,s1");
  CHECK(reading_of("<p>a,b\n0,s1\n\n1,s2</p>") == "a,b\n0,s1\n1,s2");
}

TEST_CASE("html: what office programs export") {
  CHECK(reading_of("<html><meta name=Generator content=Word><body><p class=MsoNormal><![if !supportLists]>"
                   "<span style='mso-list:Ignore'>o</span><![endif]>FIRST(A)\n= {a}<o:p></o:p></p>") ==
        "FIRST(A) = {a}");
  CHECK(
      reading_of(
          R"(<table><tr><th class="row-header freezebar-origin-ltr"></th><th class="column-headers-background">A</th></tr>)"
          R"(<tr><th class="row-headers-background">1</th><td>0</td><td>s1</td></tr></table>)") == "0¦s1");
  CHECK(reading_of("<table><tr><td><table><tr><td>a<td>b</table><td><table><tr><td>c<td>d</table></table>") ==
        "a¦b\n==\nc¦d");
}

TEST_CASE("html: pictures are reported") {
  const Document document =
      read_document("answer", "<p><svg>\n<text>x</text></svg></p>\n<p><img src='t.png'></p><html>");
  REQUIRE(unread_in(document).size() == 2);
  CHECK_THAT(describe(unread_in(document)[1]), Has("answer:3: the picture 't.png'"));
}
