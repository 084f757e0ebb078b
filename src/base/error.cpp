#include "base/error.hpp"

#include <utility>

#include "base/text.hpp"

namespace parsemark {

std::string describe(const Place& place) {
  if (!place.cell.empty()) return place.file + ", " + place.cell;
  if (place.page > 0) return place.file + ", page " + std::to_string(place.page);
  if (place.line == 0) return place.file;
  return (place.file.empty() ? "line " : place.file + ":") + std::to_string(place.line);
}

std::string describe(const Diagnostic& diagnostic) {
  std::string text = describe(diagnostic.place);
  if (!text.empty()) text += ": ";
  text += diagnostic.cause + ".";
  if (!diagnostic.next_step.empty()) text += " " + diagnostic.next_step;
  return text;
}

InputError::InputError(Place place, std::string cause, std::string next_step)
    : InputError(std::vector<Diagnostic>{{std::move(place), std::move(cause), std::move(next_step)}}) {}

InputError::InputError(std::vector<Diagnostic> faults)
    : std::runtime_error(join(faults, "\n", [](const Diagnostic& fault) { return describe(fault); })),
      faults_(std::move(faults)) {}

}  // namespace parsemark
