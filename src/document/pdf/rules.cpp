#include "document/pdf/rules.hpp"

namespace parsemark::pdf {
namespace {

void add_rule(Rules& rules, const Box& box) {
  if (box.empty()) return;
  // A square dot is the corner of two borders, and belongs to both.
  if (box.width() >= box.height() - 0.1F) rules.level.push_back({box.centre().y, box.left, box.right});
  if (box.height() >= box.width() - 0.1F) rules.upright.push_back({box.centre().x, box.top, box.bottom});
}

/// Joins the pieces that lie end to end.
std::vector<Rule> joined(std::vector<Rule> pieces) {
  constexpr float same_line = 0.8F;
  constexpr float widest_break = 1.7F;
  constexpr float shortest = 2.4F;
  std::ranges::stable_sort(pieces, {}, &Rule::at);
  std::vector<Rule> rules;
  for (auto first = pieces.begin(); first != pieces.end();) {
    const float at = first->at;
    const auto last = std::find_if(first, pieces.end(), [&](const Rule& piece) { return piece.at > at + same_line; });
    std::ranges::stable_sort(first, last, {}, &Rule::from);
    rules.push_back(*first);
    for (; first != last; ++first) {
      if (first->from > rules.back().to + widest_break) rules.push_back(*first);
      rules.back().to = std::max(rules.back().to, first->to);
    }
  }
  std::erase_if(rules, [](const Rule& rule) { return rule.length() < shortest; });
  return rules;
}

constexpr float double_rule = 2.6F;

/// Whether one table ends at this double rule and another starts: on either side, columns end that the other lacks.
bool is_seam(const Rules& rules, float upper, float lower) {
  if (lower - upper < 0.5F || lower - upper > 2 * double_rule) return false;
  const auto own_rules = [&](float here, float there) {
    return std::ranges::count_if(rules.upright, [&](const Rule& rule) {
      const auto goes_on = [&](const Rule& other) { return std::abs(other.at - rule.at) < 1 && other.covers(there); };
      return rule.covers(here) && std::ranges::none_of(rules.upright, goes_on);
    });
  };
  return own_rules(upper - 3, lower + 3) > 1 && own_rules(lower + 3, upper - 3) > 1;
}

Lattice part_of(const Rules& rules, float top, float bottom) {
  Lattice part;
  for (const Rule& rule : rules.level) {
    if (rule.at < top || rule.at > bottom) continue;
    part.rules.level.push_back(rule);
    part.box.add(rule.level_box());
  }
  for (const Rule& rule : rules.upright) {
    const Rule within{rule.at, std::max(rule.from, top), std::min(rule.to, bottom)};
    if (within.from >= within.to) continue;
    part.rules.upright.push_back(within);
    part.box.add(within.upright_box());
  }
  return part;
}

/// Adds the lattice of rules that meet, or one for each of the tables that are stacked in it.
void add_lattices(const Rules& rules, std::vector<Lattice>& lattices) {
  if (rules.level.empty() || rules.upright.empty()) return;
  std::vector<float> levels;
  for (const Rule& rule : rules.level) levels.push_back(rule.at);
  std::ranges::sort(levels);
  float top = -far;
  for (std::size_t i = 1; i < levels.size(); ++i) {
    if (!is_seam(rules, levels[i - 1], levels[i])) continue;
    lattices.push_back(part_of(rules, top, levels[i - 1]));
    top = levels[i];
  }
  lattices.push_back(part_of(rules, top, far));
}

}  // namespace

bool is_level_or_upright(Point from, Point to) {
  return std::min(std::abs(from.x - to.x), std::abs(from.y - to.y)) < 0.3F;
}

bool is_bar(const Mark& mark) {
  return mark.filled && mark.box.shorter_side() < (mark.box.longer_side() > 12 ? 3.1F : 1.6F) &&
         (!mark.curved || mark.box.longer_side() > 12);
}

std::vector<Lattice> lattices_of(const Rules& rules) {
  std::vector<Box> boxes;
  for (const Rule& rule : rules.level) boxes.push_back(rule.level_box());
  for (const Rule& rule : rules.upright) boxes.push_back(rule.upright_box());
  Groups groups(boxes.size());
  groups.join_near(boxes, double_rule);
  std::vector<Lattice> lattices;
  for (const std::vector<std::size_t>& group : groups.all()) {
    Rules met;
    for (const std::size_t i : group) {
      if (i < rules.level.size()) {
        met.level.push_back(rules.level[i]);
      } else {
        met.upright.push_back(rules.upright[i - rules.level.size()]);
      }
    }
    add_lattices(met, lattices);
  }
  std::ranges::stable_sort(lattices, {},
                           [](const Lattice& lattice) { return lattice.box.width() * lattice.box.height(); });
  return lattices;
}

Rules rules_of(std::span<const Mark> marks) {
  Rules rules;
  for (const Mark& mark : marks) {
    if (is_bar(mark)) add_rule(rules, mark.box);
    for (std::size_t i = 1; i < mark.points.size() && !mark.filled; ++i) {
      if (!is_level_or_upright(mark.points[i - 1], mark.points[i])) continue;
      Box box;
      box.add(mark.points[i - 1]);
      box.add(mark.points[i]);
      add_rule(rules, box.within(mark.box));
    }
  }
  return {joined(std::move(rules.level)), joined(std::move(rules.upright))};
}

}  // namespace parsemark::pdf
