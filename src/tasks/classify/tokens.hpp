// An excerpt as sentences of words, marks and the names of classes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "document/document.hpp"
#include "notation/words.hpp"
#include "tasks/classify/classes.hpp"

namespace parsemark::classify_task {

struct Token {
  enum class Kind { mark, word, name, class_name };  ///< A name has digits or is one capital: 3, I0, G.

  Kind kind = Kind::mark;
  std::string_view text;  ///< A tab is a bar.
  Meanings meanings;
  std::optional<GrammarClass> names;   ///< One of the five, which LL(2) is not.
  std::optional<GrammarClass> covers;  ///< The widest of the five within it.
  const Line* line = nullptr;

  bool is(std::string_view marks) const { return kind == Kind::mark && is_listed(text, marks); }
  bool says(Meanings any) const { return meanings.has(any); }
  bool is_class() const { return kind == Kind::class_name; }
  bool is_word() const { return kind == Kind::word; }
};

using Tokens = std::span<const Token>;

/// A sentence, which may go on over several lines, or a row of a table.
struct Sentence {
  std::vector<Token> tokens;  ///< Not empty. They point into the block.
  const Block* block = nullptr;
  bool is_row = false;
  bool is_numbered = false;  ///< A number or a letter stood before it, as in "b)".

  const Line& line() const { return *tokens.front().line; }
};

std::vector<Sentence> sentences_of(const Block& block);

}  // namespace parsemark::classify_task
