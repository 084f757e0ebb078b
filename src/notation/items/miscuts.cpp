#include "notation/items/miscuts.hpp"

#include <algorithm>
#include <map>

#include "notation/rule_text.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

/// Whether the state's other items call for this one: by its head after a dot, or by the symbol before their dots.
bool has_room_for(const Grammar& grammar, const ListedState& state, const ListedItem& item) {
  if (is_kernel_item(item)) {
    const auto first = std::ranges::find_if(state.items, is_kernel_item);
    return first != state.items.end() && symbol_before_dot(grammar, *first) == symbol_before_dot(grammar, item);
  }
  return std::ranges::any_of(state.items, [&](const ListedItem& other) {
    return other.core && other.core != item.core &&
           next_symbol(grammar, *other.core) == grammar.rule(item.core->rule).head;
  });
}

bool is_lacking_somewhere(const Grammar& grammar, const ItemListing& listing, const ListedItem& item) {
  return std::ranges::any_of(listing.states, [&](const ListedState& state) {
    return has_room_for(grammar, state, item) && std::ranges::count(state.items, item.core, &ListedItem::core) == 0;
  });
}

bool may_stand_for_items(const ItemLine& line) {
  const auto count = [&](ItemToken::Kind kind) { return std::ranges::count(line.tokens, kind, &ItemToken::kind); };
  const std::string_view text = trim(line.passage->text);
  const bool dotted = contains(text, ".") || contains(text, "·") || contains(text, "•");
  if (count(ItemToken::Kind::name) == 0) return dotted && !line.prose && !text.empty() && !is_digit(text.front());
  return !line.tokens.front().is_state() && count(ItemToken::Kind::word) > 1 && !text.ends_with(':') &&
         std::ranges::none_of(line.tokens, [](const ItemToken& token) { return token.says("goto shift reduce"); });
}

/// A faulty item whose last symbol has an arrow after it has swallowed the head of an item that could not be read.
void doubt_run_ons(const Grammar& grammar, const ItemLine& line, ItemListing& listing) {
  const std::string_view text = line.passage->text;
  for (const WrittenItem& item : line.items) {
    if (item.core || !item.dotted || item.end >= text.size()) continue;
    const std::string_view rest = trim(text.substr(item.end));
    const auto last = grammar.find(item.text.substr(item.text.rfind(' ') + 1));
    if (last && !grammar.is_terminal(*last) && !rest.empty() && strong_arrow_length(rest) > 0)
      listing.doubts.push_back({ListingDoubt::Kind::guessed_cut, item.text, line.passage->place});
  }
}

}  // namespace

void doubt_miscuts(const Grammar& grammar, std::span<const ItemLine> lines, ItemListing& listing) {
  constexpr std::size_t most_items = 2'000;
  std::set<int> in_columns;
  for (const ItemLine& line : lines) {
    doubt_run_ons(grammar, line, listing);
    if (line.passage->in_columns) in_columns.insert(line.passage->place.position);
  }
  if (in_columns.empty() || listing.item_count() > most_items) return;
  const auto twice = std::ranges::find_if(listing.doubts, [&](const ListingDoubt& doubt) {
    return doubt.kind == ListingDoubt::Kind::repeated_item && in_columns.contains(doubt.place.position);
  });
  if (twice != listing.doubts.end())
    return listing.doubts.push_back({ListingDoubt::Kind::guessed_cut, twice->text, twice->place});
  for (const ListedState& state : listing.states) {
    for (const ListedItem& item : state.items) {
      if (!item.core || !in_columns.contains(item.place.position) || has_room_for(grammar, state, item)) continue;
      if (is_lacking_somewhere(grammar, listing, item))
        return listing.doubts.push_back({ListingDoubt::Kind::guessed_cut, item.text, item.place});
    }
  }
}

void doubt_skipped_lines(std::span<const ItemLine> lines, ItemListing& listing) {
  std::map<int, const ListedState*> state_at;
  std::set<int> edge_lines;
  for (const ListedState& state : listing.states) {
    for (const ListedItem& item : state.items) state_at[item.place.position] = &state;
    for (const ListedEdge& edge : state.edges) edge_lines.insert(edge.place.position);
  }
  for (const ItemLine& line : lines) {
    const Passage& passage = *line.passage;
    const int position = passage.place.position;
    const auto above = state_at.find(position - 1);
    if (above == state_at.end() || state_at.contains(position) || edge_lines.contains(position) || line.unread ||
        !line.items.empty() || passage.heading || !may_stand_for_items(line))
      continue;
    listing.doubts.push_back(
        {ListingDoubt::Kind::abridged, passage.text, passage.place, {state_key(above->second->name)}});
  }
}

}  // namespace parsemark
