#include "notation/items/passages.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "document/columns.hpp"
#include "notation/items/item_text.hpp"
#include "notation/items/scanning.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

using Passages = std::vector<Passage>;

/// What follows the state's name that the text starts with, if it starts with one.
std::optional<std::string_view> after_heading(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of(":=\n{"), text.size());
  const std::string_view name = text.substr(0, end);
  const bool numbered = std::ranges::any_of(name, is_digit) && !state_key(name).empty();
  if (numbered) return trim(text.substr(std::min(end + 1, text.size())));
  return std::nullopt;
}

/// The text of a line that is one quoted field of a CSV file.
std::optional<std::string> lone_field(std::string_view line) {
  const std::string_view text = trim(line);
  if (text.size() < 3 || text.front() != '"' || text.back() != '"') return std::nullopt;
  const std::string_view inside = text.substr(1, text.size() - 2);
  if (contains(replace_all(inside, "\"\"", ""), "\"")) return std::nullopt;
  return replace_all(inside, "\"\"", "\"");
}

void append(Passages& all, Passages more) {
  std::ranges::move(more, std::back_inserter(all));
}

class GridWalker {
 public:
  GridWalker(const Lexicon& lexicon, const Block& block, const Grid& grid)
      : lexicon_(lexicon), block_(block), rows_(grid.rows) {}

  Passages walk() {
    std::vector<std::size_t> starts{0};
    std::size_t width = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      width = std::max(width, rows_[row].size());
      if (auto headings = heading_columns(row); headings.size() > starts.size()) starts = std::move(headings);
    }
    starts.front() = 0;
    starts.push_back(width);
    std::vector<Passages> strips(starts.size() - 1);
    for (const GridRow& row : rows_) {
      for (std::size_t strip = 0; strip < strips.size() && starts[strip] < row.size(); ++strip) {
        const std::size_t end = std::min(starts[strip + 1], row.size());
        add_row(std::span(row).subspan(starts[strip], end - starts[strip]), strips[strip]);
      }
    }
    Passages all;
    for (Passages& strip : strips) {
      append(all, std::move(strip));
      all.emplace_back();
    }
    const bool headed = !all.empty() && !holds_item(lexicon_, all.front().text);
    for (Passage& passage : all) {
      passage.companion = headed ? all.front().place.position : 0;
      passage.in_columns = strips.size() > 1;
    }
    return all;
  }

 private:
  bool has_item(std::size_t row, std::size_t column) const {
    if (row >= rows_.size() || column >= rows_[row].size()) return false;
    return holds_item(lexicon_, replace_all(rows_[row][column].text, "\n", "\t"));
  }

  /// The cells that name a state whose items are in them, below them or beside them.
  std::vector<std::size_t> heading_columns(std::size_t row) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < rows_[row].size(); ++column) {
      const auto rest = after_heading(rows_[row][column].text);
      if (!rest) continue;
      if (has_item(row + 1, column) || has_item(row, rest->empty() ? column + 1 : column)) columns.push_back(column);
    }
    return columns;
  }

  /// Neighbouring cells with as many lines as each other are read across, as items beside their lookaheads are.
  void add_row(std::span<const Cell> row, Passages& out) const {
    const std::size_t first = out.size();
    std::size_t run = first;  // Where the lines of the last cell start.
    bool after_items = false;
    for (const Cell& cell : row) {
      if (cell.text.empty()) continue;
      const std::vector<std::string_view> lines = split(cell.text, '\n');
      const bool items = lines.size() > 1 && (holds_item(lexicon_, lines[0]) || holds_item(lexicon_, lines[1]));
      const bool parted = items && after_items;
      const bool across = !parted && lines.size() == out.size() - run;
      if (parted) out.emplace_back();
      if (!across) run = out.size() - (out.size() > first && !parted ? 1 : 0);
      for (std::size_t i = 0; i < lines.size(); ++i) {
        if (run + i < out.size()) {
          out[run + i].text.append("\t").append(lines[i]);
        } else {
          out.push_back({std::string(lines[i]), block_.place(cell)});
        }
      }
      after_items = items;
    }
  }

  const Lexicon& lexicon_;
  const Block& block_;
  const std::vector<GridRow>& rows_;
};

/// Text between tabs or runs of spaces.
struct Chunk {
  std::string_view text;
  std::size_t column;  ///< On the screen.
  std::size_t tabs;    ///< Before it in its line.
};

std::vector<Chunk> chunks_of(std::string_view line) {
  constexpr std::size_t tab_stop = 8;
  std::vector<Chunk> chunks;
  std::size_t column = 0;
  std::size_t tabs = 0;
  for (std::size_t at = 0; at < line.size();) {
    if (is_space(line[at])) {
      tabs += line[at] == '\t' ? 1 : 0;
      column += line[at++] == '\t' ? tab_stop - column % tab_stop : 1;
      continue;
    }
    std::size_t end = at;
    while (end < line.size() && line[end] != '\t' && !(line[end] == ' ' && has_at(line, end + 1, " \t"))) ++end;
    chunks.push_back({line.substr(at, end - at), column, tabs});
    column += display_width(chunks.back().text);
    at = end;
  }
  return chunks;
}

/// Lines of text in which states may stand side by side, under a line of their names.
class TextWalker {
 public:
  TextWalker(const Lexicon& lexicon, const Block& block) : lexicon_(lexicon), block_(block) {}

  Passages walk() {
    for (std::size_t i = 0; i < block_.lines.size(); ++i) {
      const Line& line = block_.lines[i];
      const std::vector<Chunk> chunks = chunks_of(line.text);
      if (auto headings = headings_among(chunks, i); headings.size() > 1) {
        flush();
        starts_ = std::move(headings);
        strips_.resize(starts_.size());
      }
      if (line.heading > 0 && chunks.size() == 1) flush();
      if (starts_.empty()) {
        add_line(line);
        all_.back().in_columns = chunks.size() > 1 && count_with_items(chunks) > 1;
      } else {
        distribute(chunks, line);
      }
    }
    flush();
    return std::move(all_);
  }

 private:
  std::size_t count_with_items(const std::vector<Chunk>& chunks) const {
    return std::ranges::count_if(chunks, [&](const Chunk& chunk) { return holds_item(lexicon_, chunk.text); });
  }

  void add_line(const Line& line) {
    Passage passage{lone_field(line.text).value_or(line.text), block_.place(line)};
    passage.heading = line.heading > 0;
    const auto start = all_.empty() ? std::nullopt : wrapped_item(all_.back().text, passage.text);
    if (start) {
      passage.text.insert(0, all_.back().text.substr(*start) + " ");
      passage.companion = all_.back().place.position;
      all_.back().text.resize(*start);
      if (trim(all_.back().text).empty()) all_.pop_back();
    }
    all_.push_back(std::move(passage));
  }

  /// Where an item starts that the end of a line has cut: it is whole only with the start of the next line.
  std::optional<std::size_t> wrapped_item(std::string_view line, std::string_view next) const {
    constexpr std::size_t reach = 120;
    const std::size_t from = line.size() - std::min(line.size(), reach);
    const std::string_view tail = trim(line.substr(from));
    next = trim(next);
    if (tail.empty() || next.empty()) return std::nullopt;
    const bool open = tail.rfind('[') + 1 > tail.rfind(']') + 1;
    const bool at_arrow = tail.ends_with("→") || tail.ends_with("->") || tail.ends_with("::=");
    if (!open && !at_arrow && !(line.size() > reach / 2 && contains(line, "{") && !contains(tail, "}"))) return {};
    const std::string joined = std::string(line.substr(from)).append(" ").append(next.substr(0, reach));
    const std::size_t seam = line.size() - from;
    for (const WrittenItem& item : find_items(lexicon_, joined, open)) {
      if (item.core && item.dotted && item.begin < seam && item.end > seam + 1) return from + item.begin;
    }
    return std::nullopt;
  }

  std::vector<Chunk> headings_among(const std::vector<Chunk>& chunks, std::size_t line) const {
    if (chunks.size() < 2) return {};
    std::vector<Chunk> headings;
    for (std::size_t i = 0; i < chunks.size(); ++i) {
      const auto rest = after_heading(chunks[i].text);
      const bool bare = is_digit(chunks[i].text.back()) && is_digit(chunks[i].text.front());
      if (rest && !(bare && headings.size() < i)) {
        headings.push_back(chunks[i]);
      } else if (headings.empty() || !holds_item(lexicon_, chunks[i].text)) {
        return {};
      }
    }
    if (headings.size() < 2) return {};
    // A name at the end of a line of items is where they lead.
    const bool trailing = headings.size() < chunks.size() && headings.back().column == chunks.back().column &&
                          !holds_item(lexicon_, chunks.back().text);
    const std::size_t below = std::min(line + 2, block_.lines.size() - 1);
    const auto has_items = [&](const Line& other) { return holds_item(lexicon_, other.text); };
    const bool filled = std::any_of(block_.lines.begin() + line, block_.lines.begin() + below + 1, has_items);
    const bool numbered_item = headings.size() < chunks.size() && after_heading(chunks[1].text);
    return filled && !trailing && !numbered_item ? headings : std::vector<Chunk>();
  }

  /// The last strip that starts at or a little after the chunk.
  std::size_t strip_of(const Chunk& chunk, bool by_tabs) const {
    constexpr std::size_t leeway = 3;
    const auto after = std::partition_point(starts_.begin() + 1, starts_.end(), [&](const Chunk& start) {
      return by_tabs ? start.tabs <= chunk.tabs : start.column <= chunk.column + leeway;
    });
    return static_cast<std::size_t>(after - starts_.begin()) - 1;
  }

  void distribute(const std::vector<Chunk>& chunks, const Line& line) {
    const auto is_symbol = [&](const Chunk& chunk) { return lexicon_.symbol(chunk.text).has_value(); };
    if (chunks.empty() || (std::ranges::any_of(chunks, is_symbol) && !holds_item(lexicon_, line.text))) {
      strips_.front().push_back({line.text, block_.place(line)});
      return;
    }
    const std::size_t tabs = starts_.back().tabs - starts_.front().tabs;
    const bool by_tabs = tabs + 1 == starts_.size();
    const bool one_each = chunks.size() == starts_.size() && (tabs > 0 || count_with_items(chunks) == chunks.size());
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < chunks.size(); ++i) {
      const std::size_t strip = one_each ? i : strip_of(chunks[i], by_tabs);
      if (last == strip) {
        strips_[strip].back().text.append("  ").append(chunks[i].text);
      } else {
        const bool guessed = tabs > 0 && !by_tabs && !one_each && chunks[i].tabs > 0;
        strips_[strip].push_back({std::string(chunks[i].text), block_.place(line), guessed, true});
      }
      last = strip;
    }
  }

  void flush() {
    for (Passages& strip : strips_) append(all_, std::move(strip));
    strips_.clear();
    starts_.clear();
  }

  const Lexicon& lexicon_;
  const Block& block_;
  std::vector<Chunk> starts_;
  std::vector<Passages> strips_;
  Passages all_;
};

/// Commas and bars are part of items, so text is cut into cells only where it shows that it is a table.
bool is_marked_as_table(const Block& block) {
  std::size_t ruled = 0;
  std::size_t fields = 0;
  for (const Line& line : block.lines) {
    const std::string_view text = trim(line.text);
    if (text.size() < 3) continue;
    if (contains(text, "-+-") || contains(text, "-|-") || contains(text, "┼")) return true;
    ruled += text.front() == '|' && text.back() == '|' ? 1 : 0;

    const bool separated = text.find_first_of(",;") != std::string_view::npos && !lone_field(text);
    const bool quoted = contains(text, ",\"") || contains(text, ";\"") || text.front() == '"';
    fields += separated && (quoted || block.file.ends_with(".csv")) ? 1 : 0;
  }
  return ruled > 1 || fields > 1;
}

Passages passages_in(const Lexicon& lexicon, const Block& block) {
  if (block.kind == Block::Kind::table) return GridWalker(lexicon, block, block.table).walk();
  if (block.kind == Block::Kind::graph) {
    Passages all{{.place = block.place(), .graph = &block}};
    for (const Graph::Node& node : block.graph.nodes) {
      for (const std::string& line : node.label) all.push_back({.text = line, .place = block.place(), .graph = &block});
    }
    return all;
  }
  if (is_marked_as_table(block)) {
    const std::vector<Grid>& grids = grids_of(block);
    if (!grids.empty()) return GridWalker(lexicon, block, grids.front()).walk();
  }
  return TextWalker(lexicon, block).walk();
}

}  // namespace

bool holds_item(const Lexicon& lexicon, std::string_view text) {
  const auto items = find_items(lexicon, text.substr(0, std::min<std::size_t>(text.size(), 500)), false);
  return std::ranges::any_of(items, [](const WrittenItem& item) { return item.dotted; });
}

std::vector<Passage> passages_of(const Lexicon& lexicon, std::span<const Block> blocks) {
  Passages all;
  for (const Block& block : blocks) {
    append(all, passages_in(lexicon, block));
    all.emplace_back();
  }
  return all;
}

}  // namespace parsemark
