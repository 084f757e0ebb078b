// The fixtures were saved by LibreOffice from fixtures/sources.
#include <cstdlib>

#include "base/file.hpp"
#include "base/message.hpp"
#include "document/reading.hpp"
#include "document/zips.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

std::string document_fixture(const std::string& name) {
  return read_file(project_path("tests/document/fixtures/" + name).string(), 1 << 20);
}

}  // namespace

TEST_CASE("office: a spreadsheet saved by LibreOffice") {
  const Document document = read_document("hw", document_fixture(GENERATE("table.ods", "table.xlsx")));
  REQUIRE(document.blocks.size() == 2);
  CHECK(drawn(document.blocks[0]) == "S -> a + S | ε");
  const Block& table = document.blocks[1];
  CHECK(drawn(table) == "State¦ACTION¦^¦^¦GOTO\n^¦true¦+¦$¦S\n0¦s2⏎r2¦r2¦r2¦1\n1¦¦¦acc¦");
  CHECK(describe(table.place(table.table.rows.at(3).at(3))) == "hw, SLR!F44");
  CHECK(unread_in(document).empty());
}

TEST_CASE("office: a text saved by LibreOffice") {
  const std::string name = GENERATE("report.odt", "report.docx", "report.html");
  INFO(name);
  CHECK(reading_of(document_fixture(name)) ==
        "§Rules\n0. S' → S\n1. S → a S\nI0\n  S → · a S\n§Table\n==\nState¦ACTION¦^¦GOTO\n^¦a¦$¦S\n0¦s2¦¦1\n1¦¦acc¦");
}

TEST_CASE("office: numbers, frames and hidden text saved by LibreOffice") {
  const std::string name = GENERATE("outline.odt", "outline.docx");
  INFO(name);
  CHECK(outline_of(document_fixture(name)) ==
        "#Problem 1 Sets\n(i) one\n  A. inner\n*Note. between\n(ii) two\n#Problem 2 Tables\n##2.a) Boxed\nanchor\n▦\n"
        "##2.b) Drawn\n(i) anew\n▣");
}

TEST_CASE("office: xlsx with inline strings, formulas and no cell references") {
  CHECK(
      reading_of(xlsx_of(
          R"(<sheetData><x:row><c t="inlineStr"><is><t>$s_1$</t></is></c><c t="s"><v>0</v></c></x:row>)"
          R"(<row><c><v>3.0</v></c><c t="e"><f>+id*id</f><v>#NAME?</v></c><c r="ZZ2"><f>1+1</f><v>2</v></c></row></sheetData>)",
          "<si><r><t>r2</t></r><r><rPr><strike/></rPr><t>r3</t></r><rPh><t>x</t></rPh></si>")) ==
      "s1¦r2¦¦\n3¦+id*id¦¦2");
  CHECK(unread_in(read_document("a", xlsx_of("<drawing/>"))).size() == 1);
  CHECK_THROWS_WITH(reading_of(xlsx_of(R"(<sheetData><row><c t="s"><v>7</v></c></row></sheetData>)")), Has("damaged"));
}

TEST_CASE("office: CSV that was pasted into one column of a sheet") {
  const auto row = [](const std::string& text) {
    return "<table-row><table-cell><p>" + text + "</p></table-cell></table-row>";
  };
  CHECK(drawn(grids_of(read_document("a", ods_of(row(",a") + row("0,s1"))).blocks.at(0)).at(0)) == "¦a\n0¦s1");
}

TEST_CASE("office: a million repeated empty rows cost nothing") {
  const std::string empty =
      "<table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='16384'/></table-row>";
  const Block block =
      read_document("a", ods_of(empty + "<table-row><table-cell><p>a<s c='2'/>b</p></table-cell></table-row>" + empty))
          .blocks.at(0);
  CHECK(drawn(block) == "a  b");
  CHECK(describe(block.place()) == "a, S!A1048001");
}

TEST_CASE("office: Word's math, symbols and tracked changes") {
  const auto math = [](const std::string& text) { return "<m:r><m:t>" + text + "</m:t></m:r>"; };
  CHECK(reading_of(docx_of("<w:p><m:oMath><m:sSub><m:e>" + math("I") + "</m:e><m:sub>" + math("0") +
                           "</m:sub></m:sSub>" + math("=") +
                           "<m:d><m:dPr><m:begChr m:val='{'/><m:sepChr m:val=','/><m:endChr m:val='}'/></m:dPr><m:e>" +
                           math("$a") + "</m:e><m:e>" + math("b$") + "</m:e></m:d></m:oMath></w:p>")) == "I0={$a,b$}");
  const Document document =
      read_document("a", docx_of("<w:p><w:r><w:t>A</w:t><w:sym w:font='Wingdings' w:char='F0E0'/></w:r>"
                                 "<w:del><w:r><w:t>x</w:t></w:r></w:del><w:ins><w:r><w:t>b</w:t><w:br/><w:tab/><w:t>c</"
                                 "w:t><w:drawing/></w:r></w:ins></w:p>"));
  REQUIRE(document.blocks.size() == 2);
  CHECK(drawn(document.blocks[0]) == "A→b\n\tc");
  CHECK(drawn(document.blocks[1]) == "▣");
}

TEST_CASE("office: an XML entity opens no file") {
  const std::string xml =
      "<!DOCTYPE d [<!ENTITY e SYSTEM 'secret.txt'>]><document><body><p><r><t>&e;</t></r></p></body></document>";
  CHECK(reading_of(zip_of({{"word/document.xml", xml}})) == "&e;");
}

TEST_CASE("containers: other formats are named and referred to a person") {
  CHECK_THROWS_WITH(reading_of(document_fixture("table.xls")), Has("old or password-protected Office format"));
  CHECK_THROWS_WITH(reading_of("{\\rtf1 a}"), Has("Rich Text Format"));
  CHECK_THROWS_WITH(reading_of("\x89PNG\r\n"), Has("a picture, which parsemark does not read. A person must mark it"));
  CHECK_THROWS_WITH(reading_of("<?xml version='1.0'?><svg/>"), Has("a picture"));
  CHECK_THROWS_WITH(reading_of(std::string(100, '\0')), Has("binary"));
  CHECK_THROWS_WITH(reading_of(zip_of({{"[Content_Types].xml", ""}})), Has("a kind of office document"));
  CHECK(read_document("empty", " \n").blocks.empty());
}
