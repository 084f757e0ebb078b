#include "report/platforms/feedback.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "report/text.hpp"
#include "report/wording.hpp"

namespace parsemark::platform {
namespace {

constexpr std::size_t bytes_for_all_tasks = 200'000;
constexpr std::size_t bytes_for_notes = 10'000;

/// Cuts after a whole line where there is one, and never within a character.
std::string within(std::string text, std::size_t most) {
  if (text.size() <= most) return text;
  std::size_t end = text.rfind('\n', most);
  if (end == std::string::npos) {
    for (end = 0; end < most;) end += character_length(std::string_view(text).substr(end));
  }
  text.resize(end);
  return text + "\n… The rest is too long to show.\n";
}

}  // namespace

std::string task_title(const TaskResult& task) {
  return "Task " + printable(shorten(task_name(task), 100));
}

std::string task_outcome(const TaskResult& task) {
  return marks(task.score, task.max_score) + ", " + status_words(task);
}

std::string task_feedback(const TaskResult& task, const Report& report, const PlatformContext& context) {
  std::string text = text_feedback(task, {.show_reading = context.show_reading, .width = 90});
  text.erase(0, text.find_first_not_of('\n'));
  return within(std::move(text), bytes_for_all_tasks / report.tasks.size());
}

bool has_full_marks(const TaskResult& task) {
  return task.max_score > 0 ? task.score >= task.max_score : task.status == Status::correct;
}

std::string general_feedback(const Report& report) {
  std::string text = report.variant.empty() ? "" : "Marked as variant " + printable(report.variant) + ".\n";
  for (const Note& note : report.notes) {
    if (!note.needs_review) text += "Note: " + printable(describe(note)) + "\n";
  }
  return within(std::move(text), bytes_for_notes);
}

std::string review_feedback(const Report& report) {
  if (!report.needs_review) return "";
  std::string text = std::string(review_notice) + "\n";
  for (const std::string& reason : review_reasons(report)) text += "* " + printable(shorten(reason, 1000)) + "\n";
  return within(std::move(text), bytes_for_notes);
}

std::string fault_lines(std::span<const Diagnostic> faults) {
  std::string text;
  for (const Diagnostic& fault : faults) text += printable(describe(fault)) + "\n";
  return within(std::move(text), bytes_for_notes);
}

double fraction_earned(const Report& report) {
  if (report.max_score <= 0) return std::ranges::all_of(report.tasks, has_full_marks) ? 1 : 0;
  constexpr double places = 1e7;  // enough to give back every hundredth of a mark
  return std::round(std::clamp(report.score / report.max_score, 0.0, 1.0) * places) / places;
}

}  // namespace parsemark::platform
