// All that one student handed in, as one run of lines. A line is known by its position, which counts from 1.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "document/submission.hpp"

namespace parsemark::reading {

/// The positions from `first` up to but not including `end`.
struct Range {
  int first = 0;
  int end = 0;

  bool has(int position) const { return first <= position && position < end; }
};

class Script {
 public:
  /// A file, or one sheet of a spreadsheet.
  struct Leaf {
    std::vector<std::string> names;  ///< Of the file, without its folder, and then of the sheet.
    Range range;
    bool refused = false;  ///< The file could not be read, and stands as a picture.
  };

  explicit Script(std::span<const AnswerFile> files);

  const std::vector<Block>& blocks() const { return blocks_; }
  const std::vector<Leaf>& leaves() const { return leaves_; }
  Range all() const { return {1, static_cast<int>(block_at_.size())}; }

  const Block& block(int position) const { return blocks_[block_at_[position]]; }
  const Line& line(int position) const;
  Place place(int position) const { return block(position).place(line(position)); }
  /// The blocks that have lines in the range.
  std::span<const Block> blocks(Range range) const;

 private:
  std::vector<Block> blocks_;
  std::vector<Leaf> leaves_;
  std::vector<std::size_t> block_at_{0};
};

/// The letters and digits of a text, in any script, which survive any container's markup. ASCII is in lower case.
std::string skeleton(std::string_view text);

}  // namespace parsemark::reading
