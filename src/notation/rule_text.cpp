#include "notation/rule_text.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

/// Longest first, where one starts another.
constexpr auto strong_arrows = std::to_array<std::string_view>(
    {"--->", "-->", "->", "- >", "→", "⟶", "::=", "==>", "=>", "⇒", "⟹", "➔", "➝", "➞", "⇾", "↦", "\uF0E0", "\uF0AE"});
constexpr auto weak_arrows = std::to_array<std::string_view>({":=", ":", "="});

std::size_t arrow_length(std::string_view text, std::span<const std::string_view> arrows) {
  const auto arrow = std::ranges::find_if(arrows, [&](std::string_view mark) { return text.starts_with(mark); });
  return arrow == arrows.end() ? 0 : arrow->size();
}

/// "--(3)-->", which is how a rule's number over its arrow comes out of TeX. Without brackets it may be a transition.
std::size_t numbered_arrow_length(std::string_view text, bool bracketed) {
  std::string_view rest = text;
  if (!consume(rest, bracketed ? "--(" : "--")) return 0;
  const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
  rest.remove_prefix(digits);
  return digits > 0 && consume(rest, bracketed ? ")-->" : "-->") ? text.size() - rest.size() : 0;
}

std::optional<RuleId> rule_of_sides(const Lexicon& lexicon, std::optional<Symbol> head, const ArrowSides& sides) {
  const Grammar& grammar = lexicon.grammar();
  if (head && *head != grammar.rule(start_rule).head)
    return rule_with_body(lexicon, *head,
                          sides.right == "∅" || may_mean_epsilon(lexicon, sides.right) ? "" : sides.right);
  const bool new_name = !head && !sides.weak && grammar.start_rule_added() && split_words(sides.left).size() == 1 &&
                        !lexicon.split(sides.left);
  if (!head && !new_name) return std::nullopt;
  // The start rule is the same rule with and without the end marker.
  Symbols body = grammar.rule(start_rule).body;
  if (lexicon.spells(sides.right, body)) return start_rule;
  if (!body.empty() && body.back() == grammar.end()) {
    body.pop_back();
  } else {
    body.push_back(grammar.end());
  }
  return lexicon.spells(sides.right, body) ? std::optional(start_rule) : std::nullopt;
}

std::optional<WrittenRule> read_bare_rule(const Lexicon& lexicon, std::string_view text) {
  std::optional<WrittenRule> first;
  for (const ArrowSides& sides : arrow_sides(text)) {
    const auto head = lexicon.symbol(sides.left);
    if (const auto rule = rule_of_sides(lexicon, head, sides)) {
      return WrittenRule{rule, lexicon.grammar().rule(*rule).head, lexicon.grammar().rule(*rule).body};
    }
    const bool arrow = !sides.weak || (head && !lexicon.grammar().is_terminal(*head));
    if (arrow && !first) first = {std::nullopt, head, lexicon.split(sides.right)};
  }
  return first;
}

/// Where the head starts, in text that has words before it.
std::size_t head_start(const Lexicon& lexicon, std::string_view left) {
  constexpr std::size_t longest_head = 64;
  std::optional<std::size_t> inside_word;
  for (std::size_t at = left.size() - std::min(left.size(), longest_head); at < left.size(); ++at) {
    const auto symbol = is_space(left[at]) ? std::nullopt : lexicon.symbol(left.substr(at));
    if (!symbol || lexicon.grammar().is_terminal(*symbol)) continue;
    if (at == 0 || !is_letter(left[at - 1])) return at;
    // In "rA → b" the head follows a lone letter; in "AyB → S" there is no head.
    if (at == 1 && to_lower(left[0]) == 'r') inside_word = at;
  }
  return inside_word.value_or(left.find_last_of(' ') + 1);
}

/// The right side without the words that follow it: it ends where the text stops being symbols.
std::string_view without_trailing_words(const Lexicon& lexicon, std::string_view right) {
  std::size_t end = 0;
  for (const std::string_view word : split_words(right)) {
    const auto offset = static_cast<std::size_t>(word.data() - right.data());
    std::size_t length = word.size();
    // Chinese puts no space between the rule and the next word.
    const auto is_glued_word = [&] { return !is_ascii(word[length - 1]) && length + 64 > word.size(); };
    while (length > 0 && !lexicon.split(word.substr(0, length))) length = is_glued_word() ? length - 1 : 0;
    if (length > 0) end = offset + length;
    if (length < word.size()) break;
  }
  return right.substr(0, end);
}

/// Where the right side may end in the text after the arrow, given the words `before` the head.
std::vector<std::string_view> possible_right_sides(const Lexicon& lexicon, std::string_view before,
                                                   std::string_view right) {
  std::vector<std::string_view> rights{right};
  if (before.ends_with('(')) rights.insert(rights.begin(), right.substr(0, right.rfind(')')));
  if (before.ends_with('[')) rights.insert(rights.begin(), right.substr(0, right.rfind(']')));
  for (const std::string_view stop : {",", ";", " (", "  "}) {
    const std::string_view cut = right.substr(0, right.rfind(stop));
    if (!lexicon.split(right) && !cut.empty()) rights.push_back(cut);
  }
  if (const auto symbols = without_trailing_words(lexicon, right); !symbols.empty()) rights.push_back(symbols);
  return rights;
}

}  // namespace

std::size_t strong_arrow_length(std::string_view text) {
  const bool possible = !text.empty() && (text[0] == '-' || text[0] == ':' || text[0] == '=' || !is_ascii(text[0]));
  return possible ? std::max(arrow_length(text, strong_arrows), numbered_arrow_length(text, true)) : 0;
}

std::size_t weak_arrow_length(std::string_view text) {
  return arrow_length(text, weak_arrows);
}

std::vector<ArrowSides> arrow_sides(std::string_view text) {
  constexpr std::size_t most_arrows = 4;
  std::vector<ArrowSides> found;
  for (std::size_t at = 1; at < text.size() && found.size() < most_arrows; ++at) {
    if (is_alphanumeric(text[at]) || text[at] == ',' || text[at] == ' ') continue;
    const std::size_t strong =
        std::max(strong_arrow_length(text.substr(at)), numbered_arrow_length(text.substr(at), false));
    const std::size_t length = strong > 0 ? strong : weak_arrow_length(text.substr(at));
    if (length == 0) continue;
    found.push_back({trim(text.substr(0, at)), trim(text.substr(at + length)), strong == 0});
    at += length - 1;
  }
  return found;
}

bool may_mean_epsilon(const Lexicon& lexicon, std::string_view text) {
  return (is_listed(text, "^ ∧ ~") || means(text, "empty")) && !lexicon.symbol(text);
}

std::optional<RuleId> rule_with_body(const Lexicon& lexicon, Symbol head, std::string_view text) {
  for (const RuleId rule : lexicon.grammar().rules_of(head)) {
    if (lexicon.spells(text, lexicon.grammar().rule(rule).body)) return rule;
  }
  return std::nullopt;
}

std::optional<WrittenRule> read_rule(const Lexicon& lexicon, std::string_view text) {
  text = trim(text);
  auto written = read_bare_rule(lexicon, text);
  if (!written || written->rule) return written;
  const bool bracketed = (text.front() == '(' && text.back() == ')') || (text.front() == '[' && text.back() == ']') ||
                         (text.front() == '{' && text.back() == '}') || (text.front() == '"' && text.back() == '"');
  if (bracketed) return read_bare_rule(lexicon, text.substr(1, text.size() - 2));
  const bool stop = contains(".;,", text.substr(text.size() - 1)) && !lexicon.symbol(text.substr(text.size() - 1));
  return stop ? read_bare_rule(lexicon, text.substr(0, text.size() - 1)) : written;
}

std::optional<WrittenRule> find_rule(const Lexicon& lexicon, std::string_view text) {
  auto best = read_rule(lexicon, text);
  if (best && best->rule) return best;
  for (const ArrowSides& sides : arrow_sides(text)) {
    const std::size_t start = head_start(lexicon, sides.left);
    const std::string head(sides.left.substr(start));
    const std::string_view before = trim(sides.left.substr(0, start));
    const auto head_symbol = lexicon.symbol(head);
    if (sides.weak && (!head_symbol || lexicon.grammar().is_terminal(*head_symbol))) continue;

    for (const std::string_view right : possible_right_sides(lexicon, before, sides.right)) {
      auto written = read_rule(lexicon, head + " → " + std::string(right));
      if (written && written->rule) return written;
      if (written && (!best || !best->head || (!best->body && written->body))) best = std::move(written);
    }
  }
  return best;
}

}  // namespace parsemark
