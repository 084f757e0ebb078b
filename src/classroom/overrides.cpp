#include "classroom/overrides.hpp"

#include <algorithm>
#include <array>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "classroom/file_names.hpp"
#include "exercise/yaml.hpp"
#include "grading/score.hpp"

namespace parsemark::classroom {
namespace {

constexpr Phrase<3> task_mark_set{"Your marker set the mark for task {} to {}, in place of {}."};
constexpr Phrase<2> whole_mark_set{"Your marker set the mark to {}, in place of {}."};
constexpr Phrase<1> whole_mark_confirmed{"Your marker confirmed the mark of {}."};
constexpr Phrase<1> marker_comment{"From your marker: {}"};

/// Students by id or, failing that, by any spelling of their id or name that fits one alone.
class StudentFinder {
 public:
  explicit StudentFinder(const Roster& roster) {
    for (const Student& student : roster.students) {
      by_id_[student.id] = &student;
      for (const std::string& word : {student.id, student.name, student.squashed_name}) {
        if (!word.empty()) by_key_[name_key(word)].push_back(&student);
        if (!word.empty()) known_.push_back(word);
      }
    }
  }

  const Student& find(const YamlNode& entry) const {
    if (const auto exact = by_id_.find(entry.key); exact != by_id_.end()) return *exact->second;
    const auto found = by_key_.find(name_key(entry.key));
    if (found == by_key_.end()) {
      const auto near = nearest(entry.key, std::vector<std::string_view>(known_.begin(), known_.end()));
      entry.refuse(
          fill("no submission is from '{}'", shorten(entry.key, 60)),
          near ? fill("Did you mean '{}'?", *near) : "Name the student as the first column of grades.csv does.");
    }
    const std::vector<const Student*>& students = found->second;
    if (students.front() == students.back()) return *students.front();
    entry.refuse(fill("several students are called '{}'", entry.key),
                 fill("Use the id of one: {}.", join(students, ", ", [](const Student* one) { return one->id; })));
  }

 private:
  std::map<std::string, const Student*> by_id_;
  std::map<std::string, std::vector<const Student*>> by_key_;
  std::vector<std::string> known_;
};

std::map<std::string, double> read_task_scores(const YamlNode& node, const Assignment& assignment) {
  std::vector<std::string_view> ids;
  for (const AssignedTask& task : assignment.tasks()) ids.emplace_back(task.spec->id);
  std::map<std::string, double> scores;
  for (const YamlNode& entry : node.entries()) {
    const auto id = std::ranges::find(ids, entry.key);
    if (id == ids.end()) entry.refuse(fill("the exercise has no task '{}'", entry.key), suggest(entry.key, ids));
    const AssignedTask& task = assignment.tasks()[static_cast<std::size_t>(id - ids.begin())];
    const double score = round_marks(entry.number(0, task.spec->points));
    if (assignment.is_selected(task)) scores[entry.key] = score;
  }
  return scores;
}

Override read_override(const YamlNode& entry, const Assignment& assignment) {
  if (entry.kind != YamlNode::Kind::map) {
    entry.refuse(fill("'{}' has no score, tasks or comment", entry.key),
                 "Write one on the next line, indented: '  score: 8'.");
  }
  entry.allow_only(std::array<std::string_view, 3>{"score", "tasks", "comment"});
  Override change;
  if (const YamlNode* score = entry.find("score")) change.score = round_marks(score->number(0, assignment.max_score()));
  if (const YamlNode* tasks = entry.find("tasks")) {
    if (change.score) tasks->refuse("both the whole mark and marks for tasks are set", "Keep 'score' or 'tasks'.");
    change.task_scores = read_task_scores(*tasks, assignment);
  }
  if (const YamlNode* comment = entry.find("comment")) {
    if (comment->comment_follows) comment->refuse("YAML cuts the comment short at its #", "Put it in quotes.");
    change.comment = trim(comment->text());
  }
  return change;
}

bool holds_only_comments(std::string_view bytes) {
  const std::string text = decode_text(bytes).text;
  return std::ranges::all_of(split(text, '\n'), [](std::string_view line) {
    return trim(line).empty() || trim(line).starts_with('#') || trim(line) == "---";
  });
}

void settle(std::vector<Note>& notes) {
  for (Note& note : notes) note.needs_review = false;
}

std::string yaml_key(std::string_view id) {
  const auto plain = [](char c) { return is_alphanumeric(c) || c == '_'; };
  if (std::ranges::all_of(id, plain)) return std::string(id);
  // The YAML reader straightens curly quotes, so they are escaped as the straight ones that they become.
  return '"' + replace_all(replace_all(fold(printable(id)), "\\", "\\\\"), "\"", "\\\"") + '"';
}

}  // namespace

Overrides parse_overrides(const std::string& file, std::string_view bytes, const Roster& roster,
                          const Assignment& assignment) {
  if (holds_only_comments(bytes)) return {};
  const YamlNode root = parse_yaml(file, bytes);
  const StudentFinder finder(roster);
  Overrides overrides;
  FaultList faults;
  for (const YamlNode& entry : root.entries()) {
    Override change;
    faults.attempt([&] { change = read_override(entry, assignment); });
    faults.attempt([&] {
      const Student& student = finder.find(entry);
      if (overrides.emplace(student.id, change).second) return;
      entry.refuse(fill("{} has an entry already", student.title()), "Join the two.");
    });
  }
  faults.throw_if_any();
  return overrides;
}

void apply_override(const Override& change, Report& report) {
  std::vector<Note> said;
  if (change.score) {
    const bool same = *change.score == report.score;
    said.push_back({same ? whole_mark_confirmed(report.score) : whole_mark_set(*change.score, report.score)});
    if (report.tasks.size() == 1) report.tasks[0].score = *change.score;
  }
  double total = 0;
  bool task_lacking = false;
  for (TaskResult& task : report.tasks) {
    const auto given = change.task_scores.find(task.id);
    const bool set = given != change.task_scores.end();
    if (set) said.push_back({task_mark_set(task.id, given->second, task.score)});
    if (set) task.score = given->second;
    if (set || change.score) settle(task.notes);
    task_lacking |= !set && (task.status == Status::missing || task.status == Status::unreadable);
    total += task.score;
  }
  if (change.sets_a_mark()) report.score = change.score.value_or(round_marks(total));
  // A file that could not be read may hold the answer to a task that has none and that nobody has marked.
  if (change.score || (change.sets_a_mark() && !task_lacking)) settle(report.notes);
  if (!change.comment.empty()) said.push_back({marker_comment(change.comment)});
  report.notes.insert(report.notes.begin(), said.begin(), said.end());
  report.needs_review = !review_reasons(report).empty();
}

std::string override_entry(const Grade& grade) {
  const Student& student = *grade.student;
  return fill("{}:{}\n  score: {}\n  comment: \"\"\n", yaml_key(student.id),
              student.name.empty() ? "" : "  # " + printable(student.name), grade.score);
}

std::string starter_overrides(std::span<const Grade> grades, const Assignment& assignment) {
  const auto first_task =
      std::ranges::find_if(assignment.tasks(), [&](const AssignedTask& task) { return assignment.is_selected(task); });
  std::string text = fill(
      "# Marks and comments that replace parsemark's. Write them here and run the same command again.\n"
      "# parsemark never changes this file. Name a student as the first column of grades.csv does.\n"
      "#\n"
      "#   STUDENT:\n"
      "#     score: {0}          # the whole mark, out of {0}; it takes the student off the review queue\n"
      "#     comment: \"Marked from your photograph.\"\n"
      "#   ANOTHER:\n"
      "#     tasks: {{{1}: {2}}}  # or the marks of some tasks\n",
      assignment.max_score(), yaml_key(first_task->spec->id), first_task->spec->points);
  if (std::ranges::any_of(grades, &Grade::needs_review)) {
    text += "\n# The review queue when this file was made. Remove the first # of each line, and correct the score.\n";
  }
  for (const Grade& grade : grades) {
    if (!grade.needs_review()) continue;
    text += "\n## " + printable(shorten(grade.reasons[0], 200)) + "\n";
    const std::string entry = override_entry(grade);
    for (const std::string_view line : split(trim(entry), '\n')) text += fill("#{}\n", line);
  }
  return text;
}

}  // namespace parsemark::classroom
