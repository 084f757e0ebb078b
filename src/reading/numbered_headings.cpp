// A frame is one way to lay the tasks' numbers over the outline: a numbering, and the heading under which it starts,
// such as the title "Homework 3". The frame in which the surest headings meet the most tasks is taken.
#include "reading/numbered_headings.hpp"

#include <algorithm>

namespace parsemark::reading {
namespace {

struct Frame {
  const Numbering* numbering = nullptr;
  std::optional<std::size_t> root;
  Path above;
};

const Tasks& tasks_at(const std::map<Path, Tasks>& tasks, const Path& path) {
  static const Tasks none;
  const auto found = tasks.find(path);
  return found == tasks.end() ? none : found->second;
}

class Matcher {
 public:
  explicit Matcher(std::span<const Heading> outline) : outline_(outline), series_size_(outline.size()) {
    for (const Heading& heading : outline) ++series_size_[heading.series];
  }

  /// A word and a number that no other heading is written like: "Homework 3".
  bool is_title(std::size_t index) const {
    const Heading& heading = outline_[index];
    return heading.worded && series_size_[heading.series] == 1;
  }

  double merit(const Frame& frame) const {
    std::map<std::size_t, double> by_task;
    for_each_heading(frame, [&](std::size_t index, const Path& path) {
      double sureness = 0;
      for (std::optional<std::size_t> at = index; at && at != frame.root; at = outline_[*at].parent)
        sureness += sureness_of(*at);
      const auto credit = [&](const Tasks& tasks, double share) {
        for (const std::size_t task : tasks) by_task[task] = std::max(by_task[task], sureness * share);
      };
      credit(owners(frame, index, path), 1);
      credit(tasks_at(frame.numbering->under, path), 0.5);
    });
    double sum = 0;
    for (const auto& entry : by_task) sum += entry.second;
    const double depth = frame.root ? likelihood_as_root(*frame.root) : 1;
    return sum * depth * frame.numbering->weight * (frame.above.empty() ? 1 : 0.97);
  }

  NumberedHeadings cuts(const Frame& frame, bool sure) const {
    NumberedHeadings found;
    std::set<std::size_t> series;
    for_each_heading(frame, [&](std::size_t index, const Path& path) {
      Bonds bonds;
      strengthen(bonds, tasks_at(frame.numbering->under, path), Bond::shared);
      strengthen(bonds, owners(frame, index, path), Bond::own);
      if (bonds.empty()) return;
      if (is_title(index) && !outline_[index].parent) {
        for (const auto& entry : bonds) found.mentioned.push_back(entry.first);
        return;
      }
      found.cuts[index] = std::move(bonds);
      series.insert(outline_[index].series);
    });
    for_each_heading(frame, [&](std::size_t index, const Path& path) {
      if (!series.contains(outline_[index].series)) return;
      Bonds& bonds = found.cuts[index];
      const Path problem(path.begin(), path.end() - 1);
      strengthen(bonds, tasks_at(frame.numbering->under, problem), Bond::problem);
      strengthen(bonds, tasks_at(frame.numbering->exact, problem), Bond::own);
      if (sure) return;
      std::erase_if(bonds, [](const auto& entry) { return entry.second == Bond::problem; });
      for (auto& entry : bonds) entry.second = entry.second == Bond::own ? Bond::hint : Bond::mention;
    });
    if (sure) found.sure_series = std::move(series);
    return found;
  }

 private:
  /// The list within one of several problems is seldom the list of the tasks. "Exercise 1" within "Part 1" often is.
  double likelihood_as_root(std::size_t index) const {
    if (series_size_[outline_[index].series] == 1) return 0.95;
    const Heading& first = outline_[index + 1];
    return first.worded && first.marked ? 0.8 : 0.3;
  }

  /// How unlikely the heading is to have a task's number by chance.
  double sureness_of(std::size_t index) const {
    const Heading& heading = outline_[index];
    if (is_title(index)) return 0.1;
    return 0.3 + 0.3 * static_cast<double>(heading.numbers.size()) + (heading.marked ? 0.2 : 0) +
           (heading.worded ? 0.2 : 0);
  }

  /// The tasks with this number. "2.1" is task 2's as well, where no heading "2" stands over it.
  const Tasks& owners(const Frame& frame, std::size_t index, Path path) const {
    for (std::size_t left = outline_[index].numbers.size(); left > 1 && !frame.numbering->exact.contains(path); --left)
      path.pop_back();
    return tasks_at(frame.numbering->exact, path);
  }

  /// Calls back with each numbered heading under the frame's root, and its path from there.
  template <class Visit>
  void for_each_heading(const Frame& frame, Visit visit) const {
    const int end = frame.root ? outline_[*frame.root].range.end : std::numeric_limits<int>::max();
    for (std::size_t index = frame.root ? *frame.root + 1 : 0; index < outline_.size(); ++index) {
      if (outline_[index].range.first >= end) break;
      if (outline_[index].numbers.empty()) continue;
      Path path;
      for (std::optional<std::size_t> at = index; at && at != frame.root; at = outline_[*at].parent)
        path.insert(path.begin(), outline_[*at].numbers.begin(), outline_[*at].numbers.end());
      path.insert(path.begin(), frame.above.begin(), frame.above.end());
      visit(index, path);
    }
  }

  std::span<const Heading> outline_;
  std::vector<std::size_t> series_size_;
};

}  // namespace

NumberedHeadings match_numbers(std::span<const Heading> outline, const Paper& paper, const Path& above,
                               bool only_hints) {
  const Matcher matcher(outline);
  std::set<std::optional<std::size_t>> roots{std::nullopt};
  for (const Heading& heading : outline) roots.insert(heading.parent);
  Frame best;
  double best_merit = 0;
  const auto offer = [&](Frame frame) {
    const double merit = matcher.merit(frame);
    if (merit <= best_merit) return;
    best = std::move(frame);
    best_merit = merit;
  };
  for (const Numbering& numbering : paper.numberings) {
    for (const auto& root : roots) {
      offer({&numbering, root});
      if (numbering.under.contains(above)) offer({&numbering, root, above});
    }
  }
  return best_merit > 0 ? matcher.cuts(best, !only_hints && best.numbering->from_ids) : NumberedHeadings();
}

}  // namespace parsemark::reading
