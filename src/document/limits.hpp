// How large an answer may be. docs/limits.md states these; each is far above real homework.
#pragma once

#include <cstddef>
#include <string_view>

#include "base/error.hpp"

namespace parsemark {

struct Limit {
  std::size_t most;
  std::string_view unit;  ///< "rows in a table"; for "bytes…", the message gives megabytes.

  /// "the file has more than the limit of 100000 rows in a table"
  Diagnostic refusal(const Place& place) const;
  /// Throws InputError where `count` is past the limit.
  void enforce(std::size_t count, const std::string& file, int line = 0) const {
    if (count > most) throw InputError({refusal({file, line})});
  }
};

/// Throws InputError for a file that its own program could not open either.
[[noreturn]] void refuse_damaged(const std::string& file);

namespace limits {

constexpr std::size_t megabyte = 1 << 20;

constexpr Limit file_size{32 * megabyte, "bytes"};
constexpr Limit unpacked_size{64 * megabyte, "bytes when unpacked"};
constexpr Limit files{1'000, "files"};
constexpr Limit zip_depth{3, "zips within one another"};
constexpr Limit lines{200'000, "lines"};
constexpr Limit rows{100'000, "rows in a table"};
constexpr Limit columns{16'384, "columns in a table"};
/// Empty cells and those under a span count.
constexpr Limit cells{2'200'000, "cells"};
constexpr Limit filled_cells{500'000, "filled cells in a sheet"};
constexpr Limit text_size{32 * megabyte, "bytes of text"};
constexpr Limit nesting{200, "levels of nesting"};
constexpr Limit html_tags{300'000, "HTML tags"};
constexpr Limit html_attributes{200, "attributes in an HTML tag"};
constexpr Limit html_memory{120 * megabyte, "bytes of parsed HTML"};
constexpr Limit xml_nodes{1'800'000, "XML elements, attributes and texts in one part"};
constexpr Limit xml_properties{200, "properties of one style, paragraph or run"};
constexpr Limit json_values{1'000'000, "values in a notebook"};
constexpr Limit macro_text{8 * megabyte, "bytes of expanded macros"};
constexpr Limit typst_work{64 * megabyte, "bytes of Typst code to work through"};
constexpr Limit graph_size{200'000, "nodes and edges"};
constexpr Limit pdf_pages{200, "pages"};
constexpr Limit pdf_listing{64 * megabyte, "bytes of listed glyphs and strokes"};
constexpr Limit pdf_page_parts{10'000, "words and lines on a page"};

}  // namespace limits
}  // namespace parsemark
