#include "tasks/lr_table/student_table.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/state_name.hpp"
#include "notation/symbol_fit.hpp"
#include "tasks/lr_table/dialect.hpp"
#include "tasks/lr_table/last_state.hpp"
#include "tasks/lr_table/phrases.hpp"
#include "tasks/lr_table/table_finding.hpp"

namespace parsemark::lr_table {
namespace {

using RowsByKey = std::unordered_map<std::string, StateId>;

std::string key_of_label(std::string_view label) {
  const std::string key = row_key(label);
  return key.empty() ? std::string(label) : key;
}

/// The first row of each name. A merged state, "3,6", is also 36, 3 and 6 where no other row is.
RowsByKey rows_by_key(const StudentTable& table) {
  RowsByKey rows;
  for (const StateId id : table.rows.ids()) rows.try_emplace(table.rows[id].key, id);
  for (const StateId id : table.rows.ids()) {
    const std::string& key = table.rows[id].key;
    if (!contains(key, ",")) continue;
    rows.try_emplace(replace_all(key, ",", ""), id);
    for (const std::string_view part : split(key, ',')) rows.try_emplace(std::string(part), id);
  }
  return rows;
}

bool has_accept(const SymbolTable& part) {
  const auto accepts = [](const Cell& cell) { return cell.text.size() > 2 && lower(cell.text).starts_with("acc"); };
  return std::ranges::any_of(part.rows, [&](const auto& row) { return std::ranges::any_of(row.entries, accepts); });
}

bool is_foreign(const SymbolTable& part) {
  return part.strange_columns > 1 && part.strange_columns * 3 > part.columns.size();
}

/// Joins the parts of one table.
class TableJoiner {
 public:
  TableJoiner(const Question& question, const SymbolTable& first, RuleNumbering numbering)
      : question_(question),
        table_{.numbering = std::move(numbering), .place = first.place},
        foreign_(is_foreign(first)) {}

  /// A part has the table's rows or its columns. It is another table if it fills cells a second time, in most of its
  /// rows or of those so far, or accepts again.
  bool goes_on_in(const SymbolTable& part) const {
    const auto again = std::ranges::count_if(part.rows, [&](const SymbolTable::Row& row) {
      const auto known = rows_.find(key_of_label(row.label));
      return known != rows_.end() && std::ranges::any_of(part.columns, [&](const SymbolTable::Column& column) {
               return column.symbol && covered_[known->second].contains(*column.symbol);
             });
    });
    const std::size_t fewer = std::min(part.rows.size(), table_.rows.size());
    const std::size_t same_rows = std::ranges::count_if(
        part.rows, [&](const SymbolTable::Row& row) { return rows_.contains(key_of_label(row.label)); });
    const bool same_columns = std::ranges::all_of(part.columns, [&](const SymbolTable::Column& column) {
      return !column.symbol || std::ranges::count(table_.columns, *column.symbol) > 0;
    });
    return (same_columns || same_rows * 2 > fewer) && static_cast<std::size_t>(again) * 2 <= fewer &&
           !(accepts_ && part.rows.size() > 2 && has_accept(part)) && foreign_ == is_foreign(part);
  }

  void add(TablePart part) {
    accepts_ |= has_accept(part.table);
    strange_columns_ = std::max(strange_columns_, part.table.strange_columns);
    for (const int line : part.table.lines) used_.add({.position = line});
    std::ranges::move(part.notes, std::back_inserter(table_.notes));
    std::ranges::move(part.doubts, std::back_inserter(doubts_));
    std::vector<std::optional<Symbol>> columns;
    SymbolSet in_part(index_of(question_.epsilon_column()) + 1);
    for (const SymbolTable::Column& column : part.table.columns) {
      const auto symbol = column.epsilon ? question_.epsilon_column() : column.symbol;
      columns.push_back(symbol);
      if (!symbol) continue;
      if (!in_part.insert(*symbol)) doubts_.push_back({column_repeated(column.label), part.table.place});
      if (std::ranges::count(table_.columns, *symbol) == 0) table_.columns.push_back(*symbol);
    }
    for (SymbolTable::Row& row : part.table.rows) {
      StudentRow& into = table_.rows[row_for(row, in_part)];
      into.ragged |= row.ragged;
      for (std::size_t c = 0; c < columns.size(); ++c) {
        if (columns[c]) add_entry(row, row.entries[c], *columns[c], into);
      }
    }
  }

  Candidate finish() {
    double fit = fit_of_columns().share();
    std::erase_if(table_.columns, [&](Symbol column) { return !question_.is_marked(column) || is_needless(column); });
    for (const Symbol column : question_.columns()) {
      if (std::ranges::count(table_.columns, column) == 0) table_.columns.push_back(column);
    }
    read_cells();
    note_unknown_reduces();
    if (drop_last_state(question_.grammar(), table_))
      std::erase_if(table_.columns, [&](Symbol column) { return is_needless(column); });
    table_.actions = resolve_actions(question_, table_, [&](int number) { return table_.numbering.rule(number); });
    if (const auto& list = table_.numbering.own_list()) table_.notes.push_back({own_rule_list(), *list});

    std::size_t entries = 0;
    bool only_moves = question_.asks_action;
    std::size_t strange = 0;
    for (const TableRow& row : table_.actions.rows) {
      entries += row.size();
      for (const TableCell& cell : row) {
        only_moves &= std::ranges::all_of(cell.actions, &Action::has_target);
        strange += cell.actions.back() == unknown_reduce || cell.actions.back() == unread_action ? 1 : 0;
      }
    }
    if (strange > 1) fit *= 1 - static_cast<double>(strange) / static_cast<double>(entries);
    using Standing = Candidate::Standing;
    const Standing standing = entries == 0 ? Standing::blank : only_moves ? Standing::working : Standing::answer;
    return {std::move(table_), std::move(used_), fit, entries, standing, std::move(doubts_)};
  }

 private:
  SymbolFit fit_of_columns() const {
    SymbolFit fit{.strange = strange_columns_};
    for (const Symbol symbol : question_.grammar().symbols()) {
      const bool written = std::ranges::count(table_.columns, symbol) > 0;
      fit.known += written ? 1 : 0;
      fit.absent += !written && question_.needs_column(symbol) ? 1 : 0;
    }
    return fit;
  }

  void add_entry(const SymbolTable::Row& row, const SymbolTable::Entry& entry, Symbol column, StudentRow& into) {
    has_empty_cells_ |= entry.text.empty();
    if (entry.text.empty() && entry.line == into.place.line && entry.column == 0) return;
    StudentCell& cell = into.cells[column];
    if (cell.text.empty()) cell.place = row.place_of(entry);
    cell.text += (cell.text.empty() || entry.text.empty() ? "" : "/") + entry.text;
  }

  StateId row_for(const SymbolTable::Row& row, const SymbolSet& columns) {
    const std::string key = key_of_label(row.label);
    const auto known = rows_.find(key);
    if (known != rows_.end() && (covered_[known->second] & columns).empty()) {
      covered_[known->second].unite(columns);
      return known->second;
    }
    const std::string label = shorten(row.label.substr(0, row.label.find('\n')), 40);
    if (known != rows_.end()) doubts_.push_back({row_repeated(label), row.place});
    if (row_key(label).empty()) doubts_.push_back({row_label_odd(label), row.place});
    covered_.add(columns);
    const StateId id = table_.rows.add({label, key, row.place});
    rows_.try_emplace(key, id);
    return id;
  }

  /// An empty column for ε or the added start symbol.
  bool is_needless(Symbol column) const {
    return !question_.needs_column(column) &&
           std::ranges::all_of(table_.rows, [&](const StudentRow& row) { return row.cell(column).text.empty(); });
  }

  void read_cells() {
    RowsByKey rows = rows_by_key(table_);
    const std::function<bool(const std::string&)> is_state = [&](const std::string& key) { return rows.contains(key); };
    const Dialect dialect = dialect_of(table_, question_, has_empty_cells_);
    std::vector<StudentRow> unwritten;
    for (StudentRow& row : table_.rows) {
      for (auto& [column, cell] : row.cells) {
        if (!question_.is_marked(column)) continue;
        cell.written = read_actions(dialect.plain(cell.text), question_.subject.lexicon(), table_.numbering, is_state);
        for (const WrittenAction& action : cell.written.actions) {
          table_.uses_backtracks |= action.kind == WrittenAction::Kind::backtrack;
          const bool new_state = action.kind == WrittenAction::Kind::move && rows.try_emplace(action.state).second;
          if (new_state) unwritten.push_back({action.state, action.state, cell.place, false});
        }
      }
    }
    for (StudentRow& row : unwritten) table_.rows.add(std::move(row));
  }

  /// Any word before a number may name a state, so an unknown word for reducing reads as a second kind of shift.
  void note_unknown_reduces() {
    const StudentCell* first = nullptr;
    const StudentCell* other = nullptr;
    const auto word_of = [](const StudentCell& cell) {
      return lower(cell.text.substr(0, cell.text.find_first_of("0123456789")));
    };
    for (const StudentRow& row : table_.rows) {
      for (const auto& [column, cell] : row.cells) {
        if (cell.written.actions.empty() || !question_.grammar().is_terminal(column)) continue;
        const WrittenAction::Kind kind = cell.written.actions.back().kind;
        if (kind == WrittenAction::Kind::accept) continue;
        if (kind != WrittenAction::Kind::move) return;
        if (first == nullptr) first = &cell;
        if (other == nullptr && word_of(cell) != word_of(*first)) other = &cell;
      }
    }
    if (other == nullptr) return;
    doubts_.push_back({no_reduce_read(shorten(first->text, 20), shorten(other->text, 20)), other->place});
  }

  const Question& question_;
  StudentTable table_;
  RowsByKey rows_;
  IdVector<StateId, SymbolSet> covered_;
  bool has_empty_cells_ = false;
  bool foreign_;
  bool accepts_ = false;
  std::size_t strange_columns_ = 0;
  UsedLines used_;
  std::vector<Doubt> doubts_;
};

std::vector<Candidate> joined(const Question& question, const Excerpt& excerpt, std::vector<TablePart> parts) {
  std::vector<Candidate> tables;
  for (auto part = parts.begin(); part != parts.end();) {
    TableJoiner joiner(question, part->table, excerpt.numbering_at(part->table.place));
    do {
      joiner.add(std::move(*part++));
    } while (part != parts.end() && joiner.goes_on_in(part->table));
    Candidate table = joiner.finish();
    // Entries under no known symbol are no blank form.
    if (table.standing != Candidate::Standing::blank || table.guesses.empty()) tables.push_back(std::move(table));
  }
  return tables;
}

Action reduce_or_accept(std::optional<RuleId> rule) {
  if (!rule) return unknown_reduce;
  return rule == start_rule ? Action::accept() : Action::reduce(*rule);
}

std::optional<RuleId> backtrack_rule(const Grammar& grammar, const WrittenAction& action) {
  for (const RuleId rule : grammar.rules_of(action.head)) {
    if (static_cast<int>(grammar.rule(rule).body.size()) == action.number) return rule;
  }
  return std::nullopt;
}

/// Where nothing is looked ahead at, accept may stand across an otherwise empty row; where it is a reduce like any
/// other, across any row.
void narrow_accept(const Question& question, TableRow& row) {
  if (question.method != Method::lr0 && !question.grammar().shifts_end()) return;
  const auto accepts = [&](const TableCell& cell) {
    return question.grammar().is_terminal(cell.symbol) && cell.actions == Actions{Action::accept()};
  };
  const auto is_action = [&](const TableCell& cell) { return question.grammar().is_terminal(cell.symbol); };
  if (question.grammar().start_item_reduces() &&
      std::cmp_equal(std::ranges::count_if(row, is_action), question.grammar().terminals().size()))
    std::erase_if(row, [&](const TableCell& cell) { return accepts(cell) && cell.symbol != question.grammar().end(); });
  if (row.size() == question.grammar().terminals().size() && std::ranges::all_of(row, accepts))
    row.erase(row.begin(), row.end() - 1);
}

}  // namespace

const StudentCell& StudentRow::cell(Symbol column) const {
  static const StudentCell empty;
  const auto found = cells.find(column);
  return found == cells.end() ? empty : found->second;
}

RuleId first_alike(const Grammar& grammar, RuleId rule) {
  const Rule& of = grammar.rule(rule);
  return *backtrack_rule(grammar, {.number = static_cast<int>(of.body.size()), .head = of.head});
}

LrTable resolve_actions(const Question& question, const StudentTable& table, const RuleByNumber& rule_numbered) {
  const Grammar& grammar = question.grammar();
  const RowsByKey rows = rows_by_key(table);
  const auto resolve = [&](const WrittenAction& action, Symbol column) {
    switch (action.kind) {
      case WrittenAction::Kind::move: return Action::move(grammar, column, rows.at(action.state));
      case WrittenAction::Kind::backtrack: return reduce_or_accept(backtrack_rule(grammar, action));
      default: break;
    }
    if (action.number) return reduce_or_accept(rule_numbered(*action.number));
    return action.kind == WrittenAction::Kind::accept ? Action::accept() : reduce_or_accept(action.rule);
  };
  LrTable resolved{IdVector<StateId, TableRow>(table.rows.size())};
  for (const StateId id : table.rows.ids()) {
    for (const auto& [column, cell] : table.rows[id].cells) {
      const WrittenActions& written = cell.written;
      if (written.actions.empty() && !written.unread) continue;
      Actions actions(written.unread ? 1 : 0, unread_action);
      for (const WrittenAction& action : written.actions) actions.push_back(resolve(action, column));
      resolved.set(id, column, std::move(actions));
    }
    narrow_accept(question, resolved.rows[id]);
  }
  return resolved;
}

std::vector<Candidate> read_tables(const Question& question, const Excerpt& excerpt) {
  std::vector<Candidate> tables = joined(question, excerpt, find_table_parts(question, excerpt.blocks, false));
  const auto answers = [](const Candidate& table) {
    return table.standing == Candidate::Standing::answer && table.fit >= 0.8;
  };
  // Beside a grid, entries in running text only explain it.
  if (std::ranges::any_of(tables, answers)) return tables;
  for (Candidate& list : joined(question, excerpt, find_table_parts(question, excerpt.blocks, true))) {
    constexpr std::size_t most_mentioned = 3;
    if (list.size > 0 && list.size <= most_mentioned) list.standing = Candidate::Standing::working;
    tables.push_back(std::move(list));
  }
  std::ranges::stable_sort(tables, {}, [](const Candidate& table) { return table.used.positions(); });
  return tables;
}

}  // namespace parsemark::lr_table
