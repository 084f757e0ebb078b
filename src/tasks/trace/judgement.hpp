// What one reading of a trace finds wrong with it, before any of that is put into words.
#pragma once

#include <vector>

#include "grading/result.hpp"
#include "tasks/trace/follow.hpp"

namespace parsemark::trace {

struct Fault {
  enum class Kind : std::uint8_t {
    slip,
    wrong_name,
    doubled,
    wrong_action,
    no_action,
    rule_number,  ///< One of many that fit another numbering.
    dead_end,     ///< The choices in conflicts were allowed, but others would have accepted the input.
    skipped,
    unfinished,
    follows_slip,
    follows_table,
  };

  Kind kind;
  std::size_t row;
  Part part = Part::action;
  Configuration from;
  Move move;                          ///< The move from `from` that the cell should name, or show the result of.
  std::size_t column = 0;             ///< Of an action.
  std::optional<std::size_t> origin;  ///< The earlier row whose mistake this shares.
  double weight = 1;                  ///< In steps.

  bool follows() const { return kind >= Kind::follows_slip; }
  /// It is about steps that have no row.
  bool is_gap() const { return kind == Kind::skipped || kind == Kind::unfinished; }
};

/// A state that an action names.
struct NameClaim {
  std::size_t row;
  std::size_t column;
  std::string name;
  Configuration from;
  Move move;
};

struct ActionUse {
  std::size_t column;
  bool just_made = false;  ///< It names the move that led to its row, not the next.
};

struct Judgement {
  std::vector<Step> steps;
  std::vector<Fault> faults;
  std::vector<ActionUse> actions;  ///< The main column first.
  std::vector<NameClaim> claims;
  Naming naming;
  std::vector<Doubt> doubts;
  bool says_error = false;       ///< The last action is an error.
  bool leads_to_accept = false;  ///< The last action is right, and only the row that accepts is left.
  double right = 0;              ///< In steps.

  /// For choosing between readings: the least wins.
  std::pair<double, std::size_t> cost() const {
    double lost = 0;
    for (const Fault& fault : faults) lost += fault.follows() ? 0 : fault.weight;
    return {lost, faults.size()};
  }
};

}  // namespace parsemark::trace
