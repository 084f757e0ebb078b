#include "tasks/trace/judge.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_set>

#include "tasks/trace/shorthand.hpp"

namespace parsemark::trace {
namespace {

class StepJudge {
 public:
  StepJudge(const ActionColumns& actions, Machine& machine, const Reference& reference)
      : actions_(actions), trace_(actions.trace), machine_(machine), reference_(reference) {}

  Judgement judge() {
    judgement_.steps = follow(trace_, machine_, reference_);
    actions_.check(machine_, judgement_);
    if (machine_.shorthand) charge_stray_shorthand(actions_, machine_, judgement_);
    excuse_named_moves(actions_, machine_, judgement_);
    wrong_action_.resize(trace_.rows.size());
    for (const Fault& fault : judgement_.faults) {
      if (fault.kind == Kind::wrong_action && !wrong_action_[fault.row]) wrong_action_[fault.row] = fault.column;
    }
    for (std::size_t row = 0; row < trace_.rows.size(); ++row) add_row_faults(row);
    machine_.check_names(judgement_);
    check_verdict();
    fold_repeated_rules();
    fold_rows_past_the_end();
    std::ranges::stable_sort(judgement_.faults, {},
                             [](const Fault& fault) { return std::tuple(fault.row, !fault.is_gap(), fault.part); });
    weigh();
    check_length();
    return std::move(judgement_);
  }

 private:
  using Kind = Fault::Kind;
  using Fit = Step::Fit;

  bool names_next_move() const { return !judgement_.actions.empty() && !judgement_.actions.front().just_made; }
  Part stack_part() const { return trace_.has(Part::stack) ? Part::stack : Part::states; }

  Fault& add(Kind kind, std::size_t row, Part part) {
    const Step& step = judgement_.steps[row];
    judgement_.faults.push_back({kind, row, part, step.from, step.move});
    return judgement_.faults.back();
  }

  /// Whether the row shows what the wrong action above it would do, and so is no second mistake.
  bool carries_out_wrong_action(std::size_t row) {
    if (row == 0 || !wrong_action_[row - 1] || !names_next_move()) return false;
    const WrittenMove& cell = actions_.cell(row - 1, *wrong_action_[row - 1]);
    const Step& step = judgement_.steps[row];
    if (step.skipped == 1) return true;
    if (cell.false_rule) {
      const Symbols& stack = trace_.rows[row].parts[Part::stack].symbols;
      return actions_.guide.family != ParserFamily::predictive || !cell.body ||
             std::ranges::mismatch(cell.body->begin(), cell.body->end(), stack.rbegin(), stack.rend()).in1 ==
                 cell.body->end();
    }
    return std::ranges::any_of(machine_.misuses(step.from), [&](const Move& move) {
      const bool named = move.rule && !cell.rules.empty() ? std::ranges::count(cell.rules, *move.rule) > 0
                                                          : cell.kinds.empty() || cell.kinds.meets(move.kinds);
      return named && machine_.misfit(row, move.to).empty();
    });
  }

  /// A row that may be left out is still doubled if it repeats the one above word for word.
  bool repeats_row_above(std::size_t row) const {
    if (row == 0 || trace_.rows[row].verdict_only || !trace_.same_text(trace_.rows[row - 1], trace_.rows[row]))
      return false;
    return std::ranges::all_of(actions_.columns(),
                               [&](const auto& column) { return column.cells[row] == column.cells[row - 1]; });
  }

  void add_row_faults(std::size_t row) {
    Step& step = judgement_.steps[row];
    const bool idle = step.move.steps == 0 || step.from.phase == Phase::prelude;
    if (step.fit == Fit::doubles || (step.fit == Fit::follows && idle && repeats_row_above(row))) {
      add(Kind::doubled, row, stack_part());
      return;
    }
    if ((step.fit == Fit::slips || step.fit == Fit::skips) && carries_out_wrong_action(row)) {
      if (step.fit == Fit::slips) add(Kind::follows_slip, row, stack_part()).origin = row - 1;
      return;
    }
    if (step.fit == Fit::slips) return add_slips(row);
    // The first configuration is given, so a trace need not start with it, unless that leaves its move unnamed.
    const std::size_t skipped = step.skipped - (row == 0 && step.skipped > 0 && !names_next_move() ? 1 : 0);
    if (skipped > 0) add(Kind::skipped, row, stack_part()).weight = static_cast<double>(skipped);
    if (step.lags_since) {
      const Part part = *std::ranges::find_if(configuration_parts, [&](Part one) { return step.wrong.has(one); });
      add(Kind::follows_slip, row, part).origin = step.lags_since;
      return;
    }
    if (step.is_sound() || step.at.phase > Phase::running) return;
    const Parts changed = step.origin ? judgement_.steps[*step.origin].wrong : Parts();
    const Part part = changed.has(Part::input) && changed.size() == 1 ? Part::input : stack_part();
    add(step.origin ? Kind::follows_slip : Kind::follows_table, row, part).origin = step.origin;
  }

  void add_slips(std::size_t row) {
    const Parts wrong = judgement_.steps[row].wrong;
    const auto& columns = trace_.layout.parts;
    const bool one_column =
        columns[Part::states] && columns[Part::stack] && columns[Part::states]->column == columns[Part::stack]->column;
    for (const Part part : configuration_parts) {
      const bool said = one_column && part == Part::states && wrong.has(Part::stack);
      if (wrong.has(part) && !said) add(Kind::slip, row, part);
    }
  }

  /// Finds whether the trace has come to an end, and whether by a way that the exercise allows.
  void check_verdict() {
    const std::size_t row = trace_.rows.size() - 1;
    const Step& last = judgement_.steps[row];
    std::vector<Move> endings = last.at.phase == Phase::done ? std::vector{last.move} : machine_.moves(last.at);
    std::erase_if(endings, [](const Move& move) { return !move.ends(); });
    const auto accepts = [](const Move& move) { return move.kinds.has(MoveKind::accept); };
    // The action of a wrong row is not marked, so it cannot be held against the row twice.
    const bool gives_up = judgement_.says_error && !wrong_action_[row] && !last.is_faulty();
    const bool past_the_end = last.at.phase == Phase::done && last.fit != Fit::follows;
    finished_ = past_the_end || judgement_.leads_to_accept || (std::ranges::any_of(endings, accepts) && !gives_up);
    own_ending_ = finished_ && last.own && !last.origin;
    std::erase_if(endings, accepts);
    if (finished_ || endings.empty()) return;
    // Stopping at the step that fails says enough, if the parser really gets there.
    const Move& error = endings.back();
    const bool really_fails = last.is_sound() && !error.own;
    finished_ = judgement_.says_error || (really_fails && !reference_.accepts() && (row > 0 || wrong_action_[row]));
    own_ending_ = finished_ && (error.own || last.own) && !last.origin;
    if (finished_ && really_fails && reference_.accepts() && !last.is_faulty()) {
      const std::size_t column = judgement_.actions.empty() ? 0 : judgement_.actions.front().column;
      judgement_.faults.push_back({Kind::dead_end, row, Part::action, last.at, error, column});
      finished_ = false;
      dead_end_ = true;
    }
  }

  /// Writing one rule wrongly in the same way each time is one mistake.
  void fold_repeated_rules() {
    std::map<std::pair<RuleId, const WrittenMove*>, std::size_t> first_row;
    for (Fault& fault : judgement_.faults) {
      if (fault.kind != Kind::wrong_action || !fault.move.rule) continue;
      const WrittenMove& cell = actions_.cell(fault.row, fault.column);
      if (!cell.names_rule() && !cell.rule_number) continue;
      const std::size_t first = first_row.try_emplace({*fault.move.rule, &cell}, fault.row).first->second;
      if (first == fault.row) continue;
      fault.kind = Kind::follows_slip;
      fault.origin = first;
    }
  }

  /// Going on where the parser reports an error is one mistake, whatever comes of it.
  void fold_rows_past_the_end() {
    const auto fails = [&](const Step& step) {
      const auto* row = reference_.find(machine_.key(step.at));
      return row != nullptr && row->step + 1 == reference_.steps() && !step.is_faulty();
    };
    const auto last = std::ranges::find_if(judgement_.steps, fails);
    const auto row = static_cast<std::size_t>(last - judgement_.steps.begin());
    if (reference_.accepts() || row + 1 >= judgement_.steps.size()) return;
    std::optional<std::size_t> origin;
    for (const Fault& fault : judgement_.faults) {
      if (fault.row >= row && !fault.follows()) origin = std::min(origin.value_or(fault.row), fault.row);
    }
    if (!origin) return;
    finished_ = true;
    for (Fault& fault : judgement_.faults) {
      if (fault.row <= *origin) continue;
      fault.kind = Kind::follows_slip;
      fault.origin = origin;
    }
  }

  /// The steps that a row stands for. A configuration counts once, and no trace counts more than the right one.
  std::size_t count_steps(std::size_t row) {
    const Step& step = judgement_.steps[row];
    std::size_t worth = step.fit == Fit::follows ? step.move.steps : step.fit == Fit::doubles ? 0 : 1;
    if (worth > 0 && !seen_.insert(machine_.key(step.at)).second) {
      worth = 0;
      if (step.fit == Fit::follows && !any_fault_) circle_ = row;
    }
    covered_ += step.skipped;
    worth = std::min(worth, reference_.steps() - std::min(covered_, reference_.steps()));
    covered_ += worth;
    return worth;
  }

  /// The faults of one row share its weight.
  void weigh() {
    std::vector<Fault> weighed;
    auto next = judgement_.faults.begin();
    for (std::size_t row = 0; row < trace_.rows.size(); ++row) {
      const auto worth = static_cast<double>(count_steps(row));
      for (; next != judgement_.faults.end() && next->row == row && next->is_gap(); ++next) weighed.push_back(*next);
      std::vector<Fault> faults;
      for (; next != judgement_.faults.end() && next->row == row; ++next) faults.push_back(*next);
      const Step& step = judgement_.steps[row];
      if (circle_ == row) faults.push_back({Kind::doubled, row, stack_part(), step.from, step.move});
      const bool wrong = !std::ranges::all_of(faults, &Fault::follows);
      if (wrong) std::erase_if(faults, [](const Fault& fault) { return fault.follows(); });
      if (!wrong && faults.size() > 1) faults.erase(faults.begin() + 1, faults.end());
      for (Fault& fault : faults) fault.weight = (wrong ? 1 : worth) / static_cast<double>(faults.size());
      if (faults.empty()) judgement_.right += worth;
      if (!wrong && row > 0) earned_ += worth;
      if (!wrong && !faults.empty()) followed_ += worth;
      any_fault_ |= wrong;
      weighed.insert(weighed.end(), faults.begin(), faults.end());
    }
    judgement_.faults = std::move(weighed);
  }

  void check_length() {
    const std::size_t rows = trace_.rows.size();
    const Step& last = judgement_.steps.back();
    const auto strayed =
        std::ranges::find_if(judgement_.steps, [](const Step& step) { return step.origin.has_value(); });
    auto missing = static_cast<double>(reference_.steps() - std::min(covered_, reference_.steps()));
    if (!finished_) {
      // Declaring the end too early is one mistake, with the row that should have declared it.
      const bool declared = dead_end_ || (wrong_action_[rows - 1] && names_next_move());
      missing = declared && missing <= 1 ? 0 : std::max(missing, 1.0);
    } else if (strayed == judgement_.steps.end() && (!own_ending_ || rows > 1)) {
      missing = 0;
    } else {
      // A slip may make the trace shorter and still cost once, but it is no way around most of the work.
      missing -= std::min({missing, std::floor(earned_ / 2), 2 + followed_});
    }
    // The first row is given, so it earns nothing by itself.
    const bool flawed = missing > 0 || any_fault_;
    const bool moved = rows > 1 && judgement_.steps[1].fit == Fit::follows && judgement_.steps[1].move.steps > 0;
    if (earned_ == 0 && flawed && !moved) {
      judgement_.right = 0;
      for (Fault& fault : judgement_.faults) fault.weight = fault.follows() ? 0 : fault.weight;
    }
    if (missing == 0) return;
    const std::vector<Move> moves = machine_.moves(last.at);
    const auto on_track = std::ranges::find_if(
        moves, [&](const Move& move) { return reference_.find(machine_.key(move.to)) != nullptr; });
    Fault fault{Kind::unfinished, rows, stack_part(), last.at};
    if (!finished_ && !dead_end_ && !moves.empty()) fault.move = on_track != moves.end() ? *on_track : moves.front();
    if (finished_ && strayed != judgement_.steps.end()) fault.origin = strayed->origin;
    if (dead_end_ || wrong_action_[rows - 1]) fault.origin = rows - 1;
    fault.weight = missing;
    judgement_.faults.push_back(fault);
  }

  const ActionColumns& actions_;
  const WrittenTrace& trace_;
  Machine& machine_;
  const Reference& reference_;
  Judgement judgement_;
  std::vector<std::optional<std::size_t>> wrong_action_;  ///< By row, the column.
  std::unordered_set<std::uint64_t> seen_;
  std::optional<std::size_t> circle_;  ///< A row at which allowed moves have led back to an earlier one.
  std::size_t covered_ = 0;
  double earned_ = 0;    ///< By the rows after the first.
  double followed_ = 0;  ///< By follow-through.
  bool any_fault_ = false;
  bool finished_ = false;
  bool own_ending_ = false;
  bool dead_end_ = false;
};

}  // namespace

Judgement judge(const ActionColumns& actions, Machine& machine, const Reference& reference) {
  machine.shorthand = false;
  Judgement plain = StepJudge(actions, machine, reference).judge();
  if (plain.faults.empty() || actions.guide.family == ParserFamily::backtracking) return plain;
  machine.shorthand = true;
  Judgement brief = StepJudge(actions, machine, reference).judge();
  machine.shorthand = false;
  return brief.cost() < plain.cost() && (actions.guide.family == ParserFamily::predictive || splits_gotos(brief))
             ? std::move(brief)
             : std::move(plain);
}

}  // namespace parsemark::trace
