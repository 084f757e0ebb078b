#include "tasks/trace/cuts.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/hash.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "document/columns.hpp"
#include "notation/configuration_text.hpp"
#include "notation/symbol_table.hpp"

namespace parsemark::trace {
namespace {

constexpr std::size_t most_columns = 16;
constexpr auto cursors =
    std::to_array<std::string_view>({"•", "·", "●", "∙", "⋅", "▸", "►", "▶", "↑", "^", "|", "∣", "."});

Cell cell_on(const Line& line, std::string_view text) {
  return {.text = std::string(text), .line = line.number, .position = line.position};
}

bool has_one(std::string_view text, std::string_view mark) {
  const std::size_t at = text.find(mark);
  return at != std::string_view::npos && at == text.rfind(mark) && (at == 0 || text[at - 1] != '\'');
}

/// Makes two cells of one, leaving out the `gap` bytes at `at`.
void cut_cell(GridRow& row, std::size_t column, std::size_t at, std::size_t gap) {
  const std::string text = row[column].text;
  Cell after = row[column];
  row[column].text = trim(std::string_view(text).substr(0, at));
  after.text = trim(std::string_view(text).substr(std::min(at + gap, text.size())));
  row.insert(row.begin() + static_cast<std::ptrdiff_t>(column) + 1, std::move(after));
}

/// What stands before a cursor is the stack or the input read so far, and what follows it is the input that remains.
void cut_at_cursor(Grid& grid, std::size_t column, const Lexicon& lexicon) {
  const auto filled = [&](const GridRow& row) { return column < row.size() && !row[column].text.empty(); };
  const auto rows = std::ranges::count_if(grid.rows, filled);
  for (const std::string_view cursor : cursors) {
    const auto marked = std::ranges::count_if(grid.rows, [&](const GridRow& row) {
      return filled(row) && has_one(row[column].text, cursor) && !contains(row[column].text, "→") &&
             !contains(row[column].text, "->");
    });
    if (marked == 0 || marked * 2 < rows - 1 || lexicon.symbol(cursor)) continue;
    for (GridRow& row : grid.rows) {
      if (column >= row.size() || (row.size() == 1 && !contains(row[column].text, cursor))) continue;
      const std::string& text = row[column].text;
      if (lexicon.symbol(text) == lexicon.grammar().end()) {
        cut_cell(row, column, 0, 0);
      } else {
        cut_cell(row, column, std::min(text.find(cursor), text.size()), cursor.size());
      }
    }
    return;
  }
}

/// In aligned text, a single space may be all that parts the input from the action: "+ id $ shift".
void cut_after_end_marker(Grid& grid, std::size_t column, const StackReader& reader) {
  const auto action_start = [&](const GridRow& row) {
    const std::string_view text = column < row.size() ? row[column].text : std::string_view();
    const std::size_t marker = std::min(text.find("$ "), text.find("# "));
    const bool found = marker != std::string_view::npos &&
                       reader.lexicon().symbol(text.substr(marker, 1)) == reader.lexicon().grammar().end() &&
                       !reader.read(text.substr(marker + 2), {.holds = StackStyle::Holds::both});
    return found ? marker + 1 : 0;
  };
  // A stack in other symbols has its marker first.
  if (std::ranges::count_if(grid.rows, [&](const GridRow& row) { return action_start(row) > 1; }) < 2) return;
  for (GridRow& row : grid.rows) {
    if (const std::size_t at = action_start(row); at > 0) cut_cell(row, column, at, 0);
  }
}

/// A long trace may be folded, with its second half beside its first under the same header again.
Grid unfolded(const Grid& grid) {
  if (grid.rows.empty()) return {};
  const std::span<const Cell> header = grid.rows.front();
  std::size_t width = 2;
  const auto repeats = [&] {
    return header.size() > width + 1 && header[0].text != header[1].text &&
           std::ranges::equal(header.subspan(width), header.first(header.size() - width), {}, &Cell::text, &Cell::text);
  };
  // An empty column may stand between the halves.
  while (2 * width <= header.size() + 1 && !repeats()) ++width;
  Grid whole;
  for (std::size_t first = 0; 2 * width <= header.size() + 1 && first < header.size(); first += width) {
    for (const GridRow& row : grid.rows) {
      const auto cells = std::span(row).subspan(std::min(first, row.size()));
      GridRow part(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(std::min(width, cells.size())));
      if (std::ranges::all_of(part, [](const Cell& cell) { return cell.text.empty(); })) continue;
      part.resize(width, {.line = part[0].line, .position = part[0].position});
      whole.rows.push_back(std::move(part));
    }
  }
  return whole;
}

Grid cut_into_tuples(const Block& block, const Lexicon& lexicon) {
  Grid grid;
  for (const Line& line : block.lines) {
    const std::vector<WrittenTuple> tuples =
        read_tuples(replace_all(replace_all(line.text, "⟨", "<"), "⟩", ">"), lexicon);
    if (tuples.empty() && !trim(line.text).empty()) grid.rows.push_back({cell_on(line, trim(line.text))});
    for (const WrittenTuple& tuple : tuples) {
      GridRow row{cell_on(line, tuple.before)};
      for (const std::string& field : tuple.fields) row.push_back(cell_on(line, field));
      row.push_back(cell_on(line, tuple.after));
      grid.rows.push_back(std::move(row));
    }
  }
  return grid;
}

/// "[0, a, 3], b $, shift": commas part the columns, and also the stack within its brackets.
Grid cut_after_list(const Block& block) {
  Grid grid;
  for (const Line& line : block.lines) {
    const std::string_view text = trim(line.text);
    const std::size_t close = text.starts_with('[') ? text.find("],") : std::string_view::npos;
    if (close == std::string_view::npos) {
      if (!text.empty()) grid.rows.push_back({cell_on(line, text)});
      continue;
    }
    const std::string_view rest = text.substr(close + 2);
    GridRow row{cell_on(line, text.substr(0, close + 1)), cell_on(line, rest)};
    const std::size_t marker = std::min(rest.find("$,"), rest.find("#,"));
    cut_cell(row, 1, marker == std::string_view::npos ? std::min(rest.find(','), rest.size()) : marker + 1, 1);
    grid.rows.push_back(std::move(row));
  }
  return grid;
}

struct Field {
  std::string_view label;
  std::string_view value;
};

/// "Stack: 0 3, Input: + id $" has two, and so has "stack = 0 3, input = + id $".
std::vector<Field> labelled_fields(std::string_view line, const Lexicon& lexicon) {
  std::vector<Field> fields;
  const auto end_value = [&](std::size_t end) {
    if (fields.empty()) return;
    std::string_view& value = fields.back().value;
    value = trim(value.substr(0, value.size() - (line.size() - end)));
    const std::string_view last = value.substr(value.size() - std::min<std::size_t>(value.size(), 1));
    if (end < line.size() && !last.empty() && contains(",;|", last)) value = trim(value.substr(0, value.size() - 1));
  };
  std::size_t word = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (is_letter(line[at]) || !is_ascii(line[at])) continue;
    const std::string_view label = line.substr(word, at - word);
    const bool colon = line[at] == ':' && !line.substr(at).starts_with(":=") && !line.substr(at).starts_with("::");
    const bool equals = line.substr(at).starts_with(" = ");
    if ((colon || equals) && label.size() > 2 && !lexicon.symbol(label)) {
      end_value(word);
      fields.push_back({label, line.substr(at + (equals ? 2 : 1))});
    }
    word = at + 1;
  }
  end_value(line.size());
  return fields;
}

/// A column a label. A row may take several lines, and ends where a label comes again.
Grid cut_into_records(const Block& block, const Lexicon& lexicon) {
  std::vector<std::pair<Field, const Line*>> fields;
  std::map<std::string_view, std::size_t> uses;
  for (const Line& line : block.lines) {
    for (const Field& field : labelled_fields(line.text, lexicon)) {
      fields.emplace_back(field, &line);
      ++uses[field.label];
    }
  }
  Grid grid;
  std::vector<std::string_view> labels;
  for (const auto& [field, line] : fields) {
    if (uses[field.label] < 2) continue;
    const auto column = static_cast<std::size_t>(std::ranges::find(labels, field.label) - labels.begin());
    if (column == most_columns) continue;
    if (column == labels.size()) labels.push_back(field.label);
    if (grid.rows.empty() || column < grid.rows.back().size()) grid.rows.emplace_back();
    grid.rows.back().resize(column, cell_on(*line, ""));
    grid.rows.back().push_back(cell_on(*line, field.value));
  }
  return grid;
}

/// The first `count` words of each line, and the rest of it.
Grid cut_into_words(const Block& block, std::size_t count) {
  Grid grid;
  for (const Line& line : block.lines) {
    GridRow row;
    for (std::string_view rest = trim(line.text); !rest.empty();) {
      const std::string_view word = row.size() == count ? rest : rest.substr(0, rest.find_first_of(" \t"));
      row.push_back(cell_on(line, word));
      rest = trim(rest.substr(word.size()));
    }
    if (!row.empty()) grid.rows.push_back(std::move(row));
  }
  return grid;
}

/// At a mark with a space on each side, where the grammar has no such symbol.
Grid cut_at_mark(const Block& block, std::string_view mark) {
  Grid grid;
  const std::string spaced = fill(" {} ", mark);
  if (std::ranges::none_of(block.lines, [&](const Line& line) { return contains(line.text, spaced); })) return grid;
  for (const Line& line : block.lines) {
    if (trim(line.text).empty()) continue;
    const std::string text = replace_all(" " + line.text, spaced, "\n");
    grid.rows.emplace_back();
    for (const std::string_view cell : split(text, '\n')) grid.rows.back().push_back(cell_on(line, trim(cell)));
  }
  return grid;
}

/// How many of the last words are an input that can remain, up to `most`.
std::size_t input_words(std::span<const std::string_view> words, std::size_t most, const Guide& guide) {
  std::size_t count = 0;
  std::uint64_t hash = 0;
  for (std::size_t taken = 1; taken <= std::min(most, words.size()); ++taken) {
    const auto token = guide.reader.read(words[words.size() - taken], {.holds = StackStyle::Holds::tokens});
    if (!token || token->symbols.size() != 1) break;
    hash = mix(hash, index_of(token->symbols[0]));
    if (guide.landmarks[Part::input].has(hash)) count = taken;
  }
  return count;
}

/// For lines in which single spaces part columns and symbols alike, after `skipped` words such as a step number. The
/// input ends at an end marker and never grows; where a line repeats the one above, a token has been shifted.
Grid cut_around_input(const Block& block, const Guide& guide, std::size_t skipped) {
  Grid grid;
  std::size_t most = SIZE_MAX;
  std::string above;
  for (const Line& line : block.lines) {
    const std::vector<std::string_view> all = split_words(line.text);
    const auto words = std::span(all).subspan(std::min(skipped, all.size()));
    std::size_t end = words.size();
    while (end > 1 && guide.reader.lexicon().symbol(words[end - 1]) != guide.grammar().end()) --end;
    if (end <= 1) {
      if (!all.empty()) grid.rows.push_back({cell_on(line, trim(line.text))});
      most = SIZE_MAX;
      continue;
    }
    std::string configuration = join(words.first(end), " ");
    const bool first = most == SIZE_MAX;
    most = input_words(words.first(end - 1), configuration == above && most > 0 ? most - 1 : most, guide);
    above = std::move(configuration);
    grid.rows.push_back({cell_on(line, join(words.first(end - 1 - most), " ")),
                         cell_on(line, join(words.subspan(end - 1 - most, most + 1), " ")),
                         cell_on(line, join(words.subspan(end), " "))});
    if (first && most == 0) most = SIZE_MAX;
  }
  return grid;
}

bool is_table(const Grid& grid) {
  return std::ranges::any_of(grid.rows, [](const GridRow& row) { return row.size() > 1; });
}

std::vector<Grid> usual_cuts(const Block& block, const StackReader& reader) {
  const Lexicon& lexicon = reader.lexicon();
  std::vector<Grid> grids;
  for (const Grid& grid : grids_of(block)) {
    Grid whole = unfolded(grid);
    if (whole.rows.empty()) whole = grid;
    grids.push_back(std::move(whole));
    for (std::size_t column = most_columns; block.kind == Block::Kind::text && column-- > 1;) {
      cut_after_end_marker(grids.back(), column, reader);
    }
  }
  if (block.kind == Block::Kind::text) {
    grids.push_back(cut_after_list(block));
    // Lines with a cursor and no other columns.
    grids.push_back(cut_into_words(block, 0));
    std::erase_if(grids.back().rows, [](const GridRow& row) {
      return std::ranges::none_of(cursors, [&](std::string_view cursor) { return has_one(row[0].text, cursor); });
    });
  }
  for (Grid& grid : grids) {
    for (std::size_t column = most_columns; column-- > 0;) cut_at_cursor(grid, column, lexicon);
  }
  // Commas and spaces cut tuples too, but leave their brackets on the cells.
  grids.insert(grids.begin() + (block.kind == Block::Kind::table ? 1 : 0), cut_into_tuples(block, lexicon));
  grids.push_back(cut_into_records(block, lexicon));
  std::erase_if(grids, [](const Grid& grid) { return !is_table(grid); });
  return grids;
}

std::vector<Grid> unusual_cuts(const Block& block, const Guide& guide) {
  std::vector<Grid> grids;
  for (const Grid& grid : grids_of(block)) {
    const std::size_t rows = std::ranges::count_if(grid.rows, [](const GridRow& row) { return row.size() > 1; });
    if (rows <= most_columns) grids.push_back(transposed(grid));
  }
  for (const std::string_view mark : {"/", "&", "-", "--", ":"}) {
    if (block.kind == Block::Kind::text && !guide.reader.lexicon().symbol(mark))
      grids.push_back(cut_at_mark(block, mark));
  }
  for (std::size_t count = 2; count <= 5 && block.kind == Block::Kind::text; ++count) {
    grids.push_back(cut_into_words(block, count));
  }
  for (const std::size_t numbered : {0U, 1U}) {
    if (block.kind == Block::Kind::text) grids.push_back(cut_around_input(block, guide, numbered));
  }
  std::erase_if(grids, [](const Grid& grid) { return !is_table(grid); });
  return grids;
}

}  // namespace

CutBlock cut_block(const Block& block, const Guide& guide) {
  CutBlock cut{&block, usual_cuts(block, guide.reader)};
  cut.usual = cut.grids.size();
  std::ranges::move(unusual_cuts(block, guide), std::back_inserter(cut.grids));
  return cut;
}

}  // namespace parsemark::trace
