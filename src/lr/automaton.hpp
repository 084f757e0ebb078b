// The LR automaton of a grammar, under each of the four methods.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "lr/item.hpp"

namespace parsemark {

/// Weakest first.
enum class Method : std::uint32_t { lr0, slr, lalr, lr1 };

inline constexpr std::array all_methods{Method::lr0, Method::slr, Method::lalr, Method::lr1};
/// As exercises and the command line spell them, by Method.
inline constexpr std::array<std::string_view, 4> method_keys{"lr0", "slr", "lalr", "lr1"};

/// "LR(0)", "SLR", "LALR" or "LR(1)".
std::string_view method_title(Method method);
std::optional<Method> method_with_key(std::string_view key);

constexpr bool items_have_lookaheads(Method method) {
  return method >= Method::lalr;
}

/// Numbered as in the Dragon book: breadth first, each state's successors in the order of its items.
enum class StateId : std::uint32_t {};
enum class LookaheadId : std::uint32_t {};

inline constexpr StateId start_state{0};

struct Transition {
  Symbol symbol;
  StateId target;
};

struct Reduction {
  RuleId rule;
  SymbolSet lookaheads;
};

struct State {
  std::vector<Item> kernel;                    ///< Sorted.
  std::vector<LookaheadId> kernel_lookaheads;  ///< Beside `kernel`, under LALR and LR(1).
  std::vector<Transition> transitions;         ///< Sorted by symbol.
  std::vector<Reduction> reductions;           ///< Sorted by rule. The start rule is never one.
  bool accepts = false;
  bool accept_contests = false;  ///< Accepting looks at no terminal, so it conflicts with any other action.

  std::optional<StateId> successor(Symbol symbol) const;
};

struct Automaton {
  static constexpr std::size_t most_states = 100'000;

  IdVector<StateId, State> states;
  IdVector<LookaheadId, SymbolSet> lookahead_sets;
};

/// LALR needs lookaheads only for its reductions; those of its items take longer and are for showing.
enum class Detail { reductions, items };

/// Throws InputError past Automaton::most_states.
Automaton build_automaton(const Grammar& grammar, const FirstFollow& sets, Method method,
                          Detail detail = Detail::items);

/// Makes every reduction stand under the set of its rule's head, as SLR does with FOLLOW.
void reduce_on_follow(const Grammar& grammar, const SetsBySymbol& follow, Automaton& automaton);
/// Makes every reduction stand under every terminal, as LR(0) does.
void reduce_on_everything(const Grammar& grammar, Automaton& automaton);

/// All the items of a state, kernel first. Under LR(0) and SLR their lookaheads are empty.
std::vector<Lr1Item> item_set(const Grammar& grammar, const FirstFollow& sets, const Automaton& automaton,
                              StateId state);

/// Appends a state, or throws InputError where that would pass the limit.
StateId add_state(const Grammar& grammar, Automaton& automaton, State state);

}  // namespace parsemark
