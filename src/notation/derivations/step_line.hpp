// One line of a derivation: its arrows, the forms between them, and the labels and remarks around those.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "notation/derivations/form_text.hpp"
#include "parsing/derivation.hpp"

namespace parsemark {

struct StepPiece {
  std::string_view text;
  std::string_view arrow_label;  ///< What stands within the arrow before it: the 3 of =3=>.
  bool after_equals = false;     ///< That arrow is a bare =, which may only say what the form is.
};

/// The text before, between and after the arrows. The arrow of a rule that is quoted beside a step is not one of them.
std::vector<StepPiece> cut_at_arrows(const FormReader& reader, std::string_view line);

struct FormReading {
  Symbols symbols;
  std::string_view text;
  std::string_view remark;  ///< What was said about the step, on the arrow or after the form.
};

/// The ways to read a piece as a form, likeliest first. A line's first piece may start with a label or with prose, and
/// any other with a mark that belongs to the arrow.
std::vector<FormReading> form_readings(const FormReader& reader, std::string_view piece, bool starts_line);
/// Whether what was taken for a remark is rather the rest of the form, with a slip of the pen in it.
bool is_cut_short(const FormReader& reader, const FormReading& reading);

/// The order that the words name, if just one.
std::optional<DerivationOrder> order_announced(std::string_view text);
/// "3", "3.", "(3)", "b)", "(F)", "Step 3:" or a bullet.
bool is_step_label(std::string_view text);
/// The rule's number in "3", "(3)", "r3" or "by rule 3".
std::optional<int> number_in_remark(std::string_view remark);

}  // namespace parsemark
