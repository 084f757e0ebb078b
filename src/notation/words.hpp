// What words mean, in every language of notation/languages at once and in either case. en.txt explains the meanings.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string_view>

#include "base/embedded_file.hpp"
#include "base/listed.hpp"

namespace parsemark {

inline constexpr auto meaning_names = std::to_array<std::string_view>(
    {"shift",  "reduce",   "goto",      "accept",     "done",      "error",   "recover",   "push",      "pop",
     "expand", "match",    "insuccess", "back",       "retry",     "action",  "end",       "rule",      "state",
     "step",   "first",    "follow",    "nullable",   "other_set", "set",     "empty",     "nothing",   "epsilon",
     "symbol", "leads",    "on",        "at",         "from",      "by",      "closure",   "lookahead", "conflict",
     "free",   "leftmost", "rightmost", "derivation", "yes",       "no",      "not",       "without",   "is",
     "and",    "or",       "of",        "but",        "so",        "because", "also",      "only",      "maybe",
     "if",     "every",    "other",     "it",         "filler",    "grammar", "ambiguous", "part",      "fit",
     "after",  "ask",      "answer",    "these",      "changed",   "caption"});

/// Some of the meanings, written as their names: "shift", or "shift goto" for either. A wrong name does not compile.
class Meanings {
 public:
  constexpr Meanings() = default;
  consteval Meanings(const char* names) {  // NOLINT(google-explicit-constructor)
    for (std::string_view rest = names; !rest.empty();) {
      const std::string_view name = rest.substr(0, rest.find(' '));
      *this |= named(name);
      rest.remove_prefix(name.size() + (name.size() < rest.size() ? 1 : 0));
    }
  }

  static constexpr Meanings named(std::string_view name) {
    for (std::size_t i = 0; i < meaning_names.size(); ++i) {
      if (meaning_names[i] != name) continue;
      Meanings one;
      one.bits_.at(i / 64) = std::uint64_t{1} << (i % 64);
      return one;
    }
    throw std::logic_error("no meaning has this name");
  }

  constexpr Meanings& operator|=(Meanings more) {
    bits_ = {bits_[0] | more.bits_[0], bits_[1] | more.bits_[1]};
    return *this;
  }
  bool has(Meanings any) const { return ((bits_[0] & any.bits_[0]) | (bits_[1] & any.bits_[1])) != 0; }
  bool empty() const { return !has(*this); }

 private:
  std::array<std::uint64_t, 2> bits_{};
};

struct KnownWord {
  std::size_t length = 0;  ///< In bytes; 0 for none.
  Meanings meanings;
};

/// The longest word or phrase that the text starts with. It ends where a word does, in scripts that show that.
KnownWord leading_word(std::string_view text);
/// The length of the longest with one of the meanings, or 0.
std::size_t leading_word(std::string_view text, Meanings any);
/// Removes that word, and says whether there was one.
bool consume_word(std::string_view& text, Meanings any);
/// Whether the whole text is such a word or phrase.
bool means(std::string_view text, Meanings any);
/// Whether one stands anywhere in the text.
bool mentions(std::string_view text, Meanings any);
/// The length of an abbreviation at the start: a word that has the meaning only where nothing else could stand.
std::size_t leading_abbreviation(std::string_view text, Meanings any);

/// The bytes of the letters of one script that start the text. Chinese and Japanese count as one.
std::size_t letters_length(std::string_view text);

std::span<const EmbeddedFile> language_files();

}  // namespace parsemark
