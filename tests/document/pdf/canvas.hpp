// Pages painted by hand, as `mutool trace` would list them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/message.hpp"
#include "base/unicode.hpp"
#include "document/pdf/layout.hpp"
#include "document/reading.hpp"

namespace parsemark::testing {

/// Pages are 600 by 800 points. A letter is half as wide as its size, and a space is a gap of 0.3 times the size.
class Canvas {
 public:
  struct Type {
    double size = 10;
    std::string_view font = "Times";
    std::string_view paint = R"(color="0")";
  };

  Canvas() { start_page(); }

  Canvas& page() {
    trace_ += "</page>\n";
    return start_page();
  }

  Canvas& text(double x, double y, std::string_view text) { return this->text(x, y, text, Type{}); }
  Canvas& text(double x, double y, std::string_view text, const Type& type) {
    begin_text(type);
    while (!text.empty()) {
      const std::string_view character = text.substr(0, character_length(text));
      text.remove_prefix(character.size());
      if (character != " ") put(x, y, character == ">" ? "&gt;" : character, "g");
      x += type.size * (character == " " ? 0.3 : 0.5);
    }
    return raw("</span>\n</fill_text>");
  }

  Canvas& glyph(double x, double y, std::string_view unicode, std::string_view name, const Type& type) {
    begin_text(type);
    put(x, y, unicode, name);
    return raw("</span>\n</fill_text>");
  }

  /// Cells with bars between them, `pitch` points apart.
  Canvas& row(double x, double y, std::string_view cells, double pitch = 40) {
    for (const std::string_view cell : split(cells, '|')) text(std::exchange(x, x + pitch), y, cell);
    return *this;
  }

  Canvas& stroke(const std::vector<pdf::Point>& points) { return path("stroke_path", points); }
  Canvas& box(float left, float top, float right, float bottom) {
    return stroke({{left, top}, {right, top}, {right, bottom}, {left, bottom}, {left, top}});
  }
  /// Level, to the right.
  Canvas& arrow(float from, float to, float y) {
    stroke({{from, y}, {to - 4, y}});
    return path("fill_path", {{to, y}, {to - 5, y - 2}, {to - 5, y + 2}});
  }
  /// Every rule of a table whose cells are 40 points wide.
  Canvas& lattice(float left, float top, int columns, int rows, float height = 16) {
    const float right = left + 40 * static_cast<float>(columns);
    const float bottom = top + height * static_cast<float>(rows);
    for (int i = 0; i <= columns; ++i)
      stroke({{left + 40 * static_cast<float>(i), top}, {left + 40 * static_cast<float>(i), bottom}});
    for (int i = 0; i <= rows; ++i)
      stroke({{left, top + height * static_cast<float>(i)}, {right, top + height * static_cast<float>(i)}});
    return *this;
  }
  Canvas& image(int left, int top, int width, int height) {
    return raw(fill(R"(<fill_image alpha="1" transform="{} 0 0 {} {} {}"/>)", width, height, left, top));
  }
  Canvas& path(std::string_view operation, const std::vector<pdf::Point>& points) {
    raw(fill(R"(<{} color="0" transform="1 0 0 1 0 0">)", operation));
    for (const pdf::Point& point : points) {
      raw(fill(R"(<{} x="{}" y="{}"/>)", &point == points.data() ? "moveto" : "lineto", double{point.x},
               double{point.y}));
    }
    return raw(fill("</{}>", operation));
  }
  Canvas& raw(std::string_view tags) {
    trace_.append(tags).append("\n");
    return *this;
  }

  Document document() const {
    DocumentBuilder builder("a.pdf");
    pdf::lay_out(pdf::pages_of_trace(trace_ + "</page>\n"), builder);
    return builder.finish();
  }
  std::string reading() const {
    return join(document().blocks, "\n==\n", [](const Block& block) { return drawn(block); });
  }

 private:
  Canvas& start_page() { return raw(R"(<page mediabox="0 0 600 800">)"); }
  void begin_text(const Type& type) {
    raw(fill(R"(<fill_text {} transform="1 0 0 1 0 0">)", type.paint));
    raw(fill(R"(<span font="{}" trm="{} 0 0 -{}">)", type.font, type.size, type.size));
  }
  void put(double x, double y, std::string_view unicode, std::string_view name) {
    raw(fill(R"(<g unicode="{}" glyph="{}" x="{}" y="{}" adv=".5"/>)", unicode, name, x, y));
  }

  std::string trace_;
};

}  // namespace parsemark::testing
