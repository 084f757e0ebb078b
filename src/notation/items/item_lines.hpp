// An answer's lines as tokens, with what only the whole answer can tell: which numbers and letters name states, and
// which lines are the grammar.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "notation/items/passages.hpp"
#include "notation/items/tokens.hpp"

namespace parsemark {

struct ItemLine : TokenLine {
  const Passage* passage = nullptr;
  bool prose = false;   ///< It is a sentence, in which items are more likely mentioned than listed.
  bool unread = false;  ///< It has something like an item or a lookahead that is none of its items.

  bool has_dotted_item() const { return std::ranges::any_of(items, &WrittenItem::dotted); }
};

/// The passage must outlive the line. A line that starts with a bar or an arrow goes on with `previous_head`.
ItemLine item_line(const Lexicon& lexicon, const Passage& passage, bool lookaheads,
                   std::optional<Symbol> previous_head = std::nullopt);
std::vector<ItemLine> item_lines(const Lexicon& lexicon, std::span<const Passage> passages, bool lookaheads);

/// Of the lines of one answer. A number that can only be a rule's or a list's is left out.
void settle_names(const Grammar& grammar, std::vector<ItemLine>& lines);

/// Whether items end in words or dots that stand for more: "A → a · B, plus the closure of I0", "A → a · B, …".
bool is_abridged(const ItemLine& line);

/// Whether the line is a row of a parser's run: it has several cells, and one is the rest of an input.
bool is_trace_row(const Grammar& grammar, const ItemLine& line);

/// An item of an answer.
struct ListedItem : WrittenItem {
  Place place;
  bool working = false;   ///< It stands inside CLOSURE( ), so writing it again is no repetition.
  bool supplied = false;  ///< Its lookaheads were rightly left out, and have been filled in.
};

/// Joins the items of one core, and takes A → ε for its only item. Returns those that were written twice.
std::vector<ListedItem> join_items(const Grammar& grammar, std::vector<ListedItem>& items);

}  // namespace parsemark
