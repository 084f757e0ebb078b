#include "tasks/item_set/judge.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "tasks/item_set/explanation.hpp"
#include "tasks/item_set/phrases.hpp"

namespace parsemark::item_sets {
namespace {

std::optional<Cause> lookaheads_of_another_method(const Subject& subject, std::span<const ListedState> states) {
  bool none = true;
  bool follow = true;
  std::size_t count = 0;
  for (const ListedState& state : states) {
    for (const ListedItem& item : state.items) {
      if (!item.core || item.core->rule == start_rule) continue;
      ++count;
      none &= item.lookaheads.empty();
      follow &= item.lookaheads == subject.sets().follow[subject.grammar().rule(item.core->rule).head];
    }
  }
  if (count < 2 || (!none && !follow)) return std::nullopt;
  return Cause{CauseCode::wrong_method,
               {none ? phrases::no_lookaheads() : phrases::follow_as_lookaheads()},
               {phrases::hint_lookaheads()}};
}

/// What the items with the dot before one nonterminal hand to its rules, and which of them are faulty.
struct Prediction {
  std::optional<SymbolSet> lookaheads;
  std::vector<std::size_t> faults;
};

std::map<Symbol, Prediction> predictions(const Subject& subject, const OwnItems& own, const JudgedSet& judged,
                                         bool lookaheads) {
  const Grammar& grammar = subject.grammar();
  std::map<Symbol, Prediction> by_head;
  for (const auto& [core, own_lookaheads] : own) {
    const auto next = next_symbol(grammar, core);
    if (!next || grammar.is_terminal(*next)) continue;
    std::optional<SymbolSet>& passed = by_head[*next].lookaheads;
    if (!passed) passed = grammar.terminal_set();
    if (lookaheads && subject.sets().add_first(after_dot(grammar, core).subspan(1), *passed)) {
      passed->unite(own_lookaheads);
    }
  }
  constexpr std::size_t most_links = 8;
  for (const auto& [core, fault] : judged.fault_of) {
    const auto next = next_symbol(grammar, core);
    if (next && by_head[*next].faults.size() < most_links) by_head[*next].faults.push_back(fault);
  }
  return by_head;
}

}  // namespace

std::optional<SymbolSet> value_in(const OwnItems& items, Item core) {
  const auto found = items.find(core);
  return found == items.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Lr1Item> as_list(const OwnItems& items) {
  std::vector<Lr1Item> list;
  for (const auto& [core, lookaheads] : items) list.push_back({core, lookaheads});
  return list;
}

SetJudge::SetJudge(const Subject& subject, const Marking& marking, SetRules rules, std::span<const ListedState> states,
                   Blame& blame)
    : subject_(subject), grammar_(subject.grammar()), marking_(marking), rules_(rules), blame_(blame) {
  if (rules.lookaheads) wrong_method_ = lookaheads_of_another_method(subject, states);
}

OwnItems SetJudge::closed(std::vector<Lr1Item> kernel, const FirstFollow& sets) const {
  OwnItems items;
  for (Lr1Item& item : closure(grammar_, sets, std::move(kernel))) {
    if (!rules_.lookaheads) item.lookaheads.clear();
    items.emplace(item.core, std::move(item.lookaheads));
  }
  return items;
}

OwnItems SetJudge::own_items(const ListedState& state) const {
  OwnItems own;
  for (const ListedItem& item : state.items) {
    if (item.core) own.emplace(*item.core, rules_.lookaheads ? item.lookaheads : grammar_.terminal_set());
  }
  if (rules_.kernels_only) own.merge(closed(as_list(own), subject_.sets()));
  return own;
}

JudgedSet SetJudge::judge(const ListedState& state, const OwnItems& own, const TrueSet& truth,
                          const SetPlace& place) const {
  SetDifference difference = compare_sets(grammar_, state.items, truth, rules_);
  JudgedSet judged{.right = std::move(difference.right)};
  if (difference.wrong.empty()) return judged;
  const std::string name = words(place.row ? phrases::in_state(*place.row) : phrases::the_set());
  for (const ItemDifference& one : difference.wrong) {
    const ListedItem* written = one.written ? &state.items[*one.written] : nullptr;
    Explanation explanation = explain_item(subject_, truth, rules_, written, one.expected, name);
    Finding finding{.row = place.row, .verdict = Verdict::missing, .expected = "", .place = state.place};
    finding.reason = std::move(explanation.reason);
    finding.hint = explanation.cause.hint;
    finding.weight = marking_.rubric.weights.item;
    if (place.row) finding.spot = Spot{place.first_row - 1};
    ItemFault fault{};
    if (written != nullptr) {
      finding.wrote = spell_written(grammar_, *written);
      finding.verdict = !written->legible ? Verdict::unreadable : one.expected ? Verdict::wrong : Verdict::extra;
      finding.place = written->place;
      finding.spot = Spot{place.first_row + *one.written};
      if (!place.row) finding.row = finding.wrote;
      fault.written = written->core;
    }
    if (one.expected) {
      finding.expected = spell(grammar_, truth.items[*one.expected]);
      finding.solution_spot = Spot{place.first_solution_row + *one.expected};
      fault.expected = truth.items[*one.expected].core;
    }
    fault.id =
        blame_.add(std::move(finding), fault.in_lookaheads() && wrong_method_ ? *wrong_method_ : explanation.cause);
    if (fault.written) judged.fault_of.emplace(*fault.written, fault.id);
    if (fault.expected) judged.fault_of.emplace(*fault.expected, fault.id);
    judged.faults.push_back(fault);
  }
  trace_closure(own, truth, judged);
  return judged;
}

/// An added item follows through where it is just what the student's own items with the dot before its head call for,
/// or what their own FIRST sets make of their kernel.
void SetJudge::trace_closure(const OwnItems& own, const TrueSet& truth, const JudgedSet& judged) const {
  std::set<Item> given;
  for (std::size_t i = 0; i < truth.kernel_size; ++i) given.insert(truth.items[i].core);
  const auto in_kernel = [&](Item core) { return core.dot > 0 || core.rule == start_rule || given.contains(core); };
  std::vector<Lr1Item> kernel = as_list(own);
  std::erase_if(kernel, [&](const Lr1Item& item) { return !in_kernel(item.core); });
  const OwnItems from_kernel = closed(kernel, subject_.sets());
  const std::optional<OwnSets>& own_sets = marking_.work.sets;
  const OwnItems from_own_sets = own_sets && rules_.lookaheads ? closed(kernel, own_sets->sets) : OwnItems();
  std::map<Symbol, Prediction> predicted = predictions(subject_, own, judged, rules_.lookaheads);

  for (const ItemFault& fault : judged.faults) {
    const std::optional<Item> core = fault.expected ? fault.expected : fault.written;
    const bool slip = fault.written && fault.expected && !fault.in_lookaheads();
    if (!core || slip || in_kernel(*core)) continue;
    const std::optional<SymbolSet> value = value_in(own, *core);
    if (rules_.lookaheads && value && value->empty()) continue;
    const Prediction& prediction = predicted[grammar_.rule(core->rule).head];
    const bool by_kernel = value == value_in(from_kernel, *core);
    if (value && !by_kernel && value == value_in(from_own_sets, *core)) {
      blame_.follows_task(
          fault.id,
          {CauseCode::first_set, {phrases::own_first(own_sets->task)}, {phrases::hint_earlier(own_sets->task)}});
      continue;
    }
    if (!by_kernel && value != prediction.lookaheads) continue;
    // A closure that stops early is one mistake, but all that it lacks is lacking.
    for (const std::size_t earlier : prediction.faults) {
      value || by_kernel ? blame_.follows(fault.id, earlier) : blame_.shares(fault.id, earlier);
    }
  }
}

}  // namespace parsemark::item_sets
