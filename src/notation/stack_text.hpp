// A parser's stack, or its remaining input, as a student writes it: $ E + T, 0 1 6 9, $0E1+6, 0/$S 1/a, [0, id, 5].
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exercise/input.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

/// How one column of a trace is written. One cell cannot settle this, so the caller tries each on the whole column.
struct StackStyle {
  enum class Holds {
    tokens,  ///< Input: a lexeme wins over a nonterminal of the same name.
    symbols,
    states,
    both,
    alternatives,  ///< Terminals, and nonterminals with an index: S1 a S2.
  };

  Holds holds = Holds::symbols;
  bool top_left = false;
  bool wrapped = false;    ///< In brackets, as a whole or entry by entry.
  bool separated = false;  ///< Commas separate the symbols, although the comma is a symbol too.
  bool glued = false;      ///< State numbers are run together: 01610.
  bool lettered = false;   ///< States may be named by letters.
  std::string prefix;      ///< What may stand before a state's number: I, s, q.
};

/// Bottom first. A bottom marker is the end marker.
struct WrittenStack {
  Symbols symbols;
  std::vector<std::string> states;  ///< By state_key; or each nonterminal's index, which may be empty.
};

/// What tells state numbers apart where they are run together.
struct GluedStates {
  std::vector<std::string> above;                   ///< Those of the row above, of which all but the top few remain.
  std::size_t limit = 0;                            ///< The number of states.
  std::function<bool(const std::string&)> is_name;  ///< Whether an earlier row has this one. May be empty.
};

class StackReader {
 public:
  /// A stack may hold the input's lexemes in place of their terminals.
  StackReader(const Lexicon& lexicon, const Input& input);

  const Lexicon& lexicon() const { return lexicon_; }
  /// Nothing, or a word or mark for nothing.
  bool is_blank(std::string_view text) const;
  /// Linear in the text.
  std::optional<WrittenStack> read(std::string_view text, const StackStyle& style, const GluedStates& known = {}) const;
  /// Every symbol that the text can start with, by name, lexeme or abbreviation.
  std::vector<Lexicon::Match> prefixes(std::string_view text) const;
  /// Whether some symbol is written as a number, so that a digit need not be part of a state's name.
  bool has_numeral() const { return has_numeral_; }

 private:
  struct Alias {
    std::string text;
    Symbol symbol;
    int doubt;
  };

  const Lexicon& lexicon_;
  std::vector<Alias> aliases_;  ///< Sorted by text.
  bool has_numeral_ = false;
};

/// Whether the text stands between a pair of brackets or quotes.
bool is_wrapped(std::string_view text);

}  // namespace parsemark
