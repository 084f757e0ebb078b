#include "server/stepper.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "reading/reading.hpp"
#include "server/http.hpp"
#include "server/limits.hpp"
#include "server/replay.hpp"

namespace parsemark::server {
namespace {

std::size_t task_to_run(const Assignment& assignment) {
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index < assignment.tasks().size(); ++index) {
    const AssignedTask& task = assignment.tasks()[index];
    if (assignment.is_selected(task) && task.task->answer_is_parser()) found.push_back(index);
  }
  if (found.size() == 1) return found.front();
  throw Refusal(HttpStatus::bad_request,
                "Only a whole LR or LL(1) table can be run. Give as 'task' one task whose 'can_run' is true.");
}

/// By the names of the terminals alone: a token class is a regular expression, which no student's text may reach.
Symbols read_tokens(const Subject& subject, std::string_view text) {
  const Grammar& grammar = subject.grammar();
  std::optional<Symbols> tokens = trim(text).empty() ? Symbols() : subject.lexicon().split(fold(text));
  if (tokens && !tokens->empty() && tokens->back() == grammar.end()) tokens->pop_back();
  if (!tokens || std::ranges::any_of(*tokens, [&](Symbol token) { return token >= grammar.end(); })) {
    Symbols terminals;
    for (const Symbol terminal : grammar.terminals()) terminals.push_back(terminal);
    terminals.pop_back();
    throw Refusal(HttpStatus::unprocessable,
                  fill("'{}' is not made of the grammar's terminals. Use only these: {}", shorten(printable(text), 60),
                       shorten(spell(grammar, terminals), 200)));
  }
  if (tokens->size() > most::input_tokens) {
    throw Refusal(HttpStatus::too_large, fill("The input is too long. Use at most {} tokens.", most::input_tokens));
  }
  return *tokens;
}

OwnTable read_own_table(const Assignment& assignment, std::size_t task, std::span<const AnswerFile> files) {
  const reading::Reading reading(assignment.paper(), assignment.rubric(), files, task);
  if (const reading::Option* answer = reading.choice(task).answer) {
    if (auto table = assignment.tasks()[task].task->own_table(answer->candidate)) return std::move(*table);
  }
  for (const reading::Script::Leaf& leaf : reading.script().leaves()) {
    if (leaf.refused)
      throw Refusal(HttpStatus::unprocessable, describe(reading.script().block(leaf.range.first).unread));
  }
  throw Refusal(HttpStatus::unprocessable, "There is no table to run yet. Fill in some of its cells first.");
}

Json replay_step_json(const Replay::Step& step) {
  const auto entry_json = [](const Replay::StackEntry& entry) {
    return Json::object({{"symbol", entry.symbol}, {"state", entry.state}});
  };
  const auto cell_json = [](const Replay::Cell& cell) {
    return Json::object({{"row", cell.row}, {"column", cell.column}});
  };
  return Json::object({{"stack", Json::array(step.stack, entry_json)},
                       {"depth", step.depth},
                       {"position", step.position},
                       {"cells", Json::array(step.cells, cell_json)},
                       {"message", words(step.message)}});
}

Json replay_node_json(const Replay::Node& node) {
  return Json::object({{"symbol", node.symbol}, {"parent", node.parent}, {"step", node.step}});
}

}  // namespace

Json run_own_table(const Assignment& assignment, std::span<const AnswerFile> files, std::string_view input) {
  const std::size_t index = task_to_run(assignment);
  const AssignedTask& task = assignment.tasks()[index];
  const Grammar& grammar = task.subject->grammar();
  Symbols tokens = read_tokens(*task.subject, input);
  const Replay run = std::visit([&](const auto& table) { return replay(grammar, table, tokens); },
                                read_own_table(assignment, index, files));
  tokens.push_back(grammar.end());
  return Json::object({{"task", task.spec->id},
                       {"direction", run.top_down ? "top_down" : "bottom_up"},
                       {"outcome", std::array{"accepted", "rejected", "stopped"}[static_cast<std::size_t>(run.end)]},
                       {"input", Json::array(tokens, [&](Symbol token) { return grammar.name(token); })},
                       {"steps", Json::array(run.steps, replay_step_json)},
                       {"nodes", Json::array(run.nodes, replay_node_json)}});
}

}  // namespace parsemark::server
