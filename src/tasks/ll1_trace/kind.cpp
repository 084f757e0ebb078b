#include "tasks/ll1_trace/kind.hpp"

#include "parsing/predictive.hpp"
#include "tasks/ll1_trace/machine.hpp"
#include "tasks/ll1_trace/phrases.hpp"
#include "tasks/trace/findings.hpp"
#include "tasks/trace/judge.hpp"
#include "tasks/trace/reading.hpp"
#include "tasks/trace/trace_task.hpp"

namespace parsemark::ll1_trace_task {
namespace {

class Ll1TraceTask final : public trace::TraceTask {
 public:
  Ll1TraceTask(const TaskSpec& spec, const Subject& subject)
      : TraceTask(spec, subject, ParserFamily::predictive,
                  {{trace::Part::stack, "stack"}, {trace::Part::input, "input"}}),
        has_conflicts_(!subject.ll1_table().conflicts().empty()) {
    const auto run = run_predictive(subject.grammar(), subject.ll1_table(), input_.terminals, trace::most_steps);
    std::vector<trace::Choice> choices;
    for (const PredictiveStep step : run.steps) choices.push_back({step ? MoveKind::expand : MoveKind::match, step});
    PredictiveMachine machine(subject, input_, nothing_written_, nullptr);
    set_run(machine, std::move(choices), run.end);
  }

  Prose question() const override {
    Prose prose{phrases::question(input_text())};
    if (has_conflicts_) prose.push_back(phrases::choose());
    return prose;
  }

  Sheet solution() const override {
    PredictiveMachine machine(subject_, input_, nothing_written_, nullptr);
    return run_sheet(machine);
  }

  TaskResult check(const Answer& answer) const override {
    const trace::WrittenTrace written = trace::read_trace(answer.blocks, guide_);
    if (written.rows.empty()) return no_trace(answer);
    PredictiveMachine machine(subject_, input_, written, answer.work.ll1_table ? &*answer.work.ll1_table : nullptr);
    const trace::ActionColumns actions(written, guide_, answer);
    return trace::findings_of(trace::judge(actions, machine, reference_), actions, machine, reference_, answer.rubric);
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
