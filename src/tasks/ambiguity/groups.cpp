#include "tasks/ambiguity/groups.hpp"

namespace parsemark::ambiguity_task {
namespace {

class Grouper {
 public:
  Grouper(const Grammar& grammar, const std::vector<GroupedParse>& parses) : grammar_(grammar), parses_(parses) {}

  std::vector<Group> group() const {
    const bool any_suits = std::ranges::any_of(parses_, &GroupedParse::suits);
    std::vector<Group> runs;
    for (std::size_t i = 0; i < parses_.size(); ++i) {
      if (parses_[i].suits != any_suits) continue;
      if (runs.empty() || is_complete(runs.back()) || is_of_other_sentence(i, runs.back())) runs.emplace_back();
      runs.back().push_back(i);
    }
    std::vector<Group> groups;
    for (Group& run : runs) {
      if (run.size() == 1 && !groups.empty() &&
          (groups.back().size() == 1 || !is_of_other_sentence(run[0], groups.back()))) {
        groups.back().push_back(run[0]);
      } else {
        groups.push_back(std::move(run));
      }
    }
    if (groups.size() == 1 && groups[0].size() == 1) add_neighbour(groups[0]);
    return groups;
  }

 private:
  const MarkedParse& at(std::size_t index) const { return *parses_[index].marked; }

  bool is_complete(const Group& group) const {
    constexpr std::size_t largest = 8;
    const std::size_t last = group.back();
    return group.size() >= largest || std::any_of(group.begin(), group.end() - 1, [&](std::size_t other) {
             const bool same = at(other).is_right() && at(last).is_right() && at(other).rules == at(last).rules;
             return !same && parses_[other].is_tree == parses_[last].is_tree;
           });
  }

  bool is_of_other_sentence(std::size_t index, const Group& group) const {
    const auto is_whole = [&](std::size_t i) { return at(i).is_whole(grammar_); };
    return is_whole(index) && std::ranges::any_of(group, is_whole) &&
           std::ranges::none_of(group, [&](std::size_t other) { return at(other).end == at(index).end; });
  }

  /// The second parse may have gone far astray.
  void add_neighbour(Group& group) const {
    if (group[0] + 1 < parses_.size()) {
      group.push_back(group[0] + 1);
    } else if (group[0] > 0) {
      group.insert(group.begin(), group[0] - 1);
    }
  }

  const Grammar& grammar_;
  const std::vector<GroupedParse>& parses_;
};

}  // namespace

std::vector<Group> group_parses(const Grammar& grammar, const std::vector<GroupedParse>& parses) {
  return Grouper(grammar, parses).group();
}

}  // namespace parsemark::ambiguity_task
