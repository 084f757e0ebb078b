// A recursive XY cut: at empty rows, else at empty columns, else under the titles. Students also leave empty rows and
// columns within a table, as between ACTION and GOTO, so a part is cut off only where it can stand alone.
#include "document/office/sheet_regions.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "document/scan.hpp"

namespace parsemark {
namespace {

constexpr int deepest_cut = 8;

void sort_by_rows(SheetRegion region) {
  const auto position = [](const SheetCell& entry) { return std::pair(entry.cell.line, entry.cell.column); };
  if (!std::ranges::is_sorted(region, {}, position)) std::ranges::sort(region, {}, position);
}

/// Of cells in the order of `start`: the runs that have a gap between them.
std::vector<SheetRegion> bands_of(SheetRegion region, int SheetCell::*start, int SheetCell::*end) {
  std::vector<SheetRegion> bands;
  std::size_t first = 0;
  int reach = region.front().*end;
  for (std::size_t i = 0; i < region.size(); ++i) {
    if (region[i].*start > reach + 1) {
      bands.push_back(region.subspan(first, i - first));
      first = i;
    }
    reach = std::max(reach, region[i].*end);
  }
  bands.push_back(region.subspan(first));
  return bands;
}

SheetRegion first_row(SheetRegion region) {
  return {region.begin(),
          std::ranges::find_if(region, [&](const SheetCell& entry) { return entry.top != region[0].top; })};
}

SheetRegion last_row(SheetRegion region) {
  return {std::ranges::lower_bound(region, region.back().top, {}, &SheetCell::top), region.end()};
}

bool has_rule(const SheetCell& entry) {
  return contains_any(entry.cell.text, {"->", "→", "::="});
}

/// Whether the rows of `lower` are more rows of the table above.
bool continues_table(SheetRegion upper, SheetRegion lower) {
  const SheetRegion above = last_row(upper);
  const SheetRegion below = first_row(lower);
  // A title or a header belongs to what follows it.
  if (above.size() == upper.size()) return true;
  const auto is_numbered = [](SheetRegion row) {
    const std::string& label = row[0].cell.text;
    return label.size() <= 4 && is_digit(label.back());
  };
  if (below.size() < 2 || below[0].top > above[0].bottom + 2) return false;
  if (above[0].top == upper[0].top + 1 && is_numbered(below) && !is_numbered(above)) return true;
  if (above[0].left != below[0].left) return false;
  return (is_numbered(above) && is_numbered(below)) ||
         (!has_rule(below[0]) && std::ranges::any_of(above, has_rule) && std::ranges::any_of(below, has_rule));
}

/// What a run of columns holds.
struct ColumnBand {
  std::set<int> rows;
  bool lists_rules = false;
  bool has_row_labels = false;

  explicit ColumnBand(SheetRegion band) {
    std::set<int> columns;
    std::set<std::string_view> labels;
    std::size_t labelled = 0;
    int first = band[0].top;
    int last = first;
    std::size_t rules = 0;
    int heights = 0;
    for (const SheetCell& entry : band) {
      rows.insert(entry.top);
      columns.insert(entry.left);
      rules += has_rule(entry) ? 1 : 0;
      if (entry.left != band[0].left) continue;
      ++labelled;
      labels.insert(entry.cell.text);
      first = std::min(first, entry.top);
      last = std::max(last, entry.bottom);
      heights += entry.bottom - entry.top + 1;
    }
    const bool unbroken = heights > last - first;
    lists_rules = columns.size() <= 2 && rules >= 2 && rules + 1 >= rows.size() && rules <= rows.size() && unbroken &&
                  (columns.size() == 1 || !has_rule(band[labelled - 1]));
    has_row_labels = columns.size() >= 2 && labelled >= 3 && labelled + 2 >= rows.size() && unbroken &&
                     (labels.size() == labelled || (columns.size() >= 3 && labels.size() > 2 && labelled >= 5));
  }
};

bool stands_apart(const ColumnBand& left, const ColumnBand& right) {
  const auto outside = std::ranges::count_if(right.rows, [&](int row) { return !left.rows.contains(row); });
  // The header of a GOTO part may have two rows where that of the states has one.
  const bool own_rows = outside > 1 || std::cmp_equal(outside, right.rows.size());
  return own_rows || left.lists_rules || right.lists_rules || right.has_row_labels;
}

SheetRegion joined(SheetRegion first, SheetRegion second) {
  return {first.begin(), second.end()};
}

std::vector<SheetRegion> cut_at_rows(SheetRegion region) {
  std::vector<SheetRegion> parts;
  SheetRegion previous;
  for (const SheetRegion band : bands_of(region, &SheetCell::top, &SheetCell::bottom)) {
    if (!previous.empty() && continues_table(previous, band)) {
      parts.back() = joined(parts.back(), band);
    } else {
      parts.push_back(band);
    }
    previous = band;
  }
  return parts;
}

std::vector<SheetRegion> cut_at_columns(SheetRegion region) {
  std::ranges::stable_sort(region, {}, &SheetCell::left);
  const std::vector<SheetRegion> bands = bands_of(region, &SheetCell::left, &SheetCell::right);
  std::vector<SheetRegion> parts{bands.front()};
  if (bands.size() > 1) {
    ColumnBand left(bands.front());
    for (const SheetRegion band : std::span(bands).subspan(1)) {
      ColumnBand right(band);
      if (stands_apart(left, right)) {
        parts.push_back(band);
        left = std::move(right);
      } else {
        parts.back() = joined(parts.back(), band);
      }
    }
  }
  std::ranges::for_each(parts, sort_by_rows);
  return parts;
}

/// The rows at the top that have one cell each, and the rest.
std::vector<SheetRegion> cut_under_titles(SheetRegion region) {
  const int left = std::ranges::min(region, {}, &SheetCell::left).left;
  SheetRegion rest = region;
  while (!rest.empty() && first_row(rest).size() == 1 && rest[0].bottom == rest[0].top &&
         (rest[0].left == left || (rest[0].cell.text.size() > 6 && contains(rest[0].cell.text, " ")))) {
    rest = rest.subspan(1);
  }
  if (rest.empty() || rest.size() == region.size()) return {region};
  return {region.first(region.size() - rest.size()), rest};
}

void cut_region(SheetRegion region, int depth, std::vector<SheetRegion>& regions) {
  for (const auto cut : {cut_at_rows, cut_at_columns, cut_under_titles}) {
    const std::vector<SheetRegion> parts = depth < deepest_cut ? cut(region) : std::vector{region};
    if (parts.size() == 1) continue;
    for (const SheetRegion part : parts) cut_region(part, depth + 1, regions);
    return;
  }
  regions.push_back(region);
}

}  // namespace

std::vector<SheetRegion> regions_of(std::vector<SheetCell>& cells) {
  std::vector<SheetRegion> regions;
  sort_by_rows(cells);
  if (!cells.empty()) cut_region(cells, 0, regions);
  return regions;
}

}  // namespace parsemark
