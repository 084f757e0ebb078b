#include "tasks/trace/written.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/state_name.hpp"

namespace parsemark::trace {

bool Layout::uses(std::size_t column) const {
  return std::ranges::any_of(parts.values, [&](const std::optional<PartColumn>& part) {
    return part && (part->column == column || part->rest == column);
  });
}

std::size_t WrittenRow::count(WrittenPart::Form form) const {
  return static_cast<std::size_t>(std::ranges::count(parts.values, form, &WrittenPart::form));
}

std::size_t WrittenRow::depth() const {
  if (!parts[Part::stack].is_absent()) return parts[Part::stack].symbols.size();
  return std::max<std::size_t>(parts[Part::states].names.size(), 1) - 1;
}

std::string WrittenRow::whole_text() const {
  return std::string(trim(join(cells, " ", [](const Cell& cell) { return cell.text; })));
}

const std::string& WrittenRow::text(std::size_t column) const {
  static const std::string nothing;
  return column < cells.size() ? cells[column].text : nothing;
}

Place WrittenRow::place(std::size_t column) const {
  return block->place(cells[std::min(column, cells.size() - 1)]);
}

std::string WrittenTrace::text(std::size_t row, Part part) const {
  return has(part) ? text_of(rows[row].cells, *layout.parts[part]) : "";
}

bool WrittenTrace::same_text(const WrittenRow& a, const WrittenRow& b) const {
  return std::ranges::all_of(layout.parts.values, [&](const std::optional<PartColumn>& part) {
    return !part || a.text(part->column) == b.text(part->column);
  });
}

bool remains_of(const Symbols& above, const Symbols& below) {
  return below.size() <= above.size() && std::equal(below.begin(), below.end(), above.begin());
}

std::string text_of(const GridRow& cells, const PartColumn& column) {
  std::string text = column.column < cells.size() ? cells[column.column].text : "";
  if (column.rest && *column.rest < cells.size()) text += " " + cells[*column.rest].text;
  return text;
}

bool counts_steps(const std::vector<std::string_view>& cells) {
  if (cells.size() <= 2) return !cells.empty() && cells[0] == "1" && cells.back() == std::to_string(cells.size());
  std::size_t rises = 0;
  std::size_t numbers = 0;
  std::optional<int> last;
  for (const std::string_view cell : cells) {
    const auto number = parse_int(state_key(cell));
    if (number && last && *number == *last + 1) ++rises;
    numbers += number ? 1 : 0;
    last = number;
  }
  return rises >= 2 && rises * 10 >= (numbers - 1) * 7 && numbers * 2 > cells.size();
}

}  // namespace parsemark::trace
