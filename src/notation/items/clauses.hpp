// A line about states as items, names, transitions and the marks that tie them, judged from that line alone.
#pragma once

#include <string>
#include <vector>

#include "notation/items/item_lines.hpp"

namespace parsemark {

struct Clause {
  enum class Kind {
    item,
    name,
    origin,    ///< The name that "I0 --a--> I1" starts with, which later transitions of the line start from too.
    edge,      ///< A transition with a named target.
    source,    ///< GOTO(I0, a), whose target is named or listed before or after it.
    approach,  ///< A transition into the items that follow: "on a:", "GOTO(I0, a) =".
    equals,
    closure,
    set_end,
    word,
    mark,
  };
  /// What comes right before a name.
  enum class Lead { nothing, column, arrow, bracket, from };

  Kind kind;
  const WrittenItem* item = nullptr;
  std::string_view name;  ///< Of an edge, its target's.
  Lead lead = Lead::nothing;
  bool leads_items = false;  ///< Items follow it in the line, or are announced for the next.
  bool apart = false;        ///< They stand in a column of their own.

  // Of a transition.
  std::string_view from;         ///< Empty for the state in hand.
  std::optional<Symbol> symbol;  ///< Empty for ε.
  bool loose = false;            ///< No arrow or known word says that it is one.
  bool action = false;           ///< ACTION[0, a], an entry of a parsing table.
};

struct ClauseLine {
  std::vector<Clause> clauses;
  std::vector<std::string> idle_states;  ///< Keys, where the rest of the line looks like a transition.
};

/// In a row of a table of transitions, names are entries, and so are left out but for the first.
ClauseLine clauses_of(const ItemLine& line, bool tabled);

}  // namespace parsemark
