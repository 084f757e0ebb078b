#include "document/containers/pipe_table.hpp"
#include "document/containers/containers.hpp"

#include <vector>

#include "document/cuts/cuts.hpp"
#include "document/limits.hpp"
#include "document/markup/dollars.hpp"
#include "document/markup/inline.hpp"

namespace parsemark {
namespace {

/// Puts a formula or a code span together again where a bar within it has made the row too long.
void rejoin_cut_spans(std::vector<std::string_view>& cells, std::size_t columns) {
  const auto unpaired = [](std::string_view cell, char mark) {
    return std::ranges::count(replace_all(cell, "\\$", ""), mark) % 2 == 1;
  };
  constexpr std::size_t most_joins = 20;
  if (cells.size() > columns + most_joins) return;
  for (std::size_t i = 0; i + 1 < cells.size() && cells.size() > columns;) {
    const std::string_view cell = trim(cells[i]);
    if ((cell.starts_with('`') && unpaired(cell, '`')) ||
        (cell.starts_with('$') && has_tex(cell) && unpaired(cell, '$'))) {
      cells[i] = {cells[i].data(), cells[i + 1].data() + cells[i + 1].size()};
      cells.erase(cells.begin() + i + 1);
    } else {
      ++i;
    }
  }
}

/// Without outer bars, a row that starts or ends with a bar has an empty cell there, unless it is then too long.
std::vector<std::string_view> pipe_cells(std::string_view line, bool framed, std::size_t columns) {
  std::vector<std::string_view> cells = split_at_bars(line);
  const bool opens = cells.size() > 1 && cells.front().empty();
  const bool closes = cells.size() > 1 && cells.back().empty();
  if (closes && (framed || cells.size() > columns)) cells.pop_back();
  if (opens && (framed || cells.size() > columns)) cells.erase(cells.begin());
  rejoin_cut_spans(cells, columns);
  return cells;
}

bool starts_pipe_table(std::string_view text) {
  return contains(take_line(text), "|") && is_delimiter_row(take_line(text));
}

/// In the lines up to the first that has none, so that a table too large is refused before any of it is stored.
std::size_t count_bars_ahead(std::string_view text) {
  std::size_t total = 0;
  while (const auto bars = std::ranges::count(take_line(text), '|')) total += static_cast<std::size_t>(bars);
  return total;
}

/// Rows after a blank line belong to the table above unless they have a header of their own.
bool has_another_row(std::string_view& text, std::size_t columns) {
  std::string_view rest = text;
  const std::string_view line = take_line(rest);
  if (contains(line, "|") || !is_blank(line)) return contains(line, "|");
  rest = trim_start(rest);
  const std::string_view next = trim(rest.substr(0, rest.find('\n')));
  if (!next.starts_with('|') || starts_pipe_table(rest) ||
      std::ranges::count(next, '|') != static_cast<std::ptrdiff_t>(columns + 1))
    return false;
  text = rest;
  return true;
}

}  // namespace

bool is_delimiter_row(std::string_view line) {
  return std::ranges::all_of(line, [](char c) { return is_one_of(c, "|-: \t"); }) && contains(line, "|") &&
         contains(line, "-");
}

bool take_pipe_table(std::string_view& text, LineCounter& lines, Markup markup, DocumentBuilder& document) {
  if (!starts_pipe_table(text)) return false;
  limits::cells.enforce(count_bars_ahead(text), document.file(), lines.line_of(text));
  const std::string_view header = trim(take_line(text));
  const std::string_view delimiter = trim(take_line(text));
  const auto check_width = [&](std::string_view line) {
    limits::columns.enforce(static_cast<std::size_t>(std::ranges::count(line, '|')), document.file(),
                            lines.line_of(line));
  };
  check_width(delimiter);
  const std::size_t columns = pipe_cells(delimiter, true, limits::columns.most).size();
  GridBuilder grid(document);
  document.hold_pictures();
  const auto add = [&](std::string_view line) {
    check_width(line);
    note_linked_pictures(line, lines.line_of(line), document);
    for (const std::string_view cell : pipe_cells(line, delimiter.starts_with('|'), columns)) {
      grid.add(cell_text(cell, markup), lines.line_of(line));
    }
    grid.end_row();
  };
  add(header);
  while (has_another_row(text, columns)) {
    const std::string_view line = trim(take_line(text));
    if (!is_drawn_rule(line)) add(line);
  }
  document.add_table(grid.finish());
  return true;
}

}  // namespace parsemark
