#include "document/list_labels.hpp"

#include <array>
#include <utility>

#include "document/scan.hpp"

namespace parsemark {
namespace {

std::string roman_numeral(long number) {
  constexpr std::array<long, 9> values{100, 90, 50, 40, 10, 9, 5, 4, 1};
  constexpr std::array<std::string_view, 9> signs{"C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"};
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (; number >= values[i]; number -= values[i]) text += signs[i];
  }
  return text;
}

std::string chinese_numeral(long number) {
  const std::vector<std::string_view> digits = split(",一,二,三,四,五,六,七,八,九", ',');
  std::string text(number >= 20 ? digits[static_cast<std::size_t>(number / 10)] : "");
  return text.append(number >= 10 ? "十" : "").append(digits[static_cast<std::size_t>(number % 10)]);
}

}  // namespace

std::string spell_number(long number, std::string_view first) {
  if (first == "①") return "(" + std::to_string(number) + ")";
  if (number < 1 || number > 99) return std::to_string(number);
  if (first == "a" || first == "A") {
    std::string letters(static_cast<std::size_t>((number + 25) / 26), static_cast<char>(first[0] + (number - 1) % 26));
    return letters;
  }
  if (first == "i") return lower(roman_numeral(number));
  if (first == "I") return roman_numeral(number);
  if (first == "一") return chinese_numeral(number);
  for (const std::string_view alphabet :
       {"а б в г д е ж з и к л м н о п", "А Б В Г Д Е Ж З И К Л М Н О П", "α β γ δ ε ζ η θ ι κ λ μ ν ξ ο",
        "가 나 다 라 마 바 사 아 자 차 카 타 파 하", "ア イ ウ エ オ カ キ ク ケ コ"}) {
    if (first.empty() || !alphabet.starts_with(first)) continue;
    const std::vector<std::string_view> letters = split_words(alphabet);
    if (std::cmp_less_equal(number, letters.size())) return std::string(letters[static_cast<std::size_t>(number - 1)]);
  }
  return std::to_string(number);
}

std::string list_indent(std::size_t depth) {
  std::string spaces(2 * depth, ' ');
  return spaces;
}

std::string ListCounters::next_label(const std::vector<ListLevel>& levels, std::size_t level) {
  constexpr std::size_t longest_pattern = 100;
  if (level >= std::min(levels.size(), most_levels)) return "";
  Counter& own = counters_[level];
  own = {own.next.value_or(own.shown ? *own.shown + 1 : levels[level].start)};
  for (std::size_t below = level + 1; below < most_levels; ++below) counters_[below].shown.reset();
  std::string label;
  std::string_view rest = std::string_view(levels[level].pattern).substr(0, longest_pattern);
  while (label += take_until(rest, "%"), !rest.empty()) {
    const auto named = static_cast<std::size_t>(take(rest, 1)[0] - '1');
    if (named > level) continue;
    // A level that was skipped counts as begun.
    const long number = counters_[named].shown.value_or(levels[named].start);
    counters_[named].shown = number;
    label += spell_number(number, levels[named].first);
  }
  return is_blank(label) ? "" : std::string(trim(label)) + " ";
}

void ListCounters::restart(std::size_t level, std::optional<long> number) {
  if (level < most_levels) counters_[level] = {.next = number};
}

}  // namespace parsemark
