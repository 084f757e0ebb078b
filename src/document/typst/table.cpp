#include "document/limits.hpp"
#include "document/markup/inline.hpp"
#include "document/typst/reader.hpp"

namespace parsemark::typst {

/// False where code that is not followed makes or places some of them.
bool Reader::gather_cells(const Arguments& arguments, std::vector<TableCell>& cells, bool nested) {
  bool complete = arguments.complete;
  for (const Value& given : arguments.positional) {
    const Value value = values_.resolved(given);
    std::string_view rest = value.source;
    if (!consume(rest, "table.")) consume(rest, "grid.");
    const std::string_view name = take_name(rest);
    if (is_listed(name, "hline vline hlinex vlinex")) continue;
    if (is_listed(name, "header footer") && !nested) {
      const std::size_t first = cells.size();
      complete = gather_cells(values_.take_arguments_of(rest, value.scope), cells, true) && complete;
      // A header fills its rows.
      if (cells.size() > first) cells.back().ends_row = true;
    } else if (is_listed(name, "cell cellx colspanx rowspanx")) {
      const Arguments own = values_.take_arguments_of(rest, value.scope);
      const auto span = [&](std::string_view key) {
        const Value count = name.starts_with(key) && !own.positional.empty() ? own.positional.front() : own[key];
        return static_cast<std::size_t>(std::max(values_.number(count).value_or(1), 1));
      };
      cells.push_back({own.positional.empty() ? Value{} : own.positional.back(), {span("colspan"), span("rowspan")}});
      complete = complete && own["x"].source.empty() && own["y"].source.empty();
    } else {
      cells.push_back({value});
    }
    limits::cells.enforce(cells.size(), document_.file(), number_);
  }
  return complete;
}

void Reader::table(const Arguments& arguments) {
  std::vector<TableCell> cells;
  if (!gather_cells(arguments, cells, false)) return unread_code();
  const Value widths = arguments["columns"];
  const auto list = values_.items(widths);
  const int count = widths.source.empty() ? 1
                    : list                ? static_cast<int>(list->size())
                                          : values_.number(widths).value_or(0);
  const bool one_width = !contains_any(widths.source, {",", "*", "len"});
  if (count <= 0 && !one_width) return unread_code();

  const auto holds_block = [](const TableCell& cell) {
    return contains_any(cell.content.source, {"table(", "grid(", "canvas(", "diagram(", "tree(", "figure(", "```\n"});
  };
  if (capturing_ > 0 || count <= 1 || std::ranges::any_of(cells, holds_block)) {
    for (const TableCell& cell : cells) {
      end_line();
      if (count > 1 && capturing_ == 0) document_.end_block();
      show(cell.content);
    }
    return end_line();
  }
  end_text();
  document_.hold_pictures();
  GridBuilder grid(document_);
  const auto columns = static_cast<std::size_t>(count);
  limits::columns.enforce(columns, document_.file(), number_);
  for (const TableCell& cell : cells) {
    move_to(cell.content.source);
    const int line = number_;
    while (grid.next_column(line) >= columns) grid.end_row();
    grid.add(cell_text(text_of(cell.content)), line, {cell.span.columns, std::min(cell.span.rows, cells.size())});
    if (cell.ends_row) grid.end_row();
  }
  document_.add_table(grid.finish());
}

}  // namespace parsemark::typst
