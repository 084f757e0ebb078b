// Which grids and lists of cells make one table.
#pragma once

#include "tasks/ll1_table/reading.hpp"

namespace parsemark::ll1_task {

/// One grid, or one list of cells.
struct Part {
  WrittenTable table;
  std::set<int> lines;
  std::vector<Doubt> doubts;
  std::size_t strange = 0;  ///< Labels of rows and columns that are no symbols.
  bool listed = false;
  bool ticks = false;  ///< Its cells do not tell rules apart.
};

void add_row(WrittenTable& table, Symbol nonterminal, const Place& place);

/// A part goes on with the one before it where it fills other cells. The grids must come before the lists.
std::vector<Candidate> whole_tables(const Grammar& grammar, std::vector<Part> parts);

}  // namespace parsemark::ll1_task
