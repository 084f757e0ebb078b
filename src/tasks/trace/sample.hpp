// Some rows of a trace, and the evidence for reading one of their columns in one way.
#pragma once

#include <functional>

#include "tasks/trace/part_reader.hpp"

namespace parsemark::trace {

/// The evidence that one cell gives for a reading of its column. Most columns of symbols can be read as any part, so
/// that counts least. A value that the part really takes outweighs it, and the value that it starts with counts twice.
namespace evidence {
inline constexpr int readable = 1;
inline constexpr int landmark = 3;
inline constexpr int start = readable + landmark;
}  // namespace evidence

/// A column read as one part.
struct Guess {
  PartColumn column;
  std::vector<WrittenPart> cells;  ///< By row of the sample.
  int hits = 0;                    ///< The cells that are landmarks.
  int score = 0;                   ///< All the evidence.
};

void keep_better(Guess& best, Guess other);
Guess scored(Guess guess, const Landmarks& landmarks);

class Sample {
 protected:
  Sample(std::vector<const GridRow*> rows, const Guide& guide);

  std::vector<std::string_view> texts(std::size_t column) const;
  /// Leaves out the rows in which the column cannot be read.
  void keep_rows_of(const Guess& guess);
  Guess read(const PartColumn& column);
  /// Tries the usual way round first, and the other unless that reads nothing or explains everything.
  Guess best_style(PartColumn column, const std::function<Guess(Guess)>& score);
  Guess best_symbols(const PartColumn& column, const Landmarks& landmarks);

  const Guide& guide_;
  PartReader reader_;
  std::vector<const GridRow*> rows_;
  std::size_t width_ = 0;

 private:
  /// The style, and its variants with brackets and commas where a third of the cells have them: short stacks lack both.
  std::vector<StackStyle> variants(std::size_t column, const StackStyle& plain) const;
};

}  // namespace parsemark::trace
