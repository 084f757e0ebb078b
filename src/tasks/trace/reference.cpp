#include "tasks/trace/reference.hpp"

#include <algorithm>
#include <stdexcept>

namespace parsemark::trace {

std::vector<Move> replay(Machine& machine, std::span<const Choice> choices) {
  std::vector<Move> path{machine.moves({}).front()};
  const auto take = [&](auto wanted) {
    const std::vector<Move> moves = machine.moves(path.back().to);
    const auto move = std::ranges::find_if(moves, wanted);
    if (move == moves.end()) throw std::logic_error("a trace's machine lacks a move of its driver");
    path.push_back(*move);
  };
  for (const Choice& choice : choices) {
    take([&](const Move& move) {
      const bool wants_shorthand = machine.shorthand && choice.rule;
      return move.kinds.has(choice.kind) && move.rule == choice.rule && move.shorthand == wants_shorthand;
    });
    if (path.back().to.phase == Phase::midway) take([](const Move& move) { return move.kinds.has(MoveKind::go_to); });
  }
  take([](const Move& move) { return move.ends(); });
  return path;
}

Reference::Reference(const Machine& machine, std::span<const Move> path, Guide& guide)
    : accepts_(path.back().kinds.has(MoveKind::accept)) {
  for (std::size_t row = 0; row < path.size(); ++row) {
    const Configuration& at = path[row].to;
    if (at.phase != Phase::running) continue;
    rows_.try_emplace(machine.key(at), Row{steps_++, row});
    for (const Part part : configuration_parts) guide.landmarks[part].add(machine.landmark(at, part));
    guide.lookaheads.add(machine.landmark(at, Part::action));
  }
  guide.steps = steps_;
}

const Reference::Row* Reference::find(std::uint64_t key) const {
  const auto found = rows_.find(key);
  return found == rows_.end() ? nullptr : &found->second;
}

}  // namespace parsemark::trace
