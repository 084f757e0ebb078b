// The entries of all language files stand in tries over the bytes of their lower-case spellings, one for each first
// byte. Each is built on first use, and a look-up walks it once along the text.
#include "notation/words.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "base/lazy.hpp"
#include "base/text.hpp"

namespace parsemark {
namespace {

/// A word ends where this changes, and anywhere in `unspaced`.
enum class Script { none, alphabet, hangul, unspaced };

struct WordCharacter {
  std::int32_t folded = 0;
  std::size_t length = 0;
  Script script = Script::none;
};

std::int32_t fold_letter(std::int32_t code) {
  // Turkish has two i's, Greek two sigmas and no accents on capitals, and ё and Arabic letters are typed for their
  // twins.
  constexpr std::u32string_view variants = U"İıςάέήίόύώёيك";
  constexpr std::u32string_view plain = U"iiσαεηιουωеیک";
  if (code != U'İ') code = utf8proc_tolower(code);
  const std::size_t variant = variants.find(static_cast<char32_t>(code));
  return variant == std::u32string_view::npos ? code : static_cast<std::int32_t>(plain[variant]);
}

WordCharacter word_character(std::string_view text) {
  if (text.empty()) return {};
  if (is_ascii(text[0])) return {to_lower(text[0]), 1, is_letter(text[0]) ? Script::alphabet : Script::none};
  std::int32_t code = 0;
  const auto read = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (read <= 0) return {0, 1};
  const auto length = static_cast<std::size_t>(read);
  const auto within = [&](std::int32_t first, std::int32_t last) { return code >= first && code <= last; };
  if (within(0xAC00, 0xD7A3)) return {code, length, Script::hangul};
  if (within(0x3041, 0x30FA) || code == U'ー' || within(0x3400, 0x9FFF) || within(0x0E01, 0x0E4E))
    return {code, length, Script::unspaced};
  const utf8proc_category_t category = utf8proc_category(code);
  if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_MC) return {code, length};
  return {fold_letter(code), length, Script::alphabet};
}

std::size_t script_run(std::string_view text, Script script) {
  std::size_t length = 0;
  for (WordCharacter next; (next = word_character(text.substr(length))).script == script;) length += next.length;
  return length;
}

/// Calls `take` with each byte that stands for a character in the trie.
template <class Take>
void spell_out(std::int32_t code, Take take) {
  if (code < 0x80) return take(static_cast<std::uint8_t>(code == '_' || code == '-' ? ' ' : code));
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto count = static_cast<std::size_t>(utf8proc_encode_char(code, bytes.data()));
  for (std::size_t i = 0; i < count; ++i) take(bytes[i]);
}

/// The first of those.
std::uint8_t initial_of(std::string_view text) {
  std::optional<std::uint8_t> initial;
  spell_out(word_character(text).folded, [&](std::uint8_t byte) { initial = initial.value_or(byte); });
  return initial.value_or(0);
}

class WordIndex {
 public:
  /// What the text up to a node means, by how it was entered.
  struct Entry {
    Meanings whole;
    Meanings stem;
    Meanings inner;
    Meanings abbreviation;
  };

  using Source = std::vector<std::pair<std::string_view, std::string_view>>;  ///< Words, with their meanings' names.

  explicit WordIndex(const Source& source) {
    for (const auto& [word, meaning] : source) add(word, Meanings::named(meaning));
  }

  /// Calls `found(entry, length, ends_word, script)` for each entry that the text starts with, shortest first.
  template <class Found>
  void walk(std::string_view text, Found found) const {
    std::uint32_t node = 0;
    WordCharacter next = word_character(text);
    for (std::size_t at = 0; at < text.size();) {
      bool lost = false;
      spell_out(next.folded, [&](std::uint8_t byte) { lost = lost || (node = child(node, byte)) == 0; });
      if (lost) return;
      const Script script = next.script;
      at += next.length;
      next = word_character(text.substr(at));
      const bool ends_word = next.script != script || script == Script::none || script == Script::unspaced;
      if (nodes_[node].entry != 0) found(entries_[nodes_[node].entry], at, ends_word, script);
    }
  }

 private:
  /// Node 0 is the root. Each lists its children through `sibling`.
  struct Node {
    std::uint32_t child = 0;
    std::uint32_t sibling = 0;
    std::uint32_t entry = 0;
    std::uint8_t byte = 0;
  };

  std::uint32_t child(std::uint32_t parent, std::uint8_t byte) const {
    std::uint32_t node = nodes_[parent].child;
    while (node != 0 && nodes_[node].byte != byte) node = nodes_[node].sibling;
    return node;
  }

  void add(std::string_view word, Meanings meaning) {
    const bool inner = consume(word, "*");
    const char last = word.back();
    if (last == '*' || last == '.') word.remove_suffix(1);
    // A phrase is entered with its gaps, and without.
    for (const bool gaps : {true, false}) {
      Entry& entry = entry_of(word, gaps);
      (last == '*' ? entry.stem : last == '.' ? entry.abbreviation : entry.whole) |= meaning;
      if (inner) entry.inner |= meaning;
      if (!contains(word, "_")) break;
    }
  }

  Entry& entry_of(std::string_view word, bool gaps) {
    std::uint32_t node = 0;
    const auto descend = [&](std::uint8_t byte) {
      const std::uint32_t parent = node;
      node = child(parent, byte);
      if (node != 0) return;
      node = static_cast<std::uint32_t>(nodes_.size());
      nodes_.push_back({.sibling = nodes_[parent].child, .byte = byte});
      nodes_[parent].child = node;
    };
    while (!word.empty()) {
      const WordCharacter next = word_character(word);
      if (gaps || next.folded != '_') spell_out(next.folded, descend);
      word.remove_prefix(next.length);
    }
    if (nodes_[node].entry == 0) {
      nodes_[node].entry = static_cast<std::uint32_t>(entries_.size());
      entries_.emplace_back();
    }
    return entries_[nodes_[node].entry];
  }

  std::vector<Node> nodes_ = std::vector<Node>(1);
  std::vector<Entry> entries_ = std::vector<Entry>(1);
};

std::array<WordIndex::Source, 256> words_by_initial() {
  std::array<WordIndex::Source, 256> sources;
  for (const EmbeddedFile& file : language_files()) {
    for (const std::string_view line : split(file.bytes, '\n')) {
      const std::size_t colon = line.find(':');
      if (colon == std::string_view::npos || line[0] == '#') continue;
      for (std::size_t at = colon + 2, end = 0; at < line.size(); at = end + 1) {
        end = std::min(line.find(' ', at), line.size());
        sources[initial_of(line.substr(line[at] == '*' ? at + 1 : at))].emplace_back(line.substr(at, end - at),
                                                                                     line.substr(0, colon));
      }
    }
  }
  return sources;
}

/// That of the words that start as the text does.
const WordIndex& word_index(std::string_view text) {
  static const auto sources = words_by_initial();
  static const std::array<Lazy<WordIndex>, 256> indexes;
  const std::uint8_t initial = initial_of(text);
  return indexes[initial].get([&] { return WordIndex(sources[initial]); });
}

/// Calls `found(length, meanings)` for each word that the text starts with. A stem runs to the end of its word.
template <class Found>
void each_leading_word(std::string_view text, Found found) {
  word_index(text).walk(text, [&](const WordIndex::Entry& entry, std::size_t length, bool ends_word, Script script) {
    if (ends_word && !entry.whole.empty()) found(length, entry.whole);
    if (!entry.stem.empty()) found(length + (ends_word ? 0 : script_run(text.substr(length), script)), entry.stem);
  });
}

}  // namespace

KnownWord leading_word(std::string_view text) {
  KnownWord longest;
  each_leading_word(text, [&](std::size_t length, Meanings meanings) {
    if (length > longest.length) longest = {.length = length};
    if (length == longest.length) longest.meanings |= meanings;
  });
  return longest;
}

std::size_t leading_word(std::string_view text, Meanings any) {
  std::size_t longest = 0;
  each_leading_word(text, [&](std::size_t length, Meanings meanings) {
    if (meanings.has(any)) longest = std::max(longest, length);
  });
  return longest;
}

bool consume_word(std::string_view& text, Meanings any) {
  const std::size_t length = leading_word(text, any);
  text.remove_prefix(length);
  return length > 0;
}

bool means(std::string_view text, Meanings any) {
  return !text.empty() && leading_word(text, any) == text.size();
}

bool mentions(std::string_view text, Meanings any) {
  bool found = false;
  for (Script before = Script::none; !text.empty() && !found;) {
    const WordCharacter next = word_character(text);
    std::size_t length = next.length;
    if (next.script == Script::unspaced) {
      // The longest word hides those within it: there is no "not" (非) in "nonterminal" (非终结符).
      const KnownWord word = leading_word(text);
      found = word.meanings.has(any);
      length = std::max(length, word.length);
    } else if (next.script != before || before == Script::none) {
      found = leading_word(text, any) > 0;
    } else {
      word_index(text).walk(text, [&](const WordIndex::Entry& entry, auto...) { found |= entry.inner.has(any); });
    }
    before = next.script;
    text.remove_prefix(length);
  }
  return found;
}

std::size_t leading_abbreviation(std::string_view text, Meanings any) {
  std::size_t longest = 0;
  word_index(text).walk(text,
                        [&](const WordIndex::Entry& entry, std::size_t length, bool ends_word, Script /*script*/) {
                          if (ends_word && entry.abbreviation.has(any)) longest = length;
                        });
  return longest;
}

std::size_t letters_length(std::string_view text) {
  const Script script = word_character(text).script;
  return script == Script::none ? 0 : script_run(text, script);
}

}  // namespace parsemark
