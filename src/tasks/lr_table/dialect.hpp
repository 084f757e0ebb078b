// Entries whose meaning only the whole table tells.
#pragma once

#include <string>

#include "tasks/lr_table/student_table.hpp"

namespace parsemark::lr_table {

struct Dialect {
  std::string filler;             ///< Where no cell is empty, a 0 or a mark that many of them hold.
  bool negative_reduces = false;  ///< -2 is an error code only where reduces are written in another way.
  bool e_shifts = false;          ///< e5 is one only where shifts are.

  /// The entry as read_actions understands it.
  std::string plain(const std::string& entry) const;
};

Dialect dialect_of(const StudentTable& table, const Question& question, bool has_empty_cells);

}  // namespace parsemark::lr_table
