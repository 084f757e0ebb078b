// A collection against the true one: first the items of the matched states, then the states that are missing or left
// over, then the transitions. Each step ties its findings to those before that explain them.
#pragma once

#include "tasks/item_set/reading.hpp"
#include "tasks/lr_items/collection.hpp"

namespace parsemark::lr_items_task {

struct Comparison {
  Comparison(const Reference& truth, const Collection& answer, const item_sets::SetJudge& set_judge,
             const Weights& worth, item_sets::Blame& faults)
      : reference(truth),
        collection(answer),
        judge(set_judge),
        weights(worth),
        blame(faults),
        judged(answer.states.size()),
        missing_fault(truth.states.size()),
        extra_fault(answer.states.size()),
        edge_marks(truth.states.size()) {}

  /// The faults of a state's items that have the dot before the symbol.
  std::vector<std::size_t> faults_before(std::size_t state, Symbol symbol) const;
  /// Ties a fault to those, and returns whether there are any.
  bool follows_from_items(std::size_t fault, std::size_t state, Symbol symbol);

  const Reference& reference;
  const Collection& collection;
  const item_sets::SetJudge& judge;
  const Weights& weights;
  item_sets::Blame& blame;

  double right = 0;
  std::vector<item_sets::JudgedSet> judged;  ///< By the student's state.
  IdVector<StateId, std::optional<std::size_t>> missing_fault;
  std::vector<std::optional<std::size_t>> extra_fault;
  /// For each true state, the marks of its transitions.
  IdVector<StateId, std::vector<Figure::Mark>> edge_marks;
  item_sets::Gaps gaps;
};

void compare_items(Comparison& comparison);
void compare_states(Comparison& comparison);
void compare_transitions(Comparison& comparison);

Cause epsilon_cause();

}  // namespace parsemark::lr_items_task
