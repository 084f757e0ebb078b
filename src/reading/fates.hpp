// What became of each line: nothing is dropped unseen.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reading/choice.hpp"

namespace parsemark::reading {

enum class Fate : unsigned char {
  blank,
  answer,
  attempt,  ///< An earlier one, which a later answer replaces.
  heading,
  quotation,
  question,  ///< The words after a task's number, on the same line.
  // The rest are unclaimed.
  words,
  work,  ///< Symbols, rows or a graph, which could be an answer.
  picture,
};

class Fates {
 public:
  Fates(const Layout& layout, std::span<const Choice> choices);

  Fate at(int position) const { return fates_[position]; }
  /// Those whose answer or attempt the line is in.
  const Tasks& tasks_at(int position) const { return tasks_[position]; }

  /// The unclaimed line that is likeliest to be the task's answer, or a part of it, of those that stand where that
  /// would.
  /// Beside an answer, work counts only if it is written as that is, unless `any_work`.
  std::optional<int> unclaimed_for(std::size_t task, bool any_work) const;
  /// The first unclaimed line within `reach` lines of an answer that is written with its signs and words. The sets
  /// beside a table are not.
  std::optional<int> work_like(const Option& answer, int reach) const;

 private:
  struct Leftovers {
    std::optional<int> picture;
    std::optional<int> work;
    std::optional<int> words;
    std::size_t length = 0;  ///< Of all the words.

    void add(const Leftovers& more);
  };

  void pass_over_form(const Section& section);
  Leftovers leftovers_in(Range range) const;
  Leftovers beside_answer(std::size_t task, bool any_work) const;
  Leftovers offered_by(std::size_t index, std::size_t task, Bond home) const;
  Leftovers in_place_of_answer(std::size_t task) const;

  const Layout& layout_;
  std::span<const Choice> choices_;
  std::vector<Fate> fates_;
  std::vector<Tasks> tasks_;
  std::vector<Leftovers> by_section_;
};

}  // namespace parsemark::reading
