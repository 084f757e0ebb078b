#include <algorithm>

#include "base/encoding.hpp"
#include "base/file.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "report/analysis.hpp"

namespace parsemark {
namespace {

bool looks_like_exercise(const std::string& path, std::string_view text) {
  if (path.ends_with(".yaml") || path.ends_with(".yml")) return true;
  const auto lines = split(text, '\n');
  const auto has = [&](std::string_view start) {
    return std::ranges::any_of(lines, [&](std::string_view line) { return line.starts_with(start); });
  };
  return has("tasks:") && (has("grammar:") || has("grammar_file:")) && !has("%%");
}

Setting exercise_setting(const std::string& path, std::string_view bytes, const std::string& task) {
  if (!task.empty()) return Assignment::parse(path, bytes, {.task = task}).only_task()->subject->setting();
  // The tasks are not needed, so a file may be analysed before it has any.
  Setting setting = read_setting(parse_yaml(path, bytes), {});
  if (setting.source.rules.empty())
    throw InputError({path}, "the exercise has no grammar of its own", "Name a task with --task.");
  return setting;
}

int run_analyze(const Arguments& arguments, const Console& console) {
  const std::string path = exercise_file(arguments.get("GRAMMAR"));
  const std::string bytes =
      path == "-" ? read_standard_input(largest_exercise_file) : read_file(path, largest_exercise_file);
  const std::string text = decode_exactly(path, bytes);
  auto setting = std::make_shared<Setting>();
  Augmentation& augmentation = setting->conventions.augmentation;
  if (looks_like_exercise(path, text)) {
    *setting = exercise_setting(path, bytes, arguments.get("--task"));
  } else {
    setting->source = read_grammar(text, {path, 1});
    if (setting->source.yacc) augmentation.end_marker = "$end";
  }
  augmentation.end_marker = arguments.get("--end-marker", augmentation.end_marker);
  if (arguments.has("--start-rule")) augmentation.start_rule_given = arguments.get("--start-rule") == "given";

  const Subject subject(setting);
  const auto method = method_with_key(arguments.get("--method"));
  console.out(arguments.get("--format") == "json" ? json_analysis(subject, method) : text_analysis(subject, method));
  return exit_status::done;
}

}  // namespace

Command analyze_command() {
  return {.name = "analyze",
          .summary = "Show a grammar's sets, states and conflicts",
          .options = {{.name = "GRAMMAR", .help = "An exercise, a BNF file or a yacc file, or - for standard input"},
                      {"--method",
                       "Explain the conflicts of one method",
                       Option::Takes::one,
                       "METHOD",
                       {method_keys.begin(), method_keys.end()}},
                      {"--format", "How to print it", Option::Takes::one, "FORMAT", {"text", "json"}},
                      {.name = "--task", .help = "Use the grammar of this task of the exercise", .value_name = "ID"},
                      {.name = "--end-marker", .help = "As the convention end_marker", .value_name = "TEXT"},
                      {"--start-rule", "As the convention start_rule", Option::Takes::one, "HOW", {"added", "given"}}},
          .examples =
              "  parsemark analyze exercise.yaml\n"
              "  parsemark analyze parser.y --method lalr --format json",
          .run = run_analyze};
}

}  // namespace parsemark
