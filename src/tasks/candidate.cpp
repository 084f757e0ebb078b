#include "tasks/candidate.hpp"

#include <algorithm>

namespace parsemark {

void UsedLines::add(const Place& first, const Place& last) {
  for (int position = std::max(first.position, 1); position <= last.position; ++position) {
    const auto at = std::ranges::lower_bound(positions_, position);
    if (at == positions_.end() || *at != position) positions_.insert(at, position);
  }
}

bool UsedLines::has(int position) const {
  return std::ranges::binary_search(positions_, position);
}

bool UsedLines::overlaps(const UsedLines& other) const {
  if (empty() || other.empty()) return false;
  if (positions_.back() < other.positions_.front() || other.positions_.back() < positions_.front()) return false;
  return std::ranges::any_of(positions_, [&](int position) { return other.has(position); });
}

}  // namespace parsemark
