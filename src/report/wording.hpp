// The words that every format uses for a finding.
#pragma once

#include <string>

#include "marking/report.hpp"

namespace parsemark {

inline constexpr std::string_view review_notice =
    "This mark needs review by a person: part of the answer could not be read with certainty.";

/// "table", or "table (The SLR table)" where the task has a title.
std::string task_name(const TaskResult& task);
/// "state 7, column +", "step 3, stack", "FOLLOW(A)".
std::string finding_label(const TaskResult& task, const Finding& finding);
/// "missing", "follows through".
std::string_view verdict_words(Verdict verdict);
/// "You wrote r3; r4 belongs here." Without the second part where it is withheld.
std::string comparison(const Finding& finding);
/// The comparison and the reason.
std::string finding_message(const Finding& finding);
/// The message of a cause, then what its witness shows.
std::string cause_message(const Cause& cause);
/// The steps of a witness: stack, input, what the student's table does and, unless withheld, what it should.
Sheet witness_sheet(const Witness& witness);
/// "answer to 2b", "not used".
std::string fate_words(const Piece& piece);
/// "9.4 / 10"
std::string marks(double score, double max_score);
/// "right", "2 mistakes", "no answer".
std::string status_words(const TaskResult& task);

}  // namespace parsemark
