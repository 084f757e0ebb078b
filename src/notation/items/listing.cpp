#include "notation/items/listing.hpp"

#include <algorithm>

namespace parsemark {
namespace {

template <class Test>
std::size_t count_items(const ItemListing& listing, Test test) {
  std::size_t count = 0;
  for (const ListedState& state : listing.states) count += std::ranges::count_if(state.items, test);
  return count;
}

}  // namespace

std::size_t ItemListing::item_count() const {
  return count_items(*this, [](const ListedItem&) { return true; });
}

bool ItemListing::has_lookaheads(const Grammar& grammar) const {
  // The start rule's items are given the end marker in some books' layouts, whatever the method.
  const auto counts = [](const ListedItem& item) { return item.core && item.core->rule != start_rule; };
  const auto complete = [&](const ListedItem& item) { return counts(item) && !next_symbol(grammar, *item.core); };
  const auto mostly = [&](auto among) {
    return 2 * count_items(*this, [&](const ListedItem& item) { return among(item) && !item.lookaheads.empty(); }) >
           count_items(*this, among);
  };
  return mostly(counts) || mostly(complete);
}

bool ItemListing::has_start_item() const {
  return count_items(*this, [](const ListedItem& item) { return item.core == Item{start_rule, 0}; }) > 0;
}

double ItemListing::known_share() const {
  const std::size_t all =
      item_count() + std::ranges::count(doubts, ListingDoubt::Kind::unread_item, &ListingDoubt::kind);
  const std::size_t known = count_items(*this, [](const ListedItem& item) { return item.core.has_value(); });
  return all == 0 ? 1 : static_cast<double>(known) / static_cast<double>(all);
}

}  // namespace parsemark
