#include "tasks/lr_trace/machine.hpp"

#include <algorithm>
#include <set>

#include "parsing/shift_reduce.hpp"
#include "tasks/lr_trace/naming.hpp"

namespace parsemark::lr_trace_task {
namespace {

using trace::Phase;

bool leaves_start_out(const trace::WrittenTrace& trace) {
  if (!trace.has(Part::states)) return false;
  std::size_t as_many = 0;
  std::set<trace::NameId> bottoms;
  for (const trace::WrittenRow& row : trace.rows) {
    const auto& names = row.parts[Part::states].names;
    as_many += names.size() == row.parts[Part::stack].symbols.size() ? 1 : 0;
    if (!names.empty()) bottoms.insert(names.front());
  }
  if (trace.has(Part::stack)) return as_many * 2 > trace.rows.size();
  return trace.rows.front().parts[Part::states].names.empty() && bottoms.size() > 1;
}

std::optional<StateId> successor_in(const LrTable& table, std::optional<StateId> state, Symbol symbol) {
  return state ? go_to(table, *state, symbol) : std::nullopt;
}

}  // namespace

Parser::Parser(const Subject& subject, Method method)
    : subject(subject),
      automaton(subject.automaton(method)),
      table(subject.parser(method)),
      entered_by(subject.grammar().symbols().size()),
      accessing_symbol(automaton.states.size()),
      ending_in(subject.grammar().symbols().size()) {
  const Grammar& grammar = subject.grammar();
  for (const StateId state : automaton.states.ids()) {
    const Item item = automaton.states[state].kernel.front();
    if (item.dot == 0) continue;
    accessing_symbol[state] = grammar.rule(item.rule).body[item.dot - 1];
    entered_by[accessing_symbol[state]].push_back(state);
  }
  for (const RuleId rule : grammar.written_rules()) {
    const Symbols& body = grammar.rule(rule).body;
    (body.empty() ? empty_rules : ending_in[body.back()]).push_back(rule);
  }
}

LrMachine::LrMachine(const Parser& parser, const Input& input, const trace::WrittenTrace& trace, const OwnLrTable* own)
    : StackMachine(parser.subject.grammar(), input, trace),
      parser(parser),
      own(own),
      tops_{{start_state, own != nullptr ? std::optional(own->table.start) : std::nullopt}},
      omits_start_(leaves_start_out(trace)) {}

LrMachine::Top LrMachine::top(StackId stack) {
  while (tops_.size() <= index_of(stack)) {
    const auto next = id_at<StackId>(tops_.size());
    const Top below = tops_[index_of(stacks.pop(next))];
    const Symbol symbol = stacks.top(next);
    tops_.push_back({below.state ? parser.automaton.states[*below.state].successor(symbol) : std::nullopt,
                     own != nullptr ? successor_in(own->table, below.own, symbol) : std::nullopt});
  }
  return tops_[index_of(stack)];
}

Move LrMachine::shift(const Configuration& from) {
  Move move{.kinds = {MoveKind::shift}, .to = from, .token = lookahead(from)};
  move.to.stack = stacks.push(from.stack, *move.token);
  move.to.input = inputs.pop(from.input);
  return move;
}

Move LrMachine::reduce(const Configuration& from, RuleId rule) {
  Move move{.kinds = {MoveKind::reduce}, .to = from, .rule = rule};
  move.to.stack = stacks.push(stacks.pop(from.stack, grammar_.rule(rule).body.size()), grammar_.rule(rule).head);
  return move;
}

/// Accepting may be spelled out as shifting the end marker, reducing by the start rule, or both.
void LrMachine::add_closing_moves(const Configuration& from, std::vector<Move>& moves) {
  moves.push_back(trace::ending(MoveKind::accept, from));
  const Symbol head = grammar_.rule(start_rule).head;
  const bool closed = from.phase == Phase::closing;
  if (closed && stacks.top(from.stack) == head) return;
  Configuration to = from;
  to.phase = Phase::closing;
  if (!closed) {
    to.stack = stacks.push(from.stack, grammar_.end());
    moves.push_back({.kinds = {MoveKind::shift, MoveKind::accept}, .to = to, .token = grammar_.end(), .steps = 0});
  }
  to.stack = stacks.push(empty_stack, head);
  moves.push_back({.kinds = {MoveKind::reduce, MoveKind::accept}, .to = to, .rule = start_rule, .steps = 0});
}

void LrMachine::add_moves(const Configuration& from, const Actions& actions, bool by_own, std::vector<Move>& moves) {
  const std::size_t known = moves.size();
  const auto is_new = [&](MoveKind kind, std::optional<RuleId> rule) {
    return std::none_of(moves.begin(), moves.end(),
                        [&](const Move& move) { return move.kinds.has(kind) && move.rule == rule; });
  };
  for (const Action action : actions) {
    if (action.reduces()) {
      const Symbols& body = grammar_.rule(action.rule()).body;
      const bool possible = by_own ? body.size() <= stacks.depth(from.stack) : stacks.ends_with(from.stack, body);
      if (!possible || !is_new(MoveKind::reduce, action.rule())) continue;
      moves.push_back(reduce(from, action.rule()));
      if (!shorthand) continue;
      moves.push_back(moves.back());
      moves.back().to.phase = Phase::midway;
      moves.back().steps = 0;
      moves.back().shorthand = true;
    } else if (action.has_target() && from.input != empty_stack) {
      if (is_new(MoveKind::shift, std::nullopt)) moves.push_back(shift(from));
    } else if (is_new(MoveKind::accept, std::nullopt)) {
      add_closing_moves(from, moves);
    }
  }
  for (std::size_t i = known; i < moves.size(); ++i) moves[i].own = by_own;
}

std::vector<Move> LrMachine::moves(const Configuration& from) {
  constexpr std::size_t most_states_guessed = 16;
  if (from.phase < Phase::running) return openings(from, empty_stack);
  std::vector<Move> moves;
  if (from.phase == Phase::midway) {
    moves.push_back({.kinds = {MoveKind::shift, MoveKind::go_to}, .to = from, .token = stacks.top(from.stack)});
    moves.back().to.phase = Phase::running;
  }
  if (from.phase == Phase::closing) add_closing_moves(from, moves);
  if (from.phase != Phase::running) return moves;

  const Top states = top(from.stack);
  if (states.state) {
    add_moves(from, parser.table.at(*states.state, lookahead(from)), false, moves);
  } else {
    // After a slip that leaves no viable prefix, the parser may be in any state that the top symbol leads to.
    const std::vector<StateId>& guesses = parser.entered_by[stacks.top(from.stack)];
    for (std::size_t i = 0; i < std::min(guesses.size(), most_states_guessed); ++i) {
      add_moves(from, parser.table.at(guesses[i], lookahead(from)), false, moves);
    }
  }
  const bool fails = moves.empty() || !states.state;
  if (fails) moves.push_back(trace::ending(MoveKind::error, from));
  if (own == nullptr || (!states.own && !states.state)) return moves;
  // A table that lacks a goto fails as surely as one with an empty cell.
  const Actions none;
  const Actions& actions = states.own ? own->table.at(*states.own, lookahead(from)) : none;
  add_moves(from, actions, true, moves);
  if (actions.empty() && !fails) {
    moves.push_back(trace::ending(MoveKind::error, from));
    moves.back().own = true;
  }
  return moves;
}

std::vector<Move> LrMachine::misuses(const Configuration& from) {
  std::vector<Move> moves;
  if (from.phase != Phase::running) return moves;
  if (from.input != empty_stack) moves.push_back(shift(from));
  for (const RuleId rule : parser.empty_rules) moves.push_back(reduce(from, rule));
  if (from.stack == empty_stack) return moves;
  for (const RuleId rule : parser.ending_in[stacks.top(from.stack)]) {
    if (stacks.ends_with(from.stack, grammar_.rule(rule).body)) moves.push_back(reduce(from, rule));
  }
  return moves;
}

void LrMachine::assume(const Naming& naming) {
  std::map<std::string_view, Symbol> symbols;
  for (const auto& [state, name] : naming) {
    if (state != start_state) symbols[name] = parser.accessing_symbol[state];
  }
  assumed_ = {};
  for (const std::string& name : trace_.names) {
    const auto found = symbols.find(name);
    assumed_.add(found == symbols.end() ? std::nullopt : std::optional(found->second));
  }
}

bool LrMachine::states_fit(std::size_t row, const Configuration& at, StackId states) const {
  const trace::WrittenPart& written = trace_.rows[row].parts[Part::states];
  if (written.is_absent()) return true;
  if (written.form == trace::WrittenPart::Form::unreadable) return false;
  const auto count = static_cast<int>(written.names.size());
  const int spare = count + (omits_start_ ? 1 : 0) - static_cast<int>(stacks.depth(states)) - 1 - at.surplus;
  // The end marker and the start rule's head lead to no state in most automata.
  const bool closed = at.phase > Phase::midway && states != empty_stack &&
                      (stacks.top(states) == grammar_.end() || stacks.top(states) == grammar_.rule(start_rule).head);
  if (closed || at.phase == Phase::prelude) return spare == 0 || spare == -1;
  if (spare != 0) return false;
  if (assumed_.empty() || at.surplus != 0) return true;
  for (std::size_t i = written.names.size(); states != empty_stack; states = stacks.pop(states)) {
    const std::optional<Symbol> symbol = assumed_[written.names[--i]];
    if (symbol && *symbol != stacks.top(states)) return false;
  }
  return true;
}

trace::Parts LrMachine::misfit_with(std::size_t row, const Configuration& at, StackId states) {
  trace::Parts wrong = StackMachine::misfit(row, at);
  if (!states_fit(row, at, states)) wrong.add(Part::states);
  return wrong;
}

trace::Parts LrMachine::misfit(std::size_t row, const Configuration& at) {
  if (at.phase != Phase::midway) return misfit_with(row, at, at.stack);
  // Before its goto, the nonterminal is nowhere, or on the stack without a state, or in the input.
  Configuration popped = at;
  popped.stack = stacks.pop(at.stack);
  Configuration unread = popped;
  unread.input = inputs.push(at.input, stacks.top(at.stack));
  return std::min({misfit_with(row, popped, popped.stack), misfit_with(row, at, popped.stack),
                   misfit_with(row, unread, popped.stack)},
                  [](trace::Parts a, trace::Parts b) { return a.size() < b.size(); });
}

Configuration LrMachine::as_written(std::size_t row, Configuration expected) {
  Configuration at = StackMachine::as_written(row, expected);
  const trace::WrittenPart& states = trace_.rows[row].parts[Part::states];
  if (!states.is_read()) return at;
  const std::size_t depth = states.names.size() - std::min<std::size_t>(states.names.size(), omits_start_ ? 0 : 1);
  if (!assumed_.empty()) {
    Symbols symbols = stacks.values(at.stack);
    const std::size_t known = symbols.size();
    symbols.resize(depth);
    bool complete = true;
    for (std::size_t i = 0; i < depth; ++i) {
      const std::optional<Symbol> symbol = assumed_[states.names[states.names.size() - depth + i]];
      symbols[i] = symbol.value_or(symbols[i]);
      complete = complete && (symbol || i < known);
    }
    if (complete) at.stack = stacks.rebuilt(at.stack, symbols);
  }
  at.surplus = static_cast<int>(depth) - static_cast<int>(stacks.depth(at.stack));
  return at;
}

void LrMachine::check_names(trace::Judgement& judgement) {
  name_states(*this, judgement);
}

}  // namespace parsemark::lr_trace_task
