#include "reading/excerpts.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"

namespace parsemark::reading {
namespace {

/// Spaces take the label's place, so that what follows stays in its column.
void blank_label(Block& block, std::size_t length) {
  Line& line = block.lines.front();
  const std::string label = line.text.substr(0, length);
  const std::string spaces(display_width(label), ' ');
  line.text = is_blank(line.text.substr(label.size())) ? "" : spaces + line.text.substr(label.size());
  if (line.source.starts_with(label) && !line.text.empty()) {
    line.source.replace(0, label.size(), spaces);
  } else {
    line.source = line.text;
    line.markup = {};
  }
  if (block.kind != Block::Kind::table) return;
  for (Cell& cell : block.table.rows.front()) cell.text = cell.text.empty() ? "" : trim(line.text);
}

/// A table keeps only its rows with text; a text, its blank lines between others.
void drop_blank_lines(Block& block) {
  const auto is_empty = [](const Line& line) { return is_blank(line.text) && is_blank(line.source); };
  if (block.kind == Block::Kind::table) {
    std::size_t row = 0;
    std::erase_if(block.table.rows, [&](const GridRow&) { return is_empty(block.lines[row++]); });
    std::erase_if(block.lines, is_empty);
    return;
  }
  while (!block.lines.empty() && is_empty(block.lines.back())) block.lines.pop_back();
  block.lines.erase(block.lines.begin(), std::ranges::find_if_not(block.lines, is_empty));
}

/// A quoted cell of CSV goes on over lines, and all that is read from it has the place of the first.
void add_rest_of_cells(const Script& script, Range range, UsedLines& used) {
  const auto is_open = [&](int position) { return std::ranges::count(script.line(position).source, '"') % 2 == 1; };
  for (const int first : std::vector(used.positions())) {
    if (!contains_any(script.line(first).source, {",\"", ";\""}) || !is_open(first)) continue;
    int last = first + 1;
    while (range.has(last) && !is_open(last)) ++last;
    if (range.has(last)) used.add(script.place(first), script.place(last));
  }
}

}  // namespace

bool Excerpts::is_hidden(int position, bool keep_rules) const {
  const Quotations::Kind kind = quotations_.at(position);
  return kind == Quotations::Kind::question || (kind == Quotations::Kind::grammar && !keep_rules);
}

std::span<const Block> Excerpts::blocks_of(Range range, std::size_t label_length, bool keep_rules) {
  const auto is_whole = [&](const Block& block) {
    const auto is_kept = [&](const Line& line) {
      return range.has(line.position) && !is_hidden(line.position, keep_rules);
    };
    return block.kind != Block::Kind::picture && (label_length == 0 || block.lines.front().position != range.first) &&
           std::ranges::all_of(block.lines, is_kept);
  };
  const std::span<const Block> blocks = script_.blocks(range);
  if (std::ranges::all_of(blocks, is_whole)) return blocks;
  const auto [entry, is_new] = slices_.try_emplace({range.first, range.end, label_length, keep_rules});
  for (const Block& block : is_new ? blocks : std::span<const Block>()) {
    if (is_whole(block)) entry->second.push_back(block);
    if (is_whole(block) || block.kind == Block::Kind::picture) continue;
    const int start = block.lines.front().position;
    Block part =
        slice(block, std::max(range.first - start, 0), std::min<std::size_t>(range.end - start, block.lines.size()));
    if (part.lines.front().position == range.first && label_length > 0) blank_label(part, label_length);
    for (Line& line : part.lines) {
      if (is_hidden(line.position, keep_rules)) line.text = line.source = "";
    }
    drop_blank_lines(part);
    if (!part.lines.empty()) entry->second.push_back(std::move(part));
  }
  return entry->second;
}

RuleNumbering Excerpts::numbering_at(std::size_t task, Range range, const Place& place) {
  constexpr int reach = 150;
  const AssignedTask& assigned = paper_.tasks[task];
  const Range searched = paper_.grammars <= crowd
                             ? script_.all()
                             : Range{std::max(1, range.first - reach), std::min(script_.all().end, range.end + reach)};
  const auto [entry, is_new] = rule_lists_.try_emplace({assigned.subject, searched.first});
  if (is_new) {
    RuleListFinder finder(assigned.subject->lexicon());
    for (int position = searched.first; position < searched.end; ++position) {
      // Another grammar may share most of this one's rules.
      const Quotations::Quotation* quoted = quotations_.grammar_at(position);
      if (quoted == nullptr || std::ranges::count(quoted->tasks, assigned.work_group) > 0)
        finder.read(script_.block(position), script_.line(position));
    }
    entry->second = finder.finish();
  }
  // A list in the same section comes first, and one above before one as far below.
  const auto distance = [&](const RuleList& list) {
    const int position = list.start.position;
    return std::pair(!range.has(position),
                     position <= place.position ? place.position - position : 2 * (position - place.position));
  };
  const auto nearest = std::ranges::min_element(entry->second, {}, distance);
  return nearest == entry->second.end() ? RuleNumbering(assigned.subject->grammar())
                                        : RuleNumbering(assigned.subject->grammar(), *nearest);
}

std::vector<Candidate> Excerpts::read(std::size_t task, Range range, std::size_t label_length) {
  const Shape shape = paper_.tasks[task].kind->shape;
  const bool keep_rules = (shape == Shape::derivation || shape == Shape::parses) && !quotations_.grammars().empty();
  const std::span<const Block> blocks = blocks_of(range, label_length, keep_rules);
  if (blocks.empty()) return {};
  std::vector<Candidate> found = paper_.tasks[task].task->read(
      {blocks, [this, task, range](const Place& place) { return numbering_at(task, range, place); }});
  for (Candidate& candidate : found) {
    if (candidate.used.empty()) candidate.used.add(blocks.front());
    add_rest_of_cells(script_, range, candidate.used);
  }
  return found;
}

}  // namespace parsemark::reading
