#include "tasks/item_set/reading.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "tasks/item_set/phrases.hpp"

namespace parsemark::item_sets {

UsedLines used_lines(const std::set<int>& positions, int first) {
  UsedLines used;
  for (auto at = positions.lower_bound(first); at != positions.end(); ++at) used.add(Place{.position = *at});
  return used;
}

double fit_of(const Grammar& grammar, const ItemListing& listing, bool lookaheads) {
  constexpr double share_with_slips = 0.7;
  const double share = listing.known_share();
  const double by_symbols = share < share_with_slips ? 0.8 * share : 1 - (1 - share) / 3;
  return by_symbols * (listing.has_lookaheads(grammar) == lookaheads ? 1 : 0.9);
}

void add_doubts(TaskResult& result, std::span<const ListingDoubt> doubts, const std::set<std::string>& loose_ends) {
  using Kind = ListingDoubt::Kind;
  // By Kind.
  constexpr std::array wordings{phrases::unread_item, phrases::unread_edge,   phrases::stray_items,  phrases::redefined,
                                phrases::guessed_cut, phrases::ambiguous_dot, phrases::repeated_item};
  constexpr std::size_t most_of_a_kind = 3;
  constexpr std::size_t longest_quote = 60;
  std::array<std::size_t, wordings.size()> counts{};
  const auto is_loose_end = [&](const std::string& key) { return loose_ends.contains(key); };
  for (const ListingDoubt& doubt : doubts) {
    if (doubt.kind == Kind::from_parsing_table) {
      result.doubts.push_back({phrases::from_parsing_table(), doubt.place, true});
      continue;
    }
    const bool relevant = doubt.states.empty() ? !loose_ends.empty() : std::ranges::any_of(doubt.states, is_loose_end);
    const auto kind = static_cast<std::size_t>(doubt.kind);
    if ((doubt.kind == Kind::unread_edge && !relevant) || ++counts[kind] > most_of_a_kind) continue;
    Message message = wordings[kind](shorten(trim(doubt.text), longest_quote));
    if (doubt.kind == Kind::repeated_item) {
      result.notes.push_back({std::move(message), doubt.place});
    } else {
      result.doubts.push_back({std::move(message), doubt.place, doubt.kind == Kind::redefined});
    }
  }
}

}  // namespace parsemark::item_sets
