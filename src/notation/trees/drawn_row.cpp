#include "notation/trees/drawn_row.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark::tree_layout {
namespace {

std::string with_tabs_expanded(std::string_view text) {
  constexpr std::size_t tab_width = 4;
  std::string expanded;
  for (const char c : text)
    expanded.append(c == '\t' ? tab_width - display_width(expanded) % tab_width : 1, c == '\t' ? ' ' : c);
  return expanded;
}

bool runs_across(std::string_view word) {
  return replace_all(word, "─", "").find_first_not_of("_-") == std::string::npos;
}

/// ___E___ is E.
std::string_view without_rails(std::string_view word) {
  const std::size_t first = word.find_first_not_of("_/");
  if (first == std::string_view::npos || is_stroke(word) || !(word.starts_with('_') || word.ends_with('_')))
    return word;
  return word.substr(first, word.find_last_not_of("_\\") + 1 - first);
}

/// The words of the line, but for a terminal and its lexeme, which are one.
std::vector<std::string_view> drawn_words(const FormReader& reader, std::string_view text) {
  std::vector<std::string_view> words;
  for (const std::string_view word : split_words(text)) {
    const std::string_view both = words.empty() ? "" : std::string_view(words.back().begin(), word.end());
    const bool lexeme = !words.empty() && both.size() == words.back().size() + 1 + word.size() &&
                        !reader.lexicon().symbol(word) && !reader.lexicon().is_epsilon(word) && reader.label(both) &&
                        reader.label(both) == reader.lexicon().symbol(words.back());
    if (lexeme) words.pop_back();
    words.push_back(lexeme ? both : word);
  }
  return words;
}

/// A word that runs several symbols together, as (E) does, is that many labels.
void add_labels(const FormReader& reader, WrittenTree::Node node, int left, int width, DrawnRow& row) {
  std::vector<WrittenTree::Node> nodes;
  if (!node.symbol && !node.epsilon) nodes = nodes_spelt_by(reader, node.text, node.place);
  if (nodes.empty()) nodes.push_back(std::move(node));
  const auto count = static_cast<int>(nodes.size());
  for (int i = 0; i < count; ++i) row.labels.push_back({std::move(nodes[i]), 2 * left + width * (2 * i + 1) / count});
}

}  // namespace

bool is_stroke(std::string_view word) {
  bool found = false;
  for (; !word.empty(); word.remove_prefix(character_length(word))) {
    const std::string_view character = word.substr(0, character_length(word));
    // Box drawing is U+2500 to U+257F.
    const bool stroke =
        contains("/|\\_-+↓↙↘▼", character) || word.starts_with("\xE2\x94") || word.starts_with("\xE2\x95");
    if (!stroke && !contains(".'`,", character)) return false;
    found |= stroke;
  }
  return found;
}

DrawnRow drawn_row(const FormReader& reader, const AnswerLine& line, bool after_strokes) {
  const std::string text = with_tabs_expanded(without_comment(reader, line.text));
  const std::vector<std::string_view> words = drawn_words(reader, text);
  const bool all_strokes = std::ranges::all_of(words, is_stroke);
  DrawnRow row;
  for (const std::string_view whole : words) {
    const std::string_view word = reader.label(whole) ? whole : without_rails(whole);
    const auto left = static_cast<int>(display_width(std::string_view(text).substr(0, word.data() - text.data())));
    const auto width = static_cast<int>(display_width(word));
    WrittenTree::Node node = labelled_node(reader, word, line.place);
    const bool operator_sign =
        node.symbol && word != "|" && (!all_strokes || word[0] == '\'' || (after_strokes && word != "/"));
    const bool stroke = is_stroke(word) && !operator_sign;
    row.has_strokes |= stroke || word != whole;
    if (!stroke) add_labels(reader, std::move(node), left, width, row);
    if (stroke && !runs_across(word)) row.passing.push_back(2 * left + width);
  }
  return row;
}

}  // namespace parsemark::tree_layout
