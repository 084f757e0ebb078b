// What was read from where, for a report.
#pragma once

#include <span>
#include <vector>

#include "marking/report.hpp"
#include "reading/reading.hpp"

namespace parsemark {

/// The lines as runs, each in one file and on one page.
std::vector<TextSpan> spans_of(const reading::Script& script, std::span<const int> positions);

/// The whole submission, as runs of lines with one fate.
std::vector<Piece> pieces_of(const reading::Reading& reading, std::span<const AssignedTask> tasks);

}  // namespace parsemark
