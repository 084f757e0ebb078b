// The wording that all tasks about items share.
#pragma once

#include "base/message.hpp"

namespace parsemark::item_sets::phrases {

// Reasons
inline constexpr Phrase<2> closure_adds{"[{0}] has the dot before {1}, so the closure adds every rule of {1}."};
inline constexpr Phrase<0> empty_rule_item{"A rule with an empty right side has one item, which is already complete."};
inline constexpr Phrase<2> dot_moves{"Moving the dot over {} in [{}] gives this item."};
inline constexpr Phrase<0> set_starts_from{"The set starts from this item, and a closure keeps what it starts from."};
inline constexpr Phrase<1> nothing_predicts{"No item of the set has the dot before {0}, so no rule of {0} is added."};
inline constexpr Phrase<0> nothing_moves{"No move of the dot that leads to this set gives that item."};
inline constexpr Phrase<0> no_such_rule{"That is no rule of the grammar with one dot in it."};
inline constexpr Phrase<3> lookahead_from_first{"{} is a lookahead because it can start what follows {} in [{}]."};
inline constexpr Phrase<3> lookahead_passed_on{
    "{} is passed on from [{}], where what follows {} is nothing or can vanish."};
inline constexpr Phrase<2> lookahead_unfounded{"No item of the set lets {} come right after {}."};
inline constexpr Phrase<0> lookaheads_travel{"An item keeps its lookaheads when its dot moves."};
inline constexpr Phrase<0> lookaheads_merge{
    "An item keeps its lookaheads when its dot moves, and has those of every state that leads here."};
inline constexpr Phrase<0> lookaheads_are_terminals{"Only terminals and the end marker are lookaheads."};

// Hints
inline constexpr Phrase<0> hint_closure{"Go through the closure again, until a whole round adds nothing."};
inline constexpr Phrase<0> hint_kernel{"Look again at which items the set starts from."};
inline constexpr Phrase<0> hint_rule{"Compare this item with the grammar, and check where its dot stands."};
inline constexpr Phrase<0> hint_lookaheads{"Look again at where an item's lookaheads come from."};
inline constexpr Phrase<1> hint_earlier{"This comes from your answer to task {}. Look at that first."};

// Causes
inline constexpr Phrase<1> in_state{"state {}"};
inline constexpr Phrase<0> the_set{"the set"};
inline constexpr Phrase<1> closure_incomplete{"The closure of {} is incomplete."};
inline constexpr Phrase<1> empty_rule_missed{"The closure leaves out the item of {}."};
inline constexpr Phrase<2> kernel_lacks{"The kernel of {} lacks [{}]."};
inline constexpr Phrase<1> items_do_not_belong{"There are items in {} that do not belong there."};
inline constexpr Phrase<2> item_miswritten{"In {}, [{}] is written wrongly."};
inline constexpr Phrase<2> closure_lookaheads{"The lookaheads that the closure gives to the items of {} {}."};
inline constexpr Phrase<2> kernel_lookaheads{"The lookaheads in the kernel of {} {}."};
inline constexpr Phrase<1> lack{"lack {}"};
inline constexpr Phrase<1> have_too_many{"should not have {}"};
inline constexpr Phrase<0> not_terminals{"ε or a nonterminal"};
inline constexpr Phrase<0> no_lookaheads{"The items have no lookaheads: they are LR(0) items."};
inline constexpr Phrase<0> follow_as_lookaheads{
    "Each item has the FOLLOW set of its head for lookaheads, as SLR would. Lookaheads depend on the state."};
inline constexpr Phrase<1> own_first{"These lookaheads follow from your FIRST sets in task {}, which are wrong."};

// Doubts and notes
inline constexpr Phrase<1> unread_item{"Decide which item '{}' means: it could not be read in full."};
inline constexpr Phrase<1> unread_edge{"Decide whether '{}' gives a transition: it could not be read as one."};
inline constexpr Phrase<1> stray_items{"Decide which state the item '{}' belongs to: it was not marked."};
inline constexpr Phrase<1> redefined{"Decide which of the two different sets of items named {} counts."};
inline constexpr Phrase<1> guessed_cut{"Decide which state '{}' and its neighbours belong to: that was a guess."};
inline constexpr Phrase<1> ambiguous_dot{"Decide which full stop in '{}' is the dot."};
inline constexpr Phrase<1> abridged{"Decide whether '{}' may stand for the items that it does not write out."};
inline constexpr Phrase<0> from_parsing_table{
    "Decide whether the parsing table may stand for the transitions, which are given nowhere else."};
inline constexpr Phrase<1> repeated_item{"The item '{}' is listed twice in one set. It was counted once."};

// Questions
inline constexpr Phrase<0> how_to_write{"Write an item as A → x · y, with a full stop for the dot if you like."};
inline constexpr Phrase<0> how_to_write_lookaheads{
    "Write an item as A → x · y, a/b with its lookaheads after the comma, and a full stop for the dot if you like."};

}  // namespace parsemark::item_sets::phrases
