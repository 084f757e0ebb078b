// What a kind of task finds in a student's document, before anything says whose answer it is.
#pragma once

#include <any>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "document/document.hpp"
#include "grading/result.hpp"
#include "notation/rule_numbering.hpp"

namespace parsemark {

/// A stretch of a document. It may hold no answer, or several: to this question and to others, among talk and rough
/// work. It has no pictures, and the lines that quote a question or a grammar are blank.
struct Excerpt {
  std::span<const Block> blocks;  ///< Never empty. They outlive every candidate.
  /// What rule numbers mean at a place: the student's nearest list of the rules, or else the exercise's numbers.
  std::function<RuleNumbering(const Place&)> numbering_at;
};

/// The lines that something was read from, by Place::position.
class UsedLines {
 public:
  void add(const Place& place) { add(place, place); }
  /// All from `first` to `last`, which is included.
  void add(const Place& first, const Place& last);
  void add(const Block& block) { add(block.place(), block.place(block.lines.back())); }

  /// Rising, each once.
  const std::vector<int>& positions() const { return positions_; }
  bool empty() const { return positions_.empty(); }
  bool has(int position) const;
  bool overlaps(const UsedLines& other) const;

 private:
  std::vector<int> positions_;
};

/// One whole answer of the task's shape: one table, one collection of item sets, one derivation.
struct Candidate {
  enum class Standing {
    answer,
    working,  ///< It leads up to an answer or only mentions one, so it counts only where there is nothing better.
    blank,    ///< A form with nothing filled in.
  };

  std::any value;  ///< The kind's own type, which holds all that marking needs.
  UsedLines used;
  /// From 0 to 1: how well it suits this task's symbols and input, right or wrong. It owes nothing to the solution.
  /// An answer to this task has 0.8 or more, whatever its mistakes; one in other symbols or for another input, under
  /// 0.5.
  double fit = 1;
  std::size_t size = 1;  ///< The entries, items or steps that it has. A much smaller one is no second attempt.
  Standing standing = Standing::answer;
  std::vector<Doubt> guesses;
  int side = 0;  ///< From 1 among answers that stand side by side on the same lines, which two tasks may then share.
};

}  // namespace parsemark
