// One of the student's tables to its result.
#pragma once

#include "tasks/lr_table/student_table.hpp"

namespace parsemark::lr_table {

struct MarkedTable {
  TaskResult result;
  OwnLrTable own;
};

/// Takes the reading that earns the most. Any of the `references` is right.
MarkedTable mark_table(const Question& question, std::span<const LrTable* const> references,
                       const StudentTable& student, const Marking& marking);

/// The table as a parser, without the entries that no parser could carry out.
OwnLrTable own_table_of(const Question& question, const StudentTable& student, LrTable actions);

}  // namespace parsemark::lr_table
