#include "tasks/item_set/difference.hpp"

#include <algorithm>
#include <map>

#include "notation/spelling.hpp"

namespace parsemark::item_sets {
namespace {

/// Greatest first: the same rule with another dot; no rule, but the same head; no rule; unlike.
int likeness(const Grammar& grammar, const ListedItem& written, Item expected) {
  const Rule& rule = grammar.rule(expected.rule);
  if (written.core) return written.core->rule == expected.rule ? 3 : 0;
  if (written.head == rule.head) return 2;
  return written.head ? 1 : 0;
}

void pair_slips(const Grammar& grammar, std::span<const ListedItem> written, const TrueSet& truth,
                std::vector<ItemDifference>& wrong, std::vector<std::size_t>& missing) {
  constexpr std::size_t most_pairs_tried = 10'000;
  if (wrong.size() * missing.size() > most_pairs_tried) return;
  for (const int wanted : {3, 2, 1}) {
    for (ItemDifference& extra : wrong) {
      if (extra.expected) continue;
      const auto alike = std::ranges::find_if(missing, [&](std::size_t position) {
        return likeness(grammar, written[*extra.written], truth.items[position].core) == wanted;
      });
      if (alike == missing.end()) continue;
      extra.expected = *alike;
      missing.erase(alike);
    }
  }
}

}  // namespace

SetDifference compare_sets(const Grammar& grammar, std::span<const ListedItem> written, const TrueSet& truth,
                           SetRules rules) {
  std::map<Item, std::size_t> unmet;
  for (std::size_t i = 0; i < truth.items.size(); ++i) unmet.emplace(truth.items[i].core, i);
  const std::size_t required = rules.kernels_only ? truth.kernel_size : truth.items.size();

  SetDifference difference;
  for (std::size_t i = 0; i < written.size(); ++i) {
    const auto found = written[i].core ? unmet.find(*written[i].core) : unmet.end();
    if (found == unmet.end()) {
      difference.wrong.push_back({i, std::nullopt});
      continue;
    }
    const std::size_t position = found->second;
    unmet.erase(found);
    if (rules.lookaheads && (written[i].stray_lookahead || written[i].lookaheads != truth.items[position].lookaheads)) {
      difference.wrong.push_back({i, position});
    } else if (position < required) {
      difference.right.push_back(position);
    }
  }
  std::vector<std::size_t> missing;
  for (const auto& entry : unmet) {
    if (entry.second < required) missing.push_back(entry.second);
  }
  std::ranges::sort(missing);
  pair_slips(grammar, written, truth, difference.wrong, missing);
  for (const std::size_t position : missing) difference.wrong.push_back({std::nullopt, position});
  return difference;
}

std::string spell_written(const Grammar& grammar, const ListedItem& item) {
  if (!item.core || item.stray_lookahead || item.past_epsilon) return item.text;
  if (item.supplied) return spell(grammar, *item.core);
  return spell(grammar, Lr1Item{*item.core, item.lookaheads});
}

}  // namespace parsemark::item_sets
