// The collections in an excerpt, as answers to one task.
#pragma once

#include "tasks/lr_items/collection.hpp"

namespace parsemark::lr_items_task {

/// Each has an ItemListing for its value.
std::vector<Candidate> candidates_of(const Reference& reference, std::span<const Block> blocks);

/// Where an LALR answer lists only the states that merging changes, adds the others from the student's LR(1)
/// collection. Its mistakes were charged there, so they come as the true states.
void add_unchanged_states(const Reference& reference, const Work& work, ItemListing& listing, TaskResult& result);

/// The listing's states. Where it gives lookaheads on complete items only, as Bison does, the other items have those of
/// the true state that theirs matches, and `result` says so.
std::vector<ListedState> with_lookaheads_supplied(const Reference& reference, const ItemListing& listing,
                                                  const item_sets::SetJudge& judge, TaskResult& result);

}  // namespace parsemark::lr_items_task
