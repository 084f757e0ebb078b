// Reads one trace row by row, through remarks, repeated headers and further tables, to where it ends.
#pragma once

#include <span>

#include "tasks/candidate.hpp"
#include "tasks/trace/cuts.hpp"

namespace parsemark::trace {

/// Some rows of a grid of the first block.
struct RowRange {
  const Grid* grid;
  std::size_t first = 0;
  std::size_t last = 0;  ///< Not included.
};

struct FoundTrace {
  WrittenTrace trace;  ///< It has no rows where none of the range is a step.
  UsedLines used;
  std::vector<Doubt> guesses;
  std::size_t end = 0;  ///< The row after its last in the grid that it starts in.
};

/// The trace that starts at the first step within the range, up to `most_rows` of it. It may go on in the other blocks.
FoundTrace read_rows(std::span<const CutBlock> blocks, const RowRange& start, const Layout& layout, const Guide& guide,
                     std::size_t most_rows = SIZE_MAX);

}  // namespace parsemark::trace
