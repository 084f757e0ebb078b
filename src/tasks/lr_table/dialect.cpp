#include "tasks/lr_table/dialect.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"

namespace parsemark::lr_table {
namespace {

bool is_letter_and_number(std::string_view entry, char letter) {
  return !entry.empty() && to_lower(entry[0]) == letter && parse_int(entry.substr(1)).value_or(-1) >= 0;
}

}  // namespace

std::string Dialect::plain(const std::string& entry) const {
  if (entry == filler) return "";
  if (negative_reduces && is_letter_and_number(entry, '-')) return "r" + entry.substr(1);
  if (e_shifts && !entry.empty() && to_lower(entry[0]) == 'e' && entry.size() > 1 && is_digit(entry[1]))
    return "s" + entry.substr(1);
  return entry;
}

Dialect dialect_of(const StudentTable& table, const Question& question, bool has_empty_cells) {
  std::map<std::string, std::size_t> marks;
  std::set<std::string_view> negatives;
  bool other_reduces = false;
  bool other_shifts = false;
  for (const StudentRow& row : table.rows) {
    for (const auto& [column, cell] : row.cells) {
      if (cell.text == "0" || (cell.text.size() == 1 && !is_digit(cell.text[0]))) ++marks[cell.text];
      if (cell.text.empty() || !question.grammar().is_terminal(column)) continue;
      const char first = to_lower(cell.text[0]);
      if (is_letter_and_number(cell.text, '-')) negatives.insert(cell.text);
      other_reduces |= first == 'r' || contains(cell.text, ">") || contains(cell.text, "→") || contains(cell.text, ",");
      other_shifts |= first == 's' || first == 'd' || is_digit(first);
    }
  }
  const auto most = std::ranges::max_element(marks, {}, [](const auto& entry) { return entry.second; });
  const bool fills = !has_empty_cells && most != marks.end() && most->second >= table.rows.size();
  return {.filler = fills ? most->first : "",
          .negative_reduces = !other_reduces && negatives.size() > 1,
          .e_shifts = !other_shifts};
}

}  // namespace parsemark::lr_table
