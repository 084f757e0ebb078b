#include "tasks/trace/actions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "parsing/predictive.hpp"
#include "tasks/trace/phrases.hpp"

namespace parsemark::trace {
namespace {

using FaultKind = Fault::Kind;

enum class Agreement { disagrees, wrong_number, silent, agrees };

/// One column under one timing, with what its cells show about how it is written.
struct ColumnReading {
  const ActionColumns::Column* column;
  bool just_made = false;
  bool numbers_are_rules = false;     ///< Bare numbers on rows that use a rule; otherwise they are states.
  bool numbers_beside_rules = false;  ///< In "r3: F → id" the number is the exercise's too.
  bool reverses_rules = false;
  int agreed = 0;
  int disagreed = 0;
  int worded = 0;                      ///< Cells with a known word or a rule.
  std::vector<std::size_t> odd_words;  ///< Rows with an unknown word that elsewhere means another move.

  int merit() const { return agreed - disagreed; }
};

int kind_of(const Move& move) {
  int kind = 0;
  while (kind < static_cast<int>(MoveKind::error) && !move.kinds.has(static_cast<MoveKind>(kind))) ++kind;
  return kind;
}

class ActionChecker {
 public:
  ActionChecker(const ActionColumns& columns, Machine& machine, Judgement& judgement)
      : columns_(columns), trace_(columns.trace), machine_(machine), judgement_(judgement), steps_(judgement.steps) {}

  void check() {
    std::vector<ColumnReading> readings;
    for (const ActionColumns::Column& column : columns_.columns()) {
      ColumnReading next = calibrated({&column, false});
      ColumnReading made = calibrated({&column, true});
      readings.push_back(std::move(made.merit() > next.merit() ? made : next));
    }
    std::erase_if(readings,
                  [](const ColumnReading& one) { return one.worded == 0 && one.agreed <= 2 * one.disagreed; });
    std::ranges::stable_sort(readings, std::greater(),
                             [](const ColumnReading& one) { return std::pair(one.agreed, one.worded); });
    for (const ColumnReading& reading : readings) {
      const bool main = &reading == &readings.front();
      if (!main && reading.agreed <= 2 * reading.disagreed) continue;
      judgement_.actions.push_back({reading.column->index, reading.just_made});
      out_of_step_since_.reset();
      for (std::size_t row = 0; row < steps_.size(); ++row) check_cell(reading, row, main);
      if (main) check_habits(reading);
    }
    group_rule_numbers();
  }

 private:
  /// The step that shows the result of the move that a row's action is about, if it shows any.
  const Step* shown_move(const ColumnReading& reading, std::size_t row) const {
    const std::size_t target = row + (reading.just_made ? 0 : 1);
    return target < steps_.size() && steps_[target].fit == Step::Fit::follows ? &steps_[target] : nullptr;
  }

  Agreement compare_number(std::optional<int> number, RuleId rule) const {
    return number && columns_.numbers(*number, rule) ? Agreement::agrees : Agreement::wrong_number;
  }

  std::optional<Agreement> compare_rule(const ColumnReading& reading, const WrittenMove& cell, RuleId id) const {
    const Rule& rule = columns_.guide.grammar().rule(id);
    if (cell.head)
      return cell.head == rule.head && cell.length == rule.body.size() ? Agreement::agrees : Agreement::disagrees;
    if (cell.body && !cell.false_rule) {
      // It is pushed from its end, and may be written in that order.
      const auto body = predicted_body(columns_.guide.grammar(), id);
      const bool same = std::ranges::equal(*cell.body, body) ||
                        std::equal(body.rbegin(), body.rend(), cell.body->begin(), cell.body->end());
      return same || *cell.body == rule.body ? Agreement::agrees : Agreement::disagrees;
    }
    if (reading.reverses_rules && cell.reversed == id) return Agreement::agrees;
    if (cell.names_rule()) {
      if (std::ranges::count(cell.rules, id) == 0) return Agreement::disagrees;
      return cell.rule_number && reading.numbers_beside_rules ? compare_number(cell.rule_number, id)
                                                              : Agreement::agrees;
    }
    if (cell.rule_number) return compare_number(cell.rule_number, id);
    if (!cell.number.empty() && reading.numbers_are_rules) return compare_number(parse_int(cell.number), id);
    return std::nullopt;
  }

  Agreement compare(const ColumnReading& reading, const WrittenMove& cell, const Move& move) const {
    if (move.kinds.empty()) return Agreement::silent;
    if (const auto by_rule = move.rule ? compare_rule(reading, cell, *move.rule) : std::nullopt) return *by_rule;
    if (cell.kinds.empty())
      return cell.names_rule() && !move.kinds.has(MoveKind::go_to) ? Agreement::disagrees : Agreement::silent;
    const bool other_token =
        move.token && cell.tokens.size() == 1 && cell.tokens[0] != move.token && cell.shift_state.empty();
    return cell.kinds.meets(move.kinds) && !other_token ? Agreement::agrees : Agreement::disagrees;
  }

  bool tops_stack(const std::string& name, const Step& step) const {
    const auto& names = trace_.rows[static_cast<std::size_t>(&step - steps_.data())].parts[Part::states].names;
    return !names.empty() && trace_.names[names.back()] == name;
  }

  void learn_numbers(ColumnReading& reading) const {
    int as_rules = 0;
    int beside = 0;
    for (std::size_t row = 0; row < steps_.size(); ++row) {
      const WrittenMove& cell = *reading.column->cells[row];
      const Step* step = shown_move(reading, row);
      if (step == nullptr || !step->move.rule) continue;
      if (cell.rule_number && cell.names_rule())
        beside += columns_.numbers(*cell.rule_number, *step->move.rule) ? 1 : -2;
      if (cell.number.empty()) continue;
      as_rules += compare_number(parse_int(cell.number), *step->move.rule) == Agreement::agrees ? 1 : 0;
      as_rules -= tops_stack(cell.number, *step) ? 1 : 0;
    }
    reading.numbers_are_rules = as_rules > 0;
    reading.numbers_beside_rules = beside > 0;
  }

  /// An unknown word means the move that it nearly always stands with.
  void learn_words(ColumnReading& reading) const {
    std::map<std::string_view, std::map<int, std::vector<std::size_t>>> rows_by_word;
    std::map<int, std::size_t> rows_by_kind;
    for (std::size_t row = 0; row < steps_.size(); ++row) {
      const WrittenMove& cell = *reading.column->cells[row];
      const Step* step = shown_move(reading, row);
      if (step == nullptr || step->move.steps == 0) continue;
      ++rows_by_kind[kind_of(step->move)];
      if (!cell.word.empty() && !cell.names_rule() && !columns_.guide.reader.lexicon().symbol(cell.word))
        rows_by_word[cell.word][kind_of(step->move)].push_back(row);
    }
    for (const auto& [word, uses] : rows_by_word) {
      const auto usual = std::ranges::max_element(uses, {}, [](const auto& use) { return use.second.size(); });
      if (usual->second.size() < 2) continue;
      reading.agreed += static_cast<int>(usual->second.size());
      for (const auto& [kind, rows] : uses) {
        if (kind == usual->first) continue;
        reading.disagreed += static_cast<int>(rows.size());
        const bool rare = rows.size() * 3 <= usual->second.size() && rows.size() * 3 <= rows_by_kind[kind];
        if (rare) reading.odd_words.insert(reading.odd_words.end(), rows.begin(), rows.end());
      }
    }
  }

  ColumnReading calibrated(ColumnReading reading) {
    reading.reverses_rules = std::ranges::any_of(reading.column->cells, [](const WrittenMove* cell) {
      return cell->reversed && cell->rules == std::vector{*cell->reversed};
    });
    learn_numbers(reading);
    learn_words(reading);
    for (std::size_t row = 0; row < steps_.size(); ++row) {
      const WrittenMove& cell = *reading.column->cells[row];
      reading.worded += !cell.kinds.empty() || !cell.rules.empty() ? 1 : 0;
      const Step* step = shown_move(reading, row);
      if (!cell.says_something() || step == nullptr) continue;
      Agreement agreement = compare(reading, cell, step->move);
      if (agreement == Agreement::silent && !cell.number.empty() &&
          columns_.guide.family == ParserFamily::shift_reduce && trace_.has(Part::states) && step->move.steps > 0 &&
          step->from.phase != Phase::before) {
        agreement = tops_stack(cell.number, *step) ? Agreement::agrees : Agreement::disagrees;
      }
      // A number that is wrong may be another numbering's, and then the word before it still fits.
      reading.agreed +=
          agreement == Agreement::agrees || (agreement == Agreement::wrong_number && !cell.kinds.empty()) ? 1 : 0;
      reading.disagreed += agreement < Agreement::silent ? 1 : 0;
    }
    // Nothing comes before the first row for its action to name.
    if (reading.just_made && steps_[0].fit == Step::Fit::follows && reading.column->cells[0]->says_something())
      ++reading.disagreed;
    return reading;
  }

  void add(FaultKind kind, const ColumnReading& reading, std::size_t row, const Configuration& from, const Move& move) {
    judgement_.faults.push_back(
        {.kind = kind, .row = row, .from = from, .move = move, .column = reading.column->index});
  }

  /// The moves that a row's action may name, the one that the trace shows first.
  std::vector<Move> options(const ColumnReading& reading, std::size_t row) {
    const Step& step = steps_[row];
    const Step* shown = shown_move(reading, row);
    std::vector<Move> moves = machine_.moves(step.at);
    if (reading.just_made)
      std::erase_if(moves, [&](const Move& move) { return !move.ends() || row + 1 < steps_.size(); });
    if (shown != nullptr) {
      moves.insert(moves.begin(), shown->move);
    } else if (row + 1 < steps_.size() && !reading.just_made && !steps_[row + 1].move.kinds.empty()) {
      moves.insert(moves.begin(), steps_[row + 1].move);
    }
    if (step.move.ends()) moves.push_back(step.move);
    return moves;
  }

  void check_cell(const ColumnReading& reading, std::size_t row, bool main) {
    const WrittenMove& cell = *reading.column->cells[row];
    const Step& step = steps_[row];
    const bool last = row + 1 == steps_.size();
    if (last && cell.kinds.has(MoveKind::error)) judgement_.says_error = true;
    const Step* shown = shown_move(reading, row);
    if (cell.blank || step.is_faulty() || (reading.just_made && shown == nullptr && !last)) return;
    const Configuration& from = reading.just_made ? step.from : step.at;
    const bool as_shown = shown != nullptr && compare(reading, cell, shown->move) >= Agreement::silent;
    const std::vector<Move> moves = as_shown ? std::vector{shown->move} : options(reading, row);
    const auto named = std::ranges::find_if(
        moves, [&](const Move& move) { return compare(reading, cell, move) >= Agreement::silent; });
    const Step* neighbour = shown_move({reading.column, !reading.just_made}, row);
    const bool out_of_step = neighbour != nullptr && compare(reading, cell, neighbour->move) == Agreement::agrees;
    if (!out_of_step) out_of_step_since_.reset();
    if (named != moves.end() && !out_of_step_since_) accept_cell(reading, row, *named, main);
    // Without a word in it, a column of symbols may be anything.
    if (named != moves.end() || (cell.body && !cell.false_rule && reading.worded == 0)) return;
    if (moves.empty() ||
        (reading.just_made && shown == nullptr && !cell.kinds.meets({MoveKind::accept, MoveKind::error})))
      return;
    // A second column may be a commentary, which can speak of any move. It counts where it gives a rule for a rule.
    constexpr std::size_t longest_label = 60;
    const bool gives_rule =
        moves[0].rule && !cell.garbled_rule && (cell.names_rule() || cell.rule_number || !cell.number.empty());
    if (!main && !(gives_rule && trace_.rows[row].text(reading.column->index).size() <= longest_label)) return;
    const bool by_number = compare(reading, cell, moves[0]) == Agreement::wrong_number;
    // A column that changes from the next move to the one just made, or back, does so once.
    if (out_of_step_since_) {
      add(FaultKind::follows_slip, reading, row, from, moves[0]);
      judgement_.faults.back().origin = out_of_step_since_;
      return;
    }
    if (out_of_step) out_of_step_since_ = row;
    add(by_number ? FaultKind::rule_number : FaultKind::wrong_action, reading, row, from, moves[0]);
    if (by_number)
      numbered_.emplace_back(cell.rule_number.value_or(parse_int(cell.number).value_or(-1)), *moves[0].rule);
  }

  void accept_cell(const ColumnReading& reading, std::size_t row, const Move& move, bool main) {
    const WrittenMove& cell = *reading.column->cells[row];
    const Step& step = steps_[row];
    const Configuration& from = reading.just_made ? step.from : step.at;
    if (move.rule && compare_rule(reading, cell, *move.rule) == Agreement::agrees &&
        (cell.rule_number || !cell.number.empty()) && !cell.names_rule()) {
      ++numbers_right_;
    }
    if (main && move.own && step.is_sound()) add(FaultKind::follows_table, reading, row, from, move);
    claim_name(reading, row, from, move, main);
    if (reading.just_made || !main) return;
    if (row + 1 == steps_.size()) {
      const std::vector<Move> after = machine_.moves(move.to);
      judgement_.leads_to_accept =
          std::ranges::any_of(after, [](const Move& one) { return one.ends() && one.kinds.has(MoveKind::accept); });
      return;
    }
    // In a conflict, the action names one move and the next row shows another.
    const Step* shown = shown_move(reading, row);
    const bool other =
        shown != nullptr && move.steps > 0 && shown->move.steps > 0 && machine_.key(move.to) != machine_.key(shown->at);
    if (other && !machine_.misfit(row + 1, move.to).empty()) {
      judgement_.faults.push_back(
          {FaultKind::slip, row + 1, trace_.has(Part::stack) ? Part::stack : Part::states, from, move});
    }
  }

  void claim_name(const ColumnReading& reading, std::size_t row, const Configuration& from, const Move& move,
                  bool main) {
    const WrittenMove& cell = *reading.column->cells[row];
    if (move.kinds.empty() || move.to.phase >= Phase::closing || columns_.guide.family != ParserFamily::shift_reduce)
      return;
    std::string name = move.rule && reading.numbers_are_rules ? "" : cell.number;
    if (main && !cell.goto_state.empty()) name = cell.goto_state;
    if (main && !move.rule && !cell.shift_state.empty()) name = cell.shift_state;
    const bool is_token = move.token && cell.tokens == Symbols{*move.token};
    if (!name.empty() && !is_token) judgement_.claims.push_back({row, reading.column->index, name, from, move});
  }

  /// A blank is a fault where the student names such moves as a rule.
  void check_habits(const ColumnReading& reading) {
    std::map<int, std::pair<std::size_t, std::vector<std::size_t>>> named_and_blank;
    for (std::size_t row = 0; row < steps_.size(); ++row) {
      const Step* step = shown_move(reading, row);
      if (step == nullptr || step->move.steps == 0 || step->move.kinds.empty() || steps_[row].is_faulty()) continue;
      auto& [named, blank] = named_and_blank[kind_of(step->move)];
      const bool said =
          std::ranges::any_of(columns_.columns(), [&](const auto& column) { return !column.cells[row]->blank; });
      if (!reading.column->cells[row]->blank) ++named;
      if (!said && !step->move.kinds.has(MoveKind::accept)) blank.push_back(row);
    }
    for (const auto& [kind, rows] : named_and_blank) {
      if (rows.first < 2 * rows.second.size()) continue;
      for (const std::size_t row : rows.second)
        add(FaultKind::no_action, reading, row, shown_move(reading, row)->from, shown_move(reading, row)->move);
    }
    for (const std::size_t row : reading.odd_words) {
      if (steps_[row].is_faulty()) continue;
      add(FaultKind::wrong_action, reading, row, shown_move(reading, row)->from, shown_move(reading, row)->move);
      judgement_.doubts.push_back(
          {phrases::word_guessed(reading.column->cells[row]->word), trace_.rows[row].place(reading.column->index)});
    }
  }

  /// Numbers that are mostly wrong, but always the same for the same rule, are one mistake.
  void group_rule_numbers() {
    std::set<int> numbers;
    std::set<RuleId> rules;
    std::set<int> offsets;
    for (const auto& [number, rule] : numbered_) {
      numbers.insert(number);
      rules.insert(rule);
      offsets.insert(number - columns_.guide.grammar().number(rule));
    }
    const std::size_t pairs = std::set(numbered_.begin(), numbered_.end()).size();
    const bool consistent = numbers.size() == pairs && rules.size() == pairs;
    const bool renumbered = consistent && numbered_.size() > std::max<std::size_t>(numbers_right_, 1);
    for (Fault& fault : judgement_.faults) {
      if (fault.kind != FaultKind::rule_number) continue;
      if (!renumbered) fault.kind = FaultKind::wrong_action;
      if (renumbered && offsets.size() > 1) {
        judgement_.doubts.push_back({phrases::numbering_unknown(), trace_.rows[fault.row].place(fault.column)});
        offsets.clear();
      }
    }
  }

  const ActionColumns& columns_;
  const WrittenTrace& trace_;
  Machine& machine_;
  Judgement& judgement_;
  const std::vector<Step>& steps_;
  std::vector<std::pair<int, RuleId>> numbered_;  ///< The wrong numbers, each with the rule that was due.
  std::size_t numbers_right_ = 0;
  std::optional<std::size_t> out_of_step_since_;  ///< The row from which the column names the move beside the one due.
};

}  // namespace

ActionColumns::ActionColumns(const WrittenTrace& trace, const Guide& guide) : trace(trace), guide(guide) {
  for (std::size_t index = 0; index < trace.layout.width + 2; ++index) {
    std::vector<std::string_view> texts;
    for (const WrittenRow& row : trace.rows) texts.emplace_back(row.text(index));
    const bool blank = std::ranges::all_of(texts, &std::string_view::empty);
    if (blank || trace.layout.uses(index) || counts_steps(texts)) continue;
    columns_.push_back({index});
    for (const WrittenRow& row : trace.rows) {
      const auto [entry, added] = read_.try_emplace(row.text(index));
      if (added) entry->second = read_move(entry->first, guide.family, guide.reader);
      columns_.back().cells.push_back(&entry->second);
    }
  }
}

void ActionColumns::check(Machine& machine, Judgement& judgement) const {
  ActionChecker(*this, machine, judgement).check();
}

const WrittenMove& ActionColumns::cell(std::size_t row, std::size_t column) const {
  return *std::ranges::find(columns_, column, &Column::index)->cells[row];
}

bool ActionColumns::numbers(int number, RuleId rule) const {
  return guide.grammar().number(rule) == number || trace.numbering->number(rule) == number;
}

}  // namespace parsemark::trace
