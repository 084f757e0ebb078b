// Tells what each mark is (an outline around text, a line, an arrowhead, a background) and what each line joins.
#include "document/pdf/drawing.hpp"

namespace parsemark::pdf {
namespace {

using Link = Drawing::Link;
using Node = Drawing::Node;

/// A rectangle, perhaps with round corners.
bool is_boxy(const Mark& mark) {
  Box whole;
  for (const Point point : mark.points) whole.add(point);
  return area_of(mark.points) > 0.88F * whole.width() * whole.height();
}

bool could_be_head(const Mark& mark) {
  return mark.points.size() > 2 && mark.box.longer_side() < (mark.closed ? 14.0F : 10.0F) &&
         mark.box.shorter_side() > 0.9F && !(mark.closed && !mark.curved && is_boxy(mark));
}

float slanted_length(std::span<const Point> points) {
  float length = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (!is_level_or_upright(points[i - 1], points[i])) length += distance(points[i - 1], points[i]);
  }
  return length;
}

/// Down, across and down again, as the edges of some trees run.
bool is_elbow(std::span<const Point> points) {
  if (points.size() != 4 || std::abs(points[1].x - points[2].x) < 3) return false;
  return std::abs(points[0].x - points[1].x) + std::abs(points[2].x - points[3].x) < 0.5F &&
         (points[1].y - points[0].y) * (points[3].y - points[2].y) > 4;
}

Point beyond(Point from, Point to, float by) {
  const float scale = by / std::max(distance(from, to), 0.01F);
  return {to.x + (to.x - from.x) * scale, to.y + (to.y - from.y) * scale};
}

class Sorter {
 public:
  Sorter(const std::vector<Mark>& marks, const std::vector<Word>& words) {
    for (const Mark& mark : marks) sort(mark, words);
    fit_heads();
    part_bent_lines();
    mark_telling(marks);
    // Most pages have only rules.
    if (drawing_.blots.empty() && std::ranges::none_of(drawing_.links, &Link::telling)) return;
    add_frames(marks);
    add_nodes(words);
    for (Link& link : drawing_.links) {
      attach(link.from, link.to.at);
      attach(link.to, link.from.at);
    }
  }

  Drawing finish() { return std::move(drawing_); }

 private:
  void add_link(std::vector<Point> points, int order) {
    Link link{.order = order, .from = {points.front()}, .to = {points.back()}};
    for (const Point point : points) link.box.add(point);
    link.points = std::move(points);
    drawing_.links.push_back(std::move(link));
  }

  void sort(const Mark& mark, const std::vector<Word>& words) {
    if (mark.is_image() || is_bar(mark)) return;
    const auto is_within = [&](const Word& word) {
      return mark.box.holds(word.box.centre()) && mark.box.width() > 0.8F * word.box.width();
    };
    constexpr std::size_t most_points = 200;
    if (mark.points.size() > most_points) {
      if (is_freehand(mark)) drawing_.blots.push_back(&mark);
    } else if (mark.closed && mark.box.shorter_side() > 8 && std::ranges::any_of(words, is_within) &&
               area_of(mark.points) > 0.45F * mark.box.width() * mark.box.height()) {
      outlines_.push_back(&mark);
    } else if (could_be_head(mark)) {
      heads_.push_back(&mark);
    } else if (!mark.closed) {
      add_link(mark.points, mark.order);
      if (!mark.curved) straight_.push_back(drawing_.links.size() - 1);
    } else if (!is_boxy(mark) && !is_border(mark)) {
      drawing_.blots.push_back(&mark);
    }
  }

  /// The side of a frame, filled as one shape with its round corners.
  static bool is_border(const Mark& mark) {
    return mark.box.longer_side() > 60 && slanted_length(mark.points) < 0.15F * length_of(mark.points) &&
           (mark.curved || mark.points.size() < 6);
  }

  /// The line that ends in a head, and whether with its last point. Of several, the one that was painted next to it.
  std::pair<Link*, bool> shaft_of(const Mark& head) {
    std::pair<Link*, bool> best{nullptr, false};
    float least = far;
    for (Link& link : drawing_.links) {
      if (!link.box.grown(3).meets(head.box)) continue;
      const float later = static_cast<float>(head.order - link.order);
      for (const bool at_end : {true, false}) {
        const Point end = at_end ? link.points.back() : link.points.front();
        const float cost =
            distance(end, head.box.centre()) + std::min(4 * std::abs(later), 20.0F) - (later > 0 ? 5.0F : 0.0F);
        if (head.box.distance_to(end) < 2 && cost < least - 0.5F)
          std::tie(least, best) = std::pair(cost, std::pair(&link, at_end));
      }
    }
    return best;
  }

  void fit_heads() {
    for (const Mark* head : heads_) {
      if (is_corner(*head)) continue;
      const auto [link, at_end] = shaft_of(*head);
      link == nullptr ? drawing_.blots.push_back(head) : point(*link, at_end, *head);
    }
    for (Link& link : drawing_.links) {
      if (link.from.headed && !link.to.headed) std::swap(link.from, link.to);
    }
  }

  /// A quarter circle, as a frame has.
  static bool is_corner(const Mark& mark) {
    const Point a = mark.points.front();
    const Point b = mark.points.back();
    return !mark.closed && std::abs(std::abs(a.x - b.x) - mark.box.width()) < 0.1F &&
           std::abs(std::abs(a.y - b.y) - mark.box.height()) < 0.1F &&
           std::abs(mark.box.width() - mark.box.height()) < 0.2F && length_of(mark.points) < 1.15F * distance(a, b);
  }

  /// Moves the line's end to just past the tip of its head.
  static void point(Link& link, bool at_end, const Mark& head) {
    Drawing::End& end = at_end ? link.to : link.from;
    const Point behind = at_end ? link.points[link.points.size() - 2] : link.points[1];
    const Point ahead = beyond(behind, at_end ? link.points.back() : link.points.front(), 100);
    const Point tip = std::ranges::min(head.points, {}, [&](Point corner) { return distance(corner, ahead); });
    end = {beyond(beyond(ahead, tip, 5), tip, 0.5F), true};
  }

  /// One stroke may run from a child up to its parent and down to the next child.
  void part_bent_lines() {
    for (const std::size_t i : straight_) {
      const Link bent = drawing_.links[i];
      if (bent.points.size() < 3 || bent.points.size() > 8 || bent.to.headed || slanted_length(bent.points) < 4)
        continue;
      for (std::size_t at = 1; at < bent.points.size(); ++at)
        add_link({bent.points[at - 1], bent.points[at]}, bent.order);
      drawing_.links[i].points.clear();
    }
    std::erase_if(drawing_.links, [](const Link& link) { return link.points.empty(); });
  }

  void mark_telling(const std::vector<Mark>& marks) {
    std::optional<Rules> rules;
    for (Link& link : drawing_.links) {
      const float slanted = slanted_length(link.points);
      link.telling =
          link.to.headed || is_elbow(link.points) || (slanted > 3 && slanted > 0.25F * length_of(link.points));
      if (!link.telling || link.to.headed || link.points.size() > 2) continue;
      // The diagonal of a table's corner cell runs from rule to rule.
      if (!rules) rules = rules_of(marks);
      const auto is_on_rule = [&](Point end) {
        return std::ranges::any_of(rules->level, [&](const Rule& rule) {
          return rule.length() > link.box.width() + 8 && rule.level_box().distance_to(end) < 2.5F;
        });
      };
      link.telling = !is_on_rule(link.from.at) || !is_on_rule(link.to.at);
    }
  }

  /// A state's box may be a small table. Only the rules that are no arrows can be its sides.
  void add_frames(const std::vector<Mark>& marks) {
    std::vector<int> arrows;
    for (const Link& link : drawing_.links) {
      if (link.to.headed) arrows.push_back(link.order);
    }
    if (arrows.empty()) return;
    std::ranges::sort(arrows);
    std::vector<Mark> sides;
    std::ranges::copy_if(marks, std::back_inserter(sides), [&](const Mark& mark) {
      return (!mark.closed || is_bar(mark)) && !mark.curved && !std::ranges::binary_search(arrows, mark.order);
    });
    for (const auto& [rules, box] : lattices_of(rules_of(sides))) {
      if (rules.level.size() < 2 || rules.upright.size() != 2) continue;
      const std::vector<Point> corners{{box.left, box.top},
                                       {box.right, box.top},
                                       {box.right, box.bottom},
                                       {box.left, box.bottom},
                                       {box.left, box.top}};
      outlines_.push_back(&drawing_.frames.emplace_back(Mark{corners, box, true}));
    }
  }

  /// A frame holds a whole line of the drawing, or another node. Of two outlines around one text, the outer counts.
  bool is_node(const Mark& outline) const {
    const Box inside = outline.box.grown(-2);
    const auto is_held = [&](const Link& link) {
      return link.telling && inside.holds(link.box) && link.box.longer_side() > 6 &&
             is_inside(link.from.at, outline.points) && is_inside(link.to.at, outline.points);
    };
    const auto outranks = [&](const Mark* other) {
      const bool twin = distance(other->box.centre(), outline.box.centre()) < 2 &&
                        std::abs(other->box.width() - outline.box.width()) < 16;
      if (!twin) return outline.box.holds(other->box) && !other->filled;
      return std::pair(std::round(other->box.width()), other->order) >
             std::pair(std::round(outline.box.width()), outline.order);
    };
    return std::ranges::none_of(drawing_.links, is_held) && std::ranges::none_of(outlines_, outranks);
  }

  /// An edge's label may stray into a node. The node's own text is painted in one go, with no line in between.
  std::vector<Word> take_own_words(std::vector<Word>& words, const Mark& outline) const {
    const auto lines_before = [&](const Word& word) { return std::ranges::lower_bound(telling_orders_, word.order); };
    std::vector<std::vector<Word>> runs;
    for (const Word& word : words) {
      if (!outline.box.holds(word.box.centre()) || !is_inside(word.box.centre(), outline.points)) continue;
      if (runs.empty() || lines_before(word) != lines_before(runs.back().back())) runs.emplace_back();
      runs.back().push_back(word);
    }
    if (runs.empty()) return {};
    const std::vector<Word>& own = *std::ranges::max_element(runs, {}, &std::vector<Word>::size);
    std::erase_if(words,
                  [&](const Word& word) { return std::ranges::binary_search(own, word.order, {}, &Word::order); });
    return own;
  }

  void add_nodes(std::vector<Word> words) {
    constexpr float between_labels = 0.42F;
    std::ranges::stable_sort(words, {}, &Word::order);
    for (const Link& link : drawing_.links) {
      if (link.telling) telling_orders_.push_back(link.order);
    }
    std::ranges::sort(telling_orders_);
    for (const Mark* outline : outlines_) {
      if (!is_node(*outline)) continue;
      std::vector<Word> own = take_own_words(words, *outline);
      if (!own.empty()) drawing_.nodes.push_back({outline->box, outline, std::move(own)});
    }
    for (TextLine& line : lines_of(std::move(words), {}, 0, between_labels)) {
      for (Phrase& phrase : line.phrases) drawing_.nodes.push_back({phrase.box, nullptr, std::move(phrase.words)});
    }
  }

  /// An outline near the end comes before a bare label, which must lie ahead of the line and not beside it.
  void attach(Drawing::End& end, Point other_end) const {
    float least = far;
    for (std::size_t i = 0; i < drawing_.nodes.size(); ++i) {
      const Node& node = drawing_.nodes[i];
      const float size = node.words.front().size;
      if (!node.box.grown(1.3F * size).holds(end.at)) continue;
      float cost = far;
      if (node.outline != nullptr) {
        const float gap = distance_to_line(end.at, node.outline->points);
        const bool inside = is_inside(end.at, node.outline->points);
        if (inside || gap < 6) cost = inside ? -std::min(gap, 2.0F) : gap;
      } else {
        const float gap = node.box.distance_to(end.at);
        const Point middle = node.box.centre();
        const bool upright = std::abs(end.at.x - other_end.x) < 0.3F;
        const bool ahead = !upright || node.box.grown(1).holds(Point{end.at.x, middle.y});
        if (gap < 1.2F * size && ahead && distance(other_end, middle) > distance(end.at, middle))
          cost = 10 + gap + 0.2F * distance(end.at, middle);
      }
      if (cost < least) std::tie(least, end.node) = std::pair(cost, i);
    }
  }

  Drawing drawing_;
  std::vector<const Mark*> outlines_;
  std::vector<const Mark*> heads_;
  std::vector<std::size_t> straight_;
  std::vector<int> telling_orders_;
};

}  // namespace

bool is_freehand(const Mark& mark) {
  return mark.curved || (slanted_length(mark.points) > 0 && !is_bar(mark));
}

Drawing parts_of(const std::vector<Mark>& marks, const std::vector<Word>& words) {
  return Sorter(marks, words).finish();
}

}  // namespace parsemark::pdf
