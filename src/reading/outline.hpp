// A document's outline as a reader sees it: its headings and numbered items, each under the one that it belongs to.
// It knows nothing of the exercise.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reading/label.hpp"
#include "reading/script.hpp"

namespace parsemark::reading {

struct Heading {
  Range range;  ///< From its own line to the next heading that is not under it.
  std::optional<std::size_t> parent;
  /// Its own part of its path: {2} for "1.2" under "1". Empty for a heading that only has a name.
  Path numbers;
  /// The first heading that is numbered in the same way under the same parent; perhaps itself.
  std::size_t series = 0;
  bool worded = false;           ///< A word goes with its number.
  bool marked = false;           ///< Its type sets it apart.
  std::size_t label_length = 0;  ///< In bytes of the line's text, from its start; 0 where it is only counted.
};

/// In the order written. `not_labels` are lines whose numbers belong to an answer. With `count_all`, every heading
/// that has no number is counted among its siblings.
std::vector<Heading> outline_of(const Script& script, Range range, const std::set<int>& not_labels,
                                bool count_all = false);

/// A line's text without the marks that plain text and CSV put around a heading. Empty where it cannot be one.
struct HeadingText {
  std::string_view text;
  int level = 0;  ///< From 1, where it is marked as a heading.
};
HeadingText heading_text(const Script& script, int position);

}  // namespace parsemark::reading
