// Which of the parses in a text stand together as one answer.
#pragma once

#include "tasks/parses/marked_parse.hpp"

namespace parsemark::ambiguity_task {

struct GroupedParse {
  const MarkedParse* marked;
  bool is_tree;
  bool suits;  ///< It may be a parse of the task's sentence.
};

using Group = std::vector<std::size_t>;

/// The parses are in the order written. A group ends once it has two different trees or two different derivations, so
/// that a derivation stays with its own tree, and where the sentence changes. No parse is left alone if one is next to
/// it.
std::vector<Group> group_parses(const Grammar& grammar, const std::vector<GroupedParse>& parses);

}  // namespace parsemark::ambiguity_task
