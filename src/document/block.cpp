#include <algorithm>

#include "document/document.hpp"

namespace parsemark {
namespace {

/// A spreadsheet's name for a column: A to Z, then AA.
std::string column_letters(int column) {
  std::string letters;
  for (; column > 0; column = (column - 1) / 26) letters.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
  return letters;
}

}  // namespace

Place Block::place(const Cell& cell) const {
  const auto line = cell.position > 0 ? std::ranges::lower_bound(lines, cell.position, {}, &Line::position)
                                      : std::ranges::lower_bound(lines, cell.line, {}, &Line::number);
  Place place{file, cell.line};
  if (cell.column > 0) place.cell = sheet + "!" + column_letters(cell.column) + std::to_string(cell.line);
  if (lines.empty()) return place;
  const Line& found = line == lines.end() ? lines.back() : *line;
  place.page = found.box.page;
  place.position = found.position;
  return place;
}

Place Block::place(const Line& line) const {
  return {file, line.number, sheet.empty() ? "" : sheet + "!A" + std::to_string(line.number), line.box.page,
          line.position};
}

Place Block::place() const {
  return lines.empty() ? Place{file} : place(lines.front());
}

Block slice(const Block& block, std::size_t first, std::size_t last) {
  Block part{.kind = block.kind, .file = block.file, .sheet = block.sheet};
  part.lines.assign(block.lines.begin() + first, block.lines.begin() + last);
  if (block.kind == Block::Kind::table) {
    part.table.rows.assign(block.table.rows.begin() + first, block.table.rows.begin() + last);
    part.table.inferred = block.table.inferred;
  }
  part.graph = block.graph;
  part.unread = block.unread;
  return part;
}

int number_lines(std::vector<Block>& blocks, int last) {
  for (Block& block : blocks) {
    for (std::size_t i = 0; i < block.lines.size(); ++i) {
      block.lines[i].position = ++last;
      if (block.kind != Block::Kind::table) continue;
      for (Cell& cell : block.table.rows[i]) cell.position = last;
    }
  }
  return last;
}

}  // namespace parsemark
