// Cuts a run of statements into answers. A pass over the sets ends where a set is given again. The next pass is a
// further round or a repair of the same answer, or else starts another: a second attempt, or another grammar's sets.
#pragma once

#include <vector>

#include "tasks/first_follow/sets.hpp"
#include "tasks/first_follow/statement.hpp"

namespace parsemark::first_follow_task {

struct Attempt {
  std::vector<Statement> statements;
  bool superseded = false;  ///< It is an early round of the next.
};

/// Every statement must have its kind.
std::vector<Attempt> cut_into_attempts(const Grammar& grammar, const BySet<Members>& truth,
                                       std::vector<Statement> statements);

}  // namespace parsemark::first_follow_task
