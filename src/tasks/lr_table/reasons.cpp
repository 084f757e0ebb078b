#include "tasks/lr_table/reasons.hpp"

#include <algorithm>

#include "notation/spelling.hpp"
#include "tasks/lr_table/phrases.hpp"

namespace parsemark::lr_table {
namespace {

class CellReasons {
 public:
  CellReasons(const Case& of, const Difference& cell)
      : of_(of),
        grammar_(of.grammar()),
        cell_(cell),
        state_(of.question.automaton().states[*cell.state]),
        row_(of.row_name(*cell.row)),
        column_(spell(grammar_, cell.column)) {}

  Prose explain() const {
    Prose prose;
    const Actions all = actions_on(grammar_, state_, cell_.column, of_.question.subject.table_options());
    const bool settled = all.size() > cell_.expected.size() && all.size() > 1;
    if (settled) {
      Actions after_precedence = all;
      const bool decided = !apply_precedence(grammar_, cell_.column, after_precedence) || after_precedence.size() == 1;
      prose.push_back((decided ? settled_by_precedence : settled_by_default)(row_, of_.spell_expected(all), column_));
    }
    for (const Action action : settled ? Actions() : cell_.lacking()) prose.push_back(why(action));
    for (const Action action : cell_.surplus()) {
      if (std::ranges::count(all, action) > 0) continue;
      if (auto sentence = why_not(action)) prose.push_back(std::move(*sentence));
    }
    return prose;
  }

 private:
  Message why(Action action) const {
    if (action.has_target()) {
      const Item moved = of_.question.automaton().states[action.target()].kernel.front();
      const std::string item = spell(grammar_, Item{moved.rule, moved.dot - 1});
      const std::string target = of_.comparison.row_of[action.target()]
                                     ? words(your_state(of_.state_name(action.target())))
                                     : words(a_state_you_lack());
      return (action.kind == Action::Kind::shift ? why_shift : why_goto)(row_, item, column_, target,
                                                                         of_.kernel_text(action.target()));
    }
    if (!action.reduces()) {
      const Item complete{start_rule, static_cast<std::uint32_t>(grammar_.accepting_dot())};
      return (cell_.column == grammar_.end() ? why_accept : why_accept_early)(row_, spell(grammar_, complete));
    }
    const Reduction& reduction = *std::ranges::find(state_.reductions, action.rule(), &Reduction::rule);
    const std::string item = complete_item(action.rule());
    const int number = of_.numbering.number(action.rule());
    if (!reduction.lookaheads.contains(cell_.column)) return why_reduce_on_end(row_, item, number);
    if (of_.question.method == Method::lr0) return why_reduce_lr0(row_, item, number);
    if (of_.question.method == Method::slr) return why_reduce_slr(row_, item, column_, head_of(action.rule()), number);
    return why_reduce_lookahead(row_, item, column_, number);
  }

  std::optional<Message> why_not(Action action) const {
    if (action == unread_action) return how_to_write_actions();
    if (action == unknown_reduce) return no_such_rule();
    if (!grammar_.is_terminal(cell_.column) && !action.has_target()) return only_gotos_here(column_);
    if (action.has_target()) {
      if (!state_.successor(cell_.column)) return why_not_move(row_, column_, of_.kernel_text(*cell_.state));
      if (index_of(action.target()) >= of_.comparison.row_of.size()) return std::nullopt;
      return why_not_that_state(of_.state_name(action.target()), of_.kernel_text(action.target()));
    }
    if (!action.reduces()) return why_not_accept();
    const auto reduction = std::ranges::find(state_.reductions, action.rule(), &Reduction::rule);
    if (reduction == state_.reductions.end()) return why_not_rule(row_, of_.rule_text(action.rule()));
    const std::string set = spell_set(grammar_, reduction->lookaheads);
    if (of_.question.method == Method::slr)
      return why_not_in_follow(row_, complete_item(action.rule()), column_, head_of(action.rule()), set);
    return why_not_lookahead(row_, complete_item(action.rule()), column_, set);
  }

  std::string complete_item(RuleId rule) const {
    return spell(grammar_, Item{rule, static_cast<std::uint32_t>(grammar_.rule(rule).body.size())});
  }
  std::string head_of(RuleId rule) const { return spell(grammar_, grammar_.rule(rule).head); }

  const Case& of_;
  const Grammar& grammar_;
  const Difference& cell_;
  const State& state_;
  std::string row_;
  std::string column_;
};

}  // namespace

Prose reason_for(const Case& of, const Difference& difference) {
  if (difference.kind == Difference::Kind::missing_state) return {why_state(of.kernel_text(*difference.state))};
  if (difference.kind == Difference::Kind::copied_state)
    return {state_copied(of.row_name(*difference.row), of.state_name(*difference.state))};
  if (!difference.state) return {why_no_state(of.row_name(*difference.row))};
  if (difference.column == of.question.epsilon_column()) return {epsilon_is_no_symbol()};
  return CellReasons(of, difference).explain();
}

}  // namespace parsemark::lr_table
