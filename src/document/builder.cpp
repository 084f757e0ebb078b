#include "document/builder.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/limits.hpp"
#include "document/markup/inline.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// Wide and non-breaking spaces as plain ones of the same width. The rest is folded only after a line is cut: a
/// full-width comma in a cell is no separator.
std::string with_plain_spaces(std::string_view source) {
  std::string text(source);
  if (std::ranges::all_of(source, is_ascii)) return text;
  for (const char* space : {"\u00A0", "\u2002", "\u2007", "\u2009", "\u202F"}) text = replace_all(text, space, " ");
  for (const char* space : {"\u2003", "\u3000"}) text = replace_all(text, space, "  ");
  return text;
}

Line line_of(const GridRow& row) {
  std::string text = join(row, "\t", [](const Cell& cell) -> const std::string& { return cell.text; });
  std::ranges::replace(text, '\n', ' ');
  return {text, text, row.front().line};
}

}  // namespace

bool has_text(const GridRow& row) {
  return std::ranges::any_of(row, [](const Cell& cell) { return !cell.text.empty(); });
}

void DocumentBuilder::append(Line line) {
  limits::lines.enforce(++lines_, file_, line.number);
  if (!in_text_ && line.text.empty() && is_blank(line.source)) return;
  reserve(0, line.text.size(), line.number);
  if (!in_text_) document_.blocks.push_back({.file = file_, .sheet = sheet_});
  in_text_ = true;
  document_.blocks.back().lines.push_back(std::move(line));
}

void DocumentBuilder::add_line(std::string_view source, int number, Markup markup, LineStyle style) {
  Line line{"", with_plain_spaces(source), number, style.heading, markup, style.strong, style.code};
  line.text = plain_text(line.source, markup);
  line.text.resize(trim_end(line.text).size());
  line.strong = !line.text.empty() && (line.strong || starts_emphasised(line.source, markup));
  if (!contains(line.text, "\n") || contains(source, "\t") || trim(source).starts_with('|')) {
    std::ranges::replace(line.text, '\n', ' ');
    append(std::move(line));
    return;
  }
  for (std::string_view rest = line.text; !rest.empty();) {
    const std::string part(trim_end(take_line(rest)));
    append({part, part, number, style.heading, {}, std::exchange(line.strong, false), style.code});
  }
}

void DocumentBuilder::add_lines(std::string_view text, int first_line, Markup markup, LineStyle style) {
  while (!text.empty()) add_line(take_line(text), first_line++, markup, style);
}

void DocumentBuilder::add_code(std::string_view text, int first_line) {
  end_block();
  add_lines(text, first_line, {}, {.code = true});
  end_block();
}

void DocumentBuilder::start_sheet(std::string name) {
  end_block();
  sheet_ = std::move(name);
}

void DocumentBuilder::end_block() {
  if (!std::exchange(in_text_, false)) return;
  std::vector<Line>& lines = document_.blocks.back().lines;
  while (!lines.empty() && lines.back().text.empty()) lines.pop_back();
  if (lines.empty()) document_.blocks.pop_back();
}

void DocumentBuilder::add_table(Grid table) {
  end_block();
  limits::lines.enforce(lines_ += table.rows.size(), file_);
  Block block{.kind = Block::Kind::table, .file = file_, .sheet = sheet_, .table = std::move(table)};
  for (const GridRow& row : block.table.rows) block.lines.push_back(line_of(row));
  if (!block.lines.empty()) document_.blocks.push_back(std::move(block));
  release_pictures();
}

void DocumentBuilder::release_pictures() {
  if (!held_.empty()) end_block();
  for (Block& picture : std::exchange(held_, {})) document_.blocks.push_back(std::move(picture));
  holding_ = false;
}

void DocumentBuilder::add_graph(Graph graph) {
  end_block();
  if (graph.nodes.empty()) return;
  limits::lines.enforce(++lines_, file_);
  const Line start{.number = graph.nodes.front().line};
  document_.blocks.push_back({.kind = Block::Kind::graph, .file = file_, .lines = {start}, .graph = std::move(graph)});
}

void DocumentBuilder::note_picture(int line, std::string_view name) {
  const std::string which =
      name.empty() || name.starts_with("data:") ? "a picture" : "the picture '" + printable(shorten(name, 60)) + "'";
  note_unread(line, which + " was not read", "If it is part of the answer, a person must mark it.");
}

void DocumentBuilder::note_other_file(int line, std::string_view name) {
  note_unread(line, "the file '" + printable(shorten(name, 60)) + "' that this one includes was not opened",
              "If it is part of the answer, hand it in too.");
}

void DocumentBuilder::note_unread(int line, std::string cause, std::string next_step) {
  constexpr std::size_t most_pictures = 1000;
  if (++pictures_ > most_pictures) return;
  end_block();
  std::vector<Block>& blocks = holding_ ? held_ : document_.blocks;
  // A drawing may consist of many shapes.
  if (!blocks.empty() && blocks.back().unread.place.line == line && blocks.back().unread.cause == cause) return;
  blocks.push_back({.kind = Block::Kind::picture,
                    .file = file_,
                    .sheet = sheet_,
                    .lines = {{.number = line}},
                    .unread = {{file_, line}, std::move(cause), std::move(next_step)}});
}

void DocumentBuilder::reserve(std::size_t cells, std::size_t bytes, int line) {
  limits::cells.enforce(cells_ += cells, file_, line);
  limits::text_size.enforce(bytes_ += bytes, file_, line);
}

void DocumentBuilder::add_block(Block block) {
  end_block();
  limits::lines.enforce(lines_ += block.lines.size(), file_);
  for (const Line& line : block.lines) reserve(0, line.text.size(), line.number);
  for (const GridRow& row : block.table.rows) reserve(row.size(), 0, row.front().line);
  block.file = file_;
  document_.blocks.push_back(std::move(block));
}

Document DocumentBuilder::finish() {
  end_block();
  return std::move(document_);
}

void GridBuilder::push(Cell cell) {
  limits::columns.enforce(row_.size() + 1, document_.file(), cell.line);
  document_.reserve(1, cell.text.size(), cell.line);
  row_.push_back(std::move(cell));
}

void GridBuilder::skip_covered(int line) {
  while (row_.size() < covered_until_.size() && covered_until_[row_.size()] > row_number_) {
    push({.line = line, .covered = true});
  }
}

void GridBuilder::add(std::string text, int line, Span span) {
  skip_covered(line);
  const std::size_t first = row_.size();
  push({std::move(text), line});
  while (row_.size() - first < span.columns) push({.line = line, .covered = true});
  if (span.rows <= 1) return;
  covered_until_.resize(std::max(covered_until_.size(), row_.size()));
  std::fill_n(covered_until_.begin() + first, row_.size() - first, row_number_ + span.rows);
}

void GridBuilder::end_row() {
  if (has_text(row_)) {
    skip_covered(row_.back().line);
    limits::rows.enforce(grid_.rows.size() + 1, document_.file(), row_.front().line);
    grid_.rows.emplace_back(std::make_move_iterator(row_.begin()), std::make_move_iterator(row_.end()));
  }
  row_.clear();
  ++row_number_;
}

Grid GridBuilder::finish() {
  end_row();
  return std::move(grid_);
}

}  // namespace parsemark
