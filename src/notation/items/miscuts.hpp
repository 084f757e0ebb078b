// Signs that items were given to the wrong state, or left out of their own.
#pragma once

#include "notation/items/listing.hpp"

namespace parsemark {

/// Adds a doubt where an item in a column is in its set twice, or has no place there and is lacking in another.
void doubt_miscuts(const Grammar& grammar, std::span<const ItemLine> lines, ItemListing& listing);

/// Adds a doubt for each line right under a state's items that gave none, but has a dot among symbols or refers to
/// another state. It counts only where that state lacks items.
void doubt_skipped_lines(std::span<const ItemLine> lines, ItemListing& listing);

}  // namespace parsemark
