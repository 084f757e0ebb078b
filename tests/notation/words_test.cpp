#include "notation/words.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "support/catch.hpp"

namespace parsemark::testing {

TEST_CASE("each language file is well formed and has every meaning") {
  REQUIRE(language_files().size() >= 22);
  for (const EmbeddedFile& file : language_files()) {
    INFO(file.name);
    CHECK(fold(file.bytes) == file.bytes);
    std::vector<std::string_view> names;
    for (const std::string_view line : split(file.bytes, '\n')) {
      if (line.empty() || line[0] == '#') continue;
      INFO(line);
      REQUIRE((contains(line, ": ") || line.ends_with(':')));
      CHECK_FALSE(contains(line, "  "));
      names.push_back(line.substr(0, line.find(':')));
      const auto words = split_words(line.substr(line.find(':') + 1));
      CHECK((!words.empty() || names.back() == "after"));
      for (std::string_view word : words) {
        INFO(word);
        consume(word, "*");
        const bool abbreviated = word.ends_with('.');
        if (abbreviated || word.ends_with('*')) word.remove_suffix(1);
        CHECK(word.find_first_of("*.,:") == std::string_view::npos);
        const Meanings meaning = Meanings::named(names.back());
        CHECK((abbreviated ? leading_abbreviation(word, meaning) == word.size() : means(word, meaning)));
      }
    }
    CHECK(std::ranges::is_permutation(names, meaning_names));
  }
}

TEST_CASE("words are matched in either case, in every script") {
  for (const char* word : {"REDUCE", "Réduire", "RÉDUCTION", "СВЁРТКА", "свертка", "ЗГОРТКА", "İNDİRGE", "Indirge"})
    CHECK(means(word, "reduce"));
  CHECK(means("KAYDIR", "shift"));
  CHECK(means("ΌΧΙ", "no"));
  CHECK(means("ΟΧΙ", "no"));
  CHECK(means("BŁĄD", "error"));
  CHECK(means("كاهش", "reduce"));
}

TEST_CASE("a word ends where its letters do, and a stem takes any ending") {
  CHECK(leading_word("acc.", "accept") == 3);
  CHECK(leading_word("according", "accept") == 0);
  CHECK(leading_word("shifting 4", "shift") == 8);
  CHECK(leading_word("shift4", "shift goto") == 5);
  CHECK_FALSE(means("shift 4", "shift"));
  CHECK_FALSE(means("", "shift"));
  CHECK_FALSE(mentions("a makeshift \xFF\xC3", "shift"));
  CHECK(mentions("ein Schiebekonflikt", "conflict"));
  for (const char* phrase : {"left most", "Left-most", "left_most", "leftmost"}) CHECK(means(phrase, "leftmost"));
  CHECK_FALSE(means("fol", "follow"));
  CHECK(leading_abbreviation("Fol(A)", "follow") == 3);
}

TEST_CASE("words are found in scripts without spaces, the longest first") {
  CHECK(mentions("用第三个产生式归约", "reduce"));
  CHECK(mentions("状態3へシフトする", "shift"));
  CHECK(mentions("SLR표에는 충돌이 없다", "conflict"));
  CHECK(mentions("非LL(1)", "not"));
  CHECK_FALSE(mentions("非终结符", "not"));
  CHECK(leading_word("不是文法").length == 6);
  CHECK(letters_length("文法LL") == 6);
}

}  // namespace parsemark::testing
