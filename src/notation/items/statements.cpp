#include "notation/items/statements.hpp"

#include <utility>

#include "base/text.hpp"
#include "notation/items/clauses.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

/// Decides of each clause whether it goes on with the open statement or starts another.
class StatementReader {
 public:
  StatementReader(const Grammar& grammar, Statements& statements)
      : grammar_(grammar), all_(statements.all), doubts_(statements.doubts) {}

  void read(const ItemLine& line, bool tabled) {
    gap_ = std::max(gap_, line.tokens.empty() ? Gap::paragraph : Gap::line);
    line_ = &line;
    here_ = {};
    ClauseLine cut = clauses_of(line, tabled);
    for (const Clause& clause : cut.clauses) take(clause);
    if (!here_.started && here_.words && !here_.closure && open_) open_->interrupted = !open().items.empty();

    const auto doubt = [&](ListingDoubt::Kind kind, std::vector<std::string> states) {
      doubts_.push_back({kind, std::string(trim(line.passage->text)), place(), std::move(states)});
    };
    if (line.passage->guessed && here_.items) doubt(ListingDoubt::Kind::guessed_cut, {});
    if (line.unread) doubt(ListingDoubt::Kind::unread_item, {});
    if (!cut.idle_states.empty()) doubt(ListingDoubt::Kind::unread_edge, std::move(cut.idle_states));
    if (open_ && is_abridged(line)) doubt(ListingDoubt::Kind::abridged, {state_key(open().name)});
  }

 private:
  using Kind = Clause::Kind;
  using Gap = Statement::Gap;

  /// What has been met in the line so far.
  struct Progress {
    bool started = false;  ///< A name, a transition or an item.
    bool items = false;
    bool words = false;  ///< Since the last item.
    bool closure = false;
  };

  /// The statement that may go on.
  struct Open {
    std::size_t index = 0;
    const ItemLine* line = nullptr;  ///< Where it started.
    bool joined = false;             ///< An equals sign ties what comes next to it.
    bool restarts = false;           ///< Its items so far are working, if more follow.
    bool announced = false;          ///< It promised items of its own.
    bool interrupted = false;        ///< A line of words has come since its last item.
  };

  const Place& place() const { return line_->passage->place; }
  Statement& open() { return all_[open_->index]; }
  bool joined() const { return open_ && open_->joined; }
  bool opened_here() const { return open_ && open_->line == line_; }

  Statement& start(std::string_view name = {}) {
    open_ = Open{all_.size(), line_};
    in_closure_ &= here_.closure && !here_.items;
    return all_.emplace_back(Statement{.name = std::string(name), .place = place(), .prose = line_->prose});
  }

  void start_at_home(std::string_view name) {
    start(name);
    home_ = open_->index;
  }

  void take(const Clause& clause) {
    switch (clause.kind) {
      case Kind::item: take_item(*clause.item); return;
      case Kind::name: take_name(clause); break;
      case Kind::edge: take_edge(clause); break;
      case Kind::source:
      case Kind::approach: take_source(clause); break;
      case Kind::origin:
        if (!here_.started) start_at_home(clause.name);
        return;
      default: take_mark(clause.kind); return;
    }
    here_.started = true;
    if (open_) open_->joined = false;
  }

  void take_mark(Kind kind) {
    here_.words |= kind == Kind::word;
    here_.closure |= kind == Kind::closure;
    in_closure_ = kind == Kind::closure || (in_closure_ && kind != Kind::equals);
    if (kind == Kind::set_end) gap_ = Gap::paragraph;
    if (!open_ || kind == Kind::closure) return;
    // "GOTO(I1, a) = ∅" and "… = { }" say all that they have to.
    const bool ends = kind == Kind::set_end || (kind != Kind::equals && open().items.empty() && open().name.empty());
    if (std::exchange(open_->joined, kind == Kind::equals) && ends) open_.reset();
  }

  /// A rule without a dot is an item only in the midst of a state.
  bool admits_rule() {
    return open_ && !open_->interrupted && !here_.words && !line_->prose && gap_ != Gap::paragraph &&
           (!open().items.empty() || !open().name.empty());
  }

  /// After "on a go to 3" may come the items of 3, more of the state in hand, or a state whose name follows its items.
  void settle_bare_edge(const WrittenItem& item) {
    const Statement& edge = open();
    if (!edge.items.empty() || edge.name.empty() || edge.arrivals.empty() || open_->announced || joined()) return;
    if (names_last_ && !opened_here()) return open_.reset();
    const Arrival& arrival = edge.arrivals.front();
    if (!home_ || !item.core || !arrival.symbol || symbol_before_dot(grammar_, item) == arrival.symbol) return;
    const Statement& home = all_[*home_];
    const bool from_home = arrival.from.empty() || state_key(arrival.from) == state_key(home.name);
    const bool expected = opened_here() ? home.items.empty() && home.place == place() : !home.items.empty();
    if (from_home && expected) open_->index = *home_;
  }

  void take_item(const WrittenItem& item) {
    if (!item.dotted && !admits_rule()) return;
    if (open_) settle_bare_edge(item);
    if (!open_) start();
    if (!open().items.empty() && (open_->interrupted || (line_->prose && !opened_here())) && !joined()) {
      const std::size_t previous = open().continues.value_or(open_->index);
      start().continues = previous;
    }
    Statement& statement = open();
    if ((joined() || open_->restarts) && !statement.items.empty()) {
      statement.working = std::exchange(statement.items, {});
      statement.gaps.clear();
    }
    statement.items.push_back({item, place(), in_closure_});
    statement.gaps.push_back(std::exchange(gap_, Gap::none));
    const bool spoke = !statement.arrivals.empty() && statement.arrivals.front().from.empty();
    if (!spoke && !statement.continues) home_ = open_->index;
    open_ = Open{open_->index, open_->line};
    here_ = {.started = true, .items = true, .closure = here_.closure};
    entries_ = 0;
  }

  /// None where it would start from the state in hand, and there is none.
  std::vector<Arrival> arrivals_by(const Clause& clause) {
    if (clause.action && entries_ == 0 && !here_.items) entries_ = place().position;
    if (clause.from.empty() && !home_) return {};
    auto evidence = entries_ > 0 ? Arrival::Evidence::parsed : Arrival::Evidence::stated;
    if (clause.loose) evidence = Arrival::Evidence::loose;
    return {{std::string(clause.from), home_.value_or(0), clause.symbol, evidence, line_->passage, place(), entries_}};
  }

  static void add(Statement& statement, const std::vector<Arrival>& arrivals) {
    statement.arrivals.insert(statement.arrivals.end(), arrivals.begin(), arrivals.end());
  }

  void take_edge(const Clause& edge) {
    const bool bare = opened_here() && open().items.empty();
    if (bare && !open().name.empty() && state_key(open().name) == state_key(edge.name)) {
      add(open(), arrivals_by(edge));
    } else if ((here_.items && !edge.leads_items) || edge.loose) {
      all_.push_back({.name = std::string(edge.name), .place = place(), .arrivals = arrivals_by(edge)});
    } else {
      // In "GOTO(I0, c), GOTO(I2, c) = I3" both lead there.
      if (!bare || !open().name.empty()) start();
      open().name = edge.name;
      add(open(), arrivals_by(edge));
      open_->announced = edge.leads_items && !edge.apart;
    }
  }

  void take_source(const Clause& source) {
    const std::vector<Arrival> arrivals = arrivals_by(source);
    if (arrivals.empty()) return;
    bool attaches = joined() && source.kind == Kind::source;
    if (open_ && !attaches && source.kind == Kind::source && !source.from.empty()) {
      const Statement& statement = open();
      const bool under_heading = statement.items.empty() && statement.arrivals.empty() && !statement.name.empty() &&
                                 state_key(statement.name) != state_key(source.from);
      attaches = under_heading || (here_.started && (statement.items.empty() || !source.leads_items));
    }
    add(attaches ? open() : start(), arrivals);
    open_->announced = true;
  }

  void take_name(const Clause& name) {
    // "State = I3" on a line of its own is a heading, and says nothing of the items above it.
    const bool heads = !here_.started && line_->items.empty() && line_->tokens.size() == 3 && here_.words;
    if (heads && joined() && !open().items.empty()) open_.reset();
    const bool continues = here_.started || joined();
    const std::string key = state_key(name.name);
    // "Kernel (from I0):", under the name of the state that it is the kernel of.
    const bool origin = name.lead == Clause::Lead::from && name.leads_items && !line_->items.empty() && open_ &&
                        open().items.empty() && open().arrivals.empty();
    if (open_ && state_key(open().name) == key && restates_name(name)) {
      home_ = continues ? home_ : open_->index;
    } else if (open_ && open().name.empty() && names_open_statement(name)) {
      name_open_statement(name);
    } else if (open_ && continues && (!name.leads_items || open().items.empty())) {
      take_second_name(name);
    } else if ((!here_.started || name.leads_items) && !origin) {
      start_at_home(name.name);
    }
  }

  /// A table may repeat a state's name beside each item. A heading that repeats it starts afresh.
  bool restates_name(const Clause& name) {
    if (open_->interrupted || (here_.items && !name.leads_items)) return false;
    return here_.started || joined() || (!line_->prose && (!line_->items.empty() || open().items.empty()));
  }

  bool names_open_statement(const Clause& name) {
    const Statement& statement = open();
    if (joined()) return true;
    if (statement.items.empty())
      return here_.started || state_key(statement.arrivals.back().from) != state_key(name.name);
    // A table may have the kernel, the name and the closure, in that order.
    const bool kernel_column = opened_here() && (!statement.arrivals.empty() || name.lead == Clause::Lead::column);
    return here_.started && !statement.continues && !statement.prose && (!name.leads_items || kernel_column);
  }

  void name_open_statement(const Clause& name) {
    open().name = name.name;
    open().continues.reset();
    if (open().items.empty()) return;
    open_->restarts = name.leads_items;
    names_last_ |= !name.leads_items && open().arrivals.empty();
    if (!name.leads_items) open_.reset();
  }

  /// A name in a statement that has one: where the last item leads, or a state that this one equals or merges.
  void take_second_name(const Clause& clause) {
    Statement& statement = open();
    std::string name(clause.name);
    const bool points = (clause.lead == Clause::Lead::arrow || clause.lead == Clause::Lead::column) && here_.items &&
                        !statement.items.empty() && statement.items.back().core;
    if (const auto next = points ? next_symbol(grammar_, *statement.items.back().core) : std::nullopt) {
      // Beside a single item, a column of names holds its target. Beside several, that is only likely.
      const bool sure = line_->items.size() == 1 || clause.lead == Clause::Lead::arrow;
      const auto evidence = sure ? Arrival::Evidence::stated : Arrival::Evidence::loose;
      const Arrival arrival{"", open_->index, next, evidence, line_->passage, place()};
      all_.push_back({.name = std::move(name), .place = place(), .arrivals = {arrival}});
      return;
    }
    // "I3 and I6 become I36".
    const bool merged = !statement.other_names.empty() && statement.items.empty() &&
                        state_key(name).starts_with(state_key(statement.name));
    if (merged) std::swap(name, statement.name);
    statement.other_names.push_back(std::move(name));
  }

  const Grammar& grammar_;
  std::vector<Statement>& all_;
  std::vector<ListingDoubt>& doubts_;
  const ItemLine* line_ = nullptr;
  Progress here_;
  std::optional<Open> open_;
  std::optional<std::size_t> home_;  ///< The state that "on a go to 3" starts from.
  Gap gap_ = Gap::paragraph;
  int entries_ = 0;          ///< Where a parsing table started that is being given entry by entry.
  bool names_last_ = false;  ///< The answer starts a state with its items.
  bool in_closure_ = false;
};

}  // namespace

Statements statements_of(const Lexicon& lexicon, std::span<const ItemLine> lines, const TabledTransitions& tables,
                         bool lookaheads) {
  Statements statements;
  StatementReader reader(lexicon.grammar(), statements);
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
