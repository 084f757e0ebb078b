// Which kind of set a column holds, where no known name says.
#pragma once

#include "tasks/first_follow/sets.hpp"
#include "tasks/first_follow/statement.hpp"

namespace parsemark::first_follow_task {

/// What a statement lists, as a set of this kind.
Members listed_members(const Grammar& grammar, const Statement& statement, SetKind kind);

/// Gives statements their kind by the heading above them or else, for kinds that the answer lacks, by what their column
/// holds.
void name_columns(const Grammar& grammar, std::span<const SetKind> asked, const BySet<Members>& truth,
                  std::vector<Statement>& statements);

}  // namespace parsemark::first_follow_task
