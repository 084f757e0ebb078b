#include "document/office/sheet.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/limits.hpp"

namespace parsemark {
namespace {

constexpr Limit sheet_rows{1 << 24, "rows in a sheet"};

std::vector<int> distinct_positions(SheetRegion region, int Cell::*coordinate) {
  std::vector<int> values;
  for (const SheetCell& entry : region) values.push_back(entry.cell.*coordinate);
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

}  // namespace

void HiddenRuns::hide(std::size_t first, std::size_t count) {
  const Run last = runs_.back();
  const int from = std::max(static_cast<int>(std::min(first, sheet_rows.most)), last.end);
  const int end = std::max(static_cast<int>(std::min(first + count, sheet_rows.most)), from);
  runs_.push_back({from, end, last.before + last.end - last.first});
}

int HiddenRuns::seen_up_to(int position) const {
  const Run& run = *std::prev(std::ranges::upper_bound(runs_, std::max(position, 0), {}, &Run::first));
  return position - run.before - (std::min(position + 1, run.end) - run.first);
}

void SheetBuilder::set(CellPosition position, std::string text) {
  if (text.empty()) return;
  sheet_rows.enforce(position.row, document_.file());
  limits::columns.enforce(position.column, document_.file());
  limits::filled_cells.enforce(cells_.size() + 1, document_.file());
  document_.reserve(0, text.size(), 0);
  cells_.push_back({{std::move(text), static_cast<int>(position.row), static_cast<int>(position.column)}});
}

void SheetBuilder::add_picture(CellPosition anchor) {
  constexpr std::size_t most_pictures = 200;
  if (pictures_.size() < most_pictures) pictures_.push_back({std::min(anchor.row, sheet_rows.most), anchor.column});
}

void SheetBuilder::lay_out() {
  for (SheetCell& entry : cells_) {
    const auto merge = merges_.find(std::pair<std::size_t, std::size_t>(entry.cell.line, entry.cell.column));
    const CellPosition last = merge == merges_.end() ? CellPosition{} : merge->second;
    entry.last_row = std::max(static_cast<int>(std::min(last.row, sheet_rows.most)), entry.cell.line);
    entry.last_column = std::max(static_cast<int>(std::min(last.column, limits::columns.most)), entry.cell.column);
    entry.top = hidden_rows_.seen_up_to(entry.cell.line - 1) + 1;
    entry.bottom = hidden_rows_.seen_up_to(entry.last_row);
    entry.left = hidden_columns_.seen_up_to(entry.cell.column - 1) + 1;
    entry.right = hidden_columns_.seen_up_to(entry.last_column);
  }
  std::erase_if(cells_, [](const SheetCell& entry) { return entry.bottom < entry.top || entry.right < entry.left; });
}

void SheetBuilder::cover(Grid& grid, const SheetCell& merged) {
  auto row =
      std::ranges::lower_bound(grid.rows, merged.cell.line, {}, [](const GridRow& cells) { return cells[0].line; });
  for (; row != grid.rows.end() && row->front().line <= merged.last_row; ++row) {
    auto cell = std::ranges::lower_bound(*row, merged.cell.column, {}, &Cell::column);
    for (; cell != row->end() && cell->column <= merged.last_column; ++cell) {
      limits::cells.enforce(++covered_, document_.file());
      if (cell->line == merged.cell.line && cell->column == merged.cell.column) continue;
      cell->text.clear();
      cell->covered = true;
    }
  }
}

void SheetBuilder::add_table(SheetRegion region) {
  const std::vector<int> rows = distinct_positions(region, &Cell::line);
  std::vector<int> columns;
  for (const int column : distinct_positions(region, &Cell::column)) {
    if (!columns.empty() && hidden_columns_.seen_up_to(columns.back()) < hidden_columns_.seen_up_to(column - 1))
      columns.push_back(columns.back() + 1);
    columns.push_back(column);
  }
  limits::rows.enforce(rows.size(), document_.file());
  document_.reserve(rows.size() * columns.size(), 0, 0);

  Grid grid;
  for (const int line : rows) {
    GridRow& row = grid.rows.emplace_back();
    row.reserve(columns.size());
    for (const int column : columns) row.push_back({"", line, column});
  }
  const auto index = [](const std::vector<int>& values, int value) {
    return std::ranges::lower_bound(values, value) - values.begin();
  };
  for (SheetCell& entry : region) {
    grid.rows[index(rows, entry.cell.line)][index(columns, entry.cell.column)].text = std::move(entry.cell.text);
  }
  for (const SheetCell& entry : region) {
    if (entry.last_row > entry.cell.line || entry.last_column > entry.cell.column) cover(grid, entry);
  }
  std::erase_if(grid.rows, [](const GridRow& row) { return !has_text(row); });
  document_.add_table(std::move(grid));
}

/// `pictures` are their rows, the last first.
void SheetBuilder::add_lines(SheetRegion region, std::vector<int>& pictures) {
  int bottom = region.front().bottom;
  for (const SheetCell& entry : region) {
    for (; !pictures.empty() && pictures.back() < entry.cell.line; pictures.pop_back())
      document_.note_picture(pictures.back());
    if (entry.top > std::exchange(bottom, entry.bottom) + 1) document_.add_line("", entry.cell.line - 1);
    for (const std::string_view line : split(entry.cell.text, '\n')) document_.add_line(line, entry.cell.line);
  }
  document_.end_block();
}

void SheetBuilder::finish() {
  document_.start_sheet(name_.empty() ? "Sheet" : printable(shorten(name_, 100)));
  lay_out();
  const std::vector<SheetRegion> regions = regions_of(cells_);
  // A picture follows the last region that starts above it and not to its right. The first list is for those before
  // all.
  std::vector<std::vector<int>> pictures(regions.size() + 1);
  std::ranges::sort(pictures_, std::greater{}, &CellPosition::row);
  for (const CellPosition anchor : pictures_) {
    const auto follows = [&](SheetRegion region) {
      const Cell& first = region.front().cell;
      return anchor.row == 0 ||
             (std::cmp_less_equal(first.line, anchor.row) && std::cmp_less_equal(first.column, anchor.column + 1));
    };
    const auto after = std::find_if(regions.rbegin(), regions.rend(), follows);
    pictures[static_cast<std::size_t>(regions.rend() - after)].push_back(
        static_cast<int>(anchor.row == 0 && !regions.empty() ? regions.back().back().last_row : anchor.row));
  }
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    if (i > 0) {
      const SheetRegion region = regions[i - 1];
      const bool one_a_row = std::ranges::adjacent_find(region, {}, &SheetCell::top) == region.end();
      one_a_row ? add_lines(region, pictures[i]) : add_table(region);
    }
    std::for_each(pictures[i].rbegin(), pictures[i].rend(), [&](int row) { document_.note_picture(row); });
  }
}

}  // namespace parsemark
