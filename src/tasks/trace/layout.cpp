#include "tasks/trace/layout.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "tasks/trace/sample.hpp"

namespace parsemark::trace {
namespace {

using Holds = StackStyle::Holds;
using Form = WrittenPart::Form;

/// The top changes from row to row, and what is under it was there before.
bool continues_stack(const std::vector<NameId>& above, const std::vector<NameId>& names) {
  if (names.size() == 1) return above.size() > 1 && names[0] == above[0];
  return !names.empty() && names.size() <= above.size() + 1 &&
         std::equal(names.begin(), names.end() - 1, above.begin());
}

class LayoutFinder : Sample {
 public:
  LayoutFinder(std::vector<const GridRow*> rows, const Guide& guide) : Sample(std::move(rows), guide) {}

  Layout find() {
    if (guide_.family == ParserFamily::backtracking) {
      find_descent_parts();
    } else {
      find_input();
      find_stacks();
    }
    if (!layout_.parts[Part::stack] && !layout_.parts[Part::states]) return {};
    std::map<std::size_t, std::size_t> widths;
    for (const GridRow* row : rows_) {
      if (++widths[row->size()] >= widths[layout_.width]) layout_.width = row->size();
    }
    return layout_;
  }

 private:
  void take(Part part, const Guess& guess) {
    if (guess.score == 0) return;
    layout_.parts[part] = guess.column;
    layout_.score += guess.score;
    layout_.least_hits = std::min(layout_.least_hits, static_cast<std::size_t>(guess.hits));
  }

  /// Of columns that do equally well, the last.
  Guess best_column(PartColumn column, const Landmarks& landmarks) {
    Guess best;
    for (column.column = width_; column.column-- > 0;) {
      if (!layout_.uses(column.column)) keep_better(best, best_symbols(column, landmarks));
    }
    return best;
  }

  void find_input() {
    const Landmarks& inputs = guide_.landmarks[Part::input];
    const StackStyle style{.holds = Holds::tokens, .top_left = true};
    Guess best = best_column({.style = style}, inputs);
    const bool complete = std::ranges::any_of(
        best.cells, [&](const WrittenPart& cell) { return cell.is_read() && inputs.is_first(cell.hash); });
    if (!complete) {
      // The next token may have a column of its own, beside the rest of the input or in place of it.
      const int alone = best.hits;
      const std::size_t rest = best.column.column;
      for (const std::size_t next : {rest - 1, rest + 1}) {
        if (next < width_ && alone > 0) keep_better(best, scored(read({next, style, rest}), inputs));
      }
      Guess next = best_column({.style = style, .top_only = true}, guide_.lookaheads);
      const auto longer =
          std::ranges::count_if(next.cells, [](const WrittenPart& cell) { return cell.symbols.size() > 1; });
      // Any column with a token or two in it has that many lookaheads.
      constexpr int by_chance = 2;
      if (!best.column.rest && longer == 0 && next.hits > std::max(alone, by_chance)) best = std::move(next);
    }
    take(Part::input, best);
    keep_rows_of(best);
  }

  static bool is_numbered(const std::vector<std::string_view>& cells) {
    const auto has_digit = [](std::string_view cell) { return std::ranges::any_of(cell, is_digit); };
    return static_cast<std::size_t>(std::ranges::count_if(cells, has_digit)) * 2 > cells.size();
  }

  /// How the start state is written shows how they all are.
  StackStyle state_style(std::size_t column, Holds holds) const {
    const std::vector<std::string_view> cells = texts(column);
    StackStyle style{.holds = holds, .lettered = !is_numbered(cells)};
    std::size_t end = cells[0].find_first_of("0123456789");
    if (end == std::string_view::npos) return style;
    if (end > 0 && cells[0][end - 1] == '_') --end;
    std::size_t start = end;
    while (start > 0 && is_letter(cells[0][start - 1])) --start;
    style.prefix = cells[0].substr(start, end - start);
    return style;
  }

  /// Whether the column has numbers, or starts with a short name.
  bool may_hold_states(std::size_t column) const {
    const std::vector<std::string_view> cells = texts(column);
    const bool named = cells[0].size() <= 2 && std::ranges::any_of(cells[0], is_letter);
    return (named || is_numbered(cells)) && !counts_steps(cells);
  }

  Guess best_mixed(std::size_t column) {
    PartColumn mixed{column, state_style(column, Holds::both)};
    const Symbols start{guide_.grammar().rule(start_rule).head};
    mixed.start_marks_bottom = reader_.read(*rows_[0], mixed).symbols == start;
    return best_style(mixed, [&](Guess guess) {
      const auto paired = std::ranges::count_if(guess.cells, [&](const WrittenPart& cell) {
        const std::vector<NameId>& start = guess.cells[0].names;
        return !cell.names.empty() && cell.names.size() - cell.symbols.size() <= 1 &&
               (start.empty() || cell.names[0] == start[0]);
      });
      const bool has_symbols =
          std::ranges::any_of(guess.cells, [](const WrittenPart& cell) { return !cell.symbols.empty(); });
      if (static_cast<std::size_t>(paired) * 2 <= guess.cells.size() || !has_symbols) return Guess();
      return scored(std::move(guess), guide_.landmarks[Part::stack]);
    });
  }

  Guess scored_as_states(Guess guess) const {
    std::vector<std::uint64_t> depths;
    const bool start_omitted = !guess.cells[0].is_read();
    int readable = 0;
    for (std::size_t i = 0; i < guess.cells.size(); ++i) {
      const std::vector<NameId>& names = guess.cells[i].names;
      readable += names.empty() ? 0 : 1;
      const bool continues =
          i == 0 || continues_stack(guess.cells[i - 1].names, names) || (start_omitted && names.size() == 1);
      if (continues && !names.empty()) depths.push_back(names.size() + (start_omitted ? 1 : 0));
    }
    if (depths.size() * 2 <= guess.cells.size()) return {};
    guess.hits = guide_.landmarks[Part::states].hits(depths);
    guess.score = evidence::landmark * guess.hits + evidence::readable * readable;
    return guess;
  }

  Guess best_states(std::size_t column) {
    const auto score = [&](Guess guess) { return scored_as_states(std::move(guess)); };
    Guess best = best_style({column, state_style(column, Holds::states)}, score);
    if (static_cast<std::size_t>(best.hits) == rows_.size()) return best;
    // Some states may have numbers and others letters.
    if (parse_int(texts(column)[0]))
      keep_better(best, best_style({column, {.holds = Holds::states, .lettered = true}}, score));
    for (const bool top_left : {false, true}) {
      keep_better(best, score(read({column, {.holds = Holds::states, .top_left = top_left, .glued = true}})));
    }
    return best;
  }

  void find_stacks() {
    Guess symbols;
    Guess states;
    for (std::size_t column = 0; column < width_ && !rows_.empty(); ++column) {
      if (layout_.uses(column)) continue;
      const bool bottom_up = guide_.family == ParserFamily::shift_reduce;
      const bool numbered = bottom_up && may_hold_states(column);
      Guess as_symbols = numbered ? best_mixed(column) : Guess();
      keep_better(as_symbols, best_symbols({column}, guide_.landmarks[Part::stack]));
      if (bottom_up && static_cast<std::size_t>(as_symbols.hits) + 1 < rows_.size()) {
        keep_better(as_symbols, scored(read({.column = column, .marker_on_top = true}), guide_.landmarks[Part::stack]));
      }
      Guess as_states = numbered ? best_states(column) : Guess();
      // Letters fit any column of words as names, so they need twice the evidence.
      const bool holds_states = as_states.score > as_symbols.score * (as_states.column.style.lettered ? 2 : 1);
      keep_better(holds_states ? states : symbols, std::move(holds_states ? as_states : as_symbols));
    }
    if (symbols.column.style.holds == Holds::both) {
      layout_.parts[Part::states] = symbols.column;
      // Counted as the two columns that it is.
      layout_.score += symbols.score;
      states = {};
    }
    if (states.score > 0 && symbols.score > 0 && !belong_together(states, symbols)) {
      // The input read so far only grows, and the list of rules used starts empty. Anything else may be a stack.
      const bool keep_states = states.score > symbols.score;
      Guess& dropped = keep_states ? symbols : states;
      if (keep_states ? !only_grows(symbols) : states.cells[0].is_read()) layout_.doubtful = dropped.column.column;
      dropped = {};
    }
    take(Part::stack, symbols);
    take(Part::states, states);
  }

  static bool only_grows(const Guess& symbols) {
    const auto shrinks = [](const WrittenPart& above, const WrittenPart& below) {
      const Symbols& old = above.symbols;
      return below.is_read() &&
             (old.size() > below.symbols.size() || !(std::equal(old.begin(), old.end(), below.symbols.begin()) ||
                                                     std::equal(old.rbegin(), old.rend(), below.symbols.rbegin())));
    };
    return std::ranges::adjacent_find(symbols.cells, shrinks) == symbols.cells.end();
  }

  static bool belong_together(const Guess& states, const Guess& symbols) {
    const std::size_t start = states.cells[0].names.empty() ? 0 : 1;
    std::size_t in_step = 0;
    for (std::size_t i = 0; i < states.cells.size(); ++i) {
      in_step += states.cells[i].names.size() - symbols.cells[i].symbols.size() == start ? 1 : 0;
    }
    // One slip can put the two out of step for most of the trace. But numbers that start with no start state are more
    // likely the list of rules used, which is in step now and then by chance.
    const double share_needed = states.cells[0].is_read() ? 1.0 / 3 : 5.0 / 6;
    const double share = static_cast<double>(in_step) / static_cast<double>(states.cells.size());
    return in_step == states.cells.size() || (!only_grows(symbols) && share > share_needed);
  }

  Guess best_word_column(Part part) {
    Guess best;
    for (std::size_t column = 0; column < width_; ++column) {
      if (layout_.uses(column)) continue;
      Guess guess = read({.column = column, .one_word = true});
      for (WrittenPart& cell : guess.cells) {
        const std::string name = cell.is_read() ? reader_.names[cell.names[0]] : "";
        const auto position = parse_int(name);
        if (part == Part::input ? !position : !descent_state_named(name)) cell.form = Form::unreadable;
        if (cell.is_read()) cell.hash = position ? static_cast<std::size_t>(*position) : *descent_state_named(name);
      }
      if (part == Part::states || !counts_steps(texts(column)))
        keep_better(best, scored(std::move(guess), guide_.landmarks[part]));
    }
    return best;
  }

  void find_descent_parts() {
    const Guess states = best_word_column(Part::states);
    take(Part::states, states);
    keep_rows_of(states);
    take(Part::stack, best_column({.style = {.top_left = true}}, guide_.landmarks[Part::stack]));
    take(Part::working, best_column({.style = {.holds = Holds::alternatives}}, guide_.landmarks[Part::working]));
    take(Part::input, best_word_column(Part::input));
    if (!layout_.parts[Part::stack]) layout_ = {};
  }

  Layout layout_;
};

}  // namespace

Layout find_layout(std::vector<const GridRow*> rows, const Guide& guide) {
  return LayoutFinder(std::move(rows), guide).find();
}

}  // namespace parsemark::trace
