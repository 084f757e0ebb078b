#include "notation/set_text.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

/// Reads members one by one. A mark separates them only where the grammar has no such symbol.
class MemberReader {
 public:
  MemberReader(const Lexicon& lexicon, std::string_view text, bool bare)
      : lexicon_(lexicon), rest_(text), bare_(bare) {}

  WrittenSet read() {
    while (!rest_.empty() && step()) {
    }
    close_gap(true);
    if (set_.lone_comma && set_.by_commas) set_.lone_comma = trailing_comma_;
    if (set_.lone_comma && set_.by_spaces && !set_.by_commas) {
      set_.members.push_back(*comma_);
      set_.lone_comma = false;
    }
    return std::move(set_);
  }

  std::string_view rest() const { return rest_; }

 private:
  bool step() {
    if (is_space(rest_[0])) {
      gap_ += ' ';
      rest_.remove_prefix(1);
      return true;
    }
    if (bare_ && starts_comment(lexicon_, rest_)) return false;
    const auto match = whole_symbol(rest_);
    if (match && match->symbol != comma_) return take(match->length, match->symbol);
    if (match && match->length > 1) return take(match->length, comma_);
    if (bare_ && (rest_[0] == '=' || starts_prose())) return false;
    if (!separates(rest_)) return take_word();
    set_.guessed |= contains("{}[]()", rest_.substr(0, 1));
    gap_ += rest_[0];
    rest_.remove_prefix(1);
    return true;
  }

  bool separates(std::string_view text) const {
    if (text.empty() || is_space(text[0]) || text[0] == ',') return true;
    return contains(";|/{}[]()", text.substr(0, 1)) && !lexicon_.symbol(text.substr(0, 1));
  }

  std::optional<Lexicon::Match> whole_symbol(std::string_view text) const {
    const auto rank = [&](const Lexicon::Match& match) {
      const bool stray_spaces =
          contains(text.substr(0, match.length), " ") && !contains(lexicon_.grammar().name(match.symbol), " ");
      return std::pair(!stray_spaces, match.length);
    };
    std::optional<Lexicon::Match> best;
    for (const Lexicon::Match& match : lexicon_.prefixes(text)) {
      if (separates(text.substr(match.length)) && (!best || rank(match) > rank(*best))) best = match;
    }
    return best;
  }

  std::string_view word_at(std::string_view text) const {
    std::size_t length = std::min<std::size_t>(1, text.size());
    while (!separates(text.substr(length)) && !(bare_ && starts_comment(lexicon_, text.substr(length)))) ++length;
    return text.substr(0, length);
  }

  /// Words after the last member: "a, b (from rule 2)", "a b since B is nullable".
  bool starts_prose() const {
    if (count_ == 0 || gap_.empty() || contains(gap_, ",") || (separates(rest_) && rest_[0] != '(')) return false;
    const auto is_word = [&](std::string_view word) {
      return word.size() > 2 && !lexicon_.split(word) && !lexicon_.symbol(word);
    };
    const std::string_view word = word_at(rest_);
    if (!is_word(word)) return false;
    return word[0] == '(' || (!is_ascii(word[0]) && word.size() > 5) ||
           (word.size() < rest_.size() && rest_[word.size()] == ' ' && is_lower(word.back()) &&
            (set_.by_commas || word.size() > 3));
  }

  bool take(std::size_t length, std::optional<Symbol> symbol) {
    close_gap(false);
    if (symbol) set_.members.push_back(*symbol);
    rest_.remove_prefix(length);
    ++count_;
    return true;
  }

  bool take_word() {
    const std::string_view word = word_at(rest_);
    std::string_view name = word;
    if (name.ends_with('.') && !lexicon_.symbol(".")) name.remove_suffix(1);
    if (name.empty() || (count_ > 0 && name.size() > 1 && means(name, "and") && !lexicon_.symbol(name))) {
      rest_.remove_prefix(word.size());
      return true;
    }
    const bool quoted = name.size() > 2 && contains("'\"`", name.substr(0, 1)) && name.back() == name.front();
    if (quoted && !lexicon_.symbol(name)) name = name.substr(1, name.size() - 2);
    const auto symbol = member_named(name);
    // Beside members, ∅ may be meant for ε, and a dash for a symbol.
    const bool empty_set = count_ == 0 && (means(name, "empty nothing") || is_listed(name, "∅ Ø ø ⌀ φ Φ - --"));
    if (lexicon_.is_epsilon(name) || (!empty_set && may_mean_epsilon(lexicon_, name))) {
      set_.epsilon = true;
    } else if (!symbol && !empty_set) {
      add_run_together(name);
    }
    return take(word.size(), symbol);
  }

  /// A scanner's token for the terminal k is K.
  std::optional<Symbol> member_named(std::string_view name) const {
    if (const auto symbol = lexicon_.symbol(name)) return symbol;
    if (means(name, "end")) return lexicon_.grammar().end();
    const auto small = lexicon_.is_epsilon(name) ? std::nullopt : lexicon_.symbol(lower(name));
    return small && lexicon_.grammar().is_terminal(*small) ? small : std::nullopt;
  }

  void add_run_together(std::string_view word) {
    constexpr std::size_t most_unknown = 20;
    if (const auto symbols = lexicon_.split(word)) {
      set_.members.insert(set_.members.end(), symbols->begin(), symbols->end());
      set_.epsilon |= contains(word, "ε") && !lexicon_.symbol("ε");
      set_.guessed = true;
    } else if (set_.unknown.size() < most_unknown) {
      set_.unknown.emplace_back(word);
    }
  }

  /// Judges the commas since the last member: one more than is needed to separate is itself a member.
  void close_gap(bool last) {
    const auto commas = std::ranges::count(gap_, ',');
    const bool between = count_ > 0 && !last;
    if (comma_ && commas > (count_ > 0 ? 1 : 0)) {
      set_.members.push_back(*comma_);
      set_.by_spaces |= count_ == 0 && commas == 1 && !last && gap_.back() == ' ';
    } else if (commas > 0 && comma_ && (last || (gap_.front() != ',' && gap_.back() != ','))) {
      // A member is listed once.
      set_.by_commas |= set_.lone_comma && !last;
      set_.lone_comma = true;
      trailing_comma_ = last;
    } else if (between) {
      (commas > 0 ? set_.by_commas : set_.by_spaces) = true;
    }
    gap_.clear();
  }

  const Lexicon& lexicon_;
  std::string_view rest_;
  bool bare_;
  std::optional<Symbol> comma_ = lexicon_.symbol(",");
  WrittenSet set_;
  std::string gap_;
  std::size_t count_ = 0;
  bool trailing_comma_ = false;
};

/// Where the opening bracket is a terminal: whether it is listed like the members after it, as in "(, id, )".
bool brackets_are_members(const Lexicon& lexicon, char open, std::string_view inside) {
  const std::string_view list = trim(inside);
  if (list.starts_with(',') && !lexicon.symbol(",")) return true;
  if (open == '{') return list.size() > 2 && list.starts_with(", ") && list.ends_with(',') && !list.ends_with(",,");
  if (list.starts_with(',')) return !list.starts_with(",,");
  return list.empty() || (is_space(inside[0]) && !contains(list, ","));
}

}  // namespace

void WrittenSet::add(const WrittenSet& other) {
  members.insert(members.end(), other.members.begin(), other.members.end());
  unknown.insert(unknown.end(), other.unknown.begin(), other.unknown.end());
  epsilon |= other.epsilon;
  guessed |= other.guessed;
  lone_comma |= other.lone_comma;
  by_spaces |= other.by_spaces;
  by_commas |= other.by_commas;
}

void WrittenSet::remove(const WrittenSet& other) {
  Symbols gone = other.members;
  std::ranges::sort(gone);
  std::erase_if(members, [&](Symbol symbol) { return std::ranges::binary_search(gone, symbol); });
  epsilon = epsilon && !other.epsilon;
  unknown.insert(unknown.end(), other.unknown.begin(), other.unknown.end());
}

bool starts_comment(const Lexicon& lexicon, std::string_view text) {
  constexpr auto marks = std::to_array<std::string_view>({"//", "/*", "<-", "←", "⇐", "∵", "-- ", "% "});
  return std::ranges::any_of(marks,
                             [&](std::string_view mark) { return text.starts_with(mark) && !lexicon.symbol(mark); });
}

std::optional<WrittenSet> take_bracketed_set(const Lexicon& lexicon, std::string_view& text) {
  const std::size_t shape = text.empty() ? std::string_view::npos : std::string_view("{[(").find(text[0]);
  if (shape == std::string_view::npos) return std::nullopt;
  const char close = "}])"[shape];

  // Where the closing bracket can be a member or part of one, the set ends at the last that leaves only members inside.
  constexpr int most_closers = 5;
  std::optional<WrittenSet> best;
  std::size_t end = 0;
  std::size_t at = text.find(close);
  for (int tried = 0; at != std::string_view::npos && tried < most_closers; ++tried, at = text.find(close, at + 1)) {
    const std::string_view inside = text.substr(1, at - 1);
    WrittenSet set = MemberReader(lexicon, inside, false).read();
    const bool next_set = best && text.substr(end + 1, at - end).find(text[0]) < 4 && !best->empty() &&
                          !trim(text.substr(1, end - 1)).ends_with(',');
    if (best && (!set.clean() || (next_set && best->clean()))) continue;
    best = std::move(set);
    end = at;
  }
  if (!best) return std::nullopt;
  if (lexicon.symbol(text.substr(0, 1)) && brackets_are_members(lexicon, text[0], text.substr(1, end - 1))) {
    return std::nullopt;
  }
  // "(*, *)" starts with a longer symbol, and no bracket.
  const auto longer = [&](const Lexicon::Match& match) {
    return match.length > 1 && match.doubt == 0 && match.length <= end + 1;
  };
  if (text[0] != '{' && std::ranges::any_of(lexicon.prefixes(text), longer)) return std::nullopt;
  text.remove_prefix(end + 1);
  return best;
}

WrittenSet take_bare_set(const Lexicon& lexicon, std::string_view& text) {
  MemberReader reader(lexicon, text, true);
  WrittenSet set = reader.read();
  text = reader.rest();
  return set;
}

}  // namespace parsemark
