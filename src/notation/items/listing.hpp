// A collection of item sets and its transitions, as a student lists or draws it.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "notation/items/item_lines.hpp"

namespace parsemark {

struct ListedEdge {
  std::optional<Symbol> symbol;  ///< Empty for ε.
  std::size_t target = 0;        ///< Its position in ItemListing::states.
  Place place;
};

struct ListedState {
  std::string name;  ///< As written; a state without one is given a free number.
  Place place;
  std::vector<ListedItem> items;  ///< No core twice. None for a state that is only pointed to.
  std::vector<ListedEdge> edges;
  bool unnamed = false;
  bool carried = false;  ///< It was not written here, but is taken over from an earlier answer.
};

/// Something about the reading that a marker should hear of.
struct ListingDoubt {
  enum class Kind {
    unread_item,
    unread_edge,  ///< A line that may be a transition.
    stray_items,  ///< They belong to no state.
    redefined,    ///< One name has two sets of items.
    guessed_cut,  ///< Where a state or a column ends was a guess.
    ambiguous_dot,
    repeated_item,
    abridged,            ///< Words stand for some of a state's items.
    from_parsing_table,  ///< The transitions are those of a parsing table.
  };

  Kind kind;
  std::string text;
  Place place;
  std::vector<std::string>
      states;  ///< Of an unread transition or an abridged state: the keys of those that it may concern.
};

struct ItemListing {
  std::vector<ListedState> states;
  std::vector<ListingDoubt> doubts;
  std::set<int> lines;  ///< The positions of those that it was read from.
  /// Where it builds on an earlier collection, as LALR's does on LR(1)'s: the position at which its own part starts.
  int own_part = 0;
  bool mentioned = false;  ///< Its items stand only in sentences.

  std::size_t item_count() const;
  /// Whether most of its items have lookaheads, or most of the complete ones.
  bool has_lookaheads(const Grammar& grammar) const;
  bool has_start_item() const;
  /// The share of its items that are the grammar's. A line that could not be read counts as one that is not.
  double known_share() const;
};

struct ListingOptions {
  bool lookaheads = false;
  bool merges = false;  ///< LR(1) states may be listed and then merged.
  bool transitions = true;
  int first_state = 0;
};

/// Each collection, in the order written.
std::vector<ItemListing> read_item_listings(const Lexicon& lexicon, std::span<const Block> blocks,
                                            ListingOptions options);

/// Each set of items that the text arrives at, past any working such as "CLOSURE({…}) =", as a listing of one state.
/// `given` are the question's items, and `premises` those that the working may start from but the result lacks.
std::vector<ItemListing> read_item_sets(const Lexicon& lexicon, std::span<const Block> blocks, bool lookaheads,
                                        std::span<const Item> given, std::span<const Item> premises);

/// Whether the item has the dot past a symbol, or is of the start rule.
inline bool is_kernel_item(const WrittenItem& item) {
  return item.core && item.dotted && (item.core->dot > 0 || item.core->rule == start_rule);
}

/// The symbol that the dot has just passed, which every transition into the item's state is on.
inline std::optional<Symbol> symbol_before_dot(const Grammar& grammar, const WrittenItem& item) {
  if (item.past_end) return grammar.end();
  if (!item.core || item.core->dot == 0) return std::nullopt;
  return grammar.rule(item.core->rule).body[item.core->dot - 1];
}

}  // namespace parsemark
