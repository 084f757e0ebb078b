// Steps that the readers of this layer share for walking through text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "base/listed.hpp"
#include "base/text.hpp"

namespace parsemark {

constexpr std::size_t nowhere = std::string_view::npos;

/// Zero outside the text, so that a reader may look ahead or behind without a test.
constexpr char char_at(std::string_view text, std::size_t index) {
  return index < text.size() ? text[index] : '\0';
}

constexpr bool is_one_of(char c, std::string_view set) {
  for (const char member : set) {
    if (member == c) return true;
  }
  return false;
}

constexpr bool is_punctuation(char c) {
  return c > ' ' && c < 0x7F && !is_alphanumeric(c);
}

inline bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return contains(text, part); });
}

inline bool is_blank(std::string_view text) {
  return std::ranges::all_of(text, is_space);
}

inline int count_line_ends(std::string_view text) {
  return static_cast<int>(std::ranges::count(text, '\n'));
}

/// Removes and returns the first `length` bytes, or all that there are.
inline std::string_view take(std::string_view& text, std::size_t length) {
  const std::string_view front = text.substr(0, length);
  text.remove_prefix(front.size());
  return front;
}

template <class Test>
std::string_view take_while(std::string_view& text, Test test) {
  return take(text, static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin()));
}

/// Removes the text up to and including `end`, or all of it, and returns what came before `end`.
inline std::string_view take_until(std::string_view& text, std::string_view end) {
  const std::string_view front = take(text, text.find(end));
  take(text, end.size());
  return front;
}

inline std::string_view take_line(std::string_view& text) {
  return take_until(text, "\n");
}

inline std::string_view trim_start(std::string_view text) {
  take_while(text, is_space);
  return text;
}

inline std::string_view trim_end(std::string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// The line number of any place in a text. Asked in order, it counts each line end once.
class LineCounter {
 public:
  LineCounter(std::string_view text, int first_line) : last_(text.data()), line_(first_line) {}

  /// `part` is a view into the text.
  int line_of(std::string_view part) {
    const char* place = part.data();
    line_ += static_cast<int>(place >= last_ ? std::count(last_, place, '\n') : -std::count(place, last_, '\n'));
    last_ = place;
    return line_;
  }

 private:
  const char* last_;
  int line_;
};

}  // namespace parsemark
