#include "tasks/first_follow/columns.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace parsemark::first_follow_task {
namespace {

using Column = std::vector<Statement*>;

/// Whether a table under one heading holds that one kind of set: in one column, in rounds that only grow, or a member
/// to a cell.
bool is_one_kind(const Grammar& grammar, const Column& table) {
  const SetKind kind = *table.front()->heading;
  std::map<Symbol, const Statement*> before;
  bool grows = true;
  bool singles = true;
  std::size_t odd = 0;
  for (const Statement* statement : table) {
    if (kind == SetKind::nullable && !statement->yes_no) return false;
    const Members members = listed_members(grammar, *statement, kind);
    const WrittenSet& listed = statement->set.listed;
    const auto is_terminal = [&](Symbol symbol) { return grammar.is_terminal(symbol); };
    const bool terminals = listed.unknown.empty() && std::ranges::all_of(listed.members, is_terminal);
    odd += terminals || statement->set.bracketed || kind == SetKind::nullable ? 0 : 1;
    singles = singles && members.size() == 1 && !statement->set.bracketed;
    const Statement*& last = before[statement->nonterminal];
    if (last != nullptr && last->column != statement->column) {
      grows = grows && (listed_members(grammar, *last, kind) - members).empty();
    }
    last = statement;
  }
  // A trace or an LL(1) table has nonterminals down its side too.
  return (grows || singles) && (odd < 2 || odd * 2 < table.size());
}

void name_by_heading(const Grammar& grammar, std::vector<Statement>& statements) {
  std::map<std::size_t, Column> tables;
  for (Statement& statement : statements) {
    if (!statement.kind && statement.heading) tables[statement.table].push_back(&statement);
  }
  for (const auto& [number, table] : tables) {
    if (!is_one_kind(grammar, table)) continue;
    std::map<Symbol, std::string> first_column;
    for (Statement* statement : table) {
      statement->kind = statement->heading;
      const auto entry = first_column.try_emplace(statement->nonterminal, statement->column).first;
      if (entry->second != statement->column) statement->standing = Statement::Standing::adds;
    }
  }
}

/// In order of appearance. A column ends where a nonterminal comes again.
std::vector<Column> unnamed_columns(std::vector<Statement>& statements) {
  struct Open {
    std::size_t position;
    std::set<Symbol> seen;
  };
  std::vector<Column> columns;
  std::map<std::pair<std::size_t, std::string>, Open> open;
  for (Statement& statement : statements) {
    if (statement.kind) continue;
    Open& column = open.try_emplace({statement.table, statement.column}, Open{columns.size(), {}}).first->second;
    const bool again =
        statement.standing == Statement::Standing::plain && !column.seen.insert(statement.nonterminal).second;
    if (again && statement.table > 0) column = {columns.size(), {statement.nonterminal}};
    if (column.position == columns.size()) columns.emplace_back();
    columns[column.position].push_back(&statement);
  }
  return columns;
}

/// How many of the true sets the column matches, counting parts.
double agreement(const Grammar& grammar, const BySet<Members>& truth, const Column& column, SetKind kind) {
  std::map<Symbol, Members> sets;
  for (const Statement* statement : column) {
    const bool fits = kind == SetKind::nullable ? statement->yes_no.has_value() : statement->set.listed.unknown.empty();
    if (fits)
      sets.try_emplace(statement->nonterminal, no_members(grammar))
          .first->second.unite(listed_members(grammar, *statement, kind));
    if (!fits && kind == SetKind::nullable) return 0;
  }
  double sum = 0;
  for (const auto& [symbol, members] : sets) sum += overlap(members, truth[{kind, symbol}]);
  return sum;
}

}  // namespace

Members listed_members(const Grammar& grammar, const Statement& statement, SetKind kind) {
  Members members = no_members(grammar);
  const bool nullable = kind == SetKind::nullable;
  if (nullable ? statement.yes_no.value_or(YesNo::no) != YesNo::no : statement.set.listed.epsilon) {
    members.insert(epsilon_of(grammar));
  }
  if (nullable) return members;
  for (const Symbol symbol : statement.set.listed.members) members.insert(symbol);
  return members;
}

void name_columns(const Grammar& grammar, std::span<const SetKind> asked, const BySet<Members>& truth,
                  std::vector<Statement>& statements) {
  name_by_heading(grammar, statements);
  struct Fit {
    double agreement;
    std::size_t column;
    SetKind kind;
  };
  const std::vector<Column> columns = unnamed_columns(statements);
  std::vector<Fit> fits;
  for (const SetKind kind : asked) {
    const auto named = [&](const Statement& s) { return s.kind == kind && s.standing != Statement::Standing::aside; };
    if (std::ranges::any_of(statements, named)) continue;
    for (std::size_t i = 0; i < columns.size(); ++i)
      fits.push_back({agreement(grammar, truth, columns[i], kind), i, kind});
  }
  std::ranges::stable_sort(fits, std::greater(), &Fit::agreement);

  std::set<SetKind> taken;
  std::set<std::pair<std::size_t, SetKind>> taken_in_table;
  for (const Fit& fit : fits) {
    const Column& column = columns[fit.column];
    const bool poor = 2 * fit.agreement <= static_cast<double>(grammar.nonterminals().size());
    // Another table may be another attempt.
    if (fit.agreement == 0 || column.front()->kind || (poor && taken.contains(fit.kind)) ||
        !taken_in_table.emplace(column.front()->table, fit.kind).second)
      continue;
    taken.insert(fit.kind);
    for (Statement* statement : column) {
      statement->kind = fit.kind;
      statement->kind_guessed = poor;
    }
  }
}

}  // namespace parsemark::first_follow_task
