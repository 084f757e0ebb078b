#include "document/markup/tex_syntax.hpp"

#include "base/unicode.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// Where `close` comes outside all braces, or nowhere.
std::size_t find_outside_groups(std::string_view text, char close) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == close && depth == 0) return at;
    if (text[at] == '{') ++depth;
    if (text[at] == '}') --depth;
    if (text[at] == '\\') ++at;
  }
  return nowhere;
}

std::string_view unstarred(std::string_view name) {
  return name.substr(0, name.find('*'));
}

void skip_length(std::string_view& text) {
  take_while(text, [](char c) { return c == ' ' || c == '='; });
  const bool number = !take_while(text, [](char c) { return is_digit(c) || c == '.' || c == '-'; }).empty();
  if (number && is_listed(text.substr(0, 2), "pt em ex cm mm in mu bp")) take(text, 2);
}

}  // namespace

std::string_view take_command(std::string_view& text) {
  take(text, 1);
  return is_letter(char_at(text, 0)) ? take_while(text, is_letter) : take(text, character_length(text));
}

std::string_view take_argument(std::string_view& text) {
  text = trim_start(text);
  if (consume(text, "{")) {
    const std::string_view content = take(text, find_outside_groups(text, '}'));
    take(text, 1);
    return content;
  }
  if (!text.starts_with('\\')) return take(text, character_length(text));
  const std::string_view start = text;
  return start.substr(0, 1 + take_command(text).size());
}

std::optional<std::string_view> take_option(std::string_view& text, char open, char close) {
  constexpr std::size_t longest_option = 500;
  const std::size_t start = text.starts_with(' ') ? 1 : 0;
  if (char_at(text, start) != open) return std::nullopt;
  const std::size_t length = find_outside_groups(text.substr(start + 1, longest_option), close);
  if (length == nowhere) return std::nullopt;
  return take(text, start + length + 2).substr(start + 1, length);
}

std::string_view take_key(std::string_view& text) {
  const std::string_view entry = take(text, find_outside_groups(text, ','));
  take(text, 1);
  return entry;
}

void skip_arguments(std::string_view& text, std::string_view shape) {
  for (const char kind : shape) {
    if (kind == '*') consume(text, "*");
    if (kind == '[') take_option(text);
    if (kind == '(') take_option(text, '(', ')');
    if (kind == ')') consume(text, "()");
    if (kind == '{') take_argument(text);
    if (kind == '=') skip_length(text);
  }
}

void skip_break_length(std::string_view& text) {
  std::string_view rest = text;
  if (rest.starts_with("*[") || rest.starts_with("*\n")) rest.remove_prefix(1);
  std::string_view length = take_option(rest).value_or("");
  skip_length(length);
  if (length.empty() || length.ends_with("skip") || length.ends_with("amount")) text = rest;
}

std::string_view take_environment_body(std::string_view& text, std::string_view name) {
  const std::string_view start = text;
  for (int depth = 1; take(text, text.find('\\')), !text.empty();) {
    const std::size_t length = start.size() - text.size();
    const std::string_view command = take_command(text);
    if ((command != "begin" && command != "end") || take_argument(text) != name) continue;
    depth += command == "begin" ? 1 : -1;
    if (depth == 0) return start.substr(0, length);
  }
  return start;
}

std::string_view take_verbatim(std::string_view& text) {
  skip_arguments(text, "*");
  const std::string_view delimiter = take(text, character_length(text));
  return take_until(text, delimiter == "{" ? "}" : delimiter);
}

std::optional<std::string_view> table_arguments(std::string_view environment) {
  if (is_listed(environment, "tabular* tabularx tabulary xltabular NiceTabularX")) return "{[{";
  if (is_listed(environment, "tabular array longtable supertabular xtabular tblr longtblr talltblr tabu longtabu")) {
    return "[{";
  }
  if (is_listed(environment, "NiceTabular NiceArray")) return "[{[";
  if (is_listed(unstarred(environment), "matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix")) return "";
  return std::nullopt;
}

std::string_view environment_arguments(std::string_view environment) {
  if (const auto shape = table_arguments(environment)) return *shape;
  const std::string_view name = unstarred(environment);
  if (is_listed(name, "alignat alignedat multicols spacing adjustbox otherlanguage IEEEeqnarray")) return "{";
  if (is_listed(name, "minipage subfigure subtable minted varwidth")) return "[[[{";
  if (is_listed(name, "wraptable wrapfigure adjustwidth CJK list")) return "[{{";
  // An item such as [S → ·a] may come straight after \begin{align}.
  return is_math_environment(name) ||
                 is_listed(name, "center verbatim alltt forest tikzpicture flushleft quote latin Shaded")
             ? ""
             : "[";
}

bool is_math_environment(std::string_view environment) {
  const std::string_view name = unstarred(environment);
  return name.ends_with("matrix") ||
         is_listed(name,
                   "align aligned alignat alignedat flalign gather gathered eqnarray equation multline split cases "
                   "displaymath math array NiceArray IEEEeqnarray dmath");
}

bool is_verbatim_environment(std::string_view environment) {
  return is_listed(unstarred(environment), "verbatim Verbatim BVerbatim lstlisting minted spverbatim");
}

std::string question_word(std::string_view name) {
  const std::string lowered = lower(unstarred(name));
  std::string_view word = lowered;
  if (word == "homeworksection" || word == "problempart") return "subproblem";
  for (const std::string_view prefix : {"homework", "hw", "new", "my"}) consume(word, prefix);
  const std::string_view whole = word;
  consume(word, "sub");
  const bool known =
      is_listed(word,
                "problem question exercise task exo exercice aufgabe ejercicio exercicio questao problema "
                "pregunta esercizio zadanie opgave oppgave uppgift");
  return known ? std::string(whole) : "";
}

}  // namespace parsemark
