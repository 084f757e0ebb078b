// A drawing as a tree or an automaton. Every stroke and label must have its part in it, or it is no graph.
#include <numeric>
#include <set>

#include "document/pdf/drawing.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

std::vector<std::string> label_of(const Drawing::Node& node) {
  std::vector<std::string> label;
  for (const TextLine& line : lines_of(node.words)) label.push_back(text_of(line));
  return label;
}

std::optional<Graph> tree_of(const Drawing& drawing) {
  const std::vector<Drawing::Node>& nodes = drawing.nodes;
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  std::vector<int> parents(nodes.size());
  std::vector<bool> joined(nodes.size());
  for (const Drawing::Link& link : drawing.links) {
    if (!link.from.node || !link.to.node || link.from.headed) return std::nullopt;
    std::size_t upper = *link.from.node;
    std::size_t lower = *link.to.node;
    if (nodes[upper].box.top > nodes[lower].box.top) std::swap(upper, lower);
    if (nodes[lower].box.centre().y < nodes[upper].box.bottom) return std::nullopt;
    if (std::ranges::find(edges, std::pair(upper, lower)) != edges.end()) continue;
    if (++parents[lower] > 1) return std::nullopt;
    joined[upper] = joined[lower] = true;
    edges.emplace_back(upper, lower);
  }
  if (edges.size() < 2 || std::ranges::count(joined, false) > 0) return std::nullopt;
  std::vector<std::size_t> rightwards(nodes.size());
  std::iota(rightwards.begin(), rightwards.end(), 0);
  std::ranges::stable_sort(rightwards, {}, [&](std::size_t i) { return nodes[i].box.centre().x; });
  std::ranges::stable_sort(edges, {}, [&](const auto& edge) { return nodes[edge.second].box.centre().x; });
  Graph graph;
  for (const std::size_t i : rightwards) {
    graph.nodes.push_back({"n" + std::to_string(i), label_of(nodes[i]), 0, nodes[i].box.centre().x});
    // Boxes of items are states, even where their arrows make a tree.
    if (std::ranges::any_of(graph.nodes.back().label, has_arrow) && nodes[i].outline != nullptr) return std::nullopt;
  }
  for (const auto& [parent, child] : edges)
    graph.edges.push_back({"n" + std::to_string(parent), "n" + std::to_string(child)});
  return graph;
}

class Automaton {
 public:
  explicit Automaton(const Drawing& drawing) : nodes_(drawing.nodes), links_(drawing.links), roles_(nodes_.size()) {}

  std::optional<Graph> read() {
    if (!sort_links()) return std::nullopt;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (nodes_[i].outline != nullptr) roles_[i] = Role::state;
      if (roles_[i] == Role::free) free_.push_back(i);
    }
    if (!label_by_order() && !label_by_place()) return std::nullopt;
    take_circled_names();
    return graph();
  }

 private:
  enum class Role { free, state, used };

  /// An arrow from nowhere, or from a word, marks the start. One to a word, such as "accept", makes that a state.
  bool sort_links() {
    for (const Drawing::Link& link : links_) {
      const bool from_state = link.from.node && nodes_[*link.from.node].outline != nullptr;
      const bool to_state = link.to.node && nodes_[*link.to.node].outline != nullptr;
      if (!link.to.headed || link.from.headed || !link.to.node) return false;
      // Between nodes that touch, an arrow may come out backwards.
      if (link.box.longer_side() < (link.from.node == link.to.node ? 8.0F : 1.5F)) return false;
      if (from_state) {
        if (!to_state && text_of(nodes_[*link.to.node].words).size() < 3) return false;
        roles_[*link.to.node] = Role::state;
        edges_.push_back(&link);
      } else if (!to_state || std::exchange(start_, link.to.node)) {
        return false;
      } else if (link.from.node) {
        if (text_of(nodes_[*link.from.node].words).size() < 3) return false;
        roles_[*link.from.node] = Role::used;
      }
    }
    return !edges_.empty();
  }

  float gap_between(const Drawing::Link& edge, std::size_t label) const {
    const Box& box = nodes_[label].box;
    const float inset = std::min(box.width(), box.height()) / 2;
    const float y = box.centre().y;
    const float gap =
        std::min({distance_to_line({box.left + inset, y}, edge.points),
                  distance_to_line({box.right - inset, y}, edge.points), distance_to_line(box.centre(), edge.points)});
    return gap / nodes_[label].words.front().size;
  }

  /// A program that draws graphs paints each edge and then its label.
  bool label_by_order() {
    std::ranges::stable_sort(edges_, {}, &Drawing::Link::order);
    labels_.assign(edges_.size(), std::nullopt);
    std::vector<std::size_t> others;
    for (const std::size_t label : free_) {
      const auto next = std::ranges::upper_bound(edges_, nodes_[label].order(), {}, &Drawing::Link::order);
      const auto edge = static_cast<std::size_t>(next - edges_.begin()) - 1;
      if (next == edges_.begin() || gap_between(*edges_[edge], label) > 2.2F) {
        others.push_back(label);
      } else if (std::exchange(labels_[edge], label)) {
        return false;
      }
    }
    return is_complete() && name_states(others);
  }

  /// Each label must be much nearer to one edge than to any other.
  bool label_by_place() {
    labels_.assign(edges_.size(), std::nullopt);
    std::vector<std::size_t> others;
    for (const std::size_t label : free_) {
      std::vector<std::pair<float, std::size_t>> gaps{{far, 0}};
      for (std::size_t edge = 0; edge < edges_.size(); ++edge)
        gaps.emplace_back(gap_between(*edges_[edge], label), edge);
      std::ranges::partial_sort(gaps, gaps.begin() + 2);
      if (gaps[0].first > 1.6F || (is_state_name(label) && state_beside(label))) {
        others.push_back(label);
      } else if (gaps[1].first < 1.5F * gaps[0].first + 0.2F || std::exchange(labels_[gaps[0].second], label)) {
        return false;
      }
    }
    return is_complete() && name_states(others);
  }

  bool is_complete() const {
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (!labels_[i] && nodes_[*edges_[i]->to.node].outline != nullptr) return false;
    }
    return true;
  }

  bool is_state_name(std::size_t label) const {
    std::string text = text_of(nodes_[label].words);
    if (text.ends_with(':')) text.pop_back();
    return !text.empty() && text.size() < 6 && is_digit(text.back());
  }

  /// The one state that the label stands next to.
  std::optional<std::size_t> state_beside(std::size_t label, float ems = 0.7F) const {
    std::optional<std::size_t> found;
    const Box around = nodes_[label].box.grown(ems * nodes_[label].words.front().size);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const bool beside = i != label && nodes_[i].outline != nullptr && around.meets(nodes_[i].box);
      if (beside && std::exchange(found, i)) return std::nullopt;
    }
    return found;
  }

  bool name_states(const std::vector<std::size_t>& labels) {
    names_.assign(nodes_.size(), "");
    return std::ranges::all_of(labels, [&](std::size_t label) {
      const std::optional<std::size_t> state = state_beside(label);
      return state && is_state_name(label) && std::exchange(names_[*state], text_of(nodes_[label].words)).empty();
    });
  }

  /// A number in a circle of its own, which no arrow touches, names the box of items beside it.
  void take_circled_names() {
    std::set<std::optional<std::size_t>> joined;
    for (const Drawing::Link& link : links_) joined.insert({link.from.node, link.to.node});
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (roles_[i] != Role::state || joined.contains(i) || !is_state_name(i)) continue;
      const std::optional<std::size_t> state = state_beside(i, 1.2F);
      if (!state || !names_[*state].empty() || !has_arrow(text_of(nodes_[*state].words))) continue;
      names_[*state] = text_of(nodes_[i].words);
      roles_[i] = Role::used;
    }
  }

  Graph graph() const {
    Graph graph;
    std::vector<std::size_t> states;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (roles_[i] == Role::state) states.push_back(i);
    }
    std::ranges::stable_sort(states, {}, [&](std::size_t i) { return std::pair(i != start_, nodes_[i].order()); });
    std::vector<std::string> ids(nodes_.size());
    std::set<std::string> taken;
    for (const std::size_t i : states) {
      std::vector<std::string> label = label_of(nodes_[i]);
      if (!names_[i].empty()) label.insert(label.begin(), names_[i]);
      const bool named = label.size() == 1 && !has_arrow(label[0]) && taken.insert(label[0]).second;
      ids[i] = named ? label[0] : "n" + std::to_string(graph.nodes.size());
      graph.nodes.push_back({ids[i], std::move(label)});
    }
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      graph.edges.push_back(
          {ids[*edges_[i]->from.node], ids[*edges_[i]->to.node], labels_[i] ? text_of(nodes_[*labels_[i]].words) : ""});
    }
    return graph;
  }

  const std::vector<Drawing::Node>& nodes_;
  const std::vector<Drawing::Link>& links_;
  std::vector<Role> roles_;
  std::vector<const Drawing::Link*> edges_;
  std::optional<std::size_t> start_;
  std::vector<std::size_t> free_;                   ///< The labels that no line ends at.
  std::vector<std::optional<std::size_t>> labels_;  ///< Of each edge.
  std::vector<std::string> names_;                  ///< Of each state, where it stands outside.
};

}  // namespace

std::optional<Graph> graph_of(const Drawing& drawing) {
  if (!drawing.blots.empty()) return std::nullopt;
  std::optional<Graph> tree = tree_of(drawing);
  return tree ? tree : Automaton(drawing).read();
}

}  // namespace parsemark::pdf
