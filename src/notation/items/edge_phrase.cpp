#include "notation/items/edge_phrase.hpp"

#include <algorithm>

#include "notation/items/scanning.hpp"

namespace parsemark {
namespace {

/// What stands between two parts of a phrase.
struct Link {
  std::size_t end = 0;   ///< The token after it.
  bool moves = false;    ///< An arrow, or a word such as "goto".
  bool on = false;       ///< A word such as "on".
  bool from = false;     ///< A word such as "from".
  bool pairs = false;    ///< A colon, an equals sign or a gap.
  bool unknown = false;  ///< Any other word.
};

class PhraseReader {
 public:
  explicit PhraseReader(std::span<const ItemToken> tokens) : tokens_(tokens) {}

  std::optional<EdgePhrase> read() const {
    if (is_state(0)) {
      if (auto phrase = target_first()) return phrase;
      if (auto phrase = symbol_onwards(tokens_.data(), 1)) return phrase;
      if (auto phrase = target_then_symbol(tokens_.data(), 1)) return phrase;
    }
    const ItemToken& first = tokens_[0];
    if (first.kind == ItemToken::Kind::arrow || first.says("leads goto shift")) {
      if (auto phrase = target_then_symbol(nullptr, 0)) return phrase;
    }
    if (first.says("on")) return symbol_onwards(nullptr, 0);
    return is_symbol(0) ? after_symbol(nullptr, {}) : std::nullopt;
  }

 private:
  bool is_state(std::size_t at) const { return at < tokens_.size() && tokens_[at].is_state(); }

  bool is_symbol(std::size_t at) const {
    if (at >= tokens_.size() || tokens_[at].kind == ItemToken::Kind::source) return false;
    // "(see I4)" starts with no symbol.
    const bool opens = tokens_[at].is('(') && at + 1 < tokens_.size() && !tokens_[at + 1].spaced &&
                       (tokens_[at + 1].kind == ItemToken::Kind::word || tokens_[at + 1].is_state()) &&
                       !(at > 0 && tokens_[at - 1].says("on"));
    return (tokens_[at].symbol || tokens_[at].epsilon) && !opens;
  }

  /// Takes one more token into the link, if it can be part of one.
  bool extend(Link& link) const {
    if (link.end >= tokens_.size()) return false;
    const ItemToken& token = tokens_[link.end];
    if (token.kind == ItemToken::Kind::word) {
      // In "ir a 3" the a is a word.
      const bool after_move = link.end > 0 && tokens_[link.end - 1].says("leads goto shift") && token.text == "a";
      if (token.says("reduce rule conflict first follow other") || token.epsilon || (token.symbol && !after_move))
        return false;
      const bool moves = token.says("leads goto shift");
      const bool on = token.says("on");
      const bool from = token.says("from");
      link.moves |= moves;
      link.on |= on;
      link.from |= from;
      link.unknown |= !moves && !on && !from && !after_move && !token.says("and filler so");
    } else if (token.kind == ItemToken::Kind::arrow) {
      if (token.symbol || token.epsilon) return false;
      link.moves = true;
    } else if (token.kind == ItemToken::Kind::gap || token.is(':') || token.is('=') || token.is('|')) {
      link.pairs = true;
    } else if (token.kind != ItemToken::Kind::mark || !has_at(token.text, 0, ",()[]<>'\"`") || token.text.size() > 1) {
      return false;
    }
    ++link.end;
    return true;
  }

  /// Tries `rest` after each link that starts here, shortest first.
  template <class Rest>
  std::optional<EdgePhrase> after_link(std::size_t at, Rest rest) const {
    constexpr std::size_t longest_link = 8;
    Link link{.end = at};
    do {
      if (auto phrase = rest(link)) return phrase;
    } while (link.end < at + longest_link && extend(link));
    return std::nullopt;
  }

  std::optional<EdgePhrase> symbol_onwards(const ItemToken* from, std::size_t at) const {
    // Punctuation is the symbol only where nothing else is.
    std::optional<EdgePhrase> last_resort;
    auto found = after_link(at, [&](const Link& link) -> std::optional<EdgePhrase> {
      auto phrase = is_symbol(link.end) ? after_symbol(from, link) : std::nullopt;
      if (!phrase || tokens_[link.end].spaced || !has_at(tokens_[link.end].text, 0, ":,")) return phrase;
      if (!last_resort && link.end > at) last_resort = phrase;
      return std::nullopt;
    });
    return found ? found : last_resort;
  }

  std::optional<EdgePhrase> after_symbol(const ItemToken* from, const Link& before) const {
    const ItemToken* symbol = &tokens_[before.end];
    const bool drawn = symbol->kind == ItemToken::Kind::arrow;
    const bool announced = drawn || before.on;
    return after_link(before.end + 1, [&](const Link& link) -> std::optional<EdgePhrase> {
      const bool at_end = link.end == tokens_.size();
      const bool items = !at_end && (tokens_[link.end].kind == ItemToken::Kind::item || tokens_[link.end].is('{') ||
                                     tokens_[link.end].says("closure"));
      if (announced && !link.unknown && (items || (at_end && link.pairs))) {
        return EdgePhrase{from, symbol, nullptr, link.end};
      }
      const bool accepts = !at_end && tokens_[link.end].says("accept") && (drawn || link.moves);
      if ((!is_state(link.end) && !accepts) || link.from) return std::nullopt;
      const bool columns = link.pairs && (from != nullptr ? before.pairs : is_entry(before.end, link.end));
      const bool sure = drawn || link.moves || ((announced || columns) && !link.unknown);
      return EdgePhrase{from, symbol, &tokens_[link.end], link.end + 1, !sure};
    });
  }

  /// "a: I3" as a line, a cell or an entry of a list.
  bool is_entry(std::size_t symbol, std::size_t target) const {
    const std::size_t next = target + 1;
    const bool ends = next == tokens_.size() || tokens_[next].is(',') || tokens_[next].is(';') ||
                      tokens_[next].kind == ItemToken::Kind::gap;
    const bool closes = has_at(tokens_[symbol].text, 0, ")]}") && !tokens_[symbol + 1].is(':');
    return symbol == 0 && target == 2 && tokens_[0].spaced && tokens_[target].kind == ItemToken::Kind::name && ends &&
           !closes;
  }

  /// "I0 → I1 on E", "shift 1 on E".
  std::optional<EdgePhrase> target_then_symbol(const ItemToken* from, std::size_t at) const {
    return after_link(at, [&](const Link& first) -> std::optional<EdgePhrase> {
      if (!is_state(first.end) || !(first.moves || (from != nullptr && first.pairs))) return std::nullopt;
      return after_link(first.end + 1, [&](const Link& second) -> std::optional<EdgePhrase> {
        if (!ends_with_symbol(second)) return std::nullopt;
        if (!second.on && (from == nullptr || (!first.moves && second.end + 1 < tokens_.size()))) return std::nullopt;
        return EdgePhrase{from, &tokens_[second.end], &tokens_[first.end], second.end + 1, !first.moves};
      });
    });
  }

  /// In ": a" and "(a)" the symbol is a, whatever else the grammar has.
  bool ends_with_symbol(const Link& link) const {
    if (!is_symbol(link.end) || tokens_[link.end].kind == ItemToken::Kind::arrow) return false;
    return link.on || !has_at(tokens_[link.end].text, 0, ":=(,") || !is_symbol(link.end + 1);
  }

  /// "I1 from I0 on E", "I1 (on E from I0)".
  std::optional<EdgePhrase> target_first() const {
    return after_link(1, [&](const Link& first) -> std::optional<EdgePhrase> {
      const bool source_next = first.from && is_state(first.end);
      if (!source_next && !(first.on && is_symbol(first.end))) return std::nullopt;
      return after_link(first.end + 1, [&](const Link& second) -> std::optional<EdgePhrase> {
        if (source_next ? !ends_with_symbol(second) : !(second.from && is_state(second.end))) return std::nullopt;
        const ItemToken* one = &tokens_[first.end];
        const ItemToken* other = &tokens_[second.end];
        return EdgePhrase{source_next ? one : other, source_next ? other : one, tokens_.data(), second.end + 1,
                          source_next && !second.on};
      });
    });
  }

  std::span<const ItemToken> tokens_;
};

}  // namespace

std::optional<EdgePhrase> read_edge_phrase(std::span<const ItemToken> tokens) {
  return tokens.empty() ? std::nullopt : PhraseReader(tokens).read();
}

}  // namespace parsemark
