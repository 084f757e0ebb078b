// What a line of Markdown is, judged from the lines around it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace parsemark {

struct MarkdownHeading {
  std::string_view title;
  int level = 0;
};

/// One that starts with #.
std::optional<MarkdownHeading> heading_in(std::string_view line, std::string_view above, std::string_view below);
/// The level that a line of = or - below gives to `title`, or 0. In plain text, dashes may underline a table's header,
/// so they count only where `dashes` says so.
int underlined_level(std::string_view title, std::string_view above, std::string_view below, bool dashes);

/// `[name]: address`, which does not show.
bool is_link_definition(std::string_view line);

/// Numbers the items of a list that are all written "1.", as every viewer does. Any other number stays as written.
class ListRenumbering {
 public:
  /// Takes each line in turn, and gives it as it shows.
  std::string shown(std::string_view line, bool after_blank);

 private:
  struct List {
    std::size_t indent = 0;
    int items = 0;
    bool all_ones = false;
  };
  std::vector<List> open_;
};

}  // namespace parsemark
