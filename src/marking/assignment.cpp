#include "marking/assignment.hpp"

#include <algorithm>

#include "authoring/variant.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "grammar/sanity.hpp"
#include "reading/paper.hpp"
#include "tasks/kinds.hpp"

namespace parsemark {
namespace {

const TaskKind& kind_of(const TaskSpec& spec) {
  std::vector<std::string_view> names;
  for (const TaskKind& kind : task_kinds()) names.push_back(kind.name);
  return task_kinds()[spec.keys.required("kind").choice(names)];
}

bool same_grammar(const Grammar& a, const Grammar& b) {
  if (&a == &b) return true;
  if (a.symbols().size() != b.symbols().size() || a.rules().size() != b.rules().size()) return false;
  for (const Symbol symbol : a.symbols()) {
    if (a.name(symbol) != b.name(symbol)) return false;
  }
  for (const RuleId rule : a.rules()) {
    if (a.rule(rule).head != b.rule(rule).head || a.rule(rule).body != b.rule(rule).body) return false;
  }
  return a.shifts_end() == b.shifts_end();
}

void add_new(std::vector<Diagnostic>& to, const std::vector<Diagnostic>& warnings) {
  for (const Diagnostic& warning : warnings) {
    const auto same = [&](const Diagnostic& other) {
      return other.place == warning.place && other.cause == warning.cause;
    };
    if (std::ranges::none_of(to, same)) to.push_back(warning);
  }
}

}  // namespace

Assignment Assignment::load(const std::string& path, const AssignmentOptions& options) {
  const std::string file = exercise_file(path);
  return parse(file, read_file(file, largest_exercise_file), options);
}

Assignment Assignment::parse(const std::string& file, std::string_view bytes, const AssignmentOptions& options) {
  FaultList faults;
  Exercise exercise = parse_exercise(file, bytes, faults);
  if (!options.variant.empty()) {
    faults.throw_if_any();
    authoring::check_variant_plan(exercise);
    return {authoring::make_variant(exercise, options.variant), options, {}};
  }
  if (!exercise.tasks.empty()) faults.attempt([&] { authoring::check_variant_plan(exercise); });
  return {std::move(exercise), options, std::move(faults)};
}

Assignment::Assignment(Exercise exercise, const AssignmentOptions& options, FaultList faults)
    : exercise_(std::make_unique<Exercise>(std::move(exercise))) {
  faults.attempt([&] {
    const auto folder = std::filesystem::path(exercise_->file).parent_path();
    rubric_ = options.rubric.empty() ? load_rubric(exercise_->rubric, folder, exercise_->rubric_place)
                                     : load_rubric(options.rubric, {}, {"--rubric"});
  });
  if (options.disclosure) rubric_.disclosure = *options.disclosure;
  for (const TaskSpec& spec : exercise_->tasks) faults.attempt([&] { add_task(spec, faults); });
  faults.throw_if_any();
  paper_ = std::make_shared<reading::Paper>(*exercise_, tasks_);
  if (!options.task.empty()) select(options.task);
}

const Subject* Assignment::subject_for(const TaskSpec& spec, FaultList& faults) {
  const auto known = std::ranges::find(settings_, spec.setting.get(), &LoadedSetting::setting);
  if (known != settings_.end()) return known->subject.get();
  settings_.push_back({spec.setting.get(), nullptr});
  faults.attempt([&] {
    auto subject = std::make_unique<Subject>(spec.setting);
    if (const auto fault = empty_language(subject->grammar())) throw InputError({*fault});
    settings_.back().subject = std::move(subject);
  });
  return settings_.back().subject.get();
}

void Assignment::add_task(const TaskSpec& spec, FaultList& faults) {
  const Subject* subject = subject_for(spec, faults);
  const TaskKind& kind = kind_of(spec);
  std::vector<std::string_view> keys = kind.keys;
  std::ranges::copy(common_task_keys(), std::back_inserter(keys));
  spec.keys.allow_only(keys);
  if (subject == nullptr) return;
  const auto kin = std::ranges::find_if(
      tasks_, [&](const AssignedTask& other) { return same_grammar(other.subject->grammar(), subject->grammar()); });
  const std::size_t group = kin == tasks_.end() ? tasks_.size() : kin->work_group;
  tasks_.push_back({&spec, &kind, subject, kind.make(spec, *subject), group});
}

void Assignment::select(const std::string& id) {
  std::vector<std::string_view> ids;
  for (const TaskSpec& spec : exercise_->tasks) ids.push_back(spec.id);
  if (std::ranges::count(ids, id) == 0)
    throw InputError({exercise_->file}, fill("there is no task '{}'", id), suggest(id, ids));
  selected_ = id;
}

const AssignedTask* Assignment::only_task() const {
  if (selected_.empty()) return tasks_.size() == 1 ? &tasks_.front() : nullptr;
  return &*std::ranges::find_if(tasks_, [&](const AssignedTask& task) { return is_selected(task); });
}

std::optional<std::size_t> Assignment::only_index() const {
  const AssignedTask* only = only_task();
  return only == nullptr ? std::nullopt : std::optional<std::size_t>(only - tasks_.data());
}

double Assignment::max_score() const {
  double points = 0;
  for (const AssignedTask& task : tasks_) points += is_selected(task) ? task.spec->points : 0;
  return points;
}

std::vector<Diagnostic> Assignment::grammar_warnings() const {
  std::vector<Diagnostic> all;
  for (const auto& [setting, subject] : settings_) {
    add_new(all, parsemark::grammar_warnings(setting->source, subject->grammar(), subject->sets()));
  }
  return all;
}

std::vector<Diagnostic> Assignment::warnings() const {
  std::vector<Diagnostic> all = grammar_warnings();
  for (const AssignedTask& task : tasks_) add_new(all, task.task->warnings());
  return all;
}

}  // namespace parsemark
