// The wording that the three kinds of trace share.
#pragma once

#include "base/message.hpp"

namespace parsemark::trace::phrases {

// Reading
inline constexpr Phrase<1> no_trace{
    "No trace of this input was found. Write a row for each step, with the columns {}."};
inline constexpr Phrase<1> part_not_shown{"The trace has no column for the {}."};

// Doubts
inline constexpr Phrase<0> actions_alone{
    "From here on the rows have only an action and were not marked: decide whether they earn anything."};
inline constexpr Phrase<1> line_left_out{
    "Decide whether '{}' is a step: it stands between two, but could not be read."};
inline constexpr Phrase<1> column_left_out{
    "Decide whether column {} is a stack with mistakes in it: it was not understood, and was not marked."};
inline constexpr Phrase<1> part_not_found{
    "Decide whether the trace shows the {} rightly: no column was found for it, so it was not marked."};
inline constexpr Phrase<1> row_broken{"No {} was found in this row: decide whether its columns were cut as meant."};
inline constexpr Phrase<1> word_guessed{"Decide whether '{}' means here what it means in the other rows."};
inline constexpr Phrase<0> numbering_unknown{
    "Decide whether the rules are numbered in an order of the student's own: no list of them was found."};
inline constexpr Phrase<0> odd_start{
    "Decide whether the first row is wrong or in another notation: it is not how this parser starts."};
inline constexpr Phrase<0> input_unchanged{
    "Decide whether the trace shows how much of the input is read: its text is the same in every row."};
inline constexpr Phrase<0> mostly_wrong{
    "Decide whether the trace is wrong or in another notation: few rows follow from the row above."};

// The reading
inline constexpr Phrase<1> top_left{"{} (top on the left)"};
inline constexpr Phrase<0> action_just_made{"action just made"};

// Reasons
inline constexpr Phrase<0> starts_so{"This is how the parser starts."};
inline constexpr Phrase<0> already_over{"The parse is over before this row."};
inline constexpr Phrase<0> repeats{"This configuration has been reached before."};
inline constexpr Phrase<1> steps_skipped{"The trace leaves out {} before this row."};
inline constexpr Phrase<0> stops_early{"The trace stops before the parser accepts or reports an error."};
inline constexpr Phrase<1> ragged{"The right trace has {} more."};
inline constexpr Phrase<0> one_name_a_state{
    "A state's name is free, but it must be the same each time, and no other state may have it."};
inline constexpr Phrase<0> wrong_choice{
    "No move is possible here, but the input is a sentence: another choice in an earlier conflict accepts it."};
inline constexpr Phrase<1> follows_step{"This follows from your step {}."};
inline constexpr Phrase<1> follows_table{"This follows from your table in task {}."};

// Causes
inline constexpr Phrase<2> cell_wrong{"The {1} at step {0} does not follow from the step before."};
inline constexpr Phrase<1> first_row_wrong{"The first row has the wrong {}."};
inline constexpr Phrase<1> action_wrong{"The action at step {} is not the one that the parser takes."};
inline constexpr Phrase<1> action_missing{"Step {} names no action, though the other steps of its kind do."};
inline constexpr Phrase<1> name_wrong{"Step {} names a state in a way that does not fit the rest of your work."};
inline constexpr Phrase<1> row_doubled{"Step {} repeats an earlier one."};
inline constexpr Phrase<1> row_skipped{"Something is left out before step {}."};
inline constexpr Phrase<1> unfinished{"The trace is not finished at step {}."};
inline constexpr Phrase<1> dead_end{"The choices in the conflicts lead to a dead end at step {}."};
inline constexpr Phrase<0> renumbered{"The rules are not numbered as in the exercise."};
inline constexpr Phrase<1> table_wrong{"The trace follows a mistake in your table in task {}."};
inline constexpr Phrase<1> carried_on{"It is carried through {}."};

// Hints
inline constexpr Phrase<0> hint_configuration{"Work out which move the row above calls for, and all that it changes."};
inline constexpr Phrase<0> hint_start{"Look up the configuration in which the parser starts."};
inline constexpr Phrase<0> hint_action{"Work out again which move this configuration calls for."};
inline constexpr Phrase<0> hint_name{"Compare the states here with those of the other rows, and of your table."};
inline constexpr Phrase<0> hint_one_move{"Each row must be exactly one move on from the row above."};
inline constexpr Phrase<0> hint_finish{"A trace goes on until the parser accepts or has no move."};
inline constexpr Phrase<0> hint_conflict{"Look at the steps at which the table leaves a choice."};
inline constexpr Phrase<0> hint_numbering{"Check the numbers of the rules against the exercise."};
inline constexpr Phrase<0> hint_earlier{"Correct the earlier mistake first."};

}  // namespace parsemark::trace::phrases
