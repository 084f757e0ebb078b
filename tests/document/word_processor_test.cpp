#include "base/message.hpp"
#include "document/reading.hpp"
#include "document/zips.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

std::string word_paragraph(const std::string& text, const std::string& properties = "") {
  return "<p><pPr>" + properties + "</pPr><r><t>" + text + "</t></r></p>";
}

std::string word_row(const std::string& left, const std::string& right) {
  return "<tr><tc>" + word_paragraph(left) + "</tc><tc>" + word_paragraph(right) + "</tc></tr>";
}

std::string word_item(int list, int level) {
  return word_paragraph("x", fill("<numPr><ilvl val='{}'/><numId val='{}'/></numPr>", level, list));
}

const std::string word_numbering =
    "<abstractNum abstractNumId='0'><lvl ilvl='0'><start val='1'/><lvlText val='Task %1'/></lvl>"
    "<lvl ilvl='1'><start val='1'/><numFmt val='lowerLetter'/><lvlText val='%1(%2)'/></lvl></abstractNum>"
    "<num numId='1'><abstractNumId val='0'/></num>"
    "<num numId='2'><abstractNumId val='0'/><lvlOverride ilvl='0'><startOverride val='7'/></lvlOverride></num>";

}  // namespace

TEST_CASE("docx: automatic numbers") {
  const std::string body = word_item(1, 0) + word_item(1, 1) + word_item(1, 1) + word_item(1, 0) + word_item(1, 1) +
                           word_item(2, 0) + word_item(2, 0) + word_item(0, 0);
  CHECK(outline_of(docx_of(body, "", word_numbering)) ==
        "Task 1 x\n  1(a) x\n  1(b) x\nTask 2 x\n  2(a) x\nTask 7 x\nTask 8 x\nx");
}

TEST_CASE("docx: what styles say") {
  const std::string styles =
      "<style styleId='1'><name val='heading 2'/><pPr><outlineLvl val='1'/><numPr><numId "
      "val='1'/></numPr></pPr></style>"
      "<style styleId='own'><basedOn val='1'/></style><style styleId='b'><rPr><b/></rPr></style>"
      "<style styleId='c'><name val='Source Code'/></style><style styleId='h'><rPr><vanish/></rPr></style>";
  std::string body;
  for (const char* style : {"1", "own", "b", "c", "h"}) body += word_paragraph("x", fill("<pStyle val='{}'/>", style));
  CHECK(outline_of(docx_of(body, styles, word_numbering)) == "##Task 1 x\n##Task 2 x\n*x\n`x");
}

TEST_CASE("docx: the main part is the one that the relationships name") {
  CHECK(reading_of(zip_of({{"_rels/.rels", "<r><Relationship Type='x/officeDocument' Target='/word/other.xml'/></r>"},
                           {"word/other.xml", "<d><body>" + word_paragraph("a") + "</body></d>"}})) == "a");
}

TEST_CASE("docx: rows in content controls, and deleted ones") {
  CHECK(reading_of(docx_of("<tbl>" + word_row("a", "b") + "<sdt><sdtContent>" + word_row("c", "d") +
                           "</sdtContent></sdt><tr><trPr><del/></trPr><tc>" + word_paragraph("e") +
                           "</tc></tr></tbl>")) == "a¦b\nc¦d");
}

TEST_CASE("docx: answers in the cells of a form keep their own tables") {
  const std::string row = "<tr><tc><p/></tc><tc><p/></tc><tc>" + word_paragraph("x") + "</tc></tr>";
  const std::string answer = "<tr><tc>" + word_paragraph("2") + "</tc><tc><tbl>" + row + row + "</tbl></tc></tr>";
  CHECK(outline_of(docx_of("<tbl>" + word_row("1", "a") + answer + word_row("3", "b") + "</tbl>")) ==
        "1\na\n2\n▦\n3\nb");
}

TEST_CASE("docx: a text box is read once, after its paragraph") {
  const std::string box = "<txbxContent><tbl>" + word_row("b", "c") + "</tbl></txbxContent>";
  const auto drawn_as = [](const std::string& shape) {
    return reading_of(docx_of("<p><r><AlternateContent><Choice><drawing>" + shape + "</drawing></Choice><Fallback>" +
                              shape + "</Fallback></AlternateContent><t>a</t></r></p>"));
  };
  CHECK(drawn_as(box) == "a\n==\nb¦c");
  CHECK(drawn_as("<wgp>" + box + "</wgp>") == "a\n==\n▣\n==\nb¦c");
}

TEST_CASE("docx: a floating table is read where it shows") {
  const std::string table =
      "<tbl><tblPr><tblpPr vertAnchor='page' tblpY='2400'/></tblPr>" + word_row("c", "d") + "</tbl>";
  CHECK(outline_of(docx_of(table + word_paragraph("a") + word_paragraph("b") + word_paragraph("e"))) == "a\nb\n▦\ne");
}

TEST_CASE("odt: automatic numbers") {
  const std::string levels =
      "<l level='1' num-format='1' num-suffix='.'/><l level='2' num-format='a' display-levels='2' num-suffix=')'/>";
  const std::string styles =
      "<outline-style>" + levels + "</outline-style><list-style name='L'>" + levels + "</list-style>";
  const std::string item = "<list-item><p>x</p></list-item>";
  CHECK(
      outline_of(open_document_of("<text><h>A</h><h outline-level='2'>B</h><list style-name='L' id='i'>" + item +
                                      "<list-item><list>" + item + "</list></list-item></list><list style-name='L'>" +
                                      item + "</list><list style-name='L' continue-list='i'>" + item + "</list></text>",
                                  styles)) == "#1. A\n##1.a) B\n1. x\n  1.a) x\n1. x\n2. x");
}

TEST_CASE("odt: strong, hidden and deleted text, frames and pictures") {
  const std::string styles =
      "<style name='B'><text-properties font-weight='bold'/></style><style name='H'><text-properties "
      "display='none'/></style>"
      "<style name='S' parent-style-name='H'/>";
  CHECK(outline_of(
            open_document_of("<text><tracked-changes><p>no</p></tracked-changes>"
                             "<p><frame><image/></frame><span style-name='B'>a</span><span style-name='S'>no</span></p>"
                             "<section display='none'><p>no</p></section>"
                             "<p>b<frame><text-box><p>c</p></text-box></frame></p></text>",
                             styles)) == "*a\n▣\nb\nc");
}
