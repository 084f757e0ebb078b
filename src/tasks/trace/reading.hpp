// Finding the traces in an excerpt, among titles, prose and other tables. Each way to cut a block is searched from top
// to bottom: a run of rows with symbols in them gives a layout, and a trace is read in that layout to where it ends.
// Where two cuts give a trace on the same lines, the one with more evidence is kept.
#pragma once

#include <vector>

#include "tasks/candidate.hpp"
#include "tasks/trace/landmarks.hpp"

namespace parsemark::trace {

/// Each value is a WrittenTrace.
std::vector<Candidate> read_traces(const Excerpt& excerpt, const Guide& guide);

}  // namespace parsemark::trace
