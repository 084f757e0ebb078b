#include "notation/state_name.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/words.hpp"

namespace parsemark {

std::string state_key(std::string_view text) {
  constexpr std::size_t longest_name = 48;
  constexpr std::string_view wrappers = " \t\n()[]{}<>:.#*";
  text.remove_prefix(std::min(text.find_first_not_of(wrappers), text.size()));
  text = text.substr(0, text.find_last_not_of(wrappers) + 1);
  if (text.empty() || text.size() > longest_name) return {};

  const auto in_word = [](char c) { return is_letter(c) || c == '_' || !is_ascii(c); };
  const auto first_digit = static_cast<std::size_t>(std::ranges::find_if(text, is_digit) - text.begin());
  if (first_digit == text.size()) {
    const std::size_t word = leading_word(text, "state");
    const std::string_view name = text.substr(text.substr(word).starts_with(' ') ? word + 1 : 0);
    return in_word(name[0]) && std::ranges::all_of(name, [&](char c) { return in_word(c) || c == '\''; })
               ? std::string(name)
               : "";
  }

  // A prefix is at most two words: "State I4".
  const std::string_view prefix = text.substr(0, first_digit);
  const auto in_prefix = [&](char c) { return in_word(c) || contains(" ([{#^", std::string_view(&c, 1)); };
  if (!std::ranges::all_of(prefix, in_prefix) || split_words(prefix).size() > 2) return {};

  std::string key;
  for (std::string_view rest = text.substr(first_digit); !rest.empty();) {
    const auto digits = static_cast<std::size_t>(std::ranges::find_if_not(rest, is_digit) - rest.begin());
    const std::size_t zeros = std::min(rest.find_first_not_of('0'), digits - 1);
    key.append(rest.substr(zeros, digits - zeros));
    rest.remove_prefix(digits);
    const auto gap = static_cast<std::size_t>(std::ranges::find_if(rest, is_digit) - rest.begin());
    std::string_view between = trim(rest.substr(0, gap));
    if (gap == rest.size()) {
      // 4' and 4a are states of their own.
      const bool suffix = gap <= 2 && std::ranges::all_of(rest, [](char c) { return c == '\'' || is_letter(c); });
      return suffix ? key + std::string(rest) : "";
    }
    if (!prefix.empty() && between.ends_with(prefix)) between = trim(between.substr(0, between.size() - prefix.size()));
    if (between.size() != 1 || !contains("&,-_+/|.", between)) return {};
    key += ',';
    rest.remove_prefix(gap);
  }
  return key;
}

std::string row_key(std::string_view label) {
  label = label.substr(0, label.find('\n'));
  std::string key = state_key(label);
  const std::size_t remark = label.find(" (");
  const bool has_remark =
      remark != std::string_view::npos && remark > 0 && is_digit(label[remark - 1]) && label.ends_with(')');
  return key.empty() && has_remark ? state_key(label.substr(0, remark)) : key;
}

}  // namespace parsemark
