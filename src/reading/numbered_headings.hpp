// Matches the numbers of a document's outline with those of the tasks: "Problem 2", then "(b)", is task 2b or q2.2.
#pragma once

#include <map>
#include <set>
#include <span>

#include "reading/outline.hpp"
#include "reading/sections.hpp"

namespace parsemark::reading {

using Bonds = std::map<std::size_t, Bond>;

struct NumberedHeadings {
  /// By heading. Those are listed that start a task's section, or end one by starting another question.
  std::map<std::size_t, Bonds> cuts;
  std::set<std::size_t> sure_series;  ///< Those that are surely the document's questions, or their parts.
  Tasks mentioned;                    ///< By the number in a title.
};

/// `above` is a number that stands over the whole outline, as in the name of a file.
NumberedHeadings match_numbers(std::span<const Heading> outline, const Paper& paper, const Path& above,
                               bool only_hints);

inline void strengthen(Bonds& bonds, const Tasks& tasks, Bond bond) {
  for (const std::size_t task : tasks) bonds[task] = std::max(bonds[task], bond);
}

}  // namespace parsemark::reading
