// TeX as the text that it would show: `$I_{10}\to\cdot a$` is "I10→·a".
#pragma once

#include <string>
#include <string_view>

namespace parsemark {

enum class TexMode { text, math };

/// White space counts as one space, `\\` is "\n", and an unknown command stays as it is written, so that whoever
/// reads the cell sees that something was not understood. The result is not folded.
std::string tex_to_text(std::string_view source, TexMode mode);

/// An arrow with text over it. A label on a plain arrow names a transition, `--a-->`, unless it can only name a rule or
/// a kind of derivation, as any does on ⇒ or ⊢.
std::string labelled_arrow(const std::string& arrow, const std::string& label);

/// Converts and removes the one command at the front of `source`, with its arguments.
std::string take_tex_command(std::string_view& source);

}  // namespace parsemark
