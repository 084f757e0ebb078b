// Reduces that are right under another numbering of the rules.
#include <algorithm>
#include <map>
#include <set>

#include "notation/spelling.hpp"
#include "tasks/lr_table/phrases.hpp"
#include "tasks/lr_table/readings.hpp"

namespace parsemark::lr_table {
namespace {

std::optional<int> rule_number_in(const StudentCell& cell) {
  const std::vector<WrittenAction>& actions = cell.written.actions;
  return actions.size() == 1 && actions[0].kind != WrittenAction::Kind::backtrack ? actions[0].number : std::nullopt;
}

/// Whether the wrong reduces are many enough, and of enough rules, for the numbering to be at fault.
bool numbers_look_wrong(const Comparer& comparer, const Comparison& plain) {
  std::set<int> numbers;
  for (const StudentRow& row : comparer.student.rows) {
    for (const auto& [column, cell] : row.cells) {
      if (const auto number = rule_number_in(cell)) numbers.insert(*number);
    }
  }
  const auto misplaces = [](const Difference& cell) { return !cell.surplus().empty(); };
  return numbers.size() >= 2 && std::ranges::count_if(plain.differences, misplaces) >= 2;
}

/// Matches the states as if all reduces were alike, and gives each number the rule that it then mostly stands for.
std::map<int, RuleId> likely_numbering(const Comparer& comparer, const LrTable& reference) {
  const auto blurred = [](LrTable table) {
    for (TableRow& row : table.rows) {
      for (TableCell& cell : row) {
        for (Action& action : cell.actions) action.value = action.reduces() ? 1 : action.value;
      }
    }
    return table;
  };
  const LrTable blurred_reference = blurred(reference);
  const Comparison match = comparer.compare(blurred(comparer.student.actions), blurred_reference);
  std::map<int, std::map<RuleId, int>> votes;
  for (const StateId row : comparer.student.rows.ids()) {
    for (const auto& [column, cell] : comparer.student.rows[row].cells) {
      const auto number = rule_number_in(cell);
      if (!number || !match.state_of[row]) continue;
      const Actions& right = reference.at(*match.state_of[row], column);
      if (right.size() == 1 && right[0].reduces()) ++votes[*number][right[0].rule()];
    }
  }
  std::map<int, RuleId> rules;
  std::set<RuleId> taken;
  for (const auto& [number, tally] : votes) {
    rules[number] = std::ranges::max_element(tally, {}, [](const auto& entry) { return entry.second; })->first;
    if (!taken.insert(rules[number]).second) return {};
  }
  return rules;
}

std::optional<Reading> read_with(const Comparer& comparer, const Comparison& plain, const RuleByNumber& rule_numbered,
                                 Message message) {
  const Comparison as_meant =
      comparer.compare(resolve_actions(comparer.question, comparer.student, rule_numbered), *plain.reference);
  if (as_meant.wrong_cells() * 2 >= plain.wrong_cells()) return std::nullopt;
  Reading reading{comparer.compare(comparer.student.actions, *plain.reference, as_meant.match)};
  reading.known.push_back({{CauseCode::rule_numbering, {std::move(message)}, {hint_rule_numbers()}},
                           explained_by(reading.comparison, as_meant)});
  return reading;
}

}  // namespace

std::vector<Reading> renumbered_readings(const Comparer& comparer, const RuleNumbering& numbering,
                                         const Comparison& plain) {
  if (!numbers_look_wrong(comparer, plain)) return {};
  const Grammar& grammar = comparer.question.grammar();
  const auto writes = [&](std::size_t index) {
    return std::ranges::any_of(comparer.student.actions.rows, [&](const TableRow& row) {
      return std::ranges::any_of(
          row, [&](const TableCell& cell) { return cell.actions.back() == Action::reduce(id_at<RuleId>(index)); });
    });
  };
  // Numbers that are one too low never name the last rule, nor those one too high the first.
  for (const int offset : {1, -1}) {
    if (writes(offset > 0 ? grammar.rules().size() - 1 : 1)) continue;
    const Message message =
        rule_numbers_off(offset > 0 ? "low" : "high", numbering.number(RuleId{1}), spell(grammar, RuleId{1}));
    if (auto reading = read_with(
            comparer, plain, [&](int number) { return numbering.rule(number + offset); }, message))
      return {std::move(*reading)};
  }

  // Two numbers exchanged are as likely a slip as a numbering.
  constexpr std::size_t least_moved = 3;
  const auto reduces_wrongly = [](const Difference& cell) { return !cell.wrote.empty() && !cell.expected.empty(); };
  const auto wrong = static_cast<std::size_t>(std::ranges::count_if(plain.differences, reduces_wrongly));
  if (wrong < least_moved || wrong * 4 < grammar.rules().size()) return {};
  std::map<int, RuleId> moved = likely_numbering(comparer, *plain.reference);
  std::erase_if(moved, [&](const auto& entry) { return numbering.rule(entry.first) == entry.second; });
  if (moved.size() < least_moved) return {};
  const auto rule_numbered = [&](int number) {
    return moved.contains(number) ? moved.at(number) : numbering.rule(number);
  };
  auto reading = read_with(comparer, plain, rule_numbered,
                           rule_numbers_differ(moved.begin()->first, numbering.number(moved.begin()->second)));
  if (!reading) return {};
  reading->doubts.push_back({numbering_guessed(), comparer.student.place});
  return {std::move(*reading)};
}

}  // namespace parsemark::lr_table
