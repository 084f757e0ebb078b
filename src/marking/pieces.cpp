#include "marking/pieces.hpp"

#include <algorithm>
#include <array>

#include "document/scan.hpp"

namespace parsemark {
namespace {

/// Returns false where the line lies in another file, sheet or page.
bool extend(TextSpan& span, const reading::Script& script, int position) {
  const Line& line = script.line(position);
  const Block& block = script.block(position);
  const Block& start = script.block(span.first.position);
  if (block.file != start.file || block.sheet != start.sheet || line.box.page != span.first.page) return false;
  span.last_line = std::max(span.last_line, line.number);
  if (line.box.right <= line.box.left) return true;
  if (!span.box) span.box = {line.box.left, line.box.top, line.box.right, line.box.bottom};
  auto& [left, top, right, bottom] = *span.box;
  left = std::min<double>(left, line.box.left);
  top = std::min<double>(top, line.box.top);
  right = std::max<double>(right, line.box.right);
  bottom = std::max<double>(bottom, line.box.bottom);
  return true;
}

TextSpan span_at(const reading::Script& script, int position) {
  TextSpan span{script.place(position)};
  extend(span, script, position);
  return span;
}

bool is_empty_line(const reading::Script& script, int position) {
  return script.block(position).kind == Block::Kind::text && is_blank(script.line(position).text);
}

std::string text_at(const reading::Script& script, int position) {
  const Block& block = script.block(position);
  if (block.kind == Block::Kind::picture) return "(" + block.unread.cause + ")";
  if (block.kind == Block::Kind::graph) return fill("(a graph of {})", counted(block.graph.nodes.size(), "node"));
  return script.line(position).text;
}

}  // namespace

std::vector<TextSpan> spans_of(const reading::Script& script, std::span<const int> positions) {
  std::vector<TextSpan> spans;
  int next = 0;
  for (const int position : positions) {
    if (is_empty_line(script, position)) continue;
    while (next > 0 && next < position && is_empty_line(script, next)) ++next;
    if (next != position || !extend(spans.back(), script, position)) spans.push_back(span_at(script, position));
    next = position + 1;
  }
  return spans;
}

std::vector<Piece> pieces_of(const reading::Reading& reading, std::span<const AssignedTask> tasks) {
  constexpr std::array<std::string_view, 9> fate_keys{"",        "answer",    "attempt",   "heading", "quotation",
                                                      "heading", "unclaimed", "unclaimed", "picture"};
  const reading::Script& script = reading.script();
  std::vector<Piece> pieces;
  for (int position = 1; position < script.all().end; ++position) {
    const std::string_view fate = fate_keys[static_cast<std::size_t>(reading.fates().at(position))];
    if (fate.empty() || is_empty_line(script, position)) continue;
    std::vector<std::string> ids;
    for (const std::size_t task : reading.fates().tasks_at(position)) ids.push_back(tasks[task].spec->id);
    const bool goes_on = !pieces.empty() && pieces.back().fate == fate && pieces.back().tasks == ids &&
                         extend(pieces.back().span, script, position);
    if (!goes_on) pieces.push_back({fate, std::move(ids), span_at(script, position)});
    pieces.back().lines.push_back(text_at(script, position));
  }
  return pieces;
}

}  // namespace parsemark
