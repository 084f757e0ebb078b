// Yes and no, as words in many languages and as marks.
#pragma once

#include <optional>
#include <string_view>

namespace parsemark {

enum class YesNo {
  no,
  yes,
  cross,  ///< An x, which is a no beside ticks, and a tick beside blanks.
};

/// What the whole text says, but for a full stop or an exclamation mark after it.
std::optional<YesNo> read_yes_no(std::string_view text);

}  // namespace parsemark
