#include "notation/action_text.hpp"

#include <algorithm>
#include <array>

#include "base/message.hpp"
#include "base/text.hpp"
#include "notation/rule_text.hpp"
#include "notation/spelling.hpp"
#include "notation/state_name.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

using ActionKind = WrittenAction::Kind;

/// "(3)", "by rule 3", "using 3", "#3".
std::optional<int> number_after_words(std::string_view text) {
  const std::size_t first = text.find_first_of("0123456789");
  if (first == std::string_view::npos) return std::nullopt;
  const std::size_t end = std::min(text.find_first_not_of("0123456789", first), text.size());
  const bool ends_cleanly = text.substr(end).find_first_not_of(" )]}.") == std::string_view::npos;
  const bool one_action = text.substr(0, first).find_first_of("/,;|\n") == std::string_view::npos;
  return ends_cleanly && one_action ? parse_int(text.substr(first, end - first)) : std::nullopt;
}

class CellReader {
 public:
  CellReader(const Lexicon& lexicon, const RuleNumbering& numbering,
             const std::function<bool(const std::string&)>& is_state)
      : lexicon_(lexicon), numbering_(numbering), is_state_(is_state) {}

  /// Cuts the text at separators into pieces that are each an action, taking the longest piece each time, since a
  /// rule written out or a merged state's name may hold separators itself.
  WrittenActions read(std::string_view text) const {
    constexpr std::size_t longest_cell = 400;
    if (text.size() > longest_cell) return {.unread = true};
    if (const auto plain = plain_action(text)) return {{*plain}};
    if (const auto whole = one_action(text, false)) return {{*whole}};
    if (is_blank(text)) return {};
    if (text.size() > 2 && contains("[{(", text.substr(0, 1)) && contains("]})", text.substr(text.size() - 1))) {
      if (const auto action = tagged_pair(text.substr(1, text.size() - 2))) return {{*action}};
      if (WrittenActions inner = read_pieces(text.substr(1, text.size() - 2)); !inner.unread) return inner;
    }
    return read_pieces(text);
  }

 private:
  /// s5, r2 or 3, which nearly every cell is.
  std::optional<WrittenAction> plain_action(std::string_view text) const {
    const bool reduces = consume(text, "r");
    if (!reduces) consume(text, "s");
    const auto number = parse_int(text);
    if (!number || *number < 0) return std::nullopt;
    return reduces ? reduce(numbering_.rule(*number), number)
                   : WrittenAction{ActionKind::move, std::to_string(*number)};
  }

  /// What stands within (s, 5), (reduce, A → b) or (acc, None).
  std::optional<WrittenAction> tagged_pair(std::string_view text) const {
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos) return std::nullopt;
    const std::string tag = lower(trim(text.substr(0, comma)));
    const std::string value(trim(text.substr(comma + 1)));
    if (is_accept(tag) && (is_blank(value) || value == "0")) return WrittenAction{ActionKind::accept};
    return is_listed(tag, "s r g") || means(tag, "shift reduce goto") ? one_action(tag + " " + value, false)
                                                                      : std::nullopt;
  }

  bool is_blank(std::string_view text) const {
    if (text.size() > 2 && is_letter(text[0]) && (text.ends_with('.') || text.ends_with('!'))) text.remove_suffix(1);
    const std::string word = lower(text);
    // Error routines are numbered: e1, E2, error 3, -1.
    const bool error_code =
        parse_int(word).value_or(0) < 0 ||
        ((leading_word(word, "error") > 0 || (word.starts_with('e') && word.size() > 1 && !is_letter(word[1]))) &&
         number_after_words(word));
    return error_code || word.empty() || means(word, "error empty nothing") ||
           is_listed(word, "- -- --- _ . · / \\ x × ∅ ø Ø ⊥ na nan null nil");
  }

  WrittenActions read_pieces(std::string_view text) const {
    constexpr std::string_view separators = "/,;|\\&+ \n";
    WrittenActions cell;
    while (!text.empty()) {
      const std::string_view word = text.substr(0, text.find_first_of(separators));
      std::size_t length = longest_action(text, separators, false);
      const bool sure = length > 0;
      if (!sure) length = longest_action(text, separators, true);
      if (length > 0) {
        cell.actions.push_back(*one_action(trim(text.substr(0, length)), !sure));
      } else if (const std::string lowered = lower(word); !is_filler(lowered)) {
        cell.unread = true;
      }
      text.remove_prefix(std::min(text.size(), std::max(length, word.size()) + 1));
    }
    cell.unread |= cell.actions.empty();
    return cell;
  }

  static bool is_filler(std::string_view word) {
    return word.empty() || word == "!" || means(word, "and or state") || mentions(word, "conflict");
  }

  std::size_t longest_action(std::string_view text, std::string_view separators, bool loosely) const {
    if (contains(separators, text.substr(0, 1))) return 0;
    for (std::size_t end = text.size(); end != std::string_view::npos && end > 0;
         end = text.find_last_of(separators, end - 1)) {
      if (one_action(trim(text.substr(0, end)), loosely)) return end;
    }
    return 0;
  }

  /// Loosely, a rule that the grammar lacks is an action too.
  std::optional<WrittenAction> one_action(std::string_view text, bool loosely) const {
    if (text.starts_with("(r") && text.ends_with(')')) text = text.substr(1, text.size() - 2);
    if (text.empty()) return std::nullopt;
    const std::string word = lower(text);
    if (!is_digit(text.back()) && is_state_(std::string(text)))
      return WrittenAction{ActionKind::move, std::string(text)};
    if (is_accept(word)) return WrittenAction{ActionKind::accept};
    if (!arrow_sides(text).empty()) {
      if (auto action = written_rule(text, loosely)) return action;
    }
    if (auto action = backtrack(text)) return action;
    if (const bool reduces = leading_word(word, "reduce") > 0; reduces || word[0] == 'r') {
      const bool keyword =
          reduces || word.size() < 2 || !is_letter(word[1]) || word.starts_with("re") || word.starts_with("rp");
      if (const auto number = number_after_words(word); number && keyword)
        return reduce(numbering_.rule(*number), number);
    }
    return move(text, word);
  }

  static bool is_accept(std::string_view word) {
    const bool one_word = word.find_first_of("/,;| \n") == std::string_view::npos;
    return (one_word && leading_word(word, "accept") > 0) || means(word, "accept done") || is_listed(word, "a ✓ ✔ ✅");
  }

  static WrittenAction reduce(std::optional<RuleId> rule, std::optional<int> number) {
    return {.kind = rule == start_rule ? ActionKind::accept : ActionKind::reduce, .rule = rule, .number = number};
  }

  std::optional<WrittenAction> written_rule(std::string_view text, bool loosely) const {
    // It may be written as the complete item.
    for (const std::string_view dot : {"·", "•"}) {
      if (text.ends_with(dot) && !lexicon_.symbol(dot)) text = trim(text.substr(0, text.size() - dot.size()));
    }
    // Only a word for reducing, perhaps with the rule's number, may come before the rule.
    const std::string word = lower(text);
    const bool keyword =
        leading_word(word, "reduce by") > 0 || (word[0] == 'r' && (!is_lower(text[1]) || word.starts_with("re ")));
    const std::string_view left = arrow_sides(text).front().left;
    const bool one_arrow = std::ranges::count(arrow_sides(text), false, &ArrowSides::weak) < 2 || lexicon_.symbol("->");
    if (!one_arrow || left.find_first_of("/,;|\n") != std::string_view::npos) return std::nullopt;
    auto written = read_rule(lexicon_, text);
    if (keyword && !(written && written->rule)) written = find_rule(lexicon_, text);
    if (!written || !(written->rule || (loosely && written->head && written->body))) return std::nullopt;
    // find_rule lets words follow the rule, but here they would be another action.
    const std::string_view right = arrow_sides(text).back().right;
    const std::size_t cut = right.find_first_of("/,;|\n ");
    const bool more =
        cut != std::string_view::npos && !lexicon_.split(right) && !lexicon_.split(right.substr(0, right.size() - 1));
    return more ? std::nullopt : std::optional(reduce(written->rule, std::nullopt));
  }

  std::optional<WrittenAction> backtrack(std::string_view text) const {
    if (text.front() == '(' && text.back() == ')') text = text.substr(1, text.size() - 2);
    if (!consume(text, "-") && !text.starts_with("0,")) return std::nullopt;
    const std::size_t comma = text.find_first_of(", ");
    if (comma == std::string_view::npos) return std::nullopt;
    const auto length = parse_int(text.substr(0, comma));
    const auto head = lexicon_.symbol(text.substr(comma + 1));
    if (!length || !head || lexicon_.grammar().is_terminal(*head)) return std::nullopt;
    return WrittenAction{.kind = ActionKind::backtrack, .number = length, .head = *head};
  }

  std::optional<WrittenAction> move(std::string_view text, const std::string& word) const {
    if (word.size() > 2 &&
        (word.starts_with("->") || (contains("sg", word.substr(0, 1)) && contains("-:.=", word.substr(1, 1))))) {
      text.remove_prefix(2);
    } else if (const std::string name(trim(text.substr(1))); contains("sg", word.substr(0, 1)) && is_state_(name)) {
      return WrittenAction{ActionKind::move, name};
    } else if (leading_word(word, "shift push goto state") > 0) {
      // "shift and go to state 5": the name is the last word, or follows the only one.
      const std::size_t last_word = text.find_last_of(' ') + 1;
      if (text.substr(0, last_word).find_first_of("0123456789/;|\n") != std::string_view::npos) return std::nullopt;
      text.remove_prefix(last_word);
    } else if (is_blank(text) || leading_word(word, "accept") > 0 || std::ranges::count_if(text, is_letter) > 4 ||
               (text.size() > 2 && is_digit(text[0]) && is_letter(text[1]))) {
      return std::nullopt;
    }
    const std::string key = state_key(text);
    const bool plain_number = parse_int(key).has_value();
    if (key.empty() || !(plain_number || is_state_(key))) return std::nullopt;
    return WrittenAction{ActionKind::move, key};
  }

  const Lexicon& lexicon_;
  const RuleNumbering& numbering_;
  const std::function<bool(const std::string&)>& is_state_;
};

}  // namespace

WrittenActions read_actions(std::string_view text, const Lexicon& lexicon, const RuleNumbering& numbering,
                            const std::function<bool(const std::string&)>& is_state) {
  text = trim(text);
  return text.empty() ? WrittenActions() : CellReader(lexicon, numbering, is_state).read(text);
}

std::string ActionSpeller::operator()(Action action) const {
  if (action.kind == Action::Kind::accept) {
    return notation == Notation::dragon ? "acc" : notation == Notation::appel ? "a" : "accept";
  }
  if (action.reduces()) {
    const Rule& rule = grammar.rule(action.rule());
    if (notation == Notation::machine) return fill("-{},{}", rule.body.size(), spell(grammar, rule.head));
    const int number = numbering.number(action.rule());
    return notation == Notation::words ? fill("reduce ({})", number) : fill("r{}", number);
  }
  const bool shift = action.kind == Action::Kind::shift;
  std::string name = state_name(action.target());
  if (notation == Notation::words) return (shift ? "shift to s" : "goto s") + name;
  if (notation == Notation::machine || (!shift && notation == Notation::dragon)) return name;
  return (shift ? "s" : "g") + name;
}

std::string ActionSpeller::operator()(const Actions& actions) const {
  const bool compact = notation == Notation::dragon || notation == Notation::appel;
  return join(actions, compact ? "/" : " / ", *this);
}

}  // namespace parsemark
