#include "notation/table_cut.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "notation/rule_text.hpp"

namespace parsemark {
namespace {

using Fit = TableQuery::Fit;

/// Cutting at runs of spaces loses the empty cells, so that all the entries of a row stand at its left.
bool is_closed_up(const SymbolTable& table) {
  constexpr int least_short_rows = 3;
  const auto is_filled = [](const SymbolTable::Entry& entry) { return !entry.text.empty(); };
  const auto has_no_gap = [&](const SymbolTable::Row& row) {
    return std::ranges::is_partitioned(row.entries, is_filled);
  };
  return table.inferred && std::ranges::count_if(table.rows, &SymbolTable::Row::ragged) >= least_short_rows &&
         std::ranges::all_of(table.rows, has_no_gap);
}

const std::string& text_at(const GridRow& row, std::size_t column) {
  static const std::string nothing;
  return column < row.size() ? row[column].text : nothing;
}

/// Reads the rows under one header.
class TableCutter {
 public:
  TableCutter(const Block& block, const Grid& grid, const Lexicon& lexicon, const TableQuery& query, TableHeader header)
      : block_(block), grid_(grid), lexicon_(lexicon), query_(query), header_(std::move(header)) {}

  TableCut cut(std::size_t header_row) {
    find_label_column(header_row);
    found_.table.place = block_.place(grid_.rows[header_row].front());
    found_.table.inferred = grid_.inferred;
    use_header(header_row);
    constexpr std::size_t most_prose = 6;
    found_.end = header_row + 1;
    for (std::size_t r = found_.end; r < grid_.rows.size() && prose_ <= most_prose; ++r) {
      const GridRow& row = grid_.rows[r];
      const FitTally tally = tally_of(row);
      const bool spaced = follows_blank(r);
      // Where every row has a blank line above it, that sets none apart.
      apart_ = prose_ > 0 || (spaced && !spaced_ && !found_.table.rows.empty());
      if (ends_wrapped_entry(row)) {
        fill_row(row, found_.table.rows.back());
      } else if (starts_new_table(row, tally) || starts_other_matter(row)) {
        break;
      } else if (!take(row, tally)) {
        ++prose_;
        continue;
      }
      prose_ = 0;
      spaced_ = spaced;
      found_.end = r + 1;
      use(row);
    }
    if (unlabelled_ && lacks_a_row()) found_.table.stray.push_back(*unlabelled_);
    drop_idle_columns();
    copy_shared_columns();
    found_.table.inferred |= block_.kind == Block::Kind::text && has_lost_its_gaps();
    return std::move(found_);
  }

 private:
  /// The line that a row was cut from; the end for none.
  std::vector<Line>::const_iterator line_of(const GridRow& row) const {
    const Cell& cell = row.front();
    return cell.position > 0 ? std::ranges::lower_bound(block_.lines, cell.position, {}, &Line::position)
                             : std::ranges::lower_bound(block_.lines, cell.line, {}, &Line::number);
  }

  bool follows_blank(std::size_t r) const {
    const Cell& cell = grid_.rows[r].front();
    const Cell& above = grid_.rows[r - 1].front();
    if (block_.kind != Block::Kind::text) return cell.column > 0 && cell.line > above.line + 1;
    const auto line = line_of(grid_.rows[r]);
    return line != line_of(grid_.rows[r - 1]) && line != block_.lines.begin() && trim(std::prev(line)->text).empty();
  }

  void use(const GridRow& row) {
    for (std::size_t c = 0; c < row.size(); ++c) {
      const bool new_line = c == 0 || row[c].line != row[c - 1].line || row[c].position != row[c - 1].position;
      if (new_line) found_.table.lines.insert(block_.place(row[c]).position);
    }
  }

  /// With the row above it, where that names groups of columns.
  void use_header(std::size_t r) {
    use(grid_.rows[r]);
    if (r == 0 || follows_blank(r)) return;
    const GridRow& above = grid_.rows[r - 1];
    const bool spans = above.size() > 1 || (r == 1 && block_.kind == Block::Kind::table);
    if (spans && tally_of(above).entries() == 0) use(above);
  }

  /// The nearest column left of the symbols that holds labels; a legend or the items may stand there too.
  void find_label_column(std::size_t header_row) {
    constexpr std::size_t rows_sampled = 12;
    const auto first_symbol =
        std::ranges::find_if(header_, [](const auto& column) { return column.symbol.has_value(); });
    std::size_t most = 0;
    for (auto column = static_cast<std::size_t>(first_symbol - header_.begin()); column-- > 0;) {
      std::vector<std::string_view> labels;
      for (std::size_t r = header_row + 1; r < std::min(grid_.rows.size(), header_row + 1 + rows_sampled); ++r) {
        const std::string& text = text_at(grid_.rows[r], column);
        if (!text.empty() && query_.is_row_label(text) && std::ranges::count(labels, text) == 0)
          labels.emplace_back(text);
      }
      if (labels.size() <= most) continue;
      most = labels.size();
      label_column_ = column;
    }
  }

  FitTally tally_of(const GridRow& row) const {
    FitTally tally;
    for (std::size_t c = label_column_ + 1; c < row.size(); ++c) {
      if (row[c].text.empty()) continue;
      const auto symbol = c < header_.size() ? header_[c].symbol : std::nullopt;
      const Fit fit = query_.fit(row[c].text, symbol);
      if (symbol) {
        tally.add(fit);
      } else if (fit != Fit::no_entry) {
        tally.add(Fit::elsewhere);
      }
    }
    return tally;
  }

  /// "State E T F" under numbered rows is the header of GOTO, though its words could all be names of states.
  bool heads_other_columns(const GridRow& row) const {
    const auto has_digit = [](std::string_view text) { return std::ranges::any_of(text, is_digit); };
    const std::vector<SymbolTable::Row>& rows = found_.table.rows;
    if (rows.empty() || !has_digit(rows.back().label) || has_digit(text_at(row, label_column_))) return false;
    const auto next = read_header(row, nullptr, lexicon_, query_.columns);
    return next && std::ranges::none_of(*next, [&](const SymbolTable::Column& column) {
             return column.symbol && std::ranges::count(header_, column.symbol, &SymbolTable::Column::symbol) > 0;
           });
  }

  /// A trace or a list of the rules below the table has the same labels down its side.
  bool starts_other_matter(const GridRow& row) const {
    if (found_.table.rows.empty()) return false;
    const auto line = line_of(row);
    if (block_.kind == Block::Kind::text && line != block_.lines.end() && line->heading > 0) return true;
    std::string_view label = text_at(row, label_column_);
    while (label.size() > 1 && contains(".):", label.substr(label.size() - 1))) label.remove_suffix(1);
    if (label.size() > 1) consume(label, "(");
    const std::string& second = text_at(row, label_column_ + 1);
    const bool rule = !second.empty() && strong_arrow_length(second) == second.size();
    const bool restyled =
        label.size() < text_at(row, label_column_).size() && !labels_.contains(row[label_column_].text);
    return (apart_ || rule || restyled) && (labels_.contains(label) || labels_.contains(text_at(row, label_column_)));
  }

  /// Whether a label is a word where the others are numbers.
  bool is_odd_label(std::string_view label) const {
    const auto has_digit = [](std::string_view text) { return std::ranges::any_of(text, is_digit); };
    const std::vector<SymbolTable::Row>& rows = found_.table.rows;
    return rows.size() > 1 && has_digit(rows.front().label) && has_digit(rows.back().label) && !has_digit(label) &&
           !lexicon_.symbol(label);
  }

  bool starts_new_table(const GridRow& row, const FitTally& tally) const {
    const bool labelled = query_.is_row_label(text_at(row, label_column_));
    if (heads_other_columns(row)) return true;
    return !(labelled && tally.entries() >= tally.no_entry) && tally.no_entry > 0 &&
           read_header(row, nullptr, lexicon_, query_.columns);
  }

  /// Whether a row without a label holds the rest of an entry that was too long for its cell in the row above.
  bool ends_wrapped_entry(const GridRow& row) const {
    if (prose_ > 0 || found_.table.rows.empty() || !text_at(row, label_column_).empty()) return false;
    constexpr std::size_t longest_entry = 200;
    for (std::size_t c = label_column_ + 1; c < std::min(header_.size(), row.size()); ++c) {
      const std::string& above = found_.table.rows.back().entries[c - label_column_ - 1].text;
      const auto symbol = header_[c].symbol;
      if (!symbol || above.empty() || above.size() > longest_entry || row[c].text.empty()) continue;
      if (query_.fit(row[c].text, symbol) == Fit::no_entry && query_.fit(above, symbol) != Fit::here &&
          query_.fit(above + " " + row[c].text, symbol) == Fit::here)
        return true;
    }
    return false;
  }

  SymbolTable::Stray as_stray(const GridRow& row) const {
    return {std::string(trim(join(row, " ", [](const Cell& cell) { return cell.text; }))), block_.place(row.front())};
  }

  /// Whether the labels skip a number, or are nonterminals and too few.
  bool lacks_a_row() const {
    std::set<int> numbers;
    for (const std::string_view label : labels_) {
      if (lexicon_.symbol(label) && !is_digit(label.back()))
        return labels_.size() < lexicon_.grammar().nonterminals().size();
      if (const auto number = parse_int(label.substr(label.find_last_not_of("0123456789") + 1)))
        numbers.insert(*number);
    }
    return !numbers.empty() && *numbers.rbegin() - *numbers.begin() == std::ssize(numbers);
  }

  /// Returns false for a line of prose.
  bool take(const GridRow& row, const FitTally& tally) {
    const std::string& label = text_at(row, label_column_);
    const bool mostly_entries = tally.entries() > tally.no_entry;
    const bool has_shape = row.size() >= header_.size();
    const bool bare_number = tally.no_entry == 0 && !label.empty() && is_digit(label.back());
    const bool labelled = !label.empty() && query_.is_row_label(label) && !is_odd_label(label);
    const bool is_row =
        apart_ ? mostly_entries && (has_shape || tally.no_entry == 0) : has_shape || bare_number || tally.entries() > 0;
    if (label.empty() && mostly_entries && !apart_ && !found_.table.rows.empty()) {
      fill_row(row, found_.table.rows.back());
      if (has_shape && !unlabelled_ && !row[label_column_].covered) unlabelled_ = as_stray(row);
    } else if (labelled ? is_row : mostly_entries && has_shape && !label.empty() && !apart_) {
      add_row(row);
    } else {
      if (mostly_entries && tally.here > 1 && !apart_) found_.table.stray.push_back(as_stray(row));
      return label.empty() && tally.no_entry == 0 && !apart_;
    }
    found_.tally.add(tally);
    return true;
  }

  void add_row(const GridRow& row) {
    const Cell& label = row[label_column_];
    labels_.insert(label.text);
    const bool spare_cell =
        !grid_.inferred && row.size() > header_.size() && row[header_.size()].text.empty() && row.back().text.empty();
    SymbolTable::Row added{label.text, block_.place(label), {}, row.size() < header_.size() || spare_cell, &block_};
    added.entries.resize(header_.size() - label_column_ - 1);
    for (std::size_t c = label_column_ + 1; c < std::min(header_.size(), row.size()); ++c) {
      added.entries[c - label_column_ - 1] = {"", row[c].line, row[c].column, false, row[c].position};
    }
    fill_row(row, found_.table.rows.emplace_back(std::move(added)));
  }

  /// A line without a label goes on with the row above, as the second half of a conflict does.
  void fill_row(const GridRow& row, SymbolTable::Row& into) {
    std::size_t spanning = label_column_;
    for (std::size_t c = label_column_ + 1; c < row.size(); ++c) {
      // A reduce that is written once across its row stands in each of the cells that it covers.
      if (!row[c].covered) spanning = c;
      const std::string& text = row[spanning > label_column_ ? spanning : c].text;
      if (text.empty()) continue;
      if (c < header_.size()) {
        std::string& entry = into.entries[c - label_column_ - 1].text;
        entry += (entry.empty() ? "" : "\n") + text;
      } else if (query_.fit(text, std::nullopt) != Fit::no_entry && c < header_.size() + 2) {
        found_.table.stray.push_back({text, block_.place(row[c])});
      }
    }
  }

  /// Text copied from a page often keeps a row's entries but not the empty cells between them.
  bool has_lost_its_gaps() const {
    const auto is_packed = [&](const SymbolTable::Row& row) {
      std::string packed = row.label;
      for (const SymbolTable::Entry& entry : row.entries) packed += entry.text.empty() ? "" : " " + entry.text;
      const auto line = std::ranges::lower_bound(block_.lines, row.place.line, {}, &Line::number);
      return line != block_.lines.end() && trim(line->text) == packed;
    };
    const auto cells = static_cast<int>(found_.table.rows.size()) * found_.symbols();
    return found_.tally.entries() > 2 && found_.tally.entries() < cells &&
           std::ranges::all_of(found_.table.rows, is_packed);
  }

  /// Of the columns without a symbol, keeps those that hold entries: not a legend, the items, or the labels again.
  bool is_idle(std::size_t column) const {
    const SymbolTable::Column& head = header_[label_column_ + 1 + column];
    if (head.symbol || head.epsilon) return false;
    FitTally tally;
    for (const SymbolTable::Row& row : found_.table.rows) {
      const std::string& text = row.entries[column].text;
      if (!text.empty()) tally.add(text == row.label ? Fit::no_entry : query_.fit(text, std::nullopt));
    }
    // Past an empty column after the last symbol, a sheet holds other things.
    const std::size_t at = label_column_ + 1 + column;
    const bool apart =
        head.label.empty() && header_[at - 1].label.empty() &&
        std::none_of(header_.begin() + at, header_.end(), [](const auto& c) { return c.symbol.has_value(); });
    return apart || tally.entries() == 0 || tally.entries() * 2 < tally.no_entry;
  }

  void drop_idle_columns() {
    std::vector<std::size_t> kept;
    for (std::size_t column = 0; label_column_ + 1 + column < header_.size(); ++column) {
      if (!is_idle(column)) kept.push_back(column);
      const SymbolTable::Column& head = header_[label_column_ + 1 + column];
      constexpr std::size_t longest_idle_name = 3;
      const bool named = (!kept.empty() && kept.back() == column) || head.label.size() <= longest_idle_name;
      if (!head.symbol && !head.epsilon && !head.label.empty() && named) ++found_.table.strange_columns;
    }
    for (const std::size_t column : kept) found_.table.columns.push_back(header_[label_column_ + 1 + column]);
    for (SymbolTable::Row& row : found_.table.rows) {
      for (std::size_t i = 0; i < kept.size(); ++i) {
        if (kept[i] != i) row.entries[i] = std::move(row.entries[kept[i]]);
      }
      row.entries.resize(kept.size());
    }
  }

  void copy_shared_columns() {
    std::vector<SymbolTable::Column>& columns = found_.table.columns;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      for (const Symbol symbol : std::exchange(columns[c].sharing, {})) {
        columns.push_back({lexicon_.grammar().name(symbol), symbol});
        for (SymbolTable::Row& row : found_.table.rows) row.entries.push_back(row.entries[c]);
      }
    }
  }

  const Block& block_;
  const Grid& grid_;
  const Lexicon& lexicon_;
  const TableQuery& query_;
  TableHeader header_;
  std::size_t label_column_ = 0;
  std::set<std::string_view> labels_;
  std::optional<SymbolTable::Stray>
      unlabelled_;         ///< The first row that went on with the one above, but may be its own.
  std::size_t prose_ = 0;  ///< Lines since the last row.
  bool spaced_ = false;    ///< The last row had a blank line above it.
  bool apart_ = false;     ///< Prose or a blank line parts the row in hand from the last.
  TableCut found_;
};

}  // namespace

void FitTally::add(Fit fit) {
  ++(fit == Fit::here ? here : fit == Fit::elsewhere ? elsewhere : no_entry);
}

void FitTally::add(const FitTally& other) {
  here += other.here;
  elsewhere += other.elsewhere;
  no_entry += other.no_entry;
}

int TableCut::symbols() const {
  return static_cast<int>(std::ranges::count_if(table.columns, [](const auto& c) { return c.symbol.has_value(); }));
}

int TableCut::merit() const {
  return (is_closed_up(table) ? 1 : 3) * tally.here + tally.elsewhere - tally.no_entry + symbols();
}

TableCut cut_table(const Block& block, const Grid& grid, std::size_t header_row, TableHeader header,
                   const Lexicon& lexicon, const TableQuery& query) {
  return TableCutter(block, grid, lexicon, query, std::move(header)).cut(header_row);
}

}  // namespace parsemark
