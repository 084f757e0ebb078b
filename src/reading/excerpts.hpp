// Gives the kinds of task a stretch of the script to read, without its pictures, labels and quotations.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "reading/quotations.hpp"
#include "reading/script.hpp"

namespace parsemark::reading {

/// With more tasks to find, or grammars, than this, each is looked for only near its place in the order.
inline constexpr std::size_t crowd = 16;

class Excerpts {
 public:
  Excerpts(const Script& script, const Paper& paper, const Quotations& quotations)
      : script_(script), paper_(paper), quotations_(quotations) {}

  /// What the task finds in the range, whose first `label_length` bytes are a heading. A range is sliced once, so its
  /// blocks are cut into columns once for all tasks. Throws what the kind's reader throws.
  std::vector<Candidate> read(std::size_t task, Range range, std::size_t label_length = 0);

 private:
  std::span<const Block> blocks_of(Range range, std::size_t label_length, bool keep_rules);
  bool is_hidden(int position, bool keep_rules) const;
  RuleNumbering numbering_at(std::size_t task, Range range, const Place& place);

  const Script& script_;
  const Paper& paper_;
  const Quotations& quotations_;
  std::map<std::tuple<int, int, std::size_t, bool>, std::vector<Block>> slices_;
  /// By work group and the start of the range that was searched.
  std::map<std::pair<const Subject*, int>, std::vector<RuleList>> rule_lists_;
};

}  // namespace parsemark::reading
