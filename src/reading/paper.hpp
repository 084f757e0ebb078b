// The question paper: what the exercise says that a student's document may echo. It is worked out once an exercise,
// and looked up by hash, so that reading a document does not slow down with the number of tasks.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "reading/label.hpp"
#include "tasks/assigned_task.hpp"

namespace parsemark::reading {

using Tasks = std::vector<std::size_t>;

/// One way in which the tasks may be numbered in a document.
struct Numbering {
  std::map<Path, Tasks> exact;
  std::map<Path, Tasks> under;  ///< By each proper start of their paths.
  bool from_ids = true;         ///< Otherwise it only counts the tasks, or the grammars and their tasks.
  double weight = 1;            ///< How likely it is, beside the others.
};

struct Paper {
  /// A text that the question sheet prints, from the start of one of its sentences on.
  struct Wording {
    std::string skeleton;
    Tasks tasks;  ///< Whose question it is.
  };
  /// A rule of one of the grammars.
  struct RuleOf {
    std::size_t group;  ///< See AssignedTask::work_group.
    RuleId rule;
  };
  /// How many letters of a line look up a wording.
  static constexpr std::size_t key_length = 12;

  Paper(const Exercise& exercise, std::span<const AssignedTask> all);

  std::span<const AssignedTask> tasks;
  std::vector<Path> paths;  ///< By task, from its id.
  std::vector<Numbering> numberings;
  std::unordered_map<std::string, std::size_t> by_id;  ///< In lower case.
  std::unordered_map<std::string, Tasks> by_title;     ///< By skeleton.
  std::unordered_map<std::string, std::vector<Wording>> wordings;
  std::unordered_map<std::string, std::vector<RuleOf>> rules;  ///< By rule_key.
  std::size_t grammars = 0;
};

/// The same for a rule however it is spaced, quoted or bracketed, and whatever stands for ε.
std::string rule_key(std::string_view head, std::string_view body);

}  // namespace parsemark::reading
