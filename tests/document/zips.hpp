// Zips and office documents made in memory.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "document/zip.hpp"

namespace parsemark::testing {

inline std::string zip_of(const std::vector<std::pair<std::string, std::string>>& files) {
  ZipWriter writer;
  for (const auto& [name, bytes] : files) writer.add(name, bytes);
  return writer.finish();
}

/// A workbook of one sheet, named S, given the content of its <worksheet> and of its <sst>.
inline std::string xlsx_of(const std::string& sheet, const std::string& strings = "") {
  return zip_of({{"xl/workbook.xml", R"(<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>)"},
                 {"xl/_rels/workbook.xml.rels",
                  R"(<Relationships><Relationship Id="a" Target="/xl/s.xml"/>)"
                  R"(<Relationship Id="b" Type="x/sharedStrings" Target="t.xml"/></Relationships>)"},
                 {"xl/s.xml", "<worksheet>" + sheet + "</worksheet>"},
                 {"xl/t.xml", "<sst>" + strings + "</sst>"}});
}

inline std::string docx_of(const std::string& body, const std::string& styles = "", const std::string& numbering = "") {
  return zip_of({{"word/document.xml", "<w:document><w:body>" + body + "</w:body></w:document>"},
                 {"word/styles.xml", "<styles>" + styles + "</styles>"},
                 {"word/numbering.xml", "<numbering>" + numbering + "</numbering>"}});
}

/// Given the content of its <office:body>.
inline std::string open_document_of(const std::string& body, const std::string& styles = "") {
  return zip_of({{"content.xml", "<content><body>" + body + "</body></content>"},
                 {"styles.xml", "<all><styles>" + styles + "</styles></all>"}});
}

inline std::string ods_of(const std::string& rows) {
  return open_document_of("<spreadsheet><table name='S'>" + rows + "</table></spreadsheet>");
}

}  // namespace parsemark::testing
