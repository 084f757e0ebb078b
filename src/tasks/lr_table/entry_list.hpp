// An LR table that is written entry by entry, with no grid.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "notation/symbol_table.hpp"

namespace parsemark::lr_table {

/// Reads "ACTION[3, id] = s5", "State 3: id → s5, E → 8", and a program's dictionaries: by state and then symbol, by
/// pairs of the two, or in a list. A list without a reduce or an accept is none, but after the position
/// `gotos_after` those with gotos alone are read, which may be "0 → 1, 2 → 7" after a sentence that names the
/// nonterminal.
std::vector<SymbolTable> listed_entries(std::span<const Block> blocks, const Lexicon& lexicon,
                                        std::optional<int> gotos_after = {});

}  // namespace parsemark::lr_table
