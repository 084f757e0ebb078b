// The steps from painted pages to blocks, in the order in which they run.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "document/builder.hpp"
#include "document/pdf/text.hpp"

namespace parsemark::pdf {

constexpr std::string_view a_drawing = "a drawing";
constexpr std::string_view a_picture = "a picture";
constexpr std::string_view illegible_text = "text in a font with no character map";

/// Something that is read as a whole.
struct Piece {
  enum class Kind { line, panel, table, graph, picture };

  Kind kind = Kind::line;
  int page = 0;
  Box box;
  int order = 0;                ///< Of painting.
  std::vector<TextLine> lines;  ///< Of a line, one. A panel is text in a box of its own.
  Graph graph;
  std::string_view what;  ///< Of a picture: one of the above.
  float margin = 0;       ///< Of a line: the left and right edge of the text around it.
  float measure = 0;
  bool opens = false;         ///< Of a line: it is the first of a panel, or the first after one.
  bool ends_page = false;     ///< Nothing follows it on its page, for lack of room.
  std::vector<Box> parts;     ///< Of a picture: the images and figures that it was put together from.
  std::vector<Piece> insets;  ///< The pictures within its lines, which are written after it.
};

/// A page while it is taken apart. Each step moves words into pieces.
struct Sheet {
  int number = 0;
  float width = 0;
  float height = 0;
  std::vector<Word> words;
  std::vector<Mark> marks;
  Rules rules;
  std::vector<Piece> pieces;
};

/// Images and drawings with their labels, as pictures or graphs. Leaves the marks that may be rules.
void take_drawings(Sheet& sheet);
/// Leaves a character with no meaning for each picture within a line of text, such as a formula drawn as outlines.
void hold_places_of_pictures(Sheet& sheet);
/// Tables and panels whose rules meet.
void take_ruled_tables(Sheet& sheet);
/// Running heads, page numbers, footnotes and logos.
void drop_margins(std::vector<Sheet>& sheets);
/// The sheet's pieces and its remaining lines, down the page and column by column.
std::vector<Piece> in_reading_order(Sheet sheet);
/// Makes tables of the lines whose phrases stand in columns, and one table of one that goes on over a page.
std::vector<Piece> with_tables(std::vector<Piece> pieces);
/// The blocks. A line's number counts the lines of the whole file.
void write_pieces(const std::vector<Piece>& pieces, const std::vector<Page>& pages, DocumentBuilder& document);

/// All of the above.
void lay_out(std::vector<Page> pages, DocumentBuilder& document);

}  // namespace parsemark::pdf
