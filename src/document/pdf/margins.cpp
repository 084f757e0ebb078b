// What stands on a page without being part of the text: running heads, page numbers, footnotes and logos.
#include <array>
#include <functional>
#include <map>

#include "document/pdf/layout.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

/// The first or last line of a page.
struct Edge {
  Sheet* sheet = nullptr;
  TextLine line;
  bool at_top = false;
  float depth = 0;  ///< From the page's edge, as a share of its height.
  bool ruled = false;
  bool set_off = false;  ///< By more white space than parts the lines of a text or a table.
  std::string text;
};

std::string without_digits(std::string text) {
  std::erase_if(text, is_digit);
  return text;
}

std::vector<int> numbers_in(std::string_view text) {
  std::vector<int> numbers;
  while (take_while(text, std::not_fn(is_digit)), !text.empty())
    numbers.push_back(parse_int(take_while(text, is_digit)).value_or(-1));
  return numbers;
}

/// "3", "- 3 -", "3/7", and at the foot "Page 3 of 7". A title page may go uncounted.
bool is_page_number(const Phrase& phrase, const Edge& edge, int pages) {
  const std::string text = text_of(phrase.words);
  const std::vector<int> numbers = numbers_in(text);
  const std::string rest = without_digits(text);
  const bool bare = rest.find_first_not_of(" -/|") == nowhere;
  if (numbers.empty() || numbers.size() > 2 || is_list_label(text) || rest.size() > 22) return false;
  if (numbers.size() == 2)
    return numbers[0] == edge.sheet->number && numbers[1] == pages && (bare || !contains_any(rest, {"(", "=", ","}));
  const bool aside = phrase.box.left > 0.3F * edge.sheet->width;
  if (!bare)
    return numbers[0] == edge.sheet->number && !edge.at_top && aside && split_words(text).size() > 1 &&
           !has_arrow(text) && !contains_any(text, {"=", ":"});
  return numbers[0] == edge.sheet->number || (aside && numbers[0] < edge.sheet->number + 3);
}

void add_edge(std::vector<Edge>& edges, Sheet& sheet, const std::vector<TextLine>& lines, bool at_top) {
  const TextLine& line = at_top ? lines.front() : lines.back();
  const float depth = (at_top ? line.baseline : sheet.height - line.box.top) / std::max(sheet.height, 1.0F);
  if (depth > (at_top ? 0.125F : 0.2F) || line.phrases.size() > 3) return;
  const auto gap_to = [&](const Box& box) { return at_top ? box.top - line.box.bottom : line.box.top - box.bottom; };
  float gap = far;
  float next_gap = 0;
  if (lines.size() > 1) gap = gap_to((at_top ? lines[1] : lines[lines.size() - 2]).box);
  if (lines.size() > 2 && at_top && line.phrases.size() > 1 && lines[1].phrases.size() == line.phrases.size())
    next_gap = lines[2].box.top - lines[1].box.bottom;
  for (const Piece& piece : sheet.pieces) {
    if (piece.kind != Piece::Kind::picture || piece.box.height() > 60) gap = std::min(gap, gap_to(piece.box));
  }
  const std::vector<Rule>& rules = at_top ? line.rules_below : line.rules_above;
  const bool ruled = std::ranges::any_of(rules, [&](const Rule& rule) { return rule.length() > 0.55F * sheet.width; });
  const bool alone = !at_top && line.phrases.size() == 1 && depth < 0.1F;
  const bool set_off = gap > std::max((alone || depth < 0.04F ? 0.3F : 0.9F) * line.size, 1.3F * next_gap);
  const bool heads_table = at_top && line.phrases.size() > 1 && lines.size() > 1 && lines[1].phrases.size() > 1 &&
                           text_of(line).size() < 6 * line.phrases.size() + 8;
  if (set_off || (gap > 0 && !heads_table))
    edges.push_back({&sheet, line, at_top, depth, ruled, set_off, text_of(line)});
}

/// Whether two pages have the same line in the same place, but for the page's number.
bool are_alike(const Edge& a, const Edge& b, float body) {
  if (a.sheet == b.sheet || a.at_top != b.at_top || std::abs(a.line.baseline - b.line.baseline) > 1.5F) return false;
  if (a.text == b.text) return !has_arrow(a.text) && !is_list_label(a.text) && (a.text.size() > 6 || a.depth < 0.06F);
  // "Problem 2" may open page 2, but as a heading.
  const bool heading = a.at_top && a.line.phrases.size() == 1 && a.line.box.left < 0.3F * a.sheet->width;
  if (heading || a.line.size > 1.05F * body || without_digits(a.text) != without_digits(b.text) ||
      contains(a.text, "="))
    return false;
  const int pages = a.sheet->number - b.sheet->number;
  return std::ranges::equal(numbers_in(a.text), numbers_in(b.text),
                            [&](int x, int y) { return x == y || x - y == pages; }) &&
         (a.depth < 0.075F || a.ruled || a.line.phrases.size() == 1);
}

bool has_page_number(const Edge& edge, int pages) {
  const std::vector<Phrase>& phrases = edge.line.phrases;
  for (std::size_t i = 0; i < phrases.size(); ++i) {
    const bool apart = (i == 0 || phrases[i].box.left - phrases[i - 1].box.right > 60) &&
                       (i + 1 == phrases.size() || phrases[i + 1].box.left - phrases[i].box.right > 60);
    if (apart && (i > 0 || phrases.size() == 1 || phrases[i].box.left > 0.4F * edge.sheet->width) &&
        is_page_number(phrases[i], edge, pages))
      return true;
  }
  return false;
}

/// `outermost` is false for the second line of a head, which is one only where it recurs.
bool is_running(const Edge& edge, const std::vector<Edge>& edges, int pages, float body, bool outermost) {
  if (edge.set_off && outermost) {
    const bool small = edge.line.size < 1.03F * body;
    if (has_page_number(edge, pages) || (small && edge.depth < 0.033F)) return true;
    if (small && edge.at_top && edge.ruled && edge.depth < 0.075F && !edge.line.first().face.bold &&
        edge.line.rules_above.empty())
      return true;
  }
  int uses = 1;
  bool set_off = edge.set_off || edge.ruled;
  for (const Edge& other : edges) {
    if (!are_alike(edge, other, body)) continue;
    ++uses;
    set_off |= other.set_off;
  }
  return uses > 1 && (set_off && outermost ? 3 * uses > pages : uses + 1 >= pages && (uses > 2 || edge.depth < 0.08F));
}

void drop_running_lines(std::vector<Sheet>& sheets, float body, bool outermost) {
  std::vector<Edge> edges;
  for (Sheet& sheet : sheets) {
    std::vector<Word> outer;
    std::ranges::copy_if(sheet.words, std::back_inserter(outer), [&](const Word& word) {
      return word.baseline < 0.2F * sheet.height || word.baseline > 0.75F * sheet.height;
    });
    const std::vector<TextLine> lines = lines_of(std::move(outer), sheet.rules);
    if (lines.empty()) continue;
    add_edge(edges, sheet, lines, true);
    add_edge(edges, sheet, lines, false);
  }
  for (const Edge& edge : edges) {
    if (!is_running(edge, edges, static_cast<int>(sheets.size()), body, outermost)) continue;
    take_words(edge.sheet->words, edge.line.box);
    std::erase_if(edge.sheet->rules.level, [&](const Rule& rule) {
      return rule.length() > 0.55F * edge.sheet->width && edge.line.box.grown(edge.line.size).meets(rule.level_box());
    });
  }
}

/// Small text under a short rule at the foot of the page, and the raised marks that refer to it.
void drop_footnotes(Sheet& sheet, float body) {
  for (const Rule& rule : sheet.rules.level) {
    if (rule.at < 0.55F * sheet.height || rule.from > 0.25F * sheet.width || rule.length() < 50 ||
        rule.length() > 0.36F * sheet.width)
      continue;
    const Box foot{0, rule.at, far, far};
    const auto is_text = [&](const Word& word) { return foot.holds(word.box.centre()) && word.size > 0.93F * body; };
    if (std::ranges::any_of(sheet.words, is_text) ||
        std::ranges::any_of(sheet.pieces, [&](const Piece& piece) { return foot.meets(piece.box); }))
      continue;
    const std::vector<Word> notes = take_words(sheet.words, foot);
    const std::vector<TextLine> lines = lines_of(notes);
    if (lines.empty() || lines[0].first().text.size() > 2 ||
        (!lines[0].first().raised && lines[0].first().size > 0.75F * body) ||
        lines.back().baseline < 0.78F * sheet.height) {
      sheet.words.insert(sheet.words.end(), notes.begin(), notes.end());
      continue;
    }
    for (const TextLine& line : lines) {
      const auto is_mark = [&](const Word& word) {
        return word.raised && !word.face.math && word.text == line.first().text;
      };
      if (std::ranges::count_if(sheet.words, is_mark) == 1) std::erase_if(sheet.words, is_mark);
    }
    return;
  }
}

/// A small picture over or beside the title, or one that stands in the margin or behind the text of every page.
void drop_logos(std::vector<Sheet>& sheets) {
  const auto place_of = [](const Box& box) {
    return std::array{std::round(box.left), std::round(box.top), std::round(box.right), std::round(box.bottom)};
  };
  std::map<std::array<float, 4>, std::size_t> uses;
  for (const Sheet& sheet : sheets) {
    for (const Piece& piece : sheet.pieces) ++uses[place_of(piece.box)];
  }
  for (Sheet& sheet : sheets) {
    std::erase_if(sheet.pieces, [&](const Piece& piece) {
      const Box& box = piece.box;
      if (piece.kind != Piece::Kind::picture) return false;
      const auto covered = std::ranges::count_if(sheet.words, [&](const Word& word) { return box.holds(word.box); });
      const bool marginal = box.bottom < 0.12F * sheet.height || box.top > 0.9F * sheet.height;
      const std::size_t pages = uses[place_of(box)];
      if (pages > 1 && pages + 1 >= sheets.size() && (marginal || covered > 20)) return true;
      const bool first = std::ranges::none_of(sheet.words, [&](const Word& word) { return word.box.bottom < box.top; });
      const bool small = box.height() < 75 || box.longer_side() < 130;
      return sheet.number == 1 && first && small && box.top < 0.2F * sheet.height && !sheet.words.empty();
    });
  }
}

}  // namespace

void drop_margins(std::vector<Sheet>& sheets) {
  std::vector<float> sizes;
  for (const Sheet& sheet : sheets) {
    for (const Word& word : sheet.words) sizes.push_back(word.size);
  }
  const float body = quantile(sizes, 0.6F);
  for (const bool outermost : {true, false}) drop_running_lines(sheets, body, outermost);
  for (Sheet& sheet : sheets) drop_footnotes(sheet, body);
  drop_logos(sheets);
}

}  // namespace parsemark::pdf
