#include "tasks/ll1_trace/machine.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "parsing/predictive.hpp"
#include "tasks/ll1_trace/phrases.hpp"

namespace parsemark::ll1_trace_task {

using trace::Phase;

PredictiveMachine::PredictiveMachine(const Subject& subject, const Ll1Table& table, const Input& input,
                                     const trace::WrittenTrace& trace, const OwnLl1Table* own)
    : StackMachine(subject.grammar(), input, trace), subject_(subject), table_(table), own_(own) {
  top_left_ = true;
}

bool PredictiveMachine::can_match(const Configuration& at) const {
  return at.stack != empty_stack && at.input != empty_stack && stacks.top(at.stack) == lookahead(at);
}

Move PredictiveMachine::match(const Configuration& from) const {
  return {.kinds = {MoveKind::match},
          .to = {Phase::running, stacks.pop(from.stack), inputs.pop(from.input)},
          .token = lookahead(from)};
}

Move PredictiveMachine::expand(const Configuration& from, RuleId rule) {
  const StackId stack = stacks.push_reversed(stacks.pop(from.stack), predicted_body(grammar_, rule));
  return {.kinds = {MoveKind::expand}, .to = {Phase::running, stack, from.input}, .rule = rule};
}

/// Before the start symbol, the stack may be empty or hold the head of the added start rule.
std::vector<Move> PredictiveMachine::start_moves(const Configuration& from) {
  std::vector<Move> moves = openings(from, stacks.push(empty_stack, grammar_.start()));
  if (from.stack == empty_stack && grammar_.start_rule_added()) {
    const Configuration added{Phase::prelude, stacks.push(empty_stack, grammar_.rule(start_rule).head),
                              moves[0].to.input};
    moves.push_back({.to = added, .steps = 0});
  }
  return moves;
}

void PredictiveMachine::add_expansions(const Configuration& from, std::vector<Move>& moves) {
  const Symbol top = stacks.top(from.stack);
  const std::vector<RuleId>& rules = table_.at(top, lookahead(from));
  for (const RuleId rule : rules) moves.push_back(expand(from, rule));
  if (rules.empty()) moves.push_back(trace::ending(MoveKind::error, from));
  if (own_ == nullptr || grammar_.is_terminal(top)) return;
  const std::size_t known = moves.size();
  const std::vector<RuleId>& own_rules = own_->table.at(top, lookahead(from));
  for (const RuleId rule : own_rules) {
    if (std::ranges::count(rules, rule) == 0) moves.push_back(expand(from, rule));
  }
  if (own_rules.empty() && !rules.empty()) moves.push_back(trace::ending(MoveKind::error, from));
  for (std::size_t i = known; i < moves.size(); ++i) moves[i].own = true;
}

std::vector<Move> PredictiveMachine::single_moves(const Configuration& from) {
  if (can_match(from)) return {match(from)};
  std::vector<Move> moves;
  if (from.stack != empty_stack) {
    add_expansions(from, moves);
  } else if (from.input != empty_stack) {
    moves.push_back(trace::ending(MoveKind::error, from));
  } else {
    moves.push_back(trace::ending(MoveKind::accept, from));
    const Configuration closed{.phase = Phase::closing};
    if (from.phase == Phase::running)
      moves.push_back({.kinds = {MoveKind::match}, .to = closed, .token = grammar_.end(), .steps = 0});
  }
  return moves;
}

/// A row may stand for several matches, for all the matches and the expansion after them, or for an expansion and the
/// matches after it.
void PredictiveMachine::add_shorthand(const Configuration& from, std::vector<Move>& moves) {
  constexpr std::size_t most_merged = 32;
  const auto add_matches = [&](Move move) {
    for (std::size_t count = 0; count < most_merged && can_match(move.to); ++count) {
      move.to = match(move.to).to;
      move.shorthand = true;
      ++move.steps;
      moves.push_back(move);
    }
    return move;
  };
  const std::vector<Move> singles = moves;
  for (const Move& single : singles) {
    const Move matched = single.to.phase == Phase::running ? add_matches(single) : single;
    if (!can_match(from)) continue;
    for (Move next : single_moves(matched.to)) {
      next.kinds.add(MoveKind::match);
      next.steps += matched.steps;
      next.shorthand = true;
      if (next.rule || next.ends()) moves.push_back(next);
    }
  }
}

std::vector<Move> PredictiveMachine::moves(const Configuration& from) {
  if (from.phase < Phase::running) return start_moves(from);
  if (from.phase == Phase::done) return {};
  if (from.phase == Phase::midway) return {{.to = {Phase::running, from.stack, from.input}}};
  std::vector<Move> moves = single_moves(from);
  if (shorthand) add_shorthand(from, moves);
  for (std::size_t i = moves.size(); i-- > 0;) {
    if (!moves[i].rule || moves[i].shorthand || !predicted_body(grammar_, *moves[i].rule).empty()) continue;
    moves.push_back(moves[i]);
    moves.back().to.phase = Phase::midway;
    moves.back().steps = 0;
  }
  return moves;
}

std::vector<Move> PredictiveMachine::misuses(const Configuration& from) {
  std::vector<Move> moves;
  if (from.phase != Phase::running || from.stack == empty_stack) return moves;
  moves.push_back(match(from));
  for (const RuleId rule : grammar_.rules_of(stacks.top(from.stack))) moves.push_back(expand(from, rule));
  return moves;
}

trace::Parts PredictiveMachine::misfit(std::size_t row, const Configuration& at) {
  trace::Parts wrong = StackMachine::misfit(row, at);
  if (at.phase != Phase::midway) return wrong;
  const std::string text = trace_.text(row, trace::Part::stack);
  if (!contains(text, "ε") && !contains(text, "λ")) wrong.add(trace::Part::stack);
  return wrong;
}

std::string PredictiveMachine::spell_move(const Move& move, const trace::Naming& /*naming*/) {
  if (move.ends()) return move.kinds.has(MoveKind::accept) ? "accept" : "error";
  if (move.rule) return spell(grammar_, *move.rule);
  return move.token ? "match " + spell(grammar_, *move.token) : "start";
}

Message PredictiveMachine::why(const Configuration& from, const Move& move) {
  Configuration at = from;
  while (move.shorthand && !move.token && can_match(at)) at = match(at).to;
  const Symbol top = at.stack == empty_stack ? grammar_.end() : stacks.top(at.stack);
  const std::string on_top = spell(grammar_, top);
  const std::string next = spell(grammar_, lookahead(at));
  if (move.kinds.has(MoveKind::accept)) return phrases::why_accept();
  if (move.ends())
    return grammar_.is_terminal(top) ? phrases::why_mismatch(on_top, next) : phrases::why_no_rule(on_top, next);
  if (!move.rule) return phrases::why_match(next);
  SymbolSet first = grammar_.terminal_set();
  subject_.sets().add_first(grammar_.rule(*move.rule).body, first);
  return (first.contains(lookahead(at)) ? phrases::why_first : phrases::why_follow)(on_top, next,
                                                                                    spell(grammar_, *move.rule));
}

Message PredictiveMachine::effect(const Move& move) const {
  return move.rule ? phrases::expand_effect(spell(grammar_, grammar_.rule(*move.rule).head)) : phrases::match_effect();
}

}  // namespace parsemark::ll1_trace_task
