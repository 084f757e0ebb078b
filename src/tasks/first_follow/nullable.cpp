// The nullable nonterminals as a list or a sentence.
#include <algorithm>

#include "base/text.hpp"
#include "notation/words.hpp"
#include "tasks/first_follow/statement.hpp"

namespace parsemark::first_follow_task {
namespace {

Statement nullable_statement(Symbol nonterminal, bool nullable, bool listed) {
  return {.kind = SetKind::nullable,
          .nonterminal = nonterminal,
          .yes_no = nullable ? YesNo::yes : YesNo::no,
          .lists_nullable = listed};
}

/// A list says no for all the rest. So does an empty one.
std::vector<Statement> nullable_list(const Grammar& grammar, const Symbols& names) {
  std::vector<Statement> statements;
  for (const Symbol name : names) statements.push_back(nullable_statement(name, true, true));
  if (names.empty()) statements.push_back(nullable_statement(grammar.start(), false, true));
  return statements;
}

std::optional<Symbols> nonterminal_list(const Lexicon& lexicon, std::string_view text) {
  text = trim(text);
  if (text.empty()) return std::nullopt;
  const SetExpression set = take_set_chain(lexicon, text).result;
  Symbols names = set.listed.members;
  if (const auto comma = lexicon.symbol(",")) std::erase(names, *comma);
  const auto is_terminal = [&](Symbol symbol) { return lexicon.grammar().is_terminal(symbol); };
  const bool sound = set.listed.unknown.empty() && set.references.empty() && !set.listed.epsilon;
  return sound && std::ranges::none_of(names, is_terminal) ? std::optional(names) : std::nullopt;
}

std::string_view after_introduction(std::string_view text) {
  constexpr std::size_t longest_introduction = 40;
  std::size_t link = text.substr(0, longest_introduction).find_first_of("=:{\t");
  if (link == std::string_view::npos && text.find(" are ") < longest_introduction) link = text.find(" are ") + 4;
  return link == std::string_view::npos ? "" : text.substr(link + (text[link] == '{' ? 0 : 1));
}

/// The words before "nullable" in "A and B are not nullable".
std::vector<Statement> nullable_sentence(const Lexicon& lexicon, std::string_view subject) {
  Symbols names;
  bool denied = false;
  const std::string spaced = replace_all(subject.substr(0, subject.find_last_not_of('-') + 1), ",", " ");
  const auto pieces = split_words(spaced);
  // The subject reaches back to the first word that is no part of one.
  for (std::size_t i = pieces.size(); i-- > 0;) {
    const auto symbol = lexicon.symbol(pieces[i]);
    if (symbol && !lexicon.grammar().is_terminal(*symbol)) {
      names.push_back(*symbol);
    } else if (means(pieces[i], "not without nothing")) {
      denied = true;
    } else if (!means(pieces[i], "is and only also every filler so symbol")) {
      break;
    }
  }
  if (names.empty() && denied && pieces.size() > 1 && means(pieces.front(), "without nothing")) {
    return nullable_list(lexicon.grammar(), {});
  }
  std::vector<Statement> statements;
  for (const Symbol name : names) statements.push_back(nullable_statement(name, !denied, false));
  return statements;
}

}  // namespace

std::vector<Statement> read_nullable_line(const Lexicon& lexicon, std::string_view text,
                                          std::span<const SetLabel> labels, const Context& context) {
  if (labels.empty()) {
    const auto names = context.only_kind() == SetKind::nullable ? nonterminal_list(lexicon, text) : std::nullopt;
    const bool listed = names &&
                        (text.starts_with('{') || contains(text, ",") || means(text, "nothing") || text == "∅" ||
                         context.list_follows) &&
                        !text.starts_with(',') && !text.ends_with(',') && !contains(text, "=") &&
                        !contains(text, "|") && !contains(text, "\t");
    return listed ? nullable_list(lexicon.grammar(), *names) : std::vector<Statement>();
  }
  std::vector<Statement> statements;
  std::size_t from = 0;
  for (std::size_t i = 0; i < labels.size(); from = labels[i++].end) {
    if (labels[i].kind != SetKind::nullable || labels[i].argument) continue;
    const std::size_t end = i + 1 < labels.size() ? labels[i + 1].begin : text.size();
    const std::string_view before = text.substr(from, labels[i].begin - from);
    std::string_view after = text.substr(labels[i].end, end - labels[i].end);
    // "Nullable nonterminals are: A, B"
    const std::string_view list = after_introduction(after);
    const bool negative = lower(before).ends_with("not ") || lower(before).ends_with("non-");
    const auto names = leading_name(lexicon, before) ? std::nullopt : nonterminal_list(lexicon, list);
    if (names && !negative) {
      std::ranges::move(nullable_list(lexicon.grammar(), *names), std::back_inserter(statements));
    } else if (names) {
      for (const Symbol name : *names) statements.push_back(nullable_statement(name, false, false));
    } else if (!take_assignment(after) && !contains(before, "\t") && !contains(before, "|")) {
      std::ranges::move(nullable_sentence(lexicon, replace_all(before, ":", " ")), std::back_inserter(statements));
    }
  }
  return statements;
}

}  // namespace parsemark::first_follow_task
