// Finding a trace's columns by what they hold. Each column is read as each part, in each style, and the reading with
// the most evidence is kept. The right trace only chooses among readings of the same cells.
#pragma once

#include <vector>

#include "tasks/trace/landmarks.hpp"

namespace parsemark::trace {

/// So many rows are enough to judge the columns by.
inline constexpr std::size_t sample_rows = 48;

/// Its score is 0 where the rows hold no stack.
Layout find_layout(std::vector<const GridRow*> rows, const Guide& guide);

}  // namespace parsemark::trace
