#include "tasks/first_follow/answers.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/symbol_fit.hpp"
#include "tasks/first_follow/columns.hpp"
#include "tasks/first_follow/passes.hpp"
#include "tasks/first_follow/phrases.hpp"

namespace parsemark::first_follow_task {
namespace {

/// A line that looks like work, but gives no set of this grammar.
struct PassedOver {
  Doubt doubt;
  bool stranger;
};

class AnswerReader {
 public:
  AnswerReader(const Lexicon& lexicon, std::span<const SetKind> asked, const BySet<Members>& truth)
      : lexicon_(lexicon), grammar_(lexicon.grammar()), asked_(asked), truth_(truth) {}

  std::vector<Candidate> read(std::span<const Block> blocks) {
    LineReader reader(lexicon_);
    for (const Block& block : blocks) {
      std::vector<LineReading> lines = reader.read(block);
      read_tables(lexicon_, block, lines);
      gap_ = std::max(gap_, Gap::blank);
      header_ = 0;
      block_starts_.insert(block.lines.front().position);
      for (std::size_t i = 0; i < lines.size(); ++i) take_line(block, i, lines[i]);
    }
    name_columns(grammar_, asked_, truth_, statements_);
    drop_idle_statements();
    restore_primes();
    const std::vector<Attempt> attempts = cut_into_attempts(grammar_, truth_, std::move(statements_));
    for (const Attempt& attempt : attempts) starts_.insert(attempt.statements.front().place.position);
    for (const Attempt& attempt : attempts) add(attempt);
    if (answers_.empty() && !form_.empty() && passed_over_.empty())
      answers_.push_back({.used = form_, .size = 0, .standing = Candidate::Standing::blank});
    return std::move(answers_);
  }

 private:
  bool is_asked(SetKind kind) const { return std::ranges::count(asked_, kind) > 0; }

  void pass_over(std::string_view text, const Place& place, bool stranger) {
    constexpr std::size_t longest_line = 60;
    passed_over_.try_emplace(place.position,
                             PassedOver{{not_understood(shorten(trim(text), longest_line)), place}, stranger});
  }

  bool may_continue_set(const Line& line, const LineReading& reading) const {
    if (statements_.empty() || !reading.statements.empty() || line.heading > 0) return false;
    // A set with no name, perhaps after a sign of union, may be the rest of the last one even past a blank line.
    const std::size_t brace = trim(line.text).find('{');
    const bool nameless = brace <= std::string_view("∪ ").size() && !contains(line.text, "=");
    const auto follows = [&](int above) {
      return above + 1 == line.position || (nameless && above + 2 == line.position);
    };
    return (nameless || !reading.stranger) && std::ranges::any_of(statements_.back().lines, follows);
  }

  void take_line(const Block& block, std::size_t i, LineReading& reading) {
    const Line& line = block.lines[i];
    if (reading.header) header_ = line.position;
    if (line.heading > 0) gap_ = Gap::heading;
    if (block.kind == Block::Kind::text && may_continue_set(line, reading))
      statements_.back().sequel += "\n" + line.text;
    if (!reading.statements.empty()) {
      Statement& last = reading.statements.back();
      if (const std::size_t at = line.text.rfind(last.text); at != std::string::npos && reading.sure)
        last.sequel = line.text.substr(at + last.text.size());
      for (Statement& statement : reading.statements) {
        statement.gap = std::exchange(gap_, Gap::none);
        for (std::size_t k = i; k <= i + reading.continued; ++k) statement.lines.push_back(block.lines[k].position);
        if (header_ > 0 && !reading.sure) statement.lines.push_back(header_);
        statements_.push_back(std::move(statement));
      }
    } else {
      take_other_line(block, line, reading);
    }
  }

  /// A line that gives no set.
  void take_other_line(const Block& block, const Line& line, const LineReading& reading) {
    if ((reading.sure && !reading.is_work) || (header_ > 0 && block.kind == Block::Kind::table))
      skipped_.insert(line.position);
    if (reading.is_work) pass_over(line.text, block.place(line), reading.stranger);
    const bool blank_row = header_ > 0 && !reading.header && leading_name(lexicon_, line.text);
    if (reading.sure || blank_row) form_.add(block.place(line));
    if (blank_row) form_.add({.position = header_});
    const bool has_text = std::ranges::any_of(line.text, [](char c) { return is_alphanumeric(c) || !is_ascii(c); });
    if (!reading.sure && !reading.stranger) gap_ = std::max(gap_, has_text ? Gap::text : Gap::blank);
  }

  void drop_idle_statements() {
    Gap gap = Gap::none;
    std::vector<Statement> kept;
    for (const Statement& statement : statements_) {
      if (statement.kind && statement.misspelt.empty()) named_.insert({*statement.kind, statement.nonterminal});
    }
    for (Statement& statement : statements_) {
      gap = std::max(gap, statement.gap);
      const bool stranger =
          statement.kind && !statement.misspelt.empty() && named_.contains({*statement.kind, statement.nonterminal});
      if (!statement.kind || stranger) {
        pass_over(statement.text, statement.place, stranger);
        continue;
      }
      if (!has_sets(grammar_, statement.nonterminal) ||
          (statement.kind == SetKind::nullable && !is_asked(SetKind::nullable))) {
        skipped_.insert(statement.place.position);
        continue;
      }
      statement.gap = std::exchange(gap, Gap::none);
      kept.push_back(std::move(statement));
    }
    statements_ = std::move(kept);
  }

  /// FIRST(E) twice running, in a text that has no FIRST(E'), has lost a prime.
  void restore_primes() {
    for (std::size_t i = 1; i < statements_.size(); ++i) {
      const Statement& before = statements_[i - 1];
      Statement& statement = statements_[i];
      const auto primed = grammar_.find(grammar_.name(statement.nonterminal) + "'");
      const bool plain = before.standing == Statement::Standing::plain && statement.standing == before.standing;
      if (!primed || !plain || before.kind != statement.kind || before.nonterminal != statement.nonterminal ||
          statement.gap > Gap::blank || !has_sets(grammar_, *primed) || named_.contains({*statement.kind, *primed}))
        continue;
      if (statement.misspelt.empty()) statement.misspelt = grammar_.name(statement.nonterminal);
      statement.nonterminal = *primed;
    }
  }

  /// The sets of terminals, of right sides and of an added start symbol are part of the list that they stand in.
  void add_skipped_lines(UsedLines& used) const {
    for (const int position : std::vector(used.positions())) {
      for (const int step : {-1, 1}) {
        // Those before the next answer's first set are its own.
        int end = position + step;
        while (skipped_.contains(end) && !used.has(end) && !block_starts_.contains(std::max(end, end - step)))
          end += step;
        if (step > 0 && !used.has(end) && starts_.contains(end)) continue;
        for (int at = position + step; at != end; at += step) used.add({.position = at});
      }
    }
  }

  /// The lines passed over among the statements, or in a run right next to them.
  std::vector<const PassedOver*> passed_over_near(const UsedLines& used) const {
    int first = used.positions().front();
    int last = used.positions().back();
    while (passed_over_.contains(first - 1)) --first;
    while (passed_over_.contains(last + 1)) ++last;
    std::vector<const PassedOver*> lines;
    for (auto at = passed_over_.lower_bound(first); at != passed_over_.end() && at->first <= last; ++at)
      lines.push_back(&at->second);
    return lines;
  }

  double fit_of(const Reading& reading, std::size_t strangers) const {
    Members symbols = no_members(grammar_);
    std::set<std::string_view> unknown;
    std::set<SetKind> kinds;
    for (const auto& [set, entry] : reading.entries) {
      kinds.insert(set.kind);
      symbols.insert(set.symbol);
      symbols.unite(entry.members);
      // A sentence in place of a set is one thing that is not understood.
      const std::size_t names =
          entry.members.empty() && contains(entry.text, " ") && !contains(entry.text, ",") ? 1 : 8;
      unknown.insert(entry.unknown.begin(), entry.unknown.begin() + std::min(entry.unknown.size(), names));
    }
    symbols.erase(epsilon_of(grammar_));
    const std::size_t all = grammar_.terminals().size() + grammar_.nonterminals().size();
    const std::size_t strange = unknown.size() + (strangers + kinds.size() - 1) / kinds.size();
    return SymbolFit{symbols.size(), strange, all - std::min(all, symbols.size())}.share();
  }

  Candidate candidate_of(const std::vector<Statement>& statements) const {
    Reading reading = settle(lexicon_, truth_, statements);
    Candidate answer;
    answer.size = std::ranges::count_if(reading.entries, [&](const auto& entry) { return is_asked(entry.first.kind); });
    bool by_guess = true;
    for (const Statement& statement : statements) {
      const SetName set{*statement.kind, statement.nonterminal};
      const bool idle =
          statement.standing == Statement::Standing::aside && reading.entries.at(set).place != statement.place;
      if (!is_asked(set.kind) || idle) continue;
      for (const int line : statement.lines) answer.used.add({.position = line});
      by_guess &= statement.kind_guessed;
      if (!answer.guesses.empty()) continue;
      if (statement.kind_guessed) answer.guesses.push_back({column_guessed(), statement.place});
      if (!statement.misspelt.empty())
        answer.guesses.push_back({name_guessed(statement.misspelt, grammar_.name(set.symbol)), statement.place});
    }
    if (answer.used.empty()) return {.size = 0};
    add_skipped_lines(answer.used);
    const std::vector<const PassedOver*> passed = passed_over_near(answer.used);
    if (!passed.empty()) reading.passed_over = passed.front()->doubt;
    answer.fit = fit_of(reading, std::ranges::count(passed, true, &PassedOver::stranger));
    // An argument quotes a few sets, in its sentences.
    const bool quotes = std::ranges::count(statements, Statement::Standing::plain, &Statement::standing) == 0;
    if (by_guess || (quotes && answer.size * 2 <= asked_.size() * grammar_.nonterminals().size()))
      answer.standing = Candidate::Standing::working;
    answer.value = std::move(reading);
    return answer;
  }

  void add(const Attempt& attempt) {
    Candidate next = candidate_of(attempt.statements);
    if (next.size == 0) return;
    if (attempt.superseded) next.standing = Candidate::Standing::working;
    if (main_ && is_remark_on(answers_[*main_], next)) {
      next.standing = Candidate::Standing::working;
      if (next.fit >= 0.8 && attempt.statements.front().gap < Gap::heading)
        take_remarks(answers_[*main_], next, attempt);
    }
    if (next.standing == Candidate::Standing::answer) main_ = answers_.size();
    answers_.push_back(std::move(next));
  }

  /// Whether the later sets give at most half of the answer anew, so that they are no second attempt.
  bool is_remark_on(const Candidate& answer, const Candidate& later) const {
    const auto& given = std::any_cast<const Reading&>(answer.value).entries;
    const std::size_t again = std::ranges::count_if(
        std::any_cast<const Reading&>(later.value).entries,
        [&](const auto& entry) { return is_asked(entry.first.kind) && given.contains(entry.first); });
    return again * 2 <= answer.size && answer.fit >= std::min(later.fit, 0.8);
  }

  /// A remark may supply a set that the answer lacks. It may be a correction where it puts one right, or
  /// lists all the sets of a kind again.
  void take_remarks(Candidate& answer, const Candidate& remarks, const Attempt& attempt) const {
    auto& reading = std::any_cast<Reading&>(answer.value);
    const auto& entries = std::any_cast<const Reading&>(remarks.value).entries;
    const auto lists_all = [&](SetKind kind) {
      const std::size_t listed = std::ranges::count_if(attempt.statements, [&](const Statement& statement) {
        return statement.kind == kind && statement.standing == Statement::Standing::plain;
      });
      return listed > 1 && listed >= grammar_.nonterminals().size();
    };
    const std::array whole{lists_all(SetKind::nullable), lists_all(SetKind::first), lists_all(SetKind::follow)};
    for (const Statement& statement : attempt.statements) {
      const SetName set{*statement.kind, statement.nonterminal};
      const Entry& entry = entries.at(set);
      if (!is_asked(set.kind)) continue;
      const auto [old, added] = reading.entries.try_emplace(set, entry);
      if (added) {
        ++answer.size;
        for (const int line : statement.lines) answer.used.add({.position = line});
      } else if (whole.at(index_of(set.kind)) && entry.members != old->second.members && answer.guesses.empty()) {
        answer.guesses.push_back({stated_twice(spell(grammar_, set)), entry.place, true});
      } else if (entry.members == truth_[set] && entry.place != old->second.place) {
        old->second.doubt = Doubt{stated_twice(spell(grammar_, set)), entry.place};
      }
    }
  }

  const Lexicon& lexicon_;
  const Grammar& grammar_;
  std::span<const SetKind> asked_;
  const BySet<Members>& truth_;
  std::vector<Statement> statements_;
  std::set<SetName> named_;                ///< The sets that some statement names rightly.
  std::map<int, PassedOver> passed_over_;  ///< By position.
  std::set<int> skipped_;                  ///< Lines that were understood, but give no set that is asked for.
  std::set<int> starts_;                   ///< The first line of each attempt.
  std::set<int> block_starts_;             ///< No list goes on into another block with lines that give no set.
  UsedLines form_;                         ///< The lines that name a set and leave it blank.
  Gap gap_ = Gap::none;
  int header_ = 0;
  std::vector<Candidate> answers_;
  std::optional<std::size_t> main_;  ///< The last of them that is no working.
};

}  // namespace

std::vector<Candidate> read_answers(const Lexicon& lexicon, std::span<const SetKind> asked, const BySet<Members>& truth,
                                    std::span<const Block> blocks) {
  return AnswerReader(lexicon, asked, truth).read(blocks);
}

}  // namespace parsemark::first_follow_task
