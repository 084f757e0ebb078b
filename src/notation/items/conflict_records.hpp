// An answer about conflicts as records of four fields, which may come in any order and over any number of lines.
#pragma once

#include <set>

#include "notation/items/conflict_claims.hpp"

namespace parsemark {

struct ConflictRecord {
  enum class Field { state, symbol, type, items };

  std::vector<Field> order;   ///< The fields that it has, as they came.
  std::size_t inherited = 0;  ///< How many of them are the previous record's.
  std::vector<std::string> states;
  std::set<Symbol> symbols;
  std::set<Symbol> mentioned;  ///< Terminals in a sentence, which may be no more than words.
  std::set<Symbol> shifted;    ///< Those that its state is said to have a transition on.
  ConflictTypes types;
  std::set<Item> items;
  std::vector<std::string> foreign;
  std::size_t shifts = 0;  ///< Actions spelled out, from which the type follows.
  std::size_t reductions = 0;
  bool names_shift = false;  ///< With its target.
  bool says_conflict = false;
  bool denied = false;
  Place place;
  std::set<int> lines;
  std::size_t section = 0;       ///< How many lines of other words have come before it.
  std::optional<Method> method;  ///< The one that the text was speaking of.
};

struct ConflictRecords {
  struct Denial {
    Place place;
    std::optional<Method> method;
  };

  std::vector<ConflictRecord> all;
  std::vector<Denial> denials;
  std::vector<ListingDoubt> doubts;
};

/// A field that comes again starts a new record, which inherits the fields that came before it: under one state there
/// may be several symbols, and under one type several states.
ConflictRecords read_conflict_records(const Grammar& grammar, std::span<const ItemLine> lines,
                                      const NumberingAt& numbering_at, Method asked);

}  // namespace parsemark
