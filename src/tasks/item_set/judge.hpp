// Findings for one set of items, each tied to the earlier mistake in the set, if any, that it comes from.
#pragma once

#include <map>

#include "notation/items/listing.hpp"
#include "tasks/item_set/blame.hpp"
#include "tasks/item_set/difference.hpp"
#include "tasks/task.hpp"

namespace parsemark::item_sets {

/// Each core of a set with its lookaheads, which are empty where the method has none.
using OwnItems = std::map<Item, SymbolSet>;

/// An item's lookaheads in a set; empty where the set lacks it.
std::optional<SymbolSet> value_in(const OwnItems& items, Item core);
std::vector<Lr1Item> as_list(const OwnItems& items);

struct ItemFault {
  std::size_t id;  ///< In the Blame.
  std::optional<Item> written;
  std::optional<Item> expected;

  bool in_lookaheads() const { return written && written == expected; }
};

struct JudgedSet {
  std::vector<ItemFault> faults;
  std::map<Item, std::size_t> fault_of;  ///< By the core written and by the core expected.
  std::vector<std::size_t> right;        ///< Positions in the true set.
};

/// Where a set stands.
struct SetPlace {
  std::optional<std::string> row;  ///< The student's name for it, in a collection.
  std::size_t first_row = 0;       ///< Of its items, in the reading.
  std::size_t first_solution_row = 0;
};

class SetJudge {
 public:
  /// `states` is the whole answer, which may show that the lookaheads are another method's.
  SetJudge(const Subject& subject, const Marking& marking, SetRules rules, std::span<const ListedState> states,
           Blame& blame);

  /// What the state says. Where kernels are enough, that includes their closure.
  OwnItems own_items(const ListedState& state) const;
  JudgedSet judge(const ListedState& state, const OwnItems& own, const TrueSet& truth, const SetPlace& place) const;

  /// Where the whole answer has the lookaheads of another method, or none.
  const std::optional<Cause>& wrong_method() const { return wrong_method_; }

 private:
  OwnItems closed(std::vector<Lr1Item> kernel, const FirstFollow& sets) const;
  void trace_closure(const OwnItems& own, const TrueSet& truth, const JudgedSet& judged) const;

  const Subject& subject_;
  const Grammar& grammar_;
  const Marking& marking_;
  SetRules rules_;
  Blame& blame_;
  std::optional<Cause> wrong_method_;
};

}  // namespace parsemark::item_sets
