// The rows and columns of the lines that make a table.
#pragma once

#include <span>
#include <vector>

#include "document/document.hpp"
#include "document/pdf/text.hpp"

namespace parsemark::pdf {

struct Columns {
  struct Cut {
    float at = 0;
    bool barred = false;  ///< A rule stands there in most lines.
  };

  std::vector<Cut> cuts;   ///< Between the columns, from the left.
  std::size_t header = 0;  ///< The line that shows them best. Those above it may span several.
  bool guessed = false;    ///< Some entry could as well stand in the next column.

  std::size_t count() const { return cuts.size() + 1; }
  std::size_t index_of(float x) const;
};

/// From the upright rules, and between those from the white space that runs down through the lines.
Columns columns_of(std::span<const TextLine> lines);

struct Table {
  Grid grid;
  std::vector<PageBox> boxes;  ///< One a row.
};

Table table_of(std::span<const TextLine> lines);

/// Text that wrapped: `next` after `text`, with a space where one was lost.
void append_wrapped(std::string& text, std::string_view next);

}  // namespace parsemark::pdf
