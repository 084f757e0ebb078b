#pragma once

#include <cstddef>
#include <memory>

#include "tasks/task.hpp"

namespace parsemark {

/// One task of an exercise, made ready to mark.
struct AssignedTask {
  const TaskSpec* spec;
  const TaskKind* kind;
  const Subject* subject;
  std::unique_ptr<Task> task;
  /// Tasks with the same number have the same grammar, and follow through from each other.
  std::size_t work_group;
};

}  // namespace parsemark
