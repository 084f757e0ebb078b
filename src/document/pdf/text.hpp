// Glyphs as words, and words as lines. Distances that scale with the type are given in ems.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "document/pdf/page.hpp"
#include "document/pdf/rules.hpp"

namespace parsemark::pdf {

/// Glyphs of one size that touch. An arrow, a subscript and a superscript are words of their own.
struct Word {
  std::u32string text;
  Box box;
  float baseline = 0;  ///< For a script, this and the size are those of the word that it is set on.
  float size = 0;
  Face face;
  int order = 0;
  float least_space = 0;  ///< The narrowest gap after it that parts it from the next word.
  bool raised = false;
  bool unspaced = false;  ///< The page spells out its spaces, and has none after it.

  bool has_typed_space() const { return least_space < 0.1F * size; }
};

/// Words with no more than a space between them.
struct Phrase {
  std::vector<Word> words;
  Box box;
};

struct TextLine {
  std::vector<Phrase> phrases;  ///< At least one, from left to right.
  Box box;
  float baseline = 0;
  float size = 0;
  int page = 0;
  std::vector<float> bars;        ///< Where upright rules cross it.
  std::vector<Rule> rules_above;  ///< Level rules between it and the line before.
  std::vector<Rule> rules_below;

  const Word& first() const { return phrases.front().words.front(); }
  const Word& last() const { return phrases.back().words.back(); }
};

/// In the order of painting.
std::vector<Word> words_of(std::span<const Glyph> glyphs);

/// Puts subscripts and superscripts on the line of their word, and the text over an arrow into the arrow.
void attach_scripts(std::vector<Word>& words);

/// Removes the level rules that are part of the text: underlines, TeX's underscores, which become words, and the
/// strokes that cross words out, with those words.
void absorb_rules(std::vector<Word>& words, Rules& rules);

constexpr float widest_space = 0.72F;

/// From the top. A rule, or a gap of more than `space` ems, ends a phrase.
std::vector<TextLine> lines_of(std::vector<Word> words, const Rules& rules = {}, int page = 0,
                               float space = widest_space);

/// Removes and returns the words whose middle lies in the box.
std::vector<Word> take_words(std::vector<Word>& words, const Box& box);
std::vector<Word> words_in(std::span<const TextLine> lines);

/// Folded.
std::string text_of(std::span<const Word> words);
/// With one space between phrases.
std::string text_of(const TextLine& line);

/// "3.", "(b)", "iv)", "2.1": what numbers the item of a list.
bool is_list_label(std::string_view text);
bool starts_with_label(std::string_view text);
bool has_arrow(std::string_view text);

}  // namespace parsemark::pdf
