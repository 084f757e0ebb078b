#include "reading/reading.hpp"

#include <algorithm>

namespace parsemark::reading {
namespace {

/// Whether one answer takes in three or more of the numbered lines, or is two parses under "Tree 1" and "Tree 2".
bool runs_through(const Paper& paper, Excerpts& excerpts, Range range, std::span<const int> lines, const Tasks& tasks) {
  constexpr int enough = 3;
  const bool pair = tasks.size() == 1 && lines.size() > 1 && paper.tasks[tasks.front()].kind->shape == Shape::parses;
  if ((lines.size() < enough && !pair) || tasks.size() > crowd) return false;
  const auto spans_lines = [&](const Candidate& candidate) {
    const auto taken = std::ranges::count_if(lines, [&](int line) { return candidate.used.has(line); });
    const bool parted =
        pair && candidate.used.positions().front() < lines[1] && candidate.used.positions().back() >= lines[1];
    return candidate.fit >= good_fit && candidate.standing == Candidate::Standing::answer &&
           (taken >= enough || parted);
  };
  try {
    return std::ranges::any_of(
        tasks, [&](std::size_t task) { return std::ranges::any_of(excerpts.read(task, range), spans_lines); });
  } catch (const std::exception&) {
    // The same text is read again by its sections, and the failure reported then.
    return false;
  }
}

/// Where no heading parts the work on two grammars, the copy of the second does.
std::vector<Section> cut_at_grammars(std::vector<Section> sections, const Quotations& quotations) {
  std::vector<Section> finer;
  auto quoted = quotations.grammars().begin();
  for (Section& section : sections) {
    const bool is_one_tasks = section.owners() == 1;
    const Range range = section.range;
    finer.push_back(std::move(section));
    for (const Tasks* last = nullptr; quoted != quotations.grammars().end() && range.has(quoted->range.first);
         last = &(quoted++)->tasks) {
      if (is_one_tasks || quoted->range.first == range.first || (last != nullptr && *last == quoted->tasks)) continue;
      Section next = finer.back();
      finer.back().range.end = next.range.first = quoted->range.first;
      next.label_length = 0;
      finer.push_back(std::move(next));
    }
  }
  return finer;
}

/// A file or heading with just the task's name leaves nothing for the rest to answer.
void give_the_rest(std::vector<Section>& sections, std::size_t task) {
  if (std::ranges::any_of(sections, [&](const Section& section) { return section.bond(task) >= Bond::shared; })) return;
  for (Section& section : sections) {
    if (section.numbered || section.dedicated) continue;
    section.bonds[task] = Bond::own;
    section.dedicated = true;
  }
}

}  // namespace

Reading::Reading(const Paper& paper, const Rubric& rubric, std::span<const AnswerFile> files,
                 std::optional<std::size_t> only)
    : script_(files),
      quotations_(script_, paper),
      excerpts_(script_, paper, quotations_),
      layout_{script_, paper, quotations_, cut(paper, only)},
      options_(layout_, excerpts_, rubric),
      choices_(choose_answers(layout_, options_)),
      fates_(layout_, choices_) {}

std::vector<Section> Reading::cut(const Paper& paper, std::optional<std::size_t> only) {
  std::vector<Section> sections =
      sections_of(script_, paper, [&](Range range, std::span<const int> lines, const Tasks& tasks) {
        return runs_through(paper, excerpts_, range, lines, tasks);
      });
  for (const Section& section : sections) {
    if (section.printed)
      quotations_.add_printed_matter(script_, section.range, paper.tasks[section.bonds.begin()->first]);
  }
  if (paper.grammars > 1) sections = cut_at_grammars(std::move(sections), quotations_);
  if (only) give_the_rest(sections, *only);
  return sections;
}

}  // namespace parsemark::reading
