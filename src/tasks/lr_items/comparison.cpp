#include "tasks/lr_items/comparison.hpp"

#include <algorithm>

#include "notation/state_name.hpp"
#include "tasks/lr_items/phrases.hpp"

namespace parsemark::lr_items_task {
namespace {

/// For each state, those that lead to it: by the student's own transitions, and by the true ones.
std::vector<std::vector<std::size_t>> predecessors_of(const Comparison& comparison) {
  const Collection& collection = comparison.collection;
  std::vector<std::vector<std::size_t>> predecessors(collection.states.size());
  for (std::size_t i = 0; i < collection.states.size(); ++i) {
    const OwnState& state = collection.states[i];
    if (!state.matched || !state.listed()) continue;
    for (const ListedEdge& edge : state.edges) predecessors[edge.target].push_back(i);
    for (const Transition& transition : comparison.reference.automaton.states[*state.matched].transitions) {
      if (const auto target = collection.own_of[transition.target]) predecessors[*target].push_back(i);
    }
  }
  return predecessors;
}

/// Where a kernel item is just what moving the dot makes of a faulty item of a predecessor, the faults of those.
std::vector<std::size_t> carried_from(const Comparison& comparison, std::size_t state, Item core,
                                      std::span<const std::size_t> predecessors) {
  if (core.dot == 0) return {};
  const Item before{core.rule, core.dot - 1};
  const std::optional<SymbolSet> value = item_sets::value_in(comparison.collection.states[state].own, core);
  if (comparison.reference.rules.lookaheads && value && value->empty()) return {};
  std::vector<std::size_t> same;
  std::vector<std::size_t> all;
  SymbolSet merged = comparison.reference.grammar.terminal_set();
  for (const std::size_t from : predecessors) {
    const auto earlier = item_sets::value_in(comparison.collection.states[from].own, before);
    if (earlier) merged.unite(*earlier);
    const auto fault = comparison.judged[from].fault_of.find(before);
    if (fault == comparison.judged[from].fault_of.end()) continue;
    all.push_back(fault->second);
    if (earlier == value) same.push_back(fault->second);
  }
  return same.empty() && comparison.reference.rules.merged && value == merged ? all : same;
}

}  // namespace

std::vector<std::size_t> Comparison::faults_before(std::size_t state, Symbol symbol) const {
  std::vector<std::size_t> faults;
  for (const auto& [core, fault] : judged[state].fault_of) {
    if (next_symbol(reference.grammar, core) == symbol) faults.push_back(fault);
  }
  return faults;
}

bool Comparison::follows_from_items(std::size_t fault, std::size_t state, Symbol symbol) {
  const std::vector<std::size_t> faults = faults_before(state, symbol);
  for (const std::size_t earlier : faults) blame.follows(fault, earlier);
  return !faults.empty();
}

void compare_items(Comparison& comparison) {
  const Collection& collection = comparison.collection;
  bool faulty = false;
  // In the order of the construction, so that of faults that explain each other the earliest is the mistake.
  for (const StateId id : comparison.reference.states.ids()) {
    const auto own = collection.listed_as(id);
    if (!own) continue;
    const OwnState& state = collection.states[*own];
    const Reference::TrueState& truth = comparison.reference.states[id];
    item_sets::JudgedSet& judged = comparison.judged[*own];
    judged = comparison.judge.judge(state, state.own, truth.set, {state.name, state.first_row, truth.first_row});
    comparison.right += comparison.weights.item * static_cast<double>(judged.right.size());
    faulty |= !judged.faults.empty();
    if (state.items.size() < truth.rows_shown) comparison.gaps.short_sets.insert(state_key(state.name));
  }
  if (!faulty) return;

  const auto predecessors = predecessors_of(comparison);
  for (std::size_t state = 0; state < collection.states.size(); ++state) {
    for (const item_sets::ItemFault& fault : comparison.judged[state].faults) {
      const std::optional<Item> core = fault.written ? fault.written : fault.expected;
      if (!core) continue;
      for (const std::size_t earlier : carried_from(comparison, state, *core, predecessors[state])) {
        comparison.blame.follows(fault.id, earlier);
      }
    }
  }
}

Cause epsilon_cause() {
  return {CauseCode::epsilon_as_symbol, {phrases::epsilon_as_symbol()}, {phrases::hint_epsilon()}};
}

}  // namespace parsemark::lr_items_task
