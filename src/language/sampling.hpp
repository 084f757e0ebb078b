// Random words of a given length, and whether a symbol derives a word (Cocke, Younger and Kasami).
#pragma once

#include <bitset>

#include "base/random.hpp"
#include "language/joint_grammar.hpp"

namespace parsemark::equivalence {

class Sampler {
 public:
  static constexpr std::size_t longest = 63;

  /// The grammar is in binary form.
  Sampler(const JointGrammar& grammar, Steps& steps);

  bool has_words(std::size_t symbol, std::size_t length) const { return lengths_[symbol][length]; }
  /// The symbol must have words of this length.
  Form draw(std::size_t symbol, std::size_t length);
  bool derives(std::size_t symbol, const Form& word);

 private:
  using Positions = std::bitset<longest + 1>;

  const JointGrammar& grammar_;
  Steps& steps_;
  Random random_{1};
  std::vector<Positions> lengths_;
};

}  // namespace parsemark::equivalence
