#include "tasks/trace/follow.hpp"

#include <algorithm>
#include <tuple>

#include "base/hash.hpp"

namespace parsemark::trace {
namespace {

using Fit = Step::Fit;

struct Branch {
  Step step;
  std::size_t parent = 0;
  std::size_t faults = 0;
  std::size_t oddities = 0;  ///< Settles ties: steps skipped, and rows off the right trace or not needed.
  std::size_t progress = 0;  ///< The steps that the rows so far stand for.

  auto rank() const { return std::tie(faults, oddities); }
};

class Follower {
 public:
  Follower(const WrittenTrace& trace, Machine& machine, const Reference& reference)
      : trace_(trace), machine_(machine), reference_(reference), kept_(1) {}

  std::vector<Step> follow() {
    std::size_t first = 0;
    for (row_ = 0; row_ < trace_.rows.size(); ++row_) {
      const std::size_t last = kept_.size();
      for (parent_ = first; parent_ < last; ++parent_) extend();
      keep_best();
      first = last;
    }
    for (std::size_t i = first; i < kept_.size(); ++i) kept_[i].faults += can_end(machine_, kept_[i].step.at) ? 0 : 1;
    std::size_t best = first;
    for (std::size_t i = first; i < kept_.size(); ++i) {
      if (kept_[i].rank() < kept_[best].rank()) best = i;
    }
    std::vector<Step> steps;
    for (; best != 0; best = kept_[best].parent) steps.push_back(kept_[best].step);
    std::ranges::reverse(steps);
    return steps;
  }

 private:
  const Branch& parent() const { return kept_[parent_]; }
  const Reference::Row* in_reference(const Configuration& at) const { return reference_.find(machine_.key(at)); }

  Parts misfit(const Configuration& at) {
    if (!trace_.rows[row_].verdict_only) return machine_.misfit(row_, at);
    return can_end(machine_, at) ? Parts() : Parts{trace_.has(Part::stack) ? Part::stack : Part::states};
  }

  void add(Step step) {
    const Branch& from = parent();
    step.from = from.step.at;
    if (!step.origin) step.origin = from.step.origin;
    step.own = from.step.own || (step.move.own && step.fit == Fit::follows);
    const Reference::Row* right = in_reference(step.at);
    if (right != nullptr) {
      step.origin.reset();
      step.own = false;
    }
    const bool free = step.fit == Fit::follows || step.fit == Fit::rejoins;
    const std::size_t worth = step.fit == Fit::follows ? step.move.steps : step.fit == Fit::doubles ? 0 : 1;
    // A wrong row is blamed against the row above as it was written, rather than as it should have been.
    const bool repaired = from.step.fit == Fit::slips && from.step.origin != row_ - 1;
    const bool second_guess = !free && (repaired || from.step.at.phase == Phase::prelude);
    const std::size_t oddities = step.skipped + (step.is_sound() ? 0 : 1) + (worth == 1 || !free ? 0 : 2) +
                                 (second_guess ? 8 : 0) + (step.lags_since ? 2 : 0);
    const std::size_t progress =
        right != nullptr && step.fit != Fit::slips ? right->step + 1 : from.progress + worth + step.skipped;
    next_.push_back({step, parent_, from.faults + (free ? 0 : 1), from.oddities + oddities, progress});
  }

  void extend() {
    const Configuration from = parent().step.at;
    std::vector<Move> moves = machine_.moves(from);
    if (parent().step.origin && std::ranges::all_of(moves, &Move::ends)) add_moves_past_error(from, moves);
    std::optional<Step> nearest;
    bool follows = false;
    for (const Move& move : moves) {
      const Step step{.move = move, .at = move.to, .wrong = misfit(move.to)};
      if (step.wrong.empty()) add(step);
      if (!step.wrong.empty()) add_if_lagging(step);
      follows |= step.wrong.empty();
      if (!nearest || distance(step) < distance(*nearest)) nearest = step;
    }
    if (follows) return;
    // After the end no row is due, and the last one stands in.
    if (!nearest) nearest = {.move = {.to = from, .steps = 0}, .at = from, .wrong = misfit(from)};
    const auto states = [&](std::size_t row) -> const auto& {
      return trace_.rows[row].parts[Part::states].names;
    };
    if (row_ > 0 && misfit(from).empty() && states(row_) == states(row_ - 1)) {
      add({.fit = Fit::doubles, .move = nearest->move, .at = from});
      nearest->fit = Fit::slips;
      if (!nearest->wrong.empty()) add(*nearest);
    } else {
      if (nearest->wrong.empty()) nearest->wrong.add(Part::states);
      add_departures(*nearest, moves);
    }
  }

  /// A slip may leave a stack for which the table has no move. Any that the stack allows is then consistent with it.
  void add_moves_past_error(const Configuration& from, std::vector<Move>& moves) {
    for (const Move& move : machine_.misuses(from)) {
      if ((move.rule || move.kinds.has(MoveKind::shift)) && misfit(move.to).empty()) moves.push_back(move);
    }
  }

  /// A part that was wrong in the row above, and now shows what was due there, is one move behind. So is an input that
  /// is only copied down. A stack that is copied down shows no work.
  void add_if_lagging(Step step) {
    const Step& above = parent().step;
    const bool slipped = above.fit == Fit::slips && above.origin != row_ - 1;
    if (trace_.rows[row_].verdict_only || (!slipped && !above.lags_since)) return;
    const Parts behind = misfit(above.at);
    const bool stacks_wrong = above.wrong.meets({Part::states, Part::stack});
    for (const Part part : configuration_parts) {
      if (!step.wrong.has(part)) continue;
      const bool was_wrong = part == Part::states || part == Part::stack ? stacks_wrong : above.wrong.has(part);
      const bool copied = part == Part::input && trace_.text(row_, part) == trace_.text(row_ - 1, part);
      if (!was_wrong || (behind.has(part) && !copied)) return;
    }
    step.lags_since = above.lags_since.value_or(row_ - 1);
    add(step);
  }

  /// Of the rows that could have come next, the one that the student most likely meant is nearest.
  std::tuple<bool, bool, int, bool> distance(const Step& step) const {
    return {step.move.own, step.move.steps == 0 && !step.move.shorthand, step.wrong.size(),
            in_reference(step.at) == nullptr};
  }

  void add_departures(Step slip, const std::vector<Move>& moves) {
    const Configuration written = machine_.as_written(row_, slip.at);
    const bool legible = misfit(written).empty();
    const Reference::Row* right = legible ? in_reference(written) : nullptr;
    const std::size_t due = parent().progress;
    Step jump{.fit = Fit::skips, .move = slip.move, .at = written};
    if (right != nullptr && right->step > due) {
      jump.skipped = right->step - due;
    } else if (right != nullptr && !parent().step.is_sound()) {
      jump.fit = Fit::rejoins;
    } else {
      look_ahead(moves, jump);
    }
    const bool jumps = jump.skipped > 0 || jump.fit == Fit::rejoins;
    if (jumps) add(jump);
    slip.fit = Fit::slips;
    add(slip);
    if (jumps || !legible) return;
    slip.at = written;
    slip.origin = row_;
    add(slip);
  }

  /// Looks for the row a few moves on, which also finds it where the trace is already off the right one.
  void look_ahead(const std::vector<Move>& moves, Step& jump) {
    constexpr std::size_t most_skipped = 3;
    constexpr std::size_t most_tried = 8;
    struct Ahead {
      Move first;
      Configuration at;
      std::size_t skipped;
    };
    const auto is_plain = [](const Move& move) {
      return move.to.phase == Phase::running && !move.own && !move.shorthand;
    };
    std::vector<Ahead> queue;
    for (const Move& move : moves) {
      if (is_plain(move)) queue.push_back({move, move.to, 1});
    }
    for (std::size_t i = 0; i < std::min(queue.size(), most_tried) && queue[i].skipped <= most_skipped; ++i) {
      const Ahead ahead = queue[i];
      for (const Move& move : machine_.moves(ahead.at)) {
        if (!move.own && !move.ends() && misfit(move.to).empty()) {
          jump = {.fit = Fit::skips, .move = ahead.first, .at = move.to, .skipped = ahead.skipped};
          return;
        }
        if (is_plain(move)) queue.push_back({ahead.first, move.to, ahead.skipped + 1});
      }
    }
  }

  void keep_best() {
    constexpr std::size_t beam = 5;
    constexpr std::size_t slack = 1;
    std::ranges::stable_sort(next_, {}, &Branch::rank);
    std::vector<std::uint64_t> keys;
    for (const Branch& branch : next_) {
      if (keys.size() == beam || branch.faults > next_.front().faults + slack) break;
      const std::uint64_t key = mix(machine_.key(branch.step.at), branch.step.wrong.empty() ? 0 : 1);
      if (std::ranges::count(keys, key) > 0) continue;
      keys.push_back(key);
      kept_.push_back(branch);
    }
    next_.clear();
  }

  const WrittenTrace& trace_;
  Machine& machine_;
  const Reference& reference_;
  std::vector<Branch> kept_;  ///< Of every row so far, after the one that stands for no row.
  std::vector<Branch> next_;
  std::size_t row_ = 0;
  std::size_t parent_ = 0;
};

}  // namespace

std::vector<Step> follow(const WrittenTrace& trace, Machine& machine, const Reference& reference) {
  return Follower(trace, machine, reference).follow();
}

bool can_end(Machine& machine, const Configuration& at) {
  return at.phase == Phase::done || std::ranges::any_of(machine.moves(at), &Move::ends);
}

}  // namespace parsemark::trace
