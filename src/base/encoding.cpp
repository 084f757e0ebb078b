#include "base/encoding.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "base/code_point.hpp"
#include "base/legacy_encoding.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {
namespace {

constexpr char32_t no_character = 0xFFFD;

/// Zero past the end.
unsigned byte_at(std::string_view bytes, std::size_t index) {
  return index < bytes.size() ? static_cast<unsigned char>(bytes[index]) : 0;
}

bool between(unsigned value, unsigned low, unsigned high) {
  return value >= low && value <= high;
}

struct Utf8Census {
  std::size_t pairs = 0;
  std::size_t longer = 0;
  std::size_t stray = 0;
};

Utf8Census count_utf8(std::string_view bytes) {
  Utf8Census census;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (is_ascii(bytes[at])) continue;
    const std::size_t length = character_length(bytes.substr(at));
    ++(length == 1 ? census.stray : length == 2 ? census.pairs : census.longer);
    at += length - 1;
  }
  return census;
}

std::string repair_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    text += length > 1 || is_ascii(bytes[0]) ? bytes.substr(0, length) : "\uFFFD";
    bytes.remove_prefix(length);
  }
  return text;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    return byte_at(bytes, at + (big_endian ? 0 : 1)) * 256 + byte_at(bytes, at + (big_endian ? 1 : 0));
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (between(code, 0xD800, 0xDBFF) && between(unit(at + 2), 0xDC00, 0xDFFF)) {
      at += 2;
      code = 0x10000 + ((code - 0xD800) << 10) + (unit(at) - 0xDC00);
    }
    append_code_point(text, code);
  }
  return text;
}

DecodedText decode_characters(std::string_view bytes, std::string_view declared) {
  if (consume(bytes, "\xEF\xBB\xBF")) return {repair_utf8(bytes), "UTF-8"};
  if (consume(bytes, "\xFF\xFE")) return {from_utf16(bytes, false), "UTF-16"};
  if (consume(bytes, "\xFE\xFF")) return {from_utf16(bytes, true), "UTF-16"};

  // The ASCII in UTF-16 has a zero in every other byte.
  const std::string_view sample = bytes.substr(0, 2048);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = sample.find('\0'); at < sample.size(); at = sample.find('\0', at + 1)) ++zeros[at % 2];
  const auto [few, many] = std::minmax(zeros[0], zeros[1]);
  if (many * 8 > sample.size() && few * 8 < many) return {from_utf16(bytes, zeros[0] > zeros[1]), "UTF-16"};

  const Utf8Census census = count_utf8(bytes);
  if (census.stray == 0) return {std::string(bytes), "UTF-8"};
  if (census.longer > census.stray) return {repair_utf8(bytes), "UTF-8"};
  if (const CodePage* page = find_code_page(declared)) return {to_utf8(bytes, *page), name_of(*page)};
  // Short Chinese words are often valid two-byte UTF-8, so pairs count only once such code pages are ruled out.
  const CodePageGuess guess = guess_code_page(bytes);
  if (!(guess.wide && guess.certain) && census.longer + census.pairs >= census.stray)
    return {repair_utf8(bytes), "UTF-8"};
  return {to_utf8(bytes, *guess.page), name_of(*guess.page), guess.certain};
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    // CR CR LF is what Python's csv module writes to a text file on Windows.
    if (text[at] == '\r' && (text[at + 1] == '\n' || text.compare(at + 1, 2, "\r\n") == 0)) continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

void append_code_point(std::string& text, char32_t code) {
  if (code > 0x10FFFF || between(code, 0xD800, 0xDFFF)) code = no_character;
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(length));
}

DecodedText decode_text(std::string_view bytes, std::string_view declared) {
  DecodedText decoded = decode_characters(bytes, declared);
  unify_line_ends(decoded.text);
  // A mark that was read as text and saved again, and the end-of-file mark of DOS.
  if (decoded.text.starts_with("\uFEFF")) decoded.text.erase(0, 3);
  if (decoded.text.ends_with('\x1A')) decoded.text.pop_back();
  return decoded;
}

Diagnostic unknown_encoding(const std::string& file, const DecodedText& decoded) {
  const auto line = std::count(decoded.text.begin(), std::ranges::find_if_not(decoded.text, is_ascii), '\n') + 1;
  return {{file, static_cast<int>(line)},
          "the file's encoding cannot be told from its bytes, so signs such as ε may be misread (it may be " +
              std::string(decoded.encoding) + ")",
          "Save it as UTF-8."};
}

std::string decode_exactly(const std::string& file, std::string_view bytes) {
  DecodedText decoded = decode_text(bytes);
  if (!decoded.certain) throw InputError({unknown_encoding(file, decoded)});
  return std::move(decoded.text);
}

bool is_utf8(std::string_view bytes) {
  return count_utf8(bytes).stray == 0;
}

}  // namespace parsemark
