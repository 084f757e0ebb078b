// The ways in which a block can be cut into the rows and columns of a trace, beyond those of any table.
#pragma once

#include <vector>

#include "tasks/trace/landmarks.hpp"

namespace parsemark::trace {

struct CutBlock {
  const Block* block;
  /// Likeliest first: a table's columns, with those that hold a cursor cut in two at it; tuples; labelled fields.
  /// Then the unusual ones: a table with a column a step, and lines with a dash or only a space between their columns.
  std::vector<Grid> grids;
  std::size_t usual = 0;  ///< How many are.
};

CutBlock cut_block(const Block& block, const Guide& guide);

}  // namespace parsemark::trace
