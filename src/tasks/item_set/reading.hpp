// What the tasks about items make of a listing before it is marked.
#pragma once

#include <set>

#include "notation/items/listing.hpp"
#include "tasks/candidate.hpp"

namespace parsemark::item_sets {

/// Those from the position `first` on.
UsedLines used_lines(const std::set<int>& positions, int first = 0);

/// Candidate::fit, from how many of the items are the grammar's and whether they have lookaheads where those are due.
double fit_of(const Grammar& grammar, const ItemListing& listing, bool lookaheads);

/// The keys of the states that lack something. What could not be read matters only if it concerns one of them.
struct Gaps {
  std::set<std::string> loose_ends;  ///< At either end of a missing transition.
  std::set<std::string> short_sets;  ///< With an item missing.
};

void add_doubts(TaskResult& result, std::span<const ListingDoubt> doubts, const Gaps& gaps = {});

}  // namespace parsemark::item_sets
