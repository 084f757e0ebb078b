#include "notation/prediction_text.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

bool is_error_entry(std::string_view text) {
  if (text.size() > 2 && contains("([<", text.substr(0, 1))) text = text.substr(1, text.size() - 2);
  const std::string word =
      lower(text.substr(0, text.find_last_not_of(text.size() > 2 ? "0123456789 .!" : "0123456789") + 1));
  return means(word, "error recover pop accept nothing") || is_listed(word, "- -- --- _ . · / \\ x × ✗ ❌ ∅ ø φ") ||
         (word == "e" && text.size() > 1 && text[0] == 'e');
}

/// "3", "(3)", "r3", "P3", "rule 3", "3."
std::optional<int> bare_rule_number(std::string_view text) {
  const std::size_t first = text.find_first_of("0123456789");
  if (first == std::string_view::npos) return std::nullopt;
  const std::size_t last = text.find_last_of("0123456789") + 1;
  const std::string before = lower(trim(text.substr(0, first)));
  const std::string_view after = text.substr(last);
  const bool labelled =
      before.empty() || means(before, "rule expand") || is_listed(before, "( [ # r p r_ p_ r( p( (r (p");
  return labelled && (after.empty() || is_listed(after, ") ] . :")) ? parse_int(text.substr(first, last - first))
                                                                    : std::nullopt;
}

class PredictionReader {
 public:
  PredictionReader(const Lexicon& lexicon, const PredictionPlace& place)
      : lexicon_(lexicon), grammar_(lexicon.grammar()), place_(place) {}

  WrittenPredictions read(std::string_view text) const {
    constexpr std::size_t longest_cell = 20'000;
    if (text.size() > longest_cell) return {.unread = true};
    if (text.empty() || is_blank_mark(text)) return {};
    const std::optional<Piece> whole = read_piece(text);
    std::vector<Piece> pieces = whole && !whole->is_foreign() ? std::vector{*whole} : cut(text);
    if (pieces.empty() && whole) pieces = {*whole};
    if (pieces.empty() || std::ranges::any_of(pieces, &Piece::is_foreign)) {
      if (const auto listed = read_production(without_list_marks(text)); listed && listed->rule) pieces = {*listed};
    }
    WrittenPredictions written{.unread = pieces.empty()};
    for (const Piece& piece : pieces) {
      if (piece.rule) written.rules.push_back(*piece.rule);
      if (piece.number) written.numbers.push_back(*piece.number);
      written.foreign |= piece.is_foreign();
    }
    return written;
  }

 private:
  struct Piece {
    std::optional<RuleId> rule;
    std::optional<int> number;

    bool is_foreign() const { return !rule && !number; }
  };

  /// A right side may be a list of its symbols: "[T, E']".
  std::string without_list_marks(std::string_view text) const {
    std::string plain(text);
    for (const std::string_view mark : {",", "[", "]", "·"}) {
      if (!lexicon_.symbol(mark)) plain = replace_all(plain, mark, " ");
    }
    // "a b, ε" is two right sides.
    return contains(plain, "ε") || contains(plain, "λ") ? std::string(text) : std::string(trim(plain));
  }

  bool is_blank_mark(std::string_view text) const {
    if (!is_error_entry(text)) return false;
    const auto rule = rule_by_body(text);
    if (!rule) return true;
    const Symbols& body = grammar_.rule(*rule).body;
    return !body.empty() && grammar_.is_terminal(body.front()) && place_.terminal && body.front() != *place_.terminal;
  }

  std::optional<RuleId> rule_by_body(std::string_view text) const {
    if (place_.nonterminal) return rule_with_body(lexicon_, *place_.nonterminal, text);
    const auto symbols = lexicon_.split(text);
    for (const RuleId rule : symbols ? grammar_.rules() : IdRange<RuleId>(0, 0)) {
      if (grammar_.rule(rule).body == *symbols) return rule;
    }
    return std::nullopt;
  }

  /// A production, or a right side with or without its arrow.
  std::optional<Piece> read_production(std::string_view text) const {
    if (const auto rule = rule_by_body(text)) return Piece{rule};
    const auto written = read_rule(lexicon_, text);
    if (written && written->rule) return Piece{written->rule};
    std::string_view body = text;
    const bool headless = consume(body, "->") || consume(body, "→") || consume(body, "::=") || consume(body, "-->");
    if (const auto rule = headless ? rule_by_body(trim(body)) : std::nullopt) return Piece{rule};
    // A lone # or $ is likely to be meant for ε.
    const Symbols end{grammar_.end()};
    if (written && written->head && written->body && written->body != end && !grammar_.is_terminal(*written->head))
      return Piece();
    const auto symbols = written ? std::nullopt : lexicon_.split(trim(body));
    return symbols && symbols != end && !is_reversed_body(*symbols) ? std::optional(Piece()) : std::nullopt;
  }

  /// Some courses write what is pushed, last symbol first. That is for a person to judge.
  bool is_reversed_body(const Symbols& symbols) const {
    return place_.nonterminal && std::ranges::any_of(grammar_.rules_of(*place_.nonterminal), [&](RuleId rule) {
             return std::equal(symbols.rbegin(), symbols.rend(), grammar_.rule(rule).body.begin(),
                               grammar_.rule(rule).body.end());
           });
  }

  /// "3: A → b", "A → b (3)", "A →(3) b", "(b, 3)". The text decides, whatever the number.
  std::optional<Piece> read_numbered_production(std::string_view text) const {
    std::vector<std::string> rests;
    const std::size_t label_end = text.find_first_of(".:) ", 1);
    if (label_end != std::string_view::npos &&
        bare_rule_number(text.substr(0, label_end + 1 - (text[label_end] == ' ' ? 1 : 0)))) {
      rests.emplace_back(text.substr(label_end + 1));
    }
    const std::size_t open = text.find_last_of("([,");
    if (open != std::string_view::npos && bare_rule_number(trim(text.substr(open + (text[open] == ',' ? 1 : 0))))) {
      const bool pair = text[open] == ',' && text.starts_with('(') && text.ends_with(')');
      rests.emplace_back(pair ? text.substr(1, open - 1) : text.substr(0, open));
    }
    for (const ArrowSides& sides : arrow_sides(text)) {
      const std::size_t end = std::min(sides.right.find_first_not_of("(0123456789)"), sides.right.size());
      if (!sides.weak && end < sides.right.size() && bare_rule_number(sides.right.substr(0, end)))
        rests.push_back(std::string(sides.left).append("→").append(sides.right.substr(end)));
    }
    std::optional<Piece> best;
    for (const std::string_view rest : rests) {
      const auto piece =
          trim(rest).empty() || bare_rule_number(trim(rest)) ? std::nullopt : read_production(trim(rest));
      if (piece && (!best || piece->rule)) best = piece;
    }
    return best;
  }

  std::optional<Piece> read_piece(std::string_view text) const {
    const auto number = bare_rule_number(text);
    const bool may_be_body = place_.digits_are_symbols || (!text.empty() && is_letter(text[0]));
    if (number && !(may_be_body && lexicon_.split(text))) return Piece{std::nullopt, number};
    const auto piece = read_production(text);
    if (piece && piece->rule) return piece;
    const auto numbered = read_numbered_production(text);
    if (numbered && (numbered->rule || !piece)) return numbered;
    // "A → b (conflict)"
    const std::size_t remark = text.rfind(" (");
    if (!piece && remark != std::string_view::npos && text.ends_with(')') &&
        !lexicon_.split(text.substr(remark + 2, text.size() - remark - 3))) {
      return read_production(trim(text.substr(0, remark)));
    }
    return piece;
  }

  /// A place where one piece may end and the next begin.
  struct Gap {
    std::size_t begin;
    std::size_t end;
    bool plain;  ///< Only spaces.
  };

  static std::vector<Gap> gaps_in(std::string_view text) {
    std::vector<Gap> gaps{{0, 0, false}};
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
      const std::string_view rest = text.substr(at);
      if (contains("/,;|&\n", rest.substr(0, 1))) gaps.push_back({at, at + 1, false});
      if (rest[0] == ' ' && text[at - 1] != ' ') gaps.push_back({at, at + 1, true});
      const std::size_t word = rest[0] == ' ' ? leading_word(rest.substr(1), "and or") : 0;
      if (word > 1 && rest.substr(word + 1).starts_with(' ')) gaps.push_back({at, at + word + 2, false});
    }
    gaps.push_back({text.size(), text.size(), false});
    return gaps;
  }

  /// The cheapest way to cut the text into pieces: a shortest path through its gaps. Empty where there is none.
  std::vector<Piece> cut(std::string_view text) const {
    constexpr std::size_t widest_piece = 48;
    constexpr int unreached = 1'000'000;
    struct Arrival {
      int cost = unreached;
      std::size_t from = 0;
      Piece piece;
    };
    const std::vector<Gap> gaps = gaps_in(text);
    std::vector<Arrival> best(gaps.size());
    best.front().cost = 0;
    // The work on a cell is in step with its length, however many gaps it has.
    std::size_t budget = 1'000 + text.size();
    for (std::size_t from = 0; from < gaps.size(); ++from) {
      for (std::size_t to = from + 1;
           best[from].cost < unreached && to < std::min(gaps.size(), from + widest_piece) && budget > 0; ++to) {
        if (gaps[to].begin <= gaps[from].end) continue;
        const std::string_view part = trim(text.substr(gaps[from].end, gaps[to].begin - gaps[from].end));
        if (arrow_count(part) > 1 + (lexicon_.symbol("->") ? 8U : 0U)) break;
        --budget;
        const auto piece = part.empty() ? std::nullopt : read_piece(part);
        const int cost = piece ? best[from].cost + cost_of(*piece, part, gaps[from]) : unreached;
        if (cost < best[to].cost) best[to] = {cost, from, *piece};
      }
    }
    std::vector<Piece> pieces;
    for (std::size_t at = gaps.size() - 1; at > 0 && best.back().cost < unreached; at = best[at].from)
      pieces.push_back(best[at].piece);
    std::ranges::reverse(pieces);
    return pieces;
  }

  static std::size_t arrow_count(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count(arrow_sides(text), false, &ArrowSides::weak));
  }

  /// Symbols after a space are more likely the rest of a wrong production than a right side of their own.
  static int cost_of(const Piece& piece, std::string_view text, const Gap& before) {
    constexpr int foreign_cost = 100;
    const bool loose = before.plain && !piece.number && arrow_count(text) == 0;
    return 1 + (piece.is_foreign() ? foreign_cost : 0) + (loose ? 2 * foreign_cost : 0);
  }

  const Lexicon& lexicon_;
  const Grammar& grammar_;
  const PredictionPlace& place_;
};

}  // namespace

WrittenPredictions read_predictions(const Lexicon& lexicon, std::string_view text, const PredictionPlace& place) {
  return PredictionReader(lexicon, place).read(trim(text));
}

}  // namespace parsemark
