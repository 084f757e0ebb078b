#include "classroom/attempts.hpp"

#include <algorithm>
#include <iterator>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/limits.hpp"
#include "marking/marker.hpp"

namespace parsemark::classroom {
namespace {

constexpr Phrase<1> as_it_is{"{}"};
constexpr Phrase<0> nothing_to_mark{"Nothing that was handed in holds a file to mark."};
constexpr Phrase<3> attempt_marked{"Of {} attempts, that of {} was marked, as the {}."};
constexpr Phrase<0> order_unknown{"The dates of the attempts could not be read, so it is not known which is the last."};
constexpr Phrase<2> answered_elsewhere{"This attempt has no answer to task {}, but that of {} has."};
constexpr Phrase<1> marking_failed{"parsemark could not mark this submission ({}), so a person must."};

void call_for_review(Report& report, Message reason) {
  report.notes.push_back({std::move(reason), {}, true});
  report.needs_review = true;
}

bool is_unanswered(const TaskResult& task) {
  return task.status == Status::missing;
}

class AttemptReader {
 public:
  AttemptReader(const Download& download, const Platform& platform, const Attempt& attempt) {
    try {
      for (const HandedFile& handed : attempt) add(download, platform, handed);
    } catch (const InputError& past_limit) {
      files_ = {{"the submission", "", past_limit.faults().front()}};
    }
  }

  MarkedAttempt mark(const Assignment& assignment, const Attempt& attempt) {
    MarkedAttempt marked{&attempt, mark_in_full(assignment, files_), std::move(remarks_)};
    if (files_.empty() && doubts_.empty() && handed_anything_) call_for_review(marked.report, nothing_to_mark());
    if (!handed_anything_) marked.remarks.emplace_back("The folder is empty.");
    if (std::ranges::any_of(marked.report.tasks, is_unanswered)) {
      for (const std::string& doubt : doubts_) call_for_review(marked.report, as_it_is(doubt));
    }
    return marked;
  }

 private:
  void add(const Download& download, const Platform& platform, const HandedFile& handed) {
    const DownloadEntry& entry = download.entries()[handed.entry];
    if (entry.path.ends_with('/') && !entry.refusal) return;
    handed_anything_ = true;
    if (is_system_litter(handed.label.file)) return;
    AnswerFile file = download.read(handed.entry, handed.label.file.empty() ? entry.path : handed.label.file);
    if (handed.label.envelope && !file.refusal) {
      Enclosure enclosure = platform.open(file);
      if (!enclosure.remark.empty()) remarks_.push_back("The student says: " + shorten(enclosure.remark, 500));
      if (!enclosure.doubt.empty()) doubts_.push_back(enclosure.doubt);
      if (!enclosure.answer) return;
      file = std::move(*enclosure.answer);
    }
    for (AnswerFile& part : unpack(std::move(file))) {
      limits::files.enforce(files_.size() + 1, "the submission");
      limits::unpacked_size.enforce(size_ += part.bytes.size(), "the submission");
      files_.push_back(std::move(part));
    }
  }

  std::vector<AnswerFile> files_;
  std::vector<std::string> remarks_;
  std::vector<std::string> doubts_;
  std::size_t size_ = 0;
  bool handed_anything_ = false;
};

/// What the choice of one attempt among several has to allow for.
struct AttemptSummary {
  std::string time;
  std::vector<bool> answers;  ///< By task.
  bool needs_review;
};

/// Some students hand in each task's file as an attempt of its own.
void weigh_other_attempts(Report& report, const std::vector<AttemptSummary>& all, AttemptChoice choice) {
  constexpr Phrase<1> other_in_doubt{"The attempt of {} could not be marked with certainty, and may be the best."};
  for (std::size_t task = 0; task < report.tasks.size(); ++task) {
    const auto other = std::ranges::find_if(all, [&](const AttemptSummary& one) { return one.answers[task]; });
    if (!is_unanswered(report.tasks[task]) || other == all.end()) continue;
    call_for_review(report, answered_elsewhere(report.tasks[task].id, other->time));
  }
  const auto doubtful = std::ranges::find(all, true, &AttemptSummary::needs_review);
  if (choice == AttemptChoice::best && doubtful != all.end() && !report.needs_review &&
      report.score < report.max_score) {
    call_for_review(report, other_in_doubt(doubtful->time));
  }
}

}  // namespace

MarkedAttempt mark_student(const Assignment& assignment, const Download& download, const Platform& platform,
                           const Student& student, AttemptChoice choice) {
  MarkedAttempt chosen;
  std::vector<AttemptSummary> all;
  bool dated = true;
  bool scores_differ = false;
  for (const Attempt& attempt : student.attempts) {
    MarkedAttempt next = AttemptReader(download, platform, attempt).mark(assignment, attempt);
    dated &= attempt[0].label.dated;
    scores_differ |= !all.empty() && next.report.score != chosen.report.score;
    all.push_back({attempt[0].label.attempt, {}, next.report.needs_review});
    for (const TaskResult& task : next.report.tasks) all.back().answers.push_back(!is_unanswered(task));
    if (choice == AttemptChoice::last || next.report.score >= chosen.report.score) chosen = std::move(next);
  }
  if (all.size() == 1) return chosen;

  const std::string_view rule = attempt_choice_keys[static_cast<std::size_t>(choice)];
  chosen.report.notes.push_back({attempt_marked(all.size(), chosen.attempt->front().label.attempt, rule)});
  weigh_other_attempts(chosen.report, all, choice);
  if (choice == AttemptChoice::last && !dated && scores_differ) call_for_review(chosen.report, order_unknown());
  return chosen;
}

MarkedAttempt unmarked_student(const Assignment& assignment, const Student& student, std::string_view failure) {
  MarkedAttempt marked{&student.attempts.back(), mark_in_full(assignment, {})};
  call_for_review(marked.report, marking_failed(failure));
  return marked;
}

}  // namespace parsemark::classroom
