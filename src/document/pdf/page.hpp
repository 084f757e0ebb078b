// What is painted on a page, as another program lists it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "document/pdf/geometry.hpp"

namespace parsemark::pdf {

struct Face {
  bool bold = false;
  bool italic = false;
  bool fixed = false;  ///< Of fixed width, as code is set.
  bool math = false;
  bool unknown = false;  ///< The listing names no fonts.
};

struct Glyph {
  char32_t code = 0;
  float left = 0;
  float right = 0;
  float baseline = 0;
  float size = 0;
  Face face;
  int order = 0;  ///< Rises as the page is painted, through glyphs and marks alike.
};

/// An image, or one connected part of a path with its curves as short lines.
struct Mark {
  std::vector<Point> points;  ///< None for an image. An outline ends where it starts.
  Box box;
  bool closed = false;
  bool filled = false;  ///< Otherwise it is stroked.
  bool curved = false;
  int order = 0;

  bool is_image() const { return points.empty(); }
};

struct Page {
  float width = 0;
  float height = 0;
  bool turned = false;  ///< Its text runs sideways, and all places are those of the page turned upright.
  std::vector<Glyph> glyphs;
  std::vector<Mark> marks;  ///< White ones are left out.
};

/// From what `mutool trace` prints.
std::vector<Page> pages_of_trace(std::string_view trace);
/// From what `pdftotext -bbox` prints, which has no fonts and no marks.
std::vector<Page> pages_of_word_list(std::string_view listing, bool has_images);

}  // namespace parsemark::pdf
