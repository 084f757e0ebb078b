#include "tasks/trace/shorthand.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace parsemark::trace {
namespace {

/// The moves that one row stands for.
enum class Merger { matches, expansion_then_match, match_then_other };

Merger merger_of(const Move& move) {
  if (!move.kinds.has(MoveKind::match)) return Merger::expansion_then_match;
  return move.kinds.size() == 1 ? Merger::matches : Merger::match_then_other;
}

/// How two rows could have been merged.
std::optional<Merger> merger_of(const Move& first, const Move& second) {
  if (first.shorthand || first.steps == 0 || second.steps == 0) return std::nullopt;
  const bool matches = second.kinds.has(MoveKind::match);
  if (first.kinds.has(MoveKind::match)) return matches ? Merger::matches : Merger::match_then_other;
  return first.rule && matches ? std::optional(Merger::expansion_then_match) : std::nullopt;
}

/// What the actions say of the move that leads to a row.
struct Said {
  bool rule = false;
  bool match = false;
  std::size_t tokens = 0;

  Said(const ActionColumns& actions, const Judgement& judgement, std::size_t row) {
    for (const ActionUse& use : judgement.actions) {
      const WrittenMove& cell = actions.cell(use.just_made ? row : row - 1, use.column);
      rule |= cell.names_rule() || cell.body || cell.kinds.has(MoveKind::expand) || !cell.number.empty();
      match |= cell.kinds.has(MoveKind::match);
      tokens = std::max(tokens, cell.tokens.size());
    }
  }
};

/// Whether the moves that a cell names, each at most once, lead from the row above to the step's own.
bool names_each_move(WrittenMove cell, const Step& step, Machine& machine) {
  Configuration at = step.from;
  std::size_t tokens = std::max<std::size_t>(cell.tokens.size(), 1);
  const auto is_named = [&](const Move& move) {
    if (move.own || move.shorthand || move.steps == 0) return false;
    return move.rule ? std::ranges::count(cell.rules, *move.rule) > 0 : tokens > 0 && cell.kinds.meets(move.kinds);
  };
  for (std::size_t count = 0; count <= step.skipped; ++count) {
    const std::vector<Move> moves = machine.moves(at);
    const auto move = std::ranges::find_if(moves, is_named);
    if (move == moves.end()) return false;
    if (move->rule) cell.rules.erase(std::ranges::find(cell.rules, *move->rule));
    tokens -= move->rule ? 0 : 1;
    at = move->to;
  }
  return machine.key(at) == machine.key(step.at);
}

}  // namespace

void excuse_named_moves(const ActionColumns& actions, Machine& machine, Judgement& judgement) {
  for (std::size_t row = 1; row < judgement.steps.size(); ++row) {
    Step& step = judgement.steps[row];
    const auto names_them = [&](const ActionUse& use) {
      return names_each_move(actions.cell(use.just_made ? row : row - 1, use.column), step, machine);
    };
    if (step.fit != Step::Fit::skips || std::ranges::none_of(judgement.actions, names_them)) continue;
    step.fit = Step::Fit::follows;
    step.move.steps = std::exchange(step.skipped, 0) + 1;
  }
}

bool splits_gotos(const Judgement& judgement) {
  std::size_t split = 0;
  std::size_t whole = 0;
  for (const Step& step : judgement.steps) {
    if (step.fit == Step::Fit::follows && step.move.rule && step.move.to.phase < Phase::closing)
      ++(step.move.shorthand ? split : whole);
  }
  return split > 1 || whole == 0;
}

void charge_stray_shorthand(const ActionColumns& actions, Machine& machine, Judgement& judgement) {
  constexpr int uses_to_an_exception = 3;
  if (actions.guide.family != ParserFamily::predictive) return;
  std::vector<Step>& steps = judgement.steps;
  const auto follows = [&](std::size_t row) { return steps[row].fit == Step::Fit::follows; };
  std::map<Merger, int> habit;
  bool names_rules = false;
  for (std::size_t row = 1; row < steps.size(); ++row) {
    if (!follows(row)) continue;
    if (steps[row].move.shorthand) ++habit[merger_of(steps[row].move)];
    const auto passed_up = follows(row - 1) ? merger_of(steps[row - 1].move, steps[row].move) : std::nullopt;
    if (passed_up) habit[*passed_up] -= uses_to_an_exception;
    names_rules |= Said(actions, judgement, row).rule;
  }
  for (std::size_t row = 1; row < steps.size(); ++row) {
    Step& step = steps[row];
    if (!follows(row) || !step.move.shorthand || step.move.steps < 2) continue;
    const Said said(actions, judgement, row);
    const bool spelled_out = step.move.rule ? said.rule && said.match : said.tokens > 1;
    const bool says_less = step.move.rule ? names_rules && !said.rule : said.tokens == 1;
    if (spelled_out || (habit[merger_of(step.move)] >= 0 && !says_less)) continue;
    const std::vector<Move> moves = machine.moves(step.from);
    const auto first = std::ranges::find(moves, step.move.rule, &Move::rule);
    step.skipped = step.move.steps - 1;
    step.move = first == moves.end() || first->shorthand ? moves.front() : *first;
  }
}

}  // namespace parsemark::trace
