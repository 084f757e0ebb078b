// A picture that is no taller than the line it stands in is a symbol or a formula. A character with no meaning keeps
// its place, so that its cell is not taken for empty, nor the text around it for all that was written.
#include "document/pdf/fonts.hpp"
#include "document/pdf/layout.hpp"

namespace parsemark::pdf {
namespace {

/// The nearest word of the line that the picture lies within. None for a mark that is drawn over the text.
const Word* neighbour_of(const Box& part, const Box& picture, const std::vector<Word>& words) {
  const Word* nearest = nullptr;
  const Point middle = part.centre();
  for (const Word& word : words) {
    if (middle.y < word.box.top || middle.y > word.box.bottom) continue;
    if (part.holds(word.box.centre()) || word.box.holds(middle)) return nullptr;
    if (nearest == nullptr || word.box.distance_to(middle) < nearest->box.distance_to(middle)) nearest = &word;
  }
  return nearest != nullptr && picture.height() < 2 * nearest->size ? nearest : nullptr;
}

/// From the left, with the letters of one formula together.
std::vector<Box> formulas_of(std::vector<Box> parts) {
  constexpr float between_letters = 7;
  std::ranges::sort(parts, {}, &Box::left);
  std::vector<Box> formulas;
  for (const Box& part : parts) {
    if (formulas.empty() || part.left > formulas.back().right + between_letters) formulas.emplace_back();
    formulas.back().add(part);
  }
  return formulas;
}

}  // namespace

void hold_places_of_pictures(Sheet& sheet) {
  std::vector<Word> places;
  for (const Piece& piece : sheet.pieces) {
    for (const Box& box : formulas_of(piece.parts)) {
      const Word* beside = neighbour_of(box, piece.box, sheet.words);
      if (beside == nullptr) continue;
      Word& place = places.emplace_back(*beside);
      place.text.assign(1, unknown_character);
      place.box = {box.left, beside->box.top, box.right, beside->box.bottom};
      place.face.math = true;
      place.least_space = 0.15F * place.size;
      place.raised = place.unspaced = false;
    }
  }
  sheet.words.insert(sheet.words.end(), places.begin(), places.end());
}

}  // namespace parsemark::pdf
