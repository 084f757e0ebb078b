#include "document/latex/placement.hpp"

#include <array>
#include <utility>

#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// In centimetres; a bare number counts in `unit`. Of "1cm and 2cm", the second is the horizontal one.
std::optional<double> tikz_length(std::string_view text, double unit) {
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>(
      {{"cm", 1}, {"mm", 0.1}, {"pt", 0.035}, {"em", 0.35}, {"ex", 0.15}, {"in", 2.54}});
  if (contains(text, " and ")) take_until(text, " and ");
  text = trim(text);
  const double sign = consume(text, "-") ? -1 : 1;
  if (!is_digit(char_at(text, 0)) && !text.starts_with('.')) return std::nullopt;
  double value = parse_int(take_while(text, is_digit)).value_or(0);
  double step = 1;
  consume(text, ".");
  for (const char digit : take_while(text, is_digit)) value += (step /= 10) * (digit - '0');
  for (const auto& [name, size] : units) {
    if (trim(text) == name) return sign * value * size;
  }
  return is_blank(text) ? std::optional(sign * value * unit) : std::nullopt;
}

std::pair<std::string_view, std::string_view> take_tikz_setting(std::string_view& options) {
  std::string_view value = take_key(options);
  const std::string_view key = trim(take_until(value, "="));
  return {key, trim(value)};
}

}  // namespace

void TikzPlacer::set_options(std::string_view options) {
  while (!options.empty()) {
    const auto [key, value] = take_tikz_setting(options);
    if (key == "node distance") distance_ = tikz_length(value, 1).value_or(distance_);
    transformed_ |= is_listed(key, "rotate shift xshift") || (key == "xscale" && value.starts_with('-'));
  }
}

std::optional<double> TikzPlacer::x_of(std::string_view point) const {
  if (contains(point, ",")) return tikz_length(take_until(point, ","), 1);
  const auto known = placed_.find(trim(take_until(point, ".")));
  return known == placed_.end() ? std::nullopt : known->second;
}

/// `below left of=a` counts between centres, and `below left=2cm of a` between borders.
std::optional<double> TikzPlacer::beside(std::string_view key, std::string_view value, double distance) const {
  constexpr double diagonal = 0.707;
  constexpr double usual_width = 0.6;
  const bool between_centres = key.ends_with(" of");
  const std::string_view length = between_centres ? "" : take_until(value, "of ");
  const auto from = x_of(value);
  const auto gap = is_blank(length) ? distance : tikz_length(length, 1);
  if (!from || !gap) return std::nullopt;
  const double side = contains(key, "right") ? 1 : contains(key, "left") ? -1 : 0;
  const bool slants = contains_any(key, {"above", "below"}) && !contains(length, " and ");
  return *from + side * (*gap * (slants ? diagonal : 1) + (between_centres ? 0 : usual_width));
}

std::optional<double> TikzPlacer::place(std::string_view name, const NodePlacement& placement) {
  constexpr double point = 0.035;
  std::optional<double> x = placed_.empty() ? std::optional(0.0) : std::nullopt;
  if (placement.at) x = x_of(*placement.at);
  std::optional<double> shift = 0;
  double distance = distance_;
  std::pair<std::string_view, std::string_view> relation;
  for (std::string_view options : placement.options) {
    while (!options.empty()) {
      const auto [key, value] = take_tikz_setting(options);
      const bool direction = is_listed(key.substr(0, key.find(' ')), "above below left right");
      if (direction && (key.ends_with(" of") || contains(value, "of "))) relation = {key, value};
      if (key == "node distance") distance = tikz_length(value, 1).value_or(distance);
      if (key == "xshift") shift = tikz_length(value, point);
      if (key == "shift") shift.reset();
    }
  }
  if (!relation.first.empty()) x = beside(relation.first, relation.second, distance);
  return placed_[name] = x && shift && !transformed_ ? std::optional(*x + *shift) : std::nullopt;
}

}  // namespace parsemark
