#include "notation/table_header.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

std::optional<Symbol> labelled_symbol(std::string_view text, const Lexicon& lexicon) {
  constexpr std::size_t longest_label = 100;
  if (text.size() > longest_label) return std::nullopt;
  std::size_t label = leading_word(text, "action goto on");
  // "ACTIONa"
  for (std::size_t cut = 4; label == 0 && cut < text.size(); ++cut) {
    if (lexicon.symbol(text.substr(cut)) && means(text.substr(0, cut), "action goto")) label = cut;
  }
  const std::size_t length = label > 1 ? label : text.find_first_of(":\n");
  if (length == std::string_view::npos || length == 0) return std::nullopt;
  text = trim(text.substr(length));
  if (const auto symbol = lexicon.symbol(text)) return symbol;
  if (text.size() < 2 || !contains(":._-/([", text.substr(0, 1))) return std::nullopt;
  const bool bracketed = (text.front() == '(' && text.back() == ')') || (text.front() == '[' && text.back() == ']');
  return lexicon.symbol(text.substr(1, text.size() - (bracketed ? 2 : 1)));
}

SymbolTable::Column read_column(const std::string& text, const Lexicon& lexicon) {
  if (text.empty()) return {};
  auto symbol = lexicon.symbol(text);
  if (!symbol) symbol = labelled_symbol(text, lexicon);
  // "$ (end)"
  if (!symbol && text.ends_with(')') && contains(text, " (") && !lexicon.split(text))
    symbol = lexicon.symbol(text.substr(0, text.find(" (")));
  if (!symbol && means(text, "end")) symbol = lexicon.grammar().end();
  return {text, symbol, !symbol && lexicon.is_epsilon(text)};
}

/// "+, -" or "+/-"
void read_shared_column(SymbolTable::Column& column, const Lexicon& lexicon) {
  const std::size_t mark = column.label.find_first_of(",/|", 1);
  if (column.symbol || mark == std::string::npos) return;
  Symbols terminals;
  for (const std::string_view name : split(column.label, column.label[mark])) {
    const auto symbol = lexicon.symbol(name);
    if (!symbol || !lexicon.grammar().is_terminal(*symbol)) return;
    terminals.push_back(*symbol);
  }
  column.symbol = terminals.front();
  column.sharing.assign(terminals.begin() + 1, terminals.end());
}

bool has_column(const TableHeader& header, Symbol symbol) {
  return std::ranges::count(header, symbol, &SymbolTable::Column::symbol) > 0;
}

/// A rule or a numbered sentence, cut at its spaces, is a row of symbols too.
bool is_listed_rule(const GridRow& row, const Lexicon& lexicon) {
  const auto is_arrow = [&](const Cell& cell) {
    return !cell.text.empty() && strong_arrow_length(cell.text) == cell.text.size() && !lexicon.symbol(cell.text);
  };
  const std::string_view first = row.empty() ? "" : std::string_view(row.front().text);
  const bool numbered =
      first.size() > 1 && contains(".)", first.substr(first.size() - 1)) && is_digit(first[first.size() - 2]);
  return numbered || std::ranges::any_of(row, is_arrow);
}

/// "()" for the two columns ( and ).
std::optional<TableHeader> with_symbols_parted(const TableHeader& header, const Lexicon& lexicon) {
  TableHeader parted;
  for (const SymbolTable::Column& column : header) {
    const auto symbols = column.symbol || parted.empty() ? std::nullopt : lexicon.split(column.label);
    if (symbols && symbols->size() > 1 &&
        std::ranges::none_of(*symbols, [&](Symbol s) { return has_column(header, s); })) {
      for (const Symbol symbol : *symbols) parted.push_back({lexicon.grammar().name(symbol), symbol});
    } else {
      parted.push_back(column);
    }
  }
  return parted.size() > header.size() ? std::optional(parted) : std::nullopt;
}

/// An unquoted comma in CSV, or a bar in Markdown, reads as two empty cells.
std::optional<TableHeader> with_separator_restored(TableHeader header, const Lexicon& lexicon,
                                                   const SymbolSet& expected) {
  for (const std::string_view separator : {",", "|", ";"}) {
    const auto symbol = lexicon.grammar().find(separator);
    if (!symbol || !expected.contains(*symbol) || has_column(header, *symbol)) continue;
    const auto gap = std::adjacent_find(header.begin() + 1, header.end(), [](const auto& a, const auto& b) {
      return a.label.empty() && b.label.empty();
    });
    if (gap == header.end()) return std::nullopt;
    *header.erase(gap) = {std::string(separator), symbol};
    return header;
  }
  return std::nullopt;
}

}  // namespace

std::optional<TableHeader> read_header(const GridRow& row, const GridRow* above, const Lexicon& lexicon,
                                       const SymbolSet& expected) {
  if (is_listed_rule(row, lexicon)) return std::nullopt;
  TableHeader header;
  SymbolSet seen = lexicon.grammar().symbol_set();
  std::size_t others = 0;
  for (std::size_t i = 0; i < row.size(); ++i) {
    header.push_back(read_column(row[i].text, lexicon));
    if (row[i].covered && above != nullptr && i < above->size() && lexicon.symbol((*above)[i].text)) {
      header.back() = read_column((*above)[i].text, lexicon);
    }
    // A row of sets starts with its nonterminal.
    if (i > 0 && !header.front().symbol) read_shared_column(header.back(), lexicon);
    const SymbolTable::Column& column = header.back();
    const bool is_new = column.symbol && expected.contains(*column.symbol) && seen.insert(*column.symbol);
    if (!is_new && !column.label.empty() && !column.epsilon && i > 0) ++others;
  }
  bool all_terminals = true;
  for (const Symbol terminal : lexicon.grammar().terminals()) all_terminals = all_terminals && seen.contains(terminal);
  const bool most_of_them = seen.size() >= 2 && (all_terminals || seen.size() * 3 >= expected.size() * 2);
  const bool mostly_them = seen.size() > others && row.size() > 1;
  return most_of_them || mostly_them ? std::optional(std::move(header)) : std::nullopt;
}

std::size_t own_width(const TableHeader& header) {
  std::map<Symbol, std::size_t> first_column;
  for (std::size_t c = header.size(); c-- > 1;) {
    if (header[c].symbol) first_column[*header[c].symbol] = c;
  }
  // Each counts the columns from c on.
  std::size_t labels = 0;
  std::size_t fresh = 0;
  std::size_t repeated = 0;
  std::size_t width = header.size();
  for (std::size_t c = header.size(); c-- > 3;) {
    const SymbolTable::Column& column = header[c];
    labels += column.label.empty() ? 0 : 1;
    if (column.symbol) ++(first_column.at(*column.symbol) == c ? fresh : repeated);
    const bool after_table = !column.symbol && !column.epsilon && fresh + 2 <= first_column.size();
    if (after_table && (repeated > 1 || (column.label.empty() && labels > 1 && fresh == 0))) width = c;
  }
  return width;
}

std::vector<TableHeader> header_repairs(const TableHeader& header, const Lexicon& lexicon, const SymbolSet& expected) {
  std::vector<TableHeader> repairs{header};
  if (auto parted = with_symbols_parted(header, lexicon)) repairs.push_back(std::move(*parted));
  if (auto restored = with_separator_restored(header, lexicon, expected)) repairs.push_back(std::move(*restored));
  if (!header.front().symbol) return repairs;

  // The first cell is a corner that happens to be a symbol's name, or else there is no corner.
  const bool repeated = std::ranges::count(header, header.front().symbol, &SymbolTable::Column::symbol) > 1;
  std::vector<TableHeader> with_corner;
  for (TableHeader repair : repeated ? std::vector<TableHeader>() : repairs) {
    repair.emplace(repair.begin());
    with_corner.push_back(std::move(repair));
  }
  for (TableHeader& repair : repairs) {
    repair.front().symbol.reset();
    with_corner.push_back(std::move(repair));
  }
  return with_corner;
}

}  // namespace parsemark
