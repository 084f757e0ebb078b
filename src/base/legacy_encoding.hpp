// The code pages that came before Unicode, and which of them a text is likeliest to be in.
#pragma once

#include <string>
#include <string_view>

namespace parsemark {

struct CodePage;

struct CodePageGuess {
  const CodePage* page = nullptr;
  bool certain = false;  ///< The text makes sense in it, and clearly less in any other.
  bool wide = false;     ///< Its characters take two bytes.
};

/// `in_zip` adds the code pages of DOS, which Windows still uses for the names in a zip.
CodePageGuess guess_code_page(std::string_view bytes, bool in_zip = false);
/// By any of its usual labels, such as "Shift_JIS" or "cp1251"; null for one that is not known.
const CodePage* find_code_page(std::string_view label);

std::string_view name_of(const CodePage& page);
std::string to_utf8(std::string_view bytes, const CodePage& page);

}  // namespace parsemark
