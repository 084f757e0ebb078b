// The action of a trace's row: s5, "reduce by E → E + T", "按B→a归约", "match id", "another try". It is read for what
// it claims, in whatever words surround that, and what it does not claim is left open.
#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "notation/stack_text.hpp"

namespace parsemark {

enum class MoveKind : std::uint8_t { shift, reduce, go_to, expand, match, insuccess, back, another_try, accept, error };

/// The same word means different moves to different parsers.
enum class ParserFamily : std::uint8_t { shift_reduce, predictive, backtracking };

/// A small set of the values of an enum.
template <class Flag>
class Flags {
 public:
  constexpr Flags() = default;
  constexpr Flags(std::initializer_list<Flag> flags) {
    for (const Flag flag : flags) add(flag);
  }

  constexpr void add(Flag flag) { bits_ |= bit(flag); }
  constexpr void add(Flags other) { bits_ |= other.bits_; }
  constexpr bool has(Flag flag) const { return (bits_ & bit(flag)) != 0; }
  constexpr bool meets(Flags other) const { return (bits_ & other.bits_) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr int size() const { return std::popcount(bits_); }

 private:
  static constexpr std::uint32_t bit(Flag flag) { return 1U << static_cast<unsigned>(flag); }

  std::uint32_t bits_ = 0;
};

struct WrittenMove {
  bool blank = true;
  Flags<MoveKind> kinds;           ///< Several, where it lists a conflict or describes the move at length.
  std::vector<RuleId> rules;       ///< Written out.
  std::optional<RuleId> reversed;  ///< A rule with the arrow from its body to its head.
  bool false_rule = false;         ///< A rule is written out that the grammar lacks.
  bool garbled_rule = false;       ///< Its right side is not even made of the grammar's symbols.
  std::optional<Symbols> body;     ///< Of a false rule; or what a predictive parser pushes, where no head is written.
  std::optional<int> rule_number;  ///< After a word for reducing or expanding.
  std::optional<Symbol> head;      ///< With `length`: the parse machine's "-2,A".
  std::size_t length = 0;
  std::string shift_state;  ///< After a word for shifting, by state_key.
  std::string goto_state;
  std::string number;  ///< The one number in a cell that has no known word: a rule's or a state's.
  Symbols tokens;      ///< What is shifted or matched, where that is all that follows the word.
  std::string word;    ///< The first word of a cell that has no known word.

  bool names_rule() const { return !rules.empty() || false_rule || head; }
  bool says_something() const { return !kinds.empty() || names_rule() || body || rule_number || !number.empty(); }
};

WrittenMove read_move(std::string_view text, ParserFamily family, const StackReader& reader);

}  // namespace parsemark
