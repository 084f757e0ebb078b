#include "tasks/classify/claims.hpp"

#include <algorithm>

#include "notation/words.hpp"
#include "notation/yes_no.hpp"

namespace parsemark::classify_task {
namespace {

using Tokens = std::span<const Token>;

constexpr std::string_view negations =
    "not isn't isnt cannot can't neither nor non no never nicht kein keine weder noch pas ni não nao nem nu nie не ни "
    "不是 不 非 ∉ ¬";
constexpr std::string_view copulas =
    "is it's its be being belongs es est c'est ist é è este jest является 是 为 属 ∈ isn't isnt n'est 不是 ∉";
constexpr std::string_view contrasts =
    "but however yet though although while whereas pero sino mais aber sondern mas ma но 但是 但 可是 而";
constexpr std::string_view consequences =
    "so thus hence therefore consequently then donc also daher somit tanto logo portanto quindi 所以 因此 于是 故 -> "
    "=> → ⇒ ∴";
constexpr std::string_view grounds = "because since as porque parce car weil da pois perché 因为";
constexpr std::string_view conjunctions = "and y e et und и 和 且 &";
constexpr std::string_view alternatives = "or o ou oder или 或 /";
constexpr std::string_view fillers =
    "a an the in even also too only just both either still of course indeed auch aussi también também 也 文 法 的 \"";
constexpr std::string_view hedges =
    "maybe perhaps probably possibly might may could should would seems guess sure likely unsure either quizá "
    "vielleicht 可";
constexpr std::string_view conditions =
    "if whether unless iff suppose assume check determine decide ob wenn falls si 是否 若 如";
constexpr std::string_view generalities = "every any all each some toda todo toute jede 每";
constexpr std::string_view things =
    "table tables parser parsers parsing parse item items automaton automata dfa state states conflict conflicts "
    "collection construction method lookahead lookaheads set sets grammars condition conditions language tabelle 分 项 "
    "表 冲";

bool is_one_of(const Token& token, std::string_view list) {
  return !token.is_class && is_listed(token.text, list);
}

bool has_any(Tokens tokens, std::string_view list) {
  return std::ranges::any_of(tokens, [&](const Token& token) { return is_one_of(token, list); });
}

/// The verdict after the name of a class.
std::optional<Claim> verdict_after(GrammarClass about, Tokens after) {
  constexpr std::string_view links = ": = ? | - -> => → ⇒ , ; . \" ( ) grammar";
  std::size_t at = 0;
  while (at < after.size() && is_one_of(after[at], links)) ++at;
  if (at == after.size()) return std::nullopt;
  const Tokens link = after.first(at);
  const Tokens rest = after.subspan(at);
  const bool introduced = has_any(link, ": = ? | - -> => → ⇒");
  // "SLR: no conflicts" means yes, and "SLR: conflict in state 2" no, but neither says so.
  const auto end = std::ranges::find_if(rest.first(std::min<std::size_t>(rest.size(), 7)),
                                        [](const Token& t) { return t.is_class || is_one_of(t, ", . ;"); });
  const Tokens phrase(rest.begin(), end);
  const auto verdict = leading_verdict(rest);
  if (!verdict && introduced && has_any(phrase, "conflict conflicts"))
    return Claim{about, has_any(phrase, "no without free"), Claim::Form::doubtful};
  if (!verdict) return std::nullopt;
  // In "es SLR, no es LR(0)" the no belongs to what follows.
  const bool stands_alone =
      rest.size() == 1 || !(rest[1].is_word || rest[1].is_class) || (rest[1].is_class && link.empty());
  if (!introduced && (!stands_alone || rest[0].text == "是" || rest[0].text == "不是" || has_any(link, ".")))
    return std::nullopt;
  const bool hedged = rest.size() > 1 && (rest[1].text == "?" ||
                                          (rest.size() > 2 && is_one_of(rest[1], alternatives) && verdict_in(rest[2])));
  return Claim{about, *verdict, hedged ? Claim::Form::doubtful : Claim::Form::verdict};
}

class SentenceReader {
 public:
  SentenceReader(Tokens sentence, std::vector<Claim>& claims) : sentence_(sentence), claims_(claims) {}

  void read() {
    if (has_any(sentence_, conditions) || sentence_.back().text == "?") return;
    std::size_t from = 0;
    for (std::size_t at = 0; at < sentence_.size(); ++at) {
      const Token& token = sentence_[at];
      if (is_one_of(token, "ambiguous ambigua ambiguë ambígua mehrdeutig"))
        read_ambiguous(sentence_.subspan(from, at - from));
      if (is_one_of(token, "none all") && at + 2 < sentence_.size() &&
          is_one_of(sentence_[at + 2], "them these the those")) {
        read_totality(token.text == "all", sentence_.subspan(at + 3));
      }
      if (!token.is_class) continue;
      read_mention(token, sentence_.subspan(from, at - from), sentence_.subspan(at + 1));
      from = at + 1;
    }
  }

 private:
  /// The words that govern a mention: those after the last that starts a new clause.
  static Tokens last_clause(Tokens gap) {
    for (std::size_t at = gap.size(); at-- > 0;) {
      const bool breaks = is_one_of(gap[at], contrasts) || is_one_of(gap[at], grounds) ||
                          is_one_of(gap[at], ", ; : (") || is_one_of(gap[at], conjunctions) ||
                          (is_one_of(gap[at], consequences) && !follows_verb(gap, at));
      if (breaks) return gap.subspan(at + 1);
    }
    return gap;
  }

  /// "is therefore", "is not therefore"
  static bool follows_verb(Tokens gap, std::size_t at) {
    return at > 0 && (is_one_of(gap[at - 1], copulas) || is_one_of(gap[at - 1], negations));
  }

  /// Whether the clause ends in a verb or a negation, but for fillers, and if so whether it affirms.
  static std::optional<bool> polarity_of(Tokens clause) {
    bool verb = false;
    bool denied = false;
    for (std::size_t at = clause.size(); at-- > 0;) {
      const Token& token = clause[at];
      const bool not_only = at + 1 < clause.size() && is_one_of(clause[at + 1], "only just nur solo sólo");
      if (is_one_of(token, negations) && !not_only) denied = true;
      if (is_one_of(token, copulas) || (not_only && is_one_of(token, negations))) verb = true;
      const bool passes = is_one_of(token, negations) || is_one_of(token, copulas) || is_one_of(token, fillers) ||
                          is_one_of(token, consequences) || is_one_of(token, hedges) ||
                          (token.is_word && token.text.ends_with("ly")) ||
                          is_one_of(token, "it to - 于 una une eine uma grammar gramática grammaire");
      if (!passes) break;
    }
    return verb || denied ? std::optional(!denied) : std::nullopt;
  }

  void read_mention(const Token& token, Tokens gap, Tokens after) {
    const Tokens clause = last_clause(gap);
    const std::size_t next = after.size() > 1 && after[0].text == "-" ? 1 : 0;
    const bool names_a_thing = next < after.size() && is_one_of(after[next], things);
    general_ = has_any(clause, generalities) || (general_ && clause.size() == gap.size());
    if (names_a_thing || general_) {
      previous_.reset();
      return;
    }
    std::optional<bool> yes = polarity_of(clause);
    bool doubtful = has_any(sentence_, hedges);
    const auto is_filler = [](const Token& t) { return is_one_of(t, fillers) || is_one_of(t, alternatives); };
    if (!yes && previous_ && std::ranges::all_of(clause, is_filler)) {
      // A list goes on as it began: "not LL(1) or LR(0)". But "not LL(1) and SLR" has two readings, as has "SLR or
      // LALR".
      const bool turns = has_any(gap, contrasts) && !has_any(gap, "also auch aussi también");
      yes = turns ? !*previous_ : *previous_;
      const bool loose =
          has_any(gap, conjunctions) || (gap.size() == 1 && gap[0].text == "," && !has_any(after, "or nor"));
      doubtful = doubtful || (turns ? *previous_ : !*previous_ && loose);
    }
    doubtful = doubtful || (yes == true && (has_any(gap, "or") || (after.size() > 1 && after[0].text == "or")));
    previous_ = yes;
    if (yes && token.names) add(*token.names, *yes, doubtful);
    if (yes == false && token.text == "lr(k)") add(GrammarClass::lr1, false, doubtful);
    if (yes == false && token.text == "ll(k)") add(GrammarClass::ll1, false, doubtful);
  }

  /// No ambiguous grammar is in any of the classes.
  void read_ambiguous(Tokens gap) {
    const Tokens clause = last_clause(gap);
    if (polarity_of(clause) == true && !has_any(clause, generalities))
      add(GrammarClass::lr1, false, has_any(sentence_, hedges));
  }

  /// "none of them", "all of the above"
  void read_totality(bool all, Tokens after) {
    if (!after.empty() && after[0].is_word && !is_one_of(after[0], "above classes five because since as")) return;
    if (all) add(GrammarClass::ll1, true, has_any(sentence_, negations));
    add(all ? GrammarClass::lr0 : GrammarClass::lr1, all, all && has_any(sentence_, negations));
  }

  void add(GrammarClass about, bool yes, bool doubtful) {
    claims_.push_back({about, yes, doubtful ? Claim::Form::doubtful : Claim::Form::sentence});
  }

  Tokens sentence_;
  std::vector<Claim>& claims_;
  std::optional<bool> previous_;
  bool general_ = false;  ///< The clause is about all grammars of a class, not this one.
};

}  // namespace

std::optional<bool> verdict_in(const Token& token) {
  if (token.text == "[ ]") return false;
  const auto read = token.is_class || token.text == "-" || token.text == "*" ? std::nullopt : read_yes_no(token.text);
  return read ? std::optional(*read == YesNo::yes) : std::nullopt;
}

std::optional<bool> leading_verdict(Tokens tokens) {
  if (tokens.empty()) return std::nullopt;
  const bool more = tokens.size() > 1;
  // One letter or digit is a verdict only by itself: "T → x" and "1 conflict" are none.
  const bool brief = tokens[0].text.size() == 1;
  if (more && brief && !tokens[1].is_class && !is_one_of(tokens[1], ", ; | ( \"")) return std::nullopt;
  const bool phrase = more && tokens[1].is_word && is_one_of(tokens[0], "no non não 不 能") &&
                      !is_one_of(tokens[1], grounds) &&
                      !is_one_of(tokens[1], "it it's its there there's the this due es é or");
  return phrase ? std::nullopt : verdict_in(tokens[0]);
}

std::vector<Claim> read_verdicts(Tokens tokens) {
  std::vector<Claim> claims;
  const auto is_box = [](const Token& token) { return !token.is_word && token.text.size() > 1 && verdict_in(token); };
  const auto first = static_cast<std::size_t>(std::ranges::find_if(tokens, &Token::is_class) - tokens.begin());
  const bool boxes = first > 0 && first < tokens.size() && is_box(tokens[first - 1]);
  for (std::size_t at = first; at < tokens.size(); ++at) {
    if (!tokens[at].names) continue;
    if (boxes && is_box(tokens[at - 1])) {
      claims.push_back({*tokens[at].names, *verdict_in(tokens[at - 1]), Claim::Form::verdict});
    } else if (const auto claim = verdict_after(*tokens[at].names, tokens.subspan(at + 1))) {
      claims.push_back(*claim);
    }
  }
  return claims;
}

std::vector<Claim> read_sentences(Tokens tokens) {
  constexpr std::size_t longest_sentence = 120;
  std::vector<Claim> claims;
  for (std::size_t first = 0, at = 0; at < tokens.size(); ++at) {
    if (at + 1 < tokens.size() && at - first < longest_sentence && !is_one_of(tokens[at], ". ! ? | 。")) continue;
    SentenceReader(tokens.subspan(first, at + 1 - first), claims).read();
    first = at + 1;
  }
  return claims;
}

}  // namespace parsemark::classify_task
