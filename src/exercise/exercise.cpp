#include "exercise/exercise.hpp"

#include <algorithm>
#include <filesystem>

#include "base/message.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {
namespace {

constexpr std::size_t most_tasks = 200;

std::vector<std::string_view> with_setting_keys(std::vector<std::string_view> keys) {
  keys.insert(keys.end(), setting_keys.begin(), setting_keys.end());
  return keys;
}

/// An id stands in a heading, a column and a message, so it is one short line.
std::string read_task_id(const YamlNode& node, const Exercise& exercise) {
  constexpr std::size_t longest_id = 64;
  const std::string& id = node.text();
  if (id.empty() || id.size() > longest_id || trim(id) != id || printable(id) != id) {
    node.refuse(fill("the id '{}' is not one short line", printable(shorten(id, 40))),
                fill("Use up to {} characters, such as 2(a).", longest_id));
  }
  for (const TaskSpec& other : exercise.tasks) {
    if (lower(other.id) == lower(id)) node.refuse(fill("two tasks have the id '{}'", id), "Rename one.");
  }
  return id;
}

TaskSpec read_task(const YamlNode& node, const Exercise& exercise) {
  TaskSpec task{.setting = exercise.setting, .keys = node};
  const YamlNode* id = node.find("id");
  task.id = read_task_id(id != nullptr ? *id : node.required("kind"), exercise);
  if (const YamlNode* title = node.find("title")) task.title = title->text();
  if (const YamlNode* points = node.find("points")) task.points = points->number(0, 100'000);
  if (std::ranges::any_of(setting_keys, [&](std::string_view key) { return node.find(key) != nullptr; })) {
    task.setting = std::make_shared<Setting>(read_setting(node, *exercise.setting));
  }
  if (task.setting->source.rules.empty()) {
    node.refuse(fill("the task '{}' has no grammar", task.id),
                "Add 'grammar: |' and its rules to the exercise or the task.");
  }
  return task;
}

void read_heading_key(const YamlNode& entry, Exercise& exercise) {
  if (entry.key == "title") exercise.title = trim(entry.text());
  if (entry.key == "description") exercise.description = trim(entry.text());
  if (entry.key == "variants") exercise.variants = read_variant_plan(entry);
  if (entry.key != "rubric") return;
  exercise.rubric = entry.text();
  exercise.rubric_place = entry.place;
}

}  // namespace

std::vector<std::string_view> common_task_keys() {
  return with_setting_keys({"id", "kind", "title", "points"});
}

Exercise parse_exercise(const std::string& file, std::string_view bytes, FaultList& faults) {
  const YamlNode root = parse_yaml(file, bytes);
  if (root.kind != YamlNode::Kind::map) {
    root.refuse("this is not an exercise, which has the keys 'grammar' and 'tasks'",
                "Name the exercise first and the answers after it.");
  }
  check_format(root);
  Exercise exercise{.file = file};
  faults.attempt([&] {
    root.allow_only(with_setting_keys({"format", "title", "description", "rubric", "variants", "tasks"}));
  });
  for (const YamlNode& entry : root.entries()) faults.attempt([&] { read_heading_key(entry, exercise); });
  faults.attempt([&] {
    exercise.setting = std::make_shared<Setting>(read_setting(root, {}));
    const YamlNode& tasks = root.required("tasks");
    if (tasks.items().size() > most_tasks)
      tasks.refuse(fill("there are more than {} tasks", most_tasks), "Split the exercise.");
    for (const YamlNode& task : tasks.items())
      faults.attempt([&] { exercise.tasks.push_back(read_task(task, exercise)); });
  });
  return exercise;
}

Exercise parse_exercise(const std::string& file, std::string_view bytes) {
  FaultList faults;
  Exercise exercise = parse_exercise(file, bytes, faults);
  faults.throw_if_any();
  return exercise;
}

std::string exercise_file(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) ? (std::filesystem::path(path) / "exercise.yaml").string() : path;
}

}  // namespace parsemark
