#include "notation/items/seams.hpp"

#include <set>

#include "notation/items/edge_phrase.hpp"
#include "notation/state_name.hpp"

namespace parsemark {
namespace {

bool looks_like_items(const ItemLine& line) {
  return line.unread || line.has_dotted_item();
}

bool has_start_item(const ItemLine& line) {
  return std::ranges::any_of(line.items, [](const WrittenItem& item) { return item.core == Item{start_rule, 0}; });
}

bool has_known_item(const ItemLine& line) {
  return std::ranges::any_of(line.items, [](const WrittenItem& item) { return item.core && item.dotted; });
}

/// The state that a line starts by naming, unless as the source of a transition. A bare number differs from a name.
std::string leading_name(const ItemLine& line) {
  const auto first = std::ranges::find_if(line.tokens, [](const ItemToken& token) {
    return token.kind != ItemToken::Kind::mark && token.kind != ItemToken::Kind::gap;
  });
  if (first == line.tokens.end() || !first->is_state() || line.prose) return {};
  const auto edge = read_edge_phrase({first, line.tokens.end()});
  if (edge && !edge->loose && edge->from == &*first) return {};
  return (first->kind == ItemToken::Kind::name ? "I" : "") + state_key(first->state);
}

/// A seam comes before the start state, before the first name when that comes round again, before a drawing, at a
/// heading, and before a state of another grammar that words lead up to.
class SeamFinder {
 public:
  explicit SeamFinder(std::span<const ItemLine> lines) : lines_(lines) {}

  std::vector<std::size_t> find() {
    const Block* graph = nullptr;
    for (std::size_t at = 0; at < lines_.size(); ++at) {
      const ItemLine& line = lines_[at];
      if (line.passage->graph != graph) graph_start_ = at;
      graph = line.passage->graph;
      if (line.tokens.empty()) continue;
      looks_like_items(line) ? take_items(at) : take_other(at);
    }
    seams_.push_back(lines_.size());
    return std::move(seams_);
  }

 private:
  void cut(std::size_t at) {
    if (last_items_ && at > *last_items_ && at > seams_.back()) seams_.push_back(at);
  }

  void take_other(std::size_t at) {
    const ItemLine& line = lines_[at];
    if (line.passage->graph != nullptr) return;
    constexpr std::size_t reach = 5;
    const bool has_name = std::ranges::count(line.tokens, ItemToken::Kind::name, &ItemToken::kind) > 0;
    const auto is_edge = [](const ItemToken& token) {
      return token.kind == ItemToken::Kind::source || token.kind == ItemToken::Kind::arrow;
    };
    const bool labels = !leading_name(line).empty() || (has_name && std::ranges::none_of(line.tokens, is_edge));
    if (line.passage->heading && !has_name && !(label_ && !lines_[*label_].prose && at < *label_ + reach)) cut(at);
    if (labels && !(line.passage->heading && line.tokens.size() > 3 && !has_name)) label_ = at;
    if (label_ && at >= *label_ + reach) label_.reset();
    words_ |= line.prose || line.passage->heading;
  }

  void take_items(std::size_t at) {
    const ItemLine& line = lines_[at];
    const bool drawn = line.passage->graph != nullptr;
    std::string name = leading_name(line);
    const bool labelled = label_ && !name.starts_with('I');
    if (labelled && (name.empty() || lines_[*label_].tokens.size() == 1)) name = leading_name(lines_[*label_]);
    const std::size_t start = drawn ? graph_start_ : labelled ? *label_ : at;

    const bool round_again = !name.empty() && name == first_name_ && names_.size() > 1;
    const bool starts = has_start_item(line);
    const bool restarts = starts && moved_on_;
    const bool foreign = (words_ || line.prose) && names_.contains(name) && !has_known_item(line);
    if (drawn || round_again || restarts || foreign || (starts && !started_ && !awaited_)) cut(start);
    if (round_again || restarts) {
      names_.clear();
      started_ = moved_on_ = false;
      awaited_ = round_again;
    }
    if (names_.empty() && !name.empty()) first_name_ = name;
    if (!name.empty()) names_.insert(std::move(name));
    const auto has_moved = [](const WrittenItem& item) { return item.dotted && item.core && item.core->dot > 0; };
    started_ |= starts;
    moved_on_ |= started_ && std::ranges::any_of(line.items, has_moved);
    last_items_ = at;
    label_.reset();
    words_ = false;
  }

  std::span<const ItemLine> lines_;
  std::vector<std::size_t> seams_{0};
  std::optional<std::size_t> last_items_;
  std::optional<std::size_t> label_;  ///< A line since the last items that names the state of the next.
  std::size_t graph_start_ = 0;
  std::string first_name_;
  std::set<std::string> names_;
  bool words_ = false;     ///< A sentence or a heading has come since the last items.
  bool started_ = false;   ///< The start item has come.
  bool moved_on_ = false;  ///< And after it, an item of another state.
  bool awaited_ = false;   ///< The collection started with another state, so its start item is no seam.
};

}  // namespace

std::vector<std::size_t> find_seams(std::span<const ItemLine> lines) {
  return SeamFinder(lines).find();
}

}  // namespace parsemark
