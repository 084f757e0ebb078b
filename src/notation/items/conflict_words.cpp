#include "notation/items/conflict_words.hpp"

#include <algorithm>

#include "notation/items/scanning.hpp"

namespace parsemark {
namespace {

bool has_stem(const ItemToken& token, Meanings any) {
  return token.kind == ItemToken::Kind::word && !token.symbol && token.text.size() > 3 && mentions(token.text, any);
}

bool denies_in_one_word(const ItemToken& token) {
  return has_stem(token, "without free");
}

}  // namespace

bool says_shift(const ItemToken& token) {
  return has_stem(token, "shift");
}

bool says_reduce(const ItemToken& token) {
  return has_stem(token, "reduce");
}

bool says_conflict(const ItemToken& token) {
  return has_stem(token, "conflict");
}

std::optional<TypePhrase> read_conflict_type(std::span<const ItemToken> tokens) {
  const ItemToken& first = tokens[0];
  if (first.kind != ItemToken::Kind::word) return std::nullopt;
  if (!first.symbol && first.is_word("sr rr")) return TypePhrase{{first.is_word("sr"), first.is_word("rr")}, 1};
  if (says_shift(first) && says_reduce(first)) return TypePhrase{{.shift_reduce = true}, 1};
  const std::size_t half = first.text.size() / 2;
  if (says_reduce(first) && half > 3 && mentions(first.text.substr(0, half + 1), "reduce") &&
      mentions(first.text.substr(half), "reduce"))
    return TypePhrase{{.reduce_reduce = true}, 1};

  const bool marked = tokens.size() > 2 && tokens[1].kind == ItemToken::Kind::mark && has_at(tokens[1].text, 0, "/-\\");
  const std::size_t last = marked ? 2 : 1;
  if (last >= tokens.size()) return std::nullopt;
  const ItemToken& second = tokens[last];
  // In "r2/r3" the letters start actions.
  const bool numbered = last + 1 < tokens.size() && tokens[last + 1].is_state() && !tokens[last + 1].spaced;
  const bool initials = marked && !numbered && first.is_word("s r") && second.is_word("s r");
  const auto shifts = [&](const ItemToken& token) { return initials ? token.is_word("s") : says_shift(token); };
  const auto reduces = [&](const ItemToken& token) { return initials ? token.is_word("r") : says_reduce(token); };
  if (reduces(first) && reduces(second)) return TypePhrase{{.reduce_reduce = true}, last + 1};
  const bool accepts = first.says("accept") && marked;
  if (((shifts(first) || accepts) && reduces(second)) || (reduces(first) && shifts(second))) {
    return TypePhrase{{.shift_reduce = true}, last + 1};
  }
  return std::nullopt;
}

std::optional<MethodPhrase> read_method_name(std::span<const ItemToken> tokens) {
  if (tokens[0].kind != ItemToken::Kind::word || tokens[0].symbol) return std::nullopt;
  const bool bracketed = tokens.size() > 3 && tokens[1].is('(') && tokens[3].is(')');
  const bool glued = tokens.size() > 1 && tokens[1].kind == ItemToken::Kind::number && !tokens[1].spaced;
  const std::size_t length = bracketed ? 4 : glued ? 2 : 1;
  std::string key = lower(tokens[0].text);
  if (key == "lr" && length > 1) key += tokens[length / 2].text;
  const auto method = method_with_key(key == "clr" ? "lr1" : key);
  return method ? std::optional(MethodPhrase{*method, length}) : std::nullopt;
}

std::size_t denial_length(std::span<const ItemToken> tokens) {
  constexpr std::size_t reach = 12;
  const ItemToken& first = tokens[0];
  if (says_conflict(first)) {
    if (denies_in_one_word(first)) return 1;
    const bool two = tokens.size() > 2 && (tokens[1].is('-') || tokens[1].is(':'));
    const std::size_t next = two ? 2 : 1;
    const bool last = next + 1 == tokens.size() || (next + 2 == tokens.size() && tokens.back().is('.'));
    const bool none =
        next < tokens.size() && last && (tokens[next].says("not without nothing") || (two && tokens[next].text == "0"));
    return none || (next < tokens.size() && tokens[next].says("free")) ? next + 1 : 0;
  }
  if (first.symbol || !(first.says("not without nothing") || denies_in_one_word(first))) return 0;
  // In Portuguese "no estado 2" is "in state 2", and "not SLR: conflict in…" denies nothing.
  for (std::size_t at = 1; at < std::min(tokens.size(), reach); ++at) {
    if (says_conflict(tokens[at])) return at + 1;
    const bool filler = tokens[at].kind == ItemToken::Kind::word
                            ? !tokens[at].says("because") && !tokens[at].is_word("lr")
                            : has_at(tokens[at].text, 0, "/-");
    if (!filler || (first.says("not") && !first.says("without") && tokens[at].is_word("slr lalr clr"))) break;
  }
  return 0;
}

bool says_none(std::span<const ItemToken> line) {
  if (line.empty()) return false;
  if (line.size() > 1 && line.back().is('.')) line = line.first(line.size() - 1);
  const ItemToken& last = line.back();
  if (line.size() == 1 && (last.says("not without nothing") || is_listed(last.text, "0 ∅"))) return true;
  if (last.says("nothing") || (line.size() == 2 && line[0].text == "0" && says_conflict(last))) return true;
  const auto has = [&](Meanings words) {
    return std::ranges::any_of(line, [&](const ItemToken& token) { return token.says(words); });
  };
  const auto names_class = [](const ItemToken& token) { return token.is_word("lr slr lalr clr"); };
  return has("grammar it") && has("is") && std::ranges::any_of(line, names_class) && !has("not if") &&
         std::ranges::none_of(line, says_conflict);
}

}  // namespace parsemark
