// What document/document.hpp promises of every document.
#pragma once

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/containers/containers.hpp"
#include "fuzz/target.hpp"

namespace parsemark::testing {

inline void check_characters(std::string_view text) {
  for (; !text.empty(); text.remove_prefix(character_length(text))) {
    require(is_ascii(text[0]) || character_length(text) > 1, "text is valid UTF-8");
  }
}

inline void check_grid(const Grid& grid) {
  for (const GridRow& row : grid.rows) {
    require(has_text(row), "a row has text");
    for (const Cell& cell : row) {
      check_characters(cell.text);
      require(trim(cell.text) == cell.text, "a cell is trimmed");
      require(!cell.covered || cell.text.empty(), "a covered cell is empty");
    }
  }
}

inline void check_document(const Document& document) {
  for (const Block& block : document.blocks) {
    require(block.kind != Block::Kind::table || block.lines.size() == block.table.rows.size(), "a line for each row");
    require(!block.lines.empty(), "a block has lines");
    check_grid(block.table);
    for (const Line& line : block.lines) {
      check_characters(line.text);
      require(!contains(line.text, "\n") && line.number >= 0, "a line is one line of the file");
    }
  }
}

/// Gives the bytes to one reader, whether or not it would recognise them.
template <class Read>
void check_reader(std::string_view bytes, Read read) {
  DocumentBuilder document("answer");
  read(Source{decode_text(bytes).text}, document);
  check_document(document.finish());
}

}  // namespace parsemark::testing
