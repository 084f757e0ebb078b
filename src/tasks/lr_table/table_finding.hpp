// From an answer's blocks to the tables in it that are LR tables, with a symbol over every column.
#pragma once

#include <vector>

#include "grading/result.hpp"
#include "notation/symbol_table.hpp"
#include "tasks/lr_table/question.hpp"

namespace parsemark::lr_table {

struct TablePart {
  SymbolTable table;
  std::vector<Note> notes;
  std::vector<Doubt> doubts;
};

/// Those that are drawn as grids or, if `listed`, those that are written entry by entry.
std::vector<TablePart> find_table_parts(const Question& question, std::span<const Block> blocks, bool listed);

}  // namespace parsemark::lr_table
