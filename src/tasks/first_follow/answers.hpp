// From an excerpt to the answers in it: which statements belong together.
#pragma once

#include <span>

#include "tasks/candidate.hpp"
#include "tasks/first_follow/reading.hpp"

namespace parsemark::first_follow_task {

/// A Reading for each answer. `truth` decides only what an unnamed column holds, and whether sets that grow are rounds.
std::vector<Candidate> read_answers(const Lexicon& lexicon, std::span<const SetKind> asked, const BySet<Members>& truth,
                                    std::span<const Block> blocks);

}  // namespace parsemark::first_follow_task
