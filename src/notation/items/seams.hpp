// Where one collection of item sets may end and another start, judged from the lines alone.
#pragma once

#include <span>
#include <vector>

#include "notation/items/item_lines.hpp"

namespace parsemark {

/// Rising, from 0 to the number of lines. What follows a seam may yet turn out to be more of the same collection.
std::vector<std::size_t> find_seams(std::span<const ItemLine> lines);

}  // namespace parsemark
