// Whether some rows are a trace at all, and whether of this task's input by this kind of parser.
#pragma once

#include <optional>

#include "tasks/trace/landmarks.hpp"

namespace parsemark::trace {

struct Suitability {
  double fit = 0;         ///< As a Candidate's.
  bool fragment = false;  ///< It is a single row, or lacks its start.
};

/// Empty for what only has symbols in columns, as a grammar, sets and a parsing table do.
std::optional<Suitability> suitability(const WrittenTrace& trace, const Guide& guide);

}  // namespace parsemark::trace
