#include "document/pdf/geometry.hpp"

#include <numeric>

namespace parsemark::pdf {

float length_of(std::span<const Point> line) {
  float length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += distance(line[i - 1], line[i]);
  return length;
}

float distance_to_line(Point point, std::span<const Point> line) {
  float least = far;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point from = line[i - 1];
    const Point step{line[i].x - from.x, line[i].y - from.y};
    const float along = (point.x - from.x) * step.x + (point.y - from.y) * step.y;
    const float share = std::clamp(along / (step.x * step.x + step.y * step.y + 1e-6F), 0.0F, 1.0F);
    least = std::min(least, distance(point, {from.x + share * step.x, from.y + share * step.y}));
  }
  return least;
}

float area_of(std::span<const Point> polygon) {
  float twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    twice += (polygon[i - 1].x - polygon[0].x) * (polygon[i].y - polygon[0].y) -
             (polygon[i].x - polygon[0].x) * (polygon[i - 1].y - polygon[0].y);
  }
  return std::abs(twice) / 2;
}

bool is_inside(Point point, std::span<const Point> polygon) {
  bool inside = false;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = polygon[i];
    const Point b = polygon[(i + 1) % polygon.size()];
    if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
      inside = !inside;
    }
  }
  return inside;
}

float quantile(std::vector<float> values, float share, float otherwise) {
  if (values.empty()) return otherwise;
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<float>(values.size() - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

Groups::Groups(std::size_t count) : parents_(count) {
  std::iota(parents_.begin(), parents_.end(), 0);
}

std::size_t Groups::root(std::size_t member) {
  while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
  return member;
}

void Groups::join_near(std::span<const Box> boxes, float reach) {
  std::vector<std::size_t> downwards;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (!boxes[i].empty()) downwards.push_back(i);
  }
  std::ranges::sort(downwards, {}, [&](std::size_t i) { return boxes[i].top; });
  for (auto upper = downwards.begin(); upper != downwards.end(); ++upper) {
    const Box around = boxes[*upper].grown(reach);
    for (auto lower = upper + 1; lower != downwards.end() && boxes[*lower].top <= around.bottom; ++lower) {
      if (around.meets(boxes[*lower])) join(*upper, *lower);
    }
  }
}

std::vector<std::vector<std::size_t>> Groups::all() {
  std::vector<std::vector<std::size_t>> groups;
  std::vector<std::size_t> numbers(parents_.size());
  for (std::size_t member = 0; member < parents_.size(); ++member) {
    std::size_t& number = numbers[root(member)];
    if (number == 0) {
      groups.emplace_back();
      number = groups.size();
    }
    groups[number - 1].push_back(member);
  }
  return groups;
}

}  // namespace parsemark::pdf
