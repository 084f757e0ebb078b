// An answer's files, shared out among the tasks but not marked.
#pragma once

#include <span>

#include "document/submission.hpp"
#include "marking/assignment.hpp"
#include "report/json_writer.hpp"

namespace parsemark::server {

/// Each selected task's part of the files as plain lines, for a student to go on editing.
Json text_by_task(const Assignment& assignment, std::span<const AnswerFile> files);

}  // namespace parsemark::server
