// Word's documents (ECMA-376, WordprocessingML, with its math). A paragraph or a table's row counts as a line.
#include <charconv>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "base/code_point.hpp"
#include "document/containers/containers.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/symbol_fonts.hpp"
#include "document/markup/tex.hpp"
#include "document/office/paragraph.hpp"
#include "document/office/word_styles.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// Rows and cells may be wrapped in content controls.
template <class Visit>
void for_each_word_child(pugi::xml_node parent, std::string_view name, const Visit& visit) {
  for (const pugi::xml_node node : parent) {
    if (local_name(node) == name) visit(node);
    if (is_listed(local_name(node), "sdt sdtContent customXml ins moveTo")) for_each_word_child(node, name, visit);
  }
}

/// Deleted with tracked changes, or the prompt of a content control that was not filled in.
bool is_gone(pugi::xml_node node) {
  const std::string_view name = local_name(node);
  if (name == "tr") return !xml_child(xml_child(node, "trPr"), "del").empty();
  if (name == "sdt") return xml_flag(xml_child(node, "sdtPr"), "showingPlcHdr");
  return name == "del" || name == "moveFrom" || name == "Fallback";
}

TableShape word_table_shape(pugi::xml_node table, bool outer = true) {
  TableShape shape;
  for_each_word_child(table, "tr", [&](pugi::xml_node row) {
    ++shape.rows;
    for_each_word_child(row, "tc", [&](pugi::xml_node cell) {
      ++shape.cells;
      const pugi::xml_node inner = xml_child(cell, "tbl");
      if (inner.empty() || !outer) return;
      shape.nests = true;
      shape.nests_grid = shape.nests_grid || word_table_shape(inner, false).is_grid();
    });
  });
  return shape;
}

std::string word_symbol(pugi::xml_node node) {
  const std::string_view digits = xml_attribute(node, "char");
  unsigned code = 0xFFFD;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  std::string character;
  append_code_point(character, code);
  return from_symbol_font(character, xml_attribute(node, "font"));
}

/// Finds the outermost text boxes of a drawing, and says whether it shows anything else.
bool find_text_boxes(pugi::xml_node node, std::vector<pugi::xml_node>& boxes) {
  const std::string_view name = local_name(node);
  if (name == "Fallback") return false;
  if (name == "txbxContent") {
    boxes.push_back(node);
    return false;
  }
  bool drawn = is_listed(name, "wgp wpc group pic imagedata");
  for (const pugi::xml_node child : node) drawn = find_text_boxes(child, boxes) || drawn;
  return drawn;
}

class DocxReader {
 public:
  DocxReader(ZipReader& zip, const std::string& main, DocumentBuilder& document)
      : document_(document),
        styles_(zip, Relationships(zip, main, document.file()), document.file()),
        part_(zip, main, document.file()),
        markup_(part_.markup()) {}

  void read() {
    blocks(xml_child(part_.root(), "body"));
    end_page();
  }

 private:
  // In twentieths of a point, as Word measures, and for its usual styles.
  static constexpr long top_margin = 1440;
  static constexpr long line_height = 290;
  static constexpr long paragraph_gap = 130;
  static constexpr std::size_t line_length = 95;

  void blocks(pugi::xml_node parent) {
    for (const pugi::xml_node node : parent) {
      const std::string_view name = local_name(node);
      if (is_gone(node)) continue;
      if (name == "p") {
        paragraph(node);
      } else if (name != "tbl") {
        blocks(node);
        if (name == "tc") document_.end_block();
      } else if (!float_away(node)) {
        table(node);
      }
    }
  }

  /// A floating table is stored where it was first typed, and shown where it was dragged to. It is read once the text
  /// has come that far down the page, which is estimated from the number of lines.
  bool float_away(pugi::xml_node table) {
    const pugi::xml_node position = xml_child(xml_child(table, "tblPr"), "tblpPr");
    const std::string_view anchor = xml_attribute(position, "vertAnchor");
    const long from = anchor == "page" ? 0 : anchor == "text" ? height_ : top_margin;
    const long top = from + parse_int(xml_attribute(position, "tblpY")).value_or(0);
    if (position.empty() || top <= height_ + line_height) return false;
    floating_.emplace(top, table);
    return true;
  }

  void place_floating_tables(long height) {
    while (!floating_.empty() && floating_.begin()->first <= height)
      table(floating_.extract(floating_.begin()).mapped());
  }

  void end_page() {
    place_floating_tables(std::numeric_limits<long>::max());
    height_ = top_margin;
    page_ended_ = false;
  }

  void paragraph(pugi::xml_node node) {
    constexpr int twips_a_space = 180;
    const pugi::xml_node properties = xml_child(node, "pPr");
    OfficeParagraph content;
    append(node, content);
    const std::string text = content.text();
    const pugi::xml_node mark = xml_child(properties, "rPr");
    if (text.empty() && content.insets().empty() && (!xml_child(mark, "del").empty() || xml_flag(mark, "vanish")))
      return;
    if (page_ended_) end_page();
    place_floating_tables(height_ + line_height);
    height_ += paragraph_gap + line_height * (1 + count_line_ends(text) + static_cast<long>(text.size() / line_length));

    const LineStyle style = styles_.line_style(properties);
    const int left = parse_int(xml_attribute(xml_child(properties, "ind"), "left")).value_or(0) / twips_a_space;
    std::string indent(static_cast<std::size_t>(std::clamp(left, 0, 200)), ' ');
    std::string label = indent;
    if (const auto item = styles_.next_label(properties)) {
      label = item->first + item->second;
      indent = item->first + (item->second.empty() ? "" : list_indent(1));
    }
    if (style.heading > 0) label = trim_start(std::string(label));
    content.add_to(document_, label, indent, ++line_, markup_, style, [&](pugi::xml_node found) { inset(found); });
  }

  void inset(pugi::xml_node node) {
    std::vector<pugi::xml_node> boxes;
    const bool rule = xml_attribute(xml_child(node, "rect"), "hr") == "t";
    if ((find_text_boxes(node, boxes) || boxes.empty()) && !rule) document_.note_picture(line_);
    for (const pugi::xml_node box : boxes) {
      const long height = height_;
      document_.end_block();
      blocks(box);
      document_.end_block();
      height_ = height;
    }
  }

  void table(pugi::xml_node node) {
    if (word_table_shape(node).only_lays_out()) return blocks(node);
    GridBuilder grid(document_);
    std::vector<pugi::xml_node> insets;
    for_each_word_child(node, "tr", [&](pugi::xml_node row) {
      if (is_gone(row)) return;
      ++line_;
      const pugi::xml_node skipped = xml_child(xml_child(row, "trPr"), "gridBefore");
      if (!skipped.empty() && xml_attribute(skipped, "val") != "0") grid.add("", line_, {xml_count(skipped, "val")});
      for_each_word_child(row, "tc", [&](pugi::xml_node cell) { add_cell(cell, grid, insets); });
      grid.end_row();
      height_ = (std::exchange(page_ended_, false) ? top_margin : height_) + line_height;
    });
    document_.add_table(grid.finish());
    for (const pugi::xml_node found : insets) inset(found);
  }

  void add_cell(pugi::xml_node cell, GridBuilder& grid, std::vector<pugi::xml_node>& insets) {
    const pugi::xml_node properties = xml_child(cell, "tcPr");
    const std::size_t columns = xml_count(xml_child(properties, "gridSpan"), "val");
    if (word_property(properties, "vMerge", "restart") != "restart" ||
        word_property(properties, "hMerge", "restart") != "restart") {
      for (std::size_t i = 0; i < columns; ++i) grid.add_covered(line_);
      return;
    }
    OfficeParagraph content;
    append_children(cell, content);
    // A column of states or steps may be numbered automatically.
    const auto item = styles_.next_label(xml_child(xml_child(cell, "p"), "pPr"));
    std::string text = cell_text(content.text(), markup_);
    if (item && text.empty()) text = cell_text(item->second.substr(0, item->second.find_last_not_of(". ") + 1));
    grid.add(std::move(text), line_, {columns});
    std::ranges::copy(content.insets(), std::back_inserter(insets));
  }

  void append_children(pugi::xml_node parent, OfficeParagraph& content) {
    for (const pugi::xml_node node : parent) append(node, content);
  }

  void append(pugi::xml_node node, OfficeParagraph& content) {
    const std::string_view name = local_name(node);
    if (name.ends_with("Pr") || is_gone(node)) return;
    if (name == "r") return run(node, content);
    if (name == "d") return delimited(node, content);
    if (is_listed(name, "groupChr limUpp limLow")) return arrow(node, content);
    if (name == "p") paragraph_properties_ = xml_child(node, "pPr");
    const bool own_line = is_listed(name, "p mr") || (name == "e" && local_name(node.parent()) == "eqArr") ||
                          (name == "oMath" && local_name(node.previous_sibling()) == "oMath");
    if (own_line) content.start_line();
    if (name == "den") content.write("/");
    if (name == "e" && local_name(node.parent()) == "mr") content.write(" ");
    append_children(node, content);
  }

  void run(pugi::xml_node node, OfficeParagraph& content) {
    const pugi::xml_node properties = node.find_child([](pugi::xml_node child) {
      return local_name(child) == "rPr" && !std::string_view(child.name()).starts_with("m:");
    });
    const auto has = [&](std::string_view flag) { return styles_.has_flag(properties, paragraph_properties_, flag); };
    if (has("strike") || has("dstrike") || has("vanish")) return;
    const std::string_view font = xml_attribute(xml_child(properties, "rFonts"), "ascii");
    const bool math = std::string_view(node.name()).starts_with("m:");
    const bool literal = math || word_property(properties, "rStyle") == "VerbatimChar";
    for (const pugi::xml_node part : node) {
      const std::string_view name = local_name(part);
      if (name == "t") {
        const std::string text = from_symbol_font(part.child_value(), font);
        const bool escaped = literal && !styles_.line_style(paragraph_properties_).code;
        content.write(escaped ? escape_markup(text) : text, !math && (has("b") || has("i")));
      }
      page_ended_ = page_ended_ || name == "lastRenderedPageBreak" || xml_attribute(part, "type") == "page";
      if (name == "tab" || name == "ptab") content.write("\t");
      if (name == "br" || name == "cr") content.write("\n");
      if (name == "noBreakHyphen") content.write("-");
      if (name == "sym") content.write(word_symbol(part));
      if (is_listed(name, "drawing pict object AlternateContent contentPart")) content.anchor(part);
    }
  }

  /// Word keeps a formula's brackets, and the bars or commas between its parts, as properties.
  void delimited(pugi::xml_node node, OfficeParagraph& content) {
    const pugi::xml_node properties = xml_child(node, "dPr");
    const auto mark = [&](std::string_view name, std::string_view usual) {
      return word_property(properties, name, usual).substr(0, 4);
    };
    const std::string_view between = mark("sepChr", "|");
    std::string_view separator;
    content.write(mark("begChr", "("));
    for_each_child(node, "e", [&](pugi::xml_node part) {
      content.write(std::exchange(separator, between));
      append_children(part, content);
    });
    content.write(mark("endChr", ")"));
  }

  void arrow(pugi::xml_node node, OfficeParagraph& content) {
    const auto text_of = [&](std::string_view name) {
      OfficeParagraph part;
      append_children(xml_child(node, name), part);
      return part.text();
    };
    const std::string stretched(word_property(xml_child(node, "groupChrPr"), "chr"));
    const bool under_text = stretched == "→" || stretched == "⇒";
    content.write(under_text ? labelled_arrow(stretched, text_of("e")) : labelled_arrow(text_of("e"), text_of("lim")));
  }

  DocumentBuilder& document_;
  WordStyles styles_;
  XmlPart part_;
  Markup markup_;
  pugi::xml_node paragraph_properties_;  ///< Of the one whose runs are being read.
  int line_ = 0;
  long height_ = top_margin;  ///< How far down its page the text has come.
  bool page_ended_ = false;
  std::multimap<long, pugi::xml_node> floating_;  ///< Tables, by how far down the page they start.
};

}  // namespace

void read_docx(ZipReader& zip, const std::string& main, DocumentBuilder& document) {
  DocxReader(zip, main, document).read();
}

}  // namespace parsemark
