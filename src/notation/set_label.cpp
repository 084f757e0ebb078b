#include "notation/set_label.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

constexpr std::size_t longest_set_name = 32;
constexpr std::size_t longest_argument = 200;

struct SetNames {
  std::optional<SetKind> kind;
  Meanings words;  ///< Their abbreviations are names only before an argument, or where they are the whole text.
};

constexpr auto set_names = std::to_array<SetNames>({{SetKind::first, "first"},
                                                    {SetKind::follow, "follow"},
                                                    {SetKind::nullable, "nullable"},
                                                    {std::nullopt, "other_set"}});

bool is_ideograph(std::string_view text) {
  return static_cast<unsigned char>(text[0]) >= 0xE3;
}

/// The letters that start the text. Two-byte characters are the letters of Europe's alphabets.
std::string_view leading_letters(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && (is_letter(text[length]) || character_length(text.substr(length)) == 2)) {
    length += character_length(text.substr(length));
  }
  return text.substr(0, length);
}

/// The length of a set's name that is the whole word but for an ending: FIRST, Firsts, FOLLOWSET, FirstOf.
std::size_t name_length(std::string_view word, Meanings name) {
  for (std::size_t cut = word.size(); cut > 1; --cut) {
    const std::string_view ending = word.substr(cut);
    const bool plain = ending.empty() || is_listed(lower(ending), "s k") || means(ending, "set of");
    if (plain && means(word.substr(0, cut), name)) return word.size();
  }
  return 0;
}

std::string_view without_leading_spaces(std::string_view text) {
  return text.substr(std::min({text.find_first_not_of(' '), text.size(), std::size_t{4}}));
}

/// FIRST_1, FIRST1, FIRST set, FIRST-Menge, FIRST集
void skip_decoration(std::string_view& text) {
  for (const std::string_view index : {"_1", "^1", "1", "_k"}) {
    if (consume(text, index)) break;
  }
  std::string_view rest = text.substr(!text.empty() && contains(" -_", text.substr(0, 1)) ? 1 : 0);
  if (consume_word(rest, "set")) text = rest;
}

/// "(A)", "[A]", "())", "(( E ) T)"
bool take_bracketed_argument(const Lexicon& lexicon, std::string_view& text, SetLabel& label) {
  const std::string_view from = without_leading_spaces(text).substr(0, longest_argument);
  const std::size_t shape = from.empty() ? std::string_view::npos : std::string_view("([{<").find(from[0]);
  if (shape == std::string_view::npos) return false;
  const char close = ")]}>"[shape];
  std::size_t end = from.find(close, 2);
  if (end == std::string_view::npos) return false;
  const auto symbol = lexicon.symbol(from.substr(1, end - 1));
  const bool nonterminal = symbol && !lexicon.grammar().is_terminal(*symbol);
  // "FIRST {a}" and "Nullable {A}" are followed by their members.
  const bool apart = text[0] == ' ';
  if (shape > 0 && (apart || shape > 1) && (!nonterminal || (apart && label.kind == SetKind::nullable))) return false;
  const auto open_within = [&] {
    const std::string_view inside = from.substr(1, end - 1);
    return std::ranges::count(inside, from[0]) > std::ranges::count(inside, close);
  };
  while (!symbol && open_within() && from.find(close, end + 1) < from.find('=', end)) end = from.find(close, end + 1);
  label.argument = trim(from.substr(1, end - 1));
  label.symbol = symbol;
  text.remove_prefix(static_cast<std::size_t>(from.data() - text.data()) + end + 1);
  return true;
}

/// "(A} =", "(A =", " A) =", "((A) ="
bool take_misbracketed_argument(const Lexicon& lexicon, std::string_view& text, SetLabel& label) {
  const std::string_view from = text.substr(0, longest_argument);
  const std::size_t equals = from.find('=');
  std::string_view name = trim(from.substr(0, equals));
  if (equals == std::string_view::npos || name.size() < 2) return false;
  const std::size_t open = std::string_view("([{").find(name.front());
  const std::size_t close = std::string_view(")]}").find(name.back());
  // FIRST((E)) and FIRST(E)) are sets of strings.
  const bool opens_twice = name.starts_with("((") && !name.ends_with("))");
  const bool closes_twice = name.ends_with("))") && (label.kind == SetKind::follow || !lexicon.symbol(")"));
  if (open == close && !opens_twice && !closes_twice) return false;
  if (opens_twice) name.remove_prefix(1);
  if (closes_twice) name.remove_suffix(1);
  if (open != std::string_view::npos) name.remove_prefix(1);
  if (close != std::string_view::npos && !name.empty()) name.remove_suffix(1);
  // The equals sign of FIRST(L = R) is a terminal.
  const std::string_view value = trim(from.substr(equals + 1));
  if (close == std::string_view::npos && !value.starts_with('{') && lexicon.symbol("=")) return false;
  const auto symbol = lexicon.symbol(trim(name));
  if (!symbol || lexicon.grammar().is_terminal(*symbol)) return false;
  label.argument = trim(name);
  label.symbol = symbol;
  text.remove_prefix(equals);
  return true;
}

/// " of A =", " A:", "_A {"
bool take_plain_argument(const Lexicon& lexicon, std::string_view& text, SetLabel& label) {
  std::string_view rest = text;
  if (!consume(rest, " ") && !consume(rest, "_")) return false;
  if (std::string_view after = rest; consume_word(after, "of") && consume(after, " ")) rest = after;
  if (take_bracketed_argument(lexicon, rest, label)) {
    text = rest;
    return true;
  }
  const std::string_view name =
      rest.substr(0, std::min(rest.substr(0, longest_argument).find_first_of(" \t=:{"), longest_argument));
  const auto symbol = lexicon.symbol(name);
  const std::string_view after = without_leading_spaces(rest.substr(name.size()));
  const bool assigned = leading_word(after, "is") > 1 || after.starts_with("->") || after.starts_with("→") ||
                        after.substr(0, 1).find_first_of("=:{") == 0;
  if (!symbol || lexicon.grammar().is_terminal(*symbol) || !assigned) return false;
  label.argument = name;
  label.symbol = symbol;
  text = rest.substr(name.size());
  return true;
}

/// Looks the name up, and says whether it needs an argument to be one.
bool look_up_name(std::string_view text, SetLabel& label) {
  for (const SetNames& names : set_names) {
    const std::size_t length =
        label.name.empty() ? leading_word(text, names.words) : name_length(label.name, names.words);
    const std::size_t abbreviation = leading_abbreviation(text, names.words);
    if (length == 0 && abbreviation == 0) continue;
    label.name = text.substr(0, length > 0 ? length : abbreviation);
    label.kind = names.kind;
    label.other = !names.kind;
    return length == 0;
  }
  return true;
}

std::optional<SetKind> misspelt_kind(std::string_view name) {
  constexpr std::array<std::string_view, 3> names{"nullable", "first", "follow"};
  const auto near = name.size() < 4 ? std::nullopt : nearest(lower(name), names);
  return near ? std::optional(all_set_kinds[std::ranges::find(names, *near) - names.begin()]) : std::nullopt;
}

std::optional<SetLabel> label_at(const Lexicon& lexicon, std::string_view text, bool first) {
  SetLabel label{.name = leading_letters(text.substr(0, longest_set_name))};
  if (label.name.empty() && !is_ideograph(text)) return std::nullopt;
  const bool needs_argument = look_up_name(text, label);
  if (label.name.empty()) return std::nullopt;
  const bool known = label.kind || label.other;
  std::string_view rest = text.substr(label.name.size());
  // FIRST+ is the set that predicts a rule.
  if (label.kind == SetKind::first && (consume(rest, "+") || consume(rest, "^+")))
    label = {.other = true, .name = label.name};
  // F2(A), in the second round.
  if (!known && rest.size() > 1 && is_digit(rest[0]) && !lexicon.symbol(label.name)) rest.remove_prefix(1);
  skip_decoration(rest);
  if (!known && !rest.starts_with('(')) return std::nullopt;
  const bool bracketed =
      (label.kind && take_misbracketed_argument(lexicon, rest, label)) || take_bracketed_argument(lexicon, rest, label);
  if (!bracketed && !needs_argument) take_plain_argument(lexicon, rest, label);
  if (!known) label.kind = misspelt_kind(label.name);
  if (!label.argument && (needs_argument || lexicon.grammar().find(label.name))) {
    const bool alone =
        first && (rest.empty() || rest == ":") && !lexicon.symbol(label.name) && !lexicon.is_epsilon(label.name);
    if (!alone) return std::nullopt;
  }
  const bool of_nonterminal = label.symbol && !lexicon.grammar().is_terminal(*label.symbol);
  // "S(A) = {…}" is a set, though S is a symbol too.
  const bool is_symbols =
      lexicon.grammar().find(label.name) && !(first && without_leading_spaces(rest).starts_with('='));
  if (!known && !label.kind && (!of_nonterminal || is_symbols)) return std::nullopt;
  label.end = text.size() - rest.size();
  return label;
}

}  // namespace

std::optional<SetLabel> leading_set_label(const Lexicon& lexicon, std::string_view text) {
  return text.empty() ? std::nullopt : label_at(lexicon, text, true);
}

std::vector<SetLabel> find_set_labels(const Lexicon& lexicon, std::string_view text) {
  std::vector<SetLabel> labels;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (auto label = label_at(lexicon, rest, at == 0)) {
      label->begin = at;
      at = label->end += at;
      labels.push_back(*label);
    } else {
      at += std::max(leading_letters(rest).size(), character_length(rest));
    }
  }
  return labels;
}

std::string_view set_title(SetKind kind) {
  return std::array{"NULLABLE", "FIRST", "FOLLOW"}[index_of(kind)];
}

std::string spell(const Grammar& grammar, SetName set) {
  return std::string(set_title(set.kind)) + "(" + spell(grammar, set.symbol) + ")";
}

}  // namespace parsemark
