// All that lr_table says.
#pragma once

#include <array>

#include "base/message.hpp"

namespace parsemark::lr_table {

// The question.
inline constexpr Phrase<2> ask_table{"Give the {} {} table, with a row for each state; number the states as you like."};
inline constexpr Phrase<3> ask_notation{"Write entries like {}, {} and {}, and leave error cells empty."};
/// By ConflictPolicy.
inline constexpr std::array<Phrase<0>, 3> ask_conflicts{
    "In a conflict, write all of the actions, with / between them.",
    "Settle a conflict by precedence, else for the shift, else for the earlier rule.",
    "In a conflict, any of the actions will do."};

// Reading.
inline constexpr Phrase<1> no_table_found{
    "No LR table was found. It needs a header row with the symbols ({}), and below it a row for each state that starts "
    "with the state's name."};
inline constexpr Phrase<1> too_many_states{
    "The table names more than {} states, which is the limit. Check that it is the right file."};
inline constexpr Phrase<2> column_guessed{
    "The column headed '{}' was taken for {}, the one symbol without a column: decide whether it is."};
inline constexpr Phrase<2> column_abbreviated{"The column headed '{}' was read as {}."};
inline constexpr Phrase<1> column_unknown{
    "The column headed '{}' is no symbol of the grammar, and was not marked: decide what it stands for."};
inline constexpr Phrase<1> column_repeated{
    "Two columns are headed '{}', and were read together: decide whether one is another symbol's."};
inline constexpr Phrase<0> columns_inferred{
    "The spacing leaves the columns unclear: decide whether each entry was read in the right one."};
inline constexpr Phrase<2> no_reduce_read{
    "'{}' and '{}' were both read as shifts, and nothing as a reduce: decide whether one is a reduce."};
inline constexpr Phrase<0> rows_numbered{
    "The rows have no names, and were numbered from 0: decide whether that is what is meant."};
inline constexpr Phrase<1> last_state_dropped{
    "State {} only accepts, a step later than this exercise does. That costs nothing, and the row was left out."};
inline constexpr Phrase<1> entry_outside{
    "'{}' stands outside the table's rows and columns: decide whether it is an entry."};
inline constexpr Phrase<1> row_repeated{
    "Two rows are called {}, and entries were taken to name the first: decide whether they do."};
inline constexpr Phrase<1> row_label_odd{
    "The row label '{}' does not look like a state's name: decide whether the row is a state."};
inline constexpr Phrase<1> row_ragged{
    "Row {} has more or fewer cells than the header: decide whether only a separator is amiss."};
inline constexpr Phrase<0> own_rule_list{"Rule numbers were read by the list of rules here, not by the exercise's."};
inline constexpr Phrase<0> match_not_proven{
    "The table is so far from the right one that the search for the most generous match of its states was cut off. "
    "The match that was marked may not be the best."};

inline constexpr Phrase<0> unlike_the_solution{
    "Most of the table is wrong, in no pattern: decide whether it was read rightly and is for this grammar."};
inline constexpr Phrase<0> numbering_guessed{
    "The reduces fit another numbering of the rules, which is not listed: decide whether to charge for that."};

// Why a cell holds what it does.
inline constexpr Phrase<1> your_state{"your state {}"};
inline constexpr Phrase<0> a_state_you_lack{"a state that your table lacks"};
inline constexpr Phrase<1> a_row_for{"a row for state {}"};
inline constexpr Phrase<2> entry_under{"{} under {}"};
inline constexpr Phrase<5> why_shift{"State {} holds {}, so shift {} and go to {}, the one with {}."};
inline constexpr Phrase<5> why_goto{"State {} holds {}, so after {} go to {}, the one with {}."};
inline constexpr Phrase<2> why_accept{"State {} holds {}, so at the end of the input the parser accepts."};
inline constexpr Phrase<2> why_accept_early{
    "State {} holds {}, which this exercise counts as a reduce like any other, so accept stands here too."};
inline constexpr Phrase<3> why_reduce_lr0{
    "State {} holds {}, and LR(0) does not look ahead, so reduce by rule {} under every terminal."};
inline constexpr Phrase<5> why_reduce_slr{"State {} holds {}, and {} is in FOLLOW({}), so reduce by rule {}."};
inline constexpr Phrase<4> why_reduce_lookahead{"State {} holds {} with the lookahead {}, so reduce by rule {}."};
inline constexpr Phrase<3> why_reduce_on_end{
    "State {} holds {}, and in this exercise every reduce also stands under the end marker, so reduce by rule {}."};
inline constexpr Phrase<3> settled_by_precedence{
    "State {} calls for {} under {}, and precedence and associativity settle that conflict."};
inline constexpr Phrase<3> settled_by_default{
    "State {} calls for {} under {}; a shift wins over a reduce, and an earlier rule over a later."};
inline constexpr Phrase<3> why_not_move{"No item of state {} has its dot before {}: it is the closure of {}."};
inline constexpr Phrase<2> why_not_that_state{"Your state {} is the one with {}."};
inline constexpr Phrase<0> why_not_accept{
    "The parser accepts only when the start rule is complete and the input has ended."};
inline constexpr Phrase<2> why_not_rule{"No item of state {} completes {}."};
inline constexpr Phrase<5> why_not_in_follow{"State {} holds {}, but {} is not in FOLLOW({}), which is {}."};
inline constexpr Phrase<4> why_not_lookahead{
    "State {} holds {}, but {} is not among its lookaheads there, which are {}."};
inline constexpr Phrase<1> only_gotos_here{"{} is a nonterminal, so its column holds only states."};
inline constexpr Phrase<0> no_such_rule{"The grammar has no such rule."};
inline constexpr Phrase<0> how_to_write_actions{
    "Write a shift as s and a state, a reduce as r and a rule's number, and a goto as the state alone."};
inline constexpr Phrase<1> why_state{"The state with {} needs a row."};
inline constexpr Phrase<1> why_no_state{"Your state {} is none of the automaton's states."};

// Causes.
inline constexpr Phrase<2> entry_left_out{"State {} has no entry under {}."};
inline constexpr Phrase<2> entry_wrong{"State {} has a wrong entry under {}."};
inline constexpr Phrase<1> set_lacks{"lacks {}"};
inline constexpr Phrase<1> set_has_too{"wrongly holds {}"};
inline constexpr Phrase<2> set_lacks_and_has{"lacks {} and wrongly holds {}"};
inline constexpr Phrase<2> follow_set_wrong{"Going by your reduces, your {} {}."};
inline constexpr Phrase<1> same_for_sets{"The same goes for {}."};
inline constexpr Phrase<3> lookahead_set_wrong{"The set of lookaheads for reducing to {} in {} {}."};
inline constexpr Phrase<2> row_not_filled{"An LR(0) reduce fills its row, but in {} it is missing under {}."};
/// By Method.
inline constexpr std::array<std::string_view, 4> where_reduces_stand{
    "under every terminal", "under all of FOLLOW of the rule's head", "under the lookaheads of its item in that state",
    "under the lookaheads of its item in that state"};
inline constexpr Phrase<4> other_method{
    "The reduces are placed as in an {0} table. In an {1} table a reduce stands {2}, not {3}."};
inline constexpr Phrase<4> rule_by_other_method{"You reduce by {} {}. In an {} table a reduce stands only {}."};
inline constexpr Phrase<0> merged_throughout{
    "This is the LALR table: states with the same core are merged. Canonical LR(1) keeps them apart where their "
    "lookaheads differ."};
inline constexpr Phrase<1> unmerged_throughout{
    "This is the canonical LR(1) table. In {} the states with the same core are one state."};
inline constexpr Phrase<3> rule_numbers_off{"Your rule numbers are all one too {}: in this exercise rule {} is {}."};
inline constexpr Phrase<2> rule_numbers_differ{
    "You number the rules in another way: your rule {} is the exercise's {}, and so on."};
inline constexpr Phrase<2> closure_lacks_rules{"In {} the closure stops short: the rules of {} were not added."};
inline constexpr Phrase<2> closure_lacks_item{"In {} the closure lacks the item {}, and what follows from it."};
inline constexpr Phrase<3> epsilon_rule_missed{
    "You never reduce by {} in {}. The item {} is complete as soon as the closure adds it."};
inline constexpr Phrase<0> epsilon_is_no_symbol{
    "ε is the empty string, not a symbol: it has no column, is never shifted and leads to no state."};
inline constexpr Phrase<1> state_forgotten{"The state with {} is missing."};
inline constexpr Phrase<2> row_forgotten{"Entries point to state {}, the one with {}, but it has no row."};
inline constexpr Phrase<3> states_merged{
    "Your state {} stands for two states that differ: the one with {}, and the one with {}."};
inline constexpr Phrase<2> state_copied{"Your states {} and {} have the same items, so they are one state."};
inline constexpr Phrase<1> state_made_up{"Your state {} is none of the automaton's states."};
inline constexpr Phrase<1> state_unreachable{
    "Your state {} is none of the automaton's states, and no entry leads to it."};
inline constexpr Phrase<2> row_slid{"The entries of state {} stand one column too far {}."};
inline constexpr Phrase<4> entry_in_wrong_column{"{} stands under {} and belongs under {}, in {}."};
inline constexpr Phrase<4> entry_in_wrong_row{
    "{} under {} stands in the row of state {} and belongs in that of state {}."};
inline constexpr Phrase<3> swapped_in_row{"The entries under {} and {} are swapped in {}."};
inline constexpr Phrase<2> swapped_in_column{"The entries under {} of {} are swapped."};
inline constexpr Phrase<1> conflict_hidden{
    "A conflict in {} is settled without a word. The cell should show all of its actions."};
inline constexpr Phrase<1> conflict_settled_otherwise{
    "A conflict in {} is not settled as the exercise asks: by precedence, else for the shift, else for the earlier "
    "rule."};
inline constexpr Phrase<2> accept_left_out{"Accept is missing: it belongs in state {} under {}."};
inline constexpr Phrase<3> follows_from_set{"Your {} in task {} {}."};
inline constexpr Phrase<0> table_is_true_to_sets{"The table is true to your sets."};
inline constexpr Phrase<1> follows_from_items{"Your item sets in task {} have a mistake. The table is true to them."};

// Witnesses.
inline constexpr Phrase<0> the_empty_input{"the empty input"};
inline constexpr Phrase<0> an_error{"error"};
/// By Divergence::Outcome.
inline constexpr std::array<Phrase<3>, 4> divergence_outcomes{
    "Your table rejects {}, a sentence of the grammar; it goes wrong in state {} on {}.",
    "Your table accepts {}, which it should reject; it goes wrong in state {} on {}.",
    "Your table does not parse {} as the right one does; they part in state {} on {}.",
    "Your table loops for ever on {}; it goes wrong in state {} on {}."};
inline constexpr Phrase<0> changes_no_parse{"This changes no parse: at most it changes how soon an error is found."};

// Hints, which never tell what belongs in a cell.
inline constexpr Phrase<1> hint_items_of{"Write out the items of state {}, and see what each of them calls for."};
inline constexpr Phrase<0> hint_states{
    "Look again at the collection of item sets: every state has a successor for each symbol after a dot, and no "
    "other."};
inline constexpr Phrase<0> hint_same_items{"Look again at when two item sets are the same state under this method."};
inline constexpr Phrase<1> hint_method{"Look again at the terminals under which {} puts a reduce."};
inline constexpr Phrase<1> hint_follow{"Look again at {}."};
inline constexpr Phrase<1> hint_lookaheads{"Look again at the lookaheads in {}."};
inline constexpr Phrase<1> hint_closure{"Look again at the closure of {}."};
inline constexpr Phrase<0> hint_epsilon{"Look again at what an LR parser does with a rule whose right side is empty."};
inline constexpr Phrase<1> hint_copying{"Compare {} with your item sets, column by column."};
inline constexpr Phrase<1> hint_conflicts{
    "Look again at all the items of {}, and at what the question says of conflicts."};
inline constexpr Phrase<0> hint_rule_numbers{"Look again at the numbered rules of the exercise."};
inline constexpr Phrase<1> hint_follows_from{"These cells follow from a mistake in task {}."};

}  // namespace parsemark::lr_table
