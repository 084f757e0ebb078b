#include "tasks/classify/statements.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "notation/yes_no.hpp"

namespace parsemark::classify_task {
namespace {

/// A yes or no that a token is by itself. An x is a no.
std::optional<bool> verdict_in(const Token& token) {
  if (token.text == "[ ]") return false;
  if (token.is_class() || token.is("- -- * • +")) return std::nullopt;
  const auto read = read_yes_no(token.text);
  return read ? std::optional(*read == YesNo::yes) : std::nullopt;
}

/// Whether a yes or no that more follows is one, and not the first word of "no conflicts", "non so" or "T → x".
bool is_verdict_before(const Token& word, Tokens rest) {
  const Token& next = rest[0];
  const bool last = rest.size() == 1;
  if (word.text.size() == 1) {
    const bool ends = last || rest[1].is_class() || (next.is("|") && rest[1].kind != Token::Kind::name);
    return next.is_class() || next.is("(") || (next.is(", ; | .") && ends);
  }
  if (next.kind == Token::Kind::mark) return !next.is("= → -> ' {");
  if (next.is_class()) return !word.says("not is if");
  const bool spaced = next.text.data() != word.text.data() + word.text.size();
  const bool has_verb = next.says("is") || (!last && rest[1].says("is not"));
  const bool opens_clause = next.says("it filler") && (has_verb || !word.says("not"));
  return spaced && !word.says("because if is") && (opens_clause || next.says("because"));
}

/// The yes or no that starts the tokens.
std::optional<Claim> leading_verdict(Tokens tokens) {
  const auto verdict = tokens.empty() ? std::nullopt : verdict_in(tokens[0]);
  if (!verdict) return std::nullopt;
  const Tokens rest = tokens.subspan(1);
  if (rest.empty()) return Claim{.yes = *verdict};
  const bool either = rest.size() > 1 && (rest[0].says("or and") || rest[0].is("/ |")) &&
                      verdict_in(rest[1]) == !*verdict && (rest.size() == 2 || !rest[2].is_word());
  if (!either && !is_verdict_before(tokens[0], rest)) return std::nullopt;
  const bool hedged = either || rest[0].is("?") || (rest.size() > 1 && rest.size() < 4 && rest[1].says("maybe"));
  return Claim{.yes = *verdict, .form = hedged ? Claim::Form::hedged : Claim::Form::named};
}

/// "It is not.", "The grammar is incompatible, because…"
std::optional<Claim> elliptic_verdict(Tokens tokens) {
  const auto end =
      std::ranges::find_if_not(tokens, [](const Token& t) { return t.says("so filler it grammar is not fit"); });
  const auto has = [&](Meanings any) {
    return std::any_of(tokens.begin(), end, [&](const Token& t) { return t.says(any); });
  };
  if (!has("it grammar") || !has("is fit")) return std::nullopt;
  const bool ends = end == tokens.end() ? tokens.back().says("not fit") : end->is(". , ; ! 。") || end->says("because");
  const bool gives_reason = end != tokens.end() && end->says("by") && std::prev(end)->says("not") && has("fit");
  return ends || gives_reason ? std::optional(Claim{.yes = !has("not")}) : std::nullopt;
}

/// The verdict after the name of a class.
std::optional<Claim> verdict_after(Tokens after) {
  const auto rest = std::ranges::find_if_not(
      after, [](const Token& t) { return t.is(": = ? | - -- -> => → ⇒ , ; \" ( )") || t.says("grammar"); });
  const bool introduced =
      std::any_of(after.begin(), rest, [](const Token& t) { return t.is(": = ? | - -- -> => → ⇒"); });
  const Tokens words(rest, after.end());
  const auto verdict = leading_verdict(words);
  if (introduced && !verdict) {
    // "SLR: no conflicts" means yes, and "SLR: conflict in state 2" no, but neither says so.
    const auto conflict =
        std::ranges::find_if(words, [](const Token& t) { return t.says("conflict") || t.is_class() || t.is(", . ;"); });
    if (conflict == words.end() || !conflict->says("conflict") || conflict - rest > 6 || after[0].is("-"))
      return std::nullopt;
    const bool none = std::any_of(rest, std::min(conflict + 3, after.end()),
                                  [](const Token& t) { return t.says("not without free"); });
    return Claim{.yes = none, .form = Claim::Form::doubtful};
  }
  // In "es SLR, no es LR(0)" the no belongs to what follows, and in "LL(1) 是" the verb is no yes.
  const bool alone =
      words.size() == 1 ||
      (words.size() > 1 && (words[1].kind == Token::Kind::mark || (words[1].is_class() && rest == after.begin())));
  return verdict && (introduced || (alone && !words[0].says("is"))) ? verdict : std::nullopt;
}

std::vector<Tokens> cells_of(Tokens row) {
  std::vector<Tokens> cells;
  for (auto first = row.begin();; ++first) {
    const auto end = std::find_if(first, row.end(), [](const Token& token) { return token.is("| , ;"); });
    cells.emplace_back(first, end);
    if ((first = end) == row.end()) return cells;
  }
}

class StatementReader {
 public:
  explicit StatementReader(std::span<const GrammarClass> asked) : asked_(asked) {}

  std::vector<Statement> read(std::span<const Block> blocks) {
    alone_ = blocks.size() == 1 && blocks[0].lines.size() == 1;
    for (const Block& block : blocks) {
      for (const Sentence& sentence : sentences_of(block)) read_sentence(sentence);
    }
    // A yes or no for each class, in the order asked, counts only where there is nothing else.
    const auto bare = static_cast<std::size_t>(std::ranges::count(statements_, true, &Statement::in_order));
    if (bare != asked_.size() || bare != statements_.size())
      std::erase_if(statements_, [](const Statement& one) { return one.in_order; });
    return std::move(statements_);
  }

 private:
  void read_sentence(const Sentence& sentence) {
    const Tokens tokens = sentence.tokens;
    const Block& block = *sentence.block;
    Statement statement{.place = block.place(sentence.line()), .text = trim(sentence.line().text)};
    std::vector<GrammarClass> named;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (tokens[at].names && !names_a_part(tokens, at)) named.push_back(*tokens[at].names);
    }
    const bool labelled = read_labels(tokens, statement) || (named.empty() && read_row(tokens, statement));
    // Beside a label stands its reason, or in a table a remark.
    for (const Claim& claim : read_prose(tokens)) {
      const bool answered = std::ranges::count(statement.claims, claim.about, &Claim::about) > 0;
      if (!labelled || !answered) statement.claims.push_back(claim);
    }
    if (!labelled) read_bare(sentence, statement);
    const auto is_gap = [](const Token& token) { return token.is("| , : ;"); };
    statement.blank = named.size() == 1 && tokens[0].is_class() && tokens.size() > 1 &&
                      std::ranges::all_of(tokens.subspan(1), is_gap);

    const bool answers = std::ranges::any_of(statement.claims, &Claim::answers);
    apart_ |= sentence.is_numbered || (sentence.line().heading > 0 && named.empty());
    if (!statement.claims.empty()) {
      statement.concludes = std::ranges::any_of(tokens, [](const Token& token) { return token.says("so"); });
      statement.apart = (answers && std::exchange(apart_, false)) || names_a_grammar(tokens);
      statement.lines.add(statement.place, block.place(*tokens.back().line));
      if ((labelled || statement.blank) && header_) statement.lines.add(*std::exchange(header_, std::nullopt));
      statements_.push_back(statement);
    }
    note_context(sentence, named, answers);
  }

  /// Keeps what later lines may answer: a question, or the header of a table.
  void note_context(const Sentence& sentence, const std::vector<GrammarClass>& named, bool answers) {
    const Tokens tokens = sentence.tokens;
    const bool asks = is_question(tokens);
    const auto words = std::ranges::count_if(tokens, &Token::is_word);
    if (answers) {
      if (!named.empty() || above_.size() == 1) above_.clear();
    } else if (!named.empty()) {
      above_ = asks || words <= 3 ? named : std::vector<GrammarClass>();
      if (named.size() > 1 && !asks) header_ = sentence.block->place(sentence.line());
    } else if (tokens.back().is("? ؟") && words > 2) {
      above_.clear();
    }
    // A yes to "Is it ambiguous?" or "Is it LL(2)?" is none to this task.
    const auto is_other = [](const Token& t) {
      return t.says("ambiguous nullable conflict") || (t.is_class() && !t.names);
    };
    if (asks || answers || sentence.is_numbered)
      off_topic_ = asks && named.empty() && std::ranges::any_of(tokens, is_other);

    const std::vector<Tokens> cells = cells_of(tokens);
    const auto heads = [](Meanings any) {
      return [any](Tokens cell) { return cell.size() == 1 && cell[0].says(any); };
    };
    if (!named.empty() || answers || cells.size() < 2) return;
    const auto yes = std::ranges::find_if(cells, heads("yes"));
    const auto no = std::ranges::find_if(cells, heads("no"));
    const bool has_ticks = yes != cells.end() && no != cells.end();
    ticks_ = has_ticks ? std::optional(std::pair<std::size_t, std::size_t>(yes - cells.begin(), no - cells.begin()))
                       : std::nullopt;
    header_ = has_ticks || std::ranges::any_of(cells, heads("answer"))
                  ? std::optional(sentence.block->place(sentence.line()))
                  : std::nullopt;
  }

  static bool names_a_grammar(Tokens tokens) {
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const bool marked = tokens[at].text.size() > 1 || (at + 1 < tokens.size() && tokens[at + 1].is("' _"));
      if (tokens[at].says("changed") || (tokens[at].kind == Token::Kind::name && tokens[at].text[0] == 'G' && marked))
        return true;
    }
    return false;
  }

  /// "LL(1): no, SLR? yes", "[x] LALR", or a tick in the column of yes or of no.
  bool read_labels(Tokens tokens, Statement& statement) const {
    const auto is_box = [](const Token& token) {
      return token.kind == Token::Kind::mark && token.text.size() > 1 && verdict_in(token);
    };
    const auto first = static_cast<std::size_t>(std::ranges::find_if(tokens, &Token::is_class) - tokens.begin());
    if (first == tokens.size()) return false;
    const bool boxes = first > 0 && is_box(tokens[first - 1]);
    const std::vector<Tokens> cells = ticks_ ? cells_of(tokens) : std::vector<Tokens>();
    const auto ticked = [&](std::size_t column) { return column < cells.size() && cells[column].size() == 1; };
    for (std::size_t at = first; at < tokens.size(); ++at) {
      if (!tokens[at].names) continue;
      std::optional<Claim> claim;
      if (cells.size() > 1 && (ticked(ticks_->first) || ticked(ticks_->second))) {
        const bool both = ticked(ticks_->first) && ticked(ticks_->second);
        claim = {.yes = ticked(ticks_->first), .form = both ? Claim::Form::hedged : Claim::Form::named};
      } else if (boxes && is_box(tokens[at - 1])) {
        claim = {.yes = *verdict_in(tokens[at - 1])};
      } else if (at == 0 || !tokens[at - 1].says("not part")) {
        claim = verdict_after(tokens.subspan(at + 1));
      }
      // "It is SLR: no cell has a conflict" is prose.
      if (!claim || (claim->form == Claim::Form::doubtful && at > 0 && tokens[at - 1].is_word())) continue;
      statement.claims.push_back({*tokens[at].names, claim->yes, claim->form});
    }
    return !statement.claims.empty();
  }

  /// A row under a header of classes. It may start with the name of a grammar.
  bool read_row(Tokens tokens, Statement& statement) {
    std::vector<bool> row;
    for (const Token& token : tokens) {
      if (const auto verdict = verdict_in(token)) row.push_back(*verdict);
    }
    const auto others =
        std::ranges::count_if(tokens, [](const Token& t) { return t.kind != Token::Kind::mark && !verdict_in(t); });
    if (row.size() == above_.size() + 1 && tokens[0].text == "1") row.erase(row.begin());
    if (above_.size() < 2 || row.size() != above_.size() || others > 3) return false;
    for (std::size_t i = 0; i < row.size(); ++i) statement.claims.push_back({above_[i], row[i]});
    apart_ = true;
    return true;
  }

  /// A yes or no that names no class: it answers the question above, or else the task's. A lone letter, a digit and a
  /// cell of a table answer only where there is nothing else.
  void read_bare(const Sentence& sentence, Statement& statement) const {
    Tokens tokens = sentence.tokens;
    bool labelled = false;
    for (; !tokens.empty() && (tokens[0].is("| : - \" * • >") || tokens[0].says("answer")); tokens = tokens.subspan(1))
      labelled |= tokens[0].says("answer");
    while (!tokens.empty() && tokens.back().is("|")) tokens = tokens.first(tokens.size() - 1);
    if (tokens.empty() || (sentence.is_row && tokens.size() > 1 && !labelled) || off_topic_) return;
    std::optional<Claim> claim =
        tokens[0].text.size() > 1 || labelled || alone_ ? leading_verdict(tokens) : std::nullopt;
    if (tokens[0].kind == Token::Kind::mark && tokens.size() > 1) claim.reset();
    if (!claim && !is_question(tokens) && std::ranges::none_of(tokens, &Token::is_class))
      claim = elliptic_verdict(tokens);
    if (!claim || is_question(tokens) || above_.size() > 1) return;
    // "Yes, it is LL(1)" and "No, it is not ambiguous" say what they answer.
    const bool explained =
        std::ranges::any_of(statement.claims, [&](const Claim& own) { return own.answers() && own.yes == claim->yes; });
    const bool on_ambiguity = std::ranges::any_of(tokens.first(std::min<std::size_t>(tokens.size(), 7)),
                                                  [](const Token& t) { return t.says("ambiguous"); });
    // "Yes, it is ambiguous" answers another question altogether.
    if (above_.empty() && on_ambiguity && claim->yes)
      std::erase_if(statement.claims, [](const Claim& own) { return own.form == Claim::Form::unnamed; });
    if (above_.empty() && (explained || on_ambiguity)) return;
    statement.in_order = above_.empty() && asked_.size() > 1;
    if (statement.in_order && !statement.claims.empty()) {
      statement.in_order = false;
      return;
    }
    const GrammarClass about = above_.empty() ? asked_[statements_.size() % asked_.size()] : above_.front();
    if (std::ranges::any_of(statement.claims, [&](const Claim& own) { return own.about == about && own.answers(); }))
      return;
    statement.claims.push_back(
        {about, claim->yes, above_.empty() ? std::max(claim->form, Claim::Form::unnamed) : claim->form});
  }

  std::span<const GrammarClass> asked_;
  std::vector<Statement> statements_;
  std::vector<GrammarClass> above_;  ///< Asked about by the last question, heading or header, and not answered there.
  std::optional<Place> header_;      ///< Of a table, until a row uses it.
  std::optional<std::pair<std::size_t, std::size_t>> ticks_;  ///< The columns headed yes and no.
  bool alone_ = false;
  bool apart_ = false;
  bool off_topic_ = false;
};

}  // namespace

std::vector<Statement> read_statements(std::span<const GrammarClass> asked, std::span<const Block> blocks) {
  return StatementReader(asked).read(blocks);
}

}  // namespace parsemark::classify_task
