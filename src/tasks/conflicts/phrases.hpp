#pragma once

#include "base/message.hpp"

namespace parsemark::conflicts_task::phrases {

// The question
inline constexpr Phrase<1> ask{"List every conflict of the {} table, one a line."};
inline constexpr Phrase<0> after_precedence{"Leave out those that precedence settles."};
inline constexpr Phrase<0> how_to_write{
    "Give its state under any name, its type (shift/reduce or reduce/reduce), its symbol and the items that collide. "
    "If there is no conflict, write 'none'."};
inline constexpr Phrase<0> none{"none"};
inline constexpr Phrase<2> line{"State {}: {}"};
inline constexpr Phrase<1> unnamed{"conflict {}"};
inline constexpr Phrase<1> typed{"{} conflict"};
inline constexpr Phrase<0> untyped{"conflict"};
inline constexpr Phrase<1> on_symbol{" on {}"};
inline constexpr Phrase<1> between{" between {}"};
inline constexpr Phrase<0> a_shift{"a shift"};
inline constexpr Phrase<0> nothing_found{
    "No conflict was found in the answer. Write each as 'State 4: shift/reduce on x between [A → y ·] and "
    "[B → y · x]', or write 'none'."};
inline constexpr Phrase<1> too_many{"The answer lists more than {} conflicts, which is the most that can be marked."};

// Doubts
inline constexpr Phrase<0> contradiction{
    "Decide whether the conflicts that are described count, since the answer also says that there are none."};
inline constexpr Phrase<0> only_hinted{"Decide which conflict this means, if any: it gives only a part of one."};
inline constexpr Phrase<1> symbol_guessed{
    "Decide whether the symbol {}, which was picked out of a sentence, is meant."};

// Reasons
inline constexpr Phrase<2> shifts{"[{}] shifts {}."};
inline constexpr Phrase<2> accepts{"[{}] accepts on {}."};
inline constexpr Phrase<1> reduces_always{"[{}] reduces whatever comes next."};
inline constexpr Phrase<3> reduces_on_follow{"[{}] reduces on {}, which is in FOLLOW({})."};
inline constexpr Phrase<2> reduces_on_lookahead{"[{}] reduces on its lookahead {}."};
inline constexpr Phrase<1> met_in{"The parser meets it at the dot in: {}"};
inline constexpr Phrase<1> no_such_conflict{"The {} table has no such cell with two actions."};
inline constexpr Phrase<0> listed_twice{"You have listed this conflict already, under another state's name."};

// Hints
inline constexpr Phrase<0> hint_missing{"In each state with a complete item, compare the symbols of all its actions."};
inline constexpr Phrase<0> hint_extra{"Look again at the symbols on which this method reduces."};
inline constexpr Phrase<0> hint_parts{"Check the symbol, the type and the items of this conflict."};

// Causes
inline constexpr Phrase<1> reduction_overlooked{"A conflict with the reduction by {} is overlooked."};
inline constexpr Phrase<2> of_weaker_method{"These are conflicts of the {} table. {} reduces on fewer symbols."};
inline constexpr Phrase<0> not_a_conflict{"A cell is listed that has no conflict."};
inline constexpr Phrase<1> parts_wrong{"A conflict is found, but without the right {}."};
inline constexpr Phrase<1> own_follow{"This follows from your FOLLOW sets in task {}, which are wrong."};
inline constexpr Phrase<1> own_items{"This follows from your item sets in task {}, which are wrong."};

}  // namespace parsemark::conflicts_task::phrases
