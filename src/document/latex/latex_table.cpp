// The rows and cells of tabular, array and their relatives.
#include <set>
#include <span>
#include <vector>

#include "base/unicode.hpp"
#include "document/containers/containers.hpp"
#include "document/limits.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/tex.hpp"
#include "document/markup/tex_commands.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

struct TexCell {
  std::string_view source;
  Span span;
  std::size_t dollars = 0;
  bool ends_row = true;
};

std::size_t span_in(std::string_view arguments) {
  skip_arguments(arguments, "[");
  std::string_view count = trim(take_argument(arguments).substr(0, 20));
  consume(count, "{");
  return static_cast<std::size_t>(std::max(parse_int(take_while(count, is_digit)).value_or(1), 1));
}

/// A longtable gives its heading twice, and a foot, before its rows.
void skip_repeated_heading(std::string_view& body) {
  const std::string_view front = body.substr(0, 4000);
  std::size_t end = 0;
  for (const std::string_view mark : {"\\endhead", "\\endfoot", "\\endlastfoot"}) {
    if (contains(front, mark)) end = std::max(end, front.find(mark));
  }
  take(body, end);
}

/// Reads past a command within a cell, and says whether it ends the row.
bool take_cell_command(std::string_view& body, TexCell& cell) {
  const std::string_view name = take_command(body);
  if (name == "multicolumn") cell.span.columns = span_in(body.substr(0, 40));
  if (name == "multirow" || name == "multirowcell") cell.span.rows = span_in(body.substr(0, 40));
  if (name == "verb" || name == "lstinline") take_verbatim(body);
  if (name == "begin") take_environment_body(body, take_argument(body));
  return is_listed(name, "\\ tabularnewline cr");
}

TexCell take_cell(std::string_view& body) {
  TexCell cell;
  if (trim_start(body).starts_with("\\endfirsthead")) skip_repeated_heading(body);
  const std::string_view start = body;
  for (int depth = 0; cell.source = start.substr(0, start.size() - body.size()), !body.empty();) {
    if (body[0] == '\\') {
      if (!take_cell_command(body, cell) || depth > 0) continue;
      skip_break_length(body);
      break;
    }
    const char next = take(body, 1)[0];
    if (next == '{') ++depth;
    if (next == '}') --depth;
    if (next == '$') ++cell.dollars;
    if (next == '&' && depth <= 0) {
      cell.ends_row = false;
      break;
    }
  }
  return cell;
}

/// A preamble that was not handed in may define rules of its own, such as \thickhline.
std::string_view without_own_rules(std::string_view source) {
  for (std::string_view rest = trim_start(source); rest.starts_with('\\'); rest = trim_start(rest)) {
    const std::string_view name = take_command(rest);
    if (name == "hline") continue;
    if (find_tex_command(name) != nullptr || !contains_any(lower(name), {"line", "rule"})) break;
    if (rest.starts_with('{')) take_argument(rest);
    source = rest;
  }
  return source;
}

std::string text_of(const TexCell& cell, TexMode mode) {
  std::string source(without_own_rules(cell.source));
  // An end marker that was not escaped.
  if (cell.dollars == 1 && !contains(source, "\\$")) source = replace_all(source, "$", "\\$");
  return cell_text(tex_to_text(source, mode));
}

}  // namespace

void read_latex_table(Source body, bool math, DocumentBuilder& document) {
  limits::cells.enforce(static_cast<std::size_t>(std::ranges::count(body.text, '&')), document.file(), body.first_line);
  LineCounter lines(body.text, body.first_line);
  GridBuilder builder(document);
  document.hold_pictures();
  // Unlike HTML, LaTeX writes an empty cell for each place under a \multirow.
  std::vector<std::size_t> rows_covered;
  std::size_t column = 0;
  for (std::string_view rest = body.text; !rest.empty() || column > 0;) {
    const TexCell cell = take_cell(rest);
    // A rule before the first cell is often on a line of its own.
    const int line = lines.line_of(cell.source.substr(is_blank(cell.source) || column == 0
                                                          ? cell.source.size()
                                                          : cell.source.size() - trim_start(cell.source).size()));
    std::string text = text_of(cell, math ? TexMode::math : TexMode::text);
    if (contains_any(cell.source, {"\\includegraphics", "\\includesvg", "\\xymatrix"})) document.note_picture(line);
    if (text.empty() && cell.span.columns == 1 && column < rows_covered.size() && rows_covered[column] > 0) {
      builder.add_covered(line);
      --rows_covered[column];
    } else {
      builder.add(std::move(text), line, {.columns = cell.span.columns});
      rows_covered.resize(std::max(rows_covered.size(), column + 1));
      rows_covered[column] = cell.span.rows - 1;
    }
    column = cell.ends_row ? 0 : column + cell.span.columns;
    if (cell.ends_row) builder.end_row();
  }
  Grid grid = builder.finish();
  if (std::ranges::any_of(grid.rows, [](const GridRow& row) { return row.size() > 1; })) {
    document.add_table(std::move(grid));
    return;
  }
  // A table of one column only stacks lines.
  for (const GridRow& row : grid.rows) document.add_line(row.front().text, row.front().line);
  document.release_pictures();
}

bool read_aligned_columns(Source body, DocumentBuilder& document) {
  constexpr std::size_t gap = 4;
  struct Row {
    std::vector<std::string> pairs;
    int line = 0;
  };
  LineCounter lines(body.text, body.first_line);
  std::vector<Row> rows;
  std::set<std::size_t> column_ends;
  for (std::size_t index = 0; !is_blank(body.text);) {
    if (index == 0) rows.push_back({.line = lines.line_of(trim_start(body.text))});
    if (index % 2 == 0) rows.back().pairs.emplace_back();
    const TexCell cell = take_cell(body.text);
    std::string& pair = rows.back().pairs.back();
    pair = std::string(trim(pair + " " + text_of(cell, TexMode::math)));
    if (contains(pair, "→") && !pair.ends_with("→")) column_ends.insert(index / 2);
    index = cell.ends_row ? 0 : index + 1;
  }
  if (column_ends.size() < 2 || *column_ends.rbegin() > 20) return false;

  std::vector<std::string> texts(rows.size());
  std::size_t width = 0;
  for (std::size_t i = 0, start = 0; i <= *column_ends.rbegin(); ++i) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const std::span<const std::string> pairs = rows[row].pairs;
      if (i >= pairs.size()) continue;
      const std::string text = i == *column_ends.rbegin() ? join(pairs.subspan(i), " ") : pairs[i];
      if (is_blank(text)) continue;
      const std::size_t used = display_width(texts[row]);
      texts[row].append(used <= start ? start - used : 1, ' ').append(text);
      width = std::max(width, display_width(texts[row]));
    }
    if (column_ends.contains(i)) start = width + gap;
  }
  for (std::size_t row = 0; row < rows.size(); ++row) document.add_line(texts[row], rows[row].line);
  return true;
}

bool only_lays_out(std::string_view body) {
  int rows = 0;
  int most_rows = -1;
  while (take(body, body.find('\\')), !body.empty()) {
    const std::string_view command = take_command(body);
    if (command == "\\") ++rows;
    if (command == "Tree") return true;
    if (command != "begin") continue;
    const std::string_view name = take_argument(body);
    const std::string_view inner = take_environment_body(body, name);
    if (name == "forest" || contains_any(inner, {"\\begin{forest}", "\\Tree"})) return true;
    const bool drawing = name == "tikzpicture" || contains(inner, "\\begin{tikzpicture}");
    if (drawing && contains_any(inner, {"child", "edge", "\\draw"})) return true;
    // Items are aligned at their arrows, and belong in their cell.
    const bool wide = std::ranges::count(inner, '&') >= 4 && !contains_any(inner, {"\\to", "arrow", "\\cdot"});
    const bool ruled = contains(inner, "&") && contains_any(inner, {"\\hline", "\\midrule"});
    if (wide || ruled || is_verbatim_environment(name)) most_rows = std::max(most_rows, wide && ruled ? 8 : 2);
  }
  return rows <= most_rows;
}

}  // namespace parsemark
