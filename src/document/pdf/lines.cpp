// Words as lines and phrases, and these as text.
#include "base/code_point.hpp"
#include "base/unicode.hpp"
#include "document/pdf/fonts.hpp"
#include "document/pdf/text.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

TextLine line_of(std::span<Word> words, const Rules& rules, float space) {
  // Of two scripts on one letter, the upper comes first.
  std::ranges::stable_sort(words, {}, [](const Word& word) {
    return word.box.left + (word.raised ? 0 : std::min(word.box.width(), word.size) / 4);
  });
  TextLine line;
  std::vector<float> sizes;
  std::vector<float> baselines;
  for (const Word& word : words) {
    line.box.add(word.box);
    sizes.push_back(word.size);
    baselines.push_back(word.baseline);
  }
  line.size = quantile(sizes, 0.6F);
  line.baseline = quantile(baselines, 0.5F);
  const float middle = line.baseline - 0.3F * line.size;
  for (const Rule& rule : rules.upright) {
    if (rule.covers(middle)) line.bars.push_back(rule.at);
  }
  std::ranges::sort(line.bars);
  const auto parts = [&](const Phrase& phrase, const Word& next) {
    const Word& last = phrase.words.back();
    const auto bar = std::ranges::upper_bound(line.bars, last.box.centre().x);
    const bool fixed = last.face.fixed || next.face.fixed;
    const bool unspaced = last.unspaced && !fixed && !next.face.math && !is_ideograph(next.text[0]);
    const float widest = unspaced ? 0.22F : space + (fixed ? 0.22F : 0);
    return next.box.left - phrase.box.right > widest * std::max(last.size, next.size) ||
           (bar != line.bars.end() && *bar < next.box.centre().x);
  };
  for (Word& word : words) {
    if (line.phrases.empty() || parts(line.phrases.back(), word)) line.phrases.emplace_back();
    line.phrases.back().box.add(word.box);
    line.phrases.back().words.push_back(std::move(word));
  }
  return line;
}

void add_level_rules(std::vector<TextLine>& lines, const Rules& rules) {
  for (const Rule& rule : rules.level) {
    const auto below = std::ranges::partition_point(
        lines, [&](const TextLine& line) { return line.baseline - 0.3F * line.size < rule.at; });
    const auto is_near = [&](const TextLine& line) {
      return std::abs(line.baseline - rule.at) < 3.5F * line.size || !line.bars.empty();
    };
    if (below != lines.end() && is_near(*below)) below->rules_above.push_back(rule);
    if (below != lines.begin() && is_near(below[-1])) below[-1].rules_below.push_back(rule);
  }
}

/// Programs leave a little room between Latin letters and ideographs that nobody typed.
bool is_spaced(const Word& word, const Word& next) {
  return next.box.left - word.box.right >=
         (is_ideograph(next.text[0]) && !word.has_typed_space() ? 0.3F * word.size : word.least_space);
}

/// Hebrew and Arabic are painted from the left, like all else.
void reverse_right_to_left(std::u32string& text) {
  const auto is_reversed = [](char32_t code) {
    const bool digit = (code >= 0x660 && code <= 0x669) || (code >= 0x6F0 && code <= 0x6F9);
    return !digit &&
           ((code >= 0x590 && code < 0x780) || (code >= 0xFB1D && code < 0xFE00) || (code >= 0xFE70 && code < 0xFEFF));
  };
  for (auto first = std::ranges::find_if(text, is_reversed); first != text.end();) {
    auto last = std::find_if(first, text.end(), [&](char32_t code) { return code != ' ' && !is_reversed(code); });
    while (last[-1] == ' ') --last;
    std::reverse(first, last);
    first = std::find_if(last, text.end(), is_reversed);
  }
}

}  // namespace

std::vector<TextLine> lines_of(std::vector<Word> words, const Rules& rules, int page, float space) {
  std::ranges::stable_sort(words, {}, &Word::baseline);
  std::vector<TextLine> lines;
  for (std::size_t first = 0, next = 1; first < words.size(); ++next) {
    if (next < words.size()) {
      const float size = std::max(words[next].size, words[next - 1].size);
      const float baseline = words[next].baseline;
      if (baseline - words[next - 1].baseline < 0.3F * size && baseline - words[first].baseline < 0.6F * size) continue;
    }
    lines.push_back(line_of(std::span(words).subspan(first, next - first), rules, space));
    lines.back().page = page;
    first = next;
  }
  add_level_rules(lines, rules);
  return lines;
}

std::vector<Word> take_words(std::vector<Word>& words, const Box& box) {
  std::vector<Word> taken;
  const auto inside = [&](const Word& word) { return box.holds(word.box.centre()); };
  std::ranges::copy_if(words, std::back_inserter(taken), inside);
  std::erase_if(words, inside);
  return taken;
}

std::vector<Word> words_in(std::span<const TextLine> lines) {
  std::vector<Word> words;
  for (const TextLine& line : lines) {
    for (const Phrase& phrase : line.phrases) words.insert(words.end(), phrase.words.begin(), phrase.words.end());
  }
  return words;
}

std::string text_of(std::span<const Word> words) {
  std::u32string codes;
  const Word* last = nullptr;
  for (const Word& word : words) {
    if (last != nullptr && is_spaced(*last, word)) codes += ' ';
    codes += word.text;
    if (last == nullptr || word.box.right > last->box.right) last = &word;
  }
  reverse_right_to_left(codes);
  std::string text;
  for (const char32_t code : codes) append_code_point(text, code);
  return std::string(trim(fold(text)));
}

std::string text_of(const TextLine& line) {
  return join(line.phrases, " ", [](const Phrase& phrase) { return text_of(phrase.words); });
}

bool is_list_label(std::string_view text) {
  const bool opened = consume(text, "(");
  const std::string_view name = take_while(text, is_alphanumeric);
  const bool number = !name.empty() && name.size() < 3 && std::ranges::all_of(name, is_digit);
  const bool numeral = name.size() < 5 && name.find_first_not_of("ivx") == nowhere;
  if (name.empty() || (!number && !numeral && name.size() > 1)) return false;
  if (text == ")" || (text == "." && !opened)) return true;
  return number && !opened && text.size() > 1 && text[0] == '.' && text.find_first_not_of("0123456789.") == nowhere;
}

bool starts_with_label(std::string_view text) {
  const bool bracketed =
      text.starts_with('(') && is_digit(char_at(text, 1)) && is_list_label(text.substr(0, text.find(')') + 1));
  return bracketed || is_list_label(text.substr(0, text.find(' ')));
}

bool has_arrow(std::string_view text) {
  return contains_any(text, {"→", "->", "⟶", "::=", "⇒", "=>"});
}

}  // namespace parsemark::pdf
