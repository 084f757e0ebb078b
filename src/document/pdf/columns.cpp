// Where a table's columns part. Rules decide. Between two rules, or with none, a column is a stretch that the phrases
// of the lines cover without a break; the header then parts what has run together, and gathers what is ragged.
#include <map>

#include "document/pdf/fonts.hpp"
#include "document/pdf/tables.hpp"

namespace parsemark::pdf {
namespace {

using Cut = Columns::Cut;

struct Entry {
  const Phrase* phrase;
  std::size_t line;
};

struct Stretch {
  float left = 0;
  float right = 0;
  std::vector<Entry> entries;
};

/// The rules that have text, or room for it, on both sides. A double rule is one.
std::vector<Cut> barred_cuts(std::span<const TextLine> lines) {
  constexpr float narrowest_column = 4.5F;
  std::vector<std::pair<float, std::size_t>> bars;
  Box text;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (const float bar : lines[i].bars) bars.emplace_back(bar, i);
    text.add(lines[i].box);
  }
  std::ranges::sort(bars);
  std::vector<Cut> cuts;
  for (auto first = bars.begin(); first != bars.end();) {
    const float at = first->first;
    std::vector<bool> crossed(lines.size());
    for (; first != bars.end() && first->first < at + narrowest_column; ++first) crossed[first->second] = true;
    const auto count = static_cast<std::size_t>(std::ranges::count(crossed, true));
    if (count > 1 || lines.size() < 4 || !crossed.back()) cuts.push_back({at, 2 * count >= lines.size()});
  }
  if (!cuts.empty() && cuts.back().at > text.right - 1) cuts.pop_back();
  if (!cuts.empty() && cuts.front().at < text.left + 1) cuts.erase(cuts.begin());
  return cuts;
}

std::vector<Stretch> stretches_of(std::vector<Entry> entries) {
  std::ranges::stable_sort(entries, {}, [](const Entry& entry) { return entry.phrase->box.left; });
  std::vector<Stretch> stretches;
  for (const Entry& entry : entries) {
    const Box& box = entry.phrase->box;
    if (stretches.empty() || box.left > stretches.back().right + 1) stretches.push_back({box.left, box.right});
    stretches.back().right = std::max(stretches.back().right, box.right);
    stretches.back().entries.push_back(entry);
  }
  return stretches;
}

class Gutters {
 public:
  Gutters(Columns& columns, std::size_t line_count) : columns_(columns), line_count_(line_count) {}

  void cut(std::vector<Stretch> stretches) {
    gather_ragged(stretches);
    for (std::size_t i = 0; i < stretches.size(); ++i) {
      if (i > 0) columns_.cuts.push_back({(stretches[i - 1].right + stretches[i].left) / 2});
      const std::vector<const Phrase*> heads = heads_of(stretches[i]);
      for (std::size_t head = 1; head < heads.size(); ++head)
        part(stretches[i], heads[head - 1]->box, heads[head]->box);
    }
  }

  std::vector<const Phrase*> heads_of(const Stretch& stretch) const {
    std::vector<const Phrase*> heads;
    for (const Entry& entry : stretch.entries) {
      if (entry.line == columns_.header) heads.push_back(entry.phrase);
    }
    return heads;
  }

 private:
  /// Whether entries with no heading over them could belong to that column.
  bool has_room(const Stretch& column, const Stretch& strays) const {
    std::vector<bool> filled(line_count_);
    for (const Entry& entry : column.entries) filled[entry.line] = true;
    return filled[columns_.header] &&
           std::ranges::none_of(strays.entries, [&](const Entry& entry) { return filled[entry.line]; });
  }

  void gather_ragged(std::vector<Stretch>& stretches) {
    for (std::size_t i = 1; i < stretches.size(); ++i) {
      const Stretch& strays = stretches[i];
      if (!heads_of(strays).empty()) continue;
      const bool last = i + 1 == stretches.size();
      float before = has_room(stretches[i - 1], strays) ? strays.left - stretches[i - 1].right : far;
      const float after = !last && has_room(stretches[i + 1], strays) ? stretches[i + 1].left - strays.right : far;
      // A centred heading may stand clear of entries that are set to the left.
      if (before < far && after < far && stretches[i - 1].entries.size() > 1 && stretches[i + 1].entries.size() == 1 &&
          strays.entries.size() > 1)
        before = far;

      if (std::min(before, after) > 3 * strays.entries.front().phrase->words.front().size) continue;
      columns_.guessed |= std::max(before, after) < 2 * std::min(before, after);
      Stretch& column = stretches[before <= after ? i - 1 : i + 1];
      column.left = std::min(column.left, strays.left);
      column.right = std::max(column.right, strays.right);
      column.entries.insert(column.entries.end(), strays.entries.begin(), strays.entries.end());
      stretches.erase(stretches.begin() + static_cast<std::ptrdiff_t>(i--));
    }
  }

  /// Cuts between two headings whose columns touch, at the place that parts the fewest words and phrases.
  void part(const Stretch& stretch, const Box& left, const Box& right) {
    constexpr int word_cost = 4;
    std::map<float, int> changes{{left.right, 0}, {right.left, 0}};
    const auto add = [&](const Box& box, int cost) {
      if (box.right <= left.right || box.left >= right.left) return;
      changes[std::max(box.left, left.right)] += cost;
      changes[std::min(box.right, right.left)] -= cost;
    };
    for (const Entry& entry : stretch.entries) {
      add(entry.phrase->box, 1);
      for (const Word& word : entry.phrase->words) add(word.box, word_cost);
    }
    std::pair<int, float> best{1 << 30, 0};
    float at = 0;
    int cost = 0;
    for (auto from = changes.begin(), to = std::next(from); to != changes.end(); from = to++) {
      cost += from->second;
      const std::pair<int, float> score{cost, from->first - to->first};
      if (score < best) std::tie(best, at) = std::pair(score, (from->first + to->first) / 2);
    }
    if (static_cast<std::size_t>(best.first) > word_cost + line_count_) return;
    columns_.cuts.push_back({at});
    columns_.guessed |= best.first > word_cost;
  }

  Columns& columns_;
  std::size_t line_count_;
};

/// Of the first lines, the one with most phrases.
std::size_t header_of(std::span<const TextLine> lines) {
  std::size_t header = 0;
  for (std::size_t i = 1; i < std::min<std::size_t>(lines.size(), 3); ++i) {
    if (lines[i].phrases.size() > lines[header].phrases.size()) header = i;
  }
  return header;
}

}  // namespace

std::size_t Columns::index_of(float x) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(cuts, x, {}, &Cut::at) - cuts.begin());
}

Columns columns_of(std::span<const TextLine> lines) {
  Columns columns{barred_cuts(lines), header_of(lines)};
  std::vector<std::vector<Entry>> strips(columns.count());
  for (std::size_t i = columns.header; i < lines.size(); ++i) {
    for (const Phrase& phrase : lines[i].phrases)
      strips[columns.index_of(phrase.box.centre().x)].push_back({&phrase, i});
  }
  Gutters gutters(columns, lines.size());
  for (const std::vector<Entry>& strip : strips) {
    // Between rules, wide spaces are only spaces unless a short heading stands over each part.
    const std::vector<const Phrase*> heads = gutters.heads_of({.entries = strip});
    const auto is_prose = [](const Phrase* head) {
      return has_arrow(text_of(head->words)) || head->words.size() > 4 ||
             (head->words.back().text.size() == 1 && is_ideograph(head->words.back().text[0]));
    };
    if (strips.size() > 1 && (heads.size() < 2 || std::ranges::any_of(heads, is_prose))) continue;
    gutters.cut(stretches_of(strip));
  }
  std::ranges::stable_sort(columns.cuts, {}, &Cut::at);
  return columns;
}

}  // namespace parsemark::pdf
