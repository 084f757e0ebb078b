#include "notation/lexicon.hpp"

#include <algorithm>
#include <limits>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

constexpr auto end_spellings = std::to_array<std::string_view>(
    {"$", "#", "$$", "⊥", "⊣", "┤", "EOF", "eof", "<EOF>", "<eof>", "$end", "EOI", "\\$", "⟂", "<end>", "<END>"});
constexpr std::string_view epsilon_marks =
    "ε λ e '' \"\" %empty <empty> <eps> <ε> \\e έ ∊ ∈ Є є Ɛ ℇ Ε € ξ Λ & @ 'ε' \"ε\"";

/// What scanners call their marks: each mark, and then its names.
constexpr auto token_names = std::to_array<std::string_view>({
    "+ PLUS ADD",
    "- MINUS SUB DASH",
    "* STAR TIMES MUL MULT ASTERISK",
    "/ SLASH DIV DIVIDE",
    "% PERCENT MOD",
    "^ CARET POW",
    "( LPAREN LPAR LP OPEN_PAREN LEFT_PAREN",
    ") RPAREN RPAR RP CLOSE_PAREN RIGHT_PAREN",
    "[ LBRACKET LBRACK LSQUARE LEFT_BRACKET",
    "] RBRACKET RBRACK RSQUARE RIGHT_BRACKET",
    "{ LBRACE LCURLY LEFT_BRACE",
    "} RBRACE RCURLY RIGHT_BRACE",
    ", COMMA",
    "; SEMICOLON SEMI",
    ": COLON",
    ". DOT PERIOD",
    "= EQ EQUAL EQUALS ASSIGN",
    ":= ASSIGN",
    "== EQEQ EQ",
    "!= NEQ NE",
    "< LT LESS LANGLE",
    "> GT GREATER RANGLE",
    "<= LE LEQ",
    ">= GE GEQ",
    "| BAR PIPE OR",
    "|| OR",
    "& AMP AMPERSAND AND",
    "&& AND",
    "! BANG NOT",
    "? QUESTION",
    "-> ARROW",
    "~ TILDE",
    "$ END DOLLAR EOS",
});

/// The doubt of a name in another case. Such a spelling is kept in lower case, and matches any.
constexpr int other_case = 4;
constexpr int other_name = 5;

/// The length of the start of `text` that equals `spelling` but for spaces, or 0.
std::size_t match_ignoring_spaces(std::string_view text, std::string_view spelling, bool any_case) {
  std::size_t at = 0;
  for (const char wanted : spelling) {
    const std::size_t limit = std::min(text.size(), at + 2);
    while (at < limit && text[at] == ' ') ++at;
    if (at == text.size() || (any_case ? to_lower(text[at]) : text[at]) != wanted) return 0;
    ++at;
  }
  return at;
}

}  // namespace

Lexicon::Lexicon(const Grammar& grammar) : grammar_(grammar) {
  // The added start symbol comes last of all, since its name is parsemark's choice.
  for (const Symbol symbol : grammar.symbols()) add(fold(grammar.name(symbol)), symbol, 0);
  for (const std::string_view spelling : end_spellings) add(spelling, grammar.end(), 1);
  for (const Symbol symbol : grammar.symbols()) add_variants(symbol);
  for (const Symbol named : grammar.symbols()) {
    const std::string name = lower(fold(grammar.name(named)));
    if (std::ranges::count_if(name, is_letter) < 2 || !caseless_.at(name)) continue;
    const Spelling spelling{without_spaces(name), named, other_case};
    by_first_byte_[static_cast<unsigned char>(name[0])].push_back(spelling);
    if (is_lower(name[0])) by_first_byte_[static_cast<unsigned char>(name[0] - 'a' + 'A')].push_back(spelling);
  }
  // Only in capitals, since many of the names are everyday words.
  for (const std::string_view entry : token_names) {
    const std::vector<std::string_view> names = split_words(entry);
    const auto marked = symbol(names.front());
    for (const std::string_view name : std::span(names).subspan(1)) {
      const auto named = symbol(name);
      if (marked && !named && grammar.is_terminal(*marked)) add(name, *marked, other_name);
      // The other way round, only marks that no notation uses for itself.
      if (named && grammar.is_terminal(*named) && contains("+*()", names.front()))
        add(names.front(), *named, other_name);
    }
  }
}

void Lexicon::add(std::string_view text, Symbol symbol, int doubt) {
  const Spelling spelling{without_spaces(text), symbol, doubt};
  if (spelling.text.empty() || !spellings_.try_emplace(spelling.text, spelling).second) return;
  by_first_byte_[static_cast<unsigned char>(spelling.text[0])].push_back(spelling);
}

void Lexicon::add_variants(Symbol symbol) {
  const std::string name = fold(grammar_.name(symbol));
  for (const char quote : {'\'', '"', '`'}) add(quote + name + quote, symbol, 1);
  const bool bracketed = name.size() > 2 && name.front() == '<' && name.back() == '>';
  if (bracketed) add(name.substr(1, name.size() - 2), symbol, 1);
  if (!grammar_.is_terminal(symbol) || std::ranges::count_if(name, is_letter) > 1) add("<" + name + ">", symbol, 1);
  if (name == "*") add("×", symbol, 2);
  if (name == "->") add("→", symbol, 2);
  if (name.size() < 2) return;
  if (name.back() == '\'') {
    for (const std::string_view prime : {"`", "^'", "prime", "Prime", "_prime"})
      add(replace_all(name, "'", prime), symbol, 2);
  }
  if (name.ends_with('\'') && !grammar_.find(name + "'") && !name.ends_with("''"))
    add(replace_all(name, "'", "\""), symbol, 2);
  if (name.ends_with("''")) add(replace_all(name, "''", "\""), symbol, 2);
  add(replace_all(name, "_", ""), symbol, 2);
  if (is_digit(name.back())) add(name.substr(0, name.size() - 1) + "_" + name.back(), symbol, 2);

  const auto [entry, added] = caseless_.try_emplace(lower(name), symbol);
  if (!added) entry->second.reset();
}

std::optional<Symbol> Lexicon::symbol(std::string_view text) const {
  constexpr std::size_t longest_name = 300;
  text = trim(text);
  if (text.size() > longest_name) return std::nullopt;
  const std::string key = without_spaces(text);
  if (const auto found = spellings_.find(key); found != spellings_.end()) return found->second.symbol;
  if (const auto found = caseless_.find(lower(key)); found != caseless_.end()) return found->second;
  return std::nullopt;
}

bool Lexicon::is_epsilon(std::string_view text) const {
  text = trim(text);
  return (is_listed(text, epsilon_marks) || means(text, "epsilon")) && !symbol(text);
}

std::vector<Lexicon::Match> Lexicon::prefixes(std::string_view text) const {
  std::vector<Match> matches;
  if (text.empty()) return matches;
  for (const Spelling& spelling : by_first_byte_[static_cast<unsigned char>(text[0])]) {
    const std::size_t length = match_ignoring_spaces(text, spelling.text, spelling.doubt == other_case);
    if (length == 0) continue;
    const auto is_found = [&](const Match& match) { return match.symbol == spelling.symbol && match.length == length; };
    if (spelling.doubt == other_case && std::ranges::any_of(matches, is_found)) continue;
    const bool stray_spaces = length > spelling.text.size() && !contains(grammar_.name(spelling.symbol), " ");
    matches.push_back({spelling.symbol, length, spelling.doubt + (stray_spaces ? 3 : 0)});
  }
  return matches;
}

std::size_t Lexicon::filler(std::string_view text) const {
  const std::size_t size = text.size();
  while (!text.empty()) {
    const std::string_view next = text.substr(0, character_length(text));
    if (!is_space(next[0]) && !((next == "ε" || next == "λ") && prefixes(text).empty())) break;
    text.remove_prefix(next.size());
  }
  return size - text.size();
}

std::optional<Symbols> Lexicon::split(std::string_view text) const {
  if (is_epsilon(text)) return Symbols();
  // A shortest path through the text, in which a point of doubt outweighs any number of symbols.
  constexpr std::uint64_t unreached = std::numeric_limits<std::uint64_t>::max();
  struct Arrival {
    std::uint64_t cost = unreached;
    std::size_t from = 0;
    Symbol symbol{};
  };
  std::vector<Arrival> best(text.size() + 1);
  const std::size_t first = filler(text);
  best[first].cost = 0;
  for (std::size_t at = first; at < text.size(); ++at) {
    if (best[at].cost == unreached) continue;
    for (const Match& match : prefixes(text.substr(at))) {
      const std::size_t next = at + match.length + filler(text.substr(at + match.length));
      const std::uint64_t cost = best[at].cost + (static_cast<std::uint64_t>(match.doubt) << 32) + 1;
      if (cost < best[next].cost) best[next] = {cost, at, match.symbol};
    }
  }
  if (best.back().cost == unreached) return std::nullopt;
  Symbols symbols;
  for (std::size_t at = text.size(); at != first; at = best[at].from) symbols.push_back(best[at].symbol);
  std::ranges::reverse(symbols);
  return symbols;
}

bool Lexicon::spells(std::string_view text, std::span<const Symbol> symbols) const {
  if (symbols.empty() && is_epsilon(text)) return true;
  // Symbols that are spaced apart and each have a name are never run together into another: "a b" is not ab.
  const auto runs_names_together = [&](std::string_view piece) {
    const auto pieces = split_words(piece);
    return pieces.size() > 1 &&
           std::ranges::all_of(pieces, [&](std::string_view word) { return symbol(word).has_value(); });
  };
  std::vector<std::size_t> positions{filler(text)};
  for (const Symbol wanted : symbols) {
    std::vector<std::size_t> next;
    for (const std::size_t at : positions) {
      for (const Match& match : prefixes(text.substr(at))) {
        if (match.symbol != wanted || (match.doubt > 0 && runs_names_together(text.substr(at, match.length)))) continue;
        const std::size_t end = at + match.length + filler(text.substr(at + match.length));
        if (std::ranges::find(next, end) == next.end()) next.push_back(end);
      }
    }
    if (next.empty()) return false;
    positions = std::move(next);
  }
  return std::ranges::find(positions, text.size()) != positions.end();
}

}  // namespace parsemark
