#include "tasks/first_follow/passes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "tasks/first_follow/columns.hpp"

namespace parsemark::first_follow_task {
namespace {

SetName name_of(const Statement& statement) {
  return {*statement.kind, statement.nonterminal};
}

bool may_start_pass(const Statement& statement) {
  return statement.standing == Statement::Standing::plain || statement.standing == Statement::Standing::in_prose;
}

/// Where each pass starts, and then the end. Working right before a set's result starts none.
std::vector<std::size_t> find_passes(const std::vector<Statement>& statements) {
  std::vector<std::size_t> starts{0};
  std::map<SetName, std::size_t> given;
  std::size_t previous = 0;
  for (std::size_t i = 0; i < statements.size(); ++i) {
    if (!may_start_pass(statements[i])) continue;
    const auto earlier = given.find(name_of(statements[i]));
    if (earlier != given.end() && (earlier->second != previous || statements[i].gap == Gap::heading)) {
      starts.push_back(i);
      given.clear();
    }
    given[name_of(statements[i])] = previous = i;
  }
  starts.push_back(statements.size());
  return starts;
}

/// A pass may open with sets that the one before it lacks. It then starts at the widest gap before them.
void move_starts_back(const std::vector<Statement>& statements, std::vector<std::size_t>& starts) {
  const auto width = [&](std::size_t i) {
    return std::pair(statements[i].gap, statements[i].kind < statements[i - 1].kind);
  };
  // From the last, since a pass holds the opening of the next until that has moved.
  for (std::size_t pass = starts.size() - 2; pass > 0; --pass) {
    std::set<SetName> given;
    for (std::size_t i = starts[pass]; i < starts[pass + 1]; ++i) {
      if (statements[i].standing != Statement::Standing::aside) given.insert(name_of(statements[i]));
    }
    const Statement& repeat = statements[starts[pass]];
    for (std::size_t i = starts[pass] - 1; i > starts[pass - 1] && !given.contains(name_of(statements[i])); --i) {
      if (statements[i].kind <= repeat.kind && width(i) > width(starts[pass])) starts[pass] = i;
    }
  }
}

/// What is listed for each set; nothing where it is given by other sets.
using Listed = std::map<SetName, std::optional<Members>>;

void add_listed(const Grammar& grammar, std::span<const Statement> statements, Listed& listed) {
  for (const Statement& statement : statements) {
    const auto [entry, added] = listed.try_emplace(name_of(statement));
    if (!added && statement.standing == Statement::Standing::aside) continue;
    Members members = listed_members(grammar, statement, *statement.kind);
    // No set holds its own nonterminal, so that stands for all that is no symbol.
    if (statement.kind != SetKind::nullable && !statement.set.listed.unknown.empty() && statement.set.bracketed)
      members.insert(statement.nonterminal);
    if (!statement.set.references.empty()) {
      entry->second.reset();
    } else if (added || statement.standing != Statement::Standing::adds) {
      entry->second = members;
    } else if (entry->second) {
      entry->second->unite(members);
    }
  }
}

/// How a pass stands to the sets given so far.
struct Change {
  std::size_t repeated = 0;
  std::size_t changed = 0;
  bool grows = true;
  bool from_empty = false;
  bool from_right = false;

  /// An iteration never adds to a set that is complete.
  bool is_round() const { return changed > 0 && grows && (from_empty || !from_right); }
};

Change change_of(const Listed& before, const Listed& after, const BySet<Members>& truth) {
  Change change;
  for (const auto& [set, members] : after) {
    const auto old = before.find(set);
    if (old == before.end()) continue;
    ++change.repeated;
    if (!members || !old->second || members == old->second) continue;
    ++change.changed;
    change.grows &= (*old->second - *members).empty();
    change.from_empty |= old->second->empty() && set.kind != SetKind::nullable;
    change.from_right |= *old->second == truth[set];
  }
  return change;
}

}  // namespace

std::vector<Attempt> cut_into_attempts(const Grammar& grammar, const BySet<Members>& truth,
                                       std::vector<Statement> statements) {
  if (statements.empty()) return {};
  std::vector<std::size_t> starts = find_passes(statements);
  move_starts_back(statements, starts);
  std::vector<Attempt> attempts(1);
  Listed so_far;
  for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
    const std::span<Statement> pass = std::span(statements).subspan(starts[i], starts[i + 1] - starts[i]);
    Listed listed;
    add_listed(grammar, pass, listed);
    const Change change = change_of(so_far, listed, truth);
    const bool covers_all = i > 0 && change.repeated == so_far.size();
    const bool near = pass.front().gap < Gap::text && pass.front().standing == Statement::Standing::plain;
    const bool repair = near && change.repeated * 2 <= so_far.size();
    if (covers_all || (change.changed > 0 && !change.is_round() && !repair)) {
      attempts.back().superseded = change.is_round() || (change.changed == 0 && listed.size() > so_far.size());
      attempts.emplace_back();
      so_far.clear();
    }
    add_listed(grammar, pass, so_far);
    std::ranges::move(pass, std::back_inserter(attempts.back().statements));
  }
  return attempts;
}

}  // namespace parsemark::first_follow_task
