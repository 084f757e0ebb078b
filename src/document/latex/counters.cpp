#include "document/latex/counters.hpp"

#include "document/list_labels.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

constexpr std::size_t most_counters = 64;
constexpr std::size_t longest_format = 200;
constexpr int most_expansions = 12;
constexpr int deepest_counter = 6;

/// Empty for a command that prints no counter.
std::string_view first_numeral_of(std::string_view command) {
  if (command == "arabic") return "1";
  if (command == "alph" || command == "Alph") return command.substr(0, 1);
  if (command == "roman" || command == "Roman") return command == "roman" ? "i" : "I";
  if (command == "asbuk" || command == "Asbuk") return command == "asbuk" ? "а" : "А";
  return command == "chinese" || command == "zhnum" ? "一" : "";
}

}  // namespace

void TexCounters::declare(std::string_view name, std::string_view within) {
  if (counters_.size() >= most_counters) return;
  counters_[std::string(name)].within = within;
  define("the" + std::string(name), "\\arabic{" + std::string(name) + "}");
}

long TexCounters::value(std::string_view name) const {
  const auto found = counters_.find(name);
  return found == counters_.end() ? 0 : found->second.value;
}

void TexCounters::set(std::string_view name, long value) {
  if (!counters_.contains(name)) declare(name);
  if (const auto found = counters_.find(name); found != counters_.end()) found->second.value = value;
}

void TexCounters::step(std::string_view name) {
  set(name, value(name) + 1);
  for (auto& [own_name, counter] : counters_) {
    if (counter.value == 0 || counter.within.empty()) continue;
    auto above = counters_.find(counter.within);
    for (int i = 0; i < deepest_counter && above != counters_.end();
         ++i, above = counters_.find(above->second.within)) {
      if (above->first == name) counter.value = 0;
    }
  }
}

std::string TexCounters::format(std::string_view macro) const {
  const auto found = formats_.find(macro);
  return found == formats_.end() ? "" : found->second;
}

void TexCounters::define(std::string_view macro, std::string_view body) {
  if (formats_.size() >= 2 * most_counters && !formats_.contains(macro)) return;
  formats_[std::string(macro)] = replace_all(body.substr(0, longest_format), "\n", " ");
}

long TexCounters::number_in(std::string_view source) const {
  source = trim(source);
  if (consume(source, "\\value")) return value(take_argument(source));
  // Such as -\maxdimen.
  return parse_int(source).value_or(source.starts_with('-') ? -99 : 0);
}

bool TexCounters::change(std::string_view command, std::string_view& rest) {
  if (!is_listed(command, "newcounter setcounter addtocounter stepcounter refstepcounter counterwithin numberwithin")) {
    return false;
  }
  const bool starred = consume(rest, "*");
  const std::string name(trim(take_argument(rest)));
  if (command == "newcounter") {
    declare(name, take_option(rest).value_or(""));
  } else if (command.ends_with("stepcounter")) {
    step(name);
  } else if (command.ends_with("within")) {
    const std::string within(take_argument(rest));
    declare(name, within);
    if (!starred) define("the" + name, "\\the" + within + ".\\arabic{" + name + "}");
  } else {
    set(name, number_in(take_argument(rest)) + (command == "setcounter" ? 0 : value(name)));
  }
  return true;
}

bool TexCounters::obey(std::string_view command, std::string_view& rest, std::string& printed) {
  if (const std::string_view first = first_numeral_of(command); !first.empty()) {
    printed += spell_number(value(take_argument(rest)), first);
  } else if (command == "def") {
    // The other definitions are gone: see with_macros_expanded().
    const std::string_view name = take_argument(rest);
    define(name.substr(name.starts_with('\\') ? 1 : 0), take_argument(rest));
  } else if (formats_.contains(command)) {
    if (depth_++ == 0) expansions_ = 0;
    if (++expansions_ <= most_expansions) printed += "{" + resolve(format(command)) + "}";
    --depth_;
  } else {
    return change(command, rest);
  }
  return true;
}

std::string TexCounters::resolve(std::string_view source) {
  std::string text;
  while (text += take(source, source.find('\\')), !source.empty()) {
    const std::string_view command = take_command(source);
    if (!is_letter(char_at(command, 0)) || !obey(command, source, text)) text.append("\\").append(command);
  }
  return text;
}

}  // namespace parsemark
