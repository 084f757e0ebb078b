// Marks a trace step by step: each row against the student's own row above.
#pragma once

#include "tasks/trace/actions.hpp"

namespace parsemark::trace {

/// One reading holds for the whole trace: with the machine's shorthand only if that leaves less wrong (see
/// shorthand.hpp). The faults are in the order of their rows, and have their weights.
Judgement judge(const ActionColumns& actions, Machine& machine, const Reference& reference);

}  // namespace parsemark::trace
