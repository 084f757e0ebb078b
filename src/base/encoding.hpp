// Text files as they are saved, to UTF-8.
#pragma once

#include <string>
#include <string_view>

#include "base/error.hpp"

namespace parsemark {

struct DecodedText {
  std::string text;           ///< Valid UTF-8, with no byte-order mark and "\n" for every line end.
  std::string_view encoding;  ///< "UTF-8", "UTF-16", or a code page such as "Shift-JIS".
  bool certain = true;        ///< Otherwise the bytes leave the encoding open, and this is the likeliest.
};

/// A byte-order mark decides the encoding, and valid UTF-8 is taken as that. Otherwise the label that the file has
/// `declared` does, if it is known, and else the bytes do.
DecodedText decode_text(std::string_view bytes, std::string_view declared = {});

/// For a text whose encoding is not certain, at its first line that depends on it.
Diagnostic unknown_encoding(const std::string& file, const DecodedText& decoded);

/// For a file in which every character counts, such as an exercise. Throws InputError where the encoding is not
/// certain.
std::string decode_exactly(const std::string& file, std::string_view bytes);

bool is_utf8(std::string_view bytes);

}  // namespace parsemark
