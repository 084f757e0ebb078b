#include "tasks/ll1_table/parts.hpp"

#include <algorithm>

#include "notation/symbol_fit.hpp"

namespace parsemark::ll1_task {
namespace {

const WrittenCell* filled_cell(const WrittenTable& table, Position at) {
  const auto found = table.cells.find(at);
  return found == table.cells.end() || found->second.predictions.empty() ? nullptr : &found->second;
}

std::size_t count_filled(const WrittenTable& table) {
  return std::ranges::count_if(table.cells, [](const auto& entry) { return !entry.second.predictions.empty(); });
}

SymbolFit fit_of_part(const Grammar& grammar, const Part& part) {
  std::set<Symbol> symbols(part.table.rows.begin(), part.table.rows.end());
  std::set<RuleId> rules;
  std::set<std::string_view> foreign;
  for (const auto& [at, cell] : part.table.cells) {
    if (grammar.is_terminal(at.second)) symbols.insert(at.second);
    const Contents contents = cell.contents(part.table.numbering);
    rules.insert(contents.rules.begin(), contents.rules.end());
    if (!contents.only_rules()) foreign.insert(cell.text);
  }
  const std::size_t known = symbols.size() + rules.size();
  const std::size_t all = grammar.nonterminals().size() + grammar.terminals().size() + grammar.written_rules().size();
  return {known, part.strange + foreign.size(), all - std::min(all, known)};
}

bool goes_on_in(const Grammar& grammar, const Part& table, const Part& next) {
  const auto is_familiar = [&](const Part& part) { return fit_of_part(grammar, part).share() >= 0.7; };
  const auto is_taken = [&](const auto& entry) {
    // A list may only mention a cell that the grid has left empty.
    return next.listed ? table.table.cells.contains(entry.first)
                       : !entry.second.predictions.empty() && filled_cell(table.table, entry.first) != nullptr;
  };
  const bool same_frame =
      std::ranges::any_of(next.table.cells, [&](const auto& entry) { return table.table.cells.contains(entry.first); });
  if (same_frame && (table.ticks || next.ticks)) return false;
  const bool same_side = table.table.rows == next.table.rows || table.table.columns == next.table.columns;
  return std::ranges::none_of(next.table.cells, is_taken) &&
         ((same_side && !same_frame) || (is_familiar(table) && is_familiar(next)));
}

void join_part(Part& whole, Part next) {
  for (const Symbol row : next.table.rows) add_row(whole.table, row, next.table.row_places.at(row));
  for (const Symbol column : next.table.columns) {
    if (std::ranges::count(whole.table.columns, column) == 0) whole.table.columns.push_back(column);
  }
  for (auto& [at, cell] : next.table.cells) {
    if (filled_cell(whole.table, at) == nullptr) whole.table.cells[at] = std::move(cell);
  }
  whole.table.ragged_rows.merge(next.table.ragged_rows);
  whole.lines.merge(next.lines);
  std::ranges::move(next.doubts, std::back_inserter(whole.doubts));
  whole.strange = std::max(whole.strange, next.strange);
  whole.ticks &= next.ticks;
}

/// Whether the later table has all that the earlier has and more, as when the ε-rules are entered in a second step.
bool is_stage_of(const WrittenTable& earlier, const WrittenTable& later) {
  const auto is_kept = [&](const auto& entry) {
    const WrittenCell* cell = filled_cell(later, entry.first);
    return entry.second.predictions.empty() || (cell != nullptr &&
                                                std::ranges::includes(cell->contents(later.numbering).rules,
                                                                      entry.second.contents(earlier.numbering).rules) &&
                                                entry.second.contents(earlier.numbering).only_rules());
  };
  return count_filled(earlier) < count_filled(later) && std::ranges::all_of(earlier.cells, is_kept);
}

}  // namespace

void add_row(WrittenTable& table, Symbol nonterminal, const Place& place) {
  if (table.row_places.try_emplace(nonterminal, place).second) table.rows.push_back(nonterminal);
}

std::vector<Candidate> whole_tables(const Grammar& grammar, std::vector<Part> parts) {
  std::vector<Part> wholes;
  for (Part& part : parts) {
    if (!wholes.empty() && goes_on_in(grammar, wholes.back(), part)) {
      join_part(wholes.back(), std::move(part));
    } else {
      wholes.push_back(std::move(part));
    }
  }
  using Standing = Candidate::Standing;
  std::vector<Candidate> tables;
  bool has_grid = false;
  for (std::size_t i = 0; i < wholes.size(); ++i) {
    Part& whole = wholes[i];
    Candidate table{.fit = fit_of_part(grammar, whole).share(), .size = count_filled(whole.table)};
    if (table.size == 0 && (whole.listed || !whole.doubts.empty())) continue;
    const bool stage = i + 1 < wholes.size() && !wholes[i + 1].listed && is_stage_of(whole.table, wholes[i + 1].table);
    const bool mentions = whole.listed && (has_grid || table.size < grammar.nonterminals().size());
    if (stage || mentions || whole.ticks) table.standing = Standing::working;
    if (table.size == 0) table.standing = Standing::blank;
    has_grid |= !whole.listed && table.standing == Standing::answer && table.fit >= 0.8;
    for (const int line : whole.lines) table.used.add({.position = line});
    table.guesses = std::move(whole.doubts);
    table.value = std::move(whole.table);
    tables.push_back(std::move(table));
  }
  std::ranges::stable_sort(tables, {}, [](const Candidate& table) { return table.used.positions(); });
  return tables;
}

}  // namespace parsemark::ll1_task
