#pragma once

#include <string_view>

namespace parsemark {

/// Whether `word` is in a list of keywords or marks with one space between them. For words of a human language, see
/// notation/words.hpp.
constexpr bool is_listed(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

}  // namespace parsemark
