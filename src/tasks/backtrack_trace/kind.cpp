#include "tasks/backtrack_trace/kind.hpp"

#include "base/text.hpp"
#include "grammar/left_recursion.hpp"
#include "notation/spelling.hpp"
#include "tasks/backtrack_trace/phrases.hpp"
#include "tasks/backtrack_trace/productions.hpp"
#include "tasks/trace/findings.hpp"
#include "tasks/trace/judge.hpp"
#include "tasks/trace/trace_task.hpp"

namespace parsemark::backtrack_trace_task {
namespace {

constexpr int usual_most_steps = 1'000;

void refuse_left_recursion(const Subject& subject) {
  const Grammar& grammar = subject.grammar();
  const std::vector<RuleId> cycle = left_recursion(grammar, subject.sets());
  if (cycle.empty()) return;
  std::vector<std::string> rules;
  bool hidden = false;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    rules.push_back(spell(grammar, cycle[i]));
    hidden |= grammar.rule(cycle[i]).body.front() != grammar.rule(cycle[(i + 1) % cycle.size()]).head;
  }
  throw InputError(grammar.place(cycle.front()),
                   fill("{} is left-recursive through {}{}, so recursive descent may never end",
                        spell(grammar, grammar.rule(cycle.front()).head), list_in_words(rules),
                        hidden ? " (behind symbols that derive ε)" : ""),
                   "Remove the left recursion, or set an lr_trace instead.");
}

class BacktrackTraceTask final : public trace::TraceTask {
 public:
  BacktrackTraceTask(const TaskSpec& spec, const Subject& subject)
      : TraceTask(spec, subject, ParserFamily::backtracking,
                  {{Part::states, "state"},
                   {Part::input, "position"},
                   {Part::working, "working stack"},
                   {Part::stack, "input stack"}}) {
    refuse_left_recursion(subject);
    const YamlNode* productions = spec.keys.find("productions");
    asks_productions_ = productions != nullptr && productions->boolean();
    const YamlNode* limit = spec.keys.find("max_steps");
    const int most = limit != nullptr ? limit->integer(1, static_cast<int>(trace::most_steps)) : usual_most_steps;

    DescentMachine machine(subject.grammar(), input_, nothing_written_);
    const ParserRun<DescentStep> run = machine.parser.run(static_cast<std::size_t>(most));
    if (run.end == RunEnd::undecided) {
      spec.keys.required("input").refuse(fill("the parser takes more than {} steps on this input", most),
                                         fill("Use a shorter input, or raise max_steps, up to {}.", trace::most_steps));
    }
    std::vector<trace::Choice> choices;
    for (const DescentStep& step : run.steps) choices.push_back({kind_of(step.move), step.rule});
    set_run(machine, std::move(choices), run.end);
    if (run.end == RunEnd::accepted) productions_ = machine.parser.productions(run.steps.back().to.working);
  }

  Prose question() const override {
    Prose prose{phrases::question(input_text())};
    if (asks_productions_) prose.push_back(phrases::ask_productions());
    return prose;
  }

  Sheet solution() const override {
    DescentMachine machine(subject_.grammar(), input_, nothing_written_);
    Sheet sheet = run_sheet(machine);
    if (!reference_.accepts()) return sheet;
    sheet.rows.emplace_back(sheet.header.size());
    sheet.rows.back().back() = fill("{}: {}", productions_label, spell_productions(subject_.grammar(), productions_));
    return sheet;
  }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    std::vector<Candidate> traces = TraceTask::read(excerpt);
    add_productions(excerpt.blocks, traces);
    return traces;
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& written = std::any_cast<const trace::WrittenTrace&>(candidate.value);
    DescentMachine machine(subject_.grammar(), input_, written);
    const trace::ActionColumns actions(written, guide_);
    const trace::Judgement judgement = trace::judge(actions, machine, reference_);
    TaskResult result = trace::findings_of(judgement, actions, machine, reference_, marking.rubric);
    if (reference_.accepts())
      check_productions(marking.rubric, actions, judgement, machine, productions_, asks_productions_, result);
    return result;
  }

  std::vector<Diagnostic> warnings() const override { return rejection_warning(); }

 private:
  bool asks_productions_ = false;
  std::vector<RuleId> productions_;
};

}  // namespace
}  // namespace parsemark::backtrack_trace_task

namespace parsemark {

TaskKind backtrack_trace_kind() {
  return {.name = "backtrack_trace",
          .shape = Shape::trace,
          .keys = {"input", "max_steps", "productions"},
          .make = make_task<backtrack_trace_task::BacktrackTraceTask>};
}

}  // namespace parsemark
