// Marking a derivation step by step, each against the student's own form before it.
#pragma once

#include "notation/derivations/derivation_text.hpp"
#include "tasks/parses/goal.hpp"

namespace parsemark::derivation_task {

struct Step {
  std::optional<Symbols> form;  ///< What it leads to. Empty where that is not known.
  std::string wrote;
  Place place;
  std::size_t row = 0;             ///< From 1, as the student counts; 0 for the step that unfinished reductions lack.
  std::optional<Message> lacking;  ///< The student has not shown how its form comes of the start symbol.
  std::optional<Message> misfit;   ///< Why a rule that was listed leads to no form.
};

struct JudgedSteps {
  TaskResult result;                         ///< Without its reading. A finding's spot is the row of its step.
  std::vector<std::optional<RuleId>> rules;  ///< By step: the rule that it applies, if it is legal.
};

/// The steps start from the start symbol. With `shows_both`, `expected` gives the form before the step as well.
JudgedSteps judge_steps(const ParseGoal& goal, DerivationOrder order, const std::vector<Step>& steps,
                        const Rubric& rubric, bool shows_both);

/// The next step of a shortest way from the form to the goal.
std::optional<Expansion> step_towards(const ParseGoal& goal, const Symbols& form, DerivationOrder order);

}  // namespace parsemark::derivation_task
