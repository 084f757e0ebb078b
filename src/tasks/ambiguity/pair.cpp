#include "tasks/ambiguity/pair.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/trees/tree_text.hpp"
#include "tasks/ambiguity/phrases.hpp"

namespace parsemark::ambiguity_task {
namespace {

/// A flawed parse whose rules all come, in order, from the other shows no second tree yet, and counts for half.
double worth_beside(const ParseGoal& goal, const MarkedParse& parse, const MarkedParse& other) {
  if (parse.is_right()) return parse.rules == other.rules ? 0 : 1;
  const bool convert = other.is_right() && parse.order != other.order;
  const RuleSequence rules =
      convert ? derivation_of(tree_of(goal.grammar, other.rules, other.order), parse.order) : other.rules;
  std::size_t shared = 0;
  for (const RuleId rule : rules) shared += shared < parse.rules.size() && parse.rules[shared] == rule ? 1 : 0;
  return shared == parse.rules.size() ? 0.5 : 1;
}

/// Scales a parse's weights so that they come to 1, of which it can earn `worth`.
void add_parse(TaskResult part, std::size_t number, double worth, TaskResult& result) {
  const std::string ordinal = number == 0 ? "first" : "second";
  double whole = part.right;
  double at_fault = 0;
  for (const Finding& finding : part.findings) {
    whole += finding.weight;
    at_fault += finding.verdict == Verdict::follow_through ? 0 : finding.weight;
  }
  const double scale = whole > 0 ? worth / whole : 0;
  result.right += part.findings.empty() ? worth : part.right * scale;
  for (Finding& finding : part.findings) {
    const bool follows = finding.verdict == Verdict::follow_through;
    finding.weight *= scale + (follows || at_fault == 0 ? 0 : (1 - worth) / at_fault);
    if (finding.row) finding.row = fill("{} parse, {} {}", ordinal, part.row_noun, *finding.row);
    if (finding.cause) *finding.cause += result.causes.size();
    if (finding.spot) finding.spot->row += result.reading.rows.size();
    finding.solution_spot.reset();
    result.findings.push_back(std::move(finding));
  }
  for (Cause& cause : part.causes) {
    cause.message.insert(cause.message.begin(), in_parse(ordinal));
    result.causes.push_back(std::move(cause));
  }
  for (std::vector<std::string>& row : part.reading.rows) {
    const std::string text = row.size() > 2 && !row[2].empty() ? row[1] + " → " + row[2] : row[1];
    result.reading.rows.push_back({ordinal, fill("{} {}", part.row_noun, row[0]), text});
  }
  for (Figure& figure : part.reading.figures) {
    figure.caption = fill("Your {} tree", ordinal);
    result.reading.figures.push_back(std::move(figure));
  }
  std::ranges::move(part.notes, std::back_inserter(result.notes));
  if (!part.findings.empty()) std::ranges::move(part.doubts, std::back_inserter(result.doubts));
}

/// The whole second half is lost.
void charge_second(const ParseGoal& goal, const MarkedParse& first, Finding finding, Message summary,
                   TaskResult& result) {
  const RuleSequence other = first.rules == goal.shortest ? *goal.chart.second_derivation() : goal.shortest;
  const auto lines = bracketed_lines(goal.grammar, tree_of(goal.grammar, other, DerivationOrder::leftmost));
  finding.row = "second parse";
  finding.expected = join(lines, " ", [](const std::string& line) { return trim(line); });
  finding.hint = {two_trees_hint()};
  finding.cause = result.add_cause({CauseCode::wrong_method, {std::move(summary)}, {two_trees_hint()}});
  result.findings.push_back(std::move(finding));
}

}  // namespace

TaskResult mark_pair(const ParseGoal& goal, const std::vector<MarkedParse>& parses) {
  TaskResult result{.reading = {.header = {"Parse", "Part", "As read"}}};
  const MarkedParse& best = *std::ranges::max_element(parses, {}, &MarkedParse::share);
  if (parses.size() == 1) {
    add_parse(best.result, 0, 1, result);
    charge_second(goal, best, {.verdict = Verdict::missing, .reason = {two_trees_hint()}, .place = best.extent.first},
                  only_one(), result);
    return result;
  }
  const MarkedParse& next = *std::ranges::max_element(parses, {}, [&](const MarkedParse& parse) {
    return &parse == &best ? -1 : parse.share * worth_beside(goal, parse, best);
  });
  const double worth = worth_beside(goal, next, best);
  if (worth == 0) {
    add_parse(best.result, 0, 1, result);
    add_parse(next.result, 1, 0, result);
    charge_second(goal, best,
                  {.wrote = "the first tree again", .reason = {same_tree_reason()}, .place = next.extent.first},
                  same_tree(), result);
  } else {
    const bool best_first = &best < &next;
    add_parse(best_first ? best.result : next.result, 0, best_first ? 1 : worth, result);
    add_parse(best_first ? next.result : best.result, 1, best_first ? worth : 1, result);
  }
  const auto flawed = std::ranges::find_if(
      parses, [&](const MarkedParse& parse) { return &parse != &best && &parse != &next && !parse.is_right(); });
  if (flawed != parses.end()) result.doubts.push_back({surplus(), flawed->extent.first, true});
  return result;
}

}  // namespace parsemark::ambiguity_task
