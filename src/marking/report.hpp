// The outcome for one student, with what the rubric withholds already removed. Every format prints from this.
#pragma once

#include <string>
#include <vector>

#include "exercise/rubric.hpp"
#include "grading/result.hpp"

namespace parsemark {

/// A run of the submission's lines, and what became of it.
struct Piece {
  std::string_view fate;           ///< answer, attempt, heading, quotation, picture or unclaimed.
  std::vector<std::string> tasks;  ///< The ids of those whose answer or earlier attempt it is.
  TextSpan span;
  std::vector<std::string> lines;
};

struct Report {
  std::string title;
  std::string variant;  ///< Its key, if a variant was marked.
  double score = 0;
  double max_score = 0;
  bool needs_review = false;
  bool unreadable = false;  ///< Some answer could not be read at all.
  Disclosure disclosure = Disclosure::full;
  std::vector<TaskResult> tasks;
  std::vector<Note> notes;    ///< About the submission as a whole, such as a file that answers nothing.
  std::vector<Piece> pieces;  ///< All that was handed in, where that was asked for.
};

/// Why a person should look at it, one sentence a reason, each with its place. Empty unless needs_review.
std::vector<std::string> review_reasons(const Report& report);

/// "answer.md:3-9", "answer.pdf, page 2"
std::string describe(const TextSpan& span);

/// "answer.csv:3: …"
std::string describe(const Note& note);

}  // namespace parsemark
