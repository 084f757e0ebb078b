#include "tasks/lr_trace/naming.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "grading/matching/hungarian.hpp"
#include "parsing/shift_reduce.hpp"

namespace parsemark::lr_trace_task {
namespace {

using trace::Fault;
using trace::Phase;
using trace::Step;

/// A name where it is first written: an entry that is only copied from the row above is no new use.
struct NameUse {
  Fault fault;  ///< What to report if it is wrong.
  std::string_view name;
  LrMachine::Top top;
  StackId stack;  ///< That has it on top.
};

using NamedState = std::pair<StateId, std::string_view>;
using Votes = std::map<NamedState, Cost>;

/// The heaviest set of pairs that share no state and no name.
Naming heaviest_naming(const Votes& votes) {
  constexpr std::size_t most_contested = 200;
  std::map<StateId, std::size_t> names_of;
  std::map<std::string_view, std::size_t> states_of;
  for (const auto& [pair, weight] : votes) {
    ++names_of[pair.first];
    ++states_of[pair.second];
  }
  Naming naming;
  std::map<StateId, std::size_t> rows;
  std::map<std::string_view, std::size_t> columns;
  std::vector<std::pair<NamedState, Cost>> contested;
  for (const auto& [pair, weight] : votes) {
    if (names_of[pair.first] == 1 && states_of[pair.second] == 1) {
      naming[pair.first] = pair.second;
    } else {
      contested.emplace_back(pair, weight);
    }
  }
  // Only an answer that is no trace at all has more, and then its lightest pairs are not missed.
  std::ranges::stable_sort(contested, std::greater(), [](const auto& entry) { return entry.second; });
  contested.resize(std::min(contested.size(), most_contested));
  if (contested.empty()) return naming;
  for (const auto& [pair, weight] : contested) {
    rows.try_emplace(pair.first, rows.size());
    columns.try_emplace(pair.second, columns.size());
  }
  CostMatrix costs(std::max(rows.size(), columns.size()));
  for (const auto& [pair, weight] : contested) costs[rows[pair.first]][columns[pair.second]] = -weight;
  std::vector<std::uint32_t> guess(costs.size());
  std::iota(guess.begin(), guess.end(), 0);
  Hungarian assignment(costs, guess);
  std::int64_t steps_left = INT64_MAX;
  assignment.solve(costs, steps_left);
  for (const auto& [pair, weight] : contested) {
    if (assignment.columns()[rows[pair.first]] == columns[pair.second]) naming[pair.first] = pair.second;
  }
  return naming;
}

class NameChecker {
 public:
  NameChecker(LrMachine& machine, trace::Judgement& judgement)
      : machine_(machine), trace_(machine.written()), judgement_(judgement), blamed_(trace_.rows.size()) {
    for (const Fault& fault : judgement.faults)
      blamed_[fault.row] = blamed_[fault.row] || fault.kind == Fault::Kind::wrong_action;
  }

  void check() {
    for (std::size_t row = 0; row < trace_.rows.size(); ++row) add_stack(row);
    for (const trace::NameClaim& claim : judgement_.claims) {
      add_use({.kind = Fault::Kind::wrong_name,
               .row = claim.row,
               .from = claim.from,
               .move = claim.move,
               .column = claim.column},
              claim.name, claim.move.to.stack);
    }
    std::ranges::stable_sort(uses_, {}, [](const NameUse& use) { return std::pair(use.fault.row, use.fault.part); });
    choose_naming();
    add_faults();
  }

 private:
  void add_use(const Fault& fault, std::string_view name, StackId stack) {
    if (const LrMachine::Top top = machine_.top(stack); top.state) uses_.push_back({fault, name, top, stack});
  }

  void add_stack(std::size_t row) {
    const Step& step = judgement_.steps[row];
    const auto& names = trace_.rows[row].parts[Part::states].names;
    StackId stack = machine_.stacks.pop(step.at.stack, step.at.phase == Phase::midway ? 1 : 0);
    const bool in_step = names.size() + (machine_.omits_start() ? 1 : 0) == machine_.stacks.depth(stack) + 1;
    if (step.is_faulty() || step.lags_since || !in_step || step.at.phase > Phase::midway) return;
    Move shown = step.move;
    shown.to = step.at;
    for (std::size_t i = names.size(); i-- > 0; stack = machine_.stacks.pop(stack)) {
      const bool pushed = i + 1 == names.size() && step.at.phase == Phase::running;
      // After a slip of the pen the next row copies the one before it.
      const auto copied_from = [&](std::size_t back) {
        const auto& above = trace_.rows[row - std::min(row, back)].parts[Part::states].names;
        return row >= back && i < above.size() && above[i] == names[i];
      };
      if (pushed || !(copied_from(1) || copied_from(2))) {
        add_use({Fault::Kind::wrong_name, row, Part::states, step.from, shown}, trace_.names[names[i]], stack);
      }
    }
  }

  bool mostly_fits(const Naming& naming) const {
    std::size_t fitting = 0;
    std::size_t named = 0;
    for (const NameUse& use : uses_) {
      const auto found = naming.find(*use.top.state);
      named += found != naming.end() ? 1 : 0;
      fitting += found != naming.end() && found->second == use.name ? 1 : 0;
    }
    return fitting * 3 >= named * 2;
  }

  void choose_naming() {
    Naming held = machine_.own != nullptr ? table_naming(machine_.parser, *machine_.own) : Naming();
    if (!mostly_fits(held)) held.clear();
    std::set<std::string_view> taken;
    for (const auto& entry : held) taken.insert(entry.second);
    // Among equally many uses, a name wins by being parsemark's, and then by coming first.
    const auto count = static_cast<Cost>(uses_.size());
    const Cost vote = 4 * (count + 1) * 256;
    Votes votes;
    Cost order = 0;
    std::size_t printed = 0;
    for (const NameUse& use : uses_) {
      const StateId state = *use.top.state;
      const bool as_printed = machine_.parser.subject.state_name(state) == use.name;
      printed += as_printed ? 1 : 0;
      if (held.contains(state) || taken.contains(use.name)) continue;
      votes.try_emplace({state, use.name}, count - order++ + (as_printed ? 2 * count : 0)).first->second += vote;
    }
    Naming& naming = judgement_.naming;
    naming = heaviest_naming(votes);
    naming.insert(held.begin(), held.end());
    // States that the student never names are spelled as parsemark would, if the others are.
    if (uses_.empty() || printed * 4 <= uses_.size() * 3) return;
    for (const auto& entry : naming) taken.insert(entry.second);
    for (const Step& step : judgement_.steps) {
      const auto state = machine_.top(step.move.to.stack).state;
      const std::string name = state ? machine_.parser.subject.state_name(*state) : "";
      if (state && !taken.contains(name)) naming.try_emplace(*state, name);
    }
  }

  /// The wrong name under a use on the stack, if the use is where that name's own state would lead.
  std::optional<NamedState> misleading_name(const NameUse& use) {
    const auto& names = trace_.rows[use.fault.row].parts[Part::states].names;
    const std::size_t under = machine_.stacks.depth(use.stack) - (machine_.omits_start() ? 2 : 1);
    if (under >= names.size()) return std::nullopt;
    const std::string& name = trace_.names[names[under]];
    const Naming& naming = judgement_.naming;
    const auto named = std::ranges::find(naming, name, &Naming::value_type::second);
    if (named == naming.end()) return std::nullopt;
    const auto next = machine_.parser.automaton.states[named->first].successor(machine_.stacks.top(use.stack));
    if (!next || !naming.contains(*next) || naming.at(*next) != use.name) return std::nullopt;
    return NamedState(*machine_.top(machine_.stacks.pop(use.stack)).state, name);
  }

  void add_faults() {
    std::map<NamedState, std::size_t> first_row;
    std::optional<std::tuple<std::size_t, Part, Fault::Kind>> last;
    for (const NameUse& use : uses_) {
      const auto right = judgement_.naming.find(*use.top.state);
      if (right != judgement_.naming.end() && right->second == use.name) continue;
      Fault fault = use.fault;
      const auto [first, is_first] = first_row.try_emplace({*use.top.state, use.name}, fault.row);
      if (const auto under = is_first ? misleading_name(use) : std::nullopt; under && first_row.contains(*under))
        first->second = first_row[*under];
      const bool after_wrong_action = fault.part == Part::states && fault.row > 0 && blamed_[fault.row - 1];
      if (use.top.own && machine_.own->names[*use.top.own] == use.name) {
        fault.kind = Fault::Kind::follows_table;
      } else if (after_wrong_action || first->second < fault.row) {
        if (is_first && after_wrong_action) first->second = fault.row - 1;
        fault.kind = Fault::Kind::follows_slip;
        fault.origin = first->second;
      }
      const auto cell = std::tuple(fault.row, fault.part, fault.kind);
      if (std::exchange(last, cell) != cell) judgement_.faults.push_back(fault);
    }
  }

  LrMachine& machine_;
  const trace::WrittenTrace& trace_;
  trace::Judgement& judgement_;
  std::vector<bool> blamed_;  ///< By row: its action is wrong.
  std::vector<NameUse> uses_;
};

}  // namespace

void name_states(LrMachine& machine, trace::Judgement& judgement) {
  NameChecker(machine, judgement).check();
}

Naming table_naming(const Parser& parser, const OwnLrTable& own) {
  // A state is expanded once, which keeps this linear; a second partner is enough to cast doubt on it.
  std::vector<std::pair<StateId, StateId>> pairs{{start_state, own.table.start}};
  std::map<StateId, std::set<StateId>> own_of{{start_state, {own.table.start}}};
  std::map<StateId, std::set<StateId>> right_of{{own.table.start, {start_state}}};
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    for (const auto [symbol, target] : parser.automaton.states[pairs[i].first].transitions) {
      const auto own_target = go_to(own.table, pairs[i].second, symbol);
      if (!own_target) continue;
      if (own_of[target].empty()) pairs.emplace_back(target, *own_target);
      own_of[target].insert(*own_target);
      right_of[*own_target].insert(target);
    }
  }
  Naming naming;
  for (const auto& [state, own_state] : pairs) {
    const bool same_columns = std::ranges::equal(parser.table.rows[state], own.table.rows[own_state], {},
                                                 &TableCell::symbol, &TableCell::symbol);
    const bool same_reductions =
        same_columns && std::ranges::all_of(parser.table.rows[state], [&, row = own_state](const TableCell& cell) {
          return cell.actions.back().has_target() || cell.actions.back() == own.table.at(row, cell.symbol).back();
        });
    if (own_of[state].size() == 1 && right_of[own_state].size() == 1 && same_reductions)
      naming[state] = own.names[own_state];
  }
  return naming;
}

Naming printed_naming(const Parser& parser) {
  Naming naming;
  for (const StateId state : parser.automaton.states.ids()) naming[state] = parser.subject.state_name(state);
  return naming;
}

}  // namespace parsemark::lr_trace_task
