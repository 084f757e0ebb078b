#include "tasks/lr_table/marking.hpp"

#include <algorithm>

#include "grading/score.hpp"
#include "grading/witness/table_runs.hpp"
#include "tasks/lr_table/findings.hpp"
#include "tasks/lr_table/phrases.hpp"
#include "tasks/lr_table/readings.hpp"
#include "tasks/lr_table/witnesses.hpp"

namespace parsemark::lr_table {
namespace {

/// In the order in which they win a tie.
std::vector<Reading> all_readings(const Comparer& comparer, const LrTable& reference, const RuleNumbering& numbering,
                                  const Work& work) {
  Reading plain{comparer.compare(comparer.student.actions, reference)};
  std::vector<Reading> readings;
  if (!plain.comparison.differences.empty() && plain.comparison.match.proven_best) {
    readings = follow_through_readings(comparer, numbering, plain.comparison, work);
    std::ranges::move(renumbered_readings(comparer, numbering, plain.comparison), std::back_inserter(readings));
    if (auto proposal = other_collection(comparer, plain.comparison)) plain.known.push_back(std::move(*proposal));
  }
  readings.push_back(std::move(plain));
  return readings;
}

/// A row with a separator too few or too many reads one way as written and another as meant.
void note_short_rows(const Case& of, std::span<const Proposal> causes, TaskResult& result) {
  for (const Proposal& proposal : causes) {
    if (proposal.cause.code != CauseCode::slid_row && proposal.cause.code != CauseCode::slid_entry) continue;
    const StudentRow& row = of.student.rows[*of.differences()[proposal.explains.front()].row];
    const auto is_full = [](const StudentRow& other) { return other.is_written && !other.ragged; };
    if (row.ragged &&
        static_cast<std::size_t>(std::ranges::count_if(of.student.rows, is_full)) * 2 > of.student.rows.size()) {
      result.doubts.push_back({row_ragged(row.label), row.place});
    }
  }
}

/// People make few unrelated slips. Dozens suggest that the table was misread, or is for another grammar.
bool is_mostly_noise(const Case& of, std::span<const Proposal> causes) {
  constexpr std::size_t least_causes = 12;
  const auto has_wrong_entry = [&](const Proposal& cause) {
    return !of.differences()[cause.explains.front()].wrote.empty();
  };
  const auto written = static_cast<std::size_t>(std::ranges::count_if(causes, has_wrong_entry));
  return written >= least_causes && of.comparison.right < static_cast<double>(of.differences().size());
}

}  // namespace

OwnLrTable own_table_of(const Question& question, const StudentTable& student, LrTable actions) {
  OwnLrTable own;
  for (const StateId row : actions.rows.ids()) {
    own.names.add(student.rows[row].key);
    for (TableCell& cell : actions.rows[row]) {
      std::erase_if(cell.actions, [&](Action action) { return !is_executable(question.grammar(), action); });
    }
    std::erase_if(actions.rows[row], [&](const TableCell& cell) {
      return cell.actions.empty() || cell.symbol == question.epsilon_column();
    });
  }
  own.table = std::move(actions);
  return own;
}

MarkedTable mark_table(const Question& question, std::span<const LrTable* const> references,
                       const StudentTable& student, const Marking& marking) {
  const RuleNumbering& numbering = student.numbering;
  const Comparer comparer{question, student, marking.rubric.weights};
  std::optional<Reading> best;
  std::pair<double, bool> best_merit;
  for (const LrTable* reference : references) {
    for (Reading& reading : all_readings(comparer, *reference, numbering, marking.work)) {
      reading.known = diagnose({question, student, numbering, reading.comparison}, std::move(reading.known));
      const std::pair merit(share_earned(tally(reading.comparison, reading.known), marking.rubric),
                            reading.comparison.differences.empty());
      if (best && merit <= best_merit) continue;
      best = std::move(reading);
      best_merit = merit;
    }
  }

  const Case of{question, student, numbering, best->comparison};
  add_witnesses(of, best->known);
  TaskResult result = full_result(of, best->known);
  result.notes = student.notes;
  result.doubts = std::move(best->doubts);
  note_short_rows(of, best->known, result);
  if (!best->comparison.match.proven_best) {
    result.doubts.push_back({match_not_proven(), student.place});
  } else if (is_mostly_noise(of, best->known)) {
    result.doubts.push_back({unlike_the_solution(), student.place});
  }
  return {std::move(result), own_table_of(question, student, std::move(best->comparison.actions))};
}

}  // namespace parsemark::lr_table
