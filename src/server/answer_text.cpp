#include "server/answer_text.hpp"

#include "base/text.hpp"
#include "reading/reading.hpp"

namespace parsemark::server {
namespace {

/// The task's answer, and all else that the student wrote under its name, with one blank line between blocks.
std::vector<std::string> plain_lines(const reading::Reading& reading, std::size_t task) {
  using reading::Fate;
  const reading::Script& script = reading.script();
  const reading::Option* answer = reading.choice(task).answer;
  std::vector<std::string> lines;
  bool gap = false;
  for (const reading::Section& section : reading.sections()) {
    const bool own = section.dedicated && section.bond(task) == reading::Bond::own;
    for (int position = section.range.first; position < section.range.end; ++position) {
      const Fate fate = reading.fates().at(position);
      const bool printed = fate == Fate::quotation || (position == section.range.first && fate == Fate::heading);
      const bool used = answer != nullptr && answer->candidate.used.has(position);
      const std::string& text = script.line(position).text;
      const bool taken = (used || (own && !printed)) && !trim(text).empty();
      gap |= script.block(position).lines.front().position == position;
      if (taken && gap && !lines.empty()) lines.emplace_back();
      if (taken) lines.push_back(text);
      gap = !taken;
    }
  }
  return lines;
}

}  // namespace

Json text_by_task(const Assignment& assignment, std::span<const AnswerFile> files) {
  const reading::Reading reading(assignment.paper(), assignment.rubric(), files, assignment.only_index());
  std::vector<Json> tasks;
  for (std::size_t index = 0; index < assignment.tasks().size(); ++index) {
    const AssignedTask& task = assignment.tasks()[index];
    if (!assignment.is_selected(task)) continue;
    tasks.push_back(Json::object({{"id", task.spec->id}, {"lines", plain_lines(reading, index)}}));
  }
  return Json::object({{"tasks", tasks}});
}

}  // namespace parsemark::server
