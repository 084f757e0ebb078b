#include "document/markup/inline.hpp"

#include "document/markup/tex.hpp"
#include "document/reading.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

const Markup in_math_document{.literal = false, .markdown = true, .dollars = Markup::Dollars::math};

std::string math_text(std::string_view tex) {
  return tex_to_text(tex, TexMode::math);
}

}  // namespace

TEST_CASE("inline: symbols that look like markup survive") {
  const char* line =
      GENERATE("T -> T * F | F * G", "S -> SS*, a*", "term_tail factor_tail", "<EOF>", "<expr> ::= <a> <b>", "= <X0>",
               "a<b", "*id*id$", "E**T**F", "E -> E ** T | T ** F", "E` -> +TE`", "a && b & c;", "{*, /, *}",
               "[S -> .a](x)", "F -> ![x](y)", "A \\ B", "P^F", "~a ~ b", "#E  i+i#", "# E T #");
  CHECK(reading_of(line) == line);
}

TEST_CASE("inline: dollars that are end markers stay, even where the document has math") {
  const char* line =
      GENERATE("$0(2S3", "id+id$", "$E'T   id+id$", "FOLLOW(A) = {$}  FOLLOW(B) = {), $}", "0/$S 1/a", "$", "$$",
               "[S -> .a, $], [S -> .b,$]", "S -> .a, $/b S -> .b, $", "{$$} and {$$}", "$ $ accept");
  CHECK(reading_of(line) == line);
  CHECK(plain_text(line, in_math_document) == line);
}

TEST_CASE("inline: the document shows whether two dollars are a pair") {
  CHECK(reading_of("$S: stmt $") == "$S: stmt $");
  CHECK(reading_of("$E'T id+id$") == "$E'T id+id$");
  CHECK(reading_of("$a b$ and $\\alpha$") == "a b and α");
  CHECK(drawn(first_grid("$,id$\n$id,$\n$S$,")) == "$¦id$\n$id¦$\n$S$¦");
  CHECK(drawn(first_grid(",$a$,$\n$I_0$,s1,acc")) == "¦a¦$\nI0¦s1¦acc");
}

TEST_CASE("inline: math and markup become what they show") {
  const auto [source, text] = GENERATE(table<std::string, std::string>({
      {"$a$ $+$ $($ $:=$", "a + ( :="},
      {"$I_0$", "I0"},
      {"I~10~ = {a}\\", "I10 = {a}"},
      {"$a^\\wedge b$ \\texttt{``+''}", "a^ b \"+\""},
      {"$\\$$", "$"},
      {"ACTION$a$", "ACTIONa"},
      {"$bbabba\\$$", "bbabba$"},
      {"$ A \\to b $", "A → b"},
      {"$$A\\to b$$ and $$c$$", "A→ b and c"},
      {"$F(A) = \\{a, $\\}$", "F(A) = {a, $}"},
      {"$F(A) = {a, \\epsilon}$", "F(A) = {a, ε}"},
      {"$\\\\{a\\\\}$", "{a}"},
      {"$$x \\text{ on $a$}$$", "x on a"},
      {"$E  id$  $E \\to T$", "$E  id$  E → T"},
      {"[S \\to \\cdot a, $], [S \\to \\cdot b, $]", "[S → · a, $], [S → · b, $]"},
      {"program \\Rightarrow stmts", "program ⇒ stmts"},
      {"\\(0\\)", "0"},
      {"F -> \\(E\\) LR\\(0\\) \\[a\\]", "F -> (E) LR(0) [a]"},
      {"I_{10} \\$ \\* \\#", "I10 $ * #"},
      {"**0** *id* ***x*** __y__ **\\*** `a*b*`", "0 id x y * a*b*"},
      {"s<sub>3</sub> <b>r2</b> <span style=\"color:red\">x", "s3 r2 x"},
      {"s4 ~~r2~~<s>r1</s><!-- or r3 -->", "s4"},
      {"E &rarr; &#949; &lambda; &#x24; &nosuch;", "E → ε λ $ &nosuch;"},
      {"Ｅ’ → （ｘ₁）\u00A0ϵ", "E' → (x1) ε"},
      {"A \uF0E0 \uF065", "A → ε"},
  }));
  CHECK(reading_of(source) == text);
}

TEST_CASE("inline: what a spreadsheet does to a cell is undone") {
  const auto [source, text] = GENERATE(table<std::string, std::string>({
      {"3.0", "3"},
      {"=\" a \"", "a"},
      {"'+", "+"},
      {"'=", "="},
      {"'+ id $", "+ id $"},
      {"'+TE'", "+TE'"},
      {"=\"+\"", "+"},
      {"'+'", "'+'"},
      {"'=='", "'=='"},
      {"'-' id", "'-' id"},
      {"3.05", "3.05"},
      {"A -> 1.0", "A -> 1.0"},
      {" a \n\n b ", "a\nb"},
  }));
  CHECK(cell_text(source) == text);
}

TEST_CASE("inline: escaped text reads back as itself") {
  const char* text = GENERATE("$a$ $b$", "**a** _b_ `c`", "\\to \\( \\", "<b>x</b> &lt;", "![a](b.png)", "I_{0}");
  CHECK(plain_text(escape_markup(text), in_math_document) == text);
}

TEST_CASE("tex: commands give the text that they show") {
  CHECK(math_text("S_{6\\&{10}} term\\_tail term_tail E^{\\prime} T^\\prime") == "S6&10 term_tail term_tail E' T'");
  CHECK(math_text("\\langle \\text{EOF} \\rangle") == "<EOF>");
  CHECK(math_text("\\left\\{a,\\;b\\right.\\quad c~d") == "{a, b  c d");
  CHECK(math_text("I_0\\xrightarrow{a}I_1\\stackrel{+}{\\to}I_2") == "I0--a-->I1--+-->I2");
  CHECK(math_text("E\\Rightarrow_{lm}T\\overset{*}{\\Rightarrow}F\\underset{rm}{\\Rightarrow}a") == "E⇒lm T⇒* F⇒ a");
  CHECK(math_text("\\textcolor{red}{\\mathbf{s3}}{\\color[rgb]{1,0,0}/r2}\\cancel{r1}") == "s3/r2");
  CHECK(math_text("\\makecell[l]{a \\\\[2pt] b\\\\ [A\\to b]}") == "a\nb\n[A→ b]");
  CHECK(math_text("\\diagbox[width=2cm]{State}{Symbol}") == "State \\ Symbol");
  CHECK(math_text("\\mine{x}") == "\\mine{x}");
}

TEST_CASE("inline: a comma quoted with two backslashes breaks no line") {
  CHECK(math_text(R"(\{\text{\\,}, a\})") == "{,, a}");
}
