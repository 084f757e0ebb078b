#include "notation/items/clauses.hpp"

#include <utility>

#include "notation/items/edge_phrase.hpp"
#include "notation/items/scanning.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

class ClauseCutter {
 public:
  ClauseCutter(const ItemLine& line, bool tabled) : line_(line), tokens_(line.tokens), tabled_(tabled) {}

  ClauseLine cut() {
    for (std::size_t at = 0; at < tokens_.size();) at = take(at);
    // "I1, from I0 by shifting a:" in any language.
    if (idle_states_.size() == 2 && idle_symbols_.size() == 1 && line_.items.empty() && !tabled_) {
      clauses_.push_back({.kind = Clause::Kind::edge,
                          .name = idle_states_[0]->state,
                          .from = idle_states_[1]->state,
                          .symbol = idle_symbols_[0],
                          .loose = true});
    }
    ClauseLine result{std::move(clauses_)};
    const std::size_t parts = idle_states_.size() + (idle_link_ ? 1 : 0);
    if (tabled_ || parts <= (!line_.items.empty() || tokens_.size() < 3 ? 2 : 1)) return result;
    for (const ItemToken* token : idle_states_) {
      if (token->kind == Kind::name || !line_.prose) result.idle_states.push_back(state_key(token->state));
    }
    return result;
  }

 private:
  using Kind = ItemToken::Kind;
  using Lead = Clause::Lead;

  const ItemToken& at_or_mark(std::size_t at) const {
    static constexpr ItemToken nothing;
    return at < tokens_.size() ? tokens_[at] : nothing;
  }

  /// Among the last few clauses.
  bool has(Clause::Kind kind) const {
    constexpr std::size_t reach = 12;
    return std::ranges::count(std::span(clauses_).last(std::min(clauses_.size(), reach)), kind, &Clause::kind) > 0;
  }

  bool follows_equals() const { return !clauses_.empty() && clauses_.back().kind == Clause::Kind::equals; }

  /// Returns where the next clause starts.
  std::size_t take(std::size_t at) {
    const ItemToken& token = tokens_[at];
    if (token.kind == Kind::item) {
      clauses_.push_back({.kind = Clause::Kind::item, .item = &line_.items[token.item]});
    } else if (token.kind == Kind::source) {
      return take_source(at);
    } else if (const auto phrase = tabled_ ? std::nullopt : phrase_at(at)) {
      return take_phrase(*phrase, at);
    } else if (token.is_state()) {
      take_name(at);
    } else {
      take_filler(token);
    }
    return at + 1;
  }

  /// Whether items come next, after no more than punctuation and a label.
  bool leads_items(std::size_t at) const {
    constexpr std::size_t reach = 8;
    for (std::size_t i = at; i < std::min(tokens_.size(), at + reach); ++i) {
      const ItemToken& token = tokens_[i];
      if (token.kind == Kind::item) return line_.items[token.item].dotted;
      if (token.is_state() || token.kind == Kind::source || token.is(',') || token.is(';') || token.is('.'))
        return false;
    }
    return at < tokens_.size() && at + reach >= tokens_.size() && (tokens_.back().is(':') || tokens_.back().is('{'));
  }

  std::optional<EdgePhrase> phrase_at(std::size_t at) const {
    auto phrase = read_edge_phrase(tokens_.subspan(at));
    if (!phrase) return phrase;
    const ItemToken& symbol = *phrase->symbol;
    // Without a word or an arrow, "= I4" and ", I5" are what they seem.
    const bool punctuation = symbol.kind == Kind::mark && has_at(symbol.text, 0, "=,;:()[]{}<>|.");
    if (phrase->loose && (punctuation || (phrase->to != nullptr && leads_items(at + phrase->length)))) return {};
    // The bracket of "CLOSURE(…) → I4" closes.
    if (punctuation && &symbol == &tokens_[at] && !symbol.spaced) return {};
    return phrase;
  }

  /// Its target's items may follow from `rest` on.
  Clause edge_to(const ItemToken& target, std::size_t rest, Clause transition) const {
    transition.kind = Clause::Kind::edge;
    transition.name = target.is_state() ? target.state : target.text;
    transition.leads_items = leads_items(rest);
    transition.apart = at_or_mark(rest).kind == Kind::gap;
    return transition;
  }

  std::size_t take_source(std::size_t at) {
    const ItemToken& source = tokens_[at];
    const auto links = [](const ItemToken& token) {
      return token.kind == Kind::arrow || token.kind == Kind::gap || token.is('=') || token.is(':') || token.is('<') ||
             token.says("leads goto shift is");
    };
    std::size_t next = at + 1;
    while (links(at_or_mark(next))) ++next;
    Clause clause{.kind = Clause::Kind::source, .from = source.state, .symbol = source.symbol, .action = source.action};
    if (!follows_equals() && (at_or_mark(next).is_state() || at_or_mark(next).says("accept"))) {
      clauses_.push_back(edge_to(tokens_[next], next + 1, clause));
      return next + 1;
    }
    // In "GOTO(I0, a) = I3, GOTO(I0, b) = ∅" the second has a target of its own.
    if (has(Clause::Kind::edge) && !follows_equals() && at_or_mark(at + 1).is('='))
      clause.kind = Clause::Kind::approach;
    clause.leads_items = leads_items(at + 1);
    clauses_.push_back(clause);
    return at + 1;
  }

  std::size_t take_phrase(const EdgePhrase& phrase, std::size_t at) {
    const std::size_t end = at + phrase.length;
    Clause clause{.kind = Clause::Kind::approach, .symbol = phrase.symbol->symbol, .loose = phrase.loose};
    if (phrase.from != nullptr) clause.from = phrase.from->state;
    const bool from_first = phrase.from != nullptr && phrase.to != &tokens_[at] && !phrase.loose;
    if (from_first) clauses_.push_back({.kind = Clause::Kind::origin, .name = clause.from});
    if (phrase.to != nullptr) clause = edge_to(*phrase.to, end, clause);
    clauses_.push_back(clause);
    if (phrase.to == nullptr) return end;
    // In "I0, I2 -a-> I3" both lead there.
    const auto is_listed_name = [](const ItemToken& token) {
      return token.kind == Kind::name || token.is(',') || token.says("and or from");
    };
    if (from_first && at > 1 && !tokens_[at - 1].is_state() && std::ranges::all_of(tokens_.first(at), is_listed_name)) {
      for (const ItemToken* other : std::exchange(idle_states_, {})) clauses_.emplace_back(clause).from = other->state;
    }
    // In "I0 -a-> I1 -b-> I2" the target is the next source.
    const bool chained = at_or_mark(end).kind == Kind::arrow && tokens_[end].symbol && phrase.to == &tokens_[end - 1];
    return chained && phrase.length > 1 ? end - 1 : end;
  }

  Lead lead_of(std::size_t at) const {
    const ItemToken& before = at_or_mark(at - 1);
    if (before.kind == Kind::gap) return Lead::column;
    if (before.kind == Kind::arrow || before.says("leads goto shift")) return Lead::arrow;
    if (before.says("from")) return Lead::from;
    return before.is('(') && before.spaced && at > 1 ? Lead::bracket : Lead::nothing;
  }

  void take_name(std::size_t at) {
    const ItemToken& token = tokens_[at];
    const Lead lead = lead_of(at);
    const bool after_item = has(Clause::Kind::item);
    if (!after_item || (lead != Lead::column && lead != Lead::arrow)) idle_states_.push_back(&token);
    // A bare number names a state only where nothing else could be meant.
    const bool labels_set = lead == Lead::bracket && after_item && clauses_.back().kind != Clause::Kind::word;
    const bool may_name = follows_equals() || lead == Lead::column || lead == Lead::arrow || labels_set;
    if (token.kind == Kind::number && (tabled_ || !may_name)) return;
    const bool leads_source =
        (at_or_mark(at + 1).is('=') || at_or_mark(at + 1).is(':')) && at_or_mark(at + 2).kind == Kind::source;
    const bool leads = leads_items(at + 1) || leads_source;
    if (tabled_ && after_item && !leads) return;
    clauses_.push_back({.kind = Clause::Kind::name, .name = token.state, .lead = lead, .leads_items = leads});
  }

  void take_filler(const ItemToken& token) {
    const bool symbol = token.symbol && !has_at(token.text, 0, "=,:()[]{}<>");
    if (symbol) idle_symbols_.push_back(*token.symbol);
    idle_link_ |= token.kind == Kind::arrow || symbol || token.says("goto shift");
    const bool passed_over = token.kind != Kind::word && (token.kind != Kind::mark || has_at(token.text, 0, "([{<\"'"));
    if (passed_over) return;
    Clause::Kind kind = token.kind == Kind::word && !token.symbol ? Clause::Kind::word : Clause::Kind::mark;
    if (token.is('=')) kind = Clause::Kind::equals;
    if (token.is('}')) kind = Clause::Kind::set_end;
    if (token.says("closure")) kind = Clause::Kind::closure;
    clauses_.push_back({kind});
  }

  const ItemLine& line_;
  std::span<const ItemToken> tokens_;
  bool tabled_;
  std::vector<Clause> clauses_;
  // What was part of no transition.
  std::vector<const ItemToken*> idle_states_;
  std::vector<Symbol> idle_symbols_;
  bool idle_link_ = false;  ///< An arrow, a symbol, or a word such as "goto".
};

}  // namespace

ClauseLine clauses_of(const ItemLine& line, bool tabled) {
  return ClauseCutter(line, tabled).cut();
}

}  // namespace parsemark
