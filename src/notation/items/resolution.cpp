#include "notation/items/resolution.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/text.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

/// A graph's node may have a name that would be none in a text.
std::string key_for(const std::string& name) {
  const std::string key = state_key(name);
  return key.empty() ? name : key;
}

bool is_within(const Contents& part, const Contents& whole) {
  return std::ranges::all_of(part, [&](const auto& entry) {
    const auto found = whole.find(entry.first);
    return found != whole.end() && (entry.second - found->second).empty();
  });
}

bool is_working(const std::vector<ListedItem>& items) {
  return std::ranges::all_of(items, &ListedItem::working);
}

class Resolver {
 public:
  Resolver(const Grammar& grammar, Statements statements, ListingOptions options)
      : grammar_(grammar), all_(std::move(statements.all)), options_(options), state_of_(all_.size()) {
    listing_.doubts = std::move(statements.doubts);
    std::ranges::transform(all_, std::back_inserter(keys_), [](const Statement& one) { return key_for(one.name); });
  }

  ItemListing resolve() {
    for (const bool prose : {false, true}) {
      for (std::size_t i = 0; i < all_.size(); ++i) {
        if (all_[i].prose == prose && !all_[i].name.empty() && !all_[i].items.empty()) define(i);
      }
    }
    place_unnamed();
    add_aliases();
    successor_.resize(states().size());
    std::iota(successor_.begin(), successor_.end(), 0);
    if (options_.lookaheads) apply_merges();
    add_edges(Arrival::Evidence::stated);
    add_edges(Arrival::Evidence::loose);
    if (options_.transitions) add_edges(Arrival::Evidence::tabled);
    if (options_.transitions && edges_.empty()) add_edges(Arrival::Evidence::parsed);
    drop_superseded();
    return std::move(listing_);
  }

 private:
  std::vector<ListedState>& states() { return listing_.states; }

  std::size_t add_state(std::string name, const Place& place, std::vector<ListedItem> items) {
    const std::size_t state = states().size();
    named_[key_for(name)].push_back(state);
    contents_.push_back(contents_of(items));
    by_contents_.try_emplace(contents_.back(), state);
    by_kernel_.try_emplace(contents_of(items, true), state);
    if (!items.empty()) listing_.lines.insert(place.position);
    for (const ListedItem& item : items) listing_.lines.insert(item.place.position);
    states().push_back({std::move(name), place, std::move(items)});
    return state;
  }

  /// The state that a statement says it is the same as, if its items agree.
  std::optional<std::size_t> equal_state(const Statement& statement, const Contents& contents) const {
    if (statement.other_names.size() != 1) return std::nullopt;
    const auto other = named_.find(key_for(statement.other_names.front()));
    if (other == named_.end()) return std::nullopt;
    const std::size_t state = other->second.front();
    const bool agrees =
        contents.empty() || contents == contents_[state] || contents == contents_of(listing_.states[state].items, true);
    return agrees ? std::optional(state) : std::nullopt;
  }

  void define(std::size_t index) {
    Statement& statement = all_[index];
    Contents contents = contents_of(statement.items);
    const auto known = named_.find(keys_[index]);
    if (known == named_.end()) {
      state_of_[index] = contents.empty() ? std::nullopt : equal_state(statement, contents);
      if (state_of_[index]) named_[keys_[index]].push_back(*state_of_[index]);
      if (!state_of_[index]) state_of_[index] = add_state(statement.name, statement.place, std::move(statement.items));
      return;
    }
    const std::size_t state = known->second.back();
    state_of_[index] = state;
    // "GOTO(I4, T) = CLOSURE(…) = I2" points to a state, and does not list it again.
    const bool points = is_working(statement.items) && !is_working(states()[state].items);
    if (statement.prose || points || is_within(contents, contents_[state])) return;
    const Contents kernel = contents_of(statement.items, true);
    const bool adds_closure =
        kernel.empty() && contents_of(states()[state].items, true).size() == contents_[state].size();
    if (adds_closure) {
      statement.items.insert(statement.items.begin(), states()[state].items.begin(), states()[state].items.end());
      contents = contents_of(statement.items);
    }
    if (adds_closure || may_replace(state, contents, kernel.size())) {
      states()[state].items = std::move(statement.items);
      states()[state].place = statement.place;
      by_contents_.try_emplace(contents_[state] = std::move(contents), state);
      return;
    }
    listing_.doubts.push_back({ListingDoubt::Kind::redefined, statement.name, statement.place});
    const bool related =
        std::ranges::any_of(kernel, [&](const auto& entry) { return contents_[state].contains(entry.first); });
    if (!related) state_of_[index] = add_state(statement.name, statement.place, std::move(statement.items));
  }

  /// A later listing may add the closure to a kernel, and lookaheads where there were none or where states are merged.
  bool may_replace(std::size_t state, const Contents& after, std::size_t kernel_size) const {
    const std::vector<ListedItem>& items = listing_.states[state].items;
    if (is_working(items)) return true;
    const Contents& before = contents_[state];
    if (before.size() < items.size() || contents_of(items, true).size() != kernel_size || !is_within(before, after)) {
      return false;
    }
    return options_.merges || std::ranges::all_of(before, [&](const auto& entry) {
             return entry.second.empty() || entry.second == after.at(entry.first) || entry.first.dot == 0;
           });
  }

  /// A set without a name is a state already listed, or else takes the lowest number that is free.
  void place_unnamed() {
    std::optional<int> lowest;
    for (const Statement& statement : all_) {
      for (const Arrival& arrival : statement.arrivals) {
        if (const auto number = parse_int(state_key(arrival.from)))
          lowest = std::min(*number, lowest.value_or(*number));
      }
    }
    const bool any_named = !states().empty();
    int number = lowest.value_or(options_.first_state);
    for (std::size_t i = 0; i < all_.size(); ++i) {
      Statement& statement = all_[i];
      if (!statement.name.empty() || statement.items.empty()) continue;
      const Contents contents = contents_of(statement.items);
      const bool may_repeat = (any_named || !statement.arrivals.empty()) && !contents.empty();
      for (const auto* index : {&by_contents_, &by_kernel_}) {
        if (const auto same = index->find(contents); may_repeat && same != index->end()) state_of_[i] = same->second;
      }
      if (state_of_[i]) continue;
      while (named_.contains(std::to_string(number))) ++number;
      if (any_named && statement.arrivals.empty() && number != lowest.value_or(options_.first_state)) {
        listing_.doubts.push_back({ListingDoubt::Kind::guessed_cut, statement.items[0].text, statement.place});
      }
      state_of_[i] = add_state(std::to_string(number), statement.place, std::move(statement.items));
      states().back().unnamed = true;
    }
  }

  /// "I7 = GOTO(I4, c) = I3", and I3 for a state that is listed only as I3,6.
  void add_aliases() {
    for (std::size_t i = 0; i < all_.size(); ++i) {
      if (state_of_[i] || all_[i].name.empty() || named_.contains(keys_[i])) continue;
      if (const auto same = equal_state(all_[i], {})) named_[keys_[i]].push_back(*same);
    }
    for (std::size_t state = 0; state < states().size(); ++state) {
      const std::string key = key_for(states()[state].name);
      for (const std::string_view part : split(key, ',')) named_.try_emplace(std::string(part), 1, state);
    }
  }

  /// LR(1) states with one core give way to the state that is said to merge them: by its name, such as I36 for I3 and
  /// I6, or in words. Where that state's items are not written out, they are the union.
  void apply_merges() {
    std::map<std::vector<Item>, std::vector<std::size_t>> by_core;
    for (std::size_t state = 0; state < states().size(); ++state) {
      std::vector<Item> core;
      for (const auto& entry : contents_of(states()[state].items, true)) core.push_back(entry.first);
      by_core[core].push_back(state);
    }
    std::map<std::string, std::size_t> by_digits;
    for (std::size_t i = 0; i < all_.size(); ++i) {
      by_digits.try_emplace(replace_all(keys_[i], ",", ""), i);
      if (all_[i].other_names.empty() || !state_of_[i]) continue;
      for (const std::string& name : all_[i].other_names) absorbed_.emplace(*state_of_[i], key_for(name));
    }
    for (const auto& entry : by_core) {
      if (entry.second.size() > 1) merge(entry.second, by_digits);
    }
  }

  /// Records that a name such as I36 merges states, unless it just comes after I35. Returns whether to merge them.
  bool merges_at(const std::string& key, const Place& place) {
    const auto number = parse_int(key);
    const bool in_sequence = number && named_.contains(std::to_string(*number - 1));
    if (!in_sequence && (listing_.own_part == 0 || place.position < listing_.own_part)) {
      listing_.own_part = place.position;
    }
    listing_.lines.insert(place.position);
    return options_.merges;
  }

  void merge(const std::vector<std::size_t>& group, const std::map<std::string, std::size_t>& by_digits) {
    const auto key_of = [&](std::size_t state) { return key_for(states()[state].name); };
    const std::span<const std::size_t> earlier = std::span(group).first(group.size() - 1);
    if (join(earlier, "", key_of) == replace_all(key_of(group.back()), ",", "")) {
      if (!merges_at(key_of(group.back()), states()[group.back()].place)) return;
      for (const std::size_t state : earlier) successor_[state] = group.back();
    } else if (const auto said = by_digits.find(join(group, "", key_of));
               said != by_digits.end() && !state_of_[said->second]) {
      if (!merges_at(keys_[said->second], all_[said->second].place)) return;
      ListedState& merged = states()[group.back()];
      for (const std::size_t state : earlier) {
        successor_[state] = group.back();
        merged.items.insert(merged.items.end(), states()[state].items.begin(), states()[state].items.end());
      }
      join_items(grammar_, merged.items);
      merged.name = all_[said->second].name;
      named_[keys_[said->second]] = {group.back()};
    } else if (options_.merges) {
      for (const std::size_t keeper : {group.front(), group.back()}) {
        for (const std::size_t state : group) {
          const bool absorbs = state != keeper && successor_[keeper] == keeper;
          if (absorbs && absorbed_.contains({keeper, key_of(state)})) successor_[state] = keeper;
        }
      }
    }
  }

  bool leaves_on(std::size_t state, std::optional<Symbol> symbol) const {
    return std::ranges::any_of(listing_.states[state].items, [&](const ListedItem& item) {
      return item.core && symbol && next_symbol(grammar_, *item.core) == symbol;
    });
  }

  bool is_entered_on(std::size_t state, std::optional<Symbol> symbol) const {
    return std::ranges::any_of(listing_.states[state].items, [&](const ListedItem& item) {
      return symbol ? symbol_before_dot(grammar_, item) == symbol : item.past_epsilon;
    });
  }

  /// Of two states with one name, the one that fits.
  template <class Fits>
  std::optional<std::size_t> state_named(const std::string& key, Fits fits) const {
    const auto found = named_.find(key);
    if (found == named_.end()) return std::nullopt;
    const std::vector<std::size_t>& both = found->second;
    return successor_[both.size() > 1 && fits(both.back()) && !fits(both.front()) ? both.back() : both.front()];
  }

  template <class Fits>
  std::optional<std::size_t> state_of(std::size_t statement, Fits fits) const {
    return state_of_[statement] ? successor_[*state_of_[statement]] : state_named(keys_[statement], fits);
  }

  std::size_t add_unlisted(const std::string& name, const Place& place) {
    successor_.push_back(states().size());
    return add_state(name, place, {});
  }

  /// A table or a drawing is about these states if their items bear out at least half of it.
  void add_edges(Arrival::Evidence evidence) {
    const bool only_source = edges_.empty();
    std::map<int, std::vector<std::pair<std::size_t, const Arrival*>>> by_origin;
    for (std::size_t i = 0; i < all_.size(); ++i) {
      for (const Arrival& arrival : all_[i].arrivals) {
        if (arrival.evidence == evidence) by_origin[arrival.origin].emplace_back(i, &arrival);
      }
    }
    const auto is_borne_out = [&](const auto& edge) {
      const auto entered = [&](std::size_t state) { return is_entered_on(state, edge.second->symbol); };
      const auto to = state_of(edge.first, entered);
      return to && entered(*to);
    };
    for (const auto& [origin, edges] : by_origin) {
      const auto borne_out = static_cast<std::size_t>(std::ranges::count_if(edges, is_borne_out));
      const Arrival& first = *edges.front().second;
      const bool foreign = evidence >= Arrival::Evidence::tabled && 2 * borne_out < edges.size();
      if (only_source && (first.inferred || (foreign && evidence == Arrival::Evidence::tabled))) {
        listing_.doubts.push_back({ListingDoubt::Kind::unread_edge, "the table or drawing", first.place});
      }
      if (foreign) continue;
      for (const auto& [statement, arrival] : edges) add_edge(statement, *arrival, only_source);
      if (origin > 0) listing_.lines.insert(origin);
      if (evidence != Arrival::Evidence::parsed) continue;
      listing_.doubts.push_back({ListingDoubt::Kind::from_parsing_table, "", first.place});
      return;
    }
  }

  void add_edge(std::size_t statement, const Arrival& arrival, bool only_source) {
    const auto leaves = [&](std::size_t state) { return leaves_on(state, arrival.symbol); };
    const auto entered = [&](std::size_t state) { return is_entered_on(state, arrival.symbol); };
    auto from =
        arrival.from.empty() ? state_of(arrival.from_statement, leaves) : state_named(key_for(arrival.from), leaves);
    auto to = state_of(statement, entered);
    const std::string& from_name = arrival.from.empty() ? all_[arrival.from_statement].name : arrival.from;
    if ((!to && all_[statement].name.empty()) || (!from && from_name.empty())) return;
    if (arrival.evidence != Arrival::Evidence::loose) listing_.lines.insert(arrival.place.position);
    if (arrival.symbol == grammar_.end() && !settle_end(to, all_[statement])) return;

    const bool said = from && edges_.contains({*from, arrival.symbol});
    if (arrival.evidence == Arrival::Evidence::loose && (said || !from || !to || !entered(*to))) {
      if (said || !from) return;
      listing_.doubts.push_back(
          {ListingDoubt::Kind::unread_edge, arrival.passage->text, arrival.place, {key_for(from_name)}});
      return;
    }
    if (arrival.evidence == Arrival::Evidence::tabled && !only_source && (said || !from || !leaves(*from))) return;
    listing_.lines.insert(arrival.place.position);
    if (!from) from = add_unlisted(from_name, arrival.place);
    if (!to) to = state_named(keys_[statement], entered);
    if (!to) to = add_unlisted(all_[statement].name, arrival.place);
    if (edges_[{*from, arrival.symbol}].insert(*to).second) {
      states()[*from].edges.push_back({arrival.symbol, *to, arrival.place});
    }
  }

  /// A transition on the end marker into "accept" is the last state's where the exercise shifts the marker, and
  /// otherwise just a way to say that the parser accepts. Returns whether it stays.
  bool settle_end(std::optional<std::size_t>& to, const Statement& statement) {
    if (!grammar_.shifts_end()) return to && !states()[*to].items.empty() && !is_past_end(states()[*to]);
    if (to || std::ranges::any_of(statement.name, is_digit)) return true;
    ListedItem item{{.text = statement.name, .lookaheads = grammar_.terminal_set()}, statement.place};
    item.core = Item{start_rule, static_cast<std::uint32_t>(grammar_.accepting_dot())};
    if (options_.lookaheads) item.lookaheads.insert(grammar_.end());
    to = add_unlisted(statement.name, statement.place);
    states()[*to].items.push_back(std::move(item));
    return true;
  }

  static bool is_past_end(const ListedState& state) { return state.items.size() == 1 && state.items[0].past_end; }

  void drop_superseded() {
    std::vector<std::size_t> position(states().size());
    std::vector<ListedState> kept;
    for (std::size_t state = 0; state < states().size(); ++state) {
      if (successor_[state] != state || is_past_end(states()[state])) continue;
      position[state] = kept.size();
      kept.push_back(std::move(states()[state]));
    }
    for (ListedState& state : kept) {
      for (ListedEdge& edge : state.edges) edge.target = position[edge.target];
    }
    states() = std::move(kept);
  }

  const Grammar& grammar_;
  std::vector<Statement> all_;
  std::vector<std::string> keys_;  ///< By statement.
  ListingOptions options_;
  ItemListing listing_;
  std::vector<std::optional<std::size_t>> state_of_;  ///< By statement, for those with items.
  std::vector<Contents> contents_;                    ///< By state.
  std::vector<std::size_t> successor_;                ///< By state: itself, or the state that merges it.
  std::map<std::string, std::vector<std::size_t>> named_;
  std::map<Contents, std::size_t> by_contents_;
  std::map<Contents, std::size_t> by_kernel_;
  std::set<std::pair<std::size_t, std::string>> absorbed_;
  std::map<std::pair<std::size_t, std::optional<Symbol>>, std::set<std::size_t>> edges_;
};

}  // namespace

Contents contents_of(const std::vector<ListedItem>& items, bool kernel_only) {
  Contents contents;
  for (const ListedItem& item : items) {
    if (kernel_only ? is_kernel_item(item) : item.core.has_value()) contents.emplace(*item.core, item.lookaheads);
  }
  return contents;
}

ItemListing resolve_statements(const Grammar& grammar, Statements statements, ListingOptions options) {
  return Resolver(grammar, std::move(statements), options).resolve();
}

}  // namespace parsemark
