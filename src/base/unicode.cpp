#include "base/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/text.hpp"

namespace parsemark {
namespace {

constexpr std::string_view replacement_character = "\uFFFD";

struct Character {
  utf8proc_int32_t code;  ///< Negative for a byte that starts no character.
  std::size_t length;
};

Character first_character(std::string_view text) {
  if (is_ascii(text[0])) return {text[0], 1};
  utf8proc_int32_t code = -1;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
  return length > 0 ? Character{code, static_cast<std::size_t>(length)} : Character{-1, 1};
}

/// What NFKC leaves apart, or would spoil, and a reader takes for the same.
std::optional<std::string_view> look_alike(char32_t code) {
  struct Group {
    std::u32string_view members;
    std::string_view spelling;
  };
  static constexpr std::array<Group, 11> groups{{
      {U"‘’‚‛′ʹʼ´", "'"},
      {U"“”„‟", "\""},
      {U"″", "''"},
      {U"‐‑‒–—−", "-"},
      {U"∗⋆✱", "*"},
      {U"∣│", "|"},
      {U"∕⁄", "/"},
      {U"∶", ":"},
      {U"、¸", ","},
      {U"ɛԑℰ", "ε"},
      {U"…", "…"},
  }};
  for (const Group& group : groups) {
    if (group.members.find(code) != std::u32string_view::npos) return group.spelling;
  }
  return std::nullopt;
}

void append_folded(std::string& text, utf8proc_int32_t code) {
  if (const auto spelling = look_alike(static_cast<char32_t>(code))) {
    text += *spelling;
    return;
  }
  // U+FDFA has the longest decomposition, of 18 characters; encoding in place needs one more slot.
  std::array<utf8proc_int32_t, 20> parts{};
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_COMPAT | UTF8PROC_COMPOSE | UTF8PROC_IGNORE);
  int boundary = 0;
  const auto count = utf8proc_decompose_char(code, parts.data(), parts.size() - 1, options, &boundary);
  if (count <= 0) return;
  const auto length = utf8proc_reencode(parts.data(), count, options);
  if (length > 0) text.append(reinterpret_cast<const char*>(parts.data()), static_cast<std::size_t>(length));
}

bool steers_a_terminal(utf8proc_int32_t code) {
  const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return control || reorders || code == 0xFFFE || code == 0xFFFF;
}

}  // namespace

std::string fold(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return std::string(text);
  std::string folded;
  folded.reserve(text.size());
  while (!text.empty()) {
    const Character next = first_character(text);
    if (next.code < 0) {
      folded += replacement_character;
    } else if (next.length == 1) {
      folded += text[0];
    } else {
      append_folded(folded, next.code);
    }
    text.remove_prefix(next.length);
  }
  return folded;
}

std::size_t character_length(std::string_view text) {
  return text.empty() ? 0 : first_character(text).length;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character next = first_character(text);
    width += next.length == 1 ? 1 : static_cast<std::size_t>(utf8proc_charwidth(next.code));
    text.remove_prefix(next.length);
  }
  return width;
}

std::string printable(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  while (!text.empty()) {
    const Character next = first_character(text);
    if (is_space(text[0])) {
      safe += ' ';
    } else if (steers_a_terminal(next.code)) {
      safe += replacement_character;
    } else {
      safe += text.substr(0, next.length);
    }
    text.remove_prefix(next.length);
  }
  return safe;
}

std::string shorten(std::string_view text, std::size_t limit) {
  std::size_t end = 0;
  for (std::size_t count = 1; count < limit && end < text.size(); ++count) end += character_length(text.substr(end));
  const bool fits = end + character_length(text.substr(end)) == text.size();
  return fits ? std::string(text) : std::string(text.substr(0, end)) + "…";
}

}  // namespace parsemark
