#include "document/markup/tex_source.hpp"

#include <map>
#include <optional>
#include <vector>

#include "document/limits.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// After a command that starts verbatim text: reads past that text.
void skip_if_verbatim(std::string_view command, std::string_view& rest) {
  if (command == "verb" || command == "lstinline") take_verbatim(rest);
  if (command != "begin") return;
  const std::string_view name = take_argument(rest);
  if (is_verbatim_environment(name)) take_until(rest, "\\end{" + std::string(name) + "}");
}

struct Macro {
  std::string body;
  std::size_t parameters = 0;
  std::optional<std::string> first_default;
  bool primitive = false;  ///< Made by \let from a command that was not a macro then.
};

bool prints_a_counter(std::string_view name, std::string_view body) {
  if (name.starts_with("labelenum") || is_listed(name, "questionlabel partlabel subpartlabel")) return true;
  return name.starts_with("the") &&
         (name.ends_with("section") || contains_any(lower(body), {"\\arabic", "\\alph{", "\\roman", "\\asbuk"}));
}

class MacroExpander {
 public:
  explicit MacroExpander(const std::string& file) : file_(file) {}

  void expand(std::string_view rest, std::string& out, std::size_t depth) {
    limits::nesting.enforce(depth, file_);
    while (out += take(rest, rest.find('\\')), !rest.empty()) {
      const std::string_view start = rest;
      const std::size_t mark = out.size();
      const std::string_view command = take_command(rest);
      const auto macro = find(command, rest);
      if (macro != macros_.end()) {
        use(macro->second, rest, out, depth);
      } else if (!define(command, rest, out) && !define_environment(command, rest)) {
        skip_if_verbatim(command, rest);
        out += start.substr(0, start.size() - rest.size());
      }
      if (depth == 0) keep_line_ends(out, mark, count_line_ends(start.substr(0, start.size() - rest.size())));
    }
  }

 private:
  using Macros = std::map<std::string, Macro, std::less<>>;

  /// An environment is two macros, named "begin name" and "end name".
  Macros::const_iterator find(std::string_view command, std::string_view& rest) const {
    if (command != "begin" && command != "end") return macros_.find(command);
    std::string_view ahead = rest.substr(0, 100);
    const std::size_t reach = ahead.size();
    const auto found = macros_.find(std::string(command) + " " + std::string(take_argument(ahead)));
    if (found != macros_.end()) take(rest, reach - ahead.size());
    return found;
  }

  bool define_environment(std::string_view command, std::string_view& rest) {
    if (command != "newenvironment" && command != "renewenvironment") return false;
    skip_arguments(rest, "*");
    const std::string name(trim(take_argument(rest)));
    Macro begin = take_definition(rest, false);
    const std::string end = replace_all(take_argument(rest), "\n", " ");
    // Conditions and TeX's inner commands are not followed, so such an environment is read as an unknown one.
    const bool paired = contains(end, "\\end") == contains(end, "\\end{");
    if (!paired || contains_any(begin.body + end, {"\\if", "\\If", "@if", "\\@"}) || table_arguments(name) ||
        is_listed(name, "document enumerate itemize")) {
      return true;
    }
    begin.body.insert(0, "\\par{}");
    macros_.insert_or_assign("begin " + name, std::move(begin));
    macros_.insert_or_assign("end " + name, Macro{end + "\\par{}"});
    return true;
  }

  static void keep_line_ends(std::string& out, std::size_t mark, int wanted) {
    for (std::size_t at = out.find('\n', mark); at != nowhere; at = out.find('\n', at + 1)) {
      if (wanted-- <= 0) out[at] = ' ';
    }
    out.append(static_cast<std::size_t>(std::max(wanted, 0)), '\n');
  }

  /// The braces keep a command's name from running into the letters that follow it.
  static void append_apart(std::string& text, std::string_view more) {
    const std::size_t name = text.find_last_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (is_letter(char_at(more, 0)) && name + 1 < text.size() && char_at(text, name) == '\\') text += "{}";
    text += more;
  }

  void use(const Macro& macro, std::string_view& rest, std::string& out, std::size_t depth) {
    std::vector<std::string_view> arguments;
    if (macro.first_default) arguments.push_back(take_option(rest).value_or(*macro.first_default));
    while (arguments.size() < macro.parameters) arguments.push_back(take_argument(rest));
    // Each use costs something, so that macros which expand to nothing are bounded too.
    constexpr std::size_t cost_of_a_use = 8;
    limits::macro_text.enforce(spent_ += macro.body.size() + cost_of_a_use, file_);
    std::string text;
    for (std::string_view body = macro.body; text += take(body, body.find('#')), !body.empty();) {
      const auto index = static_cast<std::size_t>(char_at(body, 1) - '1');
      const bool parameter = index < arguments.size() && !text.ends_with('\\');
      const std::string_view mark = take(body, parameter ? 2 : 1);
      if (parameter) limits::macro_text.enforce(spent_ += arguments[index].size(), file_);
      append_apart(text, parameter ? arguments[index] : mark);
    }
    if (is_letter(char_at(text, 0)) && is_letter(char_at(out, out.size() - 1))) out += "{}";
    if (macro.primitive) {
      out += text;
    } else {
      expand(text, out, depth + 1);
    }
  }

  bool define(std::string_view command, std::string_view& rest, std::string& out) {
    const bool plain = is_listed(command, "def gdef edef let");
    if (!plain &&
        !is_listed(command, "newcommand renewcommand providecommand DeclareMathOperator DeclareRobustCommand")) {
      return false;
    }
    skip_arguments(rest, "*");
    std::string_view name = trim(take_argument(rest));
    consume(name, "\\");
    Macro macro = command == "let" ? take_alias(rest) : take_definition(rest, plain);
    // A document's own version of these would hide its structure.
    const bool structural =
        is_listed(name, "begin end item section subsection subsubsection paragraph subparagraph hline \\") ||
        (contains(macro.body, "\\if") && !question_word(name).empty());
    if (prints_a_counter(name, macro.body)) {
      out.append("\\def\\").append(name).append("{" + macro.body + "}");
    } else if (!structural) {
      macros_.insert_or_assign(std::string(name), std::move(macro));
    }
    return true;
  }

  Macro take_alias(std::string_view& rest) {
    skip_arguments(rest, "=");
    const std::string_view target = take_argument(rest);
    const auto known = macros_.find(target.substr(target.starts_with('\\') ? 1 : 0));
    if (known == macros_.end()) return {.body = std::string(target), .primitive = true};
    limits::macro_text.enforce(spent_ += known->second.body.size(), file_);
    return known->second;
  }

  static Macro take_definition(std::string_view& rest, bool plain) {
    Macro macro;
    if (plain) {
      macro.parameters = static_cast<std::size_t>(std::ranges::count(take(rest, rest.find('{')), '#'));
    } else {
      macro.parameters = static_cast<std::size_t>(parse_int(trim(take_option(rest).value_or(""))).value_or(0));
      macro.first_default = take_option(rest);
    }
    macro.parameters = std::min<std::size_t>(macro.parameters, 9);
    macro.body = replace_all(take_argument(rest), "\n\n", "\\par{}");
    std::ranges::replace(macro.body, '\n', ' ');
    return macro;
  }

  const std::string& file_;
  Macros macros_;
  std::size_t spent_ = 0;
};

}  // namespace

std::string without_tex_comments(std::string_view source) {
  std::string text;
  while (text += take_while(source, [](char c) { return c != '\\' && c != '%'; }), !source.empty()) {
    const std::string_view start = source;
    if (source.starts_with('%')) {
      take(source, source.find('\n'));
      if (char_at(text, text.find_last_not_of(" \t")) == '\n') text += "{}";
      continue;
    }
    const std::string_view command = take_command(source);
    if (command == "iffalse" || (command == "begin" && source.starts_with("{comment}"))) {
      const std::string_view skipped = take_until(source, command == "begin" ? "\\end{comment}" : "\\fi");
      text.append(static_cast<std::size_t>(count_line_ends(skipped)), '\n');
      continue;
    }
    skip_if_verbatim(command, source);
    text += start.substr(0, start.size() - source.size());
  }
  return text;
}

std::string with_single_backslashes(std::string_view source) {
  std::string text;
  while (text += take(source, source.find('\\')), !source.empty()) {
    const std::size_t count = take_while(source, [](char c) { return c == '\\'; }).size();
    const bool doubled = count == 4 || (count == 2 && is_one_of(char_at(source, 0), "{}$#"));
    text.append(doubled ? count / 2 : count, '\\');
  }
  return text;
}

bool defines_macros(std::string_view source) {
  return contains(source, "\\") && contains_any(source, {"newcommand", "newenvironment", "\\def\\", "\\gdef\\",
                                                         "\\Declare", "\\let\\", "\\providecommand"});
}

std::string with_macros_expanded(std::string source, const std::string& file) {
  if (!defines_macros(source)) return source;
  std::string text;
  MacroExpander(file).expand(source, text, 0);
  return text;
}

}  // namespace parsemark
