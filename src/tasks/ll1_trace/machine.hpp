// The predictive parser, as a student may write its moves: with matches merged or left implicit, with ε pushed and
// popped, or with the end marker matched before accepting.
#pragma once

#include "tasks/subject.hpp"
#include "tasks/trace/stack_machine.hpp"
#include "tasks/work.hpp"

namespace parsemark::ll1_trace_task {

using trace::Configuration;
using trace::Move;

class PredictiveMachine final : public trace::StackMachine {
 public:
  /// `own` may be null.
  PredictiveMachine(const Subject& subject, const Ll1Table& table, const Input& input, const trace::WrittenTrace& trace,
                    const OwnLl1Table* own);

  std::vector<Move> moves(const Configuration& from) override;
  std::vector<Move> misuses(const Configuration& from) override;
  trace::Parts misfit(std::size_t row, const Configuration& at) override;
  std::string spell_move(const Move& move, const trace::Naming& naming) override;
  Message why(const Configuration& from, const Move& move) override;
  Message effect(const Move& move) const override;
  std::string own_task() const override { return own_->task; }

 private:
  std::vector<Move> start_moves(const Configuration& from);
  std::vector<Move> single_moves(const Configuration& from);
  void add_expansions(const Configuration& from, std::vector<Move>& moves);
  void add_shorthand(const Configuration& from, std::vector<Move>& moves);
  Move expand(const Configuration& from, RuleId rule);
  Move match(const Configuration& from) const;
  bool can_match(const Configuration& at) const;

  const Subject& subject_;
  const Ll1Table& table_;
  const OwnLl1Table* own_;
};

}  // namespace parsemark::ll1_trace_task
