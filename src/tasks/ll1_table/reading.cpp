#include "tasks/ll1_table/reading.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/set_label.hpp"
#include "notation/spelling.hpp"
#include "notation/symbol_table.hpp"
#include "tasks/ll1_table/cell_list.hpp"
#include "tasks/ll1_table/parts.hpp"
#include "tasks/ll1_table/phrases.hpp"

namespace parsemark::ll1_task {
namespace {

constexpr std::size_t longest_quote = 40;

class TableReader {
 public:
  TableReader(const Lexicon& lexicon, const Ll1Table& reference, const Excerpt& excerpt)
      : lexicon_(lexicon), grammar_(lexicon.grammar()), reference_(reference), excerpt_(excerpt) {
    for (const Symbol terminal : grammar_.terminals()) terminals_.insert(terminal);
  }

  std::vector<Part> read() {
    const TableQuery query{terminals_, [&](std::string_view text) { return row_symbol(text).has_value(); },
                           [&](std::string_view text, std::optional<Symbol> column) { return fit(text, column); }};
    std::set<int> tabled;
    for (SymbolTable& table : find_symbol_tables(excerpt_.blocks, lexicon_, query)) {
      // An LR table has the same header, and its gotos read as rules' numbers.
      const auto is_named = [&](const SymbolTable::Row& row) { return row_symbol(row.label) || common_head(row); };
      if (std::ranges::none_of(table.rows, is_named)) continue;
      // Any two words in running text make a header of one column.
      const bool in_text = table.rows.front().block->kind == Block::Kind::text;
      if (in_text && table.columns.size() == 1 && terminals_.size() > 2) continue;
      tabled.insert(table.lines.begin(), table.lines.end());
      add_table(table);
    }
    for (const Block& block : excerpt_.blocks) {
      for (const Line& line : block.lines) {
        if (!tabled.contains(line.position)) add_listed_cells(block, line);
      }
    }
    for (Part& part : parts_) {
      clear_zeros(part.table);
      read_cells(part.table);
    }
    return std::move(parts_);
  }

 private:
  WrittenTable& start_part(const Place& place) {
    return parts_.emplace_back(Part{{excerpt_.numbering_at(place), place}}).table;
  }

  std::optional<Symbol> row_symbol(std::string_view text) const {
    auto symbol = lexicon_.symbol(text);
    // "A:", "A (nullable)", "1. A", "→ A"
    if (!symbol)
      symbol = lexicon_.symbol(text.substr(0, std::min(text.find(" ("), text.size() - (text.ends_with(':') ? 1 : 0))));
    if (!symbol && (consume(text, "→") || (!text.empty() && is_digit(text[0]))))
      symbol = lexicon_.symbol(text.substr(text.find(' ') + 1));
    return symbol && !grammar_.is_terminal(*symbol) ? symbol : std::nullopt;
  }

  /// A cell's text by itself, before its row is known. Many cells are alike, and each cut of a block asks again.
  const Contents& rowless(std::string_view text) {
    const auto [entry, added] = rowless_.try_emplace(std::string(text));
    if (added) entry->second = WrittenCell{.predictions = read_predictions(lexicon_, text, {})}.contents(numbering_);
    return entry->second;
  }

  TableQuery::Fit fit(std::string_view text, std::optional<Symbol> column) {
    // A bar that is a terminal may still be what parts the cells.
    if (text == "|" || text.starts_with("| ")) return TableQuery::Fit::no_entry;
    const Contents& contents = rowless(text);
    const bool production = contains(text, "→") || contains(text, "->") || parse_int(text);
    if (!contents.only_rules() && !production) return TableQuery::Fit::no_entry;
    if (!column && contents.empty()) return TableQuery::Fit::no_entry;
    const auto belongs = [&](RuleId rule) {
      // A bare right side may be that of several rules, so a rule with the same one will do.
      const auto alike = [&](RuleId other) { return grammar_.rule(other).body == grammar_.rule(rule).body; };
      if (production) return std::ranges::count(reference_.at(grammar_.rule(rule).head, *column), rule) > 0;
      for (const Symbol row : grammar_.nonterminals()) {
        if (std::ranges::any_of(reference_.at(row, *column), alike)) return true;
      }
      return false;
    };
    const bool here = column && !contents.rules.empty() && belongs(contents.rules.front());
    return here ? TableQuery::Fit::here : TableQuery::Fit::elsewhere;
  }

  /// A matrix of ticks for FIRST or FOLLOW has the same header.
  bool has_rules(const SymbolTable& table) {
    std::set<std::string_view> texts;
    bool rules = false;
    for (const SymbolTable::Row& row : table.rows) {
      for (const SymbolTable::Entry& entry : row.entries) {
        if (entry.text.empty() || entry.text == "0") continue;
        texts.insert(entry.text);
        rules |= !rowless(entry.text).rules.empty();
      }
    }
    return rules && (texts.size() > 1 || grammar_.written_rules().size() == 1);
  }

  void note(Message message, const Place& place, bool may_earn = false) {
    constexpr std::size_t most_doubts = 20;
    std::vector<Doubt>& doubts = parts_.back().doubts;
    if (doubts.size() < most_doubts || may_earn) doubts.push_back({std::move(message), place, may_earn});
  }

  /// The head that all the productions in a row share, if it has any.
  std::optional<Symbol> common_head(const SymbolTable::Row& row) {
    std::optional<Symbol> head;
    for (const SymbolTable::Entry& entry : row.entries) {
      if (!contains(entry.text, "→") && !contains(entry.text, "->") && !contains(entry.text, "::=")) continue;
      for (const RuleId rule : rowless(entry.text).rules) {
        if (head && *head != grammar_.rule(rule).head) return std::nullopt;
        head = grammar_.rule(rule).head;
      }
    }
    return head;
  }

  /// Its label's, unless its productions are all those of a nonterminal that has no row.
  std::optional<Symbol> owner_of(const SymbolTable::Row& row, const std::multiset<Symbol>& labels) {
    const auto label = row_symbol(row.label);
    const auto head = common_head(row);
    const bool spare = !label || labels.count(*label) > 1;
    if (head && head != label && spare && !labels.contains(*head) && is_asked(*head)) {
      note(row_relabelled(shorten(row.label, longest_quote), spell(grammar_, *head)), row.place);
      return head;
    }
    const auto filled = [&](const SymbolTable::Entry& entry) { return !rowless(entry.text).empty(); };
    const bool start_row = head && !is_asked(*head);
    if (!label && !start_row && !lexicon_.symbol(row.label) && std::ranges::any_of(row.entries, filled)) {
      note(row_unknown(shorten(row.label, longest_quote)), row.place);
      ++parts_.back().strange;
    }
    return label && is_asked(*label) ? label : std::nullopt;
  }

  bool is_asked(Symbol nonterminal) const {
    return !grammar_.start_rule_added() || nonterminal != grammar_.rule(start_rule).head;
  }

  std::vector<std::optional<Symbol>> columns_of(SymbolTable& table, Symbols& order) {
    // The sets may stand beside the table.
    const auto is_set = [&](const SymbolTable::Column& column) {
      return !column.symbol && !find_set_labels(lexicon_, column.label).empty();
    };
    if (const auto guessed =
            std::ranges::any_of(table.columns, is_set) ? std::nullopt : guess_unknown_column(table, terminals_)) {
      const SymbolTable::Column& column = table.columns[*guessed];
      note(column_guessed(shorten(column.label, longest_quote), spell(grammar_, *column.symbol)), table.place);
    }
    std::vector<std::optional<Symbol>> columns;
    for (const SymbolTable::Column& column : table.columns) {
      const bool terminal = column.symbol && grammar_.is_terminal(*column.symbol);
      if (terminal && std::ranges::count(columns, column.symbol) > 0)
        note(column_repeated(spell(grammar_, *column.symbol)), table.place);
      columns.push_back(terminal         ? column.symbol
                        : column.epsilon ? std::optional(epsilon_column(grammar_))
                                         : std::nullopt);
      if (!columns.back() && !is_set(column))
        note(column_unknown(shorten(column.label, longest_quote)), table.place, true);
      if (columns.back() && std::ranges::count(order, *columns.back()) == 0) order.push_back(*columns.back());
    }
    return columns;
  }

  void add_table(SymbolTable& table) {
    WrittenTable& written = start_part(table.place);
    Part& part = parts_.back();
    part.lines = table.lines;
    part.strange = table.strange_columns;
    part.ticks = !has_rules(table);
    const std::vector<std::optional<Symbol>> columns = columns_of(table, written.columns);
    if (table.inferred) note(spacing_unclear(), table.place);
    for (const SymbolTable::Stray& entry : table.stray)
      note(entry_outside(shorten(entry.text, longest_quote)), entry.place);
    std::multiset<Symbol> labels;
    for (const SymbolTable::Row& row : table.rows) {
      if (const auto label = row_symbol(row.label)) labels.insert(*label);
    }
    for (const SymbolTable::Row& row : table.rows) {
      const auto owner = owner_of(row, labels);
      if (!owner) continue;
      add_row(written, *owner, row.place);
      if (row.ragged) written.ragged_rows.insert(*owner);
      for (std::size_t c = 0; c < columns.size(); ++c) {
        if (columns[c]) append(written.cells[{*owner, *columns[c]}], row.entries[c].text, row.place_of(row.entries[c]));
      }
    }
  }

  /// A second row or line for the same cell adds to it, as the second half of a conflict does.
  void append(WrittenCell& cell, std::string_view text, const Place& place) {
    if (!cell.text.empty() && rowless(text).empty()) return;
    if (cell.text.size() < longest_quote && rowless(cell.text).empty()) cell = {"", place};
    cell.text.append(cell.text.empty() ? "" : "\n").append(text);
  }

  /// A list starts anew where its first cell comes again after other rows, unless that adds an ε-rule to it.
  bool starts_list(const ListedCell& cell) {
    if (parts_.empty() || !parts_.back().listed) return true;
    const WrittenTable& table = parts_.back().table;
    if (table.rows.size() < 2 || first_listed_ != Position(cell.nonterminal, cell.terminal)) return false;
    const auto is_empty = [&](RuleId rule) { return grammar_.rule(rule).body.empty(); };
    return std::ranges::none_of(rowless(cell.text).rules, is_empty);
  }

  void add_listed_cells(const Block& block, const Line& line) {
    const std::string& text = line.text;
    const std::vector<ListedCell> listed = listed_cells(lexicon_, text, topic_);
    if (listed.empty() && !trim(text).empty()) topic_ = row_symbol(trim(text));
    if (listed.empty() && contains(text, "M[") && !parts_.empty() && parts_.back().listed)
      note(entry_outside(shorten(trim(text), longest_quote)), block.place(line));
    for (const ListedCell& cell : listed) {
      if (!is_asked(cell.nonterminal)) continue;
      const Place place = block.place(line);
      if (starts_list(cell)) {
        start_part(place);
        parts_.back().listed = true;
        first_listed_ = {cell.nonterminal, cell.terminal};
      }
      Part& part = parts_.back();
      part.lines.insert(line.position);
      add_row(part.table, cell.nonterminal, place);
      append(part.table.cells[{cell.nonterminal, cell.terminal}], cell.text, place);
    }
  }

  /// In a table without an empty cell, 0 is the error entry, unless it is a rule's number or a terminal.
  void clear_zeros(WrittenTable& table) {
    const auto rule = table.numbering.rule(0);
    const auto is_empty = [&](const auto& entry) { return rowless(entry.second.text).empty(); };
    if (table.columns.empty() || (rule && is_asked(grammar_.rule(*rule).head)) || lexicon_.symbol("0") ||
        std::ranges::any_of(table.cells, is_empty))
      return;
    for (auto& [position, cell] : table.cells) {
      if (cell.text == "0") cell.text.clear();
    }
  }

  /// Returns how many cells hold only rules of their own row.
  std::size_t read_cells_as(WrittenTable& table, bool digits_are_symbols) const {
    std::size_t fitting = 0;
    for (auto& [position, cell] : table.cells) {
      if (cell.text.empty()) continue;
      const Symbol row = position.first;
      cell.predictions = read_predictions(lexicon_, cell.text, {row, position.second, digits_are_symbols});
      const Contents contents = cell.contents(table.numbering);
      const auto in_row = [&](RuleId rule) { return grammar_.rule(rule).head == row; };
      const bool agrees = contents.rules == reference_.at(row, position.second);
      if (contents.only_rules() && std::ranges::all_of(contents.rules, in_row)) fitting += agrees ? 2 : 1;
    }
    return fitting;
  }

  /// Where terminals are digits, "1" is a rule's number or a right side throughout the table.
  void read_cells(WrittenTable& table) const {
    const std::size_t as_numbers = read_cells_as(table, false);
    const auto is_number = [&](Symbol terminal) { return is_digit(grammar_.name(terminal)[0]); };
    if (std::ranges::any_of(terminals_.members(), is_number) && read_cells_as(table, true) < as_numbers)
      read_cells_as(table, false);
  }

  const Lexicon& lexicon_;
  const Grammar& grammar_;
  const Ll1Table& reference_;
  const Excerpt& excerpt_;
  RuleNumbering numbering_{grammar_};
  SymbolSet terminals_ = grammar_.symbol_set();
  std::unordered_map<std::string, Contents> rowless_;
  std::vector<Part> parts_;
  Position first_listed_;
  std::optional<Symbol> topic_;  ///< The nonterminal that a line of its own has announced.
};

}  // namespace

Contents WrittenCell::contents(const RuleNumbering& numbering, int offset) const {
  Contents contents{predictions.rules, predictions.foreign, predictions.unread};
  for (const int number : predictions.numbers) {
    const auto rule = numbering.rule(number + offset);
    if (rule) contents.rules.push_back(*rule);
    contents.foreign |= !rule;
  }
  std::ranges::sort(contents.rules);
  contents.rules.erase(std::unique(contents.rules.begin(), contents.rules.end()), contents.rules.end());
  return contents;
}

std::vector<Candidate> read_tables(const Lexicon& lexicon, const Ll1Table& reference, const Excerpt& excerpt) {
  return whole_tables(lexicon.grammar(), TableReader(lexicon, reference, excerpt).read());
}

Ll1Table as_parser_table(const Grammar& grammar, const WrittenTable& table, int offset) {
  Ll1Table parser;
  for (const auto& [position, cell] : table.cells) {
    for (const RuleId rule : cell.contents(table.numbering, offset).rules) {
      if (grammar.rule(rule).head == position.first && grammar.is_terminal(position.second))
        parser.cells[position].push_back(rule);
    }
  }
  return parser;
}

}  // namespace parsemark::ll1_task
