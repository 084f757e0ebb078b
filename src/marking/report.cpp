#include "marking/report.hpp"

namespace parsemark {

std::string describe(const Note& note) {
  const std::string place = describe(note.place);
  return place.empty() ? words(note.message) : place + ": " + words(note.message);
}

std::string describe(const TextSpan& span) {
  const bool by_lines = span.first.page == 0 && span.first.cell.empty() && span.last_line > span.first.line;
  return describe(span.first) + (by_lines ? fill("-{}", span.last_line) : "");
}

std::vector<std::string> review_reasons(const Report& report) {
  std::vector<std::string> reasons;
  for (const Note& note : report.notes) {
    if (note.needs_review) reasons.push_back(describe(note));
  }
  for (const TaskResult& task : report.tasks) {
    for (const Note& note : task.notes) {
      if (note.needs_review) reasons.push_back(fill("Task {}: {}", task.id, describe(note)));
    }
  }
  return reasons;
}

}  // namespace parsemark
