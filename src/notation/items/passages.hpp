// An answer as lines in reading order: a table row by row, and states that stand side by side one after another.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

struct Passage {
  std::string text;  ///< One line, with tabs between the cells of a row. May be blank.
  Place place;
  bool guessed = false;     ///< Which column it stands in was a guess.
  bool in_columns = false;  ///< It stands beside other items, and so may have been given to the wrong state.
  bool heading = false;
  /// The position of another line that it was read with: its table's header, or the rest of an item that wraps.
  int companion = 0;
  const Block* graph = nullptr;  ///< The graph that it stands for, or is a line of a label in.
};

std::vector<Passage> passages_of(const Lexicon& lexicon, std::span<const Block> blocks);

/// Whether the text has an item with its dot.
bool holds_item(const Lexicon& lexicon, std::string_view text);

}  // namespace parsemark
