// The header row of a table of symbols.
#pragma once

#include <optional>
#include <vector>

#include "notation/symbol_table.hpp"

namespace parsemark {

/// One a cell of the grid's row, the corner included.
using TableHeader = std::vector<SymbolTable::Column>;

/// The row as a header, if its filled cells are mostly distinct symbols. A label may be glued to each ("ACTION:a").
/// `above` supplies the symbols that span both rows of a two-row header.
std::optional<TableHeader> read_header(const GridRow& row, const GridRow* above, const Lexicon& lexicon,
                                       const SymbolSet& expected);

/// Where another table starts to the right of this header's, or the header's length.
std::size_t own_width(const TableHeader& header);

/// The header as written, then each repair that may be needed to put it over its columns: a corner cell added, two
/// symbols in one cell parted, a separator that is itself a terminal restored.
std::vector<TableHeader> header_repairs(const TableHeader& header, const Lexicon& lexicon, const SymbolSet& expected);

}  // namespace parsemark
