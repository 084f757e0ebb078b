#pragma once

#include "base/message.hpp"

namespace parsemark::classify_task {

// The question
inline constexpr Phrase<1> ask_classes{"For each class, say whether the grammar is in it: {}. Write yes or no."};
inline constexpr Phrase<0> ask_no_guessing{"A wrong answer cancels a right one; a blank does not."};
inline constexpr Phrase<0> ask_no_precedence{"Leave precedence out of account."};

// Reading
inline constexpr Phrase<1> no_answer_found{"No verdict was found. Write a line for each class, such as '{}: yes'."};
inline constexpr Phrase<2> not_understood{"'{}' may answer for {}, but is no clear yes or no: decide what it says."};
inline constexpr Phrase<2> read_in_doubt{"What is said about {} was read as {}: decide whether that is meant."};
inline constexpr Phrase<1> contradiction{
    "The answer says both yes and no for {}, which earns nothing: decide whether one is meant."};
inline constexpr Phrase<0> taken_in_order{
    "The answers name no classes, and were taken in the order of the question: decide whether that is meant."};
inline constexpr Phrase<0> taken_as_correction{
    "This was taken to correct the answer above, for the classes that it names: decide whether it does."};
inline constexpr Phrase<3> implied{"{} is not answered, so it was taken from your {} for {}."};

// Reasons
inline constexpr Phrase<1> not_in_class{"The grammar is not {}."};
inline constexpr Phrase<0> ll1_clean{"No cell of the LL(1) table holds two rules."};
inline constexpr Phrase<2> no_conflicts{"The {} table, with its {}, has no conflict."};
inline constexpr Phrase<2> within_class{"The grammar is {0}, and every {0} grammar is {1}."};
inline constexpr Phrase<2> weaker_conflict{"{} has a conflict, which {} does not have."};
inline constexpr Phrase<0> by_follow{"It reduces only under FOLLOW of the rule's head."};
inline constexpr Phrase<0> by_lookaheads{"It reduces only under the terminals that can follow in that state."};
inline constexpr Phrase<0> by_splitting{"It keeps apart the states that LALR(1) merges."};
inline constexpr Phrase<0> same_for_all{"The same answer for every class earns marks only if it is right for all."};
inline constexpr Phrase<0> class_hint{"Build the table of this method, and look for a cell with two entries."};

}  // namespace parsemark::classify_task
