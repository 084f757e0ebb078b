// A paragraph or a table's cell in a word processor's file, while it is put together from its runs.
#pragma once

#include <cstddef>
#include <functional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "document/builder.hpp"

namespace parsemark {

class OfficeParagraph {
 public:
  /// A line end in `text` breaks the line.
  void write(std::string_view text, bool strong = false);
  /// Unless nothing has been written.
  void start_line();
  /// A drawing or a text box stands here.
  void anchor(pugi::xml_node inset) { lines_.back().insets.push_back(inset); }

  std::string text() const;
  std::vector<pugi::xml_node> insets() const;

  /// Adds the lines, the first after `label` and the others after `indent`. Each inset is read after its line.
  void add_to(DocumentBuilder& document, std::string label, const std::string& indent, const int& number, Markup markup,
              LineStyle style, const std::function<void(pugi::xml_node)>& read_inset) const;

 private:
  struct Part {
    std::string text;
    bool has_text = false;
    bool strong = false;
    std::vector<pugi::xml_node> insets;
  };
  std::vector<Part> lines_ = std::vector<Part>(1);
};

/// How a table is made up, for telling one that only arranges the page.
struct TableShape {
  int rows = 0;
  int cells = 0;
  bool nests = false;       ///< A cell holds a table.
  bool nests_grid = false;  ///< That table is too large to be an entry.

  bool is_grid() const { return rows >= 2 && cells >= 3 * rows; }
  bool only_lays_out() const { return cells == 1 || nests_grid || (nests && (rows <= 2 || rows == cells)); }
};

/// Whether a paragraph style of this name is for program text.
bool is_code_style(std::string_view name);

}  // namespace parsemark
