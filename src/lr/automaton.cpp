#include "lr/automaton.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "lr/lalr.hpp"
#include "lr/lr0.hpp"
#include "lr/lr1.hpp"

namespace parsemark {

std::string_view method_title(Method method) {
  constexpr std::array<std::string_view, 4> titles{"LR(0)", "SLR", "LALR", "LR(1)"};
  return titles[index_of(method)];
}

std::optional<Method> method_with_key(std::string_view key) {
  for (const Method method : all_methods) {
    if (method_keys[index_of(method)] == key) return method;
  }
  return std::nullopt;
}

std::optional<StateId> State::successor(Symbol symbol) const {
  const auto found = std::ranges::lower_bound(transitions, symbol, {}, &Transition::symbol);
  if (found == transitions.end() || found->symbol != symbol) return std::nullopt;
  return found->target;
}

Automaton build_automaton(const Grammar& grammar, const FirstFollow& sets, Method method, Detail detail) {
  Automaton automaton = lr0_automaton(grammar);
  switch (method) {
    case Method::lr0: reduce_on_everything(grammar, automaton); break;
    case Method::slr: reduce_on_follow(grammar, sets.follow, automaton); break;
    case Method::lalr: add_lalr_lookaheads(grammar, sets, detail, automaton); break;
    case Method::lr1: return lr1_automaton(grammar, sets, automaton);
  }
  return automaton;
}

void reduce_on_follow(const Grammar& grammar, const SetsBySymbol& follow, Automaton& automaton) {
  for (State& state : automaton.states) {
    state.accept_contests = false;
    for (Reduction& reduction : state.reductions) reduction.lookaheads = follow[grammar.rule(reduction.rule).head];
  }
}

void reduce_on_everything(const Grammar& grammar, Automaton& automaton) {
  SymbolSet everything = grammar.terminal_set();
  for (const Symbol terminal : grammar.terminals()) everything.insert(terminal);
  reduce_on_follow(grammar, SetsBySymbol(grammar.symbols().size(), everything), automaton);
  for (State& state : automaton.states) state.accept_contests = state.accepts && grammar.start_item_reduces();
}

std::vector<Lr1Item> item_set(const Grammar& grammar, const FirstFollow& sets, const Automaton& automaton,
                              StateId state) {
  const State& of = automaton.states[state];
  std::vector<Lr1Item> items;
  if (of.kernel_lookaheads.empty()) {
    for (const Item item : closure(grammar, of.kernel)) items.push_back({item, grammar.terminal_set()});
    return items;
  }
  for (std::size_t i = 0; i < of.kernel.size(); ++i) {
    items.push_back({of.kernel[i], automaton.lookahead_sets[of.kernel_lookaheads[i]]});
  }
  return closure(grammar, sets, std::move(items));
}

StateId add_state(const Grammar& grammar, Automaton& automaton, State state) {
  if (automaton.states.size() == Automaton::most_states) {
    throw InputError(grammar.place(start_rule),
                     fill("the automaton is past the limit of {} states", Automaton::most_states),
                     "Use a smaller grammar, or lalr in place of lr1.");
  }
  return automaton.states.add(std::move(state));
}

}  // namespace parsemark
