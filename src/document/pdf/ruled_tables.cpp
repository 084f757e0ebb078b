// A lattice with an upright rule inside is a table; a narrow one without is a panel. A wide
// frame, and a lattice that only lays out the page, say nothing about the text in them.
#include "document/pdf/layout.hpp"

namespace parsemark::pdf {
namespace {

bool is_inner(float bar, const Box& box) {
  return bar > box.left + 5 && bar < box.right - 5;
}

bool is_table(const Lattice& lattice, const std::vector<TextLine>& lines) {
  const auto is_barred = [&](const TextLine& line) {
    return std::ranges::any_of(line.bars, [&](float bar) { return is_inner(bar, lattice.box); });
  };
  return 3 * static_cast<std::size_t>(std::ranges::count_if(lines, is_barred)) > lines.size();
}

void forget(std::vector<Rule>& rules, const std::vector<Rule>& taken) {
  std::erase_if(rules, [&](const Rule& rule) {
    return std::ranges::any_of(taken,
                               [&](const Rule& other) { return other.at == rule.at && other.from == rule.from; });
  });
}

/// Whether the upright rules at `edge` are the side of a frame around a table: the table's rows stop short of them,
/// and nothing is written in between.
bool is_frame_side(float edge, const Rules& rules, const std::vector<Word>& words) {
  constexpr float double_rule = 2.6F;
  const auto inset = [&](const Rule& rule) {
    return std::abs(rule.at - edge) > double_rule ? std::abs(rule.at - edge) : far;
  };
  const Rule& side = *std::ranges::min_element(rules.upright, {}, inset);
  Box strip = side.upright_box();
  strip.add(Point{edge, side.from});
  std::size_t rows = 0;
  std::size_t ragged_rows = 0;
  for (const Rule& rule : rules.level) {
    const Box reach = rule.level_box().grown(double_rule);
    if (!reach.meets(side.upright_box())) continue;
    ++rows;
    ragged_rows += reach.holds(Point{edge, rule.at}) ? 0 : 1;
  }
  return inset(side) < far && ragged_rows > 0 && 2 * ragged_rows >= rows &&
         std::ranges::none_of(words, [&](const Word& word) { return strip.holds(word.box.centre()); });
}

/// A table touches the frame around it where a page breaks both.
void part_from_frames(Sheet& sheet) {
  for (const Lattice& lattice : lattices_of(sheet.rules)) {
    const auto [left, right] = std::ranges::minmax(lattice.rules.upright, {}, &Rule::at);
    for (const Rule& side : {left, right}) {
      if (is_frame_side(side.at, lattice.rules, sheet.words)) forget(sheet.rules.upright, {side});
    }
  }
}

}  // namespace

void take_ruled_tables(Sheet& sheet) {
  part_from_frames(sheet);
  for (const Lattice& lattice : lattices_of(sheet.rules)) {
    const auto is_nested = [&](const Piece& piece) { return lattice.box.holds(piece.box) && piece.box.height() > 30; };
    std::vector<Word> words = take_words(sheet.words, lattice.box);
    std::vector<TextLine> lines = lines_of(words, lattice.rules, sheet.number);
    const bool table = is_table(lattice, lines);
    const bool panel =
        lines.size() > 1 && lattice.box.width() < 0.45F * sheet.width && lattice.rules.upright.size() > 1;
    // The rules across a framed table still part its rows.
    if (table || panel || lattice.rules.level.size() < 4) forget(sheet.rules.level, lattice.rules.level);
    forget(sheet.rules.upright, lattice.rules.upright);
    if ((!table && !panel) || std::ranges::any_of(sheet.pieces, is_nested)) {
      sheet.words.insert(sheet.words.end(), words.begin(), words.end());
      continue;
    }
    const int order = std::ranges::min(words, {}, &Word::order).order;
    sheet.pieces.push_back(
        {table ? Piece::Kind::table : Piece::Kind::panel, sheet.number, lattice.box, order, std::move(lines)});
  }
}

}  // namespace parsemark::pdf
