#pragma once

#include "tasks/conflicts/key.hpp"
#include "tasks/task.hpp"

namespace parsemark::conflicts_task {

/// Each conflict is worth three items' weight: for its symbol, its type and its items. No claims is "none", which
/// stands at `place`.
TaskResult compare_claims(const Key& key, std::span<const ConflictClaim> claims, const Place& place,
                          const Marking& marking);

}  // namespace parsemark::conflicts_task
