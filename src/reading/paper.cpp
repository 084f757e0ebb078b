#include "reading/paper.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"
#include "reading/script.hpp"

namespace parsemark::reading {
namespace {

Numbering numbering_of(const std::vector<Path>& paths, bool from_ids, double weight) {
  Numbering numbering{.from_ids = from_ids, .weight = weight};
  for (std::size_t task = 0; task < paths.size(); ++task) {
    Path path = paths[task];
    if (path.empty()) continue;
    numbering.exact[path].push_back(task);
    for (path.pop_back(); !path.empty(); path.pop_back()) numbering.under[path].push_back(task);
  }
  return numbering;
}

/// The ids' numbers, and those without a start that they all share: a student may write 2 for 4.6.2.
std::vector<Numbering> numberings_by_id(std::vector<Path> paths) {
  std::vector<Numbering> all;
  const auto numbered = std::ranges::find_if_not(paths, &Path::empty);
  for (double weight = 1; numbered != paths.end(); weight *= 0.7) {
    all.push_back(numbering_of(paths, true, weight));
    const int start = numbered->front();
    const auto shares_start = [&](const Path& path) { return path.empty() || (path.size() > 1 && path[0] == start); };
    if (!std::ranges::all_of(paths, shares_start)) break;
    for (Path& path : paths) path.erase(path.begin(), path.begin() + (path.empty() ? 0 : 1));
  }
  return all;
}

/// The ids' paths with their problems counted from 1, as by a student who does not copy the sheet's numbers.
std::vector<Path> counted_from_one(std::vector<Path> paths) {
  std::map<int, int> places;
  for (Path& path : paths) {
    if (!path.empty())
      path.front() = places.try_emplace(path.front(), static_cast<int>(places.size()) + 1).first->second;
  }
  return paths;
}

std::vector<Numbering> numberings_by_order(std::span<const AssignedTask> tasks, const std::vector<Path>& paths) {
  std::vector<Path> flat;
  std::vector<Path> grouped;
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    flat.push_back({static_cast<int>(task) + 1});
    const Path last = grouped.empty() ? Path{0, 0} : grouped.back();
    const bool same = task > 0 && tasks[task].work_group == tasks[task - 1].work_group;
    grouped.push_back(same ? Path{last[0], last[1] + 1} : Path{last[0] + 1, 1});
  }
  return {numbering_of(counted_from_one(paths), false, 0.35), numbering_of(flat, false, 0.3),
          numbering_of(grouped, false, 0.3)};
}

void add_wording(Paper& paper, const std::vector<std::string>& sentences, std::optional<std::size_t> task) {
  std::string rest;
  for (std::size_t i = sentences.size(); i-- > 0;) {
    constexpr std::size_t longest = 2'000;
    rest = skeleton(fold(sentences[i])) + rest.substr(0, longest);
    if (rest.size() < Paper::key_length) continue;
    std::vector<Paper::Wording>& alike = paper.wordings[rest.substr(0, Paper::key_length)];
    auto wording = std::ranges::find(alike, rest, &Paper::Wording::skeleton);
    if (wording == alike.end()) wording = alike.insert(wording, {rest});
    if (task) wording->tasks.push_back(*task);
  }
}

void add_rules(Paper& paper, const Grammar& grammar, std::size_t group) {
  const auto name = [&](Symbol symbol) { return fold(grammar.name(symbol)); };
  for (const RuleId id : grammar.written_rules()) {
    const Rule& rule = grammar.rule(id);
    paper.rules[rule_key(name(rule.head), join(rule.body, "", name))].push_back({group, id});
  }
  if (grammar.start_rule_added()) paper.rules[rule_key("", name(grammar.start()))].push_back({group, start_rule});
  ++paper.grammars;
}

}  // namespace

Paper::Paper(const Exercise& exercise, std::span<const AssignedTask> all) : tasks(all) {
  add_wording(*this, {exercise.title}, std::nullopt);
  const auto lines = split(exercise.description, '\n');
  add_wording(*this, {lines.begin(), lines.end()}, std::nullopt);
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    const TaskSpec& spec = *tasks[task].spec;
    paths.push_back(path_in_name(spec.id));
    by_id.emplace(lower(fold(spec.id)), task);
    if (const std::string title = skeleton(fold(spec.title)); !title.empty()) by_title[title].push_back(task);
    std::vector<std::string> sentences;
    for (const Message& sentence : tasks[task].task->question()) sentences.push_back(words(sentence));
    add_wording(*this, sentences, task);
    if (tasks[task].work_group == task) add_rules(*this, tasks[task].subject->grammar(), task);
  }
  numberings = numberings_by_id(paths);
  if (tasks.size() > 1) std::ranges::move(numberings_by_order(tasks, paths), std::back_inserter(numberings));
}

std::string rule_key(std::string_view head, std::string_view body) {
  std::string key;
  const auto add = [&](std::string_view side) {
    const bool bracketed = contains(side, "<") && contains(side, ">");
    for (const char c : side) {
      if (!is_space(c) && !is_one_of(c, "'\"`_") && !(bracketed && is_one_of(c, "<>"))) key += c;
    }
  };
  add(head);
  key += '\n';
  if (!is_listed(trim(body), "ε λ Λ eps epsilon %empty ∈")) add(body);
  return key;
}

}  // namespace parsemark::reading
