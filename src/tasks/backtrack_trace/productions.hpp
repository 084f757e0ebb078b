// The string of productions, which is read off α once the input is accepted.
#pragma once

#include "exercise/rubric.hpp"
#include "tasks/backtrack_trace/machine.hpp"
#include "tasks/candidate.hpp"
#include "tasks/trace/actions.hpp"

namespace parsemark::backtrack_trace_task {

inline constexpr std::string_view productions_label = "productions";

/// "1 2 3 3"
std::string spell_productions(const Grammar& grammar, std::span<const RuleId> rules);

/// Gives each trace the last line, between its last row and the next trace, that has the string.
void add_productions(std::span<const Block> blocks, std::vector<Candidate>& traces);

/// Marks the line that gives the string, as one more step. Unless it is `required`, it may be left out.
void check_productions(const Rubric& rubric, const trace::ActionColumns& actions, const trace::Judgement& judgement,
                       const DescentMachine& machine, std::span<const RuleId> right, bool required, TaskResult& result);

}  // namespace parsemark::backtrack_trace_task
