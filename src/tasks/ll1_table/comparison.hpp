// The table that was read, against the true one.
#pragma once

#include "grammar/shortest_yield.hpp"
#include "tasks/ll1_table/reading.hpp"

namespace parsemark::ll1_task {

/// What is worked out once for a task.
struct Key {
  const Subject& subject;
  std::string task;
  ShortestYields shortest;
  /// Where unreachable rules add to FOLLOW, the table without them, whose cells are right too.
  std::optional<Ll1Table> without_unreachable;
};

/// The rules that the solution has in a cell.
std::vector<RuleId> expected_rules(const Subject& subject, Position cell);
/// "A → a / A → ε"
std::string spell_rules(const Grammar& grammar, const std::vector<RuleId>& rules);

/// Also records a real attempt in the Work.
TaskResult compare_table(const Key& key, WrittenTable table, const Marking& marking);

}  // namespace parsemark::ll1_task
