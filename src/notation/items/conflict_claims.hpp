// The conflicts that an answer says there are: "State 2: shift/reduce on * between [E → T ·] and [T → T · * F]".
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lr/automaton.hpp"
#include "notation/items/conflict_words.hpp"
#include "notation/items/listing.hpp"
#include "notation/rule_numbering.hpp"

namespace parsemark {

/// One cell of the table. Any part may have been left out.
struct ConflictClaim {
  std::string state;
  std::optional<Symbol> symbol;
  ConflictTypes types;
  std::vector<Item> items;           ///< Sorted. A rule to reduce by stands for its complete item.
  std::vector<std::string> foreign;  ///< Items of rules that the grammar lacks.
  Place place;
  bool guessed = false;      ///< The symbol was picked out of a sentence.
  bool shifts = false;       ///< It spells out the shift, as in "s6/r5", which stands for the item that shifts.
  std::vector<Item> listed;  ///< Sorted. The items of its state, where they are listed elsewhere.
};

/// One answer: claims, or that there are no conflicts.
struct ConflictClaims {
  /// Surest first.
  enum class Basis {
    stated,
    implied,  ///< A table shows them, or they are said of another method.
    hinted,   ///< Nothing says that the states or symbols are those of conflicts, or nothing says where those are.
  };

  std::vector<ConflictClaim> claims;
  std::optional<Place> denial;  ///< Where the answer says that there are no conflicts at all.
  std::vector<ListingDoubt> doubts;
  std::set<int> lines;  ///< The positions of those that it was read from.
  Basis basis = Basis::stated;
};

inline constexpr std::size_t most_conflict_claims = 2'000;

using NumberingAt = std::function<RuleNumbering(const Place&)>;

/// Each answer, in the order written. Stops soon after most_conflict_claims.
std::vector<ConflictClaims> read_conflict_claims(const Lexicon& lexicon, std::span<const Block> blocks,
                                                 const NumberingAt& numbering_at, Method method);

}  // namespace parsemark
