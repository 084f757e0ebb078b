#include "classroom/grade_class.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>

#include "base/file.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "classroom/gradebook.hpp"
#include "classroom/in_order.hpp"
#include "classroom/overrides.hpp"
#include "classroom/page/class_page.hpp"
#include "classroom/reply.hpp"
#include "classroom/results_folder.hpp"
#include "classroom/review_copies.hpp"
#include "document/zip.hpp"
#include "marking/disclosure.hpp"
#include "report/formats.hpp"

namespace parsemark::classroom {
namespace {

namespace fs = std::filesystem;

constexpr const char* overrides_key = "overrides";

/// All that outlives a student's report.
struct Outcome {
  Grade grade;
  std::vector<Mistakes> mistakes;  ///< By marked task.
  std::optional<Reply> reply;
};

/// The notes about whole files and attempts, which tell what was not marked.
void add_remarks(const Report& report, std::vector<std::string>& remarks) {
  constexpr std::size_t most_remarks = 10;
  const auto add = [&](const Note& note) {
    if (!note.needs_review && remarks.size() < most_remarks) remarks.push_back(describe(note));
  };
  for (const Note& note : report.notes) add(note);
  for (const TaskResult& task : report.tasks) {
    for (const Note& note : task.notes) {
      if (!note.place.file.empty() && note.place.line == 0 && note.place.cell.empty()) add(note);
    }
  }
}

Roster roster_of(const Assignment& assignment, const Download& download, const ClassOptions& options) {
  Roster roster = make_roster(download, options.platform);
  const auto anonymous = [](const Student& student) { return student.attempts[0][0].label.anonymous; };
  if (assignment.has_variants() && std::ranges::any_of(roster.students, anonymous)) {
    throw InputError({options.download}, "the download is anonymous, so nobody's variant of the exercise is known",
                     "Turn anonymous grading off, and download it again.");
  }
  if (!roster.students.empty()) return roster;
  throw InputError({options.download}, "it holds no student's submission",
                   options.platform.empty() ? "Check that it is the right folder or zip."
                                            : "Check that it is that platform's download, or leave out --platform.");
}

std::optional<Gradebook> gradebook_of(const Assignment& assignment, const ClassOptions& options) {
  if (options.gradebook.empty()) return std::nullopt;
  return Gradebook(options.gradebook, read_file(options.gradebook, limits::file_size.most),
                   {options.column, assignment.exercise().title});
}

class ClassRun {
 public:
  ClassRun(const Assignment& assignment, const ClassOptions& options)
      : assignment_(assignment),
        options_(options),
        gradebook_(gradebook_of(assignment, options)),
        download_(Download::open(options.download,
                                 {options.out, options.gradebook, options.overrides, assignment.exercise().file})),
        result_{&assignment, roster_of(assignment, *download_, options)},
        results_(options.out, {result_names::feedback, result_names::review, result_names::replies,
                               result_names::gradebook, result_names::grades, result_names::page}) {
    for (const AssignedTask& task : assignment.tasks()) {
      if (assignment.is_selected(task)) result_.tasks.push_back(&task);
    }
    result_.tallies.resize(result_.tasks.size());
    result_.grades.reserve(result_.roster.students.size());
    if (gradebook_) gradebook_->name_students(result_.roster);
    read_overrides();
  }

  ClassResult run() {
    const std::vector<Student>& students = result_.roster.students;
    for_each_in_order(
        students.size(), options_.jobs, [&](std::size_t index) { return grade(students[index]); },
        [&](Outcome outcome) { record(std::move(outcome)); });
    result_.notices = class_notices(result_);
    if (gradebook_) write_gradebook();
    if (reply_count_ > 0) finish_replies();
    if (!without_reply_.items.empty()) result_.notices.push_back(std::move(without_reply_));
    std::ranges::stable_sort(result_.notices, {}, &Notice::weight);
    results_.append(result_names::grades, grades_csv(result_));
    results_.append(result_names::page, class_page(result_));
    // Somebody may have begun the file while the class was being marked.
    if (std::error_code absent; start_overrides_ && !fs::exists(result_.overrides_file, absent)) {
      results_.start(result_names::overrides, starter_overrides(result_.grades, assignment_));
    }
    if (!options_.overrides.empty()) results_.remember(overrides_key, fs::absolute(options_.overrides).string());
    results_.commit();
    return std::move(result_);
  }

 private:
  /// A file that was given once stays in force, so that leaving out the option loses no override.
  void read_overrides() {
    const std::string usual = (fs::path(options_.out) / result_names::overrides).string();
    const std::string given = options_.overrides.empty() ? results_.recall(overrides_key) : options_.overrides;
    const auto read = [&](const std::string& file) {
      return parse_overrides(file, read_file(file, largest_exercise_file), result_.roster, assignment_);
    };
    std::error_code absent;
    const bool has_usual = fs::exists(fs::symlink_status(usual, absent));
    result_.overrides_file = given.empty() ? usual : given;
    start_overrides_ = given.empty() && !has_usual;
    if (start_overrides_) return;
    if (options_.overrides.empty() && !given.empty() && !fs::exists(given, absent)) {
      throw InputError({given}, "the overrides file of the last run is gone", "Give its new place with --overrides.");
    }
    overrides_ = read(result_.overrides_file);
    if (has_usual && !fs::equivalent(usual, result_.overrides_file, absent) && !read(usual).empty()) {
      throw InputError({usual}, fill("it holds overrides, but the file in force is {}", given),
                       "Move them there, or name this file with --overrides.");
    }
  }

  MarkedAttempt mark(const Student& student) const {
    try {
      std::optional<Assignment> variant;
      if (assignment_.has_variants()) variant.emplace(options_.variant(student.id));
      return mark_student(variant ? *variant : assignment_, *download_, *result_.roster.platform, student,
                          options_.attempt);
    } catch (const std::exception& error) {
      return unmarked_student(assignment_, student, error.what());
    }
  }

  Outcome grade(const Student& student) {
    MarkedAttempt marked = mark(student);
    Report& report = marked.report;
    Outcome outcome{{.student = &student, .own_score = report.score, .remarks = std::move(marked.remarks)}};
    Grade& grade = outcome.grade;
    add_remarks(report, grade.remarks);
    for (const TaskResult& task : report.tasks) outcome.mistakes.emplace_back(task);
    const bool was_in_doubt = report.needs_review;
    if (const auto change = overrides_.find(student.id); change != overrides_.end()) {
      apply_override(change->second, report);
      grade.overridden = change->second.sets_a_mark();
      grade.comment = change->second.comment;
    }
    grade.score = report.score;
    for (const TaskResult& task : report.tasks) grade.task_scores.push_back(task.score);
    grade.late = std::ranges::any_of(*marked.attempt, [](const HandedFile& file) { return file.label.late; });
    grade.reasons = review_reasons(report);
    for (std::string& reason : grade.reasons) {
      if (report.tasks.size() == 1 && reason.starts_with("Task ")) reason.erase(0, reason.find(": ") + 2);
    }
    if (was_in_doubt) write_review_files(report, grade);

    withhold(report, assignment_.rubric().disclosure);
    report.title = report.title.empty() ? student.title() : report.title + " · " + student.title();
    const std::string& format = options_.feedback_format;
    const std::string feedback = report_format(format).print(report, {});
    grade.feedback = fill("{}/{}.{}", result_names::feedback, student.stem, format == "text" ? "txt" : format);
    results_.append(grade.feedback, feedback);
    if (!grade.needs_review()) outcome.reply = make_reply(*marked.attempt, report, format == "html" ? feedback : "");
    return outcome;
  }

  void write_review_files(const Report& report, Grade& grade) {
    const std::string folder = result_names::review + ("/" + grade.student->stem) + "/";
    grade.links = copy_for_review(*grade.student, *download_, folder, results_);
    if (assignment_.rubric().disclosure == Disclosure::full) return;
    // No copy's name holds a comma.
    grade.links.push_back({"the report with nothing withheld", folder + "report,full.html"});
    results_.append(grade.links.back().path, report_format("html").print(report, {}));
  }

  void record(Outcome outcome) {
    for (std::size_t task = 0; task < outcome.mistakes.size(); ++task) {
      result_.tallies[task].add(result_.grades.size(), outcome.mistakes[task]);
    }
    if (outcome.reply) {
      replies_.add(outcome.reply->path, outcome.reply->bytes);
      constexpr std::size_t replies_held = 64;
      if (++reply_count_ % replies_held == 0) results_.append(result_names::replies, replies_.drain());
    } else if (result_.roster.platform->takes_replies && !outcome.grade.needs_review()) {
      without_reply_.items.push_back(outcome.grade.student->title() + ": " + outcome.grade.feedback);
    }
    result_.grades.push_back(std::move(outcome.grade));
    if (options_.progress) options_.progress(result_.grades.size(), result_.roster.students.size());
  }

  void write_gradebook() {
    FilledGradebook filled = gradebook_->fill_in(result_.grades, result_.max_score(), *result_.roster.platform);
    results_.append(result_names::gradebook, filled.bytes);
    result_.uploads.push_back({fill("for {}: {} under '{}'", gradebook_->platform().title,
                                    counted(filled.filled, "mark"), gradebook_->column_heading()),
                               result_names::gradebook});
    std::ranges::move(filled.notices, std::back_inserter(result_.notices));
  }

  void finish_replies() {
    results_.append(result_names::replies, replies_.finish());
    result_.uploads.push_back(
        {fill("for {}: feedback to {}", result_.roster.platform->title, counted(reply_count_, "student")),
         result_names::replies});
  }

  const Assignment& assignment_;
  const ClassOptions& options_;
  std::optional<Gradebook> gradebook_;
  std::unique_ptr<Download> download_;
  ClassResult result_;
  ResultsFolder results_;
  Overrides overrides_;
  bool start_overrides_ = false;
  ZipWriter replies_;
  std::size_t reply_count_ = 0;
  Notice without_reply_{"The platform takes no feedback by zip for what these handed in; attach their files by hand",
                        Notice::Weight::remark};
};

}  // namespace

ClassResult grade_class(const Assignment& assignment, const ClassOptions& options) {
  std::error_code absent;
  if (fs::equivalent(options.download, options.out, absent)) {
    throw InputError({options.out}, "the results would be mixed with the submissions",
                     "Give --out a folder of its own.");
  }
  return ClassRun(assignment, options).run();
}

}  // namespace parsemark::classroom
