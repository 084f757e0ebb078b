// A line about item sets, cut into items, states' names, symbols, arrows and words.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "notation/items/item_text.hpp"
#include "notation/words.hpp"

namespace parsemark {

struct ItemToken {
  enum class Kind {
    item,
    name,    ///< I4, <X4>, State 4, 状态4
    number,  ///< May be a state's name, or a rule's number.
    source,  ///< goto(I0, E), (l0: S), or goto(E), which has no `state`
    arrow,   ///< With a label, as in --E-->, it has a symbol.
    word,
    mark,
    gap,  ///< A tab, or several spaces.
  };

  Kind kind = Kind::mark;
  std::string_view text;
  std::string_view state;  ///< The name as written, without a word such as "state" before it.
  /// Of a source or an arrow; otherwise what the text is, if the grammar has it.
  std::optional<Symbol> symbol;
  bool epsilon = false;  ///< In the place of `symbol`.
  bool action = false;   ///< Of a source: it is a cell of ACTION.
  bool spaced = false;   ///< White space, or the start of the line, comes before it.
  std::size_t item = 0;  ///< Its position in TokenLine::items.

  bool is(char mark) const { return kind == Kind::mark && text.size() == 1 && text[0] == mark; }
  bool is_state() const { return kind == Kind::name || kind == Kind::number; }
  /// Whether it is a word with one of the meanings. A symbol of one letter has none.
  bool says(Meanings any) const;
  /// Whether it is a word in a list of lower-case abbreviations, such as "sr rr".
  bool is_word(std::string_view list) const { return kind == Kind::word && is_listed(lower(text), list); }
};

/// Its tokens point into the text that it was made from.
struct TokenLine {
  std::vector<ItemToken> tokens;
  std::vector<WrittenItem> items;
};

/// `lookaheads` says that items should have them, and so that "I3,6" may be one merged state.
TokenLine cut_into_tokens(const Lexicon& lexicon, std::string_view line, bool lookaheads,
                          std::optional<Symbol> previous_head = std::nullopt);

}  // namespace parsemark
