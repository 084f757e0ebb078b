// Where one table of a sheet ends and the next begins.
#pragma once

#include <span>
#include <vector>

#include "document/document.hpp"

namespace parsemark {

/// One that has text.
struct SheetCell {
  Cell cell;
  int last_row = 0;  ///< Of its merged range.
  int last_column = 0;
  /// That range as it is seen, where hidden rows and columns take no room.
  int top = 0;
  int bottom = 0;
  int left = 0;
  int right = 0;
};

/// In the order of rows, then columns. Never empty.
using SheetRegion = std::span<SheetCell>;

/// Reorders the cells so that each table, legend and title is a run of them, and gives those runs in reading order.
std::vector<SheetRegion> regions_of(std::vector<SheetCell>& cells);

}  // namespace parsemark
