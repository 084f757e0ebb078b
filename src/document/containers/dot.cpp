// Graphviz's DOT language, as its grammar defines it, without stopping at faults.
#include <map>
#include <utility>
#include <vector>

#include "document/containers/containers.hpp"
#include "document/graph_builder.hpp"
#include "document/limits.hpp"
#include "document/markup/entities.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

struct DotToken {
  enum class Kind { end, mark, word, quoted, html };
  Kind kind = Kind::end;
  std::string_view text;

  bool is(std::string_view mark) const { return kind == Kind::mark && text == mark; }
  bool is_id() const { return kind >= Kind::word; }
  bool is_keyword(std::string_view list) const { return kind == Kind::word && is_listed(lower(text), list); }
};

void skip_dot_comments(std::string_view& text) {
  while (text = trim_start(text), text.starts_with("//") || text.starts_with("/*") || text.starts_with('#')) {
    take_until(text, text.starts_with("/*") ? "*/" : "\n");
  }
}

DotToken take_dot_token(std::string_view& text) {
  using Kind = DotToken::Kind;
  skip_dot_comments(text);
  if (text.empty()) return {Kind::end, text};
  std::size_t end = 1;
  if (text[0] == '"') {
    while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
    return {Kind::quoted, take(text, end + 1).substr(1, end - 1)};
  }
  if (text[0] == '<') {
    for (int depth = 1; end < text.size() && (text[end] != '>' || --depth > 0); ++end)
      depth += text[end] == '<' ? 1 : 0;
    return {Kind::html, take(text, end + 1).substr(1, end - 1)};
  }
  const std::string_view word =
      take_while(text, [](char c) { return is_alphanumeric(c) || !is_ascii(c) || is_one_of(c, "_."); });
  if (!word.empty()) return {Kind::word, word};
  return {Kind::mark, take(text, text.starts_with("->") || text.starts_with("--") ? 2 : 1)};
}

std::string html_label_text(std::string_view rest) {
  std::string text;
  while (!rest.empty()) {
    if (consume(rest, "<")) {
      const std::string tag = lower(take_until(rest, ">"));
      if (tag.starts_with("br") || tag == "/tr") text += '\n';
      if (tag == "/td") text += ' ';
    } else if (!take_while(rest, is_space).empty()) {
      text += ' ';
    } else {
      append_character_or_entity(text, rest);
    }
  }
  return text;
}

/// In a record, bars and braces part the fields, and `<name>` names a port.
std::string quoted_label_text(std::string_view rest, bool record, std::string_view node) {
  std::string text;
  while (!rest.empty()) {
    if (consume(rest, "\\")) {
      const std::string_view escaped = take(rest, 1);
      if (escaped != "\n") text += is_listed(escaped, "n l r") ? "\n" : escaped == "N" ? node.substr(0, 100) : escaped;
    } else if (record && is_one_of(rest[0], "|{}")) {
      take(rest, 1);
      text += '\n';
    } else if (record && rest[0] == '<' && contains(rest.substr(0, 20), ">")) {
      take_until(rest, ">");
    } else {
      append_character_or_entity(text, rest);
    }
  }
  return text;
}

struct DotAttributes {
  DotToken label;
  bool record = false;
  bool invisible = false;
  bool ordered = false;
};

class DotReader {
 public:
  DotReader(Source source, DocumentBuilder& document)
      : rest_(source.text), lines_(source.text, source.first_line), document_(document), graph_(document) {}

  /// Returns what follows the graph.
  std::string_view read() {
    while (advance(), token_.kind != DotToken::Kind::end && !token_.is("{")) {
    }
    statements({}, 1);
    if (ordered_) place_in_order_of_edges();
    graph_.finish();
    return rest_;
  }

 private:
  using Names = std::vector<std::string>;

  /// ordering=out draws a node's targets from left to right. One that several edges reach has no such place.
  void place_in_order_of_edges() {
    std::map<std::string_view, int> leaving;
    std::map<std::string_view, int> entering;
    for (const Graph::Edge& edge : graph_.graph().edges) {
      ++leaving[edge.from];
      ++entering[edge.to];
    }
    double x = 0;
    for (const Graph::Edge& edge : graph_.graph().edges) {
      if (leaving[edge.from] > 1 && entering[edge.to] == 1) graph_.node(edge.to, edge.line).x = ++x;
    }
  }

  DotToken advance() { return std::exchange(token_, take_dot_token(rest_)); }

  bool accept(std::string_view mark) {
    const bool found = token_.is(mark);
    if (found) advance();
    return found;
  }

  static std::string text_of(const DotToken& token, bool record = false, std::string_view node = "") {
    return token.kind == DotToken::Kind::html ? html_label_text(token.text)
                                              : quoted_label_text(token.text, record, node);
  }

  /// From an opening brace up to the closing one. Returns the nodes that are mentioned.
  Names statements(DotAttributes node_defaults, std::size_t depth) {
    limits::nesting.enforce(depth, document_.file(), lines_.line_of(token_.text));
    Names mentioned;
    for (advance(); token_.kind != DotToken::Kind::end && !token_.is("}");) {
      if (token_.is_keyword("node edge graph")) {
        const bool for_nodes = advance().is_keyword("node");
        const DotAttributes defaults = attributes(node_defaults);
        if (for_nodes) node_defaults.record = defaults.record;
        ordered_ |= defaults.ordered;
      } else if (token_.is_id() || token_.is("{")) {
        node_or_edges(node_defaults, depth, mentioned);
      } else {
        advance();
      }
    }
    return mentioned;
  }

  Names endpoint(const DotAttributes& defaults, std::size_t depth) {
    if (token_.is_keyword("subgraph")) {
      advance();
      if (token_.is_id()) advance();
    }
    if (token_.is("{")) {
      Names names = statements(defaults, depth + 1);
      advance();
      return names;
    }
    if (!token_.is_id()) return {};
    const std::string name = text_of(advance());
    while (accept(":")) advance();
    return {name};
  }

  void node_or_edges(const DotAttributes& defaults, std::size_t depth, Names& mentioned) {
    const int line = lines_.line_of(token_.text);
    std::vector<Names> chain{endpoint(defaults, depth)};
    if (accept("=")) {
      ordered_ |= advance().text == "out" && chain.front() == Names{"ordering"};
      return;
    }
    while (accept("->") || accept("--")) {
      limits::graph_size.enforce(chain.size(), document_.file(), line);
      chain.push_back(endpoint(defaults, depth));
    }
    const DotAttributes given = attributes(defaults);
    for (std::size_t i = 0; i < chain.size(); ++i) {
      for (const std::string& name : chain[i]) {
        document_.reserve(1, name.size(), line);
        if (depth > 1) mentioned.push_back(name);
        if (chain.size() == 1) add_node(name, given, line);
        if (i > 0 && !given.invisible) add_edges(chain[i - 1], name, given, line);
      }
    }
  }

  void add_node(const std::string& name, const DotAttributes& given, int line) {
    Graph::Node& node = graph_.node(name, line);
    if (!given.label.is_id()) return;
    node.label.clear();
    document_.reserve(0, given.label.text.size(), line);
    graph_.label(name, text_of(given.label, given.record, name), line);
  }

  void add_edges(const Names& sources, const std::string& target, const DotAttributes& given, int line) {
    for (const std::string& source : sources) {
      document_.reserve(0, given.label.text.size(), line);
      graph_.edge(source, target, text_of(given.label), line);
    }
  }

  DotAttributes attributes(DotAttributes given) {
    while (accept("[")) {
      while (token_.kind != DotToken::Kind::end && !accept("]")) {
        const std::string_view key = advance().text;
        if (!accept("=")) continue;
        const DotToken value = advance();
        if (key == "label" || (is_listed(key, "xlabel taillabel headlabel") && !given.label.is_id()))
          given.label = value;
        given.ordered |= key == "ordering" && value.text == "out";
        if (key == "shape") given.record = value.text.ends_with("record");
        if (key == "style") given.invisible = contains(value.text, "invis");
      }
    }
    return given;
  }

  std::string_view rest_;
  LineCounter lines_;
  DocumentBuilder& document_;
  GraphBuilder graph_;
  DotToken token_;
  bool ordered_ = false;
};

}  // namespace

bool is_dot(std::string_view text) {
  text = text.substr(0, 500);
  DotToken token = take_dot_token(text);
  if (token.is_keyword("strict")) token = take_dot_token(text);
  if (!token.is_keyword("digraph graph")) return false;
  token = take_dot_token(text);
  return (token.is_id() ? take_dot_token(text) : token).is("{");
}

std::size_t read_dot(Source source, DocumentBuilder& document) {
  return source.text.size() - DotReader(source, document).read().size();
}

}  // namespace parsemark
