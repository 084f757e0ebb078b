// What one sentence says about the classes.
#pragma once

#include <vector>

#include "tasks/classify/tokens.hpp"

namespace parsemark::classify_task {

struct Claim {
  /// The surest first. Of two claims about a class, the surer counts.
  enum class Form {
    named,     ///< "SLR: yes", "It is SLR."
    unnamed,   ///< "Yes, it is.", "It is ambiguous."
    doubtful,  ///< "SLR: no conflicts", which was given its likelier reading
    hedged,    ///< "It may be SLR.", "SLR: yes/no", which is no answer
    unclear,   ///< A mention that was not understood, and says neither yes nor no
  };

  GrammarClass about;
  bool yes = false;
  Form form = Form::named;

  bool answers() const { return form < Form::hedged; }
};

/// "It is SLR(1) but not LR(0)." Questions, conditions and what is said of all grammars claim nothing.
std::vector<Claim> read_prose(Tokens sentence);

/// Whether it asks or sets a problem: "Is it SLR?", "Show that it is SLR."
bool is_question(Tokens sentence);
/// Whether the class at `at` names a table, an automaton or the like.
bool names_a_part(Tokens sentence, std::size_t at);

}  // namespace parsemark::classify_task
