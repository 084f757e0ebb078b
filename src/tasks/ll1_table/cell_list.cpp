#include "tasks/ll1_table/cell_list.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "notation/prediction_text.hpp"
#include "notation/set_expression.hpp"
#include "notation/words.hpp"

namespace parsemark::ll1_task {
namespace {

struct Index {
  Symbol nonterminal;
  Symbols terminals;
  std::size_t begin = 0;  ///< With the table's name.
  std::size_t end = 0;
};

/// Takes "a", "a, b" or "{a, b}", and one of the closers after it, off the front of the text.
Symbols take_terminals(const Lexicon& lexicon, std::string_view& text, std::string_view closers) {
  constexpr std::size_t most_terminals = 32;
  const bool braced = !lexicon.symbol("{") && consume(text, "{");
  Symbols terminals;
  for (bool more = true; more && terminals.size() < most_terminals;) {
    more = false;
    text = trim(text);
    for (const Lexicon::Match& match : lexicon.prefixes(text)) {
      std::string_view rest =
          text.substr(std::min(text.find_first_not_of(braced ? " }" : " ", match.length), text.size()));
      if (!lexicon.grammar().is_terminal(match.symbol) || rest.empty()) continue;
      const bool closes = contains(closers, rest.substr(0, 1));
      if (!closes && rest[0] != ',') continue;
      terminals.push_back(match.symbol);
      text = rest.substr(1);
      if (closes) return terminals;
      more = true;
      break;
    }
  }
  return {};
}

/// Reads "A, a" and one of the closers from the start of the text.
std::optional<Index> index_at(const Lexicon& lexicon, std::string_view text, std::string_view closers) {
  const std::string_view start = trim(text);
  for (const Lexicon::Match& row : lexicon.prefixes(start)) {
    std::string_view rest = start.substr(row.length);
    const bool tabbed = rest.starts_with('\t');
    rest = trim(rest);
    if (lexicon.grammar().is_terminal(row.symbol) || !(tabbed || consume(rest, ",") || consume(rest, "]["))) continue;
    rest = trim(rest);
    Symbols terminals = take_terminals(lexicon, rest, tabbed && closers.size() > 1 ? "\t" : closers);
    if (!terminals.empty())
      return Index{row.symbol, std::move(terminals), 0, static_cast<std::size_t>(rest.data() - text.data())};
  }
  return std::nullopt;
}

/// Reads "a:" or "a →" from the start of the line.
std::optional<Index> index_in_row(const Lexicon& lexicon, std::string_view line, Symbol row) {
  std::string_view rest = trim(line);
  Symbols terminals = take_terminals(lexicon, rest, ":=-→");
  if (terminals.empty()) return std::nullopt;
  rest = line.substr(static_cast<std::size_t>(rest.data() - line.data()) - 1);
  if (!take_assignment(rest) || rest.empty()) return std::nullopt;
  return Index{row, std::move(terminals), 0, static_cast<std::size_t>(rest.data() - line.data())};
}

std::vector<Index> indexes_in(const Lexicon& lexicon, std::string_view line) {
  constexpr std::size_t longest_index = 200;
  std::vector<Index> found;
  for (std::size_t at = line.find_first_of("[("); at != std::string_view::npos; at = line.find_first_of("[(", at + 1)) {
    auto index = index_at(lexicon, line.substr(at + 1, longest_index), line[at] == '[' ? "]" : ")");
    if (!index) continue;
    index->end += at + 1;
    // Without a sign after it, "(L, a)" may be part of a right side.
    std::string_view after = line.substr(index->end, longest_index);
    if (line[at] == '(' && !take_assignment(after)) continue;
    const std::size_t floor = found.empty() ? 0 : found.back().end;
    for (index->begin = at; index->begin > floor && is_alphanumeric(line[index->begin - 1]);) --index->begin;
    at = index->end - 1;
    found.push_back(*index);
  }
  return found;
}

/// The entry without the comment or the separator after it.
std::string_view entry_in(const Lexicon& lexicon, std::string_view text, const Index& index) {
  const auto is_read = [&](std::string_view part) {
    const WrittenPredictions written = read_predictions(lexicon, part, {index.nonterminal, index.terminals.front()});
    return !written.unread && !written.foreign;
  };
  text = trim(text);
  if (is_read(text)) return text;
  if (text.size() > 2 && text.starts_with('{') && text.ends_with('}')) text = trim(text.substr(1, text.size() - 2));
  std::size_t reason = text.find(' ');
  while (reason != std::string_view::npos && leading_word(text.substr(reason + 1), "because") < 2)
    reason = text.find(' ', reason + 1);
  for (const std::size_t end :
       {text.find("//"), text.find("  "), text.find('\t'), reason, text.find(" ("), text.find(" #")}) {
    const std::string_view before = trim(text.substr(0, end));
    if (!before.empty() && !lexicon.split(text.substr(before.size())) && is_read(before)) return before;
  }
  return text.ends_with(',') || text.ends_with(';') ? trim(text.substr(0, text.size() - 1)) : text;
}

}  // namespace

std::vector<ListedCell> listed_cells(const Lexicon& lexicon, std::string_view line, std::optional<Symbol> topic) {
  const std::vector<Index> indexes = indexes_in(lexicon, line);
  std::vector<ListedCell> cells;
  const auto add = [&](const Index& index, std::string_view text) {
    for (const Symbol terminal : index.terminals) cells.push_back({index.nonterminal, terminal, text});
  };
  auto bare = indexes.empty() ? index_at(lexicon, line, ":=,\t") : std::nullopt;
  if (!bare && indexes.empty() && topic) bare = index_in_row(lexicon, line, *topic);
  if (bare) {
    const std::string_view text = entry_in(lexicon, line.substr(bare->end), *bare);
    const WrittenPredictions written = read_predictions(lexicon, text, {bare->nonterminal, bare->terminals.front()});
    // Among other cells, a wrong rule is an entry too.
    if (!written.empty() && !written.unread && (!written.foreign || topic)) add(*bare, text);
  }
  std::size_t chain = 0;
  for (std::size_t i = 0; i < indexes.size(); ++i) {
    const std::size_t end = i + 1 < indexes.size() ? indexes[i + 1].begin : line.size();
    std::string_view text = trim(line.substr(indexes[i].end, end - indexes[i].end));
    if (i + 1 < indexes.size() && (text == "=" || text == "," || (text.size() > 1 && means(text, "and")))) continue;
    if (take_assignment(text)) {
      text = entry_in(lexicon, text, indexes[i]);
      for (; chain <= i; ++chain) add(indexes[chain], text);
    }
    chain = i + 1;
  }
  return cells;
}

}  // namespace parsemark::ll1_task
