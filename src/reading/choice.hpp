// Chooses each task's answer from all tasks' options together.
#pragma once

#include <vector>

#include "reading/options.hpp"

namespace parsemark::reading {

struct Choice {
  const Option* answer = nullptr;
  std::vector<const Option*> attempts;  ///< Earlier ones at the same task.
  /// Unclaimed, and good enough to be its answer, but standing where that is not; or as likely another task's.
  std::vector<const Option*> rivals;
  std::vector<Doubt> guesses;
};

/// By task. Where the answers belie the headings, it weakens the layout's bonds.
std::vector<Choice> choose_answers(Layout& layout, Options& options);

}  // namespace parsemark::reading
