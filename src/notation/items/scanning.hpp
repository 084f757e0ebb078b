// Small steps through a line of text, shared by the readers of items.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "base/text.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

/// The first position from `at` on that holds no white space.
inline std::size_t past_spaces(std::string_view text, std::size_t at) {
  while (at < text.size() && is_space(text[at])) ++at;
  return at;
}

/// Whether the text has one of these characters at that position.
inline bool has_at(std::string_view text, std::size_t at, std::string_view characters) {
  return at < text.size() && characters.find(text[at]) != std::string_view::npos;
}

/// The ASCII letters, digits and underscores from `at` on.
inline std::string_view word_at(std::string_view text, std::size_t at) {
  constexpr std::size_t longest_word = 100;
  std::size_t end = at;
  while (end < std::min(text.size(), at + longest_word) && (is_alphanumeric(text[end]) || text[end] == '_')) ++end;
  return text.substr(at, end - at);
}

/// Whether the byte starts a Chinese or Korean character, in scripts that put no space around a name.
inline bool is_eastern(char lead) {
  return static_cast<unsigned char>(lead) >= 0xE4 && static_cast<unsigned char>(lead) <= 0xED;
}

/// The bracket that closes this one, or 0.
inline char closer_of(char opener) {
  const std::size_t pair = std::string_view("([{<").find(opener);
  return pair == std::string_view::npos ? '\0' : ")]}>"[pair];
}

/// The longest symbol that starts the text.
inline std::optional<Lexicon::Match> longest_symbol(const Lexicon& lexicon, std::string_view text) {
  std::optional<Lexicon::Match> best;
  for (const Lexicon::Match& match : lexicon.prefixes(text)) {
    const bool spaced_out = match.doubt > 0 && contains(text.substr(0, match.length), " ") && !has_at(text, 0, "'\"`");
    if (!spaced_out && (!best || match.length > best->length)) best = match;
  }
  // A name in mixed case, as "Id" for id, is known only as a whole word.
  const std::string_view word = word_at(text, 0);
  if (word.size() < 2 || (best && best->length >= word.size())) return best;
  const auto whole = lexicon.symbol(word);
  return whole ? Lexicon::Match{*whole, word.size(), 4} : best;
}

}  // namespace parsemark
