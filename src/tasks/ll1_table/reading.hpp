// An answer to the table that it gives.
#pragma once

#include <map>
#include <set>

#include "notation/prediction_text.hpp"
#include "notation/rule_numbering.hpp"
#include "tasks/task.hpp"

namespace parsemark::ll1_task {

using Position = Ll1Table::Position;

/// Stands for a column headed ε.
inline Symbol epsilon_column(const Grammar& grammar) {
  return id_at<Symbol>(grammar.symbols().size());
}

/// What a cell holds once its numbers are looked up.
struct Contents {
  std::vector<RuleId> rules;  ///< In order, each once.
  bool foreign = false;       ///< Also a production or number that the grammar does not have.
  bool unread = false;

  bool only_rules() const { return !foreign && !unread; }
  bool empty() const { return rules.empty() && only_rules(); }
};

struct WrittenCell {
  std::string text;
  Place place;
  WrittenPredictions predictions;

  /// With `offset` added to each rule number.
  Contents contents(const RuleNumbering& numbering, int offset = 0) const;
};

struct WrittenTable {
  RuleNumbering numbering;
  Place place;
  Symbols rows;                           ///< In the student's order.
  Symbols columns;                        ///< Likewise.
  std::map<Position, WrittenCell> cells;  ///< Also those that are written empty, for their place.
  std::map<Symbol, Place> row_places;
  std::set<Symbol> ragged_rows;  ///< Written with more or fewer cells than the header.
};

/// A WrittenTable for each whole table. Of the ways to cut the same text into columns, the one that agrees best with
/// the `reference` is taken.
std::vector<Candidate> read_tables(const Lexicon& lexicon, const Ll1Table& reference, const Excerpt& excerpt);

/// The table that a parser can run: each cell's rules that belong to its row.
Ll1Table as_parser_table(const Grammar& grammar, const WrittenTable& table, int offset = 0);

}  // namespace parsemark::ll1_task
