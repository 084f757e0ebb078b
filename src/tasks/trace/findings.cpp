#include "tasks/trace/findings.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "tasks/trace/phrases.hpp"

namespace parsemark::trace {
namespace {

class FindingWriter {
 public:
  FindingWriter(const Judgement& judgement, const ActionColumns& actions, Machine& machine, const Reference& reference)
      : judgement_(judgement),
        actions_(actions),
        trace_(actions.trace),
        machine_(machine),
        reference_(reference),
        family_(actions.guide.family),
        cause_of_row_(trace_.rows.size() + 1) {}

  TaskResult write(double step_weight) {
    result_.row_noun = "step";
    result_.right = judgement_.right * step_weight;
    show_reading();
    for (const Fault& fault : judgement_.faults) {
      result_.findings.push_back(finding(fault));
      result_.findings.back().weight = fault.weight * step_weight;
    }
    for (std::size_t i = 0; i < carried_.size(); ++i) {
      if (carried_[i] > 0) result_.causes[i].message.push_back(phrases::carried_on(counted(carried_[i], "step")));
    }
    add_doubts();
    return std::move(result_);
  }

 private:
  using Kind = Fault::Kind;

  /// Spaced, so that the student sees where glued text was cut.
  std::string understood(std::size_t row, Part part) const {
    const WrittenPart& written = trace_.rows[row].parts[part];
    const PartColumn& column = *trace_.layout.parts[part];
    const bool paired = column.style.holds == StackStyle::Holds::both;
    const std::size_t spare = written.names.size() - written.symbols.size();
    if (!written.is_read() || column.one_word || column.style.holds == StackStyle::Holds::alternatives ||
        (paired && spare != 1))
      return trace_.text(row, part);
    const Grammar& grammar = actions_.guide.grammar();
    std::vector<std::string> words;
    if (written.marked) words.push_back(spell(grammar, grammar.end()));
    for (std::size_t i = 0; i < std::max(written.names.size(), written.symbols.size()); ++i) {
      const std::size_t symbol = paired ? i - spare : i;
      if (symbol < written.symbols.size()) words.push_back(spell(grammar, written.symbols[symbol]));
      if (i < written.names.size()) words.push_back(column.style.prefix + trace_.names[written.names[i]]);
    }
    if (column.style.top_left) std::ranges::reverse(words);
    return join(words, " ");
  }

  void show_reading() {
    std::map<std::size_t, std::pair<Part, std::string>> columns;
    for (const Part part : configuration_parts) {
      const auto& column = trace_.layout.parts[part];
      if (!column) continue;
      const bool lr_states = part == Part::states && family_ == ParserFamily::shift_reduce;
      const std::string name(lr_states ? "states" : part_name(family_, part));
      columns[column->column] = {part,
                                 column->style.top_left && part != Part::input ? words(phrases::top_left(name)) : name};
    }
    for (const ActionUse& use : judgement_.actions) {
      columns[use.column] = {Part::action, use.just_made ? words(phrases::action_just_made()) : "action"};
    }
    Sheet& sheet = result_.reading;
    sheet.header = {"step"};
    for (const auto& [index, column] : columns) {
      shown_at_[index] = sheet.header.size();
      sheet.header.push_back(column.second);
    }
    for (std::size_t row = 0; row < trace_.rows.size(); ++row) {
      sheet.rows.push_back({std::to_string(row + 1)});
      for (const auto& [index, column] : columns) {
        sheet.rows.back().push_back(column.first == Part::action ? trace_.rows[row].text(index)
                                                                 : understood(row, column.first));
      }
    }
  }

  Finding finding(const Fault& fault) {
    constexpr std::size_t longest_quote = 400;
    Finding found{.row = std::to_string(fault.row + 1)};
    const std::size_t row = std::min(fault.row, trace_.rows.size() - 1);
    const bool action = fault.part == Part::action;
    const std::size_t column = action ? fault.column : trace_.layout.parts[fault.part]->column;
    found.place = trace_.rows[row].place(column);
    if (fault.kind != Kind::unfinished) found.spot = Spot{row};
    if (!fault.is_gap()) {
      found.wrote = shorten(action ? trace_.rows[row].text(column) : trace_.text(row, fault.part), longest_quote);
      found.column = part_name(family_, fault.part);
      if (shown_at_.contains(column)) found.spot->column = shown_at_[column];
    }
    found.verdict = verdict(fault, found);
    if (!fault.follows()) add_expected(fault, found);
    found.reason = reason(fault);
    found.hint = {hint(fault)};
    found.cause = cause(fault, found);
    return found;
  }

  Verdict verdict(const Fault& fault, const Finding& found) const {
    if (fault.follows()) return Verdict::follow_through;
    if (fault.kind == Kind::doubled || (fault.kind == Kind::slip && fault.from.phase == Phase::done))
      return Verdict::extra;
    if (found.wrote.empty()) return Verdict::missing;
    const bool garbled = fault.part == Part::action
                             ? fault.kind == Kind::wrong_action && actions_.cell(fault.row, fault.column).garbled_rule
                             : trace_.rows[fault.row].parts[fault.part].form == WrittenPart::Form::unreadable;
    return garbled ? Verdict::unreadable : Verdict::wrong;
  }

  /// The configuration, part by part as the student has them.
  std::string whole_row(const Configuration& at) {
    std::map<std::size_t, std::string> parts;
    for (const Part part : configuration_parts) {
      if (trace_.has(part)) parts[trace_.layout.parts[part]->column] = machine_.spell_part(at, part, judgement_.naming);
    }
    return join(parts, " | ", [](const auto& entry) { return entry.second; });
  }

  void add_expected(const Fault& fault, Finding& found) {
    const Move& move = fault.move;
    const bool action = fault.part == Part::action;
    if (const auto* row = reference_.find(machine_.key(action ? fault.from : move.to)))
      found.solution_spot = Spot{row->solution_row};
    if (found.verdict == Verdict::extra) {
      found.expected = "";
    } else if (fault.kind == Kind::dead_end || move.to.phase == Phase::before) {
      return;
    } else if (action || (fault.is_gap() && move.ends())) {
      found.expected = machine_.spell_move(move, judgement_.naming);
    } else {
      found.expected =
          fault.is_gap() ? whole_row(move.to) : machine_.spell_part(move.to, fault.part, judgement_.naming);
    }
  }

  Prose reason(const Fault& fault) {
    const std::string steps = counted(static_cast<std::size_t>(fault.weight), "step");
    const bool explained = !fault.move.kinds.empty();
    const Message why = explained && !fault.follows() ? machine_.why(fault.from, fault.move) : phrases::starts_so();
    switch (fault.kind) {
      case Kind::slip:
        if (fault.from.phase == Phase::done) return {phrases::already_over()};
        return explained && !fault.move.ends() ? Prose{why, machine_.effect(fault.move)} : Prose{why};
      case Kind::wrong_name: return {phrases::one_name_a_state()};
      case Kind::doubled: return {phrases::repeats()};
      case Kind::dead_end: return {phrases::wrong_choice()};
      case Kind::skipped: return {phrases::steps_skipped(steps), why};
      case Kind::unfinished: return explained ? Prose{phrases::stops_early(), why} : Prose{phrases::ragged(steps)};
      case Kind::follows_slip: return {phrases::follows_step(*fault.origin + 1)};
      case Kind::follows_table: return {phrases::follows_table(machine_.own_task())};
      default: return {why};
    }
  }

  static Message hint(const Fault& fault) {
    switch (fault.kind) {
      case Kind::slip: return fault.row == 0 ? phrases::hint_start() : phrases::hint_configuration();
      case Kind::wrong_name: return phrases::hint_name();
      case Kind::doubled:
      case Kind::skipped: return phrases::hint_one_move();
      case Kind::wrong_action:
      case Kind::no_action: return phrases::hint_action();
      case Kind::rule_number: return phrases::hint_numbering();
      case Kind::dead_end: return phrases::hint_conflict();
      case Kind::unfinished: return phrases::hint_finish();
      default: return phrases::hint_earlier();
    }
  }

  Cause new_cause(const Fault& fault) const {
    const std::size_t step = fault.row + 1;
    const std::string_view part = part_name(family_, fault.part);
    switch (fault.kind) {
      case Kind::slip: {
        const bool carried = step < judgement_.steps.size() && judgement_.steps[step].origin == fault.row;
        return {carried ? CauseCode::wrong_step : CauseCode::slip,
                {step == 1 ? phrases::first_row_wrong(part) : phrases::cell_wrong(step, part)}};
      }
      case Kind::wrong_name: return {CauseCode::slip, {phrases::name_wrong(step)}};
      case Kind::doubled: return {CauseCode::wrong_step, {phrases::row_doubled(step)}};
      case Kind::no_action: return {CauseCode::slip, {phrases::action_missing(step)}};
      case Kind::rule_number: return {CauseCode::rule_numbering, {phrases::renumbered()}};
      case Kind::dead_end: return {CauseCode::wrong_step, {phrases::dead_end(step)}};
      case Kind::skipped: return {CauseCode::wrong_step, {phrases::row_skipped(step)}};
      case Kind::unfinished: return {CauseCode::wrong_step, {phrases::unfinished(step - 1)}};
      case Kind::follows_table: return {CauseCode::earlier_table, {phrases::table_wrong(machine_.own_task())}};
      case Kind::follows_slip: return {CauseCode::wrong_step, {phrases::follows_step(*fault.origin + 1)}};
      default: return {CauseCode::wrong_step, {phrases::action_wrong(step)}};
    }
  }

  /// The faults of one row are one mistake, and so are all that come from one table or one numbering.
  std::size_t cause(const Fault& fault, const Finding& found) {
    std::optional<std::size_t> own;
    std::optional<std::size_t>& known = fault.kind == Kind::follows_table ? table_cause_
                                        : fault.kind == Kind::rule_number ? numbering_cause_
                                        : fault.origin                    ? cause_of_row_[*fault.origin]
                                        : fault.is_gap()                  ? own
                                                                          : cause_of_row_[fault.row];
    if (!known) {
      known = result_.add_cause(new_cause(fault));
      result_.causes.back().hint = found.hint;
      if (fault.kind == Kind::follows_table) result_.causes.back().hint = result_.causes.back().message;
      carried_.push_back(0);
    }
    if (fault.kind == Kind::follows_slip && !cause_of_row_[fault.row]) cause_of_row_[fault.row] = known;
    carried_[*known] += fault.kind == Kind::follows_slip ? 1 : 0;
    return *known;
  }

  void doubt_unread_columns() {
    const WrittenRow& first = trace_.rows.front();
    if (const auto column = trace_.layout.doubtful) {
      result_.doubts.push_back({phrases::column_left_out(*column + 1), first.place(*column), true});
    }
    const bool spare =
        std::ranges::any_of(actions_.columns(), [&](const auto& column) { return !shown_at_.contains(column.index); });
    for (const Part part : configuration_parts) {
      const bool needed =
          family_ == ParserFamily::backtracking || (part == Part::input && !actions_.guide.landmarks[part].is_first(0));
      if (!needed || trace_.has(part)) continue;
      if (spare || family_ == ParserFamily::backtracking) {
        result_.doubts.push_back({phrases::part_not_found(part_name(family_, part)), first.place(0), true});
      } else {
        result_.notes.push_back({phrases::part_not_shown(part_name(family_, part)), first.place(0)});
      }
    }
  }

  /// Bold type or an underline may show how much is read, and neither is left in the text.
  bool input_stands_still() const {
    const auto lags = [](const Step& step) { return step.lags_since && step.wrong.has(Part::input); };
    return std::ranges::any_of(judgement_.steps, lags) &&
           trace_.text(0, Part::input) == trace_.text(trace_.rows.size() - 1, Part::input);
  }

  /// Where nearly every row shows a part, a wrong one that does not has more likely wrapped or lost a separator.
  void doubt_broken_rows(Part part, std::span<const std::size_t> wrong_rows) {
    const auto lacks_it = [&](const WrittenRow& row) {
      return !row.verdict_only && row.parts[part].form == WrittenPart::Form::blank;
    };
    if (std::ranges::count_if(trace_.rows, lacks_it) > (trace_.rows.front().parts[part].marked ? 2 : 1)) return;
    for (const std::size_t row : wrong_rows) {
      if (row > 0 && row + 1 < trace_.rows.size() && lacks_it(trace_.rows[row]))
        result_.doubts.push_back({phrases::row_broken(part_name(family_, part)), trace_.rows[row].place(0)});
    }
  }

  void add_doubts() {
    result_.doubts = judgement_.doubts;
    doubt_unread_columns();
    for (const Gap& gap : trace_.gaps) {
      if (gap.before_row >= judgement_.steps.size() || judgement_.steps[gap.before_row].skipped == 0) continue;
      result_.doubts.push_back({phrases::line_left_out(shorten(gap.text, 60)), gap.place});
    }
    std::vector<std::size_t> wrong_rows;
    for (const Fault& fault : judgement_.faults) {
      const bool counts = !fault.follows() && fault.kind != Kind::unfinished && fault.kind != Kind::rule_number &&
                          fault.kind != Kind::doubled;
      if (counts && (wrong_rows.empty() || wrong_rows.back() != fault.row)) wrong_rows.push_back(fault.row);
    }
    for (const Part part : {Part::stack, Part::input}) doubt_broken_rows(part, wrong_rows);
    const Place start = trace_.rows.front().place(0);
    const Step& first = judgement_.steps.front();
    if (input_stands_still()) result_.doubts.push_back({phrases::input_unchanged(), start});
    if (wrong_rows.size() > 3 && wrong_rows.size() * 5 > trace_.rows.size() * 2) {
      result_.doubts.push_back({phrases::mostly_wrong(), start});
    } else if (first.fit == Step::Fit::slips &&
               (first.origin || !first.wrong.has(Part::input) || first.wrong.size() > 1)) {
      result_.doubts.push_back({phrases::odd_start(), start});
    }
  }

  const Judgement& judgement_;
  const ActionColumns& actions_;
  const WrittenTrace& trace_;
  Machine& machine_;
  const Reference& reference_;
  ParserFamily family_;
  TaskResult result_;
  std::map<std::size_t, std::size_t> shown_at_;  ///< The student's columns to those of the reading.
  std::vector<std::optional<std::size_t>> cause_of_row_;
  std::optional<std::size_t> table_cause_;
  std::optional<std::size_t> numbering_cause_;
  std::vector<std::size_t> carried_;  ///< By cause, the rows that follow from it.
};

}  // namespace

std::string_view part_name(ParserFamily family, Part part) {
  constexpr std::array<std::string_view, 5> descent{"state", "input stack", "position", "working stack", "action"};
  constexpr std::array<std::string_view, 5> table_driven{"stack", "stack", "input", "stack", "action"};
  return (family == ParserFamily::backtracking ? descent : table_driven)[static_cast<std::size_t>(part)];
}

TaskResult findings_of(const Judgement& judgement, const ActionColumns& actions, Machine& machine,
                       const Reference& reference, const Rubric& rubric) {
  return FindingWriter(judgement, actions, machine, reference).write(rubric.weights.step);
}

}  // namespace parsemark::trace
