// The words that pdftotext lists, as glyphs. It gives only a box for each, so sizes and baselines are estimates.
#include "document/pdf/page.hpp"
#include "document/pdf/tags.hpp"

namespace parsemark::pdf {
namespace {

constexpr float narrowest_space = 0.18F;

struct ListedWord {
  Box box;
  std::u32string text;
};

/// The gap after a word, where the next is on its line.
float gap_after(const std::vector<ListedWord>& words, std::size_t i) {
  const bool beside =
      i + 1 < words.size() && std::abs(words[i + 1].box.top - words[i].box.top) < words[i].box.height() / 2;
  return beside ? (words[i + 1].box.left - words[i].box.right) / std::max(words[i].box.height(), 1.0F) : far;
}

/// As a share of a word's height. A gap that is much wider parts two cells.
float usual_space(const std::vector<ListedWord>& words) {
  std::vector<float> gaps;
  for (std::size_t i = 0; i < words.size(); ++i) gaps.push_back(gap_after(words, i));
  std::erase_if(gaps, [](float gap) { return gap < narrowest_space || gap > 0.6F; });
  return quantile(gaps, 0.5F, 0.3F);
}

std::vector<Glyph> glyphs_of(const std::vector<ListedWord>& words) {
  std::vector<float> heights;
  for (const ListedWord& word : words) heights.push_back(word.box.height());
  const float usual = quantile(heights, 0.5F);
  const float space = usual_space(words);
  const Font font;
  std::vector<Glyph> glyphs;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const ListedWord& word = words[i];
    // Symbol fonts claim a great depth below the line, so a word is measured from its top.
    const bool has_letter = std::ranges::any_of(word.text, [](char32_t code) {
      return code < 0x80 ? is_alphanumeric(static_cast<char>(code))
                         : is_ideograph(code) || (code > 0x400 && code < 0x700);
    });
    const float height = has_letter && word.text != U"0" ? word.box.height() : std::min(word.box.height(), usual);
    const float size = std::max(1.0F, height * 0.95F);
    const float step = word.box.width() / static_cast<float>(word.text.size());
    float left = word.box.left;
    for (const char32_t listed : word.text) {
      for (const char32_t code : font.characters({listed}, "")) {
        glyphs.push_back({code,
                          left,
                          left + step,
                          word.box.top + 0.78F * height,
                          size,
                          {.unknown = true},
                          static_cast<int>(glyphs.size())});
      }
      left += step;
    }
    const float gap = gap_after(words, i);
    if (gap >= narrowest_space && gap < (word.text.ends_with(U'.') ? 2.5F : 1.6F) * space)
      glyphs.push_back({U' ', left, left, 0, size});
  }
  return glyphs;
}

/// The listing does not say where the images are, so any white space that could hold one is taken for one.
void add_pictures(Page& page, std::vector<ListedWord> words) {
  constexpr float margin = 70;
  constexpr float least_height = 60;
  std::ranges::sort(words, {}, [](const ListedWord& word) { return word.box.top; });
  float top = margin;
  const auto add = [&](float bottom) {
    if (bottom - top > least_height) page.marks.push_back({.box = {0, top + 1, page.width, bottom - 1}});
  };
  for (const ListedWord& word : words) {
    add(std::min(word.box.top, page.height - margin));
    top = std::max(top, word.box.bottom);
  }
  add(page.height - margin);
}

}  // namespace

std::vector<Page> pages_of_word_list(std::string_view listing, bool has_images) {
  std::vector<Page> pages;
  while (take_until(listing, "<page"), !listing.empty()) {
    std::string_view rest = take_until(listing, "</page>");
    const std::string_view page = take_until(rest, ">");
    std::vector<ListedWord> words;
    while (take_until(rest, "<word"), !rest.empty()) {
      const std::string_view tag = take_until(rest, ">");
      const Box box{number_in(tag, " xMin=\""), number_in(tag, " yMin=\""), number_in(tag, " xMax=\""),
                    number_in(tag, " yMax=\"")};
      std::u32string text = characters_of(take_until(rest, "<"));
      if (!text.empty() && !box.empty()) words.push_back({box, std::move(text)});
    }
    pages.push_back({number_in(page, " width=\""), number_in(page, " height=\""), false, glyphs_of(words)});
    if (has_images || words.empty()) add_pictures(pages.back(), std::move(words));
  }
  return pages;
}

}  // namespace parsemark::pdf
