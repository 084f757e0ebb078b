// Marking the two best parses of one sentence. Each is half of the task.
#pragma once

#include "tasks/parses/marked_parse.hpp"

namespace parsemark::ambiguity_task {

/// `parses` is not empty, and is in the order written.
TaskResult mark_pair(const ParseGoal& goal, const std::vector<MarkedParse>& parses);

}  // namespace parsemark::ambiguity_task
