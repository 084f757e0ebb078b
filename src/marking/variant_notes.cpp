#include "marking/variant_notes.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "reading/script.hpp"

namespace parsemark {
namespace {

constexpr std::string_view variant_mark = "(variant ";

constexpr Phrase<0> no_variant_chosen{
    "The exercise has variants, but none was chosen, so the answer was marked against the grammar as it is written. "
    "Choose one with --variant."};
constexpr Phrase<2> answers_other_variant{"The sheet is that of variant {}, but it was marked against {}."};

}  // namespace

std::string title_with_variant(const Exercise& exercise) {
  if (exercise.variant.empty()) return exercise.title;
  return fill("{} {}{})", exercise.title.empty() ? "Exercise" : exercise.title, variant_mark, exercise.variant);
}

std::vector<Note> variant_notes(const Exercise& exercise, std::span<const Block> submission) {
  std::vector<Note> notes;
  if (!exercise.variants) return notes;
  if (exercise.variant.empty()) notes.push_back({no_variant_chosen()});
  for (const Block& block : submission) {
    for (const Line& line : block.lines) {
      const std::size_t mark = line.text.rfind(variant_mark);
      if (mark == std::string::npos || !line.text.ends_with(')')) continue;
      const std::size_t start = mark + variant_mark.size();
      const std::string key = line.text.substr(start, line.text.size() - 1 - start);
      if (reading::skeleton(key) == reading::skeleton(fold(exercise.variant))) continue;
      const std::string marked = exercise.variant.empty() ? "no variant" : "variant " + exercise.variant;
      notes.push_back({answers_other_variant(shorten(key, 60), marked), block.place(line), true});
      return notes;
    }
  }
  return notes;
}

}  // namespace parsemark
