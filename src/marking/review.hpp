// The one rule for review. A task is flagged where a rival reading would change its mark, or where it loses marks while
// something was guessed, or while something unclaimed that could be its answer stands where that answer would.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "reading/reading.hpp"

namespace parsemark {

/// The points that the task would get with this candidate as its answer.
using ScoreOf = std::function<double(const Candidate&)>;

/// Turns the scored result's doubts into notes, and adds those for what the reading left over. Where there is no answer
/// but may be one, it makes the status `unreadable`.
void review_task(const reading::Reading& reading, std::size_t index, const Task& task, const ScoreOf& score_of,
                 TaskResult& result);

/// Notes on whole files that were not marked. None calls for review: that is said on the tasks that they may answer.
std::vector<Note> unmarked_files(const reading::Reading& reading);

}  // namespace parsemark
