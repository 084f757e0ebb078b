#include "tasks/closure/given_items.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/items/item_lines.hpp"

namespace parsemark::closure_task {
namespace {

constexpr std::string_view item_advice =
    "Write a rule of the grammar with a dot, and any lookaheads after a comma: "
    "\"A -> x . y\" or \"A -> x . y, a/b\".";

void add_line(const Lexicon& lexicon, const std::string& line, const Place& place, std::vector<ListedItem>& items) {
  const TokenLine cut = cut_into_tokens(lexicon, line, true);
  for (const ItemToken& token : cut.tokens) {
    const WrittenItem* item = token.kind == ItemToken::Kind::item ? &cut.items[token.item] : nullptr;
    const bool punctuation =
        token.kind == ItemToken::Kind::gap || (token.text.size() == 1 && contains(",;{}", token.text));
    if (punctuation) continue;
    if (item == nullptr || !item->core || !item->dotted || item->stray_lookahead) {
      throw InputError(place, fill("'{}' is no item of the grammar", trim(line)), std::string(item_advice));
    }
    if (item->ambiguous) {
      throw InputError(place, fill("in '{}' the dot could be either full stop", trim(line)), "Write · for the dot.");
    }
    items.push_back({*item, place});
  }
}

}  // namespace

std::vector<Lr1Item> read_given_items(const Lexicon& lexicon, const YamlNode& node) {
  std::vector<ListedItem> items;
  for (const YamlNode& entry : node.items()) {
    Place place{entry.place.file, std::max(entry.text_line, entry.place.line)};
    for (const std::string_view line : split(entry.text(), '\n')) {
      add_line(lexicon, fold(line), place, items);
      ++place.line;
    }
  }
  if (items.empty()) node.refuse("'items' holds no item", std::string(item_advice));

  // A start rule that ends in the end marker is always read with that as its lookahead.
  const Grammar& grammar = lexicon.grammar();
  const auto states_lookaheads = [&](const ListedItem& item) {
    return !item.lookaheads.empty() &&
           (item.core->rule != start_rule || !find_items(lexicon, item.text, false).front().lookaheads.empty());
  };
  const bool lookaheads = std::ranges::any_of(items, states_lookaheads);
  for (ListedItem& item : items) {
    if (!lookaheads) item.lookaheads.clear();
    if (lookaheads && item.lookaheads.empty()) {
      throw InputError(item.place, fill("the item '{}' has no lookahead, but others have", item.text),
                       "Give lookaheads to all of the items, for LR(1), or to none, for LR(0).");
    }
  }
  join_items(grammar, items);
  std::vector<Lr1Item> given;
  for (const ListedItem& item : items) given.push_back({*item.core, item.lookaheads});
  return given;
}

}  // namespace parsemark::closure_task
