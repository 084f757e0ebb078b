// What every container's reader writes into. The limits on lines, rows, columns and cells are enforced here.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "document/document.hpp"

namespace parsemark {

/// See Line.
struct LineStyle {
  int heading = 0;
  bool strong = false;
  bool code = false;
};

class DocumentBuilder {
 public:
  explicit DocumentBuilder(std::string file) : file_(std::move(file)) {}

  const std::string& file() const { return file_; }

  /// Continues the current text block, or starts one. Breaks that markup puts in the line make several lines of it.
  void add_line(std::string_view source, int number, Markup markup = {}, LineStyle style = {});
  /// Adds each line of `text`, numbering from `first_line`.
  void add_lines(std::string_view text, int first_line, Markup markup = {}, LineStyle style = {});
  /// Adds the lines of a listing, as a block of their own.
  void add_code(std::string_view text, int first_line);
  /// The next line starts a new block.
  void end_block();
  void add_table(Grid table);
  void add_graph(Graph graph);

  /// The blocks that follow are on this sheet of a workbook.
  void start_sheet(std::string name);

  /// The pictures that are noted from now on are in a table's cells, and add_table() puts them after it.
  void hold_pictures() { holding_ = true; }
  void release_pictures();
  void note_picture(int line, std::string_view name = {});
  /// For a file that the answer refers to. It is never opened.
  void note_other_file(int line, std::string_view name);
  void note_unread(int line, std::string cause, std::string next_step);

  /// Counts what is about to be stored against the limits for the whole file.
  void reserve(std::size_t cells, std::size_t bytes, int line);

  /// For a reader that makes whole blocks, as that of PDF does to give each line its box.
  void add_block(Block block);
  Document finish();

 private:
  void append(Line line);

  std::string file_;
  std::string sheet_;
  Document document_;
  std::vector<Block> held_;
  bool holding_ = false;
  bool in_text_ = false;
  std::size_t pictures_ = 0;
  std::size_t lines_ = 0;
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

struct Span {
  std::size_t columns = 1;
  std::size_t rows = 1;
};

/// Lays cells out as HTML does: a cell goes in the first column that no span from above covers.
class GridBuilder {
 public:
  explicit GridBuilder(DocumentBuilder& document) : document_(document) {}

  /// `text` is final: see cell_text().
  void add(std::string text, int line, Span span = {});
  /// For containers that write out the cells under a span.
  void add_covered(int line) { push({.line = line, .covered = true}); }
  /// Where the next cell would go, from 0.
  std::size_t next_column(int line) {
    skip_covered(line);
    return row_.size();
  }
  void end_row();
  Grid finish();

 private:
  void push(Cell cell);
  void skip_covered(int line);

  DocumentBuilder& document_;
  Grid grid_;
  GridRow row_;
  std::size_t row_number_ = 0;
  std::vector<std::size_t> covered_until_;  ///< For each column, the first row that is free again.
};

bool has_text(const GridRow& row);

}  // namespace parsemark
