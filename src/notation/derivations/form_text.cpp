#include "notation/derivations/form_text.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {
namespace {

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

std::string_view leading_name(std::string_view text) {
  const auto* const end = std::ranges::find_if(text, [](char c) { return !is_alphanumeric(c) && c != '_'; });
  return {text.begin(), end};
}

/// The terminal whose class takes the sample.
std::optional<Symbol> class_of(std::string sample, const Grammar& grammar, const std::vector<TokenClass>& tokens) {
  if (tokens.empty()) return std::nullopt;
  try {
    const Input input = read_input({.kind = YamlNode::Kind::scalar, .scalar = std::move(sample)}, grammar, tokens);
    return input.terminals.size() == 1 ? std::optional(input.terminals.front()) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

FormReader::FormReader(const Lexicon& lexicon) : lexicon_(lexicon) {
  for (const Symbol symbol : grammar().symbols()) {
    std::string name = lower(grammar().name(symbol));
    if (name.size() > 2 && name.front() == '<' && name.back() == '>') name = name.substr(1, name.size() - 2);
    if (name.size() < 2 || leading_name(name) != name) continue;
    const auto [entry, added] = names_.try_emplace(name, symbol);
    if (!added) entry->second.reset();
  }
}

FormReader::FormReader(const Lexicon& lexicon, const Input& input) : FormReader(lexicon) {
  std::set<std::string_view> seen;
  for (std::size_t i = 0; i < input.terminals.size(); ++i) {
    if (input.lexemes[i] == grammar().name(input.terminals[i]) || !seen.insert(input.lexemes[i]).second) continue;
    lexemes_.push_back({fold(input.lexemes[i]), input.terminals[i]});
  }
  std::ranges::stable_sort(lexemes_, std::greater(), [](const Lexeme& lexeme) { return lexeme.text.size(); });
}

FormReader::FormReader(const Lexicon& lexicon, const std::vector<TokenClass>& tokens) : FormReader(lexicon) {
  any_number_ = class_of("7", grammar(), tokens);
  const auto name = class_of("x", grammar(), tokens);
  if (!name || grammar().name(*name) == "x") return;
  for (const char letter : std::string_view("abcdijkmnpqxyz")) lexemes_.push_back({{letter}, *name});
}

std::optional<Lexicon::Match> FormReader::lexeme_at(std::string_view text) const {
  for (const Lexeme& lexeme : lexemes_) {
    if (text.starts_with(lexeme.text)) return Lexicon::Match{lexeme.terminal, lexeme.text.size(), 0};
  }
  const std::size_t digits = leading_digits(text);
  return any_number_ && digits > 0 ? std::optional(Lexicon::Match{*any_number_, digits, 0}) : std::nullopt;
}

std::optional<Lexicon::Match> FormReader::respelt_name(std::string_view text) const {
  constexpr std::size_t longest_name = 100;
  constexpr std::size_t shortest_abbreviation = 3;
  const std::size_t bracket = text.starts_with('<') ? 1 : 0;
  const std::string word = lower(leading_name(text.substr(bracket, longest_name)));
  if (bracket > 0 && !text.substr(1 + word.size()).starts_with('>')) return std::nullopt;
  const auto found = names_.lower_bound(word);
  const auto starts_so = [&](auto entry) { return entry != names_.end() && entry->first.starts_with(word); };
  if (!starts_so(found) || !found->second) return std::nullopt;
  const bool abbreviates =
      word.size() >= shortest_abbreviation && !grammar().is_terminal(*found->second) && !starts_so(std::next(found));
  if (found->first != word && !abbreviates) return std::nullopt;
  return {{*found->second, word.size() + 2 * bracket, 0}};
}

std::size_t FormReader::own_lexeme(std::string_view text, Symbol terminal) const {
  constexpr std::size_t longest_lexeme = 40;
  const std::string& name = grammar().name(terminal);
  if (!grammar().is_terminal(terminal) || name.size() < 2 || text.size() < 2 || !contains(" :([", text.substr(0, 1)))
    return 0;
  const std::string_view rest = text.substr(1, longest_lexeme);
  const bool quoted = rest[0] == '"' || rest[0] == '\'';
  const std::string_view word = quoted ? rest.substr(0, rest.find(rest[0], 1) + 1) : leading_name(rest);
  if (word.empty() || lexicon_.split(word) || lexeme_at(word) || respelt_name(word)) return 0;
  if (text[0] == '(' || text[0] == '[')
    return rest.substr(word.size()).starts_with(text[0] == '(' ? ')' : ']') ? word.size() + 2 : 0;
  // Any other word is more likely a misspelt name.
  const bool in_capitals = std::ranges::none_of(name, is_lower);
  const bool plain = in_capitals ? word.size() == 1 || is_lower(word[0]) : word.size() == 1 && is_lower(word[0]);
  return quoted || is_digit(word[0]) || plain ? word.size() + 1 : 0;
}

std::size_t FormReader::ornament(std::string_view text, Symbol symbol) const {
  if (text.empty() || !is_letter(grammar().name(symbol).front())) return 0;
  if (const auto lexeme = lexeme_at(text.substr(1)); lexeme && lexeme->symbol == symbol) {
    const std::string_view after = text.substr(1 + lexeme->length);
    if ((text[0] == '(' && after.starts_with(')')) || (text[0] == '[' && after.starts_with(']')))
      return lexeme->length + 2;
    if (text[0] == '_') return lexeme->length + 1;
  }
  if (const std::size_t length = own_lexeme(text, symbol)) return length;
  const std::size_t mark = text[0] == '_' ? 1 : 0;
  const std::size_t digits = leading_digits(text.substr(mark));
  return digits > 0 && lexicon_.prefixes(text).empty() && !lexeme_at(text) ? mark + digits : 0;
}

std::optional<Lexicon::Match> FormReader::highlighted(std::string_view text) const {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> marks{
      {{"**", "**"}, {"*", "*"}, {"_", "_"}, {"[", "]"}, {"{", "}"}}};
  for (const auto& [open, close] : marks) {
    if (!text.starts_with(open)) continue;
    for (const Lexicon::Match& match : lexicon_.prefixes(text.substr(open.size()))) {
      const std::size_t end = open.size() + match.length;
      if (!grammar().is_terminal(match.symbol) && text.substr(end).starts_with(close))
        return {{match.symbol, end + close.size(), 0}};
    }
  }
  return std::nullopt;
}

/// By longest match, names winning ties.
std::optional<Symbols> FormReader::split_with_lexemes(std::string_view text) const {
  Symbols symbols;
  while (text = trim(text), !text.empty()) {
    auto best = lexeme_at(text);
    for (const Lexicon::Match& match : lexicon_.prefixes(text)) {
      if (match.doubt < 3 && (!best || match.length >= best->length)) best = match;
    }
    if (const auto name = respelt_name(text); name && (!best || (name->length > best->length && name->length > 2)))
      best = name;
    // An e or an & within a form is more likely a slip.
    const std::string_view word = is_ascii(text[0]) ? leading_name(text) : text.substr(0, character_length(text));
    if (!best && word.size() > 1 && lexicon_.is_epsilon(word)) {
      text.remove_prefix(word.size());
      continue;
    }
    if (!best) best = highlighted(text);
    if (!best) return std::nullopt;
    symbols.push_back(best->symbol);
    text.remove_prefix(best->length);
    text.remove_prefix(ornament(text, best->symbol));
  }
  return symbols;
}

std::optional<Symbols> FormReader::form(std::string_view text) const {
  text = trim(text);
  if (text.empty()) return std::nullopt;
  // A lexeme such as ab may also be two names run together; the exercise has said that it is one token.
  auto symbols = lexemes_.empty() ? std::nullopt : split_with_lexemes(text);
  if (!symbols) symbols = lexicon_.split(text);
  if (!symbols && lexemes_.empty()) symbols = split_with_lexemes(text);
  if (!symbols) return std::nullopt;
  if (!symbols->empty() && symbols->back() == grammar().end()) symbols->pop_back();
  if (!symbols->empty() && symbols->front() == grammar().end()) symbols->erase(symbols->begin());
  return std::ranges::count(*symbols, grammar().end()) == 0 ? symbols : std::nullopt;
}

std::optional<Symbols> FormReader::grouped_form(std::string_view text) const {
  const bool quoted = text.size() > 2 && text.front() == '"' && text.back() == '"';
  std::string bare(quoted ? text.substr(1, text.size() - 2) : text);
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    const std::string open(1, pair[0]);
    if (lexicon_.symbol(open) || lexeme_at(open) ||
        std::ranges::count(text, pair[0]) != std::ranges::count(text, pair[1]))
      continue;
    bare = replace_all(replace_all(replace_all(bare, " " + open, " "), open, " "), pair.substr(1), " ");
  }
  return bare == text ? std::nullopt : form(bare);
}

std::optional<Symbol> FormReader::label(std::string_view text) const {
  constexpr std::size_t longest_label = 300;
  text = trim(text);
  if (text.empty() || text.size() > longest_label) return std::nullopt;
  const auto one_symbol = [&](std::string_view part) {
    const auto symbols = split_with_lexemes(part);
    return symbols && symbols->size() == 1 ? symbols->front() : lexicon_.symbol(part);
  };
  if (const auto symbol = one_symbol(text)) return symbol;
  if (text.size() > 2 && contains("\"\" '' <> {}", std::string{text.front(), text.back()})) {
    text = text.substr(1, text.size() - 2);
    if (const auto symbol = one_symbol(text)) return symbol;
  }
  if (text.size() > 1 && text.back() == ':') return one_symbol(text.substr(0, text.size() - 1));
  // s1 for S1, where no symbol is called s.
  if (text.size() > 1 && is_lower(text[0]) && leading_digits(text.substr(1)) == text.size() - 1)
    return lexicon_.symbol(std::string{static_cast<char>(text[0] - 'a' + 'A')});
  // A terminal with its lexeme, in either order.
  const std::size_t cut = text.find_first_of(" :=,([", 1);
  if (cut == std::string_view::npos) return std::nullopt;
  std::string_view second = text.substr(cut);
  second.remove_prefix(std::min(second.find_first_not_of(" :=,([\"'"), second.size()));
  second = second.substr(0, second.find_last_not_of(" )]\"'") + 1);
  const std::string_view first = text.substr(0, cut);
  const auto terminal = one_symbol(first);
  if (!terminal || first == second) return std::nullopt;
  const std::string bracketed = "(" + std::string(second) + ")";
  const bool own = text.ends_with(')') && own_lexeme(bracketed, *terminal) == bracketed.size();
  return own || terminal == one_symbol(second) ? terminal : std::nullopt;
}

bool FormReader::is_nonterminal(std::string_view text) const {
  const auto symbol = label(text);
  return symbol && !grammar().is_terminal(*symbol);
}

bool derives_end_marker(const Grammar& grammar) {
  const Symbols& body = grammar.rule(start_rule).body;
  return !grammar.start_rule_added() && !body.empty() && body.back() == grammar.end();
}

}  // namespace parsemark
