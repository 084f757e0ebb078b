// From a list of rules to the steps that it stands for. A list does not show where the student thought they were, so at
// a rule that does not work, the mistake is taken to be the one after which most of the rest does.
#pragma once

#include "tasks/derivation/steps.hpp"

namespace parsemark::derivation_task {

/// The rows of the steps count from 1, in the order given.
std::vector<Step> steps_of_rules(const ParseGoal& goal, DerivationOrder order, const std::vector<ListedRule>& rules);

/// Steps that apply all the rules, each to any of its nonterminals, and end at the goal, if a bounded search finds
/// them.
std::optional<std::vector<Step>> steps_in_free_order(const ParseGoal& goal, const std::vector<ListedRule>& rules);

/// The sentence that the rules derive as a leftmost derivation, or as a rightmost one in either direction.
std::optional<Symbols> end_of_rules(const Grammar& grammar, const std::vector<ListedRule>& rules);

}  // namespace parsemark::derivation_task
