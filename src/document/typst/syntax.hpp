// The tokens of Typst. Each function removes what it reads from the front of the text.
#pragma once

#include <string_view>
#include <vector>

namespace parsemark::typst {

/// A name in code, which may hold - and _.
std::string_view take_name(std::string_view& text);
/// Whether a comment came next.
bool skip_comment(std::string_view& text);
/// Also passes over comments.
void skip_space(std::string_view& text);
/// Whatever opens with the next character, to its end: (…), {…}, […], $…$, "…" or `…`. Any other character is alone.
std::string_view take_group(std::string_view& text);
/// A group without its delimiters.
std::string_view inside(std::string_view group);
/// A value with the fields, arguments and content that follow it: `table.cell(colspan: 2)[a]`.
std::string_view take_term(std::string_view& text);
/// Code up to the first of `ends` that is in no group. That character is removed too.
std::string_view take_code(std::string_view& text, std::string_view ends);
/// What follows a # in markup or math.
std::string_view take_embedded(std::string_view& text);

struct Argument {
  std::string_view name;  ///< Empty for a positional one.
  std::string_view value;
};

/// Of `(a, b: c)[d]`, and the items of an array.
std::vector<Argument> take_arguments(std::string_view& text);

}  // namespace parsemark::typst
