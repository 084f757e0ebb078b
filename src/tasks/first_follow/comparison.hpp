// The sets that were read, against the true ones.
#pragma once

#include "tasks/first_follow/explanation.hpp"
#include "tasks/first_follow/reading.hpp"
#include "tasks/task.hpp"

namespace parsemark::first_follow_task {

/// What is worked out once for a task.
struct Key {
  /// One right answer. There are two where unreachable rules add to FOLLOW.
  struct Version {
    BySet<Members> sets;
    SymbolSet heads;  ///< Whose rules count for FOLLOW.
  };

  const Subject& subject;
  std::string task;
  std::vector<SetKind> asked;
  std::vector<Version> versions;
  Explainer explainer;
};

/// A table with a column for each kind of set that is asked for, and no rows.
Sheet empty_sheet(const Key& key);

/// Also records a real attempt in the Work.
TaskResult compare_sets(const Key& key, const Reading& reading, const Marking& marking);

}  // namespace parsemark::first_follow_task
