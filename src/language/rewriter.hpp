// A grammar while it is being rewritten, by name, with the steps so far.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "language/transformations.hpp"

namespace parsemark::forms {

using Body = std::vector<std::string>;
using Bodies = std::vector<Body>;
using Names = std::set<std::string>;
using Step = Rewriting::Step;

/// Thrown where a rewriting passes the limits on size, or leaves the start symbol with no rule.
struct DeadEnd {};

class Rewriter {
 public:
  static constexpr std::size_t most_rules = 2'000;
  static constexpr std::size_t most_symbols = 20'000;  ///< In all bodies together.
  static constexpr std::size_t most_steps = 200;

  /// A first rule S' → S $ only frames the grammar: it is set aside, and put back into each result.
  explicit Rewriter(const GrammarSource& source);

  /// A copy, so that nonterminals can be added on the way through it. The start symbol is first.
  std::vector<std::string> heads() const { return heads_; }
  const std::string& start() const { return heads_.front(); }
  bool is_head(const std::string& name) const { return bodies_.contains(name); }
  /// None for a terminal.
  const Bodies& bodies(const std::string& name) const;
  /// Repeated bodies are dropped.
  void set(const std::string& head, Bodies bodies);

  /// Adds A', or A'' if that is taken, after A and those made from it before.
  std::string add_primed(const std::string& head, bool as_start = false);
  /// Adds a last nonterminal: `wish` if that is free, and else the stem with the first free number.
  std::string add_last(const std::string& stem, std::string wish = {});

  /// Puts the bodies of `leader` in for it, wherever it starts a body of `head`.
  void substitute(const std::string& head, const std::string& leader);
  /// Ends a step, and keeps it if it changed something. Nonterminals with no body go, with the rules that use them.
  void record(Step step, const std::string& nonterminal = {});

  Grammar grammar() const;
  bool has(Property property) const { return !breach_of(property, grammar()); }
  const std::vector<Rewriting>& steps() const { return steps_; }

 private:
  void add(const std::string& head, std::size_t position);
  void drop_bodiless();
  GrammarSource source() const;

  std::vector<std::string> heads_;
  std::map<std::string, Bodies> bodies_;
  std::size_t rule_count_ = 0;
  bool changed_ = false;
  Names taken_;
  Names quoted_;
  GrammarSource frame_;  ///< The file, the precedence, and the rule that was set aside.
  std::vector<Rewriting> steps_;
};

Body joined(Body front, std::span<const std::string> back);
inline bool starts_with(const Body& body, const std::string& name) {
  return !body.empty() && body.front() == name;
}

}  // namespace parsemark::forms
