#include "lr/table.hpp"

#include <algorithm>

namespace parsemark {

const Actions& LrTable::at(StateId state, Symbol symbol) const {
  static const Actions none;
  const TableRow& row = rows[state];
  const auto cell = std::ranges::lower_bound(row, symbol, {}, &TableCell::symbol);
  return cell != row.end() && cell->symbol == symbol ? cell->actions : none;
}

void LrTable::set(StateId state, Symbol symbol, Actions actions) {
  TableRow& row = rows[state];
  auto cell = std::ranges::lower_bound(row, symbol, {}, &TableCell::symbol);
  if (cell != row.end() && cell->symbol == symbol) cell = row.erase(cell);
  std::ranges::sort(actions);
  actions.erase(std::unique(actions.begin(), actions.end()), actions.end());
  if (!actions.empty()) row.insert(cell, {symbol, std::move(actions)});
}

LrTable build_table(const Grammar& grammar, const Automaton& automaton, TableOptions options) {
  LrTable table;
  for (const State& state : automaton.states) {
    TableRow row;
    for (const Symbol symbol : grammar.symbols()) {
      Actions actions = actions_on(grammar, state, symbol, options);
      if (options.resolve && actions.size() > 1) actions.resize(apply_precedence(grammar, symbol, actions) ? 1 : 0);
      if (state.accept_contests && symbol != grammar.end() && actions == Actions{Action::accept()}) continue;
      if (!actions.empty()) row.push_back({symbol, std::move(actions)});
    }
    table.rows.add(std::move(row));
  }
  return table;
}

}  // namespace parsemark
