#include "base/text.hpp"
#include "notation/items/draft_listing.hpp"

namespace parsemark {
namespace {

class StateMerger {
 public:
  explicit StateMerger(DraftListing& draft) : draft_(draft) {}

  void apply() {
    std::map<std::vector<Item>, std::vector<std::size_t>> by_core;
    for (std::size_t state = 0; state < draft_.states.size(); ++state)
      by_core[kernel_of(draft_.states[state])].push_back(state);
    std::map<std::string, std::size_t> by_digits;
    for (std::size_t i = 0; i < draft_.statements.size(); ++i) {
      by_digits.try_emplace(replace_all(draft_.keys[i], ",", ""), i);
      if (draft_.statements[i].other_names.empty() || !draft_.state_of[i]) continue;
      for (const std::string& name : draft_.statements[i].other_names)
        absorbed_.emplace(*draft_.state_of[i], key_for(name));
    }
    for (const auto& entry : by_core) {
      if (entry.second.size() > 1) merge(entry.second, by_digits);
    }
  }

 private:
  /// Records that a name such as I36 merges states, unless it just comes after I35. Returns whether to merge them.
  bool merges_at(const std::string& key, const Place& place) {
    const auto number = parse_int(key);
    const bool in_sequence = number && draft_.named.contains(std::to_string(*number - 1));
    if (!in_sequence && (draft_.own_part == 0 || place.position < draft_.own_part)) {
      draft_.own_part = place.position;
    }
    draft_.lines.insert(place.position);
    return draft_.options.merges;
  }

  void merge(const std::vector<std::size_t>& group, const std::map<std::string, std::size_t>& by_digits) {
    const auto key_of = [&](std::size_t state) { return key_for(draft_.states[state].name); };
    const std::span<const std::size_t> earlier = std::span(group).first(group.size() - 1);
    if (join(earlier, "", key_of) == replace_all(key_of(group.back()), ",", "")) {
      if (!merges_at(key_of(group.back()), draft_.states[group.back()].place)) return;
      for (const std::size_t state : earlier) draft_.successor[state] = group.back();
    } else if (const auto said = by_digits.find(join(group, "", key_of));
               said != by_digits.end() && !draft_.state_of[said->second]) {
      if (!merges_at(draft_.keys[said->second], draft_.statements[said->second].place)) return;
      ListedState& merged = draft_.states[group.back()];
      for (const std::size_t state : earlier) {
        draft_.successor[state] = group.back();
        merged.items.insert(merged.items.end(), draft_.states[state].items.begin(), draft_.states[state].items.end());
      }
      join_items(draft_.grammar, merged.items);
      merged.name = draft_.statements[said->second].name;
      draft_.named[draft_.keys[said->second]] = {group.back()};
    } else if (draft_.options.merges) {
      for (const std::size_t keeper : {group.front(), group.back()}) {
        for (const std::size_t state : group) {
          const bool absorbs = state != keeper && draft_.successor[keeper] == keeper;
          if (absorbs && absorbed_.contains({keeper, key_of(state)})) draft_.successor[state] = keeper;
        }
      }
    }
  }

  DraftListing& draft_;
  std::set<std::pair<std::size_t, std::string>> absorbed_;  ///< A state, and the key of one that it is said to merge.
};

}  // namespace

void apply_merges(DraftListing& draft) {
  StateMerger(draft).apply();
}

}  // namespace parsemark
