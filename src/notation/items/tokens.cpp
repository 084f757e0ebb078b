#include "notation/items/tokens.hpp"

#include "base/unicode.hpp"
#include "notation/items/scanning.hpp"
#include "notation/rule_text.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

using TokenKind = ItemToken::Kind;

constexpr std::size_t longest_label = 64;
/// In bytes: two characters.
constexpr std::size_t eastern_word_length = 6;

/// Cuts the text between two items.
class Tokenizer {
 public:
  Tokenizer(const Lexicon& lexicon, bool merged_names, std::vector<ItemToken>& tokens)
      : lexicon_(lexicon), merged_names_(merged_names), tokens_(tokens) {}

  void cut(std::string_view text) {
    text_ = text;
    for (std::size_t at = 0; at < text.size();) {
      const std::size_t next = past_spaces(text, at);
      if (next == text.size() && next == at) break;
      if (!tokens_.empty() && (next > at + 1 || text[at] == '\t')) {
        tokens_.push_back({.kind = TokenKind::gap, .text = text.substr(at, next - at)});
      }
      if (next == text.size()) break;
      ItemToken token = token_at(next);
      token.spaced = next > at || tokens_.empty();
      at = next + token.text.size();
      add(token);
    }
  }

 private:
  void add(ItemToken token) {
    const bool after_word = !tokens_.empty() && tokens_.back().kind == TokenKind::word;
    const bool capital = token.kind == TokenKind::word && token.text.size() == 1 && is_upper(token.text[0]);
    if (after_word && (token.is_state() || capital) && tokens_.back().says("state")) {
      token = {.kind = TokenKind::name,
               .text = token.text,
               .state = capital ? token.text : token.state,
               .spaced = tokens_.back().spaced};
      drop_last_word();
    } else if (after_word && token.kind == TokenKind::source &&
               (!token.spaced || tokens_.back().says("leads goto shift"))) {
      token.spaced = tokens_.back().spaced;
      token.action = tokens_.back().says("action");
      tokens_.pop_back();
      if (!tokens_.empty() && tokens_.back().says("goto")) tokens_.pop_back();
    }
    tokens_.push_back(token);
  }

  /// Of a run of Chinese, only its last word.
  void drop_last_word() {
    std::string_view& text = tokens_.back().text;
    if (means(text, "state")) return tokens_.pop_back();
    text.remove_suffix(eastern_word_length);
  }

  ItemToken token_at(std::size_t at) const {
    if (auto source = source_at(at)) return *source;
    if (auto arrow = arrow_at(at)) return *arrow;
    if (auto name = name_at(at)) return *name;
    const std::string_view rest = text_.substr(at);
    const std::size_t letters = word_length(at);
    const auto symbol = longest_symbol(lexicon_, rest);
    ItemToken token{.kind = letters > 0 ? TokenKind::word : TokenKind::mark};
    if (symbol && symbol->length >= letters) {
      token.text = rest.substr(0, symbol->length);
      token.symbol = symbol->symbol;
    } else {
      token.text = rest.substr(0, letters > 0 ? letters : character_length(rest));
      token.epsilon = token.text == "ε" || token.text == "λ" || token.says("epsilon");
    }
    return token;
  }

  /// A run of Latin, Greek or Cyrillic letters, or one of Chinese, Japanese or Korean characters.
  std::size_t word_length(std::size_t at) const {
    const auto lead = [&](std::size_t i) { return static_cast<unsigned char>(text_[i]); };

    const auto western = [&](std::size_t i) {
      return is_letter(text_[i]) || (i > at && text_[i] == '_') || (lead(i) >= 0xC3 && lead(i) <= 0xDF);
    };
    std::size_t end = at;
    while (end < text_.size() && (is_eastern(text_[at]) ? is_eastern(text_[end]) : western(end))) {
      end += character_length(text_.substr(end));
    }
    return end - at;
  }

  std::size_t digits_end(std::size_t at) const {
    while (at < text_.size() && is_digit(text_[at])) ++at;
    return at;
  }

  /// Where the digits of a name start, given the letters before them: I4, I_4, I(4), I[4], I 4, State#4.
  std::optional<std::size_t> digits_after(std::size_t at, std::string_view prefix) const {
    if (prefix.empty()) return is_digit(text_[at]) ? std::optional(at) : std::nullopt;
    if (is_eastern(prefix[0])) return std::nullopt;
    const std::size_t end = at + prefix.size();
    const bool state_word = prefix.size() > 2 && means(prefix, "state");
    const bool letter = prefix.size() <= 2 && is_upper(prefix[0]) && !lexicon_.symbol(prefix);
    std::size_t digits = end;
    if ((state_word || (letter && prefix[0] == 'I')) && has_at(text_, digits, " ")) ++digits;
    const bool small_letter = (prefix == "q" || prefix == "s") && !lexicon_.symbol(prefix);
    if ((state_word || letter || small_letter) && has_at(text_, digits, "([{#")) ++digits;
    if (digits >= text_.size() || !is_digit(text_[digits])) return {};
    if (is_listed(lower(prefix), "lr slr lalr clr ll r hw") || means(prefix, "rule step")) return {};
    return digits;
  }

  std::optional<ItemToken> name_at(std::size_t at) const {
    const std::string_view prefix = text_.substr(at, word_length(at));
    const auto digits = digits_after(at, prefix);
    if (!digits) return std::nullopt;
    std::size_t end = digits_end(*digits);
    while (merged_names_ && has_at(text_, end, prefix.empty() ? "&-_" : ",&/-_+")) {
      const bool repeats = text_[end] != ',' && text_.substr(end + 1).starts_with(prefix);
      const std::size_t from = end + 1 + (repeats ? prefix.size() : 0);
      if (digits_end(from) == from) break;
      end = digits_end(from);
    }
    const bool primed = has_at(text_, end, "'") && !prefix.empty();
    if (primed || (word_at(text_, end).size() == 1 && is_lower(text_[end]) && !prefix.empty())) ++end;
    const std::size_t name_end = end;
    const char closer = *digits > at ? closer_of(text_[*digits - 1]) : '\0';
    if (closer != 0 && !has_at(text_, end++, std::string_view(&closer, 1))) return std::nullopt;

    ItemToken token{.kind = prefix.empty() ? TokenKind::number : TokenKind::name, .text = text_.substr(at, end - at)};
    const bool worded = (prefix.size() > 2 && means(prefix, "state")) || (!prefix.empty() && !is_ascii(prefix[0]));
    token.state = worded ? text_.substr(*digits, name_end - *digits) : token.text;
    token.symbol = lexicon_.symbol(token.text);
    if (state_key(token.state).empty()) return std::nullopt;
    return token;
  }

  bool label(ItemToken& token, std::string_view text) const {
    token.symbol = lexicon_.symbol(text);
    token.epsilon = !token.symbol && lexicon_.is_epsilon(text);
    return token.symbol || token.epsilon;
  }

  /// "(I0, E)", "[0, +]", "(l0: S)"; and "(E)" after a word such as goto.
  std::optional<ItemToken> source_at(std::size_t at) const {
    if (!has_at(text_, at, "([")) return std::nullopt;
    const bool called = !tokens_.empty() && tokens_.back().says("leads goto shift");
    const std::string_view window = text_.substr(at, longest_label);
    const char closer = closer_of(window[0]);
    for (std::size_t end = window.find(closer, 2); end != std::string_view::npos; end = window.find(closer, end + 1)) {
      ItemToken token{.kind = TokenKind::source, .text = window.substr(0, end + 1)};
      const std::string_view inside = window.substr(1, end - 1);
      if (called && label(token, inside)) return token;
      for (std::size_t comma = 1; comma < inside.size(); ++comma) {
        if (!has_at(inside, comma, ",:;")) continue;
        token.state = trim(inside.substr(0, comma));
        const bool numbered = std::ranges::any_of(token.state, is_digit);
        if ((numbered || called) && !state_key(token.state).empty() && label(token, inside.substr(comma + 1))) {
          return token;
        }
      }
    }
    return std::nullopt;
  }

  /// "→", "-->", "--E-->", "-(E)->", "-->|E|".
  std::optional<ItemToken> arrow_at(std::size_t at) const {
    const std::string_view rest = text_.substr(at, longest_label);
    if (auto labelled = labelled_arrow(rest)) return labelled;
    std::size_t length = strong_arrow_length(rest);
    if (const std::size_t dashes = rest.find_first_not_of('-'); dashes > 0 && has_at(rest, dashes, ">")) {
      length = dashes + 1;
    }
    if (length == 0) return std::nullopt;
    ItemToken token{.kind = TokenKind::arrow, .text = rest.substr(0, length)};
    const std::size_t bar = has_at(rest, length, "|") ? rest.find('|', length + 2) : std::string_view::npos;
    if (bar != std::string_view::npos && label(token, rest.substr(length + 1, bar - length - 1))) {
      token.text = rest.substr(0, bar + 1);
    }
    return token;
  }

  std::optional<ItemToken> labelled_arrow(std::string_view rest) const {
    const std::string_view shaft = rest.starts_with("─") ? "─" : rest.starts_with("==") ? "=" : "-";
    if (!rest.starts_with(shaft) || rest.starts_with("->")) return std::nullopt;
    for (std::size_t tip = 2; tip < rest.size(); ++tip) {
      const bool drawn = rest.substr(tip).starts_with("→") || rest.substr(tip).starts_with("▶");
      if (!drawn && !(rest[tip] == '>' && rest.substr(0, tip).ends_with(shaft))) continue;
      ItemToken token{.kind = TokenKind::arrow, .text = rest.substr(0, tip + (drawn ? 3 : 1))};
      std::string_view inside = rest.substr(0, tip);
      while (inside.starts_with(shaft)) inside.remove_prefix(shaft.size());
      while (inside.ends_with(shaft)) inside.remove_suffix(shaft.size());
      // In "----->" the third dash is the label.
      if (inside.empty() && tip == 5) inside = shaft;
      inside = trim(inside);
      const bool wrapped = inside.size() > 2 && closer_of(inside.front()) == inside.back();
      if (label(token, inside) || (wrapped && label(token, inside.substr(1, inside.size() - 2)))) return token;
    }
    return std::nullopt;
  }

  const Lexicon& lexicon_;
  bool merged_names_;
  std::vector<ItemToken>& tokens_;
  std::string_view text_;
};

}  // namespace

bool ItemToken::says(Meanings any) const {
  if (symbol && text.size() == 1) return false;
  if (kind != Kind::word) return false;
  if (means(text, any)) return true;
  // Chinese has no spaces, so the word that matters is the end of a longer run.

  return is_eastern(text[0]) && text.size() > eastern_word_length &&
         means(text.substr(text.size() - eastern_word_length), any);
}

TokenLine cut_into_tokens(const Lexicon& lexicon, std::string_view line, bool lookaheads,
                          std::optional<Symbol> previous_head) {
  TokenLine cut{.items = find_items(lexicon, line, lookaheads, previous_head)};
  Tokenizer tokenizer(lexicon, lookaheads, cut.tokens);
  std::size_t at = 0;
  for (std::size_t i = 0; i < cut.items.size(); ++i) {
    const WrittenItem& item = cut.items[i];
    tokenizer.cut(line.substr(at, item.begin - at));
    cut.tokens.push_back({.kind = TokenKind::item, .text = line.substr(item.begin, item.end - item.begin), .item = i});
    at = item.end;
  }
  tokenizer.cut(line.substr(at));
  if (!cut.tokens.empty() && cut.tokens.back().kind == TokenKind::gap) cut.tokens.pop_back();
  return cut;
}

}  // namespace parsemark
