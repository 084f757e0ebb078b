#include "tasks/lr_table/table_finding.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/action_text.hpp"
#include "notation/rule_text.hpp"
#include "notation/state_name.hpp"
#include "notation/words.hpp"
#include "tasks/lr_table/entry_list.hpp"
#include "tasks/lr_table/phrases.hpp"

namespace parsemark::lr_table {
namespace {

using Fit = TableQuery::Fit;

/// Before the rows are known, any short name may be a state's.
bool may_be_state(const std::string& key) {
  return !key.empty() && (is_digit(key[0]) || (key.size() == 1 && is_upper(key[0]) && !contains("RSA", key)));
}

Fit fit_of(std::string_view text, std::optional<Symbol> column, const Lexicon& lexicon,
           const RuleNumbering& numbering) {
  const bool goto_column = column && !lexicon.grammar().is_terminal(*column);
  // The usual entries are told apart without being read.
  if (parse_int(text)) return goto_column ? Fit::here : Fit::elsewhere;
  if (contains("sSrR", text.substr(0, 1)) && parse_int(text.substr(1)))
    return column && !goto_column ? Fit::here : Fit::elsewhere;
  const bool lettered = text.size() == 2 && contains("sS", text.substr(0, 1)) && is_upper(text[1]);
  if (lettered && column && !goto_column) return Fit::here;
  // Beside the entries there may be a column of items, or a list of the rules.
  if (!column && !arrow_sides(text).empty() && to_lower(text[0]) != 'r') return Fit::no_entry;
  const WrittenActions cell = read_actions(text, lexicon, numbering, may_be_state);
  // A remark beside the table, several cells in one, or a set.
  if (cell.unread && (!column || contains(text, "  ") || contains(text, "=") || text[0] == '{')) return Fit::no_entry;
  if (cell.actions.empty()) return cell.unread || !column ? Fit::no_entry : Fit::elsewhere;
  const bool moves = cell.actions.front().kind == WrittenAction::Kind::move;
  return column && (moves || !goto_column) ? Fit::here : Fit::elsewhere;
}

bool has_numbered_row(const SymbolTable& table) {
  return std::ranges::any_of(table.rows,
                             [](const SymbolTable::Row& row) { return std::ranges::any_of(row.label, is_digit); });
}

bool has_goto_column(const SymbolTable& table, const Grammar& grammar) {
  return std::ranges::any_of(table.columns, [&](const auto& c) { return c.symbol && !grammar.is_terminal(*c.symbol); });
}

/// An LL(1) table, or one of FIRST and FOLLOW, has nonterminals down its side, perhaps those of a rewritten grammar.
bool is_lr_table(const SymbolTable& table, const Lexicon& lexicon) {
  const auto names_nonterminal = [&](const SymbolTable::Row& row) {
    auto symbol = lexicon.symbol(row.label);
    if (!symbol) symbol = lexicon.symbol(row.label.substr(0, row.label.find('\'')));
    return symbol && !lexicon.grammar().is_terminal(*symbol);
  };

  const auto names_no_state = [&](const SymbolTable::Row& row) {
    return names_nonterminal(row) || row_key(row.label).empty();
  };
  if (std::ranges::all_of(table.rows, names_no_state)) return false;
  // Turned on its side, an LL(1) table has GOTO's columns. But it has no numbered row, and no entry that is an action.
  const auto holds_rule = [](const SymbolTable::Row& row) {
    return std::ranges::any_of(row.entries,
                               [](const SymbolTable::Entry& entry) { return !arrow_sides(entry.text).empty(); });
  };
  const auto holds_action = [](const SymbolTable::Row& row) {
    return std::ranges::any_of(row.entries, [](const SymbolTable::Entry& entry) {
      return leading_word(entry.text, "shift reduce accept") > 0;
    });
  };
  if (!has_numbered_row(table) && std::ranges::any_of(table.rows, holds_rule) &&
      std::ranges::none_of(table.rows, holds_action))
    return false;
  return has_numbered_row(table) || has_goto_column(table, lexicon.grammar()) ||
         std::ranges::none_of(table.rows, names_nonterminal);
}

bool reduces_under_symbols(const SymbolTable& table) {
  return std::ranges::any_of(table.rows, [&](const SymbolTable::Row& row) {
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
      const std::string& text = row.entries[c].text;
      if (table.columns[c].symbol && text.size() > 1 && to_lower(text[0]) == 'r') return true;
    }
    return false;
  });
}

/// Some courses write an LR(0) table with one ACTION column, and the targets of shifts among the gotos.
void spread_action_column(SymbolTable& table, const Question& question, const RuleNumbering& numbering) {
  const auto column = std::ranges::find_if(table.columns, [](const auto& c) { return !c.symbol && !c.epsilon; });
  if (column == table.columns.end() || column->label.size() < 3 || reduces_under_symbols(table)) return;
  const auto at = static_cast<std::size_t>(column - table.columns.begin());
  std::vector<std::string> whole_row;
  for (const SymbolTable::Row& row : table.rows) {
    std::string text = row.entries[at].text;
    for (std::size_t i = 0; i < text.size(); ++i)
      text.erase(i, leading_word(std::string_view(text).substr(i), "shift"));
    const bool only_shifts = lower(text) == "s" || text.find_first_not_of(" /,") == std::string::npos;
    const WrittenActions cell =
        read_actions(only_shifts ? "" : text, question.subject.lexicon(), numbering, may_be_state);
    if (cell.unread || std::ranges::count(cell.actions, WrittenAction::Kind::move, &WrittenAction::kind) > 0) return;
    whole_row.push_back(only_shifts ? "" : text);
  }
  if (std::ranges::count(table.columns, question.grammar().end(), &SymbolTable::Column::symbol) > 0) return;
  column->symbol = question.grammar().end();
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    table.rows[r].entries[at].text.clear();
    const bool accepts = leading_word(whole_row[r], "accept") > 0;
    for (std::size_t c = 0; c < table.columns.size() && !whole_row[r].empty(); ++c) {
      const auto symbol = table.columns[c].symbol;
      if (!symbol || !question.grammar().is_terminal(*symbol) || (accepts && c != at)) continue;
      std::string& text = table.rows[r].entries[c].text;
      text += (text.empty() ? "" : "/") + whole_row[r];
    }
  }
}

TablePart with_columns_settled(SymbolTable table, const Question& question, const RuleNumbering& numbering) {
  TablePart part;
  spread_action_column(table, question, numbering);
  for (const std::size_t c : name_abbreviated_columns(table, question.grammar())) {
    const SymbolTable::Column& column = table.columns[c];
    part.notes.push_back({column_abbreviated(column.label, question.grammar().name(*column.symbol)), table.place});
  }
  // A part that has only ACTION's or only GOTO's columns lacks none of the other's.
  SymbolSet expected = question.grammar().symbol_set();
  for (const SymbolTable::Column& column : table.columns) {
    if (!column.symbol) continue;
    const bool terminal = question.grammar().is_terminal(*column.symbol);
    for (const Symbol symbol : terminal ? question.grammar().terminals() : question.grammar().nonterminals())
      expected.insert(symbol);
  }
  expected.erase(question.grammar().rule(start_rule).head);
  if (const auto guessed = guess_unknown_column(table, expected)) {
    const SymbolTable::Column& column = table.columns[*guessed];
    part.doubts.push_back(
        {column_guessed(shorten(column.label, 30), question.grammar().name(*column.symbol)), table.place});
  }
  for (const SymbolTable::Column& column : table.columns) {
    if (!column.symbol && !column.epsilon)
      part.doubts.push_back({column_unknown(shorten(column.label, 30)), table.place, true});
  }
  for (const SymbolTable::Stray& entry : std::span(table.stray).first(std::min<std::size_t>(table.stray.size(), 5))) {
    part.doubts.push_back({entry_outside(shorten(entry.text, 40)), entry.place});
  }
  if (table.inferred) part.doubts.push_back({columns_inferred(), table.place});
  if (table.numbered) part.doubts.push_back({rows_numbered(), table.place});
  part.table = std::move(table);
  return part;
}

}  // namespace

std::vector<TablePart> find_table_parts(const Question& question, std::span<const Block> blocks, bool listed) {
  const RuleNumbering numbering(question.grammar());
  const Lexicon& lexicon = question.subject.lexicon();
  const TableQuery query{.columns = all_symbols(question.grammar()),
                         .is_row_label = [](std::string_view label) { return !row_key(label).empty(); },
                         .fit = [&](std::string_view text,
                                    std::optional<Symbol> column) { return fit_of(text, column, lexicon, numbering); },
                         .labels_may_lack = true};
  std::vector<TablePart> parts;
  for (SymbolTable& table : listed ? listed_entries(blocks, lexicon) : find_symbol_tables(blocks, lexicon, query)) {
    if (is_lr_table(table, lexicon)) parts.push_back(with_columns_settled(std::move(table), question, numbering));
  }
  // A grid of ACTION may have its few gotos in a list below it.
  const auto has_gotos = [&](const TablePart& part) { return has_goto_column(part.table, lexicon.grammar()); };
  if (listed || parts.empty() || !question.asks_goto || std::ranges::any_of(parts, has_gotos)) return parts;
  std::vector<SymbolTable> gotos = listed_entries(blocks, lexicon, *parts.back().table.lines.rbegin());
  if (!gotos.empty()) parts.push_back({std::move(gotos.front())});
  return parts;
}

}  // namespace parsemark::lr_table
