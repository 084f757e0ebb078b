// The XML that both programs print has one tag a line and no surprises, and is too long to build a tree of.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "document/markup/entities.hpp"
#include "document/pdf/fonts.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {

/// `key` is given with its space, sign and quote: ` x="`.
inline std::string_view attribute(std::string_view tag, std::string_view key) {
  take_until(tag, key);
  return tag.substr(0, tag.find('"'));
}

/// Removes a number and the character after it. The result is finite, whatever the text.
inline float take_number(std::string_view& text) {
  const bool negative = consume(text, "-");
  double value = 0;
  double unit = 1;
  for (const char digit : take_while(text, is_digit)) value = std::min(value * 10 + (digit - '0'), double{far});
  if (consume(text, ".")) {
    for (const char digit : take_while(text, is_digit)) value += (digit - '0') * (unit /= 10);
  }
  if (consume(text, "e-")) value = 0;
  take_until(text, " ");
  return static_cast<float>(negative ? -value : value);
}

inline float number_in(std::string_view tag, std::string_view key) {
  std::string_view text = attribute(tag, key);
  return take_number(text);
}

inline std::u32string characters_of(std::string_view escaped) {
  // HTML has no references to control characters, but a font has glyphs there.
  if (escaped.size() <= 6 && escaped.ends_with(';') && (escaped.starts_with("&#x1") || escaped.size() == 5) &&
      escaped.starts_with("&#x")) {
    char32_t code = 0;
    for (const char digit : escaped.substr(3, escaped.size() - 4)) {
      code = code * 16 + static_cast<char32_t>(is_digit(digit) ? digit - '0' : (to_lower(digit) - 'a' + 10) & 15);
    }
    return {code};
  }
  std::string text;
  while (!escaped.empty()) append_character_or_entity(text, escaped);
  return code_points(text);
}

}  // namespace parsemark::pdf
