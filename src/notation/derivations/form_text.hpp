// Sentential forms and the labels of a tree, in which a terminal may be written as its lexeme (x + 1 for id + num) or
// with it (NUM 7), a name may be in another case, and a symbol may carry a subscript (id1 + id2).
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "exercise/input.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

class FormReader {
 public:
  /// Knows the lexemes of this input.
  FormReader(const Lexicon& lexicon, const Input& input);
  /// For a sentence of the student's own: knows numbers and single letters, where a token class takes them.
  FormReader(const Lexicon& lexicon, const std::vector<TokenClass>& tokens);

  const Lexicon& lexicon() const { return lexicon_; }
  const Grammar& grammar() const { return lexicon_.grammar(); }

  /// Without any end marker at either end. Empty for blank text.
  std::optional<Symbols> form(std::string_view text) const;
  /// As `form`, for text in quotes, or with brackets that are no terminals and only group: a (b S a) b.
  std::optional<Symbols> grouped_form(std::string_view text) const;
  /// One symbol: also as `id: x`, `id "x"` or `<id, x>`.
  std::optional<Symbol> label(std::string_view text) const;
  bool is_nonterminal(std::string_view text) const;

 private:
  struct Lexeme {
    std::string text;
    Symbol terminal;
  };

  explicit FormReader(const Lexicon& lexicon);

  std::optional<Lexicon::Match> lexeme_at(std::string_view text) const;
  /// The word that starts the text, if it is a name in another case, or the start of just one nonterminal's.
  std::optional<Lexicon::Match> respelt_name(std::string_view text) const;
  /// The length of a lexeme that the exercise does not know, after its terminal: " 7", "(x)", ":x".
  std::size_t own_lexeme(std::string_view text, Symbol terminal) const;
  /// The length of the subscript, or of the lexeme in brackets, that the text starts with after this symbol.
  std::size_t ornament(std::string_view text, Symbol symbol) const;
  /// A nonterminal that is marked as the next to be replaced: [S], _S_.
  std::optional<Lexicon::Match> highlighted(std::string_view text) const;
  std::optional<Symbols> split_with_lexemes(std::string_view text) const;

  const Lexicon& lexicon_;
  /// By the name in lower case, without <>. Empty where two symbols share it.
  std::map<std::string, std::optional<Symbol>> names_;
  std::vector<Lexeme> lexemes_;  ///< Longest first.
  std::optional<Symbol> any_number_;
};

/// Whether the start rule as the exercise shows it ends in the end marker, so that forms and trees should show it too.
bool derives_end_marker(const Grammar& grammar);

}  // namespace parsemark
