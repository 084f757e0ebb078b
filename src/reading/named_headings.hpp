// Headings, files and sheets that call a task by its id or its title.
#pragma once

#include <optional>
#include <string_view>

#include "reading/outline.hpp"
#include "reading/paper.hpp"

namespace parsemark::reading {

struct Naming {
  /// How surely, weakest first.
  enum class Form {
    none,
    stray,    ///< "## Task tabel", which names none.
    mention,  ///< "## The SLR table", "hw3_table.md"
    title,    ///< The task's title as a heading, or "table:" alone on a line.
    name,     ///< "## table", "Task table: …", "table.csv"
    printed,  ///< "Task table (10 points)", as `template` prints it.
  };

  Form form = Form::none;
  Tasks tasks;
  std::size_t length = 0;  ///< Of the text that is only the name.
};

Naming named_in_heading(const HeadingText& heading, const Paper& paper);

/// By the name of a file or a sheet. What a platform adds to a second upload ("-1", " (1)") is no part of it.
Naming named_by_file(std::string_view name, const Paper& paper);

/// The numbers in such a name.
Path path_in_file_name(std::string_view name, const Paper& paper);

}  // namespace parsemark::reading
