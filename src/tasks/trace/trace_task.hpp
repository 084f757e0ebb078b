// What the three kinds of trace share: the input, the right run, and the shape of the sheets.
#pragma once

#include "tasks/task.hpp"
#include "tasks/trace/reference.hpp"

namespace parsemark::trace {

/// The most steps that a task's own run may have.
inline constexpr std::size_t most_steps = 20'000;
/// The most symbols in all the rows of its solution, which keeps that within the limit on an answer's size.
inline constexpr std::size_t most_symbols_written = 8'000'000;

class TraceTask : public Task {
 public:
  Sheet blank() const override;
  std::vector<Candidate> read(const Excerpt& excerpt) const override;
  Message advice() const override;

 protected:
  /// `columns` are those of the solution, after the step number and before the action.
  TraceTask(const TaskSpec& spec, const Subject& subject, ParserFamily family,
            std::vector<std::pair<Part, std::string>> columns);

  /// Throws InputError for a run that does not end, or is too long to write down.
  void set_run(Machine& machine, std::vector<Choice> choices, RunEnd end);
  /// A row for each configuration of the run, with the next move.
  Sheet run_sheet(Machine& machine, const Naming& naming = {}) const;
  /// The input as the exercise wrote it.
  std::string input_text() const;
  /// For `validate`: that the input is rejected.
  std::vector<Diagnostic> rejection_warning() const;

  const TaskSpec& spec_;
  const Subject& subject_;
  Input input_;
  Guide guide_;
  Reference reference_;
  std::vector<Choice> choices_;
  WrittenTrace nothing_written_;  ///< For the machine that prints the solution.

 private:
  std::vector<std::pair<Part, std::string>> columns_;
};

}  // namespace parsemark::trace
