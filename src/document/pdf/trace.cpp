// Replays the painting operations that `mutool trace` lists, and keeps what a reader of the page would see.
#include <array>
#include <map>
#include <utility>

#include "document/pdf/page.hpp"
#include "document/pdf/tags.hpp"

namespace parsemark::pdf {
namespace {

struct Matrix {
  std::array<float, 6> values{1, 0, 0, 1, 0, 0};

  static Matrix in(std::string_view tag, std::string_view key) {
    Matrix matrix;
    std::string_view text = attribute(tag, key);
    for (float& value : matrix.values) value = take_number(text);
    return matrix;
  }
  Point stretched(Point p) const { return {values[0] * p.x + values[2] * p.y, values[1] * p.x + values[3] * p.y}; }
  Point moved(Point p) const {
    const Point step = stretched(p);
    return {std::clamp(step.x + values[4], -far, far), std::clamp(step.y + values[5], -far, far)};
  }
};

bool is_white(std::string_view tag) {
  std::string_view colour = attribute(tag, " color=\"");
  const bool inks = contains(attribute(tag, " colorspace=\""), "CMYK");
  if (colour.empty()) return false;
  while (!colour.empty()) {
    const float part = take_number(colour);
    if (inks ? part > 0.01F : part < 0.99F) return false;
  }
  return true;
}

using Fonts = std::map<std::string_view, Font>;

class Painter {
 public:
  /// The page is turned by that many quarters against the clock.
  Painter(std::string_view trace, int quarters, Fonts& fonts) : quarters_(quarters), fonts_(fonts) {
    std::string_view box = attribute(take_line(trace), " mediabox=\"");
    origin_ = {take_number(box), take_number(box)};
    size_ = {take_number(box) - origin_.x, take_number(box) - origin_.y};
    page_ = {quarters % 2 == 0 ? size_.x : size_.y, quarters % 2 == 0 ? size_.y : size_.x, quarters != 0};
    clips_.push_back({0, 0, far, page_.height});
    while (!trace.empty()) read(trim_start(take_line(trace)));
    rescale_bitmap_fonts();
    for (std::size_t i = 0; i < glyph_fonts_.size(); ++i) {
      if (glyph_fonts_[i]->is_scrambled()) page_.glyphs[i].code = unknown_character;
    }
  }

  /// How many quarters further the page must be turned for most of its text to be upright.
  int slant() const { return static_cast<int>(std::ranges::max_element(directions_) - directions_.begin()); }
  Page finish() { return std::move(page_); }

 private:
  void read(std::string_view tag) {
    const std::string_view name = tag.substr(0, tag.find_first_of(" >"));
    if (name == "<g") return glyph(tag);
    if (name == "<moveto" || name == "<lineto") return line(tag, name == "<moveto");
    if (name == "<curveto") return curve(tag);
    if (name == "<span") return span(tag);
    if (name == "<closepath/" && !path_.empty()) path_.back().closed = true;
    if (name == "<pop_clip/" && clips_.size() > 1) clips_.pop_back();
    if (name == "</fill_path" || name == "</stroke_path") paint(name == "</fill_path");
    if (name == "</clip_path") clip();
    if (name == "<tile" || name == "<clip_mask") ++unseen_;
    if ((name == "</tile" || name == "</clip_mask") && unseen_ > 0) --unseen_;
    if (name.starts_with("<clip_")) clips_.push_back(clips_.back());
    if (contains(tag, " transform=\"")) begin(name, tag);
  }

  void begin(std::string_view name, std::string_view tag) {
    transform_ = Matrix::in(tag, " transform=\"");
    path_.clear();
    white_ = is_white(tag);
    stroked_ = name == "<stroke_text";
    shown_ = unseen_ == 0 && name != "<ignore_text" && attribute(tag, " alpha=\"") != "0";
    if (!shown_ || !name.starts_with("<fill_image")) return;
    Mark image{.filled = true};
    for (const Point corner : {Point{0, 0}, Point{1, 0}, Point{0, 1}, Point{1, 1}}) image.box.add(placed(corner));
    keep(std::move(image));
  }

  Point turned(Point p, Point size) const {
    if (quarters_ == 1) return {p.y, size.x - p.x};
    if (quarters_ == 2) return {size.x - p.x, size.y - p.y};
    return quarters_ == 3 ? Point{size.y - p.y, p.x} : p;
  }
  Point placed(Point p) const {
    p = transform_.moved(p);
    return turned({p.x - origin_.x, p.y - origin_.y}, size_);
  }
  Point point_in(std::string_view tag, std::string_view x = " x=\"", std::string_view y = " y=\"") const {
    return placed({number_in(tag, x), number_in(tag, y)});
  }

  void line(std::string_view tag, bool starts) {
    if (starts || path_.empty()) path_.emplace_back();
    const Point to = point_in(tag);
    std::vector<Point>& points = path_.back().points;
    if (points.size() < 2 || distance(points.back(), to) > 0.01F) points.push_back(to);
  }

  void curve(std::string_view tag) {
    if (path_.empty()) return;
    Mark& mark = path_.back();
    const std::array<Point, 4> at{mark.points.back(), point_in(tag, " x1=\"", " y1=\""),
                                  point_in(tag, " x2=\"", " y2=\""), point_in(tag, " x3=\"", " y3=\"")};
    const std::array<Point, 2> chord{at[0], at[3]};
    const float bulge = std::max(distance_to_line(at[1], chord), distance_to_line(at[2], chord));
    const int steps = bulge < 0.2F ? 1 : bulge < 2 ? 2 : 6;
    mark.curved |= steps > 1;
    for (int step = 1; step <= steps; ++step) {
      const float t = static_cast<float>(step) / static_cast<float>(steps);
      const std::array<float, 4> weights{(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t),
                                         t * t * t};
      Point& point = mark.points.emplace_back();
      for (std::size_t i = 0; i < at.size(); ++i)
        point = {point.x + weights[i] * at[i].x, point.y + weights[i] * at[i].y};
    }
  }

  void clip() {
    Box box;
    for (const Mark& mark : path_) {
      for (const Point point : mark.points) box.add(point);
    }
    clips_.back() = clips_.back().within(box);
  }

  void paint(bool filled) {
    for (Mark& mark : std::exchange(path_, {})) {
      if (!shown_ || white_ || mark.points.size() < 2) continue;
      const bool returns = distance(mark.points.front(), mark.points.back()) < 0.1F;
      mark.filled = filled;
      mark.closed = filled || ((mark.closed || returns) && mark.points.size() > 2);
      if (mark.closed && !returns) mark.points.push_back(mark.points.front());
      for (const Point point : mark.points) mark.box.add(point);
      keep(std::move(mark));
    }
  }

  void keep(Mark mark) {
    mark.box = mark.box.within(clips_.back().grown(0.5F));
    mark.order = ++order_;
    if (!mark.box.empty()) page_.marks.push_back(std::move(mark));
  }

  void span(std::string_view tag) {
    const std::string_view name = attribute(tag, " font=\"");
    font_ = &fonts_.try_emplace(name, name).first->second;
    const Matrix shape = Matrix::in(tag, " trm=\"");
    along_ = turned(transform_.stretched(shape.stretched({1, 0})), {});
    const Point up = turned(transform_.stretched(shape.stretched({0, 1})), {});
    const float width = std::max(distance({}, along_), 1e-3F);
    em_ = std::min(std::abs(along_.x * up.y - along_.y * up.x) / width, far);
    face_ = font_->face;
    face_.bold |= stroked_;
    face_.italic |= std::abs(along_.x * up.x + along_.y * up.y) > 0.15F * width * em_;
  }

  /// White text shows only on something darker.
  bool has_backdrop(Point point) const {
    constexpr std::size_t most_tried = 300;
    const std::span<const Mark> recent = std::span(page_.marks).last(std::min(page_.marks.size(), most_tried));
    return std::ranges::any_of(recent, [&](const Mark& mark) { return mark.filled && mark.box.holds(point); });
  }

  void glyph(std::string_view tag) {
    if (!shown_ || font_ == nullptr || em_ <= 0) return;
    Point at = point_in(tag);
    const float advance = number_in(tag, " adv=\"");
    const float width = std::min(std::abs(advance) * distance({}, along_), far);
    const Point middle{at.x + advance * along_.x / 2 + 0.3F * along_.y,
                       at.y + advance * along_.y / 2 - 0.3F * along_.x};
    // What runs off to the right was still written. What lies above or below belongs to another page.
    const Box& clip = clips_.back();
    if (middle.y < clip.top || middle.y > clip.bottom || middle.x < clip.left - em_) return;
    if (white_ && !has_backdrop(middle)) return;
    if (font_->draws) return keep({{at, middle, at}, Box{at.x, at.y, at.x, at.y}.grown(em_ / 2), true, true, true});
    const bool level = std::abs(along_.x) > std::abs(along_.y);
    ++directions_[level ? (along_.x > 0 ? 0 : 2) : (along_.y > 0 ? 1 : 3)];
    if (std::abs(along_.y) > 0.05F * along_.x) {
      // A watermark, or the number of a turned page; else a label along an edge, which is stood upright in its place.
      if (em_ > 24 || quarters_ != 0) return;
      const bool follows = !page_.glyphs.empty() && distance(at, pen_) < 0.3F * em_;
      pen_ = {at.x + advance * along_.x, at.y + advance * along_.y};
      at = follows ? Point{page_.glyphs.back().right, page_.glyphs.back().baseline}
                   : Point{middle.x - width / 2, middle.y + 0.3F * em_};
    }
    const std::string_view name = attribute(tag, " glyph=\"");
    at.y += font_->drop(name) * em_;
    // The further letters of a ligature have no glyph of their own.
    if (name.empty() && advance == 0 && !page_.glyphs.empty()) at.x = page_.glyphs.back().right;
    std::u32string listed = characters_of(attribute(tag, " unicode=\""));
    if (listed.size() == 1) font_->note_use(listed[0]);
    const std::u32string codes = font_->characters(std::move(listed), name);
    const float step = width / static_cast<float>(std::max<std::size_t>(codes.size(), 1));
    for (const char32_t code : codes) {
      glyph_fonts_.push_back(font_);
      page_.glyphs.push_back({code, at.x, at.x + step, at.y, em_, face_, ++order_});
      at.x += step;
    }
  }

  /// A bitmap font may count in pixels, so that its nominal size says nothing.
  void rescale_bitmap_fonts() {
    constexpr float smallest = 2;
    std::map<float, std::vector<float>> widths;
    for (const Glyph& glyph : page_.glyphs) {
      if (glyph.size < smallest) widths[glyph.size].push_back(glyph.right - glyph.left);
    }
    for (auto& [size, all] : widths) all = {quantile(all, 0.5F)};
    for (Glyph& glyph : page_.glyphs) {
      if (glyph.size < smallest) glyph.size = std::max(1.0F, 2 * widths[glyph.size].front());
    }
  }

  int quarters_;
  Point origin_;
  Point size_;
  Page page_;
  int order_ = 0;
  std::array<int, 4> directions_{};
  std::vector<Box> clips_;
  int unseen_ = 0;  ///< Depth within masks and patterns, whose content is not painted as it stands.

  Matrix transform_;
  bool shown_ = false;
  bool white_ = false;
  bool stroked_ = false;
  std::vector<Mark> path_;

  Fonts& fonts_;
  std::vector<const Font*> glyph_fonts_;
  Font* font_ = nullptr;
  Face face_;
  Point along_;  ///< One em in the direction of writing.
  float em_ = 0;
  Point pen_;
};

}  // namespace

std::vector<Page> pages_of_trace(std::string_view trace) {
  std::vector<Page> pages;
  Fonts fonts;
  while (take_until(trace, "<page"), !trace.empty()) {
    const std::string_view page = take_until(trace, "</page>");
    Painter upright(page, 0, fonts);
    pages.push_back(upright.slant() == 0 ? upright.finish() : Painter(page, upright.slant(), fonts).finish());
  }
  return pages;
}

}  // namespace parsemark::pdf
