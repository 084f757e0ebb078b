// What an answer says about states, statement by statement, before names are resolved: "I1 = GOTO(I0, E) = {…}".
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "notation/action_text.hpp"
#include "notation/items/listing.hpp"

namespace parsemark {

/// A transition into the state that a statement is about.
struct Arrival {
  /// How far it can be trusted.
  enum class Evidence {
    stated,
    loose,   ///< It is taken only where the target's items bear it out.
    tabled,  ///< From a table, or a drawing without items: it fills in what was not said otherwise.
    parsed,  ///< From a parsing table: it is taken only where no transition at all was given.
  };

  std::string from;  ///< A state's name, or empty for `from_statement`.
  std::size_t from_statement = 0;
  std::optional<Symbol> symbol;  ///< Empty for ε.
  Evidence evidence = Evidence::stated;
  const Passage* passage = nullptr;  ///< Where it is `loose`.
  Place place;
  int origin = 0;         ///< The position of its table or drawing, which may belong to another answer.
  bool inferred = false;  ///< Its column was guessed.
};

/// Any of a name, items and arrivals, which all concern one state.
struct Statement {
  /// What comes before an item.
  enum class Gap { none, line, paragraph };

  std::string name;
  Place place;
  std::vector<ListedItem> items;
  std::vector<Gap> gaps;            ///< Beside `items`.
  std::vector<ListedItem> working;  ///< The items before the last equals sign.
  std::vector<Arrival> arrivals;
  std::vector<std::string> other_names;  ///< As in "= I3" or "merges I3 and I6".
  bool prose = false;
  /// For items with no name that words have parted from those before: the statement that they may belong to.
  std::optional<std::size_t> continues;
};

struct Statements {
  std::vector<Statement> all;
  std::vector<ListingDoubt> doubts;
};

/// A filled cell of a table that has a row for each state and a column for each symbol.
struct ActionCell {
  std::string state;
  std::optional<Symbol> symbol;  ///< Empty for ε.
  std::vector<WrittenAction> actions;
  Place place;
  int table = 0;  ///< The position of its header.
  bool inferred = false;
};

/// `lines` are those of the blocks.
std::vector<ActionCell> action_cells(const Lexicon& lexicon, std::span<const Block> blocks,
                                     std::span<const ItemLine> lines);

/// The transitions in such tables, by the position of their line.
using TabledTransitions = std::map<int, std::vector<Statement>>;

TabledTransitions tabled_transitions(const Lexicon& lexicon, std::span<const Block> blocks,
                                     std::span<const ItemLine> lines);

/// A statement for each node and each edge.
void add_graph_statements(const Lexicon& lexicon, const Block& block, bool lookaheads, Statements& statements);

/// The lines' names must be settled.
Statements statements_of(const Lexicon& lexicon, std::span<const ItemLine> lines, const TabledTransitions& tables,
                         bool lookaheads);

}  // namespace parsemark
