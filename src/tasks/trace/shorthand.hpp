// Shorthand is a way of writing, not a licence to leave rows out: it is right where it is the student's habit, or where
// the action says all that the row stands for.
#pragma once

#include "tasks/trace/actions.hpp"

namespace parsemark::trace {

/// A row that is several moves on skips nothing if the action names them all.
void excuse_named_moves(const ActionColumns& actions, Machine& machine, Judgement& judgement);

/// Whether an LR trace gives its gotos rows of their own by habit: more than once, or for every reduction.
bool splits_gotos(const Judgement& judgement);

/// Makes skipped steps of the moves that a predictive trace merges, other than by habit or in so many words.
void charge_stray_shorthand(const ActionColumns& actions, Machine& machine, Judgement& judgement);

}  // namespace parsemark::trace
