#include "reading/fates.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"

namespace parsemark::reading {
namespace {

/// Whether a line is mostly symbols, as no sentence is. A sentence may quote a rule or a set.
bool looks_like_work(std::string_view text) {
  constexpr std::size_t shortest_word = 3;
  std::size_t in_words = 0;
  std::size_t others = 0;
  for (std::string_view rest = trim(text); !rest.empty();) {
    const std::size_t letters = take_while(rest, is_letter).size();
    const std::string_view next = take(rest, character_length(rest));
    if (letters >= shortest_word) in_words += letters;
    if (letters == 1) ++others;
    if (next.size() > 1 && next != "ε" && next[0] != '\xE2')
      in_words += next.size() - 1;
    else if (!next.empty() && !is_one_of(next[0], " .:"))
      ++others;
  }
  const bool has_signs =
      contains_any(trim(text), {"→", "->", "=", "⇒", "{", "|", "\t", "[[", "] [", "[.", "/", "\\", "  "});
  return has_signs ? others * 5 > in_words : others > 3 && others > in_words;
}

/// Runs of letters, and single signs. Digits are left out.
std::vector<std::string_view> tokens_in(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (take_while(text, [](char c) { return is_space(c) || is_digit(c); }), !text.empty())
    tokens.push_back(is_letter(text[0]) ? take_while(text, is_letter) : take(text, character_length(text)));
  return tokens;
}

Fate unclaimed_fate(const Layout& layout, const Section& section, int position) {
  const Block& block = layout.script.block(position);
  if (block.kind == Block::Kind::picture) return Fate::picture;
  if (block.kind == Block::Kind::graph) return Fate::work;
  const Line& line = layout.script.line(position);
  if (is_blank(line.text)) return Fate::blank;
  if (layout.quotations.at(position) != Quotations::Kind::none) return Fate::quotation;
  const std::string_view text = std::string_view(line.text).substr(
      position == section.range.first ? std::min(section.label_length, line.text.size()) : 0);
  if (line.heading > 0 || is_blank(text)) return Fate::heading;
  const bool is_rule = text.find_first_not_of("-=_+|:*`~ \t") == std::string_view::npos;
  if (is_rule) return Fate::blank;
  if (text.ends_with('=')) return Fate::words;
  if (position == section.range.first && section.label_length > 0 && !looks_like_work(text)) return Fate::question;
  return looks_like_work(text) || (block.kind == Block::Kind::table && contains(trim(text), "\t")) ? Fate::work
                                                                                                   : Fate::words;
}

}  // namespace

Fates::Fates(const Layout& layout, std::span<const Choice> choices)
    : layout_(layout), choices_(choices), fates_(layout.script.all().end), tasks_(fates_.size()) {
  const auto claim = [&](const Option& option, Fate fate) {
    for (const int position : option.candidate.used.positions()) {
      if (layout.script.block(position).kind == Block::Kind::picture) continue;
      if (fates_[position] != Fate::answer) fates_[position] = fate;
      tasks_[position].push_back(option.task);
    }
  };
  for (const Choice& choice : choices) {
    for (const Option* attempt : choice.attempts) claim(*attempt, Fate::attempt);
    if (choice.answer != nullptr) claim(*choice.answer, Fate::answer);
  }
  for (const Section& section : layout.sections) {
    for (int position = section.range.first; position < section.range.end; ++position) {
      if (tasks_[position].empty()) fates_[position] = unclaimed_fate(layout, section, position);
    }
    if (section.dedicated) pass_over_form(section);
    by_section_.push_back(leftovers_in(section.range));
  }
}

/// The rows of a blank form that was handed back as it was printed are a quotation too.
void Fates::pass_over_form(const Section& section) {
  for (const auto& [task, bond] : section.bonds) {
    const Option* answer = choices_[task].answer;
    if (bond < Bond::own || (answer != nullptr && answer->is_answer())) continue;
    const Sheet form = layout_.paper.tasks[task].task->blank();
    std::set<std::string> printed{
        skeleton(fold(join(form.header, ""))),
        skeleton(join(form.groups, "", [](const Sheet::Group& group) { return group.label; }))};
    for (const std::vector<std::string>& row : form.rows) printed.insert(skeleton(fold(join(row, ""))));
    std::vector<int> lines;
    for (int position = section.range.first; position < section.range.end; ++position) {
      const bool is_text = fates_[position] == Fate::work || fates_[position] == Fate::words;
      const std::string letters = is_text ? skeleton(layout_.script.line(position).text) : "";
      if (!letters.empty() && printed.contains(letters)) lines.push_back(position);
    }
    // One line that says "LALR(1)" is no form.
    if (lines.size() == 1 && !form.rows.empty() && form.fixed_rows) continue;
    for (const int position : lines) fates_[position] = Fate::quotation;
  }
}

void Fates::Leftovers::add(const Leftovers& more) {
  if (!picture) picture = more.picture;
  if (!work) work = more.work;
  if (!words) words = more.words;
  length += more.length;
}

Fates::Leftovers Fates::leftovers_in(Range range) const {
  Leftovers found;
  for (int position = range.end - 1; position >= range.first; --position) {
    if (fates_[position] == Fate::picture) found.picture = position;
    if (fates_[position] == Fate::work) found.work = position;
    if (fates_[position] == Fate::words || fates_[position] == Fate::question) found.words = position;
    if (fates_[position] == Fate::words) found.length += trim(layout_.script.line(position).text).size();
  }
  return found;
}

std::optional<int> Fates::work_like(const Option& answer, int reach) const {
  // A heading that was taken for another part's may have cut the answer in two.
  const auto is_near = [&](int position) {
    if (!layout_.script.all().has(position) || position < answer.first() - reach || position > answer.last() + reach)
      return false;
    const std::size_t section = layout_.section_at(position);
    return tasks_[position].empty() &&
           (section == answer.section || layout_.sections[section].bond(answer.task) >= Bond::problem);
  };
  Range range{answer.first(), answer.last() + 1};
  while (is_near(range.first - 1)) --range.first;
  while (is_near(range.end)) ++range.end;
  const auto columns = [&](int position) {
    const bool is_table = layout_.script.block(position).kind == Block::Kind::table;
    return is_table ? std::ranges::count(layout_.script.line(position).text, '\t') + 1 : 0;
  };
  const Shape shape = layout_.paper.tasks[answer.task].kind->shape;
  const bool has_rows = shape == Shape::table || shape == Shape::trace;
  std::set<std::string_view> known;
  for (const int position : answer.candidate.used.positions()) {
    for (const std::string_view token : tokens_in(layout_.script.line(position).text)) known.insert(token);
  }
  const Grammar& grammar = layout_.paper.tasks[answer.task].subject->grammar();
  const auto is_new = [&](std::string_view token) {
    const auto is_symbol = [&](const char& letter) { return grammar.find({&letter, 1}).has_value(); };
    return !known.contains(token) && !grammar.find(token) && !std::ranges::all_of(token, is_symbol);
  };
  for (int position = range.first; position < range.end; ++position) {
    if (fates_[position] != Fate::work) continue;
    // A row that has come loose from the end of a table need not look like a table, nor much like its other rows.
    const std::vector<std::string_view> row = tokens_in(layout_.script.line(position).text);
    const bool is_next = has_rows && position > answer.last() && position <= answer.last() + 2;
    if (is_next && std::ranges::count_if(row, is_new) * 2 <= std::ssize(row) &&
        !contains_any(layout_.script.line(position).text, {"=", "{"}))
      return position;
    if (2 * columns(position) < columns(answer.last())) continue;
    // The rows of a table are judged together.
    const int first = position;
    std::vector<std::string_view> tokens = row;
    while (columns(first) > 0 && layout_.script.all().has(position + 1) && fates_[position + 1] == Fate::work &&
           &layout_.script.block(position + 1) == &layout_.script.block(first))
      std::ranges::copy(tokens_in(layout_.script.line(++position).text), std::back_inserter(tokens));
    if (std::ranges::count_if(tokens, is_new) * 4 <= std::ssize(tokens)) return first;
  }
  return std::nullopt;
}

/// In the answer's section, as far as the next answer on either side.
Fates::Leftovers Fates::beside_answer(std::size_t task, bool any_work) const {
  const Option& answer = *choices_[task].answer;
  const Range section = layout_.sections[answer.section].range;
  const auto is_free = [&](int position) {
    return section.has(position) && (tasks_[position].empty() || answer.bond == Bond::own);
  };
  Range range{answer.first(), answer.last() + 1};
  while (is_free(range.first - 1)) --range.first;
  while (is_free(range.end)) ++range.end;
  Leftovers found = leftovers_in(range);
  constexpr int reach = 20;
  if (!any_work || !found.work) found.work = work_like(answer, reach);
  // What was taken from outside its own section may be only working, with the answer in a picture.
  if (answer.bond < Bond::own && answer.likeness < real_attempt) found.add({in_place_of_answer(task).picture});
  for (const Script::Leaf& leaf : layout_.script.leaves()) {
    const Section& file = layout_.sections[layout_.section_at(leaf.range.first)];
    if (leaf.refused && (file.bonds.empty() || file.bond(task) > Bond::none)) found.add({leaf.range.first});
  }
  return found;
}

/// What the section holds that could be the answer of a task whose strongest bond with any section is `home`.
Fates::Leftovers Fates::offered_by(std::size_t index, std::size_t task, Bond home) const {
  const Section& section = layout_.sections[index];
  const Leftovers& all = by_section_[index];
  const Bond bond = section.bond(task);
  const bool is_owned = section.numbered || section.owners() > 0;
  const bool hinted_to_others = home == Bond::hint && !section.bonds.empty();
  if (bond >= (home == Bond::own ? Bond::own : Bond::hint) || (home < Bond::shared && !is_owned && !hinted_to_others))
    return all;

  // A photograph may show a whole problem, or be handed in beside the document.
  const int first = section.range.first;
  const bool starts_file = first == 1 || layout_.script.block(first).file != layout_.script.block(first - 1).file;
  if (bond == Bond::shared && section.owners() > 0) return {all.picture, all.work};
  if (bond == Bond::shared || (starts_file && !is_owned && all.picture == first)) return {all.picture};
  // Without a heading of its own, the answer may be in any that is no other task's, or that goes on to it.
  const bool may_go_on = section.owners() == 0 || (task > 0 && section.bond(task - 1) == Bond::own);
  return home < Bond::own && may_go_on && !section.dedicated ? Leftovers{all.picture} : Leftovers();
}

Fates::Leftovers Fates::in_place_of_answer(std::size_t task) const {
  const std::vector<Section>& sections = layout_.sections;
  Bond home = Bond::none;
  for (const Section& section : sections) home = std::max(home, section.bond(task));
  Leftovers found;
  for (std::size_t index = 0; index < sections.size(); ++index) found.add(offered_by(index, task, home));
  if (!found.words || home != Bond::own) return found;

  // Words in place of an answer may point to a figure, which a typesetter puts nearby or at the end.
  constexpr int farthest_float = 100;
  const auto lacks_answer = [&](const auto& entry) {
    return entry.second == Bond::own && choices_[entry.first].answer == nullptr;
  };
  for (std::size_t index = 0; index < sections.size(); ++index) {
    const std::optional<int> picture = by_section_[index].picture;
    const bool is_near =
        picture && (index + 1 == sections.size() || std::abs(*picture - *found.words) < farthest_float);
    if (is_near && std::ranges::none_of(sections[index].bonds, lacks_answer)) found.add({picture});
  }
  return found;
}

std::optional<int> Fates::unclaimed_for(std::size_t task, bool any_work) const {
  const Option* answer = choices_[task].answer;
  const bool answered = answer != nullptr && answer->is_answer();
  const Leftovers found = answered ? beside_answer(task, any_work) : in_place_of_answer(task);
  if (found.picture) return found.picture;
  if (found.work) return found.work;
  if (!found.words) return std::nullopt;
  const Section& section = layout_.sections[layout_.section_at(*found.words)];
  // More than a closing line under the task's own heading may say where the answer is, or be it.
  constexpr std::size_t closing_line = 60;
  const bool meant =
      answer == nullptr &&
      (section.dedicated || (section.bond(task) == Bond::own && found.length > closing_line && section.owners() == 1));
  return meant || (!answered && is_prose(layout_.paper.tasks[task].kind->shape)) ? found.words : std::nullopt;
}

}  // namespace parsemark::reading
