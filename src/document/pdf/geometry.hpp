// Places on a page, in points from its top left corner.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace parsemark::pdf {

/// Beyond any page.
constexpr float far = 1e6F;

struct Point {
  float x = 0;
  float y = 0;
};

inline float distance(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

/// Holds nothing until something is added.
struct Box {
  float left = far;
  float top = far;
  float right = -far;
  float bottom = -far;

  bool empty() const { return left > right || top > bottom; }
  float width() const { return right - left; }
  float height() const { return bottom - top; }
  float longer_side() const { return std::max(width(), height()); }
  float shorter_side() const { return std::min(width(), height()); }
  Point centre() const { return {(left + right) / 2, (top + bottom) / 2}; }

  void add(Point point) { add(Box{point.x, point.y, point.x, point.y}); }
  void add(const Box& other) {
    *this = {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
             std::max(bottom, other.bottom)};
  }
  Box grown(float by) const { return {left - by, top - by, right + by, bottom + by}; }
  Box within(const Box& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
  }

  bool holds(Point point) const { return left <= point.x && point.x <= right && top <= point.y && point.y <= bottom; }
  bool holds(const Box& other) const {
    return left <= other.left && other.right <= right && top <= other.top && other.bottom <= bottom;
  }
  bool meets(const Box& other) const {
    return left <= other.right && other.left <= right && top <= other.bottom && other.top <= bottom;
  }
  /// Zero inside.
  float distance_to(Point point) const {
    return distance(point, {std::max(left, std::min(point.x, right)), std::max(top, std::min(point.y, bottom))});
  }
};

float length_of(std::span<const Point> line);
float distance_to_line(Point point, std::span<const Point> line);
float area_of(std::span<const Point> polygon);
bool is_inside(Point point, std::span<const Point> polygon);

/// The value that has that share of the others below it; `otherwise` where there are none.
float quantile(std::vector<float> values, float share, float otherwise = 0);

/// Disjoint sets of the numbers below a count.
class Groups {
 public:
  explicit Groups(std::size_t count);

  void join(std::size_t a, std::size_t b) { parents_[root(a)] = root(b); }
  /// Joins the numbers of the boxes that come within `reach` of each other. Empty boxes join nothing.
  void join_near(std::span<const Box> boxes, float reach);
  /// Each in rising order, and they in the order of their first members.
  std::vector<std::vector<std::size_t>> all();

 private:
  std::size_t root(std::size_t member);

  std::vector<std::size_t> parents_;
};

}  // namespace parsemark::pdf
