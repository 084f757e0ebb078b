#include "tasks/first_follow/reading.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"
#include "tasks/first_follow/columns.hpp"
#include "tasks/first_follow/phrases.hpp"

namespace parsemark::first_follow_task {
namespace {

constexpr std::size_t longest_quote = 60;

/// "{a}, nullable", and no sentence about some other symbol.
bool says_nullable(std::string_view remark) {
  constexpr std::size_t most_words = 3;
  return split_words(remark).size() <= most_words && mentions(remark, "nullable") &&
         !mentions(remark, "not no because");
}

/// Settles the statements of an answer, in order, into one entry a set.
class Settler {
 public:
  Settler(const Lexicon& lexicon, const BySet<Members>& truth, const std::vector<Statement>& statements,
          Reading& reading)
      : lexicon_(lexicon), grammar_(lexicon.grammar()), truth_(truth), statements_(statements), reading_(reading) {
    for (const Statement& statement : statements) {
      if (statement.kind == SetKind::nullable) {
        has_yes_ |= statement.yes_no == YesNo::yes;
        has_no_ |= statement.yes_no == YesNo::no;
      } else if (statement.kind) {
        has_epsilon_ |= statement.set.listed.epsilon;
        ends_in_hash_ |= statement.kind == SetKind::follow && contains(statement.text, "#");
        by_commas_ += statement.set.listed.by_commas ? 1 : 0;
        by_spaces_ += statement.set.listed.by_spaces ? 1 : 0;
      }
    }
  }

  void settle() {
    Members seen = no_members(grammar_);
    for (const Statement& statement : statements_) {
      if (seen.insert(statement.nonterminal)) reading_.order.push_back(statement.nonterminal);
      add(statement, {*statement.kind, statement.nonterminal});
    }
    complete_nullable();
    resolve_references();
  }

 private:
  struct Pending {
    std::vector<SetReference> references;
    bool aside = false;
    std::optional<Members> stated;  ///< All that plain statements have listed so far.
  };

  Entry entry_of(const Statement& statement, SetName set) {
    Entry entry{listed_members(grammar_, statement, set.kind), {}, statement.text, statement.place};
    if (set.kind == SetKind::nullable) {
      if (statement.yes_no == YesNo::cross && has_yes_) entry.members.clear();
      if (!statement.yes_no) entry.unknown = {statement.text};
      return entry;
    }
    const WrittenSet& listed = statement.set.listed;
    entry.unknown = listed.unknown;
    if (listed.guessed)
      entry.doubt = guess(set_guessed(spell(grammar_, set), shorten(statement.text, longest_quote)), entry);
    if (statement.set.references.empty() && completes(statement.sequel, set, entry))
      entry.doubt = guess(goes_on(spell(grammar_, set)), entry);
    if (set.kind == SetKind::first && !has_epsilon_) read_end_as_epsilon(set, entry);
    if (!listed.lone_comma) return entry;
    const Symbol comma = *lexicon_.symbol(",");
    if (by_spaces_ > by_commas_) entry.members.insert(comma);
    if (by_spaces_ < 2 && by_commas_ == 0) {
      entry.doubt = guess(comma_in_doubt(spell(grammar_, set)), entry);
    }
    return entry;
  }

  /// Whether unread text names all that the set lacks, as in "{a} and $". A rule that is cited names no members.
  bool completes(std::string_view sequel, SetName set, const Entry& entry) const {
    constexpr std::size_t longest_sequel = 200;
    Members lacking = truth_[set] - entry.members;
    if (lacking.empty()) return false;
    if (says_nullable(sequel.substr(0, sequel.find('\n')))) lacking.erase(epsilon_of(grammar_));
    for (const std::string_view line : split(sequel.substr(0, longest_sequel), '\n')) {
      if (!arrow_sides(line).empty()) continue;
      std::string spaced(line);
      std::ranges::replace_if(
          spaced, [](char c) { return c == '{' || c == '}' || c == ','; }, ' ');
      for (std::string_view word : split_words(spaced)) {
        if (word.size() > 1 && !lexicon_.symbol(word) && (word.ends_with(')') || word.ends_with('.')))
          word.remove_suffix(1);
        if (const auto symbol = lexicon_.symbol(word)) lacking.erase(*symbol);
        if (lexicon_.is_epsilon(word)) lacking.erase(epsilon_of(grammar_));
      }
    }
    return lacking.empty();
  }

  /// Some courses write # for ε, and some $.
  void read_end_as_epsilon(SetName set, Entry& entry) const {
    const Symbol epsilon = epsilon_of(grammar_);
    if (!entry.members.contains(grammar_.end()) || truth_[set].contains(grammar_.end())) return;
    if (contains(entry.text, "#") && !grammar_.find("#") && !ends_in_hash_) {
      entry.members.erase(grammar_.end());
      entry.members.insert(epsilon);
    } else if (truth_[set].contains(epsilon)) {
      entry.doubt = guess(end_or_epsilon(spell(grammar_, set)), entry);
    }
  }

  static Doubt guess(Message message, const Entry& entry) { return {std::move(message), entry.place}; }

  void add(const Statement& statement, SetName set) {
    using Standing = Statement::Standing;
    Entry entry = entry_of(statement, set);
    const bool aside = statement.standing == Standing::aside;
    Pending& pending = pending_[set];
    const auto found = reading_.entries.find(set);
    if (found == reading_.entries.end() || (pending.aside && !aside)) {
      pending = {statement.set.references, aside};
      reading_.entries.insert_or_assign(set, std::move(entry));
      return;
    }
    Entry& old = found->second;
    const bool grows = (old.members - entry.members).empty();
    if (aside) {
      // A chain of equal sets may be a later round of an iteration, or loose working.
      const bool open = pending.aside || (old.members.empty() && set.kind != SetKind::nullable);
      if (grows && open && entry.unknown.empty() && statement.set.references.empty())
        old = std::move(entry);
      else if (grows && entry.members == truth_[set])
        old.doubt = guess(stated_twice(spell(grammar_, set)), entry);
    } else if (old.unknown.empty() && statement.standing != Standing::adds && is_commentary(statement, entry)) {
      if (!entry.unknown.empty()) old.doubt = guess(stated_twice(spell(grammar_, set)), entry);
    } else if (statement.standing == Standing::adds || !statement.set.references.empty()) {
      if (statement.standing != Standing::adds && !old.members.empty())
        entry.doubt = guess(stated_twice(spell(grammar_, set)), entry);
      old.members.unite(entry.members);
      if (old.unknown.empty()) old.unknown = std::move(entry.unknown);
      if (entry.doubt) old.doubt = std::move(entry.doubt);
      const auto& more = statement.set.references;
      pending.references.insert(pending.references.end(), more.begin(), more.end());
    } else {
      replace(old, std::move(entry), statement, set);
    }
  }

  /// Whether a statement only talks about a set that has been given.
  static bool is_commentary(const Statement& statement, const Entry& entry) {
    return !entry.unknown.empty() ||
           (statement.standing == Statement::Standing::in_prose && !statement.set.references.empty());
  }

  void replace(Entry& old, Entry entry, const Statement& statement, SetName set) {
    const bool loose = statement.standing == Statement::Standing::in_prose || statement.set.listed.guessed;
    if (loose && old.unknown.empty() && (entry.members - old.members).empty()) return;
    if (!old.unknown.empty()) old.members.clear();
    // The rounds of an iteration only grow. Anything else is a correction, or a slip in a label.
    Pending& pending = pending_[set];
    pending.stated = pending.stated ? *pending.stated | old.members : old.members;
    if (!(*pending.stated - entry.members).empty()) entry.doubt = guess(stated_twice(spell(grammar_, set)), entry);
    pending.references.clear();
    old = std::move(entry);
  }

  /// Who lists the nullable nonterminals, or only ticks them, says no for the rest.
  void complete_nullable() {
    const auto is_nullable = [](const Statement& statement) {
      return statement.kind == SetKind::nullable && statement.yes_no;
    };
    const auto first = std::ranges::find_if(statements_, is_nullable);
    if (first == statements_.end() || (has_no_ && std::ranges::none_of(statements_, &Statement::lists_nullable)))
      return;
    for (const Symbol symbol : grammar_.nonterminals()) {
      reading_.entries.try_emplace({SetKind::nullable, symbol}, Entry{no_members(grammar_), {}, "", first->place});
    }
  }

  /// The least sets that satisfy the student's own equations.
  void resolve_references() {
    for (bool changed = true; changed;) {
      changed = false;
      for (auto& [set, pending] : pending_) {
        for (const SetReference& reference : pending.references) changed |= include(set, reference);
      }
    }
  }

  bool include(SetName set, const SetReference& reference) {
    Entry& entry = reading_.entries.at(set);
    const SetName source{reference.kind.value_or(set.kind), reference.nonterminal};
    if (set.kind == SetKind::nullable) return false;
    if (source.kind == SetKind::follow && !has_sets(grammar_, source.symbol))
      return entry.members.insert(grammar_.end());
    const auto found = reading_.entries.find(source);
    if (found == reading_.entries.end()) {
      if (entry.unknown.empty()) entry.unknown.push_back(spell(grammar_, source));
      return false;
    }
    Members members = found->second.members;
    for (const Symbol symbol : reference.without.members) members.erase(symbol);
    // Textbooks write FIRST(β) ⊆ FOLLOW(B), and leave it understood that ε stays behind.
    if (reference.without.epsilon || source.kind != set.kind) members.erase(epsilon_of(grammar_));
    return entry.members.unite(members);
  }

  const Lexicon& lexicon_;
  const Grammar& grammar_;
  const BySet<Members>& truth_;
  const std::vector<Statement>& statements_;
  Reading& reading_;
  std::map<SetName, Pending> pending_;
  bool has_yes_ = false;
  bool has_no_ = false;
  bool has_epsilon_ = false;
  bool ends_in_hash_ = false;
  std::size_t by_commas_ = 0;
  std::size_t by_spaces_ = 0;
};

}  // namespace

Reading settle(const Lexicon& lexicon, const BySet<Members>& truth, const std::vector<Statement>& statements) {
  Reading reading{.place = statements.front().place};
  Settler(lexicon, truth, statements, reading).settle();
  return reading;
}

}  // namespace parsemark::first_follow_task
