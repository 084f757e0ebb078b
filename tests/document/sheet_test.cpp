#include "base/message.hpp"
#include "document/reading.hpp"
#include "document/zips.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

/// Of a sheet that is given as CSV. A row that starts with ! is hidden, and a cell @ holds a picture.
std::string sheet_reading(std::string_view csv) {
  std::string rows;
  for (std::string_view line : split(csv, '\n')) {
    rows += consume(line, "!") ? "<table-row visibility='collapse'>" : "<table-row>";
    for (const std::string_view cell : split(line, ',')) {
      rows += cell == "@" ? "<table-cell><frame/></table-cell>" : fill("<table-cell><p>{}</p></table-cell>", cell);
    }
    rows += "</table-row>";
  }
  return reading_of(ods_of(rows));
}

}  // namespace

TEST_CASE("sheet: tables side by side, and a legend") {
  CHECK(sheet_reading("q,a,$,,stack,input\n0,s1,,,0,a$\n1,,acc,,0 1,$") ==
        "q¦a¦$\n0¦s1¦\n1¦¦acc\n==\nstack¦input\n0¦a$\n0 1¦$");
  CHECK(sheet_reading("q,a,$,,S→a\n0,s1,,,S→b\n1,,acc") == "q¦a¦$\n0¦s1¦\n1¦¦acc\n==\nS→a\nS→b");
}

TEST_CASE("sheet: tables one under another, with their titles and pictures") {
  CHECK(sheet_reading("Task 1\n\nX,a\nS,S→a\n\nTask 2\n@\nTask 3\nq,a\n0,s1") ==
        "Task 1\n==\nX¦a\nS¦S→a\n==\nTask 2\n==\n▣\n==\nTask 3\n==\nq¦a\n0¦s1");
}

TEST_CASE("sheet: an empty row or column within a table does not cut it") {
  CHECK(sheet_reading("q,a,,S,A\n0,s1,,1,2\n1,acc\n\n2,r1,,,3") == "q¦a¦¦S¦A\n0¦s1¦¦1¦2\n1¦acc¦¦¦\n2¦r1¦¦¦3");
  CHECK(sheet_reading("stack,,input\n$S,,a$\n$a,,a$\n$,,$") == "stack¦¦input\n$S¦¦a$\n$a¦¦a$\n$¦¦$");
}

TEST_CASE("sheet: hidden rows take no room") {
  CHECK(sheet_reading("X,a\nS,b\n!A,c\n!\nB,d") == "X¦a\nS¦b\nB¦d");
}

TEST_CASE("sheet: Excel's struck cells, hidden columns and drawings") {
  const auto relationship = [](const std::string& type) {
    return fill("<Relationship Id='{0}' Type='x/{0}' Target='../xl/{0}.xml'/>", type);
  };
  const std::string book = zip_of(
      {{"xl/workbook.xml", "<b><sheets><sheet name='S' id='sheet'/></sheets></b>"},
       {"xl/_rels/workbook.xml.rels", "<r>" + relationship("sheet") + relationship("styles") + "</r>"},
       {"xl/_rels/sheet.xml.rels", "<r>" + relationship("drawing") + "</r>"},
       {"xl/styles.xml", "<s><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId='1'/></cellXfs></s>"},
       {"xl/drawing.xml", "<d><anchor><from><col>0</col><row>3</row></from></anchor></d>"},
       {"xl/sheet.xml",
        "<s><cols><col min='2' max='2' hidden='1'/></cols><sheetData>"
        "<row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row><row><c><v>4</v></c><c/><c s='1'><v>5</v></c></row>"
        "<row r='9'><c><v>6</v></c></row></sheetData><drawing id='drawing'/></s>"}});
  CHECK(reading_of(book) == "1¦3\n4¦\n==\n▣\n==\n6");
}
