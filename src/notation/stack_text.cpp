#include "notation/stack_text.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/state_name.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

using Holds = StackStyle::Holds;

constexpr auto bottom_markers = std::to_array<std::string_view>(
    {"Z0", "z0", "Z_0", "γ0", "γ_0", "_", "-", "@", "%", "∅", "⊢", "▽", "∇", "□", "¢", "§"});

bool says_no_stack(std::string_view text) {
  const bool bracketed = text.size() > 2 && text.front() == '(' && text.back() == ')';
  return text.empty() || text == "[ ]" || is_listed(text, "- -- --- _ ∅ ø Ø [] {} \" 〃") ||
         means(bracketed ? text.substr(1, text.size() - 2) : text, "empty nothing");
}

std::size_t run_length(std::string_view text, bool (*belongs)(char)) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
}

/// A shortest path through the text. Its nodes are a position and the kind of token that ends there, which lets
/// states and symbols be told apart by taking turns, and a bracket be a symbol only where one is due.
class StackCutter {
 public:
  StackCutter(const StackReader& reader, std::string_view text, const StackStyle& style)
      : reader_(reader), grammar_(reader.lexicon().grammar()), text_(text), style_(style), best_(text.size() + 1) {}

  /// In the order written.
  std::optional<WrittenStack> cut() {
    best_[0][nothing].cost = 0;
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (std::ranges::any_of(best_[at], [](const Arrival& arrival) { return arrival.cost != unreached; })) leave(at);
    }
    auto last = static_cast<Last>(std::ranges::min_element(best_.back(), {}, &Arrival::cost) - best_.back().begin());
    if (best_.back()[last].cost == unreached) return std::nullopt;
    WrittenStack stack;
    for (std::size_t at = text_.size(); at > 0;) {
      const Arrival& arrival = best_[at][last];
      if (arrival.token.kind == symbol) stack.symbols.push_back(arrival.token.symbol);
      if (arrival.token.kind == state || indexed(arrival.token)) stack.states.push_back(name(arrival.token, at));
      at -= arrival.token.length;
      last = arrival.after;
    }
    std::ranges::reverse(stack.symbols);
    std::ranges::reverse(stack.states);
    return stack;
  }

 private:
  enum Last : std::uint8_t { nothing, symbol, state };
  struct Token {
    Last kind = nothing;
    std::uint8_t name_length = 0;  ///< Of the state's name or the index that ends it.
    std::uint16_t length = 0;
    Symbol symbol{};
  };
  static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();
  struct Arrival {
    std::uint32_t cost = unreached;
    Token token;
    Last after = nothing;
  };
  static constexpr std::uint32_t light = 8;
  static constexpr std::uint32_t heavy = 3 * light;
  static constexpr std::uint32_t out_of_turn = 10 * light;
  static constexpr std::size_t longest_name = 12;

  static Token token(Last kind, std::size_t length, Symbol named = {}, std::size_t name_length = 0) {
    return {kind, static_cast<std::uint8_t>(name_length), static_cast<std::uint16_t>(length), named};
  }
  bool has_states() const { return style_.holds == Holds::states || style_.holds == Holds::both; }
  bool indexed(const Token& token) const {
    return style_.holds == Holds::alternatives && token.kind == symbol && !grammar_.is_terminal(token.symbol);
  }
  std::string name(const Token& token, std::size_t end) const {
    return state_key(text_.substr(end - token.name_length, token.name_length));
  }

  void offer(std::size_t at, Token token, std::uint32_t cost, bool separates = false) {
    const bool take_turns = style_.holds == Holds::both || style_.separated;
    for (const Last last : {nothing, symbol, state}) {
      if (best_[at][last].cost == unreached || (separates && last != symbol)) continue;
      const bool repeats = take_turns && token.kind != nothing && token.kind == last;
      const std::uint32_t total = best_[at][last].cost + cost + (repeats ? out_of_turn : 0);
      Arrival& arrival = best_[at + token.length][token.kind == nothing && !separates ? last : token.kind];
      if (total < arrival.cost) arrival = {total, token, last};
    }
  }

  void leave(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (is_space(rest[0])) return offer(at, token(nothing, 1), 0);
    offer_filler(at, rest);
    offer_symbols(at, rest);
    if (has_states()) offer_state(at, rest);
    for (const std::string_view marker : bottom_markers) {
      const bool at_an_end = at == 0 ? rest.starts_with(marker) : style_.top_left && rest == marker;
      if (at_an_end) offer(at, token(symbol, marker.size(), grammar_.end()), heavy + light);
    }
  }

  void offer_filler(std::size_t at, std::string_view rest) {
    const std::string_view next = rest.substr(0, character_length(rest));
    if (next == "ε" || next == "λ") return offer(at, token(nothing, next.size()), light);
    // A bar at either end is a column's edge, from a wrong cut.
    if (is_alphanumeric(next[0]) || (next == "|" && (at == 0 || rest.size() == 1))) return;
    if (style_.separated && next == ",") return offer(at, token(nothing, 1), 0, true);
    const bool slight = contains(has_states() ? ",;|/:_^.-·" : ",;|", next);
    const bool mark = has_states() && contains("()[]{}<>→", next);
    if (slight || mark) offer(at, token(nothing, next.size()), slight ? light : heavy);
  }

  void offer_symbols(std::size_t at, std::string_view rest) {
    for (const Lexicon::Match& match : reader_.prefixes(rest)) {
      if (style_.holds == Holds::states && match.symbol != grammar_.end()) continue;
      const bool terminal = grammar_.is_terminal(match.symbol);
      // Between digits that could be either, a stack starts with a state.
      const bool unlikely = (style_.holds == Holds::tokens && !terminal) || (at == 0 && is_digit(rest[0]));
      const std::uint32_t cost = 1 + 2 * static_cast<std::uint32_t>(match.doubt) + (unlikely ? heavy : 0);
      const Token plain = token(symbol, match.length, match.symbol);
      offer(at, plain, cost + (indexed(plain) ? out_of_turn : 0));
      // A nonterminal's alternative, or the subscript of id1.
      const bool subscripted = !has_states() && terminal && match.length > 1 && is_letter(rest[0]);
      if (indexed(plain) || subscripted) offer_index(at, plain, cost + (subscripted ? light : 0));
    }
  }

  void offer_index(std::size_t at, Token plain, std::uint32_t cost) {
    std::string_view rest = text_.substr(at + plain.length);
    const std::size_t mark = !rest.empty() && contains(indexed(plain) ? "_#^ " : "_", rest.substr(0, 1)) ? 1 : 0;
    const std::size_t digits = run_length(rest.substr(mark, longest_name), is_digit);
    if (digits == 0) return;
    const auto with = [&](std::size_t count) {
      return token(symbol, plain.length + mark + count, plain.symbol, count);
    };
    if (reader_.has_numeral()) offer(at, with(1), cost);
    offer(at, with(digits), cost + (reader_.has_numeral() ? heavy : 0));
  }

  void offer_state(std::size_t at, std::string_view rest) {
    rest = rest.substr(0, longest_name);
    if (style_.lettered && !is_digit(rest[0])) {
      if (const std::size_t length = run_length(rest, is_letter); length > 0 && length <= 2)
        offer(at, token(state, length, {}, length), 1);
      return;
    }
    const std::size_t size = rest.size();
    if (!style_.prefix.empty() && consume(rest, style_.prefix)) consume(rest, "_");
    const std::size_t lead = size - rest.size();
    const std::size_t digits = run_length(rest, is_digit);
    if (digits == 0) return;
    const auto name_of = [&](std::size_t length) { return token(state, lead + length, {}, length); };
    const std::uint32_t bare = lead == 0 && !style_.prefix.empty() ? heavy : 0;
    const bool with_symbols = style_.holds == Holds::both && reader_.has_numeral();
    if (with_symbols && digits > 1) offer(at, name_of(1), bare + light);
    offer(at, name_of(digits), 1 + bare + (with_symbols && digits > 1 && rest[0] == '0' ? out_of_turn : 0));
    if (digits == rest.size()) return;
    if (rest[digits] == '\'') offer(at, name_of(digits + 1), 1);
    // A merged LALR state: 3&6, or 3-6 where spaces separate the states.
    const std::size_t more = run_length(rest.substr(digits + 1), is_digit);
    const bool joins = rest[digits] == '&' || (contains("-_/", rest.substr(digits, 1)) && !with_symbols && spaced_);
    if (more > 0 && joins) offer(at, name_of(digits + 1 + more), 1);
  }

  const StackReader& reader_;
  const Grammar& grammar_;
  std::string_view text_;
  const StackStyle& style_;
  bool spaced_ = contains(text_, " ");
  std::vector<std::array<Arrival, 3>> best_;
};

/// What is left once the states above are matched is one new state, unless it is too long for one.
std::optional<WrittenStack> read_glued_states(std::string_view text, bool top_left, const GluedStates& known) {
  constexpr std::size_t any_numbering = 20;
  constexpr std::string_view marks = " (),_[]$#";
  const auto skip_marks = [&] { text.remove_prefix(std::min(text.find_first_not_of(marks), text.size())); };
  const std::string reversed(text.rbegin(), text.rend());
  const auto turned = [&](std::string_view name) {
    return top_left ? std::string(name.rbegin(), name.rend()) : std::string(name);
  };
  if (top_left) text = reversed;
  text = text.substr(0, text.find_last_not_of(marks) + 1);
  WrittenStack stack;
  // The length of a name in brackets of its own, as a merged state has in 02(36).
  const auto bracketed = [&]() -> std::size_t {
    const bool opened = !stack.states.empty() && contains(top_left ? ")]" : "([", {text.data() - 1, 1});
    return opened ? run_length(text, is_digit) : 0;
  };
  skip_marks();
  for (const std::string& name : known.above) {
    // A number that is set apart, as in 016(10), is one state.
    const bool set_apart = text.size() == 2 && !stack.states.empty() && !is_digit(*(text.data() - 1));
    if (!text.starts_with(turned(name)) || set_apart || bracketed() > name.size()) break;
    stack.states.push_back(name);
    text.remove_prefix(name.size());
    skip_marks();
  }
  while (!text.empty()) {
    const std::size_t digits = run_length(text.substr(0, 3), is_digit);
    if (digits == 0) return std::nullopt;
    const std::string two = turned(text.substr(0, 2));
    const bool in_range = digits > 1 && two[0] != '0' &&
                          static_cast<std::size_t>(*parse_int(two)) < std::max(known.limit + 2, any_numbering);
    const bool one_name = in_range && !stack.states.empty() && (digits == 2 || (known.is_name && known.is_name(two)));
    stack.states.push_back(turned(text.substr(0, std::max<std::size_t>(bracketed(), one_name ? 2 : 1))));
    text.remove_prefix(stack.states.back().size());
    skip_marks();
  }
  return stack;
}

/// "(0,$)(5,id)" gives "0,$ 5,id".
std::string unwrapped(std::string_view text, bool entry_by_entry) {
  std::string inner(text.substr(1, text.size() - 2));
  if (!entry_by_entry) return inner;
  for (const std::string_view gap : {"", " ", ",", ", "}) {
    inner = replace_all(inner, text.back() + std::string(gap) + text.front(), " ");
  }
  return inner;
}

}  // namespace

bool is_wrapped(std::string_view text) {
  const std::size_t kind = text.size() < 2 ? std::string_view::npos : std::string_view("([{<\"'").find(text.front());
  return kind != std::string_view::npos && text.back() == std::string_view(")]}>\"'")[kind];
}

StackReader::StackReader(const Lexicon& lexicon, const Input& input) : lexicon_(lexicon) {
  const Grammar& grammar = lexicon.grammar();
  for (std::size_t i = 0; i < input.terminals.size(); ++i) {
    const Symbol terminal = input.terminals[i];
    const std::string name = fold(grammar.name(terminal));
    const std::string lexeme = fold(input.lexemes[i]);
    if (lexeme != name && !lexeme.empty()) {
      for (const std::string& text : {lexeme, name + "(" + lexeme + ")", name + ":" + lexeme, name + "_" + lexeme}) {
        aliases_.push_back({text, terminal, 1});
      }
    }
    // i for id, n for num.
    if (name.size() > 1 && is_letter(name[0]) && !lexicon.symbol(lower(name.substr(0, 1)))) {
      aliases_.push_back({lower(name.substr(0, 1)), terminal, 5});
    }
  }
  std::ranges::stable_sort(aliases_, {}, [](const Alias& alias) { return std::tie(alias.text, alias.doubt); });
  const auto same = [](const Alias& a, const Alias& b) { return a.text == b.text; };
  aliases_.erase(std::unique(aliases_.begin(), aliases_.end(), same), aliases_.end());
  for (const Symbol symbol : grammar.terminals()) has_numeral_ |= is_digit(grammar.name(symbol)[0]);
  for (const Alias& alias : aliases_) has_numeral_ |= is_digit(alias.text[0]);
}

std::vector<Lexicon::Match> StackReader::prefixes(std::string_view text) const {
  std::vector<Lexicon::Match> matches = lexicon_.prefixes(text);
  const auto first_byte = [](const Alias& alias) { return std::string_view(alias.text).substr(0, 1); };
  auto alias = std::ranges::lower_bound(aliases_, text.substr(0, 1), {}, first_byte);
  for (; alias != aliases_.end() && alias->text[0] == text[0]; ++alias) {
    if (text.starts_with(alias->text)) matches.push_back({alias->symbol, alias->text.size(), alias->doubt});
  }
  return matches;
}

bool StackReader::is_blank(std::string_view text) const {
  constexpr std::size_t longest_word = 12;
  text = trim(text);
  if (text.size() > longest_word || text.empty()) return text.empty();
  if (std::ranges::count(aliases_, text, &Alias::text) > 0) return false;
  const bool for_nothing = lexicon_.is_epsilon(text) || says_no_stack(text);
  const auto symbols = for_nothing ? lexicon_.split(text) : std::nullopt;
  return for_nothing && (!symbols || symbols->empty());
}

std::optional<WrittenStack> StackReader::read(std::string_view text, const StackStyle& style,
                                              const GluedStates& known) const {
  text = trim(text);
  std::string inner;
  if (style.wrapped && is_wrapped(text)) text = inner = unwrapped(text, style.holds == Holds::both);
  if (style.glued) return read_glued_states(text, style.top_left, known);
  auto stack = StackCutter(*this, text, style).cut();
  if (stack && style.top_left) {
    std::ranges::reverse(stack->symbols);
    std::ranges::reverse(stack->states);
  }
  return stack;
}

}  // namespace parsemark
