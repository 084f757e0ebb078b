// What TeX does to its input before it sets any of it. Every line keeps its number.
#pragma once

#include <string>
#include <string_view>

namespace parsemark {

/// A line that held only a comment holds `{}`, since a blank one would end a paragraph.
std::string without_tex_comments(std::string_view source);

/// Some Markdown programs take a backslash for themselves, so their users write `\\{` for `\{` and double a row's end.
std::string with_single_backslashes(std::string_view source);

bool defines_macros(std::string_view source);
/// Removes \newcommand, \newenvironment, \def and their relatives, and replaces each use. A macro that prints a
/// counter, such as \thesection, is left to the reader as a \def. Throws InputError, naming `file`, for macros that
/// never finish or that grow past the limit.
std::string with_macros_expanded(std::string source, const std::string& file);

}  // namespace parsemark
