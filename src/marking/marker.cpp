#include "marking/marker.hpp"

#include <algorithm>
#include <numeric>

#include "grading/score.hpp"
#include "marking/disclosure.hpp"
#include "marking/pieces.hpp"
#include "marking/review.hpp"
#include "marking/variant_notes.hpp"
#include "reading/phrases.hpp"

namespace parsemark {
namespace {

TaskResult scored(const AssignedTask& task, const Candidate* answer, const Marking& marking, const Place& place) {
  TaskResult result{.status = Status::missing};
  try {
    if (answer != nullptr && answer->standing != Candidate::Standing::blank) result = task.task->mark(*answer, marking);
  } catch (const std::exception& error) {
    result.doubts.push_back({reading::phrases::failed(error.what()), place});
  }
  if (answer != nullptr) std::ranges::copy(answer->guesses, std::back_inserter(result.doubts));
  score(result, task.spec->points, marking.rubric);
  return result;
}

TaskResult mark_task(const Assignment& assignment, const reading::Reading& reading, std::size_t index, Work& work) {
  const AssignedTask& task = assignment.tasks()[index];
  const reading::Choice& choice = reading.choice(index);
  const Candidate* answer = choice.answer == nullptr ? nullptr : &choice.answer->candidate;
  const Place place = answer == nullptr ? Place() : reading.script().place(choice.answer->first());
  // A rival follows through from the same earlier work, and leaves none behind.
  const Work earlier = choice.attempts.empty() && choice.rivals.empty() ? Work() : work;
  const auto score_of = [&](const Candidate& rival) {
    Work scratch = earlier;
    return scored(task, &rival, {assignment.rubric(), scratch}, place).score;
  };
  TaskResult result = scored(task, answer, {assignment.rubric(), work}, place);
  result.id = task.spec->id;
  result.kind = task.kind->name;
  result.title = task.spec->title;
  if (result.status != Status::missing) result.spans = spans_of(reading.script(), answer->used.positions());
  review_task(reading, index, *task.task, score_of, result);
  return result;
}

}  // namespace

Report mark_in_full(const Assignment& assignment, std::span<const AnswerFile> files, bool with_pieces) {
  const std::vector<AssignedTask>& tasks = assignment.tasks();
  const reading::Reading reading(assignment.paper(), assignment.rubric(), files, assignment.only_index());
  std::vector<std::size_t> order(tasks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t task) { return tasks[task].kind->stage; });
  std::vector<Work> work(tasks.size());
  std::vector<TaskResult> results(tasks.size());
  for (const std::size_t task : order)
    results[task] = mark_task(assignment, reading, task, work[tasks[task].work_group]);

  Report report{.title = title_with_variant(assignment.exercise()),
                .variant = assignment.exercise().variant,
                .max_score = round_marks(assignment.max_score()),
                .notes = variant_notes(assignment.exercise(), reading.script().blocks())};
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    if (!assignment.is_selected(tasks[task])) continue;
    report.score += results[task].score;
    report.unreadable |= results[task].status == Status::unreadable;
    report.tasks.push_back(std::move(results[task]));
  }
  report.score = round_marks(report.score);
  for (Note& note : unmarked_files(reading)) {
    const auto has_it = [&](const TaskResult& task) {
      return std::ranges::count(task.notes, note.place.file, [](const Note& own) { return own.place.file; }) > 0;
    };
    if (std::ranges::none_of(report.tasks, has_it)) report.notes.push_back(std::move(note));
  }
  report.needs_review = !review_reasons(report).empty();
  if (with_pieces) report.pieces = pieces_of(reading, tasks);
  return report;
}

Report mark(const Assignment& assignment, std::span<const AnswerFile> files, bool with_pieces) {
  Report report = mark_in_full(assignment, files, with_pieces);
  withhold(report, assignment.rubric().disclosure);
  return report;
}

}  // namespace parsemark
