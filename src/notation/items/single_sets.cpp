// Answers that are one set of items each. The steps of working that lead up to a set are part of it.
#include <algorithm>

#include "notation/items/resolution.hpp"

namespace parsemark {
namespace {

/// Adds each step of working to the set in hand, or starts the next set with it.
class SetGatherer {
 public:
  SetGatherer(const Grammar& grammar, std::span<const Item> given, std::span<const Item> premises)
      : grammar_(grammar), given_(given), premises_(premises) {}

  void add(std::vector<ListedItem> step, bool prose, bool labelled) {
    // A sentence names the items that it reasons from.
    if (prose) std::erase_if(step, [&](const ListedItem& item) { return is_in(premises_, item); });
    if (step.empty()) return;
    std::set<Item> cores;
    for (const ListedItem& item : step) {
      if (item.core) cores.insert(*item.core);
    }
    const bool grows = !sets_.empty() && !prose && !cores_.empty() && std::ranges::includes(cores, cores_) &&
                       cores.size() > cores_.size();
    if (grows) {
      items().clear();
    } else if (sets_.empty() || !goes_on(step, prose, labelled)) {
      sets_.push_back({.states = {{.place = step.front().place}}, .mentioned = true});
      cores_.clear();
    }
    cores_.merge(cores);
    sets_.back().mentioned &= prose;
    const bool later_step = !items().empty();
    for (ListedItem& item : step) {
      sets_.back().lines.insert(item.place.position);
      item.working |= later_step;
      items().push_back(std::move(item));
    }
  }

  std::vector<ItemListing> finish(std::vector<ListingDoubt> doubts) {
    constexpr int reach = 2;
    for (ListingDoubt& doubt : doubts) {
      const auto near = std::ranges::partition_point(
          sets_, [&](const ItemListing& set) { return *set.lines.rbegin() + reach < doubt.place.position; });
      if (near == sets_.end() || doubt.place.position + reach < *near->lines.begin()) continue;
      near->doubts.push_back(std::move(doubt));
    }
    for (ItemListing& set : sets_) join_and_report(grammar_, set.states.front().items, set.doubts);
    return std::move(sets_);
  }

 private:
  static bool is_in(std::span<const Item> cores, const ListedItem& item) {
    return item.core && std::ranges::count(cores, *item.core) > 0;
  }

  std::vector<ListedItem>& items() { return sets_.back().states.front().items; }

  /// Whether the step only adds to the closure, adds to the kernel, or reasons from what the set has.
  bool goes_on(const std::vector<ListedItem>& step, bool prose, bool labelled) {
    const ListedItem& first = items().front();
    const bool from_premise = is_in(premises_, first);
    return std::ranges::all_of(step, [&](const ListedItem& item) {
      if (!is_kernel_item(item) && !is_in(given_, item)) return true;
      if (cores_.contains(*item.core)) return prose || sets_.back().mentioned || step.size() < cores_.size() / 2;
      if (labelled || from_premise != is_in(premises_, item)) return false;
      return (is_in(given_, item) && is_in(given_, first)) ||
             symbol_before_dot(grammar_, item) == symbol_before_dot(grammar_, first);
    });
  }

  const Grammar& grammar_;
  std::span<const Item> given_;
  std::span<const Item> premises_;
  std::vector<ItemListing> sets_;
  std::set<Item> cores_;  ///< Of the last set.
};

}  // namespace

std::vector<ItemListing> read_item_sets(const Lexicon& lexicon, std::span<const Block> blocks, bool lookaheads,
                                        std::span<const Item> given, std::span<const Item> premises) {
  const std::vector<Passage> passages = passages_of(lexicon, blocks);
  std::vector<ItemLine> lines = item_lines(lexicon, passages, lookaheads);
  settle_names(lexicon.grammar(), lines);
  Statements statements = statements_of(lexicon, lines, {}, lookaheads);
  SetGatherer gatherer(lexicon.grammar(), given, premises);
  for (Statement& statement : statements.all) {
    take_result(lexicon.grammar(), statement);
    for (std::size_t start = 0, end = 1; start < statement.items.size(); ++end) {
      if (end < statement.items.size() && statement.gaps[end] != Statement::Gap::paragraph) continue;
      gatherer.add({statement.items.begin() + start, statement.items.begin() + end}, statement.prose,
                   start == 0 && (!statement.name.empty() || !statement.arrivals.empty()));
      start = end;
    }
  }
  return gatherer.finish(std::move(statements.doubts));
}

}  // namespace parsemark
