// Most bytes are valid in several code pages. So the text is decoded in each, and every character scores by how usual
// it is there: arrows and ε most, then frequent characters, accents within Latin words, and whole Cyrillic words.
#include "base/legacy_encoding.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "base/code_pages/tables.hpp"
#include "base/code_point.hpp"
#include "base/text.hpp"

namespace parsemark {

struct CodePage {
  enum class Script { western, cyrillic, chinese, japanese, korean };
  /// When it is considered without being declared.
  enum class Use { always, in_zips, never };

  std::string_view name;
  std::string_view labels;  ///< In lower case, without - and _, each between spaces.
  Use use = Use::never;
  Script script = Script::western;
  const code_pages::Singles* singles = nullptr;
  const code_pages::Pairs* pairs = nullptr;
  unsigned first_everyday = 0;  ///< The codes of the characters that its standard lists as the usual ones.
  unsigned last_everyday = 0;
};

namespace {

using Script = CodePage::Script;
using Use = CodePage::Use;

/// Of two that score alike, the earlier is taken.
constexpr std::array<CodePage, 13> known_pages{{
    {"CP437", " cp437 ", Use::in_zips, Script::western, &code_pages::cp437},
    {"Windows-1252", " windows1252 cp1252 iso88591 latin1 ansinew ", Use::always, Script::western,
     &code_pages::windows_1252},
    {"GB18030", " gb18030 gbk gb2312 cp936 ", Use::always, Script::chinese, nullptr, &code_pages::gb18030_pairs, 0xB0A1,
     0xD7F9},
    {"Shift-JIS", " shiftjis sjis xsjis cp932 windows31j ", Use::always, Script::japanese,
     &code_pages::shift_jis_singles, &code_pages::shift_jis_pairs, 0x889F, 0x9872},
    {"EUC-KR", " euckr cp949 ksc56011987 ", Use::always, Script::korean, nullptr, &code_pages::euc_kr_pairs, 0xB0A1,
     0xC8FE},
    {"Big5", " big5 cp950 ", Use::always, Script::chinese, nullptr, &code_pages::big5_pairs, 0xA440, 0xC67E},
    {"Windows-1251", " windows1251 cp1251 ", Use::always, Script::cyrillic, &code_pages::windows_1251},
    {"CP866", " cp866 ibm866 ", Use::in_zips, Script::cyrillic, &code_pages::cp866},
    {"KOI8", " koi8r koi8u ", Use::never, Script::cyrillic, &code_pages::koi8_u},
    {"Windows-1250", " windows1250 cp1250 ", Use::never, Script::western, &code_pages::windows_1250},
    {"Windows-1253", " windows1253 cp1253 ", Use::never, Script::western, &code_pages::windows_1253},
    {"Windows-1254", " windows1254 cp1254 iso88599 latin5 ", Use::never, Script::western, &code_pages::windows_1254},
    {"Windows-1256", " windows1256 cp1256 ", Use::never, Script::western, &code_pages::windows_1256},
}};

/// Frequent in prose, in names and in this subject.
constexpr std::u16string_view frequent_han =
    u"的一是不了在有人这中大为上个我以要时来用们生到作于出就分对成会可主发动同也能下过子说产种面而方后多定行学法所得经"
    u"十三之"
    u"进着等部如里化高自二理起小现实加都两当使点从业本去把性好应开它合还因由其些然前外那与关各重新内数正反明看原又么利"
    u"比或"
    u"但第向道此变条只没结解问意无最立代已通并提直题程展果象入次文总式活及件长求基边流级图接知将组见计别期根论运指区决"
    u"被做必"
    u"先回则任取据处给记规转空步且号列示状态符终集项目析表移归约栈输串左右递除推导树语句义冲突错误答案构造匹配"
    u"這為個時來們於對會發動過說產種後學經進現實兩當從業應開還與關內數麼變條沒結問無並題總長邊級圖將組見計別論運區決則"
    u"處給記規"
    u"轉號狀態終項歸約輸遞導樹語義衝錯誤構堆疊状号還元遷構規則王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫林田山川藤井木村"
    u"佐野郎";
constexpr std::u16string_view frequent_hangul =
    u"이다는의에을를하가고지로기은한서사리자도어인대수시으그나아정일있해적부라들과전것상제보여주게만소구면원성스니요장"
    u"우"
    u"문법규칙태입력동작택표분석파싱축약환락집합단말호항목유좌측트충돌없음답번생식결및된므않합니김박최강조윤임오신권황"
    u"안송"
    u"민영준현진희연재훈미경승철혜";

constexpr char32_t unmapped = 0xFFFD;

struct LegacyCharacter {
  char32_t value = unmapped;
  std::size_t length = 1;
  unsigned code = 0;
};

LegacyCharacter gb18030_four(std::string_view bytes) {
  constexpr unsigned first_supplementary = 189000;
  const auto high = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]) - 0x81U; };
  if (bytes.size() < 4 || high(2) > 0x7D || !is_digit(bytes[3])) return {};
  const unsigned index = ((high(0) * 10 + (bytes[1] - '0')) * 126 + high(2)) * 10 + (bytes[3] - '0');
  if (index < code_pages::gb18030_fours.size()) return {code_pages::gb18030_fours[index], 4};
  return {index >= first_supplementary ? 0x10000 + index - first_supplementary : unmapped, 4};
}

/// At the front of `bytes`, which is not ASCII.
LegacyCharacter first_character(std::string_view bytes, const CodePage& page) {
  const unsigned lead = static_cast<unsigned char>(bytes[0]);
  const unsigned trail = bytes.size() > 1 ? static_cast<unsigned char>(bytes[1]) : 0;
  if (page.singles != nullptr && (*page.singles)[lead - 0x80] != unmapped) return {(*page.singles)[lead - 0x80]};
  if (page.pairs == nullptr || lead == 0x80 || lead == 0xFF) return {};
  if (page.pairs == &code_pages::gb18030_pairs && is_digit(static_cast<char>(trail))) return gb18030_four(bytes);
  if (trail < 0x40 || trail == 0xFF) return {};
  const char32_t value = (*page.pairs)[(lead - 0x81) * 191 + trail - 0x40];
  return {value, value == unmapped ? 1U : 2U, lead * 256 + trail};
}

bool is_among(char32_t character, std::u16string_view set) {
  return character <= 0xFFFF && set.find(static_cast<char16_t>(character)) != std::u16string_view::npos;
}

bool is_latin_letter(char32_t character) {
  return character < 0x80 && is_letter(static_cast<char>(character));
}

/// A character, and the one before it and the byte after it.
struct InContext {
  char32_t before;
  LegacyCharacter character;
  char32_t after;
};

int western_score(const InContext& at) {
  const char32_t value = at.character.value;
  if (value < 0xC0 || value > 0x17F) return -4;
  if (is_latin_letter(at.before) || is_latin_letter(at.after)) return 5;
  return at.before < 0x80 && at.after < 0x80 && is_among(value, u"àèéòÀÈÉ") ? 6 : -2;
}

int cyrillic_score(const InContext& at) {
  const auto is_small = [](char32_t c) { return (c >= U'а' && c <= U'я') || is_among(c, u"ёіїє"); };
  const auto is_capital = [](char32_t c) { return (c >= U'А' && c <= U'Я') || is_among(c, u"ЁІЇЄ"); };
  const char32_t value = at.character.value;
  if ((!is_small(value) && !is_capital(value)) || is_latin_letter(at.before) || is_latin_letter(at.after)) return -4;
  if (at.before < 0x80 && at.after < 0x80) return is_among(value, u"авикосуя") ? 2 : 0;
  if (is_capital(value)) return is_small(at.before) ? -10 : is_among(value, u"ОЕАИНТСРВЛ") ? 3 : 1;
  return is_among(value, u"оеаинтсрвлкмдпу") ? 6 : 3;
}

int east_asian_score(const InContext& at, const CodePage& page) {
  const char32_t value = at.character.value;
  if (at.character.length == 1) return -4;
  if (value == U'ε' || value == U'→') return 32;
  if (is_among(value, u"⇒·•・∪∈")) return 16;
  if (is_among(value, u"λαβ∩∅●←‧．，。、：；（）“”’′＃＄｜\u3000")) return 8;
  if (value >= U'ぁ' && value <= U'ー') return page.script == Script::japanese ? 12 : -2;
  // An accented letter and the letter after it also make a valid code.
  const bool in_word =
      is_latin_letter(at.before) && (is_latin_letter(at.after) || is_latin_letter(at.character.code % 256));
  if (is_among(value, page.script == Script::korean ? frequent_hangul : frequent_han)) return in_word ? 4 : 12;
  const bool low_trail = at.character.code % 256 < 0xA1 && (page.first_everyday == 0xB0A1);
  const bool everyday =
      at.character.code >= page.first_everyday && at.character.code <= page.last_everyday && !low_trail;
  return everyday && !in_word ? 4 : -2;
}

int score_of(const InContext& at, const CodePage& page) {
  if (at.character.value == unmapped) return -24;
  if (page.pairs != nullptr) return east_asian_score(at, page);
  if (is_among(at.character.value, u"·•’‘“”–—…«»×\u00A0")) return 6;
  if (is_among(at.character.value, u"°ºª¬§´¿¡№²")) return at.before < 0x80 && at.after < 0x80 ? 4 : 0;
  return page.script == Script::western ? western_score(at) : cyrillic_score(at);
}

int score_of(std::string_view bytes, const CodePage& page) {
  constexpr int most_characters = 2000;
  int score = 0;
  char32_t before = U' ';
  for (int count = 0; !bytes.empty() && count < most_characters;) {
    const bool plain = is_ascii(bytes[0]);
    const LegacyCharacter character =
        plain ? LegacyCharacter{static_cast<char32_t>(bytes[0])} : first_character(bytes, page);
    bytes.remove_prefix(character.length);
    if (!plain) {
      score += score_of({before, character, bytes.empty() ? U' ' : static_cast<unsigned char>(bytes[0])}, page);
      ++count;
    }
    before = character.value;
  }
  return score;
}

}  // namespace

CodePageGuess guess_code_page(std::string_view bytes, bool in_zip) {
  std::vector<std::pair<int, const CodePage*>> scores;
  for (const CodePage& page : known_pages) {
    if (page.use == Use::always || (in_zip && page.use == Use::in_zips))
      scores.emplace_back(score_of(bytes, page), &page);
  }
  std::ranges::stable_sort(scores, std::greater(), &std::pair<int, const CodePage*>::first);
  const auto [score, best] = scores.front();
  const int clear_lead = 3 + score / 10;
  // Code pages share some signs, so a rival matters only where it would give other text.
  const bool rivalled = std::ranges::any_of(scores, [&, top = score, page = best](const auto& other) {
    return other.second != page && other.first + clear_lead > top &&
           to_utf8(bytes, *other.second) != to_utf8(bytes, *page);
  });
  return {best, score > 0 && !rivalled, best->pairs != nullptr};
}

const CodePage* find_code_page(std::string_view label) {
  const std::string plain = " " + lower(replace_all(replace_all(label, "-", ""), "_", "")) + " ";
  const auto* found =
      std::ranges::find_if(known_pages, [&](const CodePage& page) { return contains(page.labels, plain); });
  return found == known_pages.end() ? nullptr : found;
}

std::string_view name_of(const CodePage& page) {
  return page.name;
}

std::string to_utf8(std::string_view bytes, const CodePage& page) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const LegacyCharacter character = is_ascii(bytes[0]) ? LegacyCharacter{} : first_character(bytes, page);
    is_ascii(bytes[0]) ? text.push_back(bytes[0]) : append_code_point(text, character.value);
    bytes.remove_prefix(character.length);
  }
  return text;
}

}  // namespace parsemark
