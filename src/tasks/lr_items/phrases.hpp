#pragma once

#include "base/message.hpp"

namespace parsemark::lr_items_task::phrases {

// The question
inline constexpr Phrase<1> ask_sets{"Build the collection of {} item sets, and name each set as you like."};
inline constexpr Phrase<0> kernels_suffice{"The kernel of each is enough."};
inline constexpr Phrase<0> ask_transitions{"List every transition too, for example as GOTO(I0, x) = I1."};
inline constexpr Phrase<0> no_sets{
    "No item sets were found. Write each state's name, such as I0, and then its items, such as A → x · y."};
inline constexpr Phrase<2> too_many_states{"The answer has {} states, and at most {} can be marked."};

// Doubts and notes
inline constexpr Phrase<0> match_unproven{
    "Decide whether the states could be matched better: the answer is too far from the solution to be sure."};
inline constexpr Phrase<0> complete_items_only{"Only complete items have lookaheads, so only theirs were marked."};
inline constexpr Phrase<1> unchanged_states{"The states that merging leaves as they are were credited from task {}."};
inline constexpr Phrase<0> only_merged{
    "Decide whether the rest may be taken from the LR(1) collection: the answer seems to list only the merged states."};
inline constexpr Phrase<0> default_reductions{
    "Decide whether a state that can only reduce may go without lookaheads, as in Bison's report: it was let pass."};

// Lines of a listing
inline constexpr Phrase<3> edge_line{"  GOTO({}, {}) = {}"};
inline constexpr Phrase<1> state_with_kernel{"a state with the kernel {}"};

// Reasons
inline constexpr Phrase<0> start_state_needed{"The start state is the closure of the start item."};
inline constexpr Phrase<2> reached_from{"It is GOTO({}, {})."};
inline constexpr Phrase<1> reached_from_missing{"It is reached on {} from another state that is missing."};
inline constexpr Phrase<1> items_not_listed{"You point to it as {}, but do not list its items."};
inline constexpr Phrase<2> dot_before{"[{}] has the dot before {}, and moving it gives that state's kernel."};
inline constexpr Phrase<1> no_dot_before{"No item of this state has the dot before {}."};
inline constexpr Phrase<0> one_target{"A state has at most one transition on a symbol."};
inline constexpr Phrase<0> epsilon_is_no_symbol{
    "ε is no symbol, so no dot moves over it: the item of an empty rule is complete as it stands."};
inline constexpr Phrase<1> same_items{"It is the same state as {}."};
inline constexpr Phrase<1> same_core{"It differs from {} only in its lookaheads, so the two are one state."};
inline constexpr Phrase<0> never_reached{"No GOTO from the start state onwards gives this set of items."};

// Hints
inline constexpr Phrase<0> hint_transitions{"In each state, go through the symbols that stand after a dot."};
inline constexpr Phrase<0> hint_target{"Work out the whole set that this GOTO gives, and compare it with your states."};
inline constexpr Phrase<0> hint_sameness{"Look again at when two sets of items are one state under this method."};
inline constexpr Phrase<0> hint_epsilon{"Look again at the items of a rule with an empty right side."};

// Causes
inline constexpr Phrase<1> state_missing{"The state with the kernel {} is missing."};
inline constexpr Phrase<2> states_merged{"State {} stands for two states: the one with the kernel {} is another."};
inline constexpr Phrase<0> merged_as_lalr{
    "States that differ only in their lookaheads are merged. That is LALR, not LR(1)."};
inline constexpr Phrase<1> left_unmerged{
    "States that differ only in their lookaheads are kept apart. That is LR(1), not {}."};
inline constexpr Phrase<2> state_repeated{"State {} repeats state {}."};
inline constexpr Phrase<1> state_extra{"State {} is no state of the automaton."};
inline constexpr Phrase<0> epsilon_as_symbol{"ε is treated as a symbol that the dot moves over."};
inline constexpr Phrase<0> no_transitions{"No transitions are listed."};
inline constexpr Phrase<0> only_first_transitions{"Transitions into states that were already found are left out."};
inline constexpr Phrase<1> transitions_missing{"Transitions out of state {} are left out."};
inline constexpr Phrase<2> transition_wrong{"The transition from state {} on {} is wrong."};
inline constexpr Phrase<3> targets_swapped{"The transitions from state {} on {} and {} are swapped."};

}  // namespace parsemark::lr_items_task::phrases
