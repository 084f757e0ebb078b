#include "notation/items/item_body.hpp"

#include <array>
#include <map>
#include <tuple>
#include <vector>

#include "base/unicode.hpp"
#include "notation/items/lookahead_text.hpp"
#include "notation/items/scanning.hpp"

namespace parsemark {
namespace {

constexpr auto round_dots =
    std::to_array<std::string_view>({"·", "•", "●", "⋅", "∙", "◦", "∘", "°", "・", "。", "▪",      "■",
                                     "⦁", "‧", "⚫", "○", "⬤", "♦", "◆", "▲", "△",  "↑",  "\uF0B7", "\uF09F"});
/// What yacc, CUP, Lemon and plain keyboards use.
constexpr auto makeshift_dots = std::to_array<std::string_view>({"(*)", "_", "*", "^", "@"});

/// Likeliest first.
enum class DotKind { round, full_stop, makeshift, none };

/// A way to match the start of the text with the start of a rule.
struct Partial {
  std::size_t end = 0;
  std::uint32_t dot = 0;
  DotKind kind = DotKind::none;
  int doubt = 0;
  bool past_epsilon = false;
};

class BodyReader {
 public:
  BodyReader(const Lexicon& lexicon, std::string_view text, const BodyContext& context)
      : lexicon_(lexicon), grammar_(lexicon.grammar()), text_(text), context_(context) {}

  std::optional<WrittenItem> read() {
    const Symbol start_head = grammar_.rule(start_rule).head;
    if (context_.head == start_head || (!context_.head && grammar_.start_rule_added())) {
      try_start_rule();
    } else if (context_.head) {
      const SymbolSet firsts = first_symbols();
      for (const RuleId rule : grammar_.rules_of(*context_.head)) {
        const Symbols& body = grammar_.rule(rule).body;
        if (body.empty() || firsts.contains(body.front())) try_rule(rule, body);
      }
    }
    if (best_ && best_->dotted) return std::move(best_);
    auto foreign = read_foreign();
    return foreign ? foreign : best_;
  }

 private:
  /// Those that the text can start with, before or after a dot.
  SymbolSet first_symbols() const {
    SymbolSet symbols = grammar_.symbol_set();
    std::vector<Partial> ways(1);
    take_dots(ways, 0);
    for (const Partial& way : ways) {
      for (const Lexicon::Match& match : matches_at(past_spaces(text_, way.end))) symbols.insert(match.symbol);
    }
    return symbols;
  }

  const std::vector<Lexicon::Match>& matches_at(std::size_t at) const {
    const auto [entry, added] = matches_.try_emplace(at);
    if (added) entry->second = lexicon_.prefixes(text_.substr(at));
    return entry->second;
  }

  /// The start rule is the same rule with and without the end marker.
  void try_start_rule() {
    Symbols body = grammar_.rule(start_rule).body;
    if (!body.empty() && body.back() == grammar_.end()) body.pop_back();
    try_rule(start_rule, body);
    body.push_back(grammar_.end());
    try_rule(start_rule, body);
  }

  /// Adds, for each way that has no dot yet, the way that takes one here.
  void take_dots(std::vector<Partial>& ways, std::size_t symbols_before) const {
    for (std::size_t i = 0, count = ways.size(); i < count; ++i) {
      if (ways[i].kind != DotKind::none) continue;
      const std::size_t at = past_spaces(text_, ways[i].end);
      const std::size_t length = dot_length(lexicon_, text_.substr(at));
      if (length == 0) continue;
      const DotKind plain = text_[at] == '.' ? DotKind::full_stop : DotKind::makeshift;
      ways.push_back({at + length, static_cast<std::uint32_t>(symbols_before),
                      is_ascii(text_[at]) ? plain : DotKind::round, ways[i].doubt, ways[i].past_epsilon});
    }
  }

  std::size_t epsilon_length(std::size_t at) const {
    const std::string_view rest = text_.substr(at);
    const std::string_view word = word_at(rest, has_at(rest, 0, "%<") ? 1 : 0);
    for (const std::size_t length : {word.size() + 2, word.size() + 1, word.size(), character_length(rest)}) {
      const std::string_view piece = rest.substr(0, length);
      if (length > 0 && piece == trim(piece) && lexicon_.is_epsilon(piece)) return piece.size();
    }
    return 0;
  }

  std::vector<Partial> match_empty_body() const {
    std::vector<Partial> ways(1);
    take_dots(ways, 0);
    for (std::size_t i = 0, count = ways.size(); i < count; ++i) {
      Partial way = ways[i];
      const std::size_t at = past_spaces(text_, way.end);
      const std::size_t length = epsilon_length(at);
      if (length == 0) continue;
      way.end = at + length;
      way.past_epsilon = way.kind == DotKind::none;
      ways.push_back(way);
    }
    ways.erase(ways.begin());
    take_dots(ways, 0);
    return ways;
  }

  std::vector<Partial> match_body(std::span<const Symbol> body) const {
    constexpr std::size_t most_ways = 16;
    std::vector<Partial> ways(1);
    std::vector<Partial> next;
    for (std::size_t i = 0; i < body.size() && !ways.empty(); ++i) {
      take_dots(ways, i);
      next.clear();
      for (const Partial& way : ways) {
        const std::size_t at = past_spaces(text_, way.end);
        for (const Lexicon::Match& match : matches_at(at)) {
          if (match.symbol != body[i] || next.size() == most_ways) continue;
          next.push_back({at + match.length, way.dot, way.kind, way.doubt + match.doubt});
        }
      }
      ways.swap(next);
    }
    take_dots(ways, body.size());
    return ways;
  }

  /// Whether the right side could stop here: what follows is not more of it.
  bool stops_at(std::size_t end) const {
    const std::size_t at = past_spaces(text_, end);
    const std::string_view gap = text_.substr(end, at - end);
    if (at == text_.size() || has_at(text_, at, ",;|)]}") || text_[at] == context_.closer) return true;
    if (const std::size_t dot = dot_length(lexicon_, text_.substr(at))) {
      const bool full_stop = text_[at] == '.' || text_.substr(at, dot) == "。";
      return full_stop && !longest_symbol(lexicon_, text_.substr(past_spaces(text_, at + dot)));
    }
    if (gap.size() > 1 || gap == "\t") return true;
    const std::string_view word = word_at(text_, at);
    if (gap.empty()) return word.empty() && (starts_remark(at) || !longest_symbol(lexicon_, text_.substr(at)));
    if (!word.empty()) return word.size() > 1 && !lexicon_.split(word);
    return starts_remark(at) || !longest_symbol(lexicon_, text_.substr(at));
  }

  /// Whether a mark that may be a terminal leads into words or a state's name: "(reduce)", "= I4", "--a--> I3".
  bool starts_remark(std::size_t at) const {
    constexpr std::size_t longest_lead = 6;
    if (text_.substr(at).starts_with("--") || text_.substr(at).starts_with("//")) return true;
    std::size_t start = at;
    while (start < at + longest_lead && has_at(text_, start, "(-=<>#:*/[ ")) ++start;
    const std::string_view word = word_at(text_, start);
    const bool foreign_script = start < text_.size() && !is_ascii(text_[start]) &&
                                dot_length(lexicon_, text_.substr(start)) == 0 &&
                                !longest_symbol(lexicon_, text_.substr(start));
    return foreign_script || (!word.empty() && (word.size() > 1 || is_digit(word[0])) && !lexicon_.split(word));
  }

  /// Adds the lookaheads that follow, and returns whether they can be nothing else.
  bool take_lookaheads(WrittenItem& item) const {
    item.lookaheads = grammar_.terminal_set();
    const std::string_view rest = text_.substr(item.end);
    if (!item.dotted || trim(rest).empty()) return false;
    WrittenLookaheads written = read_lookaheads(lexicon_, before_alternative(rest), context_.closer);
    if (written.length == 0 || !(context_.lookaheads || written.announced)) return false;
    item.end += written.length;
    item.lookaheads = std::move(written.terminals);
    item.stray_lookahead = written.stray;
    return written.introduced && !written.stray;
  }

  /// A bar separates lookaheads unless a dot follows it.
  std::string_view before_alternative(std::string_view rest) const {
    std::size_t bar = std::string_view::npos;
    for (std::size_t at = 0; at + 1 < rest.size() && rest[at] != '\t'; ++at) {
      if ((rest[at] == '|' && !has_at(rest, at + 1, "'\"")) || (rest[at] == '/' && at == 1)) bar = at;
      if (bar == std::string_view::npos || is_space(rest[at])) continue;
      if (dot_length(lexicon_, rest.substr(at)) > 0 && !longest_symbol(lexicon_, rest.substr(at)) &&
          !has_at(rest, at, "_*^@")) {
        return rest.substr(0, bar);
      }
    }
    return rest;
  }

  void try_rule(RuleId rule, std::span<const Symbol> body) {
    for (const Partial& way : body.empty() ? match_empty_body() : match_body(body)) {
      const bool dotted = way.kind != DotKind::none;
      const auto dot = dotted ? way.dot : static_cast<std::uint32_t>(body.size());
      WrittenItem item{.end = way.end, .head = grammar_.rule(rule).head, .core = Item{rule, dot}, .dotted = dotted};
      item.past_epsilon = dotted && way.past_epsilon;
      const bool sure = take_lookaheads(item);
      const bool has_lookaheads = item.end > way.end;
      if (!has_lookaheads && !stops_at(way.end)) continue;
      item.full_stop = way.kind == DotKind::full_stop && dot == body.size() && !has_lookaheads;
      const bool with_end = rule == start_rule && !body.empty() && body.back() == grammar_.end();
      if (rule == start_rule) settle_start_item(item, with_end);
      const Rank rank{
          dotted,    context_.lookaheads && (sure || with_end), -static_cast<int>(way.kind), -way.doubt / 3, way.end,
          -way.doubt};
      if (best_ && rank == best_rank_ && best_->core != item.core) best_->ambiguous = true;
      if (best_ && rank <= best_rank_) continue;
      best_ = std::move(item);
      best_rank_ = rank;
    }
  }

  /// Nothing follows an end marker, so books put any lookahead after it, or none.
  void settle_start_item(WrittenItem& item, bool with_end) const {
    item.past_end = item.dotted && item.core->dot > grammar_.accepting_dot();
    item.core->dot = std::min(item.core->dot, static_cast<std::uint32_t>(grammar_.accepting_dot()));
    if (!context_.lookaheads || (!with_end && grammar_.rule(start_rule).body.back() != grammar_.end())) return;
    item.lookaheads.clear();
    item.lookaheads.insert(grammar_.end());
    item.stray_lookahead = false;
  }

  /// An item of a rule that the grammar lacks: symbols and a dot, up to the punctuation that ends an item.
  std::optional<WrittenItem> read_foreign() const {
    constexpr std::size_t longest_body = 400;
    WrittenItem item{.head = context_.head};
    std::size_t dots = 0;
    std::size_t open = 0;
    bool stop_last = false;
    for (std::size_t at = past_spaces(text_, 0); at < std::min(text_.size(), longest_body);
         at = past_spaces(text_, item.end)) {
      if (ends_foreign(item.end, at, dots > 0, open > 0)) break;
      const auto symbol = longest_symbol(lexicon_, text_.substr(at));
      const std::size_t dot = symbol && text_[at] != '.' ? 0 : dot_length(lexicon_, text_.substr(at));
      const std::size_t known = dot > 0 ? dot : symbol ? symbol->length : epsilon_length(at);
      if (dot > 0 && !has_at(text_, at, "_*^@")) ++dots;
      stop_last = dot > 0 && text_[at] == '.';
      open += has_at(text_, at, "([{") ? 1 : 0;
      open -= open > 0 && has_at(text_, at, ")]}") ? 1 : 0;
      item.legible &= known > 0;
      item.end = at + (known > 0 ? known : std::max(word_at(text_, at).size(), character_length(text_.substr(at))));
    }
    const bool sentence = dots == 1 && stop_last;
    if (dots == 0 || (sentence && (!item.legible || best_)) || (!context_.head && !item.legible)) return std::nullopt;
    item.full_stop = sentence;
    take_lookaheads(item);
    return item;
  }

  bool ends_foreign(std::size_t end, std::size_t at, bool has_dot, bool in_brackets) const {
    const bool symbol = longest_symbol(lexicon_, text_.substr(at)).has_value();
    if (has_at(text_, at, ",;|)]}") && !symbol) return true;
    if (!has_dot) return false;
    if (!in_brackets && (text_[at] == context_.closer || (text_[at] == ',' && context_.lookaheads))) return true;
    return !in_brackets && at > end && !has_at(text_, at, ",;|)]}") && stops_at(end);
  }

  /// Greater is likelier: a dot, the lookaheads that are due, a plain dot, little doubt, the whole of the text.
  using Rank = std::tuple<bool, bool, int, int, std::size_t, int>;

  const Lexicon& lexicon_;
  const Grammar& grammar_;
  std::string_view text_;
  const BodyContext& context_;
  mutable std::map<std::size_t, std::vector<Lexicon::Match>> matches_;
  std::optional<WrittenItem> best_;
  Rank best_rank_;
};

}  // namespace

std::size_t dot_length(const Lexicon& lexicon, std::string_view text) {
  if (text.empty() || is_alphanumeric(text[0])) return 0;
  if (text[0] == '.') return 1;
  if (is_ascii(text[0])) {
    for (const std::string_view dot : makeshift_dots) {
      if (text.starts_with(dot)) return lexicon.symbol(dot) ? 0 : dot.size();
    }
    return 0;
  }
  const auto* dot = std::ranges::find_if(round_dots, [&](std::string_view mark) { return text.starts_with(mark); });
  return dot == round_dots.end() ? 0 : dot->size();
}

std::optional<WrittenItem> read_item_body(const Lexicon& lexicon, std::string_view text, const BodyContext& context) {
  return BodyReader(lexicon, text, context).read();
}

}  // namespace parsemark
