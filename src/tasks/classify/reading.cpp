// Statements join one answer for as long as they add to it. One that says a class again, after the answer is whole or
// in a place apart, starts another: it is about another grammar, or another attempt.
#include "tasks/classify/reading.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "tasks/classify/phrases.hpp"
#include "tasks/classify/statements.hpp"

namespace parsemark::classify_task {
namespace {

bool implies(const Claim& claim, GrammarClass about) {
  return claim.answers() && (claim.yes ? lies_within(claim.about, about) : lies_within(about, claim.about));
}

struct Said {
  Claim claim;
  const Statement* statement = nullptr;
  const Statement* against = nullptr;  ///< It says the opposite beside this one, or hedges.
};

/// What is said of one grammar.
class Verdicts {
 public:
  explicit Verdicts(std::span<const GrammarClass> asked) : asked_(asked) {}

  bool takes(const Statement& statement) const {
    constexpr int next_sentence = 2;
    if (last_ == nullptr) return true;
    const int distance = statement.place.position - last_->lines.positions().back();
    const bool near = distance <= next_sentence && !statement.apart;
    for (const Claim& claim : statement.claims) {
      const Said* said = claim.answers() ? source_of(claim.about) : nullptr;
      if (said == nullptr || said->claim.form == Claim::Form::doubtful || claim.form == Claim::Form::doubtful) continue;
      const bool repeats = said->claim.about == claim.about;
      // A proof may start with what it ends in.
      const bool proves = statement.concludes && !said->statement->concludes;
      if (said->claim.yes != claim.yes) {
        // Yes and no in one breath is hedging, and no second attempt.
        if (repeats ? !near || said->statement != last_ : distance > next_sentence) return false;
      } else if (repeats && (statement.apart || (!near && !proves && answered() == asked_.size()))) {
        return false;
      }
    }
    return true;
  }

  void add(const Statement& statement) {
    for (const Claim& claim : statement.claims) {
      std::optional<Said>& said = said_[index_of(claim.about)];
      const bool opposed = said && said->claim.yes != claim.yes &&
                           std::max(said->claim.form, claim.form) <= Claim::Form::hedged &&
                           said->claim.form != Claim::Form::doubtful && claim.form != Claim::Form::doubtful;
      const Statement* against = opposed ? &statement : said ? said->against : nullptr;
      if (!said || claim.form < said->claim.form) said = {claim, &statement};
      said->against = against;
      if (claim.answers()) last_ = &statement;
    }
  }

  /// How many of the classes that are asked it answers for.
  std::size_t answered() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(asked_, [&](GrammarClass about) { return source_of(about) != nullptr; }));
  }

  /// Whether it speaks of a class that is asked, and does not only imply something.
  bool is_direct() const {
    return std::ranges::any_of(asked_, [&](GrammarClass about) {
      const std::optional<Said>& own = said_[index_of(about)];
      return own && own->claim.answers();
    });
  }

  /// Whether it only says again a part of the other.
  bool restates(const Verdicts& other) const {
    return answered() < other.answered() && std::ranges::all_of(asked_, [&](GrammarClass about) {
             const Said* own = source_of(about);
             const Said* theirs = other.source_of(about);
             return own == nullptr || (theirs != nullptr && theirs->claim.yes == own->claim.yes);
           });
  }

  /// A correction of some classes leaves the others as they were.
  void complete_from(const Verdicts& earlier) {
    for (const GrammarClass about : asked_) {
      if (!said_[index_of(about)] && source_of(about) == nullptr) kept_[index_of(about)] = earlier.source_of(about);
    }
  }

  /// Its doubts never depend on whether a reading is right, or they would give the answer away.
  Candidate candidate() const {
    Candidate found{.fit = 0, .size = 0};
    ClassAnswer answer{.place = last_->place};
    for (const GrammarClass about : asked_) {
      const Said* kept = kept_[index_of(about)];
      const Said* source = kept != nullptr ? kept : source_of(about);
      if (const auto doubt = doubt_about(about, source)) found.guesses.push_back(*doubt);
      if (source == nullptr) continue;
      const bool direct = source->claim.about == about;
      if (source->against == nullptr && !is_split(about))
        answer.stances[index_of(about)] = {source->claim.yes, source->statement->place,
                                           direct ? std::nullopt : std::optional(source->claim.about)};
      ++found.size;
      if (kept != nullptr) continue;
      for (const int position : source->statement->lines.positions()) found.used.add({.position = position});
      constexpr double by_implication = 0.8;
      constexpr double without_name = 0.6;
      found.fit = std::max(found.fit, source->claim.form == Claim::Form::unnamed ? without_name
                                      : direct                                   ? 1
                                                                                 : by_implication);
    }
    if (last_->in_order) found.guesses.push_back({taken_in_order(), last_->place, true});
    if (std::ranges::any_of(kept_, [](const Said* said) { return said != nullptr; }))
      found.guesses.push_back({taken_as_correction(), last_->place, true});
    found.value = answer;
    return found;
  }

 private:
  /// What is said of the class itself, unless that is in doubt and another claim bears it out.
  const Said* source_of(GrammarClass about) const {
    const std::optional<Said>& own = said_[index_of(about)];
    const Said* best = own && own->claim.answers() ? &*own : nullptr;
    if (best != nullptr && best->claim.form != Claim::Form::doubtful) return best;
    for (const std::optional<Said>& said : said_) {
      if (!said || !implies(said->claim, about) || (own && own->claim.answers() && own->claim.yes != said->claim.yes))
        continue;
      if (best == nullptr || said->claim.form < best->claim.form) best = &*said;
    }
    return best;
  }

  /// Whether the class is not answered itself, and other answers imply both yes and no.
  bool is_split(GrammarClass about) const {
    const auto says = [&](bool yes) {
      return std::ranges::any_of(said_, [&](const std::optional<Said>& said) {
        return said && said->claim.yes == yes && implies(said->claim, about);
      });
    };
    const std::optional<Said>& own = said_[index_of(about)];
    return !(own && own->claim.answers()) && says(true) && says(false);
  }

  std::optional<Doubt> doubt_about(GrammarClass about, const Said* source) const {
    const std::optional<Said>& own = said_[index_of(about)];
    if (source == nullptr) {
      if (!own || own->statement->blank) return std::nullopt;
      return Doubt{not_understood(shorten(own->statement->text, 60), title_of(about)), own->statement->place};
    }
    if (source->against != nullptr || is_split(about))
      return Doubt{contradiction(title_of(about)),
                   (source->against != nullptr ? source->against : source->statement)->place};
    if (source->claim.form != Claim::Form::doubtful) return std::nullopt;
    return Doubt{read_in_doubt(title_of(about), source->claim.yes ? "yes" : "no"), source->statement->place, true};
  }

  std::span<const GrammarClass> asked_;
  ByClass<std::optional<Said>> said_;
  ByClass<const Said*> kept_{};      ///< From the answer that this one corrects.
  const Statement* last_ = nullptr;  ///< The last that answers anything.
};

std::vector<Candidate> blank_form(std::span<const Statement> statements) {
  Candidate form{.value = ClassAnswer(), .standing = Candidate::Standing::blank};
  for (const Statement& statement : statements) {
    if (!statement.blank) return {};
    for (const int position : statement.lines.positions()) form.used.add({.position = position});
  }
  return statements.empty() ? std::vector<Candidate>() : std::vector{form};
}

}  // namespace

std::vector<Candidate> read_classes(std::span<const GrammarClass> asked, std::span<const Block> blocks) {
  const std::vector<Statement> statements = read_statements(asked, blocks);
  std::vector<Verdicts> answers;
  std::vector<bool> follows_on;
  for (const Statement& statement : statements) {
    if (answers.empty() || !answers.back().takes(statement)) {
      follows_on.push_back(!answers.empty() && !statement.apart);
      answers.emplace_back(asked);
    }
    answers.back().add(statement);
  }
  std::vector<Candidate> found;
  std::size_t fullest = 0;
  const bool any_direct = std::ranges::any_of(answers, &Verdicts::is_direct);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (answers[i].answered() == 0) continue;
    const bool restates =
        answers[i].restates(answers[fullest]) || (i + 1 < answers.size() && answers[i].restates(answers[i + 1]));
    if (!restates && follows_on[i]) answers[i].complete_from(answers[fullest]);
    if (!restates) fullest = i;
    found.push_back(answers[i].candidate());
    // Beside a direct answer, one that only follows from something else is likelier to be another question's.
    if (restates || (any_direct && !answers[i].is_direct())) found.back().standing = Candidate::Standing::working;
  }
  return found.empty() ? blank_form(statements) : found;
}

}  // namespace parsemark::classify_task
