#include "tasks/trace/sample.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace parsemark::trace {

void keep_better(Guess& best, Guess other) {
  if (other.hits > 0 && other.score > best.score) best = std::move(other);
}

Sample::Sample(std::vector<const GridRow*> rows, const Guide& guide)
    : guide_(guide), reader_(guide), rows_(std::move(rows)) {
  for (const GridRow* row : rows_) width_ = std::max(width_, row->size());
}

std::vector<std::string_view> Sample::texts(std::size_t column) const {
  std::vector<std::string_view> cells;
  for (const GridRow* row : rows_) cells.push_back(column < row->size() ? (*row)[column].text : std::string_view());
  return cells;
}

void Sample::keep_rows_of(const Guess& guess) {
  if (guess.score == 0) return;
  std::vector<const GridRow*> kept;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const WrittenPart::Form form = guess.cells[i].form;
    if (form == WrittenPart::Form::read || (form == WrittenPart::Form::blank && !kept.empty()))
      kept.push_back(rows_[i]);
  }
  rows_ = std::move(kept);
}

Guess Sample::read(const PartColumn& column) {
  Guess guess{column};
  for (const GridRow* row : rows_) {
    guess.cells.push_back(reader_.read(*row, column, guess.cells.empty() ? nullptr : &guess.cells.back()));
  }
  return guess;
}

Guess scored(Guess guess, const Landmarks& landmarks) {
  std::vector<std::uint64_t> values;
  for (const WrittenPart& cell : guess.cells) {
    if (cell.is_read()) values.push_back(cell.hash);
  }

  const auto first = std::ranges::find_if(values, [&](std::uint64_t value) { return landmarks.has(value); });
  const bool starts_right = first != values.end() && landmarks.is_first(*first) && *first != 0;
  if (starts_right && guess.column.style.holds == StackStyle::Holds::tokens) {
    // Without an end marker, the input ends up blank.
    for (auto cell = guess.cells.rbegin(); cell->form == WrittenPart::Form::blank; ++cell) values.push_back(0);
  }
  guess.hits = landmarks.hits(values);
  guess.score = evidence::landmark * guess.hits + evidence::readable * static_cast<int>(values.size()) +
                (starts_right ? evidence::start : 0);
  return guess;
}

std::vector<StackStyle> Sample::variants(std::size_t column, const StackStyle& plain) const {
  const std::vector<std::string_view> cells = texts(column);
  const auto many = [&](auto test) {
    return static_cast<std::size_t>(std::ranges::count_if(cells, test)) * 3 > cells.size();
  };
  std::vector<StackStyle> styles{plain};
  if (many(is_wrapped)) {
    styles.push_back(plain);
    styles.back().wrapped = true;
  }
  const bool symbols_only = plain.holds != StackStyle::Holds::states && plain.holds != StackStyle::Holds::both;
  if (symbols_only && guide_.reader.lexicon().symbol(",") &&
      many([](std::string_view cell) { return contains(cell, ","); })) {
    for (std::size_t i = styles.size(); i-- > 0;) {
      styles.push_back(styles[i]);
      styles.back().separated = true;
    }
  }
  return styles;
}

Guess Sample::best_style(PartColumn column, const std::function<Guess(Guess)>& score) {
  Guess best;
  for (const StackStyle& style : variants(column.column, column.style)) {
    column.style = style;
    Guess usual = read(column);
    const auto readable = std::ranges::count_if(usual.cells, &WrittenPart::is_read);
    usual = score(std::move(usual));
    const bool settled = readable == 0 || usual.hits == readable;
    keep_better(best, std::move(usual));
    if (settled) continue;
    column.style.top_left = !style.top_left;
    keep_better(best, score(read(column)));
  }
  return best;
}

Guess Sample::best_symbols(const PartColumn& column, const Landmarks& landmarks) {
  return best_style(column, [&](Guess guess) { return scored(std::move(guess), landmarks); });
}

}  // namespace parsemark::trace
