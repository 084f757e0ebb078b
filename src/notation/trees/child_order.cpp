// The order of children that a graph leaves open. Each node's children may stand in any order that spells one of its
// rules. From the leaves up, each subtree learns where in the sentence it can start; from the root down, it then takes
// the order that fits its place. The order as written comes first.
#include <algorithm>
#include <map>

#include "notation/trees/layouts.hpp"
#include "parsing/derivation.hpp"

namespace parsemark::tree_layout {
namespace {

class ChildOrderer {
 public:
  ChildOrderer(const Grammar& grammar, WrittenTree& tree) : grammar_(grammar), tree_(tree), parts_(tree.nodes.size()) {}

  void order(const Symbols* sentence) {
    for (std::size_t node = parts_.size(); node-- > 0;) {
      parts_[node].orders = orders_of(node);
      if (sentence != nullptr) find_starts(node, *sentence);
    }
    const bool fits = sentence != nullptr && parts_[0].width == sentence->size() && parts_[0].order_at.contains(0);
    std::vector<std::size_t> starts(parts_.size());
    for (std::size_t node = 0; node < parts_.size(); ++node) {
      Part& part = parts_[node];
      const Family& order = part.orders[fits ? part.order_at[starts[node]] : 0];
      if (!fits && !tree_.doubt && order != children_of(node))
        tree_.doubt = {WrittenTree::Doubt::Kind::child_order, tree_.nodes[node].place};
      tree_.nodes[node].children = order;
      for (std::size_t start = starts[node]; const std::size_t child : order) {
        starts[child] = start;
        start += parts_[child].width;
      }
    }
  }

 private:
  using Family = std::vector<std::size_t>;

  struct Part {
    std::vector<Family> orders;
    std::size_t width = 0;                        ///< In tokens.
    std::map<std::size_t, std::size_t> order_at;  ///< By where it can start.
  };

  bool spend(std::size_t steps) {
    steps_left_ -= std::min(steps, steps_left_);
    return steps_left_ > 0;
  }

  bool is_token(std::size_t node) const {
    const auto symbol = tree_.nodes[node].symbol;
    return symbol && grammar_.is_terminal(*symbol);
  }

  Family children_of(std::size_t node) const {
    Family family = tree_.nodes[node].children;
    std::erase_if(family, [&](std::size_t child) { return tree_.nodes[child].symbol == grammar_.end(); });
    return family;
  }

  std::vector<Family> orders_spelling(const Family& family, std::span<const Symbol> body) {
    constexpr std::size_t most_orders = 120;
    std::vector<Family> orders(1);
    for (const Symbol symbol : body) {
      std::vector<Family> longer;
      for (const Family& order : orders) {
        if (longer.size() >= most_orders || !spend(family.size() * body.size())) break;
        for (const std::size_t child : family) {
          if (tree_.nodes[child].symbol != symbol || std::ranges::count(order, child) > 0) continue;
          longer.emplace_back(order).push_back(child);
          if (is_token(child)) break;
        }
      }
      orders = std::move(longer);
    }
    return orders;
  }

  /// Never empty: children that spell no rule stay as they are.
  std::vector<Family> orders_of(std::size_t node) {
    const Family family = children_of(node);
    const auto head = tree_.nodes[node].symbol;
    if (!head || is_token(node) || family.size() < 2) return {family};
    std::vector<Family> orders;
    for (const RuleId rule : grammar_.rules_of(*head)) {
      const auto body = derived_body(grammar_, rule);
      if (body.size() == family.size()) std::ranges::move(orders_spelling(family, body), std::back_inserter(orders));
    }
    if (orders.empty()) return {family};
    if (const auto written = std::ranges::find(orders, family); written != orders.end()) std::swap(*written, orders[0]);
    return orders;
  }

  void find_starts(std::size_t node, const Symbols& sentence) {
    Part& part = parts_[node];
    for (const std::size_t child : part.orders.front()) part.width += parts_[child].width;
    if (is_token(node)) part.width = 1;
    for (std::size_t start = 0; start + part.width <= sentence.size() && spend(part.orders.size()); ++start) {
      const auto fitting = std::ranges::find_if(part.orders, [&](const Family& order) {
        return is_token(node) ? tree_.nodes[node].symbol == sentence[start] : fits_at(order, start);
      });
      if (fitting != part.orders.end()) part.order_at[start] = static_cast<std::size_t>(fitting - part.orders.begin());
    }
  }

  bool fits_at(const Family& order, std::size_t start) const {
    for (const std::size_t child : order) {
      if (!parts_[child].order_at.contains(start)) return false;
      start += parts_[child].width;
    }
    return true;
  }

  const Grammar& grammar_;
  WrittenTree& tree_;
  std::vector<Part> parts_;  ///< By node.
  std::size_t steps_left_ = 300'000;
};

}  // namespace

void order_children(const Grammar& grammar, const Symbols* sentence, WrittenTree& tree) {
  if (tree.nodes.size() > 2) ChildOrderer(grammar, tree).order(sentence);
}

}  // namespace parsemark::tree_layout
