// The number that starts a heading or an item of a list: "Problem 2", "(b)", "Questão 04", "第二题", "4.6.2".
// Digits, letters and numerals carry it in any language, so no word for "problem" is needed.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace parsemark::reading {

/// Numbers from the outermost in. A letter counts as its place in the alphabet, so 2(b) is {2, 2}.
using Path = std::vector<int>;

enum class Numerals { digits, letters, capitals, roman, han };

struct Label {
  std::string word;  ///< What stands before the number, in lower case: "problem".
  Path numbers;      ///< Several for "4.6.2".
  Numerals numerals = Numerals::digits;
  std::string marks;       ///< The brackets or stop around the number.
  std::size_t length = 0;  ///< In bytes, with the space after it.
  /// For "i", "v" and "x", which are taken as numerals: their number as letters.
  std::optional<int> as_letter;
};

/// The labels that start a text: two for "2(a)" or "1.2 Problem 3". In a `heading` a number needs no stop after it.
std::vector<Label> labels_of(std::string_view text, bool heading);

/// The numbers in a task's id or a file's name: "q2b", "4.6.2-table", "3.iii". None for "sets" or "lr1".
Path path_in_name(std::string_view name);

}  // namespace parsemark::reading
