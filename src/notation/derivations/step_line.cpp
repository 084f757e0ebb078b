#include "notation/derivations/step_line.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

constexpr std::size_t not_found = std::string_view::npos;
/// Remarks are looked for only this near the end of a piece, which keeps the time linear.
constexpr std::size_t longest_remark = 300;

/// Longest first, where one starts another.
constexpr auto step_arrows = std::to_array<std::string_view>(
    {"===>", "==>", "=>", "~>", "⇒", "⟹", "⇨", "⟾", "⇛", "\uF0DE", "\uF0E8", "⊢", "|-", "<==", "<=", "⇐", "⟸"});
constexpr auto rule_arrows = std::to_array<std::string_view>(
    {"--->", "-->", "->", "→", "⟶", "➔", "➝", "➞", "↦", "\uF0E0", "::=", "<--", "<-", "←"});

struct Arrow {
  std::size_t start;
  std::size_t end;
  bool doubled;  ///< Of the kind that only derivations use.
  std::string_view label;

  bool is_equals(std::string_view line) const { return line.substr(start, end - start) == "="; }
};

/// A letter that names a rule: F, (F) or [F].
bool is_rule_letter(const FormReader& reader, std::string_view text) {
  if (text.size() == 3 && contains("() []", std::string{text[0], text[2]})) text = text.substr(1, 1);
  return text.size() == 1 && is_letter(text[0]) && !reader.form(text);
}

/// =lm=>, =(3)=>, -3-> or --3-->
std::optional<Arrow> labelled_arrow(const FormReader& reader, std::string_view line, std::size_t at) {
  const char shaft = line[at];
  if (shaft != '=' && shaft != '-') return std::nullopt;
  const std::string_view text = line.substr(at, 100);
  const std::size_t start = text.find_first_not_of(shaft);
  // A whole rule: =[A -> b]=> or --A → b-->
  const std::string_view head = shaft == '=' ? "=>" : "-->";
  if (const std::size_t last = text.find(head, start);
      last != not_found && (shaft == '=' || start == 2) && !is_space(text[start])) {
    const auto rule = read_rule(reader.lexicon(), text.substr(start, last - start));
    if (rule && rule->rule) return Arrow{at, at + last + head.size(), true, text.substr(start, last - start)};
  }
  const std::size_t end = text.find(shaft, start);
  const std::size_t tip = text.find_first_not_of(shaft, end);
  if (tip == not_found || text[tip] != '>') return std::nullopt;
  const std::string_view label = text.substr(start, end - start);
  const bool mark =
      label == "lm" || label == "rm" || label == "*" || number_in_remark(label) || is_rule_letter(reader, label);
  const bool in_form = start == 1 && reader.form(text.substr(0, end)) && at > 0 && !is_space(line[at - 1]);
  if (!mark || in_form || contains(label, " ") || contains(label, ">")) return std::nullopt;
  return Arrow{at, at + tip + 1, shaft == '=', label};
}

std::optional<Arrow> arrow_at(const FormReader& reader, std::string_view line, std::size_t at) {
  if (is_ascii(line[at]) && !contains("=-<|:~", line.substr(at, 1))) return std::nullopt;
  for (const bool doubled : {true, false}) {
    for (const std::string_view mark : doubled ? std::span<const std::string_view>(step_arrows) : rule_arrows) {
      if (!line.substr(at).starts_with(mark)) continue;
      const std::size_t end = at + mark.size();
      const bool quoted = at > 0 && end < line.size() && line[at - 1] == '\'' && line[end] == '\'';
      // Where its characters are terminals, only an arrow that points forwards is still one.
      const bool spelt = quoted || (!mark.ends_with('>') && is_ascii(mark[0]))
                             ? reader.form(mark).has_value()
                             : reader.grammar().find(mark).has_value();
      if (!spelt || (!quoted && mark == "⇒")) return Arrow{at, end, doubled};
    }
  }
  return labelled_arrow(reader, line, at);
}

/// = or >, where it is no symbol and a derivation is under way: S > a S b ⇒ a ε b = a b.
bool stands_for_arrow(const FormReader& reader, std::string_view line, std::size_t at,
                      const std::vector<Arrow>& before) {
  constexpr std::size_t longest_start = 100;
  if (line[at] != '=' && line[at] != '>') return false;
  const bool after_arrow = !before.empty();
  const bool unspaced = line[at] == '=' && (!after_arrow || before.back().is_equals(line));
  if (at > 0 && !is_space(line[at - 1]) && !unspaced) return false;
  if (!after_arrow && at > longest_start) return false;
  if (!reader.lexicon().prefixes(line.substr(at)).empty() || reader.form(line.substr(at, 1))) return false;
  return after_arrow || (line[at] == '=' && trim(line.substr(0, at)).empty()) ||
         reader.label(line.substr(0, at)) == reader.grammar().start();
}

bool is_unknown_word(const FormReader& reader, std::string_view word) {
  return std::ranges::count_if(word, [](char c) { return is_letter(c) || !is_ascii(c); }) > 1 && !reader.form(word);
}

bool is_remark(const FormReader& reader, std::string_view text) {
  if (consume(text, ": ") || consume(text, "| ")) text = trim(text);
  if (number_in_remark(text) || find_rule(reader.lexicon(), text) || (text.size() > 1 && is_rule_letter(reader, text)))
    return true;
  const auto words = split_words(text);
  const auto unknown =
      std::ranges::count_if(words, [&](std::string_view word) { return is_unknown_word(reader, word); });
  const bool has_symbols =
      std::ranges::any_of(words, [&](std::string_view word) { return reader.form(word).has_value(); });
  // One strange word among symbols is a slip of the pen, unless it leads, as in "expand E".
  const bool leads = unknown == 1 && words.size() == 2 && is_unknown_word(reader, words[0]) &&
                     (words[0].size() > 4 || means(words[0], "and or but by"));
  if (unknown > 1 || leads || (unknown == 1 && !has_symbols)) return true;
  constexpr auto openers = std::to_array<std::string_view>({"//", ",", ";", "=", "∈", "✓", "✔", "∎", "□", "⋯"});
  return !reader.form(text) &&
         (text.find_first_not_of(".,;\\ ") == not_found ||
          std::ranges::any_of(openers, [&](std::string_view mark) { return text.starts_with(mark); }));
}

/// Whether the arrow between these two texts is that of a rule which is quoted after a form.
bool quotes_a_rule(const FormReader& reader, std::string_view left, std::string_view right, bool starts_line,
                   bool among_doubled) {
  left = trim(left);
  const std::size_t cut = left.find_last_of(" \t([{,:");
  if (cut == not_found || right.size() > longest_remark || !reader.is_nonterminal(left.substr(cut + 1))) return false;
  const std::string_view before = left.substr(0, cut + 1);
  const std::string_view form = trim(left.substr(0, cut));
  if (form.empty() || (starts_line && (is_step_label(form) || form_readings(reader, form, true).empty()))) return false;
  if (left[cut] == '\t' || (among_doubled && !starts_line)) return true;
  const bool bracketed = contains("([{", left.substr(cut, 1));
  const auto rule =
      find_rule(reader.lexicon(), std::string(left.substr(bracketed ? cut : cut + 1)) + " → " + std::string(right));
  if (!rule || !rule->rule) return false;
  if (bracketed) return trim(right).find_last_of(")]}") + 1 == trim(right).size();
  return before.ends_with("  ") || !reader.form(before);
}

/// The length of a mark on the arrow that starts the piece: lm, _{rm}, *, ^3, (3).
std::size_t arrow_mark(std::string_view piece) {
  constexpr auto marks =
      std::to_array<std::string_view>({"lmd", "rmd", "lm", "rm", "left", "right", "l", "r", "g", "*", "+"});
  std::size_t at = piece.find_first_not_of("_^{([ ");
  if (at == not_found) return 0;
  const std::string word = lower(piece.substr(at, 6));
  std::size_t length = std::min(word.find_first_not_of("0123456789", word[0] == 'r' ? 1 : 0), word.size());
  if (length == 0 || !is_digit(word[length - 1])) {
    const auto* const mark = std::ranges::find_if(marks, [&](std::string_view m) { return word.starts_with(m); });
    // One letter or sign that stands apart from the arrow is a symbol.
    if (mark == marks.end() || (mark->size() == 1 && piece[0] == ' ')) return 0;
    length = mark->size();
  } else if (piece[0] == ' ' && !contains(piece.substr(0, at), "(") && !contains(piece.substr(0, at), "[")) {
    return 0;
  }
  const auto opened =
      std::ranges::count_if(piece.substr(0, at), [](char c) { return c == '{' || c == '(' || c == '['; });
  at += length;
  if (opened > 0 && (at >= piece.size() || !contains("})]", piece.substr(at++, 1)))) return 0;
  return at;
}

/// Where the form may start, likeliest first.
std::vector<std::size_t> form_starts(const FormReader& reader, std::string_view piece, bool starts_line) {
  std::vector<std::size_t> starts{0};
  if (!starts_line) {
    for (std::size_t length = 0; starts.size() < 3 && (length = arrow_mark(piece.substr(starts.back()))) > 0;) {
      starts.push_back(starts.back() + length);
    }
    if (const std::size_t at = piece.find_first_not_of("_^ "); at != not_found && piece.size() > at + 3) {
      if (is_rule_letter(reader, piece.substr(at, 3))) starts.push_back(at + 3);
    }
    if (piece.starts_with("* ") || piece.starts_with("+ ")) std::ranges::reverse(starts);
    return starts;
  }
  const std::string_view front = piece.substr(0, longest_remark);
  for (std::size_t at = 1; at < front.size() && starts.size() < 6; ++at) {
    if (is_space(front[at]) || !contains(" \t.):", front.substr(at - 1, 1))) continue;
    if (is_step_label(front.substr(0, at))) {
      // A label that is set off by a tab or a stop is surely one, though it may spell terminals too.
      starts.insert(front.substr(0, at).find_first_of("\t.") == not_found ? starts.end() : starts.begin(), at);
    } else if (trim(front.substr(0, at)).ends_with(':') || reader.label(piece.substr(at)) == reader.grammar().start()) {
      if (!reader.form(front.substr(0, at))) starts.push_back(at);
    }
  }
  return starts;
}

/// Where the first word stands that is no part of a form.
std::optional<std::size_t> first_stranger(const FormReader& reader, std::string_view text) {
  const auto words = split_words(text);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (reader.form(words[i])) continue;
    if (i > 0 && words[i] != ":" && reader.label(std::string_view(words[i - 1].begin(), words[i].end()))) continue;
    // Where brackets group, a word may hold half a pair.
    if (reader.grouped_form(text)) break;
    return static_cast<std::size_t>(words[i].data() - text.data());
  }
  return std::nullopt;
}

/// Whether the spaces at `gap` only align the symbols of a form whose remark starts at one of the later `ends`.
bool is_gap_within_form(const FormReader& reader, std::string_view text, std::size_t gap,
                        const std::vector<std::size_t>& ends) {
  return text[gap] == ' ' && std::ranges::any_of(ends, [&](std::size_t end) {
           if (end <= gap) return false;
           const std::string_view between = text.substr(gap, end - gap);
           const std::string_view rest = trim(text.substr(end));
           return !rest.empty() && !contains(between, "\t") && !number_in_remark(between) && reader.form(between) &&
                  !arrow_at(reader, rest, 0) && is_remark(reader, rest);
         });
}

/// Where the form may end, likeliest first.
std::vector<std::size_t> form_ends(const FormReader& reader, std::string_view text) {
  std::vector<std::size_t> likely;
  std::vector<std::size_t> possible;
  const auto offer = [&](std::size_t end, bool set_off) {
    const std::string_view rest = trim(text.substr(end));
    if (rest.size() > longest_remark || likely.size() + possible.size() > 8) return;
    const bool spelt = reader.form(rest).has_value();
    if (spelt && !number_in_remark(rest) && rest != ".") return;
    if ((!set_off || text[end] == ' ') && !number_in_remark(rest) && reader.grouped_form(rest))
      return possible.push_back(end);
    if (spelt ? set_off : set_off || is_remark(reader, rest)) likely.push_back(end);
    if (spelt && !set_off) possible.push_back(end);
  };
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (!is_space(text[at - 1]) && (text[at] == '\t' || (text[at] == ' ' && is_space(text[at + 1])))) offer(at, true);
  }
  for (std::size_t at = text.size(); at-- > 1 + text.size() - std::min(text.size(), longest_remark);) {
    const bool in_brackets = contains("([{", text.substr(at, 1)) && contains(")]}.", text.substr(text.size() - 1));
    if (in_brackets || contains(",;.#=", text.substr(at, 1)) || text.substr(at) == "。" ||
        text.substr(at).starts_with("∈"))
      offer(at, false);
  }
  if (const auto stranger = first_stranger(reader, text)) offer(*stranger, false);
  std::stable_partition(likely.begin(), likely.end(),
                        [&, ends = likely](std::size_t end) { return !is_gap_within_form(reader, text, end, ends); });
  likely.push_back(text.size());
  likely.insert(likely.end(), possible.begin(), possible.end());
  return likely;
}

}  // namespace

std::vector<StepPiece> cut_at_arrows(const FormReader& reader, std::string_view line) {
  std::vector<Arrow> arrows;
  for (std::size_t at = 0; at < line.size();) {
    auto arrow = arrow_at(reader, line, at);
    if (!arrow && stands_for_arrow(reader, line, at, arrows)) arrow = {at, at + 1, false};
    at = arrow ? arrow->end : at + 1;
    if (arrow) arrows.push_back(*arrow);
  }
  const bool doubled = std::ranges::any_of(arrows, &Arrow::doubled);
  std::vector<StepPiece> pieces(1);
  std::size_t start = 0;
  for (std::size_t i = 0; i < arrows.size(); ++i) {
    const Arrow& arrow = arrows[i];
    const std::size_t left = i == 0 ? 0 : arrows[i - 1].end;
    const std::size_t right = i + 1 == arrows.size() ? line.size() : arrows[i + 1].start;
    if (!arrow.doubled && start == left &&
        quotes_a_rule(reader, line.substr(left, arrow.start - left), line.substr(arrow.end, right - arrow.end), i == 0,
                      doubled)) {
      continue;
    }
    pieces.back().text = line.substr(start, arrow.start - start);
    pieces.push_back({.arrow_label = arrow.label, .after_equals = arrow.is_equals(line)});
    start = arrow.end;
  }
  pieces.back().text = line.substr(start);
  return pieces;
}

std::vector<FormReading> form_readings(const FormReader& reader, std::string_view piece, bool starts_line) {
  if (starts_line) piece = trim(piece);
  std::vector<FormReading> readings;
  for (const std::size_t start : form_starts(reader, piece, starts_line)) {
    const std::string_view text = trim(piece.substr(start));
    for (const std::size_t end : form_ends(reader, text)) {
      auto symbols = reader.form(text.substr(0, end));
      if (!symbols) symbols = reader.grouped_form(text.substr(0, end));
      if (!symbols) continue;
      const std::string_view remark = end < text.size() || starts_line ? text.substr(end) : piece.substr(0, start);
      readings.push_back({std::move(*symbols), trim(text.substr(0, end)), trim(remark)});
    }
  }
  return readings;
}

bool is_cut_short(const FormReader& reader, const FormReading& reading) {
  const std::string_view rest = reading.remark;
  if (rest.size() < 2 || rest.data() < reading.text.data() || number_in_remark(rest) || !arrow_sides(rest).empty())
    return false;
  std::string names(rest);
  std::ranges::replace_if(
      names, [](char c) { return is_ascii(c) && !is_alphanumeric(c); }, ' ');
  const auto words = split_words(names);
  return (rest[0] == '.' || !reader.lexicon().prefixes(rest).empty()) && !words.empty() &&
         std::ranges::all_of(words, [&](std::string_view word) { return reader.form(word).has_value(); });
}

std::optional<DerivationOrder> order_announced(std::string_view text) {
  const bool left = mentions(text.substr(0, longest_remark), "leftmost");
  const bool right = mentions(text.substr(0, longest_remark), "rightmost");
  if (left == right) return std::nullopt;
  return left ? DerivationOrder::leftmost : DerivationOrder::rightmost;
}

bool is_step_label(std::string_view text) {
  text = trim(text);
  if (text.size() > 20) return false;
  for (const std::string_view bullet : {"-", "--", "*", "•", "·", ">"}) {
    if (text == bullet) return true;
  }
  const bool closed = !text.empty() && contains(".):]", text.substr(text.size() - 1));
  if (closed) text.remove_suffix(1);
  if (closed && !consume(text, "(")) consume(text, "[");
  if (closed && text.size() == 1 && is_letter(text[0])) return true;
  const std::size_t word = std::ranges::find_if_not(text, is_letter) - text.begin();
  return (word == 0 || word > 3) && parse_int(trim(text.substr(word))).value_or(-1) >= 0;
}

std::optional<int> number_in_remark(std::string_view remark) {
  const std::size_t first = remark.find_first_of("0123456789");
  if (first == not_found) return std::nullopt;
  const std::size_t last = remark.find_last_of("0123456789");
  const auto is_decoration = [](char c) {
    return is_letter(c) || !is_ascii(c) || contains(" \t()[]{}#_^.:,/", {&c, 1});
  };
  if (!std::ranges::all_of(remark.substr(0, first), is_decoration) ||
      remark.find_first_not_of(" )]}.", last + 1) != not_found) {
    return std::nullopt;
  }
  // What stands before the number is nothing, r or p, or words: not the a S of a form.
  std::string letters = lower(remark.substr(0, first));
  std::erase_if(letters, [](char c) { return is_ascii(c) && !is_letter(c) && c != ' '; });
  const auto words = split_words(letters);
  const bool named = words.empty() || words.back() == "r" || words.back() == "p" || words.back().size() > 3 ||
                     means(words.back(), "by");
  return named ? parse_int(remark.substr(first, last + 1 - first)) : std::nullopt;
}

}  // namespace parsemark
