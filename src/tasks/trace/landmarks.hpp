// What the right trace holds in each part. A column is recognised by how many of these it has, whatever its label.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "tasks/trace/written.hpp"

namespace parsemark::trace {

/// The values that one part takes, each with the number of rows that have it.
class Landmarks {
 public:
  void add(std::uint64_t value) {
    if (rows_.empty()) first_ = value;
    ++rows_[value];
  }

  bool has(std::uint64_t value) const { return rows_.contains(value); }
  bool is_first(std::uint64_t value) const { return value == first_; }
  /// How many rows of the right trace the values account for.
  int hits(std::span<const std::uint64_t> values) const {
    std::unordered_map<std::uint64_t, int> used;
    int count = 0;
    for (const std::uint64_t value : values) {
      const auto found = rows_.find(value);
      if (found != rows_.end() && used[value]++ < found->second) ++count;
    }
    return count;
  }

 private:
  std::unordered_map<std::uint64_t, int> rows_;
  std::uint64_t first_ = 0;
};

/// All that reading a trace needs to know of its task.
struct Guide {
  ParserFamily family;
  StackReader reader;
  Symbols input;  ///< Its last token first, as a WrittenPart has it.
  /// Hashes of symbols; for an LR parser's states, their number; for the backtracking parser's i, its value.
  ByPart<Landmarks> landmarks;
  Landmarks lookaheads;
  std::size_t states = 0;  ///< Of an LR parser.
  std::size_t steps = 0;   ///< Of the right trace.

  const Grammar& grammar() const { return reader.lexicon().grammar(); }
  /// Whether the row has the stack that the parser starts with.
  bool starts(const WrittenRow& row) const {
    const WrittenPart& stack = row.parts[Part::stack];
    if (row.parts[Part::working].is_read() || stack.form == WrittenPart::Form::unreadable) return false;
    if (!stack.is_absent()) return landmarks[Part::stack].is_first(stack.hash);
    return row.parts[Part::states].form != WrittenPart::Form::unreadable && row.depth() == 0;
  }
  /// Whether the layout has a column for all the input that remains.
  bool shows_input(const Layout& layout) const {
    return family != ParserFamily::backtracking && layout.parts[Part::input] && !layout.parts[Part::input]->top_only;
  }
};

}  // namespace parsemark::trace
