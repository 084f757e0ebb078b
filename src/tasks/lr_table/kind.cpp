#include "tasks/lr_table/kind.hpp"

#include <algorithm>

#include "grading/score.hpp"
#include "grading/state_matching.hpp"
#include "notation/spelling.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/lr_table/marking.hpp"
#include "tasks/lr_table/phrases.hpp"

namespace parsemark::lr_table {
namespace {

Question read_question(const TaskSpec& spec, const Subject& subject) {
  constexpr std::array<std::string_view, 2> names{"action", "goto"};
  const YamlNode* parts = spec.keys.find("parts");
  if (parts == nullptr) return {subject, read_method(spec)};
  std::array<bool, 2> asked{};
  for (const YamlNode& part : parts->items()) asked[part.choice(names)] = true;
  return {subject, read_method(spec), asked[0], asked[1]};
}

class TableTask : public Task {
 public:
  TableTask(const TaskSpec& spec, const Subject& subject) : spec_(spec), question_(read_question(spec, subject)) {
    const std::size_t states = question_.automaton().states.size();
    if (states > most_matched_states) {
      spec.keys.refuse(fill("the table has {} states, and up to {} can be marked", states, most_matched_states),
                       "Use a smaller grammar or a weaker method.");
    }
    references_.push_back(&subject.table(question_.method));
    if (const FirstFollow* sets = subject.sets_without_unreachable();
        sets != nullptr && question_.method == Method::slr) {
      without_unreachable_ = build_table(subject.grammar(), build_automaton(subject.grammar(), *sets, Method::slr),
                                         subject.table_options());
      references_.push_back(&without_unreachable_);
    }
  }

  Prose question() const override {
    const bool action = question_.asks_action;
    const bool go_to = question_.asks_goto;
    const RuleNumbering numbering(question_.grammar());
    const ActionSpeller speller{question_.grammar(), question_.subject.conventions().notation, numbering,
                                [](StateId) { return "5"; }};
    Prose prose{ask_table(method_title(question_.method), action && go_to ? "ACTION and GOTO"
                                                          : action        ? "ACTION"
                                                                          : "GOTO")};
    if (!action) return prose;
    const RuleId rule = id_at<RuleId>(question_.grammar().rules().size() - 1);
    prose.push_back(ask_notation(speller(Action::shift({})), speller(Action::reduce(rule)), speller(Action::accept())));
    prose.push_back(ask_conflicts[static_cast<std::size_t>(question_.subject.conventions().conflicts)]());
    return prose;
  }

  Sheet solution() const override {
    const Subject& subject = question_.subject;
    const RuleNumbering numbering(subject.grammar());
    const ActionSpeller speller{subject.grammar(), subject.conventions().notation, numbering,
                                [&](StateId state) { return subject.state_name(state); }};
    const LrTable& table = *references_.front();
    const Symbols columns = question_.columns();
    Sheet sheet = heading();
    for (const StateId state : table.rows.ids()) {
      std::vector<std::string>& row = sheet.rows.emplace_back(1, subject.state_name(state));
      for (const Symbol column : columns) row.push_back(speller(table.at(state, column)));
    }
    sheet.remarks = conflict_remarks(subject, question_.method);
    if (Figure figure = subject.automaton_figure(question_.method); figure.diagram)
      sheet.figures.push_back(std::move(figure));
    return sheet;
  }

  Sheet blank() const override {
    constexpr std::size_t rows_to_start_with = 3;
    Sheet sheet = heading();
    for (const StateId state : IdRange<StateId>(0, rows_to_start_with)) {
      sheet.rows.emplace_back(sheet.header.size()).front() = question_.subject.state_name(state);
    }
    return sheet;
  }

  std::vector<Candidate> read(const Excerpt& excerpt) const override { return read_tables(question_, excerpt); }

  Message advice() const override { return no_table_found(spell(question_.grammar(), question_.columns())); }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& table = std::any_cast<const StudentTable&>(candidate.value);
    if (table.rows.size() > most_matched_states)
      return unreadable_answer(too_many_states(most_matched_states), table.place);
    MarkedTable marked = mark_table(question_, references_, table, marking);
    if (answer_is_parser() && share_earned(marked.result, marking.rubric) >= real_attempt) {
      marked.own.task = spec_.id;
      marking.work.lr_tables.insert_or_assign(question_.method, std::move(marked.own));
    }
    return std::move(marked.result);
  }

  std::vector<Diagnostic> warnings() const override {
    return conflict_warnings(question_.subject, question_.method, spec_.keys.place);
  }

  bool answer_is_parser() const override { return question_.asks_action && question_.asks_goto; }

  /// Without the solution to go by, the start state is the first row that no cell points to.
  std::optional<OwnTable> own_table(const Candidate& candidate) const override {
    const auto& table = std::any_cast<const StudentTable&>(candidate.value);
    OwnLrTable own = own_table_of(question_, table, table.actions);
    for (const StateId state : own.names.ids()) {
      if (const std::string& label = table.rows[state].label; !label.empty()) own.names[state] = label;
    }
    std::vector<bool> entered(own.table.rows.size());
    for (const TableRow& row : own.table.rows) {
      for (const TableCell& cell : row) {
        if (cell.actions.front().has_target()) entered[cell.actions.front().value] = true;
      }
    }
    const auto start = static_cast<std::size_t>(std::find(entered.begin(), entered.end(), false) - entered.begin());
    own.table.start = id_at<StateId>(start % entered.size());
    return own;
  }

 private:
  Sheet heading() const {
    Sheet sheet{.groups = {{"", 1}}, .header = {"state"}};
    for (const Symbol column : question_.columns()) {
      const std::string label = question_.grammar().is_terminal(column) ? "ACTION" : "GOTO";
      if (sheet.groups.back().label != label) sheet.groups.push_back({label, 0});
      ++sheet.groups.back().columns;
      sheet.header.push_back(spell(question_.grammar(), column));
    }
    return sheet;
  }

  const TaskSpec& spec_;
  Question question_;
  LrTable without_unreachable_;
  std::vector<const LrTable*> references_;
};

}  // namespace
}  // namespace parsemark::lr_table

namespace parsemark {

TaskKind lr_table_kind() {
  return {.name = "lr_table",
          .shape = Shape::table,
          .keys = {"method", "parts"},
          .stage = TaskKind::Stage::tables,
          .divided_by = "parts",
          .make = make_task<lr_table::TableTask>};
}

}  // namespace parsemark
