// Faults in what a user gave parsemark: where, why, and what to do next.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace parsemark {

struct Place {
  std::string file;
  int line = 0;      ///< From 1; 0 where unknown.
  std::string cell;  ///< In a spreadsheet, in place of the line: "Sheet1!B4".
  int page = 0;      ///< In a PDF, from 1.
  int position = 0;  ///< Of its line among all those of a submission, from 1; 0 where it is not in one.

  bool operator==(const Place&) const = default;
};

/// "answer.csv:3", "answer.xlsx, Sheet1!B4", or as much of that as is known.
std::string describe(const Place& place);

struct Diagnostic {
  Place place;
  std::string cause;      ///< Lower case, no full stop: "the key 'metod' is unknown".
  std::string next_step;  ///< A whole sentence: "Did you mean 'method'?"
};

/// "exercise.yaml:7: the key 'metod' is unknown. Did you mean 'method'?"
std::string describe(const Diagnostic& diagnostic);

/// One or more faults that stop the work in hand. what() describes them, one a line.
class InputError : public std::runtime_error {
 public:
  InputError(Place place, std::string cause, std::string next_step);
  explicit InputError(std::vector<Diagnostic> faults);

  const std::vector<Diagnostic>& faults() const { return faults_; }

 private:
  std::vector<Diagnostic> faults_;
};

/// Gathers the faults of independent steps, so that a user hears of all of them at once.
class FaultList {
 public:
  template <class Step>
  void attempt(Step step) {
    try {
      step();
    } catch (const InputError& error) {
      faults_.insert(faults_.end(), error.faults().begin(), error.faults().end());
    }
  }
  void add(Diagnostic fault) { faults_.push_back(std::move(fault)); }
  void throw_if_any() const {
    if (!faults_.empty()) throw InputError(faults_);
  }

 private:
  std::vector<Diagnostic> faults_;
};

}  // namespace parsemark
