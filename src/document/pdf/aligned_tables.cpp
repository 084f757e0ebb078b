// Tables that no lattice marks: runs of lines whose phrases stand in columns. And tables that go on over a page.
#include <optional>

#include "document/pdf/layout.hpp"
#include "document/pdf/tables.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

bool is_ruled_off(const std::vector<Rule>& rules, const TextLine& line) {
  return std::ranges::any_of(
      rules, [&](const Rule& rule) { return rule.from < line.box.left + 1 && rule.to > line.box.right - 1; });
}

/// Whether two rules of one length stand close over and under the line.
bool is_fenced(const TextLine& line) {
  if (line.rules_above.empty() || line.rules_below.empty()) return false;
  const Rule& above = line.rules_above.back();
  const Rule& below = line.rules_below.front();
  return std::abs(above.length() - below.length()) < 2 && below.at - above.at < 3 * line.size &&
         is_ruled_off({above}, line);
}

/// A justified line of a sentence may have gaps as wide as a table's, but all alike, and between words.
bool is_stretched_sentence(const TextLine& line) {
  constexpr std::size_t fewest_words = 6;
  if (line.phrases.size() < fewest_words || !line.bars.empty()) return false;
  std::size_t words = 0;
  for (std::size_t i = 1; i < line.phrases.size(); ++i) {
    if (line.phrases[i].box.left - line.phrases[i - 1].box.right > 1.1F * line.size) return false;
    const std::string text = text_of(line.phrases[i].words);
    words += text.size() > 1 && std::ranges::all_of(text, is_lower) ? 1 : 0;
  }
  return 2 * words >= line.phrases.size();
}

/// "2.1   Heading" and "(a)   text" are not two cells.
bool has_cells(const TextLine& line) {
  if (is_stretched_sentence(line)) return false;
  if (line.phrases.size() != 2 || !line.bars.empty()) return line.phrases.size() > 1;
  return !is_list_label(text_of(line.phrases[0].words)) || is_fenced(line);
}

/// How many of the line's phrases reach over two of the other's.
std::size_t bridges(const TextLine& line, const TextLine& other) {
  return static_cast<std::size_t>(std::ranges::count_if(line.phrases, [&](const Phrase& phrase) {
    const auto first = std::ranges::partition_point(
        other.phrases, [&](const Phrase& under) { return under.box.right < phrase.box.left; });
    return other.phrases.end() - first > 1 && first[1].box.left < phrase.box.right;
  }));
}

bool is_code(const TextLine& line) {
  return line.first().face.fixed && line.last().face.fixed && line.bars.empty() && line.rules_above.empty() &&
         line.rules_below.empty();
}

/// How many of a table's first lines the next lines say again.
std::size_t repeated_header(std::span<const TextLine> table, std::span<const TextLine> next) {
  std::size_t count = 0;
  while (count < std::min({table.size() - 1, next.size(), std::size_t{4}}) &&
         text_of(table[count]) == text_of(next[count]))
    ++count;
  return count;
}

void shift(TextLine& line, float by) {
  const auto move = [&](Box& box) { box = {box.left + by, box.top, box.right + by, box.bottom}; };
  for (float& bar : line.bars) bar += by;
  for (Rule& rule : line.rules_above) rule = {rule.at, rule.from + by, rule.to + by};
  for (Phrase& phrase : line.phrases) {
    move(phrase.box);
    for (Word& word : phrase.words) move(word.box);
  }
}

/// Whether the lines, which open a page, have their phrases in the table's columns.
bool fits_columns(std::span<const TextLine> table, std::span<const TextLine> lines) {
  const Columns columns = columns_of(table);
  std::vector<TextLine> both(table.begin(), table.end());
  both.insert(both.end(), lines.begin(), lines.end());
  const Columns joint = columns_of(both);
  return joint.count() == columns.count() && joint.guessed == columns.guessed &&
         (lines.size() < 3 || columns_of(lines).count() <= columns.count());
}

/// Adds `next` to the table at the foot of the page before, if it is the rest of that.
bool go_on(Piece& table, Piece next) {
  constexpr std::size_t lines_compared = 80;
  if (table.kind != Piece::Kind::table || next.lines.front().page != table.lines.back().page + 1) return false;
  const std::size_t header = repeated_header(table.lines, next.lines);
  if (header == 0 && !table.ends_page) return false;
  const auto label = [&](const Piece& piece) { return text_of(piece.lines[header].phrases.front().words); };
  if (header > 0 && header < next.lines.size() && label(table) == label(next) && is_digit(label(next).back()))
    return false;
  // Facing pages have different margins.
  const std::vector<float>& bars = table.lines.back().bars;
  const std::vector<float>& next_bars = next.lines.back().bars;
  if (bars.size() != next_bars.size() && table.lines.size() > 2 && next.lines.size() > 2) return false;
  const float by = header > 0                          ? table.lines[0].box.left - next.lines[0].box.left
                   : bars.empty() || next_bars.empty() ? 0
                                                       : bars[0] - next_bars[0];
  next.lines.erase(next.lines.begin(), next.lines.begin() + static_cast<std::ptrdiff_t>(header));
  for (TextLine& line : next.lines) shift(line, by);
  if (!fits_columns(std::span(table.lines).first(std::min(table.lines.size(), lines_compared)), next.lines))
    return false;
  table.lines.insert(table.lines.end(), next.lines.begin(), next.lines.end());
  std::ranges::move(next.insets, std::back_inserter(table.insets));
  table.ends_page = next.ends_page;
  return true;
}

/// Removes the number of a list's item from before a table's first row, and returns it as a line like `first`.
std::optional<Piece> take_label(Piece& table, Piece first) {
  std::vector<Phrase>& phrases = table.lines[0].phrases;
  const auto is_under = [&](const TextLine& line) { return line.box.left < phrases[0].box.right; };
  if (phrases.size() < 3 || !is_list_label(text_of(phrases[0].words)) ||
      std::any_of(table.lines.begin() + 1, table.lines.end(), is_under))
    return std::nullopt;
  first.insets.clear();
  first.lines[0].phrases.resize(1);
  first.lines[0].box = phrases[0].box;
  phrases.erase(phrases.begin());
  table.lines[0].box.left = phrases[0].box.left;
  return first;
}

/// A picture within a line does not end the table that the line is a row of.
bool is_inset(const Piece& piece, const Piece& before) {
  return piece.kind == Piece::Kind::picture && !before.lines.empty() && piece.page == before.page &&
         piece.box.height() < 30 && piece.box.centre().y > before.box.top && piece.box.centre().y < before.box.bottom;
}

class TableFinder {
 public:
  explicit TableFinder(std::vector<Piece> pieces) {
    for (Piece& piece : pieces) {
      if (pieces_.empty() || !is_inset(piece, pieces_.back())) {
        pieces_.push_back(std::move(piece));
        continue;
      }
      pieces_.back().ends_page |= piece.ends_page;
      pieces_.back().insets.push_back(std::move(piece));
    }
  }

  std::vector<Piece> run() {
    for (std::size_t i = 0; i < pieces_.size();) {
      const std::size_t end = end_of_run(i);
      if (end == i) {
        if (pieces_[i].kind != Piece::Kind::table || !goes_on(pieces_[i])) done_.push_back(std::move(pieces_[i]));
        ++i;
        continue;
      }
      Piece table{Piece::Kind::table, pieces_[i].page, pieces_[i].box};
      for (std::size_t member = i; member < end; ++member) {
        table.lines.push_back(line(member));
        std::ranges::copy(pieces_[member].insets, std::back_inserter(table.insets));
      }
      table.ends_page = pieces_[end - 1].ends_page;
      if (!goes_on(table)) keep(std::move(table), i, end);
      i = end;
    }
    return std::move(done_);
  }

 private:
  const TextLine& line(std::size_t i) const { return pieces_[i].lines.front(); }
  bool is_line(std::size_t i) const {
    return i < pieces_.size() && pieces_[i].kind == Piece::Kind::line && !is_code(line(i));
  }
  float step_to(std::size_t i) const { return (line(i).baseline - line(i - 1).baseline) / line(i).size; }

  bool goes_on(const Piece& table) {
    if (done_.empty()) return false;
    if (go_on(done_.back(), table)) return true;
    // "(continued)" may stand over a header that is said again.
    const Piece& note = done_.back();
    if (done_.size() < 2 || note.kind != Piece::Kind::line || note.lines[0].phrases.size() > 1) return false;
    Piece& before = done_[done_.size() - 2];
    const std::string text = text_of(note.lines[0]);
    if (!text.ends_with(')') || is_list_label(text) || !before.ends_page || before.kind != Piece::Kind::table ||
        repeated_header(before.lines, table.lines) == 0 || !go_on(before, table)) {
      return false;
    }
    done_.pop_back();
    return true;
  }

  /// Whether line `i` is near enough to the one before to be in a table with it.
  bool follows(std::size_t i, float usual_step) const {
    if (!is_line(i) || pieces_[i].opens || pieces_[i].page != pieces_[i - 1].page || step_to(i) <= 0) return false;
    if (std::abs(line(i).size - line(i - 1).size) > 0.22F * line(i).size) return false;
    const std::vector<Rule>& rules = line(i).rules_above;
    // The foot of one table, and the head of the next.
    if (rules.size() > 1 && rules.back().at - rules.front().at > 0.7F * line(i).size && step_to(i) > 1.3F * usual_step)
      return false;
    const bool ruled = !rules.empty() && !line(i - 1).rules_below.empty();
    return step_to(i) < (ruled ? 4 : std::max(2.1F, 1.45F * usual_step));
  }

  /// A line of one phrase is in a table as the label of an empty row, or as the rest of a cell.
  bool is_part_of_row(std::size_t i, const TextLine& fullest, float usual_step) const {
    const TextLine& own = line(i);
    if (is_fenced(own) && own.box.width() < 0.6F * own.rules_above.back().length())
      return !is_list_label(text_of(own.phrases[0].words));
    if (own.phrases.size() > 1 || bridges(own, fullest) > 0) return false;
    if (step_to(i) < 0.88F || (follows(i + 1, usual_step) && step_to(i + 1) < 0.88F)) return true;
    if (own.box.left < fullest.box.left - 2 * own.size) return false;
    const bool rows_follow =
        follows(i + 1, usual_step) && (has_cells(line(i + 1)) || line(i + 1).box.left > fullest.phrases[0].box.right);
    const bool closed_off = is_ruled_off(own.rules_above, own) && !is_ruled_off(own.rules_below, own);

    const auto is_over = [&](const Phrase& cell) {
      return cell.box.left < own.box.right && own.box.left < cell.box.right;
    };
    if (own.box.left > fullest.phrases[0].box.right)
      return rows_follow || (!closed_off && step_to(i) < 1.6F && std::ranges::any_of(line(i - 1).phrases, is_over));
    // The lines of a cell are closer than rows are.
    if (step_to(i) < std::min(1.3F, 0.85F * usual_step) && !closed_off && !starts_with_label(text_of(own)) &&
        !text_of(own).ends_with(':') && own.box.right < fullest.phrases[1].box.left)
      return true;
    const std::string text = text_of(own);
    const bool label =
        text.size() < 5 && !is_list_label(text) && !text.ends_with(':') && own.box.right < fullest.phrases[1].box.left;
    return (label && !closed_off && step_to(i) < 1.15F * usual_step) ||
           (own.rules_above.empty() && is_ruled_off(own.rules_below, fullest) && step_to(i) < 1.5F);
  }

  /// Whether a line of one phrase opens a table: a heading over several columns, or the first line of a tall cell.
  bool opens_table(std::size_t i) const {
    if (!follows(i + 1, 1.5F) || !has_cells(line(i + 1))) return false;
    return step_to(i + 1) < 0.88F ||
           (is_ruled_off(line(i).rules_above, line(i + 1)) && line(i).box.left > line(i + 1).phrases[0].box.right &&
            line(i).baseline - line(i).rules_above.back().at < 1.6F * line(i).size);
  }

  std::size_t end_of_run(std::size_t first) const {
    if (!is_line(first) || (!has_cells(line(first)) && !opens_table(first))) return first;
    std::size_t fullest = has_cells(line(first)) ? first : first + 1;
    float usual_step = 2;
    float widest_step = 0;
    std::size_t end = fullest + 1;
    for (; follows(end, usual_step); ++end) {
      const TextLine& next = line(end);
      if (!has_cells(next) && !is_part_of_row(end, line(fullest), usual_step)) break;
      if (has_cells(next) && end - first > 2 && 2 * bridges(next, line(fullest)) > next.phrases.size()) break;
      if (next.phrases.size() > line(fullest).phrases.size()) fullest = end;
      if (step_to(end) > 0.88F) usual_step = widest_step = std::max(widest_step, step_to(end));
    }
    return end;
  }

  /// Equations and rules are aligned too, at their signs.
  static bool is_aligned_at_sign(const TextLine& line) {
    return std::ranges::any_of(std::span(line.phrases).subspan(1), [](const Phrase& phrase) {
      const std::string text = text_of(std::span(phrase.words).first(1));
      return is_listed(text, "= → -> ⟶ ::= ⇒ => | :");
    });
  }

  static bool is_table(const std::vector<TextLine>& lines) {
    const Columns columns = columns_of(lines);
    std::size_t crowded = 0;
    std::size_t signs = 0;
    std::size_t ruled = 0;
    for (const TextLine& line : lines) {
      const auto share_a_column = [&](const Phrase& a, const Phrase& b) {
        return columns.index_of(a.box.centre().x) == columns.index_of(b.box.centre().x);
      };
      crowded += std::ranges::adjacent_find(line.phrases, share_a_column) != line.phrases.end() ? 1 : 0;
      signs += is_aligned_at_sign(line) ? 1 : 0;
      ruled += !line.bars.empty() || is_ruled_off(line.rules_below, line) ? 1 : 0;
    }
    if (lines.size() < 2 || columns.count() < 2 || 3 * crowded > lines.size()) return false;
    if (ruled > 1) return true;
    if (2 * signs >= lines.size()) return false;
    if (ruled > 0 && lines.size() > 2) return true;
    // With no rules, it takes clear columns under a header. A rule with its number or lookahead beside it is none.
    const auto is_rule = [](const Phrase& phrase) { return has_arrow(text_of(phrase.words)); };
    const std::string start = text_of(lines[0].phrases[0].words);
    if (has_arrow(start) && starts_with_label(start)) return false;
    const std::vector<Phrase>& header = lines[columns.header].phrases;
    return !columns.guessed && columns.count() > 2 && lines.size() + columns.count() > 5 &&
           header.size() + 1 >= columns.count() && std::ranges::count_if(lines[0].phrases, is_rule) != 1 &&
           std::ranges::count_if(lines, has_cells) > 1;
  }

  void keep(Piece table, std::size_t first, std::size_t end) {
    // A header alone at the foot of a page is a table once its rows follow.
    const bool cut_off = table.ends_page && line(first).phrases.size() > 2 && is_line(end) &&
                         line(end).phrases.size() > 1 && !is_aligned_at_sign(line(first));
    std::optional<Piece> label = take_label(table, pieces_[first]);
    if (cut_off || is_table(table.lines)) {
      if (label) done_.push_back(std::move(*label));
      return done_.push_back(std::move(table));
    }
    for (std::size_t i = first; i < end; ++i) done_.push_back(std::move(pieces_[i]));
  }

  std::vector<Piece> pieces_;
  std::vector<Piece> done_;
};

}  // namespace

std::vector<Piece> with_tables(std::vector<Piece> pieces) {
  return TableFinder(std::move(pieces)).run();
}

}  // namespace parsemark::pdf
