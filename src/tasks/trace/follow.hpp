// Follows a student's configurations from row to row, leaving the actions aside.
//
// A row that does not follow may be a slip of the pen that the next row forgets, a mistake that is carried on, a
// doubled row, the row after a skipped one, or the start of a column that lags. Which it was shows only later, so each
// reading is kept while it is nearly as good as the best, and the one with the fewest faults wins: Viterbi's algorithm
// with a beam.
#pragma once

#include <optional>
#include <vector>

#include "tasks/trace/reference.hpp"

namespace parsemark::trace {

struct Step {
  enum class Fit : std::uint8_t {
    follows,
    rejoins,  ///< It does not follow from a wrong row above, but it is a row of the right trace.
    skips,
    doubles,
    slips,
  };

  Fit fit = Fit::follows;
  Configuration from;
  Move move;                          ///< The one that was made or, if the row does not follow, was due.
  Configuration at;                   ///< What the trace goes on from.
  Parts wrong;                        ///< Of a slip, or of a row that lags.
  std::size_t skipped = 0;            ///< Steps.
  std::optional<std::size_t> origin;  ///< The row whose slip keeps `at` off the right trace.
  bool own = false;                   ///< The student's own table keeps it off.

  /// The row whose slip put a column out of step. This one follows, but for showing there what was due a row above.
  std::optional<std::size_t> lags_since;

  bool is_sound() const { return !origin && !own; }
  bool is_faulty() const { return fit == Fit::doubles || fit == Fit::slips; }
};

/// A step for each row, in time proportional to their text.
std::vector<Step> follow(const WrittenTrace& trace, Machine& machine, const Reference& reference);

/// Whether the parser may stop here, by accepting or with an error.
bool can_end(Machine& machine, const Configuration& at);

}  // namespace parsemark::trace
