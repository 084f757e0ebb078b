// The level and upright lines on a page, however they were painted: stroked or filled, whole or a piece a cell.
#pragma once

#include <span>
#include <vector>

#include "document/pdf/page.hpp"

namespace parsemark::pdf {

struct Rule {
  float at = 0;  ///< Its y where it is level, its x where it is upright.
  float from = 0;
  float to = 0;

  float length() const { return to - from; }
  bool covers(float place) const { return from <= place && place <= to; }
  Box level_box() const { return {from, at, to, at}; }
  Box upright_box() const { return {at, from, at, to}; }
};

struct Rules {
  std::vector<Rule> level;
  std::vector<Rule> upright;
};

bool is_level_or_upright(Point from, Point to);
/// Whether the mark is a thin bar, filled or an image.
bool is_bar(const Mark& mark);

Rules rules_of(std::span<const Mark> marks);

/// Level and upright rules that meet.
struct Lattice {
  Rules rules;
  Box box;
};

/// The smallest first.
std::vector<Lattice> lattices_of(const Rules& rules);

}  // namespace parsemark::pdf
