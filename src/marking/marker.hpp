// One student's files to their report.
#pragma once

#include <span>

#include "document/submission.hpp"
#include "marking/assignment.hpp"
#include "marking/report.hpp"

namespace parsemark {

/// Reads the files, finds each task's answer, marks and scores them, and withholds what the rubric says to.
/// `with_pieces` fills in Report::pieces. No answer makes it throw.
Report mark(const Assignment& assignment, std::span<const AnswerFile> files, bool with_pieces = false);

/// As mark, with nothing withheld, for whoever also needs the teacher's view.
Report mark_in_full(const Assignment& assignment, std::span<const AnswerFile> files, bool with_pieces = false);

}  // namespace parsemark
