#include "notation/items/conflict_claims.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/message.hpp"
#include "notation/items/conflict_records.hpp"
#include "notation/items/statements.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

/// As named, or as follows from the actions that are spelled out.
ConflictTypes types_of(const ConflictRecord& record) {
  if (record.types.any() || record.reductions == 0) return record.types;
  const auto is_shifted = [&](Symbol symbol) { return record.shifted.contains(symbol); };
  const bool shifts = record.shifts > 0 || std::ranges::any_of(record.symbols, is_shifted);
  return {.shift_reduce = shifts, .reduce_reduce = !shifts && record.reductions > 1};
}

/// A listing of states, a heading and a count of conflicts are records too.
bool is_claim(const ConflictRecord& record, bool any_typed) {
  const bool symbol = !record.symbols.empty();
  const bool located = !record.states.empty() || !record.items.empty();
  if (record.denied || (!symbol && !located)) return false;
  const auto inherited_end = record.order.begin() + record.inherited;
  const bool type_inherited =
      std::find(record.order.begin(), inherited_end, ConflictRecord::Field::type) != inherited_end;
  if (types_of(record).any()) return symbol || !type_inherited || record.items.size() > 1;
  return (symbol && located && !any_typed) || (record.says_conflict && located && (symbol || !any_typed));
}

class ClaimList {
 public:
  void add(const ConflictRecord& record) {
    const std::set<Symbol>& symbols = record.symbols.empty() ? record.mentioned : record.symbols;
    ConflictClaim claim{.types = types_of(record),
                        .items = {record.items.begin(), record.items.end()},
                        .foreign = record.foreign,
                        .place = record.place,
                        .guessed = record.symbols.empty() && !symbols.empty(),
                        .shifts = record.names_shift};
    for (const std::string& state : record.states.empty() ? std::vector<std::string>(1) : record.states) {
      claim.state = state;
      if (symbols.empty()) add(claim);
      for (const Symbol symbol : symbols) {
        claim.symbol = symbol;
        add(claim);
      }
    }
  }

  /// What is said of a state without a sure symbol only adds to the claims about it that have one.
  std::vector<ConflictClaim> finish() {
    std::map<std::string, const ConflictClaim*> vague;
    std::set<std::string> definite;
    for (const ConflictClaim& claim : claims_) {
      if (claim.state.empty()) continue;
      if (claim.symbol && !claim.guessed) definite.insert(state_key(claim.state));
      if (!claim.symbol) vague.emplace(state_key(claim.state), &claim);
    }
    std::vector<ConflictClaim> kept;
    for (const ConflictClaim& claim : claims_) {
      const std::string key = state_key(claim.state);
      const bool adds_a_type = claim.types.reduce_reduce && !claim.symbol && claim.items.size() > 1;
      if ((!claim.symbol || claim.guessed) && definite.contains(key) && !adds_a_type) continue;
      kept.push_back(claim);
      if (const auto more = vague.find(key); more != vague.end()) {
        if (claim.items.empty()) kept.back().items = more->second->items;
        if (!claim.types.any()) kept.back().types = more->second->types;
      }
    }
    return kept;
  }

  /// Claims about one cell are one claim.
  void add(const ConflictClaim& claim) {
    if (claims_.size() > most_conflict_claims) return;
    const auto [entry, added] = by_cell_.try_emplace({state_key(claim.state), claim.symbol}, claims_.size());
    if (added || claim.state.empty()) {
      claims_.push_back(claim);
      return;
    }
    ConflictClaim& first = claims_[entry->second];
    first.types.shift_reduce |= claim.types.shift_reduce;
    first.types.reduce_reduce |= claim.types.reduce_reduce;
    first.guessed &= claim.guessed;
    first.shifts |= claim.shifts;
    std::vector<Item> items;
    std::ranges::set_union(first.items, claim.items, std::back_inserter(items));
    first.items = std::move(items);
  }

 private:
  std::vector<ConflictClaim> claims_;
  std::map<std::pair<std::string, std::optional<Symbol>>, std::size_t> by_cell_;
};

using Basis = ConflictClaims::Basis;
using Records = std::vector<const ConflictRecord*>;

ConflictClaims answer_of(const Records& records) {
  ConflictClaims answer{.basis = Basis::hinted};
  ClaimList list;
  for (const ConflictRecord* record : records) {
    list.add(*record);
    answer.lines.insert(record->lines.begin(), record->lines.end());
    answer.lines.insert(record->place.position);
    if (record->says_conflict || types_of(*record).any()) answer.basis = Basis::stated;
  }
  answer.claims = list.finish();
  return answer;
}

/// A new attempt starts where, after other words, a conflict is described in full for the second time.
std::vector<Records> attempts_in(const Records& records) {
  std::vector<Records> attempts;
  std::set<std::pair<std::string, std::set<Symbol>>> described;
  std::size_t section_start = 0;  // In the last attempt.
  for (const ConflictRecord* record : records) {
    if (attempts.empty()) attempts.emplace_back();
    Records& last = attempts.back();
    if (!last.empty() && last.back()->section != record->section) section_start = last.size();
    last.push_back(record);
    if (record->symbols.empty() || !record->types.any() || record->items.size() < 2) continue;
    std::string where = record->states.empty() ? "" : state_key(record->states.front());
    for (const Item item : record->states.empty() ? record->items : std::set<Item>()) {
      where += fill(" {}.{}", index_of(item.rule), item.dot);
    }
    if (described.emplace(where, record->symbols).second || section_start == 0) continue;
    Records next(last.begin() + section_start, last.end());
    last.resize(std::exchange(section_start, 0));
    attempts.push_back(std::move(next));
    described = {{where, record->symbols}};
  }
  return attempts;
}

/// Each table's cells with several actions, as an answer.
std::vector<ConflictClaims> tabled_answers(const Grammar& grammar, std::span<const ActionCell> cells,
                                           const NumberingAt& numbering_at) {
  std::map<int, ConflictClaims> by_table;
  for (const ActionCell& cell : cells) {
    const auto moves = std::ranges::count(cell.actions, WrittenAction::Kind::move, &WrittenAction::kind);
    const auto reductions = std::ssize(cell.actions) - moves;
    if (cell.actions.size() < 2 || reductions == 0 || !cell.symbol || !grammar.is_terminal(*cell.symbol)) continue;
    ConflictClaim claim{cell.state, cell.symbol, {moves > 0, reductions > 1}};
    claim.place = cell.place;
    claim.shifts = moves > 0;
    for (const WrittenAction& action : cell.actions) {
      const bool numbered = action.kind == WrittenAction::Kind::reduce && action.number;
      const auto rule = numbered ? numbering_at(cell.place).rule(*action.number) : action.rule;
      if (rule) claim.items.push_back({*rule, static_cast<std::uint32_t>(grammar.rule(*rule).body.size())});
    }
    std::ranges::sort(claim.items);
    ConflictClaims& answer = by_table[cell.table];
    answer.basis = Basis::implied;
    answer.claims.push_back(std::move(claim));
    answer.lines.insert({cell.table, cell.place.position});
  }
  std::vector<ConflictClaims> answers;
  for (auto& entry : by_table) answers.push_back(std::move(entry.second));
  return answers;
}

/// The table adds its cells to the claims about them, and to those that name only their state.
void add_table(ConflictClaims& answer, const ConflictClaims& table) {
  std::set<std::pair<std::string, std::optional<Symbol>>> claimed;
  ClaimList list;
  for (const ConflictClaim& claim : answer.claims) {
    claimed.emplace(state_key(claim.state), claim.guessed ? std::nullopt : claim.symbol);
    list.add(claim);
  }
  for (const ConflictClaim& cell : table.claims) {
    const std::string key = state_key(cell.state);
    if (!claimed.contains({key, cell.symbol}) && !claimed.contains({key, std::nullopt})) continue;
    answer.lines.insert({*table.lines.begin(), cell.place.position});
    list.add(cell);
  }
  answer.claims = list.finish();
}

std::set<Item> cores_of(const ListedState& state) {
  std::set<Item> cores;
  for (const ListedItem& item : state.items) {
    if (item.core) cores.insert(*item.core);
  }
  return cores;
}

/// A claim that only names its state has the items that the text lists under that name.
void look_up_items(const Lexicon& lexicon, std::span<const Block> blocks, bool lookaheads,
                   std::vector<ConflictClaims>& answers) {
  std::optional<std::map<std::string, std::set<Item>>> listed;
  const auto items_of = [&](const std::string& name) {
    if (listed) return (*listed)[state_key(name)];
    listed.emplace();
    for (const ItemListing& listing :
         read_item_listings(lexicon, blocks, {.lookaheads = lookaheads, .transitions = false})) {
      for (const ListedState& state : listing.known_share() < 0.5 ? std::span<const ListedState>() : listing.states) {
        if (!listed->contains(state_key(state.name))) (*listed)[state_key(state.name)] = cores_of(state);
      }
    }
    return (*listed)[state_key(name)];
  };
  for (ConflictClaims& answer : answers) {
    for (ConflictClaim& claim : answer.claims) {
      if (claim.state.empty() || claim.items.size() + (claim.shifts ? 1 : 0) > 1) continue;
      const std::set<Item> items = items_of(claim.state);
      claim.listed.assign(items.begin(), items.end());
    }
  }
}

/// The last line that is only a state's name, or else the last that only names a type of conflict.
std::optional<ConflictClaims> bare_answer(std::span<const ItemLine> lines, const ConflictRecords& records) {
  const auto is_word = [](const ItemToken& token) { return token.kind != ItemToken::Kind::mark; };
  const auto has_items = [](const ItemLine& line) { return line.has_dotted_item(); };
  for (auto line = lines.rbegin(); line != lines.rend() && !has_items(*line); ++line) {
    if (std::ranges::count_if(line->tokens, is_word) != 1 || line->tokens[0].kind != ItemToken::Kind::name) continue;
    const Place& place = line->passage->place;
    ConflictClaim claim{.state = std::string(line->tokens[0].state), .place = place};
    return ConflictClaims{.claims = {claim}, .lines = {place.position}, .basis = Basis::hinted};
  }
  const auto typed = std::find_if(records.all.rbegin(), records.all.rend(),
                                  [](const ConflictRecord& record) { return record.types.any(); });
  if (typed == records.all.rend()) return std::nullopt;
  ConflictClaims answer = answer_of({&*typed});
  answer.basis = Basis::hinted;
  return answer;
}

/// The answers in sentences. Where the text speaks of the method that is asked about, what it says of others is apart.
std::vector<ConflictClaims> worded_answers(const ConflictRecords& records, Method method) {
  const bool any_typed = std::ranges::any_of(
      records.all, [](const ConflictRecord& record) { return types_of(record).any() && is_claim(record, true); });
  Records own;
  for (const ConflictRecord& record : records.all) {
    if (is_claim(record, any_typed)) own.push_back(&record);
  }
  const auto is_asked = [&](const auto& said) { return said.method == method; };
  const bool spoken_of = std::ranges::any_of(records.denials, is_asked) ||
                         std::ranges::any_of(own, [&](const ConflictRecord* record) { return is_asked(*record); });
  const auto others = std::stable_partition(own.begin(), own.end(), [&](const ConflictRecord* record) {
    return !spoken_of || record->method.value_or(method) == method;
  });
  std::vector<ConflictClaims> answers;
  if (others != own.end()) answers.emplace_back(answer_of({others, own.end()})).basis = Basis::implied;
  own.erase(others, own.end());
  for (const Records& attempt : attempts_in(own)) answers.push_back(answer_of(attempt));

  const bool claimed = !own.empty() && answers.back().basis == Basis::stated;
  std::optional<Place> denial;
  for (const ConflictRecords::Denial& said : records.denials) {
    if (said.method.value_or(method) == method || (!claimed && !spoken_of)) denial = said.place;
  }
  const auto denied = std::ranges::find(records.all, true, &ConflictRecord::denied);
  if (!denial && own.empty() && denied != records.all.end()) denial = denied->place;
  if (denial && !claimed) answers.push_back({.lines = {denial->position}});
  if (denial) answers.back().denial = denial;
  return answers;
}

}  // namespace

std::vector<ConflictClaims> read_conflict_claims(const Lexicon& lexicon, std::span<const Block> blocks,
                                                 const NumberingAt& numbering_at, Method method) {
  const Grammar& grammar = lexicon.grammar();
  // Lookaheads are not asked for, so a comma after the dot is first of all the grammar's.
  const bool lookaheads = items_have_lookaheads(method) && !grammar.find(",");
  const std::vector<Passage> passages = passages_of(lexicon, blocks);
  std::vector<ItemLine> lines = item_lines(lexicon, passages, lookaheads);
  const std::vector<ActionCell> cells = action_cells(lexicon, blocks, lines);
  std::set<int> tabled;
  for (const ActionCell& cell : cells) tabled.insert({cell.table, cell.place.position});
  // A drawing is only an automaton, unless it speaks of conflicts.
  std::set<const Block*> annotated{nullptr};
  for (const ItemLine& line : lines) {
    if (line.passage->graph != nullptr &&
        (std::ranges::any_of(line.tokens, says_conflict) || std::ranges::any_of(line.tokens, says_reduce)))
      annotated.insert(line.passage->graph);
  }
  std::erase_if(lines, [&](const ItemLine& line) {
    return !annotated.contains(line.passage->graph) || tabled.contains(line.passage->place.position) ||
           is_trace_row(grammar, line);
  });

  const ConflictRecords records = read_conflict_records(grammar, lines, numbering_at, method);
  std::vector<ConflictClaims> answers = worded_answers(records, method);
  std::vector<ConflictClaims> tables = tabled_answers(grammar, cells, numbering_at);
  if (auto bare = answers.empty() && tables.empty() ? bare_answer(lines, records) : std::nullopt) answers = {*bare};
  for (ConflictClaims& answer : answers) {
    std::ranges::copy_if(records.doubts, std::back_inserter(answer.doubts),
                         [&](const ListingDoubt& doubt) { return answer.lines.contains(doubt.place.position); });
    const auto before = std::ranges::partition_point(
        tables, [&](const ConflictClaims& table) { return *table.lines.begin() < *answer.lines.rbegin(); });
    if (!tables.empty()) add_table(answer, before == tables.begin() ? *before : *(before - 1));
  }
  std::ranges::move(tables, std::back_inserter(answers));
  look_up_items(lexicon, blocks, lookaheads, answers);
  std::ranges::stable_sort(answers, {}, [](const ConflictClaims& answer) { return *answer.lines.rbegin(); });
  return answers;
}

}  // namespace parsemark
