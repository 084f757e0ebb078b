#include "report/wording.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {

std::string task_name(const TaskResult& task) {
  return task.title.empty() ? task.id : task.id + " (" + task.title + ")";
}

std::string finding_label(const TaskResult& task, const Finding& finding) {
  const std::string noun(task.row_noun);
  if (!finding.row) return noun.empty() ? "left out" : "one " + noun;
  std::string row = lower(*finding.row).starts_with(noun) ? *finding.row : noun + " " + *finding.row;
  if (!finding.column) return row;
  if (noun.empty() && (finding.column == "FIRST" || finding.column == "FOLLOW" || finding.column == "NULLABLE")) {
    return *finding.column + "(" + row + ")";
  }
  return row + (noun == "step" ? ", " : ", under ") + *finding.column;
}

std::string_view verdict_words(Verdict verdict) {
  return verdict == Verdict::follow_through ? "follows through" : key_of(verdict);
}

std::string comparison(const Finding& finding) {
  constexpr std::size_t longest_quote = 300;
  const std::string wrote = shorten(finding.wrote, longest_quote);
  const std::string expected = shorten(finding.expected.value_or(""), longest_quote);
  if (!finding.row && wrote.empty()) return expected.empty() ? "" : fill("Expected: {}", expected);
  std::string text = wrote.empty() ? "You wrote nothing" : fill("You wrote {}", wrote);
  if (finding.verdict == Verdict::unreadable) text = fill("'{}' could not be read", wrote);
  if (!finding.expected) return text + ".";
  return fill("{}; {} belongs here.", text, expected.empty() ? "nothing" : expected);
}

std::string finding_message(const Finding& finding) {
  const std::string first = comparison(finding);
  const std::string reason = words(finding.reason);
  if (first.empty() || reason.empty()) return first + reason;
  return first + (first.ends_with('.') ? " " : ". ") + reason;
}

std::string cause_message(const Cause& cause) {
  return cause.witness ? words(cause.message) + " " + words(cause.witness->outcome) : words(cause.message);
}

Sheet witness_sheet(const Witness& witness) {
  const bool compared = !witness.steps.empty() && !witness.steps.back().expected.empty();
  Sheet sheet{.header = {"stack", "input", "your table"}};
  if (compared) sheet.header.emplace_back("should be");
  for (const Witness::Step& step : witness.steps) {
    sheet.rows.push_back({step.stack, step.input, step.action});
    if (compared) sheet.rows.back().push_back(step.expected);
  }
  return sheet;
}

std::string fate_words(const Piece& piece) {
  if (piece.tasks.empty()) return piece.fate == "unclaimed" ? "not used" : std::string(piece.fate);
  return (piece.fate == "answer" ? "answer to " : "earlier attempt at ") + list_in_words(piece.tasks);
}

std::string marks(double score, double max_score) {
  return fill("{} / {}", score, max_score);
}

std::string status_words(const TaskResult& task) {
  if (task.status == Status::correct) return "right";
  if (task.status == Status::missing) return "no answer";
  if (task.status == Status::unreadable) return "could not be read";
  if (task.findings.empty()) return "not all right";
  const auto followed =
      static_cast<std::size_t>(std::ranges::count(task.findings, Verdict::follow_through, &Finding::verdict));
  const std::size_t wrong = task.findings.size() - followed;
  if (followed == 0) return fill("{} wrong", wrong);
  return wrong == 0 ? "right, given an earlier mistake"
                    : fill("{} wrong, {} following from an earlier mistake", wrong, followed);
}

}  // namespace parsemark
