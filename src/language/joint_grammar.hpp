// Two grammars side by side over one alphabet, in the plain form that the comparison of their languages works on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsemark::equivalence {

struct OutOfSteps : std::exception {};

class Steps {
 public:
  explicit Steps(std::size_t most) : left_(most) {}
  /// Throws OutOfSteps.
  void take(std::size_t count = 1) {
    if (count > left_) throw OutOfSteps();
    left_ -= count;
  }

 private:
  std::size_t left_;
};

/// Symbols by number, the terminals first.
using Form = std::vector<std::size_t>;

struct JointGrammar {
  std::vector<std::string> alphabet;
  std::vector<std::vector<Form>> bodies;  ///< By symbol. Every body derives a word.
  std::vector<bool> nullable;
  std::array<std::size_t, 2> starts{};
  std::vector<std::size_t> side;  ///< By symbol: which of the two grammars a nonterminal is from.

  std::size_t size() const { return bodies.size(); }
  bool is_terminal(std::size_t symbol) const { return symbol < alphabet.size(); }
};

/// Without useless rules.
JointGrammar join(const Grammar& first, const Grammar& second);
/// Every body is a terminal or two symbols. Each symbol keeps its number and its words, but for the empty word.
JointGrammar binary_form(const JointGrammar& grammar, Steps& steps);

}  // namespace parsemark::equivalence
