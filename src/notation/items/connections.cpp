#include <algorithm>

#include "base/text.hpp"
#include "notation/items/draft_listing.hpp"

namespace parsemark {
namespace {

class StateConnector {
 public:
  explicit StateConnector(DraftListing& draft) : draft_(draft) {}

  void connect() {
    add_edges(Arrival::Evidence::stated);
    add_edges(Arrival::Evidence::loose);
    if (draft_.options.transitions) add_edges(Arrival::Evidence::tabled);
    if (draft_.options.transitions && edges_.empty()) add_edges(Arrival::Evidence::parsed);
    drop_superseded();
  }

 private:
  bool leaves_on(std::size_t state, std::optional<Symbol> symbol) const {
    return std::ranges::any_of(draft_.states[state].items, [&](const ListedItem& item) {
      return item.core && symbol && next_symbol(draft_.grammar, *item.core) == symbol;
    });
  }

  bool is_entered_on(std::size_t state, std::optional<Symbol> symbol) const {
    return std::ranges::any_of(draft_.states[state].items, [&](const ListedItem& item) {
      return symbol ? symbol_before_dot(draft_.grammar, item) == symbol : item.past_epsilon;
    });
  }

  /// Its items can bear nothing out, so a transition into it has the benefit of the doubt.
  bool is_miscopied(std::size_t state) const {
    const std::vector<ListedItem>& items = draft_.states[state].items;
    return std::ranges::none_of(items, is_kernel_item) &&
           std::ranges::any_of(items, [](const ListedItem& item) { return !item.core; });
  }

  /// Of two states with one name, the one that fits.
  template <class Fits>
  std::optional<std::size_t> state_named(const std::string& key, Fits fits) const {
    const auto found = draft_.named.find(key);
    if (found == draft_.named.end()) return std::nullopt;
    const std::vector<std::size_t>& both = found->second;
    return draft_.successor[both.size() > 1 && fits(both.back()) && !fits(both.front()) ? both.back() : both.front()];
  }

  template <class Fits>
  std::optional<std::size_t> state_of(std::size_t statement, Fits fits) const {
    return draft_.state_of[statement] ? draft_.successor[*draft_.state_of[statement]]
                                      : state_named(draft_.keys[statement], fits);
  }

  /// A table or a drawing is about these states if their items bear out at least half of it.
  void add_edges(Arrival::Evidence evidence) {
    const bool only_source = edges_.empty();
    std::map<int, std::vector<std::pair<std::size_t, const Arrival*>>> by_origin;
    for (std::size_t i = 0; i < draft_.statements.size(); ++i) {
      for (const Arrival& arrival : draft_.statements[i].arrivals) {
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
        draft_.doubts.push_back({ListingDoubt::Kind::unread_edge, "the table or drawing", first.place});
      }
      if (foreign) continue;
      for (const auto& [statement, arrival] : edges) add_edge(statement, *arrival, only_source);
      if (origin > 0) draft_.lines.insert(origin);
      if (evidence != Arrival::Evidence::parsed) continue;
      draft_.doubts.push_back({ListingDoubt::Kind::from_parsing_table, "", first.place});
      return;
    }
  }

  void add_edge(std::size_t statement, const Arrival& arrival, bool only_source) {
    const auto leaves = [&](std::size_t state) { return leaves_on(state, arrival.symbol); };
    const auto entered = [&](std::size_t state) { return is_entered_on(state, arrival.symbol); };
    auto from =
        arrival.from.empty() ? state_of(arrival.from_statement, leaves) : state_named(key_for(arrival.from), leaves);
    auto to = state_of(statement, entered);
    const std::string& from_name = arrival.from.empty() ? draft_.statements[arrival.from_statement].name : arrival.from;
    if ((!to && draft_.statements[statement].name.empty()) || (!from && from_name.empty())) return;
    if (arrival.evidence == Arrival::Evidence::stated) draft_.lines.insert(arrival.place.position);
    if (arrival.symbol == draft_.grammar.end() && !settle_end(to, draft_.statements[statement])) return;

    const bool said = from && edges_.contains({*from, arrival.symbol});
    if (arrival.evidence == Arrival::Evidence::loose &&
        (said || !from || !to || !(entered(*to) || is_miscopied(*to)))) {
      if (said || !from) return;
      draft_.doubts.push_back(
          {ListingDoubt::Kind::unread_edge, arrival.passage->text, arrival.place, {key_for(from_name)}});
      return;
    }
    if (arrival.evidence == Arrival::Evidence::tabled && !only_source && (said || !from || !leaves(*from))) return;
    draft_.lines.insert(arrival.place.position);
    if (!from) from = draft_.add_state(from_name, arrival.place);
    if (!to) to = state_named(draft_.keys[statement], entered);
    if (!to) to = draft_.add_state(draft_.statements[statement].name, arrival.place);
    if (edges_[{*from, arrival.symbol}].insert(*to).second) {
      draft_.states[*from].edges.push_back({arrival.symbol, *to, arrival.place});
    }
  }

  /// A transition on the end marker into "accept" is the last state's where the exercise shifts the marker, and
  /// otherwise just a way to say that the parser accepts. Returns whether it stays.
  bool settle_end(std::optional<std::size_t>& to, const Statement& statement) {
    if (!draft_.grammar.shifts_end())
      return to && !draft_.states[*to].items.empty() && !is_past_end(draft_.states[*to]);
    if (to || std::ranges::any_of(statement.name, is_digit)) return true;
    ListedItem item{{.text = statement.name, .lookaheads = draft_.grammar.terminal_set()}, statement.place};
    item.core = Item{start_rule, static_cast<std::uint32_t>(draft_.grammar.accepting_dot())};
    if (draft_.options.lookaheads) item.lookaheads.insert(draft_.grammar.end());
    to = draft_.add_state(statement.name, statement.place);
    draft_.states[*to].items.push_back(std::move(item));
    return true;
  }

  static bool is_past_end(const ListedState& state) { return state.items.size() == 1 && state.items[0].past_end; }

  void drop_superseded() {
    std::vector<std::size_t> position(draft_.states.size());
    std::vector<ListedState> kept;
    for (std::size_t state = 0; state < draft_.states.size(); ++state) {
      if (draft_.successor[state] != state || is_past_end(draft_.states[state])) continue;
      position[state] = kept.size();
      kept.push_back(std::move(draft_.states[state]));
    }
    for (ListedState& state : kept) {
      for (ListedEdge& edge : state.edges) edge.target = position[edge.target];
    }
    draft_.states = std::move(kept);
  }

  DraftListing& draft_;
  std::map<std::pair<std::size_t, std::optional<Symbol>>, std::set<std::size_t>> edges_;
};

}  // namespace

void connect_states(DraftListing& draft) {
  StateConnector(draft).connect();
}

}  // namespace parsemark
