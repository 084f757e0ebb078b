#include "tasks/lr_items/collection.hpp"

#include <algorithm>

namespace parsemark::lr_items_task {
namespace {

/// What makes two states one: under LR(1) the kernel, and otherwise its core.
item_sets::OwnItems identity_of(const OwnState& state, Method method) {
  item_sets::OwnItems identity = state.kernel;
  for (auto& entry : identity) {
    if (method != Method::lr1) entry.second.clear();
  }
  return identity;
}

/// The match, where the two tables differ only in the order of their rows. The search takes quadratic time.
std::optional<StateMatch> exact_match(const MatchTable& own, const MatchTable& truth) {
  if (own.size() != truth.size()) return std::nullopt;
  const auto contents = [](const std::vector<MatchCell>& row) {
    std::vector<std::pair<std::uint32_t, std::uint64_t>> cells;
    for (const MatchCell& cell : row) cells.emplace_back(cell.column, cell.content);
    return cells;
  };
  std::map<decltype(contents({})), std::size_t> unmet;
  for (std::size_t state = 0; state < truth.size(); ++state) unmet.emplace(contents(truth[state]), state);
  StateMatch match;
  for (const std::vector<MatchCell>& row : own) {
    const auto same = unmet.extract(contents(row));
    if (same.empty()) return std::nullopt;
    match.reference_of.emplace_back(same.mapped());
  }
  const auto agree = [&](const MatchCell& cell, const MatchCell& expected) {
    return cell.target == MatchCell::no_target || match.reference_of[cell.target] == expected.target;
  };
  for (std::size_t row = 0; row < own.size(); ++row) {
    if (!std::ranges::equal(own[row], truth[*match.reference_of[row]], agree)) return std::nullopt;
  }
  return match;
}

}  // namespace

Collection::Collection(const Reference& reference, std::vector<ListedState> listed, const item_sets::SetJudge& judge)
    : grammar(reference.grammar), own_of(reference.states.size()) {
  std::size_t row = 0;
  for (ListedState& written : listed) {
    OwnState& state = states.emplace_back(OwnState{std::move(written)});
    state.own = state.kernel = judge.own_items(state);
    std::erase_if(state.kernel,
                  [](const auto& entry) { return entry.first.dot == 0 && entry.first.rule != start_rule; });
    if (!state.kernel.empty()) by_kernel_.try_emplace(state.kernel, states.size() - 1);
    has_edges |= !state.edges.empty();
    state.first_row = row + 1;
    row = state.first_row + state.items.size() + state.edges.size();
  }
  match(reference);
}

void Collection::match(const Reference& reference) {
  MatchTable table;
  for (const OwnState& state : states) {
    std::vector<MatchCell>& cells = table.emplace_back(reference.item_cells(item_sets::as_list(state.own)));
    SymbolSet taken = grammar.symbol_set();
    for (const ListedEdge& edge : state.edges) {
      if (!reference.transitions || !edge.symbol || !taken.insert(*edge.symbol)) continue;
      cells.push_back(reference.edge_cell(*edge.symbol, edge.target));
    }
    std::ranges::sort(cells, {}, &MatchCell::column);
  }
  const auto exact = exact_match(table, reference.table);
  const StateMatch found = exact ? *exact : match_states(table, reference.table);
  proven_best = found.proven_best;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (!found.reference_of[i]) continue;
    states[i].matched = id_at<StateId>(*found.reference_of[i]);
    own_of[*states[i].matched] = i;
  }
  find_copies(reference, found);
}

void Collection::find_copies(const Reference& reference, const StateMatch& found) {
  if (std::ranges::all_of(states, [](const OwnState& state) { return state.matched.has_value(); })) return;
  std::map<item_sets::OwnItems, std::size_t> originals;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (states[i].matched && !states[i].kernel.empty())
      originals.try_emplace(identity_of(states[i], reference.method), i);
  }
  // Of states with the same items, the first one listed is the original.
  for (std::size_t i = 0; i < states.size(); ++i) {
    const auto original =
        states[i].matched ? originals.end() : originals.find(identity_of(states[i], reference.method));
    if (original == originals.end() || original->second < i || states[original->second].own != states[i].own) continue;
    std::swap(states[i].matched, states[original->second].matched);
    own_of[*states[i].matched] = original->second = i;
  }
  for (std::size_t i = 0; i < states.size(); ++i) {
    OwnState& state = states[i];
    if (state.matched || !state.listed()) continue;
    if (const auto original = originals.find(identity_of(state, reference.method)); original != originals.end()) {
      state.copy_of = original->second;
    } else if (found.copy_of[i] && !state.kernel.empty()) {
      state.copy_of = listed_as(id_at<StateId>(*found.copy_of[i]));
    }
    if (state.copy_of) states[*state.copy_of].copies.push_back(i);
  }
}

std::optional<std::size_t> Collection::listed_as(StateId state) const {
  return own_of[state] && states[*own_of[state]].listed() ? own_of[state] : std::nullopt;
}

std::optional<StateId> Collection::meaning(std::size_t state) const {
  return states[states[state].copy_of.value_or(state)].matched;
}

item_sets::OwnItems Collection::own_goto(std::size_t state, Symbol symbol) const {
  item_sets::OwnItems kernel;
  for (const auto& [core, lookaheads] : states[state].own) {
    if (next_symbol(grammar, core) == symbol) kernel.emplace(core.advanced(), lookaheads);
  }
  return kernel;
}

std::optional<std::size_t> Collection::with_kernel(const item_sets::OwnItems& kernel) const {
  const auto found = by_kernel_.find(kernel);
  return found == by_kernel_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace parsemark::lr_items_task
