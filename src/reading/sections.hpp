// Cuts a document at the headings that number or name the tasks, and says whose each section is.
// No other heading cuts, since the parts of one answer often have headings of their own.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "reading/paper.hpp"
#include "reading/script.hpp"

namespace parsemark::reading {

/// How surely a section is a task's, weakest first.
enum class Bond {
  none,
  mention,  ///< A title or the name of the only file holds its id or its number.
  hint,     ///< So does one of several headings or files, or the section has the task's place in the order.
  problem,  ///< The section is another part of the same problem.
  shared,   ///< It is the task's problem, before any of its parts.
  own,
};

struct Section {
  Range range;
  std::map<std::size_t, Bond> bonds;  ///< By task.
  std::size_t label_length = 0;       ///< How much of its first line is only a number or a name.
  bool numbered = false;              ///< It is one of the document's questions, whether or not a task's.
  /// Its file or its heading has just the task's name, so that whatever it holds is meant as the answer.
  bool dedicated = false;
  bool printed = false;  ///< Its heading is the one that `template` prints.

  /// How many tasks have it as their own.
  std::ptrdiff_t owners() const {
    return std::ranges::count(bonds, Bond::own, [](const auto& entry) { return entry.second; });
  }
  Bond bond(std::size_t task) const {
    const auto found = bonds.find(task);
    return found == bonds.end() ? Bond::none : found->second;
  }
};

/// The lines of each answer that these tasks surely find in a range, were it not cut.
using AnswersIn = std::function<std::vector<UsedLines>(Range range, const Tasks& tasks)>;

/// They cover the script, in order.
std::vector<Section> sections_of(const Script& script, const Paper& paper, const AnswersIn& answers_in);

}  // namespace parsemark::reading
