#include "tasks/backtrack_trace/machine.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "tasks/backtrack_trace/phrases.hpp"
#include "tasks/trace/part_reader.hpp"

namespace parsemark::backtrack_trace_task {
namespace {

using trace::Phase;

Move move_of(const DescentStep& step) {
  Move move{{kind_of(step.move)}, {.phase = Phase::running, .descent = step.to}, step.rule};
  if (step.to.state == DescentState::error || step.move == DescentMove::insuccess) move.kinds.add(MoveKind::error);
  return move;
}

Symbol symbol_of(const Grammar& grammar, Tried entry) {
  return rule_of(entry) ? grammar.rule(*rule_of(entry)).head : terminal_of(entry);
}

}  // namespace

DescentMachine::DescentMachine(const Grammar& grammar, const Input& input, const trace::WrittenTrace& trace)
    : parser(grammar, input.terminals), grammar_(grammar), input_(input), trace_(trace) {
  if (trace.rows.empty()) return;
  const auto at_zero = [&](std::size_t row) { return row >= trace.rows.size() || trace.text(row, Part::input) == "0"; };
  if (at_zero(0) && at_zero(1)) first_position_ = 0;
  choose_indices();
  for (const trace::WrittenRow& row : trace.rows) rows_.push_back(read_row(row));
}

int DescentMachine::index(RuleId rule) const {
  if (indices_ == Indices::rule_numbers) return grammar_.number(rule);
  const auto rules = grammar_.rules_of(grammar_.rule(rule).head);
  return static_cast<int>(std::ranges::find(rules, rule) - rules.begin()) + (indices_ == Indices::from_one ? 1 : 0);
}

std::optional<std::vector<Tried>> DescentMachine::entries(const Symbols& symbols,
                                                          std::span<const std::string> indices) const {
  std::vector<Tried> all;
  std::size_t next = 0;
  for (const Symbol symbol : symbols) {
    if (grammar_.is_terminal(symbol)) {
      all.push_back(tried(symbol));
      continue;
    }
    const auto number = next < indices.size() ? parse_int(indices[next++]) : std::nullopt;
    const auto rules = grammar_.rules_of(symbol);
    // The only rule of a nonterminal needs no index.
    const auto rule =
        std::ranges::find_if(rules, [&](RuleId id) { return number ? index(id) == number : rules.size() == 1; });
    if (rule == rules.end()) return std::nullopt;
    all.push_back(tried(*rule));
  }
  return all;
}

std::optional<std::vector<Tried>> DescentMachine::written_entries(const trace::WrittenPart& part) const {
  if (part.form == trace::WrittenPart::Form::unreadable) return std::nullopt;
  std::vector<std::string> indices;
  for (const trace::NameId name : part.names) indices.push_back(trace_.names[name]);
  return entries(part.symbols, indices);
}

void DescentMachine::choose_indices() {
  Indices best = indices_;
  std::size_t most = 0;
  for (const Indices indices : {Indices::from_one, Indices::from_zero, Indices::rule_numbers}) {
    indices_ = indices;
    // A nonterminal's first try is its first rule, which tells the ways of counting apart.
    std::size_t fitting = 0;
    for (std::size_t row = 1; row < trace_.rows.size(); ++row) {
      const trace::WrittenPart& part = trace_.rows[row].parts[Part::working];
      if (part.symbols.size() <= trace_.rows[row - 1].parts[Part::working].symbols.size() || part.names.empty())
        continue;
      const auto rules = grammar_.rules_of(part.symbols.back());
      fitting += !rules.empty() && parse_int(trace_.names[part.names.back()]) == index(rules.front()) ? 1 : 0;
    }
    if (fitting > most) best = indices;
    most = std::max(most, fitting);
  }
  indices_ = best;
}

DescentMachine::Row DescentMachine::read_row(const trace::WrittenRow& written) const {
  const auto word = [&](Part part) {
    return written.parts[part].is_read() ? trace_.names[written.parts[part].names[0]] : "";
  };
  Row row{.working = written_entries(written.parts[Part::working])};
  if (const auto state = trace::descent_state_named(word(Part::states))) row.state = static_cast<DescentState>(*state);
  if (const auto i = parse_int(word(Part::input)); i && *i >= static_cast<int>(first_position_)) {
    row.position = static_cast<std::size_t>(*i) - first_position_;
  }
  if (word(Part::input) == "n+1") row.position = input_.terminals.size();
  if (row.working) row.working_hash = Stacks<Tried>::hash_of(*row.working);
  return row;
}

std::vector<Move> DescentMachine::moves(const Configuration& from) {
  if (from.phase == Phase::before) return {{.to = {.phase = Phase::running, .descent = parser.start()}}};
  if (from.phase == Phase::done) return {};
  const auto step = parser.step(from.descent);
  if (!step)
    return {trace::ending(from.descent.state == DescentState::final ? MoveKind::accept : MoveKind::error, from)};
  std::vector<Move> moves{move_of(*step)};
  if (step->to.state == DescentState::error && from.descent.working != empty_stack) {
    // The start symbol may go back into β like any other, before the error.
    Descent emptied = parser.start();
    emptied.state = DescentState::back;
    moves.push_back({.kinds = {MoveKind::another_try}, .to = {.phase = Phase::midway, .descent = emptied}, .steps = 0});
  }
  return moves;
}

std::vector<Move> DescentMachine::misuses(const Configuration& from) {
  Descent failed = from.descent;
  failed.state = DescentState::back;
  std::vector<Move> moves{move_of({DescentMove::insuccess, {}, failed}), move_of(*parser.step(failed))};
  const Descent& at = from.descent;
  if (at.pending == empty_stack || !grammar_.is_terminal(parser.pending.top(at.pending))) return moves;
  const StackId working = parser.working.push(at.working, tried(parser.pending.top(at.pending)));
  moves.push_back(move_of(
      {DescentMove::advance, {}, {DescentState::normal, at.position + 1, working, parser.pending.pop(at.pending)}}));
  return moves;
}

std::uint64_t DescentMachine::key(const Configuration& at) const {
  const Descent& descent = at.descent;
  const std::uint64_t control = mix(static_cast<std::uint64_t>(at.phase), static_cast<std::uint64_t>(descent.state));
  return mix(mix(control, descent.position),
             mix(parser.working.hash(descent.working), parser.pending.hash(descent.pending)));
}

std::uint64_t DescentMachine::landmark(const Configuration& at, Part part) const {
  if (part == Part::states) return static_cast<std::uint64_t>(at.descent.state);
  if (part == Part::input) return at.descent.position + 1;
  if (part != Part::working) return parser.pending.hash(at.descent.pending);
  Symbols symbols;
  for (const Tried entry : parser.working.values(at.descent.working)) symbols.push_back(symbol_of(grammar_, entry));
  return Stacks<Symbol>::hash_of(symbols);
}

std::size_t DescentMachine::size(const Configuration& at) const {
  return parser.working.depth(at.descent.working) + parser.pending.depth(at.descent.pending);
}

trace::Parts DescentMachine::misfit(std::size_t row, const Configuration& at) {
  const Row& read = rows_[row];
  const trace::WrittenPart& pending = trace_.rows[row].parts[Part::stack];
  trace::Parts wrong;
  if (trace_.has(Part::states) && read.state != at.descent.state) wrong.add(Part::states);
  if (trace_.has(Part::input) && read.position != at.descent.position) wrong.add(Part::input);
  // Texts differ on what the stacks hold in the error state.
  if (at.descent.state == DescentState::error && trace_.has(Part::states)) return wrong;
  const bool same_working = read.working && read.working_hash == parser.working.hash(at.descent.working);
  if (trace_.has(Part::working) && !same_working) wrong.add(Part::working);
  if (pending.form == trace::WrittenPart::Form::unreadable || pending.hash != parser.pending.hash(at.descent.pending)) {
    wrong.add(Part::stack);
  }
  return wrong;
}

Configuration DescentMachine::as_written(std::size_t row, Configuration expected) {
  const Row& read = rows_[row];
  const trace::WrittenPart& pending = trace_.rows[row].parts[Part::stack];
  Descent& at = expected.descent;
  expected.phase = Phase::running;
  at.state = read.state.value_or(at.state);
  at.position = read.position.value_or(at.position);
  if (read.working && trace_.has(Part::working)) at.working = parser.working.rebuilt(at.working, *read.working);
  if (pending.form != trace::WrittenPart::Form::unreadable)
    at.pending = parser.pending.rebuilt(at.pending, pending.symbols);
  return expected;
}

std::string DescentMachine::spell_part(const Configuration& at, Part part, const trace::Naming& /*naming*/) {
  const Descent& descent = at.descent;
  if (part == Part::states) return {"qbfe"[static_cast<std::size_t>(descent.state)]};
  if (part == Part::input) return std::to_string(descent.position + first_position_);
  std::vector<std::string> words;
  if (part == Part::working) {
    for (const Tried entry : parser.working.values(descent.working)) {
      const std::string name = spell(grammar_, symbol_of(grammar_, entry));
      const auto rule = rule_of(entry);
      // A1 with index 2 must not read as A with index 12, nor A with index 1 as a symbol A1.
      const std::string number = rule ? std::to_string(index(*rule)) : "";
      words.push_back(name + (rule && (is_digit(name.back()) || grammar_.find(name + number)) ? "#" : "") + number);
    }
  } else {
    for (const Symbol symbol : parser.pending.values(descent.pending)) words.push_back(spell(grammar_, symbol));
  }
  if (trace_.has(part) ? trace_.layout.parts[part]->style.top_left : part == Part::stack) std::ranges::reverse(words);
  return words.empty() ? "ε" : join(words, " ");
}

std::string DescentMachine::spell_move(const Move& move, const trace::Naming& /*naming*/) {
  if (move.kinds.has(MoveKind::expand)) return "expand";
  if (move.kinds.has(MoveKind::match)) return "advance";
  if (move.kinds.has(MoveKind::insuccess)) return "momentary insuccess";
  if (move.kinds.has(MoveKind::back)) return "back";
  if (move.kinds.has(MoveKind::another_try)) return "another try";
  if (move.kinds.has(MoveKind::accept)) return move.ends() ? "accept" : "success";
  return move.ends() ? "error" : "start";
}

Message DescentMachine::why(const Configuration& from, const Move& move) {
  const Descent& at = from.descent;
  const std::string nothing = words(phrases::nothing_more());
  const std::string head = at.pending == empty_stack ? nothing : spell(grammar_, parser.pending.top(at.pending));
  if (move.kinds.has(MoveKind::expand)) return phrases::why_expand(head);
  if (move.kinds.has(MoveKind::match)) return phrases::why_advance(head);
  if (move.kinds.has(MoveKind::insuccess)) {
    return phrases::why_insuccess(
        head, at.position < input_.terminals.size() ? spell(grammar_, input_.terminals[at.position]) : nothing);
  }
  if (move.kinds.has(MoveKind::back))
    return phrases::why_back(spell(grammar_, terminal_of(parser.working.top(at.working))));
  if (move.kinds.has(MoveKind::another_try)) return phrases::why_another_try();
  return move.kinds.has(MoveKind::accept) ? phrases::why_success() : phrases::why_error();
}

Message DescentMachine::effect(const Move& move) const {
  if (move.kinds.has(MoveKind::expand)) return phrases::expand_effect(spell(grammar_, *move.rule));
  if (move.rule) return phrases::next_rule_effect(spell(grammar_, *move.rule));
  if (move.kinds.has(MoveKind::match)) return phrases::advance_effect();
  if (move.kinds.has(MoveKind::insuccess)) return phrases::insuccess_effect();
  if (move.kinds.has(MoveKind::back)) return phrases::back_effect();
  if (move.kinds.has(MoveKind::error)) return phrases::error_effect();
  return move.kinds.has(MoveKind::accept) ? phrases::success_effect() : phrases::give_up_effect();
}

}  // namespace parsemark::backtrack_trace_task
