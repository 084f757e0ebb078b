#include "server/routed_files.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace parsemark::server {
namespace {

/// With one blank line between blocks, and none around them.
std::vector<std::string> plain_lines(std::span<const Block> blocks) {
  std::vector<std::string> lines;
  for (const Block& block : blocks) {
    bool gap = true;
    for (const Line& line : block.lines) {
      const bool blank = trim(line.text).empty();
      if (!blank && gap && !lines.empty()) lines.emplace_back();
      if (!blank) lines.push_back(line.text);
      gap = blank;
    }
  }
  return lines;
}

}  // namespace

RoutedFiles route_files(const Assignment& assignment, std::span<const AnswerFile> files, const AssignedTask* fallback) {
  RoutedFiles routed;
  routed.routing.by_task.resize(assignment.tasks().size());
  for (const AnswerFile& file : files) {
    auto owner = task_named_by(assignment, file.name);
    if (!owner && fallback != nullptr) owner = static_cast<std::size_t>(fallback - assignment.tasks().data());
    try {
      if (file.refusal) throw InputError({*file.refusal});
      Document document = read_document(file.name, file.bytes);
      std::erase_if(document.blocks, [](const Block& block) { return block.kind == Block::Kind::picture; });
      number_lines(document.blocks, 0);
      route(assignment, document, owner, routed.routing);
      std::ranges::move(document.blocks, std::back_inserter(routed.submission));
    } catch (const InputError& error) {
      std::ranges::copy(error.faults(), std::back_inserter(routed.faults));
    }
  }
  return routed;
}

Json text_by_task(const Assignment& assignment, std::span<const AnswerFile> files) {
  const Routing routing = route_files(assignment, files, assignment.only_task()).routing;
  std::vector<Json> tasks;
  for (std::size_t index = 0; index < assignment.tasks().size(); ++index) {
    const AssignedTask& task = assignment.tasks()[index];
    if (!assignment.is_selected(task)) continue;
    tasks.push_back(Json::object({{"id", task.spec->id}, {"lines", plain_lines(routing.by_task[index])}}));
  }
  return Json::object({{"tasks", tasks}});
}

}  // namespace parsemark::server
