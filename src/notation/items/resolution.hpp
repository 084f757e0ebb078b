// Statements to states: which of them are about the same state, and which only mention items.
#pragma once

#include "notation/items/statements.hpp"

namespace parsemark {

/// The lookaheads of each core.
using Contents = std::map<Item, SymbolSet>;
Contents contents_of(const std::vector<ListedItem>& items, bool kernel_only = false);

/// The cores of its kernel, sorted.
std::vector<Item> kernel_of(const ListedState& state);

/// Of the rules that the exercise writes.
std::size_t count_of_items(const Grammar& grammar);

/// Puts each statement's items in their final form: working dropped, a listing without names cut into its states,
/// and items that words had parted from their state put back.
void tidy_statements(const Grammar& grammar, Statements& statements);

/// The items after the last equals sign, with the working where they only add to it.
void take_result(const Grammar& grammar, Statement& statement);

/// Joins the items of each core, and records what a marker should hear of them.
void join_and_report(const Grammar& grammar, std::vector<ListedItem>& items, std::vector<ListingDoubt>& doubts);

/// The statements must be tidy.
ItemListing resolve_statements(const Grammar& grammar, Statements statements, ListingOptions options);

}  // namespace parsemark
