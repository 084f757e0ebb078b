#include "tasks/lr_items/reading.hpp"

#include <algorithm>

#include "notation/items/resolution.hpp"
#include "tasks/item_set/reading.hpp"
#include "tasks/lr_items/phrases.hpp"

namespace parsemark::lr_items_task {
namespace {

/// Whether two states differ only in their lookaheads, as under LR(1) alone.
bool has_twins(const ItemListing& listing) {
  std::map<std::vector<Item>, Contents> by_core;
  for (const ListedState& state : listing.states) {
    const Contents kernel = contents_of(state.items, true);
    if (by_core.try_emplace(kernel_of(state), kernel).first->second != kernel) return true;
  }
  return false;
}

/// The method that a collection looks built by. Where LALR merges nothing, it passes for LR(1) too.
Method look_of(const Grammar& grammar, const ItemListing& listing) {
  if (!listing.has_lookaheads(grammar)) return Method::lr0;
  return has_twins(listing) ? Method::lr1 : Method::lalr;
}

/// The share of the grammar's rules that the listing has an item of.
double coverage_of(const Grammar& grammar, const ItemListing& listing) {
  std::set<RuleId> rules;
  for (const ListedState& state : listing.states) {
    for (const ListedItem& item : state.items) {
      if (item.core) rules.insert(item.core->rule);
    }
  }
  return static_cast<double>(rules.size()) / static_cast<double>(grammar.rules().size());
}

}  // namespace

std::vector<Candidate> candidates_of(const Reference& reference, std::span<const Block> blocks) {
  const Grammar& grammar = reference.grammar;
  const ListingOptions options{reference.rules.lookaheads, reference.rules.merged, reference.transitions,
                               reference.subject.conventions().first_state};
  std::vector<ItemListing> listings = read_item_listings(reference.subject.lexicon(), blocks, options);
  std::erase_if(listings, [](const ItemListing& listing) { return listing.mentioned && !listing.has_start_item(); });
  const auto is_whole = [](const ItemListing& listing) {
    return std::ranges::count_if(listing.states, [](const ListedState& state) { return !state.items.empty(); }) > 1;
  };
  const bool any_of_method = std::ranges::any_of(listings, [&](const ItemListing& listing) {
    return is_whole(listing) && listing.known_share() > 0.9 && look_of(grammar, listing) == reference.method;
  });

  std::vector<Candidate> candidates;
  for (ItemListing& listing : listings) {
    const bool of_method = look_of(grammar, listing) == reference.method;
    const double fit = item_sets::fit_of(grammar, listing, options.lookaheads);
    Candidate candidate{.used = item_sets::used_lines(listing.lines),
                        .fit = fit - 0.01 * fit * (1 - coverage_of(grammar, listing) + (of_method ? 0 : 0.2)),
                        .size = listing.item_count()};
    // Beside the collection that was asked for, another method's is a step on the way to it or from it.
    if (!is_whole(listing) || (any_of_method && !of_method)) candidate.standing = Candidate::Standing::working;
    const UsedLines own_part =
        listing.own_part > 0 ? item_sets::used_lines(listing.lines, listing.own_part) : UsedLines();
    candidate.value = std::move(listing);
    candidates.push_back(std::move(candidate));
    if (own_part.empty()) continue;
    // The collection that it builds on may be another task's answer.
    candidates.push_back(candidates.back());
    candidates.back().used = own_part;
    candidates.back().standing = Candidate::Standing::working;
  }
  return candidates;
}

void add_unchanged_states(const Reference& reference, const Work& work, ItemListing& listing, TaskResult& result) {
  const auto could_start = [](const ListedState& state) { return !state.items.empty() && kernel_of(state).empty(); };
  if (reference.method != Method::lalr || !listing.has_lookaheads(reference.grammar)) return;
  if (listing.has_start_item() || std::ranges::any_of(listing.states, could_start)) return;
  const Place place = listing.states.front().place;
  const auto earlier = work.automata.find(Method::lr1);
  if (earlier == work.automata.end() || reference.transitions) {
    return result.doubts.push_back({phrases::only_merged(), place});
  }
  const OwnAutomaton& own = earlier->second;
  const Automaton& canonical = reference.subject.automaton(Method::lr1);
  std::map<std::vector<Item>, std::vector<StateId>> own_by_core;
  for (const StateId id : own.automaton.states.ids()) {
    if (own.reference_of[id]) own_by_core[canonical.states[*own.reference_of[id]].kernel].push_back(id);
  }
  for (const ListedState& state : listing.states) own_by_core.erase(kernel_of(state));
  for (const StateId id : reference.states.ids()) {
    const auto same = own_by_core.find(reference.automaton.states[id].kernel);
    if (same == own_by_core.end() || same->second.size() > 1) continue;
    ListedState& state = listing.states.emplace_back(
        ListedState{.name = own.names[same->second.front()], .place = place, .carried = true});
    for (const Lr1Item& item : reference.states[id].set.items) {
      state.items.push_back({{}, place});
      state.items.back().core = item.core;
      state.items.back().lookaheads = item.lookaheads;
    }
  }
  result.notes.push_back({phrases::unchanged_states(own.task), place});
}

namespace {

void supply_lookaheads(const Reference& reference, StateId truth, ListedState& state) {
  const std::vector<Lr1Item>& true_items = reference.states[truth].set.items;
  for (ListedItem& item : state.items) {
    if (!item.core || !item.lookaheads.empty()) continue;
    // Bison leaves them out of a state that can only reduce, too.
    if (!next_symbol(reference.grammar, *item.core) && item.core->rule != start_rule && state.items.size() > 1)
      continue;
    const auto same = std::ranges::find(true_items, *item.core, &Lr1Item::core);
    item.supplied = same != true_items.end();
    if (item.supplied) item.lookaheads = same->lookaheads;
  }
}

}  // namespace

std::vector<ListedState> with_lookaheads_supplied(const Reference& reference, const ItemListing& listing,
                                                  const item_sets::SetJudge& judge, TaskResult& result) {
  const auto is_complete = [&](const ListedItem& item) { return !next_symbol(reference.grammar, *item.core); };
  const ListedItem* given = nullptr;
  const ListedItem* lacking = nullptr;
  for (const ListedState& state : listing.states) {
    for (const ListedItem& item : state.items) {
      if (!item.core || item.core->rule == start_rule) continue;
      if (!is_complete(item) && !item.lookaheads.empty()) return listing.states;
      if (is_complete(item)) (item.lookaheads.empty() ? lacking : given) = &item;
    }
  }
  if (!reference.rules.lookaheads || given == nullptr) return listing.states;

  std::vector<ListedState> states = listing.states;
  const Collection matched(reference, listing.states, judge);
  for (std::size_t i = 0; i < states.size(); ++i) {
    const auto truth = matched.meaning(i);
    if (truth) supply_lookaheads(reference, *truth, states[i]);
  }
  result.notes.push_back({phrases::complete_items_only(), given->place});
  if (lacking != nullptr) result.doubts.push_back({phrases::default_reductions(), lacking->place, true});
  return states;
}

}  // namespace parsemark::lr_items_task
