#include "reading/named_headings.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"

namespace parsemark::reading {
namespace {

using Form = Naming::Form;

std::optional<std::size_t> task_called(std::string_view id, const Paper& paper) {
  const auto found = paper.by_id.find(std::string(id));
  return found == paper.by_id.end() ? std::nullopt : std::optional(found->second);
}

/// The tasks whose ids stand in the text as words of their own. A number is left to the outline.
Tasks tasks_mentioned(std::string_view text, const Paper& paper) {
  constexpr std::size_t longest_id = 64;
  const auto in_word = [&](std::size_t at) {
    return is_alphanumeric(char_at(text, at)) || !is_ascii(char_at(text, at));
  };
  Tasks tasks;
  for (std::size_t start = 0; start < text.size(); ++start) {
    if (!in_word(start) || in_word(start - 1)) continue;
    for (std::size_t end = std::min(text.size(), start + longest_id); end > start + 2; --end) {
      const auto task = in_word(end) ? std::nullopt : task_called(text.substr(start, end - start), paper);
      if (!task || is_digit(text[start])) continue;
      tasks.push_back(*task);
      start = end;
      break;
    }
  }
  return tasks;
}

/// The task whose id starts the text and is all of it, or is followed by a mark that introduces more.
std::optional<std::pair<std::size_t, std::size_t>> leading_id(std::string_view text, const Paper& paper) {
  constexpr std::size_t longest_id = 64;
  for (std::size_t end = std::min(text.size(), longest_id); end > 0; --end) {
    const std::string_view after = text.substr(end);
    const bool ends = after.empty() || is_listed(after, ": . )") || after.starts_with(" (") ||
                      after.starts_with(": ") || after.starts_with(" - ") || after.starts_with(". ");
    if (const auto task = ends ? task_called(text.substr(0, end), paper) : std::nullopt) return std::pair(*task, end);
  }
  return std::nullopt;
}

std::string_view without_extension(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot != nowhere && name.size() > dot + 2 && is_letter(name[dot + 1]) ? name.substr(0, dot) : name;
}

std::string_view without_upload_count(std::string_view stem) {
  std::string_view rest = stem;
  const bool bracketed = rest.ends_with(')');
  rest = rest.substr(0, rest.find_last_not_of("0123456789", rest.size() - (bracketed ? 2 : 1)) + 1);
  const bool counted = rest.size() + (bracketed ? 1 : 0) < stem.size() && rest.ends_with(bracketed ? '(' : '-');
  return counted ? trim(rest.substr(0, rest.size() - 1)) : stem;
}

}  // namespace

Naming named_in_heading(const HeadingText& heading, const Paper& paper) {
  constexpr std::size_t longest_heading = 300;
  const bool marked = heading.level > 0;
  if (heading.text.size() > longest_heading || !(marked || is_letter(char_at(heading.text, 0)))) return {};
  const std::string text = lower(heading.text);
  std::string_view rest = text;
  // These are the words that parsemark's own sheets and manual use.
  const bool announced = std::ranges::any_of(std::array{"task ", "exercise ", "question ", "problem ", "part "},
                                             [&](const char* word) { return consume(rest, word); });
  if (const auto id = leading_id(rest, paper)) {
    const auto [task, length] = *id;
    const std::string_view after = rest.substr(length);
    if (announced && text.starts_with("task") && after.starts_with(" (") && contains(after, " point"))
      return {Form::printed, {task}, text.size()};
    // "a" may be a leaf of a tree.
    const bool distinct =
        after.size() <= 1 && length > 2 && !paper.tasks[task].subject->lexicon().symbol(heading.text.substr(0, length));
    if (paper.paths[task].empty() && (marked || announced || distinct))
      return {marked || announced ? Form::name : Form::title,
              {task},
              text.size() - after.size() + (after.starts_with(' ') || after.empty() ? 0 : 1)};
  }
  if (!marked) return {};
  std::string_view title = heading.text;
  for (const Label& label : labels_of(title, true)) title.remove_prefix(label.length);
  for (const std::string_view words : {heading.text, title}) {
    const auto titled = paper.by_title.find(skeleton(words));
    if (titled != paper.by_title.end())
      return {titled->second.size() == 1 ? Form::title : Form::mention, titled->second};
  }
  Tasks tasks = tasks_mentioned(text, paper);
  if (tasks.empty() && text.starts_with("task ")) return {Form::stray};
  return {tasks.empty() ? Form::none : Form::mention, std::move(tasks)};
}

Naming named_by_file(std::string_view name, const Paper& paper) {
  const std::string whole = lower(fold(name));
  const std::string_view stem = without_extension(whole);
  for (const std::string_view id : {std::string_view(whole), stem, without_upload_count(stem)}) {
    if (const auto task = task_called(id, paper)) return {Form::name, {*task}};
  }
  Tasks tasks = tasks_mentioned(stem, paper);
  if (const Path path = path_in_file_name(name, paper); tasks.empty() && !path.empty() && !paper.numberings.empty()) {
    for (const auto* by_path : {&paper.numberings.front().exact, &paper.numberings.front().under}) {
      if (by_path->contains(path) && tasks.empty()) tasks = by_path->at(path);
    }
  }
  return {tasks.empty() ? Form::none : Form::mention, std::move(tasks)};
}

Path path_in_file_name(std::string_view name, const Paper& paper) {
  // The task's number comes last, after any that a platform or the homework's name has put before it.
  const std::string_view stem = without_extension(name);
  const auto last_part = [](std::string_view text) { return text.substr(text.rfind('_') + 1); };
  const std::string_view first_upload = without_upload_count(stem);
  for (const std::string_view text : {stem, last_part(stem), first_upload, last_part(first_upload)}) {
    Path path = path_in_name(text);
    if (paper.numberings.empty() || !paper.numberings.front().from_ids) break;
    if (paper.numberings.front().exact.contains(path) || paper.numberings.front().under.contains(path)) return path;
  }
  return {};
}

}  // namespace parsemark::reading
