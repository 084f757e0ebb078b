// Excel's workbooks (ECMA-376, SpreadsheetML).
#include <vector>

#include "document/containers/containers.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/symbol_fonts.hpp"
#include "document/office/package.hpp"
#include "document/office/sheet.hpp"
#include "document/office/xml.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// "B4"; a part that is missing is 0.
CellPosition position_of(std::string_view reference) {
  CellPosition position;
  for (const char letter : take_while(reference, is_upper).substr(0, 5))
    position.column = position.column * 26 + (letter - 'A' + 1);
  position.row = static_cast<std::size_t>(std::max(parse_int(reference).value_or(0), 0));
  return position;
}

/// Plain, or in runs that may each have their own font. Any other run has the cell's, which may be `struck`.
std::string string_item_text(pugi::xml_node item, bool struck) {
  std::string text = struck ? "" : xml_child(item, "t").child_value();
  for_each_child(item, "r", [&](pugi::xml_node run) {
    const pugi::xml_node font = xml_child(run, "rPr");
    if (font.empty() ? struck : xml_flag(font, "strike")) return;
    text += from_symbol_font(xml_child(run, "t").child_value(), xml_attribute(xml_child(font, "rFont"), "val"));
  });
  return replace_all(replace_all(text, "_x000D_", ""), "_x000A_", "\n");
}

std::size_t xlsx_index(std::string_view written) {
  return static_cast<std::size_t>(parse_int(trim(written)).value_or(-1));
}

bool is_hidden_in_sheet(pugi::xml_node row_or_column) {
  return is_listed(xml_attribute(row_or_column, "hidden"), "1 true");
}

class XlsxReader {
 public:
  XlsxReader(ZipReader& zip, DocumentBuilder& document) : zip_(zip), document_(document) {}

  void read(const std::string& main) {
    const Relationships parts(zip_, main, document_.file());
    read_strings(parts.of_type("sharedStrings"));
    read_styles(parts.of_type("styles"));
    const XmlPart workbook(zip_, main, document_.file());
    for_each_child(xml_child(workbook.root(), "sheets"), "sheet", [&](pugi::xml_node sheet) {
      const std::string part = parts.with_id(xml_attribute(sheet, "id"));
      if (zip_.find(part) == nullptr) refuse_damaged(document_.file());
      if (!is_listed(xml_attribute(sheet, "state"), "hidden veryHidden"))
        read_sheet(part, xml_attribute(sheet, "name"));
    });
  }

 private:
  struct SharedString {
    std::string text;
    std::string in_struck_cell;
  };

  void read_strings(const std::string& entry) {
    const XmlPart part(zip_, entry, document_.file());
    const Markup markup = part.markup();
    for_each_child(part.root(), "si", [&](pugi::xml_node item) {
      strings_.push_back(
          {cell_text(string_item_text(item, false), markup), cell_text(string_item_text(item, true), markup)});
    });
  }

  void read_styles(const std::string& entry) {
    const XmlPart part(zip_, entry, document_.file());
    std::vector<bool> fonts;
    for_each_child(xml_child(part.root(), "fonts"), "font",
                   [&](pugi::xml_node font) { fonts.push_back(xml_flag(font, "strike")); });
    for_each_child(xml_child(part.root(), "cellXfs"), "xf", [&](pugi::xml_node style) {
      const std::size_t font = xlsx_index(xml_attribute(style, "fontId"));
      struck_styles_.push_back(font < fonts.size() && fonts[font]);
    });
  }

  void read_drawing(const std::string& sheet_entry, pugi::xml_node drawing, SheetBuilder& sheet) {
    const std::string entry = Relationships(zip_, sheet_entry, document_.file()).with_id(xml_attribute(drawing, "id"));
    const XmlPart part(zip_, entry, document_.file());
    if (part.root().empty()) sheet.add_picture({});
    for (const pugi::xml_node anchor : part.root()) {
      const auto from = [&](std::string_view name) {
        return xlsx_index(xml_child(xml_child(anchor, "from"), name).child_value()) + 1;
      };
      if (anchor.type() == pugi::node_element) sheet.add_picture({from("row"), from("col")});
    }
  }

  std::string text_of(pugi::xml_node cell, Markup markup) const {
    const std::string_view type = xml_attribute(cell, "t");
    const std::string_view value = xml_child(cell, "v").child_value();
    const std::size_t style = xlsx_index(xml_attribute(cell, "s"));
    const bool struck = style < struck_styles_.size() && struck_styles_[style];
    if (type == "s" && !value.empty()) {
      const std::size_t index = xlsx_index(value);
      if (index >= strings_.size()) refuse_damaged(document_.file());
      return struck ? strings_[index].in_struck_cell : strings_[index].text;
    }
    if (type == "inlineStr") return cell_text(string_item_text(xml_child(cell, "is"), struck), markup);
    if (struck) return "";
    // The terminals true and false become truth values, and a typed `+id*id` a formula that fails.
    if (type == "b") return value == "1" ? "true" : "false";
    const std::string formula = xml_child(cell, "f").child_value();
    if (formula.empty() || (type != "e" && !value.empty())) return cell_text(value);
    return cell_text(is_one_of(formula[0], "+-") ? formula : "=" + formula);
  }

  void read_sheet(const std::string& entry, std::string_view name) {
    const XmlPart part(zip_, entry, document_.file());
    const Markup markup = part.markup();
    SheetBuilder sheet(std::string(name), document_);
    for_each_child(xml_child(part.root(), "cols"), "col", [&](pugi::xml_node columns) {
      const std::size_t first = xml_count(columns, "min");
      if (is_hidden_in_sheet(columns))
        sheet.hide_columns(first, std::max(xml_count(columns, "max"), first) - first + 1);
    });
    CellPosition position;
    for_each_child(xml_child(part.root(), "sheetData"), "row", [&](pugi::xml_node row) {
      position = {xml_attribute(row, "r").empty() ? position.row + 1 : xml_count(row, "r"), 0};
      if (is_hidden_in_sheet(row)) sheet.hide_rows(position.row, 1);
      for_each_child(row, "c", [&](pugi::xml_node cell) {
        const std::size_t column = position_of(xml_attribute(cell, "r")).column;
        position.column = column == 0 ? position.column + 1 : column;
        sheet.set(position, text_of(cell, markup));
      });
    });
    for_each_child(xml_child(part.root(), "mergeCells"), "mergeCell", [&](pugi::xml_node merge) {
      std::string_view range = xml_attribute(merge, "ref");
      const CellPosition first = position_of(take_until(range, ":"));
      sheet.merge(first, position_of(range));
    });
    if (const pugi::xml_node drawing = xml_child(part.root(), "drawing"); !drawing.empty())
      read_drawing(entry, drawing, sheet);
    sheet.finish();
  }

  ZipReader& zip_;
  DocumentBuilder& document_;
  std::vector<SharedString> strings_;
  std::vector<bool> struck_styles_;
};

}  // namespace

void read_xlsx(ZipReader& zip, const std::string& main, DocumentBuilder& document) {
  XlsxReader(zip, document).read(main);
}

}  // namespace parsemark
