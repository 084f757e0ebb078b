// An answer to the one set that it gives for each nonterminal and kind.
#pragma once

#include <map>

#include "grading/result.hpp"
#include "notation/lexicon.hpp"
#include "tasks/first_follow/sets.hpp"
#include "tasks/first_follow/statement.hpp"

namespace parsemark::first_follow_task {

struct Entry {
  Members members;
  std::vector<std::string> unknown;  ///< What could not be read of it.
  std::string text;
  Place place;
  std::optional<Doubt> doubt;  ///< For the marker, should the set turn out wrong.
};

struct Reading {
  std::map<SetName, Entry> entries;
  Symbols order;  ///< The nonterminals, as they first come in the answer.
  Place place;
  std::optional<Doubt> passed_over;  ///< On text that looks like work, and may hold a set that seems to be missing.
};

/// Settles the statements of one answer. `truth` decides only which doubts matter.
Reading settle(const Lexicon& lexicon, const BySet<Members>& truth, const std::vector<Statement>& statements);

}  // namespace parsemark::first_follow_task
