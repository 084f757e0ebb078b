#include "tasks/item_set/reading.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "tasks/item_set/phrases.hpp"

namespace parsemark::item_sets {
namespace {

bool may_explain(const ListingDoubt& doubt, const Gaps& gaps) {
  if (doubt.kind != ListingDoubt::Kind::unread_edge && doubt.kind != ListingDoubt::Kind::abridged) return true;
  const std::set<std::string>& keys = doubt.kind == ListingDoubt::Kind::abridged ? gaps.short_sets : gaps.loose_ends;
  const auto is_gap = [&](const std::string& key) { return keys.contains(key); };
  return doubt.states.empty() ? !keys.empty() : std::ranges::any_of(doubt.states, is_gap);
}

}  // namespace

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

void add_doubts(TaskResult& result, std::span<const ListingDoubt> doubts, const Gaps& gaps) {
  using Kind = ListingDoubt::Kind;
  // By Kind.
  constexpr std::array wordings{phrases::unread_item,   phrases::unread_edge, phrases::stray_items,
                                phrases::redefined,     phrases::guessed_cut, phrases::ambiguous_dot,
                                phrases::repeated_item, phrases::abridged};
  constexpr std::size_t most_of_a_kind = 3;
  constexpr std::size_t longest_quote = 60;
  std::array<std::size_t, wordings.size()> counts{};
  for (const ListingDoubt& doubt : doubts) {
    if (doubt.kind == Kind::from_parsing_table) {
      result.doubts.push_back({phrases::from_parsing_table(), doubt.place, true});
      continue;
    }
    const auto kind = static_cast<std::size_t>(doubt.kind);
    if (!may_explain(doubt, gaps) || ++counts[kind] > most_of_a_kind) continue;
    Message message = wordings[kind](shorten(trim(doubt.text), longest_quote));
    if (doubt.kind == Kind::repeated_item) {
      result.notes.push_back({std::move(message), doubt.place});
    } else {
      result.doubts.push_back({std::move(message), doubt.place, doubt.kind == Kind::redefined});
    }
  }
}

}  // namespace parsemark::item_sets
