// The tokens of TeX. Each function removes what it reads from the front of the text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace parsemark {

/// The name after a backslash: a run of letters, or one other character.
std::string_view take_command(std::string_view& text);
/// The content of a {group}, or else one command or character. An unclosed group runs to the end.
std::string_view take_argument(std::string_view& text);
/// The content of an [optional argument], if one comes next.
std::optional<std::string_view> take_option(std::string_view& text, char open = '[', char close = ']');
/// The next entry of a list such as `label={a,b}, start=2`.
std::string_view take_key(std::string_view& text);
/// Reads past arguments, one for each character of `shape`: * an optional star, [ an option, ( an option in
/// parentheses, ) empty parentheses, { an argument, = a length or number such as `=2.5pt`.
void skip_arguments(std::string_view& text, std::string_view shape);
/// After `\\`: a length such as [2pt]. An item in brackets is left.
void skip_break_length(std::string_view& text);
/// After \begin{name}: what comes before the \end that matches it, or all of the text.
std::string_view take_environment_body(std::string_view& text, std::string_view name);
/// After \verb: the text between its delimiters.
std::string_view take_verbatim(std::string_view& text);

/// For an environment of rows and cells, the shape of its arguments.
std::optional<std::string_view> table_arguments(std::string_view environment);
/// The shape of any environment's arguments.
std::string_view environment_arguments(std::string_view environment);
bool is_math_environment(std::string_view environment);
bool is_verbatim_environment(std::string_view environment);
/// For a name that templates give to the macro or environment of a question, its word: `homeworkProblem` has
/// "problem", and `subquestion` itself. Otherwise empty.
std::string question_word(std::string_view name);

}  // namespace parsemark
