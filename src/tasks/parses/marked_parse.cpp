#include "tasks/parses/marked_parse.hpp"

#include <numeric>
#include <tuple>

namespace parsemark {
namespace {

/// Whether two sentences differ so little that one may be the other, mistaken.
bool are_alike(const Symbols& a, const Symbols& b) {
  constexpr double least_shared = 0.6;
  std::map<Symbol, std::size_t> unmatched;
  for (const Symbol symbol : a) ++unmatched[symbol];
  const auto shared = std::ranges::count_if(b, [&](Symbol symbol) {
    if (unmatched[symbol] == 0) return false;
    --unmatched[symbol];
    return true;
  });
  return static_cast<double>(shared) >= least_shared * static_cast<double>(std::max(a.size(), b.size()));
}

double fit_of(const ParseGoal& goal, const MarkedParse& parse, bool input_is_reached) {
  if (parse.understood < real_attempt) return stray_fit / 2;
  if (parse.is_right()) return 1;
  if (parse.end == goal.sentence()) return 0.9 + 0.1 * parse.sound;
  // A single step is a rule that the prose quotes.
  if (parse.size < 2) return stray_fit;
  if (parse.is_whole(goal.grammar))
    return !input_is_reached && are_alike(*parse.end, goal.sentence()) ? flawed_fit : stray_fit;
  const bool ends_elsewhere =
      parse.end && is_sentence(goal.grammar, *parse.end) && !are_alike(*parse.end, goal.sentence());
  return parse.share >= real_attempt || (parse.sound >= real_attempt && !ends_elsewhere) ? flawed_fit : stray_fit;
}

}  // namespace

std::vector<double> fits_of(const ParseGoal& goal, const std::vector<MarkedParse>& parses) {
  const bool reached = std::ranges::any_of(
      parses, [&](const MarkedParse& parse) { return parse.end == goal.sentence() && parse.sound >= real_attempt; });
  std::vector<double> fits;
  fits.reserve(parses.size());
  for (const MarkedParse& parse : parses) fits.push_back(fit_of(goal, parse, reached));
  return fits;
}

std::vector<std::size_t> best_readings(const Grammar& grammar, const std::vector<MarkedParse>& all) {
  std::vector<std::size_t> ranked(all.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, std::greater(), [&](std::size_t i) {
    // The answer to another question earns little here, and is rightly read all the same.
    const bool whole = all[i].size > 2 && all[i].is_whole(grammar);
    return std::tuple(std::max(all[i].share, whole ? real_attempt : 0), all[i].size, all[i].understood);
  });
  std::vector<std::size_t> kept;
  std::map<int, std::size_t> reading_at;
  for (const std::size_t index : ranked) {
    const Extent& extent = all[index].extent;
    const auto first = reading_at.lower_bound(extent.first.position);
    const auto is_other = [&](const auto& entry) { return entry.second != extent.reading; };
    if (std::any_of(first, reading_at.upper_bound(extent.last()), is_other)) continue;
    kept.push_back(index);
    for (int position = extent.first.position; position <= extent.last(); ++position) {
      if (!reading_at.contains(position)) reading_at.emplace(position, extent.reading);
    }
  }
  std::ranges::sort(kept, {}, [&](std::size_t i) { return std::pair(all[i].extent.first.position, i); });
  return kept;
}

void add_to_candidate(const MarkedParse& parse, Candidate& candidate) {
  candidate.size = (candidate.used.empty() ? 0 : candidate.size) + std::max<std::size_t>(parse.size, 1);
  for (const int position : parse.extent.positions) candidate.used.add(Place{.position = position});
}

std::vector<Candidate> candidates_of(const ParseGoal& goal, const std::vector<MarkedParse>& parses) {
  const std::vector<double> fits = fits_of(goal, parses);
  std::vector<Candidate> candidates(parses.size());
  for (std::size_t i = 0; i < parses.size(); ++i) {
    add_to_candidate(parses[i], candidates[i]);
    candidates[i].fit = fits[i];
    if (i == 0 || !candidates[i].used.overlaps(candidates[i - 1].used)) continue;
    candidates[i - 1].side = std::max(candidates[i - 1].side, 1);
    candidates[i].side = candidates[i - 1].side + 1;
  }
  return candidates;
}

}  // namespace parsemark
