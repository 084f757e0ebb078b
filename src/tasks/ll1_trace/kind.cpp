#include "tasks/ll1_trace/kind.hpp"

#include "parsing/predictive.hpp"
#include "tasks/ll1_trace/machine.hpp"
#include "tasks/ll1_trace/phrases.hpp"
#include "tasks/trace/findings.hpp"
#include "tasks/trace/judge.hpp"
#include "tasks/trace/trace_task.hpp"

namespace parsemark::ll1_trace_task {
namespace {

/// Under `conflicts: resolve` a cell keeps only its earliest rule.
Ll1Table settled_table(const Subject& subject) {
  Ll1Table table = subject.ll1_table();
  if (subject.conventions().conflicts != ConflictPolicy::resolve) return table;
  for (auto& [position, rules] : table.cells) rules.resize(1);
  return table;
}

class Ll1TraceTask final : public trace::TraceTask {
 public:
  Ll1TraceTask(const TaskSpec& spec, const Subject& subject)
      : TraceTask(spec, subject, ParserFamily::predictive,
                  {{trace::Part::stack, "stack"}, {trace::Part::input, "input"}}),
        table_(settled_table(subject)),
        has_conflicts_(!table_.conflicts().empty()) {
    const auto run = run_predictive(subject.grammar(), table_, input_.terminals, trace::most_steps);
    std::vector<trace::Choice> choices;
    for (const PredictiveStep step : run.steps) choices.push_back({step ? MoveKind::expand : MoveKind::match, step});
    PredictiveMachine machine(subject, table_, input_, nothing_written_, nullptr);
    set_run(machine, std::move(choices), run.end);
  }

  Prose question() const override {
    Prose prose{phrases::question(input_text())};
    if (has_conflicts_) prose.push_back(phrases::choose());
    return prose;
  }

  Sheet solution() const override {
    PredictiveMachine machine(subject_, table_, input_, nothing_written_, nullptr);
    return run_sheet(machine);
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& written = std::any_cast<const trace::WrittenTrace&>(candidate.value);
    PredictiveMachine machine(subject_, table_, input_, written,
                              marking.work.ll1_table ? &*marking.work.ll1_table : nullptr);
    const trace::ActionColumns actions(written, guide_);
    return trace::findings_of(trace::judge(actions, machine, reference_), actions, machine, reference_, marking.rubric);
  }

  std::vector<Diagnostic> warnings() const override {
    std::vector<Diagnostic> found = rejection_warning();
    if (has_conflicts_) {
      found.push_back(
          {spec_.keys.place, "the grammar is not LL(1)", "A trace may use any rule of a cell with a conflict."});
    }
    return found;
  }

 private:
  Ll1Table table_;
  bool has_conflicts_;
};

}  // namespace
}  // namespace parsemark::ll1_trace_task

namespace parsemark {

TaskKind ll1_trace_kind() {
  return {
      .name = "ll1_trace", .shape = Shape::trace, .keys = {"input"}, .make = make_task<ll1_trace_task::Ll1TraceTask>};
}

}  // namespace parsemark
