#include "tasks/lr_trace/kind.hpp"

#include <algorithm>

#include "parsing/shift_reduce.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/lr_trace/naming.hpp"
#include "tasks/lr_trace/phrases.hpp"
#include "tasks/trace/findings.hpp"
#include "tasks/trace/judge.hpp"
#include "tasks/trace/trace_task.hpp"

namespace parsemark::lr_trace_task {
namespace {

bool is_parse_machine(const Subject& subject) {
  return subject.conventions().notation == Notation::machine;
}

std::vector<std::pair<Part, std::string>> lr_columns(const Subject& subject) {
  if (is_parse_machine(subject)) return {{Part::states, "states"}, {Part::input, "input"}};
  return {{Part::states, "states"}, {Part::stack, "symbols"}, {Part::input, "input"}};
}

class LrTraceTask final : public trace::TraceTask {
 public:
  LrTraceTask(const TaskSpec& spec, const Subject& subject)
      : TraceTask(spec, subject, ParserFamily::shift_reduce, lr_columns(subject)),
        method_(read_method(spec)),
        parser_(subject, method_) {
    const ParserRun<Action> run =
        run_shift_reduce(subject.grammar(), parser_.table, input_.terminals, trace::most_steps);
    guide_.states = parser_.automaton.states.size();
    std::vector<trace::Choice> choices;
    for (const Action action : run.steps) {
      choices.push_back(action.reduces() ? trace::Choice{MoveKind::reduce, action.rule()}
                                         : trace::Choice{MoveKind::shift});
    }
    LrMachine machine = solving_machine();
    set_run(machine, std::move(choices), run.end);
    for (const TableRow& row : parser_.table.rows) {
      has_conflicts_ |= std::ranges::any_of(row, [](const TableCell& cell) { return cell.actions.size() > 1; });
    }
  }

  Prose question() const override {
    Prose prose{phrases::question(method_title(method_), input_text()),
                is_parse_machine(subject_) ? phrases::how_to_write_machine() : phrases::how_to_write()};
    if (has_conflicts_) prose.push_back(phrases::choose());
    return prose;
  }

  Sheet solution() const override {
    LrMachine machine = solving_machine();
    return run_sheet(machine);
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& written = std::any_cast<const trace::WrittenTrace&>(candidate.value);
    const auto own = marking.work.lr_tables.find(method_);
    LrMachine machine(parser_, input_, written, own == marking.work.lr_tables.end() ? nullptr : &own->second);
    const trace::ActionColumns actions(written, guide_);
    trace::Judgement best = trace::judge(actions, machine, reference_);
    if (!written.has(Part::stack) && !best.faults.empty()) judge_by_names(actions, machine, best);
    return trace::findings_of(best, actions, machine, reference_, marking.rubric);
  }

  std::vector<Diagnostic> warnings() const override {
    std::vector<Diagnostic> found = conflict_warnings(subject_, method_, spec_.keys.place);
    for (Diagnostic& warning : rejection_warning()) found.push_back(std::move(warning));
    return found;
  }

 private:
  LrMachine solving_machine() const {
    LrMachine machine(parser_, input_, nothing_written_, nullptr);
    machine.shorthand = is_parse_machine(subject_);
    return machine;
  }

  /// A wrong stack of states alone can be gone on from only once it is known what the names stand for.
  void judge_by_names(const trace::ActionColumns& actions, LrMachine& machine, trace::Judgement& best) const {
    std::vector<Naming> tried;
    const auto attempt = [&](const Naming& naming) {
      if (std::ranges::count(tried, naming) > 0) return;
      tried.push_back(naming);
      machine.assume(tried.back());
      trace::Judgement judgement = trace::judge(actions, machine, reference_);
      if (judgement.cost() < best.cost()) best = std::move(judgement);
    };
    attempt(best.naming);
    attempt(machine.own != nullptr ? table_naming(parser_, *machine.own) : printed_naming(parser_));
    attempt(best.naming);
  }

  Method method_;
  Parser parser_;
  bool has_conflicts_ = false;
};

}  // namespace
}  // namespace parsemark::lr_trace_task

namespace parsemark {

TaskKind lr_trace_kind() {
  return {.name = "lr_trace",
          .shape = Shape::trace,
          .keys = {"method", "input"},
          .make = make_task<lr_trace_task::LrTraceTask>};
}

}  // namespace parsemark
