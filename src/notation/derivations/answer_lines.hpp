// An answer as bare lines, for the notations that run from line to line whatever holds them: derivations and trees.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"

namespace parsemark {

struct AnswerLine {
  std::string text;  ///< Indented as written, with tabs between cells.
  Place place;
  bool heading = false;
};

using AnswerLines = std::vector<AnswerLine>;

/// With a blank line after each block. A line that is one quoted field of CSV loses its quotes.
AnswerLines lines_as_written(std::span<const Block> blocks);
/// For each way to cut the blocks into cells, the lines row by row and then the lines column by column.
std::vector<AnswerLines> lines_by_cells(std::span<const Block> blocks);

/// The lines that something was read from, under one of several ways to read the answer.
struct Extent {
  Place first;
  std::set<int> positions;
  std::size_t reading = 0;  ///< Two that differ in this and overlap cannot both be meant.

  void add(const Place& place);
  /// Adds the lines between its first and its last.
  void fill();
  int last() const { return *positions.rbegin(); }
};

}  // namespace parsemark
