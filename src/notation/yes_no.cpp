#include "notation/yes_no.hpp"

#include "base/text.hpp"
#include "notation/words.hpp"

namespace parsemark {

std::optional<YesNo> read_yes_no(std::string_view text) {
  text = trim(text);
  if (text.ends_with('.') || text.ends_with('!')) text.remove_suffix(1);
  const std::string word = lower(text);
  if (word == "x") return YesNo::cross;
  if (means(text, "yes") || is_listed(word, "y t j 1 + ✓ ✔ ✅ √ ☑ ⊤ ● • ○ * [x]")) return YesNo::yes;
  const bool no = means(text, "no") || is_listed(word, "n f 0 - -- ✗ ✘ ✕ ✖ ❌ × ☐ ⊥");
  return no ? std::optional(YesNo::no) : std::nullopt;
}

}  // namespace parsemark
