// TikZ pictures: named nodes and the edges between them as a graph, and trees of `child` nodes as indented lines.
#include <optional>
#include <utility>
#include <vector>

#include "document/containers/containers.hpp"
#include "document/graph_builder.hpp"
#include "document/latex/placement.hpp"
#include "document/limits.hpp"
#include "document/list_labels.hpp"
#include "document/markup/tex.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

struct TikzNode {
  std::string_view name;
  std::string text;
  NodePlacement placement;
};

/// After the word `node`: its name, options and position in any order, then its text.
TikzNode take_tikz_node(std::string_view& rest) {
  TikzNode node;
  for (bool position = false; rest = trim_start(rest), !rest.empty() && !is_one_of(rest[0], "{;");) {
    if (consume(rest, "at")) {
      position = true;
    } else if (const auto name = take_option(rest, '(', ')')) {
      if (position) node.placement.at = name;
      if (!std::exchange(position, false)) node.name = trim(*name);
    } else if (const auto options = take_option(rest)) {
      node.placement.options.push_back(*options);
    } else {
      take(rest, 1);
    }
  }
  if (rest.starts_with('{')) node.text = tex_to_text(take_argument(rest), TexMode::text);
  return node;
}

class TikzReader {
 public:
  TikzReader(Source body, DocumentBuilder& document)
      : rest_(body.text), lines_(body.text, body.first_line), document_(document), graph_(document) {}

  void read_tree() {
    std::vector<bool> groups;  // For each open brace, whether a `child` opened it.
    std::size_t depth = 0;
    bool child = false;
    bool on_edge = false;
    while (rest_ = trim_start(rest_), !rest_.empty()) {
      const int line = lines_.line_of(rest_);
      const std::string_view word = take_word();
      if (word == "node") {
        const std::string text = replace_all(take_tikz_node(rest_).text, "\n", " ");
        if (depth == 0) document_.end_block();
        if (!on_edge) document_.add_line(list_indent(depth) + std::string(trim(text)), line);
      } else if (word == "{") {
        groups.push_back(child);
        depth += child ? 1 : 0;
        limits::nesting.enforce(groups.size(), document_.file(), line);
      } else if (word == "}" && !groups.empty()) {
        depth -= groups.back() ? 1 : 0;
        groups.pop_back();
      }
      if (!word.empty()) child = word == "child";
      on_edge = word == "edge" || (on_edge && !is_listed(word, "child } ;"));
    }
  }

  void read_graph() {
    const int first_line = lines_.line_of(rest_);
    while (!rest_.empty()) {
      line_ = lines_.line_of(rest_);
      if (rest_[0] == '(') {
        point(take_option(rest_, '(', ')'));
      } else if (rest_[0] == '[') {
        options(take_option(rest_));
      } else {
        word(take_word());
      }
    }
    if (graph_.graph().nodes.empty()) document_.note_picture(first_line);
    graph_.finish();
  }

 private:
  /// A run of letters, a line such as `--`, or one character. Options are passed over.
  std::string_view take_word() {
    if (take_option(rest_)) return "";
    if (is_letter(char_at(rest_, 0))) return take_while(rest_, is_letter);
    return take(rest_, is_listed(rest_.substr(0, 2), "-- -| |- ..") ? 2 : 1);
  }

  void word(std::string_view word) {
    if (word == ";") {
      from_ = {};
      joining_ = false;
      has_edge_ = false;
      label_.clear();
    } else if (is_listed(word, "edge to -- -| |- ..")) {
      joining_ = true;
      stays_ = word == "edge";
    } else if (word == "node") {
      node(take_tikz_node(rest_));
    }
  }

  void node(const TikzNode& node) {
    if (joining_) {
      if (label_.empty()) label_ = node.text;
    } else if (has_edge_ && graph_.graph().edges.back().label.empty()) {
      graph_.graph().edges.back().label = trim(node.text);
    } else if (!node.name.empty()) {
      graph_.label(from_ = node.name, node.text, line_);
      graph_.node(node.name, line_).x = placer_.place(node.name, node.placement);
    }
  }

  /// The quotes library writes a label as edge["a"].
  void options(std::optional<std::string_view> text) {
    if (!text) take(rest_, 1);
    if (text && !joining_) placer_.set_options(*text);
    if (!text || !joining_ || !contains(*text, "\"")) return;
    take_until(*text, "\"");
    label_ = tex_to_text(take_until(*text, "\""), TexMode::text);
  }

  void point(std::optional<std::string_view> text) {
    if (!text) {
      take(rest_, 1);
      return;
    }
    std::string_view name = trim(text->substr(0, text->find('.')));
    if (name.empty()) name = from_;
    // Any other point is a corner on the way.
    if (!graph_.has_node(name)) return;
    const bool joined = std::exchange(joining_, false) && !from_.empty();
    if (joined) graph_.edge(from_, name, std::exchange(label_, {}), line_);
    has_edge_ = joined;
    if (!joined || !stays_) from_ = name;
  }

  std::string_view rest_;
  LineCounter lines_;
  DocumentBuilder& document_;
  GraphBuilder graph_;
  TikzPlacer placer_;
  int line_ = 0;
  std::string_view from_;
  std::string label_;
  bool joining_ = false;   ///< The next node named ends an edge.
  bool stays_ = false;     ///< After an `edge`, the path is still at its start.
  bool has_edge_ = false;  ///< The path has just made one, which a node may label.
};

bool has_children(std::string_view picture) {
  while (take_until(picture, "child"), !picture.empty()) {
    if (is_one_of(char_at(trim_start(picture), 0), "{[")) return true;
  }
  return false;
}

}  // namespace

void read_tikz(Source body, DocumentBuilder& document) {
  document.end_block();
  if (contains(body.text, "\\Tree")) {
    LineCounter lines(body.text, body.first_line);
    const std::string_view tree = body.text.substr(body.text.find("\\Tree"));
    document.add_lines(tree, lines.line_of(tree), {.literal = false, .dollars = Markup::Dollars::math});
  } else if (has_children(body.text)) {
    TikzReader(body, document).read_tree();
  } else {
    TikzReader(body, document).read_graph();
  }
  document.end_block();
}

}  // namespace parsemark
