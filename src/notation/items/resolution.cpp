#include <algorithm>

#include "base/text.hpp"
#include "notation/items/draft_listing.hpp"

namespace parsemark {
namespace {

bool is_within(const Contents& part, const Contents& whole) {
  return std::ranges::all_of(part, [&](const auto& entry) {
    const auto found = whole.find(entry.first);
    return found != whole.end() && (entry.second - found->second).empty();
  });
}

bool is_working(const std::vector<ListedItem>& items) {
  return std::ranges::all_of(items, &ListedItem::working);
}

/// Tells loose items that only quote the named states, in a remark or as rough work, from a state that lacks its name.
class NamedStates {
 public:
  NamedStates(const Grammar& grammar, const std::vector<ListedState>& states) {
    lacking_.insert(std::vector{Item{start_rule, 0}});
    for (const ListedState& state : states) {
      std::map<Symbol, std::vector<Item>> targets;
      for (const auto& [core, lookaheads] : contents_of(state.items)) {
        listed_[core].push_back(lookaheads);
        if (const auto next = next_symbol(grammar, core)) targets[*next].push_back({core.rule, core.dot + 1});
      }
      for (auto& target : targets) lacking_.insert(std::move(target.second));
    }
    for (const ListedState& state : states) lacking_.erase(kernel_of(state));
  }

  bool are_whole_without(const std::vector<ListedItem>& items) const {
    const auto is_quoted = [&](const ListedItem& item) {
      const auto found = item.core ? listed_.find(*item.core) : listed_.end();
      return found != listed_.end() &&
             (item.lookaheads.empty() || std::ranges::count(found->second, item.lookaheads) > 0);
    };
    return std::ranges::all_of(items, is_quoted) && !lacking_.contains(kernel_of({.items = items}));
  }

 private:
  std::map<Item, std::vector<Contents::mapped_type>> listed_;
  std::set<std::vector<Item>> lacking_;  ///< The kernels that their items lead to, and that none of them has.
};

/// Gives each statement with items its state.
class StateDefiner {
 public:
  explicit StateDefiner(DraftListing& draft) : draft_(draft) {}

  void define_all() {
    for (const bool prose : {false, true}) {
      for (std::size_t i = 0; i < draft_.statements.size(); ++i) {
        const Statement& statement = draft_.statements[i];
        if (statement.prose == prose && !statement.name.empty() && !statement.items.empty()) define(i);
      }
    }
    place_unnamed();
    add_aliases();
  }

 private:
  std::size_t add_state(std::string name, const Place& place, std::vector<ListedItem> items) {
    contents_.push_back(contents_of(items));
    by_contents_.try_emplace(contents_.back(), draft_.states.size());
    by_kernel_.try_emplace(contents_of(items, true), draft_.states.size());
    return draft_.add_state(std::move(name), place, std::move(items));
  }

  /// The state that a statement says it is the same as, if its items agree.
  std::optional<std::size_t> equal_state(const Statement& statement, const Contents& contents) const {
    if (statement.other_names.size() != 1) return std::nullopt;
    const auto other = draft_.named.find(key_for(statement.other_names.front()));
    if (other == draft_.named.end()) return std::nullopt;
    const std::size_t state = other->second.front();
    const bool agrees =
        contents.empty() || contents == contents_[state] || contents == contents_of(draft_.states[state].items, true);
    return agrees ? std::optional(state) : std::nullopt;
  }

  void define(std::size_t index) {
    Statement& statement = draft_.statements[index];
    Contents contents = contents_of(statement.items);
    const auto known = draft_.named.find(draft_.keys[index]);
    if (known == draft_.named.end()) {
      draft_.state_of[index] = contents.empty() ? std::nullopt : equal_state(statement, contents);
      if (draft_.state_of[index]) draft_.named[draft_.keys[index]].push_back(*draft_.state_of[index]);
      if (!draft_.state_of[index])
        draft_.state_of[index] = add_state(statement.name, statement.place, std::move(statement.items));
      return;
    }
    const std::size_t state = known->second.back();
    draft_.state_of[index] = state;
    // "GOTO(I4, T) = CLOSURE(…) = I2" points to a state, and does not list it again.
    const bool points = is_working(statement.items) && !is_working(draft_.states[state].items);
    if (points || is_within(contents, contents_[state])) return;
    const Contents kernel = contents_of(statement.items, true);
    if (statement.prose) {
      // A sentence names items of other states too, but one that repeats the kernel and adds to the rest corrects it.
      const bool corrects =
          kernel == contents_of(draft_.states[state].items, true) && contents.size() > contents_[state].size();
      if (corrects) draft_.doubts.push_back({ListingDoubt::Kind::redefined, statement.name, statement.place});
      return;
    }
    const bool adds_closure =
        kernel.empty() && contents_of(draft_.states[state].items, true).size() == contents_[state].size();
    if (adds_closure) {
      statement.items.insert(statement.items.begin(), draft_.states[state].items.begin(),
                             draft_.states[state].items.end());
      contents = contents_of(statement.items);
    }
    if (adds_closure || may_replace(state, contents, kernel.size())) {
      draft_.states[state].items = std::move(statement.items);
      draft_.states[state].place = statement.place;
      by_contents_.try_emplace(contents_[state] = std::move(contents), state);
      return;
    }
    draft_.doubts.push_back({ListingDoubt::Kind::redefined, statement.name, statement.place});
    const bool related =
        std::ranges::any_of(kernel, [&](const auto& entry) { return contents_[state].contains(entry.first); });
    if (!related) draft_.state_of[index] = add_state(statement.name, statement.place, std::move(statement.items));
  }

  /// A later listing may add the closure to a kernel, and lookaheads where there were none or where states are merged.
  bool may_replace(std::size_t state, const Contents& after, std::size_t kernel_size) const {
    const std::vector<ListedItem>& items = draft_.states[state].items;
    if (is_working(items)) return true;
    const Contents& before = contents_[state];
    if (before.size() < items.size() || contents_of(items, true).size() != kernel_size || !is_within(before, after)) {
      return false;
    }
    return draft_.options.merges || std::ranges::all_of(before, [&](const auto& entry) {
             return entry.second.empty() || entry.second == after.at(entry.first) || entry.first.dot == 0;
           });
  }

  /// The states that transitions join.
  struct Ends {
    std::set<std::string> keys;
    std::set<std::size_t> sources;  ///< The statements that they leave without naming them.
    std::optional<int> lowest_source;
  };

  Ends ends_of_transitions() const {
    Ends ends;
    for (const Statement& statement : draft_.statements) {
      for (const Arrival& arrival : statement.arrivals) {
        if (const auto number = parse_int(state_key(arrival.from)))
          ends.lowest_source = std::min(*number, ends.lowest_source.value_or(*number));
        if (arrival.evidence == Arrival::Evidence::loose) continue;
        ends.keys.insert({state_key(arrival.from), state_key(statement.name)});
        if (arrival.from.empty()) ends.sources.insert(arrival.from_statement);
      }
    }
    return ends;
  }

  std::optional<std::size_t> state_with(const Contents& contents) const {
    for (const auto* index : {&by_kernel_, &by_contents_}) {
      if (const auto same = index->find(contents); !contents.empty() && same != index->end()) return same->second;
    }
    return std::nullopt;
  }

  /// A set without a name is a state already listed, or working, or else takes the lowest number that is free.
  void place_unnamed() {
    const Ends ends = ends_of_transitions();
    const NamedStates named(draft_.grammar, draft_.states);
    const bool any_named = !draft_.states.empty();
    const int first = ends.lowest_source.value_or(draft_.options.first_state);
    int number = first;
    for (std::size_t i = 0; i < draft_.statements.size(); ++i) {
      Statement& statement = draft_.statements[i];
      if (!statement.name.empty() || statement.items.empty()) continue;
      const Contents contents = contents_of(statement.items);
      if (any_named || !statement.arrivals.empty()) draft_.state_of[i] = state_with(contents);
      if (draft_.state_of[i]) continue;
      while (draft_.named.contains(std::to_string(number))) ++number;
      if (any_named && statement.arrivals.empty()) {
        const bool touched = ends.sources.contains(i) || ends.keys.contains(std::to_string(number));
        if (!touched && named.are_whole_without(statement.items)) continue;
        if (number != first || !(touched || contents.contains(Item{start_rule, 0})))
          draft_.doubts.push_back({ListingDoubt::Kind::guessed_cut, statement.items[0].text, statement.place});
      }
      draft_.state_of[i] = add_state(std::to_string(number), statement.place, std::move(statement.items));
      draft_.states.back().unnamed = true;
    }
  }

  /// "I7 = GOTO(I4, c) = I3", and I3 for a state that is listed only as I3,6.
  void add_aliases() {
    for (std::size_t i = 0; i < draft_.statements.size(); ++i) {
      if (draft_.state_of[i] || draft_.statements[i].name.empty() || draft_.named.contains(draft_.keys[i])) continue;
      if (const auto same = equal_state(draft_.statements[i], {})) draft_.named[draft_.keys[i]].push_back(*same);
    }
    for (std::size_t state = 0; state < draft_.states.size(); ++state) {
      const std::string key = key_for(draft_.states[state].name);
      for (const std::string_view part : split(key, ',')) draft_.named.try_emplace(std::string(part), 1, state);
    }
  }

  DraftListing& draft_;
  std::vector<Contents> contents_;  ///< By state.
  std::map<Contents, std::size_t> by_contents_;
  std::map<Contents, std::size_t> by_kernel_;
};

}  // namespace

std::size_t DraftListing::add_state(std::string name, const Place& place, std::vector<ListedItem> items) {
  named[key_for(name)].push_back(states.size());
  successor.push_back(states.size());
  if (!items.empty()) lines.insert(place.position);
  for (const ListedItem& item : items) lines.insert(item.place.position);
  states.push_back({std::move(name), place, std::move(items)});
  return states.size() - 1;
}

Contents contents_of(const std::vector<ListedItem>& items, bool kernel_only) {
  Contents contents;
  for (const ListedItem& item : items) {
    if (kernel_only ? is_kernel_item(item) : item.core.has_value()) contents.emplace(*item.core, item.lookaheads);
  }
  return contents;
}

std::vector<Item> kernel_of(const ListedState& state) {
  std::vector<Item> cores;
  for (const auto& entry : contents_of(state.items, true)) cores.push_back(entry.first);
  return cores;
}

ItemListing resolve_statements(const Grammar& grammar, Statements statements, ListingOptions options) {
  DraftListing draft{{.doubts = std::move(statements.doubts)}, grammar, options, std::move(statements.all)};
  for (const Statement& statement : draft.statements) draft.keys.push_back(key_for(statement.name));
  draft.state_of.resize(draft.statements.size());
  StateDefiner(draft).define_all();
  if (options.lookaheads) apply_merges(draft);
  connect_states(draft);
  return std::move(static_cast<ItemListing&>(draft));
}

}  // namespace parsemark
