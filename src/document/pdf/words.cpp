// Words from the spacing of glyphs, and what is set on, over and under them.
#include <numeric>
#include <tuple>
#include <utility>

#include "document/pdf/fonts.hpp"
#include "document/pdf/text.hpp"

namespace parsemark::pdf {
namespace {

bool is_among(char32_t code, std::u32string_view set) {
  return set.find(code) != std::u32string_view::npos;
}

/// In ems. TeX leaves room after a slanted letter that overhangs, which makes `F IRST` of FIRST.
float least_space_after(const Glyph& glyph) {
  constexpr char32_t italic_capitals = 0x1D434;
  const bool math_letter = glyph.code >= italic_capitals && glyph.code < italic_capitals + 26;
  const char32_t code = math_letter ? glyph.code - italic_capitals + 'A' : glyph.code;
  if (glyph.face.fixed) return 0.3F;
  if (math_letter || (glyph.face.italic && glyph.face.math) || glyph.face.unknown) {
    if (is_among(code, U"VY") && !glyph.face.unknown) return 0.3F;
    if (is_among(code, U"FPTWMNUHJKXCISf")) return glyph.face.unknown ? 0.17F : 0.21F;
  }
  if (is_ideograph(code)) return 0.3F;
  return glyph.face.italic && code >= 'A' && code <= 'Z' ? 0.2F : 0.15F;
}

Box box_of(const Glyph& glyph) {
  return {glyph.left, glyph.baseline - 0.72F * glyph.size, glyph.right, glyph.baseline + 0.2F * glyph.size};
}

/// Makes one glyph of two that are printed over each other: an accent and its letter, the shaft and head of a long
/// arrow, a letter twice for bold. Returns false where they are two.
bool overprint(Glyph& earlier, const Glyph& later) {
  if (std::abs(earlier.baseline - later.baseline) > 0.3F * later.size) return false;
  const float overlap = std::min(earlier.right, later.right) - std::max(earlier.left, later.left);
  const bool on_top = std::abs(earlier.left - later.left) < 0.1F * later.size;
  if (overlap < 0.05F * later.size && !(on_top && earlier.code == U'\u0338')) return false;
  const bool shaft = is_among(earlier.code, U"−-=") && (is_arrow(later.code) || later.code == U'−');
  char32_t code = shaft ? later.code : accented(earlier.code, later.code);
  if (code == 0) code = accented(later.code, earlier.code);
  if (code == 0 && earlier.code == later.code && on_top) {
    code = later.code;
    earlier.face.bold = true;
  }
  if (code == 0) return false;
  earlier.code = code;
  earlier.left = std::min(earlier.left, later.left);
  earlier.right = std::max(earlier.right, later.right);
  earlier.baseline = std::max(earlier.baseline, later.baseline);
  return true;
}

/// A font may have small digits of its own, which are listed at full size.
bool is_small_digit(const Glyph& glyph) {
  return glyph.code >= '0' && glyph.code <= '9' && !glyph.face.unknown && glyph.right - glyph.left < 0.37F * glyph.size;
}

/// An item's dot may be scaled up to be seen. It is still of the line that it stands in, and has no scripts.
void shrink_large_dots(std::vector<Glyph>& glyphs) {
  for (std::size_t i = 1; i < glyphs.size(); ++i) {
    const Glyph& last = glyphs[i - 1];
    Glyph& dot = glyphs[i];
    const bool in_line = std::abs(dot.baseline - last.baseline) < 0.3F * dot.size && dot.left > last.left &&
                         dot.left < last.right + dot.size;
    if (!is_among(dot.code, U"·⋅∙•") || dot.size < 1.5F * last.size || !in_line) continue;
    dot.size = last.size;
    dot.baseline = last.baseline;
  }
}

/// LaTeX's listings spread the letters of a word evenly over columns of 0.6 em.
void close_up_spread_words(std::vector<Glyph>& glyphs) {
  const auto gap_before = [&](std::size_t i) { return (glyphs[i].left - glyphs[i - 1].right) / glyphs[i].size; };
  for (std::size_t first = 0, end = 2; end < glyphs.size(); first = end - 1, ++end) {
    const float gap = gap_before(first + 1);
    while (end < glyphs.size() && std::abs(gap_before(end) - gap) < 0.01F) ++end;
    const float width = (glyphs[end - 1].right - glyphs[first].left) / glyphs[first].size + 2 * gap;
    if (end - first < 3 || gap < 0.1F || std::abs(width / static_cast<float>(end - first) - 0.59F) > 0.03F) continue;
    for (std::size_t i = first + 1; i < end; ++i) glyphs[i - 1].right = glyphs[i].left;
  }
}

bool goes_on(const Word& word, const Glyph& last, const Glyph& next) {
  const float gap = next.left - last.right;
  const bool forwards = next.left >= last.left - 0.01F || is_ideograph(next.code) || last.left == last.right;
  return forwards && is_small_digit(last) == is_small_digit(next) && gap > -0.7F * next.size &&
         gap < word.least_space && !is_arrow(last.code) && !is_arrow(next.code) &&
         std::abs(next.baseline - last.baseline) < 0.08F * next.size &&
         std::abs(next.size - last.size) < 0.05F * next.size;
}

/// Text that was copied from TeX's output has a real space where a capital leans: `F IRST (`.
void close_up_split_names(std::vector<Word>& words) {
  const auto is_capital = [](char32_t code) { return code >= 'A' && code <= 'Z'; };
  for (std::size_t i = 1; i + 1 < words.size(); ++i) {
    Word& initial = words[i - 1];
    const std::u32string& rest = words[i].text;
    const auto end = std::ranges::find_if_not(rest, is_capital);
    const bool called = (end == rest.end() ? words[i + 1].text[0] : *end) == '(';
    const bool first = i == 1 || std::abs(initial.box.left - words[i - 2].box.right) > initial.size;
    if (first && called && end - rest.begin() > 3 && initial.text.size() == 1 && is_among(initial.text[0], U"FPTVWY"))
      initial.least_space = 0.35F * initial.size;
  }
}

/// Some programs paint a whole run again, a little to the side for bold, or a little lower as a shadow.
void drop_repeats(std::vector<Word>& words, bool downwards) {
  std::vector<Word*> sorted;
  for (Word& word : words) sorted.push_back(&word);
  std::ranges::stable_sort(sorted, {}, [&](const Word* word) {
    return downwards ? std::pair(std::round(word->box.left), word->baseline)
                     : std::pair(std::round(word->baseline), word->box.left);
  });
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    Word& earlier = *sorted[i - 1];
    if (earlier.text != sorted[i]->text ||
        distance(earlier.box.centre(), sorted[i]->box.centre()) > 0.1F * earlier.size)
      continue;
    earlier.text.clear();
    sorted[i]->face.bold = true;
  }
  std::erase_if(words, [](const Word& word) { return word.text.empty(); });
}

class Scripts {
 public:
  explicit Scripts(std::vector<Word>& words)
      : words_(words), printed_(words), downwards_(words.size()), labels_(words.size()) {
    std::iota(downwards_.begin(), downwards_.end(), 0);
    std::vector<std::size_t> rightwards = downwards_;
    std::ranges::stable_sort(downwards_, {}, [&](std::size_t i) { return words[i].baseline; });
    std::ranges::stable_sort(rightwards, {}, [&](std::size_t i) { return words[i].box.left; });
    for (const std::size_t i : rightwards) place(i);
    for (std::size_t i = 0; i < words.size(); ++i) label(words[i], labels_[i]);
    std::erase_if(words, [](const Word& word) { return word.text.empty(); });
  }

 private:
  enum class Role { over, script, under, before, none };

  /// Where a small word stands by a larger one. Of two roles, the earlier is the likelier.
  Role role_of(const Word& word, std::size_t other) const {
    const Word& host = words_[other];
    const float rise = (host.baseline - word.baseline) / host.size;
    const bool on_sign = (is_arrow(host.text[0]) || host.text == U"=") && word.size < 0.86F * host.size &&
                         word.box.left < host.box.right - 0.2F * host.size && word.box.right > host.box.left &&
                         word.box.width() < host.box.width() + 2 * host.size;
    if (on_sign && rise > 0.3F && rise < 1) return Role::over;
    if (on_sign && rise < -0.35F && rise > -1) return Role::under;
    if (std::abs(rise) < 0.07F || rise > 0.72F || rise < -0.48F) return Role::none;
    const float gap = (word.box.left - host.box.right) / host.size;
    const bool goes_on = std::abs(printed_[other].baseline - word.baseline) < 0.05F * host.size;
    if (gap > -0.3F && gap < (goes_on ? 0.4F : 0.27F)) return Role::script;
    // Some browsers print an index half an em from its letter.
    const bool index = rise < 0 && host.text.size() == 1 && word.text[0] >= '0' && word.text[0] <= '9';
    if (index && gap > 0 && gap < 0.55F) return Role::script;
    return std::abs(host.box.left - word.box.right) < 0.4F * host.size && rise > 0 ? Role::before : Role::none;
  }

  void place(std::size_t i) {
    Word& word = words_[i];
    const auto baseline = [&](std::size_t other) { return printed_[other].baseline; };
    const auto first = std::ranges::lower_bound(downwards_, word.baseline - 1.7F * word.size, {}, baseline);
    const auto last = std::ranges::upper_bound(downwards_, word.baseline + 1.7F * word.size, {}, baseline);
    std::tuple<Role, float, std::size_t> best{Role::none, 0, i};
    for (const std::size_t other : std::span(first, last)) {
      if (words_[other].text.empty() || word.size > 0.9F * words_[other].size) continue;
      best = std::min(best, {role_of(word, other), std::abs(word.box.left - words_[other].box.right), other});
    }
    const auto [role, gap, other] = best;
    if (role == Role::over || role == Role::under) labels_[other] += std::exchange(word.text, {});
    if (role != Role::script && role != Role::before) return;
    Word& host = words_[other];
    word.raised = word.baseline < host.baseline;
    // With no font to go by, TeX's prime is listed as the digit that has its place.
    if (word.raised && word.face.unknown && word.text == U"0") word.text = U"'";
    word.baseline = host.baseline;
    word.size = host.size;
    word.box.top = host.box.top;
    word.box.bottom = host.box.bottom;
    word.least_space = std::min(0.2F * word.size, 2 * word.least_space);
    // A script is no new word, however far the letter before it leans.
    if (role == Role::script && host.size == printed_[other].size)
      host.least_space = std::max(host.least_space, gap + 0.01F);
    host.unspaced = false;
  }

  /// As for TeX's \xrightarrow: a label on a plain arrow names a transition; others name a rule or a kind of step.
  static void label(Word& sign, const std::u32string& text) {
    if (text.empty()) return;
    if (sign.text == U"→" || sign.text == U"⟶") {
      sign.text = U"--" + text + U"-->";
    } else if (sign.text != U"=" && text.find_first_of(U"*∗+") != std::u32string::npos) {
      sign.text += text[text.find_first_of(U"*∗+")];
    }
  }

  std::vector<Word>& words_;
  const std::vector<Word> printed_;
  std::vector<std::size_t> downwards_;
  std::vector<std::u32string> labels_;
};

/// Whether the rule is part of the text, which is changed to show it.
bool absorb(std::vector<Word>& words, const Rule& rule) {
  Box covered;
  std::vector<Word*> over;
  const Word* beside = nullptr;
  for (Word& word : words) {
    const float rise = (word.baseline - rule.at) / word.size;
    if (rise < -0.33F || rise > 0.45F) continue;
    const float middle = word.box.centre().x;
    const bool within = word.box.left < rule.from && rule.to < word.box.right;
    if (within || (middle > rule.from && middle < rule.to)) {
      over.push_back(&word);
      covered.add(word.box);
    } else if (std::abs(rise) < 0.1F && word.box.grown(0.3F * word.size).meets(rule.level_box())) {
      beside = &word;
    }
  }
  if (over.empty()) {
    if (beside == nullptr || rule.length() > 0.7F * beside->size) return false;
    Word underscore = *beside;
    underscore.text = U"_";
    underscore.box = {rule.from - 0.06F * beside->size, beside->box.top, rule.to, beside->box.bottom};
    words.push_back(underscore);
    return true;
  }
  const float size = over.front()->size;
  if (rule.from < covered.left - 0.35F * size || rule.to > covered.right + 0.35F * size) return false;
  if (over.front()->baseline - rule.at > 0.15F * size && rule.length() > 0.8F * covered.width()) {
    for (Word* word : over) word->text.clear();
  }
  return true;
}

}  // namespace

std::vector<Word> words_of(std::span<const Glyph> glyphs) {
  std::vector<Glyph> single;
  for (const Glyph& glyph : glyphs) {
    single.push_back(glyph);
    while (single.size() > 1 && overprint(single[single.size() - 2], single.back())) single.pop_back();
  }
  shrink_large_dots(single);
  close_up_spread_words(single);
  const bool spells_spaces = std::ranges::count(single, U' ', &Glyph::code) > 3;
  std::vector<Word> words;
  const Glyph* last = nullptr;
  for (const Glyph& glyph : single) {
    if (is_among(glyph.code, U"\u200B\u200C\u200D\u2060\u2061\uFEFF\uFE0E\uFE0F")) continue;
    if (is_among(glyph.code, U" \u00A0\u2002\u2003\u2005\u2009\u202F\u3000")) {
      if (last != nullptr && std::abs(glyph.left - last->right) < glyph.size)
        words.back().least_space = 0.05F * glyph.size;
      if (last != nullptr) words.back().unspaced = false;
      last = nullptr;
      continue;
    }
    if (last == nullptr || !goes_on(words.back(), *last, glyph)) {
      words.push_back({U"", {}, glyph.baseline, glyph.size, glyph.face, glyph.order});
    }
    Word& word = words.back();
    word.text += glyph.code;
    word.box.add(box_of(glyph));
    word.face.math |= glyph.face.math;
    word.least_space = least_space_after(glyph) * glyph.size;
    word.raised = is_small_digit(glyph);
    word.unspaced = spells_spaces && !word.face.math && !is_ideograph(glyph.code);
    last = &glyph;
  }
  std::erase_if(words, [](const Word& word) {
    return (word.text[0] <= ' ' || word.text[0] > '~') && text_of({&word, 1}).empty();
  });
  for (const bool downwards : {false, true}) drop_repeats(words, downwards);
  close_up_split_names(words);
  return words;
}

void attach_scripts(std::vector<Word>& words) {
  const Scripts attached(words);
}

void absorb_rules(std::vector<Word>& words, Rules& rules) {
  std::erase_if(rules.level, [&](const Rule& rule) {
    const auto touches = [&](const Rule& bar) { return bar.upright_box().grown(1).meets(rule.level_box()); };
    return std::ranges::none_of(rules.upright, touches) && absorb(words, rule);
  });
  std::erase_if(words, [](const Word& word) { return word.text.empty(); });
}

}  // namespace parsemark::pdf
