// What a font's name says about its type, and which character a glyph shows where the PDF does not say.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "document/pdf/page.hpp"

namespace parsemark::pdf {

constexpr char32_t unknown_character = 0xFFFD;

struct Font {
  explicit Font(std::string_view full_name = {});

  std::string name;  ///< In lower case, without the tag of a subset.
  Face face;
  bool draws = false;  ///< Its glyphs are the lines and arrowheads of a drawing.

  std::u32string first_codes;  ///< The first few different ones.

  /// Notes the code of the next glyph that is painted in it.
  void note_use(char32_t code);
  /// Whether its glyphs were numbered as they came, so that their codes say nothing.
  bool is_scrambled() const;

  /// The characters that a glyph shows. `unicode` is what the PDF maps it to, and `glyph` its name or number.
  std::u32string characters(std::u32string unicode, std::string_view glyph) const;
  /// In ems: TeX's large delimiters and operators hang from a point this far over their line.
  float drop(std::string_view glyph) const;
};

std::u32string code_points(std::string_view text);

/// TeX's bitmap fonts have no names for their glyphs, so that their Cyrillic is listed as accented Latin.
void restore_cyrillic(std::vector<Page>& pages);

/// The letter with a spacing accent set over it, or 0 where there is no such character.
char32_t accented(char32_t accent, char32_t letter);

constexpr bool is_arrow(char32_t code) {
  return (code >= U'←' && code <= U'⇿') || (code >= U'⟵' && code <= U'⟿') || code == U'⊢';
}

/// Of a script that is written without spaces between words.
constexpr bool is_ideograph(char32_t code) {
  return (code >= 0x2E80 && code < 0xA000) || (code >= 0xFF00 && code < 0xFF61);
}

}  // namespace parsemark::pdf
