// Trees in brackets: E(E(T) + T), and [E [E [T]] + [T]] with its relatives from Lisp, forest and qtree. A bracket may
// also be a terminal; the rules of the node that is open decide.
#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "notation/rule_text.hpp"
#include "notation/trees/layouts.hpp"

namespace parsemark::tree_layout {
namespace {

constexpr std::string_view brackets = "()[]{}";

struct BracketStyle {
  char open;
  char close;
  bool label_first;  ///< E(…), not (E …).
  bool commas;       ///< They separate children.
};

struct Token {
  WrittenTree::Node node;
  char mark = 0;  ///< A bracket or a comma, which may be a terminal as well.
  std::size_t line = 0;
};

class Tokenizer {
 public:
  Tokenizer(const FormReader& reader, const AnswerLines& lines) : reader_(reader), lines_(lines) {}

  std::vector<Token> read() {
    for (line_ = 0; line_ < lines_.size(); ++line_) {
      for (std::string_view rest = trim(lines_[line_].text); !rest.empty(); rest = trim(rest)) take(rest);
    }
    return std::move(tokens_);
  }

 private:
  void add(std::string_view text, char mark = 0) {
    tokens_.push_back({labelled_node(reader_, text, lines_[line_].place), mark, line_});
  }

  static bool ends_word(char c) { return is_space(c) || c == ',' || contains(brackets, {&c, 1}); }

  /// The length of a name that has a bracket, a comma or a space within it, as '(' has.
  std::size_t name_with_marks(std::string_view text) const {
    std::size_t longest = 0;
    for (const Lexicon::Match& match : reader_.lexicon().prefixes(text)) {
      if (match.doubt < 3 && std::ranges::any_of(text.substr(0, match.length), ends_word))
        longest = std::max(longest, match.length);
    }
    return longest > 1 ? longest : 0;
  }

  void take(std::string_view& rest) {
    const bool after_bracket = !tokens_.empty() && tokens_.back().mark == '[';
    // forest protects a label with braces.
    if (const std::size_t close = rest.substr(0, 40).find('}', 2);
        after_bracket && rest[0] == '{' && close != std::string_view::npos) {
      add(rest.substr(1, close - 1));
      rest.remove_prefix(close + 1);
      return;
    }
    std::size_t length = name_with_marks(rest);
    if (length == 0 && ends_word(rest[0])) {
      add(rest.substr(0, 1), rest[0]);
      rest.remove_prefix(1);
      return;
    }
    if (length == 0) length = static_cast<std::size_t>(std::ranges::find_if(rest, ends_word) - rest.begin());
    std::string_view word = rest.substr(0, length);
    rest.remove_prefix(length);
    // qtree puts a point before a label.
    if (after_bracket && word.size() > 1 && word[0] == '.' && !reader_.label(word)) word.remove_prefix(1);
    if (after_bracket && word == "." && rest.starts_with('{')) return;
    add(word);
    if (!tokens_.back().node.symbol && !tokens_.back().node.epsilon && !join_lexeme()) split_last(word);
  }

  /// In [NUM 7], the 7 is part of the label.
  bool join_lexeme() {
    if (tokens_.size() < 2) return false;
    WrittenTree::Node& before = tokens_[tokens_.size() - 2].node;
    const std::string both = before.text + " " + tokens_.back().node.text;
    if (!before.symbol || before.place != tokens_.back().node.place || reader_.label(both) != before.symbol)
      return false;
    before.text = both;
    tokens_.pop_back();
    return true;
  }

  /// In E(T)+T(F), "+T" is two symbols.
  void split_last(std::string_view word) {
    std::vector<WrittenTree::Node> nodes = nodes_spelt_by(reader_, word, lines_[line_].place);
    if (!nodes.empty()) tokens_.pop_back();
    for (WrittenTree::Node& node : nodes) tokens_.push_back({std::move(node), 0, line_});
  }

  const FormReader& reader_;
  const AnswerLines& lines_;
  std::size_t line_ = 0;
  std::vector<Token> tokens_;
};

class BracketParser {
 public:
  BracketParser(const Grammar& grammar, const AnswerLines& lines, const std::vector<Token>& tokens, BracketStyle style)
      : grammar_(grammar), lines_(lines), tokens_(tokens), style_(style) {}

  Forest read() {
    Forest forest;
    while (at_ < tokens_.size()) {
      if (opens_nonterminal(at_) && !in_a_rule()) {
        forest.push_back(read_tree());
      } else {
        ++at_;
      }
    }
    return forest;
  }

 private:
  struct OpenNode {
    std::size_t index;
    Symbols children;
    int open_terminals = 0;  ///< Brackets among the children that wait for their partners.
  };

  char mark(std::size_t at) const { return at < tokens_.size() ? tokens_[at].mark : '\0'; }
  bool is_nonterminal(std::size_t at) const {
    return at < tokens_.size() && tokens_[at].node.symbol && !grammar_.is_terminal(*tokens_[at].node.symbol);
  }
  bool opens_nonterminal(std::size_t at) const {
    return style_.label_first ? is_nonterminal(at) && mark(at + 1) == style_.open
                              : mark(at) == style_.open && is_nonterminal(at + 1);
  }

  /// As in F → ( E ), where the grammar is copied out.
  bool in_a_rule() const {
    constexpr std::size_t longest_rule = 300;
    const std::string_view line = std::string_view(lines_[tokens_[at_].line].text).substr(0, longest_rule);
    const auto sides = arrow_sides(line.substr(0, line.find(style_.open)));
    return std::ranges::any_of(sides, [](const ArrowSides& arrow) { return !arrow.weak; });
  }

  struct Fit {
    bool complete = false;   ///< The open node's children are the body of one of its rules.
    bool continues = false;  ///< With the next token they start one.
  };
  /// `then` must follow the next token in the rule.
  Fit fit(std::optional<Symbol> then = std::nullopt) const {
    Fit fit;
    const Symbols& children = open_.back().children;
    const auto head = tree_.nodes[open_.back().index].symbol;
    for (const RuleId rule : head ? grammar_.rules_of(*head) : std::span<const RuleId>()) {
      const auto body = derived_body(grammar_, rule);
      if (body.size() < children.size() || !std::ranges::equal(body.first(children.size()), children)) continue;
      fit.complete |= body.size() == children.size();
      const auto rest = body.subspan(children.size());
      fit.continues |=
          !rest.empty() && rest[0] == tokens_[at_].node.symbol && (!then || (rest.size() > 1 && rest[1] == then));
    }
    return fit;
  }

  bool closes_node() const {
    if (!tokens_[at_].node.symbol) return true;
    const Fit now = fit();
    return now.complete != now.continues ? now.complete : open_.back().open_terminals <= 0;
  }

  /// (id), [+], id(x), or a label that is no symbol.
  bool opens_other_node() const {
    if (at_ + 1 >= tokens_.size()) return false;
    if (style_.label_first) {
      if (mark(at_) != 0 || mark(at_ + 1) != style_.open) return false;
      const bool holds_lexeme = mark(at_ + 2) == 0 && mark(at_ + 3) == style_.close &&
                                tokens_[at_ + 2].node.symbol == tokens_[at_].node.symbol;
      return !tokens_[at_ + 1].node.symbol || !tokens_[at_].node.symbol || holds_lexeme;
    }
    if (mark(at_) != style_.open) return false;
    if (!tokens_[at_].node.symbol) return true;
    const bool wraps_bracket = mark(at_ + 1) == style_.open && mark(at_ + 2) == style_.close;
    const bool wraps_leaf =
        mark(at_ + 1) == 0 &&
        (mark(at_ + 2) == style_.close ||
         (mark(at_ + 3) == style_.close && tokens_[at_ + 1].node.symbol == tokens_[at_ + 2].node.symbol));
    return wraps_bracket ||
           (mark(at_ + 1) != style_.open && !fit(wraps_leaf ? tokens_[at_ + 1].node.symbol : std::nullopt).continues);
  }

  std::size_t add_child(const Token& token) {
    if (!open_.empty() && !token.node.epsilon && token.node.symbol != grammar_.end()) {
      open_.back().children.push_back(token.node.symbol.value_or(grammar_.end()));
    }
    return add_node(tree_, open_.empty() ? 0 : open_.back().index, token.node);
  }

  void open_node() {
    const std::size_t index = add_child(tokens_[style_.label_first ? at_ : at_ + 1]);
    open_.push_back({index});
    at_ += 2;
  }

  void step() {
    const bool separator = mark(at_) == ',' && style_.commas && !after_separator_ &&
                           (!style_.label_first || !open_.back().children.empty());
    after_separator_ = separator;
    if (separator) {
      ++at_;
    } else if (opens_nonterminal(at_) || opens_other_node()) {
      open_node();
    } else if (mark(at_) == style_.close && closes_node()) {
      close_node();
    } else {
      open_.back().open_terminals += (mark(at_) == style_.open ? 1 : 0) - (mark(at_) == style_.close ? 1 : 0);
      add_child(tokens_[at_++]);
    }
  }

  void close_node() {
    // The root of S() has an ε-rule, and is a tree though it has no children.
    if (tree_.nodes.size() == 1 && style_.label_first)
      add_node(tree_, 0, {.text = "ε", .epsilon = true, .place = tree_.nodes[0].place});
    open_.pop_back();
    ++at_;
  }

  /// Where brackets are left open, the tree ends at a blank line or at a line of prose.
  bool has_ended() const {
    if (at_ >= tokens_.size()) return true;
    const Token& next = tokens_[at_];
    if (next.line == tokens_[at_ - 1].line) return false;
    const bool prose = next.mark == 0 && !next.node.symbol && !next.node.epsilon && next.node.text.size() > 3;
    const bool new_root = next.line > tokens_[at_ - 1].line + 1 && opens_nonterminal(at_) &&
                          !is_space(lines_[next.line].text[0]) &&
                          tokens_[style_.label_first ? at_ : at_ + 1].node.symbol == grammar_.start();
    return prose || new_root;
  }

  WrittenTree read_tree() {
    open_node();
    while (!open_.empty() && !has_ended()) step();
    const Token& last = tokens_[at_ - 1];
    tree_.extent.add(last.node.place);
    if (!open_.empty()) tree_.doubt = {WrittenTree::Doubt::Kind::unclosed, last.node.place};
    const bool goes_on = at_ < tokens_.size() && tokens_[at_].line <= last.line + 1 && tokens_[at_].node.symbol &&
                         !is_nonterminal(at_) && !opens_nonterminal(at_) && !contains(",.;", tokens_[at_].node.text);
    if (open_.empty() && (goes_on || mark(at_) == style_.close))
      tree_.doubt = {WrittenTree::Doubt::Kind::left_over, tokens_[at_].node.place};
    open_.clear();
    return std::exchange(tree_, {});
  }

  const Grammar& grammar_;
  const AnswerLines& lines_;
  const std::vector<Token>& tokens_;
  BracketStyle style_;
  std::size_t at_ = 0;
  WrittenTree tree_;
  std::vector<OpenNode> open_;
  bool after_separator_ = false;
};

}  // namespace

std::vector<Forest> read_bracketed(const FormReader& reader, const AnswerLines& lines) {
  const auto has_bracket = [](const AnswerLine& line) {
    return line.text.find_first_of(brackets) != std::string::npos;
  };
  if (std::ranges::none_of(lines, has_bracket)) return {};
  const std::vector<Token> tokens = Tokenizer(reader, lines).read();
  const auto occurs = [&](char mark) { return std::ranges::find(tokens, mark, &Token::mark) != tokens.end(); };
  std::vector<Forest> forests;
  for (std::size_t pair = 0; pair < brackets.size(); pair += 2) {
    if (!occurs(brackets[pair])) continue;
    for (const bool label_first : {false, true}) {
      for (const bool commas : {false, true}) {
        if (commas ? !occurs(',') : occurs(',') && !reader.label(",")) continue;
        const BracketStyle style{brackets[pair], brackets[pair + 1], label_first, commas};
        forests.push_back(BracketParser(reader.grammar(), lines, tokens, style).read());
      }
    }
  }
  return forests;
}

}  // namespace parsemark::tree_layout
