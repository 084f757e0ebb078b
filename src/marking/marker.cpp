#include "marking/marker.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "grading/score.hpp"
#include "marking/disclosure.hpp"
#include "marking/routing.hpp"
#include "marking/variant_notes.hpp"

namespace parsemark {
namespace {

constexpr Phrase<2> not_read{"Not read: {}. {}"};
constexpr Phrase<0> layout_inferred{
    "The layout was inferred from the position of the text, and may have been misjudged."};
constexpr Phrase<1> cells_not_understood{"{} could not be understood, and earned nothing."};
constexpr Phrase<1> found_by_content{"No file or heading is named after this task; its answer was taken from {}."};
constexpr Phrase<2> answers_nothing{
    "{} answers no task, and was not marked. Name a file or a heading after the task: {}."};
constexpr Phrase<2> read_within{"The heading '{}' names no task, so what follows it was read as part of task {}."};
constexpr Phrase<1> check_failed{"parsemark failed on this answer ({}), so a person must mark it. Please report this."};

Note note_of(const Diagnostic& fault, Note::Review review) {
  return {not_read(fault.cause, fault.next_step), fault.place, review};
}

/// Whether the text holds nothing that the task's blank form does not.
bool is_untouched_form(const Task& task, std::span<const Block> blocks) {
  const Sheet form = task.blank();
  // Unlike a skeleton, this keeps other scripts: text in Chinese or Greek is not a blank.
  const auto letters = [](std::string text) {
    std::erase_if(text, [](char c) { return is_ascii(c) && !is_alphanumeric(c); });
    return text;
  };
  std::set<std::string> printed{"", letters(fold(join(form.header, "")))};
  printed.insert(letters(join(form.groups, "", [](const Sheet::Group& group) { return group.label; })));
  for (const std::vector<std::string>& row : form.rows) printed.insert(letters(fold(join(row, ""))));
  return std::ranges::all_of(blocks, [&](const Block& block) {
    return block.graph.nodes.empty() &&
           std::ranges::all_of(block.lines, [&](const Line& line) { return printed.contains(letters(line.text)); });
  });
}

/// Homework often has a picture beside a whole answer. Only where a part is absent may the picture be that part.
bool seems_incomplete(const TaskResult& result) {
  constexpr double share_of_slips = 0.1;
  double blank = 0;
  for (const Finding& finding : result.findings) {
    if (!finding.row || !finding.spot) return true;
    if (finding.wrote.empty()) blank += finding.weight;
  }
  return result.status == Status::unreadable || blank > share_of_slips * (blank + result.right);
}

class Marker {
 public:
  explicit Marker(const Assignment& assignment)
      : assignment_(assignment), tasks_(assignment.tasks()), faults_(tasks_.size()), work_(tasks_.size()) {
    routing_.by_task.resize(tasks_.size());
  }

  Report mark(std::span<const AnswerFile> files) {
    read(files);
    loose_used_.resize(routing_.loose.size());
    std::vector<std::size_t> order(tasks_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t task) { return tasks_[task].kind->stage; });
    std::vector<TaskResult> results(tasks_.size());
    for (const std::size_t task : order) results[task] = mark_task(task);

    Report report{.title = title_with_variant(assignment_.exercise()),
                  .variant = assignment_.exercise().variant,
                  .max_score = round_marks(assignment_.max_score())};
    for (std::size_t task = 0; task < tasks_.size(); ++task) {
      if (!assignment_.is_selected(tasks_[task])) continue;
      report.score += results[task].score;
      report.unreadable |= results[task].status == Status::unreadable;
      report.tasks.push_back(std::move(results[task]));
    }
    report.score = round_marks(report.score);
    report.notes = variant_notes(assignment_.exercise(), submission_);
    add_submission_notes(report);
    report.needs_review = !review_reasons(report).empty();
    return report;
  }

 private:
  struct Fault {
    Diagnostic diagnostic;
    bool whole_file;
  };

  void read(std::span<const AnswerFile> files) {
    std::optional<std::size_t> catch_all;
    if (const AssignedTask* only = assignment_.only_task()) catch_all = static_cast<std::size_t>(only - tasks_.data());
    // A file with just the task's name leaves nothing for the others to answer.
    const auto named_for_it = [&](const AnswerFile& file) {
      return lower(std::filesystem::path(file.name).stem().string()) == lower(tasks_[*catch_all].spec->id);
    };
    if (catch_all && std::ranges::any_of(files, named_for_it)) catch_all.reset();

    for (const AnswerFile& file : files) {
      const auto named = task_named_by(assignment_, file.name);
      const auto owner = named ? named : catch_all;
      std::vector<Fault>& faults = owner ? faults_[*owner] : ownerless_faults_;
      try {
        if (file.refusal) throw InputError({*file.refusal});
        Document document = read_document(file.name, file.bytes);
        const auto is_picture = [](const Block& block) { return block.kind == Block::Kind::picture; };
        for (const Block& block : document.blocks) {
          if (is_picture(block)) faults.push_back({block.unread, false});
        }
        std::erase_if(document.blocks, is_picture);
        last_position_ = number_lines(document.blocks, last_position_);
        route(assignment_, document, owner, routing_);
        std::ranges::move(document.blocks, std::back_inserter(submission_));
      } catch (const InputError& error) {
        for (const Diagnostic& fault : error.faults()) faults.push_back({fault, true});
      }
    }
  }

  TaskResult check(const AssignedTask& task, std::span<const Block> blocks, Work& work) const {
    if (blocks.empty()) return {.status = Status::missing};
    try {
      const auto numbering = [&](const Place&) {
        return RuleNumbering::find(task.subject->lexicon(), blocks, submission_);
      };
      std::vector<Candidate> found = task.task->read({blocks, numbering});
      const auto rank = [](const Candidate& candidate) { return std::pair(candidate.standing, candidate.fit < 0.5); };
      std::ranges::reverse(found);
      const auto best = std::ranges::min_element(found, {}, rank);
      if (best != found.end() && best->standing == Candidate::Standing::blank) return {.status = Status::missing};
      TaskResult result = best == found.end() ? unreadable_answer(task.task->advice(), blocks.front().place())
                                              : task.task->mark(*best, {assignment_.rubric(), work});
      if (best != found.end()) std::ranges::copy(best->guesses, std::back_inserter(result.doubts));
      for (const Doubt& doubt : result.doubts) {
        result.notes.push_back(
            {doubt.message, doubt.place, doubt.may_earn ? Note::Review::yes : Note::Review::unless_right});
      }
      if (result.needs_review() && result.right == 0 && is_untouched_form(*task.task, blocks))
        return {.status = Status::missing};
      const auto inferred = std::ranges::find(blocks, true, &Block::inferred);
      if (inferred != blocks.end())
        result.notes.push_back({layout_inferred(), inferred->place(), Note::Review::unless_right});
      return result;
    } catch (const std::exception& error) {
      return unreadable_answer(check_failed(error.what()), blocks.front().place());
    }
  }

  /// For a task that nothing is named after: the loose part that earns the most, if any earns something.
  std::optional<TaskResult> find_by_content(const AssignedTask& task) {
    std::optional<std::size_t> best;
    double best_share = 0;
    for (std::size_t part = 0; part < routing_.loose.size(); ++part) {
      Work scratch = work_[task.work_group];
      const double share = share_earned(check(task, routing_.loose[part].blocks, scratch), assignment_.rubric());
      if (share <= best_share || (routing_.loose[part].preamble && share < real_attempt)) continue;
      best = part;
      best_share = share;
    }
    if (!best) return std::nullopt;
    const LoosePart& part = routing_.loose[*best];
    loose_used_[*best] = true;
    TaskResult result = check(task, part.blocks, work_[task.work_group]);
    result.notes.push_back({found_by_content(part.name), part.place, Note::Review::unless_right});
    return result;
  }

  TaskResult mark_task(std::size_t index) {
    const AssignedTask& task = tasks_[index];
    TaskResult result = check(task, routing_.by_task[index], work_[task.work_group]);
    if (routing_.by_task[index].empty() && faults_[index].empty()) {
      if (auto found = find_by_content(task)) result = std::move(*found);
    }
    for (const Fault& fault : faults_[index]) {
      if (result.status == Status::missing) result.status = Status::unreadable;
      const bool may_matter = fault.whole_file || seems_incomplete(result);
      result.notes.push_back(note_of(fault.diagnostic, may_matter ? Note::Review::unless_right : Note::Review::no));
    }
    result.id = task.spec->id;
    result.kind = task.kind->name;
    result.title = task.spec->title;
    score(result, task.spec->points, assignment_.rubric());
    settle_review(result);
    return result;
  }

  /// Leaves each reason for review as a note that says `yes`, so that it outlives the withholding of findings.
  static void settle_review(TaskResult& result) {
    for (Note& note : result.notes) {
      if (note.review != Note::Review::unless_right) continue;
      note.review = result.status == Status::correct ? Note::Review::no : Note::Review::yes;
    }
    std::vector<std::string> unread;
    const Place* first = nullptr;
    for (const Finding& finding : result.findings) {
      if (finding.verdict != Verdict::unreadable) continue;
      unread.push_back("'" + shorten(finding.wrote, 30) + "'");
      if (first == nullptr) first = &finding.place;
    }
    if (first != nullptr)
      result.notes.push_back({cells_not_understood(list_in_words(unread)), *first, Note::Review::yes});
  }

  /// What was not marked calls for review where it might be the answer that a task lacks.
  void add_submission_notes(Report& report) const {
    const bool task_lacking = std::ranges::count(report.tasks, Status::missing, &TaskResult::status) > 0;
    const bool flawed = report.score < report.max_score;
    for (const Fault& fault : ownerless_faults_) {
      report.notes.push_back(note_of(fault.diagnostic, flawed || task_lacking ? Note::Review::yes : Note::Review::no));
      report.unreadable |= fault.whole_file && task_lacking;
    }
    const std::string ids = join(tasks_, ", ", [](const AssignedTask& task) { return task.spec->id; });
    const Note::Review review = task_lacking ? Note::Review::yes : Note::Review::no;
    for (std::size_t i = 0; i < routing_.loose.size(); ++i) {
      const LoosePart& part = routing_.loose[i];
      if (loose_used_[i] || part.preamble) continue;
      const Message message =
          part.within ? read_within(part.name, tasks_[*part.within].spec->id) : answers_nothing(part.name, ids);
      report.notes.push_back({message, part.place, review});
    }
  }

  const Assignment& assignment_;
  const std::vector<AssignedTask>& tasks_;
  std::vector<Block> submission_;
  int last_position_ = 0;
  Routing routing_;
  std::vector<bool> loose_used_;
  std::vector<std::vector<Fault>> faults_;  ///< By task.
  std::vector<Fault> ownerless_faults_;
  std::vector<Work> work_;  ///< By work group.
};

}  // namespace

Report mark_in_full(const Assignment& assignment, std::span<const AnswerFile> files) {
  return Marker(assignment).mark(files);
}

Report mark(const Assignment& assignment, std::span<const AnswerFile> files) {
  Report report = mark_in_full(assignment, files);
  withhold(report, assignment.rubric().disclosure);
  return report;
}

}  // namespace parsemark
