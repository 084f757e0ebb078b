// Finds the tables whose columns are a grammar's symbols: LR tables, LL(1) tables, tables of transitions.
// A header is known by its symbols, never by its labels, so any language, corner text and column order will do.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

/// A table that was written transposed is given upright.
struct SymbolTable {
  struct Column {
    std::string label;
    std::optional<Symbol> symbol;  ///< Two columns may have the same.
    bool epsilon = false;
    Symbols sharing;  ///< Further terminals under the same label, as in "+, -". Each gets a copy of the column.
  };
  using Entry = Cell;
  struct Stray {
    std::string text;
    Place place;
  };
  struct Row {
    std::string label;
    Place place;
    std::vector<Entry> entries;  ///< One a column.
    bool ragged = false;         ///< Written with fewer cells than the header, or with empty ones to spare.
    const Block* block = nullptr;

    Place place_of(const Entry& entry) const { return entry.line == 0 ? place : block->place(entry); }
  };

  /// Those of symbols and of ε, and any other that holds what looks like entries.
  std::vector<Column> columns;
  std::vector<Row> rows;
  Place place;
  bool inferred = false;            ///< Its columns were guessed from the position of the text.
  bool numbered = false;            ///< Its rows had no labels, and were numbered from 0.
  std::vector<Stray> stray;         ///< What looks like an entry, but stands in no row.
  std::set<int> lines;              ///< The positions of its header and its rows.
  std::size_t strange_columns = 0;  ///< Headed by a name that is no symbol, whether or not they were kept.
};

struct TableQuery {
  /// How well a cell's text suits a column.
  enum class Fit { no_entry, elsewhere, here };

  SymbolSet columns;  ///< The symbols expected in the header; from Grammar::symbol_set.
  std::function<bool(std::string_view)> is_row_label;
  /// Called for every filled cell of every candidate, so it should be quick. The column may have no symbol.
  std::function<Fit(std::string_view, std::optional<Symbol>)> fit;
  /// The rows may have their labels in the last column, or none.
  bool labels_may_lack = false;
};

/// The rows of several cells, turned into columns.
Grid transposed(const Grid& grid);

/// In the order written. Of the ways to cut the same lines into columns, the one in which most entries fit is taken.
std::vector<SymbolTable> find_symbol_tables(std::span<const Block> blocks, const Lexicon& lexicon,
                                            const TableQuery& query);

/// Gives each column whose label is short for just one of the nonterminals without a column that symbol, and returns
/// their positions.
std::vector<std::size_t> name_abbreviated_columns(SymbolTable& table, const Grammar& grammar);

/// Where one column has an unknown label and one of the `expected` symbols has no column, gives the column that symbol
/// and returns its position. The caller should report the guess.
std::optional<std::size_t> guess_unknown_column(SymbolTable& table, const SymbolSet& expected);

}  // namespace parsemark
