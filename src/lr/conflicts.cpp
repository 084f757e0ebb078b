#include "lr/conflicts.hpp"

#include <algorithm>

namespace parsemark {
namespace {

/// The terminals that two actions of the state claim.
SymbolSet contested_terminals(const Grammar& grammar, const State& state, TableOptions options) {
  SymbolSet claimed = grammar.terminal_set();
  SymbolSet contested = grammar.terminal_set();
  for (const Transition& transition : state.transitions) {
    if (grammar.is_terminal(transition.symbol)) claimed.insert(transition.symbol);
  }
  if (state.accepts) claimed.insert(grammar.end());
  for (const Reduction& reduction : state.reductions) {
    SymbolSet lookaheads = reduction.lookaheads;
    if (options.reduce_on_end) lookaheads.insert(grammar.end());
    contested.unite(claimed & lookaheads);
    claimed.unite(lookaheads);
  }
  if (state.accept_contests) contested.unite(claimed);
  return contested;
}

}  // namespace

Actions actions_on(const Grammar& grammar, const State& state, Symbol symbol, TableOptions options) {
  Actions actions;
  const bool at_end = symbol == grammar.end();
  if (const auto target = state.successor(symbol)) actions.push_back(Action::move(grammar, symbol, *target));
  const bool contests =
      state.accept_contests && grammar.is_terminal(symbol) && (!actions.empty() || !state.reductions.empty());
  if ((at_end && state.accepts) || contests) actions.push_back(Action::accept());
  for (const Reduction& reduction : state.reductions) {
    if (reduction.lookaheads.contains(symbol) || (at_end && options.reduce_on_end)) {
      actions.push_back(Action::reduce(reduction.rule));
    }
  }
  return actions;
}

bool apply_precedence(const Grammar& grammar, Symbol terminal, Actions& actions) {
  const Precedence token = grammar.precedence(terminal);
  if (token.level == 0 || actions.empty() || actions.front().kind != Action::Kind::shift) return true;
  // Each reduction in turn meets the shift, for as long as the shift survives.
  for (std::size_t i = 1; i < actions.size();) {
    const int level = actions[i].reduces() ? grammar.rule(actions[i].rule()).precedence_level : 0;
    const bool tied = level == token.level;
    if (level == 0 || (tied && token.associativity == Associativity::none)) {
      ++i;
    } else if (level < token.level || (tied && token.associativity == Associativity::right)) {
      actions.erase(actions.begin() + i);
    } else {
      const bool error = tied && token.associativity == Associativity::nonassoc;
      if (error) actions.erase(actions.begin() + i);
      actions.erase(actions.begin());
      return !error;
    }
  }
  return true;
}

std::vector<Conflict> find_conflicts(const Grammar& grammar, const Automaton& automaton, TableOptions options) {
  std::vector<Conflict> conflicts;
  for (const StateId id : automaton.states.ids()) {
    const State& state = automaton.states[id];
    if (state.reductions.empty() && !state.accept_contests) continue;
    for (const Symbol terminal : contested_terminals(grammar, state, options)) {
      Actions actions = actions_on(grammar, state, terminal, options);
      if (options.resolve) apply_precedence(grammar, terminal, actions);
      if (actions.size() > 1) conflicts.push_back({id, terminal, std::move(actions)});
    }
  }
  return conflicts;
}

ConflictCounts count_conflicts(const std::vector<Conflict>& conflicts) {
  ConflictCounts counts;
  for (const Conflict& conflict : conflicts) {
    counts.shift_reduce += conflict.shift_reduce() ? 1 : 0;
    counts.reduce_reduce += conflict.surplus_reductions();
  }
  return counts;
}

}  // namespace parsemark
