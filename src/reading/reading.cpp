#include "reading/reading.hpp"

#include <algorithm>

namespace parsemark::reading {
namespace {

/// Sentences are left out, since those on two questions may read as one answer.
std::vector<UsedLines> answers_in(Excerpts& excerpts, const Paper& paper, Range range, const Tasks& tasks) {
  std::vector<UsedLines> answers;
  for (const std::size_t task : tasks.size() > crowd ? Tasks() : tasks) {
    if (is_prose(paper.tasks[task].kind->shape)) continue;
    try {
      for (Candidate& candidate : excerpts.read(task, range)) {
        if (candidate.fit >= good_fit && candidate.standing == Candidate::Standing::answer)
          answers.push_back(std::move(candidate.used));
      }
    } catch (const std::exception&) {
      // The same text is read again by its sections, and the failure reported then.
      continue;
    }
  }
  return answers;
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
  std::vector<Section> sections = sections_of(
      script_, paper, [&](Range range, const Tasks& tasks) { return answers_in(excerpts_, paper, range, tasks); });
  for (const Section& section : sections) {
    if (section.printed)
      quotations_.add_printed_matter(script_, section.range, paper.tasks[section.bonds.begin()->first]);
  }
  if (paper.grammars > 1) sections = cut_at_grammars(std::move(sections), quotations_);
  if (only) give_the_rest(sections, *only);
  return sections;
}

}  // namespace parsemark::reading
