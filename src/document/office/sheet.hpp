// A spreadsheet's cells, which come by position, as tables and lines of text.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "document/builder.hpp"
#include "document/office/sheet_regions.hpp"

namespace parsemark {

/// From 1, as a spreadsheet counts.
struct CellPosition {
  std::size_t row = 0;
  std::size_t column = 0;
};

/// The rows of a sheet that are hidden, or its columns.
class HiddenRuns {
 public:
  /// In ascending order.
  void hide(std::size_t first, std::size_t count);
  /// How many of those up to and including this one are seen.
  int seen_up_to(int position) const;

 private:
  struct Run {
    int first = 0;
    int end = 0;
    int before = 0;  ///< How many the earlier runs hide.
  };
  std::vector<Run> runs_{Run{0, 0, 0}};
};

class SheetBuilder {
 public:
  SheetBuilder(std::string name, DocumentBuilder& document) : name_(std::move(name)), document_(document) {}

  /// `text` is final: see cell_text().
  void set(CellPosition position, std::string text);
  void merge(CellPosition first, CellPosition last) { merges_[{first.row, first.column}] = last; }
  void hide_rows(std::size_t first, std::size_t count) { hidden_rows_.hide(first, count); }
  void hide_columns(std::size_t first, std::size_t count) { hidden_columns_.hide(first, count); }
  /// At its top left corner, or after everything else where that is row 0.
  void add_picture(CellPosition anchor);
  /// Adds each region of the sheet to the document. The rows of a table are all as wide; of a run of empty columns
  /// within it, one is kept.
  void finish();

 private:
  void lay_out();
  void cover(Grid& grid, const SheetCell& merged);
  void add_table(SheetRegion region);
  void add_lines(SheetRegion region, std::vector<int>& pictures);

  std::string name_;
  DocumentBuilder& document_;
  std::vector<SheetCell> cells_;
  std::map<std::pair<std::size_t, std::size_t>, CellPosition> merges_;  ///< The last cell, by the first.
  HiddenRuns hidden_rows_;
  HiddenRuns hidden_columns_;
  std::vector<CellPosition> pictures_;
  std::size_t covered_ = 0;
};

}  // namespace parsemark
