// The one file that knows yaml-cpp. It listens to the parser's events, since only they tell a quoted scalar from a
// plain one and show an alias before it is expanded.
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <utility>

#include "base/encoding.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "exercise/yaml.hpp"

namespace parsemark {
namespace {

constexpr std::size_t deepest_yaml = 20;
/// Counted after aliases are expanded: each value is 100, and each byte of text 1.
constexpr std::size_t largest_yaml_tree = 20'000'000;
constexpr const char* how_to_quote =
    "Put a value in quotes if it starts with one of * & ! % @ - [ { | > ' \" or holds ': ' or ' #'.";

class YamlTreeBuilder : public YAML::EventHandler {
 public:
  YamlTreeBuilder(std::string file, std::string_view text) : file_(std::move(file)), text_(text) {}

  YamlNode finish() {
    for (const auto& [id, anchor] : anchors_) {
      if (anchor.used || anchor.node.kind > YamlNode::Kind::scalar) continue;
      anchor.node.refuse("YAML takes the word after & for an anchor, and drops it", how_to_quote);
    }
    if (!root_) throw InputError({file_}, "the file is empty", "Write its keys, as in the manual's examples.");
    return std::move(*root_);
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    YamlNode node = node_at(mark, YamlNode::Kind::empty);
    for (const std::string_view word : {"~", "null", "Null", "NULL"}) {
      const std::string_view rest = source_at(mark);
      const bool is_next_key = expects_value() && rest.substr(std::min(word.size(), rest.size())).starts_with(':');
      if (!rest.starts_with(word) || is_next_key) continue;
      node.kind = YamlNode::Kind::scalar;
      node.scalar = word;
    }
    add(std::move(node), anchor, size_);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    YamlNode node = node_at(mark, YamlNode::Kind::scalar);
    std::string_view source = source_at(mark);
    if (source.starts_with('!') && !source.starts_with("!!str")) {
      node.refuse("YAML takes the word after ! for a tag, and drops it", how_to_quote);
    }
    const std::string_view first_line = source.substr(0, source.find('\n'));
    const bool block = tag != "?" && source.starts_with('&') ? contains(first_line, " |") : source.starts_with('|');
    node.text_line += block ? 1 : 0;
    node.comment_follows =
        tag == "?" && consume(source, value) && trim(source.substr(0, source.find('\n'))).starts_with('#');
    node.scalar = value;
    const std::size_t before = std::exchange(size_, size_ + value.size());
    add(std::move(node), anchor, before);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t id) override {
    const auto anchor = anchors_.find(id);
    if (anchor == anchors_.end())
      throw InputError(place(mark), "an alias refers to the value that it is in", "Remove it.");
    anchor->second.used = true;
    size_ += anchor->second.size;
    add(anchor->second.node, YAML::NullAnchor, size_);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(node_at(mark, YamlNode::Kind::list), anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(node_at(mark, YamlNode::Kind::map), anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    YamlNode node;
    YAML::anchor_t anchor;
    std::size_t size_before;
    std::optional<YamlNode> key;
    std::set<std::string> keys_seen;
  };
  struct Anchor {
    YamlNode node;
    std::size_t size;
    bool used = false;
  };

  Place place(const YAML::Mark& mark) const { return {file_, mark.line + 1}; }
  std::string_view source_at(const YAML::Mark& mark) const {
    return text_.substr(std::min(static_cast<std::size_t>(mark.pos), text_.size()));
  }
  bool expects_value() const { return !open_.empty() && open_.back().key; }
  YamlNode node_at(const YAML::Mark& mark, YamlNode::Kind kind) const {
    return {.kind = kind, .place = place(mark), .text_line = mark.line + 1};
  }

  void open(YamlNode node, YAML::anchor_t anchor) {
    if (open_.size() == deepest_yaml) {
      node.refuse(fill("values are nested more than {} deep", deepest_yaml), "Check the brackets and the indentation.");
    }
    if (!open_.empty()) node.key = expects_value() ? open_.back().key->scalar : open_.back().node.key;
    open_.push_back({std::move(node), anchor, size_});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    add(std::move(done.node), done.anchor, done.size_before);
  }

  void add(YamlNode node, YAML::anchor_t anchor, std::size_t size_before) {
    size_ += 100;
    if (anchor != YAML::NullAnchor) {
      anchors_[anchor] = {node, size_ - size_before};
      size_ += size_ - size_before;
    }
    if (size_ > largest_yaml_tree)
      node.refuse("the file is too large once its aliases are expanded", "Use fewer of them.");
    if (open_.empty()) {
      add_root(std::move(node));
    } else if (Open& parent = open_.back(); parent.node.kind == YamlNode::Kind::list) {
      node.key = parent.node.key;
      parent.node.children.push_back(std::move(node));
    } else if (parent.key) {
      node.key = parent.key->scalar;
      node.place = parent.key->place;
      parent.key.reset();
      parent.node.children.push_back(std::move(node));
    } else {
      if (node.kind != YamlNode::Kind::scalar) node.refuse("a key is not plain text", how_to_quote);
      if (!parent.keys_seen.insert(node.scalar).second) {
        node.refuse(fill("the key '{}' is given twice", shorten(node.scalar, 40)), "Keep one.");
      }
      parent.key = std::move(node);
    }
  }

  void add_root(YamlNode node) {
    if (node.kind == YamlNode::Kind::empty) return;
    if (root_) node.refuse("a second YAML document starts here", "Remove the --- line above, or use two files.");
    root_ = std::move(node);
  }

  std::string file_;
  std::string_view text_;
  std::vector<Open> open_;
  std::optional<YamlNode> root_;
  std::map<YAML::anchor_t, Anchor> anchors_;
  std::size_t size_ = 0;
};

/// Undoes what word processors and web pages do to text, where YAML would otherwise misread it.
std::string with_plain_spaces_and_quotes(std::string text) {
  constexpr std::pair<std::string_view, std::string_view> changes[] = {
      {"\u00A0", " "}, {"\u202F", " "}, {"\u3000", " "}, {"\u200B", ""}, {"\uFEFF", ""},
      {"“", "\""},     {"”", "\""},     {"‘", "'"},      {"’", "'"}};
  for (const auto& [from, to] : changes) {
    if (contains(text, from)) text = replace_all(text, from, to);
  }
  return text;
}

}  // namespace

YamlNode parse_yaml(const std::string& file, std::string_view bytes) {
  const std::string text = with_plain_spaces_and_quotes(decode_exactly(file, bytes));
  std::istringstream stream(text);
  YamlTreeBuilder builder(file, text);
  try {
    YAML::Parser parser(stream);
    // yaml-cpp can report empty documents for ever on stray punctuation.
    for (int document = 0; document < 8 && parser.HandleNextDocument(builder);) ++document;
  } catch (const YAML::Exception& error) {
    const auto lines = split(text, '\n');
    const std::size_t line = std::min(static_cast<std::size_t>(std::max(error.mark.line, 0)), lines.size() - 1);
    const bool tab = lines[line].substr(0, lines[line].find_first_not_of(" \t")).find('\t') != std::string_view::npos;
    throw InputError(
        {file, static_cast<int>(line) + 1}, fill("this is not valid YAML ({})", error.msg),
        tab ? "Indent with spaces, not tabs." : fill("Check the indentation and brackets. {}", how_to_quote));
  }
  return builder.finish();
}

}  // namespace parsemark
