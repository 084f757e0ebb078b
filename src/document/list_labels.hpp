// The numbers that a program puts before the items of a list and before headings.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace parsemark {

/// `number` in the numerals that start with `first`: 1, a, A, i, I, 一, ① and the letters of some other alphabets.
/// Other numerals, and a number that these cannot show, give digits.
std::string spell_number(long number, std::string_view first);

/// Of a line that is inside `depth` lists.
std::string list_indent(std::size_t depth);

struct ListLevel {
  std::string first;    ///< Of its numerals, as for spell_number().
  std::string pattern;  ///< The label, with %1 to %9 for the levels' numbers: "%1.%2)". Empty for a bullet.
  long start = 1;
};

/// The counters of a list with several levels, which count from 0. An item restarts the levels below it.
class ListCounters {
 public:
  static constexpr std::size_t most_levels = 9;

  /// The label of the next item with a space after it, or nothing for a bullet.
  std::string next_label(const std::vector<ListLevel>& levels, std::size_t level);
  /// Without a `number`, the next item has the level's start.
  void restart(std::size_t level, std::optional<long> number = {});

 private:
  struct Counter {
    std::optional<long> shown;
    std::optional<long> next;
  };
  std::vector<Counter> counters_ = std::vector<Counter>(most_levels);
};

}  // namespace parsemark
