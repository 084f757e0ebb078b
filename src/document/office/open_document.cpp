// OpenDocument spreadsheets and texts (OASIS ODF 1.3). In a text, a paragraph or a table's row counts as a line.
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "document/containers/containers.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/tex.hpp"
#include "document/office/odf_styles.hpp"
#include "document/office/paragraph.hpp"
#include "document/office/sheet.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

constexpr std::string_view odf_drawings =
    "frame custom-shape g line connector rect circle ellipse path polygon polyline caption";

/// Rows and columns may be grouped, or marked as a heading. `name` is "table-row" or "table-column".
template <class Visit>
void for_each_odf(pugi::xml_node parent, std::string_view name, const Visit& visit) {
  for (const pugi::xml_node node : parent) {
    const std::string_view found = local_name(node);
    if (found == name) {
      visit(node);
    } else if (found.starts_with(name) || found.starts_with("table-header-")) {
      for_each_odf(node, name, visit);
    }
  }
}

TableShape odf_table_shape(pugi::xml_node table, bool outer = true) {
  TableShape shape;
  for_each_odf(table, "table-row", [&](pugi::xml_node row) {
    ++shape.rows;
    for_each_child(row, "table-cell", [&](pugi::xml_node cell) {
      ++shape.cells;
      const pugi::xml_node inner = xml_child(cell, "table");
      if (inner.empty() || !outer) return;
      shape.nests = true;
      shape.nests_grid = shape.nests_grid || odf_table_shape(inner, false).is_grid();
    });
  });
  return shape;
}

std::string mathml_text(pugi::xml_node node) {
  const std::string_view name = local_name(node);
  if (is_listed(name, "mi mo mn mtext")) return escape_markup(node.child_value());
  std::vector<std::string> parts;
  for (const pugi::xml_node child : node) {
    if (child.type() == pugi::node_element) parts.push_back(mathml_text(child));
  }
  if (is_listed(name, "mover munder") && parts.size() == 2) return labelled_arrow(parts[0], parts[1]);
  return (name == "mtr" ? "\n" : is_listed(name, "mspace mtd") ? " " : "") + join(parts, "");
}

class OpenDocumentReader {
 public:
  OpenDocumentReader(ZipReader& zip, const std::string& main, DocumentBuilder& document)
      : zip_(zip),
        document_(document),
        content_(zip, main, document.file()),
        style_part_(zip, "styles.xml", document.file()),
        markup_(content_.markup()) {}

  void read() {
    styles_.read(xml_child(content_.root(), "automatic-styles"));
    styles_.read(xml_child(style_part_.root(), "styles"));
    const pugi::xml_node body = xml_child(content_.root(), "body");
    const pugi::xml_node spreadsheet = xml_child(body, "spreadsheet");
    if (!spreadsheet.empty()) return for_each_child(spreadsheet, "table", [&](pugi::xml_node table) { sheet(table); });
    if (xml_child(body, "text").empty()) {
      throw InputError({document_.file()}, "the file is a drawing or a presentation, which parsemark does not read",
                       "A person must mark it, or it can be exported as PDF.");
    }
    blocks(xml_child(body, "text"));
  }

 private:
  static std::string_view style_of(pugi::xml_node node) { return xml_attribute(node, "style-name"); }

  bool is_unseen(pugi::xml_node node) const {
    return styles_.is_unseen(style_of(node)) || xml_attribute(node, "display") == "none" ||
           is_listed(local_name(node), "annotation note tracked-changes hidden-text table-of-content");
  }

  void append_children(pugi::xml_node parent, OfficeParagraph& content, bool strong) {
    strong = styles_.is_strong(style_of(parent), strong);
    const bool holds_text = is_listed(local_name(parent), "p h span a sequence sequence-ref bookmark-ref meta");
    for (const pugi::xml_node node : parent) {
      if (node.type() != pugi::node_pcdata) {
        append(node, content, strong);
      } else if (holds_text) {
        const std::string text = replace_all(node.value(), "\n", " ");
        content.write(
            style_of(parent) == "Source_20_Text" || style_of(parent) == "Source_Text" ? escape_markup(text) : text,
            strong);
      }
    }
  }

  void append(pugi::xml_node node, OfficeParagraph& content, bool strong) {
    const std::string_view name = local_name(node);
    if (is_unseen(node) || (name == "frame" && append_formula(node, content))) return;
    if (is_listed(name, odf_drawings)) return content.anchor(node);
    if (name == "s") {
      document_.reserve(0, xml_count(node, "c"), line_);
      content.write(std::string(xml_count(node, "c"), ' '));
    }
    if (name == "tab" || name == "line-break") content.write(name == "tab" ? "\t" : "\n");
    if (name == "p" || name == "h") content.start_line();
    append_children(node, content, strong);
  }

  /// A formula is a document of its own within the zip, in MathML.
  bool append_formula(pugi::xml_node frame, OfficeParagraph& content) {
    std::string_view folder = xml_attribute(xml_child(frame, "object"), "href");
    consume(folder, "./");
    if (folder.empty()) return false;
    const XmlPart formula(zip_, std::string(take_until(folder, "/")) + "/content.xml", document_.file());
    if (local_name(formula.root()) != "math") return false;
    content.write(mathml_text(formula.root()));
    return true;
  }

  std::string text_of(pugi::xml_node cell, std::vector<pugi::xml_node>& insets) {
    if (xml_attribute(cell, "value-type") == "boolean") return cell_text(xml_attribute(cell, "boolean-value"));
    if (cell.first_child().empty() || is_unseen(cell)) return "";
    OfficeParagraph content;
    append_children(cell, content, false);
    std::ranges::copy(content.insets(), std::back_inserter(insets));
    std::string text = content.text();
    // What was typed with a sign in front became a formula that fails.
    std::string_view formula = xml_attribute(cell, "formula");
    if (consume(formula, "of:") && (text.starts_with('#') || text.starts_with("Err:"))) {
      text = formula.substr(is_one_of(char_at(formula, 1), "+-") ? 1 : 0);
    }
    return cell_text(text, markup_);
  }

  void sheet(pugi::xml_node table) {
    if (is_unseen(table)) return;
    const auto is_hidden = [](pugi::xml_node node) {
      return is_listed(xml_attribute(node, "visibility"), "collapse filter");
    };
    SheetBuilder sheet(std::string(xml_attribute(table, "name")), document_);
    // These belong to the page, and no cell says where they are.
    if (!xml_child(table, "shapes").empty()) sheet.add_picture({});
    CellPosition position{1, 1};
    for_each_odf(table, "table-column", [&](pugi::xml_node column) {
      const std::size_t columns = xml_count(column, "number-columns-repeated");
      if (is_hidden(column)) sheet.hide_columns(position.column, columns);
      position.column += columns;
    });
    for_each_odf(table, "table-row", [&](pugi::xml_node row) {
      const std::size_t rows = xml_count(row, "number-rows-repeated");
      if (is_hidden(row)) sheet.hide_rows(position.row, rows);
      position.column = 1;
      for (const pugi::xml_node cell : row) {
        if (!local_name(cell).ends_with("table-cell")) continue;
        const Span repeated{xml_count(cell, "number-columns-repeated"), rows};
        if (local_name(cell) == "table-cell") sheet_cell(cell, position, repeated, sheet);
        position.column += repeated.columns;
      }
      position.row += rows;
    });
    sheet.finish();
  }

  void sheet_cell(pugi::xml_node cell, CellPosition first, Span repeated, SheetBuilder& sheet) {
    const Span span{xml_count(cell, "number-columns-spanned"), xml_count(cell, "number-rows-spanned")};
    if (span.columns * span.rows > 1) sheet.merge(first, {first.row + span.rows - 1, first.column + span.columns - 1});
    std::vector<pugi::xml_node> drawings;
    const std::string text = text_of(cell, drawings);
    if (!drawings.empty()) sheet.add_picture(first);
    for (std::size_t i = 0; !text.empty() && i < repeated.rows * repeated.columns; ++i) {
      sheet.set({first.row + i / repeated.columns, first.column + i % repeated.columns}, text);
    }
  }

  void blocks(pugi::xml_node parent) {
    for (const pugi::xml_node node : parent) {
      const std::string_view name = local_name(node);
      if (is_unseen(node)) continue;
      if (name == "p" || name == "h") paragraph(node);
      if (name == "table") table(node);
      if (name == "list") list(node);
      if (name == "section" || name == "numbered-paragraph") blocks(node);
      if (is_listed(name, odf_drawings)) inset(node);
    }
  }

  void paragraph(pugi::xml_node node) {
    OfficeParagraph content;
    append_children(node, content, false);
    LineStyle style{.code = styles_.is_code(style_of(node))};
    if (local_name(node) == "h")
      style.heading = static_cast<int>(std::min<std::size_t>(xml_count(node, "outline-level"), 9));
    const std::string indent = list_indent(style.code ? 0 : list_depth_);
    std::string label = std::exchange(label_, std::nullopt).value_or(indent);
    if (style.heading > 0 && list_depth_ == 0 && xml_attribute(node, "is-list-header") != "true") {
      const auto level = static_cast<std::size_t>(style.heading - 1);
      if (xml_attribute(node, "restart-numbering") == "true")
        outline_.restart(level, parse_int(xml_attribute(node, "start-value")));
      label = outline_.next_label(styles_.list_levels(""), level);
    }
    if (style.heading > 0) label = trim_start(std::string(label));
    content.add_to(document_, label, indent, ++line_, markup_, style, [&](pugi::xml_node found) { inset(found); });
  }

  /// A text box is read. Anything else is a picture, and the text in its shapes is read after it.
  void inset(pugi::xml_node node) {
    const pugi::xml_node box = xml_child(node, "text-box");
    const std::string_view shape = xml_attribute(xml_child(node, "enhanced-geometry"), "type");
    const bool plain =
        is_listed(shape, "ooxml-rect rectangle mso-spt202") && !xml_child(node, "p").first_child().empty();
    if (box.empty() && !plain) document_.note_picture(line_);
    const std::size_t depth = std::exchange(list_depth_, 0);
    const std::string_view style = list_style_;
    const std::size_t list = list_;
    document_.end_block();
    blocks(box.empty() ? node : box);
    document_.end_block();
    std::tie(list_depth_, list_style_, list_) = std::tuple(depth, style, list);
  }

  /// A list counts on from the one that it names, or from the last of its style, where it says so.
  void start_outer_list(pugi::xml_node node) {
    list_style_ = style_of(node);
    const auto named = lists_by_id_.find(xml_attribute(node, "continue-list"));
    const auto last = lists_by_style_.find(list_style_);
    if (named != lists_by_id_.end()) {
      list_ = named->second;
    } else if (last != lists_by_style_.end() && xml_attribute(node, "continue-numbering") == "true") {
      list_ = last->second;
    } else {
      list_ = lists_.size();
      lists_.emplace_back();
    }
    lists_by_style_[list_style_] = list_;
    if (const std::string_view id = xml_attribute(node, "id"); !id.empty()) lists_by_id_[id] = list_;
  }

  void list(pugi::xml_node node) {
    const std::string_view outer_style = list_style_;
    if (list_depth_ == 0) start_outer_list(node);
    if (!style_of(node).empty()) list_style_ = style_of(node);
    const std::size_t level = list_depth_++;
    for (const pugi::xml_node item : node) {
      const pugi::xml_node first =
          item.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; });
      // An item that starts with a list only leads down to that list's level.
      if (local_name(item) == "list-item" && local_name(first) != "list") {
        if (const auto start = parse_int(xml_attribute(item, "start-value"))) lists_[list_].restart(level, *start);
        const std::string label =
            list_style_.empty() ? "" : lists_[list_].next_label(styles_.list_levels(list_style_), level);
        label_ = list_indent(level) + label;
      }
      blocks(item);
    }
    --list_depth_;
    list_style_ = outer_style;
  }

  void table(pugi::xml_node node) {
    if (label_) document_.add_line(*std::exchange(label_, std::nullopt), ++line_);
    if (odf_table_shape(node).only_lays_out()) {
      return for_each_odf(node, "table-row", [&](pugi::xml_node row) {
        for (const pugi::xml_node cell : row) {
          blocks(cell);
          document_.end_block();
        }
      });
    }
    GridBuilder grid(document_);
    std::vector<pugi::xml_node> insets;
    for_each_odf(node, "table-row", [&](pugi::xml_node row) {
      ++line_;
      for (const pugi::xml_node cell : row) {
        if (!local_name(cell).ends_with("table-cell")) continue;
        const std::string text = text_of(cell, insets);
        for (std::size_t i = xml_count(cell, "number-columns-repeated"); i > 0; --i) {
          local_name(cell) == "table-cell" ? grid.add(text, line_) : grid.add_covered(line_);
        }
      }
      grid.end_row();
    });
    document_.add_table(grid.finish());
    for (const pugi::xml_node found : insets) inset(found);
  }

  ZipReader& zip_;
  DocumentBuilder& document_;
  XmlPart content_;
  XmlPart style_part_;
  Markup markup_;
  OdfStyles styles_;
  int line_ = 0;

  ListCounters outline_;
  std::vector<ListCounters> lists_;
  std::map<std::string_view, std::size_t> lists_by_id_;
  std::map<std::string_view, std::size_t> lists_by_style_;
  std::size_t list_ = 0;
  std::string_view list_style_;
  std::size_t list_depth_ = 0;
  std::optional<std::string> label_;  ///< For the next paragraph.
};

}  // namespace

void read_open_document(ZipReader& zip, const std::string& main, DocumentBuilder& document) {
  OpenDocumentReader(zip, main, document).read();
}

}  // namespace parsemark
