#pragma once

#include <array>

#include "base/message.hpp"

namespace parsemark::ll1_task {

// The question
inline constexpr Phrase<0> ask_table{
    "Give the LL(1) table, with a row for each nonterminal. Write a rule or its number in each cell that has one, and "
    "leave error cells empty."};
/// By ConflictPolicy.
inline constexpr std::array<Phrase<0>, 3> ask_conflicts{"In a conflict, write all of the rules, with / between them.",
                                                        "Settle a conflict for the earlier rule.",
                                                        "In a conflict, any of the rules will do."};

// Reading
inline constexpr Phrase<1> no_table_found{
    "No LL(1) table was found. It needs a header row with the terminals ({}), and below it a row for each "
    "nonterminal."};
inline constexpr Phrase<2> column_guessed{
    "The column headed '{}' was taken for {}, the one terminal without a column: decide whether it is."};
inline constexpr Phrase<1> column_unknown{
    "The column headed '{}' is no terminal, and was not marked: decide what it stands for."};
inline constexpr Phrase<1> column_repeated{
    "Two columns are headed {}, and were read together: decide whether one is another terminal's."};
inline constexpr Phrase<2> row_relabelled{
    "The row labelled '{}' holds only rules of {}, and was taken for its row: decide whether it is."};
inline constexpr Phrase<1> row_unknown{
    "The row label '{}' is no nonterminal, and the row was not marked: decide whose it is."};
inline constexpr Phrase<0> spacing_unclear{
    "The spacing leaves the columns unclear: decide whether each entry was read in the right one."};
inline constexpr Phrase<1> entry_outside{"'{}' is in no cell of the table: decide whether it is an entry."};
inline constexpr Phrase<1> row_ragged{
    "Row {} has more or fewer cells than the header: decide whether only a separator is amiss."};
inline constexpr Phrase<0> own_rule_list{"Rule numbers were read by the list of rules here."};

// Reasons
inline constexpr Phrase<2> predicted_by_terminal{"{} belongs under {}, with which its right side begins."};
inline constexpr Phrase<3> predicted_by_first{"{0} belongs under {1}, which is in FIRST({2})."};
inline constexpr Phrase<3> predicted_by_follow{"{0} belongs under {1}: it derives ε, and {1} is in FOLLOW({2})."};
inline constexpr Phrase<3> not_in_first{"{} does not belong under {}: its right side can begin only with {}."};
inline constexpr Phrase<4> not_in_follow{
    "{0} does not belong under {1}: its right side does not begin with {1}, and FOLLOW({2}) is {3}."};
inline constexpr Phrase<1> predicts_nothing{"{} belongs in no cell: its right side derives no string of terminals."};
inline constexpr Phrase<2> other_head{"{} is no rule of {}, so it cannot stand in this row."};
inline constexpr Phrase<0> no_such_rule{"The grammar has no such rule."};
inline constexpr Phrase<1> earlier_rule_wins{"This cell has a conflict, which is settled for the earlier rule, {}."};
inline constexpr Phrase<0> epsilon_no_column{
    "ε is never the next token, so it has no column. A rule that derives ε stands under FOLLOW of its head."};
inline constexpr Phrase<0> how_to_write{"Write a rule of the grammar, its right side or its number."};
inline constexpr Phrase<3> conflict_in_cell{"M[{}, {}] holds {}."};
inline constexpr Phrase<1> left_recursive{"The rule {} is left-recursive."};
inline constexpr Phrase<1> conflict_reached{"The parser must choose at the dot in: {}"};
inline constexpr Phrase<1> more_conflicts{"Further cells with conflicts: {}."};

// Causes
inline constexpr Phrase<1> lacks_members{"lacks {}"};
inline constexpr Phrase<1> holds_members{"wrongly holds {}"};
inline constexpr Phrase<2> implied_set{"Going by your table, {} {}."};
inline constexpr Phrase<3> earlier_set{"In task {}, your {} {}. These cells follow from that."};
inline constexpr Phrase<3> earlier_nullable{"In task {}, you took {} {} derive ε. These cells follow from that."};
inline constexpr Phrase<1> vanishing_missed{"{} can derive ε, so what comes after it in a rule can come first too."};
inline constexpr Phrase<1> epsilon_rule_missed{
    "What derives ε belongs under FOLLOW of its head. That was left out for {}."};
inline constexpr Phrase<0> epsilon_as_column{"ε was given a column, but it is the empty string and no token."};
inline constexpr Phrase<1> conflict_hidden{"The conflict in {} is settled without a word."};
inline constexpr Phrase<1> conflict_not_settled{"The conflict in {} is not settled for the earlier rule."};
inline constexpr Phrase<3> numbers_off{"Your rule numbers are all one too {}: here rule {} is {}."};
inline constexpr Phrase<2> row_slid{"The entries of row {} stand one column too far {}."};
inline constexpr Phrase<2> entry_slid{"The entry in {} belongs in {}."};
inline constexpr Phrase<2> entries_swapped{"The entries in {} and {} are swapped."};
inline constexpr Phrase<1> cell_left_empty{"There is no entry in {}."};
inline constexpr Phrase<1> cell_wrong{"There is a wrong entry in {}."};

// Witnesses
inline constexpr Phrase<0> empty_input{"the empty input"};
inline constexpr Phrase<2> sentence_rejected{"Your table rejects {}, a sentence of the grammar; it goes wrong at {}."};
inline constexpr Phrase<2> sentence_loops{
    "Your table never finishes on {}, a sentence of the grammar; it goes wrong at {}."};
inline constexpr Phrase<2> parse_lost{"Your table misses one of the parses of {}; they part at {}."};
inline constexpr Phrase<0> only_delays_errors{
    "This changes the parse of no sentence: it only puts off finding an error."};
inline constexpr Phrase<0> false_conflict{"It gives the parser a choice that the grammar does not."};

// Hints
inline constexpr Phrase<0> cell_hint{"Look again at the terminals that predict each rule of this nonterminal."};
inline constexpr Phrase<1> set_hint{"Look again at {}."};
inline constexpr Phrase<0> epsilon_hint{"Look again at what a predictive parser does with symbols that derive ε."};
inline constexpr Phrase<0> conflict_hint{
    "Look again at every rule of the row, and at what the question says of conflicts."};
inline constexpr Phrase<0> numbers_hint{"Check how the exercise numbers its rules."};
inline constexpr Phrase<0> copying_hint{"Compare the table with your sets, column by column."};
inline constexpr Phrase<1> earlier_hint{"This follows from a mistake in task {}."};

}  // namespace parsemark::ll1_task
