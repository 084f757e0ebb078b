// The rows under one header, and how well their cells suit their columns.
#pragma once

#include <cstddef>

#include "notation/table_header.hpp"

namespace parsemark {

struct FitTally {
  int here = 0;
  int elsewhere = 0;
  int no_entry = 0;

  int entries() const { return here + elsewhere; }
  void add(TableQuery::Fit fit);
  void add(const FitTally& other);
};

struct TableCut {
  SymbolTable table;
  FitTally tally;
  std::size_t end = 0;  ///< The grid's row after its last.

  int symbols() const;
  /// Ranks the ways to cut the same text.
  int merit() const;
};

/// Reads on to the next header, heading or other matter. A few lines of prose, as at a page's end, are passed over.
TableCut cut_table(const Block& block, const Grid& grid, std::size_t header_row, TableHeader header,
                   const Lexicon& lexicon, const TableQuery& query);

}  // namespace parsemark
