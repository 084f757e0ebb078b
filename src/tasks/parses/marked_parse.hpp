// From the derivations and trees that may be read in a text to candidates. The same lines can be read in several ways,
// and the reading that earns the most is the one that was meant.
#pragma once

#include <algorithm>
#include <variant>
#include <vector>

#include "notation/derivations/answer_lines.hpp"
#include "tasks/parses/goal.hpp"

namespace parsemark {

/// One derivation or tree, marked.
struct MarkedParse {
  TaskResult result;
  double share = 0;
  RuleSequence rules;  ///< Those that it uses rightly; the leftmost derivation, where all is right.
  DerivationOrder order = DerivationOrder::leftmost;  ///< That of `rules`.

  // These do not depend on the sentence that it was marked against.
  Extent extent;
  std::size_t size = 0;        ///< Its steps, or the symbols under its root.
  std::optional<Symbols> end;  ///< Its last form, or its leaves.
  double understood = 1;       ///< The share of its forms or nodes that are in the grammar's symbols.
  double sound = 0;            ///< The share of its steps or nodes that are rules.

  bool is_right() const { return result.findings.empty(); }
  /// Whether it is without fault as a parse of some sentence.
  bool is_whole(const Grammar& grammar) const { return sound == 1 && end && is_sentence(grammar, *end); }
};

/// Candidate::fit of an answer with any number of mistakes, and of what is no answer to the task.
inline constexpr double flawed_fit = 0.8;
inline constexpr double stray_fit = 0.4;

/// Candidate::fit of each: above all, whether it ends in the goal's sentence.
std::vector<double> fits_of(const ParseGoal& goal, const std::vector<MarkedParse>& parses);

/// The indices of the parses, in the order written, without those that are worse readings of another's text.
std::vector<std::size_t> best_readings(const Grammar& grammar, const std::vector<MarkedParse>& all);

template <class... Written>
std::size_t parts_of(const std::variant<Written...>& either) {
  return std::visit([](const auto& one) { return parts_of(one); }, either);
}

/// Leaves the best readings in `all`, and returns them marked. `mark` gives nothing for one that is to be dropped. Of
/// very many, only the largest are looked at.
template <class Written, class Mark>
std::vector<MarkedParse> settle_readings(const Grammar& grammar, std::vector<Written>& all, Mark mark) {
  constexpr std::size_t most_readings = 200;
  if (all.size() > most_readings) {
    std::ranges::stable_sort(all, std::greater(), [](const Written& one) { return parts_of(one); });
    all.resize(most_readings);
  }
  std::vector<Written> written;
  std::vector<MarkedParse> marked;
  for (Written& one : all) {
    std::optional<MarkedParse> parse = mark(one);
    if (!parse) continue;
    marked.push_back(std::move(*parse));
    written.push_back(std::move(one));
  }
  all.clear();
  std::vector<MarkedParse> kept;
  for (const std::size_t index : best_readings(grammar, marked)) {
    all.push_back(std::move(written[index]));
    kept.push_back(std::move(marked[index]));
  }
  return kept;
}

/// Adds the parse's lines and size to the candidate's.
void add_to_candidate(const MarkedParse& parse, Candidate& candidate);

/// A candidate for each, without its value.
std::vector<Candidate> candidates_of(const ParseGoal& goal, const std::vector<MarkedParse>& parses);

}  // namespace parsemark
