// Sets in tables. A cell means what its row's label, its column's label and the heading say together, which covers
// either orientation, a table for each kind of set, the rounds of an iteration, and matrices of ticks.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "document/columns.hpp"
#include "notation/rule_text.hpp"
#include "tasks/first_follow/statement.hpp"

namespace parsemark::first_follow_task {
namespace {

struct Label {
  std::optional<SetKind> kind;
  std::optional<Symbol> nonterminal;
  std::optional<WrittenSet> member;  ///< In a matrix of ticks.
  bool other = false;                ///< Names a set that is not asked for.
  bool blank = false;
  bool rule = false;     ///< The nonterminal is the head of a rule, and may have a row for each.
  bool indexed = false;  ///< As Fi(A) or F2(A), which leave the kind to the heading.
};

Label read_cell_label(const Lexicon& lexicon, std::string_view text) {
  constexpr std::size_t longest_label = 400;
  if (text.empty()) return {.blank = true};
  if (text.size() > longest_label) return {};
  const Grammar& grammar = lexicon.grammar();
  const std::vector<SetLabel> labels = find_set_labels(lexicon, text);
  const bool whole = labels.size() == 1 && labels[0].end - labels[0].begin == text.size();
  if (labels.size() == 1 && (labels[0].kind || labels[0].other || whole) && !contains(text, "=") &&
      !contains(text, "{")) {
    const SetLabel& label = labels[0];
    const bool named = label.symbol && !grammar.is_terminal(*label.symbol);
    // The sets of terminals may stand among the others.
    if (label.symbol && !named && whole && label.name.size() <= 2) return {.blank = true};
    return {.kind = label.kind,
            .nonterminal = named ? label.symbol : std::nullopt,
            .other = label.other,
            .indexed = named && (!label.kind || label.name == "Fi")};
  }
  if (const auto symbol = lexicon.symbol(text)) {
    return grammar.is_terminal(*symbol) ? Label{.member = WrittenSet{{*symbol}}} : Label{.nonterminal = symbol};
  }
  if (lexicon.is_epsilon(text)) return {.member = WrittenSet{.epsilon = true}};
  const auto name = leading_name(lexicon, text);
  if (!name) return {};
  const auto sides = arrow_sides(text);
  const bool rule = !sides.empty() && !sides.front().weak;
  return rule || name->rest.empty() || name->rest == ":" ? Label{.nonterminal = name->symbol, .rule = rule} : Label();
}

struct Row {
  std::vector<Statement> statements;
  bool header = false;
  bool clean = true;
};

class TableReader {
 public:
  TableReader(const Lexicon& lexicon, const Block& block) : lexicon_(lexicon), block_(block) {}

  Row read(const GridRow& cells, const Context& context) {
    std::vector<Label> labels;
    for (const Cell& cell : cells) labels.push_back(read_cell_label(lexicon_, cell.text));
    if (std::ranges::count(labels, false, &Label::blank) == 1 && !is_lone_row(labels)) {
      if (std::ranges::any_of(labels, [](const Label& label) { return label.kind || label.other; })) reset();
      if (cells.size() == 1) previous_.reset();
      if (cells.size() == 1 || !labels.front().blank) return {};
    }
    if (read_header(labels, context)) return {.header = true};
    if (const auto name = late_name(labels)) return read_row_named_late(cells, *name);
    return across_ ? read_row_across(cells, labels) : read_row_down(cells, labels, context);
  }

 private:
  void reset() {
    columns_.clear();
    across_ = ticks_ = false;
    previous_.reset();
  }

  /// A row whose cells are all blank still has a label.
  bool is_lone_row(const std::vector<Label>& labels) const {
    return across_ ? labels.size() > 1 && labels.front().kind : labels.front().nonterminal && !labels.front().kind;
  }

  bool read_header(const std::vector<Label>& labels, const Context& context) {
    std::set<Symbol> names;
    std::size_t members = 0;
    std::size_t kinds = 0;
    std::size_t filled = 0;
    for (std::size_t i = 1; i < labels.size(); ++i) {
      if (labels[i].nonterminal && !labels[i].rule) names.insert(*labels[i].nonterminal);
      members += labels[i].member ? 1 : 0;
      kinds += labels[i].kind ? 1 : 0;
      filled += labels[i].blank ? 0 : 1;
    }
    const Label& corner = labels.front();
    const bool named_row = corner.nonterminal && !corner.kind;
    const auto bare_kind = [](const Label& label) { return label.kind && !label.nonterminal; };
    const auto is_name = [](const Label& label) { return label.nonterminal && !label.rule; };
    const bool all_names = static_cast<std::size_t>(std::count_if(labels.begin() + 1, labels.end(), is_name)) == filled;
    const bool one_only = lexicon_.grammar().nonterminals().size() == 1 && kinds == 0;
    if (all_names && (names.size() > 1 || (names.size() == 1 && one_only)) && !(named_row && kinds > 0)) {
      start(labels, context, true);
    } else if (std::any_of(labels.begin() + 1, labels.end(), bare_kind) || (kinds > 0 && !named_row && !across_)) {
      start(labels, context, false);
    } else if (members == filled && members > 1 && !corner.nonterminal && !corner.member && !(across_ && corner.kind) &&
               (!previous_ || members > all_set_kinds.size() || !corner.blank) && !(across_ && !corner.blank)) {
      start_ticks(labels, context);
    } else {
      return false;
    }
    return true;
  }

  void start(const std::vector<Label>& labels, const Context& context, bool across) {
    reset();
    columns_ = labels;
    across_ = across;
    context_ = context;
    rows_ = 0;
    ticked_.clear();
    given_.clear();
    const auto is_plain = [](const Label& label) { return label.kind && !label.indexed; };
    if (context.only_kind() && std::ranges::none_of(columns_, is_plain)) {
      for (Label& column : columns_) column.kind = column.indexed ? context.only_kind() : column.kind;
    }
    if (across) return;
    for (Label& column : columns_) column.nonterminal.reset();
  }

  /// A row of terminals, perhaps under a row that says which kind of set each group of them is for.
  void start_ticks(std::vector<Label> labels, const Context& context) {
    std::optional<SetKind> kind = labels.front().kind;
    for (std::size_t i = 1; i < labels.size(); ++i) {
      if (!previous_ && !ticks_ && i < columns_.size() && columns_[i].kind) kind = columns_[i].kind;
      labels[i].kind = kind;
    }
    labels.front() = {};
    start(labels, context, false);
    ticks_ = true;
  }

  /// A header without a corner is a cell short.
  void make_room_for_row_labels(std::size_t label_column) {
    const auto first = std::ranges::find_if(
        columns_, [&](const Label& label) { return across_ ? label.nonterminal.has_value() : label.kind.has_value(); });
    const auto position = static_cast<std::size_t>(first - columns_.begin());
    if (first != columns_.end() && position <= label_column)
      columns_.insert(columns_.begin(), label_column + 1 - position, Label());
  }

  Statement read_cell(const Cell& cell, Symbol nonterminal, Row& row) const {
    std::string_view text = cell.text;
    Statement statement = take_value(lexicon_, text);
    statement.nonterminal = nonterminal;
    statement.place = block_.place(cell);
    row.clean = row.clean && (statement.yes_no || (statement.set.listed.clean() && !statement.set.several));
    return statement;
  }

  /// Makes a cell of a matrix say its member or nothing. False if it is no tick.
  bool read_tick(Statement& statement, const Cell& cell, const WrittenSet& member) const {
    const WrittenSet& listed = statement.set.listed;
    const bool itself = listed.unknown.empty() && listed.members == member.members && listed.epsilon == member.epsilon;
    if (!itself && !statement.yes_no && !cell.text.empty() && cell.text != "∈") return false;
    const bool ticked = itself || cell.text == "×" || (!cell.text.empty() && statement.yes_no != YesNo::no);
    statement.set = {ticked ? member : WrittenSet()};
    statement.yes_no.reset();
    statement.text.clear();
    return true;
  }

  Row read_row_across(const GridRow& cells, const std::vector<Label>& labels) {
    make_room_for_row_labels(0);
    const Label& label = labels.front();
    if (label.other || (label.nonterminal && !label.kind)) return {};
    Row row;
    ++rows_;
    for (std::size_t i = 1; i < std::min(cells.size(), columns_.size()); ++i) {
      if (!columns_[i].nonterminal || cells[i].text.empty()) continue;
      Statement statement = read_cell(cells[i], *columns_[i].nonterminal, row);
      statement.kind = label.kind ? label.kind : columns_[i].kind ? columns_[i].kind : columns_.front().kind;
      statement.table = context_.table;
      statement.heading = context_.only_kind();
      statement.column = std::to_string(rows_);
      if (statement.kind && !given_.emplace(*statement.kind, statement.nonterminal).second)
        statement.standing = Statement::Standing::round;
      if (label.member && read_tick(statement, cells[i], *label.member)) {
        statement.column = "ticks";
        if (!ticked_.insert(statement.nonterminal).second) statement.standing = Statement::Standing::adds;
      }
      row.statements.push_back(std::move(statement));
    }
    return row;
  }

  /// The label that a column has or, under a span or past the header's end, shares with the one before it.
  std::size_t governing_column(std::size_t column) const {
    std::size_t at = std::min(column, columns_.size() - 1);
    while (at > 0 && columns_[at].blank && at + 64 > column) --at;
    return columns_[at].kind && !ticks_ ? at : column;
  }

  /// The nonterminal of a row that has its sets first and its name after them.
  std::optional<Symbol> late_name(const std::vector<Label>& labels) const {
    if (across_ || ticks_ || columns_.empty() || !columns_.front().kind || labels.front().nonterminal)
      return std::nullopt;
    const auto after_sets = static_cast<std::size_t>(
        std::ranges::find_if(columns_, [](const Label& label) { return !label.kind; }) - columns_.begin());
    const bool named =
        after_sets > 1 && after_sets < labels.size() && !labels[after_sets].kind && !labels[after_sets].rule;
    return named ? labels[after_sets].nonterminal : std::nullopt;
  }

  Row read_row_named_late(const GridRow& cells, Symbol nonterminal) const {
    Row row;
    for (std::size_t i = 0; i < std::min(cells.size(), columns_.size()); ++i) {
      if (!columns_[i].kind || cells[i].text.empty()) continue;
      Statement statement = read_cell(cells[i], nonterminal, row);
      statement.kind = columns_[i].kind;
      row.statements.push_back(std::move(statement));
    }
    return row;
  }

  /// A rule or an item, cut at its spaces or bars, or aligned at its arrow.
  bool is_cut_rule(const GridRow& cells, const std::vector<Label>& labels, std::size_t head) const {
    if (!columns_.empty() || head + 1 == cells.size()) return false;
    const bool in_text = labels[head].rule && block_.kind == Block::Kind::text;
    return strong_arrow_length(cells[head + 1].text) > 0 || (in_text && !cells.back().text.starts_with('{'));
  }

  Row read_row_down(const GridRow& cells, const std::vector<Label>& labels, const Context& context) {
    constexpr std::size_t most_cells_before = 3;
    const auto last = labels.begin() + std::min(labels.size(), most_cells_before);
    const auto named =
        std::find_if(labels.begin(), last, [](const Label& label) { return label.nonterminal.has_value(); });
    const bool continued = named == last && labels.front().blank && previous_ && !columns_.empty();
    if ((named == last && !continued) || (named != last && named->kind) || context.other) {
      previous_.reset();
      return {};
    }
    const auto first = static_cast<std::size_t>(continued ? 0 : named - labels.begin());
    if (is_cut_rule(cells, labels, first)) return {};
    if (!continued) make_room_for_row_labels(first);
    const Symbol nonterminal = continued ? *previous_ : *named->nonterminal;
    const bool adds = continued || (previous_ == nonterminal && std::ranges::any_of(labels, &Label::rule));
    previous_ = nonterminal;
    return read_cells_after(first, cells, labels, context, adds);
  }

  Row read_cells_after(std::size_t first, const GridRow& cells, const std::vector<Label>& labels,
                       const Context& context, bool adds) const {
    Symbol nonterminal = *previous_;
    Row row;
    for (std::size_t i = first + 1; i < cells.size(); ++i) {
      const std::size_t governing = columns_.empty() ? i : governing_column(i);
      const Label column = governing < columns_.size() ? columns_[governing] : Label();
      if (cells[i].text.empty() || column.other || (labels[i].rule && !ticks_)) continue;
      // Two tables side by side.
      if (labels[i].nonterminal && !labels[i].kind && (!column.kind || governing != i)) {
        nonterminal = *labels[i].nonterminal;
        continue;
      }
      Statement statement = read_cell(cells[i], nonterminal, row);
      statement.kind = column.kind ? column.kind : first > 0 ? labels.front().kind : std::nullopt;
      if (!place_in_column(statement, cells[i], column, context)) return {};
      if (!ticks_) statement.column = std::to_string(i - first - 1);
      row.clean = row.clean && (columns_.empty() || i < columns_.size());
      if (adds || shares_set(row, statement)) statement.standing = Statement::Standing::adds;
      row.statements.push_back(std::move(statement));
    }
    return row;
  }

  bool place_in_column(Statement& statement, const Cell& cell, const Label& column, const Context& context) const {
    statement.table = context.table;
    statement.heading = columns_.empty() || ticks_ ? context.only_kind() : std::nullopt;
    statement.column = "ticks";
    return !ticks_ || (column.member && read_tick(statement, cell, *column.member));
  }

  static bool shares_set(const Row& row, const Statement& statement) {
    if (row.statements.empty()) return false;
    const Statement& before = row.statements.back();
    return before.nonterminal == statement.nonterminal && before.kind == statement.kind &&
           (statement.kind || before.column == statement.column);
  }

  const Lexicon& lexicon_;
  const Block& block_;
  std::vector<Label> columns_;
  bool across_ = false;  ///< The columns are the nonterminals.
  bool ticks_ = false;   ///< The columns are the terminals.
  Context context_;      ///< At the header.
  std::optional<Symbol> previous_;
  std::size_t rows_ = 0;
  std::set<Symbol> ticked_;
  std::set<std::pair<SetKind, Symbol>> given_;
};

struct Cut {
  std::vector<std::pair<std::size_t, Row>> rows;  ///< Each with its line's position in the block.
  int merit = 0;
};

/// Bars may part the cells even where the bar is a terminal: a cut that leaves one in every row has missed them.
bool leaves_bars(const Grid& grid) {
  const auto has_bar = [](const Cell& cell) { return cell.text == "|" || cell.text.starts_with("| "); };
  return std::ranges::all_of(grid.rows,
                             [&](const GridRow& row) { return row.size() < 2 || std::ranges::any_of(row, has_bar); });
}

Cut read_grid(const Lexicon& lexicon, const Block& block, const Grid& grid, const std::vector<LineReading>& lines) {
  Cut cut;
  TableReader reader(lexicon, block);
  for (std::size_t i = 0; i < grid.rows.size(); ++i) {
    if (grid.rows[i].empty()) continue;
    std::size_t line = i;
    if (block.kind != Block::Kind::table) {
      line = std::ranges::lower_bound(block.lines, grid.rows[i].front().line, {}, &Line::number) - block.lines.begin();
    }
    if (line >= lines.size() || lines[line].sure) continue;
    Row row = reader.read(grid.rows[i], lines[line].context);
    if (row.statements.empty() && !row.header) continue;
    const bool named = std::ranges::any_of(row.statements, [](const Statement& s) { return s.kind.has_value(); });
    if (!row.header) cut.merit += (row.clean ? 4 : 1) + (named ? 1 : 0);
    if (grid.inferred) {
      for (Statement& statement : row.statements) statement.set.listed.guessed = true;
    }
    cut.rows.emplace_back(line, std::move(row));
  }
  return cut;
}

}  // namespace

void read_tables(const Lexicon& lexicon, const Block& block, std::vector<LineReading>& lines) {
  std::size_t open = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) open += lines[i].sure || block.lines[i].text.empty() ? 0 : 1;
  if (open < (block.kind == Block::Kind::table ? 1U : 2U)) return;
  Cut best;
  for (const Grid& grid : grids_of(block)) {
    if (leaves_bars(grid)) continue;
    Cut cut = read_grid(lexicon, block, grid, lines);
    if (cut.merit > best.merit || best.rows.empty()) best = std::move(cut);
  }
  for (auto& [line, row] : best.rows) {
    LineReading& reading = lines[line];
    const bool own_names =
        !reading.statements.empty() &&
        std::ranges::all_of(reading.statements, [](const Statement& s) { return s.kind.has_value(); });
    // Brackets show where a set ends better than a cut through plain text does, unless the cut finds more of the sets.
    std::set<SetKind> kinds;
    for (const Statement& statement : row.statements) {
      if (statement.kind) kinds.insert(*statement.kind);
    }
    const bool bracketed = block.kind != Block::Kind::table && !reading.statements.empty() &&
                           reading.statements.size() >= kinds.size() && (!row.clean || own_names);
    if (!bracketed) reading.statements = std::move(row.statements);
    reading.header = row.header;
    if (row.header) reading.is_work = reading.stranger = false;
  }
}

}  // namespace parsemark::first_follow_task
