// A table's lines as rows of cells: which lines make one row, which cells span, and where a cell's text wrapped.
#include "document/builder.hpp"
#include "document/pdf/fonts.hpp"
#include "document/pdf/tables.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

/// The part of a line that stands in one column.
struct Slot {
  std::vector<Word> words;
  bool covered = false;

  bool filled() const { return !words.empty(); }
};

using Slots = std::vector<Slot>;

/// The first and last column between the rules that stand on either side of a place in this line.
std::pair<std::size_t, std::size_t> span_at(const Columns& columns, const TextLine& line, float x, bool over_header) {
  const auto is_open = [&](const Columns::Cut& cut) {
    const auto bar = std::ranges::lower_bound(line.bars, cut.at - 1);
    return (cut.barred || over_header) && (bar == line.bars.end() || *bar > cut.at + 5);
  };
  std::size_t first = columns.index_of(x);
  std::size_t last = first;
  while (first > 0 && is_open(columns.cuts[first - 1])) --first;
  while (last < columns.cuts.size() && is_open(columns.cuts[last])) ++last;
  return {first, last};
}

Slots slots_of(const Columns& columns, const TextLine& line, bool over_header) {
  Slots slots(columns.count());
  for (std::size_t i = 0; i < line.phrases.size(); ++i) {
    const Phrase& phrase = line.phrases[i];
    auto [first, last] = span_at(columns, line, phrase.box.centre().x, over_header && !line.bars.empty());
    const auto column_of = [&](std::size_t other) { return columns.index_of(line.phrases[other].box.centre().x); };
    const bool alone =
        (i == 0 || column_of(i - 1) < first) && (i + 1 == line.phrases.size() || column_of(i + 1) > last);
    if (!alone || first == last) {
      first = columns.index_of(phrase.box.left + 1);
      last = over_header ? std::max(first, columns.index_of(phrase.box.right - 1)) : first;
    }
    for (const Word& word : phrase.words) {
      slots[first == last && !over_header ? columns.index_of(word.box.centre().x) : first].words.push_back(word);
    }
    for (std::size_t column = first + 1; column <= last; ++column) slots[column].covered = true;
  }
  return slots;
}

class Rows {
 public:
  explicit Rows(std::span<const TextLine> lines)
      : lines_(lines), columns_(columns_of(lines)), rights_(columns_.count(), -far) {
    std::vector<float> steps;
    std::size_t bands = 1;
    std::size_t band = 0;
    std::size_t longest_band = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      slots_.push_back(slots_of(columns_, lines[i], i < columns_.header));
      for (std::size_t column = 0; column < columns_.count(); ++column) {
        if (!slots_[i][column].filled()) continue;
        const Word& last = slots_[i][column].words.back();
        rights_[column] = std::max(rights_[column], last.box.right);
        keeps_spaces_ |= last.has_typed_space() && !last.face.unknown;
      }
      if (i > 0 && !lines[i].rules_above.empty()) std::tie(bands, band) = std::pair(bands + 1, 0);
      longest_band = std::max(longest_band, ++band);
      if (i > 0 && slots_[i][0].filled() && step_to(i) < far && step_to(i) > staggered) steps.push_back(step_to(i));
    }
    ruled_ = bands > 3 ? 3 * longest_band < 2 * lines.size() || has_tall_cells() : has_tall_cells();
    // A whole trace may be typed into one row of tall cells.
    const auto full =
        std::ranges::count_if(lines, [&](const TextLine& line) { return line.phrases.size() >= columns_.count(); });
    if (bands < 3 && longest_band > 3 && 5 * static_cast<std::size_t>(full) >= 4 * lines.size()) ruled_ = false;
    pitch_ = quantile(steps, 0.6F);
  }

  Table table() const {
    Table table{.grid = {.inferred = columns_.guessed}};
    for (std::size_t first = 0, next = 1; first < lines_.size(); ++next) {
      if (next < lines_.size() && !starts_row(next, first)) continue;
      add_row(table, first, next);
      first = next;
    }
    return table;
  }

 private:
  /// In ems: a line this near stands beside the last, as a short cell is centred beside one of two lines.
  static constexpr float staggered = 0.88F;

  float step_to(std::size_t i) const {
    const float step = (lines_[i].baseline - lines_[i - 1].baseline) / std::max(lines_[i].size, lines_[i - 1].size);
    return lines_[i].page == lines_[i - 1].page && step > 0 ? step : far;
  }

  /// Whether, between rules, most lines were painted before the one above was finished: cell by cell, not row by row.
  bool has_tall_cells() const {
    std::size_t unruled = 0;
    std::size_t early = 0;
    for (std::size_t i = 1; i < lines_.size(); ++i) {
      if (!lines_[i].rules_above.empty()) continue;
      ++unruled;
      early += lines_[i].first().order < lines_[i - 1].last().order || lines_[i].first().order > lines_[i].last().order
                   ? 1
                   : 0;
    }
    const bool boxed = !lines_.front().bars.empty() && !lines_.front().rules_above.empty();
    return boxed && 2 * early >= unruled;
  }

  bool starts_row(std::size_t i, std::size_t row) const {
    const bool labelled = slots_[i][0].filled();
    if (lines_[i].page != lines_[i - 1].page) {
      // A row that the page broke in two has its label in the first part.
      return labelled || !ruled_ || !slots_[row][0].filled() || !lines_[i - 1].rules_below.empty();
    }
    if (!lines_[i].rules_above.empty()) return true;
    const bool under_spans = i == columns_.header && row == 0 &&
                             lines_[i].phrases.size() > lines_[0].phrases.size() + 1 &&
                             lines_[0].phrases.back().box.left > rights_[0];
    if (under_spans && lines_[i].baseline - lines_[0].baseline > staggered * lines_[i].size) return true;
    // Rules may part groups of rows.
    if (ruled_) return is_numbered(i) && (is_numbered(row) || is_numbered(i - 1) || is_numbered((row + i - 1) / 2));
    // A label is centred beside cells of three lines or more.
    const bool unlabelled =
        std::none_of(&slots_[row], &slots_[i], [](const Slots& slots) { return slots[0].filled(); });
    if (labelled && unlabelled && row > columns_.header && step_to(i) < 0.93F * step_to(row)) return false;
    if (step_to(i) < staggered || (!labelled && lines_[i].phrases.size() < lines_[row].phrases.size() && only_wraps(i)))
      return false;
    return step_to(i) > 0.82F * pitch_ || step_to(i) > 1.65F ||
           (labelled && !keeps_spaces_ && lines_[i].phrases.size() >= lines_[row].phrases.size());
  }

  /// Whether all that the line holds is the rest of phrases that filled their cells.
  bool only_wraps(std::size_t i) const {
    for (std::size_t column = 0; column < columns_.count(); ++column) {
      const Slot& above = slots_[i - 1][column];
      if (!slots_[i][column].filled()) continue;
      const bool hangs = above.filled() && is_arrow(above.words.back().text[0]);
      if ((above.words.size() < 3 && !hangs) || !wrapped(above, slots_[i][column], column)) return false;
    }
    return true;
  }

  /// Whether the line is a row by its looks: a state, a step's number or a nonterminal, and something beside it.
  bool is_numbered(std::size_t i) const {
    const std::string label = text_of(slots_[i][0].words);
    if (label.empty() || label.size() > 4 || lines_[i].phrases.size() < 2 || contains(label, " ")) return false;
    return is_digit(label.back()) || is_list_label(label) ||
           (is_upper(label[0]) && (label.size() == 1 || label[1] == '\''));
  }

  /// Whether a cell's next line is there because the last was full.
  bool wrapped(const Slot& last, const Slot& next, std::size_t column) const {
    const std::string before = text_of(last.words);
    const std::string after = text_of(next.words);
    if (before.ends_with("→") || before.ends_with("->") || after.starts_with("→") || after.starts_with("->"))
      return true;
    const bool starts_rule =
        has_arrow(text_of(std::span(next.words).first(std::min<std::size_t>(next.words.size(), 3))));
    if (has_arrow(before) && starts_rule && !before.ends_with('-')) return false;
    const Word& word = next.words.front();
    const float limit =
        column < columns_.cuts.size() && columns_.cuts[column].barred ? columns_.cuts[column].at - 6 : rights_[column];
    return !before.ends_with(':') && last.words.back().box.right + word.box.width() + 0.3F * word.size > limit;
  }

  std::string text_in(std::size_t column, std::size_t first, std::size_t end) const {
    std::string text;
    const Slot* last = nullptr;
    for (std::size_t i = first; i < end; ++i) {
      const Slot& slot = slots_[i][column];
      if (!slot.filled()) continue;
      const std::string part = text_of(slot.words);
      if (last == nullptr || !wrapped(*last, slot, column)) {
        text += (last == nullptr ? "" : "\n") + part;
      } else if (keeps_spaces_ ? is_cut_short(*last, column) : is_broken_word(text, part)) {
        text += part;
      } else {
        append_wrapped(text, part);
      }
      last = &slot;
    }
    return text;
  }

  /// Whether one word fills the column, with no space after it.
  bool is_cut_short(const Slot& slot, std::size_t column) const {
    const Word& word = slot.words.front();
    return slot.words.size() == 1 && word.unspaced && word.text.size() > 1 &&
           word.box.right + 0.8F * word.size > rights_[column];
  }

  /// A cell too narrow for "acc" or "s10" breaks it anywhere.
  static bool is_broken_word(std::string_view start, std::string_view rest) {
    if (start.empty() || rest.size() > 2 || !std::ranges::all_of(start, is_alphanumeric)) return false;
    return std::ranges::all_of(rest, is_digit) ? is_letter(start.front())
                                               : is_lower(start.back()) && std::ranges::all_of(rest, is_lower);
  }

  void add_row(Table& table, std::size_t first, std::size_t end) const {
    GridRow row(columns_.count());
    Box box;
    for (std::size_t column = 0; column < row.size(); ++column) {
      row[column].text = text_in(column, first, end);
      for (std::size_t i = first; i < end; ++i)
        row[column].covered |= slots_[i][column].covered && row[column].text.empty();
    }
    for (std::size_t i = first; i < end && lines_[i].page == lines_[first].page; ++i) box.add(lines_[i].box);
    // Where the rule over a row leaves out the first column, its cell there is the one above.
    const std::vector<Rule>& rules = lines_[first].rules_above;
    const auto reaches = [&](const Rule& rule) { return rule.from < rights_[0] - 1; };
    if (!table.grid.rows.empty() && rights_[0] > -far && !rules.empty() && std::ranges::none_of(rules, reaches)) {
      auto above = table.grid.rows.rbegin();
      while ((*above)[0].covered && above + 1 != table.grid.rows.rend()) ++above;
      if ((*above)[0].text.empty()) std::swap((*above)[0].text, row[0].text);
      row[0].covered = row[0].text.empty();
    }
    if (!has_text(row)) return;
    table.grid.rows.push_back(std::move(row));
    table.boxes.push_back({lines_[first].page, box.left, box.top, box.right, box.bottom});
  }

  std::span<const TextLine> lines_;
  Columns columns_;
  std::vector<Slots> slots_;
  std::vector<float> rights_;  ///< How far the text of each column reaches.
  bool ruled_ = false;         ///< Every row has a rule over it.
  bool keeps_spaces_ = false;  ///< The space at which a line wrapped is still painted.
  float pitch_ = 0;            ///< The usual step from row to row.
};

}  // namespace

void append_wrapped(std::string& text, std::string_view next) {
  const std::u32string start = code_points(next.substr(0, 4));
  const std::u32string end =
      code_points(std::string_view(text).substr(text.size() - std::min<std::size_t>(text.size(), 4)));
  if (start.empty() || end.empty()) {
    text += next;
    return;
  }
  const bool hyphen = end.size() > 1 && end.back() == '-' && (end[end.size() - 2] != ' ' || start[0] == '>');
  if (!hyphen && !(is_ideograph(end.back()) && is_ideograph(start[0]))) text += ' ';
  text += next;
}

Table table_of(std::span<const TextLine> lines) {
  return Rows(lines).table();
}

}  // namespace parsemark::pdf
