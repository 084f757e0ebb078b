#include <algorithm>
#include <array>
#include <utility>

#include "base/unicode.hpp"
#include "document/builder.hpp"
#include "document/cuts/cuts.hpp"
#include "document/markup/inline.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// U+2500 to U+257F.
bool starts_with_box_drawing(std::string_view text) {
  return text.size() >= 3 && (text.starts_with("\xE2\x94") || text.starts_with("\xE2\x95"));
}

/// The bar of `+`|`*` stands between two quotations, not within one.
bool is_quoted_word(std::string_view piece) {
  constexpr std::size_t longest_word = 64;
  if (piece.size() > longest_word) return false;
  piece = trim(piece);
  return piece.size() > 2 && piece.find(piece.front(), 1) == piece.size() - 1;
}

struct BarredLine {
  const Line* line;
  std::vector<std::string_view> pieces;
  std::vector<std::size_t> ends;  ///< The screen column at which each piece ends.
  bool after_rule;
};

BarredLine barred_line(const Line& line, bool after_rule) {
  BarredLine barred{&line, split_at_bars(line.source), {}, after_rule};
  std::size_t column = 0;
  for (const std::string_view piece : barred.pieces) {
    barred.ends.push_back(column += display_width(piece));
    ++column;
  }
  barred.ends.pop_back();
  return barred;
}

/// In a drawn grid, a row with fewer bars, all in line with those of the fullest row, has spans.
GridRow row_with_spans(const BarredLine& barred, const BarredLine& fullest) {
  const bool spans = barred.ends.size() < fullest.ends.size() && std::ranges::all_of(barred.ends, [&](std::size_t end) {
                       return std::ranges::binary_search(fullest.ends, end);
                     });
  GridRow row;
  row.reserve(barred.pieces.size());
  for (std::size_t i = 0; i < barred.pieces.size(); ++i) {
    // A rule that runs under some cells only, between the two rows of a header.
    row.push_back(cell_of(is_drawn_rule(barred.pieces[i]) ? "" : barred.pieces[i], *barred.line));
    while (spans && i < barred.ends.size() && fullest.ends[row.size() - 1] < barred.ends[i]) {
      row.push_back({.line = barred.line->number, .covered = true});
    }
  }
  return row;
}

/// Where rules are drawn between all rows, the lines between two rules are one row.
bool rows_take_several_lines(const std::vector<BarredLine>& table, const std::vector<GridRow>& rows) {
  std::size_t bands = 0;
  std::size_t labels = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i == 0 || table[i].after_rule) {
      ++bands;
      labels = 0;
    }
    if (!rows[i].front().text.empty() && ++labels > 1) return false;
  }
  return bands >= 3;
}

bool same_cells(const GridRow& a, const GridRow& b) {
  return std::ranges::equal(a, b, {}, &Cell::covered, &Cell::covered);
}

void continue_row(GridRow& row, const GridRow& more) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (!row[i].text.empty() && !more[i].text.empty()) row[i].text += '\n';
    row[i].text += more[i].text;
  }
}

void add_barred_table(Grid& grid, const std::vector<BarredLine>& table) {
  if (table.empty()) return;
  const BarredLine& fullest = *std::ranges::max_element(table, {}, [](const BarredLine& b) { return b.ends.size(); });
  const bool framed = std::ranges::all_of(table, [](const BarredLine& b) { return is_blank(b.pieces.front()); });
  std::vector<GridRow> rows;
  for (const BarredLine& barred : table) {
    GridRow& row = rows.emplace_back(row_with_spans(barred, fullest));
    if (framed) row.erase(row.begin());
    if (framed && row.size() > 1 && is_blank(barred.pieces.back())) row.pop_back();
  }
  const bool banded = rows_take_several_lines(table, rows);
  for (std::size_t i = 0; i < rows.size();) {
    GridRow row = std::move(rows[i]);
    // The first band is a header, whose lines are rows of their own.
    const bool header = i == 0;
    for (++i; banded && !header && i < rows.size() && !table[i].after_rule && same_cells(row, rows[i]); ++i) {
      continue_row(row, rows[i]);
    }
    add_row(grid, std::move(row));
  }
}

}  // namespace

std::size_t bar_length(std::string_view text) {
  static constexpr std::array<std::string_view, 7> bars{"│", "┃", "║", "┆", "┊", "｜", "¦"};
  if (text.empty() || is_ascii(text[0])) return text.starts_with('|') ? 1 : 0;
  const auto* const bar = std::ranges::find_if(bars, [&](std::string_view known) { return text.starts_with(known); });
  return bar == bars.end() ? 0 : bar->size();
}

std::vector<std::string_view> split_at_bars(std::string_view line) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::size_t length = bar_length(line.substr(at));
    const char before = char_at(line, at - 1);
    // `|` in a code span or in quotes is a terminal, but the primes of E'|'… are no quotes.
    const bool quoted = is_one_of(before, "`'") && char_at(line, at + 1) == before && !is_letter(char_at(line, at - 2));
    if (length == 0 || before == '\\' || (quoted && !is_quoted_word(line.substr(start, at - start)))) continue;
    pieces.push_back(line.substr(start, at - start));
    start = at + length;
  }
  pieces.push_back(line.substr(start));
  return pieces;
}

bool is_drawn_rule(std::string_view line) {
  std::size_t run = 0;
  std::size_t longest = 0;
  while (!line.empty()) {
    const bool box = starts_with_box_drawing(line) || line.starts_with("—");
    if (!box && !is_one_of(line[0], "-=_+|: \t")) return false;
    run = is_one_of(line[0], "-=_:") || (box && bar_length(line) == 0) ? run + 1 : 0;
    longest = std::max(longest, run);
    line.remove_prefix(box ? 3 : 1);
  }
  return longest >= 3;
}

Cell cell_of(std::string_view source, const Line& line) {
  return {.text = source.empty() ? std::string() : cell_text(source, line.markup),
          .line = line.number,
          .position = line.position};
}

void add_row(Grid& grid, GridRow row) {
  if (has_text(row)) grid.rows.push_back(std::move(row));
}

Grid cut_at_bars(Lines lines) {
  Grid grid;
  std::vector<BarredLine> table;
  bool after_rule = false;
  for (const Line& line : lines) {
    if (is_drawn_rule(line.source) || is_blank(line.source)) {
      after_rule = !is_blank(line.source);
      continue;
    }
    BarredLine barred = barred_line(line, std::exchange(after_rule, false));
    if (barred.pieces.size() > 1 && !line.heading) {
      table.push_back(std::move(barred));
      continue;
    }
    add_barred_table(grid, std::exchange(table, {}));
    add_row(grid, {cell_of(line.source, line)});
  }
  add_barred_table(grid, table);
  return grid;
}

}  // namespace parsemark
