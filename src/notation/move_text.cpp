#include "notation/move_text.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/rule_text.hpp"
#include "notation/state_name.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

struct Vocabulary {
  MoveKind kind;
  Flags<ParserFamily> families;
  Meanings words;
  std::string_view initials;
};

constexpr Flags<ParserFamily> bottom_up{ParserFamily::shift_reduce};
constexpr Flags<ParserFamily> top_down{ParserFamily::predictive, ParserFamily::backtracking};
constexpr Flags<ParserFamily> descent{ParserFamily::backtracking};
constexpr Flags<ParserFamily> any_parser{ParserFamily::shift_reduce, ParserFamily::predictive,
                                         ParserFamily::backtracking};

/// Words such as push and pop are left out: they mean one move here and another there.
constexpr auto vocabularies = std::to_array<Vocabulary>({
    {MoveKind::shift, bottom_up, "shift", "s"},
    {MoveKind::reduce, bottom_up, "reduce", "r re"},
    {MoveKind::go_to, bottom_up, "goto", "g"},
    {MoveKind::expand, top_down, "expand rule"},
    {MoveKind::match, top_down, "match"},
    {MoveKind::insuccess, descent, "insuccess"},
    {MoveKind::back, descent, "back"},
    {MoveKind::another_try, descent, "retry"},
    {MoveKind::accept, any_parser, "accept"},
    {MoveKind::error, any_parser, "error"},
});

bool in_move_word(char c) {
  return is_letter(c) || !is_ascii(c);
}

/// Goes through the words and numbers of a cell, giving each number to the word for a move that it follows.
class MoveScanner {
 public:
  MoveScanner(ParserFamily family, const StackReader& reader, WrittenMove& move)
      : family_(family), reader_(reader), move_(move) {}

  void scan(std::string_view text) {
    // A few words together may name a shift: "next input".
    if (const std::size_t length = leading_word(text, "shift");
        family_ == ParserFamily::shift_reduce && contains(trim(text.substr(0, length)), " ")) {
      add_kind(MoveKind::shift, "");
      text.remove_prefix(length);
    }
    while (!text.empty()) {
      if (text.starts_with("→") || text.starts_with("ε")) {
        waiting_.reset();
        text.remove_prefix(text.starts_with("ε") ? 2 : 3);
      } else if (in_move_word(text[0])) {
        const auto end = static_cast<std::size_t>(std::ranges::find_if_not(text, in_move_word) - text.begin());
        const std::size_t length = std::min(end, text.find("→"));
        take_word(text.substr(0, length), text.substr(length));
        text.remove_prefix(length);
      } else if (is_digit(text[0])) {
        const std::size_t length = std::min(text.find_first_not_of("0123456789&"), text.size());
        take_number(text.substr(0, length), text.substr(length));
        text.remove_prefix(length);
      } else {
        if (contains(">;,.", text.substr(0, 1))) waiting_.reset();
        text.remove_prefix(1);
      }
    }
    if (numbers_ != 1 || !move_.kinds.empty()) move_.number.clear();
    if (!move_.kinds.empty()) move_.word.clear();
  }

 private:
  void take_word(std::string_view word, std::string_view after) {
    const bool first = words_++ == 0;
    const bool negated = negation_ || mentions(word, "not");
    negation_ = means(word, "not");
    const std::string_view next = trim(after);
    const bool numbered = next.find_first_of("0123456789") < (next.starts_with('(') || next.starts_with('_') ? 2U : 1U);
    // One letter is a move only before a number or alone, and a symbol's name only where the cell starts so.
    const bool abbreviates = numbered || (first && next.empty());
    if (reader_.lexicon().symbol(word) && !(first && (word.size() > 1 || abbreviates) && arrow_sides(after).empty()) &&
        !(first && numbered)) {
      waiting_.reset();
      skip_number_ = !after.empty() && is_digit(after[0]);
      return;
    }
    if (first) move_.word = lower(word);
    if (word.size() == 1 && !abbreviates) return;
    add_kinds_of(word, negated, first ? after : "");
    // Only a reduction pops an LR parser's stack, but the number after that word is no rule's.
    const bool pops = mentions(word, "pop");
    if (pops && family_ == ParserFamily::shift_reduce) move_.kinds.add(MoveKind::reduce);
    if (waiting_ && (++words_since_ > 5 || pops)) waiting_.reset();
  }

  void add_kinds_of(std::string_view word, bool negated, std::string_view argument) {
    for (const Vocabulary& vocabulary : vocabularies) {
      if (!vocabulary.families.has(family_)) continue;
      if (!is_listed(lower(word), vocabulary.initials) && !mentions(word, vocabulary.words)) continue;
      const bool refuses = negated && (vocabulary.kind == MoveKind::accept || vocabulary.kind == MoveKind::match);
      add_kind(refuses ? MoveKind::error : vocabulary.kind, argument);
      if (refuses && family_ == ParserFamily::backtracking) move_.kinds.add(MoveKind::insuccess);
    }
  }

  void add_kind(MoveKind kind, std::string_view argument) {
    // "4 (which is the accept state)" names the state that a shift leads to.
    if (kind == MoveKind::accept && starts_with_number_) move_.kinds.add(MoveKind::shift);
    move_.kinds.add(kind);
    // In "shift and go to 5" the number is still the shift's.
    if (!(kind == MoveKind::go_to && waiting_ == MoveKind::shift)) waiting_ = kind;
    words_since_ = 0;
    if (kind != MoveKind::shift && kind != MoveKind::match) return;
    argument = trim(argument);
    const bool bracketed = is_wrapped(argument) && argument.size() > 2;
    if (!bracketed && argument.starts_with(':') && argument.size() > 2) return;
    const auto tokens = reader_.read(argument, {.holds = StackStyle::Holds::tokens, .wrapped = bracketed});
    if (tokens) move_.tokens = tokens->symbols;
  }

  void take_number(std::string_view digits, std::string_view after) {
    if (std::exchange(skip_number_, false)) return;
    starts_with_number_ |= words_ == 0;
    ++numbers_;
    move_.number = state_key(digits);
    // In goto(0, E) = 3 the first number is where the parser was.
    const bool argument = waiting_ == MoveKind::go_to && trim(after).starts_with(',');
    if (waiting_ == MoveKind::shift && move_.shift_state.empty()) move_.shift_state = move_.number;
    if (waiting_ == MoveKind::go_to && !argument) move_.goto_state = move_.number;
    const bool by_rule =
        waiting_ == MoveKind::reduce || (waiting_ == MoveKind::expand && family_ == ParserFamily::predictive);
    if (by_rule && !move_.rule_number) move_.rule_number = parse_int(digits);
    waiting_.reset();
  }

  ParserFamily family_;
  const StackReader& reader_;
  WrittenMove& move_;
  std::optional<MoveKind> waiting_;
  std::size_t words_ = 0;
  std::size_t words_since_ = 0;
  std::size_t numbers_ = 0;
  bool negation_ = false;
  bool skip_number_ = false;
  bool starts_with_number_ = false;
};

std::optional<RuleId> rule_of_text(const StackReader& reader, std::optional<Symbol> head, std::string_view text) {
  const Grammar& grammar = reader.lexicon().grammar();
  const auto body = head ? reader.read(reader.is_blank(text) ? "" : text, {}) : std::nullopt;
  if (!body) return std::nullopt;
  const auto rules = grammar.rules_of(*head);
  const auto rule = std::ranges::find_if(rules, [&](RuleId id) { return grammar.rule(id).body == body->symbols; });
  return rule == rules.end() ? std::nullopt : std::optional(*rule);
}

/// A rule that find_rule misses: one with lexemes in its body, or with words after a stop, as in "A → ε: pop A".
std::optional<RuleId> rule_written_freely(const StackReader& reader, Symbol head, std::string_view right) {
  constexpr std::size_t longest_body = 120;
  if (const auto rule = rule_of_text(reader, head, right)) return rule;
  std::size_t stop = std::min(right.size(), longest_body);
  while (stop > 0 && (stop = right.find_last_of(":;.,( ", stop - 1)) != std::string_view::npos) {
    const auto rule = rule_of_text(reader, head, right.substr(0, stop));
    const std::string_view rest = trim(right.substr(stop));
    const bool words_follow = right[stop] != ' ' || (!rest.empty() && (is_lower(rest[0]) || !is_ascii(rest[0])));
    if (rule && words_follow && !reader.read(rest, {})) return rule;
  }
  return std::nullopt;
}

std::optional<RuleId> reversed_rule(const StackReader& reader, const ArrowSides& sides) {
  const auto head = reader.lexicon().symbol(sides.right);
  const auto rule = rule_of_text(reader, head, sides.left);
  const std::string_view first_word = sides.left.substr(0, sides.left.find(' '));
  if (rule || !head || first_word == sides.left || reader.read(first_word, {})) return rule;
  return rule_of_text(reader, head, sides.left.substr(first_word.size()));
}

void read_rule_in(std::string_view text, const StackReader& reader, WrittenMove& move) {
  const Grammar& grammar = reader.lexicon().grammar();
  const std::vector<ArrowSides> arrows = arrow_sides(text);
  const auto written = arrows.empty() ? std::nullopt : find_rule(reader.lexicon(), text);
  const auto arrow = std::ranges::find(arrows, false, &ArrowSides::weak);
  if (const auto rule = arrow == arrows.end() ? std::nullopt : reversed_rule(reader, *arrow)) {
    move.reversed = rule;
    // B → A for A → B is that only by habit, since it has the shape of a rule itself.
    const Symbols& body = grammar.rule(*rule).body;
    if (body.size() != 1 || grammar.is_terminal(body[0])) return move.rules.push_back(*rule);
  }
  if (written && written->rule) return move.rules.push_back(*written->rule);
  if (arrow == arrows.end() || !written || !written->head || grammar.is_terminal(*written->head)) return;
  if (const auto rule = rule_written_freely(reader, *written->head, arrow->right)) return move.rules.push_back(*rule);
  move.false_rule = true;
  move.body = written->body;
  move.garbled_rule |= !written->body;
}

/// "T E'", "M[E, id] = T E'" or "pop E, push E' T".
std::optional<Symbols> body_alone(std::string_view text, const StackReader& reader) {
  const std::size_t equals = text.find('=', text.find_first_of("]})"));
  const bool is_cell =
      equals != std::string_view::npos && contains(text.substr(0, equals), ",") && !reader.read(text, {});
  std::string_view body = is_cell ? text.substr(equals + 1) : text;
  for (std::size_t at = 0; at < text.size() && !is_cell; at += character_length(text.substr(at))) {
    const std::size_t word = at > 0 && is_letter(text[at - 1]) ? 0 : leading_word(text.substr(at), "push");
    if (word > 0) body = text.substr(at + word);
  }
  if (reader.lexicon().is_epsilon(body)) return Symbols();
  auto read = reader.read(body, {});
  return read && !read->symbols.empty() ? std::optional(std::move(read->symbols)) : std::nullopt;
}

/// "-2,A" or "Need to backtrack: -2, A".
bool read_machine_reduce(std::string_view text, const Lexicon& lexicon, WrittenMove& move) {
  const std::size_t minus = text.find('-');
  const std::size_t comma = text.find(',', minus);
  if (comma == std::string_view::npos) return false;
  const auto length = parse_int(trim(text.substr(minus + 1, comma - minus - 1)));
  const auto head = lexicon.symbol(text.substr(comma + 1));
  if (!length || *length < 0 || !head || lexicon.grammar().is_terminal(*head)) return false;
  move.kinds.add(MoveKind::reduce);
  move.head = head;
  move.length = static_cast<std::size_t>(*length);
  return true;
}

}  // namespace

WrittenMove read_move(std::string_view text, ParserFamily family, const StackReader& reader) {
  constexpr std::size_t longest_action = 2'000;
  WrittenMove move;
  text = trim(text).substr(0, longest_action);
  move.blank = text.find_first_not_of("-_ ") == std::string_view::npos;
  if (move.blank) return move;
  if (family == ParserFamily::shift_reduce && read_machine_reduce(text, reader.lexicon(), move)) return move;
  const std::string arrowed = replace_all(replace_all(text, "←", "→"), "<-", "→");
  for (const std::string_view line : split(arrowed, '\n')) read_rule_in(line, reader, move);
  // A cell may list the rules of a conflict, or all that have been used so far.
  if (std::ranges::count(arrow_sides(arrowed), false, &ArrowSides::weak) > 1) {
    for (const char separator : {',', ';', '/'}) {
      if (!contains(arrowed, std::string_view(&separator, 1))) continue;
      for (const std::string_view piece : split(arrowed, separator)) read_rule_in(piece, reader, move);
    }
  }
  if (!move.rules.empty()) move.false_rule = move.garbled_rule = false;
  if (!move.false_rule) move.body.reset();
  MoveScanner(family, reader, move).scan(arrowed);
  if (family == ParserFamily::backtracking || move.names_rule()) move.number.clear();
  if (family == ParserFamily::predictive && !move.says_something()) move.body = body_alone(text, reader);
  if (move.body) move.word.clear();
  return move;
}

}  // namespace parsemark
