// What checking an answer finds. Everything here is data; `report` lays it out and `marking` withholds parts of it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/message.hpp"
#include "exercise/cause_code.hpp"
#include "grading/sheet.hpp"

namespace parsemark {

enum class Status { correct, incorrect, missing, unreadable };
enum class Verdict { missing, extra, wrong, unreadable, follow_through };

constexpr std::string_view key_of(Status status) {
  return std::array{"correct", "incorrect", "missing", "unreadable"}[static_cast<std::size_t>(status)];
}
constexpr std::string_view key_of(Verdict verdict) {
  return std::array{"missing", "extra", "wrong", "unreadable", "follow_through"}[static_cast<std::size_t>(verdict)];
}

/// A cell of a Sheet or, without a column, a whole row.
struct Spot {
  std::size_t row = 0;
  std::optional<std::size_t> column;

  bool operator==(const Spot&) const = default;
};

/// One cell, item or step that differs from the solution.
/// A student who is told less than everything still sees `row`, `column`, `wrote`, `place`, `spot` and perhaps `hint`:
/// none of them may give away what belongs there.
struct Finding {
  std::optional<std::string> row;     ///< In the student's naming; empty for a row that they lack.
  std::optional<std::string> column;  ///< As the grammar spells it; empty for a whole row.
  Verdict verdict = Verdict::wrong;
  std::string wrote;
  std::optional<std::string> expected;  ///< In the student's naming; "" for nothing. Empty once withheld.
  Prose reason;                         ///< Why that belongs there.
  Prose hint;                           ///< Which concept to look at again.
  std::optional<std::size_t> cause;     ///< Its position in TaskResult::causes.
  Place place;
  std::optional<Spot> spot;           ///< In TaskResult::reading.
  std::optional<Spot> solution_spot;  ///< In the task's solution, for counting a class's mistakes.
  double weight = 1;                  ///< By the rubric's weights.
  double cost = 0;                    ///< In points; set by score().
};

/// An input on which a table goes wrong, with both parses up to where they part.
struct Witness {
  struct Step {
    std::string stack;
    std::string input;
    std::string action;    ///< What the student's table does.
    std::string expected;  ///< What it should do; "" once withheld.
  };

  std::vector<std::string> input;  ///< Terminals, as the grammar spells them.
  Prose outcome;                   ///< What goes wrong, such as that the sentence is rejected. Shown as a hint too.
  std::vector<Step> steps;
};

/// One mistake, which explains the findings that point to it.
struct Cause {
  CauseCode code = CauseCode::slip;
  Prose message;
  Prose hint;  ///< Must not give away what belongs in any cell.
  std::optional<Witness> witness;
  double cost = 0;  ///< In points; set by score().
};

/// Something about the reading of an answer that its marker should know. It never tells what the solution is.
struct Note {
  Message message;
  Place place;
  bool needs_review = false;  ///< No kind of task sets it: see Doubt.
};

/// A guess that reading or marking had to make. Whether it calls for a person is decided in marking/review.cpp alone.
struct Doubt {
  Message message;  ///< One sentence, which says what to decide. It never tells what the solution is.
  Place place;
  /// The guess may have earned marks, and not only lost them, so it matters even where the answer comes out right.
  bool may_earn = false;
};

/// Lines of one file that follow one another, on one page.
struct TextSpan {
  Place first;
  int last_line = 0;
  std::optional<std::array<double, 4>> box;  ///< In a PDF: left, top, right and bottom, in points.
};

struct TaskResult {
  // A kind of task fills in these.
  /// Leave it `correct`; score() makes it `incorrect` where there are findings. It is `missing` where there is no
  /// answer, and `unreadable` where there may be one that could not be read.
  Status status = Status::correct;
  double right = 0;  ///< The weight of all that is right. The task's whole weight is this plus the findings'.
  std::vector<Finding> findings;
  std::vector<Cause> causes;
  std::vector<Note> notes;
  std::vector<Doubt> doubts;
  Sheet reading;              ///< The answer as it was understood, in the student's own order and naming.
  std::string_view row_noun;  ///< What a finding's row is: "state", "step", or "" where the name says it.

  // The marker fills in these.
  std::string id;
  std::string kind;
  std::string title;
  std::vector<TextSpan> spans;  ///< What the answer was read from.
  double score = 0;
  double max_score = 0;

  /// Adds a cause and returns its position, for the findings that it explains.
  std::size_t add_cause(Cause cause) {
    causes.push_back(std::move(cause));
    return causes.size() - 1;
  }
  bool needs_review() const;
};

/// The result for an answer that was found, but is past what can be marked.
TaskResult unreadable_answer(Message why, Place place);

}  // namespace parsemark
