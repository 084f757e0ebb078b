#include "document/columns.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

#include "document/cuts/alignment.hpp"
#include "document/cuts/cuts.hpp"
#include "document/limits.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// How a mark that may separate cells is spread over the lines.
struct Tally {
  std::size_t lines = 0;  ///< That have it.
  std::size_t total = 0;
  std::size_t most = 0;   ///< In one line.
  std::size_t alike = 0;  ///< Lines that have as many as the last line with any.
  std::size_t last = 0;

  void add(std::size_t count) {
    if (count == 0) return;
    ++lines;
    total += count;
    most = std::max(most, count);
    if (count == last) ++alike;
    last = count;
  }
  bool regular() const { return lines > 1 && alike + 1 == lines; }
};

enum Mark { bar, tab, comma, semicolon, wide_comma, gap, space, quote, mark_count };
using Tallies = std::array<Tally, mark_count>;

std::optional<Mark> mark_at(std::string_view line, std::size_t at) {
  switch (line[at]) {
    case '\t': return tab;
    case ',': return comma;
    case ';': return semicolon;
    case '"': return quote;
    case '|': return bar;
    case ' ':
      if (at == 0 || is_space(line[at - 1])) return std::nullopt;
      return char_at(line, at + 1) == ' ' ? gap : space;
    default:
      if (is_ascii(line[at])) return std::nullopt;
      if (line.substr(at).starts_with("，")) return wide_comma;
      return bar_length(line.substr(at)) > 0 ? std::optional(bar) : std::nullopt;
  }
}

Tallies tally_marks(Lines lines) {
  Tallies tallies;
  for (const Line& line : lines) {
    const std::string_view source = std::string_view(line.source).substr(0, line.source.find_last_not_of(' ') + 1);
    std::array<std::size_t, mark_count> counts{};
    for (std::size_t at = 0; at < source.size(); ++at) {
      if (const auto mark = mark_at(source, at)) ++counts[*mark];
    }
    counts[space] += counts[gap];
    for (std::size_t mark = 0; mark < mark_count; ++mark) tallies[mark].add(counts[mark]);
  }
  return tallies;
}

bool same_text(const Grid& a, const Grid& b) {
  return std::ranges::equal(a.rows, b.rows, [](const GridRow& x, const GridRow& y) {
    return std::ranges::equal(x, y, {}, &Cell::text, &Cell::text);
  });
}

/// Null where a cut at these marks would be within the limits.
const Limit* broken_limit(const Tally& marks) {
  if (marks.most >= limits::columns.most) return &limits::columns;
  if (marks.total + marks.lines > limits::cells.most) return &limits::cells;
  return marks.lines > limits::rows.most ? &limits::rows : nullptr;
}

/// Collects the cuts that give a table. One that would be past a limit is no table.
class Offers {
 public:
  void offer(const Tally& marks, const std::function<Grid()>& cut) {
    if (marks.lines >= 2 && broken_limit(marks) == nullptr) keep(cut());
  }

  std::vector<Grid> finish() { return std::move(grids_); }

 private:
  void keep(Grid grid) {
    if (std::ranges::count_if(grid.rows, [](const GridRow& row) { return row.size() > 1; }) < 2) return;
    if (std::ranges::any_of(grids_, [&](const Grid& earlier) { return same_text(earlier, grid); })) return;
    grids_.push_back(std::move(grid));
  }

  std::vector<Grid> grids_;
};

void offer_separators(Offers& offers, Lines lines, const Tallies& tallies) {
  std::vector<std::pair<Mark, std::string_view>> separators{{comma, ","}, {semicolon, ";"}, {wide_comma, "，"}};
  std::ranges::stable_sort(separators, std::greater(), [&](const auto& separator) {
    return std::pair(tallies[separator.first].lines, tallies[separator.first].alike);
  });
  // The quotes around cells show which mark lies between them, and the other is then text within them.
  const auto beside_quotes = [&](std::string_view mark) {
    const std::string opening = std::string(mark) + '"';
    return std::ranges::count_if(lines, [&](const Line& line) { return contains(line.source, opening); });
  };
  if (tallies[quote].lines > 1 && beside_quotes(";") > 1 + 2 * beside_quotes(",")) separators = {{semicolon, ";"}};
  separators.insert(separators.begin(), {tab, "\t"});
  // Quoted cells between bars with no padding are CSV, and may hold bars.
  const bool quoted_bars =
      tallies[quote].lines > 0 && tallies[bar].lines > 1 && std::ranges::any_of(lines, [](const Line& line) {
        return contains_any(line.source, {"|\"", "\"|"});
      });
  if (quoted_bars) offers.offer(tallies[bar], [&] { return cut_as_csv(lines, "|"); });
  offers.offer(tallies[bar], [&] { return cut_at_bars(lines); });
  for (const auto& separator : separators) {
    offers.offer(tallies[separator.first], [&] { return cut_as_csv(lines, separator.second); });
  }
}

void offer_spacing(Offers& offers, Lines lines, const Tallies& tallies) {
  // Tabs that are the same in number on every line are separators, not alignment.
  const std::size_t aligning_tabs = tallies[tab].regular() ? 0 : tallies[tab].lines;
  Tally wide{tallies[gap].lines + aligning_tabs, tallies[gap].total + tallies[tab].total,
             tallies[gap].most + tallies[tab].most};
  wide.lines = std::min(wide.lines, lines.size());
  // Every word is placed, so very many words are as costly as very many cells.
  bool aligned = false;
  // Where the columns are seen to be aligned, a cut that guesses at them can only be wrong.
  const auto at_runs = [&](std::size_t spaces) {
    Grid grid = cut_at_runs(lines, spaces);
    if (aligned && grid.inferred) grid.rows.clear();
    return grid;
  };
  if (tallies[space].total <= 2 * limits::cells.most) {
    if (tallies[bar].lines > 1) offers.offer(wide, [&] { return cut_at_gaps_and_bars(lines); });
    offers.offer(wide, [&] {
      Grid grid = cut_at_gaps(lines);
      aligned = !grid.inferred;
      return grid;
    });
    offers.offer(wide, [&] { return at_runs(2); });
  }
  const Tally& spaces = tallies[space];
  const auto separates = [&](Mark mark) { return tallies[mark].lines >= spaces.lines; };
  if (spaces.alike * 2 >= spaces.lines && !separates(bar) && !separates(tab) && !tallies[comma].regular()) {
    offers.offer(spaces, [&] { return at_runs(1); });
  }
}

std::vector<Grid> cut_every_way(const Block& block) {
  // A table of one column may be CSV or aligned text that was pasted into a sheet.
  const bool is_table = block.kind == Block::Kind::table;
  if (is_table && std::ranges::any_of(block.table.rows, [](const GridRow& row) { return row.size() > 1; })) {
    return {block.table};
  }
  const Tallies tallies = tally_marks(block.lines);
  Offers offers;
  offer_separators(offers, block.lines, tallies);
  offer_spacing(offers, block.lines, tallies);
  std::vector<Grid> grids = offers.finish();
  if (is_table) grids.insert(grids.begin(), block.table);
  return grids;
}

}  // namespace

const std::vector<Grid>& grids_of(const Block& block) {
  return block.cuts->get([&] { return cut_every_way(block); });
}

void enforce_table_limits(const Block& block) {
  std::size_t size = 0;
  for (const Line& line : block.lines) size += line.source.size();
  if (block.kind != Block::Kind::text || size < limits::columns.most) return;
  const Tallies tallies = tally_marks(block.lines);
  const Limit* broken = nullptr;
  for (const Mark mark : {bar, tab, comma, semicolon, wide_comma, gap}) {
    if (tallies[mark].lines < 2) continue;
    if (broken_limit(tallies[mark]) == nullptr) return;
    if (broken == nullptr) broken = broken_limit(tallies[mark]);
  }
  if (broken != nullptr) throw InputError({broken->refusal(block.place())});
}

Grid align_under(const Block& block, std::size_t header) {
  if (header >= block.lines.size()) return {};
  const Lines lines = Lines(block.lines).subspan(header);
  return with_best_tab_width(lines, [&](std::size_t tab_width) {
    const std::vector<PlacedWord> headings = place_words(lines.front(), tab_width).words;
    const bool fits = headings.size() <= limits::columns.most && headings.size() * lines.size() <= limits::cells.most;
    if (headings.empty() || !fits) return Grid{};
    std::vector<PlacedLine> placed;
    for (const Line& line : lines) placed.push_back(place_words(line, tab_width));
    return grid_under(placed, {headings.begin(), headings.end()});
  });
}

}  // namespace parsemark
