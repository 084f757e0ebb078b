#include "document/pdf/fonts.hpp"

#include <array>

#include "base/code_point.hpp"
#include "base/unicode.hpp"
#include "document/markup/symbol_fonts.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

struct NamedGlyph {
  std::string_view name;  ///< Or its start: TeX adds the size, as in "braceleftBig".
  std::u32string_view characters;
};

/// TeX's names that are in no standard list.
constexpr std::array<NamedGlyph, 22> tex_glyphs{{
    {"arrowhook", U""},     {"braceleft", U"{"},      {"braceright", U"}"},      {"bracketleft", U"["},
    {"bracketright", U"]"}, {"parenleft", U"("},      {"parenright", U")"},      {"vextend", U"|"},
    {"epsilon", U"ε"},      {"prime", U"′"},          {"mapsto", U""},           {"union", U"∪"},
    {"intersection", U"∩"}, {"turnstileleft", U"⊢"},  {"turnstileright", U"⊣"},  {"squaresmall", U"•"},
    {"star", U"*"},         {"angbracketleft", U"⟨"}, {"angbracketright", U"⟩"}, {"dollar", U"$"},
    {"visiblespace", U" "}, {"emptyset", U"∅"},
}};

/// A part of a tall bracket, or of a brace that lies on its side. These group lines, and belong to none.
bool is_part_of_bracket(char32_t code, std::string_view glyph) {
  if ((code >= U'⎛' && code <= U'⎭') || (glyph.starts_with("brace") && glyph.ends_with("igg"))) return true;
  return glyph.size() > 6 && starts_with_any(glyph, {"brace", "bracket", "paren"}) &&
         (contains_any(glyph, {"htip", "mid"}) || glyph.ends_with("tp") || glyph.ends_with("bt") ||
          glyph.ends_with("ex"));
}

/// Pairs of a place in a font and what stands there.
constexpr std::u32string_view tex_math_symbols = U"\x01·\x02×\x03*\x0E◦\x0F•!→ ←)⇒0′2∈;∅?⊥[∪\\∩`⊢a⊣f{g}h⟨i⟩j|";
constexpr std::u32string_view tex_math_letters = U"\x0Bα\x0Cβ\x0Dγ\x0Eδ\x0Fε\x15λ\"ε:.;,=/?*";
constexpr std::u32string_view tex_text = U"\x0Fε\x10“\x11”\x15–\x16—\x19ı\x88•";

char32_t paired_with(std::u32string_view pairs, char32_t code) {
  for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
    if (pairs[i] == code) return pairs[i + 1];
  }
  return 0;
}

/// Word's map for the letters of its equations is often wrong or missing, but they keep their numbers.
char32_t in_cambria_math(int glyph) {
  struct Run {
    int first;
    int count;
    char32_t code;
  };
  for (const Run& run : {Run{1827, 26, U'𝐴'}, Run{1853, 7, U'𝑎'}, Run{1861, 18, U'𝑖'}, Run{2009, 25, U'𝛼'},
                         Run{2868, 10, U'0'}, Run{4593, 1, U'′'}}) {
    if (glyph >= run.first && glyph < run.first + run.count) return run.code + static_cast<char32_t>(glyph - run.first);
  }
  return 0;
}

std::u32string by_place(std::string_view font, char32_t code) {
  static constexpr std::array<std::u32string_view, 5> ligatures{U"ff", U"fi", U"fl", U"ffi", U"ffl"};
  const bool symbols = starts_with_any(font, {"cmsy", "cmbsy"});
  const char32_t shown = paired_with(symbols                    ? tex_math_symbols
                                     : font.starts_with("cmmi") ? tex_math_letters
                                                                : tex_text,
                                     code);
  if (shown != 0) return {shown};
  if (code >= 0x1B && code <= 0x1F) return std::u32string(ligatures[code - 0x1B]);
  if (code == 0x0B || code == 0x0C) return std::u32string(ligatures[code - 0x0B]);
  if (code == '\t' || code == '\n' || code == '\r') return U" ";
  return {code < ' ' ? unknown_character : code};
}

}  // namespace

Font::Font(std::string_view full_name) : name(lower(full_name.substr(full_name.find('+') + 1))) {
  face.bold = contains_any(name, {"bold", "black", "heavy", "demi", "-medi", "simhei", "cmbx", "cmssbx"}) ||
              starts_with_any(name, {"cmb1", "sfbx", "sfsx", "sfbi", "sfrb", "ecbx"}) || name.ends_with("tb");
  face.math =
      contains_any(name, {"math", "katex", "mjx", "symbol", "standardsym"}) ||
      starts_with_any(name, {"cmmi", "cmsy", "cmbsy", "cmex", "msam", "msbm", "txsy", "pxsy", "rtxmi", "newtxmi"});
  face.italic = contains_any(name, {"ital", "obli", "slant", "bxti"}) ||
                starts_with_any(name, {"cmti", "cmsl", "cmmi", "sfti", "sfsl", "sfbi", "ecti", "rtxmi", "newtxmi"});
  face.fixed = contains_any(name, {"mono", "courier", "consol", "menlo", "monaco", "typewriter", "nimbusmon", "cursor",
                                   "sourcecode", "firacode", "cascadia"}) ||
               starts_with_any(name, {"cmtt", "cmsltt", "cmitt", "sftt", "ectt", "txtt", "t1xtt"});
  draws =
      starts_with_any(name, {"line10", "linew10", "lcircle", "xyatip", "xybtip", "xydash", "xycm", "xybsql", "xyline"});
}

std::u32string Font::characters(std::u32string unicode, std::string_view glyph) const {
  if (unicode.size() != 1) return unicode;
  const char32_t code = unicode[0];
  if (is_part_of_bracket(code, glyph)) return {};
  // A soft hyphen that is painted is a hyphen.
  if (code == U'\u00AD') return U"-";
  if (name == "cambriamath" && (code == unknown_character || code > 0xFFFF)) {
    // It also lists each letter twice.
    if (glyph.empty()) return {};
    if (const char32_t letter = in_cambria_math(parse_int(glyph).value_or(0))) return {letter};
  }
  const bool private_use = code >= 0xE000 && code < 0xF900;
  if (code == unknown_character || code < ' ' || private_use) {
    for (const NamedGlyph& named : tex_glyphs) {
      if (glyph.starts_with(named.name)) return std::u32string(named.characters);
    }
  }
  if (private_use || (code > 0x7F && code < 0x100 && name.starts_with("wingdings"))) {
    std::string text;
    append_code_point(text, code);
    return code_points(from_symbol_font(text, name.starts_with("wingdings") ? "Wingdings" : ""));
  }
  // Only a glyph with neither name nor map is listed under its own number.
  const bool unmapped = is_digit(char_at(glyph, 0)) && parse_int(glyph) == static_cast<int>(code) && glyph.size() > 1;
  return code < ' ' || unmapped ? by_place(name, code) : unicode;
}

void Font::note_use(char32_t code) {
  if (first_codes.size() < 8 && code != unknown_character && first_codes.find(code) == std::u32string::npos)
    first_codes += code;
}

bool Font::is_scrambled() const {
  const auto skips = [](char32_t code, char32_t next) { return next != code + 1; };
  return first_codes.size() > 3 && first_codes[0] <= '!' &&
         std::ranges::adjacent_find(first_codes, skips) == first_codes.end();
}

float Font::drop(std::string_view glyph) const {
  if (!starts_with_any(name, {"cmex", "lmmathextension", "txex", "pxex"})) return 0;
  if (glyph.ends_with("Bigg")) return 1.71F;
  if (glyph.ends_with("bigg")) return 1.41F;
  return glyph.ends_with("Big") ? 1.11F : glyph.ends_with("display") ? 0.95F : 0.8F;
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) {
    const std::string_view bytes = take(text, character_length(text));
    char32_t code = static_cast<unsigned char>(bytes[0]);
    if (bytes.size() > 1) code &= 0xFFU >> (bytes.size() + 1);
    for (const char next : bytes.substr(1)) code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
    codes += bytes.size() == 1 && code > 0x7F ? unknown_character : code;
  }
  return codes;
}

void restore_cyrillic(std::vector<Page>& pages) {
  const auto is_high_letter = [](char32_t code) { return code >= U'À' && code <= U'ÿ'; };
  // No language in Latin letters has long runs of accented ones.
  std::size_t high = 0;
  std::size_t in_runs = 0;
  for (const Page& page : pages) {
    std::size_t run = 0;
    for (const Glyph& glyph : page.glyphs) {
      run = is_high_letter(glyph.code) ? run + 1 : 0;
      high += run > 0 ? 1 : 0;
      in_runs += run > 3 ? 1 : 0;
    }
  }
  if (in_runs < 4 || in_runs * 4 < high) return;
  for (Page& page : pages) {
    for (Glyph& glyph : page.glyphs) {
      if (glyph.face.math) continue;
      if (is_high_letter(glyph.code)) glyph.code += U'А' - U'À';
      if (const char32_t other = paired_with(U"¼ё¾«¿»", glyph.code)) glyph.code = other;
    }
  }
}

char32_t accented(char32_t accent, char32_t letter) {
  switch (accent) {
    case U'´': return paired_with(U"aáeéiíıíoóuúyýcćnńsśzźAÁEÉIÍOÓUÚ", letter);
    case U'`': return paired_with(U"aàeèiìıìoòuùAÀEÈ", letter);
    case U'ˆ': return paired_with(U"aâeêiîıîoôuûAÂEÊOÔ", letter);
    case U'˜': return paired_with(U"aãoõnñAÃOÕNÑ", letter);
    case U'¨': return paired_with(U"aäeëiïıïoöuüAÄOÖUÜ", letter);
    case U'¸': return paired_with(U"cçsşCÇSŞ", letter);
    case U'ˇ': return paired_with(U"cčeěnňrřsšzžCČRŘSŠZŽ", letter);
    case U'˘': return paired_with(U"aăgğ", letter);
    case U'˚': return paired_with(U"aåuůAÅ", letter);
    case U'/':
    case U'\u0338': return paired_with(U"=≠∈∉", letter);
    default: return 0;
  }
}

}  // namespace parsemark::pdf
