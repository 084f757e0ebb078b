// The order in which a page is read. Text in columns looks much like a table, but is painted differently: a table row
// by row, and columns one after the other. So where the painting jumps back up the page and to the right, and a white
// gutter parts all that came before from all that comes after, the two sides are read in turn.
#include <map>
#include <optional>
#include <utility>

#include "base/text.hpp"
#include "document/pdf/fonts.hpp"
#include "document/pdf/layout.hpp"

namespace parsemark::pdf {
namespace {

/// A phrase or a piece.
struct Patch {
  Box box;
  int order = 0;
  const Phrase* phrase = nullptr;
};

/// A part of the page, from side to side, that is set in columns.
struct Band {
  float top = 0;
  float bottom = 0;
  std::vector<float> gutters;
};

/// Text, or a table of its own. One column of a table has only short entries.
bool stands_alone(std::span<const Patch> side, float em) {
  std::size_t in_rows = 0;
  for (std::size_t i = 1; i < side.size(); ++i)
    in_rows += std::abs(side[i].box.top - side[i - 1].box.top) < 0.3F * em ? 1 : 0;
  // pdftotext lists words in an order of its own, in which only prose can be trusted.
  const bool guessed = side[0].phrase != nullptr && side[0].phrase->words[0].face.unknown;
  const auto is_text = [&](const Patch& patch) {
    if (patch.phrase == nullptr || patch.box.width() > (guessed ? 15 : 9) * em) return true;
    const std::string text = text_of(patch.phrase->words);
    return !guessed && (has_arrow(text) || contains(text, "="));
  };
  return (!guessed && 3 * in_rows > side.size() && side.size() > 5) ||
         4 * static_cast<std::size_t>(std::ranges::count_if(side, is_text)) >= side.size();
}

/// Whether the two sides are tall cells of one row: it has rules, or the gutter leads up to a table's header.
bool are_cells(const Box& both, float gutter, const std::vector<TextLine>& lines, const Rules& rules, float em) {
  const auto is_ruled_at = [&](float y) {
    return std::ranges::any_of(rules.level, [&](const Rule& rule) {
      return std::abs(rule.at - y) < em && rule.covers(both.left + 1) && rule.covers(both.right - 1);
    });
  };
  if (both.height() < 7 * em && is_ruled_at(both.top) && is_ruled_at(both.bottom)) return true;
  float top = both.top;
  for (std::size_t i = lines.size(); i-- > 0;) {
    const TextLine& line = lines[i];
    if (line.box.centre().y > both.top) continue;
    const auto crosses = [&](const Phrase& phrase) { return phrase.box.left < gutter && gutter < phrase.box.right; };
    if (line.box.bottom < top - 1.4F * em || std::ranges::any_of(line.phrases, crosses)) return false;
    if (line.phrases.size() > 2 && line.box.left < both.left + em && gutter < line.box.right &&
        !has_arrow(text_of(line)))
      return true;
    top = line.box.top;
  }
  return false;
}

/// The band whose right column starts with patch `start`, if there is one.
std::optional<Band> band_at(std::span<const Patch> patches, std::size_t start, const std::vector<TextLine>& lines,
                            const Rules& rules, float em) {
  const Box& opening = patches[start].box;
  Box left;
  std::size_t first = start;
  for (;
       first > 0 && patches[first - 1].box.right < opening.left && patches[first - 1].box.bottom > opening.top - 4 * em;
       --first) {
    // The column before this one ends lower than this one starts.
    if (!left.empty() && patches[first - 1].box.top > left.top + 1.5F * em) break;
    left.add(patches[first - 1].box);
  }
  Box right;
  std::size_t end = start;
  for (; end < patches.size() && patches[end].box.left > left.right; ++end) {
    if (!right.empty() && patches[end].box.top > std::max(left.bottom, right.bottom + 1.2F * em)) break;
    right.add(patches[end].box);
  }
  if (left.height() < 3 * em || right.height() < 1.9F * em || right.left - left.right < 0.5F * em) return std::nullopt;
  Box both = left;
  both.add(right);
  const float gutter = (left.right + right.left) / 2;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const Box& box = patches[i].box;
    if (box.centre().y < both.top || box.centre().y > both.bottom) continue;
    if (i < start ? box.right > gutter : box.left < gutter) return std::nullopt;
  }
  if (!stands_alone(patches.subspan(first, start - first), em) ||
      !stands_alone(patches.subspan(start, end - start), em) || are_cells(both, gutter, lines, rules, em)) {
    return std::nullopt;
  }
  return Band{both.top, both.bottom, {gutter}};
}

/// In the order of painting.
std::vector<Patch> patches_of(const Sheet& sheet, const std::vector<TextLine>& lines) {
  std::vector<Patch> patches;
  for (const TextLine& line : lines) {
    for (const Phrase& phrase : line.phrases) patches.push_back({phrase.box, phrase.words.front().order, &phrase});
  }
  for (const Piece& piece : sheet.pieces) patches.push_back({piece.box, piece.order});
  std::ranges::stable_sort(patches, {}, &Patch::order);
  return patches;
}

/// TeX centres a table, a tree or an array on the line that leads to it. Such a lead, "(a)" or "I0 =", becomes a piece
/// just above what it leads to.
void raise_leads(Sheet& sheet) {
  const std::vector<TextLine> lines = lines_of(sheet.words, sheet.rules);
  const std::vector<Patch> patches = patches_of(sheet, lines);
  for (std::size_t i = 1; i < patches.size(); ++i) {
    const Phrase* lead = patches[i - 1].phrase;
    const Box& next = patches[i].box;
    if (lead == nullptr || next.left < lead->box.right - 1) continue;
    const float rise = (lead->box.top - next.top) / lead->words.front().size;
    if (rise < 0.4F) continue;
    const std::string text = text_of(lead->words);
    const bool near = next.left - lead->box.right < 30;
    const bool leads =
        patches[i].phrase == nullptr
            ? lead->box.top < next.bottom && (near || is_list_label(text))
            : near && (text.ends_with('=') || (rise > 0.9F && (is_list_label(text) || text.ends_with(':'))));
    if (!leads || take_words(sheet.words, lead->box).empty()) continue;
    const Box above{lead->box.left, next.top - 1, lead->box.right, next.top};
    sheet.pieces.push_back(
        {Piece::Kind::line, sheet.number, above, patches[i - 1].order, lines_of(lead->words, {}, sheet.number)});
    sheet.pieces.back().lines.resize(1);
  }
}

std::vector<Band> bands_of(const Sheet& sheet, const std::vector<TextLine>& lines) {
  const std::vector<Patch> patches = patches_of(sheet, lines);
  std::vector<float> sizes;
  for (const TextLine& line : lines) sizes.push_back(line.size);
  const float em = quantile(sizes, 0.5F, 10);
  std::vector<Band> found;
  for (std::size_t i = 1; i < patches.size(); ++i) {
    if (patches[i].box.top > patches[i - 1].box.bottom - 1.9F * em) continue;
    if (auto band = band_at(patches, i, lines, sheet.rules, em)) found.push_back(std::move(*band));
  }
  std::ranges::stable_sort(found, {}, &Band::top);
  std::vector<Band> bands;
  for (const Band& band : found) {
    if (bands.empty() || band.top > bands.back().bottom) bands.push_back({band.top, band.bottom});
    bands.back().bottom = std::max(bands.back().bottom, band.bottom);
    bands.back().gutters.push_back(band.gutters.front());
  }
  return bands;
}

/// The part of the page that holds a place: bands and what lies between them count down, and columns across.
std::pair<std::size_t, std::ptrdiff_t> section_at(const std::vector<Band>& bands, Point place) {
  for (std::size_t i = 0; i < bands.size(); ++i) {
    if (place.y < bands[i].top) return {2 * i, 0};
    if (place.y <= bands[i].bottom)
      return {2 * i + 1, std::ranges::count_if(bands[i].gutters, [&](float x) { return x < place.x; })};
  }
  return {2 * bands.size(), 0};
}

struct Section {
  std::vector<Word> words;
  std::vector<Piece> pieces;
};

void add_lines(std::vector<Piece>& pieces, std::vector<TextLine> lines, const Box& around) {
  for (TextLine& line : lines) {
    pieces.push_back({.page = line.page, .box = line.box, .margin = around.left, .measure = around.right});
    pieces.back().lines.push_back(std::move(line));
  }
}

/// Downwards; what stands side by side, from the left.
void sort_downwards(std::vector<Piece>& pieces) {
  // A small picture within a line comes after it.
  const auto height_of = [](const Piece& piece) {
    return piece.kind == Piece::Kind::line ? piece.box.top : piece.box.top + std::min(piece.box.height() / 2, 12.0F);
  };
  std::ranges::stable_sort(pieces, {}, height_of);
  for (auto first = pieces.begin(); first != pieces.end();) {
    auto last = first + 1;
    while (last != pieces.end() && first->kind != Piece::Kind::line && last->kind != Piece::Kind::line &&
           last->box.top < first->box.centre().y)
      ++last;
    std::ranges::stable_sort(first, last, {}, [](const Piece& piece) { return piece.box.left; });
    first = last;
  }
}

bool is_illegible(const Piece& piece) {
  std::size_t all = 0;
  std::size_t unknown = 0;
  for (const TextLine& line : piece.lines) {
    for (const Phrase& phrase : line.phrases) {
      for (const Word& word : phrase.words) {
        all += word.text.size();
        unknown += static_cast<std::size_t>(std::ranges::count(word.text, unknown_character));
      }
    }
  }
  return unknown > 1 && 4 * unknown > 3 * all;
}

/// Lines of handwriting, of formulas as outlines or of illegible text are one picture where nothing stands between.
void join_pictures(std::vector<Piece>& pieces) {
  std::vector<Piece> joined;
  for (Piece& piece : pieces) {
    if (is_illegible(piece))
      piece = {.kind = Piece::Kind::picture, .page = piece.page, .box = piece.box, .what = illegible_text};
    const bool in_lines = piece.what == a_drawing || piece.what == illegible_text;
    if (in_lines && !joined.empty() && joined.back().what == piece.what &&
        piece.box.top < joined.back().box.bottom + 20) {
      joined.back().box.add(piece.box);
    } else {
      joined.push_back(std::move(piece));
    }
  }
  pieces = std::move(joined);
}

/// The rules within a column, without those that part it from the next.
Rules rules_within(const Rules& rules, const Box& box) {
  Rules within;
  for (const Rule& rule : rules.level) {
    if (rule.to > box.left && rule.from < box.right) within.level.push_back(rule);
  }
  for (const Rule& rule : rules.upright) {
    if (rule.at > box.left && rule.at < box.right) within.upright.push_back(rule);
  }
  return within;
}

}  // namespace

std::vector<Piece> in_reading_order(Sheet sheet) {
  raise_leads(sheet);
  const std::vector<TextLine> lines = lines_of(std::move(sheet.words), sheet.rules);
  const std::vector<Band> bands = bands_of(sheet, lines);
  std::map<std::pair<std::size_t, std::ptrdiff_t>, Section> sections;
  for (const TextLine& line : lines) {
    for (const Phrase& phrase : line.phrases) {
      std::vector<Word>& words = sections[section_at(bands, phrase.box.centre())].words;
      words.insert(words.end(), phrase.words.begin(), phrase.words.end());
    }
  }
  for (Piece& piece : sheet.pieces) sections[section_at(bands, piece.box.centre())].pieces.push_back(std::move(piece));

  std::vector<Piece> ordered;
  for (auto& [place, section] : sections) {
    Box own;
    for (const Word& word : section.words) own.add(word.box);
    const bool column = place.first % 2 == 1;
    // A column's own longest line is no sign of where its lines wrap, unless it is set as prose.
    const Box around =
        column ? Box{own.left, 0, own.width() > 0.33F * sheet.width ? own.right : far, 0} : Box{0, 0, 0, 0};
    add_lines(section.pieces, lines_of(std::move(section.words), rules_within(sheet.rules, own), sheet.number), around);
    sort_downwards(section.pieces);
    bool opens = false;
    for (Piece& piece : section.pieces) {
      const std::size_t first = ordered.size();
      const bool panel = piece.kind == Piece::Kind::panel;
      panel ? add_lines(ordered, std::move(piece.lines), {piece.box.left, 0, far, 0})
            : ordered.push_back(std::move(piece));
      ordered[first].opens = std::exchange(opens, panel) || panel;
    }
  }
  join_pictures(ordered);
  if (!ordered.empty()) ordered.back().ends_page = ordered.back().box.bottom > 0.74F * sheet.height;
  return ordered;
}

}  // namespace parsemark::pdf
