// Keeps a stack of the open headings. A label that is written like an open one is its next sibling; any other opens a
// level below those that outrank it.
#include "reading/outline.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "document/scan.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark::reading {
namespace {

struct Entry {
  Label label;
  int level = 0;
  bool strong = false;
  std::size_t indent = 0;
  std::size_t index = 0;  ///< In the outline.
  Path printed;           ///< The numbers that a dotted label under it would start with.
  bool tight = false;     ///< It is an item of a list, straight after the one before.

  bool is_plain() const { return level == 0 && !strong && label.word.empty(); }
  bool is_lettered() const { return label.numerals != Numerals::digits && label.numerals != Numerals::han; }
  int last() const { return label.numbers.back(); }
};

bool written_alike(const Entry& a, const Entry& b) {
  if (a.label.numerals != b.label.numerals) return false;
  if (a.is_lettered()) return true;
  if (a.label.word != b.label.word) return false;
  if (!a.label.word.empty()) return true;
  if (a.level > 0 || b.level > 0) return a.level == b.level;
  return a.label.marks.starts_with('(') == b.label.marks.starts_with('(') &&
         a.label.marks.ends_with(')') == b.label.marks.ends_with(')');
}

/// Whether a new entry ends an open one that is written in another way.
bool closes(const Entry& entry, const Entry& open) {
  // "Step 1" and "Case 1" are written as "Problem 1" is, so a line that is not marked as a heading ends no list.
  if (entry.level == 0) return entry.is_plain() && open.is_plain() && open.indent > entry.indent + 1;
  if (open.is_plain()) return !entry.is_lettered() || open.is_lettered();
  if (entry.is_lettered() && !open.is_lettered()) return open.level > entry.level;
  if (open.level == 0) return !entry.label.word.empty() || open.label.word.empty();
  if (open.level == entry.level) return !entry.label.marks.starts_with('(');
  return open.level > entry.level;
}

bool has_arrow(std::string_view text) {
  return std::ranges::any_of(arrow_sides(text), [](const ArrowSides& sides) { return !sides.weak; });
}

/// "First1(A) = …" and "I0 → I1" start with a name, not a label.
bool is_operand(const std::vector<Label>& labels, std::string_view text) {
  for (const Label& label : labels) text.remove_prefix(label.length);
  return text.starts_with('=') || strong_arrow_length(text) > 0;
}

bool numbers_no_question(const Label& label) {
  const std::string_view word = label.word;
  return means(word.substr(0, word.find_last_not_of('.') + 1), "caption state rule");
}

class OutlineBuilder {
 public:
  OutlineBuilder(const Script& script, Range range, bool count_all)
      : script_(script), range_(range), count_all_(count_all) {
    count_named_series();
  }

  void read(int position) {
    const auto [text, level] = heading_text(script_, position);
    if (text.empty()) return;
    const Line& line = script_.line(position);
    std::vector<Label> labels = labels_of(text, level > 0 || (line.strong && text.size() < 20));
    if (!labels.empty() && numbers_no_question(labels.front())) return;
    if (const auto named = named_series_.find(position); labels.empty() && named != named_series_.end())
      labels = {{.word = named->second, .numbers = {0}}};
    if (labels.empty() && level > 0 && count_all_) labels = {{.numbers = {0}}};
    if (labels.empty() && level > 0) add_name(position, level);
    if (labels.empty() || (level == 0 && (numbers_a_rule(position, labels.front(), text) || is_operand(labels, text))))
      return;

    Entry entry{
        .level = level, .strong = line.strong, .indent = static_cast<std::size_t>(text.data() - line.text.data())};
    std::size_t length = entry.indent;
    // Of "2 Problem 3" and "2.1 a)", the first number is the container's own count.
    if (labels.size() > 1 && level > 0 && labels[0].word.empty() &&
        (!labels[1].word.empty() || extended_by(labels[0].numbers))) {
      entry.printed = labels[0].numbers;
      length += labels[0].length;
      labels.erase(labels.begin());
    }
    for (const Label& label : labels) {
      length += label.length;
      entry.label = label;
      if (!add(entry, position, length, &label != &labels.back())) return;
      entry.printed.clear();
      entry.indent += entry.label.length;
      // What follows on the same line is a level further down.
      if (entry.level > 0 && !entry.label.word.empty() && !labels.back().word.empty()) ++entry.level;
    }
  }

  std::vector<Heading> finish() { return std::move(outline_); }

 private:
  /// Headings of one level that start with the same word are numbered by words that need not be known: "Part one".
  void count_named_series() {
    std::map<std::pair<int, std::string>, std::vector<int>> by_start;
    for (int position = range_.first; position < range_.end; ++position) {
      const Line& line = script_.line(position);
      if (line.heading == 0 || !labels_of(trim(line.text), true).empty()) continue;
      const auto words = split_words(line.text);
      if (words.size() == 2) by_start[{line.heading, lower(words.front())}].push_back(position);
    }
    for (const auto& [start, positions] : by_start) {
      if (positions.size() < 2) continue;
      for (const int position : positions) named_series_[position] = start.second;
    }
  }

  /// A list of rules or of steps has an arrow on each line.
  bool numbers_a_rule(int position, const Label& label, std::string_view text) const {
    if (label.numerals != Numerals::digits || !has_arrow(text)) return false;
    return std::ranges::any_of(std::array{-1, 1}, [&](int step) {
      int other = position + step;
      if (range_.has(other) && is_blank(script_.line(other).text)) other += step;
      const std::string_view beside = range_.has(other) ? trim(script_.line(other).text) : "";
      const std::vector<Label> labels = labels_of(beside, false);
      return !labels.empty() && labels.front().numbers == Path{label.numbers.back() + step} &&
             labels.front().marks == label.marks && has_arrow(beside);
    });
  }

  /// The depth of the open entry whose number a dotted one goes on from.
  std::optional<std::size_t> extended_by(const Path& numbers) const {
    for (std::size_t depth = open_.size(); depth-- > 0;) {
      const Path& printed = open_[depth].printed;
      if (printed.size() < numbers.size() && !open_[depth].is_lettered() &&
          std::equal(printed.begin(), printed.end(), numbers.begin()))
        return depth;
    }
    return std::nullopt;
  }

  /// The depth of the open entry that this one comes next after or, where it `leads` a part as in "1.b)", repeats.
  std::optional<std::size_t> sibling_of(const Entry& entry, bool leads) const {
    std::optional<std::size_t> found;
    bool under_word = false;
    for (std::size_t depth = open_.size(); depth-- > 0;) {
      const Entry& open = open_[depth];
      under_word |=
          open.label.word.size() > 2 || (open.is_lettered() && !entry.is_lettered() && open.indent <= entry.indent + 1);
      const bool indented = entry.is_plain() && entry.indent > open.indent + 1;
      const bool outdented = entry.is_plain() && open.is_plain() && open.indent > entry.indent + 1;
      if (written_alike(entry, open)) {
        if ((entry.last() == open.last() + 1 && !outdented) || (leads && entry.label.numbers == open.label.numbers))
          return depth;
        const bool nested = !open.tight && (indented || (entry.is_plain() && (under_word || !open.is_plain()))) &&
                            entry.last() <= open.last();
        if (!nested && (!found || open_[*found].indent > entry.indent + 1)) found = depth;
      }
      // A list does not go on past a heading, unless it is marked in the same way.
      if (entry.is_plain() && open.level > 0) break;
    }
    return found;
  }

  /// "Q1" straight after "Exercise 2" is its first part, even in the same type. So is "Q1" under any later exercise.
  bool is_part_of(const Entry& entry, const Entry& open, int position) {
    constexpr int straight_after = 4;
    if (entry.level != open.level || entry.label.numbers != Path{1}) return false;
    if (entry.label.word.empty()) return entry.is_plain() && position == outline_[open.index].range.first + 1;
    if (position - outline_[open.index].range.first <= straight_after)
      parts_.emplace(open.label.word, entry.label.word);
    return parts_.contains({open.label.word, entry.label.word});
  }

  /// Returns false where the label is none after all. `leads` says that another follows on the same line.
  bool add(Entry entry, int position, std::size_t length, bool leads) {
    if (entry.label.as_letter && !open_.empty() && open_.back().is_lettered() &&
        open_.back().last() + 1 == *entry.label.as_letter) {
      entry.label.numerals = open_.back().label.numerals;
      entry.label.numbers = {*entry.label.as_letter};
    }
    const auto extended = extended_by(entry.label.numbers);
    const auto sibling = extended ? std::nullopt : sibling_of(entry, leads);
    // "S." and "(L)" are no parts: letters start near a, and skip few.
    constexpr int longest_skip = 4;
    if (entry.is_lettered() && entry.last() > (sibling ? open_[*sibling].last() : 0) + longest_skip) return false;
    if (leads && sibling && open_[*sibling].label.numbers == entry.label.numbers) return true;

    std::size_t depth = extended ? *extended + 1 : sibling.value_or(open_.size());
    while (!extended && !sibling && depth > 0 && closes(entry, open_[depth - 1]) &&
           !is_part_of(entry, open_[depth - 1], position))
      --depth;
    const bool continues = depth < open_.size() && (sibling || extended);
    if (entry.label.length == 0) entry.label.numbers = {continues ? open_[depth].last() + 1 : 1};
    entry.tight = continues && entry.is_plain() && position - outline_[open_[depth].index].range.first <= 2;
    entry.index = outline_.size();
    Heading heading{.range = {position, range_.end},
                    .numbers = entry.label.numbers,
                    .series = continues ? outline_[open_[depth].index].series : entry.index,
                    .worded = !entry.label.word.empty(),
                    .marked = entry.level > 0 || entry.strong,
                    .label_length = entry.label.length == 0 ? 0 : length};
    if (extended)
      heading.numbers.erase(heading.numbers.begin(), heading.numbers.begin() + std::ssize(open_[*extended].printed));
    if (entry.printed.empty()) entry.printed = entry.label.numbers;
    close_from(depth, position);
    if (!open_.empty()) heading.parent = open_.back().index;
    outline_.push_back(std::move(heading));
    constexpr std::size_t deepest = 12;
    if (open_.size() < deepest) open_.push_back(std::move(entry));
    return true;
  }

  /// "Solution" under "Problem 1" does not end it, nor count in a path. It does end a list of one-line items.
  void add_name(int position, int level) {
    const auto below = std::ranges::find_if(open_, [&](const Entry& open) { return open.level > level || open.tight; });
    close_from(static_cast<std::size_t>(below - open_.begin()), position);
    Heading heading{.range = {position, position + 1}, .series = outline_.size(), .marked = true};
    if (!open_.empty()) heading.parent = open_.back().index;
    outline_.push_back(std::move(heading));
  }

  void close_from(std::size_t depth, int position) {
    for (; open_.size() > depth; open_.pop_back()) outline_[open_.back().index].range.end = position;
  }

  const Script& script_;
  Range range_;
  bool count_all_;
  std::map<int, std::string> named_series_;
  std::set<std::pair<std::string, std::string>> parts_;  ///< The words of a problem and of its parts.
  std::vector<Entry> open_;
  std::vector<Heading> outline_;
};

}  // namespace

HeadingText heading_text(const Script& script, int position) {
  const Line& line = script.line(position);
  std::string_view text = trim(line.text);
  // Of a table, only a row with one filled cell.
  if (script.block(position).kind == Block::Kind::table && contains(text, "\t")) return {};
  const std::string_view marks = take_while(text, [](char c) { return is_one_of(c, "#=\""); });
  text = trim(text.substr(0, text.find_last_not_of("#=,;\"\t ") + 1));
  if (line.heading > 0) return {text, line.heading};
  const auto level = static_cast<int>(marks.size()) - static_cast<int>(std::ranges::count(marks, '"'));
  return {text, level > 1 ? level : 0};
}

std::vector<Heading> outline_of(const Script& script, Range range, const std::set<int>& not_labels, bool count_all) {
  OutlineBuilder builder(script, range, count_all);
  for (int position = range.first; position < range.end; ++position) {
    if (!script.line(position).code && !not_labels.contains(position)) builder.read(position);
  }
  return builder.finish();
}

}  // namespace parsemark::reading
