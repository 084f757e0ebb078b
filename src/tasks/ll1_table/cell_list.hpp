// A table given cell by cell: "M[A, a] = A → a".
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "notation/lexicon.hpp"

namespace parsemark::ll1_task {

struct ListedCell {
  Symbol nonterminal;
  Symbol terminal;
  std::string_view text;
};

/// The cells that one line gives: "M[A, a] = M[A, b] = 3; T(B, c): B → c", "A, a: A → a", or "a: A → a"
/// in the row of `topic`.
std::vector<ListedCell> listed_cells(const Lexicon& lexicon, std::string_view line, std::optional<Symbol> topic);

}  // namespace parsemark::ll1_task
