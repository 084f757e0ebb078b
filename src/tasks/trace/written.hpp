// A student's trace as it was read: rows, each with the parts of a configuration and perhaps some actions.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "notation/move_text.hpp"
#include "notation/rule_numbering.hpp"

namespace parsemark::trace {

/// The backtracking parser's (s, i, α, β) are `states`, `input`, `working` and `stack`.
enum class Part : std::uint8_t { states, stack, input, working, action };
using Parts = Flags<Part>;
inline constexpr std::array configuration_parts{Part::states, Part::stack, Part::input, Part::working};

template <class T>
struct ByPart {
  std::array<T, configuration_parts.size()> values{};

  T& operator[](Part part) { return values[static_cast<std::size_t>(part)]; }
  const T& operator[](Part part) const { return values[static_cast<std::size_t>(part)]; }
};

/// A state's name, or the index of an alternative: a position in WrittenTrace::names.
enum class NameId : std::uint32_t {};

struct WrittenPart {
  enum class Form : std::uint8_t { absent, blank, read, unreadable };

  Form form = Form::absent;
  Symbols symbols;            ///< Bottom first, without a bottom marker. The input's next token is its top.
  std::vector<NameId> names;  ///< Bottom first.
  std::uint64_t hash = 0;     ///< Of the symbols, as Stacks makes it.
  bool marked = false;        ///< It was written with a marker.

  bool is_read() const { return form == Form::read; }
  /// Whether it says nothing against any configuration.
  bool is_absent() const { return form == Form::absent; }
};

/// Where a part stands, and how it is written.
struct PartColumn {
  std::size_t column = 0;
  StackStyle style;
  std::optional<std::size_t> rest;  ///< The column with the rest of the input, where this has only the next token.
  bool top_only = false;            ///< Only the next token of the input is written.
  bool start_marks_bottom = false;  ///< The head of the start rule is the bottom marker, as in 0/$S.
  bool marker_on_top = false;       ///< The end marker is written after the stack, whose top is on the right.
  bool one_word = false;            ///< The cell is one name, such as the backtracking parser's state.
};

struct Layout {
  ByPart<std::optional<PartColumn>> parts;  ///< A column of both states and symbols stands here twice.
  std::size_t width = 0;                    ///< Of most rows.
  std::optional<std::size_t> doubtful;      ///< A column that looks like a stack, but not like the one that was read.
  std::size_t least_hits = SIZE_MAX;        ///< The rows of the right trace that its weakest column has.
  int score = 0;                            ///< The evidence for it: see sample.hpp.

  bool uses(std::size_t column) const;
};

struct WrittenRow {
  const Block* block = nullptr;
  GridRow cells;
  ByPart<WrittenPart> parts;
  bool verdict_only = false;  ///< A last row with nothing but an action.

  std::size_t count(WrittenPart::Form form) const;
  /// The entries of its stack, apart from a start state.
  std::size_t depth() const;
  const std::string& text(std::size_t column) const;
  std::string whole_text() const;
  Place place(std::size_t column) const;
};

/// Text after a row that is no row itself.
struct Gap {
  std::size_t before_row;
  std::string text;
  Place place;
};

struct WrittenTrace {
  Layout layout;
  std::vector<WrittenRow> rows;
  IdVector<NameId, std::string> names;
  std::vector<Gap> gaps;
  std::optional<Gap> productions;  ///< The backtracking parser's string of them, without its label.
  std::optional<RuleNumbering> numbering;

  bool has(Part part) const { return layout.parts[part].has_value(); }
  /// A part of a row as it was written.
  std::string text(std::size_t row, Part part) const;
  /// Whether two rows write the same configuration in the same way.
  bool same_text(const WrittenRow& a, const WrittenRow& b) const;
};

/// Whether `below` is what remains of the input `above` once some tokens, or none, are read.
bool remains_of(const Symbols& above, const Symbols& below);

/// The text that a part's column, or pair of columns, has in a row.
std::string text_of(const GridRow& cells, const PartColumn& column);

/// Whether the cells count up by one, as step numbers do.
bool counts_steps(const std::vector<std::string_view>& cells);

}  // namespace parsemark::trace
