// The transitions out of the states that were matched.
#include <algorithm>

#include "notation/spelling.hpp"
#include "notation/state_name.hpp"
#include "tasks/lr_items/comparison.hpp"
#include "tasks/lr_items/phrases.hpp"

namespace parsemark::lr_items_task {
namespace {

/// A transition with the state that it is listed under, which may be a copy of the one being checked.
struct WrittenEdge {
  std::size_t state;
  std::size_t position;
};

class TransitionCheck {
 public:
  explicit TransitionCheck(Comparison& comparison)
      : comparison_(comparison),
        reference_(comparison.reference),
        collection_(comparison.collection),
        grammar_(reference_.grammar) {
    std::vector<std::size_t> arrivals(collection_.states.size());
    for (const OwnState& state : collection_.states) {
      for (const ListedEdge& edge : state.edges) is_tree_ &= ++arrivals[edge.target] == 1;
    }
    is_tree_ &= std::ranges::count(arrivals, 0) == 1;
  }

  void check(StateId id, std::size_t own) {
    id_ = id;
    own_ = own;
    std::map<std::optional<Symbol>, std::vector<WrittenEdge>> written;
    const OwnState& state = collection_.states[own];
    for (std::size_t i = 0; i < state.edges.size(); ++i) written[state.edges[i].symbol].push_back({own, i});
    const State& truth = reference_.automaton.states[id];
    for (const std::size_t copy : state.copies) {
      for (std::size_t i = 0; i < collection_.states[copy].edges.size(); ++i) {
        const std::optional<Symbol> symbol = collection_.states[copy].edges[i].symbol;
        if (symbol && truth.successor(*symbol)) written.try_emplace(symbol, 1, WrittenEdge{copy, i});
      }
    }

    for (std::size_t i = 0; i < truth.transitions.size(); ++i) {
      std::vector<WrittenEdge>& edges = written[truth.transitions[i].symbol];
      const auto arrives = [&](WrittenEdge edge) {
        return collection_.meaning(at(edge).target) == truth.transitions[i].target;
      };
      const auto right = std::ranges::find_if(edges, arrives);
      Figure::Mark mark = edges.empty() ? Figure::Mark::missing : Figure::Mark::wrong;
      if (right != edges.end()) {
        mark = Figure::Mark::none;
        comparison_.right += comparison_.weights.transition;
        edges.erase(right);
      } else if (edges.empty()) {
        add_missing(i);
      } else {
        add_wrong(i, edges.front());
        edges.erase(edges.begin());
      }
      comparison_.edge_marks[id].push_back(mark);
    }
    for (const auto& entry : written) {
      for (const WrittenEdge edge : entry.second) add_extra(edge);
    }
  }

 private:
  const ListedEdge& at(WrittenEdge edge) const { return collection_.states[edge.state].edges[edge.position]; }
  const OwnState& state() const { return collection_.states[own_]; }
  const Transition& transition(std::size_t position) const {
    return reference_.automaton.states[id_].transitions[position];
  }

  Finding expecting(std::size_t position) const {
    const Symbol symbol = transition(position).symbol;
    const StateId target = transition(position).target;
    const Reference::TrueState& truth = reference_.states[id_];
    const auto source = std::ranges::find_if(
        truth.set.items, [&](const Lr1Item& item) { return next_symbol(grammar_, item.core) == symbol; });
    const auto own = collection_.own_of[target];
    return {.row = state().name,
            .column = grammar_.name(symbol),
            .verdict = Verdict::missing,
            .expected =
                own ? collection_.states[*own].name : words(phrases::state_with_kernel(reference_.kernel_text(target))),
            .reason = {phrases::dot_before(spell(grammar_, *source), spell(grammar_, symbol))},
            .hint = {phrases::hint_transitions()},
            .place = state().place,
            .spot = Spot{state().first_row - 1},
            .solution_spot = Spot{truth.first_row + truth.rows_shown + position},
            .weight = comparison_.weights.transition};
  }

  void show_written(Finding& finding, WrittenEdge edge) const {
    const OwnState& from = collection_.states[edge.state];
    finding.row = from.name;
    finding.wrote = collection_.states[at(edge).target].name;
    finding.place = at(edge).place;
    finding.spot = Spot{from.first_row + from.items.size() + edge.position};
  }

  /// A transition into a state that is missing is part of that mistake.
  void share_with_target(std::size_t fault, std::size_t position) {
    if (const auto missing = comparison_.missing_fault[transition(position).target])
      comparison_.blame.shares(fault, *missing);
  }

  void add_missing(std::size_t position) {
    const Symbol symbol = transition(position).symbol;
    Message message = is_tree_ ? phrases::only_first_transitions() : phrases::transitions_missing(state().name);
    if (!collection_.has_edges) message = phrases::no_transitions();
    const std::size_t fault =
        comparison_.blame.add(expecting(position), {CauseCode::slip, {message}, {phrases::hint_transitions()}});
    comparison_.gaps.loose_ends.insert(state_key(state().name));
    if (const auto target = collection_.own_of[transition(position).target]) {
      comparison_.gaps.loose_ends.insert(state_key(collection_.states[*target].name));
    }
    if (!collection_.has_edges) return;
    if (collection_.own_goto(own_, symbol).empty() && comparison_.follows_from_items(fault, own_, symbol)) return;
    share_with_target(fault, position);
  }

  /// The symbol whose target this one has, and which has this one's.
  std::optional<Symbol> swapped_with(std::size_t position, std::size_t target) const {
    for (const ListedEdge& edge : state().edges) {
      if (!edge.symbol || collection_.meaning(edge.target) != transition(position).target) continue;
      const auto other = reference_.automaton.states[id_].successor(*edge.symbol);
      if (other && other == collection_.meaning(target)) return edge.symbol;
    }
    return std::nullopt;
  }

  void add_wrong(std::size_t position, WrittenEdge edge) {
    const Symbol symbol = transition(position).symbol;
    Finding finding = expecting(position);
    show_written(finding, edge);
    finding.verdict = Verdict::wrong;
    finding.hint = {phrases::hint_target()};
    Cause cause{CauseCode::slip, {phrases::transition_wrong(state().name, spell(grammar_, symbol))}, finding.hint};
    if (const auto other = swapped_with(position, at(edge).target)) {
      cause.code = CauseCode::swapped_entries;
      cause.message = {phrases::targets_swapped(state().name, spell(grammar_, std::min(symbol, *other)),
                                                spell(grammar_, std::max(symbol, *other)))};
    }
    const std::size_t fault = comparison_.blame.add(std::move(finding), std::move(cause));
    if (is_own_goto(edge) && comparison_.follows_from_items(fault, own_, symbol)) return;
    if (const auto extra = comparison_.extra_fault[at(edge).target]) comparison_.blame.shares(fault, *extra);
    share_with_target(fault, position);
  }

  bool is_own_goto(WrittenEdge edge) const {
    const item_sets::OwnItems kernel = collection_.own_goto(own_, *at(edge).symbol);
    return !kernel.empty() && kernel == collection_.states[at(edge).target].kernel;
  }

  void add_extra(WrittenEdge edge) {
    const std::optional<Symbol> symbol = at(edge).symbol;
    Finding finding{
        .column = "ε", .verdict = Verdict::extra, .expected = "", .reason = {phrases::epsilon_is_no_symbol()}};
    Cause cause = epsilon_cause();
    const bool second = symbol && reference_.automaton.states[id_].successor(*symbol);
    if (symbol) {
      finding.column = grammar_.name(*symbol);
      finding.reason = {second ? phrases::one_target() : phrases::no_dot_before(spell(grammar_, *symbol))};
      cause = {CauseCode::slip,
               {phrases::transition_wrong(state().name, spell(grammar_, *symbol))},
               {phrases::hint_target()}};
    }
    show_written(finding, edge);
    finding.hint = cause.hint;
    finding.weight = comparison_.weights.transition;
    const std::size_t fault = comparison_.blame.add(std::move(finding), std::move(cause));
    const auto extra = comparison_.extra_fault[at(edge).target];
    if (!symbol && extra) comparison_.blame.follows(*extra, fault);
    if (!symbol || (!second && is_own_goto(edge) && comparison_.follows_from_items(fault, own_, *symbol))) return;
    if (extra) comparison_.blame.shares(fault, *extra);
  }

  Comparison& comparison_;
  const Reference& reference_;
  const Collection& collection_;
  const Grammar& grammar_;
  bool is_tree_ = true;  ///< Each state but the first has one transition into it.
  StateId id_{};
  std::size_t own_ = 0;
};

}  // namespace

void compare_transitions(Comparison& comparison) {
  TransitionCheck check(comparison);
  for (const StateId id : comparison.reference.states.ids()) {
    if (const auto own = comparison.collection.listed_as(id)) check.check(id, *own);
  }
}

}  // namespace parsemark::lr_items_task
