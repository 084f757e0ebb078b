#include "tasks/conflicts/cells.hpp"

#include <algorithm>

#include "tasks/conflict_text.hpp"

namespace parsemark::conflicts_task {

std::vector<ConflictCell> conflict_cells(const Subject& subject, const Automaton& automaton) {
  const Grammar& grammar = subject.grammar();
  std::vector<ConflictCell> cells;
  for (Conflict& conflict : find_conflicts(grammar, automaton, subject.table_options())) {
    std::vector<Item> colliding = colliding_items(grammar, automaton, conflict);
    std::vector<Item> all = closure(grammar, automaton.states[conflict.state].kernel);
    std::ranges::sort(all);
    cells.push_back({std::move(conflict), std::move(colliding), std::move(all)});
  }
  return cells;
}

std::optional<Automaton> automaton_from(const Subject& subject, Method method, const Work& work, bool own_items) {
  const Grammar& grammar = subject.grammar();
  const auto own = work.automata.find(method == Method::slr ? Method::lr0 : method);
  if (own_items ? own == work.automata.end() : !(work.sets && method == Method::slr)) return std::nullopt;
  Automaton automaton = own_items ? own->second.automaton : subject.automaton(method);
  if (method == Method::lr0) reduce_on_everything(grammar, automaton);
  if (method == Method::slr)
    reduce_on_follow(grammar, (work.sets ? work.sets->sets : subject.sets()).follow, automaton);
  if (!own_items) return automaton;
  // The student's automaton has no items, so each state takes the true one's, and those of its own reductions.
  for (const StateId id : automaton.states.ids()) {
    State& state = automaton.states[id];
    if (const auto truth = own->second.reference_of[id]) state.kernel = subject.automaton(method).states[*truth].kernel;
    for (const Reduction& reduction : state.reductions) {
      const Item complete{reduction.rule, static_cast<std::uint32_t>(grammar.rule(reduction.rule).body.size())};
      if (std::ranges::count(state.kernel, complete) == 0) state.kernel.push_back(complete);
    }
  }
  return automaton;
}

Fit fit_of(const Grammar& grammar, const ConflictClaim& claim, const ConflictCell& cell) {
  const bool shift_reduce = cell.conflict.shift_reduce();
  const bool reduce_reduce = cell.conflict.surplus_reductions() > 0;
  Fit fit{.symbol = claim.symbol == cell.conflict.terminal,
          .type = claim.types.any() && (shift_reduce || !claim.types.shift_reduce) &&
                  (reduce_reduce || !claim.types.reduce_reduce)};
  bool all_reductions = true;
  bool shift_due = false;
  bool shift_given = claim.shifts;
  for (const Item item : cell.colliding) {
    const bool given = std::ranges::binary_search(claim.items, item) || std::ranges::binary_search(claim.listed, item);
    const bool shifts = next_symbol(grammar, item).has_value();
    fit.shares_item |= given;
    all_reductions &= given || shifts;
    shift_due |= shifts;
    shift_given |= given && shifts;
  }
  fit.items = all_reductions && shift_due == shift_given && claim.foreign.empty() &&
              std::ranges::includes(cell.state_items, claim.items);
  return fit;
}

std::vector<std::optional<std::size_t>> pair_claims(const Grammar& grammar, std::span<const ConflictClaim> claims,
                                                    std::span<const ConflictCell> cells) {
  struct Pair {
    int closeness;
    std::size_t claim;
    std::size_t cell;
  };
  std::vector<Pair> pairs;
  for (std::size_t claim = 0; claim < claims.size(); ++claim) {
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
      const Fit fit = fit_of(grammar, claims[claim], cells[cell]);
      // Of two states that hold the claim's items, the one in which just those collide is meant.
      const bool exact = fit.items && claims[claim].items.size() == cells[cell].colliding.size();
      if (fit.closeness() > 0) pairs.push_back({2 * fit.closeness() + int{exact}, claim, cell});
    }
  }
  std::ranges::stable_sort(pairs, std::greater(), &Pair::closeness);
  std::vector<std::optional<std::size_t>> cell_of(claims.size());
  std::vector<bool> taken(cells.size());
  for (const Pair& pair : pairs) {
    if (cell_of[pair.claim] || taken[pair.cell]) continue;
    cell_of[pair.claim] = pair.cell;
    taken[pair.cell] = true;
  }
  return cell_of;
}

}  // namespace parsemark::conflicts_task
