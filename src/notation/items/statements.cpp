#include "notation/items/statements.hpp"

#include <utility>

#include "notation/items/edge_phrase.hpp"
#include "notation/items/scanning.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

/// Follows the tokens of each line, and decides of each name, source and item whether it goes on with the open
/// statement or starts another.
class StatementReader {
 public:
  StatementReader(const Lexicon& lexicon, Statements& statements)
      : lexicon_(lexicon), all_(statements.all), doubts_(statements.doubts) {}

  void read(const ItemLine& line, bool tabled) {
    if (line.tokens.empty()) {
      gap_ = Gap::paragraph;
      return;
    }
    gap_ = std::max(gap_, Gap::line);
    line_ = &line;
    here_ = {.tabled = tabled};
    for (std::size_t at = 0; at < line.tokens.size();) at += take(at);
    finish_line();
  }

 private:
  using Kind = ItemToken::Kind;
  using Gap = Statement::Gap;

  /// What has been met in the line so far.
  struct Progress {
    bool tabled = false;
    bool started = false;  ///< A name, a source or an item.
    bool items = false;
    bool words = false;  ///< Since the last item.
    bool closure = false;
    bool column = false;          ///< A gap.
    std::size_t idle_states = 0;  ///< Names and numbers that were part of no transition.
    std::size_t idle_links = 0;   ///< Likewise arrows and symbols.
  };

  const std::vector<ItemToken>& tokens() const { return line_->tokens; }
  const Place& place() const { return line_->passage->place; }
  Statement* open() { return open_ ? &all_[*open_] : nullptr; }

  /// Returns how many tokens it took.
  std::size_t take(std::size_t at) {
    const ItemToken& token = tokens()[at];
    if (token.kind == Kind::item) {
      take_item(line_->items[token.item]);
    } else if (token.kind == Kind::source) {
      return take_source(at);
    } else if (const auto phrase = here_.tabled ? std::nullopt : phrase_at(at)) {
      return take_phrase(*phrase, at);
    } else if (token.is_state()) {
      take_name(at);
    } else {
      take_filler(token);
    }
    return 1;
  }

  std::optional<EdgePhrase> phrase_at(std::size_t at) const {
    auto phrase = read_edge_phrase(std::span(tokens()).subspan(at));
    if (!phrase) return phrase;
    const ItemToken& symbol = *phrase->symbol;
    // Without a word or an arrow, "= I4" and ", I5" are what they seem.
    const bool punctuation = symbol.kind == Kind::mark && has_at(symbol.text, 0, "=,;:()[]{}<>|.");
    if (phrase->loose && (punctuation || (phrase->to != nullptr && leads_items(at + phrase->length)))) return {};
    // The bracket of "CLOSURE(…) → I4" closes.
    if (punctuation && &symbol == &tokens()[at] && !symbol.spaced) return {};
    if (phrase->from == nullptr && !home_) return {};
    return phrase;
  }

  /// Whether items or a source come next, after no more than punctuation and a label.
  bool leads_items(std::size_t at) const {
    constexpr std::size_t reach = 8;
    for (std::size_t i = at; i < std::min(tokens().size(), at + reach); ++i) {
      const ItemToken& token = tokens()[i];
      if (token.kind == Kind::item) return line_->items[token.item].dotted;
      if (token.is_state() || token.kind == Kind::source || token.is(',') || token.is(';') || token.is('.'))
        return false;
    }
    return at < tokens().size() && at + reach >= tokens().size() &&
           (tokens().back().is(':') || tokens().back().is('{'));
  }

  bool leads_source(std::size_t at) const {
    return at + 1 < tokens().size() && (tokens()[at].is('=') || tokens()[at].is(':')) &&
           tokens()[at + 1].kind == Kind::source;
  }

  void take_filler(const ItemToken& token) {
    if (token.is('=')) {
      joined_ = true;
      in_closure_ = false;
    } else if (token.says("closure")) {
      in_closure_ = here_.closure = true;
    } else if (token.is('}')) {
      gap_ = Gap::paragraph;
      if (joined_) open_.reset();
      joined_ = false;
    } else if (token.kind == Kind::word || (token.kind == Kind::mark && !has_at(token.text, 0, "([{<\"'"))) {
      // "GOTO(I1, a) = ∅" says all that it has to.
      if (joined_ && open_ && open()->items.empty() && open()->name.empty()) open_.reset();
      joined_ = false;
      here_.words |= token.kind == Kind::word && !token.symbol;
    }
    here_.column |= token.kind == Kind::gap;
    const bool symbol = token.symbol && !has_at(token.text, 0, "=,:()[]{}<>");
    here_.idle_links += token.kind == Kind::arrow || symbol || token.says("goto shift") ? 1 : 0;
  }

  Statement& start() {
    open_ = all_.size();
    opened_on_ = line_;
    joined_ = interrupted_ = restart_ = announced_ = false;
    in_closure_ &= here_.closure && !here_.items;
    return all_.emplace_back(Statement{.place = place(), .prose = line_->prose});
  }

  /// A rule without a dot is an item only in the midst of a state.
  bool admits_rule() const {
    return open_ && !interrupted_ && !here_.words && !line_->prose && gap_ != Gap::paragraph &&
           (!all_[*open_].items.empty() || !all_[*open_].name.empty());
  }

  void take_item(const WrittenItem& item) {
    if (!item.dotted && !admits_rule()) return;
    if (open_ && names_last_ && is_bare_edge(*open()) && opened_on_ != line_) open_.reset();
    if (open_ && belongs_at_home(item)) open_ = home_;
    const bool mention = line_->prose && opened_on_ != line_;
    if (!open_ || (!open()->items.empty() && (interrupted_ || mention) && !joined_)) {
      const auto previous = open_ && open()->continues ? open()->continues : open_;
      start().continues = previous;
    }
    Statement& statement = *open();
    if ((joined_ || restart_) && !statement.items.empty()) {
      statement.working = std::exchange(statement.items, {});
      statement.gaps.clear();
    }
    statement.items.push_back({item, place(), in_closure_});
    statement.gaps.push_back(gap_);
    const bool spoke = !statement.arrivals.empty() && statement.arrivals.front().from.empty();
    if (!spoke && !statement.continues) home_ = open_;
    gap_ = Gap::none;
    joined_ = restart_ = interrupted_ = here_.words = false;
    here_.started = here_.items = true;
  }

  bool is_bare_edge(const Statement& statement) const {
    return statement.items.empty() && !statement.name.empty() && !statement.arrivals.empty() && !announced_ && !joined_;
  }

  /// After "on a go to 3" may come the items of 3, or more of the state in hand. The items tell which.
  bool belongs_at_home(const WrittenItem& item) const {
    const Statement& statement = all_[*open_];
    if (!home_ || !is_bare_edge(statement)) return false;
    const Arrival& arrival = statement.arrivals.front();
    const Statement& home = all_[*home_];
    const bool from_home = arrival.from.empty() || state_key(arrival.from) == state_key(home.name);
    if (!from_home || !item.core || !arrival.symbol) return false;
    return symbol_before_dot(lexicon_.grammar(), item) != arrival.symbol &&
           (opened_on_ == line_ ? home.items.empty() && home.place == place() : !home.items.empty());
  }

  Arrival arrival_by(std::string_view from, const ItemToken& symbol) const {
    return {std::string(from), home_.value_or(0), symbol.symbol, Arrival::Evidence::stated, line_->passage, place()};
  }

  std::size_t take_source(std::size_t at) {
    const ItemToken& source = tokens()[at];
    if (source.state.empty() && !home_) return 1;
    std::size_t next = at + 1;
    const auto links = [&](const ItemToken& token) {
      return token.kind == Kind::arrow || token.kind == Kind::gap || token.is('=') || token.is(':') || token.is('<') ||
             token.says("leads goto shift is");
    };
    while (next < tokens().size() && links(tokens()[next])) ++next;
    if (next < tokens().size() && !joined_ && (tokens()[next].is_state() || tokens()[next].says("accept"))) {
      take_edge(arrival_by(source.state, source), tokens()[next], next + 1);
      return next + 1 - at;
    }
    take_arrival(arrival_by(source.state, source), at + 1);
    return 1;
  }

  std::size_t take_phrase(const EdgePhrase& phrase, std::size_t at) {
    const std::size_t end = at + phrase.length;
    const bool target_first = phrase.to == &tokens()[at];
    if (phrase.from != nullptr && !target_first && !here_.started && !phrase.loose) {
      start().name = phrase.from->state;
      home_ = open_;
    }
    Arrival arrival = arrival_by(phrase.from != nullptr ? phrase.from->state : "", *phrase.symbol);
    if (phrase.loose) arrival.evidence = Arrival::Evidence::loose;
    if (phrase.to == nullptr) {
      start().arrivals.push_back(std::move(arrival));
      here_.started = true;
      return phrase.length;
    }
    take_edge(std::move(arrival), *phrase.to, end);
    // In "I0 -a-> I1 -b-> I2" the target is the next source.
    const bool chained = end < tokens().size() && tokens()[end].kind == Kind::arrow && tokens()[end].symbol &&
                         phrase.to == &tokens()[end - 1] && phrase.length > 1;
    return phrase.length - (chained ? 1 : 0);
  }

  /// A transition with a named target, whose items may follow from `rest` on.
  void take_edge(Arrival arrival, const ItemToken& target, std::size_t rest) {
    const std::string name(target.is_state() ? target.state : target.text);
    const bool leads = leads_items(rest);
    const bool aside = (here_.items && !leads) || arrival.evidence == Arrival::Evidence::loose;
    if (open_ && !open()->name.empty() && opened_on_ == line_ && open()->items.empty() &&
        state_key(open()->name) == state_key(name)) {
      open()->arrivals.push_back(std::move(arrival));
    } else if (aside) {
      all_.push_back({.name = name, .place = place(), .arrivals = {std::move(arrival)}});
    } else {
      // In "GOTO(I0, c), GOTO(I2, c) = I3" both lead there.
      const bool shared = open_ && opened_on_ == line_ && open()->name.empty() && open()->items.empty();
      Statement& statement = shared ? *open() : start();
      statement.name = name;
      statement.arrivals.push_back(std::move(arrival));
      announced_ = leads && rest < tokens().size() && tokens()[rest].kind != Kind::gap;
    }
    here_.started = true;
  }

  /// A source that no name follows.
  void take_arrival(Arrival arrival, std::size_t rest) {
    bool attaches = open_ && joined_;
    if (open_ && !attaches && !arrival.from.empty()) {
      const Statement& statement = *open();
      const bool under_heading = statement.items.empty() && statement.arrivals.empty() && !statement.name.empty() &&
                                 state_key(statement.name) != state_key(arrival.from);
      // In "GOTO(I0, a) = I3, GOTO(I0, b) = ∅" the second has a target of its own.
      const bool own_target = !statement.name.empty() && rest < tokens().size() && tokens()[rest].is('=');
      attaches = under_heading || (here_.started && !own_target && (statement.items.empty() || !leads_items(rest)));
    }
    (attaches ? *open() : start()).arrivals.push_back(std::move(arrival));
    joined_ = false;
    announced_ = here_.started = true;
  }

  void take_name(std::size_t at) {
    const ItemToken& token = tokens()[at];
    ++here_.idle_states;
    const bool leads = leads_items(at + 1) || leads_source(at + 1);
    if (token.kind == Kind::number && !may_name(at)) return;
    const bool continues = here_.started || joined_;
    const std::string key = state_key(token.state);
    if (open_ && state_key(open()->name) == key && restates_name(leads)) {
      home_ = continues ? home_ : open_;
    } else if (open_ && open()->name.empty() && names_open_statement(key, leads)) {
      name_open_statement(token, leads);
    } else if (open_ && continues && (!leads || open()->items.empty())) {
      take_second_name(at);
    } else if (!(here_.started && !leads) && !is_origin(at)) {
      start().name = token.state;
      home_ = open_;
    }
    joined_ = false;
    here_.started = true;
  }

  /// A table may repeat a state's name beside each item. A heading that repeats it starts afresh.
  bool restates_name(bool leads) const {
    if (interrupted_ || (here_.items && !leads)) return false;
    return here_.started || joined_ || (!line_->prose && (!line_->items.empty() || all_[*open_].items.empty()));
  }

  /// A bare number names a state only where nothing else could be meant.
  bool may_name(std::size_t at) const {
    if (at == 0 || here_.tabled) return false;
    const ItemToken& before = tokens()[at - 1];
    const bool after_items = at > 1 && before.is('(') && before.spaced && here_.items && !here_.words;
    return joined_ || before.kind == Kind::gap || before.kind == Kind::arrow || before.says("leads goto shift") ||
           (after_items && open_ && all_[*open_].name.empty());
  }

  /// "Kernel (from I0):", under the name of the state that it is the kernel of.
  bool is_origin(std::size_t at) const {
    return at > 0 && tokens()[at - 1].says("from") && open_ && all_[*open_].items.empty() &&
           all_[*open_].arrivals.empty() && leads_items(at + 1) && !line_->items.empty();
  }

  bool names_open_statement(const std::string& key, bool leads) const {
    const Statement& statement = all_[*open_];
    if (joined_) return true;
    if (statement.items.empty()) return here_.started || state_key(statement.arrivals.back().from) != key;
    // A table may have the kernel, the name and the closure, in that order.
    const bool kernel_column = opened_on_ == line_ && (!statement.arrivals.empty() || here_.column);
    return here_.started && !statement.continues && !statement.prose && (!leads || kernel_column);
  }

  void name_open_statement(const ItemToken& token, bool leads) {
    open()->name = token.state;
    open()->continues.reset();
    if (open()->items.empty()) return;
    restart_ = leads;
    names_last_ |= !leads && open()->arrivals.empty();
    if (!leads) open_.reset();
  }

  /// A name in a statement that has one: where the last item leads, or a state that this one equals or merges.
  void take_second_name(std::size_t at) {
    const ItemToken& token = tokens()[at];
    Statement& statement = *open();
    if (here_.tabled) return;
    const ItemToken* before = at > 0 ? &tokens()[at - 1] : nullptr;
    const bool points = before != nullptr && here_.items && !statement.items.empty() && statement.items.back().core &&
                        (before->kind == Kind::arrow || before->kind == Kind::gap || before->says("leads goto shift"));
    const auto next = points ? next_symbol(lexicon_.grammar(), *statement.items.back().core) : std::nullopt;
    if (next) {
      // Beside a single item, a column of names holds its target. Beside several, that is only likely.
      const bool sure = line_->items.size() == 1 || before->kind != Kind::gap;
      const Arrival arrival{
          "", *open_, next, sure ? Arrival::Evidence::stated : Arrival::Evidence::loose, line_->passage, place()};
      all_.push_back({.name = std::string(token.state), .place = place(), .arrivals = {arrival}});
      --here_.idle_states;
      return;
    }
    std::string name(token.state);
    // "I3 and I6 become I36".
    const std::string key = state_key(statement.name);
    const bool merged = !statement.other_names.empty() && statement.items.empty() && state_key(name).starts_with(key);
    if (merged) std::swap(name, statement.name);
    statement.other_names.push_back(std::move(name));
  }

  void finish_line() {
    if (!here_.started && here_.words && !here_.closure && open_) interrupted_ = !open()->items.empty();
    const auto doubt = [&](ListingDoubt::Kind kind) {
      doubts_.push_back({kind, std::string(trim(line_->passage->text)), place()});
    };
    if (line_->passage->guessed && here_.items) doubt(ListingDoubt::Kind::guessed_cut);
    if (line_->unread) doubt(ListingDoubt::Kind::unread_item);
    const std::size_t parts = here_.idle_states + std::min<std::size_t>(here_.idle_links, 1);
    const bool edge_like = here_.idle_states > 0 && parts > (here_.items || tokens().size() < 3 ? 2 : 1);
    if (!edge_like || here_.tabled) return;
    doubt(ListingDoubt::Kind::unread_edge);
    for (const ItemToken& token : tokens()) {
      const bool names = token.kind == Kind::name || (token.kind == Kind::number && !line_->prose);
      if (names) doubts_.back().states.push_back(state_key(token.state));
    }
    if (doubts_.back().states.empty()) doubts_.pop_back();
  }

  const Lexicon& lexicon_;
  std::vector<Statement>& all_;
  std::vector<ListingDoubt>& doubts_;
  const ItemLine* line_ = nullptr;
  Progress here_;
  std::optional<std::size_t> open_;
  std::optional<std::size_t> home_;  ///< The state that "on a go to 3" starts from.
  const ItemLine* opened_on_ = nullptr;
  Gap gap_ = Gap::paragraph;
  bool joined_ = false;       ///< An equals sign ties what comes next to the open statement.
  bool restart_ = false;      ///< The next item starts the open statement's set afresh.
  bool interrupted_ = false;  ///< A line of words has come since the last item.
  bool announced_ = false;    ///< The open statement promised items of its own.
  bool names_last_ = false;   ///< The answer starts a state with its items.
  bool in_closure_ = false;
};

}  // namespace

Statements statements_of(const Lexicon& lexicon, std::span<const ItemLine> lines, const TabledTransitions& tables,
                         bool lookaheads) {
  Statements statements;
  StatementReader reader(lexicon, statements);
  const Block* graph = nullptr;
  std::set<int> rows_taken;
  for (const ItemLine& line : lines) {
    const bool enters_graph = std::exchange(graph, line.passage->graph) != line.passage->graph;
    if (graph != nullptr && enters_graph) add_graph_statements(lexicon, *graph, lookaheads, statements);
    if (graph != nullptr) continue;
    const auto row = tables.find(line.passage->place.position);
    if (row != tables.end() && rows_taken.insert(row->first).second) {
      statements.all.insert(statements.all.end(), row->second.begin(), row->second.end());
    }
    const bool tabled = row != tables.end();
    if (tabled ? !line.items.empty() : !is_trace_row(lexicon.grammar(), line)) reader.read(line, tabled);
  }
  return statements;
}

}  // namespace parsemark
