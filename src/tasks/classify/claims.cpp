// A class is claimed only by a shape that is understood in full: a verb or a denial, with nothing but small words
// between it and the class, in a clause that nothing else denies, hedges or makes general. Any other mention is
// unclear.
#include "tasks/classify/claims.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace parsemark::classify_task {
namespace {

using Form = Claim::Form;

bool has_any(Tokens tokens, Meanings any) {
  return std::ranges::any_of(tokens, [&](const Token& token) { return token.says(any); });
}

bool is_arrow(const Token& token) {
  return token.is("-> --> => ==> → ⇒ ⟹ ⟶");
}

/// The words that stand with a class and say something of it, on one side.
struct Predicate {
  std::size_t edge = 0;  ///< Its first token, or the one past its last.
  bool verb = false;
  bool fits = false;  ///< The verb is one such as "satisfies" or "parsed by", which may be said of a part.
  bool denied = false;

  void take(const Token& token) {
    verb |= token.says("is fit");
    fits |= token.says("fit");
    denied |= token.says("not without");
  }
  bool says_something() const { return verb || denied; }
};

class ProseReader {
 public:
  explicit ProseReader(Tokens tokens) : tokens_(tokens) {}

  std::vector<Claim> read() {
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_[at].says("ambiguous")) read_ambiguous(at);
      if (tokens_[at].says("nothing every")) read_totality(at);
      if (tokens_[at].is_class()) read_mention(at);
    }
    return std::move(claims_);
  }

 private:
  /// A full stop stands before the sentence and after it.
  const Token& at(std::size_t index) const {
    static const Token stop{.text = "."};
    return index < tokens_.size() ? tokens_[index] : stop;
  }

  /// Whether what is concluded, or a reason, starts here. In "is therefore not" nothing does.
  bool turns(std::size_t index) const {
    const bool follows_verb = at(index - 1).says("is not") && !at(index - 1).says("after") && !at(index).says("after");
    return at(index).says("but because") || at(index).is(". ; 。 ! |") || (at(index).says("so") && !follows_verb);
  }

  bool breaks(std::size_t index) const {
    return turns(index) || at(index).says("and") || at(index).is(", : ( ) ،") ||
           (is_arrow(at(index)) && (at(index + 1).is_class() || at(index + 1).says("not it grammar")));
  }

  template <class IsEdge>
  Tokens around(std::size_t index, IsEdge is_edge) const {
    std::size_t first = index;
    std::size_t end = index + 1;
    while (first > 0 && !is_edge(first - 1)) --first;
    while (end < tokens_.size() && !is_edge(end)) ++end;
    return tokens_.subspan(first, end - first);
  }

  std::size_t clause_start(std::size_t index) const {
    while (index > floor_ && !breaks(index - 1)) --index;
    return index;
  }

  bool is_conditional(std::size_t index) const {
    return has_any(around(index, [&](std::size_t i) { return turns(i); }), "if");
  }

  Predicate predicate_before(std::size_t index) const {
    Predicate found{index};
    for (const std::size_t first = clause_start(index); found.edge > first; --found.edge) {
      const Token& token = at(found.edge - 1);
      const bool governed = token.says("on by of leads") && at(found.edge - 2).says("fit is not");
      const bool passes =
          token.says("is fit not without filler also only so maybe grammar it") || token.is("- \" ' * \\");
      if (token.says("after") || !(passes || (governed && (at(found.edge - 2).says("fit") || !token.says("on")))))
        break;
      if (token.says("not") && at(found.edge).says("only")) {
        found.verb = true;
      } else {
        found.take(token);
      }
    }
    return found;
  }

  /// In Japanese, Korean, Persian and Turkish the verb follows a class or a list of them. Elsewhere it may end a
  /// clause.
  Predicate predicate_after(std::size_t index) const {
    Predicate found{index + 1};
    const auto joins = [&](std::size_t i) { return at(i).is(", ،") || at(i).says("and or also"); };
    while (joins(found.edge) && at(found.edge + 1).is_class()) found.edge += 2;
    bool final = false;
    for (; at(found.edge).says("is not grammar filler also it") || at(found.edge).is("- '"); ++found.edge) {
      if (!at(found.edge).says("without")) found.take(at(found.edge));
      final |= at(found.edge).says("after");
    }
    const bool ends = turns(found.edge) || at(found.edge).is(",");
    return final || (ends && at(index + 1).text != "," && !at(index + 1).says("and or")) ? found : Predicate{index + 1};
  }

  /// Whether the rest of the clause leaves a predicate as it stands: "I do not think that it is…" does not.
  bool stands(std::size_t first, std::size_t end) const {
    const std::size_t start = clause_start(first);
    for (std::size_t i = start; i < first; ++i) {
      const Tokens near = tokens_.subspan(i > start ? i - 1 : i, std::min<std::size_t>(first - i, 5));
      const bool denies = at(i).says("not no error") && (!at(i).says("without") || at(i + 1).says("is"));
      if (denies && !has_any(near, "conflict")) return false;
    }
    for (std::size_t i = end; i < tokens_.size() && !breaks(i) && !at(i).is_class(); ++i) {
      if (at(i).says("not") && at(i).says("after") && !at(i).says("without")) return false;
    }
    return true;
  }

  /// "Every SLR grammar is…", "no left-recursive grammar is…", "a grammar without conflicts is…"
  bool is_general(std::size_t verb) const {
    bool general = false;
    for (std::size_t i = verb; i-- > 0 && !breaks(i) && !at(i).says("is");) {
      if (at(i).says("every without") && (general || at(i).says("grammar"))) return true;
      general = at(i).says("grammar") || at(i).is_class() || (general && !at(i).says("filler it conflict"));
    }
    return false;
  }

  std::size_t first_verb(std::size_t first, std::size_t index) const {
    while (first < index && !at(first).says("is fit not")) ++first;
    return first;
  }

  /// "…, so LL(1).", "An LL(1) grammar.", "G — LL(1) grammar"
  bool affirms_without_verb(std::size_t first, std::size_t index) const {
    const std::size_t noun = index + (at(index + 1).is("-") ? 2 : 1);
    const std::size_t end = at(noun).says("grammar") ? noun + 1 : index + 1;
    if (!turns(end) && !at(end).is(", (")) return false;
    const Token& lead = at(first - 1);
    if (lead.says("so") || is_arrow(lead) || (lead.is(",") && at(first - 2).says("so yes"))) return true;
    const bool dash = lead.is("-- ---") || (at(first).is("-") && first > 0);
    const bool stopped = end < tokens_.size() && at(end).is(". ; !");
    return end > index + 1 ? dash || (first == 0 && index > 0 && stopped)
                           : stopped && at(index - 1).says("grammar") && at(0).says("filler it");
  }

  /// Whether something other than the grammar may be what is said to be in the class: "here is the LR(0) machine".
  bool is_of_another_thing(const Predicate& before, std::size_t index) const {
    const bool of_grammar =
        has_any(tokens_.subspan(before.edge, first_verb(before.edge, index) - before.edge), "grammar it");
    if (names_a_part(tokens_, index)) return !has_any(tokens_.subspan(before.edge, index - before.edge), "grammar");
    if (!of_grammar && !before.denied && before.edge > floor_ && at(before.edge - 1).says("part state rule conflict"))
      return true;
    const Token& next = at(index + (at(index + 1).is("-") ? 2 : 1));
    const bool runs_on =
        next.is_word() && !next.says("grammar and or but because so on by of at is not also filler fit");
    return runs_on && !before.denied && (!of_grammar || at(index - 1).says("filler"));
  }

  /// "no" is also Portuguese for "in the".
  bool denies_without_verb(std::size_t first, std::size_t index) const {
    if (!at(index - 1).says("without") || at(index + 1).says("grammar") || at(index + 2).says("grammar")) return true;
    return first + 1 == index && (first == 0 ? turns(index + 1) : breaks(first - 1) && breaks(index + 1));
  }

  /// A list goes on as it began: "not LL(1) or LR(0)". But "not LL(1) and SLR" has two readings.
  std::optional<Claim> continued(std::size_t index) const {
    const Tokens gap = tokens_.subspan(floor_, index - floor_);
    const auto joins = [](const Token& t) { return t.says("and or but also filler grammar so") || t.is(", / ( ) -"); };
    if (!previous_ || !previous_->answers() || !std::ranges::all_of(gap, joins)) return std::nullopt;
    const bool contrasts = has_any(gap, "but") && !has_any(gap, "also");
    const bool loose =
        has_any(gap, "and") || (gap.size() == 1 && gap[0].is(",") && !has_any(tokens_.subspan(index), "or not"));
    const bool doubtful = contrasts ? previous_->yes : !previous_->yes && loose;
    return Claim{.yes = previous_->yes != contrasts, .form = doubtful ? Form::doubtful : previous_->form};
  }

  std::optional<Claim> claim_at(std::size_t index, const Predicate& before, const Predicate& after) const {
    if (!stands(before.edge, after.edge) || (before.denied && after.denied)) return std::nullopt;
    if (after.says_something()) return Claim{.yes = !before.denied && !after.denied};
    if (before.verb)
      return is_of_another_thing(before, index) ? std::nullopt : std::optional(Claim{.yes = !before.denied});
    if (before.denied) return denies_without_verb(before.edge, index) ? std::optional(Claim{}) : std::nullopt;
    if (const auto listed = continued(index)) {
      // "It is not LR(0), so SLR" starts anew.
      if (listed->yes || !at(before.edge - 1).says("so")) return listed;
      return Claim{.yes = !lies_within(*tokens_[index].covers, previous_->about), .form = Form::doubtful};
    }
    return affirms_without_verb(before.edge, index) ? std::optional(Claim{.yes = true}) : std::nullopt;
  }

  void read_mention(std::size_t index) {
    const Token& token = tokens_[index];
    const Predicate before = predicate_before(index);
    const Predicate after = predicate_after(index);
    const bool silent = !token.covers || (names_a_part(tokens_, index) && !before.fits) || is_conditional(index) ||
                        is_general(after.says_something() ? index : first_verb(before.edge, index));
    std::optional<Claim> claim = silent ? std::nullopt : claim_at(index, before, after);
    if (claim) {
      // "SLR or LALR", "LL(1) or not"
      const bool either = claim->yes && (at(index + 1).says("or") || at(index - 1).says("or") ||
                                         at(index + 1).is("/") || at(index - 1).is("/"));
      if (either || has_any(around(index, [&](std::size_t i) { return turns(i); }), "maybe"))
        claim->form = Form::hedged;
      claim->about = *token.covers;
      if (token.names || !claim->yes) claims_.push_back(*claim);
    } else if (!silent && token.names) {
      claims_.push_back({*token.names, false, Form::unclear});
    }
    previous_ = claim;
    floor_ = after.says_something() && !at(index + 2).is_class() ? after.edge : index + 1;
  }

  /// No ambiguous grammar is in any of the classes.
  void read_ambiguous(std::size_t index) {
    const Predicate before = predicate_before(index);
    const Predicate after = predicate_after(index);
    const Tokens clause = around(index, [&](std::size_t i) { return breaks(i); });
    const bool of_grammar =
        has_any(clause, "grammar it") || clause.front().kind == Token::Kind::name || clause.front().says("is");
    const bool affirmed = (before.verb || after.verb || at(index).says("is")) && !before.denied && !after.denied;
    if (affirmed && of_grammar && stands(before.edge, after.edge) && !is_conditional(index) &&
        !has_any(clause, "maybe every part"))
      claims_.push_back({GrammarClass::lr1, false, Form::unnamed});
  }

  /// "It is in none of these classes.", "All of the above."
  void read_totality(std::size_t index) {
    const Predicate before = predicate_before(index);
    std::size_t end = index + 1;
    while (at(end).says("of filler these")) ++end;
    const bool all = at(index).says("every");
    const bool whole =
        has_any(tokens_.subspan(index, end - index), "these") && turns(end) && (before.edge == 0 || before.verb);
    if (!whole || before.denied || is_conditional(index)) return;
    if (all) claims_.push_back({GrammarClass::ll1, true, Form::unnamed});
    claims_.push_back({all ? GrammarClass::lr0 : GrammarClass::lr1, all, Form::unnamed});
  }

  Tokens tokens_;
  std::size_t floor_ = 0;  ///< What stands before this belongs to an earlier mention.
  std::optional<Claim> previous_;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> read_prose(Tokens sentence) {
  return is_question(sentence) ? std::vector<Claim>() : ProseReader(sentence).read();
}

bool is_question(Tokens sentence) {
  // In "this is why…" and "so we can show…" the word asks nothing.
  const auto lead = std::ranges::find_if(
      sentence, [](const Token& token) { return token.says("ask it is so") || token.is(",") || token.is_class(); });
  return sentence.back().is("? ؟") || (lead != sentence.end() && lead->says("ask"));
}

bool names_a_part(Tokens sentence, std::size_t at) {
  std::size_t next = at + 1;
  while (next < sentence.size() &&
         (sentence[next].is("-") || (sentence[next].says("of") && !is_ascii(sentence[next].text[0]))))
    ++next;
  const bool before = at > 0 && sentence[at - 1].says("part") && !sentence[at - 1].says("is");
  return before || (next < sentence.size() && sentence[next].says("part state conflict set lookahead action rule"));
}

}  // namespace parsemark::classify_task
