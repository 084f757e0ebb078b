// The claims of an excerpt, in the order written: from prose, from labels such as "SLR: yes", from tables, and from a
// yes or no that answers a question.
#pragma once

#include "tasks/candidate.hpp"
#include "tasks/classify/claims.hpp"

namespace parsemark::classify_task {

/// What one sentence or row claims.
struct Statement {
  std::vector<Claim> claims;
  Place place;
  std::string_view text;  ///< Its first line.
  UsedLines lines;
  /// It may be about another grammar than the statement before: it names one, has a number, or follows a heading.
  bool apart = false;
  bool concludes = false;  ///< It says "therefore".
  bool blank = false;      ///< A row of a form, with its class and nothing else.
  bool in_order = false;   ///< A bare yes or no among several classes, taken for the next of them.
};

std::vector<Statement> read_statements(std::span<const GrammarClass> asked, std::span<const Block> blocks);

}  // namespace parsemark::classify_task
