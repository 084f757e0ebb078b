#include "notation/derivations/answer_lines.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "document/columns.hpp"

namespace parsemark {
namespace {

/// "< expr >" as "<expr>", whose last sign is then no arrow.
std::string with_names_closed_up(std::string line) {
  const auto in_name = [](char c) { return is_alphanumeric(c) || c == '_' || c == '-' || !is_ascii(c); };
  for (std::size_t open = line.find("< "); open != std::string::npos; open = line.find("< ", open + 1)) {
    std::size_t end = open + 2;
    while (end < line.size() && in_name(line[end])) ++end;
    if (end > open + 3 && line.compare(end, 2, " >") == 0) line.erase(end, 1).erase(open + 1, 1);
  }
  return line;
}

std::string without_field_quotes(const std::string& line) {
  if (line.size() < 3 || line.front() != '"' || line.back() != '"') return line;
  const std::string_view field = std::string_view(line).substr(1, line.size() - 2);
  return contains(replace_all(field, "\"\"", ""), "\"") ? line : replace_all(field, "\"\"", "\"");
}

void append_rows(const Block& block, const Grid& grid, AnswerLines& lines) {
  for (const GridRow& row : grid.rows) {
    const auto one_line = [](const Cell& cell) { return replace_all(cell.text, "\n", " "); };
    lines.push_back({join(row, "\t", one_line), block.place(row.front())});
  }
  lines.emplace_back();
}

void append_columns(const Block& block, const Grid& grid, AnswerLines& lines) {
  constexpr std::size_t most_columns = 8;
  for (std::size_t column = 0; column < most_columns; ++column) {
    for (const GridRow& row : grid.rows) {
      if (column >= row.size()) continue;
      for (const std::string_view line : split(row[column].text, '\n')) {
        lines.push_back({std::string(line), block.place(row[column])});
      }
    }
    lines.emplace_back();
  }
}

}  // namespace

AnswerLines lines_as_written(std::span<const Block> blocks) {
  AnswerLines lines;
  for (const Block& block : blocks) {
    for (const Line& line : block.lines)
      lines.push_back({with_names_closed_up(without_field_quotes(line.text)), block.place(line), line.heading > 0});
    lines.emplace_back();
  }
  return lines;
}

std::vector<AnswerLines> lines_by_cells(std::span<const Block> blocks) {
  std::vector<AnswerLines> ways;
  for (const Block& block : blocks) {
    const std::vector<Grid>& grids = grids_of(block);
    ways.resize(std::max(ways.size(), 2 * grids.size()));
    for (std::size_t i = 0; i < grids.size(); ++i) {
      append_rows(block, grids[i], ways[2 * i]);
      append_columns(block, grids[i], ways[2 * i + 1]);
    }
  }
  return ways;
}

void Extent::add(const Place& place) {
  if (positions.empty() || place.position < first.position) first = place;
  positions.insert(place.position);
}

void Extent::fill() {
  for (int position = last(); position > first.position; --position) positions.insert(position);
}

}  // namespace parsemark
