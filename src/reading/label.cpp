#include "reading/label.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"

namespace parsemark::reading {
namespace {

/// The sequences that number the parts of a question, each with a space after every member.
constexpr std::array<std::string_view, 7> alphabets{
    "а б в г д е ж з и к ", "А Б В Г Д Е Ж З И К ", "α β γ δ ε ζ ",      "الف ب ج د ه و ",
    "الف ب پ ت ث ",         "가 나 다 라 마 바 ",   "ア イ ウ エ オ カ "};
constexpr std::string_view han_digits = "一 二 三 四 五 六 七 八 九 十 ";
constexpr std::array<std::string_view, 2> other_digits{"۰ ۱ ۲ ۳ ۴ ۵ ۶ ۷ ۸ ۹ ", "٠ ١ ٢ ٣ ٤ ٥ ٦ ٧ ٨ ٩ "};
constexpr std::array<std::string_view, 12> roman_numerals{"i",   "ii",   "iii", "iv", "v",  "vi",
                                                          "vii", "viii", "ix",  "x",  "xi", "xii"};

/// Takes a member of the sequence off the front, and returns its place from 1; or 0.
int take_member(std::string_view& text, std::string_view sequence) {
  if (is_ascii(char_at(text, 0))) return 0;
  for (int place = 1; !sequence.empty(); ++place) {
    if (consume(text, take_until(sequence, " "))) return place;
  }
  return 0;
}

std::optional<int> take_digit(std::string_view& text) {
  if (is_digit(char_at(text, 0))) return take(text, 1)[0] - '0';
  for (const std::string_view digits : other_digits) {
    if (const int place = take_member(text, digits)) return place - 1;
  }
  return std::nullopt;
}

/// A longer number is a year, or a student's.
std::optional<int> take_number(std::string_view& text) {
  constexpr int most_digits = 3;
  std::string_view rest = text;
  int number = 0;
  int digits = 0;
  for (auto digit = take_digit(rest); digit; digit = take_digit(rest)) {
    if (++digits > most_digits) return std::nullopt;
    number = 10 * number + *digit;
  }
  text = rest;
  return digits > 0 ? std::optional(number) : std::nullopt;
}

bool starts_with_letter(std::string_view text) {
  // Past ASCII, all is taken for a letter but the signs from U+2000 to U+303F.
  return is_letter(char_at(text, 0)) ||
         (!is_ascii(char_at(text, 0)) && !text.starts_with("\xE2") && !text.starts_with("\xE3\x80"));
}

bool take_digits(std::string_view& text, Label& label) {
  for (std::string_view rest = text; const auto number = take_number(rest);) {
    label.numbers.push_back(*number);
    text = rest;
    if (!consume(rest, ".") && !consume(rest, "-")) break;
  }
  return !label.numbers.empty();
}

bool take_han(std::string_view& text, Label& label) {
  constexpr int ten = 10;
  int number = 0;
  while (const int digit = take_member(text, han_digits)) {
    number = digit == ten ? std::max(number % ten, 1) * ten : number % (ten * ten) + digit;
  }
  if (number == 0) return false;
  label.numbers = {number};
  label.numerals = Numerals::han;
  return true;
}

bool take_letter(std::string_view& text, Label& label) {
  std::string_view rest = text;
  const std::string_view letters = take_while(rest, is_letter);
  const auto* const roman = std::ranges::find(roman_numerals, lower(letters.substr(0, 5)));
  int number = letters.size() == 1 ? to_lower(letters[0]) - 'a' + 1 : 0;
  Numerals numerals = is_upper(char_at(letters, 0)) ? Numerals::capitals : Numerals::letters;
  for (const std::string_view alphabet : alphabets) {
    if (letters.empty() && number == 0) number = take_member(rest, alphabet);
  }
  if (starts_with_letter(rest) || is_digit(char_at(rest, 0)) || rest.starts_with('\'')) return false;
  if (roman != roman_numerals.end()) {
    if (number > 0) label.as_letter = number;
    number = static_cast<int>(roman - roman_numerals.begin()) + 1;
    numerals = Numerals::roman;
  }
  if (number == 0) return false;
  label.numbers = {number};
  label.numerals = numerals;
  text = rest;
  return true;
}

bool starts_with_digit(std::string_view text) {
  return take_digit(text).has_value();
}

/// The name of a parser, whose number is its lookahead.
bool is_method(std::string_view word) {
  return is_listed(lower(word.substr(word.rfind(' ') + 1)), "ll lr slr lalr clr");
}

/// Reads one label whose number stands at `start`, after any words.
class LabelReader {
 public:
  LabelReader(std::string_view text, bool heading, bool glued) : text_(text), heading_(heading), glued_(glued) {}

  std::optional<Label> at(std::size_t start) const {
    Label label{.word = lower(trim(text_.substr(0, start)))};
    std::string_view rest = text_.substr(start);
    const bool open = consume(rest, "(") || consume(rest, "[");
    if (open) label.marks = "(";
    if (!take_digits(rest, label) && !take_han(rest, label) && !take_letter(rest, label)) return std::nullopt;
    for (const std::string_view mark : {").", ")", "]", ".)", "-)", ".", ":"}) {
      if (!consume(rest, mark)) continue;
      label.marks += mark.front();
      break;
    }
    // The stop in "一、" and "1、题" has been folded to a comma.
    const bool before_han =
        rest.size() > 1 && character_length(rest.substr(1)) == 3 && starts_with_letter(rest.substr(1));
    if (label.marks.empty() && (label.numerals == Numerals::han || before_han) && consume(rest, ",")) label.marks = ".";
    if (open && label.marks != "()" && label.marks != "(]") return std::nullopt;
    // 第二题 and 1번 have their word after the number.
    if (label.marks.empty() && starts_with_letter(rest) && !is_ascii(rest[0]) && character_length(rest) == 3) {
      const bool ordinal = label.word.ends_with("第");
      const std::string_view counter = rest.substr(0, 3);
      if (ordinal || (label.word.empty() && !starts_with_letter(rest.substr(3)) && is_digits(label))) {
        label.word += take(rest, counter.size());
        label.marks = " ";
      }
    }
    if (!ends_well(label, rest)) return std::nullopt;
    label.length = text_.size() - trim_start(rest).size();
    return label;
  }

 private:
  static bool is_digits(const Label& label) { return label.numerals == Numerals::digits; }

  /// A bare "3:" may as well start a state or a row.
  static bool colon_ends_well(const Label& label, std::string_view next) {
    return is_digits(label) ? label.numbers.size() > 1 || next.empty() || starts_with_word(next)
                            : label.numerals == Numerals::letters && next.empty();
  }

  /// Whether what follows shows that the number labels it, and is not part of a sentence or a row.
  bool ends_well(const Label& label, std::string_view rest) const {
    const std::string_view next = trim_start(rest);
    const bool counted = is_digits(label) || label.numerals == Numerals::han;
    const bool named = heading_ || glued_ || !label.word.empty();
    if (label.marks == ":" && !named) return colon_ends_well(label, next);
    // "From (a) we know" refers to a part, where "Part (a) The table" starts one.
    constexpr std::size_t two_characters = 6;
    if (label.marks == "()" && !label.word.empty() && !next.empty())
      return is_ascii(next[0]) ? !is_lower(next[0]) && next[0] != ',' : heading_ && label.word.size() <= two_characters;
    if (!label.marks.empty()) return counted || !is_alphanumeric(char_at(rest, 0)) || label.marks.ends_with(')');
    if (next.empty()) return named || label.numbers.size() > 1;
    const bool spaced = next.size() < rest.size();
    if (!counted) return (glued_ && spaced) || (named && is_one_of(next[0], "-,"));
    if (heading_ && is_digits(label)) return !is_letter(rest[0]) && !is_one_of(rest[0], "'_/");
    if (!spaced) return label.word.empty() && label.numbers.size() > 1 && starts_with_word(next);
    if (heading_) return true;
    // With no stop after the number, only words may follow, and no symbol may stand before it as in "to I0".
    const bool after_symbol = label.word.size() > 1 && label.word[label.word.size() - 2] == ' ';
    return (named || label.numbers.size() > 1) && !after_symbol && !rest.starts_with("  ") && !is_lower(next[0]) &&
           (starts_with_letter(next) || is_one_of(next[0], "-([")) && !contains_any(next, {"=", "{"});
  }

  static bool starts_with_word(std::string_view text) {
    return starts_with_letter(text) && take_while(text, [](char c) { return is_letter(c) || !is_ascii(c); }).size() > 2;
  }

  std::string_view text_;
  bool heading_;
  bool glued_;  ///< It follows another label with no space between.
};

/// Where a number may stand: at the start, and after each of the first few words.
std::vector<std::size_t> number_places(std::string_view text, std::size_t most_words) {
  constexpr std::size_t longest_words = 60;
  std::vector<std::size_t> places{0};
  std::size_t words = 0;
  for (std::size_t at = 0; at < std::min(text.size(), longest_words) && words < most_words;) {
    const std::string_view rest = text.substr(at);
    const bool sign = rest[0] == '#' || (at > 0 && is_one_of(rest[0], ".-"));
    if (starts_with_digit(rest) || !(starts_with_letter(rest) || rest[0] == ' ' || sign)) break;
    at += character_length(rest);
    std::string_view next = text.substr(at);
    if (next.starts_with(' ')) continue;
    words += rest[0] == ' ' ? 1 : 0;
    const bool han_follows = !is_ascii(rest[0]) && take_member(next, han_digits) > 0;
    if (rest[0] == ' ' || han_follows || starts_with_digit(text.substr(at))) places.push_back(at);
  }
  return places;
}

/// "2a", "2.a", "(2a)" and "2 a)" are two labels.
std::optional<std::pair<Label, Label>> glued_labels(std::string_view text, std::size_t start, bool heading) {
  Label first{.word = lower(trim(text.substr(0, start)))};
  std::string_view rest = text.substr(start);
  const bool bracketed = consume(rest, "(");
  if (!take_digits(rest, first)) return std::nullopt;
  const bool spaced =
      !consume(rest, ".") && !consume(rest, "-") && first.word.empty() && !heading && consume(rest, " ");
  first.length = text.size() - rest.size();
  const auto second = LabelReader(rest, heading, true).at(0);
  if (!second || (!heading && first.word.empty() && second->marks.empty() && second->length < rest.size()))
    return std::nullopt;
  if ((bracketed || spaced) && (second->marks != ")" || second->numerals == Numerals::digits)) return std::nullopt;
  if (first.word.empty()) first.marks = ".";
  return std::pair(first, *second);
}

std::vector<Label> first_labels(std::string_view text, bool heading) {
  for (const std::size_t start : number_places(text, heading ? 4 : 2)) {
    if (is_method(trim(text.substr(0, start)))) break;
    if (text.substr(0, start) == "I") break;  // I5 is a set of items.
    if (const auto pair = glued_labels(text, start, heading)) return {pair->first, pair->second};
    if (const auto label = LabelReader(text, heading, false).at(start)) return {*label};
  }
  return {};
}

/// "Problem 2, part b", with nothing more.
std::vector<Label> problem_and_part(std::string_view text) {
  constexpr std::size_t longest = 60;
  for (const std::string_view separator : {", ", " - ", ": ", " / "}) {
    const std::size_t at = text.size() < longest ? text.find(separator) : nowhere;
    if (at == nowhere) continue;
    std::vector<Label> both = first_labels(text.substr(0, at), false);
    if (both.size() != 1 || both[0].word.empty() || both[0].length != at) continue;
    both[0].length += separator.size();
    const std::vector<Label> part = first_labels(text.substr(both[0].length), false);
    if (part.size() != 1 || both[0].length + part[0].length != text.size() || part[0].word == both[0].word) continue;
    return {both[0], part[0]};
  }
  return {};
}

}  // namespace

std::vector<Label> labels_of(std::string_view text, bool heading) {
  if (std::vector<Label> both = problem_and_part(text); !both.empty()) return both;
  std::vector<Label> labels = first_labels(text, heading);
  if (labels.size() != 1) return labels;
  // Only a heading has a name of its own after its number; in a list, words and a number are the item's text.
  const std::string_view rest = text.substr(labels.front().length);
  for (const Label& label : first_labels(rest, false)) {
    if (!label.word.empty() && (!heading || !labels.front().word.empty() || !labels.front().marks.empty())) break;
    labels.push_back(label);
  }
  return labels;
}

Path path_in_name(std::string_view name) {
  Path path;
  const std::string folded = fold(name);
  for (std::string_view rest = folded; !rest.empty();) {
    Label label;
    if (take_digits(rest, label)) {
      path.insert(path.end(), label.numbers.begin(), label.numbers.end());
    } else if (!starts_with_letter(rest)) {
      take(rest, character_length(rest));
    } else if (take_letter(rest, label) || take_han(rest, label)) {
      path.push_back(label.numbers.front());
    } else {
      const std::string_view start = rest;
      while (starts_with_letter(rest) && !starts_with_digit(rest)) take(rest, character_length(rest));
      if (!path.empty() || is_method(start.substr(0, start.size() - rest.size()))) break;
    }
    if (rest.size() > 3 && std::ranges::all_of(rest.substr(0, 4), is_digit)) take_while(rest, is_digit);
  }
  return path;
}

}  // namespace parsemark::reading
