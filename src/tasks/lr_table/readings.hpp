// Ways to understand a wrong table as a whole. Each may match its states differently: the plain one by fewest wrong
// cells, and the others by the table that the student was most likely working from.
#pragma once

#include <vector>

#include "tasks/lr_table/diagnosis.hpp"
#include "tasks/work.hpp"

namespace parsemark::lr_table {

struct Reading {
  Comparison comparison;  ///< Always against the right table.
  std::vector<Proposal> known;
  std::vector<Doubt> doubts;
};

/// The table of the student's own FOLLOW sets or item sets. What agrees with it follows through.
std::vector<Reading> follow_through_readings(const Comparer& comparer, const RuleNumbering& numbering,
                                             const Comparison& plain, const Work& work);

/// Rule numbers that are all off by one, or that follow some other numbering throughout.
std::vector<Reading> renumbered_readings(const Comparer& comparer, const RuleNumbering& numbering,
                                         const Comparison& plain);

/// LR(1) states merged, or LALR's left unmerged, throughout.
std::optional<Proposal> other_collection(const Comparer& comparer, const Comparison& plain);

/// The differences of a comparison that another, against the table that the student meant, does not share.
std::vector<std::size_t> explained_by(const Comparison& comparison, const Comparison& as_meant);

}  // namespace parsemark::lr_table
