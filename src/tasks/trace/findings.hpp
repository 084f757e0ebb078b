// A judgement of a trace as findings and causes.
#pragma once

#include "exercise/rubric.hpp"
#include "tasks/trace/actions.hpp"

namespace parsemark::trace {

/// A finding's column.
std::string_view part_name(ParserFamily family, Part part);

TaskResult findings_of(const Judgement& judgement, const ActionColumns& actions, Machine& machine,
                       const Reference& reference, const Rubric& rubric);

}  // namespace parsemark::trace
