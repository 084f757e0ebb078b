// What a piece of LaTeX's source is, judged by itself.
#pragma once

#include <string>
#include <string_view>

namespace parsemark {

/// Nothing but the rows of a table, handed in without the environment around them.
bool is_table_body(std::string_view text);

/// Whether the first text of a line is bold or italic.
bool starts_in_strong_type(std::string_view source);

/// Of a file that is included. Settings, a title page and a program's source hold no answer.
bool may_hold_an_answer(std::string_view path);

/// The text of a listing by Pandoc, which puts each token into a command and escapes it.
std::string without_highlighting(std::string_view listing);

}  // namespace parsemark
