// What derivations and trees are marked against: a sentence, and what can derive it. No one solution is the standard.
#pragma once

#include <map>
#include <vector>

#include "grading/score.hpp"
#include "parsing/earley.hpp"
#include "tasks/task.hpp"

namespace parsemark {

struct ParseGoal {
  const Grammar& grammar;
  EarleyChart chart;
  RuleSequence shortest;  ///< A leftmost derivation.

  const Symbols& sentence() const { return chart.input(); }
};

/// Empty where the symbols are no sentence, or one that takes too much work to parse.
std::optional<ParseGoal> goal_for(const Grammar& grammar, Symbols sentence, EarleyChart::Scope scope,
                                  std::size_t effort);
/// Throws InputError, at the task's `input`, for one that is too long or no sentence.
ParseGoal goal_of_task(const TaskSpec& spec, const Grammar& grammar, const Input& input, EarleyChart::Scope scope);

/// The input as the question shows it.
std::string input_text(const Input& input);

/// The rules that a form still needs on its way to the sentence. After a mistake only these earn marks, so that legal
/// steps which lead nowhere earn none.
class NeededRules {
 public:
  NeededRules() = default;
  explicit NeededRules(const RuleSequence& rules) { add(rules); }

  void add(const RuleSequence& rules);
  /// Returns whether the rule was needed.
  bool take(RuleId rule);
  std::size_t size() const { return size_; }

 private:
  std::map<RuleId, std::size_t> counts_;
  std::size_t size_ = 0;
};

}  // namespace parsemark
