#include "tasks/ll1_table/comparison.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "tasks/ll1_table/phrases.hpp"
#include "tasks/ll1_table/reasons.hpp"
#include "tasks/ll1_table/witness.hpp"

namespace parsemark::ll1_task {
namespace {

std::vector<RuleId> without(const std::vector<RuleId>& rules, const std::vector<RuleId>& others) {
  std::vector<RuleId> rest;
  std::ranges::set_difference(rules, others, std::back_inserter(rest));
  return rest;
}

class TableComparison {
 public:
  TableComparison(const Key& key, WrittenTable table, const Marking& marking)
      : key_(key),
        subject_(key.subject),
        grammar_(subject_.grammar()),
        table_(std::move(table)),
        numbering_(table_.numbering),
        marking_(marking) {}

  TaskResult compare() {
    lay_out_reading();
    offset_ = likeliest_offset();
    for (const Symbol row : table_.rows) {
      for (const Symbol column : table_.columns) judge({row, column});
    }
    const std::size_t first = result_.findings.size();
    for (const Difference& difference : differences_) result_.findings.push_back(finding_for(difference));
    Ll1Table parser = as_parser_table(grammar_, table_, offset_);
    if (!differences_.empty()) add_causes(parser, std::span(result_.findings).subspan(first));
    if (by_number_ && numbering_.own_list()) result_.notes.push_back({own_rule_list(), *numbering_.own_list()});

    const auto own_mistakes =
        std::ranges::count_if(result_.findings, [](const Finding& f) { return f.verdict != Verdict::follow_through; });
    if (right_cells_ > 0 &&
        static_cast<double>(right_cells_) >= real_attempt * static_cast<double>(right_cells_ + own_mistakes)) {
      marking_.work.ll1_table = {key_.task, std::move(parser)};
    }
    return std::move(result_);
  }

 private:
  const WrittenCell* cell_at(Position at) const {
    const auto found = table_.cells.find(at);
    return found == table_.cells.end() ? nullptr : &found->second;
  }

  std::string column_name(Symbol column) const { return grammar_.is_terminal(column) ? grammar_.name(column) : "ε"; }

  /// Adds the rows and columns that the student left out, so that every finding has its spot.
  void lay_out_reading() {
    const auto complete = [](Symbols& order, IdRange<Symbol> all, std::map<Symbol, std::size_t>& positions) {
      for (const Symbol symbol : order) positions.emplace(symbol, positions.size());
      for (const Symbol symbol : all) {
        if (positions.emplace(symbol, positions.size()).second) order.push_back(symbol);
      }
    };
    complete(table_.rows, grammar_.nonterminals(), row_positions_);
    complete(table_.columns, grammar_.terminals(), column_positions_);
    Sheet& sheet = result_.reading;
    sheet.header = {""};
    for (const Symbol column : table_.columns)
      sheet.header.push_back(grammar_.is_terminal(column) ? spell(grammar_, column) : "ε");
    for (const Symbol row : table_.rows) {
      sheet.add_line(spell(grammar_, row));
      for (const Symbol column : table_.columns) sheet.rows.back().push_back(as_read({row, column}));
    }
    std::ptrdiff_t lead = 0;
    for (const auto& [at, cell] : table_.cells)
      lead += std::ssize(cell.predictions.numbers) - std::ssize(cell.predictions.rules);
    by_number_ = lead > 0;
  }

  std::string as_read(Position at) const {
    const WrittenCell* cell = cell_at(at);
    if (cell == nullptr || cell->predictions.empty()) return "";
    const WrittenPredictions& written = cell->predictions;
    if (written.foreign || written.unread) return replace_all(cell->text, "\n", " / ");
    std::vector<std::string> parts;
    for (const int number : written.numbers) parts.push_back(std::to_string(number));
    if (!written.rules.empty()) parts.push_back(spell_rules(grammar_, written.rules));
    return join(parts, " / ");
  }

  bool is_right(Position at, const Contents& contents) const {
    const auto in = [&](const Ll1Table& table) {
      return satisfies(subject_.conventions().conflicts, contents.rules, table.at(at.first, at.second));
    };
    return contents.only_rules() &&
           (in(subject_.ll1_table()) || (key_.without_unreachable && in(*key_.without_unreachable)));
  }

  /// What to add to the student's rule numbers: nothing, unless nearly all of them are off by one.
  int likeliest_offset() const {
    const auto right_with = [&](int offset) {
      return std::ranges::count_if(table_.cells, [&](const auto& entry) {
        return !entry.second.predictions.numbers.empty() &&
               is_right(entry.first, entry.second.contents(numbering_, offset));
      });
    };
    const auto numbered = std::ranges::count_if(
        table_.cells, [](const auto& entry) { return !entry.second.predictions.numbers.empty(); });
    for (const int offset : {1, -1}) {
      const auto right = numbered < 2 ? 0 : right_with(offset);
      if (3 * right > 2 * numbered && right > 2 * right_with(0)) return offset;
    }
    return 0;
  }

  void judge(Position at) {
    const WrittenCell* cell = cell_at(at);
    Difference difference{at, cell != nullptr ? cell->contents(numbering_, offset_) : Contents(),
                          expected_rules(subject_, at)};
    if (!is_right(at, difference.wrote)) {
      const bool any = subject_.conventions().conflicts == ConflictPolicy::any;
      difference.lacking = without(difference.expected, difference.wrote.rules);
      if (any && difference.lacking.size() < difference.expected.size()) difference.lacking.clear();
      difference.surplus = without(difference.wrote.rules, difference.expected);
      differences_.push_back(std::move(difference));
    } else if (!difference.wrote.empty()) {
      ++right_cells_;
      if (offset_ != 0 && !cell->predictions.numbers.empty()) return add_misnumbered(difference);
      result_.right += marking_.rubric.weights.prediction;
    }
  }

  /// The first cell with a number that is off is charged, and the others follow from it.
  void add_misnumbered(const Difference& difference) {
    const RuleId rule = difference.wrote.rules.front();
    const Message message = numbers_off(offset_ > 0 ? "low" : "high", numbering_.number(rule), spell(grammar_, rule));
    Finding finding = finding_for(difference);
    finding.verdict = result_.causes.empty() ? Verdict::wrong : Verdict::follow_through;
    if (result_.causes.empty()) result_.add_cause({CauseCode::rule_numbering, {message}, {numbers_hint()}});
    finding.cause = 0;
    finding.reason = {message};
    finding.hint = {numbers_hint()};
    result_.findings.push_back(std::move(finding));
  }

  Prose reasons(const Difference& cell) const {
    constexpr std::size_t most_rules = 3;
    const auto [row, column] = cell.at;
    if (!grammar_.is_terminal(column)) return {epsilon_no_column()};
    Prose prose;
    if (cell.wrote.unread) prose.push_back(how_to_write());
    if (cell.wrote.foreign) prose.push_back(no_such_rule());
    for (const RuleId rule : std::span(cell.surplus).first(std::min(cell.surplus.size(), most_rules))) {
      if (grammar_.rule(rule).head != row) {
        prose.push_back(other_head(spell(grammar_, rule), spell(grammar_, row)));
      } else if (std::ranges::count(subject_.ll1_table().at(row, column), rule) > 0) {
        prose.push_back(earlier_rule_wins(spell(grammar_, cell.expected.front())));
      } else {
        prose.push_back(why_not_predicted(subject_, rule, column));
      }
    }
    for (const RuleId rule : std::span(cell.lacking).first(std::min(cell.lacking.size(), most_rules))) {
      prose.push_back(why_predicted(subject_, rule, column));
    }
    return prose;
  }

  static Verdict verdict_of(const Difference& cell) {
    if (cell.wrote.unread) return Verdict::unreadable;
    if (cell.expected.empty()) return Verdict::extra;
    return cell.wrote.empty() ? Verdict::missing : Verdict::wrong;
  }

  Finding finding_for(const Difference& cell) const {
    const auto [row, column] = cell.at;
    const auto number = [&](RuleId rule) { return std::to_string(numbering_.number(rule)); };
    Finding finding{.row = grammar_.name(row),
                    .column = column_name(column),
                    .verdict = verdict_of(cell),
                    .wrote = as_read(cell.at),
                    .expected = by_number_ ? join(cell.expected, " / ", number) : spell_rules(grammar_, cell.expected),
                    .reason = reasons(cell),
                    .hint = {cell_hint()},
                    .place = table_.place,
                    .spot = Spot{row_positions_.at(row), 1 + column_positions_.at(column)},
                    .weight = marking_.rubric.weights.prediction};
    if (const auto place = table_.row_places.find(row); place != table_.row_places.end()) finding.place = place->second;
    if (const WrittenCell* written = cell_at(cell.at)) finding.place = written->place;
    if (grammar_.is_terminal(column))
      finding.solution_spot = {index_of(row) - grammar_.terminals().size(), 1 + index_of(column)};
    return finding;
  }

  void add_causes(const Ll1Table& parser, std::span<Finding> findings) {
    constexpr std::size_t most_witnesses = 12;
    const Evidence evidence{subject_, table_, differences_, marking_.work.sets};
    for (Diagnosis& diagnosis : diagnose(evidence)) {
      if (result_.causes.size() < most_witnesses) show_damage(evidence, key_.shortest, parser, diagnosis);
      const std::size_t cause = result_.add_cause(std::move(diagnosis.cause));
      for (const std::size_t i : diagnosis.cells) {
        findings[i].cause = cause;
        if (diagnosis.follows_through) findings[i].verdict = Verdict::follow_through;
      }
    }
    for (const Symbol row : table_.ragged_rows) note_if_displaced(row);
  }

  /// In a ragged row, a separator may be why a rule is missing in one cell and surplus in another.
  void note_if_displaced(Symbol row) {
    std::set<RuleId> lacking;
    for (const Difference& cell : differences_) {
      if (cell.at.first == row) lacking.insert(cell.lacking.begin(), cell.lacking.end());
    }
    const auto displaced = [&](const Difference& cell) {
      return cell.at.first == row &&
             std::ranges::any_of(cell.surplus, [&](RuleId rule) { return lacking.contains(rule); });
    };
    if (std::ranges::none_of(differences_, displaced)) return;
    result_.doubts.push_back({row_ragged(spell(grammar_, row)), table_.row_places.at(row)});
  }

  const Key& key_;
  const Subject& subject_;
  const Grammar& grammar_;
  WrittenTable table_;
  const RuleNumbering& numbering_;
  const Marking& marking_;
  std::map<Symbol, std::size_t> row_positions_;
  std::map<Symbol, std::size_t> column_positions_;
  bool by_number_ = false;
  int offset_ = 0;
  std::ptrdiff_t right_cells_ = 0;
  std::vector<Difference> differences_;
  TaskResult result_;
};

}  // namespace

std::vector<RuleId> expected_rules(const Subject& subject, Position cell) {
  std::vector<RuleId> rules = subject.ll1_table().at(cell.first, cell.second);
  if (subject.conventions().conflicts == ConflictPolicy::resolve && rules.size() > 1) rules.resize(1);
  return rules;
}

std::string spell_rules(const Grammar& grammar, const std::vector<RuleId>& rules) {
  return join(rules, " / ", [&](RuleId rule) { return spell(grammar, rule); });
}

TaskResult compare_table(const Key& key, WrittenTable table, const Marking& marking) {
  return TableComparison(key, std::move(table), marking).compare();
}

}  // namespace parsemark::ll1_task
