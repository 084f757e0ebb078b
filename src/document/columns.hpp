// Tables in plain text. Whether "a, b" is two cells or one depends on the grammar, which this layer does not know:
// it offers every likely way to cut a block, and the task keeps the one that makes sense.
#pragma once

#include <cstddef>
#include <vector>

#include "document/document.hpp"

namespace parsemark {

/// For a table, its grid. For text, a grid for each way of cutting that gives several rows several cells, likeliest
/// first: at bars and box-drawing lines, at tabs, as CSV with each separator, at the gaps that the lines share, at
/// every run of tabs or of two or more spaces. Titles and prose around a table are rows too, mostly of one cell.
/// A block is cut once, however often this is called.
const std::vector<Grid>& grids_of(const Block& block);

/// Cuts the lines of a text block from `header` on, putting each word under the word of line `header` that it is
/// aligned with. Words to the left of all of them form a first column, whose header cell is empty.
Grid align_under(const Block& block, std::size_t header);

/// Throws InputError for text that can be cut only into a table that is past a limit. This is asked while the file is
/// read, so that the files beside it are still marked.
void enforce_table_limits(const Block& block);

}  // namespace parsemark
