#include "notation/items/lookahead_text.hpp"

#include <utility>
#include <vector>

#include "base/unicode.hpp"
#include "notation/items/scanning.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

constexpr std::string_view lookahead_separators = "/|,\\";

/// A terminal, a mark of punctuation, or a text that may be either.
struct Piece {
  std::size_t begin;
  std::size_t end;
  char mark;  ///< Where it is a single character.
  std::optional<Symbol> terminal;
  bool stray;
  bool spaced;

  bool separates() const { return mark != 0 && lookahead_separators.find(mark) != std::string_view::npos; }
};

std::optional<Piece> piece_at(const Lexicon& lexicon, std::string_view text, std::size_t at, bool spaced) {
  const std::string_view rest = text.substr(at);
  const std::string_view word = word_at(text, at);
  const auto match = longest_symbol(lexicon, rest);
  if (strong_arrow_length(rest) > (match ? match->length : 0) || (rest.starts_with("--") && !lexicon.symbol("--"))) {
    return std::nullopt;
  }
  if (match && (word.size() <= match->length || lexicon.split(word))) {
    const bool terminal = lexicon.grammar().is_terminal(match->symbol);
    return Piece{at,
                 at + match->length,
                 match->length == 1 ? text[at] : '\0',
                 terminal ? std::optional(match->symbol) : std::nullopt,
                 !terminal,
                 spaced};
  }
  if (word.size() > 1 && means(word, "or")) return Piece{at, at + word.size(), '/', std::nullopt, false, spaced};
  const std::string_view next = word.empty() ? rest.substr(0, character_length(rest)) : word;
  if (lexicon.is_epsilon(next)) return Piece{at, at + next.size(), '\0', std::nullopt, true, spaced};
  if (has_at(text, at, "/|,\\;:()[]{}<>=")) return Piece{at, at + 1, text[at], std::nullopt, false, spaced};
  return std::nullopt;
}

/// Up to the first thing that cannot be part of a list, or the end of the column that the list is in.
std::vector<Piece> cut_into_pieces(const Lexicon& lexicon, std::string_view text) {
  const std::size_t most_pieces = 4 * lexicon.grammar().terminals().size() + 16;
  std::vector<Piece> pieces;
  bool started = false;
  for (std::size_t at = 0; pieces.size() < most_pieces;) {
    const std::size_t next = past_spaces(text, at);
    if (next == text.size() || (started && contains(text.substr(at, next - at), "\t"))) break;
    if (const auto word = word_at(text, next);
        !started && word.size() > 1 && !lexicon.symbol(word) && means(word, "lookahead follow")) {
      at = past_spaces(text, next + word.size());
      if (has_at(text, at, ":=")) ++at;
      continue;
    }
    const auto piece = piece_at(lexicon, text, next, next > at);
    if (!piece) break;
    started |= piece->terminal && !(pieces.empty() && piece->separates());
    pieces.push_back(*piece);
    at = piece->end;
  }
  return pieces;
}

class LookaheadList {
 public:
  LookaheadList(const Lexicon& lexicon, std::string_view text)
      : text_(text),
        end_(lexicon.grammar().end()),
        pieces_(cut_into_pieces(lexicon, text)),
        result_{lexicon.grammar().terminal_set()} {}

  WrittenLookaheads read(char closer) {
    if (closer != 0) enter_item_brackets(closer);
    const bool led = at_ + 1 < pieces_.size() && (pieces_[at_].separates() || is_bare(at_, ';') || is_bare(at_, ':'));
    if (led) ++at_;
    const bool bracketed = enter_list_brackets();
    if (at_ >= pieces_.size() || !(led || bracketed || pieces_[at_].spaced || pieces_[at_].terminal == end_))
      return result_;

    const std::vector<Piece> members = list_members(led || bracketed);
    for (const Piece& member : members) {
      if (member.terminal) result_.terminals.insert(*member.terminal);
      result_.stray |= member.stray;
    }
    if (members.empty()) return result_;
    result_.length = std::max(members.back().end, list_end_);
    result_.introduced = led || bracketed || text_.starts_with('\t') || text_.starts_with("  ");
    result_.announced = bracketed || (led && ends_cleanly(result_.length));
    return result_;
  }

 private:
  bool is_bare(std::size_t piece, char mark) const { return pieces_[piece].mark == mark && !pieces_[piece].terminal; }

  bool ends_cleanly(std::size_t end) const {
    const std::size_t next = past_spaces(text_, end);
    const bool column_ends = contains(text_.substr(end, next - end), "\t");
    return next == text_.size() || column_ends ||
           (has_at(text_, next, ")]}>;,.") && !has_at(text_, next + 1, "0123456789"));
  }

  /// The piece that closes a bracket: where the bracket is a terminal too, the last such.
  std::optional<std::size_t> closing(std::size_t from, char closer) const {
    std::optional<std::size_t> found;
    bool nested = false;
    for (std::size_t i = from; i < pieces_.size(); ++i) {
      nested |= closer_of(pieces_[i].mark) == closer && !pieces_[i].terminal;
      if (pieces_[i].mark != closer || std::exchange(nested, false)) continue;
      found = i;
      if (!pieces_[i].terminal) break;
    }
    return found;
  }

  /// The lookaheads stand inside the item's brackets, or right after them.
  void enter_item_brackets(char closer) {
    const auto end = closing(0, closer);
    if (!end) return;
    if (*end > 0) {
      pieces_.resize(*end);
    } else if (pieces_.size() > 1 && contains(",{[", std::string(1, pieces_[1].mark))) {
      at_ = 1;
    } else {
      pieces_.clear();
    }
  }

  bool enter_list_brackets() {
    if (at_ + 1 >= pieces_.size()) return false;
    const Piece opener = pieces_[at_];
    const char closer = closer_of(opener.mark);
    // In "(/)" and "( )" the brackets are the lookaheads.
    if (closer == 0 || (opener.terminal && (opener.mark == '(' || opener.mark == '<'))) return false;
    const auto end = closing(at_ + 1, closer);
    if (!end || (opener.terminal && (*end == at_ + 1 || pieces_[at_ + 1].mark == '/'))) return false;
    list_end_ = pieces_[*end].end;
    pieces_.resize(*end);
    ++at_;
    return true;
  }

  /// A bracket or a semicolon that touches a member, unless all the members touch, as in "+)$".
  bool ends_item(std::size_t piece) const {
    const auto touches = [&](std::size_t i) {
      return i > at_ && i < pieces_.size() && pieces_[i].terminal && pieces_[i - 1].terminal && !pieces_[i].spaced &&
             !pieces_[i].separates() && !pieces_[i - 1].separates();
    };
    return !pieces_[piece].spaced && has_at(text_, pieces_[piece].begin, ")]};.") && !touches(piece - 1) &&
           !touches(piece + 1);
  }

  std::vector<Piece> list_members(bool introduced) const {
    std::vector<Piece> members;
    std::optional<std::size_t> first_loose;  // The first member that only a space joins on.
    bool due = true;
    for (std::size_t i = at_; i < pieces_.size(); ++i) {
      const Piece& piece = pieces_[i];
      const bool last_of_spaced = piece.terminal && piece.spaced && i + 1 == pieces_.size() && first_loose;
      if (!due && piece.separates() && !last_of_spaced) {
        due = true;
        continue;
      }
      const bool stray =
          piece.stray && due && introduced && (ends_cleanly(piece.end) || has_at(text_, piece.end, "/|"));
      if (!piece.terminal && !stray) break;
      if (!due && ends_item(i)) break;
      if (!due && piece.spaced && !first_loose) first_loose = members.size();
      members.push_back(piece);
      due = false;
    }
    if (members.empty() || list_end_ > 0 || ends_cleanly(members.back().end)) return members;
    // What runs on into other text, as in "$ = I5" or "a → I3", is no longer the list.
    const bool runs_on = !has_at(text_, past_spaces(text_, members.back().end), "|(");
    if (runs_on && (first_loose || !introduced)) members.resize(first_loose.value_or(0));
    return members;
  }

  std::string_view text_;
  Symbol end_;  ///< No right side has it, so it needs nothing to set it off.
  std::vector<Piece> pieces_;
  WrittenLookaheads result_;
  std::size_t at_ = 0;
  std::size_t list_end_ = 0;
};

}  // namespace

WrittenLookaheads read_lookaheads(const Lexicon& lexicon, std::string_view text, char closer) {
  return LookaheadList(lexicon, text).read(closer);
}

}  // namespace parsemark
