// The columns of a trace that name its moves. They are found, and found to name the next move or the one just made,
// by how well they agree with the moves that the configurations show.
#pragma once

#include <unordered_map>

#include "tasks/trace/judgement.hpp"

namespace parsemark::trace {

class ActionColumns {
 public:
  struct Column {
    std::size_t index;
    std::vector<const WrittenMove*> cells;  ///< By row.
  };

  /// Reads every column that holds no part of the configurations and does not count the steps.
  ActionColumns(const WrittenTrace& trace, const Guide& guide);
  ActionColumns(const ActionColumns&) = delete;
  ActionColumns& operator=(const ActionColumns&) = delete;

  /// Adds to a judgement that has its steps.
  void check(Machine& machine, Judgement& judgement) const;

  const std::vector<Column>& columns() const { return columns_; }
  const WrittenMove& cell(std::size_t row, std::size_t column) const;
  /// Whether the number is the rule's, in the exercise or in the student's own list.
  bool numbers(int number, RuleId rule) const;

  const WrittenTrace& trace;
  const Guide& guide;

 private:
  std::unordered_map<std::string, WrittenMove> read_;
  std::vector<Column> columns_;
};

}  // namespace parsemark::trace
