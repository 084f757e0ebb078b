// HTML: hand-written, rendered from Markdown, exported by an office program, or typed into a platform's editor.
#include <tuple>
#include <utility>
#include <vector>

#include "document/containers/containers.hpp"
#include "document/containers/html_tree.hpp"
#include "document/limits.hpp"
#include "document/list_labels.hpp"
#include "document/markup/formula_images.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/symbol_fonts.hpp"
#include "document/markup/tex.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

constexpr std::string_view html_blocks =
    "p div section article blockquote li ul ol dl dt dd h1 h2 h3 h4 h5 h6 pre table tr td th caption center hr figure "
    "figcaption header footer main details summary mtr";

bool is_text(const GumboNode& node) {
  return node.type == GUMBO_NODE_TEXT || node.type == GUMBO_NODE_WHITESPACE;
}

/// The first element of that tag within a few levels of `node`.
const GumboNode* find_element(const GumboNode& node, std::string_view tag, int levels) {
  for (const GumboNode* child : children_of(node)) {
    if (tag_of(*child) == tag) return child;
    if (const GumboNode* found = levels > 1 ? find_element(*child, tag, levels - 1) : nullptr) return found;
  }
  return nullptr;
}

std::string own_text(const GumboNode& node) {
  return join(children_of(node), "", [](const GumboNode* child) { return is_text(*child) ? child->v.text.text : ""; });
}

/// The source of a formula, which KaTeX, MathJax and the platforms' editors keep beside what they draw.
std::string tex_source_of(const GumboNode& node) {
  const std::string_view tag = tag_of(node);
  const std::string_view classes = attribute_of(node, "class");
  if (tag == "img") {
    if (auto tex = formula_in_address(attribute_of(node, "src"))) return std::move(*tex);
    if (contains_any(classes, {"texrender", "latex"})) return std::string(attribute_of(node, "alt"));
    return std::string(attribute_of(node, "data-equation-content"));
  }
  const bool formula = tag == "semantics" || tag == "mjx-container" || is_listed("katex", classes);
  const GumboNode* annotation = tag == "annotation" ? &node : formula ? find_element(node, "annotation", 4) : nullptr;
  return annotation != nullptr && contains(lower(attribute_of(*annotation, "encoding")), "tex") ? own_text(*annotation)
                                                                                                : "";
}

bool is_unseen(const GumboNode& node) {
  const std::string style = without_spaces(attribute_of(node, "style"));
  // A spreadsheet's own row numbers and column letters, in an export from Google Sheets.
  const bool frame = contains_any(attribute_of(node, "class"), {"-headers-background", "row-header", "freezebar"});
  return frame || is_listed(tag_of(node), "head s del strike annotation annotation-xml mphantom") ||
         contains_any(style, {"display:none", "line-through"});
}

std::vector<const GumboNode*> rows_of(const GumboNode& table) {
  std::vector<const GumboNode*> rows;
  for (const GumboNode* section : children_of(table)) {
    for (const GumboNode* row : children_of(*section)) {
      if (tag_of(*row) == "tr" && !is_unseen(*row)) rows.push_back(row);
    }
  }
  return rows;
}

std::size_t span_of(const GumboNode& cell, const char* name) {
  const std::string_view written = trim(attribute_of(cell, name));
  return written.size() > 9 ? 999'999'999 : static_cast<std::size_t>(std::max(parse_int(written).value_or(1), 1));
}

struct HtmlList {
  std::string_view first;  ///< Of its numerals; empty for bullets.
  long next = 1;
};

HtmlList list_of(const GumboNode& node) {
  const std::string style = lower(attribute_of(node, "style"));
  const std::string_view type = attribute_of(node, "type");
  HtmlList list{tag_of(node) == "ul"         ? ""
                : is_listed(type, "a A i I") ? type
                                             : "1",
                parse_int(attribute_of(node, "start")).value_or(1)};
  if (contains_any(style, {"lower-alpha", "lower-latin"})) list.first = "a";
  if (contains_any(style, {"upper-alpha", "upper-latin"})) list.first = "A";
  if (contains_any(style, {"lower-roman", "upper-roman"})) list.first = contains(style, "lower-roman") ? "i" : "I";
  if (contains_any(without_spaces(style), {"list-style:none", "list-style-type:none"})) list.first = "";
  return list;
}

class HtmlReader {
 public:
  HtmlReader(Source source, DocumentBuilder& document)
      : first_line_(source.first_line),
        document_(document),
        wraps_source_(contains_any(lower(source.text.substr(0, 4000)),
                                   {"generator", "schemas-microsoft", "class=\"mso", "class=mso"})),
        has_tex_scripts_(contains(source.text, "math/tex")) {}

  void read(const GumboNode& root) {
    std::string all_text;
    gather_text(root, all_text, 0);
    markup_ = markup_of(all_text);
    visit(root);
    end_line();
  }

 private:
  /// Also refuses a tree that is too deep to walk.
  void gather_text(const GumboNode& node, std::string& text, std::size_t depth) const {
    // The parser adds elements of its own, such as tbody.
    limits::nesting.enforce(depth / 4, document_.file());
    if (is_text(node)) text.append(node.v.text.text).append("\n");
    if (tag_of(node) == "annotation") return;
    for (const GumboNode* child : children_of(node)) gather_text(*child, text, depth + 1);
  }

  int line_of(const GumboNode& node) const { return first_line_ + line_offset_of(node); }

  void write(std::string_view source, int line) {
    if (is_blank(text_.substr(0, 100))) {
      number_ = line;
      starts_strong_ = strong_;
    }
    text_ += source;
  }

  void end_line(bool keep_blank = false) {
    if (in_cell_) {
      text_ += '\n';
      return;
    }
    if (contains(text_, "\\begin{") && contains(text_, "\\end{")) {
      read_latex({text_, number_}, document_);
    } else if (keep_blank || !is_blank(text_)) {
      document_.add_line(std::exchange(label_, indent()) + text_, number_, literal_ ? Markup{} : markup_,
                         {heading_, starts_strong_, literal_});
    }
    text_.clear();
  }

  std::string indent() const { return list_indent(literal_ ? 0 : lists_.size()); }

  /// Before anything that is not a line of text, which a label that still waits stands above.
  void end_text() {
    if (in_cell_) return;
    end_line();
    if (!is_blank(label_)) end_line(true);
  }

  void picture(const GumboNode& node, std::string_view address) {
    end_text();
    document_.note_picture(line_of(node), address);
  }

  void text(const GumboNode& node) {
    const std::string content = from_symbol_font(node.v.text.text, font_);
    int line = line_of(node);
    for (std::string_view rest = content; !rest.empty();) {
      const std::string_view word = take_while(rest, [](char c) { return !is_space(c); });
      if (!word.empty()) write(in_cell_ && literal_ ? escape_markup(word) : word, line);
      const std::string_view gap = take_while(rest, is_space);
      white_space(gap, !word.empty() && !rest.empty());
      line += count_line_ends(gap);
    }
  }

  /// A browser collapses white space, but within a line of source it may align a typed table, and in a typed answer
  /// a line end between words was a line end.
  void white_space(std::string_view gap, bool between_words) {
    if (preformatted_) {
      for (const char c : gap) c == '\n' ? end_line(true) : void(text_ += c);
    } else if (!contains(gap, "\n")) {
      if (!text_.empty()) text_ += gap;
    } else if (between_words && !wraps_source_ && !in_cell_ && !contains(text_.substr(0, 200), "\\begin{")) {
      end_line();
    } else if (!text_.empty() && !is_space(text_.back())) {
      text_ += ' ';
    }
  }

  void formula(const std::string& tex, int line) {
    if (in_cell_ || !contains(tex, "\\begin{"))
      return write(escape_markup(trim(tex_to_text(tex, TexMode::math))), line);
    end_text();
    read_latex_math({tex, line}, document_);
  }

  /// What MathJax draws, where the formula is also there in a form that can be read.
  bool is_drawn_twice(const GumboNode& node) const {
    if (has_tex_scripts_ && contains(attribute_of(node, "class"), "MathJax")) return true;
    const bool drawing = is_listed(tag_of(node), "mjx-math img") && tag_of(*node.parent) == "mjx-container";
    return drawing && tag_of(*children_of(*node.parent).back()) == "mjx-assistive-mml";
  }

  void visit(const GumboNode& node) {
    if (is_text(node)) return text(node);
    if (!is_element(node) || is_drawn_twice(node)) return;
    if (const std::string tex = tex_source_of(node); !tex.empty()) return formula(tex, line_of(node));
    if (is_unseen(node)) return;
    const std::string_view tag = tag_of(node);
    if (is_listed(tag, "img canvas object embed")) return picture(node, attribute_of(node, "src"));
    if (tag == "a" && names_a_picture(attribute_of(node, "href"))) {
      styled(node);
      return picture(node, attribute_of(node, "href"));
    }
    if (tag == "br") return end_line(true);
    if (tag == "mspace" || tag == "mtd") text_ += ' ';
    if (!is_listed(tag, html_blocks)) return styled(node);
    is_listed(tag, "table pre ul ol") && !in_cell_ ? end_text() : end_line();
    if (tag == "table" && !in_cell_ && table(node)) return;
    block(node, tag);
  }

  void styled(const GumboNode& node) {
    const std::string style = lower(attribute_of(node, "style")) + lower(attribute_of(node, "face"));
    const auto outer = std::tuple(font_, preformatted_, literal_, strong_);
    strong_ |= is_listed(tag_of(node), "b strong i em") ||
               contains_any(without_spaces(style), {"font-weight:bold", "font-weight:700", "font-style:italic"});
    if (contains_any(style, {"symbol", "wingdings"}) && !contains_any(style, {"ui symbol", "opensymbol", "-symbol"}))
      font_ = contains(style, "symbol") ? "Symbol" : "Wingdings";
    preformatted_ |= tag_of(node) == "pre" || contains(without_spaces(style), "white-space:pre");
    literal_ |= in_cell_ && tag_of(node) == "code";
    // Word writes the bullets of a list as text.
    const bool bullet = contains(style, "mso-list:ignore") && own_text(node).find_first_of("0123456789.)") == nowhere;
    for (const GumboNode* child : bullet ? std::span<const GumboNode* const>() : children_of(node)) visit(*child);
    std::tie(font_, preformatted_, literal_, strong_) = outer;
  }

  void block(const GumboNode& node, std::string_view tag) {
    const bool list = tag == "ul" || tag == "ol";
    if (list) lists_.push_back(list_of(node));
    if (tag == "li" && !lists_.empty() && !in_cell_) start_item(node);
    const auto outer = std::pair(heading_, literal_);
    if (tag.size() == 2 && is_digit(tag[1])) heading_ = tag[1] - '0';
    literal_ |= tag == "pre";
    const bool own_block = !in_cell_ && is_listed(tag, "pre td");
    if (own_block) {
      document_.end_block();
      label_ = indent();
    }
    styled(node);
    tag == "li" && !in_cell_ ? end_text() : end_line();
    std::tie(heading_, literal_) = outer;
    if (own_block) document_.end_block();
    if (list) lists_.pop_back();
    if ((list && !in_cell_) || own_block) label_ = indent();
  }

  void start_item(const GumboNode& node) {
    HtmlList& list = lists_.back();
    list.next = parse_int(attribute_of(node, "value")).value_or(list.next);
    label_ = list_indent(lists_.size() - 1) + (list.first.empty() ? "" : spell_number(list.next++, list.first) + ". ");
    number_ = line_of(node);
  }

  /// False for a table that only sets other tables side by side.
  bool table(const GumboNode& node) {
    const std::vector<const GumboNode*> rows = rows_of(node);
    if (const GumboNode* inner = find_element(node, "table", 6)) {
      const std::vector<const GumboNode*> inner_rows = rows_of(*inner);
      const bool grid =
          inner_rows.size() >= 2 && std::ranges::count_if(children_of(*inner_rows.back()),
                                                          [](const GumboNode* cell) { return is_element(*cell); }) >= 3;
      if (grid || rows.size() <= 2) return false;
    }
    if (const GumboNode* caption = find_element(node, "caption", 1)) visit(*caption);
    GridBuilder grid(document_);
    document_.hold_pictures();
    in_cell_ = true;
    for (const GumboNode* row : rows) {
      for (const GumboNode* cell : children_of(*row)) {
        if (!is_listed(tag_of(*cell), "td th") ||
            contains_any(attribute_of(*cell, "class"), {"header-shim", "-headers-background", "freezebar"}))
          continue;
        if (!is_unseen(*cell)) styled(*cell);
        grid.add(cell_text(std::exchange(text_, {}), markup_), line_of(*cell),
                 {span_of(*cell, "colspan"), span_of(*cell, "rowspan")});
      }
      grid.end_row();
    }
    in_cell_ = false;
    document_.add_table(grid.finish());
    return true;
  }

  int first_line_;
  DocumentBuilder& document_;
  bool wraps_source_;  ///< An office program wrote it, and broke its lines anywhere.
  bool has_tex_scripts_;
  Markup markup_;

  std::string text_;   ///< The line or the cell so far.
  std::string label_;  ///< What a list puts before the line.
  int number_ = 0;
  std::vector<HtmlList> lists_;
  std::string_view font_;
  bool in_cell_ = false;
  int heading_ = 0;
  bool strong_ = false;
  bool starts_strong_ = false;  ///< Of the line so far.
  bool preformatted_ = false;
  bool literal_ = false;
};

}  // namespace

bool is_html(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('<')) return false;
  const std::string start = lower(text.substr(0, 2000));
  if (contains_any(start, {"<!doctype html", "<html>", "<html ", "<html\n", "<body>", "<body "})) return true;
  if (!contains_any(lower(text.substr(0, 100'000)), {"</p>", "</div>", "</t", "</pre>", "</li>", "</h", "</span>"}) ||
      is_surely_markdown(text))
    return false;
  if ((start.starts_with("<p>") && text.ends_with("</p>")) || (start.starts_with("<div") && text.ends_with("</div>"))) {
    return !contains(text, "\n#");
  }
  // Another fragment is HTML if all its lines have tags. Otherwise it is Markdown, which hands on the elements in it.
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty() && !(contains(line, "<") && contains(line, ">"))) return false;
  }
  return true;
}

void read_html(Source source, DocumentBuilder& document) {
  const HtmlTree tree(source.text, document.file());
  HtmlReader(source, document).read(tree.root());
}

}  // namespace parsemark
