#include "tasks/trace/rows.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "tasks/trace/part_reader.hpp"
#include "tasks/trace/phrases.hpp"

namespace parsemark::trace {
namespace {

/// The most lines between two steps: a remark, or a page's foot and head and the header again.
constexpr std::size_t longest_gap = 6;

class RowReader {
 public:
  RowReader(const Guide& guide, const Layout& layout, std::size_t most_rows)
      : guide_(guide), reader_(guide), most_rows_(most_rows), found_{{layout}} {}

  FoundTrace read(std::span<const CutBlock> blocks, const RowRange& start) {
    const Block& block = *blocks.front().block;
    const std::span<const GridRow> all = start.grid->rows;
    std::size_t at = start.first;
    while (at < start.last && !may_open(read_in_line(block, all[at]))) ++at;
    if (at == start.last) return {};
    if (at > 0 && is_about_as_wide(all[at - 1]) && read_in_line(block, all[at - 1]).count(Form::unreadable) > 0) {
      use({&block, all[at - 1]});
      header_ = WrittenRow{&block, all[at - 1]}.whole_text();
    }
    add(read_in_line(block, all[at++]));
    found_.end = at + take(block, all.subspan(at));
    for (const CutBlock& cut : blocks.subspan(1)) {
      if (ended_) break;
      go_on_in(cut);
    }
    finish();
    return std::move(found_);
  }

 private:
  using Form = WrittenPart::Form;

  void read_parts(WrittenRow& row) {
    for (const Part part : configuration_parts) {
      const auto& column = layout_.parts[part];
      if (!column || (part == Part::stack && column->style.holds == StackStyle::Holds::both)) continue;
      row.parts[part] = reader_.read(row.cells, *column, rows_.empty() ? nullptr : &rows_.back().parts[part]);
      if (column->style.holds == StackStyle::Holds::both) row.parts[Part::stack] = row.parts[part];
    }
  }

  /// A row with a stray empty cell, or one that lost an empty cell to the spacing, is put back in line.
  WrittenRow read_in_line(const Block& block, const GridRow& cells) {
    WrittenRow row{&block, cells};
    const std::size_t size = cells.size();
    if (size < 2) return row;
    read_parts(row);
    if (size == layout_.width || !is_about_as_wide(cells) || row.count(Form::unreadable) + row.count(Form::blank) == 0)
      return row;
    WrittenRow best = row;
    for (std::size_t at = 0; at < size; ++at) {
      if (size > layout_.width && !cells[at].text.empty()) continue;
      WrittenRow moved{&block, cells};
      const auto position = moved.cells.begin() + static_cast<std::ptrdiff_t>(at);
      if (size > layout_.width) moved.cells.erase(position);
      if (size < layout_.width) moved.cells.insert(position, {.line = cells[at].line, .position = cells[at].position});
      read_parts(moved);
      if (moved.count(Form::read) + best.count(Form::unreadable) >
          best.count(Form::read) + moved.count(Form::unreadable))
        best = std::move(moved);
    }
    return best;
  }

  bool is_about_as_wide(const GridRow& cells) const {
    return cells.size() > 1 && cells.size() <= layout_.width + 2 && cells.size() + 2 >= layout_.width;
  }
  static bool is_legible(const WrittenRow& row) {
    return row.count(Form::read) > 0 && row.count(Form::unreadable) == 0;
  }

  /// A header may have a label that reads as a symbol, so a first row must do better than that.
  bool may_open(const WrittenRow& row) const {
    const WrittenPart& input = row.parts[Part::input];
    return is_legible(row) || (row.parts[Part::stack].is_read() && guide_.starts(row)) ||
           (input.is_read() && shows_input_ && input.symbols == guide_.input);
  }

  static bool has_only_actions(const WrittenRow& row) {
    return row.cells.size() > 1 && row.count(Form::read) + row.count(Form::unreadable) == 0 &&
           row.whole_text().find_first_not_of("0123456789(). ") != std::string::npos;
  }

  bool says(const WrittenRow& row, Flags<MoveKind> kinds) const {
    return moves_named(row, layout_, guide_).meets(kinds);
  }

  /// The tokens that a row has still to read, where it shows them.
  std::size_t unread(const WrittenRow& row) const { return shows_input_ ? row.parts[Part::input].symbols.size() : 0; }
  bool has_accepted() const { return unread(rows_.back()) == 0 && says(rows_.back(), {MoveKind::accept}); }

  /// Whether some parser could start so. A later part of the task's input more likely follows a mistyped one.
  bool starts_anew(const WrittenRow& row) const {
    const Symbols& input = row.parts[Part::input].symbols;
    const bool later = input.size() < guide_.input.size() && remains_of(guide_.input, input);
    return unread(row) > 0 && row.depth() <= 1 && (!later || guide_.starts(row));
  }

  /// Whether a row right under a step is no part of its trace. One row with too much input is only a slip.
  bool breaks_off(const WrittenRow& row, std::span<const GridRow> below) {
    if (has_accepted() && (!is_legible(row) || unread(row) > 0 || !is_about_as_wide(row.cells))) return true;
    if (guide_.starts(row) && !guide_.starts(rows_.back()) && (!shows_input_ || unread(row) >= left_.size())) {
      const bool expands = row.parts[Part::working].form == Form::blank && row.parts[Part::states].is_read() &&
                           descent_state_named(row.text(layout_.parts[Part::states]->column)) == 0U;
      if (expands || says(rows_.back(), {MoveKind::accept, MoveKind::error})) return true;
    }
    return starts_anew(row) && unread(row) > left_.size() && !below.empty() &&
           unread(read_in_line(*row.block, below.front())) > left_.size();
  }

  /// Whether a row after a gap starts another trace, of this input or another, by this parser or another.
  bool opens_another(const WrittenRow& row) const {
    if (row.count(Form::read) == 0) return false;
    const WrittenPart& input = row.parts[Part::input];
    const bool goes_on = shows_input_ && input.is_read() && remains_of(left_, input.symbols);
    // A predictive parser may come back to its start symbol, by one pop or one expansion.
    const std::size_t above = rows_.back().depth();
    const bool comes_back = guide_.family == ParserFamily::predictive && (above == 1 || above == 2);
    if (guide_.starts(row)) return !comes_back || !goes_on || input.symbols == guide_.input;
    const bool other_parser = guide_.family == ParserFamily::predictive
                                  ? row.depth() == 0
                                  : row.parts[Part::stack].symbols == Symbols{guide_.grammar().start()};
    return starts_anew(row) && (!goes_on || (other_parser && input.symbols == guide_.input));
  }

  /// Whether a row after a gap is the next step, by what is left of the input or else by its stack.
  bool resumes(const WrittenRow& row) const {
    constexpr std::size_t most_read_in_gap = 3;
    if (!is_legible(row) || !is_about_as_wide(row.cells) || row.cells.size() > layout_.width || has_accepted())
      return false;
    const WrittenPart& input = row.parts[Part::input];
    if (rows_.back().parts[Part::input].marked && !input.marked) return false;
    if (shows_input_ && input.is_read())
      return remains_of(left_, input.symbols) && left_.size() - input.symbols.size() <= most_read_in_gap;
    return row.cells.size() == layout_.width && guide_.landmarks[Part::stack].has(row.parts[Part::stack].hash);
  }

  /// A row with a mistake in it is a step too, if the one under it is.
  bool resumes(const WrittenRow& row, std::span<const GridRow> below) {
    if (resumes(row)) return true;
    return is_legible(row) && row.cells.size() == layout_.width && !below.empty() &&
           resumes(read_in_line(*row.block, below.front()));
  }

  /// Grids have no blank rows, so a blank line is looked for in the text.
  static bool is_under_blank_line(const WrittenRow& row) {
    const std::vector<Line>& lines = row.block->lines;
    const auto line = std::ranges::lower_bound(lines, row.place(0).position, {}, &Line::position);
    return row.block->kind == Block::Kind::text && line != lines.begin() && trim(std::prev(line)->source).empty();
  }

  /// Whether nothing parts a row from the last step. Blank lines do not where the steps are all set apart by them.
  bool adjoins_last(const WrittenRow& row) const {
    if (!gap_.empty() || row.block != rows_.back().block) return false;
    return row.place(0).position == rows_.back().place(0).position || !is_under_blank_line(row) ||
           (rows_.size() > 1 && is_under_blank_line(rows_.back()));
  }

  /// Returns how many of the rows lead up to the last that it took.
  std::size_t take(const Block& block, std::span<const GridRow> all) {
    std::size_t taken = 0;
    for (std::size_t at = 0; at < all.size() && !ended_; ++at) {
      if (all[at].empty()) continue;
      WrittenRow row = read_in_line(block, all[at]);
      const auto below = all.subspan(at + 1);
      const bool adjoins = adjoins_last(row);
      row.verdict_only = adjoins && has_only_actions(row);
      const bool step = adjoins ? row.count(Form::read) > 0 : resumes(row, below);
      ended_ = adjoins ? step && breaks_off(row, below) : opens_another(row);
      if (ended_) break;
      if (step || row.verdict_only) {
        if (!adjoins) bridge_gap(row);
        add(std::move(row));
        taken = at + 1;
      } else {
        widen_gap(std::move(row));
      }
    }
    return taken;
  }

  /// In the first of the block's grids that has the next step near its top.
  void go_on_in(const CutBlock& cut) {
    for (const Grid& grid : cut.grids) {
      const auto top = std::span(grid.rows).first(std::min(grid.rows.size(), longest_gap));
      if (std::ranges::none_of(top, [&](const GridRow& cells) { return resumes(read_in_line(*cut.block, cells)); }))
        continue;
      take(*cut.block, grid.rows);
      return;
    }
    for (const Line& line : cut.block->lines) {
      if (!ended_ && !trim(line.text).empty())
        widen_gap({cut.block, {{line.text, line.number, 0, false, line.position}}});
    }
  }

  /// More than a header and a garbled step or two, in the trace's own shape, is another table.
  void widen_gap(WrittenRow row) {
    constexpr int most_garbled = 3;
    gap_.push_back(std::move(row));
    const auto shaped = [&](const WrittenRow& one) { return one.cells.size() == layout_.width; };
    ended_ = gap_.size() > longest_gap || std::ranges::count_if(gap_, shaped) > most_garbled;
  }

  void bridge_gap(const WrittenRow& next) {
    // A table that goes on from another may start with that one's last row.
    if ((!gap_.empty() || next.block != rows_.back().block) && found_.trace.same_text(rows_.back(), next))
      rows_.pop_back();
    std::optional<Gap> garbled;
    for (const WrittenRow& row : gap_) {
      if (row.whole_text() == header_) {
        use(row);
      } else if (!garbled || row.cells.size() == layout_.width) {
        garbled = {rows_.size(), row.whole_text(), row.place(0)};
      }
    }
    if (garbled) found_.trace.gaps.push_back(std::move(*garbled));
    gap_.clear();
  }

  void use(const WrittenRow& row) {
    for (const Cell& cell : row.cells) found_.used.add(row.block->place(cell));
  }

  void add(WrittenRow row) {
    if (shows_input_ && row.parts[Part::input].is_read()) left_ = row.parts[Part::input].symbols;
    rows_.push_back(std::move(row));
    ended_ = rows_.size() >= most_rows_;
  }

  void finish() {
    // Talk under a trace may have a word that reads as a symbol.
    const auto is_talk = [&](const WrittenRow& row) {
      return row.count(Form::unreadable) > 0 && row.cells.size() != layout_.width;
    };
    while (rows_.size() > 1 && is_talk(rows_.back())) rows_.pop_back();
    for (const WrittenRow& row : rows_) use(row);
    fold_action_rows();
    found_.trace.names = std::move(reader_.names);
  }

  /// An action on a row of its own belongs to the row above, unless it is the verdict that ends the trace.
  void fold_action_rows() {
    constexpr std::size_t most_folded = 2;
    std::vector<WrittenRow> rows;
    std::size_t in_a_row = 0;
    for (WrittenRow& row : rows_) {
      in_a_row = row.verdict_only ? in_a_row + 1 : 0;
      if (!row.verdict_only || rows.empty() ||
          (&row == &rows_.back() && says(row, {MoveKind::accept, MoveKind::error}))) {
        rows.push_back(std::move(row));
        continue;
      }
      if (in_a_row == most_folded + 1) found_.guesses.push_back({phrases::actions_alone(), row.place(0)});
      if (in_a_row > most_folded) continue;
      GridRow& cells = rows.back().cells;
      cells.resize(std::max(cells.size(), row.cells.size()),
                   {.line = cells.back().line, .position = cells.back().position});
      for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (layout_.uses(i) || row.cells[i].text.empty()) continue;
        cells[i].text += (cells[i].text.empty() ? "" : "\n") + row.cells[i].text;
      }
    }
    rows_ = std::move(rows);
  }

  const Guide& guide_;
  PartReader reader_;
  std::size_t most_rows_;
  FoundTrace found_;
  const Layout& layout_ = found_.trace.layout;
  std::vector<WrittenRow>& rows_ = found_.trace.rows;
  bool shows_input_ = guide_.shows_input(layout_);
  Symbols left_ = guide_.input;  ///< The input as it was last written.
  std::string header_;
  std::vector<WrittenRow> gap_;  ///< Since the last step.
  bool ended_ = false;
};

}  // namespace

FoundTrace read_rows(std::span<const CutBlock> blocks, const RowRange& start, const Layout& layout, const Guide& guide,
                     std::size_t most_rows) {
  return RowReader(guide, layout, most_rows).read(blocks, start);
}

}  // namespace parsemark::trace
