#include "language/word_sets.hpp"

#include <algorithm>

namespace parsemark::equivalence {

WordSets::WordSets(const JointGrammar& grammar, Steps& steps)
    : grammar_(grammar), steps_(steps), nodes_(2), by_length_(1, std::vector<Set>(grammar.size())) {}

void WordSets::lengthen() {
  const std::size_t length = by_length_.size();
  std::vector<Set> sets(grammar_.size());
  for (std::size_t head = 0; head < sets.size(); ++head) {
    if (length == 1 && grammar_.is_terminal(head)) sets[head] = node({{head, empty_word}});
    for (const Form& body : grammar_.bodies[head]) {
      steps_.take(1 + length / 8);
      if (body.size() == 1 && length == 1) sets[head] = unite(sets[head], sets[body[0]]);
      for (std::size_t cut = 1; body.size() == 2 && cut < length; ++cut) {
        sets[head] = unite(sets[head], concatenate(words(body[0], cut), words(body[1], length - cut)));
      }
    }
  }
  by_length_.push_back(std::move(sets));
}

WordSets::Set WordSets::node(Edges edges) {
  steps_.take(1 + edges.size() / 4);
  const auto [known, fresh] = numbers_.try_emplace(edges, nodes_.size());
  if (fresh) {
    double total = 0;
    for (const auto& edge : edges) total += counts_[edge.second];
    counts_.push_back(total);
    nodes_.push_back(std::move(edges));
  }
  return known->second;
}

WordSets::Set WordSets::unite(Set one, Set other) {
  if (one > other) std::swap(one, other);
  if (one == no_words || one == other) return other;
  const std::uint64_t key = std::uint64_t{one} << 32U | other;
  if (const auto known = unions_.find(key); known != unions_.end()) return known->second;
  Edges both(nodes_[one].size() + nodes_[other].size());
  std::ranges::merge(nodes_[one], nodes_[other], both.begin());
  Edges edges;
  for (const auto& [terminal, rest] : both) {
    if (edges.empty() || edges.back().first != terminal) edges.emplace_back(terminal, no_words);
    edges.back().second = unite(edges.back().second, rest);
  }
  return unions_[key] = node(std::move(edges));
}

WordSets::Set WordSets::concatenate(Set front, Set back) {
  if (front == no_words || back == no_words) return no_words;
  if (front == empty_word) return back;
  const std::uint64_t key = std::uint64_t{front} << 32U | back;
  if (const auto known = products_.find(key); known != products_.end()) return known->second;
  Edges edges = nodes_[front];
  for (auto& edge : edges) edge.second = concatenate(edge.second, back);
  return products_[key] = node(std::move(edges));
}

Form WordSets::first_beyond(Set larger, Set smaller) const {
  Form word;
  while (larger != empty_word) {
    for (const auto& [terminal, rest] : nodes_[larger]) {
      const auto match = std::ranges::find(nodes_[smaller], terminal, &Edges::value_type::first);
      const Set fewer = match == nodes_[smaller].end() ? no_words : match->second;
      if (fewer == rest) continue;
      word.push_back(terminal);
      larger = rest;
      smaller = fewer;
      break;
    }
  }
  return word;
}

}  // namespace parsemark::equivalence
