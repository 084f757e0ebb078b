// Documents and grids as short strings, for comparing.
#pragma once

#include <string>
#include <string_view>

#include "base/text.hpp"
#include "document/columns.hpp"
#include "document/document.hpp"

namespace parsemark::testing {

/// A row a line, with ¦ between cells, ^ for a covered cell and ⏎ for a break within one.
inline std::string drawn(const Grid& grid) {
  return join(grid.rows, "\n", [](const GridRow& row) {
    return join(row, "¦", [](const Cell& cell) { return cell.covered ? "^" : replace_all(cell.text, "\n", "⏎"); });
  });
}

inline std::string drawn(const Graph& graph) {
  std::string text;
  for (const Graph::Node& node : graph.nodes) text += node.name + "[" + join(node.label, "⏎") + "] ";
  for (const Graph::Edge& edge : graph.edges) text += edge.from + "-" + edge.label + "->" + edge.to + " ";
  return std::string(trim(text));
}

inline std::string drawn(const Block& block) {
  if (block.kind == Block::Kind::table) return drawn(block.table);
  if (block.kind == Block::Kind::picture) return "▣";
  if (block.kind == Block::Kind::graph) return drawn(block.graph);
  return join(block.lines, "\n", [](const Line& line) { return (line.heading ? "§" : "") + line.text; });
}

/// What the document holds that only a person can read.
inline std::vector<Diagnostic> unread_in(const Document& document) {
  std::vector<Diagnostic> unread;
  for (const Block& block : document.blocks) {
    if (block.kind == Block::Kind::picture) unread.push_back(block.unread);
  }
  return unread;
}

/// Every block of the file, with a line of == between them and § before a heading.
inline std::string reading_of(std::string_view bytes) {
  return join(read_document("answer", bytes).blocks, "\n==\n", [](const Block& block) { return drawn(block); });
}

/// The lines that are not blank, with a # for each level of a heading, * where a line is strong and ` where it is code.
inline std::string outline_of(std::string_view bytes) {
  std::vector<std::string> lines;
  const Document document = read_document("answer", bytes);
  for (const Block& block : document.blocks) {
    if (block.kind != Block::Kind::text) lines.push_back(block.kind == Block::Kind::table ? "▦" : drawn(block));
    for (const Line& line : block.lines) {
      if (block.kind != Block::Kind::text || line.text.empty()) continue;
      const std::string mark = line.heading > 0 ? std::string(line.heading, '#') : line.strong ? "*" : "";
      lines.push_back(mark + (line.code ? "`" : "") + line.text);
    }
  }
  return join(lines, "\n");
}

/// The likeliest grid of the file's first block.
inline Grid first_grid(std::string_view bytes) {
  return grids_of(read_document("answer", bytes).blocks.at(0)).at(0);
}

}  // namespace parsemark::testing
