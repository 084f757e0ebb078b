// A student's LR table, read but not yet compared.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "grading/result.hpp"
#include "lr/table.hpp"
#include "notation/action_text.hpp"
#include "tasks/lr_table/question.hpp"
#include "tasks/task.hpp"

namespace parsemark::lr_table {

/// Text that is no action stands in the table as this reduce, and a reduce by an unknown rule as the one before it.
inline constexpr Action unread_action{Action::Kind::reduce, UINT32_MAX};
inline constexpr Action unknown_reduce{Action::Kind::reduce, UINT32_MAX - 1};

struct StudentCell {
  std::string text;
  Place place;
  WrittenActions written;
};

struct StudentRow {
  std::string label;  ///< As written.
  std::string key;    ///< As cells refer to it.
  Place place;
  bool is_written = true;  ///< False for a state that cells point to but that has no row.
  bool ragged = false;
  /// Those that are filled, and those that have a place other than the row's.
  std::map<Symbol, StudentCell> cells;

  const StudentCell& cell(Symbol column) const;
};

struct StudentTable {
  RuleNumbering numbering;
  IdVector<StateId, StudentRow> rows;  ///< In the order written; those without a row come last.
  std::vector<Symbol> columns;         ///< In the order written, then those that were left out.
  LrTable actions;                     ///< Its start state is not known yet.
  bool uses_backtracks = false;        ///< Some reduce gives a head and a length in place of a rule.
  std::vector<Note> notes;
  Place place;
};

/// A StudentTable for each whole table. ACTION and GOTO written apart, or a table cut in two, make one.
std::vector<Candidate> read_tables(const Question& question, const Excerpt& excerpt);

using RuleByNumber = std::function<std::optional<RuleId>(int)>;

/// The cells as actions, under one meaning of the rules' numbers.
LrTable resolve_actions(const Question& question, const StudentTable& table, const RuleByNumber& rule_numbered);

/// The first rule with the same head and length, which is all that a backtrack tells.
RuleId first_alike(const Grammar& grammar, RuleId rule);

}  // namespace parsemark::lr_table
