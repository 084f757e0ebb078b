// All words of each length that each symbol derives. A set is a node of one minimal acyclic automaton, so that millions
// of words take a few nodes and equal sets have equal numbers.
#pragma once

#include <map>
#include <unordered_map>
#include <utility>

#include "language/joint_grammar.hpp"

namespace parsemark::equivalence {

class WordSets {
 public:
  using Set = std::size_t;
  static constexpr Set no_words = 0;

  /// The grammar is in binary form.
  WordSets(const JointGrammar& grammar, Steps& steps);

  /// Adds the next length. Where the steps run out, the lengths before it stay as they are.
  void lengthen();
  std::size_t longest() const { return by_length_.size() - 1; }
  Set words(std::size_t symbol, std::size_t length) const { return by_length_[length][symbol]; }

  /// Of two sets of one length.
  Set unite(Set one, Set other);
  double count(Set set) const { return counts_[set]; }
  /// The first word in `larger` that is not in its proper subset `smaller`.
  Form first_beyond(Set larger, Set smaller) const;

 private:
  using Edges = std::vector<std::pair<std::size_t, Set>>;  ///< By terminal, in order.
  static constexpr Set empty_word = 1;

  Set node(Edges edges);
  Set concatenate(Set front, Set back);

  const JointGrammar& grammar_;
  Steps& steps_;
  std::vector<Edges> nodes_;
  std::vector<double> counts_{0, 1};
  std::map<Edges, Set> numbers_;
  std::unordered_map<std::uint64_t, Set> unions_;
  std::unordered_map<std::uint64_t, Set> products_;
  std::vector<std::vector<Set>> by_length_;
};

}  // namespace parsemark::equivalence
