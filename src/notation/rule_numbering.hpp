// What "rule 3" means: the exercise's numbering, unless the student has listed their own.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "document/document.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

/// A student's numbered list of all, or most, of the grammar's rules.
struct RuleList {
  std::map<RuleId, int> numbers;
  Place start;
};

/// Finds the lists in lines that it is given in order.
class RuleListFinder {
 public:
  explicit RuleListFinder(const Lexicon& lexicon) : lexicon_(lexicon) {}

  void read(const Block& block, const Line& line);
  std::vector<RuleList> finish();

 private:
  std::size_t rules_listed() const;

  const Lexicon& lexicon_;
  std::optional<Symbol> head_;  ///< Of the rule on the line before, which an alternative shares.
  RuleList open_;
  std::set<int> taken_;
  std::vector<RuleList> whole_;
};

class RuleNumbering {
 public:
  /// The exercise's numbering.
  explicit RuleNumbering(const Grammar& grammar) : grammar_(&grammar) {}

  RuleNumbering(const Grammar& grammar, const RuleList& list);

  int number(RuleId rule) const;
  std::optional<RuleId> rule(int number) const;
  /// Where the student's list starts, if it differs from the exercise's.
  const std::optional<Place>& own_list() const { return own_list_; }

 private:
  const Grammar* grammar_;
  std::map<RuleId, int> numbers_;
  std::optional<Place> own_list_;
};

}  // namespace parsemark
