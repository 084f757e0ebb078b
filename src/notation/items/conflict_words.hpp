// The words in which conflicts are described.
#pragma once

#include <optional>
#include <span>

#include "lr/automaton.hpp"
#include "notation/items/tokens.hpp"

namespace parsemark {

struct ConflictTypes {
  bool shift_reduce = false;
  bool reduce_reduce = false;

  bool any() const { return shift_reduce || reduce_reduce; }
  bool operator==(const ConflictTypes&) const = default;
};

struct TypePhrase {
  ConflictTypes types;
  std::size_t length = 0;  ///< In tokens.
};

/// The type that the tokens start with: "shift/reduce", "S-R", "RR", "移进-归约".
std::optional<TypePhrase> read_conflict_type(std::span<const ItemToken> tokens);

struct MethodPhrase {
  Method method;
  std::size_t length = 0;  ///< In tokens.
};

/// The method that the tokens start with: "LR(0)", "SLR", "LALR(1)".
std::optional<MethodPhrase> read_method_name(std::span<const ItemToken> tokens);

bool says_shift(const ItemToken& token);
bool says_reduce(const ItemToken& token);
bool says_conflict(const ItemToken& token);

/// Where the tokens start by denying a conflict ("no shift/reduce conflicts", "conflict-free"), how many say so.
std::size_t denial_length(std::span<const ItemToken> tokens);
/// Whether the whole line says that there is none: "none", "0", "The grammar is SLR(1)."
bool says_none(std::span<const ItemToken> line);

}  // namespace parsemark
