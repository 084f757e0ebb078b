#include "document/latex/outline.hpp"

#include <array>

#include "document/markup/tex.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

constexpr std::array<std::string_view, 7> section_commands{"part",          "chapter",   "section",     "subsection",
                                                           "subsubsection", "paragraph", "subparagraph"};
constexpr std::size_t section_rank = 2;
constexpr std::array<std::string_view, 4> enumerate_counters{"enumi", "enumii", "enumiii", "enumiv"};

constexpr std::string_view standard_counters = R"(
\newcounter{part}\newcounter{chapter}\newcounter{section}[chapter]\setcounter{secnumdepth}{3}
\numberwithin{subsection}{section}\numberwithin{subsubsection}{subsection}
\numberwithin{paragraph}{subsubsection}\numberwithin{subparagraph}{paragraph}\def\thepart{\Roman{part}}
\newcounter{enumi}\newcounter{enumii}\newcounter{enumiii}\newcounter{enumiv}
\def\theenumii{\alph{enumii}}\def\theenumiii{\roman{enumiii}}\def\theenumiv{\Alph{enumiv}}
\def\labelenumi{\theenumi.}\def\labelenumii{(\theenumii)}\def\labelenumiii{\theenumiii.}\def\labelenumiv{\theenumiv.}
\newcounter{question}\newcounter{partno}\newcounter{subpart}\newcounter{subsubpart}\newcounter{task}
\def\thepartno{\alph{partno}}\def\thesubpart{\roman{subpart}}\def\thesubsubpart{\Alph{subsubpart}}
\def\questionlabel{\thequestion.}\def\partlabel{(\thepartno)}\def\subpartlabel{\thesubpart.}
\def\subsubpartlabel{\thesubsubpart)}\def\tasklabel{\alph{task})})";

/// The macro that prints the label of a list with this counter.
std::string label_macro(const std::string& counter) {
  if (counter.starts_with("enum")) return "label" + counter;
  return (counter == "partno" ? "part" : counter) + "label";
}

/// The exam class's lists, and the tasks package's, are named after the command that starts an item.
bool is_list_of(std::string_view environment, std::string_view command) {
  return is_listed(environment, "questions parts subparts subsubparts tasks") &&
         environment.substr(0, environment.size() - 1) == command;
}

/// In `(a)` or `{Step} 1.`, the first of 1, a, A, i and I outside braces stands for the number.
std::string label_from_example(std::string_view example, const std::string& counter) {
  constexpr std::array<std::string_view, 5> commands{"arabic", "alph", "Alph", "roman", "Roman"};
  const std::string_view whole = example;
  while (!example.empty()) {
    const std::size_t at = whole.size() - example.size();
    const std::size_t kind = std::string_view("1aAiI").find(example[0]);
    if (kind != nowhere) {
      return std::string(whole.substr(0, at)) + "\\" + std::string(commands[kind]) + "{" + counter + "}" +
             std::string(whole.substr(at + 1));
    }
    take_argument(example);
  }
  // As in \textbf{(a)}.
  const std::size_t open = whole.find('{');
  if (!whole.starts_with('\\') || open == nowhere || !whole.ends_with('}')) return std::string(whole);
  return label_from_example(whole.substr(open + 1, whole.size() - open - 2), counter);
}

/// The short arguments that follow at once: numbers, titles and points.
std::vector<std::string> take_heading_arguments(std::string_view& rest, bool with_options) {
  constexpr std::size_t longest_title = 200;
  std::vector<std::string> arguments;
  for (int i = 0; i < 3; ++i) {
    if (const auto option = take_option(rest)) {
      if (with_options) arguments.emplace_back(trim(*option));
      continue;
    }
    std::string_view ahead = rest.substr(0, longest_title);
    const std::size_t reach = ahead.size();
    if (!ahead.starts_with('{')) break;
    const std::string_view argument = take_argument(ahead);
    if (argument.size() + 1 >= reach || contains_any(argument, {"\\begin", "\\\\"})) break;
    arguments.emplace_back(trim(argument));
    take(rest, reach - ahead.size());
  }
  return arguments;
}

std::string capitalised(std::string word) {
  if (is_lower(char_at(word, 0))) word[0] = static_cast<char>(word[0] - 'a' + 'A');
  return word;
}

}  // namespace

TexOutline::TexOutline(std::string_view source) {
  counters_.resolve(standard_counters);
  if (contains_any(source, {"\\chapter{", "\\chapter*"})) {
    counters_.resolve("\\numberwithin{section}{chapter}\\setcounter{secnumdepth}{2}");
    above_sections_ = 1;
  }
  if (contains_any(source, {"\\part{", "\\part*"}) && !contains(source, "{parts}")) ++above_sections_;
}

bool TexOutline::obey(std::string_view command, std::string_view& rest, std::string& printed) {
  if (command == "newtheorem") {
    declare_theorem(rest);
  } else if (is_listed(command, "setlist setenumerate newlist")) {
    set_list_defaults(command, rest);
  } else if (command == "titleformat") {
    const bool starred = consume(rest, "*");
    std::string_view section = trim(take_argument(rest));
    consume(section, "\\");
    skip_arguments(rest, "[{");
    if (starred) return true;
    counters_.define("label" + std::string(section), "{}" + std::string(take_argument(rest)));
    skip_arguments(rest, "{{[");
  } else {
    return counters_.obey(command, rest, printed);
  }
  return true;
}

void TexOutline::declare_theorem(std::string_view& rest) {
  const bool numbered = !consume(rest, "*");
  const std::string name(take_argument(rest));
  const auto shared = take_option(rest);
  theorems_[name] = {std::string(take_argument(rest).substr(0, 100)),
                     numbered ? std::string(shared.value_or(name)) : ""};
  if (numbered && !shared) counters_.declare(name);
  if (const auto within = take_option(rest))
    counters_.resolve("\\numberwithin{" + name + "}{" + std::string(*within) + "}");
}

void TexOutline::set_list_defaults(std::string_view command, std::string_view& rest) {
  if (command == "newlist") {
    const std::string name(take_argument(rest));
    if (contains(take_argument(rest), "enum")) list_options_[name];
    take_argument(rest);
    return;
  }
  std::string lists = without_spaces(take_option(rest).value_or(""));
  if (command == "setenumerate") lists = lists.empty() ? "enumerate" : "enumerate," + lists;
  list_options_[lists] = take_argument(rest).substr(0, 500);
}

TexHeading TexOutline::section(std::string_view command, std::size_t rank, std::string_view& rest) {
  const std::string name(command);
  const int depth = static_cast<int>(rank) - static_cast<int>(section_rank) + 1;
  const bool numbered = !consume(rest, "*") && depth <= counters_.value("secnumdepth");
  take_option(rest);
  if (numbered) counters_.step(name);
  const std::string label = counters_.format("label" + name).empty() ? "\\the" + name : "\\label" + name;
  const int level = rank == 0 ? 1 : depth + above_sections_;
  if (!in_question_) section_level_ = level;
  return {resolve((numbered ? label + " " : "") + std::string(take_argument(rest))), {.heading = std::max(level, 1)}};
}

/// What the definition prints is not known, so this is what nearly all of them print.
TexHeading TexOutline::question(std::string_view name, bool environment, std::string_view& rest) {
  std::string word = question_word(name);
  const bool part = word.starts_with("sub");
  const std::string counter = part ? "subquestion" : word;
  std::string label;
  std::string title;
  for (const std::string& argument : take_heading_arguments(rest, environment)) {
    const std::string text = tex_to_text(resolve(argument), TexMode::text);
    const bool numeral = !contains(text, " ") && (is_digit(char_at(text, 0)) || (part && text.size() <= 3));
    const bool whole = !part && lower(text).starts_with(word) && text.find_first_of("0123456789") != nowhere;
    if (label.empty() && (numeral || whole)) {
      label = whole || part ? argument : capitalised(word) + " " + argument;
      counters_.set(counter, parse_int(text).value_or(counters_.value(counter) + 1));
    } else {
      title += " " + argument;
    }
  }
  if (label.empty()) {
    counters_.step(counter);
    label = part ? "(\\alph{subquestion})" : capitalised(word) + " \\arabic{" + counter + "}";
  }
  if (!part) counters_.set("subquestion", 0);
  in_question_ = in_question_ || environment;
  return {resolve(label + title), {.heading = section_level_ + (part ? 2 : 1)}};
}

std::optional<TexHeading> TexOutline::command_heading(std::string_view command, std::string_view& rest) {
  const auto rank = static_cast<std::size_t>(std::ranges::find(section_commands, command) - section_commands.begin());
  if (rank < section_commands.size()) return section(command, rank, rest);
  if (!question_word(command).empty()) return question(command, false, rest);
  return std::nullopt;
}

std::optional<TexHeading> TexOutline::environment_heading(std::string_view name, std::string_view& rest) {
  const auto theorem = theorems_.find(name);
  if (theorem == theorems_.end()) {
    if (!question_word(name).empty()) return question(name, true, rest);
    if (!is_listed(lower(name), "solution answer proof")) return std::nullopt;
    take_option(rest);
    return TexHeading{capitalised(lower(name)), {.strong = true}};
  }
  std::string source = theorem->second.title;
  if (const std::string& counter = theorem->second.counter; !counter.empty()) {
    counters_.step(counter);
    source += " \\the" + counter;
  }
  if (const auto note = take_option(rest)) source += " (" + std::string(*note) + ")";
  const bool aside = theorem->second.counter.empty() ||
                     is_listed(lower(name.substr(0, 3)), "the thm lem def cor rem cla exa obs not fac") ||
                     name.starts_with("prop");
  in_question_ = in_question_ || !aside;
  return TexHeading{resolve(source), {.heading = aside ? 0 : section_level_ + 1, .strong = true}};
}

void TexOutline::apply_options(const List& list, std::string_view options, long resumed) {
  while (!options.empty()) {
    std::string_view value = trim(take_key(options));
    const std::string_view whole = value;
    const std::string_view key = trim(take_until(value, "="));
    if (key == "label" || key == "label*") {
      // The parent's label is that of the counter with one i less.
      const std::string parent =
          key == "label*" ? "\\label" + list.counter.substr(0, list.counter.size() - 1) + "{}" : "";
      const bool inherits = list.counter == "enumii" || list.counter == "enumiii";
      counters_.define(label_macro(list.counter),
                       (inherits ? parent : "") + replace_all(value, "*", "{" + list.counter + "}"));
    } else if (key == "start") {
      counters_.set(list.counter, parse_int(trim(value)).value_or(1) - 1);
    } else if (key.starts_with("resume")) {
      counters_.set(list.counter, resumed);
    } else if (key == whole && !key.empty() && !is_listed(key, "nosep noitemsep nolistsep wide")) {
      counters_.define(label_macro(list.counter), label_from_example(key, list.counter));
    }
  }
}

bool TexOutline::begin_list(std::string_view name, std::string_view& rest) {
  List list{std::string(name)};
  const auto level = static_cast<std::size_t>(
      std::ranges::count_if(lists_, [](const List& outer) { return outer.counter.starts_with("enum"); }));
  if (is_listed(name, "itemize itemize* description compactitem compactdesc trivlist list choices checkboxes")) {
    skip_arguments(rest, environment_arguments(name));
    lists_.push_back(list);
    return true;
  }
  if (is_list_of(name, name.substr(0, name.size() - 1))) {
    list.counter = name == "parts" ? "partno" : name.substr(0, name.size() - 1);
  } else if (contains(name, "enum") || list_options_.contains(name)) {
    list.counter = enumerate_counters[std::min(level, enumerate_counters.size() - 1)];
  } else {
    return false;
  }
  list.outer_label = counters_.format(label_macro(list.counter));
  list.outer_number = counters_.format("the" + list.counter);
  const long resumed = counters_.value(list.counter);
  counters_.set(list.counter, 0);
  for (const std::string& key : {list.environment, list.environment + "," + std::to_string(level + 1)}) {
    if (const auto found = list_options_.find(key); found != list_options_.end())
      apply_options(list, found->second, resumed);
  }
  if (trim_start(rest.substr(0, 100)).starts_with('[')) rest = trim_start(rest);
  apply_options(list, take_option(rest).value_or(""), resumed);
  if (name == "tasks") take_option(rest, '(', ')');
  lists_.push_back(std::move(list));
  return true;
}

void TexOutline::end(std::string_view environment) {
  const std::string word = question_word(environment);
  if (theorems_.contains(environment) || (!word.empty() && !word.starts_with("sub"))) in_question_ = false;
  if (lists_.empty() || lists_.back().environment != environment) return;
  if (const List& list = lists_.back(); !list.counter.empty()) {
    counters_.define(label_macro(list.counter), list.outer_label);
    counters_.define("the" + list.counter, list.outer_number);
  }
  lists_.pop_back();
}

bool TexOutline::starts_item(std::string_view command) const {
  if (command == "item") return true;
  if (lists_.empty()) return false;
  if (is_listed(command, "choice CorrectChoice correctchoice")) return true;
  if (!consume(command, "titled")) consume(command, "bonus");
  return is_list_of(lists_.back().environment, command);
}

std::string TexOutline::item_label(std::string_view command, std::string_view& rest) {
  if (lists_.empty()) {
    // The file is one item of a list that another file opens, so its number is not known.
    lists_.push_back({"enumerate", "enumi", counters_.format("labelenumi"), counters_.format("theenumi")});
    counters_.define("labelenumi", "");
  }
  const std::string title(command.starts_with("titled") ? take_argument(rest) : "");
  // That of a question gives its points.
  const auto own = take_option(rest);
  if (own && is_listed(command, "item task")) return resolve(*own);
  const std::string& counter = lists_.back().counter;
  if (counter.empty()) return "";
  counters_.step(counter);
  return resolve("\\" + label_macro(counter) + " " + title);
}

}  // namespace parsemark
