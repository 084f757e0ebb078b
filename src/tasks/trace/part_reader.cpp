#include "tasks/trace/part_reader.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "parsing/stacks.hpp"

namespace parsemark::trace {

std::optional<std::size_t> descent_state_named(std::string_view text) {
  constexpr std::array<std::string_view, 4> spellings{" q n normal ", " b r back ", " f t final ", " e error "};
  const std::string word = " " + lower(text) + " ";
  const auto* const found = std::ranges::find_if(spellings, [&](std::string_view all) { return contains(all, word); });
  return found == spellings.end() ? std::nullopt : std::optional<std::size_t>(found - spellings.begin());
}

Flags<MoveKind> moves_named(const WrittenRow& row, const Layout& layout, const Guide& guide) {
  Flags<MoveKind> kinds;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    if (layout.uses(i)) continue;
    const WrittenMove move = read_move(row.cells[i].text, guide.family, guide.reader);
    kinds.add(move.kinds);
    if (!move.rules.empty())
      kinds.add(guide.family == ParserFamily::shift_reduce ? MoveKind::reduce : MoveKind::expand);
  }
  return kinds;
}

NameId PartReader::intern(const std::string& name) {
  const auto [entry, added] = ids_.try_emplace(name, id_at<NameId>(names.size()));
  if (added) names.add(name);
  return entry->second;
}

void PartReader::drop_markers(Symbols& symbols, const PartColumn& column) const {
  const Grammar& grammar = guide_.grammar();
  const auto is_marker = [&](Symbol symbol) {
    return symbol == grammar.end() || (column.start_marks_bottom && symbol == grammar.rule(start_rule).head);
  };
  const auto bottom = std::ranges::find_if_not(symbols, is_marker);
  // What is left of $S after reducing by the start rule is the marker and the head.
  const bool reduced = column.start_marks_bottom && bottom - symbols.begin() > 1;
  symbols.erase(symbols.begin(), reduced ? bottom - 1 : bottom);
  if ((column.style.holds == StackStyle::Holds::tokens || column.marker_on_top) && !symbols.empty() &&
      symbols.back() == grammar.end())
    symbols.pop_back();
}

WrittenPart PartReader::read(const GridRow& cells, const PartColumn& column, const WrittenPart* above) {
  using Form = WrittenPart::Form;
  const std::string text = text_of(cells, column);
  if (column.one_word) {
    const bool known = descent_state_named(text) || parse_int(text) || without_spaces(text) == "n+1";
    if (!known) return {text.empty() ? Form::blank : Form::unreadable};
    return {.form = Form::read, .names = {intern(without_spaces(text))}};
  }
  if (guide_.reader.is_blank(text)) return {Form::blank};
  GluedStates known{.limit = guide_.states};
  if (above != nullptr && column.style.glued) {
    for (const NameId name : above->names) known.above.push_back(names[name]);
    known.is_name = [&](const std::string& name) { return ids_.contains(name); };
  }
  auto stack = guide_.reader.read(text, column.style, known);
  if (!stack) return {Form::unreadable};
  WrittenPart part{Form::read, std::move(stack->symbols)};
  const std::size_t written = part.symbols.size();
  drop_markers(part.symbols, column);
  part.marked = part.symbols.size() < written;
  part.hash = Stacks<Symbol>::hash_of(part.symbols);
  for (const std::string& name : stack->states) part.names.push_back(intern(name));
  return part;
}

}  // namespace parsemark::trace
