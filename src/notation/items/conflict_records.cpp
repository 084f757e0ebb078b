#include "notation/items/conflict_records.hpp"

#include <tuple>
#include <utility>

#include "notation/items/edge_phrase.hpp"
#include "notation/items/scanning.hpp"
#include "notation/state_name.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

class RecordReader {
 public:
  RecordReader(const Grammar& grammar, const NumberingAt& numbering_at, Method asked)
      : grammar_(grammar), numbering_at_(numbering_at), asked_(asked) {}

  void read(const ItemLine& line) {
    line_ = &line;
    tokens_ = line.tokens;
    fresh_line_ = true;
    list_end_ = 0;
    const auto is_word = [](const ItemToken& token) { return token.kind == Kind::word && !token.symbol; };
    wordy_ = std::ranges::count_if(tokens_, is_word) > 4;
    named_ = std::ranges::count(tokens_, Kind::name, &ItemToken::kind) > 0;
    about_conflict_ = false;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      about_conflict_ |= says_conflict(tokens_[at]) || says_reduce(tokens_[at]) || is_short_reduce(at) ||
                         read_conflict_type(tokens_.subspan(at));
    }
    follow_method();
    end_stale_record();
    if (supposing_) return;
    if (says_none(tokens_) && !named_) return result_.denials.push_back({place(), method_});
    if (line.unread) result_.doubts.push_back({ListingDoubt::Kind::unread_item, line.passage->text, place()});
    for (std::size_t at = 0; at < tokens_.size();) at += take(at);
    if (!fresh_line_) record_.lines.insert({place().position, line.passage->companion});
    if (!fresh_line_) last_section_ = section_;
    if (fresh_line_ && std::ranges::any_of(tokens_, is_word)) ++section_;
  }

  ConflictRecords finish() {
    result_.all.push_back(std::move(record_));
    return std::move(result_);
  }

  bool is_full() const { return result_.all.size() > 4 * most_conflict_claims; }

 private:
  using Kind = ItemToken::Kind;
  using Field = ConflictRecord::Field;

  const Place& place() const { return line_->passage->place; }
  const ItemToken& at_or_gap(std::size_t at) const {
    static constexpr ItemToken edge{.kind = Kind::gap};
    return at < tokens_.size() ? tokens_[at] : edge;
  }

  /// What has not come to a conflict by a heading, or within a few sentences, was about something else. So is the next
  /// question, where that changes the premises: "(d) Suppose that…".
  void end_stale_record() {
    constexpr std::size_t patience = 4;
    const bool heading = line_->passage->heading;
    const bool is_part = tokens_.size() > 3 && tokens_[0].is('(') && tokens_[2].is(')');
    if (is_part || heading) supposing_ = is_part && wordy_ && tokens_[3].says("if") && record_.types.any();
    const bool pending = !record_.says_conflict && !record_.types.any() && !record_.order.empty();
    entered_here_ = false;
    if (pending && (heading ? record_.items.size() > 1 : section_ > last_section_ + patience)) start_record(0);
  }

  /// "LR(0)" before a word other than "conflict" may only say whose item sets they are.
  void follow_method() {
    std::set<Method> named;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      const auto phrase = read_method_name(tokens_.subspan(at));
      if (!phrase) continue;
      const ItemToken& next = at_or_gap(at + phrase->length);
      const bool attribute = phrase->method == Method::lr0 && next.kind == Kind::word && !says_conflict(next);
      if (!attribute || asked_ == Method::lr0) named.insert(phrase->method);
    }
    if (named.empty()) return;
    method_ = named.size() == 1 ? std::optional(*named.begin()) : std::nullopt;
  }

  /// Makes the record ready for a field's value. `same` says that it has that value already.
  void enter(Field field, bool same, bool adds) {
    const auto seen = std::ranges::find(record_.order, field);
    const auto position = static_cast<std::size_t>(seen - record_.order.begin());
    const bool restarts = fresh_line_ && position == record_.inherited && position + 1 < record_.order.size();
    entered_here_ = !std::exchange(fresh_line_, false);
    if (seen != record_.order.end()) {
      const bool last = position + 1 == record_.order.size();
      if ((last && adds && !record_.denied) || (same && !restarts)) return;
      start_record(position);
    }
    if (record_.order.size() == record_.inherited) record_.section = section_;
    if (record_.order.size() == record_.inherited || field == Field::type || field == Field::symbol) {
      record_.place = place();
      record_.method = method_;
    }
    record_.order.push_back(field);
  }

  void start_record(std::size_t kept) {
    ConflictRecord next{.order = {record_.order.begin(), record_.order.begin() + kept}, .inherited = kept};
    for (const Field field : next.order) {
      if (field == Field::state) std::tie(next.states, next.shifted) = std::tie(record_.states, record_.shifted);
      if (field == Field::symbol) next.symbols = record_.symbols;
      if (field == Field::type) next.types = record_.types;
      if (field == Field::items) next.items = record_.items;
    }
    if (kept > 0) next.lines = {record_.place.position};
    if (entered_here_) record_.lines.insert(place().position);
    result_.all.push_back(std::exchange(record_, std::move(next)));
  }

  /// Returns how many tokens it took.
  std::size_t take(std::size_t at) {
    const ItemToken& token = tokens_[at];
    const std::span<const ItemToken> rest = tokens_.subspan(at);
    if (token.kind == Kind::item) return take_item(line_->items[token.item]);
    if (const std::size_t length = denial_length(rest)) return take_denial(rest.first(length));
    if (const auto type = read_conflict_type(rest)) return take_type(*type);
    if (token.says("first follow")) return set_length(at);
    if (const auto edge = about_conflict_ ? std::nullopt : read_edge_phrase(rest); edge && edge->to && !edge->loose) {
      if (edge->symbol->symbol && edge->from == nullptr) record_.shifted.insert(*edge->symbol->symbol);
      return edge->length;
    }
    if (token.kind == Kind::source) return take_cell(at);
    if (const std::size_t length = take_action(at)) return length;
    if (says_conflict(token)) {
      record_.says_conflict = true;
    } else if (!take_symbol(at) && token.is_state()) {
      take_state(at);
    }
    return 1;
  }

  std::size_t take_item(const WrittenItem& item) {
    // The grammar may be listed above, or spoken of.
    const bool awaited = !wordy_ && !record_.order.empty() && (record_.order.size() > 1 || !record_.types.any());
    if (!item.dotted && !awaited && !about_conflict_) return 1;
    enter(Field::items, item.core && record_.items.contains(*item.core), true);
    if (item.core) record_.items.insert(*item.core);
    if (!item.core) record_.foreign.push_back(item.text);
    if (!item.legible) result_.doubts.push_back({ListingDoubt::Kind::unread_item, item.text, place()});
    return 1;
  }

  std::size_t take_denial(std::span<const ItemToken> words) {
    const auto is_other = [](const ItemToken& token) { return token.says("other"); };
    const bool partial = std::ranges::any_of(tokens_, is_other) ||
                         (std::ranges::any_of(words, says_reduce) && (record_.types.any() || !result_.all.empty()));
    const bool own_type = std::ranges::find(record_.order.begin() + record_.inherited, record_.order.end(),
                                            Field::type) != record_.order.end();
    record_.denied |= !own_type && !partial && !record_.states.empty() && (named_ || record_.symbols.empty());
    if (!partial && !(record_.denied && named_)) result_.denials.push_back({place(), method_});
    return words.size();
  }

  std::size_t take_type(const TypePhrase& phrase) {
    enter(Field::type, record_.types == phrase.types, !fresh_line_);
    record_.types.shift_reduce |= phrase.types.shift_reduce;
    record_.types.reduce_reduce |= phrase.types.reduce_reduce;
    return phrase.length;
  }

  /// "FOLLOW(E) = { +, ) }" is a reason, and names no conflict's symbol.
  std::size_t set_length(std::size_t at) const {
    std::size_t end = at + 1;
    while (end < tokens_.size() && end < at + 4 && !tokens_[end - 1].is(')')) ++end;
    if (!at_or_gap(end).is('=') || !at_or_gap(end + 1).is('{')) return tokens_[end - 1].is(')') ? end - at : 1;
    while (end < tokens_.size() && !tokens_[end].is('}')) ++end;
    return end - at;
  }

  /// "ACTION[2, *]"
  std::size_t take_cell(std::size_t at) {
    const ItemToken& cell = tokens_[at];
    if (!about_conflict_ || cell.state.empty() || !cell.symbol || !grammar_.is_terminal(*cell.symbol)) return 1;
    const bool known = record_.states.size() == 1 && state_key(record_.states[0]) == state_key(cell.state);
    add_state(cell.state, false);
    enter(Field::symbol, known && record_.symbols.contains(*cell.symbol), false);
    record_.symbols.insert(*cell.symbol);
    return 1;
  }

  /// "r2", which the tokens have as a word and a number.
  bool is_short_reduce(std::size_t at) const {
    return at_or_gap(at).is_word("r") && at_or_gap(at + 1).kind == Kind::number && !tokens_[at + 1].spaced;
  }

  /// "s7", "shift to state 7", "r2", "reduce by rule (2)".
  std::size_t take_action(std::size_t at) {
    const ItemToken& token = tokens_[at];
    const bool short_shift = token.kind == Kind::name && to_lower(token.text[0]) == 's' &&
                             is_digit(token.text.back()) && at > 0 &&
                             (is_short_reduce(at + 2) || is_short_reduce(at + 1) || is_short_reduce(at - 3));
    const bool reduces = is_short_reduce(at) || says_reduce(token);
    if (!short_shift && !reduces && !says_shift(token)) return 0;
    ++(reduces ? record_.reductions : record_.shifts);
    std::size_t end = at + 1;
    while (at_or_gap(end).says("leads and goto by rule") || at_or_gap(end).is('(')) ++end;
    record_.names_shift |= short_shift || (!reduces && at_or_gap(end).is_state());
    if (short_shift || !at_or_gap(end).is_state()) return 1;
    const auto number = reduces ? parse_int(tokens_[end].text) : std::nullopt;
    if (const auto rule = number ? numbering_at_(place()).rule(*number) : std::nullopt) {
      const Item item{*rule, static_cast<std::uint32_t>(grammar_.rule(*rule).body.size())};
      if (std::ranges::count(record_.order, Field::items) == 0) enter(Field::items, false, true);
      record_.items.insert(item);
    }
    return end + (tokens_[end - 1].is('(') && at_or_gap(end + 1).is(')') ? 2 : 1) - at;
  }

  bool is_cue(std::size_t at) const {
    const ItemToken& token = at_or_gap(at);
    return !token.symbol && token.says("on at is");
  }

  /// Whether a word such as "on" announces the symbol.
  bool is_cued(std::size_t at) const {
    const ItemToken& next = at_or_gap(at + 1);
    const bool punctuation = has_at(tokens_[at].text, 0, ":={[") && tokens_[at].text.size() == 1;
    if (punctuation && (next.symbol || next.is('{')) && !next.is(',') && !next.is(':') && !next.is('.')) return false;
    std::size_t cue = at - 1;
    while (cue + 3 > at && at_or_gap(cue).kind == Kind::mark && has_at(tokens_[cue].text, 0, ":={[`") &&
           cue + 1 != list_end_)
      --cue;
    const bool article = tokens_[at].text == "a" && next.kind == Kind::word && !next.says("and or from") &&
                         (at_or_gap(cue).says("by of is at") && record_.symbols.size() + record_.order.size() != 1);
    return is_cue(cue) && !article;
  }

  /// Whether it goes on with a list of symbols.
  bool is_listed(std::size_t at) const {
    if (list_end_ == 0 || at > list_end_ + 2) return false;
    const ItemToken& next = at_or_gap(at + 1);
    if (tokens_[at].text == "a" && (says_shift(next) || says_reduce(next) || says_conflict(next))) return false;
    const auto separates = [](const ItemToken& token) {
      return token.is(',') || token.is('/') || token.says("and or");
    };
    const std::span<const ItemToken> between = tokens_.subspan(list_end_, at - list_end_);
    if (between.empty()) return tokens_[at].spaced && is_set_apart(at);
    return std::ranges::all_of(between, separates) && (!is_punctuation(at) || next.kind != Kind::word || next.spaced);
  }

  bool is_punctuation(std::size_t at) const {
    return tokens_[at].text.size() == 1 && has_at(tokens_[at].text, 0, ",;:.()[]{}/-=|<>!?");
  }

  /// A mark of punctuation is a symbol only where it has a column or a field to itself.
  bool is_set_apart(std::size_t at) const {
    if (!is_punctuation(at)) return !tokens_[at].says("and or");
    const auto parts = [](const ItemToken& token) {
      return token.kind == Kind::gap || token.is(',') || token.is(':') || token.is('|') || token.is(';');
    };
    return tokens_[at].spaced && parts(at_or_gap(at - 1)) && parts(at_or_gap(at + 1));
  }

  /// "= ∈ FOLLOW(R)", and the result in "FOLLOW(R) ∩ {=} = {=}".
  bool is_shown_by_follow(std::size_t at) const {
    if (at_or_gap(at + 1).text == "∈") return true;
    const std::size_t meet = line_->passage->text.find("∩");
    if (meet == std::string::npos || tokens_[at].text.data() < &line_->passage->text[meet] || tokens_[at].is(','))
      return false;
    std::size_t open = at - 1;
    while (open > 1 && open + 16 > at && !tokens_[open].is('{') && !tokens_[open].is('}')) --open;
    return at_or_gap(open).is('{') && at_or_gap(open - 1).is('=');
  }

  bool take_symbol(std::size_t at) {
    const ItemToken& token = tokens_[at];
    const bool all = token.says("every") && (is_cue(at - 1) || at_or_gap(at - 1).kind == Kind::gap) &&
                     !at_or_gap(at + 1).says("state other of") && at > 0;
    if (!all && (!token.symbol || !grammar_.is_terminal(*token.symbol) || token.kind == Kind::arrow)) return false;
    if (!all && is_shown_by_follow(at)) {
      record_.mentioned.insert(*token.symbol);
      record_.lines.insert(place().position);
      return true;
    }
    const bool listed = !all && is_listed(at);
    if (!all && !listed && !is_cued(at)) {
      if (!is_set_apart(at) || (token.is_state() && (at == 0 || wordy_))) return false;
      const bool in_column = at_or_gap(at - 1).kind == Kind::gap && at_or_gap(at + 1).kind == Kind::gap;
      if (wordy_ && !in_column) {
        const bool article =
            means(token.text, "filler") && at_or_gap(at + 1).kind == Kind::word && !tokens_[at + 1].says("and or");
        if (!article) record_.mentioned.insert(*token.symbol);
        return true;
      }
    }
    enter(Field::symbol, !all && record_.symbols.contains(*token.symbol), listed);
    for (const Symbol terminal : all ? grammar_.terminals() : IdRange<Symbol>(0, 0)) record_.symbols.insert(terminal);
    if (!all) record_.symbols.insert(*token.symbol);
    list_end_ = at + 1;
    return true;
  }

  void take_state(std::size_t at) {
    const ItemToken& token = tokens_[at];
    const bool joined = at_or_gap(at - 1).is(',') || at_or_gap(at - 1).says("and");
    const bool listed = joined && at_or_gap(at - 2).is_state() && at > 1 && !record_.states.empty();
    const bool ordinal = at_or_gap(at + 1).is('.') || at_or_gap(at + 1).is(')') || at_or_gap(at + 1).kind == Kind::word;
    // Under a state's name, a number before an item is its rule's.
    const bool numbers_rule = line_->items.size() == 1 && tokens_.size() < 4 &&
                              (!line_->items[0].dotted || (!record_.states.empty() && tokens_[1].kind == Kind::item));
    const bool leads = !named_ && !ordinal && !numbers_rule && (at == 0 || (at == 1 && tokens_[0].is('|')));
    if (token.kind == Kind::name || listed || leads) add_state(token.state, listed);
  }

  void add_state(std::string_view name, bool listed) {
    const auto same = [&](const std::string& other) { return state_key(other) == state_key(name); };
    constexpr std::size_t most_states = 100;
    enter(Field::state, std::ranges::any_of(record_.states, same), listed && record_.states.size() < most_states);
    if (std::ranges::none_of(record_.states, same)) record_.states.emplace_back(name);
  }

  const Grammar& grammar_;
  const NumberingAt& numbering_at_;
  Method asked_;
  std::optional<Method> method_;
  std::size_t section_ = 0;
  std::size_t last_section_ = 0;  ///< In which a field came.
  ConflictRecords result_;
  ConflictRecord record_;
  const ItemLine* line_ = nullptr;
  std::span<const ItemToken> tokens_;
  bool fresh_line_ = false;    ///< No field has come in this line yet.
  bool entered_here_ = false;  ///< One had, before the field in hand.
  bool supposing_ = false;
  bool wordy_ = false;           ///< The line is a sentence.
  bool named_ = false;           ///< It has a state's name.
  bool about_conflict_ = false;  ///< Otherwise its symbols may be those of transitions.
  std::size_t list_end_ = 0;     ///< The token after the last symbol taken.
};

}  // namespace

ConflictRecords read_conflict_records(const Grammar& grammar, std::span<const ItemLine> lines,
                                      const NumberingAt& numbering_at, Method asked) {
  RecordReader reader(grammar, numbering_at, asked);
  for (const ItemLine& line : lines) {
    if (!reader.is_full()) reader.read(line);
  }
  return reader.finish();
}

}  // namespace parsemark
