// Typst's math as the text that it would show: `I_10 -> dot a` is "I10 → · a".
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace parsemark::typst {

struct MathContext {
  /// The text of the code after a #.
  std::function<std::string(std::string_view code)> embedded;
  /// The text of a name that the document defines, given the math of its arguments.
  std::function<std::optional<std::string>(std::string_view name, const std::vector<std::string_view>& arguments)>
      defined;
};

/// A line break is "\n", and the cells of a matrix have tabs between them.
std::string math_to_text(std::string_view source, const MathContext& context);

/// Of a name such as `arrow.r.double`.
std::optional<std::string_view> find_symbol(std::string_view name);

/// After a backslash, in markup, math or a string: the character that it makes plain, or that `u{3b5}` gives.
std::string take_escape(std::string_view& text);

}  // namespace parsemark::typst
