#include "notation/symbol_table.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "document/columns.hpp"
#include "notation/table_cut.hpp"

namespace parsemark {
namespace {

/// How many rows stand under a header that starts with a symbol, if that column is too empty or repetitive for labels.
std::size_t count_unlabelled_rows(const Grid& grid, std::size_t header_row, const TableHeader& header) {
  const auto first = header.front().symbol;
  if (!first || grid.inferred || std::ranges::count(header, first, &SymbolTable::Column::symbol) > 1) return 0;
  std::set<std::string_view> texts;
  std::size_t rows = 0;
  for (const GridRow& row : std::span(grid.rows).subspan(header_row + 1)) {
    if (row.size() != header.size()) break;
    if (!row.front().text.empty()) texts.insert(row.front().text);
    ++rows;
  }
  return rows > 2 && texts.size() * 3 <= rows * 2 ? rows : 0;
}

/// The header and its rows, with the `last` column moved to the front, or else with numbers from 0 put there.
Grid with_labels_first(const Grid& grid, std::size_t header_row, std::size_t rows, bool last) {
  Grid labelled;
  for (std::size_t r = 0; r <= rows; ++r) {
    GridRow& row = labelled.rows.emplace_back(grid.rows[header_row + r]);
    if (!last)
      row.push_back(
          {r == 0 ? "" : std::to_string(r - 1), row.front().line, row.front().column, false, row.front().position});
    std::rotate(row.begin(), row.end() - 1, row.end());
  }
  return labelled;
}

/// Whether a label starts the name, or a word of it, or is its initials: P for phrase, E for bExpr, SL for stmt_list.
bool abbreviates(std::string_view label, std::string_view name) {
  if (label.empty() || label.size() >= name.size() || label.ends_with('\'') != name.ends_with('\'')) return false;
  const std::string short_name = lower(label.substr(0, label.find('\'')));
  std::string initials;
  bool starts_word = false;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (!is_letter(name[at]) || (at > 0 && is_letter(name[at - 1]) && !(is_upper(name[at]) && is_lower(name[at - 1]))))
      continue;
    initials += to_lower(name[at]);
    starts_word |= lower(name.substr(at)).starts_with(short_name);
  }
  return std::ranges::count_if(name, is_letter) > 2 && (starts_word || initials == short_name);
}

/// The columns from `left` up to `right` of some rows.
Grid columns_of(std::span<const GridRow> rows, std::size_t left, std::size_t right, bool inferred) {
  Grid part{.inferred = inferred};
  for (const GridRow& row : rows) {
    GridRow cells(row.begin() + std::min(left, row.size()), row.begin() + std::min(right, row.size()));
    if (std::ranges::any_of(cells, [](const Cell& cell) { return !cell.text.empty(); }))
      part.rows.push_back(std::move(cells));
  }
  return part;
}

/// Keeps the best of the ways to read one block, and of the other ways the sound tables that stand elsewhere in it.
class BlockSearch {
 public:
  BlockSearch(const Block& block, const Lexicon& lexicon, const TableQuery& query)
      : block_(block), lexicon_(lexicon), query_(query) {}

  std::vector<TableCut> run() {
    const std::vector<Grid>& grids = grids_of(block_);
    for (const Grid& grid : grids) {
      if (!settled_) consider(grid);
    }
    for (const Grid& grid : grids) {
      if (!settled_) consider(transposed(grid), 2);
    }
    constexpr int most_alignments = 4;
    int tried = 0;
    for (std::size_t i = 0;
         i < block_.lines.size() && block_.kind == Block::Kind::text && !settled_ && tried < most_alignments; ++i) {
      GridRow words;
      for (const std::string_view word : split_words(block_.lines[i].text)) words.push_back({std::string(word)});
      if (clean_lines_.contains(block_.lines[i].position) || !arrowless(block_.lines[i].text) ||
          !read_header(words, nullptr, lexicon_, query_.columns))
        continue;
      consider(align_under(block_, i));
      ++tried;
    }
    return chosen();
  }

 private:
  struct Way {
    std::vector<TableCut> tables;
    int merit = 0;
  };

  std::vector<TableCut> chosen() {
    std::ranges::stable_sort(ways_, std::greater(), &Way::merit);
    std::vector<TableCut> tables;
    std::set<int> taken;
    for (Way& way : ways_) {
      const std::size_t before = tables.size();
      for (TableCut& found : way.tables) {
        const bool sound = has_whole_header(found) && found.tally.here > 2 * found.tally.no_entry;
        const bool free = std::ranges::none_of(found.table.lines, [&](int line) { return taken.contains(line); });
        if (before == 0 || (sound && free)) tables.push_back(std::move(found));
      }
      for (const TableCut& found : std::span(tables).subspan(before))
        taken.insert(found.table.lines.begin(), found.table.lines.end());
    }
    std::ranges::stable_sort(tables, {}, [](const TableCut& found) { return found.table.place.position; });
    return tables;
  }

  bool has_whole_header(const TableCut& found) const {
    return static_cast<std::size_t>(found.symbols()) * 4 >= query_.columns.size() * 3;
  }

  static bool arrowless(std::string_view line) { return !contains(line, " -> ") && !contains(line, "→"); }

  bool is_table(const TableCut& found) const {
    if (found.table.rows.empty()) return false;
    return found.tally.entries() > found.tally.no_entry ||
           (has_whole_header(found) && (found.tally.entries() > 0 || found.tally.no_entry == 0));
  }

  std::optional<TableCut> best_under(const Grid& grid, std::size_t row, const TableHeader& header,
                                     int least_symbols) const {
    std::optional<TableCut> best;
    const auto offer = [&](TableCut found) {
      if (is_table(found) && found.symbols() >= least_symbols && (!best || found.merit() > best->merit()))
        best = std::move(found);
    };
    const std::size_t unlabelled =
        query_.labels_may_lack && least_symbols == 1 ? count_unlabelled_rows(grid, row, header) : 0;
    if (unlabelled > 0) {
      const bool last = !header.back().symbol && !header.back().label.empty();
      TableHeader with_corner(header.begin(), header.end() - (last ? 1 : 0));
      with_corner.emplace(with_corner.begin());
      const Grid labelled = with_labels_first(grid, row, unlabelled, last);
      TableCut found = cut_table(block_, labelled, 0, std::move(with_corner), lexicon_, query_);
      found.end += row;
      found.table.numbered = !last;
      offer(std::move(found));
      if (best) return best;
    }
    for (TableHeader& repair : header_repairs(header, lexicon_, query_.columns))
      offer(cut_table(block_, grid, row, std::move(repair), lexicon_, query_));
    return best;
  }

  std::optional<TableHeader> header_at(const Grid& grid, std::size_t r) const {
    return read_header(grid.rows[r], r > 0 ? &grid.rows[r - 1] : nullptr, lexicon_, query_.columns);
  }

  /// Takes the tables side by side under row `r`, of which the first is `width` wide. Returns the row after them.
  std::size_t take_side_by_side(const Grid& grid, std::size_t r, std::size_t width, int least_symbols, int parts_left,
                                std::vector<TableCut>& tables) const {
    std::size_t end = r + 1;
    while (end < grid.rows.size() && (query_.is_row_label(grid.rows[end].front().text) || !header_at(grid, end))) ++end;
    const std::span<const GridRow> rows = std::span(grid.rows).subspan(r, end - r);
    take_tables(columns_of(rows, 0, width, grid.inferred), least_symbols, 0, tables);
    take_tables(columns_of(rows, width, SIZE_MAX, grid.inferred), 2, parts_left - 1, tables);
    return end;
  }

  void take_tables(const Grid& grid, int least_symbols, int parts_left, std::vector<TableCut>& tables) const {
    // Each false header may cost a pass over the rows below it, so their number is bounded.
    constexpr int most_misses = 40;
    int misses_left = most_misses;
    for (std::size_t r = 0; r < grid.rows.size() && misses_left > 0;) {
      const auto header = header_at(grid, r);
      const auto has_symbol = [](const SymbolTable::Column& column) { return column.symbol.has_value(); };
      if (!header || std::ranges::count_if(*header, has_symbol) < least_symbols) {
        ++r;
      } else if (const std::size_t width = own_width(*header); width < header->size() && parts_left > 0) {
        r = take_side_by_side(grid, r, width, least_symbols, parts_left, tables);
      } else if (auto best = best_under(grid, r, *header, least_symbols)) {
        misses_left = most_misses;
        r = best->end;
        tables.push_back(std::move(*best));
      } else {
        --misses_left;
        ++r;
      }
    }
  }

  /// Any two lines, turned on their side, make a table of one column, so there `least_symbols` is 2.
  void consider(const Grid& grid, int least_symbols = 1) {
    constexpr int most_side_by_side = 3;
    std::vector<TableCut> tables;
    take_tables(grid, least_symbols, most_side_by_side, tables);
    int merit = 0;
    std::size_t rows = 0;
    bool clean = !grid.inferred;
    for (const TableCut& found : tables) {
      merit += found.merit();
      rows += found.table.rows.size() + 1;
      const bool fits = found.tally.elsewhere == 0 && found.tally.no_entry == 0 && found.tally.here > 0;
      if (fits && !grid.inferred) clean_lines_.insert(found.table.lines.begin(), found.table.lines.end());
      clean &= fits;
    }
    if (tables.empty()) return;
    ways_.push_back({std::move(tables), merit});
    settled_ = clean && rows * 4 >= block_.lines.size() * 3;
  }

  const Block& block_;
  const Lexicon& lexicon_;
  const TableQuery& query_;
  std::vector<Way> ways_;
  std::set<int> clean_lines_;
  bool settled_ = false;  ///< Nearly the whole block is a table in which everything fits.
};

}  // namespace

Grid transposed(const Grid& grid) {
  constexpr std::size_t most_cells = 4'000'000;
  std::size_t width = 0;
  for (const GridRow& row : grid.rows) width = std::max(width, row.size());
  if (width * grid.rows.size() > most_cells) return {};
  Grid turned{std::vector<GridRow>(width), grid.inferred};
  for (const GridRow& row : grid.rows) {
    for (std::size_t c = 0; c < width && row.size() > 1; ++c)
      turned.rows[c].push_back(c < row.size() ? row[c]
                                              : Cell{.line = row.front().line, .position = row.front().position});
  }
  std::erase_if(turned.rows, [](const GridRow& row) { return row.empty(); });
  return turned;
}

std::vector<SymbolTable> find_symbol_tables(std::span<const Block> blocks, const Lexicon& lexicon,
                                            const TableQuery& query) {
  std::vector<SymbolTable> tables;
  for (const Block& block : blocks) {
    if (block.kind == Block::Kind::graph) continue;
    for (TableCut& found : BlockSearch(block, lexicon, query).run()) tables.push_back(std::move(found.table));
  }
  return tables;
}

std::vector<std::size_t> name_abbreviated_columns(SymbolTable& table, const Grammar& grammar) {
  Symbols absent;
  for (const Symbol symbol : grammar.nonterminals()) {
    if (std::ranges::count(table.columns, symbol, &SymbolTable::Column::symbol) == 0) absent.push_back(symbol);
  }
  std::vector<std::size_t> named;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    SymbolTable::Column& column = table.columns[c];
    const auto is_meant = [&](Symbol symbol) { return abbreviates(column.label, grammar.name(symbol)); };
    if (column.symbol || column.epsilon || std::ranges::count_if(absent, is_meant) != 1) continue;
    column.symbol = *std::ranges::find_if(absent, is_meant);
    std::erase(absent, *column.symbol);
    table.strange_columns -= std::min<std::size_t>(table.strange_columns, 1);
    named.push_back(c);
  }
  return named;
}

std::optional<std::size_t> guess_unknown_column(SymbolTable& table, const SymbolSet& expected) {
  SymbolSet absent = expected;
  std::vector<std::size_t> unknown;
  for (std::size_t c = 0; c < table.columns.size(); ++c) {
    const SymbolTable::Column& column = table.columns[c];
    if (column.symbol && absent.contains(*column.symbol)) absent.erase(*column.symbol);
    if (!column.symbol && !column.epsilon) unknown.push_back(c);
  }
  if (unknown.size() != 1 || absent.size() != 1) return std::nullopt;
  table.columns[unknown.front()].symbol = *absent.begin();
  return unknown.front();
}

}  // namespace parsemark
