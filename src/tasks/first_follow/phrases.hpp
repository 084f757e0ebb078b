#pragma once

#include "base/message.hpp"

namespace parsemark::first_follow_task {

// The question
inline constexpr Phrase<1> ask_sets{"Give {} for each nonterminal, as a table or as lines."};
inline constexpr Phrase<0> ask_nullable{"Under NULLABLE, write yes or no."};
inline constexpr Phrase<0> ask_epsilon{"FIRST holds ε where the nonterminal derives the empty string."};
inline constexpr Phrase<0> ask_no_epsilon{"Leave ε out of FIRST."};
inline constexpr Phrase<1> ask_end{"Write {} for the end of the input."};
inline constexpr Phrase<0> unreachable_remark{
    "Rules that the start symbol never reaches add to these FOLLOW sets. The sets without them are right too."};

// Reading
inline constexpr Phrase<0> no_sets_found{
    "No sets were found. Write a line for each, such as FIRST(A) = {{ a, b }}, or a table with a row for each "
    "nonterminal."};
inline constexpr Phrase<1> not_understood{
    "'{}' was not understood: decide whether it holds a set that is counted as left out."};
inline constexpr Phrase<1> goes_on{"The text after {} was not read: decide whether it adds to the set."};
inline constexpr Phrase<0> column_guessed{
    "Nothing says which sets these are: decide whether they were told rightly from their members."};
inline constexpr Phrase<2> name_guessed{
    "A set given for '{}' was taken for that of {}, which has no other: decide whether it is."};
inline constexpr Phrase<2> set_guessed{
    "The members of {} are not clearly set apart in '{}': decide whether they were read rightly."};
inline constexpr Phrase<1> comma_in_doubt{"A comma in {} may be a member or a separator: decide which."};
inline constexpr Phrase<1> end_or_epsilon{
    "A mark in {} was read as the end marker: decide whether it means something else."};
inline constexpr Phrase<1> stated_twice{"{} is given more than once, in ways that disagree: decide which is meant."};

// Reasons
inline constexpr Phrase<1> when_vanishing{" when {} derives ε"};
inline constexpr Phrase<3> begins_with_terminal{"The right side of {} begins with {}{}."};
inline constexpr Phrase<4> begins_with_nonterminal{
    "The right side of {0} begins with {1}{2}, so FIRST({3}) takes the terminals of FIRST({1})."};
inline constexpr Phrase<4> terminal_follows{"In {}, {} comes right after {}{}."};
inline constexpr Phrase<4> nonterminal_follows{
    "In {0}, {1} comes right after {2}{3}, so FOLLOW({2}) takes the terminals of FIRST({1})."};
inline constexpr Phrase<4> ends_rule{"In {0}, {1} comes last{2}, so FOLLOW({1}) takes all of FOLLOW({3})."};
inline constexpr Phrase<2> end_follows_start{"{} is the start symbol, so {} follows it."};
inline constexpr Phrase<1> and_so_on{"So it goes on, as far as {}."};
inline constexpr Phrase<1> only_from{"its members come only from {}"};
inline constexpr Phrase<0> no_sources{"no rule gives it a member"};
inline constexpr Phrase<3> never_first{"Nothing that {} derives begins with {}: {}."};
inline constexpr Phrase<3> never_follows{"{1} never comes right after {0}: {2}."};
inline constexpr Phrase<1> only_terminals{"{} is a nonterminal, and these sets hold terminals."};
inline constexpr Phrase<1> nullable_directly{"{0} derives ε by the rule {0} → ε."};
inline constexpr Phrase<2> nullable_through{"{} derives ε by {}, in which every symbol derives ε."};
inline constexpr Phrase<1> not_nullable{"{} does not derive ε: each of its rules has a symbol that cannot vanish."};
inline constexpr Phrase<0> epsilon_never_follows{
    "ε is never in a FOLLOW set. Where all that follows in a rule can vanish, FOLLOW of the rule's head takes its "
    "place."};
inline constexpr Phrase<0> epsilon_left_out{"In this exercise FIRST holds terminals only, and leaves ε out."};
inline constexpr Phrase<1> no_such_symbols{"The grammar has no symbol, and the answer no set, called {}."};
inline constexpr Phrase<1> follows_from{"This follows from your mistake in {}."};
inline constexpr Phrase<2> partly_follows_from{"The error about {} follows from your mistake in {}."};

// Causes
inline constexpr Phrase<2> set_lacks{"{} lacks {}."};
inline constexpr Phrase<2> set_has_surplus{"{} should not hold {}."};
inline constexpr Phrase<1> nullable_missed{"{} derives ε, which was missed."};
inline constexpr Phrase<1> nullable_claimed{"{} was taken to derive ε, but does not."};
inline constexpr Phrase<1> epsilon_in_follow{"ε was put into {}, but it is no terminal and never follows anything."};
inline constexpr Phrase<1> in_earlier_task{"That mistake was made in task {}."};

// Hints
inline constexpr Phrase<0> nullable_hint{"Look again at when a nonterminal derives the empty string."};
inline constexpr Phrase<0> first_hint{
    "Look again at how FIRST is built from each right side, and at what happens when a symbol can vanish."};
inline constexpr Phrase<0> follow_hint{
    "Look again at each place where the nonterminal stands in a right side, and at what can come after it."};
inline constexpr Phrase<0> members_hint{"Look again at what kind of thing these sets can hold."};
inline constexpr Phrase<1> look_at_set{"The mistake starts in {}."};

}  // namespace parsemark::first_follow_task
