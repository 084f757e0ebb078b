// An excerpt to its answers, each a yes or no for the classes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tasks/candidate.hpp"
#include "tasks/classify/classes.hpp"

namespace parsemark::classify_task {

struct Stance {
  bool yes = false;
  Place place;
  std::optional<GrammarClass> implied_by;
};

/// A candidate's value.
struct ClassAnswer {
  ByClass<std::optional<Stance>> stances;  ///< Of the classes that are asked.
  Place place;
};

std::vector<Candidate> read_classes(std::span<const GrammarClass> asked, std::span<const Block> blocks);

}  // namespace parsemark::classify_task
