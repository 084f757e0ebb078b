#include "tasks/trace/trace_task.hpp"

#include "base/text.hpp"
#include "tasks/trace/phrases.hpp"
#include "tasks/trace/reading.hpp"

namespace parsemark::trace {
namespace {

std::string letters_of(std::string text) {
  std::erase_if(text, [](char c) { return !is_alphanumeric(c); });
  return text;
}

}  // namespace

TraceTask::TraceTask(const TaskSpec& spec, const Subject& subject, ParserFamily family,
                     std::vector<std::pair<Part, std::string>> columns)
    : spec_(spec),
      subject_(subject),
      input_(subject.input(spec.keys.required("input"))),
      guide_{family, StackReader(subject.lexicon(), input_),
             Symbols(input_.terminals.rbegin(), input_.terminals.rend())},
      columns_(std::move(columns)) {}

void TraceTask::set_run(Machine& machine, std::vector<Choice> choices, RunEnd end) {
  const YamlNode& input = spec_.keys.required("input");
  if (end == RunEnd::undecided) {
    input.refuse(fill("the parser does not finish with this input within {} steps", most_steps),
                 "Use a shorter input, or a grammar whose conflicts do not make the parser loop.");
  }
  choices_ = std::move(choices);
  const std::vector<Move> path = replay(machine, choices_);
  std::size_t symbols = 0;
  for (const Move& move : path) symbols += machine.size(move.to);
  if (symbols > most_symbols_written) {
    input.refuse(fill("the trace of this input is past the limit of {} symbols", most_symbols_written),
                 "Use a shorter input.");
  }
  reference_ = Reference(machine, path, guide_);
}

Sheet TraceTask::blank() const {
  Sheet sheet{.header = {"step"}};
  for (const auto& column : columns_) sheet.header.push_back(column.second);
  sheet.header.emplace_back("action");
  sheet.rows.emplace_back(sheet.header.size());
  return sheet;
}

Sheet TraceTask::run_sheet(Machine& machine, const Naming& naming) const {
  Sheet sheet{.header = TraceTask::blank().header};
  const std::vector<Move> path = replay(machine, choices_);
  for (std::size_t row = 0; row + 1 < path.size(); ++row) {
    sheet.rows.push_back({std::to_string(row + 1)});
    for (const auto& column : columns_)
      sheet.rows.back().push_back(machine.spell_part(path[row].to, column.first, naming));
    sheet.rows.back().push_back(machine.spell_move(path[row + 1], naming));
  }
  return sheet;
}

std::string TraceTask::input_text() const {
  return input_.lexemes.empty() ? "ε" : join(input_.lexemes, " ");
}

std::vector<Candidate> TraceTask::read(const Excerpt& excerpt) const {
  std::vector<Candidate> traces = read_traces(excerpt, guide_);
  if (!traces.empty()) return traces;
  const std::string header = letters_of(join(TraceTask::blank().header, ""));
  const auto is_filled = [](const Line& line) { return !letters_of(line.text).empty(); };
  for (const Block& block : excerpt.blocks) {
    const auto last = std::find_if(block.lines.rbegin(), block.lines.rend(), is_filled);
    if (last == block.lines.rend() || letters_of(last->text) != header) continue;
    traces.push_back({.size = 0, .standing = Candidate::Standing::blank});
    traces.back().used.add(block.place(*last), block.place(block.lines.back()));
  }
  return traces;
}

Message TraceTask::advice() const {
  std::vector<std::string> header = TraceTask::blank().header;
  header.erase(header.begin());
  return phrases::no_trace(list_in_words(header));
}

std::vector<Diagnostic> TraceTask::rejection_warning() const {
  if (reference_.accepts()) return {};
  return {{spec_.keys.required("input").place, fill("the parser rejects this input at step {}", reference_.steps()),
           "That is fine if the trace is meant to end in an error."}};
}

}  // namespace parsemark::trace
