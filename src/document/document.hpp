// An answer file as plain text: lines, grids and graphs, each piece with its place in the file.
// Markup is gone and the text is folded (base/unicode.hpp): `$S\to(L)$` is "S→(L)", `s<sub>3</sub>` is "s3".
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/lazy.hpp"

namespace parsemark {

struct Cell {
  std::string text;      ///< Trimmed. A line break within the cell is "\n".
  int line = 0;          ///< In the file, from 1; in a spreadsheet, the row.
  int column = 0;        ///< In a spreadsheet, from 1; otherwise 0.
  bool covered = false;  ///< Lies under a span that starts in another cell, which has the text.
  int position = 0;      ///< That of its Line; 0 leaves it to be looked up by `line`.
};

using GridRow = std::vector<Cell>;

/// Spans are filled out with covered cells, so that an index is a column. Rows keep the lengths that they were
/// written with. Rows with no text, and rules drawn between rows, are left out.
struct Grid {
  std::vector<GridRow> rows;
  bool inferred = false;  ///< Columns were judged from the position of the text, and that took a guess.
};

/// What the rest of a file shows about the markup in a line. Only this layer needs it.
struct Markup {
  /// Whether a pair of dollars with no TeX between them is math: never, around one word (`$a$`), or as a rule.
  enum class Dollars : unsigned char { literal, words, math };

  bool literal = true;    ///< There is none, as in a code block.
  bool markdown = false;  ///< The file is surely Markdown.
  Dollars dollars = Dollars::literal;
};

/// A part of a PDF's page, in points from its top left corner.
struct PageBox {
  int page = 0;  ///< From 1; 0 in any other file.
  float left = 0;
  float top = 0;
  float right = 0;
  float bottom = 0;
};

struct Line {
  std::string text;     ///< Without markup, comment marks or bullets. Indentation and tabs are kept. May be blank.
  std::string source;   ///< With markup and spacing as written, for cutting into columns.
  int number = 0;       ///< In the file, from 1; in a spreadsheet, the row.
  int heading = 0;      ///< Its level, from 1, where the container marks it as one: <h2>, \section, Markdown's ##.
  Markup markup;        ///< How to read `source`.
  bool strong = false;  ///< It starts in bold or italic type, as a heading that nothing marks often does.
  bool code = false;    ///< It stands in a code block or a listing.
  PageBox box;
  int position = 0;  ///< See Place::position, and number_lines.
};

struct Graph {
  struct Node {
    std::string name;
    std::vector<std::string> label;  ///< Line by line; empty where the node has none.
    int line = 0;
    std::optional<double> x;  ///< How far to the right it is drawn, where that is known.
  };
  struct Edge {
    std::string from;
    std::string to;
    std::string label;
    int line = 0;
  };
  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

/// A run of text, a table, a graph, or a picture: anything that only a person can read, in its place.
struct Block {
  enum class Kind { text, table, graph, picture };

  Kind kind = Kind::text;
  std::string file;
  std::string sheet;  ///< In a spreadsheet.
  /// Text: all of it; it may hold a table that nothing marks as one, such as CSV (see columns.hpp).
  /// Table: one line a row of `table`, with tabs between its cells and spaces for the breaks within them.
  /// Graph, picture: one blank line, which holds its place.
  std::vector<Line> lines;
  Grid table;
  Graph graph;
  Diagnostic unread;  ///< Of a picture: what it is.
  /// Where grids_of keeps its cuts. A copy shares them, so change the lines only of a slice.
  std::shared_ptr<Lazy<std::vector<Grid>>> cuts = std::make_shared<Lazy<std::vector<Grid>>>();

  Place place(const Cell& cell) const;
  Place place(const Line& line) const;
  /// Where the block starts.
  Place place() const;
};

struct Document {
  std::vector<Block> blocks;
};

/// Recognises the container by its content. Throws InputError for a file that only a person can read (an image, a
/// scan), a damaged one, and one past a limit.
Document read_document(const std::string& name, std::string_view bytes);

/// Lines `first` up to but not including `last` of a text block, or those rows of a table.
Block slice(const Block& block, std::size_t first, std::size_t last);

/// Gives each line, and its cells, the next position after `last`. Returns the last one given.
int number_lines(std::vector<Block>& blocks, int last);

}  // namespace parsemark
