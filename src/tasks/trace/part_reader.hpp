// A cell of a trace as one part of a configuration.
#pragma once

#include <string>
#include <unordered_map>

#include "tasks/trace/landmarks.hpp"

namespace parsemark::trace {

/// Reads the cells of one trace, and keeps the names in them.
class PartReader {
 public:
  explicit PartReader(const Guide& guide) : guide_(guide) {}

  /// `above` is the same part of the row above, if there is one.
  WrittenPart read(const GridRow& cells, const PartColumn& column, const WrittenPart* above = nullptr);

  IdVector<NameId, std::string> names;

 private:
  NameId intern(const std::string& name);
  void drop_markers(Symbols& symbols, const PartColumn& column) const;

  const Guide& guide_;
  std::unordered_map<std::string, NameId> ids_;
};

/// The kinds of move that a row names in the columns that hold no part. A rule counts as a reduction or an expansion.
Flags<MoveKind> moves_named(const WrittenRow& row, const Layout& layout, const Guide& guide);

/// The backtracking parser's state as a DescentState, from q, b, f or e or another usual name for it.
std::optional<std::size_t> descent_state_named(std::string_view text);

}  // namespace parsemark::trace
