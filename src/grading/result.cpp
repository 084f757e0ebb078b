#include "grading/result.hpp"

#include <algorithm>

namespace parsemark {

bool TaskResult::needs_review() const {
  return std::ranges::any_of(notes, &Note::needs_review);
}

TaskResult unreadable_answer(Message why, Place place) {
  return {.status = Status::unreadable, .doubts = {{std::move(why), std::move(place)}}};
}

}  // namespace parsemark
