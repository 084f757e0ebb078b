// What speaks for a candidate being a task's answer. The weights keep the order of strength: the outline, then what is
// quoted before the answer, then the order of the tasks and the symbols. Likeness to the solution breaks ties.
#pragma once

#include <cstddef>
#include <optional>

#include "reading/quotations.hpp"
#include "reading/sections.hpp"

namespace parsemark::reading {

/// Fits, and shares of the marks, from which a candidate is surely of this task, and may be.
inline constexpr double good_fit = 0.8;
inline constexpr double fair_fit = 0.5;

inline bool is_prose(Shape shape) {
  return shape == Shape::verdict || shape == Shape::conflicts;
}

inline bool is_parse(Shape shape) {
  return shape == Shape::derivation || shape == Shape::tree || shape == Shape::parses;
}

/// A candidate as one task's answer.
struct Option {
  std::size_t task = 0;
  std::size_t section = 0;
  Candidate candidate;
  Bond bond = Bond::none;
  double cues = 0;                 ///< See cues_before.
  std::optional<double> likeness;  ///< The share of the marks that it would earn; worked out only where it is needed.
  bool in_order = false;           ///< It is on the best chain of answers that follow the order of the tasks.

  int first() const { return candidate.used.positions().front(); }
  int last() const { return candidate.used.positions().back(); }
  bool is_answer() const { return candidate.standing == Candidate::Standing::answer; }
  /// All that speaks for it, as one number.
  double weight() const;
};

/// How far the lines of `lead_in` announce this task, by quoting its question, grammar or input, or by naming its title
/// or its method. It is negative where they name only another grammar or method.
double cues_before(const Script& script, const Quotations& quotations, const Paper& paper, std::size_t task,
                   Range lead_in, Range section);

}  // namespace parsemark::reading
