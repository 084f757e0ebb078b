// An exercise made ready to mark: loaded once, then used for any number of students, from any number of threads.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tasks/assigned_task.hpp"

namespace parsemark {

namespace reading {
struct Paper;
}

/// What the command line may change about an exercise.
struct AssignmentOptions {
  std::string task;    ///< Only the task with this id.
  std::string rubric;  ///< A built-in name or a path.
  std::optional<Disclosure> disclosure;
  std::string variant;  ///< A key, such as a student's id. Empty for the exercise as it is written.
};

class Assignment {
 public:
  /// `path` is an exercise file or its folder. Throws one InputError with every fault that it finds.
  static Assignment load(const std::string& path, const AssignmentOptions& options = {});
  /// As load, from the file's bytes. Files that the exercise names are looked for beside `file`.
  static Assignment parse(const std::string& file, std::string_view bytes, const AssignmentOptions& options = {});

  const Exercise& exercise() const { return *exercise_; }
  const Rubric& rubric() const { return rubric_; }
  /// Whether AssignmentOptions::variant may be given.
  bool has_variants() const { return exercise_->variants.has_value(); }
  /// All of them, in the exercise's order. Those that are not selected are still checked, for follow-through.
  const std::vector<AssignedTask>& tasks() const { return tasks_; }
  bool is_selected(const AssignedTask& task) const { return selected_.empty() || task.spec->id == selected_; }
  /// The only selected task, if there is just one.
  const AssignedTask* only_task() const;
  std::optional<std::size_t> only_index() const;
  const reading::Paper& paper() const { return *paper_; }
  double max_score() const;

  std::vector<Diagnostic> grammar_warnings() const;
  /// The grammars' and the tasks'.
  std::vector<Diagnostic> warnings() const;

 private:
  Assignment(Exercise exercise, const AssignmentOptions& options, FaultList faults);
  const Subject* subject_for(const TaskSpec& spec, FaultList& faults);
  void add_task(const TaskSpec& spec, FaultList& faults);
  void select(const std::string& id);

  struct LoadedSetting {
    const Setting* setting;
    std::unique_ptr<Subject> subject;  ///< Null where the grammar is faulty.
  };

  std::unique_ptr<Exercise> exercise_;
  Rubric rubric_;
  std::vector<LoadedSetting> settings_;
  std::vector<AssignedTask> tasks_;
  std::shared_ptr<const reading::Paper> paper_;
  std::string selected_;
};

}  // namespace parsemark
