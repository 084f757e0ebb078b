#include "reading/options.hpp"

#include <algorithm>

#include "grading/score.hpp"
#include "reading/phrases.hpp"

namespace parsemark::reading {

std::size_t Layout::section_at(int position) const {
  const auto after =
      std::ranges::upper_bound(sections, position, {}, [](const Section& one) { return one.range.first; });
  return static_cast<std::size_t>(after - sections.begin()) - 1;
}

Options::Options(const Layout& layout, Excerpts& excerpts, const Rubric& rubric)
    : layout_(layout),
      excerpts_(excerpts),
      rubric_(rubric),
      by_task_(layout.paper.tasks.size()),
      failures_(by_task_.size()) {
  for (std::size_t section = 0; section < layout.sections.size(); ++section) {
    for (const auto& [task, bond] : layout.sections[section].bonds) {
      if (bond >= Bond::shared) read(task, section, layout.sections[section].range);
    }
  }
  Tasks seeking;
  for (std::size_t task = 0; task < by_task_.size(); ++task) {
    if (!has_answer(task)) seeking.push_back(task);
  }
  if (seeking.size() > crowd) {
    read_in_order(seeking);
  } else {
    for (const std::size_t task : seeking) read_rest(task);
  }
  // Each may have to be marked, so only the last are kept of a number that no homework has.
  const auto most = static_cast<std::ptrdiff_t>(100 + 2 * by_task_.size());
  for (std::vector<Option>& options : by_task_) {
    std::ranges::stable_sort(options, {}, &Option::first);
    options.erase(options.begin(), options.end() - std::min(most, std::ssize(options)));
  }
}

bool Options::has_answer(std::size_t task) const {
  return std::ranges::any_of(by_task_[task], [](const Option& option) {
    return option.bond == Bond::own && option.is_answer() && option.candidate.fit >= good_fit;
  });
}

void Options::read(std::size_t task, std::size_t section, Range range) {
  const Section& within = layout_.sections[section];
  try {
    int after_last = range.first;
    for (Candidate& candidate :
         excerpts_.read(task, range, range.first == within.range.first ? within.label_length : 0)) {
      Option option{.task = task, .candidate = std::move(candidate), .bond = within.bond(task)};
      option.section = layout_.section_at(option.first());
      option.cues = cues_before(layout_.script, layout_.quotations, layout_.paper, task, {after_last, option.first()},
                                within.range);
      after_last = std::max(after_last, option.last() + 1);
      by_task_[task].push_back(std::move(option));
    }
  } catch (const std::exception& error) {
    const bool its_own = within.bond(task) >= Bond::shared || !within.numbered;
    if (its_own) failures_[task].push_back({phrases::failed(error.what()), layout_.script.place(range.first)});
  }
}

void Options::read_rest(std::size_t task) {
  const std::vector<Section>& sections = layout_.sections;
  // Parts of the task's problem that are no task's are the student's own steps, and one answer may take several.
  const auto is_step = [&](std::size_t section) {
    return section < sections.size() && sections[section].bond(task) == Bond::problem &&
           sections[section].owners() == 0;
  };
  for (std::size_t first = 0, last = 0; first < sections.size(); first = ++last) {
    while (is_step(last) && is_step(last + 1)) ++last;
    if (sections[first].bond(task) < Bond::shared)
      read(task, first, {sections[first].range.first, sections[last].range.end});
  }
}

/// Each task reads a window around the place where the answer of the one before ended. One that finds nothing there
/// reads everything.
void Options::read_in_order(const Tasks& tasks) {
  constexpr std::size_t answers_back = 2;
  constexpr int answers_ahead = 3;
  constexpr double convincing = 0.75;
  const Range all = layout_.script.all();
  const int answer_length = all.end / static_cast<int>(tasks.size()) + 1;
  std::vector<int> ends(answers_back + 1, all.first);
  for (const std::size_t task : tasks) {
    std::vector<Option>& options = by_task_[task];
    const auto at_home = std::ssize(options);
    read_window(task,
                {ends[ends.size() - 1 - answers_back], std::min(all.end, ends.back() + answers_ahead * answer_length)});
    const auto merit = [&](Option& option) {
      return std::pair(option.candidate.fit >= good_fit ? option.candidate.fit * likeness(option) : 0,
                       option.first() >= ends.back());
    };
    const auto best = std::ranges::max_element(options, {}, merit);
    if (best == options.end() || merit(*best).first < convincing) {
      options.erase(options.begin() + at_home, options.end());
      read_rest(task);
    } else if (best->last() >= ends.back()) {
      ends.push_back(best->last() + 1);
    }
  }
}

/// Leaves out what the window's end may have cut short.
void Options::read_window(std::size_t task, Range window) {
  constexpr int margin = 3;
  for (int position = window.first; position < window.end;) {
    const std::size_t section = layout_.section_at(position);
    const int end = layout_.sections[section].range.end;
    if (layout_.sections[section].bond(task) < Bond::shared) read(task, section, {position, std::min(end, window.end)});
    position = end;
  }
  std::erase_if(by_task_[task], [&](const Option& option) {
    const Range section = layout_.sections[option.section].range;
    return option.bond < Bond::shared && section.end > window.end && option.last() + margin >= window.end;
  });
}

double Options::likeness(Option& option) const {
  if (option.likeness) return *option.likeness;
  const AssignedTask& task = layout_.paper.tasks[option.task];
  // That a yes or a no is the right one says nothing about whose answer it is.
  option.likeness = task.kind->shape == Shape::verdict ? real_attempt : 0;
  if (task.kind->shape == Shape::verdict || option.candidate.standing == Candidate::Standing::blank)
    return *option.likeness;
  try {
    Work none;
    option.likeness = share_earned(task.task->mark(option.candidate, {rubric_, none}), rubric_);
  } catch (const std::exception&) {
    // It is reported if the candidate is chosen, and marked again.
    option.likeness = 0;
  }
  return *option.likeness;
}

}  // namespace parsemark::reading
