#include "tasks/first_follow/comparison.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/set_label.hpp"
#include "notation/spelling.hpp"
#include "tasks/first_follow/blame.hpp"
#include "tasks/first_follow/phrases.hpp"

namespace parsemark::first_follow_task {
namespace {

Message hint_for(SetKind kind) {
  return kind == SetKind::nullable ? nullable_hint() : kind == SetKind::first ? first_hint() : follow_hint();
}

const Key::Version& nearest_version(const Key& key, const Reading& reading) {
  return *std::ranges::max_element(key.versions, {}, [&](const Key::Version& version) {
    return std::ranges::count_if(reading.entries,
                                 [&](const auto& entry) { return entry.second.members == version.sets[entry.first]; });
  });
}

class Comparison {
 public:
  Comparison(const Key& key, const Reading& reading, const Marking& marking)
      : key_(key),
        grammar_(key.subject.grammar()),
        reading_(reading),
        marking_(marking),
        version_(nearest_version(key, reading)),
        truth_(version_.sets),
        own_(marking.work.sets ? as_members(grammar_, marking.work.sets->sets, epsilon_in_first()) : truth_) {}

  TaskResult compare() {
    lay_out_reading();
    const bool attempted = overlay_answer() >= real_attempt;
    if (attempted) blames_ = assign_blame(blame_input());
    for (const SetKind kind : key_.asked) {
      for (const Symbol symbol : grammar_.nonterminals()) judge({kind, symbol});
    }
    if (left_out_ && reading_.passed_over) result_.doubts.push_back(*reading_.passed_over);
    if (attempted) record();
    return std::move(result_);
  }

 private:
  bool epsilon_in_first() const { return key_.subject.conventions().epsilon_in_first; }
  bool is_asked(SetKind kind) const { return std::ranges::count(key_.asked, kind) > 0; }
  std::size_t column_of(SetKind kind) const { return 1 + (std::ranges::find(key_.asked, kind) - key_.asked.begin()); }
  BlameInput blame_input() const {
    return {grammar_, key_.explainer.flow(), version_.heads, truth_, own_, epsilon_in_first()};
  }

  const Entry* entry_of(SetName set) const {
    const auto found = reading_.entries.find(set);
    return found == reading_.entries.end() ? nullptr : &found->second;
  }

  std::string as_read(SetName set, const Entry& entry) const {
    return entry.unknown.empty() ? spell_entry(grammar_, set.kind, entry.members) : entry.text;
  }

  void lay_out_reading() {
    result_.reading = empty_sheet(key_);
    Symbols order = reading_.order;
    for (const Symbol symbol : grammar_.nonterminals()) order.push_back(symbol);
    for (const Symbol symbol : order) {
      if (!rows_.try_emplace(symbol, rows_.size()).second) continue;
      std::vector<std::string>& row = result_.reading.rows.emplace_back(1, spell(grammar_, symbol));
      for (const SetKind kind : key_.asked) {
        const Entry* entry = entry_of({kind, symbol});
        row.push_back(entry != nullptr ? as_read({kind, symbol}, *entry) : "");
      }
    }
  }

  bool is_right(SetName set, const Members& members) const {
    // Where the start rule itself ends in the end marker, some textbooks let nothing follow its head.
    const Rule& start = grammar_.rule(start_rule);
    const bool ended = !start.body.empty() && start.body.back() == grammar_.end();
    if (ended && set == SetName{SetKind::follow, start.head} && members.empty()) return true;
    return std::ranges::any_of(key_.versions,
                               [&](const Key::Version& version) { return version.sets[set] == members; });
  }

  /// The share of a set's weight that these members earn. It falls to nothing as they take in all that could be listed.
  double credit(SetKind kind, const Members& members, const Members& expected) const {
    Members possible = no_members(grammar_);
    for (const Symbol terminal : grammar_.terminals()) possible.insert(terminal);
    if (kind == SetKind::first) possible.erase(grammar_.end());
    possible = possible - expected;
    const double padding = static_cast<double>((members & possible).size()) /
                           static_cast<double>(std::max<std::size_t>(possible.size(), 1));
    return overlap(members, expected) * (1 - padding);
  }

  /// Puts the student's sets in place of the true ones, and returns the share of them that is right.
  double overlay_answer() {
    double right = 0;
    for (const SetKind kind : key_.asked) {
      for (const Symbol symbol : grammar_.nonterminals()) {
        const SetName set{kind, symbol};
        const Entry* entry = entry_of(set);
        const bool stands = entry != nullptr && entry->unknown.empty() && !is_right(set, entry->members);
        own_[set] = stands ? entry->members : truth_[set];
        if (entry != nullptr) right += is_right(set, entry->members) ? 1 : credit(kind, entry->members, truth_[set]);
      }
    }
    return right / static_cast<double>(key_.asked.size() * grammar_.nonterminals().size());
  }

  void judge(SetName set) {
    const Entry* entry = entry_of(set);
    const double weight = marking_.rubric.weights.set;
    const Members members = entry != nullptr ? entry->members : no_members(grammar_);
    const bool unread = entry != nullptr && !entry->unknown.empty();
    if (!unread && is_right(set, members) && (entry != nullptr || set.kind != SetKind::nullable)) {
      // Most nonterminals are not nullable: like an empty cell, a no earns nothing, or saying it throughout would pay.
      const bool free = set.kind == SetKind::nullable && members.empty() && !key_.subject.sets().nullable.empty();
      if (entry != nullptr && !free) result_.right += weight;
      return;
    }
    const std::size_t solution_row = index_of(set.symbol) - grammar_.terminals().size();
    Finding finding{.row = grammar_.name(set.symbol),
                    .column = std::string(set_title(set.kind)),
                    .verdict = Verdict::missing,
                    .expected = spell_entry(grammar_, set.kind, truth_[set]),
                    .reason = reasons(set, members),
                    .hint = {hint_for(set.kind)},
                    .place = entry != nullptr ? entry->place : reading_.place,
                    .spot = Spot{rows_.at(set.symbol), column_of(set.kind)},
                    .solution_spot = Spot{solution_row, column_of(set.kind)},
                    .weight = weight};
    left_out_ |= entry == nullptr;
    if (entry != nullptr) {
      finding.wrote = as_read(set, *entry);
      if (entry->doubt) result_.doubts.push_back(*entry->doubt);
      const double earned = unread ? judge_unread(set, *entry, finding) : judge_members(set, members, finding);
      result_.right += weight * earned;
      finding.weight = weight * (1 - earned);
    }
    result_.findings.push_back(std::move(finding));
  }

  double judge_unread(SetName set, const Entry& entry, Finding& finding) const {
    finding.verdict = Verdict::unreadable;
    if (set.kind == SetKind::nullable) return 0;
    finding.reason.insert(finding.reason.begin(), no_such_symbols(list_in_words(entry.unknown)));
    const auto known = static_cast<double>((entry.members | truth_[set]).size());
    return credit(set.kind, entry.members, truth_[set]) * known / (known + static_cast<double>(entry.unknown.size()));
  }

  /// Sets the verdict and the cause, and returns the share of the set's weight that is earned outright.
  double judge_members(SetName set, const Members& members, Finding& finding) {
    const Members lacking = truth_[set] - members;
    const Members surplus = members - truth_[set];
    const Blame& blame = blames_.try_emplace(set, Blame{lacking | surplus, no_members(grammar_)}).first->second;
    const double earned = credit(set.kind, members, truth_[set]);
    if (blame.own.empty()) {
      finding.verdict = Verdict::follow_through;
      finding.cause = cause_of(*blame.root);
      finding.reason.insert(finding.reason.begin(), follows_from(spell(grammar_, *blame.root)));
      return earned;
    }
    const bool mixed = set.kind == SetKind::nullable || (!lacking.empty() && !surplus.empty());
    finding.verdict = mixed ? Verdict::wrong : surplus.empty() ? Verdict::missing : Verdict::extra;
    finding.cause = cause_of(set);
    if (blame.inherited.empty()) return earned;
    finding.reason.push_back(
        partly_follows_from(list_members(grammar_, blame.inherited), spell(grammar_, *blame.root)));
    const Members mended = (members - blame.inherited) | (lacking & blame.inherited);
    return earned + marking_.rubric.follow_through * (credit(set.kind, mended, truth_[set]) - earned);
  }

  Message epsilon_reason(SetName set) const {
    if (set.kind == SetKind::follow) return epsilon_never_follows();
    if (set.kind == SetKind::first && !epsilon_in_first()) return epsilon_left_out();
    return key_.explainer.why_nullable_or_not(set.symbol);
  }

  Prose reasons(SetName set, const Members& members) const {
    constexpr std::size_t most_explained = 3;
    if (set.kind == SetKind::nullable) return {epsilon_reason(set)};
    Prose prose;
    std::size_t explained = 0;
    const auto add = [&](Message message) {
      const auto same = [&](const Message& other) {
        return other.pattern == message.pattern && other.facts == message.facts;
      };
      if (std::ranges::none_of(prose, same)) prose.push_back(std::move(message));
    };
    for (const Symbol member : (truth_[set] - members) | (members - truth_[set])) {
      if (member == epsilon_of(grammar_)) {
        add(epsilon_reason(set));
      } else if (++explained > most_explained) {
        continue;
      } else if (members.contains(member)) {
        add(key_.explainer.why_not_in(set, member));
      } else {
        for (Message& step : key_.explainer.why_in(set, member)) add(std::move(step));
      }
    }
    return prose;
  }

  Cause describe(SetName set, const Members& errors) const {
    const std::string name = spell(grammar_, set);
    const Members lacking = errors & truth_[set];
    const Members surplus = errors - truth_[set];
    const bool about_epsilon = errors.size() == 1 && errors.contains(epsilon_of(grammar_));
    Cause cause{.code = set.kind == SetKind::first ? CauseCode::first_set : CauseCode::follow_set,
                .hint = {look_at_set(name), hint_for(set.kind)}};
    if (set.kind == SetKind::nullable) {
      const std::string symbol = spell(grammar_, set.symbol);
      return {CauseCode::nullable_set,
              {lacking.empty() ? nullable_claimed(symbol) : nullable_missed(symbol)},
              {nullable_hint()}};
    }
    if (about_epsilon && set.kind == SetKind::follow)
      return {CauseCode::epsilon_as_symbol, {epsilon_in_follow(name)}, {members_hint()}};
    if (!lacking.empty()) cause.message.push_back(set_lacks(name, list_members(grammar_, lacking)));
    if (!surplus.empty()) cause.message.push_back(set_has_surplus(name, list_members(grammar_, surplus)));
    return cause;
  }

  std::size_t cause_of(SetName set) {
    const auto [known, added] = causes_.try_emplace(set, result_.causes.size());
    if (!added) return known->second;
    Cause cause = describe(set, blames_.at(set).own);
    if (!is_asked(set.kind)) {
      cause.message.push_back(in_earlier_task(marking_.work.sets->task));
      cause.hint.push_back(cause.message.back());
    }
    return result_.add_cause(std::move(cause));
  }

  /// Whether the student's sets of a kind say nothing: all are empty, or all hold every terminal.
  bool is_trivial(SetKind kind) const {
    bool all_empty = true;
    bool all_full = grammar_.nonterminals().size() > 1 || grammar_.terminals().size() > 3;
    for (const Symbol symbol : grammar_.nonterminals()) {
      const Members& members = own_[{kind, symbol}];
      all_empty = all_empty && members.empty();
      for (const Symbol terminal : grammar_.terminals()) {
        all_full = all_full && (members.contains(terminal) || (kind == SetKind::first && terminal == grammar_.end()));
      }
    }
    return all_empty || all_full;
  }

  void record() {
    if (marking_.work.sets && result_.findings.empty()) return;
    FirstFollow sets = key_.subject.sets();
    if (!is_trivial(SetKind::first)) sets.nullable = own_nullable(blame_input());
    for (const SetKind kind : {SetKind::first, SetKind::follow}) {
      if (is_trivial(kind)) continue;
      for (const Symbol symbol : grammar_.nonterminals()) {
        SymbolSet terminals = grammar_.terminal_set();
        for (const Symbol member : own_[{kind, symbol}]) {
          if (grammar_.is_terminal(member)) terminals.insert(member);
        }
        if (kind == SetKind::first || !terminals.empty())
          (kind == SetKind::first ? sets.first : sets.follow)[symbol] = terminals;
      }
    }
    marking_.work.sets = {key_.task, std::move(sets)};
  }

  const Key& key_;
  const Grammar& grammar_;
  const Reading& reading_;
  const Marking& marking_;
  const Key::Version& version_;
  const BySet<Members>& truth_;
  BySet<Members> own_;
  std::map<SetName, Blame> blames_;
  std::map<SetName, std::size_t> causes_;
  std::map<Symbol, std::size_t> rows_;
  bool left_out_ = false;
  TaskResult result_;
};

}  // namespace

Sheet empty_sheet(const Key& key) {
  Sheet sheet{.header = {"Nonterminal"}};
  for (const SetKind kind : key.asked) sheet.header.emplace_back(set_title(kind));
  return sheet;
}

TaskResult compare_sets(const Key& key, const Reading& reading, const Marking& marking) {
  return Comparison(key, reading, marking).compare();
}

}  // namespace parsemark::first_follow_task
